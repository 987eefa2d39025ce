//! Where edits change definitions. The audit rests on this record being neither too small nor too large.

use super::PERMISSIVE;
use crate::checker::Checker;
use crate::names::{DefId, DefKind};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Sites {
    pub all: BTreeSet<(DefId, EditId, Span)>,
    /// What a rewrite put there, or the synonym through which an edit has its effect.
    pub effects: FxHashMap<(DefId, EditId, Span), Effect>,
    /// The edits that matched in code which another edit then removed.
    pub moot: FxHashSet<EditId>,
    /// The uses of synonyms, which may leave no trace in the typed program.
    synonyms: BTreeSet<(DefId, DefId, Span)>,
}

pub enum Effect {
    Text(String),
    Through(DefId),
}

impl Sites {
    fn synonyms_in(&self, def: DefId) -> impl Iterator<Item = (DefId, Span)> {
        let from = self.synonyms.range((def, DefId(0), Span::NONE)..);
        from.take_while(move |it| it.0 == def).map(|it| (it.1, it.2))
    }
}

pub fn contains(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

impl Checker<'_> {
    fn site_owner(&self, def: DefId) -> DefId {
        if let DefKind::Constructor { ty, .. } = self.defs[def].kind { ty } else { def }
    }

    pub fn note_edit(&mut self, edit: EditId, def: DefId, span: Span) {
        if edit != PERMISSIVE {
            let def = self.site_owner(def);
            self.edits.sites.all.insert((def, edit, span));
        }
    }

    pub fn note_effect(&mut self, edit: EditId, def: DefId, span: Span, effect: Effect) {
        self.note_edit(edit, def, span);
        self.edits.sites.effects.insert((def, edit, span), effect);
    }

    pub(super) fn note_use(&mut self, used: DefId, def: DefId, span: Span) {
        let is_synonym = matches!(
            self.defs[used].kind,
            DefKind::Synonym(..) | DefKind::PatternSynonym(_) | DefKind::Family(_)
        );
        if is_synonym && !self.edits.all.is_empty() {
            let def = self.site_owner(def);
            self.edits.sites.synonyms.insert((def, used, span));
        }
    }

    /// Forgets what edits did in a part of a definition that is gone.
    pub(super) fn discard(&mut self, def: DefId, part: Span) {
        let gone: Vec<_> = self.edits.sites_in(def).filter(|site| contains(part, site.1)).collect();
        let sites = &mut self.edits.sites;
        for (edit, span) in gone {
            sites.all.remove(&(def, edit, span));
            sites.moot.insert(edit);
        }
        for (used, span) in sites.synonyms_in(def).filter(|it| contains(part, it.1)).collect::<Vec<_>>() {
            sites.synonyms.remove(&(def, used, span));
        }
    }

    /// An edit of a synonym changes each definition in which the synonym is expanded.
    pub fn inherit_sites(&mut self, def: DefId, references: &BTreeSet<DefId>) {
        for (first, span) in self.edits.sites.synonyms_in(def).collect::<Vec<_>>() {
            let (mut seen, mut pending) = (FxHashSet::from_iter([def]), vec![first]);
            while let Some(synonym) = pending.pop() {
                let has_matcher = matches!(self.defs[synonym].kind, DefKind::PatternSynonym(_))
                    && references.contains(&synonym.matcher());
                if has_matcher || references.contains(&synonym) || !seen.insert(synonym) {
                    continue;
                }
                pending.extend(self.edits.sites.synonyms_in(synonym).map(|it| it.0));
                for (edit, _) in self.edits.sites_in(synonym).collect::<Vec<_>>() {
                    self.note_effect(edit, def, span, Effect::Through(synonym));
                }
            }
        }
    }
}

/// The right side of a rule with text in the place of its variables, applied to further arguments.
pub(super) fn instantiate(rule: &str, values: &[(&str, String)], arguments: &[String]) -> String {
    let is_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '\'' | '.');
    let operand = |text: &String| {
        if text.chars().all(is_word)
            || text.starts_with('"') && text.matches('"').count() == 2 && text.ends_with('"')
        {
            text.clone()
        } else {
            format!("({text})")
        }
    };
    let value = |word: &str| values.iter().find(|value| value.0 == word).map(|value| &value.1);
    let mut text = value(rule).filter(|_| arguments.is_empty()).cloned().unwrap_or_else(|| {
        let mut in_string = false;
        let pieces = rule.split_inclusive(|character| !is_word(character)).map(|piece| {
            let word = piece.trim_end_matches(|character| !is_word(character));
            let replaced = value(word).filter(|_| !in_string).map_or_else(|| word.to_owned(), operand);
            in_string ^= piece.ends_with('"');
            replaced + &piece[word.len()..]
        });
        pieces.collect()
    });
    text.extend(arguments.iter().map(|argument| format!(" {}", operand(argument))));
    text
}
