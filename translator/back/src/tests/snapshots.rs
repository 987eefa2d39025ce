//! Small modules, each with its dumps and its Rust. `INSTA_UPDATE=always` accepts a change.

use super::typed;
use crate::{Optimization, Options, Stage, dump, generate};

fn show(stages: &[Stage], disabled: &[Optimization], definitions: &str) -> String {
    let haskell = format!("{{-# LANGUAGE ExistentialQuantification #-}} module M where{definitions}\n");
    let (program, options) =
        (typed(&haskell), Options { disabled: disabled.to_vec(), lint: true, ..Options::default() });
    let mut text = format!("==== Haskell ===={definitions}\n");
    for stage in stages {
        text += &format!("\n==== after {} ====\n", stage.name());
        text += &dump(&program, &options, *stage, &["M".to_string()]).unwrap();
    }
    text + "\n==== Rust ====\n" + &generate(&program, &options).unwrap().files["m.rs"]
}

macro_rules! snapshots {
    ($($name:ident: after [$($stage:ident),*] $(without [$($pass:ident),*])? $haskell:literal)*) => {$(
        #[test]
        fn $name() {
            let text = show(&[$(Stage::$stage),*], &[$($(Optimization::$pass),*)?], $haskell);
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stringify!($name), text);
            });
        }
    )*};
}

snapshots! {
    clauses_share_a_match: after [Inference, Lowering] "
firstRise :: [Int] -> Bool
firstRise (x : y : _) | x < y = True
firstRise [] = True
firstRise _ = False"

    a_local_function_is_lifted: after [Lowering, Lift] "
scale :: Int -> [Int] -> [Int]
scale k = go
  where
    go [] = []
    go (x : xs) = k * x : go xs"

    a_recursive_value_is_a_knot: after [Lowering, Tidy] "
alternate :: a -> a -> [a]
alternate x y = xs
  where
    xs = x : ys
    ys = y : xs
    unused = [x]"

    an_action_gets_a_twin: after [Tidy, Inline] r#"
countDown :: Int -> IO ()
countDown 0 = return ()
countDown n = putStrLn "tick" >> countDown (n - 1)"#

    an_action_without_inlining: after [Polish] without [Inline] r#"
countDown :: Int -> IO ()
countDown 0 = return ()
countDown n = putStrLn "tick" >> countDown (n - 1)"#

    a_loop_is_copied_for_its_stepper: after [Inline] r"
data Step s = Done | Yield Int s
data Stream = forall s. Stream (s -> Step s) s
total :: Stream -> Int
total (Stream next start) = go 0 start
  where
    go sum s = case next s of
      Done -> sum
      Yield x t -> go (sum + x) t
triangle :: Int -> Int
triangle n = total (Stream (\i -> if i > n then Done else Yield i (i + 1)) 1)"

    a_strict_accumulator_loops: after [Strictness, Tail] "
total :: Int -> [Int] -> Int
total sum [] = sum
total sum (x : xs) = total (sum + x) xs"

    an_accumulator_without_strictness: after [Tail] without [Strictness, Speculation] "
total :: Int -> [Int] -> Int
total sum [] = sum
total sum (x : xs) = total (sum + x) xs"

    what_is_cheap_is_speculated: after [Suspend] "
next :: Int -> [Int] -> (Int, Int)
next n xs = (n + 1, length xs)"

    mutual_tail_calls_bounce: after [Tail] "
isEven, isOdd :: [a] -> Bool
isEven [] = True
isEven (_ : xs) = isOdd xs
isOdd [] = False
isOdd (_ : xs) = isEven xs"

    a_class_is_a_trait: after [Inference, Lowering] "
class Sized a where size :: a -> Int
instance Sized Bool where size _ = 1
twice :: Sized a => a -> Int
twice x = size x + size x"

    a_stored_constraint_is_a_dictionary: after [Lowering] "
class Sized a where size :: a -> Int
data Box = forall a. Sized a => Box a
boxSize :: Box -> Int
boxSize (Box x) = size x"

    polymorphic_recursion_is_cast: after [Lowering] "
data Nested a = Flat a | Deeper (Nested [a])
depth :: Nested a -> Int
depth (Flat _) = 0
depth (Deeper inner) = 1 + depth inner"
}
