//! The term of each kind of top-level value, written or implied.

use super::Resolver;
use crate::context::Context;
use crate::derive::Deriver;
use crate::term::*;
use hs_to_rust_ir::FailureKind;
use hs_to_rust_names::{DefId, DefKind, Error, Result};
use hs_to_rust_problems::{TermProblem, Unsupported};
use hs_to_rust_syntax::ast::{self, Direction};

impl<'a> Resolver<'_, 'a> {
    /// The term of a definition, before any edit to it.
    pub fn source_term(context: &Context<'a>, def: DefId) -> Term<'a> {
        let mut resolver = Resolver::new(context, context.names.scope(def));
        resolver.definition(def).unwrap_or_else(|error| resolver.build.error(error))
    }

    pub(super) fn definition(&mut self, def: DefId) -> Result<Term<'a>> {
        let name = self.names.name(def);
        Ok(match self.names.kind(def) {
            DefKind::Function(function)
            | DefKind::DefaultMethod { function, .. }
            | DefKind::GenericDefault { function, .. } => self.equations(function.name, &function.equations),
            DefKind::PatternBinding(pattern, rhs) => self.pattern_binding(def, pattern, rhs),
            DefKind::PatternVariable { binding } => {
                let var = self.build.fresh(name);
                let variables = self.names.members(binding).into_iter();
                let parts = variables
                    .map(|it| if it == def { self.build.bind(var) } else { self.build.wildcard() })
                    .collect();
                self.build.case(
                    self.build.global(binding),
                    vec![(self.build.tuple_pattern(parts), self.build.local(var))],
                )
            }
            DefKind::Selector { owner } => self.selector(owner, name),
            DefKind::PatternSynonym(synonym) => self.builder(synonym)?,
            DefKind::Matcher { synonym } => self.matcher(synonym)?,
            DefKind::InstanceMethod { .. } if let Some(function) = self.edits.redefined_method(def) => {
                self.equations(function.name, &function.equations)
            }
            DefKind::InstanceMethod { instance, method } => self.instance_method(instance, method)?,
            DefKind::Original(original) => self.definition(original)?,
            DefKind::Entry(main) => self.build.call("runMainIO", [self.build.global(main)]),
            DefKind::Foreign(import) if let Some(name) = crate::runtime_function(import) => {
                self.build.standard(name)
            }
            DefKind::Foreign(import) => {
                return Err(Error::new(
                    self.build.span,
                    Unsupported::ForeignImport(import.convention.to_string()),
                ));
            }
            DefKind::Unsupported(construct) => {
                return Err(Error::new(self.build.span, Unsupported::syntax(construct)));
            }
            _ => {
                return Err(Error::new(self.build.span, TermProblem::LoneSignature(name)));
            }
        })
    }

    fn pattern_binding(&mut self, def: DefId, syntax: &'a ast::Pat, rhs: &'a ast::Rhs) -> Term<'a> {
        let failure = self.build.irrefutable_failure(self.build.span, syntax);
        let value = self.rhs(rhs, self.build.no_guard(self.build.span));
        let pattern = self.pattern(syntax);
        let mut parts = Vec::new();
        for variable in self.names.members(def) {
            let part = self.name(ast::Name::new(self.names.name(variable), syntax.span));
            parts.push(match self.names.written_signature(variable) {
                Some((ty, scope)) => Term::new(
                    syntax.span,
                    TermKind::InstanceOf(Box::new(part), Annotation::Written(ty, scope)),
                ),
                None => part,
            });
        }
        let clause = Clause::plain(vec![pattern], self.build.tuple(parts));
        self.build.term(TermKind::Case(vec![value], self.build.matches(vec![clause], failure)))
    }

    fn instance_method(&mut self, instance: DefId, method: DefId) -> Result<Term<'a>> {
        if let Some((_, function)) = self.names.written_method(instance, method) {
            return Ok(self.equations(function.name, &function.equations));
        }
        if self.context.types.derives_method(instance, method) {
            return Deriver::new(self.context, self.build).method(instance, method);
        }
        if let Some(default) = self.names.default_of(method) {
            return Ok(self.build.global(default));
        }
        let problem =
            format!("No instance nor default method for class operation {}", self.names.name(method));
        let head = self.names.def(instance).instance_syntax().and_then(|it| {
            let first = it.context.first().map_or(it.class.span, |constraint| constraint.span);
            Some(first.to(it.arguments.last()?.span))
        });
        Ok(self.build.term(TermKind::Fail(self.build.failure(
            FailureKind::NoMethod,
            head.unwrap_or(self.build.span),
            &problem,
        ))))
    }

    /// Gives `Just` the tuple of a pattern synonym's arguments, or `True` if it has none.
    fn matcher(&mut self, def: DefId) -> Result<Term<'a>> {
        let DefKind::PatternSynonym(synonym) = self.names.kind(def) else {
            return Err(Error::new(self.build.span, Unsupported::RedefinedSynonym));
        };
        let pattern = self.pattern(&synonym.pattern);
        let arguments: Vec<_> = synonym.parameters.iter().map(|&name| self.name(name)).collect();
        let (success, failure) = match arguments.is_empty() {
            true => (self.build.standard("True"), self.build.standard("False")),
            false => (self.build.call("Just", [self.build.tuple(arguments)]), self.build.standard("Nothing")),
        };
        let can_fail = self.build.can_fail(&pattern);
        let mut clauses = vec![Clause::plain(vec![pattern], success)];
        clauses.extend(can_fail.then(|| Clause::plain(vec![self.build.wildcard()], failure)));
        Ok(self.build.function(1, clauses))
    }

    fn builder(&mut self, synonym: &'a ast::PatternSynonym) -> Result<Term<'a>> {
        match &synonym.direction {
            Direction::Explicit(equations) => Ok(self.equations(synonym.name, equations)),
            Direction::MatchOnly => {
                Err(Error::new(synonym.name.span, TermProblem::MatchOnlySynonym(synonym.name)))
            }
            Direction::Implicit => {
                let pattern = self.nested(|this| this.pattern(&synonym.pattern));
                let variables = pattern.variables();
                let mut parameters = Vec::new();
                for name in &synonym.parameters {
                    let Some(&var) = variables.iter().find(|var| var.name == name.text) else {
                        return Err(Error::new(name.span, TermProblem::UnboundSynonymParameter(*name)));
                    };
                    parameters.push(var);
                }
                Ok(self.build.lambda(&parameters, self.inverse(pattern)?))
            }
        }
    }

    /// The expression that looks like a pattern.
    fn inverse(&self, pattern: Pattern<'a>) -> Result<Term<'a>> {
        let kind = match (pattern.as_variable(), pattern.kind) {
            (Some(var), _) => TermKind::Local(var),
            (_, PatternKind::Constructor(def, parts)) => {
                let arguments = parts.into_iter().map(|part| self.inverse(part)).collect::<Result<_>>()?;
                self.build.global(def).apply(arguments).kind
            }
            (_, PatternKind::Literal(literal, ty)) => TermKind::Literal(literal, ty),
            (_, PatternKind::Equals(term, _)) => term.kind,
            (
                _,
                PatternKind::Strict(inner) | PatternKind::InOrder(_, inner) | PatternKind::Typed(inner, _),
            ) => self.inverse(*inner)?.kind,
            (_, PatternKind::Error(error, _)) => return Err(error),
            _ => {
                return Err(Error::new(pattern.span, TermProblem::IrreversiblePattern));
            }
        };
        Ok(Term::new(pattern.span, kind))
    }
}
