//! Going under a quantifier, and using one.

use super::{Hole, PathStep, Proof, Quantified, Solver, Wanted};
use hs_to_rust_ir::GivenId;
use hs_to_rust_names::{Error, Result};
use hs_to_rust_problems::Limit;
use hs_to_rust_syntax::Span;
use hs_to_rust_types::*;
use std::rc::Rc;

const IMPLICATION_DEPTH: usize = 1_000;

/// A scheme at some types.
pub struct Instantiated {
    pub types: Vec<Ty>,
    /// One for each class constraint.
    pub holes: Vec<Hole>,
    pub visible: Visible,
    pub body: Ty,
}

/// A scheme with rigid variables.
pub struct Skolemized {
    pub quantified: Quantified,
    pub body: Ty,
}

impl Solver<'_, '_> {
    /// Enters a new scope, in which the variables are rigid and the constraints hold.
    pub fn skolemize(&mut self, poly: &Poly) -> Result<Skolemized> {
        let mut renaming = Substitution::new();
        let quantified = self.enter(&poly.vars, &poly.context, &mut renaming)?;
        Ok(Skolemized { quantified, body: poly.body.substitute(&renaming) })
    }

    /// The same for the parts of a quantifier. It adds the rigid variables to `renaming`.
    pub fn enter(
        &mut self,
        vars: &[TyVar],
        context: &[Pred],
        renaming: &mut Substitution,
    ) -> Result<Quantified> {
        self.level += 1;
        let rigid = self.types.supply().copies(vars, self.level);
        renaming.extend(substitution(vars, &var_types(&rigid)));
        let context = self.with_ids(context.iter().map(|pred| pred.substitute(renaming)));
        self.assume(&context)?;
        Ok(Quantified { vars: rigid, context })
    }

    pub(super) fn with_ids(&mut self, preds: impl IntoIterator<Item = Pred>) -> Context {
        let context = self.types.with_ids(preds);
        self.given_levels.extend(context.iter().map(|given| (given.1, self.level)));
        context
    }

    pub fn assume(&mut self, context: &[(Pred, GivenId)]) -> Result<()> {
        context.iter().try_for_each(|(pred, id)| self.assume_one(pred, *id, Vec::new()))?;
        self.reveal_givens()
    }

    pub(super) fn assume_one(&mut self, pred: &Pred, id: GivenId, path: Vec<PathStep>) -> Result<()> {
        self.reducer().take_step()?;
        if path.len() > IMPLICATION_DEPTH {
            return Err(Error::new(self.span, Limit::Implications(IMPLICATION_DEPTH)));
        }
        match pred.relation {
            Relation::Equal => self.assume_equal(&pred.args[0], &pred.args[1])?,
            Relation::Coercible => Rc::make_mut(&mut self.givens).coercions.push(pred.clone()),
            Relation::Class(class) => {
                self.hide_earlier(pred);
                Rc::make_mut(&mut self.givens).classes.push((pred.clone(), Proof::Given(id, path.clone())));
                if self.names.is_builtin(class, "Holds") {
                    Rc::make_mut(&mut self.givens).opaque.push((pred.args[0].clone(), id, path.clone()));
                }
                if self.types.may_recur(class) && self.rounds(pred, id, &path) > SUPERCLASS_ROUNDS {
                    return Ok(());
                }
                let mut index = 0;
                for superclass in self.types.superclasses(class, &pred.args)? {
                    self.assume_one(&superclass, id, [&path[..], &[PathStep::Superclass(index)]].concat())?;
                    index += usize::from(superclass.as_class().is_some());
                }
            }
        }
        Ok(())
    }

    /// How many constraints of the same class are on the way from a given to this one.
    fn rounds(&self, pred: &Pred, id: GivenId, path: &[PathStep]) -> usize {
        let is_on_way = |proof: &Proof| matches!(proof, Proof::Given(given, way) if *given == id && path.starts_with(way));
        self.givens.classes.iter().filter(|it| it.0.relation == pred.relation && is_on_way(&it.1)).count()
    }

    pub(super) fn revisit_pending(&mut self) -> Result<()> {
        if self.givens.pending.is_empty() {
            return Ok(());
        }
        let pending = std::mem::take(&mut Rc::make_mut(&mut self.givens).pending);
        pending.iter().try_for_each(|(left, right)| self.assume_equal(left, right))
    }

