//! Rows of tests as `match` and `if`.
//!
//! Each clause is a row of tests and a body. Neighbouring rows that begin by looking at the same variable
//! share a `match`, with their other tests as its guards. So the Rust has the source's clauses in the
//! source's order, and no body is written twice:
//!
//! ```text
//! f (x : y : _) | x < y = a        match list.kind() {
//! f [] = b                             Cons(x, rest) if let Cons(y, _) = rest.kind() && x < y => a,
//! f _ = c                              Nil => b,
//!                                      _ => c,
//!                                  }
//! ```

use std::collections::{BTreeSet, VecDeque};

use hs_to_rust_ir::ConstructorId;
use rustc_hash::FxHashMap;

use crate::code::{Case, Expr, Head, Literal, Stmt, Switch, Test, VarId, Variable};
use crate::types::Types;

pub struct Arm {
    pub tests: Vec<Test>,
    /// If it falls through, the next arm is tried.
    pub body: Expr,
}

/// The variables that stand for a field which an earlier clause has already named.
#[derive(Default)]
pub struct Merged(FxHashMap<VarId, VarId>);

impl Merged {
    fn representative(&self, mut var: VarId) -> VarId {
        while let Some(next) = self.0.get(&var) {
            var = *next;
        }
        var
    }

    pub fn rename(&self, body: &mut Expr) {
        body.walk_mut(&mut |expr| {
            if let Expr::Var(var) = expr {
                *var = self.representative(*var);
            }
        });
    }
}

pub struct Chooser<'a> {
    types: &'a Types<'a>,
    variables: &'a mut [Variable],
    merged: &'a mut Merged,
}

impl<'a> Chooser<'a> {
    pub fn new(types: &'a Types<'a>, variables: &'a mut [Variable], merged: &'a mut Merged) -> Self {
        Chooser { types, variables, merged }
    }

    /// Joins the tests of a clause's patterns, its `where` bindings and its guarded branches.
    pub fn clause(
        &mut self,
        mut tests: Vec<Test>,
        bindings: Vec<Stmt>,
        mut branches: VecDeque<Arm>,
        last_resort: Option<Expr>,
    ) -> Vec<Arm> {
        if branches.len() <= 1 || tests.iter().all(always_succeeds) {
            // What always succeeds is hoisted, so the later branches see it too.
            if let Some(first) = branches.front_mut() {
                tests.extend(bindings.into_iter().map(Test::Do));
                first.tests.splice(0..0, tests);
            }
            return branches.into();
        }
        let can_fail = !branches.iter().any(|branch| branch.tests.iter().all(always_succeeds));
        if can_fail && last_resort.is_none() && bindings.is_empty() && tests.iter().all(is_free_to_repeat) {
            let repeat =
                |branch: Arm| Arm { tests: [tests.clone(), branch.tests].concat(), body: branch.body };
            return branches.into_iter().map(repeat).collect();
        }
        let body = self.choose(branches, last_resort.unwrap_or(Expr::FallThrough));
        vec![Arm { tests, body: Expr::block(bindings, body) }]
    }

    /// The body of the first arm whose tests succeed, or else `fallback`.
    pub fn choose(&mut self, mut arms: VecDeque<Arm>, fallback: Expr) -> Expr {
        let Some(mut first) = arms.pop_front() else { return fallback };
        let mut stmts = Vec::new();
        while first.tests.first().is_some_and(always_succeeds)
            && let Test::Do(stmt) = first.tests.remove(0)
        {
            arms.iter_mut().for_each(|arm| arm.tests.retain(|test| !self.merge(&stmt, test)));
            stmts.push(stmt);
        }
        let nothing_follows = arms.is_empty() && matches!(fallback, Expr::FallThrough);
        let choice = if first.body.falls_through() && !nothing_follows {
            let attempt = self.choose([first].into(), Expr::FallThrough);
            Expr::Attempt(Box::new(attempt), Box::new(self.choose(arms, fallback)))
        } else if first.tests.is_empty() {
            first.body
        } else if let Some(subject) = self.subject(&first) {
            self.switch(subject, first, arms, fallback)
        } else {
            let Arm { tests, body } = first.with_trailing_statements_in_body();
            Expr::If(tests, Box::new(body), Box::new(self.choose(arms, fallback)))
        };
        Expr::block(stmts, choice)
    }

    fn variable(&self, expr: &Expr) -> Option<VarId> {
        expr.as_var().map(|var| self.merged.representative(var))
    }

    /// The variable whose constructor or value an arm tests first.
    fn subject(&self, arm: &Arm) -> Option<VarId> {
        match arm.tests.first()? {
            Test::Match(_, scrutinee) => self.variable(scrutinee),
            Test::Bool(_) | Test::Do(_) => None,
        }
    }

