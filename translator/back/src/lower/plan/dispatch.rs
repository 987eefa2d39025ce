//! Which classes and instances Rust's traits can express. The others go through dictionaries.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{
    ClassId, Constraint, Evidence, Generics, Given, Instance, InstanceId, Type, TypeId, TypeVar,
};

use super::evidence::resolve_evidence;
use crate::code::Code;
use crate::types::{Types, collect_vars, match_head, mentions_any};

pub struct Dispatch {
    traits: BTreeSet<ClassId>,
    impls: BTreeSet<InstanceId>,
}

impl Dispatch {
    pub fn new(types: &Types) -> Dispatch {
        let program = types.program;
        let traits = program
            .classes
            .iter()
            .filter(|(id, class)| !class.params.is_empty() && !is_own_superclass(types, **id))
            .map(|(id, _)| *id);
        let mut dispatch = Dispatch { traits: traits.collect(), impls: BTreeSet::new() };
        while let Some(class) = dispatch.traits.iter().copied().find(|id| !dispatch.class_fits(types, *id)) {
            dispatch.traits.remove(&class);
        }
        let fitting =
            program.instances.iter().filter(|(_, instance)| dispatch.instance_fits(types, instance));
        dispatch.impls = without_overlaps(types, fitting.map(|(id, _)| *id).collect());
        while let Some(instance) =
            dispatch.impls.iter().copied().find(|id| !dispatch.has_supertraits(types, &program.instances[id]))
        {
            dispatch.impls.remove(&instance);
        }
        dispatch
    }

    pub fn is_trait(&self, class: ClassId) -> bool {
        self.traits.contains(&class)
    }

    pub fn is_impl(&self, instance: InstanceId) -> bool {
        self.impls.contains(&instance)
    }

    /// Code that has the traits and the impls, and no function yet.
    pub fn empty_code(&self, types: &Types) -> Code {
        let mut code = Code::default();
        (code.traits, code.impls) = (self.traits.clone(), self.impls.clone());
        for id in &self.impls {
            let head = types.erase_constraint(&types.program.instances[id].head, &|_| true);
            code.impl_heads.entry(head.class).or_default().push((*id, head.types));
        }
        code
    }

    /// Whether each of these can be a trait bound. rustc wants one without variables to hold already.
    pub fn are_bounds(&self, types: &Types, givens: &[Given], in_scope: &dyn Fn(&TypeVar) -> bool) -> bool {
        givens.iter().all(|given| {
            let (erased, mut vars) = (types.erase_constraint(&given.constraint, in_scope), BTreeSet::new());
            erased.types.iter().for_each(|ty| collect_vars(ty, &mut vars));
            self.is_bound(&erased) && !vars.is_empty()
        })
    }

    fn is_bound(&self, erased: &Constraint) -> bool {
        self.traits.contains(&erased.class) && !erased.types.iter().any(mentions_any)
    }

    fn class_fits(&self, types: &Types, id: ClassId) -> bool {
        let program = types.program;
        let mut methods = program.methods.values().filter(|method| method.class == id);
        program.classes[&id]
            .superclasses
            .iter()
            .all(|each| self.is_bound(&types.erase_constraint(each, &|_| true)))
            && methods.all(|method| self.are_bounds(types, &method.scheme.generics.givens, &|_| true))
    }

    /// rustc must be able to read each of an impl's variables off its head.
    fn instance_fits(&self, types: &Types, instance: &Instance) -> bool {
        fn plain_vars(types: &Types, ty: &Type, vars: &mut BTreeSet<TypeVar>) -> bool {
            match types.head(ty) {
                Type::Con(_, arguments) => arguments.iter().all(|argument| plain_vars(types, argument, vars)),
                Type::Var(var, arguments) => {
                    vars.insert(var);
                    arguments.is_empty()
                }
                Type::Forall(_) | Type::Unknown => false,
            }
        }
        let head = types.erase_constraint(&instance.head, &|_| true);
        let mut vars = BTreeSet::new();
        self.is_bound(&head)
            && head.types.iter().all(|ty| plain_vars(types, ty, &mut vars))
            && instance.generics.vars.iter().all(|var| vars.contains(var))
            && self.are_bounds(types, &instance.generics.givens, &|_| true)
            && types.equations(&instance.generics.equalities, &instance.generics.vars).is_some()
    }

