//! The lint of lowered code. Types must be the same to rustc: only a cast changes one.

use std::collections::BTreeMap;

use hs_to_rust_ir::{ConstructorId, Type, TypeId};
use rustc_hash::FxHashMap;

use crate::code::{
    Body, Call, Captures, Code, Expr, Function, FunctionId, Head, Stmt, Switch, Test, VarId, Variable, Vars,
};
use crate::stage::{Fault, Problem, Stage};
use crate::types::{BuiltinType, Types, function_type, type_text};

type Checked<T = ()> = Result<T, Problem>;

pub fn lint_code(code: &Code, types: &Types, stage: Stage) -> Result<(), Box<Fault>> {
    let captures = if stage < Stage::Lift { Captures::find(code).variables } else { BTreeMap::new() };
    for (id, function) in &code.functions {
        let mut lint = Lint {
            code,
            types,
            stage,
            captures: &captures,
            function,
            scope: Vec::new(),
            in_scope: FxHashMap::default(),
        };
        lint.function(*id).map_err(|problem| Fault::new(stage, code.origin(*id, types), problem))?;
    }
    Ok(())
}

struct Lint<'a> {
    code: &'a Code,
    types: &'a Types<'a>,
    stage: Stage,
    /// Until they are lifted, local functions use variables that must be in scope at each call.
    captures: &'a BTreeMap<FunctionId, Vars>,
    function: &'a Function,
    scope: Vec<VarId>,
    /// How often each variable is in `scope`.
    in_scope: FxHashMap<VarId, usize>,
}

/// The ways in which an expression may end, besides with a value.
#[derive(Clone, Copy, Default)]
struct Exits {
    falls_through: bool,
    jumps: bool,
}

