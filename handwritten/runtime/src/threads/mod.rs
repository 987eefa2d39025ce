//! Haskell's threads, as coroutines on one system thread.
//!
//! The main thread keeps the stack that it has, and runs the others whenever it cannot run itself. A thread gives
//! way when it blocks, or at a *safe point* once its time is up: where a thunk is about to run, and at [`poll`].

pub(crate) mod blackhole;
mod context;
mod deadlock;
pub(crate) mod events;
mod lock;
mod queue;
mod scheduler;
pub(crate) mod shelter;
mod thread;
pub(crate) mod throw;
mod ticker;
pub(crate) mod transaction;

pub(crate) use context::{exposed, owner};
pub(crate) use deadlock::wake_forgotten;
pub(crate) use lock::Lock;
pub(crate) use queue::{Queue, Waiter};
pub(crate) use scheduler::{block, current, fork, give_way, has_forked, is_active, spawn, stop_others};
pub(crate) use thread::{Identity, Reason, Status, Thread};

use crate::{interrupt, stack};

/// Lets other threads run if it is their turn, and raises what they have thrown. A loop that evaluates no thunk
/// needs it.
#[doc(hidden)]
#[inline(always)]
pub fn poll() {
    if stack::is_on_detour() {
        safe_point();
    }
}

#[cold]
#[inline(never)]
fn safe_point() {
    // A destructor is evaluating something. The exception in flight must stay the only one.
    if std::thread::panicking() {
        return;
    }
    stack::end_detour();
    if is_active() {
        shelter::pause_if_done();
        scheduler::preempt_if_due();
        transaction::restart_if_stale();
    }
    interrupt::deliver();
}
