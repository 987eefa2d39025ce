//! The bodies of foreign imports.

use hs_to_rust_ir::{CType, Foreign, ForeignTarget};
use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use crate::code::FunctionId;
use crate::emit::text::ident;

impl BodyWriter<'_, '_> {
    pub(super) fn foreign_call(&mut self, id: FunctionId, foreign: &Foreign) -> TokenStream {
        let module = self.speller.runtime("foreign");
        let params =
            Vec::from_iter(self.code.functions[&id].params.iter().map(|param| self.speller.variable(*param)));
        let mut types = Vec::from_iter(foreign.params.iter().map(|ty| rust_type(*ty, &module)));
        let result = foreign.result.map(|ty| rust_type(ty, &module)).map(|ty| quote!(-> #ty));
        let mut arguments = Vec::from_iter(params.iter().map(|param| quote!(#module::to_c(&#param))));
        let declare = |symbol: &str, item: TokenStream| quote!(#[allow(clashing_extern_declarations)] unsafe extern "C" { #[link_name = #symbol] #item });
        let signature = quote!(fn c_function(#(_: #types),*) #result;);
        let (declaration, call) = match &foreign.target {
            ForeignTarget::Function(name) => (declare(name, signature), quote!(c_function(#(#arguments),*))),
            ForeignTarget::Declared { .. } => {
                let stub = Foreign::stub_name(self.code.origin(id, self.types));
                (declare(&stub, signature), quote!(c_function(#(#arguments),*)))
            }
            ForeignTarget::Address(name) => (
                declare(
                    name,
                    quote!(
                        static mut SYMBOL: u8;
                    ),
                ),
                quote!(&raw mut SYMBOL),
            ),
            ForeignTarget::Dynamic => {
                let (address, _) = (arguments.remove(0), types.remove(0));
                let pointer = quote!(type Pointer = unsafe extern "C" fn(#(#types),*) #result;);
                (pointer, quote!(std::mem::transmute::<*mut u8, Pointer>(#address)(#(#arguments),*)))
            }
            ForeignTarget::Wrapper => {
                let names = Vec::from_iter((1..=types.len()).map(|index| ident(&format!("c_{index}"))));
                let (is_action, entries) = (foreign.is_action, self.speller.runtime("entry_points"));
                return quote! {
                    unsafe extern "C" fn enter<const SLOT: usize>(#(#names: #types),*) #result {
                        unsafe { #module::call_back(SLOT, [#(#module::from_c(#names)),*], #is_action) }
                    }
                    unsafe { #module::action(move || #module::wrap(#(#params)*, &#entries!(enter))) }
                };
            }
        };
        match foreign.is_action {
            true => quote!(#declaration unsafe { #module::action(move || #call) }),
            false => quote!(#declaration unsafe { #module::from_c(#call) }),
        }
    }
}

fn rust_type(ty: CType, module: &TokenStream) -> TokenStream {
    let name = match ty {
        CType::Signed(bits) => ident(&format!("i{bits}")),
        CType::Unsigned(bits) => ident(&format!("u{bits}")),
        CType::Float => ident("f32"),
        CType::Double => ident("f64"),
        CType::Bool => return quote!(#module::Truth),
        CType::Pointer => return quote!(*mut u8),
        CType::Bytes => return quote!(#module::Contents),
    };
    quote!(#name)
}
