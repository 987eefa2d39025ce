//! `GoodVar` and `WellScoped`.

use ghc_model::ghc::core::{BindKind, CoreBind, CoreExpr, CoreProgram, ExprKind};
use ghc_model::ghc::types::var::Var;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Verdict, inside, require, show};
use crate::convert::pairs;
use crate::variable::{difference, is_local, name, unique};

/// Variables by unique.
#[derive(Clone, Default)]
pub struct Scope(FxHashMap<i64, Var>);

impl Scope {
    pub fn get(&self, var: &Var) -> Option<&Var> {
        self.0.get(&unique(var))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Var> {
        self.0.values()
    }

    /// Runs `check` with these variables added, from left to right.
    pub fn with(&mut self, vars: &[Var], check: impl FnOnce(&mut Scope) -> Verdict) -> Verdict {
        let Some((var, rest)) = vars.split_first() else { return check(self) };
        let hidden = self.0.insert(unique(var), var.clone());
        let verdict = self.with(rest, check);
        match hidden {
            Some(hidden) => self.0.insert(unique(var), hidden),
            None => self.0.remove(&unique(var)),
        };
        verdict
    }

    /// Fails unless the variable with this one's unique is `almostEqual` to it.
    pub fn require(&self, rule: &'static str, var: &Var) -> Verdict {
        let Some(bound) = self.get(var) else { return require(false, rule, var, "is not in scope") };
        difference(var, bound).map_or(Ok(()), |field| {
            require(
                false,
                rule,
                var,
                &format!("differs in its {field} from {}, which is in scope", show(bound)),
            )
        })
    }
}

impl FromIterator<Var> for Scope {
    fn from_iter<I: IntoIterator<Item = Var>>(vars: I) -> Scope {
        Scope(vars.into_iter().map(|var| (unique(&var), var)).collect())
    }
}

pub fn good_var(var: &Var) -> Verdict {
    require(unique(var) == name(var).1, "GoodVar", var, "and its name have different uniques")
}

pub(super) fn good_local_vars(vars: &[Var]) -> Verdict {
    vars.iter().try_for_each(|var| {
        good_var(var).and(require(is_local(var), "GoodLocalVar", var, "is a global binder"))
    })
}

pub(super) fn no_duplicates(rule: &'static str, vars: &[Var]) -> Verdict {
    let mut seen = FxHashSet::default();
    vars.iter().try_for_each(|var| {
        require(seen.insert(unique(var)), rule, var, "has the unique of another binder of its group")
    })
}

pub fn well_scoped(expr: &CoreExpr, scope: &mut Scope) -> Verdict {
    match expr.kind() {
        ExprKind::Var(var) if is_local(var) => scope.require("WellScoped", var).and(good_var(var)),
        ExprKind::Var(var) => good_var(var),
        ExprKind::Lit(_) | ExprKind::Type(_) | ExprKind::Coercion(_) => Ok(()),
        ExprKind::App(function, argument) => {
            well_scoped(function, scope)?;
            inside(well_scoped(argument, scope), "an argument", None)
        }
        ExprKind::Lam(binder, body) => {
            inside(under(std::slice::from_ref(binder), body, scope), "the lambda that binds", Some(binder))
        }
        ExprKind::Let(bind, body) => {
            well_scoped_bind(bind, scope)?;
            let binders: Vec<Var> = pairs(bind).into_iter().map(|(binder, _)| binder).collect();
            inside(under(&binders, body, scope), "the body of the let that binds", binders.first())
        }
        ExprKind::Case(scrutinee, binder, _, alternatives) => {
            inside(well_scoped(scrutinee, scope), "the scrutinee of the case that binds", Some(binder))?;
            good_local_vars(std::slice::from_ref(binder))?;
            alternatives.iter().try_for_each(|alternative| {
                let (_, fields, body) = alternative.kind();
                let binders: Vec<Var> = [binder.clone()].into_iter().chain(fields).collect();
                inside(under(&binders, body, scope), "an alternative of the case that binds", Some(binder))
            })
        }
        ExprKind::Cast(inner, _) => well_scoped(inner, scope),
    }
}

fn under(binders: &[Var], body: &CoreExpr, scope: &mut Scope) -> Verdict {
    good_local_vars(binders)?;
    scope.with(binders, |scope| well_scoped(body, scope))
}

pub fn well_scoped_bind(bind: &CoreBind, scope: &mut Scope) -> Verdict {
    let pairs = pairs(bind);
    let binders: Vec<Var> = pairs.iter().map(|(binder, _)| binder.clone()).collect();
    good_local_vars(&binders)?;
    no_duplicates("WellScopedBind", &binders)?;
    let visible = if matches!(bind.kind(), BindKind::Rec(_)) { &binders[..] } else { &[] };
    scope.with(visible, |scope| definitions(&pairs, scope))
}

pub fn well_scoped_program(program: &CoreProgram) -> Verdict {
    let pairs: Vec<_> = program.iter().flat_map(|bind| pairs(&bind)).collect();
    let binders: Vec<Var> = pairs.iter().map(|(binder, _)| binder.clone()).collect();
    no_duplicates("WellScopedProgram", &binders)?;
    definitions(&pairs, &mut binders.into_iter().collect())
}

fn definitions(pairs: &[(Var, CoreExpr)], scope: &mut Scope) -> Verdict {
    pairs
        .iter()
        .try_for_each(|(binder, value)| inside(well_scoped(value, scope), "the definition of", Some(binder)))
}
