//! Finds the impl that rustc would choose, once inlining has made a bound's types known.

use hs_to_rust_ir::{ClassId, Constraint, InstanceId, MethodId, Type};

use crate::code::{Call, Callee, Code, FunctionId};
use crate::types::{Types, match_head};

/// Undecidable instances may lead from one constraint to the next without end.
const MAX_REDUCTIONS: usize = 1000;

/// The function that a call runs, with the types for its outer variables and then for its own.
#[derive(Clone, PartialEq)]
pub struct Target {
    pub id: FunctionId,
    pub types: Vec<Type>,
}

#[derive(Clone, Copy)]
pub struct Impls<'a> {
    pub code: &'a Code,
    pub types: &'a Types<'a>,
}

impl Impls<'_> {
    pub fn target(&self, call: &Call) -> Option<Target> {
        match call.callee {
            Callee::Function(id) => Some(Target { id, types: call.types.clone() }),
            Callee::Method(method, Some(_)) => self.method_target(method, &call.types),
            Callee::Method(_, None) | Callee::Constructor(_) => None,
        }
    }

    pub fn method_target(&self, id: MethodId, types: &[Type]) -> Option<Target> {
        let (program, method) = (self.types.program, &self.code.methods[&id]);
        let class = program.methods[&id].class;
        let (of_class, own) = types.split_at(program.classes[&class].params.len());
        let (instance, of_instance) = self.find_impl(class, of_class)?;
        Some(match method.implementations.get(&instance) {
            Some(id) => Target { id: *id, types: [&of_instance, own].concat() },
            None => Target { id: method.default?, types: types.to_vec() },
        })
    }

    /// With the types for the impl's variables.
    fn find_impl(&self, class: ClassId, types: &[Type]) -> Option<(InstanceId, Vec<Type>)> {
        if types.iter().all(|ty| matches!(ty, Type::Var(..))) {
            return None;
        }
        let mut heads = self.code.impl_heads.get(&class)?.iter();
        heads.find_map(|(id, head)| {
            let generics = &self.types.program.instances[id].generics;
            let found = match_head(self.types, head, &generics.vars, types)?;
            self.types.meets_equalities(generics, &found, &[]).then_some((*id, found))
        })
    }

    /// Replaces each bound that an impl meets by the bounds of that impl. `None` if what is left is more
    /// than bounds on variables.
    pub fn reduce(&self, mut waiting: Vec<Constraint>) -> Option<Vec<Constraint>> {
        let mut reduced = Vec::new();
        waiting.reverse();
        for _ in 0..MAX_REDUCTIONS {
            let Some(bound) = waiting.pop() else { return Some(reduced) };
            if let Some((id, types)) = self.find_impl(bound.class, &bound.types) {
                let generics = &self.types.program.instances[&id].generics;
                waiting.extend(generics.givens.iter().rev().map(|given| {
                    let erased = self.types.erase_constraint(&given.constraint, &|_| true);
                    self.types.substitute_constraint(&erased, &generics.vars, &types)
                }));
            } else if !is_on_variable(&bound) {
                return None;
            } else if !reduced.contains(&bound) {
                reduced.push(bound);
            }
        }
        None
    }
}

/// Any other bound, such as `Eq [a]`, may hide an impl whose own bounds are not at hand.
pub fn is_on_variable(bound: &Constraint) -> bool {
    matches!(bound.types.last(), Some(Type::Var(_, arguments)) if arguments.is_empty())
}
