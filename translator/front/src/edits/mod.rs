//! Edits. Those about whole definitions are entered in tables before anything is checked; those about the
//! inside of a definition are applied to its term.

mod define;
mod enter;
mod name;
mod prune;
mod reshape;
mod rewrite;
mod rules;
mod site;

pub use name::{encode_operator, identifier, spellings};
pub use site::Effect;

use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind, ModuleId, Namespace, Scope};
use crate::term::Term;
use hs_to_rust_edit_syntax::{Edit, EditKind, RustPath};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Diagnostic, Span, Symbol, ast};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Stands for the edits that a permissive run makes on its own.
pub const PERMISSIVE: EditId = EditId(u32::MAX);

type Inner = (EditId, Option<DefId>);
type ByDef = FxHashMap<DefId, EditId>;
type ByModule = FxHashMap<Symbol, EditId>;

#[derive(Default)]
pub struct Edits<'a> {
    pub all: &'a [Edit],
    pub skipped: ByDef,
    pub axioms: ByDef,
    pub opaque: ByDef,
    pub bound: BTreeMap<DefId, EditId>,
    /// The translation of each value that is bound `with original`.
    pub originals: FxHashMap<DefId, DefId>,
    pub inductive: ByDef,
    /// The new bodies of methods of instances.
    pub methods: FxHashMap<DefId, &'a ast::Function>,
    unaxiomatized: ByDef,
    /// Constructors that the new definition of their type lacks.
    removed: ByDef,
    skipped_modules: ByModule,
    axiom_modules: ByModule,
    /// Renames to something that exists.
    replacements: FxHashMap<DefId, Vec<(EditId, DefId)>>,
    pub new_names: FxHashMap<DefId, Symbol>,
    by_new_name: FxHashMap<(Namespace, Option<Symbol>, Symbol), DefId>,
    pub new_module_names: BTreeMap<Symbol, (Symbol, EditId)>,
    /// The edits that look inside definitions, each with the definition that it names, if it names one.
    pub inner: Vec<Inner>,
    /// Those of them that are rewrites for any definition.
    general_rewrites: Vec<EditId>,
    /// The others, by the one definition that they are for, if there is one.
    inner_by_owner: FxHashMap<Option<DefId>, Vec<Inner>>,
    limits: FxHashMap<EditId, Limits>,
    /// The edit that settles one aspect of a definition, to find another that contradicts it.
    claims: FxHashMap<(DefId, enter::Aspect), EditId>,
    /// Where unqualified targets are looked up.
    root_modules: Vec<ModuleId>,
    /// The general rewrites, resolved in each module.
    rules: FxHashMap<ModuleId, Rc<rules::Rules<'a>>>,
    pub sites: site::Sites,
}

/// The definitions after `in` and `except in`.
#[derive(Default)]
struct Limits {
    only: Option<DefId>,
    except: Vec<DefId>,
}

impl<'a> Edits<'a> {
    pub fn new(all: &'a [Edit]) -> Self {
        Self { all, ..Self::default() }
    }

    pub fn kind(&self, edit: EditId) -> &'a EditKind {
        &self.all[edit.0 as usize].kind
    }

    pub fn span(&self, edit: EditId) -> Span {
        self.all.get(edit.0 as usize).map_or(Span::NONE, |edit| edit.span)
    }

    pub fn sites_in(&self, def: DefId) -> impl Iterator<Item = (EditId, Span)> {
        let from = self.sites.all.range((def, EditId(0), Span::NONE)..);
        from.take_while(move |site| site.0 == def).map(|site| (site.1, site.2))
    }

    /// The `bind` edit for a definition, its path, and whether it asks for the original.
    pub fn binding(&self, def: DefId) -> Option<(EditId, &'a RustPath, bool)> {
        let edit = *self.bound.get(&def)?;
        match self.kind(edit) {
            EditKind::Bind { path, with_original, .. } => Some((edit, path, *with_original)),
            _ => None,
        }
    }

    fn index_inner(&mut self) {
        self.inner.sort();
        for &(edit, target) in &self.inner {
            let only = self.limits.get(&edit).and_then(|limits| limits.only);
            let owner = match self.kind(edit) {
                EditKind::Rewrite { .. } if only.is_none() => {
                    self.general_rewrites.push(edit);
                    continue;
                }
                EditKind::SkipEquation { .. } | EditKind::CollapseLet(_) => only.or(target),
                _ => only,
            };
            self.inner_by_owner.entry(owner).or_default().push((edit, target));
        }
    }

    fn is_limited_to_one(&self, edit: EditId) -> bool {
        self.limits.get(&edit).is_some_and(|limits| limits.only.is_some())
    }
}