    /// Whether rustc finds what the class requires of an impl. It cannot get there by way of an equality.
    fn has_supertraits(&self, types: &Types, instance: &Instance) -> bool {
        let wanted = types.superclasses(&types.erase_constraint(&instance.head, &|_| true));
        instance
            .superclasses
            .iter()
            .zip(wanted)
            .all(|(evidence, wanted)| self.proves(types, &instance.generics, evidence, &wanted))
    }

    fn proves(&self, types: &Types, context: &Generics, evidence: &Evidence, wanted: &Constraint) -> bool {
        let Evidence::Instance(id, with) = resolve_evidence(types, evidence) else {
            let assumed = assumed_bound(types, context, &resolve_evidence(types, evidence));
            return assumed.is_some_and(|assumed| types.all_same(&assumed.types, &wanted.types));
        };
        let Instance { generics, head, .. } = &types.program.instances[&id];
        let head = types.erase_constraint(head, &|_| true);
        let Some(arguments) = match_head(types, &head.types, &generics.vars, &wanted.types) else {
            return false;
        };
        let equations = types.equations(&context.equalities, &context.vars).unwrap_or_default();
        self.impls.contains(&id)
            && types.meets_equalities(generics, &arguments, &equations)
            && with.evidence.iter().zip(&generics.givens).all(|(evidence, given)| {
                let bound = types.erase_constraint(&given.constraint, &|_| true);
                self.proves(
                    types,
                    context,
                    evidence,
                    &types.substitute_constraint(&bound, &generics.vars, &arguments),
                )
            })
    }
}

fn is_own_superclass(types: &Types, class: ClassId) -> bool {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![class]);
    while let Some(next) = waiting.pop() {
        let superclasses = types.program.classes[&next].superclasses.iter().map(|each| each.class);
        waiting.extend(superclasses.filter(|each| seen.insert(*each)));
    }
    seen.contains(&class)
}

/// The bound that the evidence stands for, if it comes from the context.
fn assumed_bound(types: &Types, context: &Generics, evidence: &Evidence) -> Option<Constraint> {
    match evidence {
        Evidence::Given(id) => {
            let given = context.givens.iter().find(|given| given.id == *id)?;
            Some(types.erase_constraint(&given.constraint, &|_| true))
        }
        Evidence::Superclass(inner, index) => {
            Some(types.superclasses(&assumed_bound(types, context, inner)?).swap_remove(*index))
        }
        Evidence::Instance(..) | Evidence::Cast(..) | Evidence::Abstract(..) | Evidence::Apply(..) => None,
    }
}

fn without_overlaps(types: &Types, candidates: Vec<InstanceId>) -> BTreeSet<InstanceId> {
    let mut kept: BTreeSet<_> = candidates.iter().copied().collect();
    // By class, and then by the constructor of the last type.
    let mut earlier: BTreeMap<ClassId, BTreeMap<Option<TypeId>, Vec<_>>> = BTreeMap::new();
    for id in candidates {
        let head = types.erase_constraint(&types.program.instances[&id].head, &|_| true);
        let constructor = match head.types.last().map(|ty| types.head(ty)) {
            Some(Type::Con(constructor, _)) => Some(constructor),
            _ => None,
        };
        let groups = earlier.entry(head.class).or_default();
        let rivals: Vec<&Vec<(InstanceId, Vec<Type>)>> = match constructor {
            Some(_) => [constructor, None].iter().filter_map(|key| groups.get(key)).collect(),
            None => groups.values().collect(),
        };
        for (other, _) in
            rivals.into_iter().flatten().filter(|(_, other)| may_unify(types, other, &head.types))
        {
            kept.remove(other);
            kept.remove(&id);
        }
        groups.entry(constructor).or_default().push((id, head.types));
    }
    kept
}

/// Takes each occurrence of a variable for a fresh one, so it errs towards overlap.
fn may_unify(types: &Types, lefts: &[Type], rights: &[Type]) -> bool {
    lefts.iter().zip(rights).all(|(left, right)| match (types.head(left), types.head(right)) {
        (Type::Con(left, lefts), Type::Con(right, rights)) => {
            left == right && lefts.len() == rights.len() && may_unify(types, &lefts, &rights)
        }
        _ => true,
    })
}
