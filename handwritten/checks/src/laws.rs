//! Other implementations of `uniqAway`, lawful and not, and the checks of the model's axioms.

use ghc_model::axioms::{Choice, UniqAwayLaw, Variables, choose_uniq_away, is_valid_var_set};
use ghc_model::ghc::types::id::info::IdDetails;
use ghc_model::ghc::types::id::{set_id_arity, set_id_exported};
use ghc_model::ghc::types::unique::mk_unique_grimily;
use ghc_model::ghc::types::var::env::{InScopeSet, get_in_scope_vars, mk_in_scope_set, uniq_away};
use ghc_model::ghc::types::var::set::{
    del_var_set, extend_var_set, intersect_var_set, minus_var_set, union_var_set,
};
use ghc_model::ghc::types::var::{Var, VarKind, globalise_id, set_id_details, set_var_unique};
use ghc_model::runtime::{catch, int};

use crate::convert;
use crate::invariant::show;
use crate::search::{Search, for_each_case};
use crate::term::{File, Variable};
use crate::variable::{Model, is_local, unique};

#[derive(Clone, Copy)]
pub struct Renamer {
    pub name: &'static str,
    rename: fn(InScopeSet, Var) -> Var,
}

impl Renamer {
    pub fn choose(self) -> Choice {
        choose_uniq_away(self.rename)
    }
}

/// Counts up from the variable's own unique.
const NEXT_FREE: Renamer = Renamer { name: "next free", rename: next_free };

/// Renames even a variable that is not in scope, to the first free unique from `s0` on.
const ALWAYS: Renamer = Renamer {
    name: "lowest free",
    rename: |in_scope, var| with_first_free(Variable::local("", 's', 0).unique, &in_scope, var),
};

pub const LAWFUL: [Renamer; 2] = [NEXT_FREE, ALWAYS];

/// Renames nothing.
pub const NEVER_FRESH: Renamer = Renamer { name: "never fresh", rename: |_, var| var };

/// An implementation that breaks this law.
pub fn breaker(law: UniqAwayLaw) -> Renamer {
    let rename: fn(InScopeSet, Var) -> Var = match law {
        UniqAwayLaw::Fresh => return NEVER_FRESH,
        UniqAwayLaw::NameFollows => |in_scope, var| {
            let VarKind::Id { var_name, var_type, var_mult, id_scope, id_details, id_info, .. } = var.kind();
            let fresh = int(unique(&next_free(in_scope, var.clone())));
            Var::id(
                var_name.clone(),
                fresh,
                var_type.clone(),
                var_mult.clone(),
                id_scope.clone(),
                id_details.clone(),
                id_info.clone(),
            )
        },
        UniqAwayLaw::StaysLocal => |in_scope, var| globalise_id(next_free(in_scope, var)),
        UniqAwayLaw::KeepsDetails => {
            |in_scope, var| set_id_details(next_free(in_scope, var), IdDetails::vanilla_id())
        }
        UniqAwayLaw::KeepsScope => {
            |in_scope, var| if is_local(&var) { set_id_exported(next_free(in_scope, var)) } else { var }
        }
        UniqAwayLaw::SameUniqueSameVariable => |in_scope, var| set_id_arity(next_free(in_scope, var), int(9)),
    };
    Renamer { name: "unlawful", rename }
}

fn next_free(in_scope: InScopeSet, var: Var) -> Var {
    with_first_free(unique(&var), &in_scope, var)
}

fn with_first_free(start: i64, in_scope: &InScopeSet, var: Var) -> Var {
    let taken = Model::entries(&get_in_scope_vars(in_scope.clone()));
    let free = (start..).find(|candidate| taken.iter().all(|(key, _)| key != candidate)).unwrap_or(start);
    set_var_unique(var, mk_unique_grimily(int(free)))
}

/// Gives `check` the scope and the variables of random terms, until it finds a fault.
fn find_fault(cases: usize, seed: u64, check: impl Fn(&File, &[Var]) -> Option<String>) -> Option<String> {
    let mut fault = None;
    let visit = |file: File| {
        let mut vars = Vec::new();
        file.all_terms().for_each(|term| term.collect_binders(&mut vars));
        vars.extend(vars.first().map(|var| Variable {
            global: true,
            multiplicity: "Many".into(),
            ..var.clone()
        }));
        fault = check(&file, &Vec::from_iter(&convert::vars(&vars)));
        fault.is_none()
    };
    let outcome = catch(|| {
        for_each_case(
            Search::Random { cases, seed },
            |generator, size| generator.open_term(size / 4 + 1, false),
            visit,
        )
    });
    outcome.map_or_else(|error| Some(error.to_string()), |()| fault)
}

/// A case that breaks one of these laws, with the law. With no `renamer`, it checks GHC's own `uniqAway`.
pub fn find_broken_law(
    laws: &[UniqAwayLaw],
    renamer: Option<Renamer>,
    cases: usize,
    seed: u64,
) -> Option<String> {
    let _choice = renamer.map(Renamer::choose);
    find_fault(cases, seed, |file, vars| {
        let in_scope = convert::var_set(&file.in_scope);
        vars.iter().find_map(|var| {
            let result = uniq_away(mk_in_scope_set(in_scope.clone()), var.clone());
            let law = laws.iter().find(|law| !law.holds::<Model>(&in_scope, var, &result))?;
            let scope: Vec<String> = Model::entries(&in_scope).iter().map(|(_, var)| show(var)).collect();
            Some(format!(
                "{}: {} became {} in the scope ({})",
                law.name(),
                show(var),
                show(&result),
                scope.join(" ")
            ))
        })
    })
}

/// A set that the operations on sets build and that breaks `ValidVarSet`.
pub fn find_invalid_set(cases: usize, seed: u64) -> Option<String> {
    find_fault(cases, seed, |file, vars| {
        let other = convert::var_set(&file.in_scope);
        let mut set = other.clone();
        vars.iter().enumerate().find_map(|(index, var)| {
            set = match index % 5 {
                0 => extend_var_set(set.clone(), var.clone()),
                1 => del_var_set(set.clone(), var.clone()),
                2 => minus_var_set(extend_var_set(set.clone(), var.clone()), other.clone()),
                3 => union_var_set(set.clone(), other.clone()),
                _ => intersect_var_set(set.clone(), extend_var_set(other.clone(), var.clone())),
            };
            (!is_valid_var_set::<Model>(&set))
                .then(|| format!("ValidVarSet: after operation {index}, on {}", show(var)))
        })
    })
}
