//! Top-level functions: their signatures, declared on demand, and then their bodies.

use std::collections::BTreeMap;

use hs_to_rust_ir::{
    self as ir, Constraint, Evidence, Given, GlobalId, InstanceId, Instantiation, MethodId, Owner, Type,
    TypeVar,
};

use super::{Argument, Lowerer, Proof, Scope, Typed};
use crate::code::{
    Body, Expr, Failure, Function, FunctionId, Outer, Primitive, Role, Signature, TraitMethod, VarId,
    Variant, Vars,
};
use crate::dictionary::{self, record_type};
use crate::types::{function_type, var_types};

impl<'a> Lowerer<'a> {
    /// With trait bounds if Rust can state them, and otherwise with dictionaries.
    pub(super) fn declare_best_version(&mut self, global: GlobalId) -> FunctionId {
        let givens = &self.program.globals[&global].scheme.generics.givens;
        let bounded = self.dispatch.are_bounds(self.types, givens, &|_| true);
        self.declare(if bounded { Role::Global(global) } else { Role::Passing(global) })
    }

    /// Adds a method to its trait, and to each impl.
    pub(super) fn declare_method(&mut self, id: MethodId) {
        if self.code.methods.contains_key(&id) {
            return;
        }
        let program = self.program;
        let method = &program.methods[&id];
        let default = method.default.map(|_| self.declare(Role::Default(id)));
        let mut implementations = BTreeMap::new();
        for (instance_id, instance) in &program.instances {
            if instance.head.class == method.class
                && self.dispatch.impls.contains(instance_id)
                && (instance.methods.contains_key(&id) || dictionary::is_reifier(id))
            {
                implementations.insert(*instance_id, self.declare(Role::Implementation(*instance_id, id)));
            }
        }
        let (signature, bounds) = (self.method_signature(id), self.bounds(&method.scheme.generics.givens));
        self.code.methods.insert(id, TraitMethod { signature, bounds, default, implementations });
    }

    /// A method takes an argument for each arrow of its type, whatever its instances look like.
    pub(super) fn method_signature(&self, id: MethodId) -> Signature {
        let method = &self.program.methods[&id];
        let vars = [&self.program.classes[&method.class].params[..], &method.scheme.generics.vars].concat();
        self.signature(vars, &[], &method.scheme.ty, usize::MAX)
    }

    pub(super) fn signature(
        &self,
        vars: Vec<TypeVar>,
        passed: &[Given],
        ty: &Type,
        arity: usize,
    ) -> Signature {
        let erased = self.types.erase_under(ty, &vars);
        self.erased_signature(vars, passed, erased, arity)
    }

    pub(super) fn erased_signature(
        &self,
        vars: Vec<TypeVar>,
        passed: &[Given],
        ty: Type,
        arity: usize,
    ) -> Signature {
        let dictionaries = passed.iter().map(|given| record_type(given.constraint.class)).collect();
        let (params, result) =
            self.types.peel(&function_type(dictionaries, ty), arity.saturating_add(passed.len()));
        Signature { vars, params, result }
    }

    pub(super) fn bounds(&self, givens: &[Given]) -> Vec<Constraint> {
        givens.iter().map(|given| self.types.erase_constraint(&given.constraint, &|_| true)).collect()
    }

    /// The variables and constraints that a method gets from its class or instance.
    fn inherited(&self, owner: Owner) -> ir::Generics {
        match owner {
            Owner::Module => ir::Generics::default(),
            Owner::Instance(instance, _) => self.program.instances[&instance].generics.clone(),
            Owner::Default(method) => {
                let id = self.program.methods[&method].class;
                let class = &self.program.classes[&id];
                let constraint = Constraint { class: id, types: var_types(&class.params) };
                ir::Generics {
                    vars: class.params.clone(),
                    givens: vec![Given { id: class.own_given, constraint }],
                }
            }
        }
    }

