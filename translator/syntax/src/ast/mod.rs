//! Haskell as it is written. Names are unresolved, and chains of operators are flat.

mod decl;
mod expr;
mod module;
mod types;

use std::fmt;

pub use decl::*;
pub use expr::*;
pub use module::*;
pub use types::*;

use crate::{Span, Symbol};

/// The text of a Haddock comment, without its comment marks and its leading `|` or `^`.
pub type Doc = Option<String>;

/// A name, without parentheses or backquotes.
///
/// The built-in constructors are spelled `()`, `[]`, `:`, `(,)`, `(,,)` and so on, and the function type `->`.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
}

/// No name in a source begins so.
const STANDARD: &str = "(#)";

impl Name {
    /// An unqualified name.
    pub fn new(text: impl Into<Symbol>, span: Span) -> Self {
        Self { qualifier: None, text: text.into(), span }
    }

    /// A name of `base` that syntax stands for. It needs no import.
    pub fn standard(name: &str, span: Span) -> Self {
        Self::new(format!("{STANDARD}{name}"), span)
    }

    /// Undoes [`Self::standard`].
    pub fn as_standard(&self) -> Option<Symbol> {
        self.text.strip_prefix(STANDARD).map(Symbol::new)
    }

    /// Whether it is spelled like a constructor: `Just`, `:|`, `()`, `[]`.
    pub fn is_constructor(&self) -> bool {
        self.text.starts_with(|first: char| first.is_uppercase() || matches!(first, ':' | '(' | '['))
    }

    /// Whether it is made of symbols: `+`, `:|`.
    pub fn is_operator(&self) -> bool {
        !self.text.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '(' | '['))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(formatter, "{qualifier}.{}", self.text),
            None => self.text.fmt(formatter),
        }
    }
}

/// A piece of a chain of operators, before fixities are known.
///
/// A chain alternates operands and operators, and any operand may have a `Negate` before it.
/// It has at least one operator or `Negate`.
#[derive(Clone, Debug, PartialEq)]
pub enum InfixItem<T> {
    Operand(T),
    Operator(Name),
    /// Prefix minus. It occurs in expressions only.
    Negate(Span),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Integer(num_bigint::BigInt),
    /// `mantissa * 10 ^ exponent`, exactly.
    Fractional {
        mantissa: num_bigint::BigInt,
        exponent: i64,
    },
    /// A code point, which may be a surrogate.
    Char(u32),
    /// Code points, which may be surrogates.
    String(Vec<u32>),
    /// A literal with `hashes` trailing `#`: `1#` is an `Int#`, `1##` a `Word#`, `1.0#` a `Float#`,
    /// `1.0##` a `Double#`, `'a'#` a `Char#` and `"a"#` an `Addr#`.
    Unboxed {
        value: Box<Literal>,
        hashes: u8,
    },
}

impl Literal {
    pub fn string(text: &str) -> Self {
        Self::String(text.chars().map(u32::from).collect())
    }
}

/// A construct that was read but has no translation. It is an error only where it is needed.
#[derive(Clone, Debug, PartialEq)]
pub struct Unsupported {
    /// What it is, as a noun phrase: "a Template Haskell splice".
    pub what: String,
}
