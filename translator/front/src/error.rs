//! A fault in one definition. It is shared by all that depend on it, so that it is reported once.

use crate::names::DefId;
use hs_to_rust_syntax::{Diagnostic, Span};
use std::cell::Cell;
use std::rc::Rc;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error(pub Rc<Fault>);

#[derive(Debug)]
pub struct Fault {
    pub diagnostic: Diagnostic,
    /// Further diagnostics with the same cause: the syntax errors of a module.
    pub related: Vec<Diagnostic>,
    /// The Haskell may be sound, and what is wanted is an edit that keeps the roots from reaching it.
    pub wants_edit: bool,
    /// The definition whose text is at fault.
    pub owner: Cell<Option<DefId>>,
}

impl Error {
    pub fn new(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Diagnostic::error(span, message).with_hint(hint).into()
    }

    pub fn out_of_reach(diagnostic: Diagnostic, related: Vec<Diagnostic>) -> Self {
        Self(Rc::new(Fault { diagnostic, related, wants_edit: true, owner: Cell::new(None) }))
    }

    pub fn unsupported(span: Span, what: &str) -> Self {
        Self::out_of_reach(Diagnostic::error(span, format!("{what} cannot be translated")), Vec::new())
    }

    /// Blames a definition, unless one that it depends on is already blamed.
    pub fn within(self, def: DefId) -> Self {
        self.0.owner.set(self.0.owner.get().or(Some(def)));
        self
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Rc::new(Fault { diagnostic, related: Vec::new(), wants_edit: false, owner: Cell::new(None) }))
    }
}

/// The candidate that is spelled most like `wanted`, if any is close.
pub fn nearest<'t>(wanted: &str, candidates: impl IntoIterator<Item = &'t str>) -> Option<&'t str> {
    // Comparing is quadratic, and nobody types a name this long.
    if wanted.len() > 200 {
        return None;
    }
    let limit = (wanted.chars().count() / 3).max(1);
    let distance = |candidate: &str| strsim::osa_distance(wanted, candidate);
    let close = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(wanted.len()) <= limit);
    let scored = close.map(|candidate| (distance(candidate), candidate));
    scored.filter(|(distance, _)| (1..=limit).contains(distance)).min().map(|(_, candidate)| candidate)
}

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
