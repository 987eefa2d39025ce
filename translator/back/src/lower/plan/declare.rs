//! Top-level functions get their signatures on demand, and then wait for their bodies.

use std::collections::{BTreeMap, VecDeque};

use hs_to_rust_ir::{self as ir, Constraint, Given, GlobalId, MethodId, Owner, Type, TypeVar};
use rustc_hash::FxHashMap;

use super::arity::Arities;
use super::dispatch::Dispatch;
use crate::code::{Code, Function, FunctionId, Outer, Role, TraitMethod};
use crate::types::{Signature, Types, function_type, var_types};

pub struct Declarations<'a> {
    types: &'a Types<'a>,
    dispatch: &'a Dispatch,
    pub arities: Arities<'a>,
    declared: FxHashMap<Role, FunctionId>,
    undefined: VecDeque<FunctionId>,
}

impl<'a> Declarations<'a> {
    pub fn new(types: &'a Types<'a>, dispatch: &'a Dispatch) -> Self {
        let arities = Arities::new(types);
        Declarations { types, dispatch, arities, declared: FxHashMap::default(), undefined: VecDeque::new() }
    }

    pub fn next_undefined(&mut self) -> Option<FunctionId> {
        self.undefined.pop_front()
    }

    /// With trait bounds if Rust can state them, and otherwise with dictionaries.
    pub fn declare_best_version(&mut self, code: &mut Code, global: GlobalId) -> FunctionId {
        let givens = &self.types.program.globals[&global].scheme.generics.givens;
        let bounded = self.dispatch.are_bounds(self.types, givens, &|_| true);
        self.declare(code, if bounded { Role::Global(global) } else { Role::Passing(global) })
    }

    /// Adds a method to its trait, and to each impl.
    pub fn declare_method(&mut self, code: &mut Code, id: MethodId) {
        if code.methods.contains_key(&id) {
            return;
        }
        let program = self.types.program;
        let method = &program.methods[&id];
        let default = method.default.map(|_| self.declare(code, Role::Default(id)));
        let mut implementations = BTreeMap::new();
        for (instance_id, instance) in &program.instances {
            if instance.head.class == method.class
                && self.dispatch.is_impl(*instance_id)
                && (instance.methods.contains_key(&id) || self.types.dictionaries.is_reifier(id))
            {
                implementations
                    .insert(*instance_id, self.declare(code, Role::Implementation(*instance_id, id)));
            }
        }
        let (signature, bounds) =
            (method_signature(self.types, id), bounds_of(self.types, &method.scheme.generics.givens));
        code.methods.insert(id, TraitMethod { signature, bounds, default, implementations });
    }

    pub fn declare(&mut self, code: &mut Code, role: Role) -> FunctionId {
        if let Some(id) = self.declared.get(&role) {
            return *id;
        }
        let program = self.types.program;
        let (global, givens) = source_of(self.types, &role);
        let own = global.map(|global| program.globals[&global].scheme.generics.clone()).unwrap_or_default();
        let mut bounds = bounds_of(self.types, &own.givens);
        let mut inherited = ir::Generics::default();
        let signature = match role {
            Role::Global(global) => {
                let arity = self.arities.of_global(global);
                signature_of(self.types, own.vars, &[], &program.globals[&global].scheme.ty, arity)
            }
            Role::Passing(global) => {
                bounds.clear();
                let arity = self.arities.of_global(global);
                signature_of(self.types, Vec::new(), &givens, &program.globals[&global].scheme.ty, arity)
            }
            Role::Dictionary(instance) => signature_of(
                self.types,
                Vec::new(),
                &givens,
                &self.types.dictionaries.record_type(program.instances[&instance].head.class),
                0,
            ),
            Role::Default(method) => {
                inherited = inherited_generics(self.types, Owner::Default(method));
                implementation_signature(self.types, method, var_types(&inherited.vars), own.vars)
            }
            Role::Implementation(instance, method) => {
                inherited = inherited_generics(self.types, Owner::Instance(instance, method));
                let head = self.types.erase_constraint(&program.instances[&instance].head, &|_| true);
                implementation_signature(self.types, method, head.types, own.vars)
            }
            Role::Local { .. } | Role::Helper { .. } => unreachable!("no definition has this role"),
        };
        let outer = Outer { bounds: bounds_of(self.types, &inherited.givens), vars: inherited.vars };
        let id = code.add_function(Function::declared(role.clone(), signature, bounds, outer));
        self.declared.insert(role, id);
        self.undefined.push_back(id);
        id
    }
}

