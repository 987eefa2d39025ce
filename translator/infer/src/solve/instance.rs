//! Chooses the instance for a constraint.

use super::{Proof, Solver};
use hs_to_rust_edits::Effect;
use hs_to_rust_names::{DefId, Error, Result};
use hs_to_rust_problems::InferenceProblem;
use hs_to_rust_syntax::ast::Overlap;
use hs_to_rust_types::*;
use std::rc::Rc;

pub struct Candidate {
    pub def: DefId,
    pub head: Rc<InstanceHead>,
    pub found: Substitution,
}

impl Solver<'_, '_> {
    pub(super) fn use_instance(&mut self, Candidate { def, head, mut found }: Candidate) -> Result<Proof> {
        let span = self.span;
        self.edits.ensure_available(def, span)?;
        for var in &head.vars {
            if found.iter().all(|entry| entry.0 != *var) {
                found.push((var.clone(), self.new_meta()));
            }
        }
        let mut holes = Vec::new();
        for pred in self.contexts.constraints(def)? {
            holes.extend(self.want(pred.substitute(&found), span)?);
        }
        Ok(Proof::Instance(def, head.vars.iter().map(|var| Ty::var(var).substitute(&found)).collect(), holes))
    }

    pub(super) fn has_instance(&mut self, class: DefId, ty: &Ty) -> Result<bool> {
        Ok(self.choose_instance(class, std::slice::from_ref(ty))?.is_some())
    }

    pub(super) fn outermost(&self, args: &[Ty]) -> Result<Vec<Outermost>> {
        let head_of = |ty: Ty| match ty.head {
            Head::Meta(_) => Outermost::Unknown,
            Head::Con(def) if self.types.family_arity(&ty).is_none() => Outermost::Con(def),
            Head::Con(_) if !Free::of([&ty]).metas.is_empty() => Outermost::Unknown,
            _ => Outermost::Rigid,
        };
        args.iter().map(|arg| self.reducer().normalize(arg).map(head_of)).collect()
    }

    pub(super) fn choose_instance(&mut self, class: DefId, args: &[Ty]) -> Result<Option<Candidate>> {
        if let Some(knot) = self.find_knot(class, args)? {
            return Ok(Some(knot));
        }
        let normal: Vec<_> = args.iter().map(|arg| self.reducer().normalize(arg)).collect::<Result<_>>()?;
        let mut heads = self.outermost(&normal)?;
        if !heads.is_empty() && heads.iter().all(|&head| head == Outermost::Unknown) {
            if !self.is_forced {
                return Ok(None);
            }
            heads.fill(Outermost::Rigid);
        }
        if let Some(def) = self.types.supplied_instance(&self.reducer(), class, &normal)? {
            let (head, mut found) = (self.types.instance_head(def)?, Substitution::new());
            // Only the type of a field is left to learn.
            let known = args.len().min(2);
            self.reducer().match_types(&head.args[..known], &args[..known], &head.vars, &mut found)?;
            for (own, arg) in head.args.iter().zip(args).skip(known) {
                self.unify(arg, &own.substitute(&found), self.span)?;
            }
            return Ok(Some(Candidate { def, found, head }));
        }
        let is_application = |ty: &Ty| matches!(ty.head, Head::Var(_)) && !ty.args.is_empty();
        if self.names.is_builtin(class, "Typeable")
            && !normal.iter().any(|ty| is_application(ty) || self.is_given_number(ty))
        {
            return Ok(None);
        }
        let (mut matching, mut is_undecided, mut fault) = (Vec::new(), false, None);
        for def in self.types.candidate_instances(class, &heads) {
            let Ok(head) = self.types.instance_head(def).map_err(|error| fault = Some(error)) else {
                continue;
            };
            self.improve_by_instance(&head, args)?;
            let mut found = Substitution::new();
            match self.reducer().match_types(&head.args, args, &head.vars, &mut found)? {
                Fit::Yes if self.is_only_for_numbers(def, &head, &normal)? => {}
                Fit::Yes => matching.push(Candidate { def, head, found }),
                Fit::Unknown => is_undecided |= self.types.overlap(def) != Some(Overlap::Incoherent),
                Fit::Rigid | Fit::Apart => {}
            }
        }
        if matching.is_empty() && !is_undecided && heads.iter().any(|head| matches!(head, Outermost::Con(_)))
        {
            if self.names.load_import_closure(self.module) {
                return self.choose_instance(class, args);
            }
            return fault.map_or(Ok(None), Err);
        }
        // A more specific instance may be in a module that no name has yet needed.
        if matching.iter().any(|it| !it.head.vars.is_empty())
            && !self.names.module(self.module).is_base
            && self.names.load_import_closure(self.module)
        {
            return self.choose_instance(class, args);
        }
        if is_undecided { Ok(None) } else { self.most_specific(matching, class, args) }
    }

