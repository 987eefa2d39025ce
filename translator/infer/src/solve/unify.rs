//! Unification.

use super::Solver;
use hs_to_rust_names::{DefId, Error, Result};
use hs_to_rust_problems::{Difference, InferenceProblem, Mismatch};
use hs_to_rust_syntax::Span;
use hs_to_rust_types::*;

/// Why two types differ.
enum Clash {
    Differ(Ty, Ty),
    Infinite(Ty, Ty),
    Escapes(TyVar),
    Other(Error),
}

impl From<Error> for Clash {
    fn from(error: Error) -> Self {
        Clash::Other(error)
    }
}

/// What keeps a meta from standing for a type.
enum Obstacle {
    Itself,
    Deeper(TyVar),
    /// One of those, within the application of a family that may yet reduce.
    WithinFamily,
}

type Unified = std::result::Result<(), Clash>;

impl Solver<'_, '_> {
    /// What cannot be decided yet is left as a wanted equality.
    pub fn unify(&mut self, expected: &Ty, actual: &Ty, span: Span) -> Result<()> {
        self.span = span;
        match self.equate(expected, actual) {
            Err(Clash::Differ(..) | Clash::Escapes(_)) if !self.givens.pending.is_empty() => {
                self.defer(Pred::equal(expected.clone(), actual.clone()));
                Ok(())
            }
            result => result.map_err(|clash| self.explain_clash(clash, expected, actual, span)),
        }
    }

    pub(super) fn mismatch(&self, expected: &Ty, actual: &Ty, span: Span) -> Error {
        self.explain_clash(Clash::Differ(expected.clone(), actual.clone()), expected, actual, span)
    }

    fn explain_clash(&self, clash: Clash, expected: &Ty, actual: &Ty, span: Span) -> Error {
        let mut printer = self.types.printer();
        let (expected, actual) = (printer.ty(expected), printer.ty(actual));
        let reason = match clash {
            Clash::Other(error) => return error,
            Clash::Infinite(meta, ty) => Mismatch::Infinite { meta: printer.ty(&meta), ty: printer.ty(&ty) },
            Clash::Escapes(var) => Mismatch::Escapes(var.name()),
            Clash::Differ(left, right) => {
                let difference =
                    match (left.as_var().or(right.as_var()), left.as_function(), right.as_function()) {
                        (Some(var), ..) => Difference::Rigid(var.name()),
                        (_, None, Some(_)) => Difference::FoundFunction,
                        (_, Some(_), None) => Difference::ExpectedFunction,
                        _ => Difference::Other,
                    };
                let parts = match (left.as_con(), right.as_con()) {
                    (Some(first), Some(second))
                        if first != second && self.names.name(first) == self.names.name(second) =>
                    {
                        Some((self.names.qualified_name(first), self.names.qualified_name(second)))
                    }
                    _ => Some((printer.ty(&left), printer.ty(&right)))
                        .filter(|it| it.0 != expected || it.1 != actual),
                };
                Mismatch::Differ { parts, difference }
            }
        };
        Error::new(span, InferenceProblem::Mismatch { expected, actual, reason })
    }

    fn equate(&mut self, left: &Ty, right: &Ty) -> Unified {
        self.reducer().take_step()?;
        let (left, right) = (left.resolve(), right.resolve());
        if left.is(&right) || left.head == right.head && left.args.is_empty() && right.args.is_empty() {
            return Ok(());
        }
        // Synonyms are left as they are here, so that inferred types read like written ones.
        if left.as_meta().is_some() || right.as_meta().is_some() {
            return self.equate_meta(&left, &right);
        }
        let (left, right) = (self.reducer().normalize(&left)?, self.reducer().normalize(&right)?);
        if left.as_meta().is_some() || right.as_meta().is_some() {
            return self.equate(&left, &right);
        }
        let arities = (self.types.family_arity(&left), self.types.family_arity(&right));
        if arities.0 == Some(left.args.len()) || arities.1 == Some(right.args.len()) {
            if self.reducer().same_types(std::slice::from_ref(&left), std::slice::from_ref(&right))?
                != Fit::Yes
            {
                let sides = [(&left, &right), (&right, &left)];
                for (family, other) in if self.is_forced { &sides[..] } else { &[] } {
                    for (actual, implied) in self.reducer().arguments_implied_by_result(family, other)? {
                        self.equate(&actual, &implied)?;
                    }
                }
                self.defer(Pred::equal(left, right));
            }
            return Ok(());
        }
        let is_open = |ty: &Ty, arity: Option<usize>| arity.is_some() || matches!(ty.head, Head::Meta(_));
        match (&left.head, &right.head) {
            _ if is_open(&left, arities.0) || is_open(&right, arities.1) => {
                let (Some(left_last), Some(right_last)) = (left.args.last(), right.args.last()) else {
                    return Err(Clash::Differ(left, right));
                };
                self.equate(&left.prefix(left.args.len() - 1), &right.prefix(right.args.len() - 1))?;
                self.equate(left_last, right_last)
            }
            (Head::Forall(first), Head::Forall(second)) if self.same_shape(first, second) => {
                self.equate_polys(first, second)
            }
            (first, second) if first == second && left.args.len() == right.args.len() => {
                left.args.iter().zip(&right.args).try_for_each(|(left, right)| self.equate(left, right))
            }
            _ => Err(Clash::Differ(left, right)),
        }
    }

