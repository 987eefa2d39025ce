//! The operations of `Double` and `Float`.

use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use crate::Integer;

macro_rules! floating {
    ($handle:ident, $rust:ident, $bits:ty) => {
        use crate::{Bool, Char, Int, Integer, List, Tuple2, Word, tuple2};

        const PRECISION: i64 = $rust::MANTISSA_DIGITS as i64;
        const LEAST_EXPONENT: i64 = $rust::MIN_EXP as i64;
        /// From here on, adding 1 to a square changes nothing.
        const HUGE: $rust = (1 << 28) as $rust;

        floating!(@binary $handle -> Bool, |left, right|
            equal: left == right,
            less: left < right,
            less_or_equal: left <= right,
            greater: left > right,
            greater_or_equal: left >= right,
        );
        floating!(@binary $handle -> $handle, |left, right|
            add: left + right,
            subtract: left - right,
            multiply: left * right,
            divide: left / right,
            power: left.powf(right),
        );
        floating!(@unary $handle -> $handle, |value|
            negate: -value,
            abs: value.abs(),
            exp: value.exp(),
            log: value.ln(),
            sqrt: value.sqrt(),
            sin: value.sin(),
            cos: value.cos(),
            tan: value.tan(),
            asin: value.asin(),
            acos: value.acos(),
            atan: value.atan(),
            sinh: value.sinh(),
            cosh: value.cosh(),
            tanh: value.tanh(),
            // Rust's own versions of these three round differently from C's, which GHC calls.
            asinh: match value.abs() {
                size if size > HUGE => size.ln() + std::$rust::consts::LN_2,
                size if size > 2.0 => (2.0 * size + 1.0 / ((size * size + 1.0).sqrt() + size)).ln(),
                size => (size + size * size / (1.0 + (1.0 + size * size).sqrt())).ln_1p(),
            }
            .copysign(value),
            acosh: match value - 1.0 {
                _ if value >= HUGE => value.ln() + std::$rust::consts::LN_2,
                _ if value > 2.0 => (2.0 * value - 1.0 / (value + (value * value - 1.0).sqrt())).ln(),
                excess if excess < 0.0 => $rust::NAN,
                excess => (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p(),
            },
            atanh: match value.abs() {
                size if size < 0.5 => 0.5 * (2.0 * size + 2.0 * size * size / (1.0 - size)).ln_1p(),
                size => 0.5 * (2.0 * size / (1.0 - size)).ln_1p(),
            }
            .copysign(value),
            log1p: value.ln_1p(),
            expm1: value.exp_m1(),
        );
        floating!(@unary $handle -> Bool, |value|
            is_nan: value.is_nan(),
            is_infinite: value.is_infinite(),
            is_denormalized: value.is_subnormal(),
            is_negative_zero: value == 0.0 && value.is_sign_negative(),
        );
        floating!(@unary $handle -> Integer, |value|
            truncate: whole(value.trunc()),
            round: whole(value.round_ties_even()),
            ceiling: whole(value.ceil()),
            floor: whole(value.floor()),
        );
        floating!(@unary $handle -> Word, |value| to_bits: value.to_bits() as u64,);
        floating!(@unary Word -> $handle, |bits| from_bits: $rust::from_bits(bits as $bits),);

        #[inline]
        pub fn from_integer(value: Integer) -> $handle {
            $handle::from(value.small().map_or_else(|| super::scaled(&value, 0), |small| small as f64) as $rust)
        }

        /// The number nearest to a fraction.
        pub fn from_ratio(numerator: Integer, denominator: Integer) -> $handle {
            let exact = |part: &Integer| part.small().filter(|small| small.abs() <= 1 << PRECISION);
            $handle::from(match (exact(&numerator), exact(&denominator)) {
                (Some(numerator), Some(denominator)) => numerator as $rust / denominator as $rust,
                _ => super::nearest(&numerator.get(), &denominator.get(), PRECISION, LEAST_EXPONENT) as $rust,
            })
        }

        pub fn encode(mantissa: Integer, exponent: Int) -> $handle {
            $handle::from(super::scaled(&mantissa, exponent.get()) as $rust)
        }

        pub fn decode(value: $handle) -> Tuple2<Integer, Int> {
            let (mantissa, exponent) = parts(value.get());
            tuple2(mantissa.into(), exponent.into())
        }

        pub fn show(value: $handle) -> List<Char> {
            let value = value.get();
            let sign = if value.is_sign_negative() { "-" } else { "" };
            let (mantissa, exponent) = parts(value.abs());
            let text = match value {
                _ if value.is_nan() => "NaN".to_owned(),
                _ if value.is_infinite() => format!("{sign}Infinity"),
                _ => format!("{sign}{}", crate::prim::digits::show(mantissa, exponent, PRECISION, LEAST_EXPONENT)),
            };
            List::from(text.as_str())
        }

        /// A mantissa with all of the precision's bits, and an exponent. Infinity and NaN are read as if finite.
        fn parts(value: $rust) -> (i64, i64) {
            if value == 0.0 {
                return (0, 0);
            }
            let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
            let missing = PRECISION - i64::from(u64::BITS - mantissa.leading_zeros());
            (i64::from(sign) * (mantissa << missing) as i64, i64::from(exponent) - missing)
        }

        #[inline]
        fn whole(value: $rust) -> Integer {
            if value.abs() < 1e18 {
                return Integer::from(value as i64);
            }
            let (mantissa, exponent) = parts(value);
            Integer::from(num_bigint::BigInt::from(mantissa) << exponent)
        }
    };
    (@binary $handle:ident -> $result:ident, |$left:ident, $right:ident| $($name:ident: $body:expr,)+) => {$(
        #[inline(always)]
        pub fn $name($left: $handle, $right: $handle) -> $result {
            let ($left, $right) = ($left.get(), $right.get());
            $result::from($body)
        }
    )+};
    (@unary $handle:ident -> $result:ident, |$value:ident| $($name:ident: $body:expr,)+) => {$(
        #[inline(always)]
        pub fn $name($value: $handle) -> $result {
            let $value = $value.get();
            $result::from($body)
        }
    )+};
}

/// Numbers of double precision.
pub mod double {
    use crate::Double;

    floating!(Double, f64, u64);
}

/// Numbers of single precision.
pub mod float {
    use crate::{Double, Float};

    floating!(Float, f32, u32);
    floating!(@unary Float -> Double, |value| to_double: f64::from(value),);
    floating!(@unary Double -> Float, |value| from_double: value as f32,);
}

/// For a whole `value` of at most 64 bits. Of the two steps, only the second can round.
fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
    let second = exponent.clamp(-1022, 1023);
    value * power(exponent - second) * power(second)
}

