//! The Haskell module `GHC.Prim`.
//!
//! GHC's primitives, and the types that the runtime provides.

use hs_to_rust_runtime::{List, type_constructor};

type_constructor! {
    /// `List` as a type constructor that lacks 1 of its arguments.
    pub struct ListOf where Of<A> = List<A>;
}
