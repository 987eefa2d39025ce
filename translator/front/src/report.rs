//! Turns faults into diagnostics, with the chain that reaches each and the edits that bear on it.

use crate::Assembler;
use crate::reach::Search;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_edits::Rivalry;
use hs_to_rust_ir::{EditId, Item};
use hs_to_rust_names::{DefId, DefKind, Error};
use hs_to_rust_problems::{Blame, Reach, Remedy, Warning};
use hs_to_rust_syntax::{Diagnostic, Span};

const SHOWN_EDITS: usize = 3;

impl Assembler<'_> {
    pub(crate) fn report(
        &self,
        reach: &Search,
        errors: Vec<Error>,
        warnings: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut is_new =
            |diagnostic: &Diagnostic| seen.insert((diagnostic.primary.span, diagnostic.message.clone()));
        let failures = reach.failures.iter().map(|(def, error)| (Some(*def), error));
        for (def, error) in errors.iter().map(|error| (None, error)).chain(failures) {
            let (diagnostic, related) =
                (error.problem().diagnostic(error.span()), error.problem().syntax_errors());
            diagnostics.extend(related.iter().filter(|it| is_new(it)).cloned());
            // For a root that cannot be read, its syntax errors say it all.
            if is_new(&diagnostic) && (related.is_empty() || diagnostic.primary.span != Span::NONE) {
                diagnostics.push(match def {
                    Some(def) => self.explain(reach, def, error, diagnostic),
                    None => diagnostic,
                });
            }
        }
        diagnostics.extend(warnings.into_iter().filter(is_new));
        diagnostics.sort_by_cached_key(|diagnostic| self.names.sources().locate(diagnostic.primary.span));
        diagnostics
    }

    fn explain(
        &self,
        reach: &Search,
        failed: DefId,
        error: &Error,
        mut diagnostic: Diagnostic,
    ) -> Diagnostic {
        let owner = error.owner().unwrap_or(failed);
        let owner = if let DefKind::Constructor { ty, .. } = self.names.kind(owner) { ty } else { owner };

        if diagnostic.primary.span == Span::NONE {
            diagnostic.primary.span = self.names.def(owner).span;
        }
        let start = if reach.parents.contains_key(&owner) { owner } else { failed };
        let mut chain: Vec<_> =
            std::iter::successors(Some(start), |def| reach.parents.get(def).copied().flatten()).collect();
        chain.reverse();
        chain.extend((start != owner).then_some(owner));
        if !error.wants_edit() {
            for blame in self.blame_edits(owner, diagnostic.primary.span) {
                diagnostic = blame.annotate(diagnostic);
            }
        }
        let is_of_root = match (&chain[..], self.names.kind(owner)) {
            ([_], _) | ([_, _], DefKind::InstanceMethod { .. } | DefKind::PatternBinding(..)) => true,
            _ => chain.len() == 2 && matches!(self.names.kind(chain[0]), DefKind::Entry(_)),
        };
        if is_of_root && !error.wants_edit() {
            return diagnostic;
        }
        if matches!(self.names.kind(owner), DefKind::Unsupported(_)) {
            return Reach::WholeModule.annotate(diagnostic);
        }
        let cut = chain.iter().rev().find_map(|&def| self.axiomatizing_edit(def));
        let cut = cut.unwrap_or_else(|| Remedy::Skip(self.names.qualified_name(chain[0])));
        Reach::Chain(chain.iter().map(|&def| self.names.qualified_name(def)).collect(), cut)
            .annotate(diagnostic)
    }

    /// The edit that would leave a definition with nothing to translate, if its type can stand.
    pub(crate) fn axiomatizing_edit(&self, def: DefId) -> Option<Remedy> {
        let name = self.names.qualified_name(def);
        match (self.item(def)?, self.names.kind(def)) {
            (Item::Type(_), DefKind::Data(_) | DefKind::Synonym(..)) if !self.edits.is_opaque(def) => {
                Some(Remedy::AxiomatizeType { name, parameters: self.types.data(def).ok()?.params.len() })
            }
            (
                _,
                DefKind::Entry(_)
                | DefKind::PatternBinding(..)
                | DefKind::Unsupported(_)
                | DefKind::Original(_),
            ) => None,
            (_, DefKind::WithCallStack(original)) => self.axiomatizing_edit(original),
            (Item::Global(_), kind)
                if self.edits.axiom_cause(def).is_none()
                    && !self.edits.is_skipped(def)
                    && self.inference.scheme(def).is_ok() =>
            {
                let name = if let DefKind::GenericDefault { method, .. } = kind {
                    self.names.qualified_name(method)
                } else {
                    name
                };
                Some(Remedy::Axiomatize(name))
            }
            _ => None,
        }
    }

    /// Shows an error that edits may have caused at both the edits and the Haskell.
    fn blame_edits(&self, def: DefId, place: Span) -> Vec<Blame> {
        let overlaps =
            |span: Span| span.file == place.file && span.start <= place.end && place.start <= span.end;

        let mut sites = self.edits.sites().within(def);
        if let Some(&(_, span)) = sites.iter().find(|site| overlaps(self.edits.span(site.0))) {
            return vec![Blame::Site(span)];
        }
        if matches!(self.item(def), Some(Item::Global(_))) && !self.edits.is_empty() {
            for global in self.terms.source(def).globals.iter().copied() {
                let global = match self.names.kind(global) {
                    DefKind::Constructor { ty: owner, .. } | DefKind::Selector { owner } => owner,
                    _ => global,
                };
                let changes_type = |edit| {
                    matches!(
                        self.edits.kind(edit),
                        EditKind::Redefine(_) | EditKind::SetType { .. } | EditKind::Rename { .. }
                    )
                };
                sites.extend(
                    self.edits.sites().within(global).into_iter().filter(|site| changes_type(site.0)),
                );
            }
        }
        sites.sort_by_key(|site| !overlaps(site.1));
        let mut edits: Vec<EditId> = Vec::new();
        for (edit, _) in sites {
            if !edits.contains(&edit) && edits.len() < SHOWN_EDITS {
                edits.push(edit);
            }
        }
        edits.into_iter().map(|edit| Blame::Edit(self.edits.span(edit))).collect()
    }

    /// An edit that only removes something may well change nothing that is reached; one that looks for
    /// something should.
    pub(crate) fn idle_edits(&self, reach: &Search) -> Vec<Diagnostic> {
        let reached = self.edits.sites().all().into_iter().filter(|site| reach.parents.contains_key(&site.0));
        let mut matched = self.edits.sites().moot();
        matched.extend(reached.map(|site| site.1));
        let idle = self.edits.inner_edits().iter().map(|it| it.0).filter(|edit| !matched.contains(edit));
        idle.map(|edit| Warning::IdleEdit(self.edits.kind(edit).keywords()).diagnostic(self.edits.span(edit)))
            .collect()
    }

    /// One warning for each pair of rewrites.
    pub(crate) fn rival_rewrites(&self, reach: &Search) -> Vec<Diagnostic> {
        let mut rivalries = self.edits.sites().rivalries();
        rivalries.retain(|it| reach.parents.contains_key(&it.def));
        rivalries.dedup_by_key(|it| (it.first, it.second));
        let warn = |it: Rivalry| {
            Warning::RewriteOrder { other: self.edits.span(it.second), place: it.place }
                .diagnostic(self.edits.span(it.first))
        };
        rivalries.into_iter().map(warn).collect()
    }
}
