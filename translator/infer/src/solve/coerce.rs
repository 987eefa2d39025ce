//! `Coercible`.

use super::Solver;
use hs_to_rust_names::Result;
use hs_to_rust_types::*;

impl Solver<'_, '_> {
    /// Roles are not checked: every type parameter counts as representational.
    pub(super) fn coercible(&mut self, left: &Ty, right: &Ty) -> Result<bool> {
        let pair = [self.reducer().normalize(left)?, self.reducer().normalize(right)?];
        let [left, right] = &pair;
        if self.reducer().same_types(&pair[..1], &pair[1..])? == Fit::Yes {
            return Ok(true);
        }
        for given in &self.givens.clone().coercions {
            let flipped = [right.clone(), left.clone()];
            if self
                .reducer()
                .same_types(&given.args, &pair)?
                .min(self.reducer().same_types(&given.args, &flipped)?)
                == Fit::Yes
            {
                return Ok(true);
            }
        }
        let is_open = pair.iter().any(|ty| matches!(ty.head, Head::Meta(_)));
        let parts = if is_open && !self.is_forced {
            return Ok(false);
        } else if is_open {
            return self.unify(left, right, self.span).map(|()| true);
        } else if left.head == right.head
            && left.args.len() == right.args.len()
            && !self.should_unwrap(left)?
        {
            left.args.iter().cloned().zip(right.args.iter().cloned()).collect()
        } else if let Some(inner) = self.reducer().representation(left)? {
            vec![(inner, right.clone())]
        } else if let Some(inner) = self.reducer().representation(right)? {
            vec![(left.clone(), inner)]
        } else if let (Head::Forall(first), Head::Forall(second)) = (&left.head, &right.head) {
            let renaming = substitution(&second.vars, &var_types(&first.vars));
            vec![(first.body.clone(), second.body.substitute(&renaming))]
        } else {
            return Ok(false);
        };
        for (left, right) in parts {
            self.defer(Pred { relation: Relation::Coercible, args: vec![left, right] });
        }
        Ok(true)
    }

    /// Unwrapping finds phantom parameters, but would never end on a recursive newtype.
    fn should_unwrap(&self, ty: &Ty) -> Result<bool> {
        fn mentions(ty: &Ty, head: &Head) -> bool {
            ty.head == *head || ty.parts().any(|part| mentions(part, head))
        }
        let Some(def) =
            ty.as_con().filter(|_| self.reducer().representation(ty).is_ok_and(|it| it.is_some()))
        else {
            return Ok(false);
        };
        let general = self.types.data(def)?.result.clone();
        Ok(self.reducer().representation(&general)?.is_none_or(|inner| !mentions(&inner, &ty.head)))
    }
}
