//! What a module exports and does not define.
//!
//! Lookup follows one name at a time. So this gathers every name that the export list could bring, and asks for each.

use crate::{DefId, Error, ModuleId, Names, Namespace};
use hs_to_rust_problems::NameProblem;
use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{Entity, Export, ImportList};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

#[derive(Default)]
struct Candidates {
    names: BTreeSet<&'static str>,
    visited: FxHashSet<ModuleId>,
    errors: Vec<Error>,
}

impl Names<'_> {
    /// In the order of their names, with an error for each module that would bring more but cannot be read.
    pub fn reexports(&self, module: ModuleId) -> (Vec<DefId>, Vec<Error>) {
        let mut candidates = Candidates::default();
        self.gather_exports(module, &mut candidates);
        let find =
            |name: &str| [Namespace::Type, Namespace::Value].map(|it| self.exported(module, it, name.into()));
        let found = candidates.names.into_iter().flat_map(find).flatten();
        (found.filter(|&def| self.def(def).module != module).collect(), candidates.errors)
    }

    fn gather_exports(&self, id: ModuleId, candidates: &mut Candidates) {
        if !candidates.visited.insert(id) {
            return;
        }
        let module = self.module(id);
        for namespace in [Namespace::Type, Namespace::Value] {
            candidates.names.extend(module.local_names(namespace).into_iter().map(Symbol::as_str));
        }
        for export in module.exports.unwrap_or_default() {
            let qualifier = match export {
                Export::Module(name) => name.text,
                Export::Entity(entity) => {
                    self.gather_entity(id, entity, candidates);
                    continue;
                }
            };
            for import in module.imports.iter().filter(|import| import.qualifier == qualifier) {
                match self.load_import(id, import) {
                    _ if matches!(import.list, ImportList::Only(entities) if entities.is_empty()) => {}
                    Some(imported) => self.gather_exports(imported, candidates),
                    None => {
                        let problem = NameProblem::Module(self.why_not_imported(id, import));
                        candidates.errors.push(Error::new(import.module.span, problem));
                    }
                }
            }
        }
    }

    fn gather_entity(&self, module: ModuleId, entity: &Entity, candidates: &mut Candidates) {
        let (Entity::Value(name) | Entity::Pattern(name) | Entity::Type { name, .. }) = entity;
        candidates.names.insert(name.text.as_str());
        let Entity::Type { all_members, members, .. } = entity else { return };
        candidates.names.extend(members.iter().map(|member| member.text.as_str()));
        if let Some(parent) = all_members.then(|| self.find(module, Namespace::Type, *name)).flatten() {
            let beside = self.module_of(parent).definitions().into_iter().map(|def| self.def(def));
            candidates
                .names
                .extend(beside.filter(|it| it.parent == Some(name.text)).map(|it| it.name.as_str()));
        }
    }
}
