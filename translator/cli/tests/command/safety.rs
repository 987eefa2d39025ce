//! Safe Rust cannot misuse a generated crate, and can still use what is sound.

use std::path::Path;

use crate::folder::folder;

const LIBRARY: &str =
    "{-# LANGUAGE DataKinds, FlexibleInstances, GADTs, KindSignatures, MultiParamTypeClasses #-}
{-# LANGUAGE RankNTypes, TypeFamilies #-}
module Lib where
import Data.Coerce
import Data.String
import Data.Typeable

text :: IsString a => a
text = fromString \"hi\"
greeting :: String
greeting = text

data Expr a where
  Number :: Int -> Expr Int
  First :: Expr (a, b) -> Expr a
  If :: Bool -> Expr a -> Expr a -> Expr a
eval :: Expr a -> a
eval (Number n) = n
eval (First pair) = fst (eval pair)
eval (If c x y) = eval (if c then x else y)

double :: a ~ Int => a -> Int
double x = x + x
recast :: Coercible a b => a -> b
recast = coerce
assuming :: a -> (a ~ Int => Int)
assuming x = x

data Box = forall a. Box Int a (a -> Int)
box :: Box
box = Box 7 True fromEnum

data Shown = forall a. Show a => Shown a
twice :: Show a => a -> String
twice x = show x ++ show x
shown :: Shown -> String
shown (Shown x) = twice x
one :: Shown
one = Shown True

newtype Poly = Poly (forall a. a -> a)
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

class Sized c where
  type Size c
  size :: c -> Size c
  empty :: c -> Bool
instance Sized Bool where
  type Size Bool = Int
  size = fromEnum
  empty = not

class a ~ b => Alike a b
convert :: Alike a b => a -> b
convert x = x

asNumber :: Typeable a => a -> Maybe Int
asNumber = cast

data Unit = Metre | Second
newtype Quantity (u :: Unit) = Quantity Int
metres :: Int -> Quantity 'Metre
metres = Quantity
";

const SOUND: &str = r#"
    assert_eq!(text::<List<Char>>().to_string(), "hi");
    assert_eq!(eval(Expr::<Int>::if_(true.into(), Expr::number(int(1)), Expr::number(int(2)))).get(), 1);
    assert!(matches!(Expr::<Int>::number(int(1)).kind(), ExprKind::Number(_)));
    assert_eq!(double(int(2)).get(), 4);
    assert!(matches!(box_().kind(), BoxKind::Box(n, ..) if n.get() == 7));
    assert_eq!(shown(one()).to_string(), "TrueTrue");
    assert!(<Bool as Sized>::empty(false.into()).get());
    assert_eq!(metres(int(3)).0.get(), 3);
    assert_eq!(format!("{:?}", Quantity::<Unit>::new(int(3))), "Quantity(3)");
"#;

const UNSAFE_CALL: &str = "E0133";
const UNMET_BOUND: &str = "E0277";

/// Each with the code of rustc's error. `never()` has any type.
const UNSOUND: &[(&str, &str)] = &[
    ("text::<List<Int>>()", UNMET_BOUND),
    ("Expr::<Bool>::number(int(1))", UNMET_BOUND),
    ("Expr::<Bool>::number_unchecked(int(1))", UNSAFE_CALL),
    ("Expr::<Int>::first(never())", UNSAFE_CALL),
    ("double::<Bool>(never())", UNMET_BOUND),
    ("double_unchecked::<Bool>(never())", UNSAFE_CALL),
    ("recast::<Int, List<Int>>(int(1))", UNSAFE_CALL),
    ("assuming::<Bool>(never())", UNSAFE_CALL),
    ("Box::new(int(1), never(), never())", UNSAFE_CALL),
    ("match box_().into_kind() { BoxKind::Box(_, x, f) => f.call(x) }", "E0599"),
    ("match box_().into_kind() { BoxKind::Box(_, x, _) => x.reveal() }", UNSAFE_CALL),
    ("twice_with(never(), never())", UNSAFE_CALL),
    ("model::ghc::show::show_bool_dictionary()", UNSAFE_CALL),
    ("Poly::new(never())", UNSAFE_CALL),
    ("never::<Poly>().0", "E0616"),
    ("both(fun(|x| x))", UNSAFE_CALL),
    ("<Bool as Sized>::size(never())", UNSAFE_CALL),
    ("{ opaque! { pub struct Own; } impl Alike<Int> for Own {} }", "E0200"),
    (
        "{ use model::data::{proxy::Proxy, typeable::internal::*}; opaque! { pub struct Own; } \
         impl Typeable for Own { fn type_rep_hash(_: Proxy<Own>) -> TypeRep { type_of(int(1)) } } }",
        "E0200",
    ),
];

fn program(body: &str) -> String {
    let imports = "use model::{lib::*, runtime::{Bool, Char, Int, List, Value, fun, int, lazy, opaque}};";
    let never = "fn never<A: Value>() -> A { lazy(|| unreachable!()) }";
    format!("#![forbid(unsafe_code)]\n#![allow(warnings)]\n{imports}\n{never}\nfn main() {{ {body}; }}\n")
}

#[test]
fn safe_rust_gets_what_is_sound_and_nothing_else() {
    let folder =
        folder(&[("Lib.hs", LIBRARY), ("hs-to-rust.toml", "name = \"model\"\nfiles = [\"Lib.hs\"]\n")]);
    folder.run("translate -o out").expect(0, &[]);
    folder.put("out/examples/sound.rs", program(SOUND));
    for (index, (body, _)) in UNSOUND.iter().enumerate() {
        folder.put(&format!("out/examples/unsound_{index}.rs"), program(body));
    }
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("moved");
    let cargo = |arguments: &str| {
        folder.shell(&format!(
            "cd out && '{}' {arguments} --quiet --target-dir '{}'",
            env!("CARGO"),
            target.display()
        ))
    };
    cargo("run --example sound").expect(0, &[]);
    let errors = cargo("build --examples --keep-going --message-format short").stderr;
    for (index, (body, code)) in UNSOUND.iter().enumerate() {
        let own = errors.lines().filter(|line| line.starts_with(&format!("examples/unsound_{index}.rs:")));
        let own = Vec::from_iter(own);
        assert!(!own.is_empty() && own.iter().all(|line| line.contains(code)), "{body}: {own:#?}");
    }
}
