//! Expressions and patterns. Clauses, guards and `where` keep their shape, so that the Rust can too.

use crate::{ConstructorId, Generics, GivenId, GlobalId, Instantiation, LocalId, MethodId, Scheme, Type};
use num_bigint::BigInt;
use std::sync::Arc;

/// The binder of a local variable.
#[derive(Clone, Debug)]
pub struct Local {
    pub id: LocalId,
    /// Empty if the source gave it none, like the parameters of a function defined by equations.
    pub name: Arc<str>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub enum Expr {
    /// The instantiation is that of a generalized [`Binding`]; otherwise it is empty.
    Local(LocalId, Instantiation),
    /// Never a global that a class or an instance owns.
    Global(GlobalId, Instantiation),
    /// Types: the class's parameters, then the method's variables. Evidence: for the class, then for the
    /// method's own constraints.
    Method(MethodId, Instantiation),
    /// Types: the data type's parameters, then the existential variables.
    Constructor(ConstructorId, Instantiation),
    /// With its type. A number in the source is `fromInteger` or `fromRational` applied to one.
    Literal(Literal, Type),
    /// `[a, b, c]`, with the type of its elements.
    List(Type, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Local>, Box<Expr>),
    /// The bindings may refer to each other, in any order.
    Let(Vec<Binding>, Box<Expr>),
    /// Equations, `case`, and with no scrutinee `if` and guards.
    Match(Box<Match>),
    /// Makes a value of a [`Type::Forall`].
    Generalize(Generics, Box<Expr>),
    /// Uses a value of a [`Type::Forall`].
    Instantiate(Box<Expr>, Instantiation),
    /// The same value at another type: `coerce`, and methods derived through a newtype.
    Coerce(Box<Expr>, Type),
    /// Raises when evaluated: a missing field or method, for example.
    Fail(Failure, Type),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// From the front end an `Integer`, or an `Int` or `Word` for `1#` and `1##`.
    Integer(BigInt),
    /// A `Double` or `Float`. The front end writes `1.5` as `fromRational (3 :% 2)`.
    Float(f64),
    /// A code point; it may be a surrogate.
    Char(u32),
    /// A `String`, or the bytes of an `Addr#`.
    String(Vec<u32>),
}

/// An exception that the compiler raises on the program's behalf, with GHC's text for it.
#[derive(Clone, Debug)]
pub struct Failure {
    pub kind: FailureKind,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    PatternMatch,
    RecordSelection,
    RecordConstruction,
    NoMethod,
}

#[derive(Clone, Debug)]
pub enum Binding {
    /// `local.ty` is under `generics`.
    Value { local: Local, generics: Generics, doc: Option<String>, body: Expr },
    /// Lazy, unless the pattern is [`Pattern::Strict`] (as `!x = ..` is). `ty` is the body's type.
    Pattern { pattern: Pattern, ty: Type, body: Expr, failure: Failure, doc: Option<String> },
}

impl Binding {
    pub fn value(local: Local, body: Expr) -> Binding {
        Binding::Value { local, generics: Generics::default(), doc: None, body }
    }

    pub fn scheme(&self) -> Option<Scheme> {
        match self {
            Binding::Value { local, generics, .. } => {
                Some(Scheme { generics: generics.clone(), ty: local.ty.clone() })
            }
            Binding::Pattern { .. } => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Match {
    /// Each with its type. They are evaluated only as far as patterns demand.
    pub scrutinees: Vec<(Expr, Type)>,
    pub clauses: Vec<Clause>,
    /// The type of the result.
    pub ty: Type,
    /// Raised when no clause matches.
    pub failure: Failure,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    /// The `where` bindings, in scope in every branch.
    pub bindings: Vec<Binding>,
    /// If the guards of all fail, the next clause is tried.
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub guards: Vec<Guard>,
    pub body: Expr,
    /// What the source says of the body, if that was asked for.
    pub comment: Option<String>,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant)] // Guards are few, and a box would burden every match on one.
pub enum Guard {
    Bool(Expr),
    /// `pattern <- expr`, with the type of `expr`.
    Pattern(Pattern, Expr, Type),
    Let(Vec<Binding>),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    /// `x@pattern`; a plain variable is `x@_`.
    Bind(Local, Box<Pattern>),
    /// Lists and tuples too. `types` are the arguments of the data type. There is a pattern for each field,
    /// and an id for each stored constraint.
    Constructor {
        id: ConstructorId,
        types: Vec<Type>,
        givens: Vec<GivenId>,
        fields: Vec<Pattern>,
    },
    /// A character, a string, or an unboxed number.
    Literal(Literal),
    /// An overloaded literal: matches if `equals scrutinee value`.
    Equals {
        equals: Expr,
        value: Expr,
    },
    /// `(function -> pattern)`, with the type of the function's result. Pattern synonyms become these.
    View(Expr, Type, Box<Pattern>),
    /// `~pattern`
    Lazy(Box<Pattern>, Failure),
    /// `!pattern`
    Strict(Box<Pattern>),
}
