//! Makes tail calls run in constant stack.
//!
//! A function that calls itself loops. Any other tail call that could lead back to its caller returns a
//! thunk, which the runtime evaluates in a loop of its own.

use hs_to_rust_ir::Type;
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Call, Callee, Code, Expr, Function, FunctionId, Role};
use crate::types::{Types, var_types};

pub fn mark_tail_calls(code: &mut Code, types: &Types) {
    let cycles = cycles(code, types);
    let is_in_default =
        |id: &FunctionId| matches!(code.functions[&code.outermost(*id)].role, Role::Default(_));
    let in_default: FxHashSet<FunctionId> = code.functions.keys().copied().filter(is_in_default).collect();
    let targets: FxHashMap<_, _> = code.methods.keys().map(|id| (*id, code.implementations(*id))).collect();
    for (id, function) in &mut code.functions {
        let own_types = own_types(function, types);
        let Some(body) = function.expr_mut() else { continue };
        body.walk_mut(&mut |expr| {
            if let Expr::Lambda(_, body) = expr {
                tail_positions_mut(types, body, &mut defer);
            }
        });
        body.outcomes_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && call.callee.function() == Some(*id)
                && types.all_same(&call.types, &own_types)
            {
                *expr = Expr::Jump(std::mem::take(&mut call.arguments));
            }
        });
        let leads_back = |callee: &FunctionId| cycles.get(callee) == cycles.get(id);
        tail_positions_mut(types, body, &mut |expr| match expr {
            Expr::Call(call) => {
                let bounces = match call.callee {
                    // Through a bound, a call goes to a smaller type: a cycle has another call, which bounces.
                    // Only default methods call each other at the same type that way.
                    Callee::Method(method, None) => {
                        in_default.contains(id) && targets[&method].iter().any(leads_back)
                    }
                    callee => callee.function().as_ref().is_some_and(leads_back),
                };
                if bounces {
                    expr.suspend();
                }
            }
            _ => defer(expr),
        });
    }
}

fn defer(expr: &mut Expr) {
    if let Expr::Apply { deferred, .. } = expr {
        *deferred = true;
    }
}

/// Casts and newtypes cost nothing, so a call below one is still a tail call.
macro_rules! tail_positions {
    ($name:ident $outcomes:ident $($mut:tt)?) => {
        fn $name(types: &Types, body: & $($mut)? Expr, visit: &mut dyn FnMut(& $($mut)? Expr)) {
            body.$outcomes(&mut |expr| match expr {
                Expr::Cast(inner, _) | Expr::Unwrap(inner) => $name(types, inner, visit),
                Expr::Call(Call { callee: Callee::Constructor(id), arguments, .. }) if types.is_newtype(id.ty) => {
                    $name(types, & $($mut)? arguments[0], visit)
                }
                _ => visit(expr),
            });
        }
    };
}
tail_positions!(tail_positions outcomes);
tail_positions!(tail_positions_mut outcomes_mut mut);

/// Functions that can reach each other by tail calls have the same number.
fn cycles(code: &Code, types: &Types) -> FxHashMap<FunctionId, usize> {
    let mut calls = DiGraphMap::<FunctionId, ()>::new();
    for (id, function) in &code.functions {
        calls.add_node(*id);
        let Some(body) = function.expr() else { continue };
        tail_positions(types, body, &mut |expr| {
            if let Expr::Call(Call { callee, .. }) = expr {
                calls.extend(candidates(code, *callee).into_iter().map(|callee| (*id, callee)));
            }
        });
    }
    let groups = tarjan_scc(&calls).into_iter().enumerate();
    groups.flat_map(|(number, group)| group.into_iter().map(move |id| (id, number))).collect()
}

fn candidates(code: &Code, callee: Callee) -> Vec<FunctionId> {
    match callee {
        Callee::Method(method, None) => code.implementations(method),
        _ => callee.function().into_iter().collect(),
    }
}

/// The type arguments with which a function calls the very same Rust function.
fn own_types(function: &Function, types: &Types) -> Vec<Type> {
    let of_class = match function.role {
        Role::Implementation(instance, _) => {
            types.erase_constraint(&types.program.instances[&instance].head, &|_| true).types
        }
        _ => var_types(&function.outer.vars),
    };
    [of_class, var_types(&function.signature.vars)].concat()
}