    /// The definition behind a function, and all the constraints that it sees.
    fn source(&self, role: &Role) -> (Option<GlobalId>, Vec<Given>) {
        let (global, owner) = match *role {
            Role::Global(global) | Role::Passing(global) => {
                (Some(global), self.program.globals[&global].owner)
            }
            Role::Default(method) => (self.program.methods[&method].default, Owner::Default(method)),
            Role::Implementation(instance, method) => (
                self.program.instances[&instance].methods.get(&method).copied(),
                Owner::Instance(instance, method),
            ),
            Role::Dictionary(instance) => {
                return (None, self.program.instances[&instance].generics.givens.clone());
            }
            Role::Local { .. } | Role::Helper { .. } => return (None, Vec::new()),
        };
        let own =
            global.iter().flat_map(|global| self.program.globals[global].scheme.generics.givens.clone());
        (global, self.inherited(owner).givens.into_iter().chain(own).collect())
    }

    pub(super) fn declare(&mut self, role: Role) -> FunctionId {
        if let Some(id) = self.declared.get(&role) {
            return *id;
        }
        let program = self.program;
        let (global, givens) = self.source(&role);
        let own = global.map(|global| program.globals[&global].scheme.generics.clone()).unwrap_or_default();
        let mut bounds = self.bounds(&own.givens);
        let mut inherited = ir::Generics::default();
        let signature = match role {
            Role::Global(global) => {
                let arity = self.global_arity(global);
                self.signature(own.vars, &[], &program.globals[&global].scheme.ty, arity)
            }
            Role::Passing(global) => {
                bounds.clear();
                let arity = self.global_arity(global);
                self.signature(Vec::new(), &givens, &program.globals[&global].scheme.ty, arity)
            }
            Role::Dictionary(instance) => {
                self.signature(Vec::new(), &givens, &record_type(program.instances[&instance].head.class), 0)
            }
            Role::Default(method) => {
                inherited = self.inherited(Owner::Default(method));
                self.implementation_signature(method, var_types(&inherited.vars), own.vars)
            }
            Role::Implementation(instance, method) => {
                inherited = self.inherited(Owner::Instance(instance, method));
                let head = self.types.erase_constraint(&program.instances[&instance].head, &|_| true);
                self.implementation_signature(method, head.types, own.vars)
            }
            Role::Local { .. } | Role::Helper { .. } => unreachable!("no definition has this role"),
        };
        let outer = Outer { bounds: self.bounds(&inherited.givens), vars: inherited.vars };
        let id = self.add_function(role.clone(), signature, bounds, outer);
        self.declared.insert(role, id);
        self.undefined.push_back(id);
        id
    }

    fn implementation_signature(
        &self,
        method: MethodId,
        class_types: Vec<Type>,
        vars: Vec<TypeVar>,
    ) -> Signature {
        let declared = self.method_signature(method);
        let types = [class_types, var_types(&vars)].concat();
        let at_instance = |ty: &Type| self.types.substitute(ty, &declared.vars, &types);
        Signature {
            vars,
            params: declared.params.iter().map(at_instance).collect(),
            result: at_instance(&declared.result),
        }
    }

    pub(super) fn add_function(
        &mut self,
        role: Role,
        signature: Signature,
        bounds: Vec<Constraint>,
        outer: Outer,
    ) -> FunctionId {
        let id = FunctionId(self.code.functions.len());
        let body = Body::Expr(Expr::FallThrough);
        self.code.functions.insert(
            id,
            Function {
                role,
                variant: Variant::default(),
                signature,
                bounds,
                outer,
                params: Vec::new(),
                strict: Vars::new(),
                body,
            },
        );
        id
    }

