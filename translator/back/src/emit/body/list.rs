//! List literals.
//!
//! rustc's time for a function grows with the square of the closures in it. So a long table is written in parts, each
//! a function of its own.

use hs_to_rust_ir::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use crate::code::{Expr, Vars};
use crate::types::vars_of;

const PART: usize = 128;

impl BodyWriter<'_, '_> {
    pub(super) fn list(&mut self, items: &[Expr], known: bool) -> TokenStream {
        let Some(element) = self.table_element(items) else {
            let items = self.arguments(items, |index| known || index > 0);
            let list = self.speller.runtime("list");
            return quote!(#list([#(#items),*]));
        };
        let (element, was_unsafe) = (self.speller.ty(&element), std::mem::take(&mut self.frame.in_unsafe));
        let parts = Vec::from_iter(items.chunks(PART).map(|part| {
            let (_, items) = self.enclose(&Vars::new(), |this| this.arguments(part, |_| true));
            quote!({ fn __part() -> ::std::vec::Vec<#element> { ::std::vec::Vec::from([#(#items),*]) } __part() })
        }));
        self.frame.in_unsafe = was_unsafe;
        let list = self.speller.runtime("List");
        quote!([#(#parts),*].into_iter().flatten().collect::<#list<_>>())
    }

    /// The type of the items, if they are many, and need nothing from around them.
    fn table_element(&self, items: &[Expr]) -> Option<Type> {
        let is_closed = |item: &Expr| {
            let (mut bound, mut is_generic) = (Vars::new(), false);
            item.walk(&mut |expr| {
                bound.extend(expr.binders());
                is_generic |=
                    expr.binders().iter().any(|var| !vars_of([&self.code.variable(*var).ty]).is_empty())
                        || match expr {
                            Expr::Call(call) => !vars_of(&call.types).is_empty(),
                            Expr::Cast(_, ty) | Expr::Fail(_, ty) => !vars_of([ty]).is_empty(),
                            _ => false,
                        };
            });
            !is_generic && item.uses().is_subset(&bound)
        };
        (items.len() > 2 * PART && items.iter().all(is_closed)).then_some(())?;
        items.iter().find_map(|item| self.result_type(item))
    }

    fn result_type(&self, expr: &Expr) -> Option<Type> {
        match expr {
            Expr::Lazy(inner) => self.result_type(inner),
            Expr::Call(call) => {
                let signature = self.code.signature(call.callee, self.types);
                Some(self.types.substitute(&signature.result, &signature.vars, &call.types))
            }
            _ => None,
        }
    }
}
