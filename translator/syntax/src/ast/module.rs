use super::{Decl, Doc, Name};
use crate::{Extensions, Span, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    /// `Main` when there is no header.
    pub name: ModuleName,
    /// Without a header, `exports` is `None` although only `main` is exported.
    pub has_header: bool,
    pub doc: Doc,
    /// The defaults, with the module's pragmas applied.
    pub extensions: Extensions,
    pub exports: Option<Vec<Export>>,
    pub imports: Vec<Import>,
    pub decls: Vec<Decl>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleName {
    pub text: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Export {
    Entity(Entity),
    Module(ModuleName),
}

/// An item of an import or export list.
#[derive(Clone, Debug, PartialEq)]
pub enum Entity {
    /// A variable, a field or a method.
    Value(Name),
    /// `pattern P`.
    Pattern(Name),
    /// A type or class: `T`, `T(..)`, `T(A, b)`, `T(.., P)`. In a `hiding` list, a bare `T` hides a constructor too.
    Type { name: Name, all_members: bool, members: Vec<Name> },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub span: Span,
    pub module: ModuleName,
    pub qualified: bool,
    /// Marked `{-# SOURCE #-}`.
    pub source: bool,
    pub package: Option<String>,
    pub alias: Option<ModuleName>,
    pub list: ImportList,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ImportList {
    All,
    Only(Vec<Entity>),
    Hiding(Vec<Entity>),
}
