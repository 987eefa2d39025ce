//! Overloaded literals at the runtime's own number types.

use hs_to_rust_ir::{self as ir, Evidence, Expr, Type};
use num_bigint::BigInt;

use crate::code::{Literal, fraction, whole_number};
use crate::types::{BuiltinMethod, Types};

/// Evaluates `fromInteger 3`, `fromRational (3 :% 2)` and their negations.
pub fn number_literal(types: &Types, expr: &Expr) -> Option<(Literal, Type)> {
    let Expr::Apply(function, arguments) = expr else { return None };
    let (Expr::Method(method, with), [argument]) = (&**function, &arguments[..]) else { return None };
    let (builtin, [Evidence::Instance(instance, _)]) = (types.builtins.method(*method)?, &with.evidence[..])
    else {
        return None;
    };
    let definition =
        types.program.instances[instance].methods.get(method).map(|id| &types.program.globals[id]);
    if definition.is_some_and(|definition| !definition.origin.edits.is_empty()) {
        return None;
    }
    let ty = types.erase_under(with.types.first()?, &[]);
    let number = types.builtin(&ty)?;
    let literal = match (builtin, argument) {
        (BuiltinMethod::FromInteger, _) => whole_number(number, integer(argument)?)?,
        (BuiltinMethod::FromRational, Expr::Apply(_, parts)) if let [numerator, denominator] = &parts[..] => {
            fraction(number, integer(numerator)?, integer(denominator)?)?
        }
        (BuiltinMethod::FromRational, _) => return None,
        (BuiltinMethod::Negate, _) => number_literal(types, argument)?.0.negated()?,
    };
    Some((literal, ty))
}

fn integer(expr: &Expr) -> Option<&BigInt> {
    match expr {
        Expr::Literal(ir::Literal::Integer(value), _) => Some(value),
        _ => None,
    }
}
