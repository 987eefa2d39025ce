//! The Haskell module `GHC.Base`.
//!
//! Functions, monoids, functors and monads.

use hs_to_rust_runtime::{Fun, List, ListKind, Value, lazy};

/// Replaces each @(:)@ by the function, and @[]@ by the value.
///
/// `foldr` at base/GHC/Base.hs:150
pub fn foldr<A: Value, B: Value>(f: Fun<A, Fun<B, B>>, z: B, items: List<A>) -> B {
    match items.into_kind() {
        ListKind::Nil => z,
        ListKind::Cons(x, xs) => f.clone().defer2(x, lazy(move || foldr(f, z, xs))),
    }
}
