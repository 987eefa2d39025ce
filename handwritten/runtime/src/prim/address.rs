//! Raw memory. An address is a `Word`.
//!
//! # Safety
//! Each `unsafe` function needs the memory that it reads or writes to be valid.
#![allow(clippy::missing_safety_doc)]

use std::ptr;

use crate::{Int, Outcome, Unit, Value, Word, int, unit};

/// An `Addr#` literal.
#[inline(always)]
pub fn address(bytes: &'static [u8]) -> Word {
    of(bytes.as_ptr())
}

#[inline(always)]
pub(crate) fn of(pointer: *const u8) -> Word {
    Word::from(pointer.expose_provenance() as u64)
}

#[inline(always)]
pub(crate) fn pointer(address: &Word) -> *mut u8 {
    ptr::with_exposed_provenance_mut(address.get() as usize)
}

#[inline(always)]
pub fn plus(address: Word, offset: Int) -> Word {
    Word::from(address.get().wrapping_add_signed(offset.get()))
}

#[inline(always)]
pub fn minus(left: Word, right: Word) -> Int {
    int(left.get().wrapping_sub(right.get()) as i64)
}

/// An effect that only makes its argument live until now.
#[inline(always)]
pub fn touch<A: Value>(_kept: A, _: Unit) -> Unit {
    unit()
}

/// The two may overlap.
#[inline]
pub unsafe fn copy(to: Word, from: Word, count: Int, _: Unit) -> Unit {
    if let count @ 1.. = count.get() {
        // SAFETY: the caller vouches for both.
        unsafe { ptr::copy(pointer(&from), pointer(&to), count as usize) };
    }
    unit()
}

pub fn error_number(_: Unit) -> Outcome<Int> {
    Outcome::outcome(int(crate::os::error_number().into()))
}

pub fn set_error_number(number: Int, _: Unit) -> Unit {
    crate::os::set_error_number(number.get() as i32);
    unit()
}

/// GHC's word for the kind of an error, and the system's description.
pub fn describe_error(number: Int) -> crate::Tuple2<crate::List<crate::Char>, crate::List<crate::Char>> {
    let error = std::io::Error::from_raw_os_error(number.get() as i32);
    crate::tuple2(crate::os::error_type(&error).into(), crate::os::description(&error).as_str().into())
}

pub fn free_function(entry: Word, _: Unit) -> Unit {
    crate::foreign::free_callback(pointer(&entry));
    unit()
}
