//! Comprehensions of lists and of monads, with parallel branches and `then`.

use super::Resolver;
use crate::term::*;
use hs_to_rust_names::Error;
use hs_to_rust_problems::TermProblem;
use hs_to_rust_syntax::ast::{self, StmtKind};
use hs_to_rust_syntax::{Extension, Span};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn comprehension(
        &mut self,
        element: &'a ast::Expr,
        branches: &'a [Vec<ast::Stmt>],
    ) -> Term<'a> {
        self.nested(|this| {
            let qualifiers = match branches {
                [only] => this.qualifiers(only),
                _ => this.zipped(branches).into_iter().collect(),
            };
            let element = this.expr(element);
            this.collected(element, qualifiers)
        })
    }

    pub(super) fn misplaced_transform(&self, span: Span) -> Term<'a> {
        self.build.error(Error::new(span, TermProblem::MisplacedTransform))
    }

    fn qualifiers(&mut self, written: &'a [ast::Stmt]) -> Vec<Statement<'a>> {
        let mut qualifiers = Vec::new();
        for qualifier in written {
            match &qualifier.kind {
                StmtKind::Transform(transform) => qualifiers = self.transformed(qualifiers, transform),
                _ => qualifiers.push(self.statement(qualifier)),
            }
        }
        qualifiers
    }

    /// `[element | qualifiers]`
    fn collected(&mut self, element: Term<'a>, qualifiers: Vec<Statement<'a>>) -> Term<'a> {
        if !self.enabled(Extension::MonadComprehensions) {
            return self.build.list_of(element, qualifiers);
        }
        let as_statement = |qualifier| match qualifier {
            Statement::Term(condition) => {
                Statement::Term(self.syntax_name("guard", condition.span).apply(vec![condition]))
            }
            other => other,
        };
        let mut statements: Vec<_> = qualifiers.into_iter().map(as_statement).collect();
        statements.push(Statement::Term(self.syntax_name("return", element.span).apply(vec![element])));
        self.sequence(statements)
    }

    /// The variables that some qualifiers bind, and the comprehension of their tuples.
    fn rows(&mut self, qualifiers: Vec<Statement<'a>>) -> (Vec<Var>, Term<'a>) {
        let variables: Vec<_> = qualifiers.iter().flat_map(Statement::variables).collect();
        let row = self.build.tuple(self.build.use_all(&variables));
        (variables, self.collected(row, qualifiers))
    }

    /// The one generator that the branches of a parallel comprehension amount to.
    fn zipped(&mut self, branches: &'a [Vec<ast::Stmt>]) -> Option<Statement<'a>> {
        let (mut sources, mut all) = (Vec::new(), Vec::new());
        for branch in branches {
            let qualifiers = self.nested(|this| this.qualifiers(branch));
            let (variables, rows) = self.rows(qualifiers);
            sources.push((self.build.tuple_pattern(self.build.bind_all(&variables)), rows));
            all.extend(variables);
        }
        self.locals.extend(all);
        let join = |function: &Term<'a>, left: (_, _), right: (_, _)| {
            (self.build.tuple_pattern(vec![left.0, right.0]), function.clone().apply(vec![left.1, right.1]))
        };
        let zipped = if self.enabled(Extension::MonadComprehensions) {
            let mzip = self.syntax_name("mzip", self.build.span);
            sources.into_iter().rev().reduce(|right, left| join(&mzip, left, right))
        } else {
            let zip = self.build.standard("zip");
            sources.into_iter().reduce(|left, right| join(&zip, left, right))
        };
        zipped.map(|(pattern, source)| Statement::Bind(pattern, source))
    }

    /// The qualifiers that take the place of the earlier ones and a `then`. After `group`, each of their variables
    /// stands for the values that it has in a group.
    fn transformed(
        &mut self,
        earlier: Vec<Statement<'a>>,
        transform: &'a ast::Transform,
    ) -> Vec<Statement<'a>> {
        let ((variables, rows), build) = (self.rows(earlier), self.build);
        let row = || build.tuple_pattern(build.bind_all(&variables));
        let of_row = |body| build.function(1, vec![Clause::plain(vec![row()], body)]);
        let key = transform.key.as_ref().map(|key| of_row(self.expr(key)));
        self.locals.retain(|var| !variables.contains(var));
        let source = self.expr(&transform.function).apply(key.into_iter().chain([rows]).collect());
        if !transform.is_group {
            self.locals.extend(&variables);
            return vec![Statement::Bind(row(), source)];
        }
        let (group, mut columns) = (build.fresh("group"), Vec::new());
        for &var in &variables {
            let values = build.call("fmap", [of_row(build.local(var)), build.local(group)]);
            let column = self.declare(ast::Name::new(var.name, build.span));
            columns.push(Binding::new(Target::Var(column), values, Generality::Monomorphic));
        }
        vec![Statement::Bind(build.bind(group), source), Statement::Let(columns)]
    }
}
