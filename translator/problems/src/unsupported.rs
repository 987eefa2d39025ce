//! Haskell that GHC accepts and we do not.

use hs_to_rust_syntax::{Diagnostic, Span, Symbol, ast};

#[derive(Clone, Debug)]
pub enum Unsupported {
    /// What the parser passed over, in its words.
    Syntax(String),
    TupleBeyond(usize),
    ExponentBeyond(u64),
    AddressLiteral,
    Wildcard,
    NegatedType,
    Deriving(Symbol),
    LocalDeclaration,
    ForeignImport(String),
    /// With the type, as it is shown.
    ForeignType(String),
    ForeignEntity(String),
    RedefinedSynonym,
    GadtSynonymParameter,
}

impl Unsupported {
    pub fn syntax(construct: &ast::Unsupported) -> Self {
        Self::Syntax(construct.what.to_string())
    }

    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        let what: &str = match self {
            Self::Syntax(what) => what,
            Self::TupleBeyond(size) => &format!("a tuple of more than {size} parts"),
            Self::ExponentBeyond(limit) => &format!("a number with an exponent beyond {limit}"),
            Self::AddressLiteral => "an `Addr#` literal with a character beyond 255",
            Self::Wildcard => "a wildcard in this type",
            Self::NegatedType => "a negated type",
            Self::Deriving(class) => &format!("a derived instance of `{class}`"),
            Self::LocalDeclaration => "this local declaration",
            Self::ForeignImport(convention) => &format!("`foreign import {convention}`"),
            Self::ForeignType(ty) => &format!("a foreign call that passes a value of type `{ty}`"),
            Self::ForeignEntity(text) => &format!("the foreign entity `{text}`"),
            Self::RedefinedSynonym => "a pattern whose synonym an edit redefines as a value",
            Self::GadtSynonymParameter => {
                "a synonym for a GADT constructor whose parameter is not a plain variable"
            }
        };
        Diagnostic::error(span, format!("{what} cannot be translated"))
    }
}
