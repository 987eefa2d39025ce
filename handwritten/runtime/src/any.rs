//! The word inside every handle.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::{fmt, hint, ptr};

use crate::heap::{self, Header, Info};
use crate::macros::Nullary;
use crate::thunk;

const IMMEDIATE: usize = 0b01;
pub(crate) const THUNK: usize = 0b10;
/// Of a pointer in an `Outcome`.
const MARK: usize = 0b100;

/// Constructors with a higher index live on the heap even without fields.
const SMALL_TAGS: usize = 256;
/// So do those of enums with more words than this.
const SMALL_ENUM_WORDS: usize = 64;

/// `TAGS[n..]` reads as the [`Nullary`] variant with the tag `n`, of any small enum.
static TAGS: [usize; SMALL_TAGS + SMALL_ENUM_WORDS] = {
    let mut tags = [0; SMALL_TAGS + SMALL_ENUM_WORDS];
    let mut tag = 0;
    while tag < SMALL_TAGS {
        tags[tag] = tag;
        tag += 1;
    }
    tags
};

/// A value whose type is erased, because Rust's types cannot say it.
///
/// The low bits tell what the word holds: `_1` a 63-bit number, `00` a pointer to a value, `10` a
/// pointer to a thunk. Forcing overwrites a thunk pointer with the value; nothing else changes the word of
/// any type but `Outcome`.
#[repr(transparent)]
pub struct Any(Cell<*mut Header>);

impl Any {
    #[inline(always)]
    pub(crate) const fn immediate(number: i64) -> Any {
        Any(Cell::new(ptr::without_provenance_mut((number << 1) as usize | IMMEDIATE)))
    }