/// A method takes an argument for each arrow of its type, whatever its instances look like.
pub fn method_signature(types: &Types, id: MethodId) -> Signature {
    let method = &types.program.methods[&id];
    let vars = [&types.program.classes[&method.class].params[..], &method.scheme.generics.vars].concat();
    let ty = types.erase_under(&method.scheme.ty, &vars);
    let (params, result) = types.peel(&ty, types.arrows(&ty));
    Signature { vars, params, result }
}

/// `passed` are the constraints that become parameters.
pub fn signature_of(
    types: &Types,
    vars: Vec<TypeVar>,
    passed: &[Given],
    ty: &Type,
    arity: usize,
) -> Signature {
    let erased = types.erase_under(ty, &vars);
    erased_signature(types, vars, passed, erased, arity)
}

pub fn erased_signature(
    types: &Types,
    vars: Vec<TypeVar>,
    passed: &[Given],
    ty: Type,
    arity: usize,
) -> Signature {
    let dictionaries =
        passed.iter().map(|given| types.dictionaries.record_type(given.constraint.class)).collect();
    let (params, result) = types.peel(&function_type(dictionaries, ty), arity + passed.len());
    Signature { vars, params, result }
}

pub fn bounds_of(types: &Types, givens: &[Given]) -> Vec<Constraint> {
    givens.iter().map(|given| types.erase_constraint(&given.constraint, &|_| true)).collect()
}

/// The definition behind a function, and all the constraints that it sees.
pub fn source_of(types: &Types, role: &Role) -> (Option<GlobalId>, Vec<Given>) {
    let (global, owner) = match *role {
        Role::Global(global) | Role::Passing(global) => (Some(global), types.program.globals[&global].owner),
        Role::Default(method) => (types.program.methods[&method].default, Owner::Default(method)),
        Role::Implementation(instance, method) => (
            types.program.instances[&instance].methods.get(&method).copied(),
            Owner::Instance(instance, method),
        ),
        Role::Dictionary(instance) => {
            return (None, types.program.instances[&instance].generics.givens.clone());
        }
        Role::Local { .. } | Role::Helper { .. } => return (None, Vec::new()),
    };
    let own = global.iter().flat_map(|global| types.program.globals[global].scheme.generics.givens.clone());
    (global, inherited_generics(types, owner).givens.into_iter().chain(own).collect())
}

/// The variables and constraints that a method gets from its class or instance.
fn inherited_generics(types: &Types, owner: Owner) -> ir::Generics {
    match owner {
        Owner::Module => ir::Generics::default(),
        Owner::Instance(instance, _) => types.program.instances[&instance].generics.clone(),
        Owner::Default(method) => {
            let id = types.program.methods[&method].class;
            let class = &types.program.classes[&id];
            let constraint = Constraint { class: id, types: var_types(&class.params) };
            ir::Generics {
                vars: class.params.clone(),
                givens: vec![Given { id: class.own_given, constraint }],
                equalities: Vec::new(),
            }
        }
    }
}

fn implementation_signature(
    types: &Types,
    method: MethodId,
    class_types: Vec<Type>,
    vars: Vec<TypeVar>,
) -> Signature {
    let declared = method_signature(types, method);
    let arguments = [class_types, var_types(&vars)].concat();
    let at_instance = |ty: &Type| types.substitute(ty, &declared.vars, &arguments);
    Signature {
        vars,
        params: declared.params.iter().map(at_instance).collect(),
        result: at_instance(&declared.result),
    }
}
