//! Shorthand for the terms that desugaring and deriving make up.

mod comprehension;
mod failure;
mod implicit;
mod late;
mod layout;
mod pairs;
mod text;

pub(crate) use implicit::parameter_name;

use crate::context::Context;
use crate::term::*;
use hs_to_rust_ir::{Failure, Literal};
use hs_to_rust_names::{DefId, Error, LARGEST_RUNTIME_TUPLE, Names, Namespace, Scope};
use hs_to_rust_syntax::{Span, Symbol};

impl<'a> Clause<'a> {
    pub fn plain(patterns: Vec<Pattern<'a>>, body: Term<'a>) -> Self {
        let span = patterns.first().map_or(body.span, |first| first.span.to(body.span));
        Self { span, patterns, bindings: Vec::new(), branches: vec![Branch { guards: Vec::new(), body }] }
    }
}

#[derive(Clone, Copy)]
pub struct Builder<'t, 'a> {
    names: &'a Names<'a>,
    context: &'t Context<'a>,
    scope: Scope,
    /// The place of the terms that are made up.
    pub(crate) span: Span,
}

impl<'t, 'a> Builder<'t, 'a> {
    pub(crate) fn new(context: &'t Context<'a>, scope: Scope) -> Self {
        let span = scope.owner.map_or(Span::NONE, |owner| context.names.def(owner).span);
        Self { names: context.names, context, scope, span }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub fn fresh(&self, name: impl Into<Symbol>) -> Var {
        self.context.fresh(name.into())
    }

    pub fn term(&self, kind: TermKind<'a>) -> Term<'a> {
        Term::new(self.span, kind)
    }

    pub fn error(&self, error: Error) -> Term<'a> {
        self.term(TermKind::Error(error))
    }

    pub fn local(&self, var: Var) -> Term<'a> {
        self.term(TermKind::Local(var))
    }

