//! Top-level functions and methods: their names, attributes and doc comments.

use std::collections::BTreeMap;

use hs_to_rust_ir::Origin;
use proc_macro2::TokenStream;
use quote::quote;

use super::ModuleWriter;
use crate::code::{Expr, FunctionId, Role};
use crate::emit::body::write_function;
use crate::emit::naming::twin_name;
use crate::emit::text::{Taken, comment, print_code, provenance, snake_case};

/// The most calls that a function on numbers may make and still be inlined always.
const SMALL: usize = 2;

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
        let function = self.outermost_function(id, &self.names.functions[&id].name);
        let attribute = self.inline_attribute(id);
        comment("///", &doc) + &print_code(quote!(#attribute #visibility #function))
    }

    pub(super) fn outermost_function(&mut self, id: FunctionId, name: &str) -> TokenStream {
        let mut local_functions = BTreeMap::new();
        self.name_local_functions(id, &mut Taken::default(), &mut local_functions);
        let scope = self.speller.scope().of_function(local_functions);
        write_function(self.shared, &mut self.speller, id, name, scope)
    }

    /// Handles make even a small function look large to LLVM, which then will not inline it across modules.
    pub(super) fn inline_attribute(&self, id: FunctionId) -> Option<TokenStream> {
        let mut weight = 0;
        self.code.functions[&id].expr()?.walk(&mut |expr| {
            weight += match expr {
                Expr::Var(_) | Expr::Literal(_) | Expr::Block(..) | Expr::Unwrap(_) => 0,
                Expr::Call(call) if call.callee.function() != Some(id) => 1,
                _ => SMALL + 1,
            }
        });
        let is_numeric = |ty| self.types.is_runtime_type(ty);
        let signature = &self.code.functions[&id].signature;
        let is_small =
            weight <= SMALL && is_numeric(&signature.result) && signature.params.iter().any(is_numeric);
        is_small.then(|| quote!(#[inline(always)]))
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
