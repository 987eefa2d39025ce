//! Literals, and overloaded ones at the runtime's own number types.

use hs_to_rust_ir::{self as ir, Evidence, Type};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::{Lowerer, Typed};
use crate::code::{Expr, Literal};

impl Lowerer<'_> {
    pub(super) fn literal(&self, literal: &ir::Literal, ty: &Type) -> Typed {
        let ty = self.erase(ty);
        let name = self.types.primitive_name_of(&ty).unwrap_or_default();
        let expr = match literal {
            ir::Literal::Integer(value) => {
                Expr::Literal(whole_number(name, value).unwrap_or_else(|| Literal::Integer(value.clone())))
            }
            ir::Literal::Float(value) if name == "Float" => Expr::Literal(Literal::Float(*value as f32)),
            ir::Literal::Float(value) => Expr::Literal(Literal::Double(*value)),
            ir::Literal::Char(code) => Expr::Literal(Literal::Char(*code)),
            ir::Literal::String(codes) => match text(codes) {
                Some(text) => Expr::Literal(Literal::String(text)),
                None => Expr::List(codes.iter().map(|code| Expr::Literal(Literal::Char(*code))).collect()),
            },
        };
        Typed { expr, ty }
    }

    /// Evaluates `fromInteger 3`, `fromRational (3 :% 2)` and their negations.
    pub(super) fn number(&self, expr: &ir::Expr) -> Option<(Literal, Type)> {
        let ir::Expr::Apply(function, arguments) = expr else { return None };
        let (ir::Expr::Method(method, with), [argument]) = (&**function, &arguments[..]) else { return None };
        let [Evidence::Instance(instance, _)] = &with.evidence[..] else { return None };
        let definition =
            self.program.instances[instance].methods.get(method).map(|id| &self.program.globals[id]);
        if definition.is_some_and(|definition| !definition.origin.edits.is_empty()) {
            return None;
        }
        let ty = self.erase(with.types.first()?);
        let name = self.types.primitive_name_of(&ty)?;
        let method = &self.program.methods[method].origin;
        let literal = match (method.name.as_str(), argument) {
            ("fromInteger", ir::Expr::Literal(ir::Literal::Integer(value), _)) => whole_number(name, value)?,
            ("fromRational", ir::Expr::Apply(_, parts)) => match &parts[..] {
                [
                    ir::Expr::Literal(ir::Literal::Integer(numerator), _),
                    ir::Expr::Literal(ir::Literal::Integer(denominator), _),
                ] => fraction(name, numerator, denominator)?,
                _ => return None,
            },
            ("negate", _) if method.module == "GHC.Num" => negate(self.number(argument)?.0)?,
            _ => return None,
        };
        Some((literal, ty))
    }
}

/// `None` if it holds a surrogate.
pub(super) fn text(codes: &[u32]) -> Option<String> {
    codes.iter().map(|code| char::from_u32(*code)).collect()
}

pub fn whole_number(type_name: &str, value: &BigInt) -> Option<Literal> {
    let low_bits = (value & BigInt::from(u64::MAX)).to_u64()?;
    match type_name {
        "Int" => Some(Literal::Int(low_bits as i64)),
        "Word" => Some(Literal::Word(low_bits)),
        "Integer" => Some(Literal::Integer(value.clone())),
        _ => floating(type_name, &value.to_string()),
    }
}

/// A literal's denominator divides a power of ten, so Rust's parser can round it correctly.
fn fraction(type_name: &str, numerator: &BigInt, denominator: &BigInt) -> Option<Literal> {
    let digits = u32::try_from(denominator.bits()).ok().filter(|_| !denominator.is_zero())?;
    let scaled = numerator * BigInt::from(10).pow(digits);
    (&scaled % denominator)
        .is_zero()
        .then(|| floating(type_name, &format!("{}e-{digits}", scaled / denominator)))?
}

fn floating(type_name: &str, decimal: &str) -> Option<Literal> {
    match type_name {
        "Double" => decimal.parse().ok().filter(|value: &f64| value.is_finite()).map(Literal::Double),
        "Float" => decimal.parse().ok().filter(|value: &f32| value.is_finite()).map(Literal::Float),
        _ => None,
    }
}

fn negate(literal: Literal) -> Option<Literal> {
    Some(match literal {
        Literal::Int(value) => Literal::Int(value.wrapping_neg()),
        Literal::Word(value) => Literal::Word(value.wrapping_neg()),
        Literal::Integer(value) => Literal::Integer(-value),
        Literal::Double(value) => Literal::Double(-value),
        Literal::Float(value) => Literal::Float(-value),
        Literal::Char(_) | Literal::String(_) | Literal::Bool(_) => return None,
    })
}
