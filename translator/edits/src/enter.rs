//! Finds the target of each edit, and enters the edit in the tables.

use crate::inner::Limits;
use crate::{Cause, Edits};
use hs_to_rust_edit_syntax::{DefinitionBody, EditKind, Scope};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::spelling::spellings;
use hs_to_rust_names::{Def, DefId, DefKind, Error, ModuleId, Namespace, Result};
use hs_to_rust_problems::{EditProblem, Role};
use hs_to_rust_syntax::ast;

const TYPE: &[Namespace] = &[Namespace::Type];
const VALUE: &[Namespace] = &[Namespace::Value];

/// The namespaces in which to look for a name that could be in either.
pub(crate) fn either(name: ast::Name) -> &'static [Namespace] {
    match name.is_constructor() {
        true => &[Namespace::Type, Namespace::Value],
        false => &[Namespace::Value, Namespace::Type],
    }
}

/// What two edits of one definition can disagree about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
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

impl<'a> Edits<'a> {
    pub(crate) fn enter_all(&mut self) -> Vec<Error> {
        let mut order: Vec<_> = (0..self.all.len() as u32).map(EditId).collect();
        order.sort_by_key(|&edit| phase(self.kind(edit)));
        let errors = order.into_iter().filter_map(|edit| self.enter_edit(edit).err()).collect();
        self.index_inner();
        errors
    }

