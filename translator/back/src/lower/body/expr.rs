//! Expressions. Arguments travel down to the function that takes them, through `let`s and branches.

use hs_to_rust_ir::{self as ir, ConstructorId, Type, TypeId};

use super::{Argument, Lowerer, Meaning, Typed};
use crate::code::{Expr, Stmt, VarId};
use crate::lower::plan::{number_literal, sized_literal};
use crate::types::{ANY, Leeway, function_type};

impl Typed {
    pub(super) fn after(self, stmts: Vec<Stmt>) -> Typed {
        Typed { expr: Expr::block(stmts, self.expr), ty: self.ty }
    }
}

impl<'a> Lowerer<'a, '_> {
    /// Lowers `expr` applied to `arguments`.
    pub(super) fn expr(&mut self, expr: &'a ir::Expr, arguments: Vec<Argument<'a>>) -> Typed {
        let value = match expr {
            ir::Expr::Local(id, with) => match self.locals[id] {
                Meaning::Value(var) => self.var(var),
                Meaning::Function { id: function, generics, passing } => {
                    return self.call_local(*id, function, generics, passing, with, arguments);
                }
            },
            ir::Expr::Global(id, with) => return self.call_global(*id, with, arguments),
            ir::Expr::Method(id, with) => return self.call_method(*id, with, arguments),
            ir::Expr::Constructor(id, with) => return self.call_constructor(*id, with, arguments),
            ir::Expr::Literal(literal, ty) => self.literal(literal, ty),
            ir::Expr::List(element, items) => self.list(self.scope.erase(element), items),
            ir::Expr::Apply(function, first) => match number_literal(self.types, expr) {
                Some((literal, ty)) => Typed { expr: Expr::Literal(literal), ty },
                None if let Some((literal, id)) = sized_literal(self.types, expr) => Typed {
                    expr: Expr::construct(id, Vec::new(), vec![Expr::Literal(literal)]),
                    ty: Type::Con(id.ty, Vec::new()),
                },
                None => {
                    return self
                        .expr(function, first.iter().map(Argument::Source).chain(arguments).collect());
                }
            },
            ir::Expr::Lambda(params, body) => return self.lambda(params, body, arguments),
            ir::Expr::Let(bindings, body) => {
                let stmts = self.bindings(bindings);
                return self.expr(body, arguments).after(stmts);
            }
            ir::Expr::Match(matching) => return self.matching(matching, arguments),
            ir::Expr::Generalize(generics, body) if generics.givens.is_empty() => {
                return self.expr(body, arguments);
            }
            ir::Expr::Generalize(generics, body) => {
                let dictionaries = self.dictionary_parameters(&generics.givens);
                let body = self.expr(body, Vec::new());
                self.abstraction(dictionaries, body)
            }
            ir::Expr::Instantiate(inner, with) => {
                let arguments = self.with_dictionaries(&with.evidence, arguments);
                return self.expr(inner, arguments);
            }
            // The arguments are cast as they arrive, and the result where it is used.
            ir::Expr::Coerce(inner, _) => {
                // A local is coerced from its erased type, which needs no more.
                if !matches!(**inner, ir::Expr::Local(..)) {
                    self.leeway = Leeway::Representational;
                }
                return self.expr(inner, arguments);
            }
            ir::Expr::Fail(failure, ty) => {
                let (params, result) = self.types.peel(&self.scope.erase(ty), arguments.len());
                let ty = if params.len() == arguments.len() { result } else { ANY };
                return Typed { expr: Expr::Fail(failure.into(), ty.clone()), ty };
            }
        };
        self.apply(value, arguments)
    }

    pub(super) fn expr_at(&mut self, expr: &'a ir::Expr, ty: &Type) -> Expr {
        self.argument_at(Argument::Source(expr), ty)
    }

    pub(super) fn argument(&mut self, argument: Argument<'a>) -> Typed {
        self.apply_argument(argument, Vec::new())
    }

    pub(super) fn argument_at(&mut self, argument: Argument<'a>, ty: &Type) -> Expr {
        let value = self.argument(argument);
        self.cast(value, ty)
    }

    pub(super) fn apply_argument(&mut self, function: Argument<'a>, arguments: Vec<Argument<'a>>) -> Typed {
        match function {
            Argument::Source(expr) => self.expr(expr, arguments),
            Argument::Lowered(value) => self.apply(value, arguments),
        }
    }

    /// Calls a function value.
    pub(super) fn apply(&mut self, function: Typed, mut arguments: Vec<Argument<'a>>) -> Typed {
        if arguments.is_empty() {
            return function;
        }
        let (params, result) = self.types.peel(&function.ty, arguments.len());
        if params.is_empty() {
            let ty = function_type(vec![ANY; arguments.len()], ANY);
            return self.apply(Typed { expr: self.cast(function, &ty), ty }, arguments);
        }
        let later = arguments.split_off(params.len());
        let now =
            arguments.into_iter().zip(&params).map(|(argument, ty)| self.argument_at(argument, ty)).collect();
        let expr = Expr::Apply { function: Box::new(function.expr), arguments: now, deferred: false };
        self.apply(Typed { expr, ty: result }, later)
    }

    fn list(&mut self, element: Type, items: &'a [ir::Expr]) -> Typed {
        let items: Vec<Expr> = items.iter().map(|item| self.expr_at(item, &element)).collect();
        let expr = match items.is_empty() {
            true => {
                Expr::construct(ConstructorId { ty: TypeId::List, index: 0 }, vec![element.clone()], items)
            }
            false => Expr::List(items),
        };
        Typed { expr, ty: Type::Con(TypeId::List, vec![element]) }
    }

    fn lambda(
        &mut self,
        params: &'a [ir::Local],
        body: &'a ir::Expr,
        mut arguments: Vec<Argument<'a>>,
    ) -> Typed {
        let later = arguments.split_off(params.len().min(arguments.len()));
        let (given, missing) = params.split_at(arguments.len());
        let mut stmts = Vec::new();
        for (param, argument) in given.iter().zip(arguments) {
            let value = self.argument(argument);
            // Any other value gets no name, so that it is inlined where it is used once.
            match value.expr.as_var() {
                Some(var) => self.bind(param, var),
                None => {
                    let var = self.name(value, &mut stmts);
                    self.locals.insert(param.id, Meaning::Value(var));
                }
            }
        }
        let missing: Vec<VarId> = missing.iter().map(|param| self.bind_fresh(param)).collect();
        let body = self.expr(body, later);
        self.abstraction(missing, body).after(stmts)
    }

    pub(super) fn abstraction(&self, mut params: Vec<VarId>, body: Typed) -> Typed {
        if params.is_empty() {
            return body;
        }
        let ty = function_type(
            params.iter().map(|param| self.code.variable(*param).ty.clone()).collect(),
            body.ty,
        );
        let expr = match body.expr {
            Expr::Lambda(more, body) => {
                params.extend(more);
                Expr::Lambda(params, body)
            }
            body => Expr::Lambda(params, Box::new(body)),
        };
        Typed { expr, ty }
    }

    /// A variable that holds the value, so that it can be used many times.
    pub(super) fn name(&mut self, value: Typed, stmts: &mut Vec<Stmt>) -> VarId {
        value.expr.as_var().unwrap_or_else(|| {
            let var = self.fresh(value.ty);
            stmts.push(Stmt::Let(var, value.expr));
            var
        })
    }

    /// Makes a local of the source another name for `var`. The first name is the one that the Rust uses.
    pub(super) fn bind(&mut self, local: &ir::Local, var: VarId) {
        self.locals.insert(local.id, Meaning::Value(var));
        let name = &mut self.code.variables[var.0].name;
        if name.is_empty() || (name.starts_with('_') && !local.name.is_empty()) {
            *name = local.name.clone();
        }
    }

    pub(super) fn bind_fresh(&mut self, local: &ir::Local) -> VarId {
        let var = self.fresh(self.scope.erase(&local.ty));
        self.bind(local, var);
        var
    }
}
