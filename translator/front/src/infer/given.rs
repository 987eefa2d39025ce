//! Going under a quantifier, and using one.

use super::{Hole, PathStep, Proof, Wanted};
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::types::*;
use hs_to_rust_ir::{self as ir, GivenId};
use hs_to_rust_syntax::Span;
use std::rc::Rc;

const IMPLICATION_DEPTH: usize = 1_000;

/// A scheme at some types.
pub struct Instantiated {
    pub types: Vec<Ty>,
    /// One for each class constraint.
    pub holes: Vec<Hole>,
    pub body: Ty,
}

/// A scheme with rigid variables.
pub struct Skolemized {
    pub vars: Vec<VarId>,
    pub generics: ir::Generics,
    pub body: Ty,
}

impl Checker<'_> {
    /// Enters a new scope, in which the variables are rigid and the constraints hold.
    pub(super) fn skolemize(&mut self, poly: &Poly) -> Result<Skolemized> {
        self.inference.level += 1;
        let vars = self.variables.copies(&poly.vars, self.inference.level);
        let renaming = substitution(&poly.vars, &var_types(&vars));
        let scoped = self.named_vars(&vars[..poly.scoped]);
        self.inference.type_vars.extend(scoped);
        let context = self.with_ids(poly.context.iter().map(|pred| pred.substitute(&renaming)).collect());
        self.assume(&context)?;
        Ok(Skolemized {
            generics: self.generics(&vars, &context),
            vars,
            body: poly.body.substitute(&renaming),
        })
    }

    pub(super) fn with_ids(&mut self, preds: Vec<Pred>) -> Context {
        preds.into_iter().map(|pred| (pred, self.variables.new_given(self.inference.level))).collect()
    }

    pub(super) fn assume(&mut self, context: &[(Pred, GivenId)]) -> Result<()> {
        context.iter().try_for_each(|(pred, id)| self.assume_one(pred, *id, Vec::new()))?;
        self.reveal_givens()
    }

    pub(super) fn assume_one(&mut self, pred: &Pred, id: GivenId, path: Vec<PathStep>) -> Result<()> {
        self.take_step()?;
        if path.len() > IMPLICATION_DEPTH {
            let message =
                format!("the constraints that hold here exceed the depth limit of {IMPLICATION_DEPTH}");
            return Err(Error::new(
                self.inference.span,
                message,
                "keep a constraint from implying ever larger ones",
            ));
        }
        match pred.relation {
            Relation::Equal => self.assume_equal(&pred.args[0], &pred.args[1])?,
            Relation::Coercible => Rc::make_mut(&mut self.inference.givens).coercions.push(pred.clone()),
            Relation::Class(class) => {
                self.hide_earlier(pred);
                Rc::make_mut(&mut self.inference.givens)
                    .classes
                    .push((pred.clone(), Proof::Given(id, path.clone())));
                if self.is_builtin(class, "Holds") {
                    Rc::make_mut(&mut self.inference.givens).opaque.push((
                        pred.args[0].clone(),
                        id,
                        path.clone(),
                    ));
                }
                let mut index = 0;
                for superclass in self.superclasses(class, &pred.args)? {
                    self.assume_one(&superclass, id, [&path[..], &[PathStep::Superclass(index)]].concat())?;
                    index += usize::from(superclass.as_class().is_some());
                }
            }
        }
        Ok(())
    }

    pub fn superclasses(&mut self, class: crate::names::DefId, args: &[Ty]) -> Result<Vec<Pred>> {
        let class = self.class(class)?;
        let arguments = substitution(&class.params, args);
        Ok(class.superclasses.iter().map(|pred| pred.substitute(&arguments)).collect())
    }

    pub(super) fn revisit_pending(&mut self) -> Result<()> {
        if self.inference.givens.pending.is_empty() {
            return Ok(());
        }
        let pending = std::mem::take(&mut Rc::make_mut(&mut self.inference.givens).pending);
        pending.iter().try_for_each(|(left, right)| self.assume_equal(left, right))
    }

    /// An equality that cannot hold is dropped: the code under it can never run.
    fn assume_equal(&mut self, left: &Ty, right: &Ty) -> Result<()> {
        let (left, right) = (self.normalize(left)?, self.normalize(right)?);
        if self.same_types(std::slice::from_ref(&left), std::slice::from_ref(&right))? == Fit::Yes {
            return Ok(());
        }
        let rank = |ty: &Ty| match ty.as_var() {
            Some(var) => Some((false, self.variables.var(var).level, Some(var))),
            None => self.family_arity(ty).map(|_| (true, 0, None)),
        };
        let (left, right) = if rank(&left) >= rank(&right) { (left, right) } else { (right, left) };
        if left.as_meta().is_some() || right.as_meta().is_some() {
            if self.inference.is_forced {
                return self.unify(&left, &right, self.inference.span);
            }
            let givens = Rc::make_mut(&mut self.inference.givens);
            givens.pending.push((left, right));
            givens.equality_level = self.inference.level;
            return Ok(());
        }
        if rank(&left).is_some() {
            let right = self.normalize_throughout(&right)?;
            if !contains(&right, &self.variables.zonk(&left)) {
                let givens = Rc::make_mut(&mut self.inference.givens);
                // What is known of families has to be restated in the light of this, or it could rewrite in a
                // circle.
                let restated: Vec<_> = givens
                    .equalities
                    .extract_if(.., |it| left.as_var().is_some() && it.0.as_var().is_none())
                    .collect();
                givens.equalities.push((left, right));
                givens.equality_level = self.inference.level;
                restated.iter().try_for_each(|(left, right)| self.assume_equal(left, right))?;
            }
        } else if let (Some(left_last), Some(right_last)) = (left.args.last(), right.args.last()) {
            self.assume_equal(&left.prefix(left.args.len() - 1), &right.prefix(right.args.len() - 1))?;
            self.assume_equal(left_last, right_last)?;
        }
        Ok(())
    }

    pub(super) fn instantiate(&mut self, poly: &Poly, span: Span) -> Result<Instantiated> {
        let types = poly.vars.iter().map(|_| self.new_meta()).collect();
        self.instantiate_at(poly, types, span)
    }

    pub(super) fn instantiate_at(&mut self, poly: &Poly, types: Vec<Ty>, span: Span) -> Result<Instantiated> {
        let arguments = substitution(&poly.vars, &types);
        let mut holes = Vec::new();
        for pred in &poly.context {
            holes.extend(self.want(pred.substitute(&arguments), span)?);
        }
        Ok(Instantiated { types, holes, body: poly.body.substitute(&arguments) })
    }

    /// Only a class constraint has a proof.
    pub fn want(&mut self, pred: Pred, span: Span) -> Result<Option<Hole>> {
        self.inference.span = span;
        Ok(match pred.relation {
            Relation::Equal => self.unify(&pred.args[0], &pred.args[1], span).map(|()| None)?,
            Relation::Coercible => {
                self.defer(pred);
                None
            }
            Relation::Class(_) => Some(self.defer(pred)),
        })
    }

    pub(super) fn defer(&mut self, pred: Pred) -> Hole {
        let inference = &mut self.inference;
        let (hole, span, givens, level) =
            (inference.new_hole(None), inference.span, inference.givens.clone(), inference.level);
        inference.wanted.push(Wanted { pred, hole, span, givens, level, parent: None, depth: 0 });
        hole
    }
}

fn contains(whole: &Ty, part: &Ty) -> bool {
    whole.head == part.head && whole.args.starts_with(&part.args)
        || whole.parts().any(|inner| contains(inner, part))
}