impl Lint<'_> {
    fn function(&mut self, id: FunctionId) -> Checked {
        let Function { signature, params, body, strict, .. } = self.function;
        if matches!(body, Body::Undefined) {
            return Err(Problem::Misplaced("a function without a body"));
        }
        self.bind_at(params, &signature.params)?;
        strict.iter().try_for_each(|param| self.variable(*param).map(drop))?;
        self.well_scoped(&signature.result)?;
        self.captures.get(&id).into_iter().flatten().try_for_each(|var| self.bind(*var))?;
        let Body::Expr(body) = body else { return Ok(()) };
        let result = self.outcome(body, Exits { falls_through: false, jumps: true })?;
        result.map_or(Ok(()), |result| self.same(&result, &signature.result))
    }

    fn well_scoped(&self, ty: &Type) -> Checked {
        let Function { outer, signature, .. } = self.function;
        match ty {
            Type::Var(var, _) if !outer.vars.contains(var) && !signature.vars.contains(var) => {
                Err(Problem::OutOfScope("type variable", var.name.to_string()))
            }
            Type::Var(_, arguments) | Type::Con(_, arguments) => {
                arguments.iter().try_for_each(|each| self.well_scoped(each))
            }
            Type::Forall(_) => Err(Problem::Misplaced("a `forall`")),
            Type::Unknown => Ok(()),
        }
    }

    fn same(&self, actual: &Type, expected: &Type) -> Checked {
        if self.types.same(actual, expected) {
            Ok(())
        } else {
            Err(Problem::mismatch(self.types, actual, expected))
        }
    }

    fn wrong_shape(&self, ty: &Type, shape: &'static str) -> Problem {
        Problem::WrongShape(type_text(self.types.program, ty), shape)
    }

    fn bind(&mut self, var: VarId) -> Checked {
        self.scope.push(var);
        *self.in_scope.entry(var).or_default() += 1;
        self.well_scoped(&self.code.variable(var).ty)
    }

    fn bind_at(&mut self, vars: &[VarId], types: &[Type]) -> Checked {
        Problem::unless_equal("variables", vars.len(), types.len())?;
        vars.iter().zip(types).try_for_each(|(var, ty)| {
            self.same(ty, &self.code.variable(*var).ty)?;
            self.bind(*var)
        })
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.scope.len();
        let result = check(self);
        for var in self.scope.drain(outer..) {
            self.in_scope.entry(var).and_modify(|count| *count -= 1);
        }
        result
    }

    fn variable(&self, var: VarId) -> Checked<Type> {
        let Variable { name, ty, .. } = self.code.variable(var);
        match self.in_scope.get(&var) {
            Some(1..) => Ok(ty.clone()),
            _ if name.is_empty() => {
                Err(Problem::OutOfScope("nameless variable of type", type_text(self.types.program, ty)))
            }
            _ => Err(Problem::OutOfScope("variable", name.to_string())),
        }
    }

    fn value(&mut self, expr: &Expr) -> Checked<Type> {
        self.outcome(expr, Exits::default())?.ok_or(Problem::Misplaced("a match without arms"))
    }

    fn value_at(&mut self, expr: &Expr, expected: &Type) -> Checked {
        let actual = self.value(expr)?;
        self.same(&actual, expected)
    }

    fn arguments(&mut self, arguments: &[Expr], params: &[Type]) -> Checked {
        Problem::unless_equal("arguments", arguments.len(), params.len())?;
        arguments.iter().zip(params).try_for_each(|(argument, param)| self.value_at(argument, param))
    }

    /// The type of the expression, unless it never ends with a value.
    fn outcome(&mut self, expr: &Expr, exits: Exits) -> Checked<Option<Type>> {
        let branches = match expr {
            Expr::FallThrough if exits.falls_through => return Ok(None),
            Expr::Jump(arguments) if exits.jumps => {
                return self.arguments(arguments, &self.function.signature.params).map(|()| None);
            }
            Expr::Block(stmts, body) => {
                return self.scoped(|this| {
                    stmts.iter().try_for_each(|stmt| this.statement(stmt))?;
                    this.outcome(body, exits)
                });
            }
            Expr::If(tests, then, otherwise) => {
                vec![self.scoped(|this| this.guarded(tests, then, exits))?, self.outcome(otherwise, exits)?]
            }
            Expr::Switch(switch) => self.arms(switch, exits)?,
            Expr::Attempt(first, second) => {
                vec![
                    self.outcome(first, Exits { falls_through: true, ..exits })?,
                    self.outcome(second, exits)?,
                ]
            }
            _ => return self.simple(expr).map(Some),
        };
        let mut types = branches.into_iter().flatten();
        let Some(first) = types.next() else { return Ok(None) };
        types.try_for_each(|other| self.same(&other, &first))?;
        Ok(Some(first))
    }

    fn arms(&mut self, switch: &Switch, exits: Exits) -> Checked<Vec<Option<Type>>> {
        let (scrutinee, mut arms) = (self.value(&switch.scrutinee)?, Vec::new());
        for case in &switch.cases {
            arms.push(self.scoped(|this| {
                this.head(&case.head, &scrutinee)?;
                this.guarded(&case.guards, &case.body, exits)
            })?);
        }
        if let Some(default) = &switch.default {
            arms.push(self.outcome(default, exits)?);
        }
        Ok(arms)
    }

    fn guarded(&mut self, tests: &[Test], body: &Expr, exits: Exits) -> Checked<Option<Type>> {
        for test in tests {
            match test {
                Test::Bool(condition) => {
                    self.value_at(condition, &self.types.builtins.literal_type(BuiltinType::Bool))?
                }
                Test::Match(head, value) => self.value(value).and_then(|ty| self.head(head, &ty))?,
                Test::Do(stmt) => self.statement(stmt)?,
            }
        }
        self.outcome(body, exits)
    }

    fn simple(&mut self, expr: &Expr) -> Checked<Type> {
        match expr {
            Expr::Var(var) => self.variable(*var),
            Expr::Literal(literal) => Ok(literal.ty(self.types)),
            Expr::List(items) => {
                let element =
                    self.value(items.first().ok_or(Problem::Misplaced("an empty list literal"))?)?;
                items[1..].iter().try_for_each(|item| self.value_at(item, &element))?;
                Ok(Type::Con(TypeId::List, vec![element]))
            }
            Expr::Call(call) => self.call(call),
            Expr::Apply { function, arguments, .. } => {
                let (params, result) = self.types.peel(&self.value(function)?, arguments.len());
                self.arguments(arguments, &params).map(|()| result)
            }
            Expr::Lambda(params, body) => self.scoped(|this| {
                params.iter().try_for_each(|param| this.bind(*param))?;
                let params = params.iter().map(|param| this.code.variable(*param).ty.clone()).collect();
                Ok(function_type(params, this.value(body)?))
            }),
            Expr::Unwrap(inner) => match self.types.head(&self.value(inner)?) {
                Type::Con(ty, arguments) if self.types.is_newtype(ty) => {
                    Ok(self.types.field_types(ConstructorId { ty, index: 0 }, &arguments).remove(0))
                }
                other => Err(self.wrong_shape(&other, "a newtype")),
            },
            Expr::Perform(effect) => match self.types.head(&self.value(effect)?) {
                Type::Con(id, mut arguments) if self.types.builtins.ty(id) == Some(BuiltinType::Outcome) => {
                    Ok(arguments.remove(0))
                }
                other => Err(self.wrong_shape(&other, "an effect")),
            },
            Expr::Reveal(field) => match self.value(field)? {
                Type::Con(id, mut arguments) if id == self.types.hidden => Ok(arguments.remove(0)),
                other => Err(self.wrong_shape(&other, "a hidden field")),
            },
            Expr::Update(update) => match self.value(&update.record).map(|ty| self.types.head(&ty))? {
                Type::Con(id, arguments) if id == update.constructor.ty => {
                    let fields = self.types.field_types(update.constructor, &arguments);
                    self.value_at(&update.value, &fields[update.field])?;
                    Ok(Type::Con(id, arguments))
                }
                other => Err(self.wrong_shape(&other, "the record")),
            },
            Expr::Cast(inner, ty) => self.value(inner).and(self.well_scoped(ty)).map(|()| ty.clone()),
            Expr::Fail(_, ty) => self.well_scoped(ty).map(|()| ty.clone()),
            Expr::Is(value, literal) => {
                self.value_at(value, &literal.ty(self.types))?;
                Ok(self.types.builtins.literal_type(BuiltinType::Bool))
            }
            Expr::Lazy(inner) => self.value(inner),
            Expr::Speculate(needs, inner) => {
                needs.iter().try_for_each(|var| self.variable(*var).map(drop))?;
                self.value(inner)
            }
            Expr::Constant(inner) => {
                let outer = std::mem::take(&mut self.in_scope);
                let ty = self.value(inner);
                self.in_scope = outer;
                ty
            }
            Expr::FallThrough => Err(Problem::Misplaced("a fall-through")),
            Expr::Jump(_) => Err(Problem::Misplaced("a jump")),
            Expr::Taken => Err(Problem::Misplaced("the gap of a moved expression")),
            Expr::Block(..) | Expr::If(..) | Expr::Switch(_) | Expr::Attempt(..) => self.value(expr),
        }
    }

    fn call(&mut self, call: &Call) -> Checked<Type> {
        if let Some(id) = call.callee.function() {
            if !self.code.functions.contains_key(&id) {
                return Err(Problem::Misplaced("a call of a dropped function"));
            }
            self.captures.get(&id).into_iter().flatten().try_for_each(|var| self.variable(*var).map(drop))?;
        }
        let signature = self.code.signature(call.callee, self.types);
        Problem::unless_equal("type arguments", call.types.len(), signature.vars.len())?;
        call.types.iter().try_for_each(|ty| self.well_scoped(ty))?;
        let instantiate = |ty| self.types.substitute(ty, &signature.vars, &call.types);
        let (params, result) =
            (Vec::from_iter(signature.params.iter().map(instantiate)), instantiate(&signature.result));
        self.arguments(&call.arguments, &params).map(|()| result)
    }

    fn head(&mut self, head: &Head, scrutinee: &Type) -> Checked {
        match head {
            Head::Constructor(id, fields) => self.fields(*id, fields, scrutinee),
            Head::Literal(literal) => self.same(scrutinee, &literal.ty(self.types)),
        }
    }

    fn fields(&mut self, id: ConstructorId, fields: &[VarId], scrutinee: &Type) -> Checked {
        match self.types.head(scrutinee) {
            Type::Con(ty, arguments) if ty == id.ty && self.stage >= Stage::Hide => {
                self.bind_at(fields, &self.types.stored_field_types(id, &arguments))
            }
            Type::Con(ty, arguments) if ty == id.ty => {
                self.bind_at(fields, &self.types.field_types(id, &arguments))
            }
            other => Err(self.wrong_shape(&other, "one of another data type")),
        }
    }

    fn statement(&mut self, stmt: &Stmt) -> Checked {
        match stmt {
            Stmt::Let(var, value) => self.value(value).and_then(|ty| self.bind_at(&[*var], &[ty])),
            Stmt::Split(fields, value) => {
                let tuple = ConstructorId { ty: TypeId::Tuple(fields.len() as u8), index: 0 };
                self.value(value).and_then(|ty| self.fields(tuple, fields, &ty))
            }
            Stmt::Unpack(id, fields, value) => self.value(value).and_then(|ty| self.fields(*id, fields, &ty)),
            Stmt::Force(value) => self.value(value).map(drop),
            Stmt::Group(_) if self.stage >= Stage::Tidy => Err(Problem::Misplaced("an unordered group")),
            Stmt::Group(stmts) => {
                stmt.binders().into_iter().try_for_each(|var| self.bind(var))?;
                stmts.iter().try_for_each(|stmt| self.statement(stmt))
            }
            Stmt::Comment(_) => Ok(()),
            Stmt::Knot(var) => self.bind(*var),
            Stmt::Tie(knot, value) => self.value(knot).and_then(|ty| self.value_at(value, &ty)),
        }
    }
}
