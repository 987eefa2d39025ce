//! What the inliner knows of each function before it starts.

use std::collections::BTreeSet;

use hs_to_rust_ir::{Item, Type};

use super::Inliner;
use super::instance::is_on_variable;
use crate::code::{Body, Callee, Expr, Function, FunctionId, Stmt, Test};
use crate::passes::callees_first;

/// The size of the largest function that is inlined.
const SMALL: usize = 48;
/// The most elements of a list literal that are worth building again.
const SHORT: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// Small, without recursion or local functions, and not edited.
    pub inlinable: bool,
    /// Inlinable, and so is all that it calls.
    pub glue: bool,
    /// Calls one of its parameters.
    pub higher_order: bool,
    /// For a small library function that takes the body of a monadic loop: the position of that.
    pub loop_body: Option<usize>,
    /// Makes no call: a field's selector, say.
    pub trivial: bool,
    /// Defined outside the root modules, so the reader will not look for it.
    pub from_library: bool,
    /// Calling it again repeats next to no work.
    pub quick: bool,
    /// A copy shares no less than it does.
    pub copyable: bool,
}

pub fn size(expr: &Expr) -> usize {
    let mut size = 0;
    expr.walk(&mut |expr| size += usize::from(!matches!(expr, Expr::Var(_) | Expr::Block(..))));
    size
}

impl Inliner<'_> {
    pub(super) fn summary(&self, id: FunctionId) -> Summary {
        self.summaries.get(&id).copied().unwrap_or_default()
    }

    pub(super) fn summarize(&mut self) {
        let program = self.types.program;
        let roots = program.roots.iter().copied().chain(program.main.map(Item::Global));
        let root_modules: BTreeSet<&str> = roots
            .filter_map(|root| match root {
                Item::Global(id) => Some(program.globals[&id].origin.module.as_str()),
                _ => None,
            })
            .collect();
        for group in callees_first(self.code, Function::callees) {
            let recursive = group.len() > 1 || self.code.functions[&group[0]].callees().contains(&group[0]);
            for id in &group {
                let summary = self.first_guess(*id, recursive, &root_modules);
                self.summaries.insert(*id, summary);
            }
            if let [id] = group[..]
                && self.may_be_loop(id)
            {
                let position = self.loop_body_parameter(id);
                self.summaries.entry(id).or_default().loop_body = position;
            }
            while let Some(slow) =
                group.iter().find(|id| self.summary(**id).quick && !self.has_quick_body(**id))
            {
                self.summaries.entry(*slow).or_default().quick = false;
            }
            for id in group {
                self.unshare_quick_constant(id);
            }
        }
    }

    /// Takes the function for quick if it may be.
    fn first_guess(&self, id: FunctionId, recursive: bool, root_modules: &BTreeSet<&str>) -> Summary {
        let function = &self.code.functions[&id];
        let body = match &function.body {
            Body::Expr(body) => body,
            Body::Primitive(primitive) => {
                return Summary { glue: primitive.total, quick: primitive.total, ..Summary::default() };
            }
            Body::Rust { .. } => return Summary::default(),
        };
        let origin = self.code.source(id, self.types).and_then(|item| match item {
            Item::Global(global) => Some(&self.types.program.globals[&global].origin),
            _ => None,
        });
        let (mut calls_glue, mut trivial, mut holds_constant) = (true, true, false);
        let (mut calls_parameter, mut has_parts) = (false, false);
        body.walk(&mut |expr| match expr {
            Expr::Call(call) => {
                calls_glue &= call.callee.function().is_none_or(|callee| self.summary(callee).glue);
                trivial &= call.callee.is_constructor();
                has_parts |=
                    call.callee.function().is_some_and(|callee| self.code.functions[&callee].is_local());
            }
            Expr::Apply { function: callee, .. } => {
                calls_parameter |= callee.as_var().is_some_and(|var| function.params.contains(&var));
            }
            Expr::Block(stmts, _) => has_parts |= stmts.iter().any(|stmt| matches!(stmt, Stmt::Knot(_))),
            Expr::Constant(_) => holds_constant |= !std::ptr::eq(expr, body),
            Expr::If(..) | Expr::Switch(_) | Expr::Fail(..) => trivial = false,
            _ => {}
        });
        let is_small = !recursive && size(body) <= SMALL;
        let copyable =
            !holds_constant && function.bounds.iter().chain(&function.outer.bounds).all(is_on_variable);
        let inlinable = is_small
            && copyable
            && !has_parts
            && !function.is_local()
            && origin.is_some_and(|origin| origin.edits.is_empty());
        Summary {
            inlinable,
            glue: inlinable && calls_glue,
            higher_order: calls_parameter,
            loop_body: None,
            trivial,
            from_library: origin.is_some_and(|origin| !root_modules.contains(origin.module.as_str())),
            quick: is_small || self.may_run(&function.signature.result),
            copyable,
        }
    }

    fn may_be_loop(&self, id: FunctionId) -> bool {
        let (function, summary) = (&self.code.functions[&id], self.summary(id));
        summary.from_library
            && summary.copyable
            && self.is_in_unknown_monad(&function.signature.result)
            && function.expr().is_some_and(|body| size(body) <= SMALL)
            && self.code.origin(id, self.types).edits.is_empty()
    }

    fn may_run(&self, ty: &Type) -> bool {
        self.can_run(ty) || self.is_in_unknown_monad(ty)
    }

    fn has_quick_body(&self, id: FunctionId) -> bool {
        self.code.functions[&id].expr().is_none_or(|body| self.is_quick(body))
    }

    /// A constant is quick to get. It may be copied only if it is an action that is also quick to build.
    fn unshare_quick_constant(&mut self, id: FunctionId) {
        let function = &self.code.functions[&id];
        if let Some(Expr::Constant(value)) = function.expr()
            && !(self.can_run(&function.signature.result) && self.is_quick(value))
        {
            self.summaries.insert(id, Summary { quick: true, ..Summary::default() });
        }
    }

    /// Whether evaluating it many times, in place of once, costs next to nothing.
    pub(super) fn is_quick(&self, expr: &Expr) -> bool {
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
    pub(super) fn is_quick_step(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(call) => match call.callee {
                Callee::Constructor(_) => true,
                Callee::Method(_, None) => self.may_run(&self.type_of(expr)),
                Callee::Function(id) | Callee::Method(_, Some(id)) => self.summary(id).quick,
            },
            Expr::Apply { function, .. } => {
                !matches!(**function, Expr::Var(_)) && self.may_run(&self.type_of(expr))
            }
            _ => false,
        }
    }

    pub(super) fn are_quick(&self, tests: &[Test]) -> bool {
        let mut quick = true;
        tests.iter().for_each(|test| test.children(&mut |child| quick = quick && self.is_quick(child)));
        quick
    }
}
