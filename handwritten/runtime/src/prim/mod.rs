//! The primitives behind our `base`: `foreign import prim "int::add"` calls `int::add` here.

#[doc(hidden)]
pub mod address;
pub mod array;
#[doc(hidden)]
pub mod bytes;
pub mod character;
pub mod digits;
#[doc(hidden)]
pub mod element;
pub mod exception;
#[doc(hidden)]
pub mod fingerprint;
mod floating;
pub mod handle;
pub mod integer;
mod machine;
#[doc(hidden)]
pub mod mvar;
pub mod object;
pub mod process;
pub mod range;
#[doc(hidden)]
pub mod stable;
pub mod stdio;
#[doc(hidden)]
pub mod stm;
#[doc(hidden)]
pub mod thread;
#[doc(hidden)]
pub mod unboxed;
pub mod variable;
#[doc(hidden)]
pub mod weak;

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
