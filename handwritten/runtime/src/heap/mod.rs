//! Counted objects: their header, size-class free lists, and dropping without deep recursion.
//!
//! Memory on the free lists is reused by the thread, and goes back when that ends. The functions that are
//! `extern "C"` cannot unwind, which spares each allocation and each drop its cleanup code.

mod chunks;
pub(crate) mod closures;

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::mem::{self, ManuallyDrop};
use std::{process, ptr};

pub(crate) use chunks::size;

use crate::Any;

const WORD: usize = size_of::<usize>();
/// Objects of fewer words than this come from the free lists.
const POOLED_WORDS: usize = if cfg!(feature = "system-allocator") { 1 } else { 32 };
/// Deeper objects wait in a queue, so that dropping a long list needs little stack.
const MAX_DROP_DEPTH: usize = 128;

/// Precedes the payload of every object.
#[repr(C)]
pub(crate) struct Header {
    pub count: u32,
    words: u16,
    pub state: State,
    pub info: &'static Info,
}

/// Of a thunk. Other objects stay `Pending`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum State {
    Pending,
    /// Under evaluation; the payload is the number of the thread or shelter that does it.
    Running,
    /// The same, and another thread waits for it.
    Awaited,
    /// A knot that has no value yet; the payload is empty.
    Untied,
    /// The payload is a handle: the value, or the thunk that took over the evaluation.
    Done,
    /// The payload is the exception.
    Failed,
}

/// What all objects with one type of payload share.
pub(crate) struct Info {
    pub drop_payload: unsafe fn(*mut ()),
    pub code: Code,
    /// How many arguments a function takes.
    pub arity: usize,
}

#[derive(Clone, Copy)]
pub(crate) union Code {
    /// Gives the index of the constructor of a value that is no function.
    pub tag: unsafe fn(*mut Header) -> i64,
    /// Runs a pending thunk for the evaluation of the second, which may be the same, or null if the first is
    /// not shared.
    pub thunk: unsafe fn(*mut Header, *mut Header) -> Any,
    /// Stands for a Rust function that takes the function value, and then as many handles as its arity.
    pub function: *const (),
}

impl Info {
    pub const fn new<T>(code: Code) -> Info {
        // Most closures of a program share one function, and the others need no wrapper for rustc to compile.
        let drop_payload = if mem::needs_drop::<T>() {
            // SAFETY: all thin pointers are passed alike.
            unsafe { mem::transmute::<unsafe fn(*mut T), unsafe fn(*mut ())>(ptr::drop_in_place::<T>) }
        } else {
            ptr::drop_in_place::<()>
        };
        Info { drop_payload, code, arity: 0 }
    }

    #[inline]
    pub const fn plain<T>() -> &'static Info {
        const { &Info::new::<T>(Code { tag: |_| 0 }) }
    }

    #[inline]
    pub const fn kind<K>() -> &'static Info {
        const { &Info::new::<K>(Code { tag: variant_index::<K> }) }
    }
}

/// Nothing is known of the layout of `K`, and hashing is the one safe way to see its discriminant.
unsafe fn variant_index<K>(object: *mut Header) -> i64 {
    struct Index(u64);
    impl Hasher for Index {
        fn finish(&self) -> u64 {
            self.0
        }
        #[inline]
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.try_into().map_or(0, u64::from_ne_bytes);
        }
    }
    let mut index = Index(0);
    // SAFETY: an object's info names the type of its payload.
    mem::discriminant(unsafe { &*payload::<K>(object) }).hash(&mut index);
    index.0 as i64
}

#[inline(always)]
pub(crate) fn payload<T>(object: *mut Header) -> *mut T {
    object.wrapping_add(1).cast()
}

struct Heap {
    free: [Cell<*mut Header>; POOLED_WORDS],
    drop_depth: Cell<usize>,
    /// The outermost drop has more to do: objects wait, or the thread is ending.
    has_chores: Cell<bool>,
    is_ending: Cell<bool>,
    /// Has no destructor, so that handles can be dropped while a thread ends.
    waiting: RefCell<ManuallyDrop<Vec<*mut Header>>>,
}

thread_local! {
    static HEAP: Heap = const {
        Heap {
            free: [const { Cell::new(ptr::null_mut()) }; POOLED_WORDS],
            drop_depth: Cell::new(0),
            has_chores: Cell::new(false),
            is_ending: Cell::new(false),
            waiting: RefCell::new(ManuallyDrop::new(Vec::new())),
        }
    };
}

