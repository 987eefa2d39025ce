//! `WellScoped_Subst` and `SubstExtends`.

use std::collections::BTreeMap;

use ghc_model::axioms::Variables;
use ghc_model::ghc::core::subst::{Subst, SubstKind};
use ghc_model::ghc::core::{CoreExpr, ExprKind};
use ghc_model::ghc::types::unique::fm::non_det_ufm_to_list;
use ghc_model::ghc::types::unique::get_key;
use ghc_model::ghc::types::var::Var;
use ghc_model::ghc::types::var::env::get_in_scope_vars;

use super::scope::{Scope, good_local_vars, no_duplicates, well_scoped};
use super::{Verdict, Violation, inside, require};
use crate::convert::read_expr;
use crate::text;
use crate::variable::{Model, unique};

/// The variables that are in scope after the substitution.
pub fn in_scope_of(subst: &Subst) -> Scope {
    let SubstKind::Subst(in_scope, ..) = subst.kind();
    Model::entries(&get_in_scope_vars(in_scope.clone())).into_iter().map(|(_, var)| var).collect()
}

fn environment(subst: &Subst) -> BTreeMap<i64, CoreExpr> {
    let SubstKind::Subst(_, replacements, ..) = subst.kind();
    let entries = non_det_ufm_to_list(replacements.clone()).into_iter().map(|entry| entry.into_kind());
    entries.map(|(key, value)| (get_key(key).get(), value)).collect()
}

/// Each variable of `scope` that the substitution leaves alone is in scope after it.
fn keeps_the_rest(rule: &'static str, subst: &Subst, scope: &Scope) -> Verdict {
    let (after, replaced) = (in_scope_of(subst), environment(subst));
    scope
        .iter()
        .filter(|var| !replaced.contains_key(&unique(var)))
        .try_for_each(|var| after.require(rule, var))
}

/// `scope` is that of the terms to which the substitution is applied.
pub fn well_scoped_subst(subst: &Subst, scope: &Scope) -> Verdict {
    keeps_the_rest("WellScoped_Subst", subst, scope)?;
    let mut after = in_scope_of(subst);
    environment(subst).iter().try_for_each(|(key, value)| {
        well_scoped(value, &mut after).or_else(|violation| {
            inside(Err(violation), &format!("the replacement of {}", text::unique(*key)), None)
        })
    })
}

/// The seven conditions that relate a substitution and some binders to what going under those makes of both.
pub fn subst_extends(old: &Subst, old_vars: &[Var], new: &Subst, new_vars: &[Var]) -> Verdict {
    let broken = |rule, message| Err(Violation { rule, message, path: Vec::new() });
    if old_vars.len() != new_vars.len() {
        return broken("SubstExtends 1", format!("{} binders became {}", old_vars.len(), new_vars.len()));
    }
    no_duplicates("SubstExtends 2", new_vars)?;
    good_local_vars(new_vars).map_err(|violation| Violation { rule: "SubstExtends 3", ..violation })?;

    let (before, after) = (in_scope_of(old), in_scope_of(new));
    new_vars.iter().try_for_each(|var| {
        require(before.get(var).is_none(), "SubstExtends 4", var, "was in scope already")
    })?;
    let extended = |vars: &[Var]| -> Scope { before.iter().chain(vars).cloned().collect() };
    let expected = extended(new_vars);
    expected.iter().try_for_each(|var| after.require("SubstExtends 5", var))?;
    after.iter().try_for_each(|var| expected.require("SubstExtends 5", var))?;
    keeps_the_rest("SubstExtends 6", new, &extended(old_vars))?;

    let (earlier, later) = (environment(old), environment(new));
    let is_among = |key: i64, vars: &[Var]| vars.iter().any(|var| unique(var) == key);
    let is_explained = |key: &&i64| match (earlier.get(key), later.get(key)) {
        (Some(earlier), Some(later)) if read_expr(earlier) == read_expr(later) => true,
        (_, Some(later)) => {
            is_among(**key, old_vars)
                && matches!(later.kind(), ExprKind::Var(var) if is_among(unique(var), new_vars))
        }
        (_, None) => is_among(**key, old_vars),
    };
    match earlier.keys().chain(later.keys()).find(|key| !is_explained(key)) {
        Some(key) => broken(
            "SubstExtends 7",
            format!("the replacement of {} changed, but not by a renaming", text::unique(*key)),
        ),
        None => Ok(()),
    }
}
