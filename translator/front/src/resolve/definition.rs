//! The term of each kind of top-level value, written or implied.

use super::Resolver;
use super::binding::has_parameters;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind};
use crate::term::*;
use hs_to_rust_ir::FailureKind;
use hs_to_rust_syntax::Extension;
use hs_to_rust_syntax::ast::{self, DeclKind, Direction};

impl<'a> Checker<'a> {
    /// The term of a definition, before any edit to it.
    pub fn source_term(&mut self, def: DefId) -> Term<'a> {
        let scope = self.defs.scope(def);
        let mut resolver = Resolver::new(self, scope);
        resolver.definition(def).unwrap_or_else(|error| resolver.error(error))
    }

    /// Whether the monomorphism restriction applies, if the definition has no signature.
    pub fn is_restricted(&self, def: DefId) -> bool {
        match self.defs[def].kind {
            DefKind::Function(function) => {
                !has_parameters(function)
                    && self.defs[def].edit.is_none()
                    && self.enabled(self.defs[def].module, Extension::MonomorphismRestriction)
            }
            DefKind::PatternBinding(..) | DefKind::PatternVariable { .. } => true,
            _ => false,
        }
    }

    /// The declaration by which an instance defines a method.
    pub fn written_method(
        &self,
        instance: DefId,
        method: DefId,
    ) -> Option<(&'a ast::Decl, &'a ast::Function)> {
        let DefKind::Instance(syntax) = self.defs[instance].kind else { return None };
        syntax.members.iter().find_map(|member| match &member.kind {
            DeclKind::Function(function) if self.is_spelling_of(function.name, method, instance) => {
                Some((member, function))
            }
            _ => None,
        })
    }

    /// Whether a name in the body of an instance is that of a method.
    pub fn is_spelling_of(&self, name: ast::Name, method: DefId, instance: DefId) -> bool {
        let wanted = self.defs[method].name;
        name.text == wanted
            || self.defs[instance].edit.is_some() && crate::edits::spellings(name.text).contains(&wanted)
    }
}

