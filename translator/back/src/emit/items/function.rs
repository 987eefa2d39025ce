//! Top-level functions and methods: their names, attributes and doc comments.

use std::collections::BTreeMap;

use hs_to_rust_ir::Origin;
use proc_macro2::TokenStream;
use quote::quote;

use super::ModuleWriter;
use crate::code::{Callee, Function, FunctionId, Role};
use crate::emit::body::write_function;
use crate::emit::naming::{GenericTokens, Scope, twin_name};
use crate::emit::text::{Taken, comment, ident, print_code, provenance, snake_case};
use crate::types::{Equation, Safety, var_types};

impl ModuleWriter<'_> {
    pub(super) fn top_level_function(&mut self, id: FunctionId, origin: &Origin) -> String {
        let (source, mut doc) = (&self.code.functions[&id], provenance(origin, self.edit_locations));
        let mut visibility = quote!(pub);
        if let Role::Helper { local, .. } = &source.role {
            let part = local.as_ref().map(|name| format!("`{name}` of "));
            let monad = source.variant.monad.map(|monad| format!(", in `{}`", self.names.types[&monad].name));
            let runs = if source.variant.runs { ", run at once" } else { "" };
            doc = vec![format!(
                "{}`{}`{}{runs}.",
                part.unwrap_or_default(),
                origin.name,
                monad.unwrap_or_default()
            )];
            visibility = quote!(pub(crate));
        }
        let checked = match self.shared.access.of(Callee::Function(id)) {
            Safety::Safe => String::new(),
            Safety::Unsafe => {
                doc.extend(
                    ["", "# Safety", "Each erased value must have the type that the Haskell gives it."]
                        .map(String::from),
                );
                String::new()
            }
            Safety::Conditional(equations) => {
                let checked = comment("///", &doc) + &print_code(self.checked_function(id, equations)) + "\n";
                doc = vec![format!("`{}`, for a caller that answers for its equalities.", origin.name)];
                checked
            }
        };
        let name = &self.names.unchecked.get(&id).unwrap_or(&self.names.functions[&id]).name;
        let (function, attribute) = (self.outermost_function(id, name), self.inline_attribute(id));
        checked + &comment("///", &doc) + &print_code(quote!(#attribute #visibility #function))
    }

    /// States a function's equalities as bounds, and calls the version that does not.
    fn checked_function(&mut self, id: FunctionId, equations: &[Equation]) -> TokenStream {
        let Function { signature, bounds, params, .. } = &self.code.functions[&id];
        let outer = self.speller.switch_to(Scope::default());
        self.speller.declare_types(&signature.vars);
        params
            .iter()
            .for_each(|param| self.speller.declare_variable(*param, self.code.variable(*param), |_| false));
        let GenericTokens { params: generics, clause } =
            self.speller.generics_with(&signature.vars, bounds, equations);
        let names = Vec::from_iter(params.iter().map(|param| self.speller.variable(*param)));
        let types = Vec::from_iter(signature.params.iter().map(|ty| self.speller.ty(ty)));
        let (result, arguments) =
            (self.speller.ty(&signature.result), self.speller.type_arguments(&var_types(&signature.vars)));
        let (name, unchecked) =
            (ident(&self.names.functions[&id].name), self.speller.refer(&self.names.unchecked[&id]));
        self.speller.switch_to(outer);
        quote!(pub fn #name #generics(#(#names: #types),*) -> #result #clause { unsafe { #unchecked::#arguments(#(#names),*) } })
    }

    pub(super) fn outermost_function(&mut self, id: FunctionId, name: &str) -> TokenStream {
        let mut local_functions = BTreeMap::new();
        self.name_local_functions(id, &mut Taken::default(), &mut local_functions);
        let scope = self.speller.scope().of_function(local_functions);
        write_function(self.shared, &mut self.speller, id, name, scope)
    }

    pub(super) fn inline_attribute(&self, id: FunctionId) -> Option<TokenStream> {
        self.shared.inlined.contains(&id).then(|| quote!(#[inline(always)]))
    }

    fn name_local_functions(
        &self,
        parent: FunctionId,
        taken: &mut Taken,
        names: &mut BTreeMap<FunctionId, String>,
    ) {
        for id in self.shared.locals(parent) {
            if let Role::Local { name, .. } = &self.code.functions[id].role {
                let name = snake_case(if name.is_empty() { "go" } else { name });
                let runs = self.code.functions[id].variant.runs;
                names.insert(*id, taken.claim(&if runs { twin_name(&name) } else { name }));
            }
            self.name_local_functions(*id, taken, names);
        }
    }
}
