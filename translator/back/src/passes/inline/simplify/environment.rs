//! What is known of the variables in scope, during one round.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::code::{Expr, VarId};
use crate::passes::inline::facts::Target;

/// Where an expression stands.
#[derive(Clone, Default)]
pub struct Site {
    /// How many closures are around it.
    pub depth: usize,
    /// The inlined calls that it comes from.
    pub ancestry: Option<Rc<Ancestry>>,
}

pub struct Ancestry {
    pub target: Target,
    pub outer: Option<Rc<Ancestry>>,
}

pub enum Binding {
    /// A variable or a literal.
    Alias(Expr),
    /// Not simplified yet: it waits for its one use.
    Waiting(Expr, Site),
    /// Its use is gone by. These values stay where it was bound.
    Kept(Vec<(VarId, Expr)>, Site),
}

#[derive(Default)]
pub struct Bindings {
    values: FxHashMap<VarId, Binding>,
    /// How often each variable occurs in the code that is still to be simplified.
    uses: FxHashMap<VarId, usize>,
}

impl Bindings {
    pub fn clear(&mut self) {
        self.values.clear();
        self.uses.clear();
    }

    pub fn insert(&mut self, var: VarId, binding: Binding) {
        self.values.insert(var, binding);
    }

    pub fn remove(&mut self, var: VarId) -> Option<Binding> {
        self.values.remove(&var)
    }

    pub fn is_waiting(&self, var: VarId) -> bool {
        matches!(self.values.get(&var), Some(Binding::Waiting(..)))
    }

    pub fn uses(&self, var: VarId) -> usize {
        self.uses.get(&var).copied().unwrap_or(0)
    }

    pub fn resolve(&self, atom: Expr) -> Expr {
        match atom.as_var().and_then(|var| self.values.get(&var)) {
            Some(Binding::Alias(other)) => self.resolve(other.clone()),
            _ => atom,
        }
    }

    /// The value that will take the place of a variable, as far as that is known.
    pub fn peek<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        match expr.as_var().and_then(|var| self.values.get(&var)) {
            Some(Binding::Alias(value) | Binding::Waiting(value, _)) => self.peek(value),
            _ => expr,
        }
    }

    /// Leaves a variable's value where it was bound, so that the variable can be used many times.
    pub fn keep(&mut self, var: VarId) {
        let Expr::Var(var) = self.resolve(Expr::Var(var)) else { return };
        let kept = match self.values.remove(&var) {
            Some(Binding::Waiting(value, site)) => Binding::Kept(vec![(var, value)], site),
            Some(other) => other,
            None => return,
        };
        self.values.insert(var, kept);
    }

    pub fn count_uses(&mut self, expr: &Expr) {
        expr.walk(&mut |expr| {
            if let Expr::Var(var) = expr {
                *self.uses.entry(*var).or_default() += 1;
            }
        });
    }
}
