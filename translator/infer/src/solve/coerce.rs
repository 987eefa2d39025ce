//! `Coercible`.

use super::Solver;
use hs_to_rust_names::Result;
use hs_to_rust_types::*;

impl Solver<'_, '_> {
    /// Roles are not checked: every type parameter that is no phantom counts as representational.
    pub(super) fn coercible(&mut self, left: &Ty, right: &Ty) -> Result<bool> {
        let pair = [self.reducer().normalize(left)?, self.reducer().normalize(right)?];
        let [left, right] = &pair;
        if self.reducer().same_types(&pair[..1], &pair[1..])? == Fit::Yes {
            return Ok(true);
        }
        if self.is_given_coercion(left, right)? {
            return Ok(true);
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
            let matters =
                |index: usize| left.as_con().is_none_or(|def| !self.types.has_phantom_at(def, index));
            let pairs = left.args.iter().cloned().zip(right.args.iter().cloned()).enumerate();
            pairs.filter(|(index, _)| matters(*index)).map(|(_, pair)| pair).collect()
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

    /// `Coercible f g` also gives `Coercible (f a) (g a)`.
    fn is_given_coercion(&self, left: &Ty, right: &Ty) -> Result<bool> {
        let are_same =
            |left: &[Ty], right: &[Ty]| self.reducer().same_types(left, right).map(|fit| fit == Fit::Yes);
        for given in &self.givens.coercions {
            if are_same(&given.args, &[left.clone(), right.clone()])?
                || are_same(&given.args, &[right.clone(), left.clone()])?
            {
                return Ok(true);
            }
        }
        let function = |ty: &Ty| {
            let kept = ty.args.len().checked_sub(1)?;
            (kept >= self.types.family_arity(ty).unwrap_or(0))
                .then(|| (ty.prefix(kept), ty.args[kept].clone()))
        };
        match (function(left), function(right)) {
            (Some(left), Some(right)) if !self.givens.coercions.is_empty() => {
                Ok(are_same(&[left.1], &[right.1])? && self.is_given_coercion(&left.0, &right.0)?)
            }
            _ => Ok(false),
        }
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