/// The closure is this small so that it is always inlined.
#[inline(always)]
fn heap() -> &'static Heap {
    // SAFETY: the heap has no destructor, and it is not `Sync`, so the reference stays on its thread.
    unsafe { &*HEAP.with(ptr::from_ref) }
}

/// A new object with a count of one. It has room for a handle at least, as a thunk needs for its result.
#[inline(always)]
pub(crate) fn allocate<T>(info: &'static Info, value: T) -> *mut Header {
    let object = allocate_header(const { words_for::<T>() }, info);
    // SAFETY: the object has room for a `T`, at word alignment.
    unsafe { payload::<T>(object).write(value) };
    object
}

pub(crate) const fn words_for<T>() -> usize {
    assert!(align_of::<T>() <= WORD && size_of::<T>() < WORD * 60_000, "box this value first");
    let payload = size_of::<T>().div_ceil(WORD);
    size_of::<Header>() / WORD + if payload == 0 { 1 } else { payload }
}

#[inline]
pub(crate) extern "C" fn allocate_header(words: usize, info: &'static Info) -> *mut Header {
    let object = if words < POOLED_WORDS {
        let list = &heap().free[words];
        let object = if list.get().is_null() { chunks::new_chunk(words) } else { list.get() };
        // SAFETY: the first word of a free cell links to the next.
        list.set(unsafe { object.cast::<*mut Header>().read() });
        object
    } else {
        system_allocate(words).cast()
    };
    // SAFETY: the cell is ours, and larger than a header.
    unsafe { object.write(Header { count: 1, words: words as u16, state: State::Pending, info }) };
    object
}

fn layout(words: usize) -> Layout {
    Layout::array::<usize>(words).expect("objects are small")
}

extern "C" fn system_allocate(words: usize) -> *mut usize {
    // SAFETY: the size is not zero.
    let memory = unsafe { alloc::alloc(layout(words)) };
    if memory.is_null() {
        alloc::handle_alloc_error(layout(words));
    }
    memory.cast()
}

/// Counts one more reference.
///
/// # Safety
/// The object is alive.
#[inline(always)]
pub(crate) unsafe fn retain(object: *mut Header) {
    // SAFETY: only this thread can reach the object.
    let count = unsafe { &mut (*object).count };
    // SAFETY: it is alive. So LLVM can drop a clone that is released at once.
    unsafe { std::hint::assert_unchecked(*count > 0) };
    *count = count.wrapping_add(1);
    if *count == 0 {
        process::abort();
    }
}

/// # Safety
/// The caller gives up a reference to the object.
#[inline(always)]
pub(crate) unsafe fn release(object: *mut Header) {
    // SAFETY: that reference has kept it alive.
    unsafe {
        (*object).count -= 1;
        if (*object).count == 0 {
            destroy(object);
        }
    }
}

/// # Safety
/// Nothing refers to the object, and its payload is dropped or moved out.
#[inline]
pub(crate) unsafe fn free(object: *mut Header) {
    // SAFETY: the header has the size.
    unsafe { free_words(object, usize::from((*object).words)) }
}

/// # Safety
/// As for [`free`], and the object was allocated for a value with the size of a `T`.
#[inline(always)]
pub(crate) unsafe fn free_holding<T>(object: *mut Header) {
    // SAFETY: `allocate` chose this size.
    unsafe { free_words(object, const { words_for::<T>() }) }
}

/// # Safety
/// As for [`free`], and the object has so many words.
#[inline]
pub(crate) unsafe fn free_words(object: *mut Header, words: usize) {
    // SAFETY: the caller gives the cell up.
    unsafe {
        if words < POOLED_WORDS {
            object.cast::<*mut Header>().write(heap().free[words].replace(object));
        } else {
            alloc::dealloc(object.cast(), layout(words));
        }
    }
}

/// # Safety
/// The last reference to the object is gone.
#[inline(never)]
unsafe extern "C" fn destroy(object: *mut Header) {
    let (heap, depth) = (heap(), heap().drop_depth.get());
    if depth == MAX_DROP_DEPTH {
        heap.has_chores.set(true);
        chunks::give_back_at_the_end();
        return heap.waiting.borrow_mut().push(object);
    }
    heap.drop_depth.set(depth + 1);
    // SAFETY: nothing refers to this object, nor to those that wait.
    unsafe {
        ((*object).info.drop_payload)(payload(object));
        free(object);
        if depth == 0 && heap.has_chores.get() {
            while let Some(next) = { heap.waiting.borrow_mut().pop() } {
                destroy(next);
            }
            heap.has_chores.set(heap.is_ending.get());
            if heap.is_ending.get() {
                chunks::give_back();
            }
        }
    }
    heap.drop_depth.set(depth);
}
