//! Room for deep recursion. Only the pages that are touched take memory.

#[cfg_attr(windows, path = "pool_windows.rs")]
mod pool;

use std::cell::Cell;
use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize, compiler_fence};

pub(crate) use pool::Stack;

use crate::os;

/// Evaluation moves to a new segment when less than this is left.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 1 << 30;
/// What `catch` and `main` run on, unless they have this much already.
const LARGE_STACK: (usize, usize) = (4 << 30, 64 << 20);

/// No address has this bit.
const DETOUR: usize = 1 << (usize::BITS - 1);

/// A stretch of stack that is known to have room below it.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    lowest: usize,
    length: usize,
    /// Null unless the stack is one of the pool's, of which `stacker` knows nothing.
    mapping: *const pool::Mapping,
}

/// What a signal handler and the timer may write.
pub(crate) struct Alarm {
    lowest: AtomicUsize,
    is_raised: AtomicBool,
    has_ticked: AtomicBool,
}

struct Room {
    alarm: Alarm,
    length: Cell<usize>,
    /// The length, or 0 while evaluation is exposed.
    length_to_share: Cell<usize>,
    is_exposed: Cell<bool>,
    mapping: Cell<*const pool::Mapping>,
}

thread_local! {
    static ROOM: Room = const {
        Room {
            alarm: Alarm {
                lowest: AtomicUsize::new(0),
                is_raised: AtomicBool::new(false),
                has_ticked: AtomicBool::new(false),
            },
            length: Cell::new(0),
            length_to_share: Cell::new(0),
            is_exposed: Cell::new(false),
            mapping: Cell::new(ptr::null()),
        }
    };
}

#[inline(always)]
fn room() -> &'static Room {
    // SAFETY: it has no destructor, and it is not `Sync`, so the reference stays on its thread.
    unsafe { &*ROOM.with(ptr::from_ref) }
}

#[inline(always)]
fn here() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

#[inline(always)]
pub(crate) fn has_room() -> bool {
    here().wrapping_sub(room().alarm.lowest.load(Relaxed)) < room().length.get()
}

/// Like [`has_room`], for a thunk that others may see.
#[inline(always)]
pub(crate) fn has_room_to_share() -> bool {
    here().wrapping_sub(room().alarm.lowest.load(Relaxed)) < room().length_to_share.get()
}

/// Whether another thread's exception would unwind this stack, so that a shared thunk needs a shelter.
#[inline]
pub(crate) fn is_exposed() -> bool {
    room().is_exposed.get()
}

/// Gives the setting from before.
#[inline]
pub(crate) fn set_exposed(is_exposed: bool) -> bool {
    room().length_to_share.set(if is_exposed { 0 } else { room().length.get() });
    room().is_exposed.replace(is_exposed)
}

impl Alarm {
    fn raise(&self) {
        self.is_raised.store(true, SeqCst);
        self.lowest.fetch_or(DETOUR, SeqCst);
    }

    pub fn tick(&self) {
        self.has_ticked.store(true, SeqCst);
        self.raise();
    }
}

/// It is valid until this system thread has ended.
pub(crate) fn alarm() -> *const Alarm {
    &room().alarm
}

#[inline]
pub(crate) fn take_tick() -> bool {
    room().alarm.has_ticked.load(Relaxed) && room().alarm.has_ticked.swap(false, SeqCst)
}

/// Makes [`has_room`] fail until [`end_detour`]. So evaluation notices a signal without a test of its own.
pub(crate) fn begin_detour() {
    room().alarm.raise();
}

pub(crate) fn end_detour() {
    room().alarm.lowest.fetch_and(!DETOUR, SeqCst);
    room().alarm.is_raised.store(false, SeqCst);
}

#[inline(always)]
pub(crate) fn is_on_detour() -> bool {
    room().alarm.lowest.load(Relaxed) & DETOUR != 0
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
    let current = stretch();
    if !current.mapping.is_null() {
        if (needed.min(current.length / 2)..current.length).contains(&here().wrapping_sub(current.lowest)) {
            return work();
        }
        let mut stack = Stack::take();
        let _outer = Restore::after(stack.stretch());
        return corosensei::on_stack(&mut stack, work);
    }
    if stacker::remaining_stack().is_some_and(|left| left >= needed) {
        return measured(work);
    }
    stacker::grow(size.min(os::address_space() / 4).max(4 * RED_ZONE), || measured(work))
}

#[inline]
pub(crate) fn stretch() -> Stretch {
    let lowest = room().alarm.lowest.load(Relaxed) & !DETOUR;
    Stretch { lowest, length: room().length.get(), mapping: room().mapping.get() }
}

/// # Safety
/// The stack of the stretch lives until another stretch is set.
#[inline]
pub(crate) unsafe fn set_stretch(stretch: Stretch) {
    let room = room();
    room.alarm.lowest.store(stretch.lowest, Relaxed);
    // The store may have wiped out a signal's mark. A tick that is lost is followed by another.
    compiler_fence(SeqCst);
    if room.alarm.is_raised.load(Relaxed) {
        room.alarm.raise();
    }
    room.length.set(stretch.length);
    room.mapping.set(stretch.mapping);
    set_exposed(is_exposed());
    // SAFETY: the caller promises that it lives.
    if let Some(mapping) = unsafe { stretch.mapping.as_ref() } {
        mapping.guard();
    }
}

struct Restore(Stretch);

impl Restore {
    fn after(inner: Stretch) -> Restore {
        let outer = Restore(stretch());
        // SAFETY: both callers drop this before the stack.
        unsafe { set_stretch(inner) };
        outer
    }
}

impl Drop for Restore {
    fn drop(&mut self) {
        // SAFETY: it is the stack that this runs on.
        unsafe { set_stretch(self.0) };
    }
}

fn measured<T>(work: impl FnOnce() -> T) -> T {
    let length = stacker::remaining_stack().unwrap_or(0).saturating_sub(RED_ZONE);
    // The stretch reaches a little above this frame, in case `work` is inlined into it.
    let inner = Stretch { lowest: here() - length, length: length + RED_ZONE / 64, mapping: ptr::null() };
    let _outer = Restore::after(inner);
    work()
}
