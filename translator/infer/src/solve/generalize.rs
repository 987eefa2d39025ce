//! Generalization.

use super::{Solver, Wanted};
use hs_to_rust_ir::GivenId;
use hs_to_rust_names::Result;
use hs_to_rust_syntax::Span;
use hs_to_rust_types::*;

/// What a group of bindings abstracts over.
#[derive(Clone, Default)]
pub struct Quantified {
    pub vars: Vec<TyVar>,
    pub context: Context,
}

/// Tells the constraints of a group of bindings from those that arose before it.
pub struct GroupStart(usize);

impl Quantified {
    pub fn scheme(&self, body: Ty) -> Poly {
        Poly::new(self.vars.clone(), self.context.iter().map(|it| it.0.clone()).collect(), body)
    }

    pub fn class_givens(&self) -> impl Iterator<Item = GivenId> {
        self.context.iter().filter(|(pred, _)| pred.as_class().is_some()).map(|(_, id)| *id)
    }
}

impl Solver<'_, '_> {
    /// The metas that are made from here to [`Self::leave_group`] may be generalized.
    pub fn enter_group(&mut self) -> GroupStart {
        self.level += 1;
        GroupStart(self.wanted.len())
    }

    pub fn leave_group(&mut self) {
        self.level -= 1;
    }

    /// Quantifies over the metas of `types` that are deeper than the current level.
    pub fn generalize(
        &mut self,
        start: GroupStart,
        types: &[Ty],
        may_constrain: bool,
        span: Span,
    ) -> Result<Quantified> {
        let (level, mut wanted) = (self.level, self.wanted.split_off(start.0));
        wanted.iter_mut().filter(|_| may_constrain).for_each(|it| self.hide_outer(it));
        let wanted = self.simplify(wanted)?;
        self.span = span;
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
        for meta in Free::of(fixed.iter().flat_map(|it| &it.pred.args)).metas {
            if reachable.contains(&meta) {
                meta.raise(level);
            }
        }
        let metas = self.connected_metas(types, &open);
        let is_own = |it: &Wanted| {
            self.is_implicit(&it.pred)
                || Free::of(&it.pred.args).metas.iter().any(|meta| metas.contains(meta))
        };
        let (mut chosen, unrelated): (Vec<_>, Vec<_>) = open.into_iter().partition(is_own);
        self.wanted.extend(fixed.into_iter().chain(unrelated));
        let mut vars = Vec::new();
        for (index, meta) in metas.iter().enumerate() {
            vars.push(self.types.supply().new_var(letter(index), level + 1));
            meta.solve(Ty::var(&vars[index]));
        }
        if !types.iter().chain(chosen.iter().flat_map(|it| &it.pred.args)).all(|ty| ty.is_small(&Ty::resolve))
        {
            return Err(self.reducer().too_large());
        }
        let outer = self.outer();
        self.level += 1;
        let preds = self.reducer().minimal(chosen.iter().map(|it| it.pred.zonk()).collect())?;
        let context = self.with_ids(preds);
        self.assume(&context)?;
        chosen.iter_mut().for_each(|wanted| wanted.givens = self.givens.clone());
        let rest = self.simplify(chosen)?;
        self.wanted.extend(rest);
        self.restore(outer);
        Ok(Quantified { vars, context })
    }

    fn can_quantify(&self, pred: &Pred) -> Result<bool> {
        if Free::of(&pred.args).has_var_below(self.level) {
            return Ok(false);
        }
        let args: Vec<_> =
            pred.args.iter().map(|arg| self.reducer().normalize(arg)).collect::<Result<_>>()?;
        let has_family = args.iter().any(|arg| self.types.family_arity(arg).is_some());
        Ok(has_family
            || pred.relation != Relation::Equal
                && (args.len() > 1 || args.iter().any(|arg| arg.as_con().is_none())))
    }

    /// The deep metas of the types, and those that constraints tie to them.
    fn connected_metas(&self, types: &[Ty], wanted: &[Wanted]) -> Vec<Meta> {
        let deep = |types: &[Ty]| -> Vec<Meta> {
            let metas = Free::of(types).metas.into_iter();
            metas.filter(|meta| meta.level() > self.level).collect()
        };
        let mut metas = deep(types);
        let links: Vec<_> =
            wanted.iter().map(|it| deep(&it.pred.args)).filter(|link| link.len() > 1).collect();
        let mut done = 0;
        while let Some(meta) = metas.get(done).cloned() {
            for other in links.iter().filter(|link| link.contains(&meta)).flatten() {
                if !metas.contains(other) {
                    metas.push(other.clone());
                }
            }
            done += 1;
        }
        metas
    }

    /// The metas that are left are free to be anything, so they may be chosen to make two uses alike.
    pub fn agree(&mut self, left: &[Ty], right: &[Ty]) -> bool {
        self.reducer().same_types(left, right).is_ok_and(|fit| fit <= Fit::Unknown)
            && left.iter().zip(right).all(|(left, right)| self.unify(left, right, self.span).is_ok())
            && std::mem::take(&mut self.wanted).is_empty()
    }
}
