//! The primitives behind our `base`: `foreign import prim "int::add"` calls `int::add` here.

pub mod array;
pub mod character;
pub mod digits;
pub mod exception;
#[doc(hidden)]
pub mod fingerprint;
mod floating;
pub mod handle;
pub mod integer;
mod machine;
pub mod object;
pub mod process;
pub mod range;
pub mod stdio;
pub mod variable;

pub use floating::{double, float};
pub use machine::{int, word};

use crate::{Char, List, Outcome, Unit, unit};

/// The outcome of an effect that has no result.
fn done() -> Outcome<Unit> {
    Outcome::outcome(unit())
}

fn prepend(text: &str, rest: List<Char>) -> List<Char> {
    text.chars().rfold(rest, |tail, character| List::cons(character.into(), tail))
}
