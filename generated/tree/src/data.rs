//! The Haskell module `Data`.

pub mod foldable;
