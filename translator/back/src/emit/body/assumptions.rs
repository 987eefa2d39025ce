//! The calls at which a function's own bounds would make rustc infer a wrong type argument.
//!
//! rustc proves a bound from the `where` clause if it can, even while the types are only partly known, and so fixes
//! the rest. Under `List<B>: Show`, which implies `List<B>: Value`, it takes any `List<_>` for `List<B>`. Under
//! `R: Match<M>` it takes the `_` of `R: Match<_>` for `M`.

use hs_to_rust_ir::{Constraint, Type, TypeId};

use crate::code::{Call, Callee, Code, Function};
use crate::types::{Types, vars_of};

#[derive(Default)]
pub struct Assumptions {
    /// The type constructors at the top of the types that have bounds.
    constructors: Vec<TypeId>,
    /// The bounds of classes with several parameters.
    relations: Vec<Constraint>,
}

impl Assumptions {
    pub fn new(types: &Types, function: &Function) -> Self {
        let mut bounds =
            types.with_all_superclasses(&[&function.outer.bounds[..], &function.bounds].concat());
        let constructors = bounds.iter().filter_map(|bound| match types.head(bound.types.last()?) {
            Type::Con(id, arguments) if !vars_of(&arguments).is_empty() => Some(id),
            _ => None,
        });
        let constructors = constructors.collect();
        bounds.retain(|bound| bound.types.len() > 1);
        Assumptions { constructors, relations: bounds }
    }

    pub fn mislead(&self, code: &Code, types: &Types, call: &Call) -> bool {
        if self.constructors.is_empty() && self.relations.is_empty() {
            return false;
        }
        let signature = code.signature(call.callee, types);
        let bounds = match call.callee {
            Callee::Function(id) => &code.functions[&id].bounds[..],
            Callee::Method(id, _) => &code.methods[&id].bounds,
            Callee::Constructor(_) => &[],
        };
        let mut involved = signature.params.iter().chain([&signature.result]).chain(&call.types);
        involved.any(|ty| self.mentions_constructor(types, ty))
            || (types.with_implied_bounds(bounds).iter()).any(|bound| {
                self.has_rival(types, &types.substitute_constraint(bound, &signature.vars, &call.types))
            })
    }

    fn mentions_constructor(&self, types: &Types, ty: &Type) -> bool {
        match &*types.borrowed_head(ty) {
            Type::Con(id, _) if self.constructors.contains(id) => true,
            Type::Con(_, arguments) | Type::Var(_, arguments) => {
                arguments.iter().any(|argument| self.mentions_constructor(types, argument))
            }
            Type::Forall(_) | Type::Unknown => false,
        }
    }

    /// Whether other bounds of this class are assumed of the same `Self`, and this one is not.
    fn has_rival(&self, types: &Types, wanted: &Constraint) -> bool {
        let last = wanted.types.len() - 1;
        let alike = || {
            (self.relations.iter()).filter(|each| {
                each.class == wanted.class && types.same(&each.types[last], &wanted.types[last])
            })
        };
        alike().next().is_some() && !alike().any(|each| types.all_same(&each.types, &wanted.types))
    }
}
