//! serde for the built-in types. Each has the form of the Rust value that it converts to.

use std::any::TypeId;

use num_bigint::BigInt;
use serde::de::{Error, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Bool, Char, Double, Float, Int, Integer, List, Unit, Value, Word, cast};

macro_rules! scalars {
    ($($name:ident: $rust:ty),+) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$rust>::from(self.clone()).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$rust>::deserialize(deserializer).map(Self::from)
            }
        }
    )+};
}

scalars!(Int: i64, Word: u64, Double: f64, Float: f32, Char: char, Bool: bool, Unit: ());

macro_rules! tuple {
    ($name:ident: $($ty:ident)+) => {
        impl<$($ty: Value + serde::Serialize),+> serde::Serialize for $name<$($ty),+> {
            fn serialize<To: serde::Serializer>(&self, serializer: To) -> Result<To::Ok, To::Error> {
                self.kind().serialize(serializer)
            }
        }

        impl<'de, $($ty: Value + serde::Deserialize<'de>),+> serde::Deserialize<'de> for $name<$($ty),+> {
            fn deserialize<Source: serde::Deserializer<'de>>(deserializer: Source) -> Result<Self, Source::Error> {
                <($($ty),+)>::deserialize(deserializer).map(Self::from)
            }
        }
    };
}

pub(crate) use tuple;

/// A number if it fits an `i64` and the format is for people, and otherwise a string of digits.
impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(self.clone()) {
            Ok(small) if serializer.is_human_readable() => serializer.serialize_i64(small),
            _ => serializer.collect_str(self),
        }
    }
}

struct IntegerVisitor;

impl Visitor<'_> for IntegerVisitor {
    type Value = Integer;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a whole number, or a string of its digits")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Integer, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Integer, E> {
        Ok(BigInt::from(value).into())
    }

    fn visit_str<E: Error>(self, digits: &str) -> Result<Integer, E> {
        digits
            .parse::<BigInt>()
            .map(Integer::from)
            .map_err(|_| E::invalid_value(Unexpected::Str(digits), &self))
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(IntegerVisitor),
            false => deserializer.deserialize_str(IntegerVisitor),
        }
    }
}

fn is_char<A: Value>() -> bool {
    TypeId::of::<A>() == TypeId::of::<Char>()
}

/// A list of characters is a string.
impl<A: Value + Serialize> Serialize for List<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if is_char::<A>() {
            // SAFETY: the two types are one.
            return serializer.collect_str(&unsafe { cast::<List<Char>>(self.clone()) });
        }
        // Some formats need the length first.
        Vec::from_iter(self).serialize(serializer)
    }
}

impl<'de, A: Value + Deserialize<'de>> Deserialize<'de> for List<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if is_char::<A>() {
            // SAFETY: the two types are one.
            return String::deserialize(deserializer).map(|text| unsafe { cast(List::<Char>::from(text)) });
        }
        Vec::<A>::deserialize(deserializer).map(List::from)
    }
}
