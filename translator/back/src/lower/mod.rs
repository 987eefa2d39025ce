//! From the typed program to [`crate::code`].
//!
//! Lowering works out the Rust type of each expression from the bottom up, and casts where that is not the
//! type that the context wants. This one rule serves rank-N types, existentials, GADTs, type families,
//! polymorphic recursion and `coerce`.

mod arity;
mod binding;
mod builtin;
mod call;
mod clauses;
mod dispatch;
mod evidence;
mod expr;
mod function;
mod growth;
mod literal;
mod pattern;

use std::collections::VecDeque;

use hs_to_rust_ir::{self as ir, Constraint, GivenId, GlobalId, Item, LocalId, Program, Type, TypeVar};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Code, Expr, FunctionId, Outer, Role, VarId};
use crate::dictionary;
use crate::types::Types;
use dispatch::Dispatch;
use growth::Growth;
pub use literal::whole_number;

pub fn lower(types: &Types) -> Code {
    let program = types.program;
    let dispatch = Dispatch::new(types);
    let mut lowerer = Lowerer {
        program,
        types,
        code: Code { traits: dispatch.traits.clone(), impls: dispatch.impls.clone(), ..Code::default() },
        dispatch,
        growth: Growth::new(program),
        arities: FxHashMap::default(),
        declared: FxHashMap::default(),
        undefined: VecDeque::new(),
        scope: Scope::default(),
    };
    for (id, method) in &program.methods {
        if lowerer.dispatch.traits.contains(&method.class) && !dictionary::is_reifier(*id) {
            lowerer.declare_method(*id);
        }
    }
    let roots = program.roots.iter().filter_map(|root| match root {
        Item::Global(id) if program.globals[id].owner == ir::Owner::Module => Some(*id),
        _ => None,
    });
    for root in roots {
        if builtin::Builtin::of(&program.globals[&root]).is_none() {
            lowerer.declare_best_version(root);
        }
    }
    lowerer.code.main = program.main.map(|main| lowerer.declare_best_version(main));
    while let Some(function) = lowerer.undefined.pop_front() {
        lowerer.define(function);
    }
    for id in &lowerer.dispatch.impls {
        let head = types.erase_constraint(&program.instances[id].head, &|_| true);
        lowerer.code.impl_heads.entry(head.class).or_default().push((*id, head.types));
    }
    lowerer.code
}

struct Lowerer<'a> {
    program: &'a Program,
    types: &'a Types<'a>,
    dispatch: Dispatch,
    growth: Growth<'a>,
    arities: FxHashMap<GlobalId, usize>,
    code: Code,
    declared: FxHashMap<Role, FunctionId>,
    undefined: VecDeque<FunctionId>,
    scope: Scope<'a>,
}

/// What is known inside the top-level definition that is being lowered.
#[derive(Default)]
struct Scope<'a> {
    function: Option<FunctionId>,
    /// The type variables and bounds of the Rust function, and of those around it.
    generics: Outer,
    givens: FxHashMap<GivenId, Proof>,
    locals: FxHashMap<LocalId, Meaning<'a>>,
    local_arities: FxHashMap<LocalId, usize>,
    /// Local functions that some call needs to give dictionaries.
    passing: FxHashSet<LocalId>,
    /// Variables that stand for a field which an earlier clause has already named.
    merged: FxHashMap<VarId, VarId>,
}

#[derive(Clone)]
enum Proof {
    Bound(Constraint),
    Dictionary(VarId),
}

#[derive(Clone, Copy)]
enum Meaning<'a> {
    Value(VarId),
    Function { id: FunctionId, generics: &'a ir::Generics, passing: bool },
}

/// An expression and the type that rustc will give it.
#[derive(Clone)]
struct Typed {
    expr: Expr,
    ty: Type,
}

/// An argument on its way to the function that takes it.
#[derive(Clone)]
enum Argument<'a> {
    Source(&'a ir::Expr),
    Lowered(Typed),
}

impl Lowerer<'_> {
    fn in_scope(&self, var: &TypeVar) -> bool {
        self.scope.generics.vars.contains(var)
    }

    fn erase(&self, ty: &Type) -> Type {
        self.types.erase(ty, &|var| self.in_scope(var))
    }

    fn erase_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.erase(ty)).collect()
    }

    fn fresh(&mut self, ty: Type) -> VarId {
        self.code.new_variable("", ty)
    }

    fn var(&self, var: VarId) -> Typed {
        Typed { expr: Expr::Var(var), ty: self.code.variable(var).ty.clone() }
    }

    /// Makes the expression have this type.
    fn cast(&self, value: Typed, ty: &Type) -> Expr {
        match value.expr {
            expr if self.types.same(&value.ty, ty) => expr,
            Expr::Fail(failure, _) => Expr::Fail(failure, ty.clone()),
            Expr::Cast(inner, _) => Expr::Cast(inner, ty.clone()),
            expr => Expr::Cast(Box::new(expr), ty.clone()),
        }
    }
}
