//! The signature and the body of one function.

mod arithmetic;
mod assumptions;
mod call;
mod closure;
mod control;
mod early_exit;
mod expr;
mod foreign;
mod frame;
mod function;
mod inference;
mod inlining;
mod list;
mod number;
mod operator;
mod release;
mod scopes;
mod statement;
mod steps;
mod truth;

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::TypeId;
use proc_macro2::TokenStream;

use super::naming::{Access, Names, Scope, Speller};
use crate::code::{Body, Code, Expr, Function, FunctionId, Role, callees_first, is_recursive};
use crate::types::Types;
use frame::Frame;
use inference::Inference;
use truth::Predicates;

/// What the writers of all modules read.
pub struct Shared<'a> {
    pub code: &'a Code,
    pub types: &'a Types<'a>,
    pub is_readable: bool,
    pub access: Access,
    pub names: Names,
    /// The functions that rustc is told to inline.
    pub inlined: BTreeSet<FunctionId>,
    /// The fields that an [`Expr::Update`] replaces.
    pub updated: BTreeSet<(TypeId, usize)>,
    locals: BTreeMap<FunctionId, Vec<FunctionId>>,
    predicates: Predicates,
    /// The functions that let other threads run: those that recur, if the program forks at all.
    polling: BTreeSet<FunctionId>,
}

impl<'a> Shared<'a> {
    pub fn new(code: &'a Code, types: &'a Types<'a>, is_readable: bool) -> Self {
        let mut locals: BTreeMap<FunctionId, Vec<FunctionId>> = BTreeMap::new();
        for (id, function) in &code.functions {
            if let Role::Local { parent, .. } = function.role {
                locals.entry(parent).or_default().push(*id);
            }
        }
        let access = Access::new(code, types);
        let forks = code.functions.values().any(|each| matches!(&each.body, Body::Primitive(it) if it.forks));
        let groups = if forks { callees_first(code, Function::callees) } else { Vec::new() };
        let recursive = groups.into_iter().filter(|group| is_recursive(code, group)).flatten();
        let loops =
            code.functions.iter().filter(|(_, each)| forks && each.expr().is_some_and(function::has_jump));
        let polling = recursive.chain(loops.map(|(id, _)| *id)).collect();
        let mut updated = BTreeSet::new();
        for body in code.functions.values().filter_map(Function::expr) {
            body.walk(&mut |expr| {
                if let Expr::Update(update) = expr {
                    updated.insert((update.constructor.ty, update.field));
                }
            });
        }
        Shared {
            updated,
            code,
            types,
            names: Names::new(code, types, &access),
            access,
            locals,
            polling,
            predicates: Predicates::find(code, types),
            is_readable,
            inlined: if is_readable { BTreeSet::new() } else { inlining::find(code, types) },
        }
    }

    /// The functions that are nested in a function.
    pub fn locals(&self, parent: FunctionId) -> &[FunctionId] {
        self.locals.get(&parent).map_or(&[], Vec::as_slice)
    }
}

/// From `fn` to the closing brace.
pub fn write_function<'a>(
    shared: &'a Shared<'a>,
    speller: &mut Speller<'a>,
    id: FunctionId,
    name: &str,
    scope: Scope,
) -> TokenStream {
    let outer = speller.switch_to(scope);
    let Shared { code, types, names, .. } = shared;
    let tokens =
        BodyWriter { shared, code, types, names, speller, frame: Frame::default() }.function(id, name);
    speller.switch_to(outer);
    tokens
}

struct BodyWriter<'a, 'b> {
    shared: &'a Shared<'a>,
    code: &'a Code,
    types: &'a Types<'a>,
    names: &'a Names,
    speller: &'b mut Speller<'a>,
    frame: Frame,
}

impl<'a> BodyWriter<'a, '_> {
    fn inference(&self) -> Inference<'a> {
        Inference { code: self.code, types: self.types }
    }
}