    /// Whether an instance like `KnownNat n => C n` meets a variable that is not known to be a number. We ignore
    /// kinds, which would tell it from the instances for types.
    fn is_only_for_numbers(&self, def: DefId, head: &InstanceHead, args: &[Ty]) -> Result<bool> {
        let ([own], [arg]) = (&head.args[..], args) else { return Ok(false) };
        if own.as_var().is_none() || arg.as_var().is_none() {
            return Ok(false);
        }
        Ok(self.contexts.constraints(def)?.iter().any(|pred| self.says_number(pred, own))
            && !self.is_given_number(arg))
    }

    fn is_given_number(&self, ty: &Ty) -> bool {
        self.givens.classes.iter().any(|given| self.says_number(&given.0, ty))
    }

    fn says_number(&self, pred: &Pred, ty: &Ty) -> bool {
        pred.as_class().is_some_and(|class| self.names.is_builtin(class, "KnownNat"))
            && self
                .reducer()
                .same_types(&pred.args, std::slice::from_ref(ty))
                .is_ok_and(|fit| fit == Fit::Yes)
    }

    fn most_specific(
        &self,
        matching: Vec<Candidate>,
        class: DefId,
        args: &[Ty],
    ) -> Result<Option<Candidate>> {
        let mut is_beaten = vec![false; matching.len()];
        for (index, general) in matching.iter().enumerate() {
            for specific in matching.iter().filter(|other| other.def != general.def) {
                if let Some(cause) = self.edits.skip_cause(general.def)
                    && !self.edits.is_skipped(specific.def)
                    && self.covers(specific, general)?
                {
                    is_beaten[index] = true;
                    if let Some(edit) = cause.edit() {
                        self.edits.sites().note_effect(
                            edit,
                            self.owner,
                            self.span,
                            Effect::Through(general.def),
                        );
                    }
                }
                is_beaten[index] |= (self.types.overlap(general.def).is_some()
                    || self.types.overlap(specific.def).is_some())
                    && self.covers(general, specific)?
                    && !self.covers(specific, general)?;
            }
        }
        let mut best: Vec<_> =
            matching.into_iter().zip(is_beaten).filter(|it| !it.1).map(|it| it.0).collect();
        // All loaded instances are visible, so one may be a stranger to this module. Those that it imports win, and
        // then its own.
        if best.len() > 1 {
            let imported = self.names.import_closure(self.module);
            let is_imported = |it: &Candidate| {
                imported.contains(&self.names.def(it.def).module) || self.names.module_of(it.def).is_base
            };
            if best.iter().any(is_imported) {
                best.retain(is_imported);
            }
        }
        if best.len() > 1 && best.iter().any(|it| self.names.def(it.def).module == self.module) {
            best.retain(|it| self.names.def(it.def).module == self.module);
        }
        if let [first, second, ..] = &best[..] {
            let constraint = self.types.printer().pred(&Pred::class(class, args.to_vec()));
            let (first, second) = (self.names.def(first.def).span, self.names.def(second.def).span);
            return Err(Error::new(self.span, InferenceProblem::Overlap { constraint, first, second }));
        }
        Ok(best.pop())
    }

    fn covers(&self, general: &Candidate, specific: &Candidate) -> Result<bool> {
        Ok(self.reducer().match_types(
            &general.head.args,
            &specific.head.args,
            &general.head.vars,
            &mut Vec::new(),
        )? == Fit::Yes)
    }
}
