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

/// # Safety
/// The value is a tuple, or of a data type with one constructor, and its first field is a `B`.
#[doc(hidden)]
pub unsafe fn first_field<A: Value, B: Value>(record: A) -> B {
    #[repr(C)]
    struct Start(usize, crate::Any);
    crate::force(&record);
    // SAFETY: the fields of a value follow its tag, in order.
    unsafe { crate::cast(as_any(&record).payload::<Start>().1.clone()) }
}
