//! The passes that turn lowered code, which is lazy throughout, into code that Rust can evaluate.

mod cheapness;
mod demand;
mod inline;
mod lift;
mod order;
mod polish;
mod suspend;
mod tail;
mod tidy;

use std::collections::BTreeSet;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use crate::code::{Code, Function, FunctionId, Role};
use crate::types::Types;

pub fn run(code: &mut Code, types: &Types) {
    drop_unused(code);
    lift::lift_local_functions(code);
    for body in code.functions.values_mut().filter_map(|function| function.expr_mut()) {
        tidy::tidy(body, &mut code.variables);
    }
    drop_unused(code);
    for id in inline::inline(code, types) {
        if let Some(body) = code.functions.get_mut(&id).and_then(|function| function.expr_mut()) {
            tidy::tidy(body, &mut code.variables);
        }
    }
    inline::settle_helpers(code);
    let mut analysis = suspend::Analysis::new(types, code);
    for group in callees_first(code, |function| analysis.possible_callees(function)) {
        analysis.find_strict_parameters(code, &group);
    }
    for group in callees_first(code, Function::callees) {
        analysis.suspend_group(code, &group);
    }
    tail::mark_tail_calls(code, types);
    polish::polish(code, types);
}

/// Drops the private functions that no public one reaches.
fn drop_unused(code: &mut Code) {
    let is_private =
        |id: &FunctionId| matches!(code.functions[id].role, Role::Local { .. } | Role::Helper { .. });
    let mut waiting: Vec<FunctionId> = code.functions.keys().copied().filter(|id| !is_private(id)).collect();
    let mut used: BTreeSet<FunctionId> = waiting.iter().copied().collect();
    while let Some(function) = waiting.pop() {
        waiting.extend(code.functions[&function].callees().into_iter().filter(|callee| used.insert(*callee)));
    }
    code.functions.retain(|id, _| used.contains(id));
}

/// Groups of mutually recursive functions, each after those that it calls.
fn callees_first(code: &Code, callees: impl Fn(&Function) -> Vec<FunctionId>) -> Vec<Vec<FunctionId>> {
    let mut calls = DiGraphMap::<FunctionId, ()>::new();
    for (id, function) in &code.functions {
        calls.add_node(*id);
        for callee in callees(function) {
            calls.add_edge(*id, callee, ());
        }
    }
    tarjan_scc(&calls)
}
