//! Waiting for a thunk that is under evaluation.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::{Queue, Reason, scheduler, shelter};
use crate::{Any, Failure, fail, stack, thunk};

thread_local! {
    /// By the address of the thunk.
    static WAITERS: RefCell<BTreeMap<usize, Queue<()>>> = const { RefCell::new(BTreeMap::new()) };
}

/// Returns when it is worth looking at the thunk again.
pub(crate) fn await_value(thunk: &Any, owner: u64) {
    if scheduler::is_active() && shelter::pause_if_done() {
        return;
    }
    if !scheduler::is_active() || owner == scheduler::current().number || shelter::is_inside(owner) {
        return fail(Failure::NonTermination, "<<loop>>");
    }
    thunk::mark_awaited(thunk);
    if !shelter::thaw(owner, thunk) {
        scheduler::block(Reason::Blackhole, |waiter| {
            WAITERS.with_borrow_mut(|waiters| {
                waiters.entry(thunk.object().addr()).or_default().push_back(waiter, ())
            });
        });
    }
}

/// The evaluation of an awaited thunk is ending. No thread may run until its handle is updated.
#[cold]
pub(crate) extern "C" fn announce(thunk: usize) {
    if let Ok(Some(queue)) = WAITERS.try_with(|waiters| waiters.borrow_mut().remove(&thunk)) {
        queue.wake_all();
    }
    // It may be the goal of a shelter.
    stack::begin_detour();
}

pub(super) fn wake_all() {
    WAITERS.take().values().for_each(Queue::wake_all);
}
