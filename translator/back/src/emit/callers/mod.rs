//! What makes a crate feel like a Rust library: standard traits, conversions, accessors and serde, for the types that
//! a caller can meet. No Haskell stands behind these items, so they have private modules of their own.

mod accessors;
mod collections;
mod conversions;
mod serde;
mod traits;

use std::collections::BTreeMap;

use hs_to_rust_ir::{Constraint, InstanceId, Type, TypeBody, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::body::Shared;
use super::naming::{GenericTokens, OnDemand, Scope, Speller};
use super::text::{ident, print_code, print_imports};
use crate::types::{BuiltinMethod, SIZED_MODULE, StandardType, var_types};

/// No module of Haskell has such a name.
pub const STANDARD_MODULE: &str = "_standard";
pub const SERDE_MODULE: &str = "_serde";

/// What these modules mean by such a name is not the Haskell's.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "Clone", "Deserialize", "Deserializer", "Eq", "Err", "Format", "From", "FromIterator", "Into", "IntoIterator", "Mirror", "LENGTH",
    "None", "Ok", "Option", "Ord", "PartialEq", "PartialOrd", "Result", "RustItem", "RustKey", "RustState", "Serialize",
    "Serializer", "Some", "String", "Vec",
];

#[derive(Default)]
pub struct CallerModules {
    /// By name.
    pub texts: BTreeMap<&'static str, String>,
    pub wanted: Vec<OnDemand>,
}

pub fn write(shared: &Shared) -> CallerModules {
    let program = shared.types.program;
    let is_own = |(id, def): &(&TypeId, &hs_to_rust_ir::TypeDef)| {
        (program.offered.contains(id) || def.origin.module == SIZED_MODULE)
            && !shared.types.builtins.is_runtime_type(**id)
            && matches!(def.body, TypeBody::Data(_) | TypeBody::Newtype(_) | TypeBody::Opaque { rust: None })
    };
    let mut offered = Vec::from_iter(program.types.iter().filter(is_own).map(|(id, _)| *id));
    offered.retain(|_| !program.offered.is_empty());
    offered.sort_by_key(|id| &shared.names.types[id]);

    let (mut standard, mut serde) = (Writer::new(shared, STANDARD_MODULE), Writer::new(shared, SERDE_MODULE));
    for id in &offered {
        traits::write(&mut standard, *id);
        conversions::write(&mut standard, *id);
        collections::write(&mut standard, *id);
        accessors::write(&mut standard, *id);
    }
    serde::write(&mut serde, &offered);
    let mut modules = CallerModules::default();
    standard.finish(
        "//! Rust's standard traits and accessors, for the types that a caller can meet.\n",
        &mut modules,
    );
    let imports =
        "use hs_to_rust_runtime::expansion::serde::{Deserialize, Deserializer, Serialize, Serializer};";
    serde.finish(
        &format!("//! serde, for the first-order data that a caller can meet.\n\n{imports}\n"),
        &mut modules,
    );
    modules
}

struct Writer<'a> {
    shared: &'a Shared<'a>,
    name: &'static str,
    speller: Speller<'a>,
    items: Vec<String>,
}

/// The parts of the first line of an impl.
struct Head {
    generics: GenericTokens,
    subject: TokenStream,
}

impl Head {
    /// `impl<..>`, with these parameters before its own.
    fn begin(&self, more: TokenStream) -> TokenStream {
        let (own, rest) = (&self.generics.params, self.generics.params.clone().into_iter().skip(1));
        match (more.is_empty(), own.is_empty()) {
            (true, _) => quote!(impl #own),
            (false, true) => quote!(impl<#more>),
            (false, false) => quote!(impl<#more, #(#rest)*),
        }
    }

    /// The `where` clause, with these predicates after its own.
    fn clause(&self, more: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        more.into_iter().fold(self.generics.clause.clone(), |clause, predicate| {
            if clause.is_empty() { quote!(where #predicate) } else { quote!(#clause, #predicate) }
        })
    }
}

impl<'a> Writer<'a> {
    fn new(shared: &'a Shared<'a>, name: &'static str) -> Self {
        let speller = Speller::new(shared.types, &shared.names, &vec!["crate".to_string(), name.to_string()]);
        Writer { shared, name, speller, items: Vec::new() }
    }

    fn add(&mut self, item: TokenStream) {
        self.items.push(print_code(item));
    }

    fn finish(mut self, header: &str, modules: &mut CallerModules) {
        if !self.items.is_empty() {
            modules.wanted.extend(self.speller.take_wanted());
            let imports = self.speller.into_imports().groups().map(print_imports);
            let parts = [header.to_string()].into_iter().chain(imports).chain(self.items);
            modules.texts.insert(self.name, Vec::from_iter(parts.filter(|part| !part.is_empty())).join("\n"));
        }
    }

    /// For the type at any arguments. Its parameters come into scope.
    fn head_of_type(&mut self, id: TypeId) -> Head {
        let params = &self.shared.types.program.types[&id].params;
        self.speller.switch_to(Scope::reserving(RESERVED));
        self.speller.declare_types(params);
        Head {
            generics: self.speller.generics(params, &[]),
            subject: self.speller.ty(&Type::Con(id, var_types(params))),
        }
    }

    /// That of the instance's own impl. Its variables come into scope.
    fn head_of_instance(&mut self, id: InstanceId) -> Head {
        self.speller.switch_to(Scope::reserving(RESERVED));
        let (generics, head) = self.speller.instance(id);
        Head { generics, subject: self.speller.ty(&head.types[0]) }
    }

    /// `<subject as Class>::method`.
    fn method(&mut self, subject: &TokenStream, method: BuiltinMethod) -> TokenStream {
        let Shared { types, names, .. } = self.shared;
        let id = types.builtins.method_id(method).expect("its impls were found");
        let class = Constraint { class: types.program.methods[&id].class, types: vec![Type::Unknown] };
        let (class, name) = (self.speller.trait_of(&class), ident(&names.methods[&id]));
        quote!(<#subject as #class>::#name)
    }
}

/// The impls for a type of the class that has this method, if the program has the method.
fn impls(shared: &Shared, method: BuiltinMethod, ty: TypeId) -> Vec<InstanceId> {
    let Shared { types, code, .. } = shared;
    let method = types.builtins.method_id(method).filter(|id| code.methods.contains_key(id));
    let all =
        method.and_then(|id| code.impl_heads.get(&types.program.methods[&id].class)).into_iter().flatten();
    let is_for_type = |head: &[Type]| matches!(*types.borrowed_head(&head[0]), Type::Con(id, _) if id == ty);
    all.filter(|(_, head)| is_for_type(head)).map(|(id, _)| *id).collect()
}

fn standard_type(shared: &Shared, id: TypeId) -> Option<StandardType> {
    StandardType::of(&shared.types.program.types.get(&id)?.origin)
}
