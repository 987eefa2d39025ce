//! Record updates.
//!
//! With `data R p = R {a :: F p, b :: Int}`, the update `r {b = 1}` is `case r of R x _ -> R x 1`. That only says that `F`
//! gives the same for the old `p` and the new. GHC lets no parameter change that a field which stays mentions.

use super::Checker;
use hs_to_rust_names::Result;
use hs_to_rust_syntax::Span;
use hs_to_rust_terms::*;
use hs_to_rust_types::*;

impl<'a> Checker<'_, 'a> {
    pub(super) fn keep_parameters(
        &mut self,
        update: &Matches<'a>,
        old: &Ty,
        new: &Ty,
        span: Span,
    ) -> Result<()> {
        let (mut data, mut kept) = (None, Vec::new());
        for pattern in update.clauses.iter().flat_map(|clause| &clause.patterns) {
            let PatternKind::Constructor(def, parts) = &pattern.kind else { continue };
            // A pattern synonym has no parameters.
            let Ok(constructor) = self.types.constructor(*def) else { continue };
            for (field, _) in
                constructor.fields.iter().zip(parts).filter(|it| !matches!(it.1.kind, PatternKind::Wildcard))
            {
                self.collect_arguments_of_families(field, &mut kept);
            }
            data = Some(constructor.data.clone());
        }
        let Some(data) = data.filter(|_| !kept.is_empty()) else { return Ok(()) };
        let before: Vec<_> = data.params.iter().map(|_| self.solver.new_meta()).collect();
        let after: Vec<_> = (data.params.iter().zip(&before))
            .map(|(param, ty)| if kept.contains(param) { ty.clone() } else { self.solver.new_meta() })
            .collect();
        self.solver.unify(old, &data.result.substitute(&substitution(&data.params, &before)), span)?;
        self.solver.unify(new, &data.result.substitute(&substitution(&data.params, &after)), span)
    }

    /// Unification keeps the other variables.
    fn collect_arguments_of_families(&self, ty: &Ty, found: &mut Vec<TyVar>) {
        let ty = self.types.expand(ty);
        match self.types.family_arity(&ty) {
            Some(_) => found.extend(Free::of([&ty]).vars),
            None => ty.parts().for_each(|part| self.collect_arguments_of_families(part, found)),
        }
    }
}
