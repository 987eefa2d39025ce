//! Which classes and instances Rust's traits can express. The others go through dictionaries.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{
    ClassId, Constraint, Evidence, Generics, Given, Instance, InstanceId, Type, TypeId, TypeVar,
};

use super::declare::bounds_of;
use super::evidence::resolve_evidence;
use crate::code::Code;
use crate::types::{Types, match_head, mentions_any, vars_of};

/// How many impls deep to look for the proof of a bound. One that needs more becomes a dictionary.
const SEARCH_DEPTH: usize = 12;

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
            .filter(|(id, class)| !class.params.is_empty() && !has_endless_superclasses(types, **id))
            .map(|(id, _)| *id);
        let mut dispatch =
            Dispatch { traits: traits.collect(), impls: program.instances.keys().copied().collect() };
        while dispatch.drop_unfit_traits(types) {}
        let fitting =
            program.instances.iter().filter(|(_, instance)| dispatch.instance_fits(types, instance));
        dispatch.impls = without_overlaps(types, fitting.map(|(id, _)| *id).collect());
        while dispatch.drop_unfit_impls(types) || dispatch.drop_unfit_traits(types) {}
        dispatch
    }

    /// Tells whether there were any.
    fn drop_unfit_traits(&mut self, types: &Types) -> bool {
        let fitting = self.traits.iter().copied().filter(|id| self.class_fits(types, *id)).collect();
        std::mem::replace(&mut self.traits, fitting).len() > self.traits.len()
    }

    fn drop_unfit_impls(&mut self, types: &Types) -> bool {
        let fits = |instance| self.instance_fits(types, instance) && self.has_supertraits(types, instance);
        let fitting = self.impls.iter().copied().filter(|id| fits(&types.program.instances[id])).collect();
        std::mem::replace(&mut self.impls, fitting).len() > self.impls.len()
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

    /// Whether each of these can be a trait bound. One without variables would tell rustc nothing.
    pub fn are_bounds(&self, types: &Types, givens: &[Given], in_scope: &dyn Fn(&TypeVar) -> bool) -> bool {
        givens.iter().all(|given| {
            let erased = types.erase_constraint(&given.constraint, in_scope);
            !vars_of(&erased.types).is_empty() && self.can_assume(types, &erased)
        })
    }

    fn is_bound(&self, erased: &Constraint) -> bool {
        self.traits.contains(&erased.class) && !erased.types.iter().any(mentions_any)
    }

    /// rustc wants a bound without variables to hold already. And under `StateTOf<S, M>: Monad` it no longer looks
    /// at the marker's impls, so it cannot tell that `StateTOf<S, M>::Of<A>` is `StateT<S, M, A>`.
    fn can_assume(&self, types: &Types, erased: &Constraint) -> bool {
        let is_open_marker = |ty: &Type| {
            matches!(types.head(ty), Type::Con(id, arguments)
                if arguments.len() < types.parameter_count(id) && !vars_of(&arguments).is_empty())
        };
        self.is_bound(erased)
            && types.with_implied_bounds(std::slice::from_ref(erased)).iter().all(|bound| {
                match vars_of(&bound.types).is_empty() {
                    true => self.holds(types, bound, SEARCH_DEPTH),
                    false => !bound.types.last().is_some_and(is_open_marker),
                }
            })
    }

    /// Whether the impls prove a bound without variables.
    fn holds(&self, types: &Types, wanted: &Constraint, depth: usize) -> bool {
        let instances = self.impls.iter().map(|id| &types.program.instances[id]);
        let mut candidates = instances.filter(|instance| depth > 0 && instance.head.class == wanted.class);
        candidates.any(|Instance { generics, head, .. }| {
            let head = types.erase_constraint(head, &|_| true);
            match_head(types, &head.types, &generics.vars, &wanted.types).is_some_and(|arguments| {
                types.meets_equalities(generics, &arguments, &[])
                    && bounds_of(types, &generics.givens).iter().all(|bound| {
                        self.holds(
                            types,
                            &types.substitute_constraint(bound, &generics.vars, &arguments),
                            depth - 1,
                        )
                    })
            })
        })
    }

    fn class_fits(&self, types: &Types, id: ClassId) -> bool {
        let program = types.program;
        let mut methods = program.methods.values().filter(|method| method.class == id);
        program.classes[&id]
            .superclasses
            .iter()
            .all(|each| self.can_assume(types, &types.erase_constraint(each, &|_| true)))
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
            && instance.methods.values().all(|method| {
                let givens = &types.program.globals[method].scheme.generics.givens;
                bounds_of(types, givens).iter().all(|bound| self.can_assume(types, bound))
            })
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

/// Whether it, or a class above it, is its own superclass.
fn has_endless_superclasses(types: &Types, class: ClassId) -> bool {
    let above = |class: ClassId| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![class]);
        while let Some(next) = waiting.pop() {
            let superclasses = types.program.classes[&next].superclasses.iter().map(|each| each.class);
            waiting.extend(superclasses.filter(|each| seen.insert(*each)));
        }
        seen
    };
    above(class).into_iter().any(|each| above(each).contains(&each))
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
