//! `Serialize` and `Deserialize` for first-order data. A type gets the form that serde derives for a Rust type with the
//! same constructors, unless it stands for one of Rust's own.

use std::collections::BTreeSet;

use hs_to_rust_ir::{Constraint, ConstructorId, Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::collections::collection;
use super::conversions::rust_number;
use super::{Head, Writer, standard_type};
use crate::code::Callee;
use crate::emit::body::Shared;
use crate::emit::naming::RUNTIME_CRATE;
use crate::emit::text::ident;
use crate::types::{BuiltinType, Safety, StandardType, match_head, var_types, vars_of};

/// The largest tuple that the runtime serializes.
const MAX_TUPLE: u8 = 12;
/// How many impls deep to look for the proof of a bound.
const SEARCH_DEPTH: usize = 8;

pub fn write(writer: &mut Writer, offered: &[TypeId]) {
    let shared = writer.shared;
    let mut plain = BTreeSet::from_iter(offered.iter().copied());
    loop {
        let is_kept = |id: &TypeId| {
            parts(shared, *id).is_some_and(|all| all.iter().all(|it| is_plain(shared, &plain, it)))
        };
        let kept = BTreeSet::from_iter(plain.iter().copied().filter(is_kept));
        if std::mem::replace(&mut plain, kept).len() == plain.len() {
            break;
        }
    }
    offered.iter().filter(|id| plain.contains(id)).for_each(|id| write_type(writer, *id));
}

fn constructors(shared: &Shared, ty: TypeId) -> impl Iterator<Item = ConstructorId> + use<> {
    (0..shared.types.constructor_count(ty)).map(move |index| ConstructorId { ty, index })
}

/// The types of what a value holds, if safe Rust can take it apart and build it.
fn parts(shared: &Shared, id: TypeId) -> Option<Vec<Type>> {
    if let Some((_, item)) = collection(shared, id) {
        return Some(vec![item]);
    }
    let is_open = |id| {
        *shared.access.of(Callee::Constructor(id)) == Safety::Safe
            && !shared.types.wrapped_fields(id).contains(&true)
    };
    let fields = constructors(shared, id).flat_map(|id| shared.types.constructor_signature(id).params);
    (shared.types.constructor_count(id) > 0 && constructors(shared, id).all(is_open))
        .then(|| fields.collect())
}

fn is_plain(shared: &Shared, plain: &BTreeSet<TypeId>, ty: &Type) -> bool {
    let (id, arguments) = match shared.types.head(ty) {
        Type::Con(id, arguments) => (id, arguments),
        other => return matches!(other, Type::Var(_, arguments) if arguments.is_empty()),
    };
    let is_known = match id {
        TypeId::List | TypeId::Tuple(..=MAX_TUPLE) => true,
        _ if plain.contains(&id) => collection(shared, id).is_none_or(|(instance, _)| {
            let class = shared.types.program.instances[&instance].head.class;
            holds(shared, &Constraint { class, types: vec![ty.clone()] }, SEARCH_DEPTH)
        }),
        _ => shared.types.builtin(ty).is_some_and(|builtin| builtin != BuiltinType::Outcome),
    };
    is_known
        && arguments.len() == shared.types.parameter_count(id)
        && arguments.iter().all(|argument| is_plain(shared, plain, argument))
}

/// Whether the impls prove it, with nothing assumed of its variables.
fn holds(shared: &Shared, wanted: &Constraint, depth: usize) -> bool {
    let types = shared.types;
    shared.code.impl_heads.get(&wanted.class).into_iter().flatten().any(|(id, head)| {
        let generics = &types.program.instances[id].generics;
        let Some(arguments) = match_head(types, head, &generics.vars, &wanted.types).filter(|_| depth > 0)
        else {
            return false;
        };
        let mut bounds =
            generics.givens.iter().map(|given| types.erase_constraint(&given.constraint, &|_| true));
        types.meets_equalities(generics, &arguments, &[])
            && bounds.all(|it| {
                holds(shared, &types.substitute_constraint(&it, &generics.vars, &arguments), depth - 1)
            })
    })
}

/// The Rust type that serde sees, with the code from `self` to that, and from such a `value` back.
struct Form {
    ty: TokenStream,
    outward: TokenStream,
    inward: TokenStream,
    declaration: Option<TokenStream>,
}

fn write_type(writer: &mut Writer, id: TypeId) {
    let (shared, held) = (writer.shared, parts(writer.shared, id).unwrap_or_default());
    let converted = |ty: TokenStream| Form {
        outward: quote!(<#ty>::from(self.clone())),
        inward: quote!(Self::from(value)),
        declaration: None,
        ty,
    };
    let items = collection(shared, id);
    let head = items
        .as_ref()
        .map(|(instance, _)| writer.head_of_instance(*instance))
        .unwrap_or_else(|| writer.head_of_type(id));
    let form = match (&items, rust_number(shared, id)) {
        (Some((_, item)), _) => Form {
            ty: writer.speller.ty(&Type::Con(TypeId::List, vec![item.clone()])),
            outward: quote!(self.clone().into_iter().collect()),
            inward: quote!(value.into_iter().collect()),
            declaration: None,
        },
        (_, Some(number)) => converted(number),
        _ if standard_type(shared, id) == Some(StandardType::Maybe) => {
            let item = writer.speller.ty(&held[0]);
            converted(quote!(Option<#item>))
        }
        _ if shared.types.is_newtype(id) => {
            let function = ident(&shared.names.constructors[&ConstructorId { ty: id, index: 0 }].function);
            let ty = writer.speller.ty(&held[0]);
            Form {
                ty,
                outward: quote!(self.0.clone()),
                inward: quote!(Self::#function(value)),
                declaration: None,
            }
        }
        _ => mirror(writer, id, &held),
    };
    let vars = Vec::from_iter(vars_of(&held).iter().map(|var| writer.speller.scope().type_name(var)));
    let Form { ty, outward, inward, declaration } = form;
    let Head { subject, .. } = &head;
    let (begin, clause) = (head.begin(quote!()), head.clause(vars.iter().map(|var| quote!(#var: Serialize))));
    let serialize = quote! {
        #begin Serialize for #subject #clause {
            fn serialize<Format: Serializer>(&self, format: Format) -> Result<Format::Ok, Format::Error> {
                let value: #ty = #outward;
                Serialize::serialize(&value, format)
            }
        }
    };
    let (begin, clause) =
        (head.begin(quote!('de)), head.clause(vars.iter().map(|var| quote!(#var: Deserialize<'de>))));
    let deserialize = quote! {
        #begin Deserialize<'de> for #subject #clause {
            fn deserialize<Format: Deserializer<'de>>(format: Format) -> Result<Self, Format::Error> {
                let value: #ty = Deserialize::deserialize(format)?;
                Ok(#inward)
            }
        }
    };
    writer.add(quote!(const _: () = { #declaration #serialize #deserialize };));
}

/// A Rust type with the same constructors, for which serde derives.
fn mirror(writer: &mut Writer, id: TypeId, held: &[Type]) -> Form {
    let (shared, kind) = (writer.shared, writer.speller.kind(id));
    let (used, is_struct) = (Vec::from_iter(vars_of(held)), shared.types.constructor_count(id) == 1);
    let (mut variants, mut outward, mut inward) = (Vec::new(), Vec::new(), Vec::new());
    for constructor in constructors(shared, id) {
        let names = &shared.names.constructors[&constructor];
        let types = shared.types.constructor_signature(constructor).params;
        let types = Vec::from_iter(types.iter().map(|ty| writer.speller.ty(ty)));
        let values = Vec::from_iter((1..=types.len()).map(|index| ident(&format!("_{index}"))));
        let labels =
            names.fields.as_ref().map(|labels| Vec::from_iter(labels.iter().map(|label| ident(label))));
        let (declared, fields) = match labels {
            Some(labels) => (quote!({ #(#labels: #types),* }), quote!({ #(#labels: #values),* })),
            None if types.is_empty() => (quote!(), quote!()),
            None => (quote!((#(#types),*)), quote!((#(#values),*))),
        };
        let (variant, function) = (ident(&names.variant), ident(&names.function));
        let own = if is_struct { quote!(Mirror) } else { quote!(Mirror::#variant) };
        let end = (is_struct && names.fields.is_none()).then(|| quote!(;));
        variants.push(if is_struct { quote!(#declared #end) } else { quote!(#variant #declared) });
        outward.push(quote!(#kind::#variant #fields => #own #fields,));
        inward.push(quote!(#own #fields => Self::#function(#(#values),*),));
    }
    let (params, arguments) =
        (writer.speller.generics(&used, &[]).params, writer.speller.type_arguments(&var_types(&used)));
    let (path, name) = (format!("{RUNTIME_CRATE}::expansion::serde"), &shared.names.types[&id].name);
    let body = if is_struct {
        quote!(struct Mirror #params #(#variants)*)
    } else {
        quote!(enum Mirror #params { #(#variants),* })
    };
    Form {
        ty: quote!(Mirror #arguments),
        outward: quote!(match self.clone().into_kind() { #(#outward)* }),
        inward: quote!(match value { #(#inward)* }),
        declaration: Some(
            quote!(#[derive(Serialize, Deserialize)] #[serde(crate = #path, rename = #name)] #body),
        ),
    }
}
