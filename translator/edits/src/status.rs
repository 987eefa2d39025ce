//! What is left of each definition: all of it, its type, or nothing.

use crate::Edits;
use hs_to_rust_edit_syntax::{EditKind, RustPath};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind, Error, Result, Scope};
use hs_to_rust_problems::{EditProblem, Removal};
use hs_to_rust_syntax::{Span, Symbol, ast};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Why a definition is skipped, or is an axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Edit(EditId),
    /// A permissive run gave up on it.
    Concession,
}

impl Cause {
    pub fn edit(self) -> Option<EditId> {
        if let Cause::Edit(edit) = self { Some(edit) } else { None }
    }
}

/// What a `bind` edit says.
#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub edit: EditId,
    pub path: &'a RustPath,
    pub with_original: bool,
}

#[derive(Default)]
pub(crate) struct Status<'a> {
    /// These two still grow in a permissive run.
    skipped: RefCell<FxHashMap<DefId, Cause>>,
    /// Values, instances and types.
    axioms: RefCell<FxHashMap<DefId, Cause>>,
    pub unaxiomatized: FxHashMap<DefId, EditId>,
    pub bound: BTreeMap<DefId, EditId>,
    pub inductive: FxHashMap<DefId, EditId>,
    /// The new bodies of methods of instances.
    pub methods: FxHashMap<DefId, &'a ast::Function>,
    /// Constructors that the new definition of their type lacks.
    pub removed: FxHashMap<DefId, EditId>,
    /// The fields whose selectors are redefined, each with its type or pattern synonym.
    pub fields: FxHashMap<DefId, DefId>,
    pub skipped_modules: FxHashMap<Symbol, EditId>,
    pub axiom_modules: FxHashMap<Symbol, EditId>,
}

impl Status<'_> {
    pub fn skip(&self, def: DefId, cause: Cause) {
        self.skipped.borrow_mut().insert(def, cause);
    }

    pub fn axiomatize(&self, def: DefId, cause: Cause) {
        self.axioms.borrow_mut().insert(def, cause);
    }

    fn axiom(&self, def: DefId) -> Option<Cause> {
        self.axioms.borrow().get(&def).copied()
    }
}

impl<'a> Edits<'a> {
    /// For a permissive run.
    pub fn concede_skip(&self, def: DefId) {
        self.status.skip(def, Cause::Concession);
    }

    /// For a permissive run.
    pub fn concede_axiom(&self, def: DefId) {
        self.status.axiomatize(def, Cause::Concession);
    }

    /// Why a definition is skipped by its own name, rather than with something that it belongs to.
    pub fn own_skip_cause(&self, def: DefId) -> Option<Cause> {
        self.status.skipped.borrow().get(&def).copied()
    }

    pub fn skips_module(&self, module: hs_to_rust_names::ModuleId) -> bool {
        self.status.skipped_modules.contains_key(&self.names.module(module).name)
    }

    pub fn skip_cause(&self, def: DefId) -> Option<Cause> {
        let (names, modules) = (self.names, &self.status.skipped_modules);
        if self.status.skipped.borrow().is_empty() && modules.is_empty() {
            return None;
        }
        let by_module = || modules.get(&names.module_of(def).name).copied().map(Cause::Edit);
        self.own_skip_cause(def).or_else(by_module).or_else(|| match names.kind(def) {
            DefKind::Constructor { ty: outer, .. }
            | DefKind::Method { class: outer }
            | DefKind::Matcher { synonym: outer }
            | DefKind::DefaultMethod { method: outer, .. }
            | DefKind::GenericDefault { method: outer, .. }
            | DefKind::Deriving { ty: outer, .. } => self.skip_cause(outer),
            DefKind::Selector { owner } if names.def(owner).is_constructor_like() => self.skip_cause(owner),
            DefKind::Selector { owner } if self.status.axiom(def).is_none() => {
                let has_field = |&it: &DefId| names.field_names(it).contains(&Some(names.name(def)));
                let holders = names.members(owner).into_iter().filter(has_field);
                holders.map(|it| self.skip_cause(it)).collect::<Option<Vec<_>>>()?.pop()
            }
            _ => None,
        })
    }

    pub fn is_skipped(&self, def: DefId) -> bool {
        self.skip_cause(def).is_some()
    }

    /// Why a type has lost its constructors, or a synonym its meaning.
    pub fn opaque_cause(&self, def: DefId) -> Option<Cause> {
        self.status.axiom(def).filter(|_| self.names.def(def).is_type())
    }

