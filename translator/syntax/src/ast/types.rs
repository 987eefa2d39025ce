use super::{InfixItem, Literal, Name, Unsupported};
use crate::Span;

/// A type, a kind or a constraint.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Var(Name),
    /// Also `()`, `[]`, `(,)`, `(->)` and an operator in parentheses.
    Con(Name),
    /// `'Just`.
    Promoted(Name),
    /// `*` as a kind.
    Star,
    /// `_`.
    Wildcard,
    Literal(Literal),
    /// A head and at least one argument.
    App(Box<Type>, Vec<Type>),
    /// `t @k`.
    KindApp(Box<Type>, Box<Type>),
    /// `a -> b`. A multiplicity is dropped.
    Function(Box<Type>, Box<Type>),
    /// Operators other than `->`, which binds less tightly than all of them. `~` is one. A promotion tick is dropped.
    Infix(Vec<InfixItem<Type>>),
    /// `[a]`.
    List(Box<Type>),
    /// At least two components, boxed or not. `(# a #)` is read as `(a)`, and `(# #)` as `()`.
    Tuple(Vec<Type>),
    /// `'[a]`, `[a, b]`.
    PromotedList(Vec<Type>),
    /// `'(a, b)`.
    PromotedTuple(Vec<Type>),
    Paren(Box<Type>),
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `(C a, D b) => t`, with the outer parentheses of the context removed.
    Qualified(Vec<Type>, Box<Type>),
    /// `t :: k`.
    Kinded(Box<Type>, Box<Type>),
    /// `?x :: t`; the name is without its `?`.
    ImplicitParameter(Name, Box<Type>),
    Unsupported(Unsupported),
}

/// `a`, `(a :: k)` or `{a}`.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeBinder {
    pub name: Name,
    pub kind: Option<Type>,
    /// In braces, so that type applications pass over it.
    pub inferred: bool,
}
