//! The Haskell module `GHC`.

pub mod base;
pub mod classes;
pub mod prim;
