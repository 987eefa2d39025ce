//! Lazy values for the Rust that hs-to-rust generates.
//!
//! Every Haskell type is a *handle*: one word that holds a small value, or counts a reference to a value
//! or to a suspended computation. Cloning a handle is cheap, and looking inside it (`kind`, `get`,
//! `call`) evaluates it. Handles stay on the thread that made them.
//!
//! ```
//! use hs_to_rust_runtime::{Int, List, catch, lazy};
//!
//! fn from(n: Int) -> List<Int> {
//!     List::cons(n.clone(), lazy(move || from(Int::from(n.get() + 1))))
//! }
//! let first = catch(|| from(Int::from(1)).into_iter().take(3).map(|n| n.get()).collect::<Vec<_>>());
//! assert_eq!(first.unwrap(), [1, 2, 3]);
//! ```
//!
//! # Safety
//!
//! No safe use of this crate has undefined behaviour. That includes its macros and its hidden items, and rests
//! on these rules:
//!
//! - **A handle's type tells what its word holds.** Only `unsafe` code makes a handle from a word, or gives it
//!   another type. The word is out of reach even in the module that declares the type, and handles have no
//!   subtypes.
//! - **The macros trust nothing.** Each checks, when it is compiled, what its `unsafe` needs of the declarations
//!   that it is given.
//! - **An object lives while a handle refers to it.** A count that would overflow aborts the process. Foreign
//!   code, such as a `Clone` or a `Drop`, runs only while the counts are right.
//! - **An exception is caught only at the type at which it was thrown.** At another, it is a call of `error`.
//! - **Handles stay on their thread.** When that ends, its memory goes back, except for the chunks that hold
//!   leaked or cyclic values.
//!
//! [`cast`] and `unsafe impl` of [`Value`] are the ways around the first rule. Whoever casts a value to [`Any`],
//! or to a type that has `Any` in it, must see to it that the value is read and written at its true type only.

mod any;
mod constant;
mod exception;
#[doc(hidden)]
pub mod foreign;
mod function;
mod heap;
mod hidden;
mod interrupt;
mod list;
mod macros;
mod native;
mod notation;
mod number;
mod os;
mod outcome;
pub mod prim;
mod program;
#[cfg(feature = "serde")]
mod serialize;
mod stack;
mod standard;
mod threads;
mod thunk;
mod tuple;
mod value;

pub use any::Any;
pub use constant::constant;
pub use exception::{Error, Failure, catch, fail};
pub use function::*;
pub use hidden::{Hidden, Same};
pub use list::{List, ListIter, ListKind, list, string};
pub use native::Native;
pub use number::{Bool, Char, Double, Float, Int, Integer, Word, int};
pub use outcome::{Outcome, OutcomeKind};
#[doc(hidden)]
pub use prim::address::address;
pub use prim::array::MutArray;
pub use prim::bytes::Bytes;
pub use prim::variable::MutVar;
#[doc(hidden)]
pub use prim::{mvar::RawMVar, stm::RawTVar, thread::RawThread, weak::RawName, weak::RawWeak};
pub use program::run_main;
pub use threads::poll;
pub use thunk::{knot, lazy, lazy_with, speculate, tie};
pub use tuple::*;
pub use value::{Apply, Captures, Value, cast, force, forced, is_evaluated, release};

/// What the macros expand to.
#[doc(hidden)]
pub mod expansion {
    pub use std::mem::transmute;

    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::macros::{Nullary, Sealed, assert_one_word, duplicate, is_newtype};
}

#[cfg(doctest)]
#[doc = include_str!("../tests/refused.md")]
struct Refused;
