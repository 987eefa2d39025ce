//! The monomorphism restriction at the top level.
//!
//! The type of `limit = 10` is decided by its uses anywhere in its module, reached or not. So those are
//! checked on trial: for what they tell about that type, with their results and their errors thrown away.

use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, DefKind, ModuleId};
use crate::types::*;
use std::collections::BTreeSet;

pub struct Trial {
    module: ModuleId,
    /// Inferred during the trial, and to be inferred again after it.
    provisional: Vec<DefId>,
    /// What the uses require of the types that are still open.
    demands: Vec<Pred>,
}

impl Checker<'_> {
    pub(super) fn infer_group_in_its_module(&mut self, group: &[DefId]) {
        let module = self.defs[group[0]].module;
        let suspended = self.values.trial.take_if(|trial| trial.module != module);
        if let Some(trial) = &mut self.values.trial {
            trial.provisional.extend(group);
        }
        self.infer_group(group);
        self.values.trial = suspended.or(self.values.trial.take());
    }

    /// Learns what it can about the open types of a group. Tells whether the group is to be finished, which
    /// it is not if it is itself on trial.
    pub(super) fn settle_restricted(&mut self, group: &[DefId], types: &[Ty]) -> Result<bool> {
        if self.values.trial.is_some() {
            return self.hand_over_demands().map(|()| false);
        }
        if self.variables.free(types).metas.is_empty() {
            return Ok(true);
        }
        let module = self.defs[group[0]].module;
        self.values.trial = Some(Trial { module, provisional: Vec::new(), demands: Vec::new() });
        let (mut open, mut untried) =
            (BTreeSet::from_iter(group.iter().copied()), self.written_values(module));
        untried.retain(|def| !open.contains(def));
        while !self.variables.free(types).metas.is_empty()
            && let Some(index) = untried.iter().position(|&def| !self.source(def).globals.is_disjoint(&open))
        {
            let user = untried.remove(index);
            let Ok(scheme) = self.scheme(user) else { continue };
            if !self.values.inferred.contains_key(&user) {
                drop(self.separately(user, |this| {
                    this.check_definition(user, &scheme).and_then(|_| this.hand_over_demands())
                }));
            } else if !self.variables.free([&scheme.body]).metas.is_empty() {
                open.insert(user);
            }
        }
        let Some(trial) = self.values.trial.take() else { return Ok(true) };
        trial.provisional.iter().for_each(|def| drop(self.values.inferred.remove(def)));
        let metas = self.variables.free(types).metas;
        for demand in trial.demands {
            if let [only] = &demand.args[..]
                && self.expand(only).as_meta().is_some_and(|meta| metas.contains(&meta))
            {
                self.want(demand, self.defs[group[0]].span)?;
            }
        }
        Ok(true)
    }

    fn hand_over_demands(&mut self) -> Result<()> {
        self.solve_without_defaults()?;
        if let Some(trial) = &mut self.values.trial {
            trial.demands.extend(self.inference.wanted.drain(..).map(|wanted| wanted.pred));
        }
        Ok(())
    }

    /// Every value of a module that has a body in the source, methods included.
    fn written_values(&mut self, module: ModuleId) -> Vec<DefId> {
        let mut values = Vec::new();
        for def in self.module(module).definitions.clone() {
            match self.defs[def].kind {
                DefKind::Function(_)
                | DefKind::PatternBinding(..)
                | DefKind::PatternVariable { .. }
                | DefKind::DefaultMethod { .. }
                | DefKind::GenericDefault { .. }
                | DefKind::PatternSynonym(_)
                | DefKind::Entry(_)
                | DefKind::Matcher { .. } => values.push(def),
                DefKind::Instance(_) => {
                    for method in self.class_of(def).map(|class| self.defs.members(class)).unwrap_or_default()
                    {
                        if self.written_method(def, method).is_some() {
                            values.push(self.instance_method(def, method));
                        }
                    }
                }
                _ => {}
            }
        }
        values
    }
}
