//! Functions, with their local functions nested at the top.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Origin, TypeVar};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::control::Exit;
use super::frame::{Frame, Holding};
use super::names::twin_name;
use super::print::{comment, doc_attributes, doc_lines, print_code, provenance};
use super::spelling::{Taken, ident, snake_case};
use super::types::GenericTokens;
use crate::code::{Body, Expr, Function, FunctionId, Role, VarId, Vars};

/// The most calls that a function on numbers may make and still be inlined always.
const SMALL: usize = 2;

impl Emitter<'_> {
    pub(super) fn top_level_function(&mut self, id: FunctionId, origin: &Origin) -> String {
        let (source, mut doc) = (&self.code.functions[&id], provenance(origin, self.options));
        let mut visibility = quote!(pub);
        if let Role::Helper { local, .. } = &source.role {
            let part = local.as_ref().map(|name| format!("`{name}` of "));
            let monad = source.variant.monad.map(|monad| format!(", in `{}`", self.names.types[&monad].name));
            let runs = if source.variant.runs { ", run at once" } else { "" };
            doc = vec![format!(
                "{}`{}`{}{runs}.",
                part.unwrap_or_default(),
                origin.name,
                monad.unwrap_or_default()
            )];
            visibility = quote!(pub(crate));
        }
        let function = self.outermost_function(id, &self.names.functions[&id].name, Vec::new());
        let attribute = self.inline_attribute(id);
        comment("///", &doc) + &print_code(quote!(#attribute #visibility #function))
    }

    /// `type_names` are those of its trait or impl.
    pub(super) fn outermost_function(
        &mut self,
        id: FunctionId,
        name: &str,
        type_names: Vec<(TypeVar, String)>,
    ) -> TokenStream {
        let mut local_functions = BTreeMap::new();
        self.name_local_functions(id, &mut Taken::default(), &mut local_functions);
        self.function(id, name, Frame { type_names, local_functions, ..Frame::default() })
    }

    /// Handles make even a small function look large to LLVM, which then will not inline it across modules.
    pub(super) fn inline_attribute(&self, id: FunctionId) -> Option<TokenStream> {
        let mut weight = 0;
        self.code.functions[&id].expr()?.walk(&mut |expr| {
            weight += match expr {
                Expr::Var(_) | Expr::Literal(_) | Expr::Block(..) | Expr::Unwrap(_) => 0,
                Expr::Call(call) if call.callee.function() != Some(id) => 1,
                _ => SMALL + 1,
            }
        });
        let is_numeric = |ty| self.types.primitive_name_of(ty).is_some();
        let signature = &self.code.functions[&id].signature;
        let is_small =
            weight <= SMALL && is_numeric(&signature.result) && signature.params.iter().any(is_numeric);
        is_small.then(|| quote!(#[inline(always)]))
    }

    fn name_local_functions(
        &self,
        parent: FunctionId,
        taken: &mut Taken,
        names: &mut BTreeMap<FunctionId, String>,
    ) {
        for id in self.locals.get(&parent).into_iter().flatten() {
            if let Role::Local { name, .. } = &self.code.functions[id].role {
                let name = snake_case(if name.is_empty() { "go" } else { name });
                let runs = self.code.functions[id].variant.runs;
                names.insert(*id, taken.claim(&if runs { twin_name(&name) } else { name }));
            }
            self.name_local_functions(*id, taken, names);
        }
    }

    fn function(&mut self, id: FunctionId, name: &str, frame: Frame) -> TokenStream {
        let function = &self.code.functions[&id];
        let outer = std::mem::replace(&mut self.frame, frame);
        self.frame.declare_types(&function.signature.vars);
        self.frame.params = function.params.clone();
        self.frame.read = read_variables(function);
        self.frame.runs_action = function.variant.runs;
        self.frame.numbers = self.numbers(function);
        self.declare(&function.params, Holding::Owned);
        let GenericTokens { params: generics, clause } =
            self.generics(&function.signature.vars, &function.bounds);
        let types: Vec<_> = function.signature.params.iter().map(|ty| self.ty(ty)).collect();
        let result = self.ty(&function.signature.result);
        let nested = self.nested_functions(id);
        let assigned = assigned_parameters(function);
        let unboxing = self.unbox_parameters(&function.params, &assigned);
        let body = match &function.body {
            Body::Expr(body) if has_jump(body) => {
                let body = self.tail(body, Exit::Return { nested: false }, true).statements();
                quote!(loop { #body })
            }
            Body::Expr(body) => self.tail(body, Exit::Tail, true).statements(),
            Body::Rust { path, original } => {
                let original = original.map(|original| self.refer(&self.names.functions[&original]));
                let params: Vec<_> = function.params.iter().map(|param| self.variable(*param)).collect();
                let (path, arguments) = (foreign_path(path), original.into_iter().chain(params));
                quote!(#path(#(#arguments),*))
            }
            Body::Primitive(_) => unreachable!("the runtime defines the primitives"),
        };
        let params = function.params.iter().map(|param| {
            match self.frame.read.contains(param).then(|| self.frame.name(*param)) {
                Some(name) if assigned.contains(param) && !self.frame.numbers.contains(param) => {
                    quote!(mut #name)
                }
                Some(name) => quote!(#name),
                None => quote!(_),
            }
        });
        let (name, params): (_, Vec<_>) = (ident(name), params.collect());
        self.frame = outer;
        quote!(fn #name #generics(#(#params: #types),*) -> #result #clause { #nested #unboxing #body })
    }

    fn nested_functions(&mut self, parent: FunctionId) -> TokenStream {
        let mut nested = TokenStream::new();
        for id in self.locals.get(&parent).cloned().unwrap_or_default() {
            let Frame { hidden, variables, type_names, local_functions, .. } = &self.frame;
            let in_scope =
                variables.iter().map(|(_, name)| name).chain(type_names.iter().map(|(_, name)| name));
            let hidden = hidden.iter().chain(in_scope).cloned().collect();
            let frame = Frame { hidden, local_functions: local_functions.clone(), ..Frame::default() };
            if let Role::Local { doc, .. } = &self.code.functions[&id].role {
                nested.extend(doc_attributes(&doc_lines(doc.as_deref())));
            }
            nested.extend(self.function(id, &frame.local_functions[&id].clone(), frame));
        }
        nested
    }
}

/// The path that an edit gives for handwritten Rust. The edit's parser has checked it.
pub fn foreign_path(path: &str) -> TokenStream {
    let segments = path.split("::").map(ident);
    quote!(::#(#segments)::*)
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
