//! What a trait bound brings with it.

use hs_to_rust_ir::{Class, Constraint, Type};

use super::Types;

impl Types<'_> {
    /// rustc infers only the superclasses that are on `Self`, so the others are written out.
    pub fn with_implied_bounds(&self, bounds: &[Constraint]) -> Vec<Constraint> {
        self.ancestry(bounds, false)
    }

    /// All that rustc assumes under these bounds.
    pub fn with_all_superclasses(&self, bounds: &[Constraint]) -> Vec<Constraint> {
        self.ancestry(bounds, true)
    }

    fn ancestry(&self, bounds: &[Constraint], with_supertraits: bool) -> Vec<Constraint> {
        let mut found: Vec<Constraint> = Vec::new();
        let mut waiting: Vec<(Constraint, bool)> =
            bounds.iter().rev().map(|bound| (bound.clone(), true)).collect();
        while let Some((bound, is_wanted)) = waiting.pop() {
            let class = &self.program.classes[&bound.class];
            let wanted =
                class.superclasses.iter().map(|each| with_supertraits || !is_supertrait(class, each));
            waiting.extend(self.superclasses(&bound).into_iter().zip(wanted));
            if is_wanted && !found.contains(&bound) {
                found.push(bound);
            }
        }
        found
    }
}

pub fn is_supertrait(class: &Class, superclass: &Constraint) -> bool {
    matches!(superclass.types.last(), Some(Type::Var(var, arguments)) if arguments.is_empty() && class.params.last() == Some(var))
}