/// `mantissa * 2 ^ exponent`. As in GHC, a mantissa beyond 64 bits is cut off and not rounded.
fn scaled(mantissa: &Integer, exponent: i64) -> f64 {
    let mantissa = mantissa.get();
    if let Some(small) = mantissa.to_i64() {
        return times_power_of_two(small as f64, exponent);
    }
    let dropped = mantissa.bits() - u64::from(f64::MANTISSA_DIGITS);
    let size = (mantissa.magnitude() >> dropped).to_f64().unwrap_or(f64::INFINITY);
    let signed = if mantissa.sign() == Sign::Minus { -size } else { size };
    times_power_of_two(signed, exponent.saturating_add(dropped as i64))
}

/// Rounds a fraction to `precision` bits, with ties to even.
fn nearest(numerator: &BigInt, denominator: &BigInt, precision: i64, least_exponent: i64) -> f64 {
    let sign = numerator.signum().to_f64().unwrap_or(0.0);
    if denominator.sign() == Sign::NoSign || sign == 0.0 {
        return sign / denominator.signum().to_f64().unwrap_or(0.0);
    }
    let divide = |exponent: i64| {
        let divisor = denominator.magnitude() << exponent.max(0);
        let (quotient, remainder) = (numerator.magnitude() << (-exponent).max(0)).div_rem(&divisor);
        (quotient, (remainder << 1_u8).cmp(&divisor))
    };
    let mut exponent = (numerator.bits() as i64 - denominator.bits() as i64).max(least_exponent) - precision;
    let (mut quotient, mut half) = divide(exponent);
    if quotient.bits() as i64 > precision {
        exponent += 1;
        (quotient, half) = divide(exponent);
    }
    let rounds_up = half.is_gt() || (half.is_eq() && quotient.is_odd());
    sign * times_power_of_two(quotient.to_f64().unwrap_or(0.0) + f64::from(u8::from(rounds_up)), exponent)
}
