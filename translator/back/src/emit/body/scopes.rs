//! Where each variable of a function is in scope, and where it is used. A new variable may take the name of one that
//! its scope does not use, as in `let x = f(x)`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::code::{Expr, Function, Test, VarId};

/// A position counts the uses before it.
#[derive(Default)]
pub struct Scopes {
    uses: FxHashMap<VarId, Vec<usize>>,
    /// A pattern that is written twice has two.
    scopes: FxHashMap<VarId, Vec<Range<usize>>>,
    open: Vec<(VarId, usize)>,
    params: Vec<VarId>,
    position: usize,
}

impl Scopes {
    pub fn new(function: &Function) -> Scopes {
        let mut scopes = Scopes { params: function.params.clone(), ..Scopes::default() };
        if let Some(body) = function.expr() {
            scopes.branch(function.params.clone(), &[], body);
        }
        scopes
    }

    pub fn may_hide(&self, new: VarId, old: VarId) -> bool {
        let uses = self.uses.get(&old).map_or(&[][..], Vec::as_slice);
        let is_unused = |scope: &Range<usize>| {
            uses.get(uses.partition_point(|at| *at < scope.start)).is_none_or(|at| *at >= scope.end)
        };
        self.scopes.get(&new).is_some_and(|scopes| scopes.iter().all(is_unused))
    }

    fn note_use(&mut self, var: VarId) {
        self.uses.entry(var).or_default().push(self.position);
        self.position += 1;
    }

    fn bind(&mut self, vars: Vec<VarId>) {
        self.open.extend(vars.into_iter().map(|var| (var, self.position)));
    }

    fn close(&mut self, outer: usize) {
        for (var, start) in self.open.drain(outer..) {
            self.scopes.entry(var).or_default().push(start..self.position);
        }
    }

    fn branch(&mut self, vars: Vec<VarId>, tests: &[Test], body: &Expr) {
        let outer = self.open.len();
        self.bind(vars);
        for test in tests {
            test.children(&mut |child| self.expr(child));
            self.bind(test.binders());
        }
        self.expr(body);
        self.close(outer);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(var) => self.note_use(*var),
            Expr::Lambda(params, body) => self.branch(params.clone(), &[], body),
            Expr::Block(stmts, body) => {
                let outer = self.open.len();
                for stmt in stmts {
                    stmt.children(&mut |child| self.expr(child));
                    self.bind(stmt.binders());
                }
                self.expr(body);
                self.close(outer);
            }
            Expr::If(tests, then, otherwise) => {
                self.branch(Vec::new(), tests, then);
                self.expr(otherwise);
            }
            Expr::Switch(switch) => {
                self.expr(&switch.scrutinee);
                switch
                    .cases
                    .iter()
                    .for_each(|case| self.branch(case.head.binders(), &case.guards, &case.body));
                switch.default.iter().for_each(|default| self.expr(default));
            }
            Expr::Jump(arguments) => {
                arguments.iter().for_each(|argument| self.expr(argument));
                self.params.clone().into_iter().for_each(|param| self.note_use(param));
            }
            _ => expr.children(&mut |child| self.expr(child)),
        }
    }
}
