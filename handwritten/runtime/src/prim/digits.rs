//! The shortest digits of a floating-point number, after Burger and Dybvig, "Printing Floating-Point Numbers
//! Quickly and Accurately" (1996).
//!
//! Like GHC, and unlike Rust's formatting, this never takes a number halfway to a neighbour: 1e23 is shown as
//! 9.999999999999999e22.

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use crate::{Int, Integer, List, Tuple2, tuple2};

/// The digits `d` and the power `k` for which `mantissa * 2 ^ exponent` is read back from `0.d * base ^ k`.
pub fn shortest(
    base: Integer,
    mantissa: Integer,
    exponent: Int,
    precision: Int,
    least_exponent: Int,
) -> Tuple2<List<Int>, Int> {
    let base = base.get().to_u32().unwrap_or(10).max(2);
    let mantissa = mantissa.get().magnitude().clone();
    let (digits, power) = generate(base, mantissa, exponent.get(), precision.get(), least_exponent.get());
    tuple2(digits.into_iter().map(|digit| Int::from(i64::from(digit))).collect(), power.into())
}

/// Haskell's `show` of a number that is not negative.
pub(super) fn show(mantissa: i64, exponent: i64, precision: i64, least_exponent: i64) -> String {
    let (digits, power) = generate(10, mantissa.unsigned_abs().into(), exponent, precision, least_exponent);
    let digits: String = digits.into_iter().filter_map(|digit| char::from_digit(digit, 10)).collect();
    if (0..=7).contains(&power) {
        let (whole, fraction) = digits.split_at(digits.len().min(power as usize));
        format!("{whole:0<width$}.{fraction:0<1}", width = power.max(1) as usize)
    } else {
        format!("{}.{:0<1}e{}", &digits[..1], &digits[1..], power - 1)
    }
}

fn generate(
    base: u32,
    mantissa: BigUint,
    exponent: i64,
    precision: i64,
    least_exponent: i64,
) -> (Vec<u32>, i64) {
    if mantissa.bits() == 0 {
        return (vec![0], 0);
    }
    let least = least_exponent - precision;
    let (mantissa, exponent) = (mantissa >> (least - exponent).max(0), exponent.max(least));
    // Below a power of two the numbers lie twice as close.
    let is_boundary = mantissa.trailing_zeros() == Some(precision as u64 - 1) && exponent > least;
    let magnitude = (mantissa.bits() as i64 - 1 + exponent) as f64;

    // The number is `rest / scale`, and its neighbours are `2 * above / scale` and `2 * below / scale` away.
    let mut rest = mantissa << (exponent.max(0) + 2);
    let mut scale = BigUint::from(4_u8) << (-exponent).max(0);
    let mut above = BigUint::from(2_u8) << exponent.max(0);
    let mut below = &above >> u8::from(is_boundary);

    let mut power = (magnitude / f64::from(base).log2()).floor() as i64 - 1;
    let factor = BigUint::from(base).pow(power.unsigned_abs() as u32);
    if power >= 0 {
        scale *= factor;
    } else {
        [&mut rest, &mut above, &mut below].into_iter().for_each(|part| *part *= &factor);
    }
    while &rest + &above > scale {
        scale *= base;
        power += 1;
    }

    let mut digits = Vec::new();
    loop {
        let (digit, remainder) = (rest * base).div_rem(&scale);
        let digit = digit.to_u32().unwrap_or(0);
        (rest, above, below) = (remainder, above * base, below * base);
        let (may_round_down, may_round_up) = (rest < below, &rest + &above > scale);
        if may_round_down || may_round_up {
            digits.push(digit + u32::from(may_round_up && (!may_round_down || rest << 1_u8 >= scale)));
            return (digits, power);
        }
        digits.push(digit);
    }
}
