//! Finds the target of each edit, and enters the edit in the tables.

use super::Limits;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind, ModuleId, Namespace};
use hs_to_rust_edit_syntax::{DefinitionBody, EditKind, Scope};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Diagnostic, ast};

const TYPE: &[Namespace] = &[Namespace::Type];
const VALUE: &[Namespace] = &[Namespace::Value];

/// The namespaces in which to look for a name that could be in either.
pub(super) fn either(name: ast::Name) -> &'static [Namespace] {
    match name.is_constructor() {
        true => &[Namespace::Type, Namespace::Value],
        false => &[Namespace::Value, Namespace::Type],
    }
}

/// What two edits of one definition can disagree about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Aspect {
    Body,
    Name,
    Signature,
    Binding,
    Strictness,
}

/// Edits that make or change names come before those that may use them.
fn phase(kind: &EditKind) -> u8 {
    match kind {
        EditKind::RenameModule { .. } => 0,
        EditKind::Add { .. } => 1,
        EditKind::Redefine(definition) if matches!(definition.body, DefinitionBody::Inductive(_)) => 2,
        EditKind::Rename { .. } => 3,
        EditKind::Redefine(_) => 4,
        _ => 5,
    }
}

impl<'a> Checker<'a> {
    pub fn enter_edits(&mut self, root_modules: Vec<ModuleId>) -> Vec<Error> {
        self.edits.root_modules = root_modules;
        let mut order: Vec<_> = (0..self.edits.all.len() as u32).map(EditId).collect();
        order.sort_by_key(|&edit| phase(self.edits.kind(edit)));
        let errors = order.into_iter().filter_map(|edit| self.enter_edit(edit).err()).collect();
        self.edits.index_inner();
        errors
    }

    fn enter_edit(&mut self, edit: EditId) -> Result<()> {
        let kind = self.edits.kind(edit);
        if !matches!(kind, EditKind::CoqOnly { .. }) {
            self.enter_limits(edit)?;
        }
        let is_limited = self.edits.is_limited_to_one(edit);
        let is_local = |name: &ast::Name| name.qualifier.is_none() && is_limited;
        match kind {
            EditKind::Skip(name) if self.is_only_in_coq(*name) => {}
            EditKind::Skip(name) => self.for_targets(edit, either(*name), *name, |this, def| {
                let is_added =
                    this.defs[def].edit.is_some_and(|it| matches!(this.edits.kind(it), EditKind::Add { .. }));
                if is_added { Ok(()) } else { this.skip(edit, def) }
            })?,
            EditKind::SkipConstructor(name) => {
                let def =
                    self.target_of_kind(VALUE, *name, "a constructor", |it| it.is_constructor_like())?;
                match self.edits.limits.contains_key(&edit) {
                    true => self.edits.inner.push((edit, Some(def))),
                    false => self.skip(edit, def)?,
                }
            }
            EditKind::SkipClass(name) => {
                let def =
                    self.target_of_kind(TYPE, *name, "a class", |it| matches!(it.kind, DefKind::Class(_)))?;
                self.skip(edit, def)?;
            }
            EditKind::SkipMethod { class, method } => self.skip_method(edit, *class, *method)?,
            // hs-to-coq's edit files skip the standard modules that it lacks. We have them, and they need
            // each other.
            EditKind::SkipModule(name)
                if self.modules_called(name.text).iter().any(|&it| self.module(it).is_base) =>
            {
                self.edits.inner.push((edit, None))
            }
            EditKind::SkipModule(name) => {
                let renamed = self.edits.new_module_names.iter().filter(|entry| entry.1.0 == name.text);
                self.edits
                    .skipped_modules
                    .extend(renamed.map(|entry| *entry.0).chain([name.text]).map(|name| (name, edit)));
            }
            EditKind::AxiomatizeModule(name) | EditKind::AxiomatizeOriginalModule(name) => {
                let mut modules = self.modules_called(name.text);
                if modules.is_empty() || matches!(kind, EditKind::AxiomatizeOriginalModule(_)) {
                    modules = vec![self.require_module(*name)?];
                }
                for module in modules {
                    self.edits.axiom_modules.insert(self.module(module).name, edit);
                }
            }
            EditKind::AxiomatizeDefinition(name) => self.for_targets(edit, VALUE, *name, |this, def| {
                if matches!(this.defs[def].kind, DefKind::Constructor { .. }) {
                    let hint =
                        "axiomatize its type with `redefine Axiom T : Type.`, or use `skip constructor`";
                    return Err(Error::new(name.span, format!("`{name}` is a constructor"), hint));
                }
                this.edits.axioms.insert(def, edit);
                this.claim(edit, def, Aspect::Body)
            })?,
            EditKind::UnaxiomatizeDefinition(name) => self.for_targets(edit, VALUE, *name, |this, def| {
                this.edits.unaxiomatized.insert(def, edit);
                this.claim(edit, def, Aspect::Body)
            })?,
            EditKind::Add { module, definition, .. } => self.add_definition(edit, *module, definition)?,
            EditKind::Redefine(definition) => self.redefine(edit, definition)?,
            EditKind::Rename { namespace, from, to } => self.rename(edit, *namespace, *from, *to)?,
            EditKind::RenameModule { from, to } => {
                if self.modules_called(from.text).is_empty() {
                    self.require_module(*from)?;
                }
                if let Some((_, other)) = self
                    .edits
                    .new_module_names
                    .insert(from.text, (to.text, edit))
                    .filter(|it| it.0 != to.text)
                {
                    return Err(self.conflict(edit, other, &from.text));
                }
            }
            EditKind::Rewrite { .. } => {
                self.check_rewrite(edit)?;
                self.edits.inner.push((edit, None));
            }
            EditKind::SkipCasePattern(pattern) => {
                self.check_patterns(edit, std::slice::from_ref(pattern))?;
                self.edits.inner.push((edit, None));
            }
            EditKind::SetType { name, .. } | EditKind::SkipEquation { function: name, .. }
                if is_local(name) =>
            {
                self.edits.inner.push((edit, None));
            }
            EditKind::SetType { name, ty } => self.for_targets(edit, VALUE, *name, |this, def| {
                this.defs[def].signature = ty.as_ref().map(|ty| (ty, Some(edit)));
                this.claim(edit, def, Aspect::Signature)
            })?,
            EditKind::SkipEquation { function: name, .. }
            | EditKind::CollapseLet(name)
            | EditKind::InlineMutual(name) => {
                if let EditKind::SkipEquation { patterns, .. } = kind {
                    self.check_patterns(edit, patterns)?;
                }
                let targets = self.targets(VALUE, *name)?;
                self.edits.inner.extend(targets.into_iter().map(|def| (edit, Some(def))));
            }
            EditKind::Inductive(name) | EditKind::Coinductive(name) => {
                let def = self.target_of_kind(TYPE, *name, "a data type", |it| it.data().is_some())?;
                self.claim(edit, def, Aspect::Strictness)?;
                self.edits.inductive.extend(matches!(kind, EditKind::Inductive(_)).then_some((def, edit)));
            }
            EditKind::Bind { namespace, name, .. } => {
                self.for_targets(edit, &[*namespace], *name, |this, def| this.bind(edit, def, *name))?
            }
            EditKind::AliasModule { .. } | EditKind::CoqOnly { .. } => {}
        }
        Ok(())
    }

