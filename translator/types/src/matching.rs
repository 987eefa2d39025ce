//! Comparing types without solving any meta.

use crate::*;
use hs_to_rust_names::{Error, Result};

/// How a type fits a pattern, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Yes,
    /// It depends on a meta.
    Unknown,
    /// It would for some choice of the rigid variables.
    Rigid,
    Apart,
}

impl Reducer<'_, '_> {
    pub fn same_types(&self, left: &[Ty], right: &[Ty]) -> Result<Fit> {
        self.match_types(left, right, &[], &mut Substitution::new())
    }

    /// Finds types for `vars` that make the patterns equal to the targets. It solves no meta.
    pub fn match_types(
        &self,
        patterns: &[Ty],
        targets: &[Ty],
        vars: &[TyVar],
        found: &mut Substitution,
    ) -> Result<Fit> {
        let mut fit = if patterns.len() == targets.len() { Fit::Yes } else { Fit::Apart };
        for (pattern, target) in patterns.iter().zip(targets) {
            if fit != Fit::Apart {
                fit = fit.max(self.match_type(pattern, target, vars, found)?);
            }
        }
        Ok(fit)
    }

    pub(crate) fn match_type(
        &self,
        pattern: &Ty,
        target: &Ty,
        vars: &[TyVar],
        found: &mut Substitution,
    ) -> Result<Fit> {
        self.take_step()?;
        if vars.is_empty() && pattern.is(target) {
            return Ok(Fit::Yes);
        }
        let pattern = if vars.is_empty() { self.normalize(pattern)? } else { self.types.expand(pattern) };
        if let Some(var) = pattern.as_var().filter(|var| vars.contains(var)) {
            return match found.iter().find(|entry| entry.0 == *var) {
                Some((_, earlier)) => {
                    self.match_type(&earlier.clone(), target, &[], &mut Substitution::new())
                }
                None => {
                    found.push((var.clone(), target.clone()));
                    Ok(Fit::Yes)
                }
            };
        }
        let target = self.normalize(target)?;
        let doubt = self.doubt(&target).min(if vars.is_empty() { self.doubt(&pattern) } else { Fit::Apart });
        if matches!(&pattern.head, Head::Var(var) if vars.contains(var)) {
            let split = target.args.len().checked_sub(pattern.args.len());
            let Some(split) = split.filter(|&split| split >= self.types.family_arity(&target).unwrap_or(0))
            else {
                return Ok(doubt);
            };
            let head = self.match_type(&pattern.prefix(0), &target.prefix(split), vars, found)?;
            return Ok(head.max(self.match_types(&pattern.args, &target.args[split..], vars, found)?));
        }
        if pattern.head != target.head {
            return Ok(doubt);
        }
        let fit = self.match_types(&pattern.args, &target.args, vars, found)?;
        Ok(if self.types.family_arity(&target).is_some() { fit.min(doubt) } else { fit })
    }

    /// Whether a normalized type might yet get another head.
    fn doubt(&self, ty: &Ty) -> Fit {
        match ty.head {
            Head::Meta(_) => Fit::Unknown,
            Head::Var(_) => Fit::Rigid,
            _ if self.types.family_arity(ty).is_none() => Fit::Apart,
            _ if Free::of([ty]).metas.is_empty() => Fit::Rigid,
            _ => Fit::Unknown,
        }
    }

    /// Drops each constraint that another one repeats or has as a superclass.
    pub fn minimal(&self, preds: Vec<Pred>) -> Result<Vec<Pred>> {
        let mut kept: Vec<Pred> = Vec::new();
        for pred in preds {
            if !kept
                .iter()
                .try_fold(false, |found, other| Ok::<_, Error>(found || self.implies(other, &pred)?))?
            {
                let mut others = Vec::new();
                for other in kept {
                    others.extend((!self.implies(&pred, &other)?).then_some(other));
                }
                kept = others;
                kept.push(pred);
            }
        }
        Ok(kept)
    }

    pub fn implies(&self, known: &Pred, wanted: &Pred) -> Result<bool> {
        for (implied, _) in self.types.implied(known)? {
            if implied.relation == wanted.relation
                && self.same_types(&implied.args, &wanted.args)? == Fit::Yes
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
