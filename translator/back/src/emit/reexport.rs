//! The Rust items that stand for what a module re-exports.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Item, TypeBody};

use super::body::Shared;
use super::naming::{ModulePath, Path};
use crate::code::{Body, Role};

/// By the module that re-exports them. What is built in has no item, and a method comes with its trait.
pub fn paths<'a>(shared: &'a Shared) -> BTreeMap<&'a ModulePath, Vec<&'a Path>> {
    let (program, names) = (shared.types.program, &shared.names);
    let mut versions = BTreeMap::<_, Vec<_>>::new();
    for (id, function) in
        shared.code.functions.iter().filter(|(_, it)| !matches!(it.body, Body::Primitive(_)))
    {
        if let Role::Global(global) | Role::Passing(global) = function.role {
            versions.entry(global).or_default().push(&names.functions[id]);
        }
    }
    let as_trait = |class| Vec::from_iter(shared.code.traits.contains(&class).then(|| &names.traits[&class]));
    let is_written = |id| match program.types.get(&id).map(|def| &def.body) {
        Some(TypeBody::Synonym(_)) => shared.types.is_alias(id),
        Some(TypeBody::Family) | None => false,
        Some(_) => true,
    };
    let has_kind =
        |id| !shared.types.constructors(id).is_empty() && !shared.types.builtins.is_runtime_type(id);
    let of_item = |item: &Item| match *item {
        Item::Global(id) => versions.get(&id).cloned().unwrap_or_default(),
        Item::Class(class) => as_trait(class),
        Item::Method(method) => as_trait(program.methods[&method].class),
        Item::Type(id) if is_written(id) => {
            names.types.get(&id).into_iter().chain(names.kinds.get(&id).filter(|_| has_kind(id))).collect()
        }
        Item::Type(_) | Item::Instance(_) => Vec::new(),
    };
    let modules = program.reexports.iter();
    modules
        .map(|(module, items)| (&names.modules[module], items.iter().flat_map(of_item).collect()))
        .collect()
}