    #[inline(always)]
    pub(crate) fn boxed<T: 'static>(value: T) -> Any {
        Any::from_value(heap::allocate(Info::plain::<T>(), value))
    }

    /// Takes over one reference.
    #[inline(always)]
    pub(crate) fn from_value(object: *mut Header) -> Any {
        Any(Cell::new(object))
    }

    /// A function that captures nothing needs no object.
    #[inline(always)]
    pub(crate) fn from_info(info: &'static Info) -> Any {
        Any(Cell::new(ptr::from_ref(info).cast::<Header>().cast_mut().wrapping_byte_add(IMMEDIATE)))
    }

    /// Forces a function, and gives what all functions with its code share.
    ///
    /// # Safety
    /// The value is a function.
    #[inline(always)]
    pub(crate) unsafe fn info(&self) -> &'static Info {
        // SAFETY: a function is an object, or comes from `from_info`.
        unsafe {
            match self.immediate_bits() {
                Some(_) => &*self.0.get().wrapping_byte_sub(IMMEDIATE).cast::<Info>(),
                None => (*self.0.get()).info,
            }
        }
    }

    /// Takes over one reference.
    #[inline(always)]
    pub(crate) fn from_thunk(object: *mut Header) -> Any {
        Any(Cell::new(object.wrapping_byte_add(THUNK)))
    }

    #[inline(always)]
    pub(crate) fn bits(&self) -> usize {
        self.0.get().addr()
    }

    #[inline(always)]
    pub(crate) fn is_thunk(&self) -> bool {
        self.bits() & (THUNK | IMMEDIATE) == THUNK
    }

    /// Meaningless for an immediate.
    #[inline(always)]
    pub(crate) fn object(&self) -> *mut Header {
        // `map_addr` would take two more instructions, on each clone and each drop.
        ptr::with_exposed_provenance_mut(self.0.get().expose_provenance() & !(THUNK | MARK))
    }

    #[inline(always)]
    pub(crate) fn is_marked(&self) -> bool {
        self.bits() & (MARK | IMMEDIATE) == MARK
    }

    /// Makes a thunk pass for a value.
    #[inline(always)]
    pub(crate) fn mark_if_thunk(self) -> Any {
        if self.is_thunk() { Any(Cell::new(self.into_object().wrapping_byte_add(MARK))) } else { self }
    }

    /// # Safety
    /// Nothing borrows from the old value.
    pub(crate) unsafe fn replace(&self, value: Any) -> Any {
        self.0.swap(&value.0);
        value
    }

    /// Gives up the reference without counting down.
    #[inline(always)]
    pub(crate) fn into_object(self) -> *mut Header {
        ManuallyDrop::new(self).object()
    }

    /// The thunk is passed by value, so that the compiler can keep the handle in a register.
    #[inline(always)]
    pub(crate) fn force(&self) {
        if self.is_thunk() {
            // SAFETY: the word owns a reference, and gives it up to one of the two calls for one to the value.
            self.0.set(unsafe {
                let value = thunk::evaluate(self.object());
                if value.is_null() { thunk::known_value(Any(Cell::new(self.0.get()))) } else { value }
            });
        }
    }

    /// Gives up the reference without counting down. The word is never null.
    #[inline(always)]
    pub(crate) fn into_word(self) -> *mut Header {
        ManuallyDrop::new(self).0.get()
    }

    /// How many handles share the object. What is no object has them without number.
    pub(crate) fn references(&self) -> usize {
        // SAFETY: the word keeps the object alive.
        if self.bits() & IMMEDIATE == 0 { unsafe { (*self.object()).count as usize } } else { usize::MAX }
    }

    /// Like `force`, and cheaper.
    #[inline(always)]
    pub(crate) fn forced(self) -> Any {
        if self.is_thunk() { thunk::evaluate_owned(self) } else { self }
    }

    /// Forces the value, and gives the whole word if that is an immediate.
    #[inline(always)]
    pub(crate) fn immediate_bits(&self) -> Option<usize> {
        if self.bits() & IMMEDIATE == 0 {
            self.force();
        }
        (self.bits() & IMMEDIATE != 0).then(|| self.bits())
    }

    /// Forces the value, and gives its number if it is an immediate.
    #[inline(always)]
    pub(crate) fn small(&self) -> Option<i64> {
        self.immediate_bits().map(|bits| bits as i64 >> 1)
    }

    /// Like `immediate_bits`, for a number, which seldom is anything else.
    #[inline(always)]
    pub(crate) fn number_bits(&self) -> Option<usize> {
        if self.bits() & IMMEDIATE != 0 {
            return Some(self.bits());
        }
        hint::cold_path();
        self.immediate_bits()
    }

    /// `None` unless the lowest bit is set.
    #[inline(always)]
    pub(crate) fn from_immediate_bits(bits: usize) -> Option<Any> {
        (bits & IMMEDIATE != 0).then(|| Any(Cell::new(ptr::without_provenance_mut(bits))))
    }

    /// # Safety
    /// The value is evaluated, and is a boxed `T` or has its layout.
    #[inline(always)]
    pub(crate) unsafe fn payload<T>(&self) -> &T {
        // SAFETY: an evaluated word never changes, so the object outlives the borrow.
        unsafe { &*heap::payload::<T>(self.0.get()) }
    }

    /// # Safety
    /// The result is used only as a value of a type whose constructors are the variants of `K`.
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn from_kind<K: 'static>(kind: K) -> Any {
        Any::from_value(heap::allocate(Info::kind::<K>(), kind))
    }

    /// # Safety
    /// As for [`Any::from_kind`].
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn from_nullary_kind<K: 'static>(Nullary { kind, tag }: Nullary<K>) -> Any {
        if tag < SMALL_TAGS && size_of::<K>() <= SMALL_ENUM_WORDS * size_of::<usize>() {
            Any::immediate(tag as i64)
        } else {
            // SAFETY: the caller promises the same.
            unsafe { Any::from_kind(ManuallyDrop::into_inner(kind)) }
        }
    }

    /// `clone`, under a name that no trait in a macro's caller can take over.
    #[doc(hidden)]
    #[inline(always)]
    pub fn duplicate(&self) -> Any {
        self.clone()
    }

    /// Forces the value, and gives the index of its constructor. For what is no data type, that is some number.
    #[inline]
    pub(crate) fn tag(&self) -> i64 {
        self.small().unwrap_or_else(|| {
            let object = self.object();
            // SAFETY: the word is evaluated, and the code of a value that is no function reads its tag.
            unsafe {
                if !self.is_marked() && (*object).info.arity == 0 {
                    ((*object).info.code.tag)(object)
                } else {
                    0
                }
            }
        })
    }

    /// # Safety
    /// The value was made from a `K`, or from the same enum at other type arguments.
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn kind<K>(&self) -> &K {
        // SAFETY: `from_nullary_kind` makes an immediate only where `TAGS` can stand for the enum.
        unsafe {
            match self.small() {
                Some(tag) => &*TAGS.as_ptr().add(tag as usize).cast::<K>(),
                None => self.payload(),
            }
        }
    }

    /// # Safety
    /// As for [`Any::kind`].
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn into_kind<K: Clone>(self) -> K {
        // SAFETY: a value that is no immediate is a boxed `K`, and an immediate has no fields to own.
        unsafe {
            let value = self.forced();
            if value.bits() & IMMEDIATE == 0 { value.into_payload() } else { ptr::read(value.kind::<K>()) }
        }
    }

    /// Moves the payload out if this is the last reference, and clones it otherwise.
    ///
    /// # Safety
    /// As for [`Any::payload`].
    #[inline(always)]
    pub(crate) unsafe fn into_payload<T: Clone>(self) -> T {
        // SAFETY: with a count of one, nothing else can see the payload.
        unsafe {
            if (*self.0.get()).count == 1 {
                let object = ManuallyDrop::new(self).0.get();
                let value = heap::payload::<T>(object).read();
                heap::free_holding::<T>(object);
                value
            } else {
                // Cloning may run any code, which may drop the other references. So this one goes last.
                let this = ManuallyDrop::new(self);
                let value = this.payload::<T>().clone();
                heap::release(this.0.get());
                value
            }
        }
    }
}

impl Clone for Any {
    #[inline]
    fn clone(&self) -> Any {
        if self.bits() & IMMEDIATE == 0 {
            // SAFETY: the word keeps the object alive, and only this thread can reach it.
            unsafe { heap::retain(self.object()) };
        }
        Any(Cell::new(self.0.get()))
    }
}

impl Drop for Any {
    #[inline]
    fn drop(&mut self) {
        if self.bits() & IMMEDIATE == 0 {
            // SAFETY: the word owns one reference.
            unsafe { heap::release(self.object()) };
        }
    }
}

impl fmt::Debug for Any {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("<erased>")
    }
}

crate::value::impl_value!(Any []);
