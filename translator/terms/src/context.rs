//! What all that makes terms has at hand.

use crate::Var;
use hs_to_rust_edits::Edits;
use hs_to_rust_names::Names;
use hs_to_rust_syntax::Symbol;
use hs_to_rust_types::Types;
use std::cell::Cell;

pub struct Context<'a> {
    pub names: &'a Names<'a>,
    pub edits: &'a Edits<'a>,
    pub types: &'a Types<'a>,
    next_var: Cell<u32>,
}

impl<'a> Context<'a> {
    pub fn new(names: &'a Names<'a>, edits: &'a Edits<'a>, types: &'a Types<'a>) -> Self {
        Self { names, edits, types, next_var: Cell::new(0) }
    }

    /// Unique in the program, as edits move terms from one definition to another.
    pub fn fresh(&self, name: Symbol) -> Var {
        Var { id: self.next_var.replace(self.next_var.get() + 1), name }
    }
}
