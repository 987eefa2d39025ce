//! What each edit does to the typed program.

use super::*;

fn edited(haskell: &str, edits: &str) -> Outcome {
    Case { haskell, edits, ..Case::default() }.run()
}

fn is_axiom(outcome: &Outcome, name: &str) -> bool {
    matches!(outcome.global(name).body, Body::Axiom { .. })
}

fn constructors(outcome: &Outcome, name: &str) -> Vec<String> {
    let TypeBody::Data(constructors) = outcome.data(name) else { panic!("not data") };
    constructors.iter().map(|constructor| constructor.name.clone()).collect()
}

#[test]
fn skip() {
    let haskell = "data T = T deriving Show\nclass C a where { c, d :: a }\ninstance C T where { c = T; d = bad }\nf = bad\ng = ()";
    let outcome = edited(haskell, "skip M.f\nskip M.Show__T\nskip method M.C d");
    assert!(
        !outcome.has_global("f")
            && !outcome.has_global("showsPrec")
            && !outcome.has_global("d")
            && outcome.has_global("c")
    );
    assert_eq!(
        edited("class C a\ninstance C ()\nf :: C a => a -> a\nf x = x", "skip class M.C").type_of("f"),
        "a -> a"
    );
    edited("f = g\ng = ()", "skip M.g").assert_reports(&["M.hs:1:5 `M.g` is needed here, but it is skipped"]);
    let case = Case {
        haskell: "import A\nf = a",
        others: &[("A", "module A where a = ()")],
        edits: "skip module A",
        ..Case::default()
    };
    case.run().assert_reports(&["M.hs:2:5 `A.a` is needed here"]);
    edited("data T = T", "skip M.Default__T\nskip nat").assert_reports(&[]);
}

#[test]
fn skip_constructor() {
    let haskell = "data T = A | B { only :: Gone } | C deriving (Eq, Show, Enum)\nf (B x) = gone x\nf _ = ()\n\
                   g t | B _ <- t = helper | otherwise = () where helper = gone\nh ts = [gone | B _ <- ts]";
    let outcome = edited(haskell, "skip constructor M.B");
    assert_eq!(constructors(&outcome, "T"), ["A", "C"]);
    assert_eq!(
        (outcome.global("g").origin.edits.as_slice(), outcome.has_global("only")),
        (&[EditId(0)][..], false)
    );
    edited("data T = A | B\nf = B", "skip constructor M.B")
        .assert_reports(&["M.hs:2:5 `M.B` is needed here"]);
}

#[test]
fn skip_equation_and_case_pattern() {
    let haskell = "f (Just b) = gone\nf _ = ()\ng x = case x of { True -> (); _ -> gone }";
    assert_eq!(
        edited(haskell, "skip equation M.f (Some b)\nin M.g skip case pattern _").type_of("g"),
        "Bool -> ()"
    );
}

#[test]
fn axiomatize() {
    let haskell = "data T = T { field :: Int } deriving Eq\nf :: Int\nf = gone\ng = 'x'\nh :: Int\nh = 1";
    let outcome = edited(haskell, "axiomatize module M\nunaxiomatize definition M.h");
    assert_eq!(
        ["f", "g", "==", "h", "field"].map(|name| is_axiom(&outcome, name)),
        [true, true, true, false, false]
    );
    assert!(
        matches!(&outcome.global("g").body, Body::Axiom { edit } if edit == "edits:1")
            && outcome.type_of("g") == "Char"
    );
    let method = edited(
        "data T = T\ninstance Eq T where { (==) = gone; _ /= _ = True }",
        "axiomatize definition M.Eq___T_op_zeze__",
    );
    assert!(is_axiom(&method, "==") && !is_axiom(&method, "/="));
}

#[test]
fn rewrite_sees_through_syntax_but_not_through_shadowing() {
    let haskell = "old, new :: Int -> Int -> Int\nold = (+)\nnew = (-)\na x = x `old` x\nb x = (old x) $ x\nc x = (`old` x)\n\
                   d old x = old x x\ne x = y where y = z where z = old x x\nkept x = old x x";
    let outcome = edited(haskell, "except in M.kept rewrite forall x y, M.old x y = M.new y x");
    assert_eq!(
        ["a", "b", "c", "d", "e", "kept"].map(|name| outcome.uses(name)),
        ["new", "new", "new", "", "new", "old"]
    );
    assert_eq!(
        (outcome.checked.inventory.definitions.iter().filter(|each| !each.sites.is_empty()))
            .map(|each| &each.name[..])
            .collect::<Vec<_>>(),
        ["M.a", "M.b", "M.c", "M.e"]
    );
}

