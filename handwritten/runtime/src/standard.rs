//! Rust's standard traits for the built-in types. Each evaluates as much as it needs.

use std::cmp::Ordering;
use std::fmt;
use std::num::TryFromIntError;

use num_bigint::BigInt;

use crate::tuple::*;
use crate::{Bool, Char, Double, Float, Int, Integer, List, Value, Word, force};

/// They compare by `$key`, and print as the Rust value that they hold.
macro_rules! scalars {
    ($($name:ident: $rust:ty, by $key:ident $(, $total:ident)?;)+) => {$(
        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.$key() == other.$key()
            }
        }

        #[allow(clippy::non_canonical_partial_ord_impl)] // Not all of them have `Ord`.
        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.$key().partial_cmp(&other.$key())
            }
        }

        $(
            impl Eq for $name {}
            scalars!(@$total $name $key);
        )?

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(&self.get(), formatter)
            }
        }

        impl From<$name> for $rust {
            fn from(value: $name) -> $rust {
                <$rust>::clone(std::borrow::Borrow::borrow(&value.get()))
            }
        }
    )+};
    (@total $name:ident $key:ident) => {
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                self.$key().cmp(&other.$key())
            }
        }
    };
}

scalars! {
    Int: i64, by get, total;
    Word: u64, by get, total;
    Integer: BigInt, by get, total;
    Char: char, by code, total;
    Bool: bool, by get, total;
    Double: f64, by get;
    Float: f32, by get;
}

impl TryFrom<Integer> for i64 {
    type Error = TryFromIntError;

    fn try_from(value: Integer) -> Result<i64, TryFromIntError> {
        i64::try_from(i128::try_from(&*value.get()).unwrap_or(i128::MAX))
    }
}

impl From<()> for Unit {
    fn from((): ()) -> Unit {
        unit()
    }
}

impl From<Unit> for () {
    fn from(value: Unit) {
        force(&value);
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Unit) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Unit {}

impl PartialOrd for Unit {
    fn partial_cmp(&self, other: &Unit) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Unit {
    fn cmp(&self, other: &Unit) -> Ordering {
        force(self);
        force(other);
        Ordering::Equal
    }
}

impl<A: Value + PartialEq> PartialEq for List<A> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<A: Value + Eq> Eq for List<A> {}

impl<A: Value + PartialOrd> PartialOrd for List<A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<A: Value + Ord> Ord for List<A> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<A: Value, T: Into<A>, const N: usize> From<[T; N]> for List<A> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().map(T::into).collect()
    }
}

impl<A: Value, T: Clone + Into<A>> From<&[T]> for List<A> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().map(T::into).collect()
    }
}

impl<A: Value, T: From<A>> From<List<A>> for Vec<T> {
    fn from(items: List<A>) -> Self {
        items.into_iter().map(T::from).collect()
    }
}

impl From<String> for List<Char> {
    fn from(text: String) -> Self {
        List::from(text.as_str())
    }
}

impl From<List<Char>> for String {
    fn from(text: List<Char>) -> String {
        text.into_iter().map(char::from).collect()
    }
}

/// Rust's own tuples have these traits up to a size of 12.
macro_rules! tuples {
    ($($name:ident: $($ty:ident $rust:ident $field:ident),+;)+) => {$(
        impl<$($ty: Value + PartialEq),+> PartialEq for $name<$($ty),+> {
            fn eq(&self, other: &Self) -> bool {
                self.kind() == other.kind()
            }
        }

        impl<$($ty: Value + Eq),+> Eq for $name<$($ty),+> {}

        impl<$($ty: Value + PartialOrd),+> PartialOrd for $name<$($ty),+> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.kind().partial_cmp(&other.kind())
            }
        }

        impl<$($ty: Value + Ord),+> Ord for $name<$($ty),+> {
            fn cmp(&self, other: &Self) -> Ordering {
                self.kind().cmp(&other.kind())
            }
        }

        impl<$($ty: Value, $rust: From<$ty>),+> From<$name<$($ty),+>> for ($($rust),+) {
            fn from(tuple: $name<$($ty),+>) -> Self {
                let ($($field),+) = tuple.into_kind();
                ($($field.into()),+)
            }
        }

        #[cfg(feature = "serde")]
        crate::serialize::tuple!($name: $($ty)+);
    )+};
}

tuples! {
    Tuple2: A RA a, B RB b;
    Tuple3: A RA a, B RB b, C RC c;
    Tuple4: A RA a, B RB b, C RC c, D RD d;
    Tuple5: A RA a, B RB b, C RC c, D RD d, E RE e;
    Tuple6: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f;
    Tuple7: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g;
    Tuple8: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g, H RH h;
    Tuple9: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g, H RH h, I RI i;
    Tuple10: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g, H RH h, I RI i, J RJ j;
    Tuple11: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g, H RH h, I RI i, J RJ j, K RK k;
    Tuple12: A RA a, B RB b, C RC c, D RD d, E RE e, F RF f, G RG g, H RH h, I RI i, J RJ j, K RK k, L RL l;
}
