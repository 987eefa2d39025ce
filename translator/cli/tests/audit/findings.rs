//! Findings, classes, sites and counts.

use crate::audit;

fn findings(haskell: &str, edits: &str, kind: &str) -> Vec<String> {
    let all = audit(haskell, edits, &[]).findings;
    all.into_iter().filter(|finding| finding.kind.word() == kind).map(|finding| finding.subject).collect()
}

#[test]
fn edits_without_a_match_or_a_reason() {
    let haskell = "import Data.Char\na, b :: Int\na = negate 1\nb = 2";
    let edits = "# Why.\nrewrite forall x, abs x = x\nskip M.b\naxiomatize module Data.Char\nskip module Absent\n\n\
                 rewrite forall x, negate x = x\ntermination M.a deferred";
    assert_eq!(
        findings(haskell, edits, "unmatched-edit"),
        ["rewrite forall x, abs x = x", "axiomatize module Data.Char", "skip module Absent"]
    );
    assert_eq!(findings(haskell, edits, "missing-reason"), ["rewrite forall x, negate x = x"]);
}

#[test]
fn only_axioms_that_a_root_reaches_are_findings() {
    let edits = "# Why.\naxiomatize definition Data.List.sort\naxiomatize definition Data.List.nub\nredefine Axiom M.T : Type.";
    let found = findings("import Data.List\ndata T = T\na :: [Int]\na = sort []", edits, "reachable-axiom");
    assert_eq!(found, ["M.T", "Data.OldList.sort"]);
}

#[test]
fn types_that_nothing_inhabits() {
    #[rustfmt::skip]
    let types = [
        ("a", false), ("String -> a", false), ("[a] -> a", false), ("Maybe a -> a", false), ("a -> b", false),
        ("(a -> b) -> b", false), ("Empty", false), ("Int -> (Int, Empty)", false), ("Int -> Pair a", false),
        ("Int -> Anything", false), ("(a -> a) -> a", false),
        ("a -> a", true), ("Int", true), ("[a]", true), ("a -> (a -> b) -> b", true), ("(a -> b) -> a -> b", true),
        ("(a, b) -> b", true), ("Either a b -> Either b a", true), ("Empty -> a", true), ("Num a => a", true),
        ("String -> IO a", true), ("Maybe Empty", true), ("Pair a -> a", true), ("Stream", true),
        ("(Int -> a) -> a", true), ("Anything -> a", true),
    ];
    let mut haskell =
        "data Empty\ndata Pair a = Pair a a\ndata Stream = More Int Stream\ntype Anything = forall a. a\n"
            .to_string();
    haskell.extend(
        types.iter().enumerate().map(|(index, (ty, _))| format!("x{index} :: {ty}\nx{index} = undefined\n")),
    );
    let found = findings(&haskell, "# Why.\naxiomatize module M", "uninhabited-axiom");
    for (index, (ty, is_inhabited)) in types.iter().enumerate() {
        assert_eq!(!found.contains(&format!("M.x{index}")), *is_inhabited, "whether {ty} is inhabited");
    }
}

#[test]
fn each_edit_has_a_class_and_shows_its_sites() {
    let haskell = "data T = A | B\nf :: T -> Int -> Int\nf A x = max (x + 1) (abs x)\nf B _ = 0\ng, h :: Int\ng = 1\nh = 2\nk x = x";
    let edits = "skip constructor M.B\nrewrite forall a b, max a b = min b a\naxiomatize definition M.g\n\
                 redefine haskell M.h = 3\nset type M.k : Int -> Int\n\n# Reconciliation: as Coq has it.\nrewrite forall x, abs x = negate x";
    let audit = audit(haskell, edits, &[]);
    let shown = audit.edits.iter().flat_map(|edit| {
        edit.sites
            .iter()
            .map(|site| format!("{} {}: {} => {}", edit.class.word(), site.location, site.before, site.after))
    });
    assert_eq!(
        shown.collect::<Vec<_>>(),
        [
            "simplification M.hs:3: B => ",
            "simplification M.hs:6: f B _ = 0 => ",
            "simplification M.hs:5: max (x + 1) (abs x) => min (negate x) (x + 1)",
            "selection M.hs:8: g = 1 => g :: Int",
            "simplification M.hs:9: h = 2 => M.h = 3",
            "reconciliation M.hs:10: k x = x => M.k has the type Int -> Int",
            "reconciliation M.hs:5: abs x => negate x",
        ]
    );
}

#[test]
fn modules_count_their_definitions_by_status() {
    let haskell = "a, b, c, d, e :: Int\na = b + c\nb = abs 1\nc = 2\nd = 3\ne = 4";
    let edits = "rewrite forall x, abs x = x\naxiomatize definition M.c\nskip M.d";
    let audit = crate::translate(haskell, edits, "M.a").unwrap().audit(&[]).unwrap();
    assert_eq!((audit.modules[0].name.as_str(), audit.modules[0].counts.all()), ("M", [1, 1, 0, 1, 1, 1]));
}

#[test]
fn source_text_cannot_steer_a_terminal_and_is_not_in_the_gap_report() {
    let audit =
        audit("secret :: Int\nsecret = abs 12345", "# Red \u{1b}[31m.\nrewrite forall x, abs x = x", &[]);
    assert!(audit.text().contains("12345") && !audit.text().contains('\u{1b}'));
    assert!(audit.gap_report().contains("`M.secret`") && !audit.gap_report().contains("12345"));
}
