//! Threads that nothing can wake.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Reason, Status, Thread, scheduler, throw};
use crate::exception::Exception;
use crate::value::as_any;
use crate::{Failure, prim};

fn verdict(thread: &Thread) -> Option<Exception> {
    let (failure, message) = match thread.status.get() {
        Status::Blocked(Reason::MVar | Reason::Lock) => {
            (Failure::BlockedOnMVar, "thread blocked indefinitely in an MVar operation")
        }
        Status::Blocked(Reason::Retry) => {
            (Failure::BlockedOnStm, "thread blocked indefinitely in an STM transaction")
        }
        Status::Blocked(Reason::Blackhole) => (Failure::NonTermination, "<<loop>>"),
        _ => return None,
    };
    Some(Exception::of(failure, message))
}

/// No thread can run, and none waits for time or for a file. Unless a finalizer may help, all get an exception.
pub(super) fn resolve() {
    if prim::weak::collect_all() {
        return;
    }
    let threads = scheduler::all_threads();
    let stuck = Vec::from_iter(threads.iter().filter_map(|thread| Some((thread, verdict(thread)?))));
    if stuck.is_empty() {
        // They throw to each other under masks.
        throw::interrupt(&scheduler::main_thread(), Exception::of(Failure::NonTermination, "<<loop>>"));
    }
    stuck.into_iter().for_each(|(thread, exception)| throw::interrupt(thread, exception));
}

/// Raises an exception in the threads that wait for an `MVar` which only they have, and whose ids no one has.
pub(crate) fn wake_forgotten() {
    if !scheduler::is_active() {
        return;
    }
    let mut by_variable: FxHashMap<usize, (usize, Vec<Rc<Thread>>)> = FxHashMap::default();
    for thread in scheduler::all_threads() {
        let Some(variable) = thread.awaited.take() else { continue };
        let is_known = thread.identity.borrow().as_ref().is_some_and(|id| as_any(id).references() > 1);
        if !is_known && thread.status.get() == Status::Blocked(Reason::MVar) {
            by_variable
                .entry(variable.bits())
                .or_insert((variable.references(), Vec::new()))
                .1
                .push(thread.clone());
        }
        thread.awaited.set(Some(variable));
    }
    // Each has it as an argument, and in `awaited`.
    let groups = by_variable.into_values().filter(|(references, threads)| *references == 2 * threads.len());
    let mut forgotten = Vec::from_iter(groups.flat_map(|(_, threads)| threads));
    forgotten.sort_by_key(|thread| thread.number);
    for thread in forgotten {
        throw::interrupt(&thread, verdict(&thread).expect("it waits for an MVar"));
    }
}
