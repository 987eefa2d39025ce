//! Throwing and catching. `E` is always `SomeException`.

use crate::exception::{Cause, Exception, attempt, raise};
use crate::value::erase;
use crate::{Char, Fun, Int, List, Outcome, Unit, Value, cast, forced, int, unit};

/// `e -> String -> a`, marked `lazy`. The string is what Rust callers and the top level show.
pub fn throw<E: Value, A: Value>(exception: E, message: List<Char>) -> A {
    raise(Exception { cause: Cause::Thrown(erase(exception)), message })
}

/// `(() -> Outcome a) -> (e -> Outcome a) -> (Int -> String -> e) -> Outcome a`, marked `lazy`.
///
/// `from_failure` wraps the runtime's own exceptions, given their index in [`crate::Failure`].
#[doc(hidden)] // Sound only while every `throw` and `catch` agree on `E`.
pub fn catch<A: Value, E: Value>(
    action: Fun<Unit, Outcome<A>>,
    handler: Fun<E, Outcome<A>>,
    from_failure: Fun<Int, Fun<List<Char>, E>>,
) -> Outcome<A> {
    attempt(|| forced(action.call(unit()))).unwrap_or_else(|exception| {
        handler.defer(match exception.cause {
            // SAFETY: `base` throws and catches one type only.
            Cause::Thrown(thrown) => unsafe { cast(thrown) },
            Cause::Failed(failure) => from_failure.defer2(int(failure as i64), exception.message),
        })
    })
}
