//! Works through the wanted constraints, until no more can be solved.

use super::{Proof, Solver, Wanted};
use hs_to_rust_names::{DefId, Error, Result};
use hs_to_rust_problems::Limit;
use hs_to_rust_types::*;
use std::collections::VecDeque;
use std::rc::Rc;

const SEARCH_DEPTH: usize = 200;

impl Solver<'_, '_> {
    /// Solves what it can, and returns the rest.
    pub(super) fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Result<Vec<Wanted>> {
        let (outer, others) = (self.outer(), std::mem::take(&mut self.wanted));
        while !wanted.is_empty() {
            let progress = self.progress;
            let mut queue = VecDeque::from(std::mem::take(&mut wanted));
            while let Some(next) = queue.pop_front() {
                self.go_to(&next);
                self.revisit_pending()?;
                self.reveal_givens()?;
                let is_solved = self.attempt(&next)?;
                let next = Rc::new(next);
                for mut arisen in std::mem::take(&mut self.wanted) {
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
            self.wanted.clear();
            if self.progress == progress {
                break;
            }
        }
        self.restore(outer);
        self.wanted = others;
        Ok(wanted)
    }

    fn go_to(&mut self, wanted: &Wanted) {
        (self.span, self.level, self.givens) = (wanted.span, wanted.level, wanted.givens.clone());
    }

    fn attempt(&mut self, wanted: &Wanted) -> Result<bool> {
        let args = &wanted.pred.args;
        if wanted.depth > SEARCH_DEPTH {
            let first =
                std::iter::successors(Some(wanted), |it| it.parent.as_deref()).last().unwrap_or(wanted);
            return Err(Error::new(
                wanted.span,
                Limit::InstanceSearch(SEARCH_DEPTH, self.types.printer().pred(&first.pred)),
            ));
        }
        let class = match wanted.pred.relation {
            Relation::Equal => return self.unify(&args[0], &args[1], wanted.span).map(|()| true),
            Relation::Coercible => {
                return Ok(self.use_quantified(&wanted.pred, &mut false)?.is_some()
                    || self.coercible(&args[0], &args[1])?);
            }
            Relation::Class(class) => class,
        };
        let (givens, mut may_be_given) = (self.givens.clone(), false);
        let mut proof: Option<&Proof> = None;
        for (given, candidate) in
            givens.classes.iter().filter(|given| given.0.relation == wanted.pred.relation)
        {
            self.improve(class, &given.args, args)?;
            match (self.reducer().same_types(&given.args, args)?, proof, candidate) {
                (Fit::Yes, Some(Proof::Given(_, best)), Proof::Given(_, path)) if best.len() < path.len() => {
                }
                (Fit::Yes, ..) => proof = Some(candidate),
                (fit, ..) => may_be_given |= fit == Fit::Unknown,
            }
        }
        let proof = match proof {
            Some(proof) => Some(proof.clone()),
            None if let Some(proof) = self.use_quantified(&wanted.pred, &mut may_be_given)? => Some(proof),
            None if self.names.is_builtin(class, "Holds") => self.prove_opaque(class, &args[0])?,
            None if may_be_given && !self.is_forced => None,
            None => {
                self.tie_if_cyclic(wanted, class)?;
                self.choose_instance(class, args)?.map(|it| self.use_instance(it)).transpose()?
            }
        };
        let is_solved = proof.is_some();
        if !is_solved {
            self.improve_by_superclasses(class, args)?;
        }
        self.proofs.set(wanted.hole, proof);
        Ok(is_solved)
    }

    /// Applies the functional dependencies of a class to two of its constraints.
    fn improve(&mut self, class: DefId, known: &[Ty], wanted: &[Ty]) -> Result<()> {
        for (from, to) in &self.types.class(class)?.dependencies {
            if self.reducer().same_types(&pick(known, from), &pick(wanted, from))? == Fit::Yes {
                to.iter().try_for_each(|&index| self.unify(&known[index], &wanted[index], self.span))?;
            }
        }
        Ok(())
    }

    /// Whatever proves a constraint also proves its superclasses, so their equalities and dependencies hold.
    fn improve_by_superclasses(&mut self, class: DefId, args: &[Ty]) -> Result<()> {
        for superclass in
            self.types.superclasses(class, args)?.iter().filter(|it| it.relation == Relation::Equal)
        {
            self.unify(&superclass.args[0], &superclass.args[1], self.span)?;
        }
        for (superclass, args) in self.with_dependencies(&Pred::class(class, args.to_vec()))? {
            if superclass == class {
                continue;
            }
            for (given, _) in
                self.givens.clone().classes.iter().filter(|it| it.0.as_class() == Some(superclass))
            {
                self.improve(superclass, &given.args, &args)?;
            }
            for instance in self.types.candidate_instances(superclass, &self.outermost(&args)?) {
                if let Ok(head) = self.types.instance_head(instance) {
                    self.improve_by_instance(&head, &args)?;
                }
            }
        }
        Ok(())
    }

    /// Those of a constraint and its superclasses that have functional dependencies.
    fn with_dependencies(&self, pred: &Pred) -> Result<Vec<(DefId, Vec<Ty>)>> {
        let mut found = Vec::new();
        let implied =
            if pred.args.len() > 1 { self.types.implied(pred)? } else { vec![(pred.clone(), Vec::new())] };
        for (pred, _) in implied {
            if let Some(class) = pred.as_class()
                && !self.types.class(class)?.dependencies.is_empty()
            {
                found.push((class, pred.args));
            }
        }
        Ok(found)
    }

    fn improve_pairs(&mut self, wanted: &[Wanted]) -> Result<()> {
        let mut dependent = Vec::new();
        for each in wanted {
            dependent.extend(
                self.with_dependencies(&each.pred)?.into_iter().map(|(class, args)| (each, class, args)),
            );
        }
        for (index, (_, class, first)) in dependent.iter().enumerate() {
            for (origin, _, second) in dependent[index + 1..].iter().filter(|it| it.1 == *class) {
                self.go_to(origin);
                self.improve(*class, first, second)?;
            }
        }
        Ok(())
    }

    pub(super) fn improve_by_instance(&mut self, head: &InstanceHead, args: &[Ty]) -> Result<()> {
        for (from, to) in &self.types.class(head.class)?.dependencies {
            let (mut found, patterns, targets) = (Substitution::new(), pick(&head.args, to), pick(args, to));
            if self.reducer().match_types(
                &pick(&head.args, from),
                &pick(args, from),
                &head.vars,
                &mut found,
            )? == Fit::Yes
                && self.reducer().match_types(&patterns, &targets, &head.vars, &mut found.clone())?
                    == Fit::Unknown
            {
                // Entries that were found come first, and so take precedence.
                found.extend(head.vars.iter().map(|var| (var.clone(), self.new_meta())));
                for (pattern, target) in patterns.iter().zip(&targets) {
                    self.unify(&pattern.substitute(&found), target, self.span)?;
                }
            }
        }
        Ok(())
    }
}

fn pick(types: &[Ty], positions: &[usize]) -> Vec<Ty> {
    positions.iter().map(|&position| types[position].clone()).collect()
}
