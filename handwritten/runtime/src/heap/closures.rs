//! The parts of the code that rustc compiles anew for each thunk and each function value of a program.
//!
//! They are macros, since every generic function would be one more copy for each: GHC has over 100,000. For the same
//! reason handles pass through them as bare words.

use std::mem;

use super::{Code, Info};

/// The payload of a closure that was given its own clones of some variables.
#[repr(C)]
pub(crate) struct WithCaptures<Captures, Body> {
    pub captures: Captures,
    pub body: Body,
}

impl<Captures, Body> WithCaptures<Captures, Body> {
    /// Closures that keep nothing more share the code that drops their captures.
    pub const fn info(code: Code) -> Info {
        if is_empty::<Body>() { Info::new::<Captures>(code) } else { Info::new::<Self>(code) }
    }
}

pub(crate) const fn is_empty<T>() -> bool {
    size_of::<T>() == 0 && !mem::needs_drop::<T>()
}

/// A pointer to the payload of an object.
macro_rules! payload_of {
    ($object:ident as $ty:ty) => {
        $object.add(1) as *mut $ty
    };
}

/// A new object with a count of one.
macro_rules! object_with {
    ($value:expr => $ty:ty, $info:expr) => {{
        let object =
            $crate::heap::allocate_header(const { $crate::heap::words_for::<$ty>() }, const { &$info });
        std::ptr::write($crate::heap::closures::payload_of!(object as $ty), $value);
        object
    }};
}

/// The handle that takes over the reference of a word.
macro_rules! from_word {
    ($word:ident as $ty:ty) => {
        std::ptr::read(&raw const $word as *const $ty)
    };
}

/// The erased handle that takes over the reference of another.
macro_rules! to_any {
    ($value:expr => $ty:ty) => {{
        let mut word = std::ptr::null_mut::<$crate::heap::Header>();
        std::ptr::write(&raw mut word as *mut $ty, $value);
        std::mem::transmute::<*mut $crate::heap::Header, $crate::Any>(word)
    }};
}

pub(crate) use {from_word, object_with, payload_of, to_any};