#[test]
fn each_rewrite_sees_the_result_of_the_earlier_ones_only() {
    let haskell = "a = id\nb = id\nc = id\nd = id\nf x = a x\ng x = c x";
    let edits = "rewrite forall x, M.c x = M.d x\nin M.f rewrite forall x, M.a x = M.b x\n\
                 rewrite forall x, M.b x = M.c x";
    let outcome = edited(haskell, edits);
    assert_eq!([outcome.uses("f"), outcome.uses("g")], ["c", "d"]);
}

#[test]
fn rewrite_names_locals_ends_and_never_captures() {
    let knot = "step :: a -> b -> b\nstep _ x = x\nf x = result where result = step result x";
    assert_eq!(
        edited(knot, "in M.f rewrite forall x, step result x = step GHC.Err.undefined x").uses("f"),
        "step undefined"
    );
    assert_eq!(edited("g = id\nf x = g x", "rewrite forall x, M.g x = M.g (M.g x)").uses("f"), "g");
    assert_eq!(
        edited("g = id\nf y = g y", "rewrite forall x, M.g x = fun y => x").type_of("f"),
        "a -> b -> a"
    );
}

#[test]
fn redefine_and_add() {
    let outcome = edited(
        "data Info = Info [Gone]\ndata Flags = Flags Gone\nisEmpty :: Info -> Bool\nisEmpty (Info xs) = null xs\nsize :: Maybe a -> Int\nsize = gone",
        "redefine Inductive M.Info : Type := M.NoInfo.\nredefine Axiom M.Flags : Type.\n\
         redefine Definition M.isEmpty : M.Info -> bool := fun x => true.\nredefine haskell M.size m = length m\n\
         add M Definition M.first {a} (xs : list a) : option a := match xs with | nil => None | cons x _ => Some x end.",
    );
    assert_eq!(constructors(&outcome, "Info"), ["NoInfo"]);
    assert!(matches!(outcome.data("Flags"), TypeBody::Opaque { rust: None }));
    assert_eq!((outcome.uses("size"), outcome.type_of("first")), ("length".into(), "[a] -> Maybe a".into()));
}

#[test]
fn rename() {
    let haskell = "data T = T\nf :: Int -> Int\nf = g\ng :: Num a => a -> a\ng = id\nh :: Int\nh = 1";
    let edits = "in M.f rename type GHC.Num.Int = GHC.Num.Integer\nrename type M.T = M.Unit\nrename value M.g = GHC.Num.negate";
    let outcome = edited(haskell, edits);
    assert_eq!(
        [outcome.type_of("f"), outcome.type_of("h"), outcome.uses("f")],
        ["Integer -> Integer", "Int", "negate"]
    );
    assert_eq!(constructors(&outcome, "Unit"), ["T"]);
    let moved = edited(
        "f = ()",
        "rename module M Whole\nrename value Whole.f = Whole.unit_\naxiomatize definition Whole.unit_",
    );
    let global = moved.program().globals.values().next().unwrap();
    assert!(
        global.origin.module == "Whole"
            && global.origin.name == "unit_"
            && matches!(global.body, Body::Axiom { .. })
    );
}

#[test]
fn reshaping() {
    let haskell = "data T = T [(Int, T)]\nsize :: T -> Int\nsize (T xs) = sum (map pair xs)\npair :: (Int, T) -> Int\npair (_, t) = size t\n\
                   loop = go where go x = go x\nsame x = inner x where inner y = y\nother x = x";
    let edits = "inline mutual M.pair\ncollapse let M.loop\nin M.same set type inner : bool -> bool\nset type M.other : unit -> unit\ninductive M.T";
    let outcome = edited(haskell, edits);
    assert_eq!(["size", "pair", "loop"].map(|name| outcome.uses(name)), ["map size sum", "size", "loop"]);
    assert_eq!(["same", "other"].map(|name| outcome.type_of(name)), ["Bool -> Bool", "() -> ()"]);
    assert!(matches!(outcome.data("T"), TypeBody::Data(all) if all[0].fields[0].strict));
}

