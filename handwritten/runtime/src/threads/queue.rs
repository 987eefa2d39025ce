//! Threads that wait in line.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::{Thread, scheduler};
use crate::Any;

/// One wait of a thread. It may stand in several queues, and stays there when the wait is over.
#[derive(Clone)]
pub(crate) struct Waiter {
    thread: Rc<Thread>,
    ticket: u64,
}

impl Waiter {
    pub(super) fn new(thread: &Rc<Thread>) -> Waiter {
        Waiter { thread: thread.clone(), ticket: thread.ticket.get() }
    }

    pub fn thread(&self) -> &Thread {
        &self.thread
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.thread.ticket.get() == self.ticket
    }

    /// Ends the wait, which gives this value.
    pub fn give(self, gift: Any) {
        if self.is_waiting() {
            self.thread.gift.set(Some(gift));
            scheduler::make_runnable(self.thread);
        }
    }

    pub fn wake(self) {
        self.give(Any::immediate(0));
    }
}

pub(crate) struct Queue<T>(RefCell<VecDeque<(Waiter, T)>>);

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Queue(RefCell::default())
    }
}

impl<T> Queue<T> {
    pub fn push_back(&self, waiter: Waiter, item: T) {
        self.make_room();
        self.0.borrow_mut().push_back((waiter, item));
    }

    pub fn push_front(&self, waiter: Waiter, item: T) {
        self.make_room();
        self.0.borrow_mut().push_front((waiter, item));
    }

    /// Waits that are over go before the queue grows.
    fn make_room(&self) {
        let length = self.0.borrow().len();
        if length > 0 && length == self.0.borrow().capacity() {
            let mut entries = self.0.take();
            entries.retain(|(waiter, _)| waiter.is_waiting());
            entries.reserve(entries.len());
            drop(self.0.replace(entries));
        }
    }

    /// The first that still waits.
    #[inline]
    pub fn pop(&self) -> Option<(Waiter, T)> {
        loop {
            let entry = self.0.borrow_mut().pop_front()?;
            if entry.0.is_waiting() {
                return Some(entry);
            }
        }
    }

    pub fn wake_all(&self) {
        while let Some((waiter, _)) = self.pop() {
            waiter.wake();
        }
    }
}
