//! The types and constraints that are in scope, and what rustc can prove from them.

use hs_to_rust_ir::{ClassId, Constraint, Evidence, GivenId, Type, TypeVar};
use rustc_hash::FxHashMap;

use crate::code::{Function, Outer, VarId};
use crate::lower::plan::{Decisions, Dispatch, Growth, bounds_of};
use crate::types::{ANY, Types};

/// Why a given constraint holds.
#[derive(Clone)]
pub enum Proof {
    Bound(Constraint),
    Dictionary(ClassId, VarId),
}

pub struct TypeScope<'a> {
    types: &'a Types<'a>,
    dispatch: &'a Dispatch,
    growth: &'a Growth<'a>,
    /// The type variables and bounds of the Rust function, and of those around it.
    generics: Outer,
    givens: FxHashMap<GivenId, Proof>,
}

impl<'a> TypeScope<'a> {
    pub fn new(Decisions { types, dispatch, growth, .. }: Decisions<'a>, generics: Outer) -> Self {
        TypeScope { types, dispatch, growth, generics, givens: FxHashMap::default() }
    }

    pub fn generics(&self) -> &Outer {
        &self.generics
    }

    /// Gives what [`Self::leave`] takes.
    pub fn enter(&mut self, function: &Function) -> Outer {
        let outer = self.generics.clone();
        self.generics.vars.extend(function.signature.vars.iter().cloned());
        self.generics.bounds.extend(function.bounds.iter().cloned());
        outer
    }

    pub fn leave(&mut self, outer: Outer) {
        self.generics = outer;
    }

    pub fn assume(&mut self, given: GivenId, proof: Proof) {
        self.givens.insert(given, proof);
    }

    pub fn proof(&self, given: GivenId) -> &Proof {
        &self.givens[&given]
    }

    pub fn has_givens(&self) -> bool {
        !self.givens.is_empty()
    }

    pub fn binds(&self, var: &TypeVar) -> bool {
        self.generics.vars.contains(var)
    }

    pub fn erase(&self, ty: &Type) -> Type {
        self.types.erase(ty, &|var| self.binds(var))
    }

    pub fn erase_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.erase(ty)).collect()
    }

    /// The trait bound for which rustc finds this same evidence, if there is one.
    pub fn proved_by_traits(&self, evidence: &Evidence) -> Option<Constraint> {
        match evidence {
            Evidence::Given(id) => match &self.givens[id] {
                Proof::Bound(constraint) => Some(constraint.clone()),
                Proof::Dictionary(..) => None,
            },
            Evidence::Cast(..) | Evidence::Abstract(..) | Evidence::Apply(..) => None,
            Evidence::Superclass(inner, index) => {
                Some(self.types.superclasses(&self.proved_by_traits(inner)?).swap_remove(*index))
            }
            Evidence::Instance(id, with) => {
                let instance = &self.types.program.instances[id];
                let vars = &instance.generics.vars;
                let types = self.type_arguments(&with.types, vars, &[]);
                let head = self.types.erase_constraint(&instance.head, &|_| true);
                (self.dispatch.is_impl(*id)
                    && self.types.meets_equalities(&instance.generics, &types, &[])
                    && self.meets_bounds(
                        &with.evidence,
                        &bounds_of(self.types, &instance.generics.givens),
                        vars,
                        &types,
                    ))
                .then(|| self.types.substitute_constraint(&head, vars, &types))
            }
        }
    }

    pub fn meets_bounds(
        &self,
        evidence: &[Evidence],
        bounds: &[Constraint],
        vars: &[TypeVar],
        types: &[Type],
    ) -> bool {
        evidence.iter().zip(bounds).all(|(evidence, bound)| {
            let wanted = self.types.substitute_constraint(bound, vars, types);
            self.proved_by_traits(evidence)
                .is_some_and(|proved| self.types.all_same(&proved.types, &wanted.types))
        })
    }

    pub fn class_of(&self, evidence: &Evidence) -> ClassId {
        match evidence {
            Evidence::Instance(id, _) => self.types.program.instances[id].head.class,
            Evidence::Cast(_, class) | Evidence::Abstract(_, _, class) => *class,
            Evidence::Apply(function, _) => self.class_of(function),
            Evidence::Superclass(inner, index) => {
                self.types.program.classes[&self.class_of(inner)].superclasses[*index].class
            }
            Evidence::Given(id) => match &self.givens[id] {
                Proof::Bound(constraint) => constraint.class,
                Proof::Dictionary(class, _) => *class,
            },
        }
    }

    /// Erases those that would make rustc instantiate for ever.
    pub fn type_arguments(&self, types: &[Type], vars: &[TypeVar], evidence: &[Evidence]) -> Vec<Type> {
        let argument = |(ty, var)| Some(self.erase(ty)).filter(|ty| !self.growth.grows(ty, var, evidence));
        types.iter().zip(vars).map(|pair| argument(pair).unwrap_or(ANY)).collect()
    }
}
