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

mod any;
mod constant;
mod exception;
mod function;
mod heap;
mod list;
mod macros;
mod native;
mod number;
pub mod prim;
mod program;
mod stack;
mod thunk;
mod tuple;
mod value;

pub use any::Any;
pub use constant::constant;
pub use exception::{Error, Failure, catch, fail};
pub use function::*;
pub use list::{List, ListIter, ListKind, list, string};
pub use native::Native;
pub use number::{Bool, Char, Double, Float, Int, Integer, Word, int};
pub use prim::array::MutArray;
pub use prim::variable::MutVar;
pub use program::{Outcome, OutcomeKind, run_main};
pub use thunk::{knot, lazy, lazy_with, speculate, tie};
pub use tuple::*;
pub use value::{Apply, Captures, Value, cast, force, forced, is_evaluated, release};
