//! The thread-local state that belongs to one stack, and changes when another takes over.

use std::cell::Cell;

use super::scheduler;
use crate::exception;
use crate::interrupt::{self, Masking};
use crate::stack::{self, Stack, Stretch};

/// The number of the main thread.
pub(super) const MAIN: u64 = 1;

thread_local! {
    static OWNER: Cell<u64> = const { Cell::new(MAIN) };
}

/// The number of the thread or the shelter that runs now. A thunk under evaluation holds it.
#[inline(always)]
pub(crate) fn owner() -> u64 {
    OWNER.get()
}

/// Dropping it puts the state back. It stays on the stack that it describes.
pub(super) struct Context {
    stretch: Stretch,
    is_exposed: bool,
    owner: u64,
    handlers: usize,
    pub masking: Masking,
}

impl Context {
    #[inline]
    pub fn save() -> Context {
        Context {
            stretch: stack::stretch(),
            is_exposed: stack::is_exposed(),
            owner: owner(),
            handlers: exception::handlers(),
            masking: interrupt::masking(),
        }
    }

    /// What a coroutine on this stack calls first.
    #[inline]
    pub fn starter(stack: &Stack, owner: u64, is_exposed: bool, masking: Masking) -> impl FnOnce() + use<> {
        let stretch = stack.stretch();
        move || drop(Context { stretch, is_exposed, owner, handlers: 0, masking })
    }
}

impl Drop for Context {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it is the stack that this runs on, and whoever resumed it sets their own when it is left.
        unsafe { stack::set_stretch(self.stretch) };
        stack::set_exposed(self.is_exposed);
        OWNER.set(self.owner);
        exception::set_handlers(self.handlers);
        interrupt::set_masking(self.masking);
    }
}

/// Runs the body of a handler's scope: another thread's exception unwinds the stack up to here.
#[inline]
pub(crate) fn exposed<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            stack::set_exposed(self.0);
        }
    }
    let _outer = scheduler::has_forked().then(|| Restore(stack::set_exposed(true)));
    work()
}
