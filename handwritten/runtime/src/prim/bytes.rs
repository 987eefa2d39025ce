//! Byte arrays. They never move, and every access is checked.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use std::ptr;

use super::address;
use crate::{Failure, Int, Native, Outcome, Unit, Word, fail, int, newtype, unit};

/// What `ByteArray#` and `MutableByteArray#` are made of.
#[repr(transparent)]
pub struct Bytes(Native<Block>);
newtype!(Bytes);

#[derive(Debug)]
struct Block {
    start: *mut u8,
    /// At most the size of the layout.
    length: Cell<usize>,
    layout: Layout,
    is_pinned: bool,
}

/// GHC reports an array of this size as pinned, however it was made.
const LARGE: usize = 3277;

/// In GHC a dead pinned array stays readable until the next collection, and real code counts on that. So ours stay
/// until this many bytes of them have died later, which is the size of GHC's nursery. Valgrind should see such reads.
const GRACE: usize = if cfg!(feature = "system-allocator") { 0 } else { 1 << 20 };

thread_local! {
    /// The oldest first, and their bytes in all.
    static DEAD: RefCell<(VecDeque<Memory>, usize)> = const { RefCell::new((VecDeque::new(), 0)) };
}

struct Memory(*mut u8, Layout);

impl Drop for Memory {
    fn drop(&mut self) {
        // SAFETY: `allocate` made it with this layout, and its block is gone.
        unsafe { alloc::dealloc(self.0, self.1) }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        let memory = Memory(self.start, self.layout);
        if self.is_pinned && self.layout.size() <= GRACE {
            // At the end of the thread it is freed at once.
            let _ = DEAD.try_with(|dead| {
                let (queue, bytes) = &mut *dead.borrow_mut();
                *bytes += memory.1.size();
                queue.push_back(memory);
                while *bytes > GRACE {
                    *bytes -= queue.pop_front().map_or(0, |oldest| oldest.1.size());
                }
            });
        }
    }
}

impl Bytes {
    fn allocate(length: i64, alignment: i64, is_pinned: bool) -> Bytes {
        // As in GHC, a whole word can be read at the end.
        let size = usize::try_from(length).ok().and_then(|it| it.max(1).checked_next_multiple_of(8));
        let alignment = (alignment.max(16) as usize).next_power_of_two();
        let layout = size.and_then(|size| Layout::from_size_align(size, alignment).ok());
        let Some(layout) = layout else { return too_large() };
        // SAFETY: the size is not zero.
        let start = unsafe { alloc::alloc_zeroed(layout) };
        if start.is_null() {
            return too_large();
        }
        Bytes(Native::new(Block { start, length: Cell::new(length as usize), layout, is_pinned }))
    }

    /// The address of `size` bytes at an offset. It is valid while the handle lives.
    #[inline(always)]
    pub(crate) fn at(&self, offset: i64, size: usize) -> *mut u8 {
        let block = self.0.get();
        if (offset as usize).checked_add(size).is_none_or(|end| end > block.layout.size()) {
            out_of_bounds();
        }
        block.start.wrapping_add(offset as usize)
    }

    /// A copy of the bytes.
    pub fn to_vec(&self) -> Vec<u8> {
        let length = self.0.get().length.get();
        // SAFETY: the block has so many bytes, and nothing runs meanwhile.
        unsafe { std::slice::from_raw_parts(self.at(0, length), length) }.to_vec()
    }
}

impl From<&[u8]> for Bytes {
    fn from(bytes: &[u8]) -> Bytes {
        let array = Bytes::allocate(bytes.len() as i64, 0, false);
        // SAFETY: the new block has room for them.
        unsafe { ptr::copy(bytes.as_ptr(), array.at(0, bytes.len()), bytes.len()) };
        array
    }
}

#[cold]
fn too_large() -> Bytes {
    fail(Failure::ErrorCall, "a byte array of this size cannot be allocated")
}

#[cold]
fn out_of_bounds() {
    fail(Failure::ErrorCall, "an unchecked access lies outside its byte array")
}

pub fn new(length: Int, _: Unit) -> Outcome<Bytes> {
    Outcome::outcome(Bytes::allocate(length.get(), 0, false))
}

pub fn new_pinned(length: Int, alignment: Int, _: Unit) -> Outcome<Bytes> {
    Outcome::outcome(Bytes::allocate(length.get(), alignment.get(), true))
}

#[inline(always)]
pub fn size(array: Bytes) -> Int {
    int(array.0.get().length.get() as i64)
}

pub fn is_pinned(array: Bytes) -> Int {
    int((array.0.get().is_pinned || array.0.get().layout.size() >= LARGE).into())
}

#[inline(always)]
pub fn contents(array: Bytes) -> Word {
    address::of(array.0.get().start)
}

pub fn same(left: Bytes, right: Bytes) -> Int {
    int((left.0.get().start == right.0.get().start).into())
}

pub fn shrink(array: Bytes, length: Int, _: Unit) -> Unit {
    let length = length.get() as usize;
    array.0.get().length.update(|old| old.min(length));
    unit()
}

/// The two may overlap.
pub fn copy(from: Bytes, start: Int, to: Bytes, offset: Int, count: Int, _: Unit) -> Unit {
    let count = count.get().max(0) as usize;
    // SAFETY: `at` checks both ranges.
    unsafe { ptr::copy(from.at(start.get(), count), to.at(offset.get(), count), count) };
    unit()
}

pub fn fill(array: Bytes, offset: Int, count: Int, byte: Int, _: Unit) -> Unit {
    let (count, byte) = (count.get().max(0) as usize, byte.get() as u8);
    // SAFETY: `at` checks the range.
    unsafe { array.at(offset.get(), count).write_bytes(byte, count) };
    unit()
}

/// The difference of the first two bytes that differ, as C's `memcmp` gives it.
pub fn compare(left: Bytes, start: Int, right: Bytes, offset: Int, count: Int) -> Int {
    let count = count.get().max(0) as usize;
    let starts = [left.at(start.get(), count), right.at(offset.get(), count)];
    // SAFETY: `at` checks both ranges, and nothing runs while they are borrowed.
    let [left, right] = starts.map(|start| unsafe { std::slice::from_raw_parts(start, count) });
    let difference = left.iter().zip(right).find(|(left, right)| left != right);
    int(difference.map_or(0, |(&left, &right)| i64::from(left) - i64::from(right)))
}
