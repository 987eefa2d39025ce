//! Type-level numbers and strings, and the families that compute with them.

use crate::{Head, Ty};
use num_bigint::BigUint;
use std::cmp::Ordering;

/// A larger result is left unreduced, so that a short program cannot fill memory.
const LARGEST_RESULT_BITS: u64 = 100_000;

pub fn promoted(text: &str, args: Vec<Ty>) -> Ty {
    Ty::new(Head::Promoted(text.into()), args)
}

pub fn symbol_type(text: &str) -> Ty {
    promoted(&format!("\"{text}\""), Vec::new())
}

pub fn boolean_type(value: bool) -> Ty {
    promoted(if value { "True" } else { "False" }, Vec::new())
}

pub fn natural(ty: &Ty) -> Option<BigUint> {
    if let Head::Promoted(text) = ty.head { text.parse().ok() } else { None }
}

pub fn symbol(ty: &Ty) -> Option<&'static str> {
    if let Head::Promoted(text) = ty.head { text.as_str().strip_prefix('"')?.strip_suffix('"') } else { None }
}

fn ordering_type(ordering: Ordering) -> Ty {
    let name = match ordering {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    };
    promoted(name, Vec::new())
}

/// Reduces a family of GHC.TypeLits at normalized arguments.
pub fn compute(family: &str, args: &[Ty]) -> Option<Ty> {
    let number = |value: BigUint| {
        (value.bits() <= LARGEST_RESULT_BITS).then(|| promoted(&value.to_string(), Vec::new()))
    };
    let [left, right] = args else {
        return number(natural(args.first().filter(|_| family == "Log2")?)?.bits().checked_sub(1)?.into());
    };
    let is = |ty: &Ty, value: u8| natural(ty) == Some(value.into());
    match family {
        "+" | "-" if is(right, 0) => return Some(left.clone()),
        "*" | "^" | "Div" if is(right, 1) => return Some(left.clone()),
        "+" if is(left, 0) => return Some(right.clone()),
        "*" if is(left, 1) => return Some(right.clone()),
        "*" if is(left, 0) || is(right, 0) => return number(BigUint::ZERO),
        "Mod" if is(right, 1) => return number(BigUint::ZERO),
        "^" if is(left, 1) || is(right, 0) => return number(1u8.into()),
        "CmpNat" | "CmpSymbol" if left == right => return Some(ordering_type(Ordering::Equal)),
        "AppendSymbol" if symbol(left) == Some("") => return Some(right.clone()),
        "AppendSymbol" if symbol(right) == Some("") => return Some(left.clone()),
        "<=?" if is(left, 0) || left == right => return Some(boolean_type(true)),
        "CmpSymbol" => return Some(ordering_type(symbol(left)?.cmp(symbol(right)?))),
        "AppendSymbol" => {
            let text = [symbol(left)?, symbol(right)?].concat();
            return (text.len() as u64 <= LARGEST_RESULT_BITS).then(|| symbol_type(&text));
        }
        _ => {}
    }
    let (left, right) = (natural(left)?, natural(right)?);
    match family {
        "+" => number(left + right),
        "*" => number(left * right),
        "-" if left >= right => number(left - right),
        "^" => {
            let exponent =
                u32::try_from(right).ok().filter(|&it| u64::from(it) * left.bits() <= LARGEST_RESULT_BITS)?;
            number(left.pow(exponent))
        }
        "Div" if right != BigUint::ZERO => number(left / right),
        "Mod" if right != BigUint::ZERO => number(left % right),
        "<=?" => Some(boolean_type(left <= right)),
        "CmpNat" => Some(ordering_type(left.cmp(&right))),
        _ => None,
    }
}
