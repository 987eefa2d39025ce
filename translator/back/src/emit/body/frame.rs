//! Who owns each variable at a point of a Rust function.
//!
//! A body is written from its end to its start. So at each use it is known whether the variable is used
//! again: the last use moves it, which frees a lazy list as it is consumed, and the others clone it.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::BodyWriter;
use super::assumptions::Assumptions;
use super::scopes::Scopes;
use crate::code::{Expr, VarId, Vars};

#[derive(Default)]
pub struct Frame {
    pub params: Vec<VarId>,
    /// The variables that the function reads at all.
    pub read: Vars,
    /// The variables that are Rust numbers, not handles.
    pub numbers: Vars,
    /// The function is a twin, so its matches need not look like the source's.
    pub runs_action: bool,
    pub in_unsafe: bool,
    pub assumptions: Assumptions,
    pub scopes: Scopes,
    pub labels: usize,
    pub ownership: Ownership,
}

/// Of one function or closure.
#[derive(Default)]
pub struct Ownership {
    /// The variables that are used after this point.
    pub live: Vars,
    /// The variables that are references, each with the variable that it keeps from moving.
    pub borrowed: BTreeMap<VarId, Option<VarId>>,
    /// What is live where a fall-through arrives.
    pub after_fall: Vars,
    /// A match guard must not move anything, since the next arm may need it.
    pub in_guard: bool,
}

impl Frame {
    pub fn is_borrowed(&self, var: VarId) -> bool {
        self.ownership.borrowed.contains_key(&var)
    }

    /// The variable that must stay where it is while fields are borrowed from this expression.
    pub fn owner(&self, expr: &Expr) -> Option<VarId> {
        match expr {
            Expr::Var(var) => self.ownership.borrowed.get(var).copied().unwrap_or(Some(*var)),
            Expr::Unwrap(inner) => self.owner(inner),
            _ => None,
        }
    }

    /// Records a use. Tells whether the use may move the variable.
    pub fn touch(&mut self, var: VarId) -> bool {
        let ownership = &mut self.ownership;
        let is_last = ownership.live.insert(var);
        match ownership.borrowed.get(&var) {
            Some(owner) => {
                ownership.live.extend(*owner);
                false
            }
            None => is_last && !ownership.in_guard,
        }
    }
}

/// How a pattern holds the variables that it binds.
#[derive(Clone, Copy)]
pub enum Holding {
    Owned,
    /// From this variable, or from a temporary.
    Borrowed(Option<VarId>),
}

impl BodyWriter<'_, '_> {
    /// Brings variables into scope.
    pub(super) fn declare(&mut self, vars: &[VarId], holding: Holding) {
        self.declare_beside(None, vars, holding);
    }

    /// None of them takes the name of the `visible` one.
    pub(super) fn declare_beside(&mut self, visible: Option<VarId>, vars: &[VarId], holding: Holding) {
        for var in vars.iter().copied() {
            if self.frame.read.contains(&var) {
                let may_hide = |old| Some(old) != visible && self.frame.scopes.may_hide(var, old);
                self.speller.declare_variable(var, self.code.variable(var), may_hide);
            }
            match holding {
                Holding::Owned => self.frame.ownership.borrowed.remove(&var),
                Holding::Borrowed(owner) => self.frame.ownership.borrowed.insert(var, owner),
            };
        }
    }

    /// The pattern that binds a variable, once all that follows it is written.
    pub(super) fn binder(&mut self, var: VarId) -> Option<Ident> {
        self.frame.ownership.live.remove(&var).then(|| self.speller.variable(var))
    }

    pub(super) fn pattern(&mut self, var: VarId) -> TokenStream {
        self.binder(var).map_or(quote!(_), |name| quote!(#name))
    }
}
