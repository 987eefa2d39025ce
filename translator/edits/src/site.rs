//! Where edits change definitions. The audit rests on this record being neither too small nor too large.

use hs_to_rust_ir::EditId;
use hs_to_rust_names::{Cache, DefId, DefKind, Names};
use hs_to_rust_syntax::Span;
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::collections::BTreeSet;

pub struct Sites<'a> {
    names: &'a Names<'a>,
    all: RefCell<BTreeSet<(DefId, EditId, Span)>>,
    effects: Cache<(DefId, EditId, Span), Effect>,
    moot: RefCell<BTreeSet<EditId>>,
    rivalries: RefCell<BTreeSet<Rivalry>>,
    /// The uses of synonyms, which may leave no trace in the typed program.
    synonyms: RefCell<BTreeSet<(DefId, DefId, Span)>>,
}

#[derive(Clone)]
pub enum Effect {
    /// What a rewrite put there.
    Text(String),
    /// The synonym or instance through which the edit has its effect.
    Through(DefId),
}

/// Two rewrites that meet at one place, where their order decides the result.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rivalry {
    pub first: EditId,
    pub second: EditId,
    pub def: DefId,
    pub place: Span,
}

pub fn contains(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

impl<'a> Sites<'a> {
    pub(crate) fn new(names: &'a Names<'a>) -> Self {
        Self {
            names,
            all: RefCell::default(),
            effects: Cache::default(),
            moot: RefCell::default(),
            rivalries: RefCell::default(),
            synonyms: RefCell::default(),
        }
    }

    fn owner(&self, def: DefId) -> DefId {
        if let DefKind::Constructor { ty, .. } = self.names.kind(def) { ty } else { def }
    }

    pub fn note(&self, edit: EditId, def: DefId, span: Span) {
        self.all.borrow_mut().insert((self.owner(def), edit, span));
    }

    pub fn note_effect(&self, edit: EditId, def: DefId, span: Span, effect: Effect) {
        self.note(edit, def, span);
        self.effects.insert((def, edit, span), effect);
    }

    pub fn note_rivalry(&self, rivalry: Rivalry) {
        self.rivalries.borrow_mut().insert(rivalry);
    }

    /// In the order of their edits.
    pub fn rivalries(&self) -> Vec<Rivalry> {
        self.rivalries.borrow().iter().copied().collect()
    }

    /// For a definition that is a copy of another.
    pub fn copy(&self, from: DefId, to: DefId) {
        for (edit, span) in self.within(from) {
            match self.effect(edit, from, span) {
                Some(effect) => self.note_effect(edit, to, span, effect),
                None => self.note(edit, to, span),
            }
        }
        self.synonyms_in(from).into_iter().for_each(|(used, span)| self.note_use(used, to, span));
    }

    pub(crate) fn note_use(&self, used: DefId, def: DefId, span: Span) {
        if let DefKind::Synonym(..) | DefKind::PatternSynonym(_) | DefKind::Family(_) = self.names.kind(used)
        {
            self.synonyms.borrow_mut().insert((self.owner(def), used, span));
        }
    }

    /// Forgets what edits did in a part of a definition that is gone.
    pub fn discard(&self, def: DefId, part: Span) {
        for (edit, span) in self.within(def).into_iter().filter(|site| contains(part, site.1)) {
            self.all.borrow_mut().remove(&(def, edit, span));
            self.moot.borrow_mut().insert(edit);
        }
        for (used, span) in self.synonyms_in(def).into_iter().filter(|it| contains(part, it.1)) {
            self.synonyms.borrow_mut().remove(&(def, used, span));
        }
    }

    /// An edit of a synonym changes each definition in which the synonym is expanded.
    pub fn inherit(&self, def: DefId, references: &BTreeSet<DefId>) {
        for (first, span) in self.synonyms_in(def) {
            let (mut seen, mut pending) = (FxHashSet::from_iter([def]), vec![first]);
            while let Some(synonym) = pending.pop() {
                let has_matcher = matches!(self.names.kind(synonym), DefKind::PatternSynonym(_))
                    && references.contains(&synonym.matcher());
                if has_matcher || references.contains(&synonym) || !seen.insert(synonym) {
                    continue;
                }
                pending.extend(self.synonyms_in(synonym).into_iter().map(|it| it.0));
                for (edit, _) in self.within(synonym) {
                    self.note_effect(edit, def, span, Effect::Through(synonym));
                }
            }
        }
    }

    /// In the order of the edits.
    pub fn within(&self, def: DefId) -> Vec<(EditId, Span)> {
        let all = self.all.borrow();
        let from = all.range((def, EditId(0), Span::NONE)..);
        from.take_while(|site| site.0 == def).map(|site| (site.1, site.2)).collect()
    }

    /// Each edited definition, once for each of its sites.
    pub fn all(&self) -> Vec<(DefId, EditId)> {
        self.all.borrow().iter().map(|site| (site.0, site.1)).collect()
    }

    pub fn effect(&self, edit: EditId, def: DefId, span: Span) -> Option<Effect> {
        self.effects.get((def, edit, span))
    }

    /// The edits that matched in code which another edit then removed.
    pub fn moot(&self) -> BTreeSet<EditId> {
        self.moot.borrow().clone()
    }

    fn synonyms_in(&self, def: DefId) -> Vec<(DefId, Span)> {
        let synonyms = self.synonyms.borrow();
        let from = synonyms.range((def, DefId(0), Span::NONE)..);
        from.take_while(|it| it.0 == def).map(|it| (it.1, it.2)).collect()
    }
}
