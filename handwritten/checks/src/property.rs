//! The paper's theorems and lemmas, each as a check of one case.

use std::collections::BTreeSet;

use ghc_model::axioms::{Variables, is_valid_var_set};
use ghc_model::ghc::core::fvs::{expr_free_vars, free_vars, free_vars_of};
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::ghc::core::subst::{subst_bndrs, subst_expr, subst_rec_bndrs};
use ghc_model::ghc::core::{CoreExpr, de_annotate};
use ghc_model::ghc::types::var::Var;
use ghc_model::ghc::types::var::set::{d_var_set_elems, sub_var_set};
use ghc_model::runtime::{List, catch};

use crate::convert;
use crate::generate::Generator;
use crate::invariant::{self, RunRw, Scope, Verdict, Violation, require};
use crate::term::{File, Term};
use crate::variable::{Model, unique};

#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    SubstExpr,
    Exitify,
    SubstExtends,
    Subset,
    FreeVars,
}

impl Property {
    pub const ALL: [Property; 5] =
        [Self::SubstExpr, Self::Exitify, Self::SubstExtends, Self::Subset, Self::FreeVars];

    pub fn name(self) -> &'static str {
        match self {
            Self::SubstExpr => "WellScoped_substExpr",
            Self::Exitify => "exitifyProgram_WellScoped_JPV",
            Self::SubstExtends => "SubstExtends",
            Self::Subset => "WellScoped_subset",
            Self::FreeVars => "freeVarsOf = exprFreeVars",
        }
    }

    /// What a case must do to put the property to the test.
    pub fn activity(self) -> &'static str {
        match self {
            Self::SubstExpr | Self::SubstExtends => "rename a binder",
            Self::Exitify => "float an exit",
            Self::Subset | Self::FreeVars => "have free variables",
        }
    }

    pub fn uses_uniq_away(self) -> bool {
        matches!(self, Self::SubstExpr | Self::Exitify | Self::SubstExtends)
    }

    /// The least size up to which there are a million cases.
    pub fn full_size(self) -> usize {
        match self {
            Self::SubstExpr => 5,
            Self::Subset | Self::FreeVars => 6,
            Self::Exitify => 7,
            Self::SubstExtends => 8,
        }
    }

    pub fn generate(self, generator: &mut Generator, size: usize) -> Option<File> {
        match self {
            Self::SubstExpr => generator.open_term(size, true),
            Self::Exitify => generator.program(size),
            Self::SubstExtends => generator.binders(size),
            Self::Subset | Self::FreeVars => generator.open_term(size, false),
        }
    }

    /// Whether the file meets the property's hypotheses.
    pub fn applies(self, file: &File) -> Verdict {
        let mut scope = scope_of_terms(file);
        file.terms.iter().try_for_each(|term| invariant::well_scoped(&convert::expr(term), &mut scope))?;
        match self {
            Self::SubstExpr | Self::SubstExtends => {
                invariant::well_scoped_subst(&convert::subst(file), &scope)
            }
            Self::Exitify => valid_program(&convert::program(file)),
            Self::Subset | Self::FreeVars => Ok(()),
        }
    }

    /// Checks the conclusion. `Ok` tells whether the case had the [`Property::activity`].
    pub fn holds(self, file: &File) -> Result<bool, Violation> {
        let any = |check: fn(&File, &Term) -> Result<bool, Violation>| {
            file.terms.iter().try_fold(false, |active, term| Ok(check(file, term)? || active))
        };
        let outcome = catch(|| match self {
            Self::SubstExpr => any(substitution),
            Self::Exitify => exitification(file),
            Self::SubstExtends => any(going_under_binders),
            Self::Subset => any(subset),
            Self::FreeVars => any(two_ways_to_free_variables),
        });
        outcome.unwrap_or_else(|error| {
            Err(Violation { rule: "no panic", message: error.to_string(), path: Vec::new() })
        })
    }
}

fn scope_of_terms(file: &File) -> Scope {
    file.scope_of_terms().map(convert::var).collect()
}

fn valid_program(program: &ghc_model::ghc::core::CoreProgram) -> Verdict {
    invariant::well_scoped_program(program)?;
    invariant::join_points_valid_program(program, RunRw::Ordinary)
}

fn binders(term: &Term) -> Vec<crate::term::Variable> {
    let mut binders = Vec::new();
    term.collect_binders(&mut binders);
    binders
}

fn substitution(file: &File, term: &Term) -> Result<bool, Violation> {
    let subst = convert::subst(file);
    let result = subst_expr(subst.clone(), convert::expr(term));
    invariant::well_scoped(&result, &mut invariant::in_scope_of(&subst))?;
    let old: Vec<_> =
        file.replacements.iter().map(|(_, term)| term).chain([term]).flat_map(binders).collect();
    Ok(binders(&convert::read_expr(&result)).iter().any(|binder| !old.contains(binder)))
}

fn exitification(file: &File) -> Result<bool, Violation> {
    let result = exitify_program(convert::program(file));
    valid_program(&result)?;
    Ok(!result.iter().map(|bind| convert::read_bind(&bind)).eq(file.program.iter().cloned()))
}

fn going_under_binders(file: &File, term: &Term) -> Result<bool, Violation> {
    let (subst, old) = (convert::subst(file), Vec::from_iter(&convert::vars(&binders(term))));
    let scope: Scope = file.scope_of_terms().map(convert::var).chain(old.iter().cloned()).collect();
    let mut renamed = false;
    for go_under in [subst_bndrs, subst_rec_bndrs] {
        let (extended, new) = go_under(subst.clone(), List::from(old.clone())).into_kind();
        let new: Vec<Var> = new.into_iter().collect();
        invariant::subst_extends(&subst, &old, &extended, &new)?;
        invariant::well_scoped_subst(&extended, &scope)?;
        renamed |= !old.iter().map(unique).eq(new.iter().map(unique));
    }
    Ok(renamed)
}

fn free_variables(expr: CoreExpr) -> Vec<Var> {
    Model::entries(&expr_free_vars(expr)).into_iter().map(|(_, var)| var).collect()
}

fn subset(file: &File, term: &Term) -> Result<bool, Violation> {
    let (set, scope) = (expr_free_vars(convert::expr(term)), scope_of_terms(file));
    let free = free_variables(convert::expr(term));
    let is_subset = sub_var_set(set.clone(), convert::var_set(file.scope_of_terms())).get();
    for var in &free {
        require(
            is_subset && scope.get(var).is_some(),
            "WellScoped_subset",
            var,
            "is in a free set that the scope does not contain",
        )?;
        require(
            is_valid_var_set::<Model>(&set),
            "ValidVarSet",
            var,
            "is in a set that keeps a variable under another's unique",
        )?;
    }
    Ok(!free.is_empty())
}

/// The equation behind the rewrite in the paper's section 6.5, as sets of uniques.
fn two_ways_to_free_variables(_: &File, term: &Term) -> Result<bool, Violation> {
    let annotated = free_vars(convert::expr(term));
    let from_annotation: Vec<Var> = d_var_set_elems(free_vars_of(annotated.clone())).into_iter().collect();
    let direct = free_variables(de_annotate(annotated));
    let uniques = |vars: &[Var]| BTreeSet::from_iter(vars.iter().map(unique));
    let both = &uniques(&direct) & &uniques(&from_annotation);
    let mut all = direct.iter().chain(&from_annotation);
    all.try_for_each(|var| {
        require(both.contains(&unique(var)), "freeVarsOf", var, "is free by only one of the two functions")
    })?;
    Ok(!direct.is_empty())
}