    /// An `in` within another names a local function; the outer definition is what limits the edit.
    fn enter_limits(&mut self, edit: EditId) -> Result<()> {
        let (scopes, mut limits) = (&self.edits.all[edit.0 as usize].scopes, Limits::default());
        for scope in scopes {
            match scope {
                Scope::In(name) if limits.only.is_none() => {
                    limits.only = self.targets(either(*name), *name)?.pop()
                }
                Scope::In(_) => {}
                Scope::ExceptIn(names) => {
                    for &name in names {
                        limits.except.extend(self.targets(either(name), name)?);
                    }
                }
            }
        }
        self.edits.limits.extend((!scopes.is_empty()).then_some((edit, limits)));
        Ok(())
    }

    fn for_targets(
        &mut self,
        edit: EditId,
        namespaces: &[Namespace],
        name: ast::Name,
        action: impl Fn(&mut Self, DefId) -> Result<()>,
    ) -> Result<()> {
        let mut targets = self.targets(namespaces, name)?;
        targets.retain(|&def| self.applies(edit, def));
        if targets.is_empty() {
            // Entered among the inner edits, it draws the warning for an edit that matches nothing.
            self.edits.inner.push((edit, None));
        }
        targets.into_iter().try_for_each(|def| action(self, def))
    }

    fn target_of_kind(
        &mut self,
        namespaces: &[Namespace],
        name: ast::Name,
        what: &str,
        is_right: impl Fn(&crate::names::Def<'a>) -> bool,
    ) -> Result<DefId> {
        let found = self.targets(namespaces, name)?.into_iter().find(|&def| is_right(&self.defs[def]));
        found.ok_or_else(|| {
            Error::new(
                name.span,
                format!("`{name}` is not {what}"),
                format!("this edit takes the name of {what}"),
            )
        })
    }

    /// Notes that an edit settles an aspect of a definition. Another may only repeat it.
    pub(super) fn claim(&mut self, edit: EditId, def: DefId, aspect: Aspect) -> Result<()> {
        let is_primitive = self.defs[def].module == ModuleId::BUILTIN
            || self.module_of(def).name == hs_to_rust_ir::PRIMITIVE_MODULE;
        if is_primitive && aspect != Aspect::Name {
            let message = format!("`{}` is built in, and cannot be changed", self.defs[def].name);
            return Err(Error::new(
                self.edits.span(edit),
                message,
                "replace its uses with `rename` or `rewrite`",
            ));
        }
        self.note_edit(edit, def, self.defs[def].span);
        let Some(other) = self.edits.claims.insert((def, aspect), edit) else { return Ok(()) };
        let words = |edit| {
            self.sources
                .text(self.edits.span(edit))
                .unwrap_or_default()
                .split_whitespace()
                .collect::<String>()
        };
        let (kind, other_kind) = (self.edits.kind(edit), self.edits.kind(other));
        let has_only_a_target = !matches!(
            kind,
            EditKind::Redefine(_)
                | EditKind::Rename { .. }
                | EditKind::SetType { .. }
                | EditKind::Bind { .. }
        );
        let verb = |kind: &EditKind| kind.keywords().split(' ').next();
        if has_only_a_target && verb(kind) == verb(other_kind) || words(edit) == words(other) {
            return Ok(());
        }
        Err(self.conflict(edit, other, &self.qualified_name(def)))
    }

    fn conflict(&self, edit: EditId, other: EditId, subject: &str) -> Error {
        Diagnostic::error(self.edits.span(edit.max(other)), format!("two edits of `{subject}` conflict"))
            .with_secondary(self.edits.span(edit.min(other)), "this is the other one")
            .with_hint("remove one of them")
            .into()
    }

    fn skip(&mut self, edit: EditId, def: DefId) -> Result<()> {
        self.edits.skipped.insert(def, edit);
        self.claim(edit, def, Aspect::Body)
    }

    fn skip_method(&mut self, edit: EditId, class: ast::Name, method: ast::Name) -> Result<()> {
        let def = self.target_of_kind(TYPE, class, "a class", |it| matches!(it.kind, DefKind::Class(_)))?;
        let (methods, spelled) = (self.defs.members(def), super::spellings(method.text));
        let Some(&found) = methods.iter().find(|&&it| spelled.contains(&self.defs[it].name)) else {
            let names: Vec<_> = methods.iter().map(|&it| self.defs[it].name.as_str()).collect();
            let hint = crate::error::nearest(&method.text, names.iter().copied())
                .map_or(format!("its methods are: {}", names.join(", ")), |near| {
                    format!("did you mean `{near}`?")
                });
            return Err(Error::new(
                method.span,
                format!("the class `{class}` has no method `{method}`"),
                hint,
            ));
        };
        self.note_edit(edit, def, self.defs[found].span);
        self.skip(edit, found)
    }

    fn rename(&mut self, edit: EditId, namespace: Namespace, from: ast::Name, to: ast::Name) -> Result<()> {
        let def = self.targets(&[namespace], from)?[0];
        let existing = self.find_target(&[namespace], to).filter(|&other| other != def);
        let is_repeat =
            self.edits.replacements.get(&def).is_some_and(|all| all.iter().any(|it| Some(it.1) == existing));
        // The back end knows some of our `base` by name, so that keeps its names.
        let is_idle = existing.is_none() && self.module_of(def).is_base;
        if is_idle {
            self.edits.inner.push((edit, None));
        } else if !is_repeat && !self.edits.limits.contains_key(&edit) {
            self.claim(edit, def, Aspect::Name)?;
        }
        match existing {
            Some(other) => {
                self.edits.replacements.entry(def).or_default().push((edit, other));
                if namespace == Namespace::Type {
                    self.names.aliases.extend([from.text, self.defs[def].name]);
                }
                self.edits.inner.extend(self.edits.limits.contains_key(&edit).then_some((edit, None)));
            }
            None if self.edits.is_limited_to_one(edit) && !self.applies(edit, def) => {
                return Err(self.unknown_edit_name(&[namespace], to));
            }
            None => {
                let module = self.module_of(def).name;
                self.edits.new_names.extend((!is_idle).then_some((def, to.text)));
                for qualifier in [to.qualifier, Some(module)] {
                    self.edits.by_new_name.insert((namespace, qualifier, to.text), def);
                }
            }
        }
        Ok(())
    }

    fn bind(&mut self, edit: EditId, def: DefId, name: ast::Name) -> Result<()> {
        let can_be_bound = match self.defs[def].kind {
            DefKind::Data(_) | DefKind::Synonym(..) | DefKind::AxiomType(_) => true,
            DefKind::Constructor { .. } | DefKind::Method { .. } => false,
            _ => self.defs[def].namespace() == Namespace::Value && !self.defs[def].is_instance(),
        };
        if !can_be_bound {
            let hint = "bind a data type, a synonym, a function, or one method of an instance";
            return Err(Error::new(name.span, format!("`{name}` cannot be bound to Rust"), hint));
        }
        self.edits.bound.insert(def, edit);
        if self.defs[def].is_type() {
            self.edits.opaque.entry(def).or_insert(edit);
        }
        self.claim(edit, def, Aspect::Binding)
    }
}
