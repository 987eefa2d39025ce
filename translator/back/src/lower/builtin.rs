//! The functions of our `base` that become Rust's own syntax.

use hs_to_rust_ir::{Body, Global, Type};

use super::{Argument, Lowerer, Typed};
use crate::code::{Expr, Literal, Stmt, Test};

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    Apply,
    StrictApply,
    Compose,
    Seq,
    And,
    Or,
    Not,
    Otherwise,
    Coerce,
}

impl Builtin {
    pub(super) fn of(global: &Global) -> Option<Builtin> {
        match &global.body {
            Body::Primitive(entity) if entity == "seq" => return Some(Builtin::Seq),
            Body::Primitive(entity) if entity == "coerce" => return Some(Builtin::Coerce),
            Body::Expr(_) if global.origin.module == "GHC.Base" && global.origin.edits.is_empty() => {}
            _ => return None,
        }
        Some(match global.origin.name.as_str() {
            "$" => Builtin::Apply,
            "$!" => Builtin::StrictApply,
            "." => Builtin::Compose,
            "&&" => Builtin::And,
            "||" => Builtin::Or,
            "not" => Builtin::Not,
            "otherwise" => Builtin::Otherwise,
            _ => return None,
        })
    }

    pub(super) fn arity(self) -> usize {
        match self {
            Builtin::Otherwise => 0,
            Builtin::Not | Builtin::Coerce => 1,
            Builtin::Apply | Builtin::StrictApply | Builtin::Seq | Builtin::And | Builtin::Or => 2,
            Builtin::Compose => 3,
        }
    }
}

impl<'a> Lowerer<'a> {
    /// There are at least as many arguments as the arity. `result` is the type after that many.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        result: Type,
        mut arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let mut next = || arguments.remove(0);
        let expr = match builtin {
            Builtin::Apply => {
                let function = next();
                return self.apply_argument(function, arguments);
            }
            Builtin::Compose => {
                let (outer, inner, argument) = (next(), next(), next());
                let between = self.apply_argument(inner, vec![argument]);
                arguments.insert(0, Argument::Lowered(between));
                return self.apply_argument(outer, arguments);
            }
            Builtin::StrictApply => {
                let (function, argument) = (next(), next());
                let mut stmts = Vec::new();
                let argument = self.argument(argument);
                let argument = self.name(argument, &mut stmts);
                stmts.push(Stmt::Force(Expr::Var(argument)));
                arguments.insert(0, Argument::Lowered(self.var(argument)));
                return self.apply_argument(function, arguments).after(stmts);
            }
            Builtin::Seq => {
                let (first, second) = (next(), next());
                let force = Stmt::Force(self.argument(first).expr);
                return self.apply_argument(second, arguments).after(vec![force]);
            }
            Builtin::Coerce => self.argument_at(next(), &result),
            Builtin::Otherwise => Expr::boolean(true),
            Builtin::Not => {
                choose(self.argument_at(next(), &result), Expr::boolean(false), Expr::boolean(true))
            }
            Builtin::And => choose(
                self.argument_at(next(), &result),
                self.argument_at(next(), &result),
                Expr::boolean(false),
            ),
            Builtin::Or => choose(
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
