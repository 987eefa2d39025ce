//! Variables. A value that is used once moves to its use, where more is known about it, unless that would
//! repeat its work.

use super::Simplifier;
use super::environment::{Binding, Site};
use super::walk::Stack;
use crate::code::{Expr, Literal, Stmt, VarId};

/// What is left to do for a variable once its scope is simplified.
pub enum Scope {
    Nothing,
    Waiting(VarId),
    Let(VarId, Expr),
}

pub fn is_atom(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(Literal::String(_) | Literal::Integer(_) | Literal::Address(_)) => false,
        Expr::Var(_) | Expr::Literal(_) => true,
        Expr::Call(call) => {
            call.arguments.is_empty() && call.types.is_empty() && call.callee.is_constructor()
        }
        _ => false,
    }
}

impl Simplifier<'_, '_> {
    /// A nameless variable for an argument.
    pub(super) fn argument(&mut self, value: Expr) -> (VarId, Scope) {
        if let Expr::Var(var) = value {
            return (var, Scope::Nothing);
        }
        let var = self.code.new_variable("", self.facts().type_of(&value));
        self.bindings.count_uses(&Expr::Var(var));
        (var, self.bind(var, value))
    }

    pub(super) fn bind(&mut self, var: VarId, value: Expr) -> Scope {
        let uses = self.bindings.uses(var);
        if uses == 0 {
            return Scope::Nothing;
        }
        let may_move = uses == 1
            && (!self.code.variable(var).is_named() || self.actions.can_run(&self.code.variable(var).ty));
        if is_atom(&value) {
            let atom = self.bindings.resolve(value);
            if let Expr::Var(other) = atom
                && !may_move
            {
                self.bindings.keep(other);
            }
            return self.alias(var, atom);
        }
        if may_move {
            self.bindings.insert(var, Binding::Waiting(value, self.site.clone()));
            return Scope::Waiting(var);
        }
        let value = self.simplify(value, Vec::new());
        self.bind_simplified(var, value)
    }

    fn bind_simplified(&mut self, var: VarId, value: Expr) -> Scope {
        if is_atom(&value) { self.alias(var, value) } else { Scope::Let(var, value) }
    }

    /// The better of the two names lives on.
    fn alias(&mut self, var: VarId, atom: Expr) -> Scope {
        if let Expr::Var(other) = atom
            && !self.code.variable(other).is_named()
            && (self.code.variable(var).is_named() || self.code.variable(other).name.is_empty())
        {
            let (name, is_incidental) =
                (self.code.variable(var).name.clone(), !self.code.variable(var).is_named());
            let other = &mut self.code.variables[other.0];
            (other.name, other.is_incidental) = (name, is_incidental);
        }
        self.bindings.insert(var, Binding::Alias(atom));
        Scope::Nothing
    }

    pub(super) fn variable(&mut self, var: VarId, stack: Stack) -> Expr {
        let atom = self.bindings.resolve(Expr::Var(var));
        let Some(var) = atom.as_var().filter(|var| self.bindings.is_waiting(*var)) else {
            return self.rebuild(atom, stack);
        };
        let Some(Binding::Waiting(mut value, site)) = self.bindings.remove(var) else {
            unreachable!("it waits")
        };
        let mut kept = Vec::new();
        if site.depth < self.site.depth {
            self.keep_costly_parts(&mut value, Some(var), &mut kept);
        }
        let inner = Site { depth: self.site.depth, ancestry: site.ancestry.clone() };
        self.bindings.insert(var, Binding::Kept(kept, site));
        self.at(inner, |this| this.simplify(value, stack))
    }

    /// Readies a value for moving into a closure, which may run many times. As in GHC, an action with effects
    /// is taken to run once, but its arguments are still shared.
    fn keep_costly_parts(&mut self, value: &mut Expr, var: Option<VarId>, kept: &mut Vec<(VarId, Expr)>) {
        let is_quick_step = match value {
            Expr::Unwrap(_) | Expr::Cast(..) => true,
            Expr::Call(_) | Expr::Apply { .. } => {
                let ty = self.facts().type_of(value);
                self.actions.can_run(&ty)
                    && (self.facts().is_quick_step(value) || self.actions.has_effects(&ty))
            }
            _ => false,
        };
        if is_quick_step {
            value.children_mut(&mut |child| self.keep_costly_parts(child, None, kept));
        } else if !self.facts().is_quick(value) {
            let var = var.unwrap_or_else(|| self.code.new_variable("", self.facts().type_of(value)));
            kept.push((var, std::mem::replace(value, Expr::Var(var))));
        }
    }

    /// Puts around a simplified scope the `let`s that it turned out to need.
    pub(super) fn close(&mut self, scopes: Vec<Scope>, body: Expr) -> Expr {
        let mut stmts = self.needed_lets(scopes);
        stmts.reverse();
        Expr::block(stmts, body)
    }

    /// The last comes first.
    pub(super) fn needed_lets(&mut self, scopes: Vec<Scope>) -> Vec<Stmt> {
        let mut stmts = Vec::new();
        for scope in scopes.into_iter().rev() {
            match scope {
                Scope::Nothing => {}
                Scope::Let(var, value) => stmts.push(Stmt::Let(var, value)),
                Scope::Waiting(var) => {
                    let Some(Binding::Kept(kept, site)) = self.bindings.remove(var) else { continue };
                    for (var, value) in kept.into_iter().rev() {
                        let value = self.at(site.clone(), |this| this.simplify(value, Vec::new()));
                        self.progress |= is_atom(&value);
                        stmts.push(Stmt::Let(var, value));
                    }
                }
            }
        }
        stmts
    }

    pub(super) fn at<T>(&mut self, site: Site, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.site, site);
        let result = work(self);
        self.site = outer;
        result
    }
}
