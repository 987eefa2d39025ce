//! From syntax to terms: names get their meanings, operators their structure, and sugar its expansion.

mod binding;
mod build;
mod definition;
mod expr;
mod fixity;
mod implicit;
mod pattern;
mod record;
mod statement;
mod synonym;

pub use fixity::{DEFAULT_FIXITY, Tree, arrange};

use crate::checker::Checker;
use crate::error::{Error, Result, nearest};
use crate::names::{DefId, Namespace, Scope};
use crate::term::{Term, TermKind, Var};
use hs_to_rust_ir::{Failure, FailureKind};
use hs_to_rust_syntax::{Extension, Span, Symbol, ast};
use rustc_hash::FxHashMap;

pub struct Resolver<'c, 'a> {
    pub checker: &'c mut Checker<'a>,
    pub scope: Scope,
    /// The place of the terms that are made up.
    pub span: Span,
    /// Innermost last.
    pub locals: Vec<Var>,
    /// A name that is not in scope gets no explanation, as none will be shown.
    pub is_quiet: bool,
    fixities: FxHashMap<u32, ast::Fixity>,
}

impl<'c, 'a> Resolver<'c, 'a> {
    pub fn new(checker: &'c mut Checker<'a>, scope: Scope) -> Self {
        let span = checker.defs[scope.owner].span;
        Self { checker, scope, span, locals: Vec::new(), is_quiet: false, fixities: FxHashMap::default() }
    }

    fn enabled(&self, extension: Extension) -> bool {
        self.scope.edit.is_none() && self.checker.enabled(self.scope.module, extension)
    }

    /// Forgets the locals that `body` declares.
    fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        let result = body(self);
        self.locals.truncate(outer);
        result
    }

    pub fn fresh(&mut self, name: impl Into<Symbol>) -> Var {
        self.checker.values.next_var += 1;
        Var { id: self.checker.values.next_var, name: name.into() }
    }

    fn declare(&mut self, name: ast::Name) -> Var {
        let var = self.fresh(name.text);
        self.locals.push(var);
        var
    }

    fn find_local(&self, name: ast::Name) -> Option<Var> {
        self.locals.iter().rev().find(|var| name.qualifier.is_none() && var.name == name.text).copied()
    }

    fn find_global(&mut self, name: ast::Name) -> Result<DefId> {
        let def = match self.checker.try_name(self.scope, Namespace::Value, name) {
            Some(def) => def,
            None if self.is_quiet => return Err(Error::new(name.span, "", "")),
            None => return Err(self.explain_unknown(name)),
        };
        Ok(self.checker.replacement(def, self.scope, name.span))
    }

    fn explain_unknown(&mut self, name: ast::Name) -> Error {
        if name.text == "_" {
            return Error::new(name.span, "`_` is a hole in an expression", "write the missing expression");
        }
        let error = match self.checker.resolve_name(self.scope, Namespace::Value, name) {
            Err(error) => error,
            Ok(_) => Error::new(name.span, format!("`{name}` is not in scope"), "import it"),
        };
        match nearest(&name.text, self.locals.iter().map(|var| var.name.as_str())) {
            Some(near) if name.qualifier.is_none() && name.text.len() > 2 && !error.0.wants_edit => {
                error.0.diagnostic.clone().with_hint(format!("did you mean `{near}`?")).into()
            }
            _ => error,
        }
    }

    fn name(&mut self, name: ast::Name) -> Term<'a> {
        let kind = match self.find_local(name) {
            Some(var) => TermKind::Local(var),
            None => self.find_global(name).map_or_else(TermKind::Error, TermKind::Global),
        };
        Term::new(name.span, kind)
    }

    /// The function that some syntax stands for.
    fn syntax_name(&mut self, name: &'static str, span: Span) -> Term<'a> {
        match self.enabled(Extension::RebindableSyntax) {
            true => self.name(ast::Name::new(name, span)),
            false => self.standard(name).at(span),
        }
    }

    fn fixity(&mut self, name: ast::Name) -> ast::Fixity {
        match self.find_local(name) {
            Some(var) => self.fixities.get(&var.id).copied(),
            None => {
                self.checker.try_name(self.scope, Namespace::Value, name).map(|def| self.checker.fixity(def))
            }
        }
        .unwrap_or(DEFAULT_FIXITY)
    }

    /// A place as GHC prints it.
    fn place(&self, span: Span) -> String {
        let Some(place) = self.checker.sources.locate(span) else { return "<no location info>".to_owned() };
        let file = match self.scope.edit {
            Some(_) => place.file.rsplit(['/', '\\']).next().unwrap_or_default(),
            None => &self.checker.module(self.scope.module).path,
        };
        let (line, column, last) = (place.line, place.column, place.end_column.saturating_sub(1));
        match (line == place.end_line, last > column) {
            (true, true) => format!("{file}:{line}:{column}-{last}"),
            (true, false) => format!("{file}:{line}:{column}"),
            (false, _) => format!("{file}:({line},{column})-({},{last})", place.end_line),
        }
    }

    pub fn failure(&self, kind: FailureKind, span: Span, problem: &str) -> Failure {
        Failure { kind, message: format!("{}: {problem}\n", self.place(span)) }
    }

    fn no_match(&self, span: Span, construct: &str) -> Failure {
        self.failure(FailureKind::PatternMatch, span, &format!("Non-exhaustive patterns in {construct}"))
    }
}
