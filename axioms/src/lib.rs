//! What the model of GHC's Core assumes.
//!
//! The model depends on this crate, so the traits here are generic in the model's types.

mod uniq_away;

pub use uniq_away::{Choice, UniqAway, choose_uniq_away, uniq_away};
