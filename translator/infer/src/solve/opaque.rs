//! Constraints that are variables, or applications of families.
//!
//! Such a constraint `c` is stated as `Holds c`. Its proof is that of whatever `c` turns out to be, cast to
//! the class `Holds`, and it is cast back where a given turns out to be something.

use super::{PathStep, Proof, Solver};
use hs_to_rust_ir::TypeId;
use hs_to_rust_names::{DefId, DefKind, Namespace, Result};
use hs_to_rust_types::*;
use std::rc::Rc;

impl Solver<'_, '_> {
    /// What a constraint is, if that is known by now.
    pub(super) fn reveal(&self, constraint: &Ty) -> Result<Option<Pred>> {
        let constraint = self.reducer().normalize(constraint)?;
        let (Some(def), args) = (constraint.as_con(), constraint.args.clone()) else { return Ok(None) };
        let kind = self.names.kind(def);
        Ok(Some(match (kind, &args[..]) {
            (DefKind::Equality, [_, _]) => Pred { relation: Relation::Equal, args },
            (DefKind::Class(_), [_, _]) if self.names.is_builtin(def, "Coercible") => {
                Pred { relation: Relation::Coercible, args }
            }
            (DefKind::Class(_), _)
                if self.names.is_builtin(def, "HasCallStack") || self.edits.is_skipped(def) =>
            {
                self.trivial()?
            }
            (DefKind::Class(_), _) => Pred::class(def, args),
            (DefKind::BuiltinType(TypeId::Tuple(_)), []) => self.trivial()?,
            (DefKind::BuiltinType(TypeId::Tuple(_)), [first, rest @ ..]) => {
                let rest = match rest {
                    [only] => only.clone(),
                    _ => Ty::con(DefId::tuple_type(rest.len()), rest.to_vec()),
                };
                Pred::class(self.names.builtin(Namespace::Type, "BothHold")?, vec![first.clone(), rest])
            }
            _ => return Ok(None),
        }))
    }

    fn trivial(&self) -> Result<Pred> {
        Ok(Pred::class(self.names.builtin(Namespace::Type, "AlwaysHolds")?, Vec::new()))
    }

    /// Assumes what the opaque givens have turned out to be.
    pub(super) fn reveal_givens(&mut self) -> Result<()> {
        let mut index = 0;
        while let Some((constraint, id, mut path)) = self.givens.opaque.get(index).cloned() {
            let Some(pred) = self.reveal(&constraint)? else {
                index += 1;
                continue;
            };
            Rc::make_mut(&mut self.givens).opaque.remove(index);
            path.extend(pred.as_class().map(PathStep::Cast));
            self.assume_one(&pred, id, path)?;
        }
        Ok(())
    }

    pub(super) fn prove_opaque(&mut self, holds: DefId, constraint: &Ty) -> Result<Option<Proof>> {
        if let Head::Forall(poly) = &self.reducer().normalize(constraint)?.head {
            return self.prove_quantified(holds, poly).map(Some);
        }
        let (Some(pred), span) = (self.reveal(constraint)?, self.span) else { return Ok(None) };
        let hole = match self.want(pred, span)? {
            Some(hole) => hole,
            None => {
                let trivial = self.trivial()?;
                self.defer(trivial)
            }
        };
        Ok(Some(Proof::Cast(hole, holds)))
    }
}
