//! Gives each local function, as parameters, the variables and types that it takes from around it.
//!
//! It then is a plain Rust `fn`: recursion needs no closure that holds itself, and so no cycle of counts.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{Type, TypeVar};

use crate::code::{Callee, Code, Expr, Function, FunctionId, Outer, Vars};
use crate::types::{collect_vars, var_types};

type TypeVars = BTreeSet<TypeVar>;

pub fn lift_local_functions(code: &mut Code) {
    let locals: Vec<FunctionId> =
        code.functions.iter().filter(|(_, each)| each.is_local()).map(|(id, _)| *id).collect();
    let bound: BTreeMap<FunctionId, Vars> =
        locals.iter().map(|id| (*id, bound_variables(&code.functions[id]))).collect();
    let used = locals.iter().map(|id| (*id, code.functions[id].expr().map(Expr::uses).unwrap_or_default()));
    let captures = spread(code, used.collect(), |id, vars| vars.retain(|var| !bound[&id].contains(var)));
    let mentioned = locals.iter().map(|id| (*id, mentioned_types(code, &code.functions[id], &captures[id])));
    let type_vars =
        spread(code, mentioned.collect(), |id, vars| keep_outer(&code.functions[&id].outer, vars));

    for function in code.functions.values_mut() {
        let Some(body) = function.expr_mut() else { continue };
        body.walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && let Callee::Function(callee) = call.callee
                && let Some(captured) = captures.get(&callee)
            {
                call.arguments.splice(0..0, captured.iter().copied().map(Expr::Var));
                call.types.splice(0..0, var_types(&Vec::from_iter(type_vars[&callee].iter().cloned())));
            }
        });
    }
    for (id, function) in code.functions.iter_mut().filter(|(_, function)| function.is_local()) {
        let bounds = std::mem::take(&mut function.outer).bounds.into_iter();
        function
            .bounds
            .splice(0..0, bounds.filter(|bound| !vars_of(&bound.types).is_disjoint(&type_vars[id])));
        function.signature.vars.splice(0..0, type_vars[id].iter().cloned());
        function
            .signature
            .params
            .splice(0..0, captures[id].iter().map(|var| code.variables[var.0].ty.clone()));
        function.params.splice(0..0, captures[id].iter().copied());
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

pub fn vars_of<'a>(types: impl IntoIterator<Item = &'a Type>) -> TypeVars {
    let mut vars = TypeVars::new();
    types.into_iter().for_each(|ty| collect_vars(ty, &mut vars));
    vars
}

pub fn mentioned_types(code: &Code, function: &Function, captures: &Vars) -> TypeVars {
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
pub fn keep_outer(outer: &Outer, vars: &mut TypeVars) {
    vars.retain(|var| outer.vars.contains(var));
    let of_bounds: Vec<TypeVars> = outer.bounds.iter().map(|bound| vars_of(&bound.types)).collect();
    while let Some(more) = of_bounds.iter().find(|bound| !bound.is_disjoint(vars) && !bound.is_subset(vars)) {
        vars.extend(more.iter().cloned());
    }
}
