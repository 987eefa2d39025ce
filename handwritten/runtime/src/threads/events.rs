//! Waiting for time to pass, and for files.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::{Reason, Waiter, scheduler, shelter, throw};
use crate::os::{self, Interest};

/// A longer wait is as good as endless, and may not fit into an `Instant`.
const LONGEST: Duration = Duration::from_secs(100 * 365 * 24 * 3600);

#[derive(Default)]
struct Events {
    /// The number tells waits apart, and keeps them in order.
    sleepers: RefCell<BTreeMap<(Instant, u64), Waiter>>,
    watchers: RefCell<BTreeMap<u64, (Interest, Waiter)>>,
    last_number: Cell<u64>,
}

thread_local! {
    static EVENTS: Events = Events::default();
}

pub(crate) fn deadline(time: Duration) -> Instant {
    Instant::now() + time.min(LONGEST)
}

pub(crate) fn sleep(time: Duration) {
    let deadline = deadline(time);
    until_woken(|| wait(None, Some(deadline)));
}

pub(crate) fn await_file(interest: Interest) {
    until_woken(|| wait(Some(interest), None));
}

fn until_woken(wait: impl Fn() -> bool) {
    loop {
        shelter::pause_if_done();
        let is_woken = wait();
        throw::raise_incoming();
        if is_woken {
            return;
        }
    }
}

/// Waits for whichever comes first. False if there is an exception, which is left for [`throw::raise_incoming`].
pub(crate) fn wait(interest: Option<Interest>, deadline: Option<Instant>) -> bool {
    let reason =
        interest.map_or(Reason::Delay, |file| if file.writes { Reason::Write } else { Reason::Read });
    EVENTS.with(|events| {
        let number = events.last_number.replace(events.last_number.get() + 1);
        let gift = scheduler::wait(reason, |waiter| {
            events.sleepers.borrow_mut().extend(deadline.map(|time| ((time, number), waiter.clone())));
            events.watchers.borrow_mut().extend(interest.map(|interest| (number, (interest, waiter))));
        });
        deadline.map(|time| events.sleepers.borrow_mut().remove(&(time, number)));
        events.watchers.borrow_mut().remove(&number);
        gift.is_some() && scheduler::current().incoming.borrow().is_none()
    })
}

/// Asking about files takes a system call, so the caller says when.
#[inline]
pub(super) fn wake_due(with_files: bool) {
    EVENTS.with(|events| {
        let mut sleepers = events.sleepers.borrow_mut();
        if !sleepers.is_empty() {
            let now = Instant::now();
            while let Some(first) = sleepers.first_entry().filter(|first| first.key().0 <= now) {
                first.remove().wake();
            }
        }
        if with_files && !events.watchers.borrow().is_empty() {
            events.watch(Some(Duration::ZERO));
        }
    });
}

/// Stops the system thread until something may have happened. False if no thread waits for anything.
pub(super) fn await_next() -> bool {
    EVENTS.with(|events| {
        let first = events.sleepers.borrow().first_key_value().map(|((time, _), _)| *time);
        let limit = first.map(|time| time.saturating_duration_since(Instant::now()));
        let has_watchers = !events.watchers.borrow().is_empty();
        match limit {
            _ if has_watchers => events.watch(limit),
            Some(limit) => os::sleep(limit),
            None => return false,
        }
        true
    })
}

impl Events {
    fn watch(&self, limit: Option<Duration>) {
        let mut watchers = self.watchers.borrow_mut();
        let mut interests = Vec::from_iter(watchers.values().map(|(interest, _)| *interest));
        interests.sort();
        interests.dedup();
        let ready = os::await_any(&interests, limit);
        let woken = watchers.extract_if(.., |_, (interest, _)| ready.binary_search(interest).is_ok());
        woken.for_each(|(_, (_, waiter))| waiter.wake());
    }
}
