//! The stacks of threads and shelters. Windows guards them itself.

use std::cell::RefCell;
use std::ptr::NonNull;

use corosensei::stack::{self, DefaultStack, Stack as _, StackPointer, StackTebFields};

use super::{RED_ZONE, Stretch};

const SIZE: usize = 256 << 20;
const MOST_IDLE: usize = 64;

pub(super) struct Mapping;

impl Mapping {
    pub fn guard(&self) {}
}

thread_local! {
    static IDLE: RefCell<Vec<DefaultStack>> = const { RefCell::new(Vec::new()) };
}

/// It goes back to the pool when it is dropped, and is `None` only then.
pub(crate) struct Stack(Option<DefaultStack>);

impl Stack {
    pub fn take() -> Stack {
        let idle = IDLE.try_with(|idle| idle.borrow_mut().pop()).ok().flatten();
        Stack(
            idle.or_else(|| Some(DefaultStack::new(SIZE).expect("no room for the stack of another thread"))),
        )
    }

    pub fn stretch(&self) -> Stretch {
        let lowest = self.limit().get() + RED_ZONE;
        Stretch { lowest, length: self.base().get() - lowest, mapping: NonNull::dangling().as_ptr() }
    }

    fn inner(&self) -> &DefaultStack {
        self.0.as_ref().expect("it is in use")
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        let _ = IDLE.try_with(|idle| {
            let idle = &mut *idle.borrow_mut();
            idle.extend(self.0.take().filter(|_| idle.len() < MOST_IDLE));
        });
    }
}

// SAFETY: it passes everything on.
unsafe impl stack::Stack for Stack {
    fn base(&self) -> StackPointer {
        self.inner().base()
    }

    fn limit(&self) -> StackPointer {
        self.inner().limit()
    }

    fn teb_fields(&self) -> StackTebFields {
        self.inner().teb_fields()
    }

    fn update_teb_fields(&mut self, limit: usize, guaranteed: usize) {
        self.0.as_mut().expect("it is in use").update_teb_fields(limit, guaranteed);
    }
}
