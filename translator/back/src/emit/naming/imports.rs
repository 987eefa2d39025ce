//! The `use` lines of one module, collected as its code names things.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rustc_hash::FxHashMap;

use super::names::{ModulePath, RUNTIME_CRATE};
use crate::emit::text::{Taken, ident};

pub struct Imports {
    module: ModulePath,
    taken: Taken,
    /// The module of each name that is imported.
    items: FxHashMap<String, ModulePath>,
    aliases: BTreeMap<ModulePath, String>,
    /// What is re-exported from each module, with the name that it has here.
    exports: BTreeMap<ModulePath, BTreeMap<String, String>>,
}

impl Imports {
    /// `taken` has what the module defines.
    pub fn new(module: ModulePath, taken: Taken) -> Imports {
        Imports {
            module,
            taken,
            items: FxHashMap::default(),
            aliases: BTreeMap::new(),
            exports: BTreeMap::new(),
        }
    }

    /// The bare name if that is free, and otherwise the name behind its module's. A name is `shadowed` if
    /// something local has it.
    pub fn refer(&mut self, module: &ModulePath, name: &str, shadowed: bool) -> TokenStream {
        if !shadowed && self.import(module, name) {
            return TokenTree::from(ident(name)).into();
        }
        if *module != self.module {
            return self.qualified(module, name);
        }
        let name = ident(name);
        quote!(self::#name)
    }

    /// Brings an item into scope under its own name, unless another has that.
    pub fn import(&mut self, module: &ModulePath, name: &str) -> bool {
        match self.items.get(name) {
            _ if *module == self.module => true,
            Some(source) => source == module,
            None if self.taken.contains(name) => false,
            None => self.items.insert(self.taken.claim(name), module.clone()).is_none(),
        }
    }

    pub fn can_import(&self, module: &ModulePath, name: &str) -> bool {
        *module == self.module
            || self.items.get(name).map_or(!self.taken.contains(name), |source| source == module)
    }

    /// Makes an item public here too, under another name if its own is taken.
    pub fn export(&mut self, module: &ModulePath, name: &str) {
        if *module != self.module && !self.is_exported(module, name) {
            let here = if self.import(module, name) { name.to_string() } else { self.taken.claim(name) };
            self.exports.entry(module.clone()).or_default().insert(name.to_string(), here);
        }
    }

    fn is_exported(&self, module: &ModulePath, name: &str) -> bool {
        self.exports.get(module).is_some_and(|names| names.contains_key(name))
    }

    pub fn has_exports(&self) -> bool {
        !self.exports.is_empty()
    }

    pub fn qualified(&mut self, module: &ModulePath, name: &str) -> TokenStream {
        if !self.aliases.contains_key(module) {
            self.aliases.insert(module.clone(), self.taken.claim(&alias(module, &self.taken)));
        }
        let (alias, name) = (ident(&self.aliases[module]), ident(name));
        quote!(#alias::#name)
    }

    /// Other crates come first, then this one, and then what is re-exported.
    pub fn groups(&self) -> [TokenStream; 3] {
        let mut groups = [TokenStream::new(), TokenStream::new(), TokenStream::new()];
        for (module, names) in &self.exports {
            let items = names.iter().map(|(name, here)| match (ident(name), ident(here)) {
                (name, here) if name == here => quote!(#name),
                (name, here) => quote!(#name as #here),
            });
            let segments = module.iter().map(|segment| ident(segment));
            groups[2].extend(quote!(pub use #(#segments)::*::{#(#items),*};));
        }
        let mut modules: BTreeMap<&ModulePath, BTreeSet<&str>> =
            self.aliases.keys().map(|module| (module, BTreeSet::new())).collect();
        for (name, module) in self.items.iter().filter(|(name, module)| !self.is_exported(module, name)) {
            modules.entry(module).or_default().insert(name);
        }
        for (module, names) in modules {
            let itself =
                self.aliases.get(module).map(|alias| match (module.last() == Some(alias), ident(alias)) {
                    (true, _) => quote!(self),
                    (false, alias) => quote!(self as #alias),
                });
            let items = names.into_iter().map(ident);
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
