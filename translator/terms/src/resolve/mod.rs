//! From syntax to terms: names get their meanings, operators their structure, and sugar its expansion.

mod applicative;
mod arrow;
mod binding;
mod comprehension;
mod definition;
mod expr;
mod pattern;
mod record;
mod statement;
mod synonym;

use crate::build::Builder;
use crate::context::Context;
use crate::term::{Term, TermKind, Var};
use hs_to_rust_edits::Edits;
use hs_to_rust_names::{DEFAULT_FIXITY, DefId, Error, Names, Namespace, Result, Scope};
use hs_to_rust_problems::{NameProblem, ScopeAdvice, TermProblem, nearest};
use hs_to_rust_syntax::{Extension, Span, ast};
use rustc_hash::{FxHashMap, FxHashSet};

/// Resolves one piece of text.
pub struct Resolver<'t, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    context: &'t Context<'a>,
    build: Builder<'t, 'a>,
    scope: Scope,
    /// Innermost last.
    locals: Vec<Var>,
    fixities: FxHashMap<u32, ast::Fixity>,
    /// The pattern synonyms whose patterns this text is part of.
    open_synonyms: Vec<DefId>,
    /// The innermost expression, binding or statement, which GHC blames when a lazy pattern fails.
    construct: Span,
    is_quiet: bool,
}

impl<'t, 'a> Resolver<'t, 'a> {
    pub fn new(context: &'t Context<'a>, scope: Scope) -> Self {
        let build = Builder::new(context, scope);
        Self {
            construct: build.span,
            names: context.names,
            edits: context.edits,
            context,
            build,
            scope,
            locals: Vec::new(),
            fixities: FxHashMap::default(),
            open_synonyms: Vec::new(),
            is_quiet: false,
        }
    }

    /// A name that is not in scope will get no explanation, which is costly and would not be shown.
    pub fn quiet(self) -> Self {
        Self { is_quiet: true, ..self }
    }

    pub fn with_locals(self, locals: Vec<Var>) -> Self {
        Self { locals, ..self }
    }

    fn enabled(&self, extension: Extension) -> bool {
        self.scope.edit.is_none() && self.names.enabled(self.scope.module, extension)
    }

    /// Forgets the locals that `body` declares.
    fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        let result = body(self);
        self.locals.truncate(outer);
        result
    }

    fn within<T>(&mut self, construct: Span, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.construct, construct);
        let result = body(self);
        self.construct = outer;
        result
    }

    fn declare(&mut self, name: ast::Name) -> Var {
        let var = self.build.fresh(name.text);
        self.locals.push(var);
        var
    }

    fn find_local(&self, name: ast::Name) -> Option<Var> {
        self.locals.iter().rev().find(|var| name.qualifier.is_none() && var.name == name.text).copied()
    }

    fn find_global(&self, name: ast::Name) -> Result<DefId> {
        let def =
            self.edits.find(self.scope, Namespace::Value, name).ok_or_else(|| self.explain_unknown(name))?;
        Ok(self.edits.replacement_unless(def, self.scope, name.span, |other| self.is_part_of(other)))
    }

    /// Whether this text is an edit's, and serves a definition that edits give. Such a definition can wrap the
    /// one that it replaces, without coming to call itself.
    fn is_part_of(&self, replacement: DefId) -> bool {
        let Some(owner) = self.scope.owner.filter(|&it| self.names.def(it).edit.is_some()) else {
            return false;
        };
        let (mut seen, mut pending) = (FxHashSet::default(), vec![replacement]);
        while let Some(def) = pending.pop() {
            if def == owner {
                return true;
            }
            if self.names.def(def).edit.is_some() && seen.insert(def) {
                // Text without an owner meets no rename.
                let mut resolver =
                    Resolver::new(self.context, Scope { owner: None, ..self.names.scope(def) }).quiet();
                pending.extend(
                    resolver.definition(def).into_iter().flat_map(|mut term| term.globals(self.names)),
                );
            }
        }
        false
    }

    fn explain_unknown(&self, name: ast::Name) -> Error {
        if name.text == "_" {
            return Error::new(name.span, TermProblem::Hole);
        }
        let explained = (!self.is_quiet).then(|| self.edits.resolve(self.scope, Namespace::Value, name));
        let Some(Err(error)) = explained else {
            return Error::new(
                name.span,
                NameProblem::NotInScope { name, is_type: false, advice: ScopeAdvice::None },
            );
        };
        match nearest(&name.text, self.locals.iter().map(|var| var.name.as_str())) {
            Some(near) if name.qualifier.is_none() && name.text.len() > 2 => {
                Error::new(error.span(), error.problem().clone().suggesting(near.into()))
            }
            _ => error,
        }
    }

    fn name(&self, name: ast::Name) -> Term<'a> {
        let kind = match self.find_local(name) {
            Some(var) => TermKind::Local(var),
            None => self.find_global(name).map_or_else(TermKind::Error, TermKind::Global),
        };
        Term::new(name.span, kind)
    }

    /// The function that some syntax stands for.
    fn syntax_name(&self, name: &'static str, span: Span) -> Term<'a> {
        match self.enabled(Extension::RebindableSyntax) {
            true => self.name(ast::Name::new(name, span)),
            false => self.build.standard(name).at(span),
        }
    }

    fn fixity(&self, name: ast::Name) -> ast::Fixity {
        match self.find_local(name) {
            Some(var) => self.fixities.get(&var.id).copied(),
            None => self.edits.find(self.scope, Namespace::Value, name).map(|def| self.names.fixity(def)),
        }
        .unwrap_or(DEFAULT_FIXITY)
    }
}
