//! Terms: expressions with names resolved and most sugar gone. Edits change them, and inference reads them.
//!
//! Resolution never fails. What is wrong stays in the term as an error node, and counts only if no edit
//! removes it.

use hs_to_rust_ir::{Failure, Literal};
use hs_to_rust_names::{DefId, DefKind, Error, Names, Scope};
use hs_to_rust_syntax::{Span, Symbol, ast};
use hs_to_rust_types::Ty;
use std::collections::BTreeSet;

/// A local variable. Two binders with the same id are never both needed at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var {
    pub id: u32,
    pub name: Symbol,
}

#[derive(Clone)]
pub enum Annotation<'a> {
    Written(&'a ast::Type, Scope),
    /// The signature of a local function, which takes its call stack first.
    WithCallStack(&'a ast::Type, Scope),
    Known(Ty),
}

#[derive(Clone)]
pub struct Term<'a> {
    pub span: Span,
    pub kind: TermKind<'a>,
}

#[derive(Clone)]
pub enum TermKind<'a> {
    Local(Var),
    /// Also a constructor or a method.
    Global(DefId),
    /// Not overloaded.
    Literal(Literal, LiteralType),
    List(Vec<Term<'a>>),
    /// The function is never an application itself.
    Apply(Box<Term<'a>>, Vec<Term<'a>>),
    TypeApply(Box<Term<'a>>, Annotation<'a>),
    /// `(x +)`, which holds `(+) x`. It is a function even if that application is undefined.
    LeftSection(Box<Term<'a>>),
    /// With the number of parameters, which is at least one.
    Function(usize, Box<Matches<'a>>),
    /// With no scrutinee: `if`, or guards.
    Case(Vec<Term<'a>>, Box<Matches<'a>>),
    Let(Vec<Binding<'a>>, Box<Term<'a>>),
    Typed(Box<Term<'a>>, Annotation<'a>),
    /// The term's type is an instance of this one.
    InstanceOf(Box<Term<'a>>, Annotation<'a>),
    /// With a comment. Only what inference reads has these.
    Remarked(String, Box<Term<'a>>),
    Fail(Failure),
    Error(Error),
}

#[derive(Clone, Copy)]
pub enum LiteralType {
    Char,
    Int,
    Integer,
    String,
    /// With its standard name.
    Unlifted(&'static str),
}

impl LiteralType {
    /// Its standard name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Char => "Char",

            Self::Int => "Int",
            Self::Integer => "Integer",
            Self::String => "String",
            Self::Unlifted(name) => name,
        }
    }
}

#[derive(Clone)]
pub struct Matches<'a> {
    pub clauses: Vec<Clause<'a>>,
    pub failure: Failure,
    /// Written as `case` or `\case`.
    pub is_case: bool,
    /// Stands for a record update. Each pattern has wildcards for the fields that change.
    pub is_update: bool,
}

#[derive(Clone)]
pub struct Clause<'a> {
    pub span: Span,
    pub patterns: Vec<Pattern<'a>>,
    pub bindings: Vec<Binding<'a>>,
    pub branches: Vec<Branch<'a>>,
}

#[derive(Clone)]
pub struct Branch<'a> {
    pub guards: Vec<Statement<'a>>,
    pub body: Term<'a>,
}

/// A guard, or a statement on its way to being desugared.
#[derive(Clone)]
pub enum Statement<'a> {
    Term(Term<'a>),
    Bind(Pattern<'a>, Term<'a>),
    Let(Vec<Binding<'a>>),
}

#[derive(Clone)]
pub struct Binding<'a> {
    pub span: Span,
    pub target: Target<'a>,
    pub signatures: Vec<(Var, Annotation<'a>)>,
    pub doc: Option<&'a str>,
    /// Its other comments.
    pub remark: Option<String>,
    pub body: Term<'a>,
    pub generality: Generality,
    /// The locals that it mentions, filled in by `note_uses`.
    pub uses: Vec<u32>,
}

#[derive(Clone)]
pub enum Target<'a> {
    Var(Var),
    Pattern(Pattern<'a>, Failure),
}

/// How far a binding without a signature may be generalized.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generality {
    Monomorphic,
    /// The monomorphism restriction applies.
    Unconstrained,
    Full,
}

#[derive(Clone)]
pub struct Pattern<'a> {
    pub span: Span,
    pub kind: PatternKind<'a>,
}

