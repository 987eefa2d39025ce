//! Edits as they are written.
//!
//! Gallina is lowered to the Haskell syntax tree. Names keep their spelling (`GHC.Base.map`, `Some`, `nat`), so the
//! case of a name says nothing: in what comes from Gallina, `Var` and `Con` are a guess from the first letter, and
//! `true`, `cons` or `option` arrive as `Var`. A name applied to patterns is always a `PatKind::Con`. A binder may
//! be qualified. Operators of Gallina terms are flat chains, like Haskell's. Implicit binders and explicit type
//! arguments that are written `_` are dropped from terms.

use hs_to_rust_syntax::ast::{Decl, Expr, ModuleName, Name, Pat, Type};
use hs_to_rust_syntax::{Span, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    /// The whole edit, with its scopes.
    pub span: Span,
    /// The comment block above the edit, or above the unbroken run of edits that it is part of, without the `#`.
    pub reason: Option<String>,
    /// Outermost first.
    pub scopes: Vec<Scope>,
    pub kind: EditKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Scope {
    In(Name),
    ExceptIn(Vec<Name>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum EditKind {
    Skip(Name),
    SkipConstructor(Name),
    SkipClass(Name),
    SkipMethod {
        class: Name,
        method: Name,
    },
    SkipEquation {
        function: Name,
        patterns: Vec<Pat>,
    },
    SkipCasePattern(Pat),
    SkipModule(ModuleName),
    AxiomatizeModule(ModuleName),
    AxiomatizeOriginalModule(ModuleName),
    AxiomatizeDefinition(Name),
    UnaxiomatizeDefinition(Name),
    /// `add`, or with `is_type`, `add type`.
    Add {
        module: ModuleName,
        is_type: bool,
        definition: Definition,
    },
    Redefine(Definition),
    Rename {
        namespace: Namespace,
        from: Name,
        to: Name,
    },
    RenameModule {
        from: ModuleName,
        to: ModuleName,
    },
    /// The parser has already expanded the alias in the rest of the file.
    AliasModule {
        alias: ModuleName,
        module: ModuleName,
    },
    Rewrite {
        variables: Vec<Name>,
        from: Expr,
        to: Expr,
    },
    /// `set type f : t`, or `set type f no type`.
    SetType {
        name: Name,
        ty: Option<Type>,
    },
    CollapseLet(Name),
    InlineMutual(Name),
    Inductive(Name),
    Coinductive(Name),
    /// `bind type M.T = path` or `bind value M.f = path`, the latter perhaps `with original`.
    Bind {
        namespace: Namespace,
        name: Name,
        path: RustPath,
        with_original: bool,
    },
    /// An edit that only Coq needs, with the names that it is about.
    CoqOnly {
        form: CoqForm,
        names: Vec<Name>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Type,
    Value,
}

/// `some_crate::module::Item`.
#[derive(Clone, Debug, PartialEq)]
pub struct RustPath {
    pub span: Span,
    pub segments: Vec<Symbol>,
}

/// The body of `add` or `redefine`.
#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub span: Span,
    /// The first name that it defines.
    pub name: Name,
    pub body: DefinitionBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DefinitionBody {
    /// Declarations written in Haskell. The names that they bind at the top may be qualified.
    Haskell(Vec<Decl>),
    /// `Definition`, `Let`, `Fixpoint` or `CoFixpoint`: one entry, or several joined by `with`.
    Terms(Vec<TermDefinition>),
    /// `Inductive` or `CoInductive`, as `DeclKind::Data`.
    Inductive(Vec<Decl>),
    /// `Instance`, as a `DeclKind::Instance` with a name, or as `DeclKind::Unsupported` if it is given by a term.
    Instance(Decl),
    /// `Axiom name : ty`. It declares a type if `ty` ends in `TypeKind::Star`, which stands for `Type`, `Set` and `Prop`.
    Axiom(Type),
    /// A theorem and its proof, which only Coq needs.
    Theorem,
}

/// Gallina defines values and types in one way, so both readings are given. The name decides which is meant.
#[derive(Clone, Debug, PartialEq)]
pub struct TermDefinition {
    pub name: Name,
    /// The type of the value, if the result and every explicit binder have one.
    pub signature: Option<Type>,
    /// The reading as a value: a `DeclKind::Function` of one equation.
    pub value: Decl,
    /// The reading as a type: a `DeclKind::Synonym`, if the body could be a type.
    pub synonym: Option<Decl>,
    /// The annotation says that this is a type: `Definition T : Type := ...`.
    pub is_type: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoqForm {
    TypeSynonym,
    DataTypeArguments,
    ImportModule,
    ManualNotation,
    Termination(Termination),
    Obligations,
    AddScope,
    AddInvariant,
    Order,
    ClassKinds,
    DataKinds,
    Polykinds,
    DeleteUnusedTypeVariables,
    SimpleClass,
    Promote,
    Polyrec,
    UniversePolymorphic,
    UniverseCumulative,
    Equations,
}

/// What a `termination` edit says of a recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Termination {
    /// `{struct x}`
    Structural,
    /// `deferred`, `{measure m}` or `{wf r x}`: a proof has to show that it ends.
    Deferred,
    Corecursive,
}

impl CoqForm {
    /// The words that start an edit of this form.
    pub fn keywords(self) -> &'static str {
        match self {
            Self::TypeSynonym => "type synonym",
            Self::DataTypeArguments => "data type arguments",
            Self::ImportModule => "import module",
            Self::ManualNotation => "manual notation",
            Self::Termination(_) => "termination",
            Self::Obligations => "obligations",
            Self::AddScope => "add scope",
            Self::AddInvariant => "add invariant",
            Self::Order => "order",
            Self::ClassKinds => "class kinds",
            Self::DataKinds => "data kinds",
            Self::Polykinds => "polykinds",
            Self::DeleteUnusedTypeVariables => "delete unused type variables",
            Self::SimpleClass => "simple class",
            Self::Promote => "promote",
            Self::Polyrec => "polyrec",
            Self::UniversePolymorphic => "universe polymorphic",
            Self::UniverseCumulative => "universe cumulative",
            Self::Equations => "equations",
        }
    }
}

impl EditKind {
    /// The words that start an edit of this kind.
    pub fn keywords(&self) -> &'static str {
        match self {
            Self::Skip(_) => "skip",
            Self::SkipConstructor(_) => "skip constructor",
            Self::SkipClass(_) => "skip class",
            Self::SkipMethod { .. } => "skip method",
            Self::SkipEquation { .. } => "skip equation",
            Self::SkipCasePattern(_) => "skip case pattern",
            Self::SkipModule(_) => "skip module",
            Self::AxiomatizeModule(_) => "axiomatize module",
            Self::AxiomatizeOriginalModule(_) => "axiomatize original module name",
            Self::AxiomatizeDefinition(_) => "axiomatize definition",
            Self::UnaxiomatizeDefinition(_) => "unaxiomatize definition",
            Self::Add { is_type: false, .. } => "add",
            Self::Add { is_type: true, .. } => "add type",
            Self::Redefine(_) => "redefine",
            Self::Rename { namespace: Namespace::Type, .. } => "rename type",
            Self::Rename { namespace: Namespace::Value, .. } => "rename value",
            Self::RenameModule { .. } => "rename module",
            Self::AliasModule { .. } => "alias module",
            Self::Rewrite { .. } => "rewrite",
            Self::SetType { .. } => "set type",
            Self::CollapseLet(_) => "collapse let",
            Self::InlineMutual(_) => "inline mutual",
            Self::Inductive(_) => "inductive",
            Self::Coinductive(_) => "coinductive",
            Self::Bind { namespace: Namespace::Type, .. } => "bind type",
            Self::Bind { namespace: Namespace::Value, .. } => "bind value",
            Self::CoqOnly { form, .. } => form.keywords(),
        }
    }
}
