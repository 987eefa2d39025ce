//! Which differences between two erased types the source can account for.
//!
//! The typed program keeps no proof that two types are equal. But an equality can only hide in a few
//! places, and a difference anywhere else is a fault of the translator.

use hs_to_rust_ir::Type;

use super::Types;

/// How much of a difference the source allows at some point.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Leeway {
    /// What was erased may be anything, and so may a variable, by a GADT or a constraint `a ~ b`.
    #[default]
    Nominal,
    /// In a method that is derived through a newtype, a newtype may stand for its field too.
    Representational,
}

impl Leeway {
    pub fn allows(self, types: &Types, left: &Type, right: &Type) -> bool {
        match (&*types.borrowed_head(left), &*types.borrowed_head(right)) {
            (Type::Con(left, _), Type::Con(right, _))
                if self == Leeway::Representational
                    && (types.is_newtype(*left) || types.is_newtype(*right)) =>
            {
                true
            }
            // The proof of a constraint that is a variable is the dictionary of whatever that stands for.
            (Type::Con(left, _), Type::Con(right, _))
                if [left, right].iter().all(|id| types.dictionaries.is_record(**id))
                    && [left, right].iter().any(|id| types.constructors(**id)[0].fields.is_empty()) =>
            {
                true
            }
            (Type::Con(left, lefts), Type::Con(right, rights)) => {
                left == right && lefts.iter().zip(rights).all(|(left, right)| self.allows(types, left, right))
            }
            _ => true,
        }
    }
}
