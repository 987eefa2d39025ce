//! What is decided for the whole program: which classes are traits, which types are erased, and the
//! signature of each function.

mod arity;
mod declare;
mod dispatch;
mod effects;
mod evidence;
mod growth;
mod number;

use crate::types::Types;
pub use declare::{Declarations, bounds_of, erased_signature, method_signature, signature_of, source_of};
pub use dispatch::Dispatch;
pub use effects::Effects;
pub use evidence::resolve_evidence;
pub use growth::{Growth, implementation};
pub use number::{number_literal, sized_literal};

/// What is settled before any body is lowered.
#[derive(Clone, Copy)]
pub struct Decisions<'a> {
    pub types: &'a Types<'a>,
    pub dispatch: &'a Dispatch,
    pub growth: &'a Growth<'a>,
    pub effects: &'a Effects<'a>,
}
