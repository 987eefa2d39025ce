//! A method for each field of a record.

use hs_to_rust_ir::{ConstructorId, Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::code::Callee;
use crate::emit::naming::HANDLE_METHODS;
use crate::emit::text::{Taken, ident, snake_case};
use crate::types::Safety;

/// Methods of standard traits that would be called in place of an accessor, or that one would hide.
const STANDARD_METHODS: &[&str] = &[
    "clamp",
    "cmp",
    "eq",
    "ge",
    "gt",
    "into",
    "into_iter",
    "le",
    "lt",
    "max",
    "min",
    "ne",
    "to_owned",
    "to_string",
];

struct Field<'a> {
    name: &'a str,
    ty: Type,
    /// Each constructor that has it, with its position there.
    places: Vec<(ConstructorId, usize)>,
    /// Safe Rust may have it, and it has one type.
    is_offered: bool,
}

pub fn write(writer: &mut Writer, id: TypeId) {
    let (types, names) = (writer.shared.types, &writer.shared.names);
    let (mut fields, mut taken) = (Vec::<Field>::new(), Taken::of(HANDLE_METHODS));
    for (index, constructor) in types.constructors(id).iter().enumerate() {
        let id = ConstructorId { ty: id, index };
        let own = &names.constructors[&id];
        let setters = (0..own.fields.as_ref().map_or(0, Vec::len)).map(|field| own.setter(field));
        setters
            .chain([own.function.clone()])
            .chain(own.unchecked.clone())
            .for_each(|name| _ = taken.claim(&name));
        let (erased, wrapped) = (types.constructor_signature(id).params, types.wrapped_fields(id));
        let is_private =
            types.is_newtype(id.ty) && *writer.shared.access.of(Callee::Constructor(id)) != Safety::Safe;
        for (field, position) in constructor.fields.iter().zip(constructor.existential.givens.len()..) {
            let (Some(name), ty) = (field.name.as_deref(), &erased[position]) else { continue };
            let known = fields.iter().position(|each| each.name == name).unwrap_or_else(|| {
                fields.push(Field { name, ty: ty.clone(), places: Vec::new(), is_offered: true });
                fields.len() - 1
            });
            fields[known].places.push((id, position));
            fields[known].is_offered &=
                !wrapped[position] && !is_private && types.same(&fields[known].ty, ty);
        }
    }
    fields.retain(|field| field.is_offered);
    if fields.is_empty() {
        return;
    }
    let head = writer.head_of_type(id);
    let methods = Vec::from_iter(fields.iter().map(|field| {
        let name = snake_case(field.name);
        let is_free = !taken.contains(&name) && !STANDARD_METHODS.contains(&name.as_str());
        accessor(writer, id, &taken.claim(&if is_free { name } else { name + "_" }), field)
    }));
    let (begin, subject) = (head.begin(quote!()), &head.subject);
    writer.add(quote!(#begin #subject { #(#methods)* }));
}

fn accessor(writer: &mut Writer, id: TypeId, name: &str, field: &Field) -> TokenStream {
    let (types, names) = (writer.shared.types, &writer.shared.names);
    let (name, ty) = (ident(name), writer.speller.ty(&field.ty));
    if types.is_newtype(id) {
        return quote!(#[inline] pub fn #name(&self) -> #ty { self.0.clone() });
    }
    let (result, value, otherwise) = match field.places.len() == types.constructor_count(id) {
        true => (ty, quote!(field.clone()), quote!()),
        false => (quote!(Option<#ty>), quote!(Some(field.clone())), quote!(_ => None,)),
    };
    let kind = writer.speller.kind(id);
    let arms = field.places.iter().map(|(constructor, position)| {
        let names = &names.constructors[constructor];
        let (variant, label) =
            (ident(&names.variant), names.fields.as_ref().map(|labels| ident(&labels[*position])));
        let label = label.filter(|label| label != "field").into_iter();
        quote!(#kind::#variant { #(#label:)* field, .. } => #value,)
    });
    quote!(#[inline] pub fn #name(&self) -> #result { match self.kind() { #(#arms)* #otherwise } })
}
