//! Finds expressions that are better computed at once than suspended: they end, cannot fail, and take
//! about as long as building a thunk.

use hs_to_rust_ir::ConstructorId;
use rustc_hash::FxHashMap;

use crate::code::{Body, Call, Callee, Expr, Function, FunctionId, Head, Literal, Stmt, Test, VarId, Vars};
use crate::types::Types;

/// The most calls that an expression may make on speculation.
const MAX_COST: usize = 16;

/// An expression is cheap, provided that the variables in `needs` are evaluated.
#[derive(Clone, Default)]
pub struct Cheap {
    pub needs: Vars,
    /// The result is no thunk.
    pub evaluated: bool,
}

/// A function is cheap, provided that the arguments marked in `needs` are evaluated.
struct CheapFunction {
    needs: Vec<bool>,
    evaluated: bool,
    cost: usize,
}

pub struct Cheapness<'a> {
    types: &'a Types<'a>,
    functions: FxHashMap<FunctionId, CheapFunction>,
    /// Without speculation, only what computes nothing is cheap.
    speculates: bool,
}

impl<'a> Cheapness<'a> {
    pub fn new(types: &'a Types<'a>, speculates: bool) -> Self {
        Cheapness { types, functions: FxHashMap::default(), speculates }
    }

    /// Takes a function whose thunks are in place. A recursive one is cheap only as a constant.
    pub fn learn(&mut self, id: FunctionId, function: &Function, recursive: bool) {
        self.functions.extend(self.summarize(function, recursive).map(|summary| (id, summary)));
    }

    fn summarize(&self, function: &Function, recursive: bool) -> Option<CheapFunction> {
        match &function.body {
            Body::Primitive(primitive) if primitive.total => {
                let evaluated = self.types.is_runtime_type(&function.signature.result);
                Some(CheapFunction { needs: primitive.strict.clone(), evaluated, cost: 1 })
            }
            Body::Expr(body) if !recursive || matches!(body, Expr::Constant(_)) => {
                let Cheap { needs, evaluated } = self.cheap(body)?;
                let marks = function.params.iter().map(|param| needs.contains(param)).collect();
                let cost = self.cost(body);
                (cost <= MAX_COST && needs.iter().all(|var| function.params.contains(var)))
                    .then_some(CheapFunction { needs: marks, evaluated, cost })
            }
            _ => None,
        }
    }

    fn cost(&self, expr: &Expr) -> usize {
        let mut cost = match expr {
            Expr::Lambda(..) | Expr::Lazy(_) | Expr::Speculate(..) | Expr::Constant(_) => return 1,
            Expr::Call(call) => {
                call.callee.function().and_then(|id| self.functions.get(&id)).map_or(1, |callee| callee.cost)
            }
            Expr::List(items) => items.len(),
            _ => 0,
        };
        expr.children(&mut |child| cost += self.cost(child));
        cost
    }

    /// Whether running the expression as it stands is cheap.
    pub fn cheap(&self, expr: &Expr) -> Option<Cheap> {
        match expr {
            Expr::Literal(Literal::String(_))
            | Expr::Var(_)
            | Expr::Lazy(_)
            | Expr::Speculate(..)
            | Expr::Constant(_) => Some(Cheap::default()),
            Expr::Literal(_) | Expr::Lambda(..) => Some(Cheap { needs: Vars::new(), evaluated: true }),
            _ if !self.speculates => None,
            Expr::List(items) => {
                Some(Cheap { needs: self.needs(items.iter().map(|item| (item, false)))?, evaluated: true })
            }
            Expr::Call(call) => self.cheap_call(call),
            Expr::Apply { function, arguments, deferred: true } => {
                let parts = [&**function].into_iter().chain(arguments).map(|part| (part, false));
                Some(Cheap { needs: self.needs(parts)?, evaluated: false })
            }
            Expr::Unwrap(inner) | Expr::Cast(inner, _) => self.cheap(inner),
            Expr::Block(stmts, body) => {
                stmts.iter().try_rfold(self.cheap(body)?, |after, stmt| self.cheap_before(stmt, after))
            }
            Expr::If(tests, then, otherwise) => {
                let conditions = tests.iter().map(|test| match test {
                    Test::Bool(condition) => Some((condition, true)),
                    Test::Match(..) | Test::Do(_) => None,
                });
                let needs = self.needs(conditions.collect::<Option<Vec<_>>>()?)?;
                self.cheap_choice(expr, needs, [(Vec::new(), &**then), (Vec::new(), &**otherwise)])
            }
            Expr::Switch(switch) if switch.cases.iter().all(|case| case.guards.is_empty()) => {
                let cases = switch.cases.iter().map(|case| match &case.head {
                    Head::Constructor(id, fields) => (self.strict_among(*id, fields), &case.body),
                    Head::Literal(_) => (Vec::new(), &case.body),
                });
                let branches = cases.chain(switch.default.iter().map(|default| (Vec::new(), default)));
                self.cheap_choice(expr, self.needs([(&switch.scrutinee, true)])?, branches)
            }
            _ => None,
        }
    }

