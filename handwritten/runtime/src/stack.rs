//! Room for deep recursion. Only the pages that are touched take memory.

use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::os;

/// Evaluation moves to a new segment when less than this is left.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 1 << 30;
/// What `catch` and `main` run on, unless they have this much already.
const LARGE_STACK: (usize, usize) = (4 << 30, 64 << 20);

/// No address has this bit.
const DETOUR: usize = 1 << (usize::BITS - 1);

thread_local! {
    /// The lowest address and the length of a stretch of stack that is known to have room below it. A signal
    /// handler may write the first.
    static ROOMY: (AtomicUsize, Cell<usize>) = const { (AtomicUsize::new(0), Cell::new(0)) };
}

#[inline(always)]
fn here() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

#[inline(always)]
pub(crate) fn has_room() -> bool {
    let (lowest, length) = ROOMY.with(|(lowest, length)| (lowest.load(Relaxed), length.get()));
    here().wrapping_sub(lowest) < length
}

/// Makes [`has_room`] fail until [`end_detour`]. So evaluation notices a signal without a test of its own.
pub(crate) fn begin_detour() {
    ROOMY.with(|(lowest, _)| lowest.fetch_or(DETOUR, Relaxed));
}

pub(crate) fn end_detour() {
    ROOMY.with(|(lowest, _)| lowest.fetch_and(!DETOUR, Relaxed));
}

/// Runs `work` where [`has_room`] holds.
#[cold]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    on_stack(2 * RED_ZONE, SEGMENT, work)
}

pub(crate) fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    on_stack(LARGE_STACK.1, LARGE_STACK.0, work)
}

/// A new stack leaves most of a limited address space to the heap.
fn on_stack<T>(needed: usize, size: usize, work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left >= needed) {
        return measured(work);
    }
    stacker::grow(size.min(os::address_space() / 4).max(4 * RED_ZONE), || measured(work))
}

fn replace_stretch((new_lowest, new_length): (usize, usize)) -> (usize, usize) {
    ROOMY.with(|(lowest, length)| {
        let old = lowest.update(Relaxed, Relaxed, |old| old & DETOUR | new_lowest);
        (old & !DETOUR, length.replace(new_length))
    })
}

fn measured<T>(work: impl FnOnce() -> T) -> T {
    struct Restore((usize, usize));
    impl Drop for Restore {
        fn drop(&mut self) {
            replace_stretch(self.0);
        }
    }
    let length = stacker::remaining_stack().unwrap_or(0).saturating_sub(RED_ZONE);
    // The stretch reaches a little above this frame, in case `work` is inlined into it.
    let _outer = Restore(replace_stretch((here() - length, length + RED_ZONE / 64)));
    work()
}
