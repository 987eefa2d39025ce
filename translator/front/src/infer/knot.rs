//! Constraints whose proofs would be cyclic.
//!
//! Given `instance Show (f (Fix f)) => Show (Fix f)`, the proof of `Show (Fix Maybe)` needs itself. Evidence
//! is a tree, so we add a knot: an instance for just that type, whose methods use the general instance. The
//! cycle then runs through those methods, as it does for any recursive type.

use super::{Hole, Wanted};
use crate::checker::Checker;
use crate::error::Result;
use crate::names::{Def, DefId, DefKind};
use crate::types::*;
use std::rc::Rc;

impl Checker<'_> {
    /// Adds a knot if a constraint is needed for its own proof.
    pub(super) fn tie_if_cyclic(&mut self, wanted: &Wanted, class: DefId) -> Result<()> {
        for earlier in std::iter::successors(wanted.parent.as_deref(), |it| it.parent.as_deref()) {
            if earlier.pred.relation == wanted.pred.relation
                && self.same_types(&earlier.pred.args, &wanted.pred.args)? == Fit::Yes
                && let Some(super::Proof::Instance(general, ..)) =
                    self.inference.proofs[earlier.hole.0 as usize]
                && self.find_knot(class, &wanted.pred.args)?.is_none()
            {
                let mut renaming = Vec::new();
                let args = wanted.pred.args.iter().map(|arg| self.abstracted(arg, &mut renaming)).collect();
                let head = InstanceHead {
                    vars: renaming.iter().map(|entry| entry.1).collect(),
                    class,
                    args,
                    via: None,
                };
                let knot = self.defs.add(Def { kind: DefKind::Knot { general }, ..self.defs[general] });
                self.instances.add_knot(knot, head);
            }
        }
        Ok(())
    }

    /// A type with a new variable for each variable and meta.
    fn abstracted(&mut self, ty: &Ty, renaming: &mut Vec<(Head, VarId)>) -> Ty {
        let ty = self.variables.resolve(ty);
        let head = match &ty.head {
            Head::Var(_) | Head::Meta(_) => {
                if renaming.iter().all(|entry| entry.0 != ty.head) {
                    renaming.push((ty.head.clone(), self.variables.new_var(letter(renaming.len()), 0)));
                }
                renaming
                    .iter()
                    .find(|entry| entry.0 == ty.head)
                    .map_or(ty.head.clone(), |entry| Head::Var(entry.1))
            }
            other => other.clone(),
        };
        Ty::new(head, ty.args.iter().map(|arg| self.abstracted(arg, renaming)).collect())
    }

    pub(super) fn find_knot(&mut self, class: DefId, args: &[Ty]) -> Result<Option<super::solve::Candidate>> {
        for def in self.instances.knots.clone() {
            let (head, mut found) = (self.instance_head(def)?, Substitution::new());
            if head.class == class && self.match_types(&head.args, args, &head.vars, &mut found)? == Fit::Yes
            {
                return Ok(Some(super::solve::Candidate { def, head, found }));
            }
        }
        Ok(None)
    }

    /// The general instance, with the types that it has in a knot.
    fn general_instance(&mut self, knot: DefId, general: DefId) -> Result<(Rc<InstanceHead>, Substitution)> {
        let (own, head, mut found) =
            (self.instance_head(knot)?, self.instance_head(general)?, Substitution::new());
        self.match_types(&head.args, &own.args, &head.vars, &mut found)?;
        Ok((head, found))
    }

    pub fn knot_needs(&mut self, knot: DefId, general: DefId) -> Result<Vec<Pred>> {
        let (_, found) = self.general_instance(knot, general)?;
        Ok(self.instance_constraints(general)?.iter().map(|pred| pred.substitute(&found)).collect())
    }

    /// Proves the head of a knot by the general instance, instead of by the knot itself.
    pub(super) fn prove_by_general(&mut self, hole: Hole, knot: DefId, general: DefId) -> Result<()> {
        self.inference.wanted.retain(|wanted| wanted.hole != hole);
        let (head, found) = self.general_instance(knot, general)?;
        let proof = self.use_instance(super::solve::Candidate { def: general, head, found })?;
        self.inference.proofs[hole.0 as usize] = Some(proof);
        Ok(())
    }
}