#[derive(Clone)]
pub enum PatternKind<'a> {
    Wildcard,
    Bind(Var, Box<Pattern<'a>>),
    /// Also a pattern synonym.
    Constructor(DefId, Vec<Pattern<'a>>),
    Literal(Literal, LiteralType),
    /// The constructor's fields are matched in this order, as a record pattern names them.
    InOrder(Vec<usize>, Box<Pattern<'a>>),
    /// An overloaded literal, and the `==` that `RebindableSyntax` compares it by.
    Equals(Box<Term<'a>>, Option<Box<Term<'a>>>),
    View(Box<Term<'a>>, Box<Pattern<'a>>),
    Lazy(Box<Pattern<'a>>, Failure),
    Strict(Box<Pattern<'a>>),
    Typed(Box<Pattern<'a>>, Annotation<'a>),
    /// With the parts, whose variables are still bound.
    Error(Error, Vec<Pattern<'a>>),
}

impl<'a> Term<'a> {
    pub fn new(span: Span, kind: TermKind<'a>) -> Self {
        Self { span, kind }
    }

    pub fn apply(self, mut arguments: Vec<Term<'a>>) -> Self {
        let Some(last) = arguments.last() else { return self };
        let span = self.span.to(arguments[0].span).to(last.span);
        match self.kind {
            TermKind::LeftSection(applied) => applied.apply(arguments).at(span),
            TermKind::Apply(function, mut earlier) => {
                earlier.append(&mut arguments);
                Self::new(span, TermKind::Apply(function, earlier))
            }
            _ => Self::new(span, TermKind::Apply(Box::new(self), arguments)),
        }
    }

    pub fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.span, TermKind::List(Vec::new())))
    }

    /// Calls `action` on every subterm, each before its own parts.
    pub fn for_each(&mut self, action: impl FnMut(&mut Term<'a>)) {
        EachTerm(action).term(self);
    }

    /// The definitions that it mentions. A pattern synonym in a pattern counts as its matcher.
    pub(crate) fn globals(&mut self, names: &Names<'a>) -> BTreeSet<DefId> {
        let mut globals = Globals(names, BTreeSet::new());
        globals.term(self);
        globals.1
    }

    /// Fills in [`Binding::uses`] throughout.
    pub(crate) fn note_uses(&mut self) {
        Uses(Vec::new()).term(self);
    }
}

impl<'a> Pattern<'a> {
    pub fn new(span: Span, kind: PatternKind<'a>) -> Self {
        Self { span, kind }
    }

    pub fn wildcard(span: Span) -> Self {
        Self::new(span, PatternKind::Wildcard)
    }

    pub fn variable(span: Span, var: Var) -> Self {
        Self::new(span, PatternKind::Bind(var, Box::new(Self::wildcard(span))))
    }

    pub fn as_variable(&self) -> Option<Var> {
        match &self.kind {
            PatternKind::Bind(var, inner) if matches!(inner.kind, PatternKind::Wildcard) => Some(*var),
            _ => None,
        }
    }

    /// Whether matching it may evaluate anything.
    pub fn is_forcing(&self) -> bool {
        match &self.kind {
            PatternKind::Wildcard | PatternKind::Lazy(..) => false,
            PatternKind::Bind(_, inner) | PatternKind::Typed(inner, _) => inner.is_forcing(),
            _ => true,
        }
    }

    pub fn parts(&self) -> &[Pattern<'a>] {
        use PatternKind::*;
        match &self.kind {
            Wildcard | Literal(..) | Equals(..) => &[],
            Constructor(_, parts) | Error(_, parts) => parts,
            Bind(_, inner)
            | InOrder(_, inner)
            | View(_, inner)
            | Lazy(inner, _)
            | Strict(inner)
            | Typed(inner, _) => std::slice::from_ref(inner),
        }
    }

    pub fn variables(&self) -> Vec<Var> {
        let own = if let PatternKind::Bind(var, _) = self.kind { Some(var) } else { None };
        own.into_iter().chain(self.parts().iter().flat_map(Self::variables)).collect()
    }
}

impl<'a> Binding<'a> {
    pub fn new(target: Target<'a>, body: Term<'a>, generality: Generality) -> Self {
        Self {
            span: body.span,
            target,
            signatures: Vec::new(),
            doc: None,
            remark: None,
            body,
            generality,
            uses: Vec::new(),
        }
    }

    pub fn variables(&self) -> Vec<Var> {
        match &self.target {
            Target::Var(var) => vec![*var],
            Target::Pattern(pattern, _) => pattern.variables(),
        }
    }
}

impl Statement<'_> {
    pub fn variables(&self) -> Vec<Var> {
        match self {
            Statement::Term(_) => Vec::new(),
            Statement::Bind(pattern, _) => pattern.variables(),
            Statement::Let(bindings) => bindings.iter().flat_map(Binding::variables).collect(),
        }
    }

    /// The ids of the locals that it mentions.
    pub fn uses(&mut self) -> Vec<u32> {
        let mut uses = Uses(Vec::new());
        uses.statement(self);
        uses.0
    }
}

/// A walk over a term. Each method that is overridden goes on by calling its `walk_` partner.
pub trait Visitor<'a>: Sized {
    fn term(&mut self, term: &mut Term<'a>) {
        self.walk_term(term);
    }

    fn matches(&mut self, matches: &mut Matches<'a>) {
        matches.clauses.iter_mut().for_each(|clause| self.clause(clause));
    }

    fn clause(&mut self, clause: &mut Clause<'a>) {
        self.walk_clause(clause);
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        self.walk_binding(binding);
    }

    fn pattern(&mut self, pattern: &mut Pattern<'a>) {
        self.walk_pattern(pattern);
    }

    fn walk_term(&mut self, term: &mut Term<'a>) {
        use TermKind::*;
        match &mut term.kind {
            Local(_) | Global(_) | Literal(..) | Fail(_) | Error(_) => {}
            List(items) => items.iter_mut().for_each(|item| self.term(item)),
            Apply(function, arguments) => {
                self.term(function);
                arguments.iter_mut().for_each(|argument| self.term(argument));
            }
            TypeApply(inner, _)
            | Typed(inner, _)
            | InstanceOf(inner, _)
            | LeftSection(inner)
            | Remarked(_, inner) => self.term(inner),
            Function(_, matches) => self.matches(matches),
            Case(scrutinees, matches) => {
                scrutinees.iter_mut().for_each(|scrutinee| self.term(scrutinee));
                self.matches(matches);
            }
            Let(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.binding(binding));
                self.term(body);
            }
        }
    }

    fn walk_clause(&mut self, clause: &mut Clause<'a>) {
        clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
        clause.bindings.iter_mut().for_each(|binding| self.binding(binding));
        for branch in &mut clause.branches {
            branch.guards.iter_mut().for_each(|guard| self.statement(guard));
            self.term(&mut branch.body);
        }
    }

    fn statement(&mut self, statement: &mut Statement<'a>) {
        match statement {
            Statement::Term(term) => self.term(term),
            Statement::Bind(pattern, term) => {
                self.term(term);
                self.pattern(pattern);
            }
            Statement::Let(bindings) => bindings.iter_mut().for_each(|binding| self.binding(binding)),
        }
    }

    fn walk_binding(&mut self, binding: &mut Binding<'a>) {
        if let Target::Pattern(pattern, _) = &mut binding.target {
            self.pattern(pattern);
        }
        self.term(&mut binding.body);
    }

    fn walk_pattern(&mut self, pattern: &mut Pattern<'a>) {
        use PatternKind::*;
        match &mut pattern.kind {
            Wildcard | Literal(..) => {}
            Equals(value, equals) => {
                self.term(value);
                equals.iter_mut().for_each(|equals| self.term(equals));
            }
            Constructor(_, parts) | Error(_, parts) => parts.iter_mut().for_each(|part| self.pattern(part)),
            View(function, inner) => {
                self.term(function);
                self.pattern(inner);
            }
            Bind(_, inner) | InOrder(_, inner) | Lazy(inner, _) | Strict(inner) | Typed(inner, _) => {
                self.pattern(inner)
            }
        }
    }
}