    pub fn global(&self, def: DefId) -> Term<'a> {
        self.term(TermKind::Global(def))
    }

    pub fn standard(&self, name: &'static str) -> Term<'a> {
        let kind = self.names.builtin(Namespace::Value, name).map_or_else(TermKind::Error, TermKind::Global);
        self.term(kind)
    }

    pub fn call(&self, name: &'static str, arguments: impl Into<Vec<Term<'a>>>) -> Term<'a> {
        self.standard(name).apply(arguments.into())
    }

    pub fn int(&self, value: usize) -> Term<'a> {
        self.term(TermKind::Literal(Literal::Integer(value.into()), LiteralType::Int))
    }

    pub fn string(&self, text: &str) -> Term<'a> {
        self.term(TermKind::Literal(
            Literal::String(text.chars().map(u32::from).collect()),
            LiteralType::String,
        ))
    }

    /// One part stands alone, and too many are nested.
    pub fn tuple(&self, mut parts: Vec<Term<'a>>) -> Term<'a> {
        if parts.len() > LARGEST_RUNTIME_TUPLE {
            let rest = parts.split_off(LARGEST_RUNTIME_TUPLE - 1);
            parts.push(self.tuple(rest));
        }
        match parts.len() {
            1 => parts.remove(0),
            size => self.global(DefId::tuple(size)).apply(parts),
        }
    }

    /// Matches what [`Self::tuple`] builds.
    pub fn tuple_pattern(&self, mut parts: Vec<Pattern<'a>>) -> Pattern<'a> {
        if parts.len() > LARGEST_RUNTIME_TUPLE {
            let rest = parts.split_off(LARGEST_RUNTIME_TUPLE - 1);
            parts.push(self.tuple_pattern(rest));
        }
        match parts.len() {
            1 => parts.remove(0),
            size => self.constructor_pattern(DefId::tuple(size), parts),
        }
    }

    pub fn constructor_pattern(&self, constructor: DefId, parts: Vec<Pattern<'a>>) -> Pattern<'a> {
        Pattern::new(self.span, PatternKind::Constructor(constructor, parts))
    }

    pub fn standard_pattern(&self, name: &'static str, parts: Vec<Pattern<'a>>) -> Pattern<'a> {
        match self.names.builtin(Namespace::Value, name) {
            Ok(constructor) => self.constructor_pattern(constructor, parts),
            Err(error) => Pattern::new(self.span, PatternKind::Error(error, parts)),
        }
    }

    pub fn bind(&self, var: Var) -> Pattern<'a> {
        Pattern::variable(self.span, var)
    }

    pub fn bind_all(&self, vars: &[Var]) -> Vec<Pattern<'a>> {
        vars.iter().map(|&var| self.bind(var)).collect()
    }

    pub fn use_all(&self, vars: &[Var]) -> Vec<Term<'a>> {
        vars.iter().map(|&var| self.local(var)).collect()
    }

    pub fn wildcard(&self) -> Pattern<'a> {
        Pattern::wildcard(self.span)
    }

    /// Variables named `a1`, `a2` and so on.
    pub fn numbered(&self, stem: &str, count: usize) -> Vec<Var> {
        (1..=count).map(|number| self.fresh(format!("{stem}{number}"))).collect()
    }

    pub fn matches(&self, clauses: Vec<Clause<'a>>, failure: Failure) -> Box<Matches<'a>> {
        Box::new(Matches { clauses, failure, is_case: false, is_update: false })
    }

    pub fn function(&self, arity: usize, clauses: Vec<Clause<'a>>) -> Term<'a> {
        self.term(TermKind::Function(arity, self.matches(clauses, self.no_match(self.span, "lambda"))))
    }

    pub fn lambda(&self, parameters: &[Var], body: Term<'a>) -> Term<'a> {
        match parameters.len() {
            0 => body,
            arity => self.function(arity, vec![Clause::plain(self.bind_all(parameters), body)]),
        }
    }

    pub fn case(&self, scrutinee: Term<'a>, alternatives: Vec<(Pattern<'a>, Term<'a>)>) -> Term<'a> {
        let clauses = alternatives.into_iter().map(|(pattern, body)| Clause::plain(vec![pattern], body));
        self.term(TermKind::Case(
            vec![scrutinee],
            self.matches(clauses.collect(), self.no_match(self.span, "case")),
        ))
    }

    /// A chain of `else if` becomes one list of guards.
    pub fn if_else(&self, condition: Term<'a>, then: Term<'a>, otherwise: Term<'a>) -> Term<'a> {
        let span = condition.span.to(otherwise.span);
        let mut branches = vec![Branch { guards: vec![Statement::Term(condition)], body: then }];
        match otherwise.kind {
            TermKind::Case(scrutinees, mut matches) if scrutinees.is_empty() && is_total_chain(&matches) => {
                branches.append(&mut matches.clauses[0].branches);
            }
            kind => branches.push(Branch { guards: Vec::new(), body: Term::new(otherwise.span, kind) }),
        }
        let clause = Clause { span, patterns: Vec::new(), bindings: Vec::new(), branches };
        Term::new(span, TermKind::Case(Vec::new(), self.matches(vec![clause], self.no_match(span, "if"))))
    }

    /// A term that can be repeated without repeating work, given the bindings.
    pub fn share(&self, name: &str, value: Term<'a>, bindings: &mut Vec<Binding<'a>>) -> Term<'a> {
        if self.is_atom(&value) {
            return value;
        }
        let (var, span) = (self.fresh(name), value.span);
        bindings.push(Binding::new(Target::Var(var), value, Generality::Monomorphic));
        Term::new(span, TermKind::Local(var))
    }

    fn is_atom(&self, term: &Term<'a>) -> bool {
        match &term.kind {
            TermKind::Local(_) | TermKind::Global(_) | TermKind::Literal(..) => true,
            TermKind::Apply(function, arguments) => match (&function.kind, &arguments[..]) {
                (&TermKind::Global(def), [Term { kind: TermKind::Literal(..), .. }]) => {
                    self.names.is_builtin(def, "fromInteger")
                }
                _ => false,
            },
            _ => false,
        }
    }

    pub fn let_in(&self, bindings: Vec<Binding<'a>>, mut body: Term<'a>) -> Term<'a> {
        self.supply(&bindings, &mut body);
        if bindings.is_empty() { body } else { Term::new(body.span, TermKind::Let(bindings, Box::new(body))) }
    }
}

fn is_total_chain(matches: &Matches<'_>) -> bool {
    matches!(&matches.clauses[..], [clause]
        if clause.bindings.is_empty() && clause.branches.last().is_some_and(|last| last.guards.is_empty()))
}
