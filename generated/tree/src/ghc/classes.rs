//! The Haskell module `GHC.Classes`.
//!
//! Equality and order.

use hs_to_rust_runtime::{Bool, Int, Value};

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

/// `Eq Int` at base/GHC/Classes.hs:71
impl Eq for Int {}

/// `Ord Int` at base/GHC/Classes.hs:75
impl Ord for Int {
    #[inline(always)]
    fn lt(n: Int, n_2: Int) -> Bool {
        Bool::from(n.get() < n_2.get())
    }

    #[inline(always)]
    fn gt(n: Int, n_2: Int) -> Bool {
        Bool::from(n.get() > n_2.get())
    }
}
