//! The operations on numbers that only GHC's primitives have. Their comparisons give 0 or 1.

use crate::{Bool, Double, Float, Int, Tuple2, Word, int, tuple2};

macro_rules! comparisons {
    ($($module:ident: $handle:ident $get:ident,)+) => {$(
        pub mod $module {
            comparisons!(@each $handle $get equal == unequal != less < less_or_equal <= greater > greater_or_equal >=);
        }
    )+};
    (@each $handle:ident $get:ident $($name:ident $operator:tt)+) => {$(
        #[inline(always)]
        pub fn $name(left: crate::$handle, right: crate::$handle) -> crate::Int {
            crate::int((left.$get() $operator right.$get()).into())
        }
    )+};
}

comparisons!(ints: Int get, words: Word get, chars: Char code, doubles: Double get, floats: Float get,);

#[inline(always)]
pub fn is_true(flag: Int) -> Bool {
    Bool::from(flag.get() == 1)
}

#[inline(always)]
pub fn int_to_double(value: Int) -> Double {
    Double::from(value.get() as f64)
}

#[inline(always)]
pub fn int_to_float(value: Int) -> Float {
    Float::from(value.get() as f32)
}

#[inline(always)]
pub fn word_to_double(value: Word) -> Double {
    Double::from(value.get() as f64)
}

#[inline(always)]
pub fn word_to_float(value: Word) -> Float {
    Float::from(value.get() as f32)
}

/// As on x86-64, what does not fit is the least number.
#[inline(always)]
pub fn double_to_int(value: Double) -> Int {
    int(if value.get().abs() < -(i64::MIN as f64) { value.get() as i64 } else { i64::MIN })
}

/// The high and the low word.
#[inline(always)]
pub fn wide_product(left: Word, right: Word) -> Tuple2<Word, Word> {
    let product = u128::from(left.get()) * u128::from(right.get());
    tuple2(Word::from((product >> 64) as u64), Word::from(product as u64))
}
