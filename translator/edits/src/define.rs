//! `add` and `redefine`.

use crate::enter::{Aspect, either};
use crate::{Cause, Edits};
use hs_to_rust_edit_syntax::{Definition, DefinitionBody, Edit, EditKind, TermDefinition};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::spelling::spellings;
use hs_to_rust_names::{Def, DefId, DefKind, Error, ModuleId, Namespace, Result};
use hs_to_rust_problems::EditProblem;
use hs_to_rust_syntax::ast::{self, DeclKind, TypeKind};
use std::slice;

/// For the kind of a type, the number of its parameters.
fn kind_arity(ty: &ast::Type) -> Option<usize> {
    match &ty.kind {
        TypeKind::Star => Some(0),
        TypeKind::Function(_, result) => Some(kind_arity(result)? + 1),
        TypeKind::Forall(binders, body) => Some(kind_arity(body)? + binders.len()),
        TypeKind::Paren(inner) => kind_arity(inner),
        _ => None,
    }
}

/// The names that a declaration defines, each with its namespace.
fn defined_names(decl: &ast::Decl) -> Vec<(Namespace, ast::Name)> {
    match &decl.kind {
        DeclKind::Function(function) => vec![(Namespace::Value, function.name)],
        DeclKind::Synonym(head, _) => vec![(Namespace::Type, head.name)],
        DeclKind::Class(class) => vec![(Namespace::Type, class.head.name)],
        DeclKind::PatternSynonym(synonym) => vec![(Namespace::Value, synonym.name)],
        DeclKind::Data(data) => {
            let constructors =
                data.constructors.iter().map(|constructor| (Namespace::Value, constructor.name));
            std::iter::once((Namespace::Type, data.head.name)).chain(constructors).collect()
        }
        _ => Vec::new(),
    }
}

impl<'a> Edits<'a> {
    pub(crate) fn add_definition(
        &mut self,
        edit: EditId,
        module: ast::ModuleName,
        definition: &'a Definition,
    ) -> Result<()> {
        let module = match self.modules_called(module.text).first() {
            Some(&module) => module,
            None => self.names.require_module(module)?,
        };
        match &definition.body {
            DefinitionBody::Haskell(decls) | DefinitionBody::Inductive(decls) => {
                self.add_new(edit, module, decls)
            }
            DefinitionBody::Instance(decl) => self.add_new(edit, module, slice::from_ref(decl)),
            DefinitionBody::Terms(terms) => terms.iter().try_for_each(|term| {
                self.add_new(edit, module, slice::from_ref(reading(term, term.is_type)?))?;
                if let Some(def) = self
                    .names
                    .module(module)
                    .local(Namespace::Value, term.name.text)
                    .filter(|_| !term.is_type)
                {
                    self.names.set_signature(def, term.signature.as_ref().map(|ty| (ty, Some(edit))));
                }
                Ok(())
            }),
            DefinitionBody::Axiom(ty) => {
                let kind = kind_arity(ty).map_or(DefKind::Signature, DefKind::AxiomType);
                let new =
                    Def { edit: Some(edit), ..Def::new(module, definition.name.text, definition.span, kind) };
                self.require_new(module, new.namespace(), definition.name)?;
                self.make_axiom(edit, self.names.supersede(new), ty)
            }
            DefinitionBody::Theorem => Ok(()),
        }
    }

    fn require_new(&self, module: ModuleId, namespace: Namespace, name: ast::Name) -> Result<()> {
        // `skip` with `add` is another way to say `redefine`.
        let is_skip_of_it = |edit: &Edit| match edit.kind {
            EditKind::Skip(it) => (it.qualifier, it.text) == (name.qualifier, name.text),
            _ => false,
        };
        if self.names.module(module).local(namespace, name.text).is_some()
            && !self.all.iter().any(is_skip_of_it)
        {
            return Err(Error::new(name.span, EditProblem::AlreadyExists(name)));
        }
        Ok(())
    }

    fn add_new(&mut self, edit: EditId, module: ModuleId, decls: &'a [ast::Decl]) -> Result<()> {
        decls
            .iter()
            .flat_map(defined_names)
            .try_for_each(|(namespace, name)| self.require_new(module, namespace, name))?;
        self.install(edit, module, decls);
        Ok(())
    }

    /// Puts declarations in a module, in the place of those with the same names.
    fn install(&mut self, edit: EditId, module: ModuleId, decls: &'a [ast::Decl]) {
        let constructors = |this: &Self| -> Vec<DefId> {
            let types = this
                .names
                .module(module)
                .definitions()
                .into_iter()
                .filter(|&def| this.names.def(def).data().is_some());
            types.flat_map(|ty| this.names.members(ty)).collect()
        };
        let before = constructors(self);
        self.names.install(module, decls, edit);
        let after = constructors(self);
        self.status.removed.extend(before.into_iter().filter(|it| !after.contains(it)).map(|it| (it, edit)));
        for def in self.names.module(module).definitions() {
            if self.names.def(def).edit == Some(edit)
                && !matches!(self.names.kind(def), DefKind::Constructor { .. })
            {
                self.sites.note(edit, def, self.names.def(def).span);
            }
        }
    }

