//! The text of the output.

mod names;
mod sentence;
mod term;

pub use names::{Names, identifier};
pub use sentence::print;

use std::collections::BTreeMap;

use crate::model::Model;
use crate::term::{Key, Var};

/// The type parameters at the start of a definition, which are implicit in Coq.
#[derive(Clone, Copy, Default)]
struct Implicit {
    count: usize,
    /// With this many further arguments, Coq infers them.
    inferred_after: Option<usize>,
}

struct Printer<'a> {
    model: &'a Model<'a>,
    names: &'a Names,
    implicit: BTreeMap<Key, Implicit>,
    /// The variables in scope. No two have one name.
    scope: Vec<(Var, String)>,
}