    /// An equality that cannot hold is dropped: the code under it can never run.
    fn assume_equal(&mut self, left: &Ty, right: &Ty) -> Result<()> {
        let (left, right) = (self.reducer().normalize(left)?, self.reducer().normalize(right)?);
        if self.reducer().same_types(std::slice::from_ref(&left), std::slice::from_ref(&right))? == Fit::Yes {
            return Ok(());
        }
        let rank = |ty: &Ty| match ty.as_var() {
            Some(var) => Some((false, var.level(), Some(var.id()))),
            None => (self.types.family_arity(ty) == Some(ty.args.len())).then_some((true, 0, None)),
        };
        let (left, right) = if rank(&left) >= rank(&right) { (left, right) } else { (right, left) };
        if left.as_meta().is_some() || right.as_meta().is_some() {
            if self.is_forced {
                return self.unify(&left, &right, self.span);
            }
            let givens = Rc::make_mut(&mut self.givens);
            givens.pending.push((left, right));
            givens.equality_level = self.level;
            return Ok(());
        }
        if rank(&left).is_some() {
            let (left, mut named) = (self.reducer().normalize_throughout(&left)?.zonk(), Vec::new());
            let right = self.name_families(&self.reducer().normalize_throughout(&right)?, &left, &mut named);
            if !contains(&right, &left) {
                let givens = Rc::make_mut(&mut self.givens);
                // What is known of families has to be restated in the light of this, or it could rewrite in a
                // circle.
                let restated: Vec<_> = givens
                    .equalities
                    .extract_if(.., |it| left.as_var().is_some() && it.0.as_var().is_none())
                    .collect();
                givens.equalities.push((left, right));
                givens.equality_level = self.level;
                restated.iter().chain(&named).try_for_each(|(left, right)| self.assume_equal(left, right))?;
            }
        } else if let (Some(left_last), Some(right_last)) = (left.args.last(), right.args.last()) {
            self.assume_equal(&left.prefix(left.args.len() - 1), &right.prefix(right.args.len() - 1))?;
            self.assume_equal(left_last, right_last)?;
        }
        Ok(())
    }

    /// Puts a new variable for each application of a family to `var`, which may be a meta or such an application. `ys ~ (Head ys : Tail ys)`
    /// would rewrite for ever, but `ys ~ (y : zs)`, `Head ys ~ y` and `Tail ys ~ zs` say the same.
    pub(super) fn name_families(&self, ty: &Ty, var: &Ty, named: &mut Vec<(Ty, Ty)>) -> Ty {
        let is_itself = ty.head == var.head && ty.args.starts_with(&var.args);
        if !contains(ty, var) || is_itself && self.types.family_arity(var).is_some() {
            return ty.clone();
        }
        // The arguments beyond a family's own stay: `b ~ F b Int` says that `b` is some `f Int`.
        let arity = self.types.family_arity(ty).map(|arity| arity.min(ty.args.len()));
        let rest =
            ty.args[arity.unwrap_or(0)..].iter().map(|arg| self.name_families(arg, var, named)).collect();
        let Some(arity) = arity else { return Ty::new(ty.head.clone(), rest) };
        let name = match var.as_meta() {
            Some(meta) => self.types.supply().new_meta(meta.level()),
            None => Ty::var(&self.types.supply().new_var(letter(named.len()), self.level)),
        };
        named.push((ty.prefix(arity), name.clone()));
        name.apply(&rest)
    }

    pub fn instantiate(&mut self, poly: &Poly, span: Span) -> Result<Instantiated> {
        let types = poly.vars.iter().map(|_| self.new_meta()).collect();
        self.instantiate_at(poly, types, span)
    }

    pub fn instantiate_at(&mut self, poly: &Poly, types: Vec<Ty>, span: Span) -> Result<Instantiated> {
        let arguments = substitution(&poly.vars, &types);
        let mut holes = Vec::new();
        for pred in &poly.context {
            holes.extend(self.want(pred.substitute(&arguments), span)?);
        }
        Ok(Instantiated {
            types,
            holes,
            visible: poly.visible.clone(),
            body: poly.body.substitute(&arguments),
        })
    }

    /// Only a class constraint has a proof.
    pub fn want(&mut self, pred: Pred, span: Span) -> Result<Option<Hole>> {
        self.span = span;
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
        let (hole, span, givens, level) =
            (self.proofs.new_hole(), self.span, self.givens.clone(), self.level);
        self.wanted.push(Wanted { pred, hole, span, givens, level, parent: None, depth: 0 });
        hole
    }
}

fn contains(whole: &Ty, part: &Ty) -> bool {
    whole.head == part.head && whole.args.starts_with(&part.args)
        || whole.parts().any(|inner| contains(inner, part))
}
