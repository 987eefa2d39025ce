//! Suspended computations.
//!
//! A thunk's code may return another thunk, and [`evaluate`] then goes on with that one in a loop. This
//! is how tail calls run in constant stack.

use std::{hint, mem, ptr};

use crate::any::THUNK;
use crate::exception::{self, Failure};
use crate::heap::closures::{WithCaptures, from_word, object_with, payload_of, to_any};
use crate::heap::{self, Code, Header, Info, State};
use crate::threads::{self, blackhole, shelter};
use crate::value::{as_any, erase};
use crate::{Any, Captures, Value, cast, fail, poll, stack};

/// The handle of a new thunk.
macro_rules! thunk {
    ($value:expr => $ty:ty, $info:expr, $result:ty) => {{
        let word = object_with!($value => $ty, $info).byte_add(THUNK);
        from_word!(word as $result)
    }};
}

/// Suspends `body` until its result is needed. It runs at most once.
#[inline]
pub fn lazy<R: Value>(body: impl FnOnce() -> R + 'static) -> R {
    suspend(body)
}

/// [`lazy`] cannot name the type of its body. This is small enough for rustc to inline it there before making copies.
#[inline(always)]
fn suspend<R: Value, F: FnOnce() -> R + 'static>(body: F) -> R {
    // SAFETY: the thunk has the payload that its code expects, and yields an `R`.
    unsafe { thunk!(body => F, Info::new::<F>(Code { thunk: run::<R, F> }), R) }
}

/// Like [`lazy`], for a body that needs its own clones of some variables: `lazy_with(&x, |x| f(x))`.
#[inline]
pub fn lazy_with<C: Captures, R: Value, F: FnOnce(C::Owned) -> R + 'static>(captures: C, body: F) -> R {
    let captures = captures.into_owned();
    // SAFETY: as in `suspend`.
    unsafe {
        thunk!(
            WithCaptures { captures, body } => WithCaptures<C::Owned, F>,
            WithCaptures::<C::Owned, F>::info(Code { thunk: run_with::<C::Owned, R, F> }),
            R
        )
    }
}

/// Like [`lazy_with`], for a body that is quick and cannot fail once the captured variables are evaluated. If
/// they are already, it runs at once.
#[inline(always)]
pub fn speculate<C: Captures, R: Value>(captures: C, body: impl FnOnce(C::Owned) -> R + 'static) -> R {
    if captures.are_evaluated() { body(captures.into_owned()) } else { lazy_with(captures, body) }
}

/// With `inline`, each copy is compiled beside its closure. Otherwise all would make one huge unit of work for LLVM.
#[inline]
unsafe fn run<R: Value, F: FnOnce() -> R>(thunk: *mut Header, evaluating: *mut Header) -> Any {
    // SAFETY: the thunk is pending, and `vacate` records that its payload is gone.
    unsafe {
        let body = ptr::read(payload_of!(thunk as F));
        vacate(thunk, evaluating);
        to_any!(body() => R)
    }
}

#[inline]
unsafe fn run_with<C, R: Value, F: FnOnce(C) -> R>(thunk: *mut Header, evaluating: *mut Header) -> Any {
    // SAFETY: as in `run`.
    unsafe {
        let WithCaptures { captures, body } = ptr::read(payload_of!(thunk as WithCaptures<C, F>));
        vacate(thunk, evaluating);
        to_any!(body(captures) => R)
    }
}

/// Marks a thunk whose payload has moved out. A thunk that `evaluating` returned loses one reference, and
/// forwards to it for the sake of any others.
#[inline]
unsafe extern "C" fn vacate(thunk: *mut Header, evaluating: *mut Header) {
    // SAFETY: both are live thunks, and the caller owns the reference that is given up.
    unsafe {
        if thunk == evaluating {
            (*thunk).state = State::Running;
            (*thunk).info = Info::plain::<()>();
            heap::payload::<u64>(thunk).write(threads::owner());
        } else if (*thunk).count == 1 {
            heap::free(thunk);
        } else {
            (*thunk).count -= 1;
            heap::retain(evaluating);
            settle(thunk, State::Done, Any::from_thunk(evaluating));
        }
    }
}

#[inline]
unsafe fn settle(thunk: *mut Header, state: State, contents: Any) {
    // SAFETY: the caller has emptied the payload, which has room for a handle.
    unsafe {
        heap::payload::<Any>(thunk).write(contents);
        (*thunk).state = state;
        (*thunk).info = Info::plain::<Any>();
    }
}

