//! Functions: their parameters, and what stands behind those that have no equations.

use hs_to_rust_ir::{self as ir, Evidence, Given, GlobalId, InstanceId, Instantiation, Type};

use super::scope::Proof;
use super::{Argument, Lowerer, Typed};
use crate::code::{Body, Cause, Expr, Failure, FunctionId, Primitive, Role, VarId};
use crate::lower::plan::source_of;
use crate::types::{BuiltinPrimitive, Signature, var_types};

impl<'a> Lowerer<'a, '_> {
    pub(super) fn top_level_function(&mut self, id: FunctionId) {
        let role = self.code.functions[&id].role.clone();
        let (global, givens) = source_of(self.types, &role);
        let passing = matches!(role, Role::Passing(_) | Role::Dictionary(_));
        self.fill(id, &givens, passing, |this, arguments| this.body(id, &role, global, arguments));
    }

    /// Gives a function its parameters and, from those that are no dictionaries, its body.
    pub(super) fn fill(
        &mut self,
        id: FunctionId,
        givens: &[Given],
        passing: bool,
        body: impl FnOnce(&mut Self, Vec<Argument<'a>>) -> Body,
    ) {
        let function = &self.code.functions[&id];
        let (parent, outer) = (std::mem::replace(&mut self.function, id), self.scope.enter(function));
        let params: Vec<VarId> =
            function.signature.params.clone().into_iter().map(|ty| self.fresh(ty)).collect();
        for param in &params {
            let variable = &mut self.code.variables[param.0];
            variable.is_unlifted = self.types.is_unlifted(&variable.ty);
        }
        for (index, given) in givens.iter().enumerate() {
            let proof = match passing {
                true => Proof::Dictionary(given.constraint.class, params[index]),
                false => Proof::Bound(self.types.erase_constraint(&given.constraint, &|_| true)),
            };
            self.scope.assume(given.id, proof);
        }
        let ordinary = &params[if passing { givens.len() } else { 0 }..];
        let arguments = ordinary.iter().map(|param| Argument::Lowered(self.var(*param))).collect();
        let body = body(self, arguments);
        self.function = parent;
        self.scope.leave(outer);
        self.code.define(id, params, body);
    }

    fn body(
        &mut self,
        id: FunctionId,
        role: &Role,
        global: Option<GlobalId>,
        arguments: Vec<Argument<'a>>,
    ) -> Body {
        let Signature { params, result, .. } = self.code.functions[&id].signature.clone();
        let value = match (global.map(|global| (global, &self.types.program.globals[&global])), role) {
            (Some((source, global)), _) => match &global.body {
                ir::Body::Expr(body) if self.is_one_value_at_all_types(role, source, body) => {
                    self.call_with_dictionaries(Role::Passing(source), &[], arguments)
                }
                ir::Body::Expr(body) => self.applied_definition(body, arguments),
                ir::Body::Primitive(entity) => return Body::Primitive(primitive(entity, &params)),
                ir::Body::Foreign(foreign) => return Body::Foreign(foreign.clone()),
                ir::Body::Rust { path, original } => {
                    if let Some(original) = original {
                        self.declarations.arities.set_global(*original, params.len());
                    }
                    let original =
                        original.map(|original| self.declarations.declare_best_version(self.code, original));
                    return Body::Rust { path: path.clone(), original };
                }
                ir::Body::Axiom { edit } => {
                    let ir::Origin { module, name, .. } = &global.origin;
                    let message = format!("{module}.{name} is an axiom with no implementation ({edit})");
                    Typed {
                        expr: Expr::Fail(Failure { cause: Cause::Axiom, message }, result.clone()),
                        ty: result.clone(),
                    }
                }
            },
            (None, Role::Dictionary(instance)) => self.build_dictionary(*instance),
            (None, Role::Implementation(instance, _)) => self.dictionary(&self.own_evidence(*instance)),
            (None, _) => unreachable!("every other function has a definition"),
        };
        let expr = self.cast(value, &result);
        let shared = params.is_empty()
            && source_of(self.types, role).1.is_empty()
            && (!self.is_action(&result)
                || global.is_some_and(|global| self.effects.is_made_by_effect(global)));
        Body::Expr(if shared { Expr::Constant(Box::new(expr)) } else { expr })
    }

    /// Such a constant has its value in the erased version of its function.
    fn is_one_value_at_all_types(&mut self, role: &Role, global: GlobalId, body: &ir::Expr) -> bool {
        !matches!(role, Role::Passing(_))
            && !self.scope.generics().vars.is_empty()
            && source_of(self.types, role).1.is_empty()
            && self.effects.may_have_effect(global)
            && !self.declarations.arities.is_cheap(body)
    }

    /// A method that is a costly constant is computed once, though the trait gives it parameters.
    fn applied_definition(&mut self, body: &'a ir::Expr, arguments: Vec<Argument<'a>>) -> Typed {
        let is_constant = !self.scope.has_givens() && !matches!(body, ir::Expr::Fail(..));
        if arguments.is_empty()
            || !is_constant
            || self.declarations.arities.of(body) > 0
            || self.declarations.arities.is_cheap(body)
        {
            return self.expr(body, arguments);
        }
        let Typed { expr, ty } = self.expr(body, Vec::new());
        self.apply(Typed { expr: Expr::Constant(Box::new(expr)), ty }, arguments)
    }

    /// A shared `IO` action would keep each step that it ever ran.
    fn is_action(&self, ty: &Type) -> bool {
        let Type::Con(id, _) = self.types.head(ty) else { return false };
        self.types.is_newtype(id)
            && self
                .types
                .constructor_signature(ir::ConstructorId { ty: id, index: 0 })
                .params
                .iter()
                .any(|field| self.types.is_outcome(&self.types.peel(field, 1).1))
    }

    /// An instance, as its own methods see it.
    pub(super) fn own_evidence(&self, id: InstanceId) -> Evidence {
        let generics = &self.types.program.instances[&id].generics;
        let evidence = generics.givens.iter().map(|given| Evidence::Given(given.id)).collect();
        Evidence::Instance(id, Instantiation { types: var_types(&generics.vars), evidence })
    }
}

/// Reads an entity string such as `int::add total`. A primitive evaluates each argument whose type is no
/// variable, unless it is marked `lazy` or `strict`.
fn primitive(entity: &str, params: &[Type]) -> Primitive {
    let mut words = entity.split_whitespace();
    let path = words.next().unwrap_or_default().to_string();
    let marks: Vec<&str> = words.collect();
    let is_strict = |param: &Type| {
        marks.contains(&"strict") || !marks.contains(&"lazy") && !matches!(param, Type::Var(..))
    };
    let strict = params.iter().map(is_strict).collect();
    Primitive {
        builtin: BuiltinPrimitive::at(&path),
        path,
        total: marks.contains(&"total"),
        is_unsafe: marks.contains(&"unsafe"),
        borrows: marks.contains(&"borrows"),
        forks: marks.contains(&"forks"),
        strict,
    }
}
