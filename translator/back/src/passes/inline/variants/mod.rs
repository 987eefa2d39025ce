//! Variants of a function: at a known monad, or running the action that the function gives, or both.

mod delegate;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hs_to_rust_ir::{Type, TypeVar};
use rustc_hash::FxHashMap;

use super::facts::{Actions, Impls, Layer, Target};
use crate::code::{Code, Function, FunctionId, Outer, Role, Variant};
use crate::types::{Signature, Types, collect_vars, is_applied, var_types};
pub use delegate::delegate_to_twins;

/// Of one function. Each new monad may lead to several more.
const MAX_VARIANTS: usize = 64;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    of: FunctionId,
    /// For each type variable, its type if that is fixed. Variables are numbered as they occur.
    fixed: Vec<Option<Type>>,
    /// How many layers of the result it runs.
    layers: usize,
}

/// A variant that waits for its body.
pub struct Request {
    pub id: FunctionId,
    pub of: FunctionId,
    /// For the original's type variables.
    pub types: Vec<Type>,
    /// What it runs of the original's result.
    pub layers: Vec<Layer>,
    pub has_token: bool,
}

pub struct Variants<'a> {
    types: &'a Types<'a>,
    actions: Actions<'a>,
    declared: BTreeMap<Key, FunctionId>,
    /// How many newtypes each variant leaves off its result.
    shell_counts: FxHashMap<FunctionId, usize>,
    requests: VecDeque<Request>,
    /// No original has a type variable with this id or a later one.
    first_type_var: u32,
}

impl<'a> Variants<'a> {
    pub fn new(code: &Code, types: &'a Types<'a>) -> Self {
        let vars =
            code.functions.values().flat_map(|each| each.outer.vars.iter().chain(&each.signature.vars));
        Variants {
            types,
            actions: Actions { types },
            declared: BTreeMap::new(),
            shell_counts: FxHashMap::default(),
            requests: VecDeque::new(),
            first_type_var: vars.map(|var| var.id + 1).max().unwrap_or(0),
        }
    }

    pub fn next_request(&mut self) -> Option<Request> {
        self.requests.pop_front()
    }

    pub fn shell_count(&self, variant: FunctionId) -> usize {
        self.shell_counts[&variant]
    }

    /// Each function that builds an action, with the twin that runs it.
    fn twins(&self) -> impl Iterator<Item = (FunctionId, FunctionId)> {
        let twins = self.declared.iter().filter(|(key, _)| key.layers > 0);
        twins.filter_map(|(key, twin)| match key.fixed.iter().all(Option::is_none) {
            true => Some((key.of, *twin)),
            false => Some((*self.declared.get(&Key { layers: 0, ..key.clone() })?, *twin)),
        })
    }

    /// The variant for a call, which is declared if it is new, and its type arguments there.
    pub fn find(
        &mut self,
        code: &mut Code,
        target: &Target,
        layers: usize,
    ) -> Option<(FunctionId, Vec<Type>)> {
        let (function, vars) = (&code.functions[&target.id], code.functions[&target.id].all_type_vars());
        let fixed_vars = fixed_vars(function, &vars);
        let (mut kept, mut arguments, mut free, mut fixed) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (var, ty) in vars.iter().zip(&target.types) {
            let ty = self.types.without_aliases(ty);
            if fixed_vars.contains(var) && matches!(ty, Type::Con(..)) {
                in_order_of_occurrence(&ty, &mut free);
                fixed.push(Some(ty));
            } else {
                kept.push(var.clone());
                arguments.push(ty);
                fixed.push(None);
            }
        }
        arguments.extend(var_types(&free));
        let number = |name: &dyn Fn(&TypeVar) -> std::sync::Arc<str>| -> Vec<TypeVar> {
            free.iter().zip(self.first_type_var..).map(|(var, id)| TypeVar { id, name: name(var) }).collect()
        };
        let rename = |to: &[TypeVar]| -> Vec<Option<Type>> {
            let to = var_types(to);
            fixed.iter().map(|ty| ty.as_ref().map(|ty| self.types.substitute(ty, &free, &to))).collect()
        };
        let key = Key { of: target.id, fixed: rename(&number(&|_| "".into())), layers };
        if let Some(id) = self.declared.get(&key) {
            return Some((*id, arguments));
        }
        let first = Key { of: target.id, fixed: Vec::new(), layers: 0 };
        if self.declared.range(first..).take_while(|(key, _)| key.of == target.id).count() == MAX_VARIANTS {
            return None;
        }
        let fresh = number(&|var| var.name.clone());
        let types =
            rename(&fresh).into_iter().zip(var_types(&vars)).map(|(ty, var)| ty.unwrap_or(var)).collect();
        let id = self.declare(code, &key, [kept, fresh].concat(), types)?;
        self.declared.insert(key, id);
        Some((id, arguments))
    }

