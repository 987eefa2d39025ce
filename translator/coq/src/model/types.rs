//! Looking through types. A synonym and a newtype that is not recursive are only names.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{
    Constraint, Evidence, Generics, GivenId, Instantiation, Type, TypeBody, TypeId, TypeVar,
};

use super::{Kind, Model};

#[derive(Clone, Default)]
pub struct Substitution {
    pub types: BTreeMap<u32, Type>,
    pub givens: BTreeMap<GivenId, Evidence>,
}

pub fn bind_vars(vars: &[TypeVar], types: &[Type]) -> Substitution {
    let types = vars.iter().map(|var| var.id).zip(types.iter().cloned()).collect();
    Substitution { types, givens: BTreeMap::new() }
}

pub fn var_types(vars: &[TypeVar]) -> Vec<Type> {
    vars.iter().map(|var| Type::Var(var.clone(), Vec::new())).collect()
}

/// Whether it holds of the type or of a part.
pub(super) fn any_part(ty: &Type, test: &mut dyn FnMut(&Type) -> bool) -> bool {
    test(ty)
        || match ty {
            Type::Con(_, arguments) | Type::Var(_, arguments) => {
                arguments.iter().any(|each| any_part(each, test))
            }
            Type::Forall(scheme) => any_part(&scheme.ty, test),
            Type::Unknown => false,
        }
}

pub fn vars_of(ty: &Type) -> BTreeSet<u32> {
    let mut vars = BTreeSet::new();
    any_part(ty, &mut |part| {
        vars.extend(if let Type::Var(var, _) = part { Some(var.id) } else { None });
        false
    });
    vars
}

fn applied(mut ty: Type, more: Vec<Type>) -> Type {
    if let Type::Con(_, arguments) | Type::Var(_, arguments) = &mut ty {
        arguments.extend(more);
    }
    ty
}

impl Substitution {
    pub fn of(generics: &Generics, with: &Instantiation) -> Substitution {
        let givens = generics.givens.iter().map(|given| given.id).zip(with.evidence.iter().cloned());
        Substitution { givens: givens.collect(), ..bind_vars(&generics.vars, &with.types) }
    }

    /// A quantifier stays as it is, since it is refused anyway.
    pub fn ty(&self, ty: &Type) -> Type {
        match ty {
            Type::Con(id, arguments) => Type::Con(*id, self.all(arguments)),
            Type::Var(var, arguments) => match self.types.get(&var.id) {
                Some(new) => applied(new.clone(), self.all(arguments)),
                None => Type::Var(var.clone(), self.all(arguments)),
            },
            Type::Forall(_) | Type::Unknown => ty.clone(),
        }
    }

    pub fn all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub fn constraint(&self, constraint: &Constraint) -> Constraint {
        Constraint { class: constraint.class, types: self.all(&constraint.types) }
    }

    pub fn instantiation(&self, with: &Instantiation, model: &Model) -> Instantiation {
        let evidence = with.evidence.iter().map(|each| self.evidence(each, model)).collect();
        Instantiation { types: self.all(&with.types), evidence }
    }

    /// The superclass of a known instance becomes a known instance.
    pub fn evidence(&self, evidence: &Evidence, model: &Model) -> Evidence {
        match evidence {
            Evidence::Given(id) => self.givens.get(id).unwrap_or(evidence).clone(),
            Evidence::Instance(id, with) => Evidence::Instance(*id, self.instantiation(with, model)),
            Evidence::Superclass(inner, index) => match self.evidence(inner, model) {
                Evidence::Instance(id, with) => {
                    let instance = &model.program.instances[&id];
                    Substitution::of(&instance.generics, &with)
                        .evidence(&instance.superclasses[*index], model)
                }
                inner => Evidence::Superclass(Box::new(inner), *index),
            },
            Evidence::Cast(..) | Evidence::Abstract(..) | Evidence::Apply(..) => evidence.clone(),
        }
    }
}

