//! Overloaded literals at the runtime's own number types.

use hs_to_rust_ir::{self as ir, ConstructorId, Evidence, Expr, Type};
use num_bigint::BigInt;

use crate::code::{Literal, fraction, whole_number};
use crate::types::{BuiltinMethod, BuiltinType, SIZED_MODULE, Types};

/// Evaluates `fromInteger 3`, `fromRational (3 :% 2)` and their negations.
pub fn number_literal(types: &Types, expr: &Expr) -> Option<(Literal, Type)> {
    literal_at(types, expr).filter(|(_, ty)| types.builtin(ty).is_some())
}

/// The same at a type such as `Word8`: the field of that newtype, and its constructor.
pub fn sized_literal(types: &Types, expr: &Expr) -> Option<(Literal, ConstructorId)> {
    let (literal, ty) = literal_at(types, expr)?;
    let (id, _, bits) = sized(types, &ty)?;
    let literal = match literal {
        Literal::Int(value) => Literal::Int(value << (64 - bits) >> (64 - bits)),
        Literal::Word(value) => Literal::Word(value << (64 - bits) >> (64 - bits)),
        _ => return None,
    };
    Some((literal, id))
}

/// With the type of its field, and its number of bits.
fn sized(types: &Types, ty: &Type) -> Option<(ConstructorId, BuiltinType, u32)> {
    let Type::Con(ty, _) = types.head(ty) else { return None };
    let origin = &types
        .program
        .types
        .get(&ty)
        .filter(|def| def.origin.module == SIZED_MODULE && types.is_newtype(ty))?
        .origin;
    let bits = origin
        .name
        .trim_start_matches(char::is_alphabetic)
        .parse()
        .ok()
        .filter(|_| origin.edits.is_empty())?;
    Some((ConstructorId { ty, index: 0 }, types.builtin(&types.constructors(ty)[0].fields[0].ty)?, bits))
}

fn literal_at(types: &Types, expr: &Expr) -> Option<(Literal, Type)> {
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
    let number = types.builtin(&ty).or_else(|| Some(sized(types, &ty)?.1))?;
    let literal = match (builtin, argument) {
        (BuiltinMethod::FromInteger, _) => whole_number(number, integer(argument)?)?,
        (BuiltinMethod::FromRational, Expr::Apply(_, parts)) if let [numerator, denominator] = &parts[..] => {
            fraction(number, integer(numerator)?, integer(denominator)?)?
        }
        (BuiltinMethod::Negate, _) => literal_at(types, argument)?.0.negated()?,
        _ => return None,
    };
    Some((literal, ty))
}

fn integer(expr: &Expr) -> Option<&BigInt> {
    match expr {
        Expr::Literal(ir::Literal::Integer(value), _) => Some(value),
        _ => None,
    }
}
