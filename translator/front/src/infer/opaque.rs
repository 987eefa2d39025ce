//! Constraints that are variables, or applications of families.
//!
//! Such a constraint `c` is stated as `Holds c`. Its proof is that of whatever `c` turns out to be, cast to
//! the class `Holds`, and it is cast back where a given turns out to be something.

use super::{PathStep, Proof};
use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, DefKind, Namespace};
use crate::types::*;
use hs_to_rust_ir::TypeId;
use std::rc::Rc;

impl Checker<'_> {
    /// What a constraint is, if that is known by now.
    fn reveal(&mut self, constraint: &Ty) -> Result<Option<Pred>> {
        let constraint = self.normalize(constraint)?;
        let (Some(def), args) = (constraint.as_con(), constraint.args.clone()) else { return Ok(None) };
        let kind = self.defs[def].kind;
        Ok(Some(match (kind, &args[..]) {
            (DefKind::Equality, [_, _]) => Pred { relation: Relation::Equal, args },
            (DefKind::Class(_), [_, _]) if self.is_builtin(def, "Coercible") => {
                Pred { relation: Relation::Coercible, args }
            }
            (DefKind::Class(_), _) if self.is_builtin(def, "HasCallStack") || self.is_skipped(def) => {
                self.trivial()?
            }
            (DefKind::Class(_), _) => Pred::class(def, args),
            (DefKind::BuiltinType(TypeId::Tuple(_)), []) => self.trivial()?,
            (DefKind::BuiltinType(TypeId::Tuple(_)), [first, rest @ ..]) => {
                let rest = match rest {
                    [only] => only.clone(),
                    _ => Ty::con(DefId::tuple_type(rest.len()), rest.to_vec()),
                };
                Pred::class(self.builtin(Namespace::Type, "BothHold")?, vec![first.clone(), rest])
            }
            _ => return Ok(None),
        }))
    }

    fn trivial(&mut self) -> Result<Pred> {
        Ok(Pred::class(self.builtin(Namespace::Type, "AlwaysHolds")?, Vec::new()))
    }

    /// Assumes what the opaque givens have turned out to be.
    pub(super) fn reveal_givens(&mut self) -> Result<()> {
        let mut index = 0;
        while let Some((constraint, id, mut path)) = self.inference.givens.opaque.get(index).cloned() {
            let Some(pred) = self.reveal(&constraint)? else {
                index += 1;
                continue;
            };
            Rc::make_mut(&mut self.inference.givens).opaque.remove(index);
            path.extend(pred.as_class().map(PathStep::Cast));
            self.assume_one(&pred, id, path)?;
        }
        Ok(())
    }

    pub(super) fn prove_opaque(&mut self, holds: DefId, constraint: &Ty) -> Result<Option<Proof>> {
        let (Some(pred), span) = (self.reveal(constraint)?, self.inference.span) else { return Ok(None) };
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