impl<'a> Checker<'a> {
    /// A definition, and those by whose names an edit can reach it.
    fn enclosing(&self, def: DefId) -> Vec<DefId> {
        let outer = match self.defs[def].kind {
            DefKind::Original(outer)
            | DefKind::Matcher { synonym: outer }
            | DefKind::Constructor { ty: outer, .. } => outer,
            DefKind::Selector { owner: outer } | DefKind::Method { class: outer } => outer,
            DefKind::InstanceMethod { instance: outer, .. } => outer,
            DefKind::DefaultMethod { method, .. } | DefKind::GenericDefault { method, .. } => method,
            DefKind::PatternBinding(..) => return [vec![def], self.defs.members(def)].concat(),
            _ => return vec![def],
        };
        [vec![def], self.enclosing(outer)].concat()
    }

    /// Whether `in` and `except in` let an edit apply to a definition.
    fn applies(&self, edit: EditId, def: DefId) -> bool {
        let Some(limits) = self.edits.limits.get(&edit) else { return true };
        let enclosing = self.enclosing(def);
        limits.only.is_none_or(|only| enclosing.contains(&only))
            && !limits.except.iter().any(|it| enclosing.contains(it))
    }

    /// The edits that look inside this definition, in order, without the general rewrites.
    fn edits_inside(&self, def: DefId) -> Vec<Inner> {
        let owners = self.enclosing(def).into_iter().map(Some).chain([None]);
        let lists = owners.filter_map(|owner| self.edits.inner_by_owner.get(&owner));
        let mut edits: Vec<_> = lists.flatten().copied().filter(|it| self.applies(it.0, def)).collect();
        edits.sort();
        edits
    }

    /// Our `base` rests on the runtime, so an edit changes its text only by naming a definition.
    fn reaches_text_of(&self, edit: EditId, def: DefId) -> bool {
        self.applies(edit, def) && (!self.module_of(def).is_base || self.edits.is_limited_to_one(edit))
    }

    pub fn skip_edit(&self, def: DefId) -> Option<EditId> {
        let edits = &self.edits;
        if edits.skipped.is_empty() && edits.skipped_modules.is_empty() {
            return None;
        }
        let own = edits.skipped.get(&def).or_else(|| edits.skipped_modules.get(&self.module_of(def).name));
        own.copied().or_else(|| match self.defs[def].kind {
            DefKind::Constructor { ty: outer, .. }
            | DefKind::Method { class: outer }
            | DefKind::Matcher { synonym: outer } => self.skip_edit(outer),
            DefKind::DefaultMethod { method, .. } | DefKind::GenericDefault { method, .. } => {
                self.skip_edit(method)
            }
            DefKind::Deriving { ty, .. } => self.skip_edit(ty),
            DefKind::Selector { owner } if self.defs[owner].is_constructor_like() => self.skip_edit(owner),
            DefKind::Selector { owner } if !edits.axioms.contains_key(&def) => {
                let has_field = |&it: &DefId| self.defs.field_names(it).contains(&Some(self.defs[def].name));
                let skips: Option<Vec<_>> = self
                    .defs
                    .members(owner)
                    .into_iter()
                    .filter(has_field)
                    .map(|it| self.skip_edit(it))
                    .collect();
                skips?.pop()
            }
            _ => None,
        })
    }

    pub fn is_skipped(&self, def: DefId) -> bool {
        self.skip_edit(def).is_some()
    }

    pub fn opaque_edit(&self, def: DefId) -> Option<EditId> {
        self.edits.opaque.get(&def).copied()
    }

    pub fn is_opaque(&self, def: DefId) -> bool {
        self.opaque_edit(def).is_some()
    }

