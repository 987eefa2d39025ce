//! Puts the values of one `let` or `where` in an order in which Rust can bind them.

use std::collections::BTreeMap;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use crate::code::{Expr, Stmt, VarId, Variable, Vars};

/// Keeps the bindings that `needed` leads to, each after those that it uses and otherwise in source order.
/// Bindings that use each other become knots.
pub fn order(group: Vec<Stmt>, needed: &Vars, variables: &mut Vec<Variable>) -> Vec<Stmt> {
    let binders = group
        .iter()
        .enumerate()
        .flat_map(|(index, stmt)| stmt.binders().into_iter().map(move |var| (var, index)));
    let defined_by: BTreeMap<VarId, usize> = binders.collect();
    let sources =
        |vars: &Vars| -> Vec<usize> { vars.iter().filter_map(|var| defined_by.get(var).copied()).collect() };
    let mut graph = DiGraphMap::<usize, ()>::new();
    let mut waiting = sources(needed);
    waiting.sort_unstable_by(|left, right| right.cmp(left));
    let mut visited = vec![false; group.len()];
    while let Some(index) = waiting.pop() {
        if !std::mem::replace(&mut visited[index], true) {
            graph.add_node(index);
            for source in sources(&group[index].uses()) {
                graph.add_edge(index, source, ());
                waiting.push(source);
            }
        }
    }
    let mut group: Vec<Option<Stmt>> = group.into_iter().map(Some).collect();
    let mut ordered = Vec::new();
    for mut cycle in tarjan_scc(&graph) {
        cycle.sort_unstable();
        let stmts = cycle.iter().filter_map(|index| group[*index].take());
        if cycle.len() == 1 && !graph.contains_edge(cycle[0], cycle[0]) {
            ordered.extend(stmts);
        } else {
            tie_knots(stmts.collect(), variables, &mut ordered);
        }
    }
    ordered
}

fn tie_knots(cycle: Vec<Stmt>, variables: &mut Vec<Variable>, ordered: &mut Vec<Stmt>) {
    ordered.extend(cycle.iter().flat_map(Stmt::binders).map(Stmt::Knot));
    for stmt in cycle {
        match stmt {
            Stmt::Let(knot, value) => ordered.push(Stmt::Tie(Expr::Var(knot), value)),
            Stmt::Split(knots, tuple) => {
                let fields = knots.iter().map(|knot| {
                    let knot = &variables[knot.0];
                    variables.push(Variable {
                        name: format!("{}_value", knot.name).into(),
                        comment: None,
                        ..knot.clone()
                    });
                    VarId(variables.len() - 1)
                });
                let fields: Vec<VarId> = fields.collect();
                ordered.push(Stmt::Split(fields.clone(), tuple));
                ordered.extend(
                    knots
                        .into_iter()
                        .zip(fields)
                        .map(|(knot, field)| Stmt::Tie(Expr::Var(knot), Expr::Var(field))),
                );
            }
            other => ordered.push(other),
        }
    }
}
