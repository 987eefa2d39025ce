//! Where `a && b` is Rust's own `&&`.
//!
//! That evaluates `b`, which the Haskell leaves to its caller. For a tail call or a variable this could cost stack, so
//! there it stays an `if`. It costs nothing if `b` never gives a thunk.

use hs_to_rust_ir::MethodId;
use rustc_hash::FxHashSet;

use super::expr::{Precedence, connective};
use super::operator::operation_of;
use crate::code::{Body, Callee, Code, Expr, FunctionId};
use crate::types::{BuiltinType, Types};

/// The functions and methods that give an evaluated `Bool`.
pub struct Predicates {
    functions: FxHashSet<FunctionId>,
    methods: FxHashSet<MethodId>,
}

impl Predicates {
    /// Takes each function for one, until it is found to give something else.
    pub fn find(code: &Code, types: &Types) -> Predicates {
        let candidates = code
            .functions
            .iter()
            .filter(|(_, each)| types.builtin(&each.signature.result) == Some(BuiltinType::Bool));
        let mut found =
            Predicates { functions: candidates.map(|(id, _)| *id).collect(), methods: FxHashSet::default() };
        loop {
            let is_predicate =
                |id: &MethodId| code.implementations(*id).iter().all(|it| found.functions.contains(it));
            found.methods = code.methods.keys().copied().filter(is_predicate).collect();
            let kept = found.functions.iter().copied().filter(|id| match &code.functions[id].body {
                Body::Expr(body) => {
                    let mut all = true;
                    body.outcomes(&mut |outcome| {
                        all &= matches!(outcome, Expr::Jump(_) | Expr::FallThrough | Expr::Fail(..))
                            || found.is_evaluated(code, outcome)
                    });
                    all
                }
                Body::Primitive(primitive) => primitive.total,
                Body::Undefined | Body::Foreign(_) | Body::Rust { .. } => false,
            });
            let kept: FxHashSet<_> = kept.collect();
            if std::mem::replace(&mut found.functions, kept).len() == found.functions.len() {
                return found;
            }
        }
    }

    /// Whether it is a condition that gives no thunk.
    pub fn is_evaluated(&self, code: &Code, expr: &Expr) -> bool {
        match (expr, connective(expr)) {
            (_, Some((Precedence::Not, ..))) | (Expr::Literal(_) | Expr::Is(..), _) => true,
            (_, Some((_, _, right))) => self.is_evaluated(code, right),
            (Expr::Call(call), _) => match call.callee {
                _ if operation_of(code, call).is_some() => true,
                Callee::Method(method, None) => self.methods.contains(&method),
                callee => callee.function().is_some_and(|id| self.functions.contains(&id)),
            },
            _ => false,
        }
    }
}
