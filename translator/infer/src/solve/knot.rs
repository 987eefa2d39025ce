//! Constraints whose proofs would be cyclic.
//!
//! Given `instance Show (f (Fix f)) => Show (Fix f)`, the proof of `Show (Fix Maybe)` needs itself. Evidence
//! is a tree, so we add a knot: an instance for just that type, whose methods use the general instance. The
//! cycle then runs through those methods, as it does for any recursive type.

use super::instance::Candidate;
use super::{Hole, Proof, Solver, Wanted};
use hs_to_rust_names::{DefId, Result};
use hs_to_rust_types::*;
use std::rc::Rc;

impl Solver<'_, '_> {
    /// Adds a knot if a constraint is needed for its own proof.
    pub(super) fn tie_if_cyclic(&self, wanted: &Wanted, class: DefId) -> Result<()> {
        for earlier in std::iter::successors(wanted.parent.as_deref(), |it| it.parent.as_deref()) {
            if earlier.pred.relation == wanted.pred.relation
                && self.reducer().same_types(&earlier.pred.args, &wanted.pred.args)? == Fit::Yes
                && let Some(&Proof::Instance(general, ..)) = self.proofs.get(earlier.hole)
                && self.find_knot(class, &wanted.pred.args)?.is_none()
            {
                let mut renaming = Vec::new();
                let args = wanted.pred.args.iter().map(|arg| self.abstracted(arg, &mut renaming)).collect();
                let head = InstanceHead {
                    vars: renaming.into_iter().map(|entry| entry.1).collect(),
                    class,
                    args,
                    via: None,
                };
                self.contexts.add_knot(general, head);
            }
        }
        Ok(())
    }

    /// A type with a new variable for each variable and meta.
    fn abstracted(&self, ty: &Ty, renaming: &mut Vec<(Head, TyVar)>) -> Ty {
        let ty = ty.resolve();
        let head = match &ty.head {
            Head::Var(_) | Head::Meta(_) => {
                if renaming.iter().all(|entry| entry.0 != ty.head) {
                    renaming.push((ty.head.clone(), self.types.supply().new_var(letter(renaming.len()), 0)));
                }
                renaming
                    .iter()
                    .find(|entry| entry.0 == ty.head)
                    .map_or(ty.head.clone(), |entry| Head::Var(entry.1.clone()))
            }
            other => other.clone(),
        };
        Ty::new(head, ty.args.iter().map(|arg| self.abstracted(arg, renaming)).collect())
    }

    pub(super) fn find_knot(&self, class: DefId, args: &[Ty]) -> Result<Option<Candidate>> {
        for def in self.contexts.knots() {
            let (head, mut found) = (self.types.instance_head(def)?, Substitution::new());
            if head.class == class
                && self.reducer().match_types(&head.args, args, &head.vars, &mut found)? == Fit::Yes
            {
                return Ok(Some(Candidate { def, head, found }));
            }
        }
        Ok(None)
    }

    /// The general instance, with the types that it has in a knot.
    fn general_instance(&self, knot: DefId, general: DefId) -> Result<(Rc<InstanceHead>, Substitution)> {
        let (own, head, mut found) =
            (self.types.instance_head(knot)?, self.types.instance_head(general)?, Substitution::new());
        self.reducer().match_types(&head.args, &own.args, &head.vars, &mut found)?;
        Ok((head, found))
    }

    pub(super) fn knot_needs(&self, knot: DefId, general: DefId) -> Result<Vec<Pred>> {
        let (_, found) = self.general_instance(knot, general)?;
        Ok(self.contexts.constraints(general)?.iter().map(|pred| pred.substitute(&found)).collect())
    }

    /// Proves the head of a knot by the general instance, instead of by the knot itself.
    pub fn prove_by_general(&mut self, hole: Hole, knot: DefId, general: DefId) -> Result<()> {
        self.wanted.retain(|wanted| wanted.hole != hole);
        let (head, found) = self.general_instance(knot, general)?;
        let proof = self.use_instance(Candidate { def: general, head, found })?;
        self.proofs.set(hole, Some(proof));
        Ok(())
    }
}
