//! Programs that GHC accepts, and the types that it gives them.

use super::*;

#[track_caller]
fn types(haskell: &str, expected: &[(&str, &str)]) {
    let outcome = check(haskell);
    expected.iter().for_each(|(name, ty)| assert_eq!(outcome.type_of(name), *ty, "the type of {name}"));
}

/// The first binding of the `let` or `where` at the top of a function.
fn first_local<'a>(outcome: &'a Outcome, name: &str) -> (&'a Local, &'a Generics) {
    let Body::Expr(Expr::Lambda(_, body)) = &outcome.global(name).body else { panic!("not a function") };
    let Expr::Let(bindings, _) = &**body else { panic!("no bindings") };
    let Binding::Value { local, generics, .. } = &bindings[0] else { panic!("a pattern") };
    (local, generics)
}

#[test]
fn all_of_base() {
    let outcome =
        Case::default().run_from(hs_to_rust_base::modules().map(|name| Root::Module(name.into())).collect());
    assert!(outcome.program().globals.len() > 3000);
}

#[test]
fn inference_with_classes() {
    types(
        "twice f = f . f\nbiggest x y = if x == y then 0 else max x y\nshown x = show [Just x]\n\
         evens (x : xs) = x : odds xs\nevens _ = []\nodds (_ : xs) = evens xs\nodds _ = []\nboth m = m >> fmap fst m",
        &[
            ("twice", "(a -> a) -> a -> a"),
            ("biggest", "Num a => Ord a => a -> a -> a"),
            ("shown", "Show a => a -> String"),
            ("odds", "[a] -> [a]"),
            ("both", "Monad a => a (b, c) -> a b"),
        ],
    );
}

#[test]
fn restricted_bindings_take_their_types_from_their_uses() {
    types(
        "a = 1\nb = 2\nc = b + 1\nd = 3\nsize = length\n(e, f) = (1, 2.5)\nf :: Float\n\
         unused :: Int\nunused = c + size \"x\"\ninstance Show (x -> y) where show _ = show (d / 2)",
        &[("a", "Integer"), ("b", "Int"), ("d", "Double"), ("size", "[a] -> Int"), ("e", "Integer")],
    );
    let alone = Case { haskell: "b = 2\nother :: Int\nother = b", roots: &["b"], ..Case::default() }.run();
    assert_eq!((alone.type_of("b").as_str(), alone.has_global("other")), ("Int", false));
    assert_eq!(
        Case { haskell: "main = return ()", runs_main: true, ..Case::default() }.run().type_of("main"),
        "IO ()"
    );
    types("default (Int)\na = 1", &[("a", "Int")]);
}

#[test]
fn locals_are_generic_only_if_their_uses_differ() {
    let outcome = check(
        "one :: [Int] -> Int\none xs = go 0 xs where { go n [] = n; go n (y : ys) = go (n + y) ys }\n\
         two x = (pair x, pair 'c') where pair y = show y\nthree () = let (f, g) = (id, id) in (f 'a', f True, g ())",
    );
    assert_eq!(outcome.ty(&first_local(&outcome, "one").0.ty, false), "Int -> [Int] -> Int");
    assert_eq!(first_local(&outcome, "one").1, &Generics::default());
    assert_eq!(first_local(&outcome, "two").1.givens.len(), 1);
    assert_eq!(outcome.type_of("three"), "() -> (Char, Bool, ())");
}

#[test]
fn fixities_negation_and_sections() {
    types(
        "infixr 5 +++\nx +++ y = (x, y)\na = 'a' +++ True +++ ()\nb = let { infixl 5 %; x % y = (x, y) } in 'a' % True % ()\n\
         c x = - x ^ (2 :: Int) == x\nd = (+++ ())\ne = ($ 'x')",
        &[
            ("a", "(Char, (Bool, ()))"),
            ("b", "((Char, Bool), ())"),
            ("d", "a -> (a, ())"),
            ("e", "(Char -> a) -> a"),
        ],
    );
}

#[test]
fn records() {
    types(
        "{-# LANGUAGE RecordWildCards, NamedFieldPuns #-}\ndata R a = R { x :: a, y :: Int } | S { y :: Int }\n\
         change r = r { x = 'c' }\npartial = R { y = 1 }\nspread R{..} = R {..}\npun S{y} = y",
        &[("change", "R a -> R Char"), ("partial", "R a"), ("spread", "R a -> R a"), ("y", "R a -> Int")],
    );
}

#[test]
fn only_refutable_statements_need_fail() {
    types(
        "{-# LANGUAGE RecursiveDo #-}\npair m = do { (a, _) <- m; return a }\nfirst m = do { a : _ <- m; return a }\n\
         knot f = mdo { a <- f b; b <- f a; return b }\nplain m = mdo { a <- m; return a }",
        &[
            ("pair", "Monad a => a (b, c) -> a b"),
            ("first", "MonadFail a => a [b] -> a b"),
            ("knot", "MonadFix b => (a -> b a) -> b a"),
            ("plain", "Monad a => a b -> a b"),
        ],
    );
}

