//! A fault in one definition. It is shared by all that depend on it, so that it is reported once.

use crate::DefId;
use hs_to_rust_problems::Problem;
use hs_to_rust_syntax::Span;
use std::cell::Cell;
use std::rc::Rc;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error(Rc<Fault>);

#[derive(Debug)]
struct Fault {
    span: Span,
    problem: Problem,
    owner: Cell<Option<DefId>>,
}

impl Error {
    pub fn new(span: Span, problem: impl Into<Problem>) -> Self {
        Self(Rc::new(Fault { span, problem: problem.into(), owner: Cell::new(None) }))
    }

    /// Blames a definition, unless one that it depends on is already blamed.
    pub fn within(self, def: DefId) -> Self {
        self.0.owner.set(self.0.owner.get().or(Some(def)));
        self
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// The definition whose text is at fault.
    pub fn owner(&self) -> Option<DefId> {
        self.0.owner.get()
    }

    pub fn wants_edit(&self) -> bool {
        self.0.problem.wants_edit()
    }
}
