//! Classes as traits, and instances as impls.

use std::collections::BTreeMap;

use hs_to_rust_ir::{ClassId, Constraint, InstanceId, MethodId, Origin, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::ModuleWriter;
use crate::code::{Callee, FunctionId};
use crate::emit::naming::GenericTokens;
use crate::emit::text::{Taken, comment, doc_attributes, doc_lines, ident, print_code, provenance};
use crate::types::{Safety, is_supertrait};

impl ModuleWriter<'_> {
    pub(super) fn trait_definition(&mut self, id: ClassId) -> String {
        let program = self.types.program;
        let class = &program.classes[&id];
        let (params, own) = class.params.split_at(class.params.len() - 1);
        self.speller.declare_self(&own[0]);
        self.speller.declare_types(params);
        let erased = class.superclasses.iter().map(|each| self.types.erase_constraint(each, &|_| true));
        let (supertraits, others): (Vec<Constraint>, _) = erased.partition(|each| is_supertrait(class, each));
        // Supertraits may have conditions of their own, which this trait must repeat.
        let implied = supertraits.iter().flat_map(|each| self.implied_bounds(each));
        let bounds: Vec<Constraint> = others.into_iter().chain(implied).collect();
        let GenericTokens { params, clause } = self.speller.generics(params, &bounds);
        let mut supertraits: Vec<_> = supertraits.iter().map(|each| self.speller.trait_of(each)).collect();
        if supertraits.is_empty() {
            supertraits.push(self.speller.runtime("Value"));
        }
        let mut methods: Vec<MethodId> =
            self.code.methods.keys().copied().filter(|method| program.methods[method].class == id).collect();
        methods.sort_by_key(|method| (&program.methods[method].origin.location, &self.names.methods[method]));
        let methods: Vec<_> = methods.into_iter().map(|method| self.trait_method(method)).collect();
        let (doc, name) = (
            comment("///", &provenance(&class.origin, self.edit_locations)),
            ident(&self.names.traits[&id].name),
        );
        let qualifier = self.types.is_unsafe_trait(id).then(|| quote!(unsafe));
        doc + &print_code(
            quote!(pub #qualifier trait #name #params: #(#supertraits)+* #clause { #(#methods)* }),
        )
    }

    fn implied_bounds(&self, constraint: &Constraint) -> Vec<Constraint> {
        self.types.with_implied_bounds(std::slice::from_ref(constraint)).split_off(1)
    }

    fn trait_method(&mut self, id: MethodId) -> TokenStream {
        let (source, method) = (&self.types.program.methods[&id], &self.code.methods[&id]);
        let (doc, name) =
            (doc_attributes(&doc_lines(source.origin.doc.as_deref())), &self.names.methods[&id]);
        if let Some(default) = method.default {
            let function = self.method(default, name);
            return quote!(#doc #function);
        }
        let own = &method.signature.vars[self.types.program.classes[&source.class].params.len()..];
        let outer = self.speller.switch_to(self.speller.scope().of_function(BTreeMap::new()));
        self.speller.declare_types(own);
        let GenericTokens { params: generics, clause } = self.speller.generics(own, &method.bounds);
        let mut taken = Taken::default();
        let params = method.signature.params.iter().map(|ty: &Type| {
            let (name, ty) = (ident(&taken.claim(&self.speller.name_for_type(ty))), self.speller.ty(ty));
            quote!(#name: #ty)
        });
        let params: Vec<_> = params.collect();
        let (name, result) = (ident(name), self.speller.ty(&method.signature.result));
        self.speller.switch_to(outer);
        let qualifier =
            (*self.shared.access.of(Callee::Method(id, None)) != Safety::Safe).then(|| quote!(unsafe));
        quote!(#doc #qualifier fn #name #generics(#(#params),*) -> #result #clause;)
    }

    fn method(&mut self, id: FunctionId, name: &str) -> TokenStream {
        let (attribute, function) = (self.inline_attribute(id), self.outermost_function(id, name));
        quote!(#attribute #function)
    }

    pub(super) fn implementation(&mut self, id: InstanceId) -> String {
        let program = self.types.program;
        let instance = &program.instances[&id];
        let (GenericTokens { params, clause }, head) = self.speller.instance(id);
        let (name, subject) =
            (self.speller.trait_of(&head), self.speller.ty(&head.types[head.types.len() - 1]));

        let defined = self
            .code
            .methods
            .iter()
            .filter_map(|(method, each)| Some((*method, *each.implementations.get(&id)?)));
        let mut defined: Vec<(MethodId, FunctionId)> = defined.collect();
        let source = |method: &MethodId| -> Option<&Origin> {
            instance.methods.get(method).map(|global| &program.globals[global].origin)
        };
        defined.sort_by_key(|(method, _)| {
            (source(method).map(|origin| &origin.location), &program.methods[method].origin.location)
        });
        let methods = defined.into_iter().map(|(method, function)| {
            let edited = source(&method).filter(|origin| origin.doc.is_some() || !origin.edits.is_empty());
            let doc = edited.map(|origin| doc_attributes(&provenance(origin, self.edit_locations)));
            let function = self.method(function, &self.names.methods[&method]);
            quote!(#doc #function)
        });
        let methods: Vec<_> = methods.collect();
        let doc = comment("///", &provenance(&instance.origin, self.edit_locations));
        let qualifier = self.types.is_unsafe_trait(head.class).then(|| quote!(unsafe));
        doc + &print_code(quote!(#qualifier impl #params #name for #subject #clause { #(#methods)* }))
    }
}
