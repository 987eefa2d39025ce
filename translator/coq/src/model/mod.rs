//! What is known of the whole program before any of it is read.

mod builtin;
mod data;
mod handwritten;
mod kinds;
mod types;

pub use builtin::{Special, is_in_base, is_unbounded};
pub use kinds::Kind;
pub use types::{Substitution, bind_vars, var_types, vars_of};

use std::collections::BTreeMap;

use hs_to_rust_ir::{ClassId, Generics, GlobalId, InstanceId, Item, MethodId, Origin, Program, TypeId};

use crate::term::Key;

pub struct Model<'p> {
    pub program: &'p Program,
    /// The text of each module of handwritten Gallina, by its name.
    pub handwritten: &'p [(String, String)],
    pub kinds: kinds::Kinds,
    /// For each recursive type, those that it is mutually recursive with, and itself.
    families: BTreeMap<TypeId, Vec<TypeId>>,
    inhabitants: BTreeMap<TypeId, data::Inhabitant>,
}

impl<'p> Model<'p> {
    pub fn new(program: &'p Program, handwritten: &'p [(String, String)]) -> Self {
        let (kinds, families) = (kinds::infer(program), data::families(program));
        let mut model = Model { program, handwritten, kinds, families, inhabitants: BTreeMap::new() };
        model.find_inhabitants();
        model
    }

    /// Those of a class's record.
    pub fn fields_of_class(&self, class: ClassId) -> Vec<Key> {
        let superclasses = 0..self.program.classes[&class].superclasses.len();
        let methods = self.program.methods.iter().filter(|(_, method)| method.class == class);
        superclasses
            .map(|index| Key::Superclass(class, index))
            .chain(methods.map(|(id, _)| Key::Method(*id)))
            .collect()
    }

    /// The instance's own method, or else the default.
    pub fn implementation(&self, instance: InstanceId, method: MethodId) -> Option<GlobalId> {
        let own = self.program.instances[&instance].methods.get(&method).copied();
        own.or(self.program.methods[&method].default)
    }

    /// What a value abstracts over.
    pub fn generics(&self, key: Key) -> Generics {
        let program = self.program;
        match key {
            Key::Global(id) => program.globals[&id].scheme.generics.clone(),
            Key::Instance(id) => program.instances[&id].generics.clone(),
            Key::Member(instance, method) => {
                let mut generics = program.instances[&instance].generics.clone();
                let own = self.implementation(instance, method).map(|id| &program.globals[&id].scheme);
                let own = own.unwrap_or(&program.methods[&method].scheme).generics.clone();
                generics.vars.extend(own.vars);
                generics.givens.extend(own.givens);
                generics.equalities.extend(own.equalities);
                generics
            }
            Key::Default(id) => Generics { vars: self.params(id).to_vec(), ..Generics::default() },
            _ => Generics::default(),
        }
    }

    /// The key of the sentence that defines this one, unless Coq has it already.
    pub fn owner(&self, key: Key) -> Option<Key> {
        Some(match key {
            Key::Constructor(id) if self.coq_constructor(id).is_some() => return None,
            Key::Constructor(id) => Key::Type(id.ty),
            Key::Dictionary(class) | Key::Superclass(class, _) => Key::Class(class),
            Key::Method(id) => Key::Class(self.program.methods[&id].class),
            _ => key,
        })
    }

    /// The Haskell that it comes from.
    pub fn item(&self, key: Key) -> Option<Item> {
        Some(match key {
            Key::Type(id) | Key::Sealed(id) | Key::Default(id) => Item::Type(id),
            Key::Constructor(id) => Item::Type(id.ty),
            Key::Class(id) | Key::Dictionary(id) | Key::Superclass(id, _) => Item::Class(id),
            Key::Method(id) => Item::Method(id),
            Key::Instance(id) => Item::Instance(id),
            Key::Member(instance, method) => match self.program.instances[&instance].methods.get(&method) {
                Some(own) => Item::Global(*own),
                None => Item::Instance(instance),
            },
            Key::Global(id) => Item::Global(id),
            Key::Lifted(_) => return None,
        })
    }

    pub fn origin(&self, key: Key) -> Option<&'p Origin> {
        let program = self.program;
        Some(match self.item(key)? {
            Item::Type(id) => &program.types.get(&id)?.origin,
            Item::Class(id) => &program.classes[&id].origin,
            Item::Method(id) => &program.methods[&id].origin,
            Item::Instance(id) => &program.instances[&id].origin,
            Item::Global(id) => &program.globals[&id].origin,
        })
    }
}
