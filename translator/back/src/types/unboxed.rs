//! What is left of unlifted types, and the numbers that are made of them.

use hs_to_rust_ir::{ConstructorId, Type, TypeBody, TypeDef};

use super::{BuiltinType, Types, is_in_base};

/// A recursive newtype has layers without end.
const MAX_NEWTYPES: usize = 4;

impl Types<'_> {
    /// Whether it is the alias that an unlifted type has left behind. Such a value is always evaluated.
    pub fn is_unlifted(&self, ty: &Type) -> bool {
        let Type::Con(id, _) = ty else { return false };
        let Some(TypeDef { origin, body: TypeBody::Synonym(body), .. }) = self.program.types.get(id) else {
            return false;
        };
        origin.name.ends_with('#') && is_in_base(origin) || self.is_unlifted(body)
    }

    /// The runtime's type for an unboxed number.
    pub fn plain_number(&self, ty: &Type) -> Option<BuiltinType> {
        self.is_unlifted(ty).then(|| self.builtin(ty))?.filter(|ty| ty.is_number())
    }

    /// The same, for the type of a field as an enum holds it.
    pub fn stored_number(&self, ty: &Type) -> Option<BuiltinType> {
        match ty {
            Type::Con(id, arguments) if *id == self.hidden => self.plain_number(&arguments[0]),
            _ => None,
        }
    }

    /// An unlifted type, or a newtype of `base` around one or around a number, such as `Word8` or `Ptr a`.
    pub fn is_low_level(&self, ty: &Type) -> bool {
        let field = |ty: &Type| match self.head(ty) {
            Type::Con(id, _) if self.is_newtype(id) && is_in_base(&self.program.types[&id].origin) => {
                self.constructor_signature(ConstructorId { ty: id, index: 0 }).params.pop()
            }
            _ => None,
        };
        let mut inside = std::iter::successors(field(ty), field).take(MAX_NEWTYPES);
        self.is_unlifted(ty) || inside.any(|ty| self.builtin(&ty).is_some_and(|it| it.is_number()))
    }
}
