//! Primitives that look at how a value is stored.

use crate::value::as_any;
use crate::{Bool, Int, Value, int};

/// The index of the constructor of a value of a `data` type. It evaluates the value.
#[doc(hidden)]
#[inline]
pub fn data_to_tag<A: Value>(value: A) -> Int {
    int(as_any(&value).tag())
}

/// Whether two handles are the same word. Like GHC's pointer equality, it evaluates neither.
#[inline]
pub fn same_pointer<A: Value>(left: A, right: A) -> Bool {
    Bool::from(as_any(&left).bits() == as_any(&right).bits())
}
