//! What the inliner can find out without changing anything.

mod action;
mod instance;
mod numeric;
mod summary;

use hs_to_rust_ir::{Type, TypeId};

use crate::code::{Call, Callee, Code, Expr, FunctionId, Stmt, Test};
use crate::types::{ANY, BuiltinType, Types, function_type};
pub use action::{Actions, Layer, enclose};
pub use instance::{Impls, Target, is_on_variable};
pub use summary::{Summaries, Summary, size};

/// The most elements of a list literal that are worth building again.
const SHORT: usize = 8;

#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub code: &'a Code,
    pub types: &'a Types<'a>,
    pub actions: Actions<'a>,
    summaries: &'a Summaries,
}

impl<'a> Facts<'a> {
    pub fn new(code: &'a Code, types: &'a Types<'a>, summaries: &'a Summaries) -> Self {
        Facts { code, types, actions: Actions { types }, summaries }
    }

    pub fn summary(&self, id: FunctionId) -> Summary {
        self.summaries.of(id)
    }

    pub fn result_of(&self, call: &Call) -> Type {
        let signature = self.code.signature(call.callee, self.types);
        self.types.substitute(&signature.result, &signature.vars, &call.types)
    }

    pub fn type_of(&self, expr: &Expr) -> Type {
        match expr {
            Expr::Var(var) => self.code.variable(*var).ty.clone(),
            Expr::Literal(literal) => literal.ty(self.types),
            Expr::List(items) => Type::Con(TypeId::List, vec![self.type_of(&items[0])]),
            Expr::Call(call) => self.result_of(call),
            Expr::Apply { function, arguments, .. } => {
                self.types.peel(&self.type_of(function), arguments.len()).1
            }
            Expr::Lambda(params, body) => {
                let params = params.iter().map(|param| self.code.variable(*param).ty.clone());
                function_type(params.collect(), self.type_of(body))
            }
            Expr::Unwrap(inner) => self.actions.below(&self.type_of(inner), 1).unwrap_or(ANY),
            Expr::Update(update) => self.type_of(&update.record),
            Expr::Cast(_, ty) | Expr::Fail(_, ty) => ty.clone(),
            Expr::Is(..) => self.types.builtins.literal_type(BuiltinType::Bool),
            Expr::Lazy(inner) | Expr::Speculate(_, inner) | Expr::Constant(inner) => self.type_of(inner),
            Expr::Block(..) | Expr::If(..) | Expr::Switch(_) | Expr::Attempt(..) => {
                let mut first = None;
                expr.outcomes(&mut |outcome| {
                    first = first.or((!matches!(outcome, Expr::FallThrough)).then_some(outcome));
                });
                first.map_or(ANY, |outcome| self.type_of(outcome))
            }
            Expr::FallThrough | Expr::Jump(_) | Expr::Perform(_) | Expr::Reveal(_) | Expr::Taken => ANY,
        }
    }

    /// Whether evaluating it many times, in place of once, costs next to nothing.
    pub fn is_quick(&self, expr: &Expr) -> bool {
        let own_part = match expr {
            Expr::Lambda(..) | Expr::Constant(_) => return true,
            Expr::Call(_) | Expr::Apply { .. } => self.is_quick_step(expr),
            Expr::List(items) => items.len() <= SHORT,
            Expr::Block(stmts, _) => !stmts.iter().any(|stmt| matches!(stmt, Stmt::Knot(_))),
            _ => true,
        };
        let mut quick = own_part;
        expr.children(&mut |child| quick = quick && self.is_quick(child));
        quick
    }

    /// The same, apart from its arguments. A monad's own methods are taken to be quick, and so is running an
    /// outer layer of an action.
    pub fn is_quick_step(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(call) => match call.callee {
                Callee::Constructor(_) => true,
                Callee::Method(_, None) => self.actions.may_run(&self.type_of(expr)),
                Callee::Function(id) | Callee::Method(_, Some(id)) => self.summary(id).quick,
            },
            Expr::Apply { function, .. } => {
                !matches!(**function, Expr::Var(_)) && self.actions.may_run(&self.type_of(expr))
            }
            _ => false,
        }
    }

    pub fn are_quick(&self, tests: &[Test]) -> bool {
        let mut quick = true;
        tests.iter().for_each(|test| test.children(&mut |child| quick = quick && self.is_quick(child)));
        quick
    }

    /// Whether a call builds an action of a known monad with code for any monad.
    pub fn wants_specializing(&self, call: &Call) -> bool {
        let Some(id) = call.callee.function().filter(|id| self.summary(*id).copyable) else { return false };
        let own = &self.code.functions[&id].signature;
        let is_generic = self.actions.is_in_unknown_monad(&self.actions.layers(&own.result).1);
        is_generic
            && matches!(call.callee, Callee::Function(_))
            && self.actions.is_known_action(&self.result_of(call))
    }
}
