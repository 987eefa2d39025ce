//! Numbers, characters and truth values. Each `get` evaluates the handle.

use std::borrow::Cow;
use std::marker::PhantomData;

use num_bigint::BigInt;

use crate::value::{built_in, impl_value};
use crate::{Any, handle};

macro_rules! scalar {
    ($(#[$doc:meta])* $name:ident($rust:ty), |$value:ident| $pack:expr) => {
        built_in!($(#[$doc])* $name []);
        impl_value!($name []);
        handle!(@debug $name [] |this, formatter| this.get().fmt(formatter));

        impl From<$rust> for $name {
            #[inline(always)]
            fn from($value: $rust) -> $name {
                $name($pack, PhantomData)
            }
        }
    };
}

scalar!(
    /// A 64-bit integer that wraps around.
    Int(i64), |value| pack(value)
);
scalar!(
    /// A 64-bit natural number that wraps around.
    Word(u64), |value| pack(value as i64)
);
scalar!(
    /// A Unicode code point. Unlike a `char`, it may be a surrogate.
    Char(char), |value| Any::immediate(i64::from(u32::from(value)))
);
scalar!(Bool(bool), |value| Any::immediate(i64::from(value)));
scalar!(Double(f64), |value| pack_double(value));
scalar!(Float(f32), |value| Any::immediate(i64::from(value.to_bits())));
scalar!(
    /// An integer of any size.
    Integer(BigInt), |value| match i64::try_from(&value) {
        Ok(small) if fits(small) => Any::immediate(small),
        _ => Any::boxed(value),
    }
);

macro_rules! into_inner {
    ($($name:ident: $rust:ty),+) => {$(
        impl $name {
            /// Like `get`, and gives the handle up.
            #[inline(always)]
            pub fn into_inner(self) -> $rust {
                self.get()
            }
        }
    )+};
}

into_inner!(Int: i64, Word: u64, Double: f64, Float: f32);

/// An `Int` literal.
#[inline(always)]
pub fn int(value: i64) -> Int {
    Int::from(value)
}

#[inline(always)]
fn fits(value: i64) -> bool {
    value << 1 >> 1 == value
}

#[inline(always)]
fn pack(value: i64) -> Any {
    #[cold]
    #[inline(never)]
    extern "C" fn large(value: i64) -> Any {
        Any::boxed(value)
    }
    if fits(value) { Any::immediate(value) } else { large(value) }
}

#[inline(always)]
fn small(word: &Any) -> Option<i64> {
    word.number_bits().map(|bits| bits as i64 >> 1)
}

#[inline(always)]
fn immediate(word: &Any) -> i64 {
    word.force();
    word.bits() as i64 >> 1
}

/// Adding this sets bit 62 of a double whose magnitude is between 2^-511 and 2^513. Turned so that this
/// bit comes last, such a double is an immediate.
const DOUBLE_BIAS: u64 = 1 << 61;

#[inline(always)]
fn pack_double(value: f64) -> Any {
    #[cold]
    #[inline(never)]
    extern "C" fn extreme(value: f64) -> Any {
        Any::boxed(value)
    }
    let turned = value.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(2);
    Any::from_immediate_bits(turned as usize).unwrap_or_else(|| extreme(value))
}

impl Int {
    #[inline(always)]
    pub fn get(&self) -> i64 {
        // SAFETY: `pack` boxes an `i64` when it makes no immediate.
        small(&self.0).unwrap_or_else(|| unsafe { *self.0.payload() })
    }
}

impl Word {
    #[inline(always)]
    pub fn get(&self) -> u64 {
        // SAFETY: `pack` boxes an `i64` when it makes no immediate.
        small(&self.0).unwrap_or_else(|| unsafe { *self.0.payload() }) as u64
    }
}

impl Char {
    /// U+FFFD stands in for a surrogate.
    #[inline(always)]
    pub fn get(&self) -> char {
        char::from_u32(self.code()).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    #[inline(always)]
    pub fn code(&self) -> u32 {
        immediate(&self.0) as u32
    }

    #[inline(always)]
    pub fn from_code(code: u32) -> Char {
        Char(Any::immediate(i64::from(code)), PhantomData)
    }
}

impl Bool {
    #[inline(always)]
    pub fn get(&self) -> bool {
        immediate(&self.0) != 0
    }
}

impl Double {
    #[inline(always)]
    pub fn get(&self) -> f64 {
        match self.0.number_bits() {
            Some(turned) => f64::from_bits((turned as u64).rotate_right(2).wrapping_sub(DOUBLE_BIAS)),
            // SAFETY: `pack_double` boxes an `f64` when it makes no immediate.
            None => unsafe { *self.0.payload() },
        }
    }
}

impl Float {
    #[inline(always)]
    pub fn get(&self) -> f32 {
        f32::from_bits(immediate(&self.0) as u32)
    }
}

impl Integer {
    pub fn get(&self) -> Cow<'_, BigInt> {
        match small(&self.0) {
            Some(small) => Cow::Owned(small.into()),
            // SAFETY: an `Integer` that is no immediate is a boxed `BigInt`.
            None => Cow::Borrowed(unsafe { self.0.payload() }),
        }
    }

    /// The value if it fits in 63 bits, so that the sum of two fits in an `i64`.
    #[inline(always)]
    pub fn small(&self) -> Option<i64> {
        small(&self.0)
    }

    /// Matches a literal pattern that fits in 63 bits.
    #[inline]
    pub fn is(&self, value: i64) -> bool {
        self.small() == Some(value)
    }

    /// A literal too large for an `i64`.
    ///
    /// # Panics
    /// If `digits` is no decimal number.
    pub fn literal(digits: &str) -> Integer {
        Integer::from(digits.parse::<BigInt>().expect("a literal is a decimal number"))
    }
}

impl From<i64> for Integer {
    #[inline(always)]
    fn from(value: i64) -> Integer {
        #[cold]
        fn large(value: i64) -> Integer {
            BigInt::from(value).into()
        }
        if fits(value) { Integer(Any::immediate(value), PhantomData) } else { large(value) }
    }
}
