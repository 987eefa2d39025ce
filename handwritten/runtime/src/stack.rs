//! Room for deep recursion. Only the pages that are touched take memory.

use std::cell::Cell;

/// Evaluation moves to a new segment when less than this is left.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 1 << 30;
/// What `catch` and `main` run on, unless they have this much already.
const LARGE_STACK: (usize, usize) = (4 << 30, 64 << 20);

thread_local! {
    /// The lowest address and the length of a stretch of stack that is known to have room below it.
    static ROOMY: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

#[inline(always)]
fn here() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

#[inline(always)]
pub(crate) fn has_room() -> bool {
    let (lowest, length) = ROOMY.get();
    here().wrapping_sub(lowest) < length
}

/// Runs `work` where [`has_room`] holds.
#[cold]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(2 * RED_ZONE, SEGMENT, || measured(work))
}

pub(crate) fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(LARGE_STACK.1, LARGE_STACK.0, || measured(work))
}

fn measured<T>(work: impl FnOnce() -> T) -> T {
    struct Restore((usize, usize));
    impl Drop for Restore {
        fn drop(&mut self) {
            ROOMY.set(self.0);
        }
    }
    let length = stacker::remaining_stack().unwrap_or(0).saturating_sub(RED_ZONE);
    // The stretch reaches a little above this frame, in case `work` is inlined into it.
    let _outer = Restore(ROOMY.replace((here() - length, length + RED_ZONE / 64)));
    work()
}
