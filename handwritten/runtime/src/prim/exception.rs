//! Throwing, catching and masking. `E` is always `SomeException`.

use std::any::TypeId;

use crate::exception::{Cause, Exception, attempt, raise};
use crate::interrupt::{self, Masking};
use crate::threads::exposed;
use crate::value::erase;
use crate::{Char, Failure, Fun, Int, List, Outcome, Unit, Value, cast, fail, int, lazy_with, list, unit};

/// `e -> String -> a`, marked `lazy`. The string is what Rust callers and the top level show.
pub fn throw<E: Value, A: Value>(exception: E, message: List<Char>) -> A {
    raise(thrown(exception, message))
}

pub(super) fn thrown<E: Value>(exception: E, message: List<Char>) -> Exception {
    Exception { cause: Cause::Thrown(erase(exception), TypeId::of::<E>()), message }
}

/// `(() -> Outcome a) -> (e -> Outcome a) -> (Int -> String -> e) -> ([String] -> e) -> Outcome a`, marked `lazy`.
///
/// `from_failure` wraps the runtime's own exceptions, given their index in [`Failure`], and
/// `from_details` those of input and output.
#[doc(hidden)]
pub fn catch<A: Value, E: Value>(
    action: Fun<Unit, Outcome<A>>,
    handler: Fun<E, Outcome<A>>,
    from_failure: Fun<Int, Fun<List<Char>, E>>,
    from_details: Fun<List<List<Char>>, E>,
) -> Outcome<A> {
    exposed(|| attempt(|| action.call(unit()).perform())).map(Outcome::outcome).unwrap_or_else(|exception| {
        let exception = caught(exception, from_failure, from_details);
        match interrupt::masking() {
            Masking::Unmasked => Outcome::outcome(interrupt::masked_as(Masking::Interruptible, || {
                handler.call(exception).perform()
            })),
            // A tail call, so that a loop through handlers needs no stack.
            _ => handler.defer(exception),
        }
    })
}

/// What a handler is given. It raises again what no handler may see.
pub(super) fn caught<E: Value>(
    exception: Exception,
    from_failure: Fun<Int, Fun<List<Char>, E>>,
    from_details: Fun<List<List<Char>>, E>,
) -> E {
    match exception.cause {
        // SAFETY: it was thrown at this type.
        Cause::Thrown(thrown, ty) if ty == TypeId::of::<E>() => unsafe { cast(thrown) },
        Cause::Thrown(..) => from_failure.defer2(int(Failure::ErrorCall as i64), exception.message),
        Cause::Failed(failure) => from_failure.defer2(int(failure as i64), exception.message),
        Cause::InputOutput(details) => from_details.defer(details),
        Cause::Retry | Cause::Restart => raise(exception),
    }
}

/// The index of the `MaskingState`.
#[doc(hidden)]
pub fn masking(_: Unit) -> Outcome<Int> {
    Outcome::outcome(int(interrupt::masking() as i64))
}

/// Runs an action in the `MaskingState` with this index.
#[doc(hidden)]
pub fn masked_as<A: Value>(state: Int, action: Fun<Unit, Outcome<A>>) -> Outcome<A> {
    let state = [Masking::Unmasked, Masking::Interruptible, Masking::Uninterruptible][state.get() as usize];
    if state == interrupt::masking() {
        return action.defer(unit());
    }
    interrupt::masked_as(state, || Outcome::outcome(action.call(unit()).perform()))
}

/// `a -> Outcome a`. As an effect, it keeps its place among other effects.
#[inline]
pub fn evaluate<A: Value>(value: A) -> Outcome<A> {
    // SAFETY: it is the value of an `A`.
    Outcome::outcome(unsafe { cast(erase(value).forced()) })
}

/// Haskell's `error`. The message stays unevaluated.
#[cold]
pub fn error<A: Value>(message: List<Char>) -> A {
    raise(Exception { cause: Cause::Failed(Failure::ErrorCall), message })
}

/// Raises the [`Failure`] with this index.
#[cold]
pub fn raise_failure<A: Value>(index: Int, message: List<Char>) -> A {
    raise(indexed_failure(index, message))
}

fn indexed_failure(index: Int, message: List<Char>) -> Exception {
    use Failure::*;
    let raised = [DivideByZero, Overflow, Underflow, RatioZeroDenominator, Exit];
    let failure = raised.into_iter().find(|&failure| failure as i64 == index.get());
    Exception { cause: Cause::Failed(failure.unwrap_or(ErrorCall)), message }
}

/// Raises the `IOException` with this kind, location, description and path, which stay unevaluated.
#[cold]
pub fn raise_io<A: Value>(details: List<List<Char>>) -> Outcome<A> {
    raise(io_exception(details))
}

#[cold]
pub(super) fn io_failure(details: [List<Char>; 6]) -> ! {
    raise(io_exception(list(details)))
}

fn io_exception(details: List<List<Char>>) -> Exception {
    let message = lazy_with(&details, |details| {
        let mut parts = details.into_iter().map(|part| part.to_string());
        let [kind, location, description, path] = std::array::from_fn(|_| parts.next().unwrap_or_default());
        let head: Vec<String> = [path, location, kind].into_iter().filter(|part| !part.is_empty()).collect();
        let detail = if description.is_empty() { description } else { format!(" ({description})") };
        List::from((head.join(": ") + &detail).as_str())
    });
    Exception { cause: Cause::InputOutput(details), message }
}

#[cold]
pub(super) fn divide_by_zero() -> ! {
    fail(Failure::DivideByZero, "divide by zero")
}

#[cold]
pub(super) fn overflow() -> ! {
    fail(Failure::Overflow, "arithmetic overflow")
}
