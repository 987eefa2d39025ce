//! Ctrl-C as the exception `UserInterrupt`, and masking it and the exceptions of other threads.
//!
//! The signal only leaves a mark. The exception is raised where a thunk is next evaluated, or where the program
//! waits. A loop that does neither is ended by the signal a second later.

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use crate::exception::{self, Exception};
use crate::threads::{self, throw};
use crate::{Failure, os, stack};

/// How Haskell shows the exception.
pub(crate) const MESSAGE: &str = "user interrupt";

/// In the order of Haskell's `MaskingState`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Masking {
    Unmasked,
    Interruptible,
    Uninterruptible,
}

/// A signal has come, and the exception is yet to be raised.
static IS_PENDING: AtomicBool = AtomicBool::new(false);
/// The program has seen the mark, even if a mask made it go on.
static IS_NOTICED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static MASKING: Cell<Masking> = const { Cell::new(Masking::Unmasked) };
    static RUNS_MAIN: Cell<bool> = const { Cell::new(false) };
}

/// Makes this thread the one that gets the exception.
pub(crate) fn listen() {
    RUNS_MAIN.set(true);
    os::handle_interrupt();
}

pub(crate) fn runs_main() -> bool {
    RUNS_MAIN.get()
}

/// For the signal handler.
pub(crate) fn mark() {
    IS_PENDING.store(true, SeqCst);
    stack::begin_detour();
}

pub(crate) fn is_noticed() -> bool {
    IS_NOTICED.load(SeqCst)
}

#[inline]
pub(crate) fn is_pending() -> bool {
    IS_PENDING.load(SeqCst)
}

/// Raises the exception, or one from another thread, if it is pending and not masked.
pub(crate) fn deliver() {
    if threads::is_active() {
        throw::deliver();
    } else if take(masking() == Masking::Unmasked) {
        raise();
    }
}

/// Whether a wait must end with an exception, which the caller then raises.
pub(crate) fn ends_wait() -> bool {
    if threads::is_active() { throw::ends_wait() } else { take(masking() != Masking::Uninterruptible) }
}

pub(crate) fn raise() -> ! {
    exception::raise(threads::is_active().then(throw::take_incoming).flatten().unwrap_or_else(exception))
}

pub(crate) fn exception() -> Exception {
    Exception::of(Failure::Interrupt, MESSAGE)
}

pub(crate) fn take(is_allowed: bool) -> bool {
    if !is_pending() || !runs_main() {
        return false;
    }
    IS_NOTICED.store(true, SeqCst);
    is_allowed && IS_PENDING.swap(false, SeqCst)
}

#[inline]
pub(crate) fn masking() -> Masking {
    MASKING.get()
}

#[inline]
pub(crate) fn set_masking(state: Masking) {
    MASKING.set(state);
}

pub(crate) fn masked_as<T>(state: Masking, work: impl FnOnce() -> T) -> T {
    struct Restore(Masking);
    impl Drop for Restore {
        fn drop(&mut self) {
            MASKING.set(self.0);
            if IS_PENDING.load(SeqCst) {
                stack::begin_detour();
            }
        }
    }
    let outer = Restore(MASKING.replace(state));
    deliver();
    let result = work();
    drop(outer);
    deliver();
    result
}