/// Ends the evaluation of a running thunk.
#[inline]
unsafe fn finish(thunk: *mut Header, state: State, contents: Any) {
    // SAFETY: the payload of a running thunk owns nothing.
    unsafe {
        if (*thunk).state == State::Awaited {
            blackhole::announce(thunk.addr());
        }
        settle(thunk, state, contents);
    }
}

/// Stores the exception in a thunk whose evaluation unwinds, so that forcing it again raises it again.
struct Unwinding(*mut Header);

impl Drop for Unwinding {
    fn drop(&mut self) {
        // SAFETY: the thunk is running, and its evaluator has a reference.
        unsafe { finish(self.0, State::Failed, exception::in_flight()) }
    }
}

/// The word of the value of a thunk. It takes over one reference if it returns that, and none if it unwinds.
///
/// Where other threads may have run first, one of them may have forced the very handle of the caller. So then it takes
/// over nothing and returns null, and the caller gives what its handle holds now to [`known_value`].
///
/// # Safety
/// The caller has a reference to the thunk.
#[inline(never)]
pub(crate) unsafe fn evaluate(thunk: *mut Header) -> *mut Header {
    // SAFETY: the state tells what the payload holds.
    unsafe {
        if (*thunk).state == State::Done && !(*heap::payload::<Any>(thunk)).is_thunk() {
            take_result(thunk).into_word()
        } else if (*thunk).state == State::Pending && stack::has_room_to_share() {
            evaluate_pending(thunk).into_word()
        } else {
            evaluate_rare_case(thunk);
            ptr::null_mut()
        }
    }
}

/// # Safety
/// The handle is evaluated, or is a thunk for which [`evaluate`] has returned null.
#[cold]
#[inline(never)]
pub(crate) unsafe extern "C" fn known_value(handle: Any) -> *mut Header {
    // SAFETY: such a thunk is done, and holds its value.
    if handle.is_thunk() { unsafe { take_result(handle.into_object()) } } else { handle }.into_word()
}

/// The value of a handle that is given up. A thunk that nothing else refers to needs no marks and no update:
/// it is freed before it runs.
#[inline(never)]
pub(crate) fn evaluate_owned(mut handle: Any) -> Any {
    while is_private(&handle) {
        if !stack::has_room() {
            hint::cold_path();
            poll();
            if !stack::has_room() && !stack::is_on_detour() {
                return stack::with_room(|| evaluate_owned(handle));
            }
        }
        let thunk = handle.into_object();
        // SAFETY: it is still pending, as nothing else can reach it, and `run` takes over the only reference.
        handle = unsafe { ((*thunk).info.code.thunk)(thunk, ptr::null_mut()) };
    }
    handle.force();
    handle
}

#[inline(always)]
fn is_private(handle: &Any) -> bool {
    // SAFETY: a thunk pointer keeps its thunk alive.
    handle.is_thunk()
        && unsafe { (*handle.object()).count == 1 && (*handle.object()).state == State::Pending }
}

/// Gives up a reference to a thunk that is done, for one to its value.
#[inline(always)]
unsafe fn take_result(thunk: *mut Header) -> Any {
    // SAFETY: the payload is a handle, and with a count of one nothing else can see it.
    unsafe {
        if (*thunk).count == 1 {
            let value = heap::payload::<Any>(thunk).read();
            heap::free(thunk);
            value
        } else {
            (*thunk).count -= 1;
            (*heap::payload::<Any>(thunk)).clone()
        }
    }
}

/// Leaves the thunk done, with an evaluated payload.
#[cold]
unsafe fn evaluate_rare_case(thunk: *mut Header) {
    // SAFETY: as in `evaluate`. The thunk lives on through `own`, whatever becomes of the caller's handle.
    unsafe {
        heap::retain(thunk);
        let own = Any::from_thunk(thunk);
        if (*thunk).state == State::Pending {
            poll();
        }
        loop {
            match (*thunk).state {
                State::Pending if stack::is_exposed() => {
                    let own = own.clone();
                    shelter::run(move || evaluate_beside(&own));
                }
                State::Pending => stack::with_room(|| evaluate_beside(&own)),
                State::Done => return (*heap::payload::<Any>(thunk)).force(),
                State::Failed => exception::raise_again(&*heap::payload::<Any>(thunk)),
                State::Running | State::Awaited => blackhole::await_value(&own, *heap::payload::<u64>(thunk)),
                State::Untied => fail(Failure::NonTermination, "<<loop>>"),
            }
        }
    }
}

