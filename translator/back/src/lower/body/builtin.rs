//! The functions of our `base` that become Rust's own syntax.

use hs_to_rust_ir::Type;

use super::{Argument, Lowerer, Typed};
use crate::code::{Expr, Literal, Stmt, Test};
use crate::types::BuiltinFunction;

impl<'a> Lowerer<'a, '_> {
    /// There are at least as many arguments as the arity. `result` is the type after that many.
    pub(super) fn builtin(
        &mut self,
        builtin: BuiltinFunction,
        result: Type,
        mut arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let mut next = || arguments.remove(0);
        let expr = match builtin {
            BuiltinFunction::Apply => {
                let function = next();
                return self.apply_argument(function, arguments);
            }
            BuiltinFunction::Compose => {
                let (outer, inner, argument) = (next(), next(), next());
                let between = self.apply_argument(inner, vec![argument]);
                arguments.insert(0, Argument::Lowered(between));
                return self.apply_argument(outer, arguments);
            }
            BuiltinFunction::StrictApply => {
                let (function, argument) = (next(), next());
                let mut stmts = Vec::new();
                let argument = self.argument(argument);
                let argument = self.name(argument, &mut stmts);
                stmts.push(Stmt::Force(Expr::Var(argument)));
                arguments.insert(0, Argument::Lowered(self.var(argument)));
                return self.apply_argument(function, arguments).after(stmts);
            }
            BuiltinFunction::Seq => {
                let (first, second) = (next(), next());
                let force = Stmt::Force(self.argument(first).expr);
                return self.apply_argument(second, arguments).after(vec![force]);
            }
            BuiltinFunction::Coerce => {
                let value = self.argument(next());
                self.coerce(value, &result)
            }
            BuiltinFunction::Otherwise => Expr::boolean(true),
            BuiltinFunction::Not => {
                choose(self.argument_at(next(), &result), Expr::boolean(false), Expr::boolean(true))
            }
            BuiltinFunction::And => choose(
                self.argument_at(next(), &result),
                self.argument_at(next(), &result),
                Expr::boolean(false),
            ),
            BuiltinFunction::Or => choose(
                self.argument_at(next(), &result),
                Expr::boolean(true),
                self.argument_at(next(), &result),
            ),
        };
        self.apply(Typed { expr, ty: result }, arguments)
    }
}

fn choose(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    match condition {
        Expr::Literal(Literal::Bool(true)) => then,
        Expr::Literal(Literal::Bool(false)) => otherwise,
        _ => Expr::If(vec![Test::Bool(condition)], Box::new(then), Box::new(otherwise)),
    }
}
