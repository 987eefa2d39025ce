//! The graph of calls.

use std::collections::BTreeSet;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use super::{Code, Function, FunctionId, Role};

/// Drops the private functions that no public one reaches.
pub fn drop_unused(code: &mut Code) {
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
pub fn callees_first(code: &Code, callees: impl Fn(&Function) -> Vec<FunctionId>) -> Vec<Vec<FunctionId>> {
    let mut calls = DiGraphMap::<FunctionId, ()>::new();
    for (id, function) in &code.functions {
        calls.add_node(*id);
        for callee in callees(function) {
            calls.add_edge(*id, callee, ());
        }
    }
    tarjan_scc(&calls)
}

/// Takes a group of [`callees_first`].
pub fn is_recursive(code: &Code, group: &[FunctionId]) -> bool {
    group.len() > 1 || code.functions[&group[0]].callees().contains(&group[0])
}
