//! The walk. It carries down what is done with an expression's value, so that a lambda meets its
//! arguments and a newtype's constructor meets its pattern.

use hs_to_rust_ir::{ConstructorId, Type};

use super::Simplifier;
use super::binding::Scope;
use super::environment::Site;
use crate::code::{Call, Callee, Expr, Stmt, Test, VarId};
use crate::passes::inline::facts::Layer;
use crate::types::{ANY, mentions_any};

#[derive(Clone, Copy, PartialEq)]
pub enum Frame {
    Unwrap,
    Apply(VarId),
}

/// What is done with a value. The last frame comes first.
pub type Stack = Vec<Frame>;

impl Simplifier<'_, '_> {
    pub(super) fn simplify(&mut self, expr: Expr, mut stack: Stack) -> Expr {
        match expr {
            Expr::Var(var) => self.variable(var, stack),
            Expr::Call(call) => self.call(call, stack),
            Expr::Apply { function, arguments, .. } => {
                let (vars, scopes): (Vec<_>, _) =
                    arguments.into_iter().map(|each| self.argument(each)).unzip();
                stack.extend(vars.into_iter().rev().map(Frame::Apply));
                let result = self.simplify(*function, stack);
                self.close(scopes, result)
            }
            Expr::Lambda(params, body) => self.lambda(params, *body, stack),
            Expr::Unwrap(inner) => {
                stack.push(Frame::Unwrap);
                self.simplify(*inner, stack)
            }
            Expr::Cast(inner, ty) => self.cast(*inner, ty, stack),
            Expr::Fail(failure, ty) => {
                Expr::Fail(failure, self.actions.below(&ty, stack.len()).unwrap_or(ANY))
            }
            Expr::FallThrough => expr,
            Expr::Block(stmts, body) => self.block(stmts, *body, stack),
            Expr::If(tests, then, otherwise) => self.conditional(tests, *then, *otherwise, stack),
            Expr::Switch(switch) => self.switch(*switch, stack),
            Expr::Attempt(first, second) => self.attempt(*first, *second, stack),
            mut other => {
                other.children_mut(&mut |child| self.simplify_in_place(child));
                self.rebuild(other, stack)
            }
        }
    }

    pub(super) fn simplify_in_place(&mut self, expr: &mut Expr) {
        expr.update(|expr| self.simplify(expr, Vec::new()));
    }

    /// Does what the stack says with a simplified value.
    pub(super) fn rebuild(&mut self, value: Expr, stack: Stack) -> Expr {
        stack.into_iter().rfold(value, |value, frame| match (frame, value) {
            (Frame::Unwrap, value) => Expr::Unwrap(Box::new(value)),
            (Frame::Apply(var), Expr::Apply { function, mut arguments, deferred }) => {
                arguments.push(self.variable(var, Vec::new()));
                Expr::Apply { function, arguments, deferred }
            }
            (Frame::Apply(var), value) => Expr::Apply {
                function: Box::new(value),
                arguments: vec![self.variable(var, Vec::new())],
                deferred: false,
            },
        })
    }

    fn lambda(&mut self, mut params: Vec<VarId>, body: Expr, mut stack: Stack) -> Expr {
        let mut scopes = Vec::new();
        while !params.is_empty()
            && let Some(Frame::Apply(argument)) = stack.pop_if(|frame| *frame != Frame::Unwrap)
        {
            scopes.push(self.bind(params.remove(0), Expr::Var(argument)));
        }
        let inner = Site { depth: self.site.depth + usize::from(!params.is_empty()), ..self.site.clone() };
        let value = match self.at(inner, |this| this.simplify(body, stack)) {
            body if params.is_empty() => body,
            Expr::Lambda(more, body) => Expr::Lambda([params, more].concat(), body),
            body => Expr::Lambda(params, Box::new(body)),
        };
        self.close(scopes, value)
    }

