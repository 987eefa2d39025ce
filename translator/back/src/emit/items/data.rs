//! Data types, newtypes, synonyms, and the markers of type constructors.

use std::collections::BTreeSet;

use hs_to_rust_ir::{ConstructorId, Type, TypeBody, TypeDef, TypeId, TypeVar};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::ModuleWriter;
use super::newtype::{size_depends_on_itself, unused_params};
use crate::code::Callee;
use crate::emit::naming::Path;
use crate::emit::text::{
    Taken, comment, doc_attributes, doc_lines, foreign_path, ident, one_line, print, print_code, provenance,
};
use crate::types::{Safety, builtin_params, collect_vars, var_types};

impl ModuleWriter<'_> {
    /// Empty for a type that the Rust does without.
    pub(super) fn type_definition(&mut self, id: TypeId) -> String {
        let def = &self.types.program.types[&id];
        self.speller
            .declare_parameters(&def.params, self.names.types.get(&id).map(|path| path.name.as_str()));
        let doc = provenance(&def.origin, self.edit_locations);
        match &def.body {
            _ if self.types.builtins.is_runtime_type(id) => String::new(),
            TypeBody::Synonym(body) if self.types.is_alias(id) => {
                let body = self.speller.aliased_type(&self.types.erase_under(body, &def.params));
                self.alias(id, &doc, body)
            }
            TypeBody::Synonym(_) | TypeBody::Family => String::new(),
            TypeBody::Opaque { rust: Some(path) } => {
                let (path, arguments) =
                    (foreign_path(path), self.speller.type_arguments(&var_types(&def.params)));
                self.alias(id, &doc, quote!(#path #arguments))
            }
            TypeBody::Data(constructors) if !constructors.is_empty() => self.data(id, def, &doc),
            TypeBody::Data(_) | TypeBody::Opaque { rust: None } => {
                let declaration = format!("pub struct {};", one_line(&self.declared_type(id)));
                self.macro_call("opaque", &doc, &declaration)
            }
            TypeBody::Newtype(_) => self.newtype(id, def, &doc),
        }
    }

    /// The type's name with its parameters.
    fn declared_type(&mut self, id: TypeId) -> TokenStream {
        let name = ident(&self.names.types[&id].name);
        let params = self.speller.type_arguments(&var_types(&self.types.program.types[&id].params));
        quote!(#name #params)
    }

    fn alias(&mut self, id: TypeId, doc: &[String], body: TokenStream) -> String {
        let (doc, name) = (doc_attributes(doc), self.declared_type(id));
        print(quote!(#doc pub type #name = #body;))
    }

    fn macro_call(&mut self, name: &str, doc: &[String], declaration: &str) -> String {
        format!(
            "{}! {{\n{}    {declaration}\n}}\n",
            one_line(&self.speller.runtime(name)),
            comment("    ///", doc)
        )
    }

    fn data(&mut self, id: TypeId, def: &TypeDef, doc: &[String]) -> String {
        let constructors: Vec<_> =
            (0..self.types.constructor_count(id)).map(|index| ConstructorId { ty: id, index }).collect();
        // An enum must use each of its parameters. The handle has them all.
        let mut used = BTreeSet::new();
        for constructor in &constructors {
            self.types
                .constructor_signature(*constructor)
                .params
                .iter()
                .for_each(|field| collect_vars(field, &mut used));
        }
        let vars: Vec<TypeVar> = def.params.iter().filter(|var| used.contains(var)).cloned().collect();
        let (kind, arguments) =
            (ident(&self.names.kinds[&id].name), self.speller.type_arguments(&var_types(&vars)));
        let declaration = format!(
            "pub struct {} of {};",
            one_line(&self.declared_type(id)),
            one_line(&quote!(#kind #arguments))
        );
        let handle = self.macro_call("data", doc, &declaration);

        let params = self.speller.generics(&vars, &[]).params;
        let variants: Vec<_> = constructors.iter().map(|constructor| self.variant(*constructor)).collect();
        let enumeration = print(quote! {
            #[derive(Clone, Debug)]
            #[repr(usize)]
            pub enum #kind #params { #(#variants),* }
        });
        let mut functions: TokenStream =
            constructors.iter().map(|constructor| self.data_constructor(*constructor)).collect();
        let updated = self.shared.updated.range((id, 0)..=(id, usize::MAX));
        functions.extend(updated.map(|(_, field)| self.setter(constructors[0], *field)));
        [handle, enumeration, self.inherent_impl(id, def, functions)].join("\n")
    }

    fn variant(&mut self, id: ConstructorId) -> TokenStream {
        let (source, names) = (&self.types.constructors(id.ty)[id.index], &self.names.constructors[&id]);
        let (doc, variant) = (doc_attributes(&doc_lines(source.doc.as_deref())), ident(&names.variant));
        let stored = self.types.stored_field_types(id, &var_types(&self.types.program.types[&id.ty].params));
        let types: Vec<_> = stored.iter().map(|field| self.speller.ty(field)).collect();
        let docs = (source.existential.givens.iter().map(|_| None))
            .chain(source.fields.iter().map(|field| field.doc.as_deref()))
            .map(|doc| doc_attributes(&doc_lines(doc)));
        match &names.fields {
            _ if types.is_empty() => quote!(#doc #variant),
            Some(labels) => {
                let labels = labels.iter().map(|label| ident(label));
                quote!(#doc #variant { #(#docs #labels: #types),* })
            }
            None => quote!(#doc #variant(#(#docs #types),*)),
        }
    }

    /// The parameters of a constructor's function. They stay in scope until the next constructor's.
    fn constructor_parameters(&mut self, id: ConstructorId) -> (Vec<Ident>, Vec<TokenStream>) {
        let fields = self.types.constructor_signature(id).params;
        let mut taken = Taken::default();
        let names: Vec<String> = (self.names.constructors[&id].fields.clone()).unwrap_or_else(|| {
            fields.iter().map(|field| taken.claim(&self.speller.name_for_type(field))).collect()
        });
        let params = names.iter().map(|name| ident(name)).collect();
        self.speller.hide(names);
        (params, fields.iter().map(|field| self.speller.ty(field)).collect())
    }

    fn data_constructor(&mut self, id: ConstructorId) -> TokenStream {
        let names = &self.names.constructors[&id];
        let (params, types) = self.constructor_parameters(id);
        let forces = params.iter().zip(self.types.strict_fields(id)).filter(|(_, strict)| *strict).map(
            |(param, _)| {
                let force = self.speller.runtime("force");
                quote!(#force(&#param);)
            },
        );
        let forces: Vec<_> = forces.collect();
        let (kind, variant) = (self.speller.refer(&self.names.kinds[&id.ty]), ident(&names.variant));
        let stored = self.types.stored_field_types(id, &var_types(&self.types.program.types[&id.ty].params));
        let fields =
            params.iter().zip(self.types.hidden_fields(id)).zip(stored).map(|((param, is_hidden), ty)| {
                let label = names.fields.as_ref().map(|_| quote!(#param:));
                if self.types.stored_number(&ty).is_some() {
                    return quote!(#label #param.into_inner());
                }
                if !is_hidden {
                    return quote!(#param);
                }
                let hidden = self.speller.type_constructor(self.types.hidden, 1);
                quote!(#label #hidden::new(#param))
            });
        let fields: Vec<_> = fields.collect();
        let value = match names.fields {
            _ if params.is_empty() => {
                let nullary = self.speller.runtime("nullary");
                quote!(Self::from_nullary_kind(#nullary!(#kind::#variant)))
            }
            Some(_) => quote!(Self::from_kind(#kind::#variant { #(#fields),* })),
            None => quote!(Self::from_kind(#kind::#variant(#(#fields),*))),
        };
        self.constructor_functions(id, &params, &types, quote!(#(#forces)* #value))
    }

    fn setter(&mut self, id: ConstructorId, field: usize) -> TokenStream {
        let names = &self.names.constructors[&id];
        let label = ident(&names.fields.as_ref().expect("only records are updated")[field]);
        let (kind, variant) = (self.speller.refer(&self.names.kinds[&id.ty]), ident(&names.variant));
        let (name, ty) = (
            ident(&names.setter(field)),
            self.speller.ty(&self.types.constructor_signature(id).params[field]),
        );
        let force = self.types.strict_fields(id)[field].then(|| self.speller.runtime("force")).into_iter();
        quote! {
            pub(crate) fn #name(self, value: #ty) -> Self {
                #(#force(&value);)*
                let mut kind = self.into_kind();
                let #kind::#variant { #label: field, .. } = &mut kind;
                *field = value;
                Self::from_kind(kind)
            }
        }
    }

    /// A constructor with equalities has two: one states them as bounds, and the other is `unsafe`.
    fn constructor_functions(
        &mut self,
        id: ConstructorId,
        params: &[Ident],
        types: &[TokenStream],
        body: TokenStream,
    ) -> TokenStream {
        let names = &self.names.constructors[&id];
        let (function, signature) = (ident(&names.function), quote!((#(#params: #types),*) -> Self));
        match self.shared.access.of(Callee::Constructor(id)) {
            Safety::Safe => quote!(pub fn #function #signature { #body }),
            Safety::Unsafe => quote!(pub unsafe fn #function #signature { #body }),
            Safety::Conditional(equations) => {
                let clause = self.speller.generics_with(&[], &[], equations).clause;
                let unchecked = names.unchecked.as_deref().map(ident);
                quote! {
                pub fn #function #signature #clause { unsafe { Self::#unchecked(#(#params),*) } }
                pub unsafe fn #unchecked #signature { #body }
                }
            }
        }
    }

    fn inherent_impl(&mut self, id: TypeId, def: &TypeDef, functions: TokenStream) -> String {
        let (params, ty) = (
            self.speller.generics(&def.params, &[]).params,
            self.speller.ty(&Type::Con(id, var_types(&def.params))),
        );
        print_code(quote!(impl #params #ty { #functions }))
    }

    fn newtype(&mut self, id: TypeId, def: &TypeDef, doc: &[String]) -> String {
        let constructor = ConstructorId { ty: id, index: 0 };
        let phantoms: Vec<_> =
            unused_params(self.types, id).iter().map(|var| self.speller.scope().type_name(var)).collect();
        let (marker, marker_field) = match &phantoms[..] {
            [] if !size_depends_on_itself(self.types, id) => (quote!(), quote!()),
            _ => {
                let path = Path { module: vec!["std".into(), "marker".into()], name: "PhantomData".into() };
                let marker = self.speller.refer(&path);
                (quote!(, #marker), quote!(, #marker<fn(#(#phantoms),*)>))
            }
        };
        let (doc, name) = (doc_attributes(doc), ident(&self.names.types[&id].name));
        let (params, (fields, types)) =
            (self.speller.generics(&def.params, &[]).params, self.constructor_parameters(constructor));
        // A public field would let safe code build the value, and take it apart.
        let is_safe = *self.shared.access.of(Callee::Constructor(constructor)) == Safety::Safe;
        let visibility = if is_safe { quote!(pub) } else { quote!(pub(crate)) };
        let definition = print(
            quote!(#doc #[repr(transparent)] pub struct #name #params(#visibility #(#types)* #marker_field);),
        );
        let handle = format!(
            "{}!({});\n",
            one_line(&self.speller.runtime("newtype")),
            one_line(&self.declared_type(id))
        );
        let function =
            self.constructor_functions(constructor, &fields, &types, quote!(Self(#(#fields)* #marker)));
        [definition + &handle, self.inherent_impl(id, def, function)].join("\n")
    }

    pub(super) fn marker(&mut self, id: TypeId, given: usize) -> String {
        let vars = match self.types.program.types.get(&id) {
            Some(def) => def.params.clone(),
            None => builtin_params(self.types.parameter_count(id)),
        };
        self.speller.declare_types(&vars);
        let types = var_types(&vars);
        let (name, params) =
            (&self.names.markers[&(id, given)].name, one_line(&self.speller.type_arguments(&types[..given])));
        let next = one_line(&self.speller.ty(&types[given]));
        let applied = one_line(&self.speller.ty(&Type::Con(id, types[..=given].to_vec())));
        let doc = format!(
            "`{}` as a type constructor that lacks {} of its arguments.",
            self.names.types[&id].name,
            vars.len() - given
        );
        self.macro_call(
            "type_constructor",
            &[doc],
            &format!("pub struct {name}{params} where Of<{next}> = {applied};"),
        )
    }
}
