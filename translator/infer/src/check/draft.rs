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

pub enum Expr {
    Local(LocalId, Arguments),
    /// A polymorphic variable that a pattern binds, at this type. It takes no arguments.
    Erased(LocalId, Ty),
    /// Also a constructor or a method.
    Global(DefId, Arguments),
    Literal(Literal, Ty),
    List(Ty, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Local>, Box<Expr>),
    Let(Vec<Binding>, Box<Expr>),
    Match(Box<Match>),
    Generalize(Quantified, Box<Expr>),
    Instantiate(Box<Expr>, Arguments),
    Coerce(Box<Expr>, Ty),
    Remarked(String, Box<Expr>, Ty),
    Fail(Failure, Ty),
}

pub enum Binding {
    Value { local: Local, generics: Quantified, doc: Option<String>, body: Expr },
    Pattern { pattern: Pattern, ty: Ty, body: Expr, failure: Failure, doc: Option<String> },
}

pub struct Match {
    pub scrutinees: Vec<(Expr, Ty)>,
    pub clauses: Vec<Clause>,
    pub ty: Ty,
    pub failure: Failure,
}

pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub bindings: Vec<Binding>,
    pub branches: Vec<Branch>,
}

pub struct Branch {
    pub guards: Vec<Guard>,
    pub body: Expr,
}

pub enum Guard {
    Bool(Expr),
    Pattern(Pattern, Expr, Ty),
    Let(Vec<Binding>),
}

pub enum Pattern {
    Wildcard,
    Bind(Local, Box<Pattern>),
    Constructor { ty: DefId, def: DefId, types: Vec<Ty>, givens: Vec<ir::GivenId>, fields: Vec<Pattern> },
    Literal(Literal),
    Equals { equals: Box<Expr>, value: Box<Expr> },
    View(Box<Expr>, Ty, Box<Pattern>),
    Lazy(Box<Pattern>, Failure),
    Strict(Box<Pattern>),
}
