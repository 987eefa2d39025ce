//! Runs the model of GHC's Core.

pub mod build;
pub mod examples;
pub mod print;