    fn make_axiom(&mut self, edit: EditId, def: DefId, ty: &'a ast::Type) -> Result<()> {
        if !self.names.def(def).is_type() {
            self.names
                .set_signature(def, Some((ty, Some(edit))).filter(|_| !self.names.def(def).is_instance()));
        }
        self.status.axiomatize(def, Cause::Edit(edit));
        self.claim(edit, def, Aspect::Body)
    }

    pub(crate) fn redefine(&mut self, edit: EditId, definition: &'a Definition) -> Result<()> {
        let name = definition.name;
        match &definition.body {
            DefinitionBody::Axiom(ty) => {
                let namespace = if kind_arity(ty).is_some() { Namespace::Type } else { Namespace::Value };
                self.targets(&[namespace], name)?
                    .into_iter()
                    .try_for_each(|def| self.make_axiom(edit, def, ty))
            }
            DefinitionBody::Terms(terms) => terms.iter().try_for_each(|term| {
                let def = self
                    .targets(if term.is_type { &[Namespace::Type] } else { either(term.name) }, term.name)?
                    [0];
                self.replace(edit, def, slice::from_ref(reading(term, self.names.def(def).is_type())?))?;
                if let Some(ty) = term.signature.as_ref().filter(|_| !self.names.def(def).is_type()) {
                    self.names.set_signature(def, Some((ty, Some(edit))));
                }
                Ok(())
            }),
            DefinitionBody::Haskell(decls) | DefinitionBody::Inductive(decls) => {
                if let Some(instance) = decls.iter().find(|decl| matches!(decl.kind, DeclKind::Instance(_))) {
                    return self.redefine_instance(edit, name, instance);
                }
                let (namespace, first) =
                    decls.iter().flat_map(defined_names).next().unwrap_or((Namespace::Value, name));
                let def = self.targets(
                    &[namespace],
                    ast::Name { qualifier: first.qualifier.or(name.qualifier), ..first },
                )?[0];
                self.replace(edit, def, decls)
            }
            DefinitionBody::Instance(decl) => self.redefine_instance(edit, name, decl),
            DefinitionBody::Theorem => Ok(()),
        }
    }

    fn replace(&mut self, edit: EditId, def: DefId, decls: &'a [ast::Decl]) -> Result<()> {
        self.claim(edit, def, Aspect::Body)?;
        let module = self.names.def(def).module;
        if let DefKind::InstanceMethod { .. } = self.names.kind(def) {
            let function = decls
                .iter()
                .find_map(|decl| if let DeclKind::Function(it) = &decl.kind { Some(it) } else { None });
            self.status.methods.extend(function.map(|function| (def, function)));
            self.names.set_edit(def, edit);
            return Ok(());
        }
        if self.names.def(def).is_instance()
            || matches!(
                self.names.kind(def),
                DefKind::Method { .. } | DefKind::Constructor { .. } | DefKind::BuiltinType(_)
            )
        {
            return Err(Error::new(
                self.span(edit),
                EditProblem::NotRedefinable(self.names.qualified_name(def)),
            ));
        }
        self.status.fields.extend(self.record_of(def).map(|owner| (def, owner)));
        // The edit may spell the names differently from the source.
        for (index, (namespace, name)) in decls.iter().flat_map(defined_names).enumerate() {
            let known = spellings(name.text)
                .into_iter()
                .find_map(|text| self.names.module(module).local(namespace, text));
            if let Some(known) = if index == 0 { Some(def) } else { known } {
                self.names.add_spelling(module, namespace, name.text, known);
            }
        }
        self.install(edit, module, decls);
        Ok(())
    }

    fn redefine_instance(&mut self, edit: EditId, name: ast::Name, decl: &'a ast::Decl) -> Result<()> {
        let old = self.instances_called(name);
        let Some(&first) = old.first() else { return Err(self.unknown_edit_name(&[Namespace::Value], name)) };
        let module = self.names.def(first).module;
        old.iter().try_for_each(|&def| self.claim(edit, def, Aspect::Body))?;
        self.names.remove_instances(module, &old);
        self.install(edit, module, slice::from_ref(decl));
        Ok(())
    }
}

fn reading(term: &TermDefinition, as_type: bool) -> Result<&ast::Decl> {
    let not_a_type = || Error::new(term.value.span, EditProblem::BodyIsNoType(term.name));
    if as_type { term.synonym.as_ref().ok_or_else(not_a_type) } else { Ok(&term.value) }
}