    /// The edit that leaves a value with only its type.
    pub fn axiom_edit(&self, def: DefId) -> Option<EditId> {
        let edits = &self.edits;
        let by_module = || edits.axiom_modules.get(&self.module_of(def).name).copied();
        edits.axioms.get(&def).copied().or_else(|| match self.defs[def].kind {
            _ if edits.unaxiomatized.contains_key(&def) || self.defs[def].edit.is_some() => None,
            DefKind::InstanceMethod { instance: outer, .. } | DefKind::Matcher { synonym: outer } => {
                self.axiom_edit(outer)
            }
            DefKind::DefaultMethod { method, .. } | DefKind::GenericDefault { method, .. } => {
                edits.axioms.get(&method).copied()
            }
            DefKind::Selector { owner } if !self.is_opaque(owner) => None,
            DefKind::Original(_)
            | DefKind::Entry(_)
            | DefKind::Typeable { .. }
            | DefKind::Reflection { .. }
            | DefKind::FieldAccess { .. }
            | DefKind::Knot { .. }
            | DefKind::PatternBinding(..) => None,
            _ => by_module(),
        })
    }

    /// Fails if a use of a definition is an error in itself.
    pub fn ensure_available(&self, def: DefId, span: Span) -> Result<()> {
        if let Some(edit) = self.skip_edit(def) {
            return Err(self.removed_by(edit, def, span, "is skipped"));
        }
        if let DefKind::Constructor { ty, .. } = self.defs[def].kind {
            if let Some(edit) = self.opaque_edit(ty) {
                return Err(self.removed_by(edit, def, span, "is a constructor of an axiomatized type"));
            }
            if let Some(&edit) = self.edits.removed.get(&def) {
                return Err(self.removed_by(
                    edit,
                    def,
                    span,
                    "is not among the new constructors of its type",
                ));
            }
        }
        self.defs.faults.get(&def).map_or(Ok(()), |fault| Err(fault.clone().within(def)))
    }

    pub fn removed_by(&self, edit: EditId, def: DefId, span: Span, problem: &str) -> Error {
        let diagnostic = Diagnostic::error(
            span,
            format!("`{}` is needed here, but it {problem}", self.qualified_name(def)),
        )
        .with_secondary(self.edits.span(edit), "by this edit")
        .with_hint("remove the edit, or remove this use with `rewrite` or `redefine`");
        Error::out_of_reach(diagnostic, Vec::new())
    }

    /// What a use of a name means, after the renames to things that exist.
    pub fn replacement(&mut self, def: DefId, scope: Scope, span: Span) -> DefId {
        let mut candidates = self.edits.replacements.get(&def).into_iter().flatten().rev();
        let Some(&(edit, other)) = candidates.find(|it| self.reaches_text_of(it.0, scope.owner)) else {
            self.note_use(def, scope.owner, span);
            return def;
        };
        // The instances beside a replaced type would otherwise clash with those of its replacement.
        let is_own = |&outer: &DefId| {
            self.defs[outer].is_instance() && self.defs[outer].module == self.defs[def].module
        };
        if self.defs[def].is_type()
            && !self.edits.is_limited_to_one(edit)
            && self.enclosing(scope.owner).iter().any(is_own)
        {
            return def;
        }
        self.note_edit(edit, scope.owner, span);
        self.note_use(other, scope.owner, span);
        other
    }

    /// Whether every use of a definition is renamed to another.
    pub fn is_replaced(&self, def: DefId) -> bool {
        self.replacing_edit(def).is_some()
    }

    pub fn replacing_edit(&self, def: DefId) -> Option<EditId> {
        let mut edits = self.edits.replacements.get(&def)?.iter().map(|it| it.0);
        edits.find(|edit| !self.edits.limits.contains_key(edit))
    }

    /// A skipped class vanishes from contexts.
    pub fn drops_constraint(&mut self, class: DefId, scope: Scope, span: Span) -> bool {
        self.edits
            .skipped
            .get(&class)
            .copied()
            .inspect(|&edit| self.note_edit(edit, scope.owner, span))
            .is_some()
    }

    pub fn edited_term(&mut self, def: DefId) -> Term<'a> {
        let mut term = self.term_before_inlining(def);
        self.inline_helpers(def, &mut term);
        term
    }

    fn term_before_inlining(&mut self, def: DefId) -> Term<'a> {
        let mut term = self.source_term(def);
        if self.edits.all.is_empty() {
            return term;
        }
        let needed = prune::needed_locals(&mut term);
        self.prune(def, &mut term);
        for (edit, target) in self.edits_inside(def) {
            self.reshape(edit, target, def, &mut term);
        }
        self.rewrite_all(def, &mut term);
        if self.edits.sites_in(def).next().is_some() {
            prune::drop_orphaned_bindings(&mut term, &needed)
                .into_iter()
                .for_each(|it| self.discard(def, it));
        }
        term
    }
}
