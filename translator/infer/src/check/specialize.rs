//! Undoes the generalization of a local binding that turns out to be used at one type.

use super::Checker;
use super::draft::Arguments;
use crate::solve::{Quantified, Replacements};
use hs_to_rust_ir::LocalId;
use hs_to_rust_types::{Free, Level};

/// A group of local bindings without signatures, and the uses of them from outside it.
pub struct Generalized {
    pub quantified: Quantified,
    /// That of the place where the group stands.
    pub level: Level,
    pub members: Vec<LocalId>,
    /// The members that no pattern binds.
    pub values: Vec<LocalId>,
    pub uses: Vec<Arguments>,
    pub is_specialized: bool,
}

impl Checker<'_, '_> {
    /// A binding is generalized before those that use it, so the last is settled first.
    pub(super) fn specialize(&mut self) -> Replacements {
        let (solver, mut replacements) = (&mut self.solver, Replacements::default());
        for group in self.generalized.iter_mut().rev() {
            let Some((Arguments { types, holes }, others)) = group.uses.split_first() else { continue };
            let mut preds = group.quantified.context.iter().map(|given| &given.0);
            let mut all_holes = group.uses.iter().flat_map(|it| &it.holes);
            group.is_specialized = preds.all(|pred| pred.as_class().is_some() && !solver.is_implicit(pred))
                && others.iter().all(|other| solver.agree(types, &other.types))
                && !Free::of(types).has_var_below(group.level)
                && all_holes.all(|&hole| solver.is_in_scope(hole, group.level, &replacements));
            if group.is_specialized {
                Free::of(types).metas.iter().for_each(|meta| meta.raise(group.level));
                group.quantified.vars.iter().zip(types).for_each(|(var, ty)| var.specialize(ty.clone()));
                replacements.extend(group.quantified.class_givens().zip(holes.iter().copied()));
            }
        }
        replacements
    }
}
