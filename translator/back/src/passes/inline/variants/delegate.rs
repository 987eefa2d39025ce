//! Keeps code from being written twice: a function that has a twin builds an action that calls the twin.
//!
//! It still makes the tests that come before its action, so `seq` sees no change.

use super::Variants;
use crate::code::{Body, Call, Callee, Code, Expr, FunctionId, Stmt, Switch, Test};
use crate::passes::inline::facts::{Facts, Layer, Summaries, enclose, size};
use crate::types::var_types;

struct Delegation {
    /// The action that calls the twin.
    action: Expr,
    layers: Vec<Layer>,
    /// As in GHC, an action with effects is taken to run once, so it may compute its `let`s itself.
    runs_once: bool,
}

/// Gives the functions that it changed.
pub fn delegate_to_twins(code: &mut Code, variants: &Variants, summaries: &Summaries) -> Vec<FunctionId> {
    for (id, twin) in variants.twins() {
        let delegation = delegation(code, variants, id, twin);
        let mut body = code.functions[&id].expr().expect("it has a twin").clone();
        Delegator { facts: Facts::new(code, variants.types, summaries) }.delegate(&mut body, &delegation);
        code.functions.entry(id).and_modify(|function| function.body = Body::Expr(body));
    }
    variants.twins().map(|(id, _)| id).collect()
}

fn delegation(code: &mut Code, variants: &Variants, id: FunctionId, twin: FunctionId) -> Delegation {
    let (function, types) = (&code.functions[&id], var_types(&code.functions[&id].all_type_vars()));
    let (layers, result) = variants.actions.layers(&function.signature.result);
    let mut arguments: Vec<Expr> = function.params.iter().copied().map(Expr::Var).collect();
    let mut params = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        if let Layer::Parameter(ty) = layer {
            let name = match variants.actions.is_token(&layers, index, &result) {
                true => None,
                false => Some(code.variable(code.functions[&twin].params[arguments.len()]).name.clone()),
            };
            params.push(code.new_variable(name.as_deref().unwrap_or_default(), ty.clone()));
            arguments.extend(name.map(|_| Expr::Var(params[params.len() - 1])));
        }
    }
    let call = Expr::Call(Call { callee: Callee::Function(twin), types, arguments });
    let shells = &variants.actions.shells(&result).0[..variants.shell_count(twin)];
    let action = enclose(&layers, enclose(shells, call, Vec::new()), params);
    Delegation { action, layers, runs_once: variants.types.is_outcome(&result) }
}

struct Delegator<'a> {
    facts: Facts<'a>,
}

impl Delegator<'_> {
    /// Tells whether the expression is now just the delegating action, perhaps after evaluating something.
    fn delegate(&self, expr: &mut Expr, to: &Delegation) -> bool {
        match expr {
            Expr::Constant(body) => self.delegate(body, to),
            Expr::Block(stmts, body) => {
                // The `let`s that a test needs would be computed twice.
                let is_repeatable = |index: usize| match &stmts[index] {
                    Stmt::Let(..) | Stmt::Split(..) if to.runs_once && !is_tested(&stmts[index..], body) => {
                        true
                    }
                    Stmt::Knot(_) | Stmt::Tie(..) => false,
                    stmt => self.facts.are_quick(&[Test::Do(stmt.clone())]),
                };
                (0..stmts.len()).all(is_repeatable) && self.delegate(body, to) && stmts.iter().all(is_lazy)
            }
            Expr::If(tests, then, otherwise) if self.facts.are_quick(tests) => {
                if self.delegate(then, to) & self.delegate(otherwise, to)
                    && let [Test::Bool(condition)] = &tests[..]
                {
                    *expr = Expr::block(vec![Stmt::Force(condition.clone())], to.action.clone());
                }
                false
            }
            Expr::Switch(switch)
                if self.facts.is_quick(&switch.scrutinee)
                    && switch.cases.iter().all(|case| self.facts.are_quick(&case.guards)) =>
            {
                self.delegate_arms(switch, to);
                if switch.cases.is_empty() {
                    *expr = Expr::block(vec![Stmt::Force(switch.scrutinee.clone())], to.action.clone());
                }
                false
            }
            _ if self.is_manifest(expr, to.layers.len(), to.runs_once) && size(expr) > size(&to.action) => {
                *expr = to.action.clone();
                true
            }
            _ => false,
        }
    }

    /// The arms that only delegate become one.
    fn delegate_arms(&self, switch: &mut Switch, to: &Delegation) {
        let alike: Vec<bool> =
            switch.cases.iter_mut().map(|case| self.delegate(&mut case.body, to)).collect();
        let can_join = switch.default.as_mut().is_none_or(|default| self.delegate(default, to))
            && switch.cases.iter().all(|case| case.guards.is_empty());
        if can_join && alike.contains(&true) {
            let mut alike = alike.into_iter();
            switch.cases.retain(|_| alike.next() == Some(false));
            switch.default = Some(to.action.clone());
        }
    }

    /// Whether the expression is constructors and lambdas, so many layers deep.
    fn is_manifest(&self, expr: &Expr, layers: usize, runs_once: bool) -> bool {
        match expr {
            _ if layers == 0 => true,
            Expr::Call(Call { callee: Callee::Constructor(id), arguments, .. })
                if self.facts.types.is_newtype(id.ty) =>
            {
                self.is_manifest(&arguments[0], layers - 1, runs_once)
            }
            Expr::Lambda(params, body) => {
                self.is_manifest(body, layers.saturating_sub(params.len()), runs_once)
            }
            Expr::Cast(inner, _) => {
                let from = self.facts.type_of(inner);
                self.facts.actions.can_run(&from)
                    && self.is_manifest(inner, self.facts.actions.layers(&from).0.len(), runs_once)
            }
            Expr::Block(stmts, body) => {
                let is_free = |stmt: &Stmt| {
                    is_lazy(stmt) && (runs_once || self.facts.are_quick(&[Test::Do(stmt.clone())]))
                };
                stmts.iter().all(is_free) && self.is_manifest(body, layers, runs_once)
            }
            _ => false,
        }
    }
}

fn is_lazy(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Let(..) | Stmt::Split(..))
}

/// Whether anything may be evaluated from here on before the action is at hand.
fn is_tested(stmts: &[Stmt], body: &Expr) -> bool {
    !stmts.iter().all(is_lazy) || matches!(body, Expr::If(..) | Expr::Switch(_) | Expr::Attempt(..))
}
