//! How many parameters a definition's Rust function takes.
//!
//! It takes those that its equations name, and further ones as long as waiting for them repeats no work:
//! `f = g . h` takes one.

use hs_to_rust_ir::{Binding, Body, Expr, GlobalId, LocalId, Match, Pattern};
use rustc_hash::FxHashMap;

use super::declare::method_signature;
use super::number::number_literal;
use crate::types::Types;

pub struct Arities<'a> {
    types: &'a Types<'a>,
    globals: FxHashMap<GlobalId, usize>,
    /// Of one top-level definition.
    locals: FxHashMap<LocalId, usize>,
}

impl<'a> Arities<'a> {
    pub fn new(types: &'a Types<'a>) -> Self {
        Arities { types, globals: FxHashMap::default(), locals: FxHashMap::default() }
    }

    /// Overrules what the body suggests.
    pub fn set_global(&mut self, id: GlobalId, arity: usize) {
        self.globals.insert(id, arity);
    }

    /// Begins another top-level definition.
    pub fn forget_locals(&mut self) {
        self.locals = FxHashMap::default();
    }

    /// Takes a local that was noted.
    pub fn of_local(&self, id: LocalId) -> usize {
        self.locals[&id]
    }

    pub fn of_global(&mut self, id: GlobalId) -> usize {
        if let Some(arity) = self.globals.get(&id) {
            return *arity;
        }
        let global = &self.types.program.globals[&id];
        let arrows = self.types.arrows(&self.types.erase(&global.scheme.ty, &|_| true));
        let arity = match (self.types.builtins.function(id), &global.body) {
            (Some(builtin), _) => builtin.arity(),
            (None, Body::Expr(body)) => {
                // Recursive uses see the parameters that are written out.
                self.globals.insert(id, written_arity(body).min(arrows));
                let locals = std::mem::take(&mut self.locals);
                let arity = self.of(body).min(arrows);
                self.locals = locals;
                arity
            }
            (None, Body::Primitive(_) | Body::Foreign(_) | Body::Axiom { .. } | Body::Rust { .. }) => arrows,
        };
        self.globals.insert(id, arity);
        arity
    }

    /// Records the arity of each binding, and tells whether all are functions.
    pub fn note_locals(&mut self, bindings: &[Binding]) -> bool {
        let values = || {
            bindings.iter().filter_map(|binding| match binding {
                Binding::Value { local, body, .. } => Some((local.id, body)),
                Binding::Pattern { .. } => None,
            })
        };
        let new: Vec<_> = values().filter(|(id, _)| !self.locals.contains_key(id)).collect();
        self.locals.extend(new.iter().map(|(id, body)| (*id, written_arity(body))));
        for (id, body) in new {
            let arity = self.of(body);
            self.locals.insert(id, arity);
        }
        values().filter(|(id, _)| self.locals[id] > 0).count() == bindings.len()
    }

    pub fn of(&mut self, expr: &Expr) -> usize {
        match expr {
            Expr::Lambda(params, body) => params.len() + self.of(body),
            Expr::Local(id, _) => self.locals.get(id).copied().unwrap_or(0),
            Expr::Global(id, _) => self.of_global(*id),
            Expr::Method(id, _) => method_signature(self.types, *id).params.len(),
            Expr::Constructor(id, with) => {
                self.types.constructor_signature(*id).params.len() - with.evidence.len()
            }
            Expr::Apply(function, arguments) => {
                let missing = self.of(function).saturating_sub(arguments.len());
                if missing > 0 && arguments.iter().all(|argument| self.is_cheap(argument)) {
                    missing
                } else {
                    0
                }
            }
            Expr::Let(bindings, body) if self.note_locals(bindings) => self.of(body),
            Expr::Match(matching) => match only_names_things(matching) {
                Some((bindings, body)) if self.note_locals(bindings) => self.of(body),
                _ => 0,
            },
            Expr::Generalize(generics, inner) if generics.givens.is_empty() => self.of(inner),
            Expr::Coerce(inner, _) => self.of(inner),
            _ => 0,
        }
    }

    /// Whether evaluating it many times, in place of once, costs next to nothing.
    pub fn is_cheap(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Local(_, with) | Expr::Global(_, with) if with.evidence.is_empty() => true,
            Expr::Constructor(..) | Expr::Literal(..) => true,
            Expr::List(_, items) => items.is_empty(),
            Expr::Generalize(_, inner) | Expr::Coerce(inner, _) => self.is_cheap(inner),
            _ => number_literal(self.types, expr).is_some() || self.of(expr) > 0,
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
