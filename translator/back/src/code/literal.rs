//! Literals, at the runtime's own types.

use hs_to_rust_ir::{Type, TypeId};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::types::{BuiltinType, Types};

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    Word(u64),
    Integer(BigInt),
    Double(f64),
    Float(f32),
    Char(u32),
    String(String),
    /// The address of these bytes, which a zero follows.
    Address(Vec<u8>),
    Bool(bool),
}

impl Literal {
    pub fn ty(&self, types: &Types) -> Type {
        let builtin = |ty| types.builtins.literal_type(ty);
        builtin(match self {
            Literal::Int(_) => BuiltinType::Int,
            Literal::Word(_) | Literal::Address(_) => BuiltinType::Word,
            Literal::Integer(_) => BuiltinType::Integer,
            Literal::Double(_) => BuiltinType::Double,
            Literal::Float(_) => BuiltinType::Float,
            Literal::Char(_) => BuiltinType::Char,
            Literal::Bool(_) => BuiltinType::Bool,
            Literal::String(_) => return Type::Con(TypeId::List, vec![builtin(BuiltinType::Char)]),
        })
    }

    pub fn negated(self) -> Option<Literal> {
        Some(match self {
            Literal::Int(value) => Literal::Int(value.wrapping_neg()),
            Literal::Word(value) => Literal::Word(value.wrapping_neg()),
            Literal::Integer(value) => Literal::Integer(-value),
            Literal::Double(value) => Literal::Double(-value),
            Literal::Float(value) => Literal::Float(-value),
            Literal::Char(_) | Literal::String(_) | Literal::Address(_) | Literal::Bool(_) => return None,
        })
    }
}

pub fn whole_number(ty: BuiltinType, value: &BigInt) -> Option<Literal> {
    let low_bits = (value & BigInt::from(u64::MAX)).to_u64()?;
    match ty {
        BuiltinType::Int => Some(Literal::Int(low_bits as i64)),
        BuiltinType::Word => Some(Literal::Word(low_bits)),
        BuiltinType::Integer => Some(Literal::Integer(value.clone())),
        _ => floating(ty, &value.to_string()),
    }
}

/// A literal's denominator divides a power of ten, so Rust's parser can round it correctly.
pub fn fraction(ty: BuiltinType, numerator: &BigInt, denominator: &BigInt) -> Option<Literal> {
    let digits = u32::try_from(denominator.bits()).ok().filter(|_| !denominator.is_zero())?;
    let scaled = numerator * BigInt::from(10).pow(digits);
    (&scaled % denominator).is_zero().then(|| floating(ty, &format!("{}e-{digits}", scaled / denominator)))?
}

fn floating(ty: BuiltinType, decimal: &str) -> Option<Literal> {
    match ty {
        BuiltinType::Double => {
            decimal.parse().ok().filter(|value: &f64| value.is_finite()).map(Literal::Double)
        }
        BuiltinType::Float => {
            decimal.parse().ok().filter(|value: &f32| value.is_finite()).map(Literal::Float)
        }
        _ => None,
    }
}
