//! Calls of functions, methods and constructors.

use hs_to_rust_ir::{Constraint, ConstructorId, MethodId, Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::inference::Context;
use super::spelling::ident;
use crate::code::{Body, Call, Callee, FunctionId};

impl Emitter<'_> {
    pub(super) fn call(&mut self, call: &Call, known: bool) -> TokenStream {
        let plan = self.plan(call, if known { Context::Result } else { Context::Nothing }, &call.arguments);
        let arguments = self.arguments(&call.arguments, |index| !plan.informs[index]);
        let callee = self.callee(call, &plan.written);
        quote!(#callee(#(#arguments),*))
    }

    /// The callee by itself, as a value.
    pub(super) fn function_item(&mut self, call: &Call, known: bool) -> TokenStream {
        let plan = self.plan(call, if known { Context::Type } else { Context::Nothing }, &[]);
        self.callee(call, &plan.written)
    }

    fn callee(&mut self, call: &Call, written: &[bool]) -> TokenStream {
        match call.callee {
            Callee::Function(id) => {
                let (name, types) = (self.function_name(id), self.turbofish(&call.types, written));
                quote!(#name #types)
            }
            Callee::Method(id, runs) => self.method_path(id, runs.is_none(), &call.types, written),
            Callee::Constructor(id) => self.constructor_path(id, &call.types, written),
        }
    }

    fn turbofish(&mut self, types: &[Type], written: &[bool]) -> TokenStream {
        if !written.contains(&true) {
            return quote!();
        }
        let types =
            types.iter().zip(written).map(|(ty, written)| if *written { self.ty(ty) } else { quote!(_) });
        quote!(::<#(#types),*>)
    }

    fn function_name(&mut self, id: FunctionId) -> TokenStream {
        if let Some(name) = self.frame.local_functions.get(&id).map(|name| ident(name)) {
            return quote!(#name);
        }
        let path = &self.names.functions[&id];
        match self.code.functions[&id].body {
            Body::Primitive(_) => self.current_module().imports.qualified(path),
            Body::Expr(_) | Body::Rust { .. } => self.refer(path),
        }
    }

    fn method_path(
        &mut self,
        id: MethodId,
        through_bound: bool,
        types: &[Type],
        written: &[bool],
    ) -> TokenStream {
        let (class, count) = (self.types.program.methods[&id].class, self.class_parameter_count(id));
        let (name, own) = (&self.names.methods[&id], self.turbofish(&types[count..], &written[count..]));
        let is_parameter = matches!(&types[0], Type::Var(_, arguments) if arguments.is_empty());
        let owner =
            if count == 1 && through_bound && is_parameter && !self.names.ambiguous_methods.contains(name) {
                self.ty(&types[0])
            } else if written[count - 1] {
                let (subject, name) = (
                    self.ty(&types[count - 1]),
                    self.trait_of(&Constraint { class, types: types[..count].to_vec() }),
                );
                quote!(<#subject as #name>)
            } else {
                self.refer(&self.names.traits[&class])
            };
        let name = ident(name);
        quote!(#owner::#name #own)
    }

    fn constructor_path(&mut self, id: ConstructorId, types: &[Type], written: &[bool]) -> TokenStream {
        let turbofish = self.turbofish(types, written);
        let name = match id.ty {
            TypeId::Tuple(0) => self.runtime("unit"),
            TypeId::Tuple(size) => self.runtime(&format!("tuple{size}")),
            _ => {
                let (ty, function) = (
                    self.type_constructor(id.ty, types.len()),
                    ident(&self.names.constructors[&id].function),
                );
                return quote!(#ty #turbofish::#function);
            }
        };
        quote!(#name #turbofish)
    }
}
