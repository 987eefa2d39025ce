//! Each kind of error, at its place.

use super::*;

#[track_caller]
fn refuses(haskell: &str, expected: &[&str]) -> Outcome {
    let outcome = check(haskell);
    outcome.assert_reports(expected);
    assert!(outcome.checked.program.is_none());
    outcome
}

#[test]
fn scope() {
    refuses("f = lenght ()", &["M.hs:1:5 the variable `lenght` is not in scope"])
        .assert_says("did you mean `length`?");
    refuses("f count = cuont", &["M.hs:1:11 the variable"]).assert_says("did you mean `count`?");
    refuses("f :: Maybe Itn\nf = Nothing", &["M.hs:1:12 the type or class `Itn`"]);
    refuses("data T = T a", &["M.hs:1:12 the type variable `a`"]);
    refuses("map = ()\nf = map", &["M.hs:2:5 `map` is ambiguous"]);
    refuses("f 0 = 1\ng = 2\nf _ = 3", &["M.hs:3:1 `f` is defined twice"]);
    refuses("f x x = x", &["M.hs:1:5 `x` is bound twice"]);
    refuses("f :: Int", &["M.hs:1:1 `f` has a signature but no definition"]);
    refuses("module M (f) where", &["M.hs:1:11 the variable `f`"]);
    refuses("data T = T\ninstance Show T where shw _ = []", &["M.hs:2:23 `shw` is not a method"]);
}

#[test]
fn shapes() {
    refuses("f a = a == a == a", &["M.hs:1:14 `==` (infix 4) and `==` (infix 4) cannot be mixed"]);
    refuses("f (Just a b) = a", &["M.hs:1:4 `Just` takes 1 argument"]);
    refuses(
        "data R = R { a :: !Int }\nf = R { b = 1 }\ng = R {}",
        &["M.hs:2:9 `R` has no field `b`", "M.hs:3:5 the strict field"],
    );
}

#[test]
fn commands() {
    let arrows = |text: &str| format!("{{-# LANGUAGE Arrows #-}}\n{text}");
    refuses(&arrows("f = proc x -> x"), &["M.hs:2:15 an expression stands where `proc` needs a command"]);
    refuses(&arrows("f = id -< 1"), &["M.hs:2:5 an arrow command stands where an expression is needed"]);
    refuses(&arrows("f = proc x -> x -< x"), &["M.hs:2:15 the variable `x` is not in scope"]);
}

#[test]
fn kinds() {
    refuses("f :: Maybe -> Int\nf = undefined", &["M.hs:1:6 `Maybe` has the kind `Type -> Type`"]);
    refuses("data T f = T (f Int) f", &["M.hs:1:22 `f` has the kind `Type -> Type`"]);
    refuses("instance Functor Int", &["M.hs:1:18 `Int` has the kind `Type`"]);
    refuses("f :: Eq a -> a\nf = undefined", &["M.hs:1:6 `Eq a` has the kind `Constraint`"]);
    refuses("type A = [A]", &["M.hs:1:1 `A` is defined in terms of itself"]);
}

#[test]
fn types() {
    refuses("f :: Int\nf = 'x'", &["M.hs:2:5 the types do not match: expected `Int`, found `Char`"]);
    refuses("f :: a -> b\nf x = x", &["M.hs:2:7 the types do not match: expected `b`, found `a`"])
        .assert_says("rigid");
    refuses("f x = x x", &["M.hs:1:9 the types do not match"]).assert_says("an infinite type");
    refuses("f = not True False", &["M.hs:1:5 this is given too many arguments"]);
    refuses("f :: Int -> Int\nf x y = x", &["M.hs:2:1 this function has 2 parameters"]);
    refuses(
        "{-# LANGUAGE GADTs #-}\ndata E = forall a. E a\nf (E x) = x",
        &["M.hs:3:11 the types do not match"],
    )
    .assert_says("escape");
    refuses(
        "import Data.Coerce\nf :: Int -> Bool\nf = coerce",
        &["M.hs:3:5 `Int` cannot be coerced to `Bool`"],
    );
}

#[test]
fn constraints() {
    refuses("f :: a -> String\nf x = show [x]", &["M.hs:2:7 there is no instance `Show a`"])
        .assert_says("add `Show a`");
    refuses("f = show . read", &["M.hs:1:5 the type in `Show t0` is ambiguous"]);
    refuses("data T = T (Int -> Int) deriving Eq", &["M.hs:1:34 there is no instance `Eq (Int -> Int)`"]);
    refuses("data T = T deriving Ord", &["M.hs:1:21 there is no instance `Eq T`"]);
    refuses("data T = T Int deriving Enum", &["M.hs:1:25 `Enum` cannot be derived for `T`"]);
    refuses(
        "class C a where c :: a\ninstance C ()\ninstance C ()\nf = c :: ()",
        &["M.hs:4:5 more than one instance"],
    );
}

#[test]
fn independent_errors_come_together_and_do_not_cascade() {
    let haskell =
        "main = a >> b\na = putStrLn 'x'\nb :: IO ()\nb = c >> nowhere\nc :: IO ()\nc = True\nd = a";
    let outcome = Case { haskell, roots: &["main", "d"], ..Case::default() }.run();
    outcome.assert_reports(&["M.hs:2:14 the types", "M.hs:4:10 the variable", "M.hs:6:5 the types"]);
    outcome.assert_says("it is reached by M.main -> M.b -> M.c");
}

#[test]
fn what_cannot_be_translated_comes_with_its_chain_and_an_edit() {
    let haskell = "{-# LANGUAGE TemplateHaskell #-}\nimport Gone (thing)\nsine = $(splice)\nf = g 1\ng x = sine x + h\nh :: Double\nh = thing\nsine :: Double -> Double";
    let outcome = Case { haskell, roots: &["f"], ..Case::default() }.run();
    outcome.assert_reports(&[
        "M.hs:3:8 a Template Haskell splice",
        "M.hs:7:5 `thing` comes from the module `Gone`",
    ]);
    outcome.assert_says("it is reached by M.f -> M.g -> M.sine");
    outcome.assert_says("`axiomatize definition M.sine` would cut it off");
}

#[test]
fn limits_end_what_would_not_end() {
    let pragma = "{-# LANGUAGE UndecidableInstances, TypeFamilies #-}\n";
    let search = format!("{pragma}class C a where c :: a\ninstance C [[a]] => C [a]\nf = c :: String");
    refuses(&search, &["M.hs:4:5 the search for `C String` exceeds"]);
    let family = format!("{pragma}type family F a where F a = F (F a)\nf :: F ()\nf = ()");
    refuses(&family, &["M.hs:2:1 the reduction of"]);
    let doubling: String = (1..8).map(|n| format!("f{n} x = f{0} (f{0} x)\n", n - 1)).collect();
    refuses(&format!("f0 x = (x, x)\n{doubling}"), &["M.hs:5:1 a type here exceeds"]);
}

#[test]
fn a_permissive_run_makes_axioms_and_says_which() {
    let haskell =
        "import Gone\ndata T = T Thing\nf :: Int\nf = thing\ng = thing\nh :: T -> Int\nh (T _) = f\nk = f";
    let outcome = Case { haskell, permissive: true, ..Case::default() }.run();
    assert!(
        matches!(outcome.global("f").body, Body::Axiom { .. })
            && matches!(outcome.global("k").body, Body::Expr(_))
    );
    assert_eq!(
        outcome.checked.suggested_edits,
        ["redefine Axiom M.T : Type.", "axiomatize definition M.f", "skip M.g", "axiomatize definition M.h"]
    );
}
