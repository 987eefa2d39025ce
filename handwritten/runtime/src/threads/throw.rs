//! Exceptions that one thread throws to another.
//!
//! The target *accepts* an exception if its mask allows that, and raises it before it does anything else. Until
//! then the thrower waits.

use std::rc::Rc;

use super::context::MAIN;
use super::{Reason, Status, Thread, scheduler, shelter, transaction};
use crate::exception::{Exception, raise};
use crate::interrupt::{self, Masking};

pub(crate) fn throw_to(target: &Rc<Thread>, exception: Exception) {
    loop {
        if target.number == scheduler::current().number {
            return raise_asynchronously(exception);
        }
        if target.has_ended() {
            return;
        }
        if is_open(target) {
            return interrupt(target, exception);
        }
        let enlist = |waiter| target.throwers.push_back(waiter, exception.clone());
        if scheduler::block(Reason::Throw, enlist).is_some() {
            return;
        }
    }
}

pub(super) fn can_interrupt(masking: Masking, status: Status) -> bool {
    match masking {
        Masking::Unmasked => true,
        Masking::Interruptible => matches!(status, Status::Blocked(reason) if reason != Reason::Blackhole),
        Masking::Uninterruptible => false,
    }
}

/// Of a thread that is not running.
fn is_open(thread: &Thread) -> bool {
    thread.incoming.borrow().is_none() && can_interrupt(thread.masking.get(), thread.status.get())
}

/// Makes a thread that is not running accept an exception, whatever its mask.
pub(super) fn interrupt(thread: &Rc<Thread>, exception: Exception) {
    if thread.number != MAIN && thread.yielder.get().is_null() {
        // It has not started, so it has no handler.
        return scheduler::end(thread, Status::Died);
    }
    thread.incoming.replace(Some(exception));
    if let Status::Blocked(_) = thread.status.get() {
        scheduler::make_runnable(thread.clone());
    }
}

/// Whether the current thread has an exception to raise. If it is `open`, it takes the next that waits.
pub(super) fn accept(me: &Thread, is_open: bool) -> bool {
    if is_open && me.incoming.borrow().is_none() {
        let from_signal = || (me.number == MAIN && interrupt::take(true)).then(interrupt::exception);
        let from_thread = me.throwers.pop().map(|(thrower, exception)| {
            thrower.wake();
            exception
        });
        me.incoming.replace(from_thread.or_else(from_signal));
    }
    me.incoming.borrow().is_some()
}

/// For the scheduler, while no thread runs.
#[inline]
pub(super) fn pass_on_signal() {
    if interrupt::is_pending() {
        let main = scheduler::main_thread();
        if interrupt::take(is_open(&main)) {
            interrupt(&main, interrupt::exception());
        }
    }
}

/// Raises what waits for the current thread, unless that is masked.
pub(crate) fn deliver() {
    // Ctrl-C is noticed even under a mask, and in another thread.
    interrupt::take(false);
    if accept(&scheduler::current(), interrupt::masking() == Masking::Unmasked) {
        raise_incoming();
    }
}

/// Whether a wait outside the scheduler must end, for [`raise_incoming`].
pub(crate) fn ends_wait() -> bool {
    accept(&scheduler::current(), interrupt::masking() != Masking::Uninterruptible)
}

/// It returns if there is nothing to raise, or if a shelter was frozen and now goes on.
pub(crate) fn raise_incoming() {
    if let Some(exception) = take_incoming() {
        raise_asynchronously(exception);
    }
}

pub(crate) fn take_incoming() -> Option<Exception> {
    scheduler::current().incoming.take()
}

/// It returns only in a shelter that was frozen and now goes on.
pub(super) fn raise_asynchronously(exception: Exception) {
    if let Err(exception) = shelter::freeze(exception) {
        transaction::mark_interrupted();
        raise(exception)
    }
}
