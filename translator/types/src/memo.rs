//! Facts about declarations, each computed once.

use hs_to_rust_names::{Cache, DefId, Error, Names, Result};
use hs_to_rust_problems::TypeProblem;
use std::rc::Rc;

pub struct Memo<T>(Cache<DefId, State<T>>);

/// `None` while the fact is being computed.
type State<T> = Option<Result<Rc<T>>>;

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Cache::default())
    }
}

impl<T> Memo<T> {
    /// A fact that depends on itself is an error.
    pub fn get(&self, names: &Names<'_>, def: DefId, compute: impl FnOnce() -> Result<T>) -> Result<Rc<T>> {
        if let Some(state) = self.0.get(def) {
            let cycle = || Error::new(names.def(def).span, TypeProblem::Cyclic(names.name(def))).within(def);
            return state.unwrap_or_else(|| Err(cycle()));
        }
        self.0.insert(def, None);
        let result =
            names.fault(def).map_or_else(compute, Err).map(Rc::new).map_err(|error| error.within(def));
        self.0.insert(def, Some(result.clone()));
        result
    }

    /// The fact, if it has been computed.
    pub(crate) fn known(&self, def: DefId) -> Option<Rc<T>> {
        self.0.get(def)??.ok()
    }

    pub(crate) fn set(&self, def: DefId, fact: T) {
        self.0.insert(def, Some(Ok(Rc::new(fact))));
    }
}
