//! Data types as inductive types: which are recursive, whether Coq admits them, and a value of each.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Constructor, ConstructorId, Program, Type, TypeBody, TypeId};

use super::types::any_part;
use super::{Model, bind_vars};
use crate::order::groups;

/// Types that nest deeper in each other are taken to do so without end.
const DEEPEST_NESTING: usize = 24;

#[derive(Clone, Copy)]
pub struct Inhabitant {
    constructor: usize,
    needs_arguments: bool,
}

fn constructors(body: &TypeBody) -> &[Constructor] {
    match body {
        TypeBody::Data(all) => all,
        TypeBody::Newtype(only) => std::slice::from_ref(only),
        TypeBody::Synonym(_) | TypeBody::Family | TypeBody::Opaque { .. } => &[],
    }
}

pub fn families(program: &Program) -> BTreeMap<TypeId, Vec<TypeId>> {
    let uses = |id: TypeId| {
        let (body, mut used) = (&program.types[&id].body, Vec::new());
        let fields = constructors(body).iter().flat_map(|each| &each.fields).map(|field| &field.ty);
        for ty in fields.chain(if let TypeBody::Synonym(ty) = body { Some(ty) } else { None }) {
            any_part(ty, &mut |part| {
                used.extend(if let Type::Con(id, _) = part { Some(*id) } else { None });
                false
            });
        }
        used
    };
    let mut families = BTreeMap::new();
    for group in groups(program.types.keys().copied(), uses).into_iter().filter(|group| group.is_cyclic) {
        families.extend(group.members.iter().map(|id| (*id, group.members.clone())));
    }
    families
}

impl<'p> Model<'p> {
    /// It is empty unless the type is recursive.
    pub fn family(&self, id: TypeId) -> &[TypeId] {
        self.families.get(&id).map_or(&[], Vec::as_slice)
    }

    pub fn constructors(&self, id: TypeId) -> &'p [Constructor] {
        self.program.types.get(&id).map_or(&[], |def| constructors(&def.body))
    }

    /// `None` unless it is an inductive type in Coq.
    pub fn constructor_count(&self, id: TypeId) -> Option<usize> {
        match id {
            TypeId::Function => None,
            TypeId::List => Some(2),
            TypeId::Tuple(_) => Some(1),
            TypeId::Defined(_) if self.is_transparent(id) || self.scalar(id).is_some() => None,
            TypeId::Defined(_) => match &self.program.types.get(&id)?.body {
                body @ (TypeBody::Data(_) | TypeBody::Newtype(_)) => Some(constructors(body).len()),
                _ => None,
            },
        }
    }

    pub fn fields(&self, id: ConstructorId, arguments: &[Type]) -> Vec<Type> {
        match (id.ty, arguments) {
            (TypeId::List, [element]) if id.index == 1 => {
                vec![element.clone(), Type::Con(TypeId::List, vec![element.clone()])]
            }
            (TypeId::Tuple(_), _) => arguments.to_vec(),
            _ => {
                let fields = self.constructors(id.ty).get(id.index).into_iter().flat_map(|each| &each.fields);
                let substitution = bind_vars(self.params(id.ty), arguments);
                fields.map(|field| substitution.ty(&field.ty)).collect()
            }
        }
    }

    /// Whether `root`, or a type that is mutually recursive with it, occurs in a type.
    pub fn recurs_in(&self, root: TypeId, ty: &Type) -> bool {
        any_part(
            ty,
            &mut |part| matches!(part, Type::Con(id, _) if *id == root || self.family(root).contains(id)),
        )
    }

    /// Coq's condition on the fields of `root`. `within` holds the other types that this field lies in.
    pub fn is_strictly_positive(&self, root: TypeId, field: &Type, within: &mut Vec<Type>) -> bool {
        let field = self.expand(field);
        if !self.recurs_in(root, &field) || within.contains(&field) {
            return true;
        }
        let Type::Con(id, arguments) = &field else { return false };
        match (id, &arguments[..]) {
            (TypeId::Function, [from, to]) => {
                !self.recurs_in(root, from) && self.is_strictly_positive(root, to, within)
            }
            _ if self.family(root).contains(id) => !arguments.iter().any(|each| self.recurs_in(root, each)),
            _ => {
                let is_mutual =
                    self.family(*id).iter().any(|other| other != id && !self.is_transparent(*other));
                let Some(count) = self.constructor_count(*id) else { return false };
                if is_mutual || within.len() > DEEPEST_NESTING {
                    return false;
                }
                within.push(field.clone());
                let mut fields =
                    (0..count).flat_map(|index| self.fields(ConstructorId { ty: *id, index }, arguments));
                let is_positive = fields.all(|each| self.is_strictly_positive(root, &each, within));
                within.pop();
                is_positive
            }
        }
    }

    /// A constructor that makes a finite value.
    pub fn inhabitant(&self, ty: TypeId) -> Option<ConstructorId> {
        self.inhabitants.get(&ty).map(|found| ConstructorId { ty, index: found.constructor })
    }

    /// One that needs no value of a parameter's type is best, since it asks nothing of callers.
    pub(super) fn find_inhabitants(&mut self) {
        for needs_arguments in [false, true] {
            let mut is_growing = true;
            while std::mem::take(&mut is_growing) {
                for id in self.program.types.keys() {
                    let is_finite = |each: &Constructor| {
                        each.fields.iter().all(|field| self.is_inhabited(&field.ty, needs_arguments))
                    };
                    if !self.inhabitants.contains_key(id)
                        && let Some(constructor) = self.constructors(*id).iter().position(is_finite)
                    {
                        self.inhabitants.insert(*id, Inhabitant { constructor, needs_arguments });
                        is_growing = true;
                    }
                }
            }
        }
    }

    fn is_inhabited(&self, ty: &Type, are_variables: bool) -> bool {
        let all = |types: &[Type]| types.iter().all(|each| self.is_inhabited(each, are_variables));
        match self.expand(ty) {
            Type::Con(TypeId::List, _) | Type::Unknown => true,
            Type::Con(TypeId::Function, parts) => all(parts.get(1..).unwrap_or_default()),
            Type::Con(TypeId::Tuple(_), parts) => all(&parts),
            Type::Con(id, _) if self.constructor_count(id).is_none() => true,
            Type::Con(id, arguments) => {
                self.inhabitants.get(&id).is_some_and(|found| !found.needs_arguments || all(&arguments))
            }
            Type::Var(..) | Type::Forall(_) => are_variables,
        }
    }
}
