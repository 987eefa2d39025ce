//! The Haskell module `GHC.Classes`.
//!
//! Equality and order.

use hs_to_rust_runtime::{Bool, Value};

/// Types whose values can be tested for equality.
///
/// `Eq` at base/GHC/Classes.hs:18
pub trait Eq: Value {}

/// Types with a total order.
///
/// `Ord` at base/GHC/Classes.hs:24
pub trait Ord: Eq {
    fn gt(a: Self, a_2: Self) -> Bool;

    fn lt(a: Self, a_2: Self) -> Bool;
}
