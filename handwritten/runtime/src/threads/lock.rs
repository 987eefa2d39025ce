//! A value that one thread uses at a time, even while that thread waits.

use std::cell::RefCell;

use super::{Queue, Reason, scheduler};

pub(crate) struct Lock<T> {
    value: RefCell<T>,
    waiters: Queue<()>,
}

impl<T> Lock<T> {
    pub fn new(value: T) -> Self {
        Lock { value: RefCell::new(value), waiters: Queue::default() }
    }

    /// Waits its turn. `work` must not raise an exception.
    #[inline]
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        while self.value.try_borrow_mut().is_err() {
            scheduler::block(Reason::Lock, |waiter| self.waiters.push_back(waiter, ()));
        }
        let result = work(&mut self.value.borrow_mut());
        self.waiters.wake_all();
        result
    }

    /// `None` if another thread is using it.
    pub fn if_free<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.value.try_borrow_mut().ok().map(|mut value| work(&mut value))
    }
}
