//! Implicit parameters. Unlike an instance, a given for one is not the only possible proof.

use super::{Proof, Solver, Wanted};
use hs_to_rust_types::Pred;
use std::rc::Rc;

impl Solver<'_, '_> {
    pub fn is_implicit(&self, pred: &Pred) -> bool {
        pred.as_class().is_some_and(|class| self.names.is_builtin(class, "IP"))
    }

    /// A new given hides those for the same parameter.
    pub(super) fn hide_earlier(&mut self, pred: &Pred) {
        if self.is_implicit(pred) {
            let name = self.types.expand(&pred.args[0]);
            let is_same = |other: &Pred| other.relation == pred.relation && other.args[0].resolve() == name;
            Rc::make_mut(&mut self.givens).classes.retain(|given| !is_same(&given.0));
        }
    }

    /// A function without a signature takes the parameter from where it is used, not from where it stands.
    pub(super) fn hide_outer(&self, wanted: &mut Wanted) {
        if self.is_implicit(&wanted.pred) {
            let is_outer =
                |proof: &Proof| matches!(proof, Proof::Given(id, _) if self.given_level(*id) <= self.level);
            let relation = wanted.pred.relation;
            Rc::make_mut(&mut wanted.givens)
                .classes
                .retain(|given| given.0.relation != relation || !is_outer(&given.1));
        }
    }
}
