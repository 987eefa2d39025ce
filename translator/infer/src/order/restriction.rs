//! The monomorphism restriction at the top level.
//!
//! The type of `limit = 10` is decided by its uses anywhere in its module, reached or not. So those are
//! checked on trial: for what they tell about that type, with their results and their errors thrown away.

use super::Inference;
use crate::check::{Checker, Drafted, Environment};
use hs_to_rust_names::{DefId, DefKind, ModuleId, Result};
use hs_to_rust_types::{Free, Pred};
use std::collections::BTreeSet;

pub struct Trial {
    module: ModuleId,
    /// Inferred during the trial, and to be inferred again after it.
    provisional: Vec<DefId>,
    /// What the uses require of the types that are still open.
    demands: Vec<Pred>,
}

impl<'a> Inference<'a> {
    pub(super) fn infer_group_in_its_module(&self, group: &[DefId]) {
        let module = self.environment.names.def(group[0]).module;
        let suspended = self.trial.borrow_mut().take_if(|trial| trial.module != module);
        if let Some(trial) = &mut *self.trial.borrow_mut() {
            trial.provisional.extend(group);
        }
        self.infer_group(group);
        self.trial.replace(suspended.or(self.trial.take()));
    }

    /// Learns what it can about the open types of a group. Tells whether the group is to be finished, which
    /// it is not if it is itself on trial.
    pub(super) fn settle_restricted(
        &self,
        checker: &mut Checker<'_, 'a>,
        group: &[DefId],
        drafted: &Drafted,
    ) -> Result<bool> {
        if self.trial.borrow().is_some() {
            return self.hand_over_demands(checker).map(|()| false);
        }
        if drafted.open_metas().is_empty() {
            return Ok(true);
        }
        let Environment { names, types, terms, .. } = self.environment;
        let module = names.def(group[0]).module;
        self.trial.replace(Some(Trial { module, provisional: Vec::new(), demands: Vec::new() }));
        let (mut open, mut untried) =
            (BTreeSet::from_iter(group.iter().copied()), self.written_values(module));
        untried.retain(|def| !open.contains(def));
        while !drafted.open_metas().is_empty()
            && let Some(index) = untried.iter().position(|&def| !terms.source(def).globals.is_disjoint(&open))
        {
            let user = untried.remove(index);
            let Ok(scheme) = self.scheme(user) else { continue };
            if !self.inferred.contains(user) {
                let mut checker = self.checker(user);
                let tried = checker
                    .check_definition(user, &scheme)
                    .and_then(|_| self.hand_over_demands(&mut checker));
                // An error in the term is met again if the definition is reached, and is then its own.
                drop(tried.map_err(|error| error.within(user)));
            } else if !Free::of([&scheme.body]).metas.is_empty() {
                open.insert(user);
            }
        }
        let Some(trial) = self.trial.take() else { return Ok(true) };
        trial.provisional.iter().for_each(|&def| drop(self.inferred.remove(def)));
        let metas = drafted.open_metas();
        for demand in trial.demands {
            if let [only] = &demand.args[..]
                && types.expand(only).as_meta().is_some_and(|meta| metas.contains(meta))
            {
                checker.solver().want(demand, names.def(group[0]).span)?;
            }
        }
        Ok(true)
    }

    fn hand_over_demands(&self, checker: &mut Checker<'_, 'a>) -> Result<()> {
        let demands = checker.solver().take_unsolved()?;
        if let Some(trial) = &mut *self.trial.borrow_mut() {
            trial.demands.extend(demands);
        }
        Ok(())
    }

    /// Every value of a module that has a body in the source, methods included.
    fn written_values(&self, module: ModuleId) -> Vec<DefId> {
        let Environment { names, edits, .. } = self.environment;
        let mut values = Vec::new();
        for def in names.module(module).definitions() {
            match names.kind(def) {
                DefKind::Function(_)
                | DefKind::PatternBinding(..)
                | DefKind::PatternVariable { .. }
                | DefKind::DefaultMethod { .. }
                | DefKind::GenericDefault { .. }
                | DefKind::PatternSynonym(_)
                | DefKind::Entry(_)
                | DefKind::Matcher { .. } => values.push(def),
                DefKind::Instance(_) => {
                    for method in edits.class_of(def).map(|class| names.members(class)).unwrap_or_default() {
                        if names.written_method(def, method).is_some() {
                            values.push(names.instance_method(def, method));
                        }
                    }
                }
                _ => {}
            }
        }
        values
    }
}