    fn equate_polys(&mut self, left: &Poly, right: &Poly) -> Unified {
        // No meta is this deep, so none can come to stand for them.
        let common = var_types(&self.types.supply().copies(&left.vars, Level::MAX));
        let (left_renaming, right_renaming) =
            (substitution(&left.vars, &common), substitution(&right.vars, &common));
        let mut pairs = Vec::new();
        for (left, right) in left.context.iter().zip(&right.context) {
            match (left.as_class(), right.as_class()) {
                (Some(first), Some(second)) if first != second => {
                    pairs.push((self.as_type(first, &left.args), self.as_type(second, &right.args)))
                }
                _ => pairs.extend(left.args.iter().cloned().zip(right.args.iter().cloned())),
            }
        }
        pairs.push((left.body.clone(), right.body.clone()));
        pairs.iter().try_for_each(|(left, right)| {
            self.equate(&left.substitute(&left_renaming), &right.substitute(&right_renaming))
        })
    }

    /// A constraint that is a variable may be that of any class.
    fn same_shape(&self, left: &Poly, right: &Poly) -> bool {
        let are_alike = |(left, right): (&Pred, &Pred)| match (left.as_class(), right.as_class()) {
            (Some(left), Some(right)) if left != right => {
                [left, right].iter().any(|it| self.names.is_builtin(*it, "Holds"))
            }
            _ => left.relation == right.relation,
        };
        left.vars.len() == right.vars.len()
            && left.context.len() == right.context.len()
            && left.context.iter().zip(&right.context).all(are_alike)
    }

    fn as_type(&self, class: DefId, args: &[Ty]) -> Ty {
        if self.names.is_builtin(class, "Holds") { args[0].clone() } else { Ty::con(class, args.to_vec()) }
    }

    fn equate_meta(&mut self, left: &Ty, right: &Ty) -> Unified {
        let depth = |ty: &Ty| ty.as_meta().map(|meta| (meta.level(), meta.id()));
        let (target, ty) = if depth(left) >= depth(right) { (left, right) } else { (right, left) };
        let Some(meta) = target.as_meta() else { return Ok(()) };
        let level = meta.level();
        if level < self.givens.equality_level && !self.is_forced {
            self.defer(Pred::equal(left.clone(), right.clone()));
            return Ok(());
        }
        let mut ty = ty.clone();
        if self.obstacle(meta, level, &ty, &mut Vec::new(), &mut { TYPE_SIZE })?.is_some() {
            // The obstacle may lie in an argument that a synonym ignores, or be known to equal something
            // else.
            ty = self.reducer().normalize_throughout(&ty)?;
            if ty.as_meta().is_some() {
                return self.equate(target, &ty);
            }
            match self.obstacle(meta, level, &ty, &mut Vec::new(), &mut { TYPE_SIZE })? {
                Some(Obstacle::Itself) => return Err(Clash::Infinite(target.clone(), ty)),
                Some(Obstacle::Deeper(var)) => return Err(Clash::Escapes(var)),
                Some(Obstacle::WithinFamily) => {
                    let mut named = Vec::new();
                    let flat = self.name_families(&ty.zonk(), target, &mut named);
                    if flat.as_meta().is_none()
                        && self.obstacle(meta, level, &flat, &mut Vec::new(), &mut { TYPE_SIZE })?.is_none()
                    {
                        meta.solve(flat);
                        self.progress += 1;
                        for (family, name) in named {
                            self.defer(Pred::equal(family, name));
                        }
                        return Ok(());
                    }
                    self.defer(Pred::equal(left.clone(), right.clone()));
                    return Ok(());
                }
                None => {}
            }
        }
        meta.solve(ty);
        self.progress += 1;
        Ok(())
    }

    /// On the way, it brings the metas of the type out to `level`.
    fn obstacle(
        &self,
        meta: &Meta,
        level: Level,
        ty: &Ty,
        bound: &mut Vec<TyVar>,
        budget: &mut usize,
    ) -> Result<Option<Obstacle>> {
        *budget = budget.checked_sub(1).ok_or_else(|| self.reducer().too_large())?;
        let ty = ty.resolve();
        match &ty.head {
            Head::Meta(other) if other == meta => return Ok(Some(Obstacle::Itself)),
            Head::Meta(other) => other.raise(level),
            Head::Var(var) if var.level() > level && !bound.contains(var) => {
                return Ok(Some(Obstacle::Deeper(var.clone())));
            }
            Head::Forall(poly) => bound.extend(poly.vars.iter().cloned()),
            _ => {}
        }
        for part in ty.parts() {
            if let Some(obstacle) = self.obstacle(meta, level, part, bound, budget)? {
                return Ok(Some(if self.types.family_arity(&ty).is_some() {
                    Obstacle::WithinFamily
                } else {
                    obstacle
                }));
            }
        }
        Ok(None)
    }

    /// The parameter and result of what must be a function type.
    pub fn split_function(&mut self, ty: &Ty, span: Span, is_expected: bool) -> Result<(Ty, Ty)> {
        if let Some((parameter, result)) = self.reducer().normalize(ty)?.as_function() {
            return Ok((parameter.clone(), result.clone()));
        }
        let (parameter, result) = (self.new_meta(), self.new_meta());
        let function = Ty::function(parameter.clone(), result.clone());
        if is_expected {
            self.unify(ty, &function, span)?
        } else {
            self.unify(&function, ty, span)?
        }
        Ok((parameter, result))
    }
}
