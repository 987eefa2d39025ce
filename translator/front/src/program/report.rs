//! Turns faults into diagnostics, with the chain that reaches each and the edits that bear on it.

use super::Reach;
use crate::checker::Checker;
use crate::error::Error;
use crate::names::{DefId, DefKind};
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::{EditId, Item};
use hs_to_rust_syntax::{Diagnostic, Span};

/// A longer chain is shown with its middle left out.
const CHAIN_LENGTH: usize = 12;
const SHOWN_EDITS: usize = 3;

impl Checker<'_> {
    pub(super) fn report(
        &mut self,
        reach: &Reach,
        errors: Vec<Error>,
        warnings: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut is_new =
            |diagnostic: &Diagnostic| seen.insert((diagnostic.primary.span, diagnostic.message.clone()));
        let failures = reach.failures.iter().map(|(def, error)| (Some(*def), error));
        for (def, error) in errors.iter().map(|error| (None, error)).chain(failures) {
            let fault = &error.0;
            diagnostics.extend(fault.related.iter().filter(|it| is_new(it)).cloned());
            // For a root that cannot be read, its syntax errors say it all.
            if is_new(&fault.diagnostic)
                && (fault.related.is_empty() || fault.diagnostic.primary.span != Span::NONE)
            {
                diagnostics.push(
                    def.map_or_else(|| fault.diagnostic.clone(), |def| self.explain(reach, def, error)),
                );
            }
        }
        diagnostics.extend(warnings.into_iter().filter(is_new));
        diagnostics.sort_by_cached_key(|diagnostic| self.sources.locate(diagnostic.primary.span));
        diagnostics
    }

    fn explain(&mut self, reach: &Reach, failed: DefId, error: &Error) -> Diagnostic {
        let owner = error.0.owner.get().unwrap_or(failed);
        let owner = if let DefKind::Constructor { ty, .. } = self.defs[owner].kind { ty } else { owner };
        let mut diagnostic = error.0.diagnostic.clone();
        if diagnostic.primary.span == Span::NONE {
            diagnostic.primary.span = self.defs[owner].span;
        }
        let start = if reach.parents.contains_key(&owner) { owner } else { failed };
        let mut chain: Vec<_> =
            std::iter::successors(Some(start), |def| reach.parents.get(def).copied().flatten()).collect();
        chain.reverse();
        chain.extend((start != owner).then_some(owner));
        if !error.0.wants_edit {
            self.blame_edits(owner, &mut diagnostic);
        }
        let is_of_root = match (&chain[..], self.defs[owner].kind) {
            ([_], _) | ([_, _], DefKind::InstanceMethod { .. } | DefKind::PatternBinding(..)) => true,
            _ => chain.len() == 2 && matches!(self.defs[chain[0]].kind, DefKind::Entry(_)),
        };
        if is_of_root && !error.0.wants_edit {
            return diagnostic;
        }
        if matches!(self.defs[owner].kind, DefKind::Unsupported(_)) {
            return diagnostic
                .with_hint("name the definitions that you need as roots, instead of their module");
        }
        let mut names: Vec<_> = chain.iter().map(|&def| self.qualified_name(def)).collect();
        names.dedup();
        if names.len() > CHAIN_LENGTH {
            names.splice(CHAIN_LENGTH / 2..names.len() - CHAIN_LENGTH / 2, ["...".to_owned()]);
        }
        diagnostic.notes.push(match &names[..] {
            [only] => format!("it is in `{only}`, which is a root"),
            _ => format!("it is reached by {}", names.join(" -> ")),
        });
        let cut = chain.iter().rev().find_map(|&def| self.axiomatizing_edit(def));
        let cut = cut.unwrap_or_else(|| format!("skip {}", self.qualified_name(chain[0])));
        let advice = format!("the edit `{cut}` would cut it off");
        if diagnostic.hint.is_some() { diagnostic.with_note(advice) } else { diagnostic.with_hint(advice) }
    }

    /// The edit that would leave a definition with nothing to translate, if its type can stand.
    pub(super) fn axiomatizing_edit(&mut self, def: DefId) -> Option<String> {
        let name = self.qualified_name(def);
        match (self.item(def)?, self.defs[def].kind) {
            (Item::Type(_), DefKind::Data(_) | DefKind::Synonym(..)) if !self.is_opaque(def) => {
                Some(format!(
                    "redefine Axiom {name} : {}Type.",
                    "Type -> ".repeat(self.data(def).ok()?.params.len())
                ))
            }
            (
                _,
                DefKind::Entry(_)
                | DefKind::PatternBinding(..)
                | DefKind::Unsupported(_)
                | DefKind::Original(_),
            ) => None,
            (Item::Global(_), kind)
                if self.axiom_edit(def).is_none() && !self.is_skipped(def) && self.scheme(def).is_ok() =>
            {
                let name = if let DefKind::GenericDefault { method, .. } = kind {
                    self.qualified_name(method)
                } else {
                    name
                };
                Some(format!("axiomatize definition {name}"))
            }
            _ => None,
        }
    }

    /// Shows an error that edits may have caused at both the edits and the Haskell.
    fn blame_edits(&mut self, def: DefId, diagnostic: &mut Diagnostic) {
        let place = diagnostic.primary.span;
        let overlaps =
            |span: Span| span.file == place.file && span.start <= place.end && place.start <= span.end;
        let mut label = |span, message: &str| {
            diagnostic.secondary.push(hs_to_rust_syntax::Label { span, message: message.to_owned() })
        };
        let mut sites: Vec<_> = self.edits.sites_in(def).collect();
        if let Some(&(_, span)) = sites.iter().find(|site| overlaps(self.edits.span(site.0))) {
            return label(span, "the edit applies here");
        }
        if matches!(self.item(def), Some(Item::Global(_))) && !self.edits.all.is_empty() {
            for global in self.source(def).globals.iter().copied() {
                let global = match self.defs[global].kind {
                    DefKind::Constructor { ty: owner, .. } | DefKind::Selector { owner } => owner,
                    _ => global,
                };
                let changes_type = |edit| {
                    matches!(
                        self.edits.kind(edit),
                        EditKind::Redefine(_) | EditKind::SetType { .. } | EditKind::Rename { .. }
                    )
                };
                sites.extend(self.edits.sites_in(global).filter(|site| changes_type(site.0)));
            }
        }
        sites.sort_by_key(|site| !overlaps(site.1));
        let mut edits: Vec<EditId> = Vec::new();
        for (edit, _) in sites {
            if !edits.contains(&edit) && edits.len() < SHOWN_EDITS {
                edits.push(edit);
                label(self.edits.span(edit), "this edit may be the cause");
            }
        }
    }

    /// An edit that only removes something may well change nothing that is reached; one that looks for
    /// something should.
    pub(super) fn idle_edits(&self, reach: &Reach) -> Vec<Diagnostic> {
        let reached = self.edits.sites.all.iter().filter(|site| reach.parents.contains_key(&site.0));
        let mut matched = self.edits.sites.moot.clone();
        matched.extend(reached.map(|site| site.1));
        let idle = self.edits.inner.iter().filter(|(edit, _)| !matched.contains(edit));
        let warn = |&(edit, _): &(EditId, _)| {
            Diagnostic::warning(
                self.edits.span(edit),
                format!("this `{}` edit matches nothing", self.edits.kind(edit).keywords()),
            )
            .with_hint("it applies only to what the roots reach; correct it, or remove it")
        };
        idle.map(warn).collect()
    }
}
