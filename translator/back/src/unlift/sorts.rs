//! Which types are unlifted, and which only box such a type.

use hs_to_rust_ir::{ConstructorId, Expr, Global, Pattern, Type, TypeBody, TypeDef, TypeId, Visitor};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::types::{Types, UnliftedType, is_in_base, is_unlifted_declaration};

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    /// A newtype of `base` that stands for its field.
    Transparent(Option<UnliftedType>),
    /// Under `UnliftedNewtypes`.
    Newtype,
    /// A type of `base` such as `data Ptr a = Ptr Addr#`, which needs no cell of its own.
    Box,
    /// A box that is the runtime's type, such as `data Int = I# Int#`.
    RuntimeBox,
}

pub struct Sorts<'a> {
    pub types: &'a Types<'a>,
    sorts: FxHashMap<TypeId, Sort>,
    /// The unlifted types, and the synonyms that mention one.
    telling: FxHashSet<TypeId>,
}

impl<'a> Sorts<'a> {
    pub fn find(types: &'a Types<'a>) -> Self {
        let defs = &types.program.types;
        let transparent = defs.iter().filter(|(_, def)| is_unlifted_declaration(def));
        let sorts =
            transparent.map(|(id, def)| (*id, Sort::Transparent(UnliftedType::of(&def.origin)))).collect();
        let mut all = Sorts { types, sorts, telling: FxHashSet::default() };
        loop {
            let known = all.sorts.len() + all.telling.len();
            for (id, def) in defs {
                if !all.sorts.contains_key(id)
                    && let Some(sort) = all.wrapper(*id, def)
                {
                    all.sorts.insert(*id, sort);
                }
                if all.is_unlifted_constructor(*id)
                    || matches!(&def.body, TypeBody::Synonym(body) if all.mentions(body))
                {
                    all.telling.insert(*id);
                }
            }
            if known == all.sorts.len() + all.telling.len() {
                return all;
            }
        }
    }

    fn wrapper(&self, id: TypeId, def: &TypeDef) -> Option<Sort> {
        let [only] = self.types.constructors(id) else { return None };
        let [field] = &only.fields[..] else { return None };
        match def.body {
            _ if !self.is_unlifted(&field.ty) => None,
            TypeBody::Newtype(_) => Some(Sort::Newtype),
            _ if self.types.builtins.is_runtime_type(id) => Some(Sort::RuntimeBox),
            _ => (is_in_base(&def.origin) && only.existential == Default::default()).then_some(Sort::Box),
        }
    }

    pub fn of(&self, id: TypeId) -> Option<Sort> {
        self.sorts.get(&id).copied()
    }

    fn is_unlifted_constructor(&self, id: TypeId) -> bool {
        matches!(self.of(id), Some(Sort::Transparent(_) | Sort::Newtype))
    }

    fn constructor_of(&self, ty: &Type) -> Option<TypeId> {
        match *self.types.borrowed_head(ty) {
            Type::Con(id, _) => Some(id),
            _ => None,
        }
    }

    pub fn is_unlifted(&self, ty: &Type) -> bool {
        self.constructor_of(ty).is_some_and(|id| self.is_unlifted_constructor(id))
    }

    pub fn is_state(&self, ty: &Type) -> bool {
        self.constructor_of(ty).and_then(|id| self.of(id))
            == Some(Sort::Transparent(Some(UnliftedType::State)))
    }

    fn mentions(&self, ty: &Type) -> bool {
        match ty {
            Type::Con(id, _) if self.telling.contains(id) => true,
            Type::Con(_, parts) | Type::Var(_, parts) => parts.iter().any(|part| self.mentions(part)),
            Type::Forall(scheme) => self.mentions(&scheme.ty),
            Type::Unknown => false,
        }
    }

    /// Whether anything in a definition may be unlifted. Most have nothing, and are not copied.
    pub fn concern(&self, global: &Global) -> bool {
        let mut search = Search { sorts: self, found: self.mentions(&global.scheme.ty) };
        if let hs_to_rust_ir::Body::Expr(body) = &global.body {
            search.expr(body);
        }
        search.found
    }
}

struct Search<'a> {
    sorts: &'a Sorts<'a>,
    found: bool,
}

impl Search<'_> {
    fn constructor(&mut self, id: ConstructorId) {
        let fields = self.sorts.types.constructors(id.ty).get(id.index).into_iter().flat_map(|it| &it.fields);
        fields.for_each(|field| self.found |= self.sorts.mentions(&field.ty));
        self.found |= self.sorts.of(id.ty).is_some();
    }
}

impl<'e> Visitor<'e> for Search<'_> {
    fn ty(&mut self, ty: &'e Type) {
        self.found = self.found || self.sorts.mentions(ty);
    }

    fn expr(&mut self, expr: &'e Expr) {
        let program = self.sorts.types.program;
        match expr {
            _ if self.found => return,
            Expr::Global(id, _) => self.found = self.sorts.mentions(&program.globals[id].scheme.ty),
            Expr::Method(id, _) => self.found = self.sorts.mentions(&program.methods[id].scheme.ty),
            Expr::Constructor(id, _) => self.constructor(*id),
            _ => {}
        }
        self.walk_expr(expr);
    }

    fn pattern(&mut self, pattern: &'e Pattern) {
        if let Pattern::Constructor { id, .. } = pattern {
            self.constructor(*id);
        }
        self.walk_pattern(pattern);
    }
}
