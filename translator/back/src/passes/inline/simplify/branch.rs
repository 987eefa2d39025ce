//! Matches. One whose constructor is known goes away, and with it the value that it would take apart.

use hs_to_rust_ir::ConstructorId;

use super::Simplifier;
use super::binding::is_atom;
use super::walk::{Frame, Stack};
use crate::code::{Call, Callee, Case, Expr, Head, Literal, Stmt, Switch, Test, VarId};

/// The statements that an expression begins with, and the rest.
fn open(expr: Expr) -> (Vec<Stmt>, Expr) {
    match expr {
        Expr::Block(stmts, body) => (stmts, *body),
        other => (Vec::new(), other),
    }
}

impl Simplifier<'_, '_> {
    pub(super) fn constructor_of(&self, expr: &Expr) -> Option<ConstructorId> {
        match expr {
            Expr::Call(Call { callee: Callee::Constructor(id), .. }) if !self.types.is_newtype(id.ty) => {
                Some(*id)
            }
            _ => None,
        }
    }

    /// Binds variables to the fields of a value that is built right here.
    fn bind_fields(&mut self, vars: &[VarId], built: Expr) -> Vec<Stmt> {
        let Expr::Call(Call { callee: Callee::Constructor(id), arguments, .. }) = built else {
            unreachable!("the constructor is known")
        };
        self.progress = true;
        let mut stmts = Vec::new();
        for (index, (field, strict)) in arguments.into_iter().zip(self.types.strict_fields(id)).enumerate() {
            let var = vars
                .get(index)
                .copied()
                .unwrap_or_else(|| self.code.new_variable("", self.facts().type_of(&field)));
            stmts.push(Stmt::Let(var, field));
            stmts.extend(strict.then_some(Stmt::Force(Expr::Var(var))));
        }
        stmts
    }

    /// Takes a statement whose parts are simplified.
    pub(super) fn take_apart(&mut self, stmt: Stmt) -> Vec<Stmt> {
        match stmt {
            Stmt::Unpack(id, vars, value) => {
                let (mut stmts, value) = open(value);
                match self.constructor_of(&value) {
                    Some(_) => stmts.extend(self.bind_fields(&vars, value)),
                    None => stmts.push(Stmt::Unpack(id, vars, value)),
                }
                stmts
            }
            Stmt::Split(vars, value) => {
                let (mut stmts, value) = open(value);
                let is_lazy = stmts.iter().all(|stmt| matches!(stmt, Stmt::Let(..) | Stmt::Split(..)));
                if !is_lazy || self.constructor_of(&value).is_none() {
                    return vec![Stmt::Split(vars, Expr::block(stmts, value))];
                }
                stmts.extend(self.bind_fields(&vars, value));
                stmts
            }
            Stmt::Force(value) if is_atom(&value) && value.as_var().is_none() => Vec::new(),
            other => vec![other],
        }
    }

    /// Each branch gets the arguments on the stack.
    fn share(&mut self, stack: &Stack) {
        for frame in stack {
            if let Frame::Apply(var) = frame {
                self.bindings.keep(*var);
            }
        }
    }

    pub(super) fn conditional(
        &mut self,
        mut tests: Vec<Test>,
        then: Expr,
        otherwise: Expr,
        stack: Stack,
    ) -> Expr {
        self.tests(&mut tests);
        if let [Test::Bool(Expr::Literal(Literal::Bool(holds)))] = tests[..] {
            return self.simplify(if holds { then } else { otherwise }, stack);
        }
        self.share(&stack);
        let then = self.simplify(then, stack.clone());
        Expr::If(tests, Box::new(then), Box::new(self.simplify(otherwise, stack)))
    }

    pub(super) fn attempt(&mut self, first: Expr, second: Expr, stack: Stack) -> Expr {
        self.share(&stack);
        match self.simplify(first, stack.clone()) {
            Expr::FallThrough => self.simplify(second, stack),
            first if !first.falls_through() => first,
            first => Expr::Attempt(Box::new(first), Box::new(self.simplify(second, stack))),
        }
    }

    pub(super) fn switch(&mut self, mut switch: Switch, stack: Stack) -> Expr {
        self.simplify_in_place(&mut switch.scrutinee);
        let (stmts, mut scrutinee) = open(switch.scrutinee.take());
        if let Some(arm) = self.arm_for(&switch, &scrutinee) {
            let (vars, body) = take_arm(&mut switch, arm);
            let body = self.simplify(body, stack);
            return Expr::block(stmts, self.enter_arm(&vars, body, scrutinee));
        }
        self.share(&stack);
        for case in &mut switch.cases {
            self.tests(&mut case.guards);
            case.body.update(|body| self.simplify(body, stack.clone()));
        }
        switch.default = switch.default.map(|default| self.simplify(default, stack));
        if !self.push_into(&mut scrutinee, &mut switch) {
            scrutinee.update(|scrutinee| Expr::Switch(Box::new(Switch { scrutinee, ..switch })));
        }
        Expr::block(stmts, scrutinee)
    }

    /// The index of the case that a value is sure to take. The default comes after the last.
    pub(super) fn arm_for(&self, switch: &Switch, value: &Expr) -> Option<usize> {
        let id = self.constructor_of(value);
        if id.is_none() && !matches!(value, Expr::Literal(Literal::Bool(_) | Literal::Int(_))) {
            return None;
        }
        let takes = |case: &Case| match (&case.head, value) {
            (Head::Constructor(head, _), _) => Some(*head) == id,
            (Head::Literal(head), Expr::Literal(literal)) => head == literal,
            (Head::Literal(_), _) => false,
        };
        match switch.cases.iter().position(takes) {
            Some(index) => switch.cases[index].guards.is_empty().then_some(index),
            None => switch.default.is_some().then_some(switch.cases.len()),
        }
    }

    pub(super) fn enter_arm(&mut self, vars: &[VarId], body: Expr, value: Expr) -> Expr {
        match value {
            Expr::Literal(_) => body,
            built => Expr::block(self.bind_fields(vars, built), body),
        }
    }
}

pub fn take_arm(switch: &mut Switch, arm: usize) -> (Vec<VarId>, Expr) {
    let (vars, body) = match switch.cases.get_mut(arm) {
        Some(case) => (case.head.binders(), &mut case.body),
        None => (Vec::new(), switch.default.as_mut().expect("the arm is the default")),
    };
    (vars, body.take())
}
