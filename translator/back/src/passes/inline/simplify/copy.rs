//! Copies code, with fresh variables and at other types. No two binders that the simplifier sees are alike.

use hs_to_rust_ir::{Type, TypeVar};
use rustc_hash::FxHashMap;

use super::Simplifier;
use crate::code::{Callee, Code, Expr, FunctionId, Head, Stmt, Test, VarId};
use crate::passes::inline::facts::Impls;
use crate::types::Types;

struct Copier<'a> {
    code: &'a mut Code,
    types: &'a Types<'a>,
    vars: &'a [TypeVar],
    arguments: &'a [Type],
    /// The names of the copy mean nothing where it goes.
    is_incidental: bool,
    renamed: FxHashMap<VarId, VarId>,
}

impl Simplifier<'_, '_> {
    /// The parameters and the body of a function, with `types` for `vars`.
    pub(super) fn copy_function(
        &mut self,
        id: FunctionId,
        vars: &[TypeVar],
        types: &[Type],
    ) -> (Vec<VarId>, Expr) {
        let function = &self.code.functions[&id];
        let (mut params, mut body) =
            (function.params.clone(), function.expr().expect("it has a summary").clone());
        let mut copier = self.copier(vars, types);
        copier.binders(&mut params);
        copier.expr(&mut body);
        self.bindings.count_uses(&body);
        (params, body)
    }

    fn copier<'c>(&'c mut self, vars: &'c [TypeVar], arguments: &'c [Type]) -> Copier<'c> {
        let is_incidental = self.site.ancestry.is_some();
        Copier {
            code: self.code,
            types: self.types,
            vars,
            arguments,
            is_incidental,
            renamed: FxHashMap::default(),
        }
    }

    /// An expression under some binders of its own.
    pub(super) fn copy(&mut self, binders: &[VarId], expr: &Expr) -> (Vec<VarId>, Expr) {
        let (mut binders, mut expr) = (binders.to_vec(), expr.clone());
        let mut copier = self.copier(&[], &[]);
        copier.binders(&mut binders);
        copier.expr(&mut expr);
        (binders, expr)
    }
}

/// An expression under some binders of its own, with `arguments` for `vars`. Its names keep their meaning.
pub fn copy_code(
    code: &mut Code,
    types: &Types,
    binders: &[VarId],
    expr: &Expr,
    vars: &[TypeVar],
    arguments: &[Type],
) -> (Vec<VarId>, Expr) {
    let (mut binders, mut expr) = (binders.to_vec(), expr.clone());
    let mut copier =
        Copier { code, types, vars, arguments, is_incidental: false, renamed: FxHashMap::default() };
    copier.binders(&mut binders);
    copier.expr(&mut expr);
    (binders, expr)
}

impl Copier<'_> {
    fn ty(&self, ty: &mut Type) {
        if !self.vars.is_empty() {
            *ty = self.types.substitute(ty, self.vars, self.arguments);
        }
    }

    fn binders(&mut self, binders: &mut [VarId]) {
        for binder in binders {
            let mut variable = self.code.variable(*binder).clone();
            self.ty(&mut variable.ty);
            let fresh = VarId(self.code.variables.len());
            variable.is_incidental |= self.is_incidental;
            self.code.variables.push(variable);
            self.renamed.insert(std::mem::replace(binder, fresh), fresh);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(var) => *var = self.renamed.get(var).copied().unwrap_or(*var),
            Expr::Call(call) => {
                call.types.iter_mut().for_each(|ty| self.ty(ty));
                if let Callee::Method(method, runs @ None) = &mut call.callee
                    && !self.vars.is_empty()
                {
                    *runs = Impls { code: self.code, types: self.types }
                        .method_target(*method, &call.types)
                        .map(|target| target.id);
                }
                call.arguments.iter_mut().for_each(|argument| self.expr(argument));
            }
            Expr::Lambda(params, body) => {
                self.binders(params);
                self.expr(body);
            }
            Expr::Cast(inner, ty) => {
                self.ty(ty);
                self.expr(inner);
            }
            Expr::Fail(_, ty) => self.ty(ty),
            Expr::Block(stmts, body) => {
                stmts.iter_mut().for_each(|stmt| self.statement(stmt));
                self.expr(body);
            }
            Expr::If(tests, then, otherwise) => {
                self.tests(tests);
                self.expr(then);
                self.expr(otherwise);
            }
            Expr::Switch(switch) => {
                self.expr(&mut switch.scrutinee);
                for case in &mut switch.cases {
                    self.head(&mut case.head);
                    self.tests(&mut case.guards);
                    self.expr(&mut case.body);
                }
                switch.default.iter_mut().for_each(|default| self.expr(default));
            }
            _ => expr.children_mut(&mut |child| self.expr(child)),
        }
    }

    fn statement(&mut self, stmt: &mut Stmt) {
        stmt.children_mut(&mut |child| self.expr(child));
        match stmt {
            Stmt::Let(var, _) | Stmt::Knot(var) => self.binders(std::slice::from_mut(var)),
            Stmt::Split(vars, _) | Stmt::Unpack(_, vars, _) => self.binders(vars),
            Stmt::Force(_) | Stmt::Tie(..) | Stmt::Group(_) | Stmt::Comment(_) => {}
        }
    }

    fn tests(&mut self, tests: &mut [Test]) {
        for test in tests {
            match test {
                Test::Bool(condition) => self.expr(condition),
                Test::Match(head, value) => {
                    self.expr(value);
                    self.head(head);
                }
                Test::Do(stmt) => self.statement(stmt),
            }
        }
    }

    fn head(&mut self, head: &mut Head) {
        if let Head::Constructor(_, fields) = head {
            self.binders(fields);
        }
    }
}
