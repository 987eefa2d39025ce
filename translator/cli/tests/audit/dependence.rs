//! The edits listed for a definition are exactly those without which its Rust would differ.

use crate::{audit, translate_with};

/// The crate that one root gives, without comments, which name edits. `None` if it is refused.
fn rust(haskell: &str, edits: &[&str], root: &str) -> Option<String> {
    let translation = translate_with(haskell, &edits.join("\n"), root, true).ok()?;
    let sources = translation.files().iter().filter(|(name, _)| name.starts_with("src/"));
    let lines = sources.flat_map(|(_, bytes)| str::from_utf8(bytes).unwrap().lines());
    Some(lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
}

/// Each entry point comes with the lines of the edits that must be listed for it. Taking away any other edit
/// must leave its crate as it is, and taking away a listed one must not.
fn check(haskell: &str, edits: &[&str], expected: &[(&str, &[usize])]) {
    for (name, lines) in expected {
        let root = format!("M.{name}");
        let audit = audit(haskell, &edits.join("\n"), &[&root]);
        let listed: Vec<usize> = audit.entry_points[0].edits.iter().map(|edit| edit + 1).collect();
        assert_eq!(listed, *lines, "the edits of {root}");
        let with_all = rust(haskell, edits, &root).unwrap();
        for (index, edit) in edits.iter().enumerate() {
            let mut others = edits.to_vec();
            others[index] = "";
            let is_needed = rust(haskell, &others, &root).is_none_or(|without| without != with_all);
            assert_eq!(is_needed, listed.contains(&(index + 1)), "whether {root} needs `{edit}`");
        }
    }
}

#[test]
fn scoped_rewrites() {
    check(
        "old, new :: Int -> Int\nold x = x + 1\nnew x = x\n\
         a, b, c, d :: Int -> Int\na x = old x\nb x = old (negate x)\nc x = a x * 2\nd x = abs x",
        &[
            "in M.a rewrite forall x, M.old x = M.new x",
            "except in M.b rewrite forall x, negate x = x",
            "in M.b rename value M.old = M.new",
            "except in M.a rewrite forall x, abs x = x",
            "redefine haskell M.old x = x + 2",
        ],
        &[("a", &[1]), ("b", &[3]), ("c", &[1]), ("d", &[4]), ("old", &[5])],
    );
}

#[test]
fn instances() {
    check(
        "class Shape a where { area :: a -> Int; sides :: a -> Int; both :: a -> Int; both x = area x + sides x }\n\
         data Square = Square\ndata Circle = Circle\n\
         instance Shape Square where { area _ = 1; sides _ = 4 }\n\
         instance Shape Circle where { area _ = 3; sides _ = 0 }\n\
         instance Shape a => Shape [a] where { area = sum . map area; sides = length }\n\
         twice :: Shape a => a -> Int\ntwice x = 2 * area x\n\
         direct, generic, nested, unnested, byDefault :: Int\n\
         direct = sides Square\ngeneric = twice Circle\nnested = area [Square]\nunnested = sides [Circle]\n\
         byDefault = both Square",
        &[
            "axiomatize definition M.Shape__Square_area",
            "axiomatize definition M.Shape__Square_sides",
            "redefine Definition M.Shape__Circle_area := fun _ => 22.",
        ],
        &[
            ("direct", &[2]),
            ("generic", &[3]),
            ("nested", &[1]),
            ("unnested", &[]),
            ("byDefault", &[1, 2]),
            ("twice", &[]),
        ],
    );
}

#[test]
fn superclasses_and_stored_instances() {
    check(
        "data T = T\ninstance Eq T where _ == _ = True\ninstance Ord T where compare _ _ = EQ\n\
         data Box where Box :: Eq a => a -> Box\n\
         same :: Ord a => a -> Bool\nsame x = x == x\nopen :: Box -> Bool\nopen (Box x) = x == x\n\
         viaOrd, viaBox :: Bool\nviaOrd = same T\nviaBox = open (Box T)\nordering :: Ordering\nordering = compare T T",
        &["axiomatize definition M.Eq__T_op_zeze__"],
        &[("viaOrd", &[1]), ("viaBox", &[1]), ("ordering", &[]), ("open", &[])],
    );
}

#[test]
fn skipped_constructors() {
    check(
        "data E = Lit Int | Tick E | Neg E deriving Eq\ndata Colour = Red | Green\nnewtype Program = Program [E]\n\
         size :: E -> Int\nsize (Lit _) = 1\nsize (Tick e) = helper (size e)\nsize (Neg e) = size e\n\
         helper :: Int -> Int\nhelper = id\ncount :: Program -> Int\ncount (Program es) = length es\n\
         isRed :: Colour -> Bool\nisRed Red = True\nisRed _ = False\nisNeg :: E -> Bool\nisNeg (Neg _) = True\nisNeg _ = False",
        &[
            "skip constructor M.Tick",
            "skip constructor M.Green",
            "axiomatize definition M.helper",
            "in M.isNeg skip constructor M.Neg",
        ],
        &[("size", &[1]), ("count", &[1]), ("isRed", &[2]), ("isNeg", &[1, 4]), ("helper", &[3])],
    );
}

#[test]
fn edits_in_code_that_another_edit_removes() {
    check(
        "data E = A | B\nnote :: Int -> Int -> Int\nnote _ x = x\nold, new :: Int\nold = 1\nnew = 2\n\
         dropped, kept, orphaned :: Int\ndropped = note (negate 3 + 1) 4\nkept = note 0 (negate 3)\n\
         orphaned = note why 4 where why = negate 5\npruned :: E -> Int\npruned A = 0\npruned B = old",
        &[
            "rewrite forall m x, M.note m x = x",
            "rewrite forall x, negate x = x",
            "skip constructor M.B",
            "rename value M.old = M.new",
        ],
        &[("dropped", &[1]), ("kept", &[1, 2]), ("orphaned", &[1]), ("pruned", &[3])],
    );
}

#[test]
fn an_edit_in_removed_code_counts_if_it_decides_which_rule_removes_it() {
    check(
        "note :: Int -> Int\nnote x = x\na :: Int\na = note (negate 3)",
        &[
            "rewrite forall x, M.note (negate x) = 1",
            "rewrite forall x, M.note x = 2",
            "rewrite forall x, negate x = x",
        ],
        &[("a", &[2, 3])],
    );
}

#[test]
fn edits_of_what_leaves_no_trace() {
    check(
        "type Count = Int\ntype Total = Count\ntype Plain a = Show a\n\
         big :: Bool\nbig = (2 ^ 70 :: Total) > 0\nfirst :: Plain a => a -> a\nfirst x = x\n\
         class Name a where name :: a -> String\ninstance {-# OVERLAPPABLE #-} Name a where name _ = \"any\"\n\
         instance Name Bool where name _ = \"bool\"\nofBool, ofUnit :: String\nofBool = name True\nofUnit = name ()",
        &[
            "redefine haskell type M.Count = Integer",
            "redefine haskell type M.Plain a = Eq a",
            "skip M.Name__Bool",
            "add M haskell instance Name Bool where name _ = \"new\"",
        ],
        &[("big", &[1]), ("first", &[2]), ("ofBool", &[3, 4]), ("ofUnit", &[])],
    );
}

#[test]
fn axioms_types_and_classes() {
    check(
        "data Flags = Flags Int\nclass Pretty a where pretty :: a -> String\n\
         level :: Flags -> Int\nlevel _ = 0\nlogged :: Pretty a => a -> a\nlogged x = x\n\
         data Stream = More Int Stream\nones :: Stream\nones = More 1 ones\nunused, plain :: Int\nunused = 1\nplain = 2",
        &["redefine Axiom M.Flags : Type.", "skip class M.Pretty", "inductive M.Stream", "skip M.unused"],
        &[("level", &[1]), ("logged", &[2]), ("ones", &[3]), ("plain", &[])],
    );
}

/// The crate has `sides` for `Square`, because something calls `sides` and something needs that instance.
#[test]
fn a_method_counts_only_at_the_instances_where_it_can_run() {
    let haskell = "class Shape a where { area, sides :: a -> Int }\ndata Square = Square\ndata Circle = Circle\n\
                   instance Shape Square where { area _ = 1; sides _ = 4 }\n\
                   instance Shape Circle where { area _ = 3; sides _ = 0 }\n\
                   known, passed :: Int\nknown = area Square + sides Circle\npassed = go Square where\n \
                   go :: Shape a => a -> Int\n go x = sides x";
    let audit = audit(haskell, "axiomatize definition M.Shape__Square_sides", &["known", "passed"]);
    assert_eq!(audit.entry_points.iter().map(|entry| entry.edits.len()).collect::<Vec<_>>(), [0, 1]);
    assert!(
        audit.text().contains("via M.passed -> M.Shape__Square -> M.Shape__Square_sides"),
        "{}",
        audit.text()
    );
}

#[test]
fn casts_and_primitives_are_listed_with_chains() {
    let haskell = "data Box = forall a. Box a\npack :: Int -> Box\npack x = Box (x + x)\nboxed :: Int -> [Box]\nboxed x = [pack x]";
    let text = audit(haskell, "", &["boxed"]).text();
    assert!(text.contains("Erasing casts (1)\n  M.pack (1 cast)\n      via M.boxed -> M.pack\n"), "{text}");
    assert!(
        text.contains("Runtime primitives (1)\n")
            && text.contains(" = int::add\n      via M.boxed -> M.pack -> "),
        "{text}"
    );
}
