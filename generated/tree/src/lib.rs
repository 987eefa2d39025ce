//! Translated from Haskell by hs-to-rust. Change the source or the edits, not these files.

#![recursion_limit = "8192"]
#![allow(unconditional_recursion)]

pub use hs_to_rust_runtime as runtime;

pub mod data;
pub mod ghc;
pub mod tree;