    pub fn is_opaque(&self, def: DefId) -> bool {
        self.opaque_cause(def).is_some()
    }

    /// Why a value is left with only its type.
    pub fn axiom_cause(&self, def: DefId) -> Option<Cause> {
        let status = &self.status;
        let by_module =
            || status.axiom_modules.get(&self.names.module_of(def).name).copied().map(Cause::Edit);
        status.axiom(def).or_else(|| match self.names.kind(def) {
            _ if status.unaxiomatized.contains_key(&def) || self.names.def(def).edit.is_some() => None,
            DefKind::InstanceMethod { instance: outer, .. }
            | DefKind::Matcher { synonym: outer }
            | DefKind::WithCallStack(outer) => self.axiom_cause(outer),
            DefKind::DefaultMethod { method, .. } | DefKind::GenericDefault { method, .. } => {
                status.axiom(method)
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

    pub fn binding(&self, def: DefId) -> Option<Binding<'a>> {
        let edit = *self.status.bound.get(&def)?;
        match self.kind(edit) {
            EditKind::Bind { path, with_original, .. } => {
                Some(Binding { edit, path, with_original: *with_original })
            }
            _ => None,
        }
    }

    pub fn bindings(&self) -> impl Iterator<Item = (DefId, Binding<'a>)> {
        self.status.bound.keys().filter_map(|&def| Some((def, self.binding(def)?)))
    }

    /// Whether `inductive` makes the fields of a type strict.
    pub fn is_inductive(&self, ty: DefId) -> bool {
        self.status.inductive.contains_key(&ty)
    }

    /// The new body of a method of an instance.
    pub fn redefined_method(&self, def: DefId) -> Option<&'a ast::Function> {
        self.status.methods.get(&def).copied()
    }

    /// The type or pattern synonym that has a field. Redefining the selector leaves the field as it is.
    pub fn record_of(&self, field: DefId) -> Option<DefId> {
        match self.names.kind(field) {
            DefKind::Selector { owner } => Some(owner),
            _ => self.status.fields.get(&field).copied(),
        }
    }

    /// The constructors of a type that edits leave.
    pub fn constructors(&self, ty: DefId) -> Vec<DefId> {
        self.names.members(ty).into_iter().filter(|&constructor| !self.is_skipped(constructor)).collect()
    }

    /// `owner` is a data type or a pattern synonym.
    pub fn constructors_with_field(&self, owner: DefId, field: Symbol) -> Vec<DefId> {
        let all =
            if self.names.def(owner).is_constructor_like() { vec![owner] } else { self.constructors(owner) };
        all.into_iter().filter(|&def| self.names.field_names(def).contains(&Some(field))).collect()
    }

    pub fn is_enumeration(&self, data: DefId) -> bool {
        let constructors = self.constructors(data);
        !constructors.is_empty() && constructors.iter().all(|&it| self.names.field_names(it).is_empty())
    }

    /// Fails if a use of a definition is an error in itself.
    pub fn ensure_available(&self, def: DefId, span: Span) -> Result<()> {
        if let Some(cause) = self.skip_cause(def) {
            return Err(self.removed_by(cause, def, span, Removal::Skipped));
        }
        if let DefKind::Constructor { ty, .. } = self.names.kind(def) {
            if let Some(cause) = self.opaque_cause(ty) {
                return Err(self.removed_by(cause, def, span, Removal::ConstructorOfAxiom));
            }
            if let Some(&edit) = self.status.removed.get(&def) {
                return Err(self.removed_by(Cause::Edit(edit), def, span, Removal::ConstructorLeftOut));
            }
        }
        self.names.fault(def).map_or(Ok(()), |fault| Err(fault.within(def)))
    }

    pub fn removed_by(&self, cause: Cause, def: DefId, span: Span, how: Removal) -> Error {
        let edit = cause.edit().map(|edit| self.span(edit));
        Error::new(span, EditProblem::Removed { name: self.names.qualified_name(def), how, edit })
    }

    /// A skipped class vanishes from contexts.
    pub fn drops_constraint(&self, class: DefId, scope: Scope, span: Span) -> bool {
        let cause = self.own_skip_cause(class);
        if let (Some(Cause::Edit(edit)), Some(owner)) = (cause, scope.owner) {
            self.sites.note(edit, owner, span);
        }
        cause.is_some()
    }
}
