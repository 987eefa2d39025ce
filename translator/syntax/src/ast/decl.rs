use super::{Doc, Name, Pat, Rhs, Type, TypeBinder, Unsupported};
use crate::{Span, Symbol};

/// A declaration at the top level, in a class or instance, or in `let` or `where`.
#[derive(Clone, Debug, PartialEq)]
pub struct Decl {
    pub span: Span,
    pub doc: Doc,
    pub kind: DeclKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DeclKind {
    /// `f, g :: t`; in a class, these are the methods.
    Signature(Vec<Name>, Type),
    /// `default f :: t` in a class.
    DefaultSignature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
    /// Also `x = e`, as one equation with no patterns.
    Function(Function),
    /// A binding of any pattern but a bare variable, `!x = e` included.
    Pattern(Box<Pat>, Rhs),
    /// `data` or `newtype`.
    Data(Box<Data>),
    /// `type T a = t`.
    Synonym(Box<Head>, Type),
    Class(Box<Class>),
    Instance(Box<Instance>),
    /// `deriving instance C a => D (T a)`; it has no members.
    Deriving(Option<Strategy>, Box<Instance>),
    /// `default (Int, Double)`.
    Default(Vec<Type>),
    /// A type or data family, at the top level or in a class.
    Family(Box<Family>),
    /// `type instance F a = t`, also in an instance, and as a default in a class.
    TypeInstance(Box<TypeEquation>),
    /// `data instance D Int = ...`, also in an instance. The head of the `Data` has the family's name and
    /// no parameters, and the types are its arguments.
    DataInstance(Vec<Type>, Box<Data>),
    /// `type T :: k`.
    KindSignature(Name, Type),
    /// `type role T nominal _`, read as the type `T nominal _`.
    Roles(Type),
    PatternSynonym(Box<PatternSynonym>),
    /// `pattern P, Q :: t`.
    PatternSignature(Vec<Name>, Type),
    ForeignImport(Box<ForeignImport>),
    Unsupported(Unsupported),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// The adjacent equations of one name. All have the same number of patterns.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: Name,
    pub equations: Vec<Equation>,
}

/// One equation. An infix left side is given as its patterns in order.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    pub span: Span,
    pub patterns: Vec<Pat>,
    pub rhs: Rhs,
}

/// The name and parameters of a declared type or class.
#[derive(Clone, Debug, PartialEq)]
pub struct Head {
    pub name: Name,
    pub parameters: Vec<TypeBinder>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Data {
    pub is_newtype: bool,
    pub context: Vec<Type>,
    pub head: Head,
    /// `data T a :: k`.
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Deriving>,
}

/// A constructor in either style. `A, B :: T` gives two of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub span: Span,
    pub doc: Doc,
    pub name: Name,
    /// The variables after `forall`, if that is written.
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    pub style: ConstructorStyle,
    pub fields: Vec<Field>,
    /// The result type, in GADT style only.
    pub result: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorStyle {
    Prefix,
    Infix,
    Record,
}

/// A field. `a, b :: T` gives two of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub doc: Doc,
    pub name: Option<Name>,
    pub strictness: Strictness,
    pub ty: Type,
}

/// The mark on a field as written; `StrictData` is not applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    Unmarked,
    Strict,
    Lazy,
}

/// One class of a `deriving` clause.
#[derive(Clone, Debug, PartialEq)]
pub struct Deriving {
    pub strategy: Option<Strategy>,
    pub class: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Strategy {
    Stock,
    Newtype,
    Anyclass,
    Via(Box<Type>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub context: Vec<Type>,
    pub head: Head,
    pub dependencies: Vec<FunctionalDependency>,
    pub members: Vec<Decl>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionalDependency {
    pub from: Vec<Name>,
    pub to: Vec<Name>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// The name that an edit gives it. Haskell source gives none.
    pub name: Option<Name>,
    pub overlap: Option<Overlap>,
    /// The variables after `forall`, if that is written.
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub members: Vec<Decl>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub is_data: bool,
    pub head: Head,
    /// The kind of the result. An injectivity annotation is dropped.
    pub kind: Option<Type>,
    /// The equations of a closed family.
    pub equations: Option<Vec<TypeEquation>>,
}

/// `F a b = t`.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeEquation {
    pub span: Span,
    pub family: Name,
    pub arguments: Vec<Type>,
    pub result: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PatternSynonym {
    pub name: Name,
    /// With `Record`, the parameters are field names too.
    pub style: ConstructorStyle,
    pub parameters: Vec<Name>,
    pub pattern: Pat,
    pub direction: Direction,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Direction {
    /// `pattern P x <- p`.
    MatchOnly,
    /// `pattern P x = p`.
    Implicit,
    /// `pattern P x <- p where P x = e`.
    Explicit(Vec<Equation>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForeignImport {
    /// `ccall`, `capi`, `prim` and so on.
    pub convention: Symbol,
    pub entity: Option<String>,
    pub name: Name,
    pub ty: Type,
}
