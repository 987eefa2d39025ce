//! Haskell exceptions as Rust panics.
//!
//! A panic's payload must be `Send` and a handle is not, so the exception waits in a thread-local while a
//! marker unwinds the stack.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use crate::{Any, Char, List, string};

/// Why the runtime raised an exception of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    PatternMatch,
    RecordSelection,
    RecordConstruction,
    NoMethod,
    /// A value needs itself.
    NonTermination,
    /// An axiom has no implementation.
    Axiom,
    /// The value was being evaluated when Rust code panicked.
    Abandoned,
    /// A call of `error`.
    ErrorCall,
    DivideByZero,
    Overflow,
    Underflow,
    RatioZeroDenominator,
    /// A call of `exitWith`. The message is the exit code.
    Exit,
    /// The user interrupted the program, as with Ctrl-C.
    Interrupt,
    /// A thread waits for an `MVar`, and no other can ever wake it.
    BlockedOnMVar,
    /// The same, for a transaction.
    BlockedOnStm,
    /// A transaction began inside another.
    NestedAtomically,
    /// The action of a `fixIO` needs its own result.
    CyclicFix,
}

#[derive(Clone)]
pub(crate) enum Cause {
    /// A `SomeException`. Each translation has its own.
    Thrown(Any, TypeId),
    Failed(Failure),
    /// The kind, location, description, path, error number and handle of an `IOException`.
    InputOutput(List<List<Char>>),
    /// A transaction's `retry`.
    Retry,
    /// A transaction has read what another has changed since.
    Restart,
}

impl Cause {
    /// Whether a handler in Haskell sees it.
    pub fn can_be_caught(&self) -> bool {
        !matches!(self, Cause::Retry | Cause::Restart)
    }
}

#[derive(Clone)]
pub(crate) struct Exception {
    pub cause: Cause,
    /// Lazy: it may be costly, or raise in turn.
    pub message: List<Char>,
}

impl Exception {
    pub fn of(failure: Failure, message: &'static str) -> Exception {
        Exception { cause: Cause::Failed(failure), message: string(message) }
    }
}

/// A Haskell exception that reached Rust.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    failure: Option<Failure>,
    message: String,
}

impl Error {
    /// `None` if Haskell code threw the exception, or if input or output failed.
    pub fn failure(&self) -> Option<Failure> {
        self.failure
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

struct Marker;

thread_local! {
    static IN_FLIGHT: RefCell<Option<Exception>> = const { RefCell::new(None) };
    static HANDLERS: Cell<usize> = const { Cell::new(0) };
}

/// Runs Haskell code on a stack large enough for deep recursion, and turns its exception into an
/// [`Error`]. Values are lazy, so read what you need from them inside `body`.
pub fn catch<T>(body: impl FnOnce() -> T) -> Result<T, Error> {
    crate::stack::on_large_stack(|| attempt(body).map_err(describe))
}

/// Raises one of the runtime's own exceptions.
#[cold]
pub fn fail<T>(failure: Failure, message: &'static str) -> T {
    raise(Exception::of(failure, message))
}

/// How many calls of [`attempt`] are on this stack.
#[inline]
pub(crate) fn handlers() -> usize {
    HANDLERS.get()
}

#[inline]
pub(crate) fn set_handlers(count: usize) {
    HANDLERS.set(count);
}

pub(crate) fn attempt<T>(body: impl FnOnce() -> T) -> Result<T, Exception> {
    HANDLERS.set(HANDLERS.get() + 1);
    let result = panic::catch_unwind(AssertUnwindSafe(body));
    HANDLERS.set(HANDLERS.get() - 1);
    result.map_err(|payload| match IN_FLIGHT.take() {
        Some(exception) if payload.is::<Marker>() => exception,
        _ => panic::resume_unwind(payload),
    })
}

fn describe(mut exception: Exception) -> Error {
    loop {
        let failure = match exception.cause {
            Cause::Thrown(..) | Cause::InputOutput(_) | Cause::Retry | Cause::Restart => None,
            Cause::Failed(failure) => Some(failure),
        };
        // Like GHC, report the exception that showing this one raises.
        match attempt(|| exception.message.to_string()) {
            Ok(message) => return Error { failure, message },
            Err(inner) => exception = inner,
        }
    }
}

#[cold]
pub(crate) fn raise(exception: Exception) -> ! {
    // With no handler the marker would end the thread in silence, so panic the ordinary way.
    // So would it the process, in a build that cannot unwind.
    let unhandled = (HANDLERS.get() == 0 || cfg!(panic = "abort")).then(|| describe(exception.clone()));
    IN_FLIGHT.set(Some(exception));
    match unhandled {
        Some(error) if HANDLERS.get() > 0 => panic!("{error}\nHandling it needs `panic = \"unwind\"`."),
        Some(error) => panic!("{error}"),
        None => panic::resume_unwind(Box::new(Marker)),
    }
}

/// The exception that is unwinding the stack, for a thunk to keep.
#[cold]
pub(crate) fn in_flight() -> Any {
    Any::boxed(IN_FLIGHT.with_borrow(Clone::clone).unwrap_or_else(|| Exception {
        cause: Cause::Failed(Failure::Abandoned),
        message: string("a panic interrupted the evaluation of this value"),
    }))
}

/// # Safety
/// `kept` comes from [`in_flight`].
#[cold]
pub(crate) unsafe fn raise_again(kept: &Any) -> ! {
    // SAFETY: `in_flight` boxed an exception.
    raise(unsafe { kept.payload::<Exception>() }.clone())
}
