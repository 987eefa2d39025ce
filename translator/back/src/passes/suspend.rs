//! Puts a thunk around each argument and binding that is neither sure to be needed nor cheap.

use hs_to_rust_ir::{ConstructorId, TypeId};

use super::cheapness::Cheapness;
use super::demand::{Demand, Demands};
use crate::code::{
    Callee, Code, Expr, Function, FunctionId, Head, Literal, Stmt, Test, VarId, Vars, callees_first,
    is_recursive,
};
use crate::types::Types;

pub fn suspend(code: &mut Code, demands: Demands, cheapness: Cheapness, types: &Types) {
    let mut suspender = Suspender { types, demands, cheapness, evaluated: Vec::new() };
    for group in callees_first(code, Function::callees) {
        suspender.group(code, &group);
    }
}

struct Suspender<'a> {
    types: &'a Types<'a>,
    demands: Demands<'a>,
    cheapness: Cheapness<'a>,
    /// The variables that are evaluated at this point, or are sure to be before any effect.
    evaluated: Vec<VarId>,
}

impl Suspender<'_> {
    /// Takes a group of mutually recursive functions, after all that they call.
    fn group(&mut self, code: &mut Code, group: &[FunctionId]) {
        let recursive = is_recursive(code, group);
        if recursive {
            group.iter().for_each(|id| self.cheapness.learn(*id, &code.functions[id], recursive));
        }
        for id in group {
            self.evaluated = Vec::from_iter(code.functions[id].strict.iter().copied());
            if let Some(body) = code.functions.get_mut(id).and_then(Function::expr_mut) {
                self.needed(body);
                // Sharing is not worth a lookup for a constant such as `Nil` or `64`.
                if let Expr::Constant(value) = body
                    && !recursive
                    && is_small(value)
                    && self.is_cheap(value)
                {
                    *body = value.take();
                }
            }
            self.cheapness.learn(*id, &code.functions[id], recursive);
        }
    }

    fn is_cheap(&self, expr: &Expr) -> bool {
        self.cheapness
            .cheap(expr)
            .is_some_and(|cheap| cheap.needs.iter().all(|var| self.evaluated.contains(var)))
    }

    /// Takes an expression whose value may never be needed.
    fn perhaps_needed(&mut self, expr: &mut Expr) {
        // A newtype is its field, so the thunk can go around that.
        if let Expr::Call(call) = expr
            && matches!(call.callee, Callee::Constructor(id) if self.types.is_newtype(id.ty))
        {
            return self.perhaps_needed(&mut call.arguments[0]);
        }
        self.needed(expr);
        let builds_data = matches!(expr, Expr::List(_))
            || matches!(expr, Expr::Call(call) if call.callee.function().is_none());
        if let Expr::Apply { deferred, .. } = expr {
            *deferred = true;
        }
        // One thunk for the whole is better than one for each part.
        if !self.is_cheap(expr) || !builds_data && holds_thunk(expr) {
            if let Expr::Apply { deferred, .. } = expr {
                *deferred = false;
            }
            match self.speculation(expr) {
                Some(needs) => expr.update(|expr| Expr::Speculate(needs, Box::new(expr))),
                None => expr.suspend(),
            }
        }
    }

    /// The variables from outside that keep the expression from being cheap, unless they are evaluated.
    fn speculation(&self, expr: &Expr) -> Option<Vars> {
        let needs = self.cheapness.cheap(expr).filter(|_| !holds_thunk(expr))?.needs;
        let mut is_outside = true;
        expr.walk(&mut |part| is_outside &= !part.binders().iter().any(|var| needs.contains(var)));
        is_outside.then_some(needs)
    }

    fn argument(&mut self, expr: &mut Expr, strict: bool) {
        if strict { self.needed(expr) } else { self.perhaps_needed(expr) }
    }

    /// Takes an expression that runs only once its value is needed.
    fn needed(&mut self, expr: &mut Expr) {
        let outer = self.evaluated.len();
        match expr {
            Expr::Call(call) => {
                let strict = self.demands.strict_arguments(call.callee, call.arguments.len());
                call.arguments
                    .iter_mut()
                    .zip(strict)
                    .for_each(|(argument, strict)| self.argument(argument, strict));
            }
            Expr::Apply { function, arguments, .. } => {
                self.needed(function);
                arguments.iter_mut().for_each(|argument| self.perhaps_needed(argument));
            }
            Expr::List(items) => items.iter_mut().for_each(|item| self.perhaps_needed(item)),
            Expr::Block(stmts, body) => {
                let mut after = self.demands.demand(body);
                let mut demanded = vec![false; stmts.len()];
                for (stmt, demanded) in stmts.iter().zip(&mut demanded).rev() {
                    *demanded = is_demanded(stmt, &after);
                    after = self.demands.before(stmt, after);
                }
                stmts.iter_mut().zip(demanded).for_each(|(stmt, demanded)| self.statement(stmt, demanded));
                self.needed(body);
                self.drop_idle_forces(stmts, body);
            }
            Expr::If(tests, then, otherwise) => {
                self.tests(tests);
                self.needed(then);
                self.evaluated.truncate(outer);
                self.needed(otherwise);
            }
            Expr::Switch(switch) => {
                self.evaluate(&mut switch.scrutinee);
                let shared = self.evaluated.len();
                for case in &mut switch.cases {
                    self.enter(&case.head);
                    self.tests(&mut case.guards);
                    self.needed(&mut case.body);
                    self.evaluated.truncate(shared);
                }
                switch.default.iter_mut().for_each(|default| self.needed(default));
            }
            _ => expr.children_mut(&mut |child| self.needed(child)),
        }
        self.evaluated.truncate(outer);
    }

    /// A value that has just been built is no thunk.
    fn drop_idle_forces(&self, stmts: &mut Vec<Stmt>, body: &Expr) {
        let mut built = None;
        stmts.retain(|stmt| {
            let before = built.take();
            match stmt {
                Stmt::Let(var, value) => {
                    built = self.cheapness.cheap(value).is_some_and(|cheap| cheap.evaluated).then_some(*var)
                }
                Stmt::Force(Expr::Var(var)) => return before != Some(*var) || !body.mentions(*var),
                _ => {}
            }
            true
        });
    }

    fn evaluate(&mut self, expr: &mut Expr) {
        self.needed(expr);
        self.evaluated.extend(self.cheapness.underlying_variable(expr));
    }

    fn enter(&mut self, head: &Head) {
        if let Head::Constructor(id, fields) = head {
            self.evaluated.extend(self.cheapness.strict_among(*id, fields));
        }
    }

    fn tests(&mut self, tests: &mut [Test]) {
        for index in 0..tests.len() {
            let after = self.demands.in_any_case(&tests[index + 1..]);
            match &mut tests[index] {
                Test::Bool(condition) => self.evaluate(condition),
                Test::Match(head, value) => {
                    self.evaluate(value);
                    self.enter(head);
                }
                Test::Do(stmt) => self.statement(stmt, is_demanded(stmt, &after)),
            }
        }
    }

    fn statement(&mut self, stmt: &mut Stmt, demanded: bool) {
        match stmt {
            Stmt::Let(var, value) => {
                self.argument(value, demanded);
                let of_evaluated = self
                    .cheapness
                    .underlying_variable(value)
                    .is_some_and(|source| self.evaluated.contains(&source));
                if demanded
                    || of_evaluated
                    || self.cheapness.cheap(value).is_some_and(|cheap| cheap.evaluated)
                {
                    self.evaluated.push(*var);
                }
            }
            Stmt::Split(fields, tuple) if demanded => {
                let id = ConstructorId { ty: TypeId::Tuple(fields.len() as u8), index: 0 };
                *stmt = Stmt::Unpack(id, std::mem::take(fields), tuple.take());
                self.statement(stmt, demanded);
            }
            Stmt::Split(_, value) | Stmt::Tie(_, value) => self.perhaps_needed(value),
            Stmt::Unpack(_, _, value) | Stmt::Force(value) => self.evaluate(value),
            Stmt::Group(_) | Stmt::Knot(_) | Stmt::Comment(_) => {}
        }
        self.evaluated.extend(self.cheapness.evaluated_fields(stmt));
    }
}

fn is_demanded(stmt: &Stmt, after: &Demand) -> bool {
    stmt.binders().iter().any(|var| after.includes(*var))
}

fn holds_thunk(expr: &Expr) -> bool {
    let mut found = false;
    if !matches!(expr, Expr::Lambda(..)) {
        expr.children(&mut |child| {
            found = found || matches!(child, Expr::Lazy(_) | Expr::Speculate(..)) || holds_thunk(child)
        });
    }
    found
}

/// A literal or a call without arguments, perhaps inside constructors of one field.
fn is_small(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(literal) => !matches!(literal, Literal::String(_)),
        Expr::Call(call) => match &call.arguments[..] {
            [] => true,
            [only] => matches!(call.callee, Callee::Constructor(_)) && is_small(only),
            _ => false,
        },
        _ => false,
    }
}
