//! Calls of functions, methods and constructors.

use hs_to_rust_ir::{Constraint, ConstructorId, MethodId, Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use super::inference::{Context, Plan};
use crate::code::{Body, Call, Callee, Function, FunctionId};
use crate::emit::naming::angled;
use crate::emit::text::ident;
use crate::types::Safety;
use crate::types::vars_of;

impl BodyWriter<'_, '_> {
    /// Whether it needs an `unsafe` block: its callee has erased types, or equalities that rustc cannot see.
    pub(super) fn is_unchecked(&self, call: &Call) -> bool {
        match self.shared.access.of(call.callee) {
            Safety::Safe => false,
            Safety::Conditional(equations) => !self.types.meets(
                equations,
                &self.code.signature(call.callee, self.types).vars,
                &call.types,
                &[],
            ),
            Safety::Unsafe => true,
        }
    }

    pub(super) fn call(&mut self, call: &Call, known: bool) -> TokenStream {
        let plan = self.inference().plan(
            call,
            if known { Context::Result } else { Context::Nothing },
            &call.arguments,
        );
        // What is lent comes first, so that no other argument moves it.
        let (lent, given) = call.arguments.split_at(self.code.borrows(call.callee).into());
        let mut arguments = Vec::from_iter(lent.iter().map(|argument| self.reference(argument)));
        arguments.extend(self.arguments(given, |index| !plan.informs[lent.len() + index]));
        let callee = self.callee(call, plan);
        quote!(#callee(#(#arguments),*))
    }

    /// The callee by itself, as a value.
    pub(super) fn function_item(&mut self, call: &Call, known: bool) -> TokenStream {
        let plan = self.inference().plan(call, if known { Context::Type } else { Context::Nothing }, &[]);
        self.callee(call, plan)
    }

    fn callee(&mut self, call: &Call, mut plan: Plan) -> TokenStream {
        if self.frame.assumptions.mislead(self.code, self.types, call) {
            plan.written.fill(true);
            plan.partly.fill(false);
        }
        let plan = &plan;
        match call.callee {
            Callee::Function(id) => {
                let Function { signature, body, .. } = &self.code.functions[&id];
                // The runtime has no generic for what erasure leaves no trace of, such as the `s` of `State# s`.
                let is_generic = |index: &usize| {
                    !matches!(body, Body::Primitive(_))
                        || vars_of(signature.params.iter().chain([&signature.result]))
                            .contains(&signature.vars[*index])
                };
                let positions = Vec::from_iter((0..call.types.len()).filter(is_generic));
                let (name, types) = (
                    self.function_name(id, self.is_unchecked(call)),
                    self.turbofish_of(&call.types, plan, positions),
                );
                quote!(#name #types)
            }
            Callee::Method(id, runs) => self.method_path(id, runs.is_none(), &call.types, plan),
            Callee::Constructor(id) => self.constructor_path(id, self.is_unchecked(call), &call.types, plan),
        }
    }

    /// The type arguments from the `first` on.
    fn turbofish(&mut self, types: &[Type], plan: &Plan, first: usize) -> TokenStream {
        self.turbofish_of(types, plan, (first..types.len()).collect())
    }

    fn turbofish_of(&mut self, types: &[Type], plan: &Plan, positions: Vec<usize>) -> TokenStream {
        if !positions.iter().any(|index| plan.written[*index]) {
            return quote!();
        }
        let types = positions.into_iter().map(|index| match &types[index] {
            _ if !plan.written[index] => quote!(_),
            Type::Con(id, arguments) if plan.partly[index] && !self.types.is_alias(*id) => {
                let (marker, holes) = (
                    self.speller.type_constructor(*id, arguments.len()),
                    angled(vec![quote!(_); arguments.len()]),
                );
                quote!(#marker #holes)
            }
            ty => self.speller.ty(ty),
        });
        quote!(::<#(#types),*>)
    }

    fn function_name(&mut self, id: FunctionId, is_unchecked: bool) -> TokenStream {
        if let Some(name) = self.speller.scope().local_function(id).map(ident) {
            return quote!(#name);
        }
        let path =
            self.names.unchecked.get(&id).filter(|_| is_unchecked).unwrap_or(&self.names.functions[&id]);
        match self.code.functions[&id].body {
            Body::Primitive(_) => self.speller.qualified(path),
            Body::Undefined | Body::Expr(_) | Body::Rust { .. } | Body::Foreign(_) => {
                self.speller.refer(path)
            }
        }
    }

    /// `A::eq`, `MaybeOf::bind`, `Eq::eq`, or in full `<Int as Eq>::eq`.
    fn method_path(&mut self, id: MethodId, through_bound: bool, types: &[Type], plan: &Plan) -> TokenStream {
        let (class, count) =
            (self.types.program.methods[&id].class, self.inference().class_parameter_count(id));
        let (name, own) = (&self.names.methods[&id], self.turbofish(types, plan, count));
        let is_plain = count == 1 && !self.names.ambiguous_methods.contains(name);
        let owner = match &types[0] {
            Type::Var(_, arguments) if is_plain && through_bound && arguments.is_empty() => {
                self.speller.ty(&types[0])
            }
            _ if !plan.written[count - 1] => self.speller.refer(&self.names.traits[&class]),
            // A marker has no functions of its own that could hide the method.
            Type::Con(marker, arguments)
                if is_plain
                    && self.names.markers.contains_key(&(*marker, arguments.len()))
                    && self.speller.import_trait(class) =>
            {
                let marker = self.speller.type_constructor(*marker, arguments.len());
                let arguments = (!plan.partly[0] && !arguments.is_empty())
                    .then(|| self.speller.type_arguments(arguments))
                    .into_iter();
                quote!(#marker #(::#arguments)*)
            }
            _ => {
                let constraint = Constraint { class, types: types[..count].to_vec() };
                let (subject, name) =
                    (self.speller.ty(&types[count - 1]), self.speller.trait_of(&constraint));
                quote!(<#subject as #name>)
            }
        };
        let name = ident(name);
        quote!(#owner::#name #own)
    }

    fn constructor_path(
        &mut self,
        id: ConstructorId,
        is_unchecked: bool,
        types: &[Type],
        plan: &Plan,
    ) -> TokenStream {
        let turbofish = self.turbofish(types, plan, 0);
        let name = match id.ty {
            TypeId::Tuple(0) => self.speller.runtime("unit"),
            TypeId::Tuple(size) => self.speller.runtime(&format!("tuple{size}")),
            _ => {
                let names = &self.names.constructors[&id];
                let (ty, function) = (
                    self.speller.type_constructor(id.ty, types.len()),
                    ident(names.unchecked.as_ref().filter(|_| is_unchecked).unwrap_or(&names.function)),
                );
                return quote!(#ty #turbofish::#function);
            }
        };
        quote!(#name #turbofish)
    }
}
