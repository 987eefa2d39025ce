//! `add` and `redefine`.

use super::enter::{Aspect, either};
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{Def, DefId, DefKind, ModuleId, Namespace};
use hs_to_rust_edit_syntax::{Definition, DefinitionBody, Edit, EditKind, TermDefinition};
use hs_to_rust_ir::EditId;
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

impl<'a> Checker<'a> {
    pub(super) fn add_definition(
        &mut self,
        edit: EditId,
        module: ast::ModuleName,
        definition: &'a Definition,
    ) -> Result<()> {
        let module = match self.modules_called(module.text).first() {
            Some(&module) => module,
            None => self.require_module(module)?,
        };
        match &definition.body {
            DefinitionBody::Haskell(decls) | DefinitionBody::Inductive(decls) => {
                self.add_new(edit, module, decls)
            }
            DefinitionBody::Instance(decl) => self.add_new(edit, module, slice::from_ref(decl)),
            DefinitionBody::Terms(terms) => terms.iter().try_for_each(|term| {
                self.add_new(edit, module, slice::from_ref(reading(term, term.is_type)?))?;
                if let Some(&def) = self
                    .module(module)
                    .locals
                    .get(&(Namespace::Value, term.name.text))
                    .filter(|_| !term.is_type)
                {
                    self.defs[def].signature = term.signature.as_ref().map(|ty| (ty, Some(edit)));
                }
                Ok(())
            }),
            DefinitionBody::Axiom(ty) => {
                let kind = kind_arity(ty).map_or(DefKind::Signature, DefKind::AxiomType);
                let new =
                    Def { edit: Some(edit), ..Def::new(module, definition.name.text, definition.span, kind) };
                self.require_new(module, new.namespace(), definition.name)?;
                let def = self.defs.add(new);
                let old = self.module_mut(module).locals.insert((new.namespace(), new.name), def);
                self.module_mut(module).definitions.retain(|&it| Some(it) != old);
                self.module_mut(module).definitions.push(def);
                self.names.forget_lookups();
                self.make_axiom(edit, def, ty)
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
        if self.module(module).locals.contains_key(&(namespace, name.text))
            && !self.edits.all.iter().any(is_skip_of_it)
        {
            return Err(Error::new(
                name.span,
                format!("`{name}` already exists"),
                "use `redefine` to replace it",
            ));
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
            let types =
                this.module(module).definitions.iter().filter(|&&def| this.defs[def].data().is_some());
            types.flat_map(|&ty| this.defs.members(ty)).collect()
        };
        let before = constructors(self);
        self.index_declarations(module, decls, Some(edit));
        self.names.forget_lookups();
        let after = constructors(self);
        self.edits.removed.extend(before.into_iter().filter(|it| !after.contains(it)).map(|it| (it, edit)));
        for def in self.module(module).definitions.clone() {
            if self.defs[def].edit == Some(edit)
                && !matches!(self.defs[def].kind, DefKind::Constructor { .. })
            {
                self.note_edit(edit, def, self.defs[def].span);
            }
        }
    }

    fn make_axiom(&mut self, edit: EditId, def: DefId, ty: &'a ast::Type) -> Result<()> {
        if self.defs[def].is_type() {
            self.edits.opaque.insert(def, edit);
        } else {
            self.defs[def].signature = Some((ty, Some(edit))).filter(|_| !self.defs[def].is_instance());
            self.edits.axioms.insert(def, edit);
        }
        self.claim(edit, def, Aspect::Body)
    }

    pub(super) fn redefine(&mut self, edit: EditId, definition: &'a Definition) -> Result<()> {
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
                self.replace(edit, def, slice::from_ref(reading(term, self.defs[def].is_type())?))?;
                if let Some(ty) = term.signature.as_ref().filter(|_| !self.defs[def].is_type()) {
                    self.defs[def].signature = Some((ty, Some(edit)));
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
        let module = self.defs[def].module;
        if let DefKind::InstanceMethod { .. } = self.defs[def].kind {
            let function = decls
                .iter()
                .find_map(|decl| if let DeclKind::Function(it) = &decl.kind { Some(it) } else { None });
            self.edits.methods.extend(function.map(|function| (def, function)));
            self.defs[def].edit = Some(edit);
            return Ok(());
        }
        if self.defs[def].is_instance()
            || matches!(
                self.defs[def].kind,
                DefKind::Method { .. } | DefKind::Constructor { .. } | DefKind::BuiltinType(_)
            )
        {
            let message = format!("`{}` cannot be redefined in this way", self.qualified_name(def));
            return Err(Error::new(
                self.edits.span(edit),
                message,
                "redefine a whole type or instance, or `rewrite` the uses",
            ));
        }
        // The edit may spell the names differently from the source.
        for (index, (namespace, name)) in decls.iter().flat_map(defined_names).enumerate() {
            let known = super::spellings(name.text)
                .into_iter()
                .find_map(|text| self.module(module).locals.get(&(namespace, text)).copied());
            if let Some(known) = if index == 0 { Some(def) } else { known } {
                self.module_mut(module).locals.insert((namespace, name.text), known);
            }
        }
        self.install(edit, module, decls);
        Ok(())
    }

    fn redefine_instance(&mut self, edit: EditId, name: ast::Name, decl: &'a ast::Decl) -> Result<()> {
        let old = self.instances_called(name);
        let Some(&first) = old.first() else { return Err(self.unknown_edit_name(&[Namespace::Value], name)) };
        let module = self.defs[first].module;
        old.iter().try_for_each(|&def| self.claim(edit, def, Aspect::Body))?;
        self.names.instances.values_mut().for_each(|instances| instances.retain(|def| !old.contains(def)));
        self.module_mut(module).definitions.retain(|def| !old.contains(def));
        self.install(edit, module, slice::from_ref(decl));
        Ok(())
    }
}

fn reading(term: &TermDefinition, as_type: bool) -> Result<&ast::Decl> {
    let not_a_type = || {
        Error::new(term.value.span, format!("the new body of `{}` is not a type", term.name), "write a type")
    };
    if as_type { term.synonym.as_ref().ok_or_else(not_a_type) } else { Ok(&term.value) }
}
