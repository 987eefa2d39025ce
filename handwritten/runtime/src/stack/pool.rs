//! The stacks of threads and shelters.
//!
//! Strict recursion has no checks, so each stack is a large reservation. Linux allows a process about 65,000
//! mappings, and neighbours count as one unless a guard parts them. So only the stacks that ran lately have a
//! guard, and none is unmapped before its system thread ends. Since 6.13, Linux also has guards that part nothing.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::mem::{self, ManuallyDrop};
use std::rc::{Rc, Weak};
use std::{io, process, ptr};

use corosensei::stack::StackPointer;
use corosensei::stack::valgrind::ValgrindStackRegistration;

use super::{RED_ZONE, Stretch};
use crate::os;

/// While it is open, it has room for the calls that close it.
const GUARD: usize = 64 << 10;
const MOST_GUARDS: usize = 16_000;
/// Further idle stacks give their memory back.
const MOST_WARM: usize = 64;
/// Further stacks get a guard that stays, if the system has those.
const MOST_PLAIN: usize = 4_000;
const SMALLEST: usize = 4 * RED_ZONE;

pub(super) struct Mapping {
    start: *mut libc::c_void,
    size: usize,
    is_guarded: Cell<bool>,
    this: Weak<Mapping>,
    _registration: ValgrindStackRegistration,
}

#[derive(Default)]
struct Pool {
    warm: Vec<Rc<Mapping>>,
    cold: Vec<Rc<Mapping>>,
    /// The oldest comes first.
    guarded: VecDeque<Weak<Mapping>>,
    count: usize,
}

impl Drop for Pool {
    fn drop(&mut self) {
        // The system takes a whole process back much faster.
        if os::is_main_thread() {
            self.cold.drain(..).for_each(mem::forget);
        }
    }
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

/// It goes back to the pool when it is dropped.
pub(crate) struct Stack(ManuallyDrop<Rc<Mapping>>);

impl Stack {
    #[inline]
    pub fn take() -> Stack {
        let pooled = POOL.try_with(|pool| {
            let pool = &mut *pool.borrow_mut();
            pool.warm.pop().or_else(|| pool.cold.pop()).unwrap_or_else(|| {
                pool.count += 1;
                Mapping::new(pool.count)
            })
        });
        Stack(ManuallyDrop::new(pooled.unwrap_or_else(|_| Mapping::new(0))))
    }

    /// Setting it puts the guard in place.
    #[inline]
    pub fn stretch(&self) -> Stretch {
        let unusable = GUARD + RED_ZONE;
        let (lowest, length) = (self.0.start.addr() + unusable, self.0.size - unusable);
        Stretch { lowest, length, mapping: Rc::as_ptr(&self.0) }
    }
}

impl Drop for Stack {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        let mapping = unsafe { ManuallyDrop::take(&mut self.0) };
        // If the system thread is ending, the stack is unmapped.
        let _ = POOL.try_with(|pool| {
            let pool = &mut *pool.borrow_mut();
            if pool.warm.len() < MOST_WARM {
                return pool.warm.push(mapping);
            }
            // SAFETY: nothing runs on it.
            unsafe { libc::madvise(mapping.start, mapping.size, libc::MADV_DONTNEED) };
            pool.cold.push(mapping);
        });
    }
}

// SAFETY: whoever switches to a stack sets its stretch first thing, which guards it.
unsafe impl corosensei::stack::Stack for Stack {
    #[inline]
    fn base(&self) -> StackPointer {
        self.limit().saturating_add(self.0.size)
    }

    #[inline]
    fn limit(&self) -> StackPointer {
        StackPointer::new(self.0.start.expose_provenance()).expect("no mapping starts at 0")
    }
}

impl Mapping {
    /// The more stacks there are, the smaller the next, so that millions fit into the address space.
    #[cold]
    fn new(count: usize) -> Rc<Mapping> {
        let wanted: usize = match count {
            ..256 => 4 << 30,
            256..32_768 => 256 << 20,
            _ => 16 << 20,
        };
        let share = os::address_space() / (64 * (1 + count / 8));
        // A little less than a power of two, so that its guard shares a page table with the top of the next.
        let mut size = wanted.min(share.next_power_of_two() / 2).max(SMALLEST) - GUARD;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        loop {
            // SAFETY: it asks for fresh memory.
            let start = unsafe {
                libc::mmap(ptr::null_mut(), size, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0)
            };
            if start != libc::MAP_FAILED {
                return Rc::new_cyclic(|this| Mapping {
                    start,
                    size,
                    is_guarded: Cell::new(advise(start, size, count > MOST_PLAIN)),
                    this: this.clone(),
                    _registration: ValgrindStackRegistration::new(start.cast(), size),
                });
            }
            size = (size + GUARD) / 2 - GUARD;
            if size < SMALLEST - GUARD {
                give_up();
            }
        }
    }

    #[inline]
    pub fn guard(&self) {
        if !self.is_guarded.get() {
            self.take_over_a_guard();
        }
    }

    #[cold]
    fn take_over_a_guard(&self) {
        let oldest = POOL.try_with(|pool| {
            let guarded = &mut pool.borrow_mut().guarded;
            guarded.push_back(self.this.clone());
            if guarded.len() > MOST_GUARDS { guarded.pop_front()?.upgrade() } else { None }
        });
        if let Ok(Some(oldest)) = oldest {
            oldest.set_guarded(false);
        }
        self.set_guarded(true);
    }

    fn set_guarded(&self, is_guarded: bool) {
        let access = if is_guarded { libc::PROT_NONE } else { libc::PROT_READ | libc::PROT_WRITE };
        // SAFETY: the guard is part of the mapping, and holds nothing.
        if unsafe { libc::mprotect(self.start, GUARD, access) } != 0 {
            give_up();
        }
        self.is_guarded.set(is_guarded);
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: no `Stack` has it.
        unsafe { libc::munmap(self.start, self.size) };
    }
}

/// Tells whether the stack has got a guard that stays.
#[cfg(target_os = "linux")]
fn advise(start: *mut libc::c_void, size: usize, wants_guard: bool) -> bool {
    const MADV_GUARD_INSTALL: libc::c_int = 102;
    // SAFETY: the mapping is fresh.
    unsafe {
        // A huge page for each thread would be too much.
        libc::madvise(start, size, libc::MADV_NOHUGEPAGE);
        wants_guard && libc::madvise(start, GUARD, MADV_GUARD_INSTALL) == 0
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut libc::c_void, _: usize, _: bool) -> bool {
    false
}

fn give_up() -> ! {
    eprintln!("no room for the stack of another thread: {}", io::Error::last_os_error());
    process::abort()
}
