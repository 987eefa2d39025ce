//! The evidence for superclasses.

use hs_to_rust_ir::{Evidence, InstanceId, Instantiation};

use crate::types::Types;

/// Looks the superclass of a known instance up, so that the method's definition is known too.
pub fn resolve_evidence(types: &Types, evidence: &Evidence) -> Evidence {
    let Evidence::Superclass(inner, index) = evidence else { return evidence.clone() };
    match resolve_evidence(types, inner) {
        Evidence::Instance(id, with) => {
            let superclass = &types.program.instances[&id].superclasses[*index];
            resolve_evidence(types, &instantiate_evidence(types, superclass, id, &with))
        }
        inner => Evidence::Superclass(Box::new(inner), *index),
    }
}

fn instantiate_evidence(
    types: &Types,
    evidence: &Evidence,
    instance: InstanceId,
    with: &Instantiation,
) -> Evidence {
    let generics = &types.program.instances[&instance].generics;
    match evidence {
        Evidence::Given(id) => match generics.givens.iter().position(|given| given.id == *id) {
            Some(index) => with.evidence[index].clone(),
            None => evidence.clone(),
        },
        Evidence::Superclass(inner, index) => {
            Evidence::Superclass(Box::new(instantiate_evidence(types, inner, instance, with)), *index)
        }
        Evidence::Cast(inner, class) => {
            Evidence::Cast(Box::new(instantiate_evidence(types, inner, instance, with)), *class)
        }
        Evidence::Abstract(premises, inner, class) => Evidence::Abstract(
            premises.clone(),
            Box::new(instantiate_evidence(types, inner, instance, with)),
            *class,
        ),
        Evidence::Apply(function, premises) => {
            let each = |evidence| instantiate_evidence(types, evidence, instance, with);
            Evidence::Apply(Box::new(each(function)), premises.iter().map(each).collect())
        }
        Evidence::Instance(id, inner) => {
            let arguments = inner.types.iter().map(|ty| types.substitute(ty, &generics.vars, &with.types));
            let evidence =
                inner.evidence.iter().map(|each| instantiate_evidence(types, each, instance, with));
            Evidence::Instance(
                *id,
                Instantiation { types: arguments.collect(), evidence: evidence.collect() },
            )
        }
    }
}
