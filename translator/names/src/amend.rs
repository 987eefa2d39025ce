//! The changes that edits make to modules. All are made before any type or term is read.

use crate::{Def, DefId, ModuleId, Names, Namespace};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Symbol, ast};

impl<'a> Names<'a> {
    /// Puts an edit's declarations in a module, in the place of those with the same names.
    pub fn install(&self, module: ModuleId, decls: &'a [ast::Decl], edit: EditId) {
        self.index(module, decls, Some(edit));
        self.lookups.forget();
    }

    /// Adds a definition to its module, which loses any other of that name.
    pub fn supersede(&self, new: Def<'a>) -> DefId {
        let (def, mut contents) = (self.add(new), self.module(new.module).contents_mut());
        let old = contents.locals.insert((new.namespace(), new.name), def);
        contents.definitions.retain(|&it| Some(it) != old);
        contents.definitions.push(def);
        self.lookups.forget();
        def
    }

    /// Lets another name in its module stand for a definition.
    pub fn add_spelling(&self, module: ModuleId, namespace: Namespace, name: Symbol, def: DefId) {
        self.module(module).contents_mut().locals.insert((namespace, name), def);
    }

    /// See [`Self::may_be_alias`].
    pub fn add_alias(&self, name: Symbol) {
        self.open.borrow_mut().aliases.insert(name);
    }

    pub fn remove_instances(&self, module: ModuleId, old: &[DefId]) {
        self.open.borrow_mut().instances.values_mut().for_each(|all| all.retain(|def| !old.contains(def)));
        self.module(module).contents_mut().definitions.retain(|def| !old.contains(def));
    }

    pub fn set_signature(&self, def: DefId, signature: Option<(&'a ast::Type, Option<EditId>)>) {
        self.update(def, |def| def.signature = signature);
    }

    /// The text of the definition is now that of an edit.
    pub fn set_edit(&self, def: DefId, edit: EditId) {
        self.update(def, |def| def.edit = Some(edit));
    }
}