struct EachTerm<F>(F);

impl<'a, F: FnMut(&mut Term<'a>)> Visitor<'a> for EachTerm<F> {
    fn term(&mut self, term: &mut Term<'a>) {
        self.0(term);
        self.walk_term(term);
    }
}

/// Collects the locals that are mentioned, bound or not.
struct Uses(Vec<u32>);

impl<'a> Visitor<'a> for Uses {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Local(var) = term.kind {
            self.0.push(var.id);
        }
        self.walk_term(term);
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        let mut inner = Uses(Vec::new());
        inner.walk_binding(binding);
        inner.0.sort_unstable();
        inner.0.dedup();
        self.0.extend(&inner.0);
        binding.uses = inner.0;
    }
}

struct Globals<'c, 'a>(&'c Names<'a>, BTreeSet<DefId>);

impl<'a> Visitor<'a> for Globals<'_, 'a> {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Global(def) = term.kind {
            self.1.insert(def);
        }
        self.walk_term(term);
    }

    fn pattern(&mut self, pattern: &mut Pattern<'a>) {
        if let PatternKind::Constructor(def, _) = pattern.kind
            && let DefKind::PatternSynonym(_) = self.0.kind(def)
        {
            self.1.insert(def.matcher());
        }
        self.walk_pattern(pattern);
    }
}
