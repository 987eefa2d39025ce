//! How many parameters a definition's Rust function takes.
//!
//! It takes those that its equations name, and further ones as long as waiting for them repeats no work:
//! `f = g . h` takes one.

use hs_to_rust_ir::{Binding, Body, Expr, GlobalId, Match, Pattern};

use super::Lowerer;
use super::builtin::Builtin;

impl Lowerer<'_> {
    pub(super) fn global_arity(&mut self, id: GlobalId) -> usize {
        if let Some(arity) = self.arities.get(&id) {
            return *arity;
        }
        let global = &self.program.globals[&id];
        let arrows = self.types.peel(&self.types.erase(&global.scheme.ty, &|_| true), usize::MAX).0.len();
        let arity = match (Builtin::of(global), &global.body) {
            (Some(builtin), _) => builtin.arity(),
            (None, Body::Expr(body)) => {
                // Recursive uses see the parameters that are written out.
                self.arities.insert(id, written_arity(body).min(arrows));
                let locals = std::mem::take(&mut self.scope.local_arities);
                let arity = self.arity(body).min(arrows);
                self.scope.local_arities = locals;
                arity
            }
            (None, Body::Primitive(_) | Body::Axiom { .. } | Body::Rust { .. }) => arrows,
        };
        self.arities.insert(id, arity);
        arity
    }

    /// Records the arity of each binding, and tells whether all are functions.
    pub(super) fn note_arities(&mut self, bindings: &[Binding]) -> bool {
        let values = || {
            bindings.iter().filter_map(|binding| match binding {
                Binding::Value { local, body, .. } => Some((local.id, body)),
                Binding::Pattern { .. } => None,
            })
        };
        let new: Vec<_> = values().filter(|(id, _)| !self.scope.local_arities.contains_key(id)).collect();
        self.scope.local_arities.extend(new.iter().map(|(id, body)| (*id, written_arity(body))));
        for (id, body) in new {
            let arity = self.arity(body);
            self.scope.local_arities.insert(id, arity);
        }
        values().filter(|(id, _)| self.scope.local_arities[id] > 0).count() == bindings.len()
    }

    pub(super) fn arity(&mut self, expr: &Expr) -> usize {
        match expr {
            Expr::Lambda(params, body) => params.len() + self.arity(body),
            Expr::Local(id, _) => self.scope.local_arities.get(id).copied().unwrap_or(0),
            Expr::Global(id, _) => self.global_arity(*id),
            Expr::Method(id, _) => self.method_signature(*id).params.len(),
            Expr::Constructor(id, with) => {
                self.types.constructor_signature(*id).params.len() - with.evidence.len()
            }
            Expr::Apply(function, arguments) => {
                let missing = self.arity(function).saturating_sub(arguments.len());
                if missing > 0 && arguments.iter().all(|argument| self.is_cheap(argument)) {
                    missing
                } else {
                    0
                }
            }
            Expr::Let(bindings, body) if self.note_arities(bindings) => self.arity(body),
            Expr::Match(matching) => match only_names_things(matching) {
                Some((bindings, body)) if self.note_arities(bindings) => self.arity(body),
                _ => 0,
            },
            Expr::Generalize(generics, inner) if generics.givens.is_empty() => self.arity(inner),
            Expr::Coerce(inner, _) => self.arity(inner),
            _ => 0,
        }
    }

    /// Whether evaluating it many times, in place of once, costs next to nothing.
    pub(super) fn is_cheap(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Local(_, with) | Expr::Global(_, with) if with.evidence.is_empty() => true,
            Expr::Constructor(..) | Expr::Literal(..) => true,
            Expr::List(_, items) => items.is_empty(),
            Expr::Generalize(_, inner) | Expr::Coerce(inner, _) => self.is_cheap(inner),
            _ => self.number(expr).is_some() || self.arity(expr) > 0,
        }
    }
}

fn written_arity(expr: &Expr) -> usize {
    match expr {
        Expr::Lambda(params, _) => params.len(),
        _ => 0,
    }
}

/// The `where` bindings and the body of a match that tests nothing.
fn only_names_things(matching: &Match) -> Option<(&[Binding], &Expr)> {
    fn is_variable(pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Bind(_, inner) => is_variable(inner),
            _ => matches!(pattern, Pattern::Wildcard),
        }
    }
    let clause = matching.clauses.first()?;
    let branch = clause.branches.first()?;
    let of_variables = matching.scrutinees.iter().all(|(scrutinee, _)| matches!(scrutinee, Expr::Local(..)));
    (of_variables && clause.patterns.iter().all(is_variable) && branch.guards.is_empty())
        .then_some((&clause.bindings[..], &branch.body))
}