impl<'p> Model<'p> {
    pub fn params(&self, id: TypeId) -> &'p [TypeVar] {
        self.program.types.get(&id).map_or(&[], |def| &def.params)
    }

    /// What a type is a name for, in terms of its parameters.
    pub fn meaning(&self, id: TypeId) -> Option<&'p Type> {
        match &self.program.types.get(&id)?.body {
            TypeBody::Synonym(body) => Some(body),
            TypeBody::Newtype(only)
                if self.family(id).is_empty() && only.existential == Generics::default() =>
            {
                Some(&only.fields.first()?.ty)
            }
            _ => None,
        }
    }

    pub fn is_transparent(&self, id: TypeId) -> bool {
        self.meaning(id).is_some()
    }

    /// One step, at the head.
    pub fn unfold(&self, ty: &Type) -> Option<Type> {
        let Type::Con(id, arguments) = ty else { return None };
        let (own, more) = arguments.split_at_checked(self.params(*id).len())?;
        Some(applied(bind_vars(self.params(*id), own).ty(self.meaning(*id)?), more.to_vec()))
    }

    pub fn expand(&self, ty: &Type) -> Type {
        self.unfold(ty).map_or_else(|| ty.clone(), |unfolded| self.expand(&unfolded))
    }

    /// Expands only synonyms.
    pub fn unalias(&self, ty: &Type) -> Type {
        let is_synonym =
            |id| matches!(self.program.types.get(id).map(|def| &def.body), Some(TypeBody::Synonym(_)));
        match (ty, self.unfold(ty)) {
            (Type::Con(id, _), Some(unfolded)) if is_synonym(id) => self.unalias(&unfolded),
            _ => ty.clone(),
        }
    }

    /// Expands, at any depth, the names that `is_meant` picks.
    pub fn expand_all(&self, ty: &Type, is_meant: &dyn Fn(TypeId) -> bool) -> Type {
        let all = |types: &[Type]| types.iter().map(|each| self.expand_all(each, is_meant)).collect();
        match ty {
            Type::Con(id, arguments) => match self.unfold(ty).filter(|_| is_meant(*id)) {
                Some(unfolded) => self.expand_all(&unfolded, is_meant),
                None => Type::Con(*id, all(arguments)),
            },
            Type::Var(var, arguments) => Type::Var(var.clone(), all(arguments)),
            Type::Forall(_) | Type::Unknown => ty.clone(),
        }
    }

    pub fn are_convertible(&self, one: &Type, other: &Type) -> bool {
        self.expand_all(one, &|_| true) == self.expand_all(other, &|_| true)
    }

    /// The types of up to `most` parameters, and that of the result.
    pub fn arrows(&self, ty: &Type, most: usize) -> (Vec<Type>, Type) {
        let (mut params, mut result) = (Vec::new(), ty.clone());
        while params.len() < most
            && let Type::Con(TypeId::Function, parts) = self.expand(&result)
            && let Ok([from, to]) = <[Type; 2]>::try_from(parts)
        {
            params.push(from);
            result = to;
        }
        (params, result)
    }

    /// After how many of these parameters Coq has found all of the variables by first-order unification.
    pub fn determining(&self, vars: &[TypeVar], params: &[Vec<Type>]) -> Option<usize> {
        if vars.iter().any(|var| self.kinds.of(var) != Kind::default()) {
            return None;
        }
        let mut open: BTreeSet<u32> = vars.iter().map(|var| var.id).collect();
        let last = params.iter().position(|types| {
            types.iter().for_each(|ty| self.strike_determined(ty, &mut open));
            open.is_empty()
        });
        last.map(|last| last + 1)
    }

    fn strike_determined(&self, ty: &Type, open: &mut BTreeSet<u32>) {
        match self.expand(ty) {
            Type::Var(var, _) => drop(open.remove(&var.id)),
            Type::Con(id, arguments) if id == TypeId::Function || self.constructor_count(id).is_some() => {
                arguments.iter().for_each(|each| self.strike_determined(each, open))
            }
            _ => {}
        }
    }
}
