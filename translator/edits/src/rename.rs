//! `rename`. It gives a definition a new name, or, if that name is taken, sends its uses to the other one.

use crate::Edits;
use crate::coq::COQ_WORDS;
use crate::enter::Aspect;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind, ModuleId, Namespace, Result, Scope};
use hs_to_rust_syntax::{Span, Symbol, ast};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Renames {
    /// Renames to something that exists.
    replacements: FxHashMap<DefId, Vec<(EditId, DefId)>>,
    new_names: FxHashMap<DefId, Symbol>,
    by_new_name: FxHashMap<(Namespace, Option<Symbol>, Symbol), DefId>,
    modules: BTreeMap<Symbol, (Symbol, EditId)>,
}

impl Renames {
    pub fn find(&self, namespace: Namespace, qualifier: Option<Symbol>, name: Symbol) -> Option<DefId> {
        self.by_new_name.get(&(namespace, qualifier, name)).copied()
    }

    pub fn modules_renamed_to(&self, name: Symbol) -> impl Iterator<Item = Symbol> {
        self.modules.iter().filter(move |entry| entry.1.0 == name).map(|entry| *entry.0)
    }
}

impl Edits<'_> {
    pub(crate) fn rename(
        &mut self,
        edit: EditId,
        namespace: Namespace,
        from: ast::Name,
        to: ast::Name,
    ) -> Result<()> {
        let def = self.targets(&[namespace], from)?[0];
        let existing = self
            .find_target(&[namespace], to)
            .filter(|&other| other != def && !self.is_stray_match(to, other));
        let is_repeat = self
            .renames
            .replacements
            .get(&def)
            .is_some_and(|all| all.iter().any(|it| Some(it.1) == existing));
        // The back end knows some of our `base` by name, so that keeps its names.
        let is_idle = existing.is_none() && self.names.module_of(def).is_base;
        if is_idle {
            self.inner.all.push((edit, None));
        } else if !is_repeat && !self.inner.limits.contains_key(&edit) {
            self.claim(edit, def, Aspect::Name)?;
        }
        match existing {
            Some(other) => {
                self.renames.replacements.entry(def).or_default().push((edit, other));
                if namespace == Namespace::Type {
                    self.names.add_alias(from.text);
                    self.names.add_alias(self.names.name(def));
                }
                self.inner.all.extend(self.inner.limits.contains_key(&edit).then_some((edit, None)));
            }
            None if self.is_limited_to_one(edit) && !self.applies(edit, def) => {
                return Err(self.unknown_edit_name(&[namespace], to));
            }
            None => {
                let module = self.names.module_of(def).name;
                self.renames.new_names.extend((!is_idle).then_some((def, to.text)));
                for qualifier in [to.qualifier, Some(module)] {
                    self.renames.by_new_name.insert((namespace, qualifier, to.text), def);
                }
            }
        }
        Ok(())
    }

    /// A new name like `step_` is not that of `step`: hs-to-coq adds the underscore only to words that Coq has.
    fn is_stray_match(&self, name: ast::Name, def: DefId) -> bool {
        let bare = self.names.name(def);
        name.text.strip_suffix('_') == Some(&bare)
            && !COQ_WORDS.contains(&bare.as_str())
            && !self.names.module_of(def).is_base
            && self.renames.new_names.get(&def) != Some(&name.text)
    }

    pub(crate) fn rename_module(&mut self, edit: EditId, from: ast::ModuleName, to: Symbol) -> Result<()> {
        if self.modules_called(from.text).is_empty() {
            self.names.require_module(from)?;
        }
        match self.renames.modules.insert(from.text, (to, edit)) {
            Some((earlier, other)) if earlier != to => Err(self.conflict(edit, other, from.text.to_string())),
            _ => Ok(()),
        }
    }

    /// What a use of a name means, after the renames to things that exist.
    pub fn replacement(&self, def: DefId, scope: Scope, span: Span) -> DefId {
        self.replacement_unless(def, scope, span, |_| false)
    }

    /// The same, but it stops short of a replacement that `is_barred`.
    pub fn replacement_unless(
        &self,
        def: DefId,
        scope: Scope,
        span: Span,
        is_barred: impl Fn(DefId) -> bool,
    ) -> DefId {
        let Some(owner) = scope.owner else { return def };
        let (mut steps, mut last) = (Vec::<(EditId, DefId)>::new(), def);
        while let Some(step) = self.next_replacement(last, owner).filter(|step| !is_barred(step.1)) {
            // Renames that go round in a circle trade places.
            if let Some(start) =
                std::iter::once(def).chain(steps.iter().map(|it| it.1)).position(|it| it == step.1)
            {
                steps.truncate(start.max(1));
                last = steps[steps.len() - 1].1;
                break;
            }
            steps.push(step);
            last = step.1;
        }
        steps.iter().for_each(|&(edit, _)| self.sites.note(edit, owner, span));
        self.note_use(last, owner, span);
        last
    }

    fn next_replacement(&self, def: DefId, owner: DefId) -> Option<(EditId, DefId)> {
        let mut candidates = self.renames.replacements.get(&def)?.iter().rev();
        let &(edit, other) = candidates.find(|it| self.reaches_text_of(it.0, owner))?;
        // The instances beside a replaced type would otherwise clash with those of its replacement.
        let is_own = |&outer: &DefId| {
            self.names.def(outer).is_instance() && self.names.def(outer).module == self.names.def(def).module
        };
        let stays = self.names.def(def).is_type()
            && !self.is_limited_to_one(edit)
            && self.enclosing(owner).iter().any(is_own);
        (!stays).then_some((edit, other))
    }

    /// Whether every use of a definition is renamed to another.
    pub fn is_replaced(&self, def: DefId) -> bool {
        self.replacing_edit(def).is_some()
    }

    pub fn replacing_edit(&self, def: DefId) -> Option<EditId> {
        let mut edits = self.renames.replacements.get(&def)?.iter().map(|it| it.0);
        edits.find(|edit| !self.inner.limits.contains_key(edit))
    }

    fn note_use(&self, used: DefId, owner: DefId, span: Span) {
        if !self.is_empty() {
            self.sites.note_use(used, owner, span);
        }
    }

    /// The name of a definition in the typed program.
    pub fn output_name(&self, def: DefId) -> Symbol {
        match self.names.kind(def) {
            DefKind::InstanceMethod { method, .. } | DefKind::DefaultMethod { method, .. } => {
                self.output_name(method)
            }
            _ => self.renames.new_names.get(&def).copied().unwrap_or_else(|| self.names.name(def)),
        }
    }

    pub fn output_module_name(&self, module: ModuleId) -> Symbol {
        let module = self.names.module(module);
        self.renames
            .modules
            .get(&module.name)
            .filter(|_| !module.is_base)
            .map_or(module.name, |renamed| renamed.0)
    }

    pub fn module_rename(&self, module: ModuleId) -> Option<EditId> {
        self.renames.modules.get(&self.names.module(module).name).map(|renamed| renamed.1)
    }
}
