//! Quantified constraints.
//!
//! `forall a. Eq a => Eq (f a)` is stated as `Holds` of that type. Its proof is a function from the proofs of the
//! premises to that of the conclusion. Where it is given, it serves like a local instance: a wanted `Eq (f Int)`
//! matches its conclusion, and leaves `Eq Int` to prove.

use super::{PathStep, Proof, Solver};
use hs_to_rust_names::{DefId, Namespace, Result};
use hs_to_rust_types::*;
use std::rc::Rc;

/// A given whose conclusion implies a wanted constraint.
struct Rule {
    given: Proof,
    poly: Rc<Poly>,
    found: Substitution,
    path: Vec<PathStep>,
}

impl Solver<'_, '_> {
    pub(super) fn prove_quantified(&mut self, holds: DefId, poly: &Poly) -> Result<Proof> {
        let outer = self.outer();
        let rigid = self.skolemize(poly)?;
        let conclusion = self.defer(Pred::class(holds, vec![rigid.body]));
        self.restore(outer);
        Ok(Proof::Abstract(rigid.quantified.context, conclusion, holds))
    }

    /// Sets `may_be_given` if a given could come to fit when more is known.
    pub(super) fn use_quantified(&mut self, wanted: &Pred, may_be_given: &mut bool) -> Result<Option<Proof>> {
        let rules = self.fitting_rules(wanted, may_be_given)?.into_iter();
        let Some(Rule { given, poly, found, path }) =
            rules.min_by_key(|it| (it.path.len(), it.poly.context.len()))
        else {
            return Ok(None);
        };
        let known = |var: &TyVar| found.iter().find(|entry| entry.0 == *var).map(|entry| entry.1.clone());
        let types = poly.vars.iter().map(|var| known(var).unwrap_or_else(|| self.new_meta())).collect();
        let premises = self.instantiate_at(&poly, types, self.span)?.holes;
        let function = self.proofs.new_hole();
        self.proofs.set(function, Some(given));
        Ok(Some(Proof::Apply(function, premises, path)))
    }

    fn fitting_rules(&self, wanted: &Pred, may_be_given: &mut bool) -> Result<Vec<Rule>> {
        let mut rules = Vec::new();
        for (constraint, id, way) in &self.givens.opaque {
            let Head::Forall(poly) = &self.reducer().normalize(constraint)?.head else { continue };
            let revealed = self.reveal(&poly.body)?;
            let cast = revealed.as_ref().and_then(Pred::as_class).map(PathStep::Cast);
            let holds = self.names.builtin(Namespace::Type, "Holds")?;
            let conclusion = revealed.unwrap_or_else(|| Pred::class(holds, vec![poly.body.clone()]));
            for (implied, steps) in
                self.types.implied(&conclusion)?.into_iter().filter(|it| it.0.relation == wanted.relation)
            {
                let mut found = Substitution::new();
                match self.reducer().match_types(&implied.args, &wanted.args, &poly.vars, &mut found)? {
                    Fit::Yes => {
                        let path =
                            cast.into_iter().chain(steps.into_iter().map(PathStep::Superclass)).collect();
                        rules.push(Rule {
                            given: Proof::Given(*id, way.clone()),
                            poly: poly.clone(),
                            found,
                            path,
                        });
                    }
                    fit => *may_be_given |= fit == Fit::Unknown,
                }
            }
        }
        Ok(rules)
    }
}