/// Evaluates a thunk, and leaves the handle as it is.
///
/// # Safety
/// The thunk is pending.
#[inline(always)]
unsafe fn evaluate_beside(handle: &Any) {
    let spare = handle.clone();
    // SAFETY: the spare reference is taken over, unless this unwinds.
    let _value = unsafe { evaluate_pending(spare.object()) };
    mem::forget(spare);
}

pub(crate) fn is_running(handle: &Any) -> bool {
    // SAFETY: a thunk pointer keeps its thunk alive.
    handle.is_thunk() && matches!(unsafe { (*handle.object()).state }, State::Running | State::Awaited)
}

/// Has the end of its evaluation announced.
pub(crate) fn mark_awaited(handle: &Any) {
    if is_running(handle) {
        // SAFETY: both states have the same payload.
        unsafe { (*handle.object()).state = State::Awaited };
    }
}

#[inline(always)]
unsafe fn evaluate_pending(thunk: *mut Header) -> Any {
    let unwinding = Unwinding(thunk);
    // SAFETY: only pending thunks are run, and `run` takes over the reference that `into_object` gives up.
    unsafe {
        let mut result = ((*thunk).info.code.thunk)(thunk, thunk);
        while result.is_thunk() {
            poll();
            if (*result.object()).state != State::Pending {
                break;
            }
            let next = result.into_object();
            result = ((*next).info.code.thunk)(next, thunk);
        }
        result.force();
        mem::forget(unwinding);
        if (*thunk).count == 1 {
            heap::free(thunk);
        } else {
            (*thunk).count -= 1;
            finish(thunk, State::Done, result.clone());
        }
        result
    }
}

/// Makes a handle point to its value if that is known, and tells whether it is.
pub(crate) fn skip_if_done(handle: &Any) -> bool {
    // SAFETY: the handle keeps the thunk alive, and a thunk that is done holds a handle.
    let is_known = !handle.is_thunk()
        || unsafe {
            (*handle.object()).state == State::Done && skip_if_done(&*heap::payload::<Any>(handle.object()))
        };
    if is_known {
        handle.force();
    }
    is_known
}

/// Stands for a value that is defined in terms of itself, until [`tie`] says what it is.
pub fn knot<T: Value>() -> T {
    let thunk = heap::allocate(Info::plain::<()>(), ());
    // SAFETY: the object is new, and yields only what `tie` gives it, which is a `T`.
    unsafe {
        (*thunk).state = State::Untied;
        cast(Any::from_thunk(thunk))
    }
}

/// Gives a [`knot`] its value. Data that ends up cyclic is never freed.
///
/// # Panics
/// If `knot` is no knot, or is tied already.
pub fn tie<T: Value>(knot: &T, value: T) {
    unsafe fn resume(thunk: *mut Header, evaluating: *mut Header) -> Any {
        // SAFETY: as in `run`.
        unsafe {
            let value = heap::payload::<Any>(thunk).read();
            vacate(thunk, evaluating);
            value
        }
    }
    let knot = as_any(knot);
    // SAFETY: an untied thunk has an empty payload with room for a handle.
    unsafe {
        assert!(knot.is_thunk() && (*knot.object()).state == State::Untied, "only a fresh knot can be tied");
        settle(knot.object(), State::Pending, erase(value));
        (*knot.object()).info = const { &Info::new::<Any>(Code { thunk: resume }) };
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::{Int, int};

    /// It runs itself again, as the process that must abort.
    #[test]
    fn forwarding_aborts_before_a_count_overflows() {
        const CHILD: &str = "OVERFLOW_A_COUNT";
        if std::env::var_os(CHILD).is_none() {
            let mut child = Command::new(std::env::current_exe().unwrap());
            let status = child.arg("forwarding_aborts").env(CHILD, "1").output().unwrap().status;
            return assert_eq!(status.code(), None);
        }
        let inner: Int = lazy(|| int(1));
        let outer = lazy_with(&inner, |inner| inner);
        // SAFETY: it is what forgetting so many clones would do.
        unsafe { (*as_any(&outer).object()).count = u32::MAX };
        outer.get();
    }
}
