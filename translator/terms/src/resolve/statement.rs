//! `do`, `mdo` and `rec`.

use super::Resolver;
use super::binding::Declared;
use crate::term::*;
use hs_to_rust_names::Error;
use hs_to_rust_problems::TermProblem;
use hs_to_rust_syntax::ast::{self, StmtKind};
use hs_to_rust_syntax::{Extension, Span, Symbol};

/// A statement of a recursive block, once its variables are in scope.
pub(super) enum Opened<'a> {
    Expr(&'a ast::Expr),
    Bind(Pattern<'a>, &'a ast::Expr),
    Let(Declared<'a>),
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn do_block(&mut self, module: Option<Symbol>, statements: &'a [ast::Stmt]) -> Term<'a> {
        self.nested(|this| {
            let statements =
                statements.iter().map(|it| this.within(it.span, |this| this.statement(it))).collect();
            match this.enabled(Extension::ApplicativeDo) {
                true => this.applicative_block(module, statements),
                false => this.sequence_in(module, statements),
            }
        })
    }

    pub(super) fn sequence(&mut self, statements: Vec<Statement<'a>>) -> Term<'a> {
        self.sequence_in(None, statements)
    }

    pub(super) fn operator(&mut self, qualifier: Option<Symbol>, name: &'static str, span: Span) -> Term<'a> {
        match qualifier {
            Some(_) => self.name(ast::Name { qualifier, ..ast::Name::new(name, span) }),
            None => self.syntax_name(name, span),
        }
    }

    pub(super) fn sequence_in(
        &mut self,
        module: Option<Symbol>,
        mut statements: Vec<Statement<'a>>,
    ) -> Term<'a> {
        let Some(Statement::Term(last)) = statements.pop() else {
            return self.refuse(TermProblem::UnfinishedDo);
        };
        statements.into_iter().rfold(last, |rest, statement| match statement {
            Statement::Let(bindings) => self.build.let_in(bindings, rest),
            Statement::Term(action) => self.operator(module, ">>", action.span).apply(vec![action, rest]),
            Statement::Bind(pattern, action) => {
                let span = pattern.span.to(action.span);
                let continuation = self.continuation(module, vec![pattern], rest);
                self.operator(module, ">>=", span).apply(vec![action, continuation])
            }
        })
    }

    /// `\patterns -> rest`, which calls `fail` for the first pattern that does not match.
    pub(super) fn continuation(
        &mut self,
        module: Option<Symbol>,
        patterns: Vec<Pattern<'a>>,
        rest: Term<'a>,
    ) -> Term<'a> {
        let (arity, mut failures) = (patterns.len(), Vec::new());
        for (index, pattern) in patterns.iter().enumerate() {
            if self.build.can_fail(pattern) {
                let place = self.build.place(pattern.span);
                let message =
                    self.build.string(&format!("Pattern match failure in do expression at {place}"));
                let failure =
                    self.operator(module, "fail", pattern.span).apply(vec![message]).at(pattern.span);
                let mut earlier = patterns[..index].to_vec();
                earlier.resize(arity, self.build.wildcard());
                failures.insert(0, Clause::plain(earlier, failure));
            }
        }
        failures.insert(0, Clause::plain(patterns, rest));
        self.build.function(arity, failures)
    }

    /// Statements that see all of each other's variables.
    pub(super) fn recursive_statements(&mut self, statements: &'a [ast::Stmt]) -> Vec<Statement<'a>> {
        let mut opened = Vec::new();
        self.open(statements, &mut opened);
        let close = |statement| match statement {
            Opened::Expr(expr) => Statement::Term(self.expr(expr)),
            Opened::Bind(pattern, expr) => Statement::Bind(pattern, self.expr(expr)),
            Opened::Let(declared) => Statement::Let(self.define_all(declared)),
        };
        opened.into_iter().map(close).collect()
    }

    pub(super) fn open(&mut self, statements: &'a [ast::Stmt], opened: &mut Vec<Opened<'a>>) {
        for statement in statements {
            match &statement.kind {
                StmtKind::Expr(expr) => opened.push(Opened::Expr(expr)),
                StmtKind::Bind(pattern, expr) => opened.push(Opened::Bind(self.pattern(pattern), expr)),
                StmtKind::Let(decls) => opened.push(Opened::Let(self.declare_all(decls))),
                StmtKind::Rec(inner) => self.open(inner, opened),
                StmtKind::Transform(transform) => {
                    let error = Error::new(statement.span, TermProblem::MisplacedTransform);
                    let pattern = Pattern::new(statement.span, PatternKind::Error(error, Vec::new()));
                    opened.push(Opened::Bind(pattern, &transform.function));
                }
            }
        }
    }

    /// `vs <- mfix (\ ~vs -> do { statements; return vs })`
    pub(super) fn tie_knot(&mut self, mut statements: Vec<Statement<'a>>) -> Statement<'a> {
        let variables: Vec<_> = statements.iter().flat_map(Statement::variables).collect();
        let result = self.build.tuple(self.build.use_all(&variables));
        statements.push(Statement::Term(self.syntax_name("return", self.build.span).apply(vec![result])));
        let pattern = self.build.tuple_pattern(self.build.bind_all(&variables));
        let lazy = PatternKind::Lazy(Box::new(pattern.clone()), self.build.no_match(self.build.span, "rec"));
        let body = self.sequence(statements);
        let function =
            self.build.function(1, vec![Clause::plain(vec![Pattern::new(self.build.span, lazy)], body)]);
        Statement::Bind(pattern, self.syntax_name("mfix", self.build.span).apply(vec![function]))
    }

    /// Each knot is as short as it can be, which decides how lazy it is.
    pub(super) fn recursive_do_block(&mut self, statements: &'a [ast::Stmt]) -> Term<'a> {
        self.nested(|this| {
            let mut statements = this.recursive_statements(statements);
            let bound: Vec<_> = statements.iter().map(Statement::variables).collect();
            let mut last_needed = Vec::new();
            for (index, statement) in statements.iter_mut().enumerate() {
                let first = if matches!(statement, Statement::Let(_)) { index + 1 } else { index };
                let uses = statement.uses();
                last_needed.push(
                    (first..bound.len()).rfind(|&it| bound[it].iter().any(|var| uses.contains(&var.id))),
                );
            }
            let (mut result, mut segment, mut end) = (Vec::new(), Vec::new(), None);
            for (index, statement) in statements.into_iter().enumerate() {
                end = end.max(last_needed[index]);
                segment.push(statement);
                match end {
                    None => result.append(&mut segment),
                    Some(last) if last == index => {
                        result.push(this.tie_knot(std::mem::take(&mut segment)));
                        end = None;
                    }
                    Some(_) => {}
                }
            }
            this.sequence(result)
        })
    }
}