#[test]
fn the_imports_decide_among_overlapping_orphans() {
    let orphan = |name: &str| {
        format!("module {name} where\ninstance {{-# OVERLAPPING #-}} Show [Bool] where show _ = \"{name}\"")
    };
    let (near, far) = (orphan("Near"), orphan("Far"));
    let others = [
        ("User", "module User where\nimport Between ()\nshown :: String\nshown = show [True]"),
        ("Between", "module Between where\nimport Near ()"),
        ("Near", &near),
        ("Far", &far),
    ];
    // In the second case `Far` is loaded too, but is a stranger to `User`.
    for haskell in
        ["import User\nx :: String\nx = shown", "import Far ()\nimport User\nx = shown ++ show [()]"]
    {
        let outcome = Case { haskell, others: &others, ..Case::default() }.run();
        let homes = Vec::from_iter(outcome.program().instances.values().map(|it| it.origin.module.as_str()));
        assert!(homes.contains(&"Near") && !homes.contains(&"Far"), "{homes:?}");
    }
}

#[test]
fn dependencies_overlap_and_constraint_synonyms() {
    types(
        "{-# LANGUAGE FunctionalDependencies, FlexibleInstances, ConstraintKinds, UndecidableInstances #-}\n\
         class Box f e | f -> e where open :: f -> e\ninstance Box [a] a where open = head\na = open \"x\"\n\
         same b = (open b, open b)\nclass Name a where name :: a -> String\n\
         instance {-# OVERLAPPABLE #-} Name a where name _ = \"any\"\ninstance Name String where name = id\n\
         b = name \"\" ++ name ()\nc x = name x\ntype Both a = (Eq a, Show a)\nd :: Both a => a -> String\nd = show",
        &[
            ("a", "Char"),
            ("same", "Box a b => a -> (b, b)"),
            ("c", "Name a => a -> String"),
            ("d", "Eq a => Show a => a -> String"),
        ],
    );
}

#[test]
fn higher_ranks_and_type_applications() {
    types(
        "{-# LANGUAGE RankNTypes, ScopedTypeVariables, TypeApplications, AllowAmbiguousTypes #-}\nimport Control.Monad.ST\n\
         both :: (forall a. a -> a) -> (Int, Bool)\nboth f = (f 1, f True)\nalias = both\na = runST $ return 'x'\n\
         type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s\nlens :: (s -> a) -> Lens s a\nlens get f s = s <$ f (get s)\n\
         top :: forall a. (Bounded a, Show a) => String\ntop = show (maxBound :: a)\nb = top @Bool\nc = read @Int",
        &[("alias", "(forall. a -> a) -> (Int, Bool)"), ("a", "Char"), ("c", "String -> Int")],
    );
}

#[test]
fn gadts_families_and_coercions() {
    types(
        "{-# LANGUAGE GADTs, TypeFamilies #-}\nimport Data.Coerce\nimport Data.Typeable\n\
         data E a where { N :: Int -> E Int; P :: E a -> E b -> E (a, b); S :: Show a => E a -> E String }\n\
         run :: E a -> a\nrun (N n) = n + 1\nrun (P a b) = (run a, run b)\nrun (S e) = show (run e)\n\
         data Same a b where Same :: Same a a\nmoved :: a -> Maybe (Same a b) -> Maybe b\nmoved x proof = fmap (\\Same -> x) proof\n\
         type family Item c where { Item [a] = a; Item c = c }\nitem :: c -> Item c\nitem = undefined\na = item \"x\"\n\
         data family Box a\nnewtype instance Box Int = Box Bool\nb = Box True\nc = coerce [b] :: [Bool]\nd = typeOf (Just [()])",
        &[("a", "Char"), ("b", "BoxInt"), ("c", "[Bool]"), ("d", "TypeRep")],
    );
}

#[test]
fn pattern_synonyms() {
    types(
        "{-# LANGUAGE PatternSynonyms, ViewPatterns #-}\npattern Pair a b = Just (a, b)\npattern Zero :: (Eq a, Num a) => a\npattern Zero = 0\n\
         pattern Last x <- (last -> x)\nf (Pair a Zero) (Last b) = Pair b a",
        &[
            ("matchPair", "Maybe (a, b) -> Maybe (a, b)"),
            ("f", "Eq b => Num b => Maybe (a, b) -> [c] -> Maybe (c, a)"),
        ],
    );
}

