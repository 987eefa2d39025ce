//! It counts all of the process's memory, so it is the only test here.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use hs_to_rust_runtime::{Int, List, constant, int};

struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);

// SAFETY: it passes everything on.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        IN_USE.fetch_add(layout.size(), SeqCst);
        // SAFETY: the caller promises the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), SeqCst);
        // SAFETY: the caller promises the same.
        unsafe { System.dealloc(memory, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_thread_gives_its_memory_back() {
    thread_local! {
        static EARLY: RefCell<Vec<List<Int>>> = const { RefCell::new(Vec::new()) };
        static LATE: RefCell<Vec<List<Int>>> = const { RefCell::new(Vec::new()) };
    }
    let work = || {
        // Whatever the order of their destructors, one of the two holds handles past the runtime's.
        EARLY.with_borrow_mut(Vec::clear);
        let numbers = || (0..5000).map(int).collect::<List<_>>();
        EARLY.set(vec![numbers(), numbers()]);
        LATE.set(vec![numbers()]);
        assert_eq!(constant(numbers).iter().count(), 5000);
    };
    let in_use_after = |threads| {
        (0..threads).for_each(|_| std::thread::spawn(work).join().unwrap());
        IN_USE.load(SeqCst)
    };
    let before = in_use_after(1);
    // The test harness allocates a little meanwhile. A single chunk is 64 KiB.
    assert!(in_use_after(20).saturating_sub(before) < 2000);
}
