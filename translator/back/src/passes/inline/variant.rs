//! Variants of a function: at a known monad, or running the action that the function gives, or both.

use std::collections::BTreeSet;

use hs_to_rust_ir::{ConstructorId, Type, TypeId, TypeVar};

use super::Inliner;
use super::action::Layer;
use super::instance::Target;
use super::simplify::{Frame, Stack};
use crate::code::{
    Body, Call, Callee, Expr, Function, FunctionId, Outer, Role, Signature, VarId, Variant, Vars,
};
use crate::types::{collect_vars, is_applied, var_types};

/// Of one function. Each new monad may lead to several more.
const MAX_VARIANTS: usize = 64;
/// Ids from here on are for the type variables of variants.
const FIRST_TYPE_VAR: u32 = 1 << 31;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub of: FunctionId,
    /// For each type variable, its type if that is fixed. Variables are numbered as they occur.
    pub fixed: Vec<Option<Type>>,
    /// How many layers of the result it runs.
    pub layers: usize,
}

pub struct Request {
    pub id: FunctionId,
    of: FunctionId,
    types: Vec<Type>,
    layers: Vec<Layer>,
    has_token: bool,
}

impl Inliner<'_> {
    /// Makes a call whose action is run go to the twin that runs it. Takes simplified arguments.
    /// Gives the newtypes that the twin leaves off its result.
    pub(super) fn run_at_once(&mut self, call: &mut Call, stack: &mut Stack) -> Option<Vec<Layer>> {
        let target = self.target(call).filter(|target| self.summary(target.id).copyable)?;
        let (layers, result) =
            self.layers(&self.type_of(&Expr::Call(Call { arguments: Vec::new(), ..call.clone() })));
        if layers.len() > stack.len() {
            return None;
        }
        let (id, types) = self.variant(&target, layers.len())?;
        (call.callee, call.types) = (Callee::Function(id), types);
        for index in 0..layers.len() {
            if let Some(Frame::Apply(var)) = stack.pop()
                && !self.is_token(&layers, index, &result)
            {
                call.arguments.push(self.variable(var, Vec::new()));
            }
        }
        let mut shells = self.shells(&result).0;
        shells.truncate(self.shell_counts[&id]);
        Some(shells)
    }

    /// The `()` that starts an effect says nothing once the effect is a call.
    pub(super) fn is_token(&self, layers: &[Layer], index: usize, result: &Type) -> bool {
        let is_unit = matches!(&layers[index], Layer::Parameter(Type::Con(TypeId::Tuple(0), _)));
        is_unit && index + 1 == layers.len() && self.types.is_outcome(result)
    }

    /// Whether a call builds an action of a known monad with code for any monad.
    pub(super) fn wants_specializing(&self, call: &Call) -> bool {
        let Some(id) = call.callee.function().filter(|id| self.summary(*id).copyable) else { return false };
        let (own, signature) =
            (&self.code.functions[&id].signature, self.code.signature(call.callee, self.types));
        let is_generic = self.is_in_unknown_monad(&self.layers(&own.result).1);
        is_generic
            && matches!(call.callee, Callee::Function(_))
            && self.is_known_action(&self.types.substitute(&signature.result, &signature.vars, &call.types))
    }

    pub(super) fn specialize_actions(&mut self, body: &mut Expr) {
        body.walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && self.wants_specializing(call)
                && let Some((id, types)) = self.target(call).and_then(|target| self.variant(&target, 0))
            {
                (call.callee, call.types) = (Callee::Function(id), types);
            }
        });
    }

    /// The variables that a variant fixes: type constructors with a bound, and what shares a bound with them.
    fn fixed_vars(&self, function: &Function, vars: &[TypeVar]) -> BTreeSet<TypeVar> {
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

    /// The variant for a call, and its type arguments there.
    fn variant(&mut self, target: &Target, layers: usize) -> Option<(FunctionId, Vec<Type>)> {
        let (function, vars) = (&self.code.functions[&target.id], self.all_type_vars(target.id));
        let fixed_vars = self.fixed_vars(function, &vars);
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
            free.iter().zip(FIRST_TYPE_VAR..).map(|(var, id)| TypeVar { id, name: name(var) }).collect()
        };
        let rename = |to: &[TypeVar]| -> Vec<Option<Type>> {
            let to = var_types(to);
            fixed.iter().map(|ty| ty.as_ref().map(|ty| self.types.substitute(ty, &free, &to))).collect()
        };
        let key = Key { of: target.id, fixed: rename(&number(&|_| "".into())), layers };
        if let Some(id) = self.variants.get(&key) {
            return Some((*id, arguments));
        }
        let first = Key { of: target.id, fixed: Vec::new(), layers: 0 };
        if self.variants.range(first..).take_while(|(key, _)| key.of == target.id).count() == MAX_VARIANTS {
            return None;
        }
        let fresh = number(&|var| var.name.clone());
        let types =
            rename(&fresh).into_iter().zip(var_types(&vars)).map(|(ty, var)| ty.unwrap_or(var)).collect();
        let id = self.declare_variant(&key, [kept, fresh].concat(), types)?;
        self.variants.insert(key, id);
        Some((id, arguments))
    }

    fn declare_variant(&mut self, key: &Key, own_vars: Vec<TypeVar>, types: Vec<Type>) -> Option<FunctionId> {
        let (function, vars) = (&self.code.functions[&key.of], self.all_type_vars(key.of));
        let instantiate = |ty: &Type| self.types.substitute(ty, &vars, &types);
        let action = instantiate(&function.signature.result);
        let (mut layers, mut result) =
            if key.layers == 0 { (Vec::new(), action) } else { self.layers(&action) };
        if layers.len() != key.layers {
            return None;
        }
        let mut params: Vec<Type> = function.signature.params.iter().map(instantiate).collect();
        params.extend(layers.iter().enumerate().filter_map(|(index, layer)| match layer {
            Layer::Parameter(ty) if !self.is_token(&layers, index, &result) => Some(ty.clone()),
            _ => None,
        }));
        let has_token = key.layers > 0 && self.is_token(&layers, key.layers - 1, &result);
        if key.layers > 0 {
            let (shells, inside) = self.shells(&result);
            layers.extend(shells);
            result = inside;
        }
        let bounds = function.outer.bounds.iter().chain(&function.bounds);
        let bounds = self
            .reduce(bounds.map(|bound| self.types.substitute_constraint(bound, &vars, &types)).collect())?;
        let monad = key.fixed.iter().flatten().rev().find_map(|ty| match ty {
            Type::Con(id, _) if self.types.is_newtype(*id) => Some(*id),
            _ => None,
        });
        let declared = Function {
            role: match &function.role {
                local @ Role::Local { .. } => local.clone(),
                _ => Role::Helper { of: key.of, local: None },
            },
            variant: Variant { monad, runs: key.layers > 0 },
            signature: Signature { vars: own_vars, params, result },
            bounds,
            outer: Outer::default(),
            params: Vec::new(),
            strict: Vars::new(),
            body: Body::Expr(Expr::FallThrough),
        };
        let id = self.new_function_id();
        self.code.functions.insert(id, declared);
        self.shell_counts.insert(id, layers.len() - key.layers);
        self.requests.push_back(Request { id, of: key.of, types, layers, has_token });
        Some(id)
    }

    pub(super) fn define_variant(&mut self, request: &Request) -> (Vec<VarId>, Expr) {
        let vars = self.all_type_vars(request.of);
        let (mut params, body) = self.copy_function(request.of, &vars, &request.types);
        let mut body = body.unshared();
        for (index, layer) in request.layers.iter().enumerate() {
            let argument = match layer {
                Layer::Newtype(..) => {
                    body = Expr::Unwrap(Box::new(body));
                    continue;
                }
                _ if request.has_token && index + 1 == request.layers.len() => {
                    let callee = Callee::Constructor(ConstructorId { ty: TypeId::Tuple(0), index: 0 });
                    Expr::Call(Call { callee, types: Vec::new(), arguments: Vec::new() })
                }
                Layer::Parameter(ty) => {
                    params.push(self.code.new_variable("", ty.clone()));
                    Expr::Var(params[params.len() - 1])
                }
            };
            body = Expr::Apply { function: Box::new(body), arguments: vec![argument], deferred: false };
        }
        (params, self.simplify_body(body))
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
