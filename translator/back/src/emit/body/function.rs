//! Functions, with their local functions nested at the top.

use proc_macro2::TokenStream;
use quote::quote;

use super::assumptions::Assumptions;
use super::control::Exit;
use super::frame::Holding;
use super::scopes::Scopes;
use super::{BodyWriter, write_function};
use crate::code::{Body, Callee, Expr, Function, FunctionId, Role, VarId, Vars};
use crate::emit::naming::GenericTokens;
use crate::emit::text::{doc_attributes, doc_lines, foreign_path, ident};
use crate::types::Safety;

impl BodyWriter<'_, '_> {
    pub(super) fn function(&mut self, id: FunctionId, name: &str) -> TokenStream {
        let function = &self.code.functions[&id];

        self.speller.declare_types(&function.signature.vars);
        self.frame.params = function.params.clone();
        self.frame.read = read_variables(function);
        self.frame.runs_action = function.variant.runs;
        self.frame.assumptions = Assumptions::new(self.types, function);
        self.frame.scopes = Scopes::new(function);
        self.frame.numbers = self.numbers(function);
        self.declare(&function.params, Holding::Owned);
        let GenericTokens { params: generics, clause } =
            self.speller.generics(&function.signature.vars, &function.bounds);
        let types: Vec<_> = function.signature.params.iter().map(|ty| self.speller.ty(ty)).collect();
        let result = self.speller.ty(&function.signature.result);
        let nested = self.nested_functions(id);
        let assigned = assigned_parameters(function);
        let unboxing = self.unbox_parameters(&function.params, &assigned);
        let poll = self
            .shared
            .polling
            .contains(&id)
            .then(|| self.speller.runtime("poll"))
            .map(|poll| quote!(#poll();));
        let body = match &function.body {
            Body::Expr(body) if has_jump(body) => {
                let body = self.tail(body, Exit::Return { nested: false }, true).statements();
                quote!(loop { #poll #body })
            }
            Body::Expr(body) => {
                let body = self.tail(body, Exit::Tail, true).statements();
                quote!(#poll #body)
            }
            Body::Rust { path, original } => {
                let original = original.map(|original| self.function_value(original));
                let params: Vec<_> = function.params.iter().map(|param| self.variable(*param)).collect();
                let (path, arguments) = (foreign_path(path), original.into_iter().chain(params));
                quote!(#path(#(#arguments),*))
            }
            Body::Foreign(foreign) => self.foreign_call(id, foreign),
            Body::Primitive(_) => unreachable!("the runtime defines the primitives"),
            Body::Undefined => unreachable!("each stage defines what it declares"),
        };
        let params = function.params.iter().map(|param| {
            match self.frame.read.contains(param).then(|| self.speller.variable(*param)) {
                Some(name) if assigned.contains(param) && !self.frame.numbers.contains(param) => {
                    quote!(mut #name)
                }
                Some(name) => quote!(#name),
                None => quote!(_),
            }
        });
        let (name, params): (_, Vec<_>) = (ident(name), params.collect());

        let qualifier =
            (*self.shared.access.of(Callee::Function(id)) != Safety::Safe).then(|| quote!(unsafe));
        quote!(#qualifier fn #name #generics(#(#params: #types),*) -> #result #clause { #nested #unboxing #body })
    }

    /// A top-level function as something that implements `Fn`.
    fn function_value(&mut self, id: FunctionId) -> TokenStream {
        let name = self.speller.refer(self.names.unchecked.get(&id).unwrap_or(&self.names.functions[&id]));
        if *self.shared.access.of(Callee::Function(id)) == Safety::Safe {
            return name;
        }
        let params = Vec::from_iter(
            (1..=self.code.functions[&id].params.len()).map(|index| ident(&format!("_{index}"))),
        );
        quote!(|#(#params),*| unsafe { #name(#(#params),*) })
    }

    fn nested_functions(&mut self, parent: FunctionId) -> TokenStream {
        let mut nested = TokenStream::new();
        for id in self.shared.locals(parent) {
            if let Role::Local { doc, .. } = &self.code.functions[id].role {
                nested.extend(doc_attributes(&doc_lines(doc.as_deref())));
            }
            let scope = self.speller.scope().of_local_function();
            let name = scope.local_function(*id).expect("it was named with its parent").to_string();
            nested.extend(write_function(self.shared, self.speller, *id, &name, scope));
        }
        nested
    }
}

pub fn has_jump(body: &Expr) -> bool {
    let mut found = false;
    body.outcomes(&mut |expr| found |= matches!(expr, Expr::Jump(_)));
    found
}

/// The parameters that a jump gives another value, each with that value.
pub fn assignments<'a>(params: &[VarId], arguments: &'a [Expr]) -> Vec<(VarId, &'a Expr)> {
    params
        .iter()
        .copied()
        .zip(arguments)
        .filter(|(param, argument)| argument.as_var() != Some(*param))
        .collect()
}

fn assigned_parameters(function: &Function) -> Vars {
    let mut assigned = Vars::new();
    function.expr().into_iter().for_each(|body| {
        body.outcomes(&mut |expr| {
            if let Expr::Jump(arguments) = expr {
                assigned.extend(assignments(&function.params, arguments).into_iter().map(|(param, _)| param));
            }
        })
    });
    assigned
}

/// Handing a parameter on to the next round unchanged is no use of it.
fn read_variables(function: &Function) -> Vars {
    fn collect(expr: &Expr, params: &[VarId], read: &mut Vars) {
        match expr {
            Expr::Var(var) => read.extend([*var]),
            Expr::Jump(arguments) => {
                assignments(params, arguments).into_iter().for_each(|(_, value)| collect(value, params, read))
            }
            _ => expr.children(&mut |child| collect(child, params, read)),
        }
    }
    let mut read = Vars::new();
    match function.expr() {
        Some(body) => collect(body, &function.params, &mut read),
        None => read.extend(&function.params),
    }
    read
}
