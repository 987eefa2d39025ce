//! Finds the newtypes that would be structs of infinite size. Their field is erased.
//!
//! `newtype Void = Void Void` is one by its definition. `newtype Fix f = Fix (f (Fix f))` is one only in a
//! program that has `Fix Identity`, or `Fix` of another newtype that holds its argument directly.

use std::iter::successors;

use hs_to_rust_ir::{Body, Type, TypeId, Visitor};
use rustc_hash::FxHashSet;

use super::{Types, var_types};

const MAX_WRAPPERS: usize = 100;
/// A newtype may be inside itself by its arguments. To take that for endless costs only a cast.
const MAX_RETURNS: usize = 3;

pub(super) fn find(types: &Types) -> FxHashSet<TypeId> {
    let mut search = Search { types, suspects: FxHashSet::default(), endless: FxHashSet::default() };
    for (id, def) in types.program.types.iter().filter(|(id, _)| types.is_newtype(**id)) {
        let generic = Type::Con(*id, var_types(&def.params));
        if search.returns_to(*id, &generic) {
            search.endless.insert(*id);
        } else if search.layers(&generic).last().is_some_and(|core| search.hands_on_a_newtype(&core)) {
            search.suspects.insert(*id);
        }
    }
    if !search.suspects.is_empty() {
        for constructor in types.program.types.keys().flat_map(|id| types.constructors(*id)) {
            constructor.fields.iter().for_each(|field| search.ty(&field.ty));
        }
        for global in types.program.globals.values() {
            search.ty(&global.scheme.ty);
            if let Body::Expr(body) = &global.body {
                search.expr(body);
            }
        }
    }
    search.endless
}

struct Search<'a> {
    types: &'a Types<'a>,
    /// Endless at some arguments, perhaps.
    suspects: FxHashSet<TypeId>,
    endless: FxHashSet<TypeId>,
}

impl Search<'_> {
    /// The type, and what is left as each newtype is taken off.
    fn layers(&self, ty: &Type) -> impl Iterator<Item = Type> {
        let types = self.types;
        let unwrapped = move |ty: &Type| match ty {
            Type::Con(id, arguments) if types.is_newtype(*id) => {
                let (field, params) =
                    (types.constructors(*id).first()?.fields.first()?, &types.program.types[id].params);
                Some(types.head(&types.substitute(&types.erase_under(&field.ty, params), params, arguments)))
            }
            _ => None,
        };
        successors(Some(ty.clone()), unwrapped).take(MAX_WRAPPERS)
    }

    fn returns_to(&self, id: TypeId, ty: &Type) -> bool {
        self.layers(ty)
            .filter(|layer| matches!(layer, Type::Con(it, _) if *it == id))
            .nth(MAX_RETURNS)
            .is_some()
    }

    /// Whether only type variables are applied on the way to a newtype, as in `f (g (Fix f))`.
    fn hands_on_a_newtype(&self, ty: &Type) -> bool {
        match self.types.head(ty) {
            Type::Var(_, arguments) => arguments.iter().any(|each| self.hands_on_a_newtype(each)),
            Type::Con(id, _) => self.types.is_newtype(id),
            Type::Forall(_) | Type::Unknown => false,
        }
    }
}

impl<'a> Visitor<'a> for Search<'a> {
    fn ty(&mut self, ty: &'a Type) {
        match ty {
            Type::Con(id, arguments) => {
                if self.suspects.contains(id) && self.returns_to(*id, ty) {
                    self.suspects.remove(id);
                    self.endless.insert(*id);
                }
                arguments.iter().for_each(|each| self.ty(each));
            }
            Type::Var(_, arguments) => arguments.iter().for_each(|each| self.ty(each)),
            Type::Forall(scheme) => self.ty(&scheme.ty),
            Type::Unknown => {}
        }
    }
}
