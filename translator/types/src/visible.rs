//! Which variable each type argument `@t` stands for.
//!
//! It is not always the next one. In `forall {a} b. Proxy (b :: k) -> ..`, the first argument is for the kind
//! `k`, which we do not keep, and the second is for `b`.

use crate::{Ty, TyVar};
use hs_to_rust_syntax::Symbol;
use std::collections::VecDeque;
use std::rc::Rc;

/// For each argument, the position of its variable, or `None` for a kind. The default is each variable in turn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Visible(Option<Rc<[Option<usize>]>>);

impl Visible {
    pub(crate) fn new(slots: Vec<Option<usize>>, vars: usize) -> Self {
        let is_plain = slots.iter().copied().eq((0..vars).map(Some));
        Self((!is_plain).then(|| slots.into()))
    }

    pub(crate) fn by_name(names: &[Symbol], vars: &[TyVar]) -> Self {
        let position = |&name: &Symbol| vars.iter().position(|var| var.name() == name);
        Self::new(names.iter().map(position).collect(), vars.len())
    }

    fn slots(&self, vars: usize) -> Vec<Option<usize>> {
        self.0.as_deref().map_or_else(|| (0..vars).map(Some).collect(), <[_]>::to_vec)
    }

    /// For two quantifiers in a row, each with the number of its variables.
    pub(crate) fn then(&self, vars: usize, inner: &Self, inner_vars: usize) -> Self {
        let later = inner.slots(inner_vars).into_iter().map(|slot| Some(slot? + vars));
        Self::new(self.slots(vars).into_iter().chain(later).collect(), vars + inner_vars)
    }

    /// What the arguments stand for, given a type for each variable.
    pub fn targets(&self, types: &[Ty]) -> VecDeque<Option<Ty>> {
        match &self.0 {
            Some(slots) => slots.iter().map(|&slot| Some(types[slot?].clone())).collect(),
            None => types.iter().cloned().map(Some).collect(),
        }
    }
}