    pub(super) fn define(&mut self, id: FunctionId) {
        let role = self.code.functions[&id].role.clone();
        let (global, givens) = self.source(&role);
        let passing = matches!(role, Role::Passing(_) | Role::Dictionary(_));
        self.scope = Scope::default();
        // A call may find out that a local function needs dictionaries after that was lowered: start over.
        loop {
            let (first_new, known_passing) = (self.code.functions.len(), self.scope.passing.len());
            let generics = self.code.functions[&id].outer.clone();
            self.scope =
                Scope { generics, passing: std::mem::take(&mut self.scope.passing), ..Scope::default() };
            self.fill(id, &givens, passing, |this, arguments| this.body(id, &role, global, arguments));
            if self.scope.passing.len() == known_passing {
                return self.rename_merged(id, FunctionId(first_new));
            }
        }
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
        let saved = (self.scope.function.replace(id), self.scope.generics.clone());
        self.scope.generics.vars.extend(function.signature.vars.iter().cloned());
        self.scope.generics.bounds.extend(function.bounds.iter().cloned());
        let params: Vec<VarId> =
            function.signature.params.clone().into_iter().map(|ty| self.fresh(ty)).collect();
        for (index, given) in givens.iter().enumerate() {
            let proof = match passing {
                true => Proof::Dictionary(params[index]),
                false => Proof::Bound(self.types.erase_constraint(&given.constraint, &|_| true)),
            };
            self.scope.givens.insert(given.id, proof);
        }
        let ordinary = &params[if passing { givens.len() } else { 0 }..];
        let arguments = ordinary.iter().map(|param| Argument::Lowered(self.var(*param))).collect();
        let body = body(self, arguments);
        (self.scope.function, self.scope.generics) = saved;
        self.code
            .functions
            .entry(id)
            .and_modify(|function| (function.params, function.body) = (params, body));
    }

    fn body(
        &mut self,
        id: FunctionId,
        role: &Role,
        global: Option<GlobalId>,
        arguments: Vec<Argument<'a>>,
    ) -> Body {
        let Signature { params, result, .. } = self.code.functions[&id].signature.clone();
        let value = match (global.map(|global| &self.program.globals[&global]), role) {
            (Some(global), _) => match &global.body {
                ir::Body::Expr(body) => self.applied_definition(body, arguments),
                ir::Body::Primitive(entity) => return Body::Primitive(primitive(entity, &params)),
                ir::Body::Rust { path, original } => {
                    if let Some(original) = original {
                        self.arities.insert(*original, params.len());
                    }
                    let original = original.map(|original| self.declare_best_version(original));
                    return Body::Rust { path: path.clone(), original };
                }
                ir::Body::Axiom { edit } => {
                    let ir::Origin { module, name, .. } = &global.origin;
                    let message = format!("{module}.{name} is an axiom with no implementation ({edit})");
                    Typed {
                        expr: Expr::Fail(Failure { kind: None, message }, result.clone()),
                        ty: result.clone(),
                    }
                }
            },
            (None, Role::Dictionary(instance)) => self.build_dictionary(*instance),
            (None, Role::Implementation(instance, _)) => self.dictionary(&self.own_evidence(*instance)),
            (None, _) => unreachable!("every other function has a definition"),
        };
        let expr = self.cast(value, &result);
        let shared = params.is_empty() && self.source(role).1.is_empty() && !self.is_action(&result);
        Body::Expr(if shared { Expr::Constant(Box::new(expr)) } else { expr })
    }

    /// A method that is a costly constant is computed once, though the trait gives it parameters.
    fn applied_definition(&mut self, body: &'a ir::Expr, arguments: Vec<Argument<'a>>) -> Typed {
        let is_constant = self.scope.givens.is_empty() && !matches!(body, ir::Expr::Fail(..));
        if arguments.is_empty() || !is_constant || self.arity(body) > 0 || self.is_cheap(body) {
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
        let generics = &self.program.instances[&id].generics;
        let evidence = generics.givens.iter().map(|given| Evidence::Given(given.id)).collect();
        Evidence::Instance(id, Instantiation { types: var_types(&generics.vars), evidence })
    }

    fn rename_merged(&mut self, id: FunctionId, first_new: FunctionId) {
        let scope = &self.scope;
        let mut rename = |expr: &mut Expr| {
            if let Expr::Var(var) = expr {
                *var = scope.representative(*var);
            }
        };
        for range in [id..FunctionId(id.0 + 1), first_new..FunctionId(usize::MAX)] {
            let bodies = self.code.functions.range_mut(range).filter_map(|(_, function)| function.expr_mut());
            bodies.for_each(|body| body.walk_mut(&mut rename));
        }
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
    Primitive { path, total: marks.contains(&"total"), strict }
}