impl<'a> Resolver<'_, 'a> {
    fn definition(&mut self, def: DefId) -> Result<Term<'a>> {
        let name = self.checker.defs[def].name;
        Ok(match self.checker.defs[def].kind {
            DefKind::Function(function)
            | DefKind::DefaultMethod { function, .. }
            | DefKind::GenericDefault { function, .. } => self.equations(function.name, &function.equations),
            DefKind::PatternBinding(pattern, rhs) => self.pattern_binding(def, pattern, rhs),
            DefKind::PatternVariable { binding } => {
                let var = self.fresh(name);
                let variables = self.checker.defs.members(binding).into_iter();
                let parts =
                    variables.map(|it| if it == def { self.bind(var) } else { self.wildcard() }).collect();
                self.case(self.global(binding), vec![(self.tuple_pattern(parts), self.local(var))])
            }
            DefKind::Selector { owner } => self.selector(owner, name),
            DefKind::PatternSynonym(synonym) => self.builder(synonym)?,
            DefKind::Matcher { synonym } => self.matcher(synonym)?,
            DefKind::InstanceMethod { .. } if let Some(&function) = self.checker.edits.methods.get(&def) => {
                self.equations(function.name, &function.equations)
            }
            DefKind::InstanceMethod { instance, method } => self.instance_method(instance, method)?,
            DefKind::Original(original) => self.definition(original)?,
            DefKind::Entry(main) => self.call("runMainIO", [self.global(main)]),
            DefKind::Foreign(import) => {
                return Err(Error::unsupported(
                    self.span,
                    &format!("`foreign import {}`", import.convention),
                ));
            }
            DefKind::Unsupported(construct) => return Err(Error::unsupported(self.span, &construct.what)),
            _ => {
                let message = format!("`{name}` has a signature but no definition");
                return Err(Error::new(self.span, message, "define it, or remove the signature"));
            }
        })
    }

    fn pattern_binding(&mut self, def: DefId, syntax: &'a ast::Pat, rhs: &'a ast::Rhs) -> Term<'a> {
        let failure = self.irrefutable_failure(self.span, syntax);
        let value = self.rhs(rhs, failure.clone());
        let pattern = self.pattern(syntax);
        let mut parts = Vec::new();
        for variable in self.checker.defs.members(def) {
            let part = self.name(ast::Name::new(self.checker.defs[variable].name, syntax.span));
            parts.push(match self.checker.signature_annotation(variable) {
                Some(signature) => Term::new(syntax.span, TermKind::InstanceOf(Box::new(part), signature)),
                None => part,
            });
        }
        let clause = Clause::plain(vec![pattern], self.tuple(parts));
        self.term(TermKind::Case(vec![value], self.matches(vec![clause], failure)))
    }

    fn instance_method(&mut self, instance: DefId, method: DefId) -> Result<Term<'a>> {
        if let Some((_, function)) = self.checker.written_method(instance, method) {
            return Ok(self.equations(function.name, &function.equations));
        }
        if self.checker.derives_method(instance, method) {
            return self.derived_method(instance, method);
        }
        if let Some(&default) = self.checker.defs.defaults.get(&method) {
            return Ok(self.global(default));
        }
        let problem =
            format!("No instance nor default method for class operation {}", self.checker.defs[method].name);
        let head = self.checker.instance_syntax(instance).and_then(|it| {
            let first = it.context.first().map_or(it.class.span, |constraint| constraint.span);
            Some(first.to(it.arguments.last()?.span))
        });
        Ok(self.term(TermKind::Fail(self.failure(
            FailureKind::NoMethod,
            head.unwrap_or(self.span),
            &problem,
        ))))
    }

    /// Gives `Just` the tuple of a pattern synonym's arguments, or `True` if it has none.
    fn matcher(&mut self, def: DefId) -> Result<Term<'a>> {
        let DefKind::PatternSynonym(synonym) = self.checker.defs[def].kind else {
            return Err(Error::unsupported(
                self.span,
                "a pattern whose synonym an edit redefines as a value",
            ));
        };
        let pattern = self.pattern(&synonym.pattern);
        let arguments: Vec<_> = synonym.parameters.iter().map(|&name| self.name(name)).collect();
        let (success, failure) = match arguments.is_empty() {
            true => (self.standard("True"), self.standard("False")),
            false => (self.call("Just", [self.tuple(arguments)]), self.standard("Nothing")),
        };
        let can_fail = self.can_fail(&pattern);
        let mut clauses = vec![Clause::plain(vec![pattern], success)];
        clauses.extend(can_fail.then(|| Clause::plain(vec![self.wildcard()], failure)));
        Ok(self.function(1, clauses))
    }

    fn builder(&mut self, synonym: &'a ast::PatternSynonym) -> Result<Term<'a>> {
        match &synonym.direction {
            Direction::Explicit(equations) => Ok(self.equations(synonym.name, equations)),
            Direction::MatchOnly => {
                let message = format!("the pattern synonym `{}` is used to build a value", synonym.name);
                Err(Error::new(synonym.name.span, message, "declare it with `=`, or add a `where` clause"))
            }
            Direction::Implicit => {
                let pattern = self.nested(|this| this.pattern(&synonym.pattern));
                let variables = pattern.variables();
                let mut parameters = Vec::new();
                for name in &synonym.parameters {
                    let Some(&var) = variables.iter().find(|var| var.name == name.text) else {
                        let message = format!("`{name}` is not bound by the pattern");
                        return Err(Error::new(name.span, message, "use each parameter once"));
                    };
                    parameters.push(var);
                }
                Ok(self.lambda(&parameters, self.inverse(pattern)?))
            }
        }
    }

    /// The expression that looks like a pattern.
    fn inverse(&self, pattern: Pattern<'a>) -> Result<Term<'a>> {
        let kind = match (pattern.as_variable(), pattern.kind) {
            (Some(var), _) => TermKind::Local(var),
            (_, PatternKind::Constructor(def, parts)) => {
                let arguments = parts.into_iter().map(|part| self.inverse(part)).collect::<Result<_>>()?;
                self.global(def).apply(arguments).kind
            }
            (_, PatternKind::Literal(literal, ty)) => TermKind::Literal(literal, ty),
            (_, PatternKind::Equals(term)) => term.kind,
            (_, PatternKind::Strict(inner) | PatternKind::Typed(inner, _)) => self.inverse(*inner)?.kind,
            (_, PatternKind::Error(error, _)) => return Err(error),
            _ => {
                let hint = "declare the synonym with `<-`, and give its builder in a `where` clause";
                return Err(Error::new(pattern.span, "this pattern cannot be read as an expression", hint));
            }
        };
        Ok(Term::new(pattern.span, kind))
    }
}
