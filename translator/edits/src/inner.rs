//! Which edits look inside which definitions.

use crate::Edits;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind, ModuleId, Scope};
use rustc_hash::FxHashMap;

/// An edit that looks inside definitions, with the definition that it names, if it names one.
pub type InnerEdit = (EditId, Option<DefId>);

#[derive(Default)]
pub(crate) struct Inner {
    pub all: Vec<InnerEdit>,
    pub limits: FxHashMap<EditId, Limits>,
    /// Those that are rewrites for any definition.
    general_rewrites: Vec<EditId>,
    /// The others, by the one definition that they are for, if there is one.
    by_owner: FxHashMap<Option<DefId>, Vec<InnerEdit>>,
}

/// The definitions after `in` and `except in`.
#[derive(Default)]
pub(crate) struct Limits {
    pub only: Option<DefId>,
    pub except: Vec<DefId>,
}

impl Edits<'_> {
    pub(crate) fn index_inner(&mut self) {
        self.inner.all.sort();
        for &(edit, target) in &self.inner.all {
            let only = self.inner.limits.get(&edit).and_then(|limits| limits.only);
            let owner = match self.kind(edit) {
                EditKind::Rewrite { .. } if only.is_none() => {
                    self.inner.general_rewrites.push(edit);
                    continue;
                }
                EditKind::SkipEquation { .. } | EditKind::CollapseLet(_) => only.or(target),
                _ => only,
            };
            self.inner.by_owner.entry(owner).or_default().push((edit, target));
        }
    }

    pub fn is_limited_to_one(&self, edit: EditId) -> bool {
        self.inner.limits.get(&edit).is_some_and(|limits| limits.only.is_some())
    }

    /// A definition, and those by whose names an edit can reach it.
    pub fn enclosing(&self, def: DefId) -> Vec<DefId> {
        let outer = match self.names.kind(def) {
            DefKind::Original(outer)
            | DefKind::WithCallStack(outer)
            | DefKind::Matcher { synonym: outer }
            | DefKind::Constructor { ty: outer, .. } => outer,
            DefKind::Selector { owner: outer } | DefKind::Method { class: outer } => outer,
            DefKind::InstanceMethod { instance: outer, .. } => outer,
            DefKind::DefaultMethod { method, .. } | DefKind::GenericDefault { method, .. } => method,
            DefKind::PatternBinding(..) => return [vec![def], self.names.members(def)].concat(),
            _ => return vec![def],
        };
        [vec![def], self.enclosing(outer)].concat()
    }

    /// Whether `in` and `except in` let an edit apply to a definition.
    pub fn applies(&self, edit: EditId, def: DefId) -> bool {
        let Some(limits) = self.inner.limits.get(&edit) else { return true };
        let enclosing = self.enclosing(def);
        limits.only.is_none_or(|only| enclosing.contains(&only))
            && !limits.except.iter().any(|it| enclosing.contains(it))
    }

    /// The edits that look inside this definition, in order, without the general rewrites.
    pub fn inside(&self, def: DefId) -> Vec<InnerEdit> {
        let owners = self.enclosing(def).into_iter().map(Some).chain([None]);
        let lists = owners.filter_map(|owner| self.inner.by_owner.get(&owner));
        let mut edits: Vec<_> = lists.flatten().copied().filter(|it| self.applies(it.0, def)).collect();
        edits.sort();
        edits
    }

    /// Our `base` rests on the runtime, so an edit changes its text only by naming a definition.
    pub fn reaches_text_of(&self, edit: EditId, def: DefId) -> bool {
        self.applies(edit, def) && (!self.names.module_of(def).is_base || self.is_limited_to_one(edit))
    }

    /// In order. Each should match somewhere.
    pub fn inner_edits(&self) -> &[InnerEdit] {
        &self.inner.all
    }

    pub fn general_rewrites(&self) -> &[EditId] {
        &self.inner.general_rewrites
    }

    /// Where to read the text of an edit for mistakes, before it meets any definition.
    pub fn scope_for_checking(&self, edit: EditId) -> Scope {
        let only = self.inner.limits.get(&edit).and_then(|limits| limits.only);
        let module = only.map(|def| self.names.def(def).module).or(self.root_modules.first().copied());
        Scope { module: module.unwrap_or(ModuleId::BUILTIN), edit: Some(edit), owner: None }
    }
}
