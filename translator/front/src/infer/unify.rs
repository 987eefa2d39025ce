//! Unification.

use super::TYPE_SIZE;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::types::*;
use hs_to_rust_syntax::{Diagnostic, Span};

/// Why two types differ.
enum Clash {
    Differ(Ty, Ty),
    Infinite(Ty, Ty),
    Escapes(VarId),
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
    Deeper(VarId),
    /// One of those, within the application of a family that may yet reduce.
    WithinFamily,
}

type Unified = std::result::Result<(), Clash>;

impl Checker<'_> {
    /// What cannot be decided yet is left as a wanted equality.
    pub(super) fn unify(&mut self, expected: &Ty, actual: &Ty, span: Span) -> Result<()> {
        self.inference.span = span;
        match self.equate(expected, actual) {
            Err(Clash::Differ(..) | Clash::Escapes(_)) if !self.inference.givens.pending.is_empty() => {
                self.defer(Pred::equal(expected.clone(), actual.clone()));
                Ok(())
            }
            result => result.map_err(|clash| self.explain_clash(clash, expected, actual)),
        }
    }

    pub(super) fn mismatch(&self, expected: &Ty, actual: &Ty) -> Error {
        self.explain_clash(Clash::Differ(expected.clone(), actual.clone()), expected, actual)
    }

    fn explain_clash(&self, clash: Clash, expected: &Ty, actual: &Ty) -> Error {
        let mut printer = self.printer();
        let (expected_text, actual_text) = (printer.ty(expected), printer.ty(actual));
        let message = format!("the types do not match: expected `{expected_text}`, found `{actual_text}`");
        let diagnostic = Diagnostic::error(self.inference.span, message);
        match clash {
            Clash::Other(error) => error,
            Clash::Infinite(meta, ty) => {
                let note = format!(
                    "`{}` would have to be `{}`, an infinite type",
                    printer.ty(&meta),
                    printer.ty(&ty)
                );
                diagnostic.with_note(note).with_hint("look for a missing or surplus argument").into()
            }
            Clash::Escapes(var) => {
                let note =
                    format!("the type variable `{}` would escape its scope", self.variables.var(var).name);
                let hint = "keep it within the pattern or signature that brings it in";
                diagnostic.with_note(note).with_hint(hint).into()
            }
            Clash::Differ(left, right) => {
                let (left_text, right_text) = (printer.ty(&left), printer.ty(&right));
                let hint = match (left.as_var().or(right.as_var()), left.as_function(), right.as_function()) {
                    (Some(var), ..) => {
                        format!(
                            "`{}` is rigid: it stands for any type that a caller picks",
                            self.variables.var(var).name
                        )
                    }
                    (_, None, Some(_)) => "a function here may lack an argument".to_owned(),
                    (_, Some(_), None) => "there may be an argument or a parameter too many".to_owned(),
                    _ => "change the expression, or the signature that demands this type".to_owned(),
                };
                let diagnostic = diagnostic.with_hint(hint);
                match (left.as_con(), right.as_con()) {
                    (Some(first), Some(second))
                        if first != second && self.defs[first].name == self.defs[second].name =>
                    {
                        diagnostic.with_note(format!(
                            "`{}` is not `{}`",
                            self.qualified_name(first),
                            self.qualified_name(second)
                        ))
                    }
                    _ if left_text == expected_text && right_text == actual_text => diagnostic,
                    _ => diagnostic.with_note(format!("`{left_text}` is not `{right_text}`")),
                }
                .into()
            }
        }
    }

    fn equate(&mut self, left: &Ty, right: &Ty) -> Unified {
        self.take_step()?;
        let (left, right) = (self.variables.resolve(left), self.variables.resolve(right));
        if left.is(&right) || left.head == right.head && left.args.is_empty() && right.args.is_empty() {
            return Ok(());
        }
        // Synonyms are left as they are here, so that inferred types read like written ones.
        if left.as_meta().is_some() || right.as_meta().is_some() {
            return self.equate_meta(&left, &right);
        }
        let (left, right) = (self.normalize(&left)?, self.normalize(&right)?);
        if left.as_meta().is_some() || right.as_meta().is_some() {
            return self.equate(&left, &right);
        }
        let arities = (self.family_arity(&left), self.family_arity(&right));
        if arities.0 == Some(left.args.len()) || arities.1 == Some(right.args.len()) {
            if self.same_types(std::slice::from_ref(&left), std::slice::from_ref(&right))? != Fit::Yes {
                for (family, other) in [(&left, &right), (&right, &left)] {
                    for (actual, implied) in self.arguments_implied_by_result(family, other)? {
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
            (Head::Forall(first), Head::Forall(second)) if same_shape(first, second) => {
                self.equate_polys(first, second)
            }
            (first, second) if first == second && left.args.len() == right.args.len() => {
                left.args.iter().zip(&right.args).try_for_each(|(left, right)| self.equate(left, right))
            }
            _ => Err(Clash::Differ(left, right)),
        }
    }

    fn equate_polys(&mut self, left: &Poly, right: &Poly) -> Unified {
        let common = var_types(&self.variables.copies(&left.vars, Level::MAX));
        let (left_renaming, right_renaming) =
            (substitution(&left.vars, &common), substitution(&right.vars, &common));
        let parts = |poly: &Poly| -> Vec<Ty> {
            poly.context.iter().flat_map(|pred| &pred.args).chain([&poly.body]).cloned().collect()
        };
        let mut pairs = parts(left).into_iter().zip(parts(right));
        pairs.try_for_each(|(left, right)| {
            self.equate(&left.substitute(&left_renaming), &right.substitute(&right_renaming))
        })
    }

    fn equate_meta(&mut self, left: &Ty, right: &Ty) -> Unified {
        let level = |ty: &Ty| ty.as_meta().map(|meta| (self.variables.meta(meta).level, meta));
        let (target, ty) = if level(left) >= level(right) { (left, right) } else { (right, left) };
        let Some((level, meta)) = level(target) else { return Ok(()) };
        if level < self.inference.givens.equality_level && !self.inference.is_forced {
            self.defer(Pred::equal(left.clone(), right.clone()));
            return Ok(());
        }
        let mut ty = ty.clone();
        if self.obstacle(meta, level, &ty, &mut Vec::new(), &mut { TYPE_SIZE })?.is_some() {
            // The obstacle may lie in an argument that a synonym ignores, or be known to equal something
            // else.
            ty = self.normalize_throughout(&ty)?;
            if ty.as_meta().is_some() {
                return self.equate(target, &ty);
            }
            match self.obstacle(meta, level, &ty, &mut Vec::new(), &mut { TYPE_SIZE })? {
                Some(Obstacle::Itself) => return Err(Clash::Infinite(target.clone(), ty)),
                Some(Obstacle::Deeper(var)) => return Err(Clash::Escapes(var)),
                Some(Obstacle::WithinFamily) => {
                    self.defer(Pred::equal(left.clone(), right.clone()));
                    return Ok(());
                }
                None => {}
            }
        }
        self.variables.meta_mut(meta).solution = Some(ty);
        self.inference.progress += 1;
        Ok(())
    }

    /// On the way, it brings the metas of the type out to `level`.
    fn obstacle(
        &mut self,
        meta: MetaId,
        level: Level,
        ty: &Ty,
        bound: &mut Vec<VarId>,
        budget: &mut usize,
    ) -> Result<Option<Obstacle>> {
        *budget = budget.checked_sub(1).ok_or_else(|| self.too_large())?;
        let ty = self.variables.resolve(ty);
        match &ty.head {
            &Head::Meta(other) if other == meta => return Ok(Some(Obstacle::Itself)),
            &Head::Meta(other) => self.variables.raise(other, level),
            &Head::Var(var) if self.variables.var(var).level > level && !bound.contains(&var) => {
                return Ok(Some(Obstacle::Deeper(var)));
            }
            Head::Forall(poly) => bound.extend(&poly.vars),
            _ => {}
        }
        for part in ty.parts() {
            if let Some(obstacle) = self.obstacle(meta, level, part, bound, budget)? {
                return Ok(Some(if self.family_arity(&ty).is_some() {
                    Obstacle::WithinFamily
                } else {
                    obstacle
                }));
            }
        }
        Ok(None)
    }

    pub fn normalize_throughout(&mut self, ty: &Ty) -> Result<Ty> {
        self.take_step()?;
        let ty = self.normalize(ty)?;
        let args = ty.args.iter().map(|arg| self.normalize_throughout(arg)).collect::<Result<_>>()?;
        Ok(Ty::new(ty.head.clone(), args))
    }

    /// The parameter and result of what must be a function type.
    pub(super) fn split_function(&mut self, ty: &Ty, span: Span, is_expected: bool) -> Result<(Ty, Ty)> {
        if let Some((parameter, result)) = self.normalize(ty)?.as_function() {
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

fn same_shape(left: &Poly, right: &Poly) -> bool {
    left.vars.len() == right.vars.len()
        && left.context.iter().map(|pred| pred.relation).eq(right.context.iter().map(|pred| pred.relation))
}
