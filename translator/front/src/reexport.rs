//! What root modules re-export.
//!
//! A module that only re-exports stands for those definitions, so a fault in one is an error. A module with
//! definitions of its own is useful without the others, so it loses the faulty ones with a warning.

use crate::reach::Search;
use crate::root::requested_module;
use crate::{Assembler, Request, Root};
use hs_to_rust_names::{DefId, DefKind, Error, ModuleId};
use hs_to_rust_problems::Warning;
use hs_to_rust_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub(crate) struct Reexport {
    pub module: ModuleId,
    pub def: DefId,
    is_required: bool,
}

impl Assembler<'_> {
    pub(crate) fn reexports(
        &self,
        request: &Request<'_>,
        errors: &mut Vec<Error>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Vec<Reexport> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        for root in &request.roots {
            let Root::Module(name) = root else { continue };
            let Ok(module) = requested_module(self.names, name) else { continue };
            if !seen.insert(module) || self.edits.skips_module(module) {
                continue;
            }
            let is_required = !request.permissive && self.names.module(module).definitions().is_empty();
            let (found, faults) = self.names.reexports(module);
            match is_required {
                true => errors.extend(faults),
                false => warnings.extend(faults.iter().map(|fault| self.loss(module, &[], fault))),
            }
            let with_matcher = |def| match self.names.kind(def) {
                DefKind::PatternSynonym(_) => vec![def, DefId::matcher(def)],
                _ => vec![def],
            };
            let wanted = found.into_iter().flat_map(with_matcher).filter(|&def| self.is_root(def));
            all.extend(wanted.map(|def| Reexport { module, def, is_required }));
        }
        all
    }

    /// Tells whether it dropped any.
    pub(crate) fn drop_faulty_reexports(
        &self,
        reach: &Search,
        reexports: &mut Vec<Reexport>,
        warnings: &mut Vec<Diagnostic>,
    ) -> bool {
        let before = reexports.len();
        reexports.retain(|it| !self.edits.is_skipped(it.def));
        let causes = causes(reach, |def| {
            // What the other roots need fails whatever is re-exported.
            let root = std::iter::successors(Some(def), |it| reach.parents.get(it).copied().flatten()).last();
            root.and_then(|root| self.item(root))
                .is_some_and(|item| reach.program.only_reexported.contains(&item))
        });
        let mut lost = BTreeMap::<(ModuleId, usize), Vec<DefId>>::new();
        reexports.retain(|it| {
            let cause = causes.get(&it.def).filter(|_| !it.is_required);
            cause.map(|&cause| lost.entry((it.module, cause)).or_default().push(it.def)).is_none()
        });
        warnings.extend(
            lost.iter().map(|(&(module, cause), defs)| self.loss(module, defs, &reach.failures[cause].1)),
        );
        reexports.len() < before
    }

    fn loss(&self, module: ModuleId, defs: &[DefId], fault: &Error) -> Diagnostic {
        let names = defs.iter().map(|&def| self.names.name(def).to_string()).collect();
        let module = self.names.module(module).name.to_string();
        Warning::LostReexports { module, names, cause: fault.problem().clone() }.diagnostic(fault.span())
    }
}

/// For each definition that leads to one of the chosen failures, the position of that failure.
pub(crate) fn causes(reach: &Search, is_chosen: impl Fn(DefId) -> bool) -> FxHashMap<DefId, usize> {
    let failures = reach.failures.iter().enumerate().map(|(position, failure)| (failure.0, position));
    let mut pending = Vec::from_iter(failures.filter(|it| is_chosen(it.0)).rev());
    let (mut causes, mut users) = (FxHashMap::default(), FxHashMap::<DefId, Vec<DefId>>::default());
    if !pending.is_empty() {
        reach.uses.iter().for_each(|&(def, user)| users.entry(def).or_default().push(user));
    }
    while let Some((def, cause)) = pending.pop() {
        causes.entry(def).or_insert(cause);
        pending.extend(users.remove(&def).into_iter().flatten().map(|user| (user, cause)));
    }
    causes
}
