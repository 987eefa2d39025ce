//! Top-level definitions, and where each came from.

use crate::{
    ClassId, Constraint, EditId, Evidence, Expr, Foreign, Generics, GivenId, GlobalId, InstanceId, MethodId,
    Scheme, Type, TypeId, TypeVar,
};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Type(TypeId),
    Class(ClassId),
    Method(MethodId),
    Instance(InstanceId),
    Global(GlobalId),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// Relative to its source folder, so that output does not depend on the machine.
    pub file: String,
    pub line: u32,
    pub column: u32,
}

/// The provenance of a definition.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub module: String,
    /// Unqualified, without parentheses. A name that the front end makes up is an identifier too.
    pub name: String,
    pub location: Location,
    pub last_line: u32,
    /// Haddock text without its comment markers.
    pub doc: Option<String>,
    /// The edits that changed this definition.
    pub edits: Vec<EditId>,
    /// What it refers to, instances included.
    pub references: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct TypeDef {
    pub origin: Origin,
    /// A data type has one for each argument that its kind takes.
    pub params: Vec<TypeVar>,
    pub body: TypeBody,
}

#[derive(Clone, Debug)]
pub enum TypeBody {
    /// Without the constructors that edits skip.
    Data(Vec<Constructor>),
    Newtype(Constructor),
    Synonym(Type),
    /// A type or data family; applications that reduce are already reduced. Each instance of a data
    /// family is a [`TypeDef`] of its own, which its constructors build and match.
    Family,
    /// An axiomatized type, with the path of the Rust type that an edit binds it to.
    Opaque {
        rust: Option<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConstructorId {
    pub ty: TypeId,
    pub index: usize,
}

/// Builds `T params`. A GADT constructor is restated so: variables that are not parameters become
/// existential, and its result is said by equalities.
#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: String,
    pub doc: Option<String>,
    /// Existential variables, the constraints stored with the value, and equalities.
    pub existential: Generics,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Option<String>,
    pub doc: Option<String>,
    pub strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub origin: Origin,
    pub params: Vec<TypeVar>,
    pub superclasses: Vec<Constraint>,
    /// Its context has an equality too.
    pub has_equalities: bool,
    /// The class's own constraint, as its default methods see it.
    pub own_given: GivenId,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub origin: Origin,
    pub class: ClassId,
    /// The method's own variables and constraints; the class's parameters are free in it.
    pub scheme: Scheme,
    /// Present if an instance in the program relies on it.
    pub default: Option<GlobalId>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Its name is the head as text, such as `Eq (Maybe a)`.
    pub origin: Origin,
    pub generics: Generics,
    pub head: Constraint,
    /// For each superclass of the class, in terms of `generics`.
    pub superclasses: Vec<Evidence>,
    /// Each method of the class in [`crate::Program::methods`] is here or has a default.
    pub methods: BTreeMap<MethodId, GlobalId>,
}

/// A top-level value, a default method or a method of an instance.
#[derive(Clone, Debug)]
pub struct Global {
    pub origin: Origin,
    pub owner: Owner,
    /// For a method: fresh variables and givens that mirror [`Method::scheme`] in number and order. Those
    /// of its class or instance are free in it.
    pub scheme: Scheme,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Module,
    Default(MethodId),
    Instance(InstanceId, MethodId),
}

#[derive(Clone, Debug)]
pub enum Body {
    Expr(Expr),
    /// `foreign import prim "int::add total"`: the entity string. Only our `base` has these.
    Primitive(String),
    /// `foreign import ccall` or `capi`.
    Foreign(Foreign),
    /// An axiom with no implementation. `edit` is the `FILE:LINE` that made it one.
    Axiom {
        edit: String,
    },
    /// Handwritten Rust, which takes one argument for each arrow of the type. With `original`, it
    /// first takes that global, the translated definition, as a Rust function of those arguments.
    Rust {
        path: String,
        original: Option<GlobalId>,
    },
}
