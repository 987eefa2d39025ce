//! What a local function takes from around it.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::TypeVar;

use super::{Code, Expr, Function, FunctionId, Outer, Vars};
use crate::types::{collect_vars, vars_of};

/// For each local function. It includes what the local functions that it calls take.
pub struct Captures {
    pub variables: BTreeMap<FunctionId, Vars>,
    pub type_vars: BTreeMap<FunctionId, BTreeSet<TypeVar>>,
}

impl Captures {
    pub fn find(code: &Code) -> Captures {
        let locals = || code.functions.iter().filter(|(_, each)| each.is_local());
        let bound: BTreeMap<FunctionId, Vars> =
            locals().map(|(id, each)| (*id, bound_variables(each))).collect();
        let used = locals().map(|(id, each)| (*id, each.expr().map(Expr::uses).unwrap_or_default()));
        let variables = spread(code, used.collect(), |id, vars| vars.retain(|var| !bound[&id].contains(var)));
        let mentioned = locals().map(|(id, each)| (*id, mentioned_types(code, each, &variables[id])));
        let type_vars =
            spread(code, mentioned.collect(), |id, vars| keep_outer(&code.functions[&id].outer, vars));
        Captures { variables, type_vars }
    }
}

/// A function needs what its local callees need. `restrict` cuts that down to what it must take from outside.
fn spread<T: Ord + Clone>(
    code: &Code,
    mut needs: BTreeMap<FunctionId, BTreeSet<T>>,
    restrict: impl Fn(FunctionId, &mut BTreeSet<T>),
) -> BTreeMap<FunctionId, BTreeSet<T>> {
    needs.iter_mut().for_each(|(id, needed)| restrict(*id, needed));
    let calls: Vec<_> = needs.keys().map(|id| (*id, code.functions[id].callees())).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, callees) in &calls {
            let mut needed: BTreeSet<T> =
                callees.iter().chain([id]).filter_map(|id| needs.get(id)).flatten().cloned().collect();
            restrict(*id, &mut needed);
            changed |= needed != needs[id];
            needs.insert(*id, needed);
        }
    }
    needs
}

fn bound_variables(function: &Function) -> Vars {
    let mut bound: Vars = function.params.iter().copied().collect();
    function.expr().into_iter().for_each(|body| body.walk(&mut |expr| bound.extend(expr.binders())));
    bound
}

pub fn mentioned_types(code: &Code, function: &Function, captures: &Vars) -> BTreeSet<TypeVar> {
    let bound = bound_variables(function);
    let variables = bound.iter().chain(captures).map(|var| &code.variable(*var).ty);
    let bounds = function.bounds.iter().flat_map(|bound| &bound.types);
    let mut vars = vars_of(variables.chain(bounds).chain([&function.signature.result]));
    function.expr().into_iter().for_each(|body| {
        body.walk(&mut |expr| match expr {
            Expr::Call(call) => vars.extend(vars_of(&call.types)),
            Expr::Cast(_, ty) | Expr::Fail(_, ty) => collect_vars(ty, &mut vars),
            _ => {}
        })
    });
    vars
}

/// A variable comes with its bounds, and those with their other variables.
pub fn keep_outer(outer: &Outer, vars: &mut BTreeSet<TypeVar>) {
    vars.retain(|var| outer.vars.contains(var));
    let of_bounds: Vec<BTreeSet<TypeVar>> = outer.bounds.iter().map(|bound| vars_of(&bound.types)).collect();
    while let Some(more) = of_bounds.iter().find(|bound| !bound.is_disjoint(vars) && !bound.is_subset(vars)) {
        vars.extend(more.iter().cloned());
    }
}