#[test]
fn a_synonym_for_a_gadt_constructor_refines_types() {
    types(
        "{-# LANGUAGE PatternSynonyms, GADTs #-}\ndata E a where { N :: Int -> E Int; S :: Show b => b -> E () }\n\
         pattern One :: () => a ~ Int => E a\npattern One = N 1\npattern Shown x <- S x\n\
         f :: E a -> (a, String)\nf One = (1, [])\nf (Shown x) = ((), show x)\ng = f One",
        &[("g", "(Int, String)")],
    );
}

#[test]
fn derived_contexts_are_the_least_that_serve() {
    let outcome = check(
        "{-# LANGUAGE DeriveTraversable, DeriveDataTypeable, GeneralizedNewtypeDeriving #-}\nimport Data.Data\nimport Data.Ix\n\
         data A a b c = A (B b a c) | End deriving (Show, Read, Eq, Ord, Data)\ndata B a b c = B a (A b a c) deriving (Show, Read, Eq, Ord)\n\
         data W f a = W (f (a, Int)) [[a]] deriving (Functor, Foldable, Traversable)\nnewtype N a = N a deriving (Num, Eq)\n\
         data C = X | Y deriving (Eq, Ord, Enum, Bounded, Ix)\ndata P = P C C deriving (Eq, Ord, Bounded, Ix)\n\
         a x = show (x `asTypeOf` End)\nb w@(W _ _) = length w\nc x = N x + 1",
    );
    assert_eq!(outcome.type_of("a"), "Show b => A a b c -> String");
    assert_eq!(outcome.type_of("b"), "Foldable a => W a b -> Int");
    assert_eq!(outcome.type_of("c"), "Num a => a -> N a");
}

#[test]
fn cyclic_proofs_go_through_an_instance() {
    types(
        "{-# LANGUAGE StandaloneDeriving, UndecidableInstances #-}\nnewtype Fix f = Fix (f (Fix f))\n\
         deriving instance Show (f (Fix f)) => Show (Fix f)\ntext x = show (Fix (Left x))",
        &[("text", "Show a => a -> String")],
    );
}

#[test]
fn names_are_followed_through_cycles_and_reexports() {
    let others = [
        (
            "A",
            "module A (module A, module X, T (..)) where\nimport B as X hiding (hidden)\nimport C (T (..))\na = 'a'",
        ),
        ("B", "module B (b, hidden, module A) where\nimport {-# SOURCE #-} A\nb = (a, U)\nhidden = ()"),
        ("C", "module C where\nimport Missing\ndata T = U\nbroken = fromMissing"),
    ];
    let outcome = Case {
        haskell: "import A\nimport qualified B as Q\nhidden = (b, Q.a, U)",
        others: &others,
        ..Case::default()
    }
    .run();
    assert_eq!(outcome.type_of("hidden"), "((Char, T), Char, T)");
}

#[test]
fn only_what_is_reached_is_checked() {
    let haskell = "import Missing\nclass C a where { used :: a; unused :: a }\ninstance C () where { used = (); unused = 'x' }\n\
                   f :: ()\nf = used\nbad :: Nowhere\nbad = 1 + True\nforeign import ccall sine :: Double -> Double";
    let outcome = Case { haskell, roots: &["f"], ..Case::default() }.run();
    assert_eq!(
        outcome.program().globals.values().map(|it| &it.origin.name[..]).collect::<Vec<_>>(),
        ["f", "used"]
    );
}

#[test]
fn a_definition_keeps_its_place_and_its_text() {
    let outcome =
        check("-- | Adds one.\nnext :: Int -> Int\nnext n\n  | n > 0 = succ $ n\n  | otherwise = 1");
    let Global { origin, body: Body::Expr(Expr::Lambda(parameters, _)), .. } = outcome.global("next") else {
        panic!()
    };
    assert_eq!(
        (origin.location.line, origin.last_line, origin.doc.as_deref().map(str::trim)),
        (2, 5, Some("Adds one."))
    );
    assert_eq!((&*parameters[0].name, outcome.uses("next").as_str()), ("n", "> fromInteger succ"));
}

/// The breaks are those of GHC 9.0.2, for a file of this name.
#[test]
fn a_long_pattern_is_broken_into_lines_in_its_failure() {
    let breaks = |binding: &str, lines: &[&str], margin: usize| {
        let body = format!("{:?}", check(&format!("f = let {binding} in x")).global("f").body);
        assert!(body.contains(&lines.join(&format!("\\n{}", " ".repeat(margin)))), "{body}");
    };
    let parts = "Just first_long_name, Just second_long_name, Just third_long_name, x";
    let filled = ["(Just first_long_name, Just second_long_name,", "Just third_long_name, x)"];
    breaks(&format!("({parts}) = (Nothing,Nothing,Nothing,())"), &filled, 14);
    let stacked = ["[Just first_long_name,", "Just second_long_name,", "Just third_long_name,", "x]"];
    breaks(&format!("[{parts}] = []"), &stacked, 13);
}
