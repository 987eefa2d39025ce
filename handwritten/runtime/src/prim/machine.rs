//! The operations that `Int` and `Word` share, and the few that are their own.

macro_rules! shared {
    ($handle:ident, $rust:ty) => {
        use crate::prim::exception::{divide_by_zero, overflow};
        use crate::{Bool, Char, Integer, List};

        shared!(@binary $handle -> Bool, |left, right|
            equal: left == right,
            unequal: left != right,
            less: left < right,
            less_or_equal: left <= right,
            greater: left > right,
            greater_or_equal: left >= right,
        );
        shared!(@binary $handle -> $handle, |left, right|
            add: left.wrapping_add(right),
            subtract: left.wrapping_sub(right),
            multiply: left.wrapping_mul(right),
            quot: left.checked_div(divisor(right)).unwrap_or_else(|| overflow()),
            rem: left.wrapping_rem(divisor(right)),
            and: left & right,
            or: left | right,
            xor: left ^ right,
        );
        shared!(@shift $handle, |value, count|
            shift_left: value.unbounded_shl(distance(count)),
            shift_right: value.unbounded_shr(distance(count)),
            wrapping_shift_left: value.wrapping_shl(count as u32),
            wrapping_shift_right: value.wrapping_shr(count as u32),
            rotate: value.rotate_left(count as u32),
        );
        shared!(@unary $handle -> $handle, |value| negate: value.wrapping_neg(), complement: !value,);
        shared!(@unary $handle -> Int, |value|
            count_ones: i64::from(value.count_ones()),
            leading_zeros: i64::from(value.leading_zeros()),
            trailing_zeros: i64::from(value.trailing_zeros()),
        );

        /// Keeps the low 64 bits.
        #[inline(always)]
        pub fn from_integer(value: Integer) -> $handle {
            $handle::from(value.small().unwrap_or_else(|| crate::prim::integer::low_bits(&value)) as $rust)
        }

        /// Puts the decimal digits in front of a string, which it leaves unevaluated.
        pub fn show(value: $handle, rest: List<Char>) -> List<Char> {
            crate::prim::prepend(&value.get().to_string(), rest)
        }

        #[inline]
        fn divisor(value: $rust) -> $rust {
            if value == 0 { divide_by_zero() } else { value }
        }

        #[inline]
        fn distance(count: i64) -> u32 {
            if count < 0 { overflow() } else { count.min(64) as u32 }
        }
    };
    (@binary $handle:ident -> $result:ident, |$left:ident, $right:ident| $($name:ident: $body:expr,)+) => {$(
        #[inline(always)]
        pub fn $name($left: $handle, $right: $handle) -> $result {
            let ($left, $right) = ($left.get(), $right.get());
            $result::from($body)
        }
    )+};
    (@shift $handle:ident, |$value:ident, $count:ident| $($name:ident: $body:expr,)+) => {$(
        #[inline(always)]
        pub fn $name($value: $handle, $count: Int) -> $handle {
            let ($value, $count) = ($value.get(), $count.get());
            $handle::from($body)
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

/// 64-bit integers that wrap around.
pub mod int {
    use num_integer::Integer as _;

    use crate::{Int, Word};

    shared!(Int, i64);
    shared!(@binary Int -> Int, |left, right|
        div: if (left, right) == (i64::MIN, -1) { overflow() } else { num_integer::div_floor(left, divisor(right)) },
        modulo: if right == -1 { 0 } else { left.mod_floor(&divisor(right)) },
    );
    shared!(@binary Int -> Int, |width, value| sign_extend: value << (64 - width) >> (64 - width),);
    shared!(@unary Int -> Integer, |value| to_integer: value,);
    shared!(@unary Int -> Word, |value| to_word: value as u64,);
    shared!(@unary Word -> Int, |value| from_word: value as i64,);
}

/// 64-bit natural numbers that wrap around.
pub mod word {
    use num_bigint::BigInt;

    use crate::{Int, Word};

    shared!(Word, u64);
    shared!(@unary Word -> Word, |value| reverse_bits: value.reverse_bits(), swap_bytes: value.swap_bytes(),);

    #[inline(always)]
    pub fn to_integer(value: Word) -> Integer {
        #[cold]
        fn large(value: u64) -> Integer {
            BigInt::from(value).into()
        }
        match value.get() {
            small if small as i64 >= 0 => Integer::from(small as i64),
            other => large(other),
        }
    }
}
