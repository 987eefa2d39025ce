//! What the model of GHC's Core assumes.
//!
//! The model depends on this crate, so the traits here are generic in the model's types.

mod laws;
mod uniq_away;

pub use laws::{UniqAwayLaw, Variables, is_valid_var_set};
pub use uniq_away::{Choice, UniqAway, choose_uniq_away, uniq_away};
