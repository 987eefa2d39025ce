//! Strictness: which variables are sure to be evaluated once an expression is.
//!
//! Evaluating those early changes at most which of several exceptions is raised, as GHC's optimizer may.
//! Nothing is moved ahead of an effect, and `error` counts as a result like any other.

use hs_to_rust_ir::{FailureKind, MethodId, Type, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{
    Body, Call, Callee, Cause, Code, Expr, Function, FunctionId, Stmt, Test, VarId, Vars, callees_first,
};
use crate::types::Types;

#[derive(Clone)]
pub enum Demand {
    Of(Vars),
    /// No clause matches, so it cannot matter what was evaluated.
    All,
}

impl Demand {
    pub const NONE: Demand = Demand::Of(Vars::new());

    pub fn includes(&self, var: VarId) -> bool {
        match self {
            Demand::Of(vars) => vars.contains(&var),
            Demand::All => true,
        }
    }

    /// Both expressions are evaluated.
    fn and(self, other: Demand) -> Demand {
        match (self, other) {
            (Demand::Of(mut vars), Demand::Of(more)) => {
                vars.extend(more);
                Demand::Of(vars)
            }
            _ => Demand::All,
        }
    }

    /// One of the two is.
    fn or(self, other: Demand) -> Demand {
        match (self, other) {
            (Demand::Of(vars), Demand::Of(others)) => Demand::Of(&vars & &others),
            (Demand::All, demand) | (demand, Demand::All) => demand,
        }
    }
}

/// Marks the parameters that each function is sure to evaluate.
pub fn find_strict_parameters(code: &mut Code, types: &Types) {
    let mut demands = Demands::new(code, types, true);
    for group in callees_first(code, |function| demands.possible_callees(function)) {
        demands.settle(code, &group);
    }
    for (id, function) in &mut code.functions {
        let marked = function.params.iter().zip(&demands.strict[id]).filter(|(_, strict)| **strict);
        function.strict = marked.map(|(param, _)| *param).collect();
    }
}

pub struct Demands<'a> {
    types: &'a Types<'a>,
    implementations: FxHashMap<MethodId, Vec<FunctionId>>,
    strict: FxHashMap<FunctionId, Vec<bool>>,
    /// Without the `strictness` pass, no variable counts as needed.
    is_on: bool,
    /// Those that give `()`, as one that gives the state does. Evaluating that may be an effect.
    procedures: FxHashSet<FunctionId>,
}

impl<'a> Demands<'a> {
    /// Takes the strict parameters from the functions.
    pub fn new(code: &Code, types: &'a Types<'a>, is_on: bool) -> Self {
        let implementations = code.methods.keys().map(|id| (*id, code.implementations(*id))).collect();
        let strict = code.functions.iter().map(|(id, function)| match &function.body {
            Body::Primitive(primitive) => (*id, primitive.strict.clone()),
            _ => (*id, function.params.iter().map(|param| function.strict.contains(param)).collect()),
        });
        let gives_unit =
            |id: &FunctionId| matches!(code.functions[id].signature.result, Type::Con(TypeId::Tuple(0), _));
        let procedures = code.functions.keys().copied().filter(gives_unit).collect();
        Demands { types, implementations, strict: strict.collect(), is_on, procedures }
    }

    /// Through a bound, a call may go to any instance in the program.
    fn possible_callees(&self, function: &Function) -> Vec<FunctionId> {
        let mut callees = function.callees();
        function.expr().into_iter().for_each(|body| {
            body.walk(&mut |expr| {
                if let Expr::Call(Call { callee: Callee::Method(method, None), .. }) = expr {
                    callees.extend(&self.implementations[method]);
                }
            })
        });
        callees
    }

    /// Starts from "all strict" and weakens that until it holds.
    fn settle(&mut self, code: &Code, group: &[FunctionId]) {
        for id in group.iter().filter(|id| code.functions[id].expr().is_some()) {
            self.strict.entry(*id).and_modify(|strict| strict.fill(true));
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for id in group {
                let function = &code.functions[id];
                let Some(body) = function.expr() else { continue };
                let demand = self.demand(body);
                let strict: Vec<bool> = function
                    .params
                    .iter()
                    .map(|param| demand.includes(*param) || code.variable(*param).is_unlifted)
                    .collect();
                changed |= strict != self.strict[id];
                self.strict.insert(*id, strict);
            }
        }
    }