    fn declare(
        &mut self,
        code: &mut Code,
        key: &Key,
        own_vars: Vec<TypeVar>,
        types: Vec<Type>,
    ) -> Option<FunctionId> {
        let (function, vars) = (&code.functions[&key.of], code.functions[&key.of].all_type_vars());
        let instantiate = |ty: &Type| self.types.substitute(ty, &vars, &types);
        let action = instantiate(&function.signature.result);
        let (mut layers, mut result) =
            if key.layers == 0 { (Vec::new(), action) } else { self.actions.layers(&action) };
        if layers.len() != key.layers {
            return None;
        }
        let mut params: Vec<Type> = function.signature.params.iter().map(instantiate).collect();
        params.extend(layers.iter().enumerate().filter_map(|(index, layer)| match layer {
            Layer::Parameter(ty) if !self.actions.is_token(&layers, index, &result) => Some(ty.clone()),
            _ => None,
        }));
        let has_token = key.layers > 0 && self.actions.is_token(&layers, key.layers - 1, &result);
        if key.layers > 0 {
            let (shells, inside) = self.actions.shells(&result);
            layers.extend(shells);
            result = inside;
        }
        let bounds = function.outer.bounds.iter().chain(&function.bounds);
        let bounds = Impls { code, types: self.types }
            .reduce(bounds.map(|bound| self.types.substitute_constraint(bound, &vars, &types)).collect())?;
        let monad = key.fixed.iter().flatten().rev().find_map(|ty| match ty {
            Type::Con(id, _) if self.types.is_newtype(*id) => Some(*id),
            _ => None,
        });
        let role = match &function.role {
            local @ Role::Local { .. } => local.clone(),
            _ => Role::Helper { of: code.outermost(key.of), local: None },
        };
        let declared =
            Function::declared(role, Signature { vars: own_vars, params, result }, bounds, Outer::default());
        let id = code.add_function(Function { variant: Variant { monad, runs: key.layers > 0 }, ..declared });
        self.shell_counts.insert(id, layers.len() - key.layers);
        self.requests.push_back(Request { id, of: key.of, types, layers, has_token });
        Some(id)
    }
}

fn in_order_of_occurrence(ty: &Type, vars: &mut Vec<TypeVar>) {
    if let Type::Var(var, _) = ty
        && !vars.contains(var)
    {
        vars.push(var.clone());
    }
    if let Type::Var(_, arguments) | Type::Con(_, arguments) = ty {
        arguments.iter().for_each(|argument| in_order_of_occurrence(argument, vars));
    }
}

/// The variables that a variant fixes: type constructors with a bound, and what shares a bound with them.
fn fixed_vars(function: &Function, vars: &[TypeVar]) -> BTreeSet<TypeVar> {
    let signature = &function.signature;
    let is_constructor =
        |var: &TypeVar| signature.params.iter().chain([&signature.result]).any(|ty| is_applied(var, ty));
    let mut fixed = BTreeSet::new();
    for bound in function.outer.bounds.iter().chain(&function.bounds) {
        let mut mentioned = BTreeSet::new();
        bound.types.iter().for_each(|ty| collect_vars(ty, &mut mentioned));
        if mentioned.iter().any(is_constructor) {
            fixed.extend(mentioned.into_iter().filter(|var| vars.contains(var)));
        }
    }
    fixed
}