    /// If `test` only repeats `done`, makes its variables stand for those of `done`.
    fn merge(&mut self, done: &Stmt, test: &Test) -> bool {
        let Test::Do(stmt) = test else { return false };
        let (left, right) = match (done, stmt) {
            (Stmt::Unpack(_, _, left), Stmt::Unpack(_, _, right))
            | (Stmt::Force(left), Stmt::Force(right)) => (left, right),
            (Stmt::Let(_, Expr::Unwrap(left)), Stmt::Let(_, Expr::Unwrap(right))) => (&**left, &**right),
            (Stmt::Let(_, Expr::Cast(left, to)), Stmt::Let(_, Expr::Cast(right, other))) if to == other => {
                (&**left, &**right)
            }
            _ => return false,
        };
        if self.variable(left).is_none() || self.variable(left) != self.variable(right) {
            return false;
        }
        self.merge_variables(done.binders(), stmt.binders());
        true
    }

    fn merge_variables(&mut self, kept: Vec<VarId>, dropped: Vec<VarId>) {
        for (kept, dropped) in kept.into_iter().zip(dropped).filter(|(kept, dropped)| kept != dropped) {
            self.merged.0.insert(dropped, kept);
            if self.variables[kept.0].name.is_empty() {
                self.variables[kept.0].name = self.variables[dropped.0].name.clone();
            }
        }
    }

    /// Where neighbouring arms differ only in the constructor of one field, and between them have all of its
    /// constructors, they become one arm with a `match` inside.
    fn with_nested_match(&mut self, first: Arm, arms: &mut VecDeque<Arm>) -> Arm {
        let Some((outer, inner)) = self.nested_test(&first) else { return first };
        let others = arms
            .iter()
            .take(self.types.constructor_count(inner.ty) - 1)
            .map_while(|arm| self.nested_test(arm));
        let covered: BTreeSet<usize> = others
            .filter(|(other, _)| *other == outer)
            .map(|(_, id)| id.index)
            .chain([inner.index])
            .collect();
        if covered.len() < self.types.constructor_count(inner.ty) {
            return first;
        }
        let mut group: VecDeque<Arm> = [first].into_iter().chain(arms.drain(..covered.len() - 1)).collect();
        let tests: Vec<Test> = group.iter_mut().map(|arm| arm.tests.remove(0)).collect();
        tests.iter().for_each(|test| self.merge_variables(tests[0].binders(), test.binders()));
        Arm { tests: tests[..1].to_vec(), body: self.choose(group, Expr::FallThrough) }
    }

    /// For an arm that tests a constructor and then only that of a field: where, and for which constructor.
    fn nested_test(&self, arm: &Arm) -> Option<((VarId, ConstructorId, usize), ConstructorId)> {
        let [
            Test::Match(Head::Constructor(outer, fields), _),
            Test::Match(Head::Constructor(inner, _), field),
            rest @ ..,
        ] = &arm.tests[..]
        else {
            return None;
        };
        let position = fields.iter().position(|each| field.as_var() == Some(*each))?;
        (rest.iter().all(always_succeeds) && !arm.body.falls_through())
            .then_some(((self.subject(arm)?, *outer, position), *inner))
    }

    fn switch(&mut self, subject: VarId, first: Arm, mut arms: VecDeque<Arm>, fallback: Expr) -> Expr {
        let mut cases: Vec<Case> = Vec::new();
        let mut settled: Vec<Head> = Vec::new();
        let mut next = Some(first);
        while let Some(arm) = next {
            let Arm { mut tests, body } =
                self.with_nested_match(arm, &mut arms).with_trailing_statements_in_body();
            if let Test::Match(head, _) = tests.remove(0)
                && !settled.iter().any(|other| same_head(other, &head))
            {
                settled.extend(tests.is_empty().then(|| head.clone()));
                cases.push(Case { head, guards: tests, body });
            }
            next = arms.pop_front_if(|arm| self.subject(arm) == Some(subject) && !arm.body.falls_through());
        }
        let exhaustive = match settled.first() {
            Some(Head::Constructor(id, _)) => settled.len() == self.types.constructor_count(id.ty),
            Some(Head::Literal(Literal::Bool(_))) => settled.len() == 2,
            Some(Head::Literal(_)) | None => false,
        };
        let default = (!exhaustive).then(|| self.choose(arms, fallback));
        Expr::Switch(Box::new(Switch { scrutinee: Expr::Var(subject), cases, default }))
    }
}

impl Arm {
    fn with_trailing_statements_in_body(mut self) -> Arm {
        let mut stmts = Vec::new();
        while let Some(Test::Do(stmt)) = self.tests.pop_if(|test| always_succeeds(test)) {
            stmts.push(stmt);
        }
        stmts.reverse();
        Arm { tests: self.tests, body: Expr::block(stmts, self.body) }
    }
}

fn always_succeeds(test: &Test) -> bool {
    matches!(test, Test::Do(_))
}

fn is_free_to_repeat(test: &Test) -> bool {
    match test {
        Test::Match(_, value) | Test::Do(Stmt::Unpack(_, _, value) | Stmt::Force(value)) => {
            value.as_var().is_some()
        }
        Test::Do(Stmt::Let(_, Expr::Unwrap(value))) => value.as_var().is_some(),
        Test::Bool(_) | Test::Do(_) => false,
    }
}

fn same_head(left: &Head, right: &Head) -> bool {
    match (left, right) {
        (Head::Constructor(left, _), Head::Constructor(right, _)) => left == right,
        (Head::Literal(left), Head::Literal(right)) => left == right,
        _ => false,
    }
}
