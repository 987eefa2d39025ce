//! Generalization, and undoing it where a local binding turns out to be used at one type.

use super::{Hole, Proof, Wanted};
use crate::checker::Checker;
use crate::error::Result;
use crate::types::*;
use hs_to_rust_ir::{self as ir, GivenId};
use rustc_hash::FxHashMap;

/// What a group of bindings abstracts over.
#[derive(Default)]
pub struct Quantified {
    pub vars: Vec<VarId>,
    pub context: Context,
}

/// A group of local bindings without signatures, and the uses of them from outside it.
pub struct Generalized {
    pub quantified: Quantified,
    /// That of the place where the group stands.
    pub level: Level,
    pub members: Vec<ir::LocalId>,
    /// The members that no pattern binds.
    pub values: Vec<ir::LocalId>,
    pub uses: Vec<(Vec<Ty>, Vec<Hole>)>,
    pub is_specialized: bool,
}

/// The proofs that take the place of the givens of specialized bindings.
pub type Replacements = FxHashMap<GivenId, Hole>;

impl Quantified {
    pub fn scheme(&self, body: Ty) -> Poly {
        Poly {
            vars: self.vars.clone(),
            scoped: 0,
            context: self.context.iter().map(|it| it.0.clone()).collect(),
            body,
        }
    }

    pub fn class_givens(&self) -> impl Iterator<Item = GivenId> {
        self.context.iter().filter(|(pred, _)| pred.as_class().is_some()).map(|(_, id)| *id)
    }
}