    /// Each branch comes with the fields that it knows to be evaluated.
    fn cheap_choice<'e>(
        &self,
        whole: &Expr,
        needs: Vars,
        branches: impl IntoIterator<Item = (Vec<VarId>, &'e Expr)>,
    ) -> Option<Cheap> {
        let mut all = Cheap { needs, evaluated: true };
        for (fields, branch) in branches {
            let cheap = self.cheap(branch)?;
            all.needs.extend(cheap.needs.into_iter().filter(|var| !fields.contains(var)));
            all.evaluated &= cheap.evaluated;
        }
        (self.cost(whole) <= MAX_COST).then_some(all)
    }

    fn cheap_call(&self, call: &Call) -> Option<Cheap> {
        let (must_be_evaluated, evaluated) = match call.callee {
            Callee::Constructor(id) if self.types.is_newtype(id.ty) => return self.cheap(&call.arguments[0]),
            Callee::Constructor(id) => (self.types.strict_fields(id), true),
            callee => self
                .functions
                .get(&callee.function()?)
                .map(|callee| (callee.needs.clone(), callee.evaluated))?,
        };
        Some(Cheap { needs: self.needs(call.arguments.iter().zip(must_be_evaluated))?, evaluated })
    }

    fn cheap_before(&self, stmt: &Stmt, mut after: Cheap) -> Option<Cheap> {
        let part = match stmt {
            Stmt::Let(var, value) => (value, after.needs.remove(var)),
            Stmt::Split(_, value) => (value, false),
            Stmt::Force(value) | Stmt::Unpack(_, _, value) => (value, true),
            Stmt::Comment(_) => return Some(after),
            Stmt::Group(_) | Stmt::Knot(_) | Stmt::Tie(..) => return None,
        };
        let evaluated_fields = self.evaluated_fields(stmt);
        after.needs.retain(|var| !evaluated_fields.contains(var));
        after.needs.extend(self.needs([part])?);
        Some(after)
    }

    pub fn evaluated_fields(&self, stmt: &Stmt) -> Vec<VarId> {
        match stmt {
            Stmt::Unpack(id, fields, _) => self.strict_among(*id, fields),
            _ => Vec::new(),
        }
    }

    pub fn strict_among(&self, id: ConstructorId, fields: &[VarId]) -> Vec<VarId> {
        fields
            .iter()
            .zip(self.types.strict_fields(id))
            .filter(|(_, strict)| *strict)
            .map(|(var, _)| *var)
            .collect()
    }

    /// What must be evaluated for all the parts to be cheap, and the marked ones evaluated.
    fn needs<'e>(&self, parts: impl IntoIterator<Item = (&'e Expr, bool)>) -> Option<Vars> {
        let mut needs = Vars::new();
        for (part, must_be_evaluated) in parts {
            let cheap = self.cheap(part)?;
            needs.extend(cheap.needs);
            if must_be_evaluated && !cheap.evaluated {
                needs.insert(self.underlying_variable(part)?);
            }
        }
        Some(needs)
    }

    /// The variable that has the same handle as the expression.
    pub fn underlying_variable(&self, expr: &Expr) -> Option<VarId> {
        match expr {
            Expr::Unwrap(inner) | Expr::Cast(inner, _) => self.underlying_variable(inner),
            Expr::Call(Call { callee: Callee::Constructor(id), arguments, .. })
                if self.types.is_newtype(id.ty) =>
            {
                self.underlying_variable(&arguments[0])
            }
            _ => expr.as_var(),
        }
    }
}
