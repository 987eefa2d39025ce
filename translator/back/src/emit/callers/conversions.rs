//! Between the types of `base` and those of Rust's standard library.

use hs_to_rust_ir::{ConstructorId, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Head, Writer, standard_type};
use crate::emit::body::Shared;
use crate::emit::text::ident;
use crate::types::{SIZED_MODULE, StandardType, var_types};

pub fn write(writer: &mut Writer, id: TypeId) {
    if let Some(number) = rust_number(writer.shared, id) {
        return sized(writer, id, number);
    }
    let Some(standard) = standard_type(writer.shared, id) else { return };
    let head = writer.head_of_type(id);
    let params = var_types(&writer.shared.types.program.types[&id].params);
    let params = Vec::from_iter(params.iter().map(|param| writer.speller.ty(param)));
    let (first, last, order) = (params.first(), params.last(), quote!(std::cmp::Ordering));
    let (rust, variants) = match standard {
        StandardType::Maybe => (quote!(Option<#first>), vec![quote!(None), quote!(Some)]),
        StandardType::Either => (quote!(Result<#last, #first>), vec![quote!(Err), quote!(Ok)]),
        StandardType::Ordering => {
            (order.clone(), vec![quote!(#order::Less), quote!(#order::Equal), quote!(#order::Greater)])
        }
        StandardType::Io => return action(writer, &head, &params[0]),
    };
    let (kind, mut inward, mut outward) = (writer.speller.kind(id), Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let names = &writer.shared.names.constructors[&ConstructorId { ty: id, index }];
        let (function, own) = (ident(&names.function), ident(&names.variant));
        let field = (!writer.shared.types.constructors(id)[index].fields.is_empty()).then(|| quote!(field));
        let fields = field.as_ref().map(|field| quote!((#field)));
        inward.push(quote!(#variant #fields => Self::#function(#field),));
        outward.push(quote!(#kind::#own #fields => #variant #fields,));
    }
    both_ways(
        writer,
        &head,
        &rust,
        quote!(match value { #(#inward)* }),
        quote!(match value.into_kind() { #(#outward)* }),
    );
}

/// `u8` for `Word8`, and so on.
pub fn rust_number(shared: &Shared, id: TypeId) -> Option<TokenStream> {
    let origin = &shared.types.program.types.get(&id)?.origin;
    (origin.module == SIZED_MODULE && origin.edits.is_empty()).then(|| {
        let name = ident(&origin.name.replace("Int", "i").replace("Word", "u"));
        quote!(#name)
    })
}

fn sized(writer: &mut Writer, id: TypeId, number: TokenStream) {
    let head = writer.head_of_type(id);
    let wide = if number.to_string().starts_with('i') { quote!(i64) } else { quote!(u64) };
    both_ways(writer, &head, &number, quote!(Self(#wide::from(value).into())), quote!(value.0.get() as Self));
}

fn both_ways(
    writer: &mut Writer,
    head: &Head,
    rust: &TokenStream,
    inward: TokenStream,
    outward: TokenStream,
) {
    let (begin, subject) = (head.begin(quote!()), &head.subject);
    writer
        .add(quote!(#begin From<#rust> for #subject { #[inline] fn from(value: #rust) -> Self { #inward } }));
    writer.add(
        quote!(#begin From<#subject> for #rust { #[inline] fn from(value: #subject) -> Self { #outward } }),
    );
}

fn action(writer: &mut Writer, head: &Head, result: &TokenStream) {
    let (begin, subject) = (head.begin(quote!()), &head.subject);
    let [error, unit, catch, prim] =
        ["Error", "unit", "catch", "prim"].map(|name| writer.speller.runtime(name));
    writer.add(quote! {
        #begin #subject {
            #[doc = " Runs the action, and flushes its standard output. The result may still be lazy."]
            pub fn run(self) -> Result<#result, #error> {
                let result = #catch(|| self.0.call(#unit()).perform());
                #prim::stdio::flush_stdout();
                result
            }
        }
    });
}
