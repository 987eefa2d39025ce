//! The items of one module. No module depends on how another is written, so each can have a thread.

mod class;
mod data;
mod function;
mod newtype;

use std::collections::BTreeSet;

use hs_to_rust_ir::{ClassId, InstanceId, Item, Location, Origin, TypeId};

use super::body::Shared;
use super::naming::{Imports, ModulePath, Names, OnDemand, Path, Scope, Speller};
use crate::code::{Code, FunctionId};
use crate::types::Types;

#[derive(Clone, Copy)]
pub enum Definition {
    Type(TypeId),
    Trait(ClassId),
    Impl(InstanceId),
    Function(FunctionId),
}

pub struct WrittenItem {
    /// The definition that it stands for, unless it is written on demand.
    pub source: Option<Item>,
    pub location: Location,
    pub text: String,
}

pub struct Module {
    pub imports: Imports,
    /// In the order in which they were written.
    pub items: Vec<WrittenItem>,
}

pub struct ModuleWriter<'a> {
    shared: &'a Shared<'a>,
    code: &'a Code,
    types: &'a Types<'a>,
    names: &'a Names,
    edit_locations: &'a [String],
    speller: Speller<'a>,
    items: Vec<WrittenItem>,
}

impl<'a> ModuleWriter<'a> {
    pub fn new(shared: &'a Shared<'a>, edit_locations: &'a [String], module: &ModulePath) -> Self {
        let Shared { code, types, names, .. } = shared;
        let speller = Speller::new(types, names, module);
        ModuleWriter { shared, code, types, names, edit_locations, speller, items: Vec::new() }
    }

    pub fn definition(&mut self, definition: Definition, origin: &Origin) {
        let (source, text) = match definition {
            Definition::Type(id) => (Some(Item::Type(id)), self.type_definition(id)),
            Definition::Trait(id) => (Some(Item::Class(id)), self.trait_definition(id)),
            Definition::Impl(id) => (Some(Item::Instance(id)), self.implementation(id)),
            Definition::Function(id) => {
                (self.code.source(id, self.types), self.top_level_function(id, origin))
            }
        };
        self.end_item(source, origin, text);
    }

    /// It comes before the definitions, so that what is re-exported has the first claim on its name.
    pub fn reexport(&mut self, path: &Path) {
        self.speller.export(path);
    }

    pub fn on_demand(&mut self, item: OnDemand, origin: &Origin) {
        let text = match item {
            OnDemand::Marker(id, given) => self.marker(id, given),
            OnDemand::Dictionary(id) => self.type_definition(id),
        };
        self.end_item(None, origin, text);
    }

    fn end_item(&mut self, source: Option<Item>, origin: &Origin, text: String) {
        self.speller.switch_to(Scope::default());
        if !text.is_empty() {
            self.items.push(WrittenItem { source, location: origin.location.clone(), text });
        }
    }

    /// What the items so far have named, and this or another module must write.
    pub fn take_wanted(&mut self) -> BTreeSet<OnDemand> {
        self.speller.take_wanted()
    }

    pub fn finish(self) -> Module {
        Module { imports: self.speller.into_imports(), items: self.items }
    }
}
