//! Variables. A value that is used once moves to its use, where more is known about it, unless that would
//! repeat its work.

use super::simplify::Stack;
use super::{Inliner, Site};
use crate::code::{Expr, Literal, Stmt, VarId};

pub enum Binding {
    /// A variable or a literal.
    Alias(Expr),
    /// Not simplified yet: it waits for its one use.
    Waiting(Expr, Site),
    /// Its use is gone by. These values stay where it was bound.
    Kept(Vec<(VarId, Expr)>, Site),
}

/// What is left to do for a variable once its scope is simplified.
pub enum Scope {
    Nothing,
    Waiting(VarId),
    Let(VarId, Expr),
}

pub fn is_atom(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(Literal::String(_) | Literal::Integer(_)) => false,
        Expr::Var(_) | Expr::Literal(_) => true,
        Expr::Call(call) => {
            call.arguments.is_empty() && call.types.is_empty() && call.callee.is_constructor()
        }
        _ => false,
    }
}

impl Inliner<'_> {
    /// A nameless variable for an argument.
    pub(super) fn argument(&mut self, value: Expr) -> (VarId, Scope) {
        if let Expr::Var(var) = value {
            return (var, Scope::Nothing);
        }
        let var = self.code.new_variable("", self.type_of(&value));
        self.uses.insert(var, 1);
        (var, self.bind(var, value))
    }

    pub(super) fn bind(&mut self, var: VarId, value: Expr) -> Scope {
        let uses = self.uses.get(&var).copied().unwrap_or(0);
        if uses == 0 {
            return Scope::Nothing;
        }
        let may_move = uses == 1 && (!self.is_named(var) || self.can_run(&self.code.variable(var).ty));
        if is_atom(&value) {
            let atom = self.resolve(value);
            if let Expr::Var(other) = atom
                && !may_move
            {
                self.keep(other);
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

    pub(super) fn bind_simplified(&mut self, var: VarId, value: Expr) -> Scope {
        if is_atom(&value) { self.alias(var, value) } else { Scope::Let(var, value) }
    }

    /// Whether the reader knows it from the source.
    pub(super) fn is_named(&self, var: VarId) -> bool {
        !self.code.variable(var).name.is_empty() && !self.incidental.contains(&var)
    }

    /// The better of the two names lives on.
    fn alias(&mut self, var: VarId, atom: Expr) -> Scope {
        if let Expr::Var(other) = atom
            && !self.is_named(other)
            && (self.is_named(var) || self.code.variable(other).name.is_empty())
        {
            self.code.variables[other.0].name = self.code.variable(var).name.clone();
            match self.is_named(var) {
                true => self.incidental.remove(&other),
                false => self.incidental.insert(other),
            };
        }
        self.bindings.insert(var, Binding::Alias(atom));
        Scope::Nothing
    }

    fn resolve(&self, atom: Expr) -> Expr {
        match atom.as_var().and_then(|var| self.bindings.get(&var)) {
            Some(Binding::Alias(other)) => self.resolve(other.clone()),
            _ => atom,
        }
    }

    /// The value that will take the place of a variable, as far as that is known.
    pub(super) fn peek<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        match expr.as_var().and_then(|var| self.bindings.get(&var)) {
            Some(Binding::Alias(value) | Binding::Waiting(value, _)) => self.peek(value),
            _ => expr,
        }
    }

    /// Leaves a variable's value where it was bound, so that the variable can be used many times.
    pub(super) fn keep(&mut self, var: VarId) {
        let Expr::Var(var) = self.resolve(Expr::Var(var)) else { return };
        let kept = match self.bindings.remove(&var) {
            Some(Binding::Waiting(value, site)) => Binding::Kept(vec![(var, value)], site),
            Some(other) => other,
            None => return,
        };
        self.bindings.insert(var, kept);
    }

    pub(super) fn variable(&mut self, var: VarId, stack: Stack) -> Expr {
        let atom = self.resolve(Expr::Var(var));
        let Some(var) =
            atom.as_var().filter(|var| matches!(self.bindings.get(var), Some(Binding::Waiting(..))))
        else {
            return self.rebuild(atom, stack);
        };
        let Some(Binding::Waiting(mut value, site)) = self.bindings.remove(&var) else {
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
                let ty = self.type_of(value);
                self.can_run(&ty) && (self.is_quick_step(value) || self.has_effects(&ty))
            }
            _ => false,
        };
        if is_quick_step {
            value.children_mut(&mut |child| self.keep_costly_parts(child, None, kept));
        } else if !self.is_quick(value) {
            let var = var.unwrap_or_else(|| self.code.new_variable("", self.type_of(value)));
            kept.push((var, std::mem::replace(value, Expr::Var(var))));
        }
    }

    /// Puts around a simplified scope the `let`s that it turned out to need.
    pub(super) fn close(&mut self, scopes: Vec<Scope>, body: Expr) -> Expr {
        let mut stmts = Vec::new();
        for scope in scopes.into_iter().rev() {
            match scope {
                Scope::Nothing => {}
                Scope::Let(var, value) => stmts.push(Stmt::Let(var, value)),
                Scope::Waiting(var) => {
                    let Some(Binding::Kept(kept, site)) = self.bindings.remove(&var) else { continue };
                    for (var, value) in kept.into_iter().rev() {
                        let value = self.at(site.clone(), |this| this.simplify(value, Vec::new()));
                        self.progress |= is_atom(&value);
                        stmts.push(Stmt::Let(var, value));
                    }
                }
            }
        }
        stmts.reverse();
        Expr::block(stmts, body)
    }

    pub(super) fn at<T>(&mut self, site: Site, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.site, site);
        let result = work(self);
        self.site = outer;
        result
    }
}
