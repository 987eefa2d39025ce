//! A typed expression while it is being inferred. It has the shape of [`ir::Expr`], but its types may hold
//! metas, and its evidence is holes.

use crate::solve::{Hole, Quantified};
use hs_to_rust_ir::{self as ir, Failure, Literal, LocalId};
use hs_to_rust_names::DefId;
use hs_to_rust_syntax::Symbol;
use hs_to_rust_types::Ty;

#[derive(Clone)]
pub struct Local {
    pub id: LocalId,
    pub name: Symbol,
    pub ty: Ty,
}

/// Empty for a use from within a group, which is checked before the group has any variables.
#[derive(Clone, Default)]
pub struct Arguments {
    pub types: Vec<Ty>,
    pub holes: Vec<Hole>,
}

pub enum Expr<'a> {
    Local(LocalId, Arguments),
    /// A polymorphic variable that a pattern binds, at this type. It takes no arguments.
    Erased(LocalId, Ty),
    /// Also a constructor or a method.
    Global(DefId, Arguments),
    Literal(Literal, Ty),
    List(Ty, Vec<Expr<'a>>),
    Apply(Box<Expr<'a>>, Vec<Expr<'a>>),
    Lambda(Vec<Local>, Box<Expr<'a>>),
    Let(Vec<Binding<'a>>, Box<Expr<'a>>),
    Match(Box<Match<'a>>),
    Generalize(Quantified, Box<Expr<'a>>),
    Instantiate(Box<Expr<'a>>, Arguments),
    Coerce(Box<Expr<'a>>, Ty),
    Fail(Failure, Ty),
}

pub enum Binding<'a> {
    Value { local: Local, generics: Quantified, doc: Option<&'a str>, body: Expr<'a> },
    Pattern { pattern: Pattern<'a>, ty: Ty, body: Expr<'a>, failure: Failure },
}

pub struct Match<'a> {
    pub scrutinees: Vec<(Expr<'a>, Ty)>,
    pub clauses: Vec<Clause<'a>>,
    pub ty: Ty,
    pub failure: Failure,
}

pub struct Clause<'a> {
    pub patterns: Vec<Pattern<'a>>,
    pub bindings: Vec<Binding<'a>>,
    pub branches: Vec<Branch<'a>>,
}

pub struct Branch<'a> {
    pub guards: Vec<Guard<'a>>,
    pub body: Expr<'a>,
}

pub enum Guard<'a> {
    Bool(Expr<'a>),
    Pattern(Pattern<'a>, Expr<'a>, Ty),
    Let(Vec<Binding<'a>>),
}

pub enum Pattern<'a> {
    Wildcard,
    Bind(Local, Box<Pattern<'a>>),
    Constructor { ty: DefId, def: DefId, types: Vec<Ty>, givens: Vec<ir::GivenId>, fields: Vec<Pattern<'a>> },
    Literal(Literal),
    Equals { equals: Box<Expr<'a>>, value: Box<Expr<'a>> },
    View(Box<Expr<'a>>, Ty, Box<Pattern<'a>>),
    Lazy(Box<Pattern<'a>>, Failure),
    Strict(Box<Pattern<'a>>),
}