impl Checker<'_> {
    /// Quantifies over the metas of `types` that are deeper than the current level. `wanted` arose with those
    /// types.
    pub(super) fn generalize(
        &mut self,
        types: &[Ty],
        mut wanted: Vec<Wanted>,
        may_constrain: bool,
    ) -> Result<Quantified> {
        let (level, span) = (self.inference.level, self.inference.span);
        wanted.iter_mut().filter(|_| may_constrain).for_each(|it| self.hide_outer(it));
        let wanted = self.simplify(wanted)?;
        self.inference.span = span;
        let (mut open, mut fixed) = (Vec::new(), Vec::new());
        for wanted in wanted {
            if may_constrain && self.can_quantify(&wanted.pred)? {
                open.push(wanted)
            } else {
                fixed.push(wanted)
            }
        }
        let implicit =
            open.iter().filter(|it| self.is_implicit(&it.pred)).flat_map(|it| it.pred.args.clone());
        let types = &types.iter().cloned().chain(implicit).collect::<Vec<_>>();
        let reachable = self.connected_metas(types, &open);
        for meta in self.variables.free(fixed.iter().flat_map(|it| &it.pred.args)).metas {
            if reachable.contains(&meta) {
                self.variables.raise(meta, level);
            }
        }
        let metas = self.connected_metas(types, &open);
        let is_own = |it: &Wanted| {
            self.is_implicit(&it.pred)
                || self.variables.free(&it.pred.args).metas.iter().any(|meta| metas.contains(meta))
        };
        let (mut chosen, unrelated): (Vec<_>, Vec<_>) = open.into_iter().partition(is_own);
        self.inference.wanted.extend(fixed.into_iter().chain(unrelated));
        let mut vars = Vec::new();
        for (index, &meta) in metas.iter().enumerate() {
            vars.push(self.variables.new_var(letter(index), level + 1));
            self.variables.meta_mut(meta).solution = Some(Ty::var(vars[index]));
        }
        types
            .iter()
            .chain(chosen.iter().flat_map(|it| &it.pred.args))
            .try_for_each(|ty| self.limit_size(ty))?;
        let outer = self.inference.outer();
        self.inference.level += 1;
        let preds = self.minimal(chosen.iter().map(|it| self.variables.zonk_pred(&it.pred)).collect())?;
        let context = self.with_ids(preds);
        self.assume(&context)?;
        chosen.iter_mut().for_each(|wanted| wanted.givens = self.inference.givens.clone());
        let rest = self.simplify(chosen)?;
        self.inference.wanted.extend(rest);
        self.inference.restore(outer);
        Ok(Quantified { vars, context })
    }

    fn can_quantify(&mut self, pred: &Pred) -> Result<bool> {
        let level = self.inference.level;
        if self.variables.free(&pred.args).vars.iter().any(|&var| self.variables.var(var).level > level) {
            return Ok(false);
        }
        let args: Vec<_> = pred.args.iter().map(|arg| self.normalize(arg)).collect::<Result<_>>()?;
        let has_family = args.iter().any(|arg| self.family_arity(arg).is_some());
        Ok(has_family
            || pred.relation != Relation::Equal
                && (args.len() > 1 || args.iter().any(|arg| arg.as_con().is_none())))
    }

    /// The deep metas of the types, and those that constraints tie to them.
    fn connected_metas(&self, types: &[Ty], wanted: &[Wanted]) -> Vec<MetaId> {
        let deep = |types: &[Ty]| -> Vec<MetaId> {
            let metas = self.variables.free(types).metas.into_iter();
            metas.filter(|&meta| self.variables.meta(meta).level > self.inference.level).collect()
        };
        let mut metas = deep(types);
        let links: Vec<_> =
            wanted.iter().map(|it| deep(&it.pred.args)).filter(|link| link.len() > 1).collect();
        let mut done = 0;
        while let Some(meta) = metas.get(done).copied() {
            for &other in links.iter().filter(|link| link.contains(&meta)).flatten() {
                if !metas.contains(&other) {
                    metas.push(other);
                }
            }
            done += 1;
        }
        metas
    }

    /// Drops each constraint that another one repeats or has as a superclass.
    pub fn minimal(&mut self, preds: Vec<Pred>) -> Result<Vec<Pred>> {
        let mut kept: Vec<Pred> = Vec::new();
        for pred in preds {
            if !kept.iter().try_fold(false, |found, other| {
                Ok::<_, crate::error::Error>(found || self.implies(other, &pred)?)
            })? {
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

    pub fn implies(&mut self, known: &Pred, wanted: &Pred) -> Result<bool> {
        if known.relation == wanted.relation && self.same_types(&known.args, &wanted.args)? == Fit::Yes {
            return Ok(true);
        }
        let Some(class) = known.as_class() else { return Ok(false) };
        for superclass in self.superclasses(class, &known.args)? {
            if self.implies(&superclass, wanted)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A binding is generalized before those that use it, so the last is settled first.
    pub(super) fn specialize(&mut self) -> Replacements {
        let (mut groups, mut replacements) =
            (std::mem::take(&mut self.inference.generalized), Replacements::default());
        for group in groups.iter_mut().rev() {
            let Some(((types, holes), others)) = group.uses.split_first() else { continue };
            group.is_specialized = group
                .quantified
                .context
                .iter()
                .all(|(pred, _)| pred.as_class().is_some() && !self.is_implicit(pred))
                && others.iter().all(|other| self.agree(types, &other.0))
                && self
                    .variables
                    .free(types)
                    .vars
                    .iter()
                    .all(|&var| self.variables.var(var).level <= group.level)
                && group
                    .uses
                    .iter()
                    .flat_map(|it| &it.1)
                    .all(|&hole| self.is_in_scope(hole, group.level, &replacements));
            if group.is_specialized {
                self.variables
                    .free(types)
                    .metas
                    .into_iter()
                    .for_each(|meta| self.variables.raise(meta, group.level));
                for (&var, ty) in group.quantified.vars.iter().zip(types) {
                    self.variables.var_mut(var).only_use = Some(ty.clone());
                }
                replacements.extend(group.quantified.class_givens().zip(holes.iter().copied()));
            }
        }
        self.inference.generalized = groups;
        replacements
    }

    /// The metas that are left are free to be anything, so they may be chosen to make two uses alike.
    fn agree(&mut self, left: &[Ty], right: &[Ty]) -> bool {
        self.same_types(left, right).is_ok_and(|fit| fit <= Fit::Unknown)
            && left
                .iter()
                .zip(right)
                .all(|(left, right)| self.unify(left, right, self.inference.span).is_ok())
            && std::mem::take(&mut self.inference.wanted).is_empty()
    }

    /// Whether a proof uses only what is in scope at `level`. Instances are coherent, so it serves for every
    /// use.
    fn is_in_scope(&self, hole: Hole, level: Level, replacements: &Replacements) -> bool {
        match &self.inference.proofs[hole.0 as usize] {
            Some(Proof::Given(id, _)) => match replacements.get(id) {
                Some(&inner) => self.is_in_scope(inner, level, replacements),
                None => self.variables.given_level(*id) <= level,
            },
            Some(Proof::Instance(_, types, holes)) => {
                self.variables.free(types).vars.iter().all(|&var| self.variables.var(var).level <= level)
                    && holes.iter().all(|&hole| self.is_in_scope(hole, level, replacements))
            }
            Some(Proof::Cast(inner, _)) => self.is_in_scope(*inner, level, replacements),
            None => false,
        }
    }
}
