//! The `use` lines of one module, collected as its code names things.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{ModulePath, Path};
use super::spelling::{Taken, ident};
use crate::RUNTIME_CRATE;

pub struct Imports {
    module: ModulePath,
    taken: Taken,
    items: BTreeMap<ModulePath, BTreeSet<String>>,
    aliases: BTreeMap<ModulePath, String>,
}

impl Imports {
    /// `taken` has what the module defines.
    pub fn new(module: ModulePath, taken: Taken) -> Imports {
        Imports { module, taken, items: BTreeMap::new(), aliases: BTreeMap::new() }
    }

    /// The bare name if that is free, and otherwise the name behind its module's. A name is `shadowed` if
    /// something local has it.
    pub fn refer(&mut self, path: &Path, shadowed: bool) -> TokenStream {
        let name = ident(&path.name);
        if path.module == self.module {
            return if shadowed { quote!(self::#name) } else { quote!(#name) };
        }
        if !shadowed && self.import(path) { quote!(#name) } else { self.qualified(path) }
    }

    /// Brings an item into scope under its own name, unless another has that.
    pub fn import(&mut self, path: &Path) -> bool {
        if !self.taken.contains(&path.name) {
            self.items.entry(path.module.clone()).or_default().insert(self.taken.claim(&path.name));
        }
        path.module == self.module
            || self.items.get(&path.module).is_some_and(|items| items.contains(&path.name))
    }

    pub fn qualified(&mut self, path: &Path) -> TokenStream {
        let alias = self
            .aliases
            .entry(path.module.clone())
            .or_insert_with(|| self.taken.claim(&alias(&path.module, &self.taken)));
        let (alias, name) = (ident(alias), ident(&path.name));
        quote!(#alias::#name)
    }

    /// Other crates come first, and then this one.
    pub fn groups(&self) -> [TokenStream; 2] {
        let mut groups = [TokenStream::new(), TokenStream::new()];
        for module in self.items.keys().chain(self.aliases.keys()).collect::<BTreeSet<_>>() {
            let itself =
                self.aliases.get(module).map(|alias| match (module.last() == Some(alias), ident(alias)) {
                    (true, _) => quote!(self),
                    (false, alias) => quote!(self as #alias),
                });
            let items = self.items.get(module).into_iter().flatten().map(|name| ident(name));
            let items: Vec<TokenStream> = itself.into_iter().chain(items.map(|name| quote!(#name))).collect();
            let segments = module.iter().map(|segment| ident(segment));
            groups[usize::from(module[0] == "crate")].extend(quote!(use #(#segments)::*::{#(#items),*};));
        }
        groups
    }
}

/// As few of the last segments as make a free name.
fn alias(module: &ModulePath, taken: &Taken) -> String {
    match &module[..] {
        [only] if only == RUNTIME_CRATE => return "rt".to_string(),
        [first, _, last] if first == RUNTIME_CRATE => return format!("prim_{last}"),
        _ => {}
    }
    let join = |start: usize| {
        module[start..].iter().map(|segment| segment.trim_end_matches('_')).collect::<Vec<_>>().join("_")
    };
    let last = module.last().filter(|last| !["internal", "core", "std"].contains(&last.as_str())).cloned();
    let mut candidates = last.into_iter().chain((0..module.len() - 1).rev().map(join));
    candidates.find(|candidate| !taken.contains(candidate)).unwrap_or_else(|| join(0))
}
