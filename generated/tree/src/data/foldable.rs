//! The Haskell module `Data.Foldable`.
//!
//! Containers whose elements can be visited in order. Most functions here go through 'toList', which costs a list nothing.

use hs_to_rust_runtime::{Fun, List, Value};

use crate::ghc::base::foldr;
use crate::ghc::prim::ListOf;

/// `Foldable` at base/Data/Foldable.hs:18
pub trait Foldable: Value {
    /// Folds from the right.
    fn foldr<A: Value, B: Value>(f: Fun<A, Fun<B, B>>, b: B, t: Self::Of<A>) -> B;
}

/// `Foldable []` at base/Data/Foldable.hs:82
impl Foldable for ListOf {
    fn foldr<A: Value, B: Value>(f: Fun<A, Fun<B, B>>, b: B, items: List<A>) -> B {
        foldr(f, b, items)
    }
}
