//! The memory behind the free lists, and giving it back when a thread ends.
//!
//! Handles can outlive that moment: another thread-local may hold some, and a leaked one may have lent its
//! value to another thread for good. So a chunk goes back only when all of its cells have been seen free.

use std::alloc;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::{self, ManuallyDrop};
use std::ptr;

use super::{Header, heap, layout, system_allocate};
use crate::os;

const CHUNK_WORDS: usize = 8192;

struct ThreadEnd;

thread_local! {
    /// For each chunk, how many of its cells have not been taken off the free lists for good.
    static CHUNKS: RefCell<ManuallyDrop<BTreeMap<*mut usize, usize>>> =
        const { RefCell::new(ManuallyDrop::new(BTreeMap::new())) };
    static THREAD_END: ThreadEnd = const { ThreadEnd };
}

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        // The system takes a whole process back much faster.
        if !os::is_main_thread() {
            heap().is_ending.set(true);
            heap().has_chores.set(true);
            give_back();
        }
    }
}

/// How many bytes the free lists have ever needed at once.
pub(crate) fn size() -> usize {
    CHUNKS.with_borrow(|chunks| chunks.len()) * CHUNK_WORDS * size_of::<usize>()
}

pub(super) fn give_back_at_the_end() {
    // It fails if the end has come.
    let _ = THREAD_END.try_with(|_| ());
}

/// Cuts fresh memory into a list of free cells.
#[cold]
pub(super) extern "C" fn new_chunk(words: usize) -> *mut Header {
    give_back_at_the_end();
    let (chunk, cells) = (system_allocate(CHUNK_WORDS), CHUNK_WORDS / words);
    CHUNKS.with_borrow_mut(|chunks| chunks.insert(chunk, cells));
    let mut next = ptr::null_mut();
    for index in (0..cells).rev() {
        let cell = chunk.wrapping_add(index * words).cast::<*mut Header>();
        // SAFETY: the cell lies inside the chunk.
        unsafe { cell.write(next) };
        next = cell.cast();
    }
    next
}

/// Empties the free lists, and frees each chunk that has no cell left.
#[cold]
pub(super) fn give_back() {
    heap().waiting.borrow_mut().shrink_to_fit();
    CHUNKS.with_borrow_mut(|chunks| {
        for list in &heap().free {
            let mut cell = list.replace(ptr::null_mut());
            while !cell.is_null() {
                let (&chunk, left) =
                    chunks.range_mut(..=cell.cast()).next_back().expect("a cell lies in a chunk");
                // SAFETY: the first word of a free cell links to the next.
                cell = unsafe { cell.cast::<*mut Header>().read() };
                *left -= 1;
                if *left == 0 {
                    chunks.remove(&chunk);
                    // SAFETY: none of its cells is in use or on a list.
                    unsafe { alloc::dealloc(chunk.cast(), layout(CHUNK_WORDS)) };
                }
            }
        }
        if chunks.is_empty() {
            drop(mem::take(&mut **chunks));
        }
    });
}