    /// A cast that only adds or removes newtypes, as a derived instance has them, gives way to its parts.
    fn cast(&mut self, inner: Expr, to: Type, mut stack: Stack) -> Expr {
        let from = self.facts().type_of(&inner);
        if self.types.same(&from, &to) {
            return self.simplify(inner, stack);
        }
        let cast = |expr, ty| Expr::Cast(Box::new(expr), ty);
        match (stack.last().copied(), self.actions.peel_layer(&from), self.actions.peel_layer(&to)) {
            (Some(Frame::Unwrap), _, Some((Layer::Newtype(..), field))) if self.actions.can_run(&to) => {
                stack.pop();
                self.cast(inner, field, stack)
            }
            (Some(Frame::Apply(_)), Some((Layer::Newtype(..), _)), _) if self.actions.can_run(&from) => {
                self.cast(Expr::Unwrap(Box::new(inner)), to, stack)
            }
            (Some(Frame::Apply(var)), Some((Layer::Parameter(param), _)), Some((_, result)))
                if !mentions_any(&param) || self.types.same(&param, &self.code.variable(var).ty) =>
            {
                stack.pop();
                let arguments = vec![cast(Expr::Var(var), param)];
                self.cast(
                    Expr::Apply { function: Box::new(inner), arguments, deferred: false },
                    result,
                    stack,
                )
            }
            _ => {
                let value = match self.simplify(inner, Vec::new()) {
                    Expr::Cast(inner, _) if self.types.same(&self.facts().type_of(&inner), &to) => *inner,
                    Expr::Cast(inner, _) => Expr::Cast(inner, to),
                    Expr::Fail(failure, _) => Expr::Fail(failure, to),
                    inner => self.wrap_or_cast(inner, &from, to),
                };
                self.rebuild(value, stack)
            }
        }
    }

    fn wrap_or_cast(&self, field: Expr, from: &Type, to: Type) -> Expr {
        match self.actions.peel_layer(&to) {
            Some((Layer::Newtype(ty, types), inside)) if self.types.same(from, &inside) => {
                Expr::construct(ConstructorId { ty, index: 0 }, types, vec![field])
            }
            _ => Expr::Cast(Box::new(field), to),
        }
    }

    /// Builds a newtype around a simplified field.
    pub(super) fn wrap(&self, mut call: Call) -> Expr {
        let Callee::Constructor(id) = call.callee else { unreachable!("it is a newtype's constructor") };
        match call.arguments.remove(0) {
            Expr::Unwrap(inner)
                if self.types.same(&self.facts().type_of(&inner), &Type::Con(id.ty, call.types.clone())) =>
            {
                *inner
            }
            field => Expr::Call(Call { arguments: vec![field], ..call }),
        }
    }

    fn block(&mut self, stmts: Vec<Stmt>, body: Expr, stack: Stack) -> Expr {
        let parts: Vec<(Vec<Stmt>, Vec<Scope>)> =
            stmts.into_iter().map(|stmt| self.statement(stmt)).collect();
        let body = self.simplify(body, stack);
        let mut reversed = Vec::new();
        for (stmts, scopes) in parts.into_iter().rev() {
            reversed.extend(self.needed_lets(scopes));
            reversed.extend(stmts.into_iter().rev());
        }
        let (mut rest, mut plain) = (body, Vec::new());
        for stmt in reversed {
            if matches!(stmt, Stmt::Unpack(_, _, Expr::If(..) | Expr::Switch(_))) {
                rest = self.prepend(stmt, Expr::block(plain.drain(..).rev().collect(), rest));
            } else {
                plain.push(stmt);
            }
        }
        plain.reverse();
        Expr::block(plain, rest)
    }

    fn statement(&mut self, stmt: Stmt) -> (Vec<Stmt>, Vec<Scope>) {
        match stmt {
            Stmt::Let(var, value) => (Vec::new(), vec![self.bind(var, value)]),
            mut other => {
                other.children_mut(&mut |child| self.simplify_in_place(child));
                (self.take_apart(other), Vec::new())
            }
        }
    }

    /// A chain of tests keeps its shape.
    pub(super) fn tests(&mut self, tests: &mut [Test]) {
        for test in tests {
            // Fields are borrowed there, so the value needs a variable to live in.
            if let Test::Do(Stmt::Unpack(_, _, Expr::Var(var))) = test {
                self.bindings.keep(*var);
            }
            test.children_mut(&mut |child| self.simplify_in_place(child));
        }
    }
}
