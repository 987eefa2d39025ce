//! Which calls are one of Rust's operators.

use crate::code::{Call, Code, Expr, Literal};
use crate::types::{BuiltinPrimitive, BuiltinType, Operator};

/// How tightly an operator binds in Rust.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Method,
}

#[derive(Clone, Copy)]
pub struct Operation {
    /// The runtime's type of the result, or of what is compared.
    pub handle: BuiltinType,
    /// An operator, or the name of a method.
    pub text: &'static str,
    pub binding: Binding,
}

impl Operation {
    pub fn is_comparison(self) -> bool {
        self.binding == Binding::Comparison
    }
}

pub fn operation_of(code: &Code, call: &Call) -> Option<Operation> {
    let (handle, operator) = numeric(code, call)?;
    let is_whole = handle.is_whole();
    let [left, right] = &call.arguments[..] else { return unary_operation(code, call, handle, operator) };
    // rustc warns of a comparison with the end of a type's range.
    let is_limit = |operand: &Expr| {
        matches!(operand, Expr::Literal(Literal::Int(i64::MIN | i64::MAX) | Literal::Word(0 | u64::MAX)))
    };
    let is_ordered = !is_limit(left) && !is_limit(right);
    // Only then can a division not fail.
    let by_positive = matches!(right, Expr::Literal(Literal::Int(1..) | Literal::Word(1..)));
    let (text, binding) = match operator {
        Operator::Equal => ("==", Binding::Comparison),
        Operator::Unequal => ("!=", Binding::Comparison),
        Operator::Less if is_ordered => ("<", Binding::Comparison),
        Operator::LessOrEqual if is_ordered => ("<=", Binding::Comparison),
        Operator::Greater if is_ordered => (">", Binding::Comparison),
        Operator::GreaterOrEqual if is_ordered => (">=", Binding::Comparison),
        Operator::Add if is_whole => ("wrapping_add", Binding::Method),
        Operator::Subtract if is_whole => ("wrapping_sub", Binding::Method),
        Operator::Multiply if is_whole => ("wrapping_mul", Binding::Method),
        Operator::Add => ("+", Binding::Sum),
        Operator::Subtract => ("-", Binding::Sum),
        Operator::Multiply => ("*", Binding::Product),
        Operator::Divide if !is_whole => ("/", Binding::Product),
        Operator::Quot if by_positive => ("/", Binding::Product),
        Operator::Rem if by_positive => ("%", Binding::Product),
        Operator::Div if by_positive => ("div_euclid", Binding::Method),
        Operator::Modulo if by_positive => ("rem_euclid", Binding::Method),
        Operator::And => ("&", Binding::BitAnd),
        Operator::Or => ("|", Binding::BitOr),
        Operator::Xor => ("^", Binding::BitXor),
        _ => return None,
    };
    Some(Operation { handle, text, binding })
}

fn unary_operation(code: &Code, call: &Call, handle: BuiltinType, operator: Operator) -> Option<Operation> {
    let (text, binding) = match (operator, handle) {
        (Operator::Negate, BuiltinType::Int | BuiltinType::Word) => ("wrapping_neg", Binding::Method),
        (Operator::Negate, _) => ("-", Binding::Prefix),
        (Operator::Complement, _) => ("!", Binding::Prefix),
        (Operator::Abs, BuiltinType::Double | BuiltinType::Float) => ("abs", Binding::Method),
        (Operator::Sqrt, _) => ("sqrt", Binding::Method),
        (Operator::FromInteger, _) => match (converted(code, call)?.0, handle) {
            (BuiltinType::Int | BuiltinType::Word, BuiltinType::Int) => ("i64", Binding::Cast),
            (BuiltinType::Int | BuiltinType::Word, BuiltinType::Word) => ("u64", Binding::Cast),
            (BuiltinType::Int, BuiltinType::Double) => ("f64", Binding::Cast),
            _ => return None,
        },
        _ => return None,
    };
    Some(Operation { handle, text, binding })
}

fn numeric(code: &Code, call: &Call) -> Option<(BuiltinType, Operator)> {
    match code.primitive_behind(call.callee.function()?)? {
        BuiltinPrimitive::Numeric(number, operator) => Some((number, operator)),
        BuiltinPrimitive::Error => None,
    }
}

/// For `fromInteger (toInteger x)`: the type of `x`, and `x`.
fn converted<'e>(code: &Code, call: &'e Call) -> Option<(BuiltinType, &'e Expr)> {
    let [Expr::Call(inner)] = &call.arguments[..] else { return None };
    let (number, Operator::ToInteger) = numeric(code, inner)? else { return None };
    Some((number, inner.arguments.first()?))
}

/// The operands of an operation.
pub fn operands_of<'e>(code: &Code, call: &'e Call) -> Vec<&'e Expr> {
    match operation_of(code, call) {
        Some(Operation { binding: Binding::Cast, .. }) => {
            Vec::from_iter(converted(code, call).map(|(_, inner)| inner))
        }
        Some(_) => call.arguments.iter().collect(),
        None => Vec::new(),
    }
}

pub fn is_arithmetic(code: &Code, expr: &Expr) -> bool {
    matches!(expr, Expr::Call(call) if operation_of(code, call).is_some())
}
