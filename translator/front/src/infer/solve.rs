//! Solves wanted constraints from givens and instances.

use super::{Proof, Wanted};
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::DefId;
use crate::types::*;
use hs_to_rust_syntax::Diagnostic;
use hs_to_rust_syntax::ast::Overlap;
use std::collections::VecDeque;
use std::rc::Rc;

const SEARCH_DEPTH: usize = 200;
/// Stands for the head of a rigid variable, which only a variable in an instance can match.
const RIGID: DefId = DefId::EQUALITY;

pub struct Candidate {
    pub def: DefId,
    pub head: Rc<InstanceHead>,
    pub found: Substitution,
}

impl Checker<'_> {
    /// Solves what it can, and returns the rest.
    pub fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Result<Vec<Wanted>> {
        let (outer, others) = (self.inference.outer(), std::mem::take(&mut self.inference.wanted));
        while !wanted.is_empty() {
            let progress = self.inference.progress;
            let mut queue = VecDeque::from(std::mem::take(&mut wanted));
            while let Some(next) = queue.pop_front() {
                self.go_to(&next);
                self.revisit_pending()?;
                self.reveal_givens()?;
                let is_solved = self.attempt(&next)?;
                let next = Rc::new(next);
                for mut arisen in std::mem::take(&mut self.inference.wanted) {
                    if arisen.pred.relation != Relation::Equal {
                        (arisen.depth, arisen.parent) = (next.depth + 1, Some(next.clone()));
                        queue.push_front(arisen);
                    } else if is_solved {
                        // An undecided improvement is dropped; it is found again while its constraint stays.
                        wanted.push(arisen);
                    }
                }
                wanted.extend((!is_solved).then(|| Rc::unwrap_or_clone(next)));
            }
            self.improve_pairs(&wanted)?;
            self.inference.wanted.clear();
            if self.inference.progress == progress {
                break;
            }
        }
        self.inference.restore(outer);
        self.inference.wanted = others;
        Ok(wanted)
    }

    pub(super) fn go_to(&mut self, wanted: &Wanted) {
        let inference = &mut self.inference;
        (inference.span, inference.level, inference.givens) =
            (wanted.span, wanted.level, wanted.givens.clone());
    }

    fn attempt(&mut self, wanted: &Wanted) -> Result<bool> {
        let args = &wanted.pred.args;
        if wanted.depth > SEARCH_DEPTH {
            let first =
                std::iter::successors(Some(wanted), |it| it.parent.as_deref()).last().unwrap_or(wanted);
            let message = format!(
                "the search for `{}` exceeds the depth limit of {SEARCH_DEPTH}",
                self.printer().pred(&first.pred)
            );
            return Err(Error::new(
                wanted.span,
                message,
                "make the context of each instance smaller than its head",
            ));
        }
        let class = match wanted.pred.relation {
            Relation::Equal => return self.unify(&args[0], &args[1], wanted.span).map(|()| true),
            Relation::Coercible => return self.coercible(&args[0], &args[1]),
            Relation::Class(class) => class,
        };
        let (givens, mut may_be_given) = (self.inference.givens.clone(), false);
        let mut proof: Option<&Proof> = None;
        for (given, candidate) in
            givens.classes.iter().filter(|given| given.0.relation == wanted.pred.relation)
        {
            self.improve(class, &given.args, args)?;
            match (self.same_types(&given.args, args)?, proof, candidate) {
                (Fit::Yes, Some(Proof::Given(_, best)), Proof::Given(_, path)) if best.len() < path.len() => {
                }
                (Fit::Yes, ..) => proof = Some(candidate),
                (fit, ..) => may_be_given |= fit == Fit::Unknown,
            }
        }
        let proof = match proof {
            Some(proof) => Some(proof.clone()),
            None if self.is_builtin(class, "Holds") => self.prove_opaque(class, &args[0])?,
            None if may_be_given && !self.inference.is_forced => None,
            None => {
                self.tie_if_cyclic(wanted, class)?;
                self.choose_instance(class, args)?.map(|it| self.use_instance(it)).transpose()?
            }
        };
        let is_solved = proof.is_some();
        if !is_solved {
            self.improve_by_superclasses(class, args)?;
        }
        self.inference.proofs[wanted.hole.0 as usize] = proof;
        Ok(is_solved)
    }

    pub(super) fn use_instance(&mut self, Candidate { def, head, mut found }: Candidate) -> Result<Proof> {
        let span = self.inference.span;
        self.ensure_available(def, span)?;
        for &var in &head.vars {
            if found.iter().all(|entry| entry.0 != var) {
                found.push((var, self.new_meta()));
            }
        }
        let mut holes = Vec::new();
        for pred in self.instance_constraints(def)? {
            holes.extend(self.want(pred.substitute(&found), span)?);
        }
        Ok(Proof::Instance(
            def,
            head.vars.iter().map(|&var| Ty::var(var).substitute(&found)).collect(),
            holes,
        ))
    }

    pub(super) fn has_instance(&mut self, class: DefId, ty: &Ty) -> Result<bool> {
        Ok(self.choose_instance(class, std::slice::from_ref(ty))?.is_some())
    }

    fn choose_instance(&mut self, class: DefId, args: &[Ty]) -> Result<Option<Candidate>> {
        if let Some(knot) = self.find_knot(class, args)? {
            return Ok(Some(knot));
        }
        let normal: Vec<_> = args.iter().map(|arg| self.normalize(arg)).collect::<Result<_>>()?;
        let head_of = |ty: &Ty| match ty.head {
            Head::Meta(_) => None,
            _ if self.family_arity(ty).is_some() => {
                self.variables.free([ty]).metas.is_empty().then_some(RIGID)
            }
            Head::Con(def) => Some(def),
            _ => Some(RIGID),
        };
        let mut heads: Vec<_> = normal.iter().map(head_of).collect();
        if !heads.is_empty() && heads.iter().all(Option::is_none) {
            if !self.inference.is_forced {
                return Ok(None);
            }
            heads.fill(Some(RIGID));
        }
        if let Some(def) = self.supplied_instance(class, &normal)? {
            let (head, mut found) = (self.instance_head(def)?, Substitution::new());
            // Only the type of a field is left to learn.
            let known = args.len().min(2);
            self.match_types(&head.args[..known], &args[..known], &head.vars, &mut found)?;
            for (own, arg) in head.args.iter().zip(args).skip(known) {
                self.unify(arg, &own.substitute(&found), self.inference.span)?;
            }
            return Ok(Some(Candidate { def, found, head }));
        }
        if self.is_builtin(class, "Typeable") {
            return Ok(None);
        }
        let (mut matching, mut is_undecided, mut fault) = (Vec::new(), false, None);
        for def in self.candidate_instances(class, &heads) {
            let Ok(head) = self.instance_head(def).map_err(|error| fault = Some(error)) else { continue };
            self.improve_by_instance(&head, args)?;
            let mut found = Substitution::new();
            match self.match_types(&head.args, args, &head.vars, &mut found)? {
                Fit::Yes => matching.push(Candidate { def, head, found }),
                Fit::Unknown => is_undecided |= self.overlap(def) != Some(Overlap::Incoherent),
                Fit::Rigid | Fit::Apart => {}
            }
        }
        if matching.is_empty()
            && !is_undecided
            && heads.iter().any(|head| head.is_some_and(|head| head != RIGID))
        {
            if self.load_import_closure(self.inference.module) {
                return self.choose_instance(class, args);
            }
            return fault.map_or(Ok(None), Err);
        }
        if is_undecided { Ok(None) } else { self.most_specific(matching, class, args) }
    }

    fn most_specific(
        &mut self,
        matching: Vec<Candidate>,
        class: DefId,
        args: &[Ty],
    ) -> Result<Option<Candidate>> {
        let mut is_beaten = vec![false; matching.len()];
        for (index, general) in matching.iter().enumerate() {
            for specific in matching.iter().filter(|other| other.def != general.def) {
                if let Some(edit) = self.skip_edit(general.def)
                    && !self.is_skipped(specific.def)
                    && self.covers(specific, general)?
                {
                    is_beaten[index] = true;
                    let (owner, span) = (self.inference.owner, self.inference.span);
                    self.note_effect(edit, owner, span, crate::edits::Effect::Through(general.def));
                }
                is_beaten[index] |= (self.overlap(general.def).is_some()
                    || self.overlap(specific.def).is_some())
                    && self.covers(general, specific)?
                    && !self.covers(specific, general)?;
            }
        }
        let mut best: Vec<_> =
            matching.into_iter().zip(is_beaten).filter(|it| !it.1).map(|it| it.0).collect();
        // All loaded instances are visible, so one may be a stranger to this module; the module's own wins.
        if best.len() > 1 && best.iter().any(|it| self.defs[it.def].module == self.inference.module) {
            best.retain(|it| self.defs[it.def].module == self.inference.module);
        }
        if let [first, second, ..] = &best[..] {
            let message = format!(
                "more than one instance fits `{}`",
                self.printer().pred(&Pred::class(class, args.to_vec()))
            );
            let diagnostic = Diagnostic::error(self.inference.span, message)
                .with_secondary(self.defs[first.def].span, "this one")
                .with_secondary(self.defs[second.def].span, "and this one")
                .with_hint("remove one, or mark the more specific one `{-# OVERLAPPING #-}`");
            return Err(diagnostic.into());
        }
        Ok(best.pop())
    }

    fn covers(&mut self, general: &Candidate, specific: &Candidate) -> Result<bool> {
        Ok(self.match_types(&general.head.args, &specific.head.args, &general.head.vars, &mut Vec::new())?
            == Fit::Yes)
    }

    /// Applies the functional dependencies of a class to two of its constraints.
    fn improve(&mut self, class: DefId, known: &[Ty], wanted: &[Ty]) -> Result<()> {
        for (from, to) in &self.class(class)?.dependencies {
            if self.same_types(&pick(known, from), &pick(wanted, from))? == Fit::Yes {
                to.iter()
                    .try_for_each(|&index| self.unify(&known[index], &wanted[index], self.inference.span))?;
            }
        }
        Ok(())
    }

    /// Whatever proves a constraint also makes the equalities among its superclasses true.
    fn improve_by_superclasses(&mut self, class: DefId, args: &[Ty]) -> Result<()> {
        for superclass in self.superclasses(class, args)?.iter().filter(|it| it.relation == Relation::Equal) {
            self.unify(&superclass.args[0], &superclass.args[1], self.inference.span)?;
        }
        Ok(())
    }

    fn improve_pairs(&mut self, wanted: &[Wanted]) -> Result<()> {
        for (index, first) in wanted.iter().enumerate() {
            let Some(class) = first.pred.as_class() else { continue };
            if !self.class(class)?.dependencies.is_empty() {
                for second in wanted[index + 1..].iter().filter(|it| it.pred.relation == first.pred.relation)
                {
                    self.go_to(second);
                    self.improve(class, &first.pred.args, &second.pred.args)?;
                }
            }
        }
        Ok(())
    }

    fn improve_by_instance(&mut self, head: &InstanceHead, args: &[Ty]) -> Result<()> {
        for (from, to) in &self.class(head.class)?.dependencies {
            let (mut found, patterns, targets) = (Substitution::new(), pick(&head.args, to), pick(args, to));
            if self.match_types(&pick(&head.args, from), &pick(args, from), &head.vars, &mut found)?
                == Fit::Yes
                && self.match_types(&patterns, &targets, &head.vars, &mut found.clone())? == Fit::Unknown
            {
                // Entries that were found come first, and so take precedence.
                found.extend(
                    head.vars.iter().map(|&var| (var, self.variables.new_meta(self.inference.level))),
                );
                for (pattern, target) in patterns.iter().zip(&targets) {
                    self.unify(&pattern.substitute(&found), target, self.inference.span)?;
                }
            }
        }
        Ok(())
    }

    /// Roles are not checked: every type parameter counts as representational.
    fn coercible(&mut self, left: &Ty, right: &Ty) -> Result<bool> {
        let pair = [self.normalize(left)?, self.normalize(right)?];
        let [left, right] = &pair;
        if self.same_types(&pair[..1], &pair[1..])? == Fit::Yes {
            return Ok(true);
        }
        for given in &self.inference.givens.clone().coercions {
            let flipped = [right.clone(), left.clone()];
            if self.same_types(&given.args, &pair)?.min(self.same_types(&given.args, &flipped)?) == Fit::Yes {
                return Ok(true);
            }
        }
        let is_open = pair.iter().any(|ty| matches!(ty.head, Head::Meta(_)));
        let parts = if is_open && !self.inference.is_forced {
            return Ok(false);
        } else if is_open {
            return self.unify(left, right, self.inference.span).map(|()| true);
        } else if left.head == right.head
            && left.args.len() == right.args.len()
            && !self.should_unwrap(left)?
        {
            left.args.iter().cloned().zip(right.args.iter().cloned()).collect()
        } else if let Some(inner) = self.representation(left)? {
            vec![(inner, right.clone())]
        } else if let Some(inner) = self.representation(right)? {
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
    fn should_unwrap(&mut self, ty: &Ty) -> Result<bool> {
        fn mentions(ty: &Ty, head: &Head) -> bool {
            ty.head == *head || ty.parts().any(|part| mentions(part, head))
        }
        let Some(def) = ty.as_con().filter(|_| self.representation(ty).is_ok_and(|it| it.is_some())) else {
            return Ok(false);
        };
        let general = self.data(def)?.result.clone();
        Ok(self.representation(&general)?.is_none_or(|inner| !mentions(&inner, &ty.head)))
    }
}

fn pick(types: &[Ty], positions: &[usize]) -> Vec<Ty> {
    positions.iter().map(|&position| types[position].clone()).collect()
}
