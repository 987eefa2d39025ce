//! Checks the invariants and theorems of "Embracing a mechanized formalization gap" on the model of GHC's
//! Core, and the model against the real GHC. These are checks on many cases, not proofs.

pub mod answer;
pub mod convert;
pub mod generate;
pub mod invariant;
pub mod laws;
pub mod oracle;
pub mod property;
pub mod search;
mod shrink;
pub mod term;
pub mod text;
pub mod variable;
