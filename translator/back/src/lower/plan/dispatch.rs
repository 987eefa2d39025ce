//! Which classes and instances Rust's traits can express. The others go through dictionaries.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{ClassId, Constraint, Evidence, Given, Instance, InstanceId, Type, TypeId, TypeVar};

use crate::code::Code;
use crate::types::{Types, collect_vars, mentions_any};

pub struct Dispatch {
    traits: BTreeSet<ClassId>,
    impls: BTreeSet<InstanceId>,
}

impl Dispatch {
    pub fn new(types: &Types) -> Dispatch {
        let program = types.program;
        let traits = program.classes.iter().filter(|(_, class)| !class.params.is_empty()).map(|(id, _)| *id);
        let mut dispatch = Dispatch { traits: traits.collect(), impls: BTreeSet::new() };
        while let Some(class) = dispatch.traits.iter().copied().find(|id| !dispatch.class_fits(types, *id)) {
            dispatch.traits.remove(&class);
        }
        let fitting =
            program.instances.iter().filter(|(_, instance)| dispatch.instance_fits(types, instance));
        dispatch.impls = without_overlaps(types, fitting.map(|(id, _)| *id).collect());
        while let Some(instance) = dispatch.impls.iter().copied().find(|id| {
            !program.instances[id].superclasses.iter().all(|evidence| dispatch.has_impls(evidence))
        }) {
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
    }

    fn has_impls(&self, evidence: &Evidence) -> bool {
        match evidence {
            Evidence::Given(_) => true,
            Evidence::Cast(..) => false,
            Evidence::Superclass(inner, _) => self.has_impls(inner),
            Evidence::Instance(id, with) => {
                self.impls.contains(id) && with.evidence.iter().all(|inner| self.has_impls(inner))
            }
        }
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
