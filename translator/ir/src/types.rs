//! Types, constraints and the evidence that satisfies them.

use crate::{ClassId, GivenId, InstanceId};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeId {
    Function,
    /// Constructor 0 is `[]` and 1 is `(:)`.
    List,
    /// `Tuple(0)` is `()`.
    Tuple(u8),
    Defined(u32),
}

/// A type variable. Its id is unique in the program, except that the members of one inferred
/// recursive group may share theirs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeVar {
    pub id: u32,
    /// As in the source, or any short name if it was inferred. Names may repeat.
    pub name: Arc<str>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// A type constructor with some or all of its arguments. A synonym has at least as many as it has
    /// parameters; signatures and fields keep the synonyms that the source wrote.
    Con(TypeId, Vec<Type>),
    /// A variable and its arguments. One that no enclosing definition binds (an existential, or that of
    /// a generalized pattern binding) is erased.
    Var(TypeVar, Vec<Type>),
    /// A quantifier below the top of a type.
    Forall(Arc<Scheme>),
    /// Nothing constrains the type, as in `length []`; also type-level literals and promoted data.
    Unknown,
}

impl Type {
    pub fn function(parameter: Type, result: Type) -> Type {
        Type::Con(TypeId::Function, vec![parameter, result])
    }
}

/// A class constraint.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint {
    pub class: ClassId,
    pub types: Vec<Type>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Given {
    pub id: GivenId,
    pub constraint: Constraint,
}

/// What a definition abstracts over: `forall vars. (givens, equalities) =>`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Generics {
    pub vars: Vec<TypeVar>,
    pub givens: Vec<Given>,
    /// The front end has solved them at each use, so they take no evidence.
    pub equalities: Vec<Equality>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Equality {
    /// `a ~ b`
    Same(Type, Type),
    /// `Coercible a b`, for some types.
    Coercible,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scheme {
    pub generics: Generics,
    pub ty: Type,
}

/// The arguments for a [`Generics`], in its order. Recursive uses have them too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instantiation {
    pub types: Vec<Type>,
    pub evidence: Vec<Evidence>,
}

/// Why a constraint holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Evidence {
    Given(GivenId),
    Instance(InstanceId, Instantiation),
    /// The n-th superclass of a constraint that holds.
    Superclass(Box<Evidence>, usize),
    /// The same proof, taken for one of another class. A constraint that is a variable or the application
    /// of a family is passed as one of a class without parameters, and cast where it is known.
    Cast(Box<Evidence>, ClassId),
    /// The proof of a quantified constraint: a function from the proofs of its premises to that of its conclusion.
    /// The function and its result both pass for proofs of this class, which has no parameters.
    Abstract(Vec<Given>, Box<Evidence>, ClassId),
    /// Such a function, at the proofs of its premises.
    Apply(Box<Evidence>, Vec<Evidence>),
}
