//! Iterators and conversions for a type with an instance of `IsList`, such as `Map`, `Text` or `ByteString`. Its items
//! tell which of Rust's collections it stands for.

use hs_to_rust_ir::{InstanceId, Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Head, Writer, impls};
use crate::emit::body::Shared;
use crate::types::{BuiltinMethod, BuiltinType, mentions_any};

/// The instance, and the erased type of its items.
pub fn collection(shared: &Shared, id: TypeId) -> Option<(InstanceId, Type)> {
    let (types, program) = (shared.types, shared.types.program);
    let ([instance], [_]) =
        (&impls(shared, BuiltinMethod::FromList, id)[..], &impls(shared, BuiltinMethod::ToList, id)[..])
    else {
        return None;
    };
    // The trait has `Item` erased, but in the type of the instance's own method it is reduced.
    let method =
        program.instances[instance].methods.get(&types.builtins.method_id(BuiltinMethod::FromList)?)?;
    let ty =
        types.erase_under(&program.globals[method].scheme.ty, &program.instances[instance].generics.vars);
    let Type::Con(TypeId::List, mut item) = types.head(types.peel(&ty, 1).0.first()?) else { return None };
    item.pop().filter(|item| !mentions_any(item)).map(|item| (*instance, item))
}

pub fn write(writer: &mut Writer, id: TypeId) {
    let Some((instance, item_type)) = collection(writer.shared, id) else { return };
    let head = writer.head_of_instance(instance);
    let (subject, clause, item) = (&head.subject, head.clause([]), writer.speller.ty(&item_type));
    let [from_list, to_list] =
        [BuiltinMethod::FromList, BuiltinMethod::ToList].map(|it| writer.method(&quote!(Self), it));
    let [list, iterator, cast] = ["List", "ListIter", "cast"].map(|name| writer.speller.runtime(name));
    let begin = head.begin(quote!());
    writer.add(quote! {
        #begin FromIterator<#item> for #subject #clause {
            fn from_iter<RustItem: IntoIterator<Item = #item>>(items: RustItem) -> Self {
                let items: #list<#item> = items.into_iter().collect();
                unsafe { #from_list(#cast(items)) }
            }
        }
    });
    writer.add(quote! {
        #begin IntoIterator for #subject #clause {
            type Item = #item;
            type IntoIter = #iterator<#item>;
            #[inline]
            fn into_iter(self) -> #iterator<#item> {
                let items: #list<#item> = unsafe { #cast(#to_list(self)) };
                items.into_iter()
            }
        }
    });

    let (each, into_item) =
        (quote!(value.into_iter().map(Into::into).collect()), quote!(RustItem: Into<#item>));
    inward(writer, &head, into_item.clone(), quote!(Vec<RustItem>), &each);
    inward(writer, &head, quote!(#into_item, const LENGTH: usize), quote!([RustItem; LENGTH]), &each);
    let cloned = quote!(value.iter().cloned().map(Into::into).collect());
    inward(writer, &head, quote!(RustItem: Clone + Into<#item>), quote!(&[RustItem]), &cloned);
    let each = quote!(value.into_iter().map(From::from).collect());
    outward(writer, &head, quote!(RustItem: From<#item>), quote!(Vec<RustItem>), &each);
    match writer.shared.types.head(&item_type) {
        Type::Con(TypeId::Tuple(2), parts) => map(writer, &head, &parts),
        _ if writer.shared.types.builtin(&item_type) == Some(BuiltinType::Char) => {
            let characters = quote!(value.chars().map(#item::from).collect());
            inward(writer, &head, quote!(), quote!(&str), &characters);
            inward(writer, &head, quote!(), quote!(String), &characters);
            outward(
                writer,
                &head,
                quote!(),
                quote!(String),
                &quote!(value.into_iter().map(char::from).collect()),
            );
        }
        _ => {}
    }
}

fn map(writer: &mut Writer, head: &Head, parts: &[Type]) {
    let (key, item, pair) =
        (writer.speller.ty(&parts[0]), writer.speller.ty(&parts[1]), writer.speller.runtime("tuple2"));
    let ordered = quote!(std::collections::BTreeMap<RustKey, RustItem>);
    let hashed = quote!(std::collections::HashMap<RustKey, RustItem, RustState>);
    let (into, pairs) = (
        quote!(RustKey: Into<#key>, RustItem: Into<#item>),
        quote!(value.into_iter().map(|(key, item)| #pair(key.into(), item.into())).collect()),
    );
    inward(writer, head, into.clone(), ordered.clone(), &pairs);
    inward(writer, head, quote!(#into, RustState), hashed.clone(), &pairs);
    let (from, pairs) = (
        quote!(RustItem: From<#item>, RustKey: From<#key>),
        quote!(value.into_iter().map(<(RustKey, RustItem)>::from).collect()),
    );
    outward(writer, head, quote!(#from + Ord), ordered, &pairs);
    let state = quote!(RustState: std::hash::BuildHasher + std::default::Default);
    outward(writer, head, quote!(#from + Eq + std::hash::Hash, #state), hashed, &pairs);
}

fn inward(writer: &mut Writer, head: &Head, params: TokenStream, rust: TokenStream, body: &TokenStream) {
    let (begin, subject, clause) = (head.begin(params), &head.subject, head.clause([]));
    writer.add(
        quote!(#begin From<#rust> for #subject #clause { #[inline] fn from(value: #rust) -> Self { #body } }),
    );
}

fn outward(writer: &mut Writer, head: &Head, params: TokenStream, rust: TokenStream, body: &TokenStream) {
    let (begin, subject, clause) = (head.begin(params), &head.subject, head.clause([]));
    writer.add(quote!(#begin From<#subject> for #rust #clause { #[inline] fn from(value: #subject) -> Self { #body } }));
}