#[test]
fn bind() {
    let outcome = edited(
        "data Box a = Box Gone\ntype Step = Int -> Int\nf :: Int -> Step\nf = (+)",
        "bind type M.Box = mine::Boxed\nbind value M.f = mine::f with original",
    );
    let bindings: Vec<_> = outcome.checked.bindings.iter().map(|it| (&it.path[..], it.arity)).collect();
    assert_eq!(bindings, [("mine::Boxed", 1), ("mine::f", 2)]);
    assert!(
        matches!(outcome.global("f").body, Body::Rust { original: Some(_), .. })
            && outcome.uses("fOriginal") == "+"
    );
}

#[test]
fn faulty_edits() {
    let unknown = edited("count = ()", "skip M.cuont");
    unknown.assert_reports(&["edits:1:6 there is no definition `M.cuont`"]);
    unknown.assert_says("did you mean `M.count`?");
    edited("f = ()", "rewrite forall x, M.g x = x").assert_reports(&["edits:1:19 there is no value `M.g`"]);
    edited("f = ()", "rewrite forall x, M.f x = x")
        .assert_reports(&["edits:1:1 this `rewrite` edit matches nothing"]);
    edited("f = ()", "skip constructor nil").assert_reports(&["edits:1:1 `[]` is built in"]);
    let conflict = edited("f = ()", "skip M.f\naxiomatize definition M.f");
    conflict.assert_reports(&["edits:2:1 two edits of `M.f` conflict"]);
    conflict.assert_says("skip M.f");
    let ill_typed = edited("f :: Int\nf = succ 1", "rewrite forall x, succ x = true");
    ill_typed.assert_reports(&["edits:1:28 the types do not match"]);
    ill_typed.assert_says("M.hs:2:5");
}

#[test]
fn the_order_of_rewrites_is_reported_where_it_matters() {
    let haskell = "f, g, h :: () -> ()\nf x = x\ng x = x\nh x = x\nuse = f ()";
    let warning = ["edits:1:1 the order of two rewrites decides the result"];
    let (to_g, to_h) = ("rewrite forall x, M.f x = M.g x", "rewrite forall x, M.f x = M.h x");
    let rivals = edited(haskell, &format!("{to_g}\nrewrite forall , M.f tt = tt"));
    assert_eq!(rivals.uses("use"), "g");
    rivals.assert_says("hs-to-coq's order gives another");
    edited(haskell, &format!("{to_g}\nrewrite forall x, M.g x = M.h x")).assert_reports(&warning);
    // The rule under `in` is first in both orders, though the other one is then idle.
    edited(haskell, &format!("in M.use {to_g}\n{to_h}"))
        .assert_reports(&["edits:2:1 this `rewrite` edit matches nothing"]);
    edited(haskell, &format!("{to_g}\nin M.use {to_h}")).assert_says("the order of two rewrites");
    // Either order gives `h ()`.
    edited(haskell, &format!("{to_h}\nrewrite forall , M.f tt = M.h tt"))
        .assert_reports(&["edits:2:1 this `rewrite` edit matches nothing"]);
}

#[test]
fn a_name_of_coq_never_gets_the_meaning_of_a_haskell_name() {
    let outcome = edited("f :: Integer\nf = 0", "redefine Definition M.f := Z.sqrt #4.");
    outcome.assert_reports(&["edits:1:28 `Z.sqrt` is not among the names of Coq's library"]);
    assert_eq!(edited("f = [()] ++ []", "rewrite forall x y, Coq.Init.Datatypes.app x y = y").uses("f"), "");
}

#[test]
fn the_twin_for_a_call_stack_has_the_edits_of_its_original() {
    let haskell = "import GHC.Stack\nf :: HasCallStack => (Bool, CallStack)\nf = (True, callStack)\ng = f";
    let case = Case { haskell, edits: "rewrite forall , true = false", roots: &["g"], ..Case::default() };
    let outcome = case.run();
    assert_eq!(outcome.global("fWithCallStack").origin.edits, [EditId(0)]);
    assert!(!edited(haskell, "axiomatize definition M.f").has_global("fWithCallStack"));
}