    fn enter_edit(&mut self, edit: EditId) -> Result<()> {
        let kind = self.kind(edit);
        if !matches!(kind, EditKind::CoqOnly { .. }) {
            self.enter_limits(edit)?;
        }
        let is_limited = self.is_limited_to_one(edit);
        let is_local = |name: &ast::Name| name.qualifier.is_none() && is_limited;
        match kind {
            EditKind::Skip(name) if self.is_only_in_coq(*name) => {}
            EditKind::Skip(name) => self.for_targets(edit, either(*name), *name, |this, def| {
                let is_added =
                    this.names.def(def).edit.is_some_and(|it| matches!(this.kind(it), EditKind::Add { .. }));
                if is_added { Ok(()) } else { this.skip(edit, def) }
            })?,
            EditKind::SkipConstructor(name) => {
                let def =
                    self.target_of_kind(VALUE, *name, Role::Constructor, |it| it.is_constructor_like())?;
                match self.inner.limits.contains_key(&edit) {
                    true => self.inner.all.push((edit, Some(def))),
                    false => self.skip(edit, def)?,
                }
            }
            EditKind::SkipClass(name) => {
                let def =
                    self.target_of_kind(TYPE, *name, Role::Class, |it| matches!(it.kind, DefKind::Class(_)))?;
                self.skip(edit, def)?;
            }
            EditKind::SkipMethod { class, method } => self.skip_method(edit, *class, *method)?,
            // hs-to-coq's edit files skip the standard modules that it lacks. We have them, and they need
            // each other.
            EditKind::SkipModule(name)
                if self.modules_called(name.text).iter().any(|&it| self.names.module(it).is_base) =>
            {
                self.inner.all.push((edit, None))
            }
            EditKind::SkipModule(name) => {
                let renamed = self.renames.modules_renamed_to(name.text);
                self.status.skipped_modules.extend(renamed.chain([name.text]).map(|name| (name, edit)));
            }
            EditKind::AxiomatizeModule(name) | EditKind::AxiomatizeOriginalModule(name) => {
                let mut modules = self.modules_called(name.text);
                if modules.is_empty() || matches!(kind, EditKind::AxiomatizeOriginalModule(_)) {
                    modules = vec![self.names.require_module(*name)?];
                }
                for module in modules {
                    self.status.axiom_modules.insert(self.names.module(module).name, edit);
                }
            }
            EditKind::AxiomatizeDefinition(name) => self.for_targets(edit, VALUE, *name, |this, def| {
                if matches!(this.names.kind(def), DefKind::Constructor { .. }) {
                    return Err(Error::new(name.span, EditProblem::AxiomatizedConstructor(*name)));
                }
                this.status.axiomatize(def, Cause::Edit(edit));
                this.claim(edit, def, Aspect::Body)
            })?,
            EditKind::UnaxiomatizeDefinition(name) => self.for_targets(edit, VALUE, *name, |this, def| {
                this.status.unaxiomatized.insert(def, edit);
                this.claim(edit, def, Aspect::Body)
            })?,
            EditKind::Add { module, definition, .. } => self.add_definition(edit, *module, definition)?,
            EditKind::Redefine(definition) => self.redefine(edit, definition)?,
            EditKind::Rename { namespace, from, to } => self.rename(edit, *namespace, *from, *to)?,
            EditKind::RenameModule { from, to } => self.rename_module(edit, *from, to.text)?,
            EditKind::Rewrite { .. } | EditKind::SkipCasePattern(_) => self.inner.all.push((edit, None)),
            EditKind::SetType { name, .. } | EditKind::SkipEquation { function: name, .. }
                if is_local(name) =>
            {
                self.inner.all.push((edit, None));
            }
            EditKind::SetType { name, ty } => self.for_targets(edit, VALUE, *name, |this, def| {
                this.names.set_signature(def, ty.as_ref().map(|ty| (ty, Some(edit))));
                this.claim(edit, def, Aspect::Signature)
            })?,
            EditKind::SkipEquation { function: name, .. }
            | EditKind::CollapseLet(name)
            | EditKind::InlineMutual(name) => {
                let targets = self.targets(VALUE, *name)?;
                self.inner.all.extend(targets.into_iter().map(|def| (edit, Some(def))));
            }
            EditKind::Inductive(name) | EditKind::Coinductive(name) => {
                let def = self.target_of_kind(TYPE, *name, Role::DataType, |it| it.data().is_some())?;
                self.claim(edit, def, Aspect::Strictness)?;
                self.status.inductive.extend(matches!(kind, EditKind::Inductive(_)).then_some((def, edit)));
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
        let (scopes, mut limits) = (&self.all[edit.0 as usize].scopes, Limits::default());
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
        self.inner.limits.extend((!scopes.is_empty()).then_some((edit, limits)));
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
            self.inner.all.push((edit, None));
        }
        targets.into_iter().try_for_each(|def| action(self, def))
    }

    fn target_of_kind(
        &self,
        namespaces: &[Namespace],
        name: ast::Name,
        expected: Role,
        is_right: impl Fn(&Def<'a>) -> bool,
    ) -> Result<DefId> {
        let found = self.targets(namespaces, name)?.into_iter().find(|&def| is_right(&self.names.def(def)));
        found.ok_or_else(|| Error::new(name.span, EditProblem::WrongTarget { name, expected }))
    }

    /// Notes that an edit settles an aspect of a definition. Another may only repeat it.
    pub(crate) fn claim(&mut self, edit: EditId, def: DefId, aspect: Aspect) -> Result<()> {
        let is_primitive = self.names.def(def).module == ModuleId::BUILTIN
            || [hs_to_rust_ir::PRIMITIVE_MODULE, hs_to_rust_ir::RUNTIME_MODULE, "Base.Unlifted"]
                .contains(&self.names.module_of(def).name.as_str());
        if is_primitive && aspect != Aspect::Name {
            return Err(Error::new(self.span(edit), EditProblem::BuiltIn(self.names.name(def))));
        }
        self.sites.note(edit, def, self.names.def(def).span);
        let Some(other) = self.claims.insert((def, aspect), edit) else { return Ok(()) };
        let words = |edit| {
            self.names
                .sources()
                .text(self.span(edit))
                .unwrap_or_default()
                .split_whitespace()
                .collect::<String>()
        };
        let (kind, other_kind) = (self.kind(edit), self.kind(other));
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
        Err(self.conflict(edit, other, self.names.qualified_name(def)))
    }

    pub(crate) fn conflict(&self, edit: EditId, other: EditId, subject: String) -> Error {
        let (earlier, later) = (self.span(edit.min(other)), self.span(edit.max(other)));
        Error::new(later, EditProblem::Conflict { subject, other: earlier })
    }

    fn skip(&mut self, edit: EditId, def: DefId) -> Result<()> {
        self.status.skip(def, Cause::Edit(edit));
        self.claim(edit, def, Aspect::Body)
    }

    fn skip_method(&mut self, edit: EditId, class: ast::Name, method: ast::Name) -> Result<()> {
        let def = self.target_of_kind(TYPE, class, Role::Class, |it| matches!(it.kind, DefKind::Class(_)))?;
        let (methods, spelled) = (self.names.members(def), spellings(method.text));
        let Some(&found) = methods.iter().find(|&&it| spelled.contains(&self.names.name(it))) else {
            let methods = methods.iter().map(|&it| self.names.name(it)).collect();
            return Err(Error::new(method.span, EditProblem::UnknownMethod { class, method, methods }));
        };
        self.sites.note(edit, def, self.names.def(found).span);
        self.skip(edit, found)
    }

    fn bind(&mut self, edit: EditId, def: DefId, name: ast::Name) -> Result<()> {
        let can_be_bound = match self.names.kind(def) {
            DefKind::Data(_) | DefKind::Synonym(..) | DefKind::AxiomType(_) => true,
            DefKind::Constructor { .. } | DefKind::Method { .. } => false,
            _ => self.names.def(def).namespace() == Namespace::Value && !self.names.def(def).is_instance(),
        };
        if !can_be_bound {
            return Err(Error::new(name.span, EditProblem::NotBindable(name)));
        }
        self.status.bound.insert(def, edit);
        if self.names.def(def).is_type() && !self.is_opaque(def) {
            self.status.axiomatize(def, Cause::Edit(edit));
        }
        self.claim(edit, def, Aspect::Binding)
    }
}
