//! Clauses and guards as rows of tests.

use std::collections::VecDeque;

use hs_to_rust_ir::{self as ir, Guard, Pattern, Type, TypeId};

use super::choice::Arm;
use super::{Argument, Lowerer, Typed};
use crate::code::{Expr, Literal, Stmt, Test};
use crate::types::BuiltinType;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn matching(&mut self, matching: &'a ir::Match, arguments: Vec<Argument<'a>>) -> Typed {
        let (params, ty) = self.types.peel(&self.scope.erase(&matching.ty), arguments.len());
        let is_variable =
            |argument: &Argument| matches!(argument, Argument::Lowered(Typed { expr: Expr::Var(_), .. }));
        if params.len() < arguments.len() || !arguments.iter().all(is_variable) {
            let function = self.matching(matching, Vec::new());
            return self.apply(function, arguments);
        }
        let (scrutinees, rows) = columns(matching);
        let mut stmts = Vec::new();
        let mut vars = Vec::new();
        for scrutinee in scrutinees {
            let value = self.expr(scrutinee, Vec::new());
            vars.push(self.name(value, &mut stmts));
        }
        if matching.clauses.is_empty() {
            stmts.extend(vars.first().map(|var| Stmt::Force(Expr::Var(*var))));
        }
        let failure = Expr::Fail((&matching.failure).into(), ty.clone());
        let mut arms = VecDeque::new();
        for (index, (clause, patterns)) in matching.clauses.iter().zip(rows).enumerate() {
            let mut tests = Vec::new();
            for (pattern, var) in patterns.iter().zip(&vars) {
                self.pattern(pattern, self.var(*var), &mut tests);
            }
            let bindings = self.bindings(&clause.bindings);
            let branches =
                clause.branches.iter().map(|branch| self.branch(branch, &arguments, &ty)).collect();
            let last_resort = (index + 1 == matching.clauses.len()).then(|| failure.clone());
            arms.extend(self.chooser().clause(tests, bindings, branches, last_resort));
        }
        Typed { expr: self.chooser().choose(arms, failure), ty }.after(stmts)
    }

    fn branch(&mut self, branch: &'a ir::Branch, arguments: &[Argument<'a>], ty: &Type) -> Arm {
        let mut tests = Vec::new();
        for guard in &branch.guards {
            match guard {
                Guard::Bool(condition) => {
                    match self.expr_at(condition, &self.types.builtins.literal_type(BuiltinType::Bool)) {
                        Expr::Literal(Literal::Bool(true)) => {}
                        condition => tests.push(Test::Bool(condition)),
                    }
                }
                Guard::Pattern(pattern, value, _) => {
                    let value = self.expr(value, Vec::new());
                    self.pattern(pattern, value, &mut tests);
                }
                Guard::Let(bindings) => tests.extend(self.bindings(bindings).into_iter().map(Test::Do)),
            }
        }
        let body = self.expr(&branch.body, arguments.to_vec());
        let comment = branch.comment.as_deref().map(|text| Stmt::Comment(text.into()));
        Arm { tests, body: Expr::block(Vec::from_iter(comment), self.cast(body, ty)) }
    }
}

/// The scrutinees and each clause's patterns. `case (a, b) of` builds no tuple if no clause names it.
fn columns(matching: &ir::Match) -> (Vec<&ir::Expr>, Vec<&[Pattern]>) {
    fn fields(clause: &ir::Clause) -> Option<&[Pattern]> {
        match &clause.patterns[..] {
            [Pattern::Constructor { fields, .. }] => Some(fields),
            [Pattern::Wildcard] => Some(&[]),
            _ => None,
        }
    }
    if let [(ir::Expr::Apply(function, parts), _)] = &matching.scrutinees[..]
        && matches!(**function, ir::Expr::Constructor(ir::ConstructorId { ty: TypeId::Tuple(_), .. }, _))
        && let Some(rows) = matching.clauses.iter().map(fields).collect::<Option<Vec<_>>>()
        && !rows.is_empty()
    {
        return (parts.iter().collect(), rows);
    }
    let scrutinees = matching.scrutinees.iter().map(|(scrutinee, _)| scrutinee).collect();
    (scrutinees, matching.clauses.iter().map(|clause| &clause.patterns[..]).collect())
}
