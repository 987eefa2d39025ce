//! An export list, arranged for the search for one name.

use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{Entity, Export, Name};
use rustc_hash::FxHashMap;

/// Each part is in the order of the source.
#[derive(Default)]
pub struct ExportIndex<'a> {
    by_name: FxHashMap<Symbol, Vec<&'a Entity>>,
    /// The types and classes that are exported with `(..)`.
    pub parents: Vec<Name>,
    pub modules: Vec<Symbol>,
}

impl<'a> ExportIndex<'a> {
    pub fn new(exports: &'a [Export]) -> Self {
        let by_name = FxHashMap::with_capacity_and_hasher(exports.len(), Default::default());
        let mut index = ExportIndex { by_name, ..Self::default() };
        for export in exports {
            match export {
                Export::Module(name) => index.modules.push(name.text),
                Export::Entity(entity @ (Entity::Value(name) | Entity::Pattern(name))) => {
                    index.add(name, entity)
                }
                Export::Entity(entity @ Entity::Type { name, all_members, members }) => {
                    index.parents.extend(all_members.then_some(*name));
                    members.iter().chain([name]).for_each(|name| index.add(name, entity));
                }
            }
        }
        index
    }

    fn add(&mut self, name: &Name, entity: &'a Entity) {
        self.by_name.entry(name.text).or_default().push(entity);
    }

    /// The items that spell a name out.
    pub fn spelling(&self, name: Symbol) -> &[&'a Entity] {
        self.by_name.get(&name).map_or(&[], Vec::as_slice)
    }
}
