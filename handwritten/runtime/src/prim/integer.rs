//! Integers of any size. Each operation first tries machine arithmetic.

use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;

use super::exception::{divide_by_zero, overflow};
use crate::{Bool, Char, Int, Integer, List};

macro_rules! comparisons {
    ($($name:ident: $operator:tt,)+) => {$(
        #[inline(always)]
        pub fn $name(left: Integer, right: Integer) -> Bool {
            Bool::from(match (left.small(), right.small()) {
                (Some(left), Some(right)) => left $operator right,
                _ => compare_large(&left, &right) $operator std::cmp::Ordering::Equal,
            })
        }
    )+};
}

comparisons!(equal: ==, less: <, less_or_equal: <=,);

#[cold]
fn compare_large(left: &Integer, right: &Integer) -> std::cmp::Ordering {
    left.get().cmp(&right.get())
}

/// Small operands have 63 bits, so only a product can overflow.
#[inline(always)]
fn binary(
    left: &Integer,
    right: &Integer,
    small: impl FnOnce(i64, i64) -> Option<i64>,
    large: fn(&BigInt, &BigInt) -> BigInt,
) -> Integer {
    match left.small().zip(right.small()).and_then(|(left, right)| small(left, right)) {
        Some(result) => result.into(),
        None => binary_large(left, right, large),
    }
}

#[inline(never)]
fn binary_large(left: &Integer, right: &Integer, operation: fn(&BigInt, &BigInt) -> BigInt) -> Integer {
    operation(&left.get(), &right.get()).into()
}

#[inline]
fn divisor(value: &Integer) -> &Integer {
    if value.small() == Some(0) { divide_by_zero() } else { value }
}

#[inline]
pub fn add(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left + right), |left, right| left + right)
}

#[inline]
pub fn subtract(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left - right), |left, right| left - right)
}

#[inline]
pub fn multiply(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, i64::checked_mul, |left, right| left * right)
}

#[inline]
pub fn negate(value: Integer) -> Integer {
    subtract(Integer::from(0), value)
}

#[inline]
pub fn quot(left: Integer, right: Integer) -> Integer {
    binary(&left, divisor(&right), i64::checked_div, |left, right| left / right)
}

#[inline]
pub fn rem(left: Integer, right: Integer) -> Integer {
    binary(&left, divisor(&right), i64::checked_rem, |left, right| left % right)
}

#[inline]
pub fn div(left: Integer, right: Integer) -> Integer {
    binary(&left, divisor(&right), |left, right| Some(num_integer::div_floor(left, right)), BigInt::div_floor)
}

#[inline]
pub fn modulo(left: Integer, right: Integer) -> Integer {
    binary(&left, divisor(&right), |left, right| Some(left.mod_floor(&right)), BigInt::mod_floor)
}

pub fn gcd(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left.gcd(&right)), gcd_large)
}

/// The library's binary algorithm is slow on numbers of very different sizes, so those take Euclid's steps first.
fn gcd_large(left: &BigInt, right: &BigInt) -> BigInt {
    let (larger, smaller) = if left.bits() < right.bits() { (right, left) } else { (left, right) };
    if smaller.bits() > 0 && larger.bits() > smaller.bits() + 64 {
        return gcd_large(smaller, &(larger % smaller));
    }
    larger.gcd(smaller)
}

pub fn and(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left & right), |left, right| left & right)
}

pub fn or(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left | right), |left, right| left | right)
}

pub fn xor(left: Integer, right: Integer) -> Integer {
    binary(&left, &right, |left, right| Some(left ^ right), |left, right| left ^ right)
}

fn distance(count: &Int) -> u64 {
    u64::try_from(count.get()).unwrap_or_else(|_| overflow())
}

pub fn shift_left(value: Integer, count: Int) -> Integer {
    match (value.small(), distance(&count)) {
        (Some(small), count @ 0..63) if small << count >> count == small => (small << count).into(),
        (_, count) => (&*value.get() << count).into(),
    }
}

pub fn shift_right(value: Integer, count: Int) -> Integer {
    match value.small() {
        Some(small) => (small >> distance(&count).min(63)).into(),
        None => (&*value.get() >> distance(&count)).into(),
    }
}

pub fn test_bit(value: Integer, index: Int) -> Bool {
    Bool::from(u64::try_from(index.get()).is_ok_and(|index| match value.small() {
        Some(small) => small >> index.min(63) & 1 == 1,
        None => value.get().bit(index),
    }))
}

/// For a negative number, minus the count of its magnitude, as in GHC.
pub fn count_ones(value: Integer) -> Int {
    let value = value.get();
    let count = value.magnitude().count_ones() as i64;
    Int::from(if value.sign() == Sign::Minus { -count } else { count })
}

/// Puts the decimal digits in front of a string, which it leaves unevaluated.
pub fn show(value: Integer, rest: List<Char>) -> List<Char> {
    super::prepend(&value.small().map_or_else(|| value.get().to_string(), |small| small.to_string()), rest)
}

/// The value of digits that the caller has checked.
pub fn from_digits(base: Int, digits: List<Char>) -> Integer {
    let (base, digits) = (base.get() as u32, digits.to_string());
    match i64::from_str_radix(&digits, base) {
        Ok(small) => small.into(),
        Err(_) => BigInt::parse_bytes(digits.as_bytes(), base).unwrap_or_default().into(),
    }
}

/// The low 64 bits, in two's complement.
pub(super) fn low_bits(value: &Integer) -> i64 {
    let value = value.get();
    let low = value.iter_u64_digits().next().unwrap_or(0) as i64;
    if value.sign() == Sign::Minus { low.wrapping_neg() } else { low }
}

/// The words of its magnitude, the lowest first.
#[doc(hidden)]
pub fn to_limbs(value: Integer) -> crate::Bytes {
    Vec::from_iter(value.get().iter_u64_digits().flat_map(u64::to_le_bytes))[..].into()
}

#[doc(hidden)]
pub fn from_limbs(limbs: crate::Bytes) -> Integer {
    BigInt::from_bytes_le(Sign::Plus, &limbs.to_vec()).into()
}

/// Of its magnitude.
#[doc(hidden)]
pub fn bit_length(value: Integer) -> Int {
    Int::from(value.get().bits() as i64)
}