    /// For each argument, whether the callee is sure to evaluate it.
    pub fn strict_arguments(&self, callee: Callee, count: usize) -> Vec<bool> {
        match callee {
            Callee::Constructor(id) if self.types.is_newtype(id.ty) => vec![true],
            Callee::Constructor(id) => self.types.strict_fields(id),
            Callee::Function(function) | Callee::Method(_, Some(function)) => self.strict[&function].clone(),
            Callee::Method(method, None) => {
                let all = &self.implementations[&method];
                (0..count)
                    .map(|index| !all.is_empty() && all.iter().all(|each| self.strict[each][index]))
                    .collect()
            }
        }
    }

    pub fn demand(&self, expr: &Expr) -> Demand {
        match expr {
            _ if !self.is_on => Demand::NONE,
            Expr::Var(var) => Demand::Of(Vars::from([*var])),
            Expr::Call(call) => {
                (call.arguments.iter().zip(self.strict_arguments(call.callee, call.arguments.len())))
                    .filter(|(_, strict)| *strict)
                    .fold(Demand::NONE, |demand, (argument, _)| demand.and(self.demand(argument)))
            }
            Expr::Apply { function: inner, .. }
            | Expr::Unwrap(inner)
            | Expr::Cast(inner, _)
            | Expr::Is(inner, _) => self.demand(inner),
            Expr::Fail(failure, _) if failure.cause == Cause::Source(FailureKind::PatternMatch) => {
                Demand::All
            }
            Expr::Block(stmts, body) => {
                stmts.iter().rfold(self.demand(body), |after, stmt| self.before(stmt, after))
            }
            Expr::If(tests, then, otherwise) => {
                let branches = self.if_all_succeed(tests, self.demand(then)).or(self.demand(otherwise));
                self.in_any_case(tests).and(branches)
            }
            Expr::Switch(switch) => {
                let cases = switch
                    .cases
                    .iter()
                    .map(|case| self.if_all_succeed(&case.guards, self.demand(&case.body)));
                let branches = cases.chain(switch.default.iter().map(|default| self.demand(default)));
                self.demand(&switch.scrutinee).and(branches.fold(Demand::All, Demand::or))
            }
            Expr::Attempt(first, _) => self.demand(first),
            Expr::Literal(_)
            | Expr::List(_)
            | Expr::Lambda(..)
            | Expr::Fail(..)
            | Expr::FallThrough
            | Expr::Lazy(_)
            | Expr::Perform(_)
            | Expr::Reveal(_)
            | Expr::Update(_)
            | Expr::Speculate(..)
            | Expr::Constant(_)
            | Expr::Jump(_)
            | Expr::Taken => Demand::NONE,
        }
    }

    /// The demand of a statement together with what follows it.
    pub fn before(&self, stmt: &Stmt, after: Demand) -> Demand {
        match stmt {
            Stmt::Unpack(id, _, effect) if self.types.builtins.is_outcome(*id) => self.demand(effect),
            Stmt::Force(effect @ Expr::Call(call))
                if call.callee.function().is_some_and(|id| self.procedures.contains(&id)) =>
            {
                self.demand(effect)
            }
            Stmt::Unpack(_, _, value) | Stmt::Force(value) => self.demand(value).and(after),
            Stmt::Let(_, value) | Stmt::Split(_, value)
                if stmt.binders().iter().any(|var| after.includes(*var)) =>
            {
                self.demand(value).and(after)
            }
            Stmt::Let(..)
            | Stmt::Split(..)
            | Stmt::Group(_)
            | Stmt::Knot(_)
            | Stmt::Tie(..)
            | Stmt::Comment(_) => after,
        }
    }

    fn if_all_succeed(&self, tests: &[Test], body: Demand) -> Demand {
        tests.iter().rfold(body, |after, test| match test {
            Test::Bool(value) | Test::Match(_, value) => self.demand(value).and(after),
            Test::Do(stmt) => self.before(stmt, after),
        })
    }

    /// The demand of a chain up to the first test that can fail.
    pub fn in_any_case(&self, tests: &[Test]) -> Demand {
        let sure =
            tests.iter().position(|test| !matches!(test, Test::Do(_))).map_or(tests.len(), |index| index + 1);
        self.if_all_succeed(&tests[..sure], Demand::NONE)
    }
}
