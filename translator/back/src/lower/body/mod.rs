//! Lowers the body of one top-level function, and with it those of its local functions.

mod binding;
mod builtin;
mod call;
mod choice;
mod clauses;
mod evidence;
mod expr;
mod function;
mod literal;
mod pattern;
mod scope;

use std::cell::OnceCell;
use std::ops::Bound;

use hs_to_rust_ir::{self as ir, LocalId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Decisions, Declarations, Dispatch, Effects};
use crate::code::{Code, Expr, FunctionId, VarId};
use crate::stage::{Fault, Problem, Stage};
use crate::types::{Leeway, Types};
use choice::{Chooser, Merged};
use scope::TypeScope;

pub fn define_function<'a>(
    decisions: Decisions<'a>,
    declarations: &mut Declarations<'a>,
    code: &mut Code,
    id: FunctionId,
) -> Result<(), Box<Fault>> {
    let (types, mut passing) = (decisions.types, FxHashSet::default());
    // A call may find out that a local function needs dictionaries after that was lowered: start over.
    loop {
        let (first_new, known_passing) = (FunctionId(code.functions.len()), passing.len());
        declarations.arities.forget_locals();
        let mut lowerer = Lowerer {
            types,
            dispatch: decisions.dispatch,
            effects: decisions.effects,
            declarations,
            scope: TypeScope::new(decisions, code.functions[&id].outer.clone()),
            code,
            function: id,
            locals: FxHashMap::default(),
            passing: &mut passing,
            merged: Merged::default(),
            leeway: Leeway::default(),
            mismatch: OnceCell::new(),
        };
        lowerer.top_level_function(id);
        let Lowerer { merged, mismatch, .. } = lowerer;
        if passing.len() > known_passing {
            continue;
        }
        if let Some((actual, expected)) = mismatch.into_inner() {
            let problem = Problem::mismatch(types, &actual, &expected);
            return Err(Fault::new(Stage::Lowering, code.origin(id, types), problem));
        }
        for range in
            [(Bound::Included(id), Bound::Included(id)), (Bound::Included(first_new), Bound::Unbounded)]
        {
            let bodies = code.functions.range_mut(range).filter_map(|(_, function)| function.expr_mut());
            bodies.for_each(|body| merged.rename(body));
        }
        return Ok(());
    }
}

/// It lives for one attempt at one top-level function.
struct Lowerer<'a, 'b> {
    types: &'a Types<'a>,
    dispatch: &'a Dispatch,
    effects: &'a Effects<'a>,
    declarations: &'b mut Declarations<'a>,
    code: &'b mut Code,
    /// The innermost function around this point.
    function: FunctionId,
    scope: TypeScope<'a>,
    locals: FxHashMap<LocalId, Meaning<'a>>,
    /// Local functions that some call needs to give dictionaries.
    passing: &'b mut FxHashSet<LocalId>,
    merged: Merged,
    leeway: Leeway,
    /// The first difference of types that the source does not account for.
    mismatch: OnceCell<(Type, Type)>,
}

#[derive(Clone, Copy)]
enum Meaning<'a> {
    Value(VarId),
    Function { id: FunctionId, generics: &'a ir::Generics, passing: bool },
}

/// An argument on its way to the function that takes it.
#[derive(Clone)]
enum Argument<'a> {
    Source(&'a ir::Expr),
    Lowered(Typed),
}

/// An expression and the type that rustc will give it.
#[derive(Clone)]
struct Typed {
    expr: Expr,
    ty: Type,
}

impl Lowerer<'_, '_> {
    fn chooser(&mut self) -> Chooser<'_> {
        Chooser::new(self.types, &mut self.code.variables, &mut self.merged)
    }

    fn fresh(&mut self, ty: Type) -> VarId {
        self.code.new_variable("", ty)
    }

    fn var(&self, var: VarId) -> Typed {
        Typed { expr: Expr::Var(var), ty: self.code.variable(var).ty.clone() }
    }

    /// Makes the expression have a type that the source takes for the same.
    fn cast(&self, value: Typed, ty: &Type) -> Expr {
        if self.types.same(&value.ty, ty) {
            return value.expr;
        }
        if !self.leeway.allows(self.types, &value.ty, ty) {
            self.mismatch.get_or_init(|| (value.ty.clone(), ty.clone()));
        }
        self.coerce(value, ty)
    }

    /// Makes the expression have any other type, where the source asks for just that.
    fn coerce(&self, value: Typed, ty: &Type) -> Expr {
        match value.expr {
            expr if self.types.same(&value.ty, ty) => expr,
            Expr::Fail(failure, _) => Expr::Fail(failure, ty.clone()),
            Expr::Cast(inner, _) => Expr::Cast(inner, ty.clone()),
            expr => Expr::Cast(Box::new(expr), ty.clone()),
        }
    }
}
