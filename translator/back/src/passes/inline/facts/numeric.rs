//! Small numeric functions of libraries, such as `even` and `fromIntegral`. Inlined at the runtime's number
//! types, they become Rust's operators, and make no handle for the numbers in between.

use hs_to_rust_ir::Type;

use super::Facts;
use super::summary::size;
use crate::code::{Call, Callee, Expr, FunctionId, Literal, whole_number};
use crate::types::{BuiltinPrimitive, BuiltinType, Operator};

/// The size of the largest formula that is inlined.
const FORMULA: usize = 8;

impl Facts<'_> {
    /// An overloaded formula is inlined anywhere, and any other only into another formula of a library.
    pub fn is_formula(&self, call: &Call, in_library_formula: bool) -> bool {
        let Callee::Function(id) = call.callee else { return false };
        let (function, summary) = (&self.code.functions[&id], self.summary(id));
        summary.glue
            && summary.from_library
            && (!function.bounds.is_empty() || in_library_formula)
            && self.is_numeric(id, &call.types)
            && function.expr().is_some_and(|body| is_plain(body) && size(body) <= FORMULA)
    }

    pub fn is_library_formula(&self, id: FunctionId) -> bool {
        self.summary(id).from_library && self.is_numeric(id, &[])
    }

    /// Whether the function takes and gives nothing but numbers and truth values.
    fn is_numeric(&self, id: FunctionId, types: &[Type]) -> bool {
        let signature = &self.code.functions[&id].signature;
        let is_number = |ty: &Type| {
            let ty = self.types.substitute(ty, &signature.vars, types);
            self.types.builtin(&ty).is_some_and(|ty| ty == BuiltinType::Bool || ty.is_number())
        };
        !signature.params.is_empty() && signature.params.iter().chain([&signature.result]).all(is_number)
    }

    /// The value of `fromInteger` on a literal, now that its type is known.
    pub fn literal_of(&self, call: &Call) -> Option<Literal> {
        let [Expr::Literal(Literal::Integer(value))] = &call.arguments[..] else { return None };
        match self.code.primitive_behind(call.callee.function()?)? {
            BuiltinPrimitive::Numeric(number, Operator::FromInteger)
                if self.types.builtin(&self.result_of(call)) == Some(number) =>
            {
                whole_number(number, value)
            }
            _ => None,
        }
    }
}

/// Calls on variables and literals, with no branch.
fn is_plain(expr: &Expr) -> bool {
    match expr {
        Expr::Call(call) => call.arguments.iter().all(is_plain),
        _ => matches!(expr, Expr::Var(_) | Expr::Literal(_)),
    }
}
