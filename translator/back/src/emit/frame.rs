//! What is in scope at a point of a Rust function, and who owns it.
//!
//! A body is written from its end to its start. So at each use it is known whether the variable is used
//! again: the last use moves it, which frees a lazy list as it is consumed, and the others clone it.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Type, TypeId, TypeVar};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::spelling::{camel_case, first_free, ident, snake_case};
use super::variables::Variables;
use crate::code::{Expr, FunctionId, VarId, Vars};

#[derive(Default)]
pub struct Frame {
    pub type_names: Vec<(TypeVar, String)>,
    /// `F::Of<A>` needs a bound on `F`, which an alias cannot have.
    pub in_alias: bool,
    pub local_functions: BTreeMap<FunctionId, String>,
    /// The names of enclosing functions, which hide items though this one cannot use them.
    pub hidden: Vec<String>,
    pub variables: Variables,
    pub params: Vec<VarId>,
    /// The variables that the function reads at all.
    pub read: Vars,
    /// The variables that are Rust numbers, not handles.
    pub numbers: Vars,
    /// The function is a twin, so its matches need not look like the source's.
    pub runs_action: bool,
    pub in_unsafe: bool,
    pub labels: usize,
    pub ownership: Ownership,
}

/// Of one function or closure.
#[derive(Default)]
pub struct Ownership {
    /// The variables that are used after this point.
    pub live: Vars,
    /// The variables that are references, each with the variable that it keeps from moving.
    pub borrowed: BTreeMap<VarId, Option<VarId>>,
    /// What is live where a fall-through arrives.
    pub after_fall: Vars,
    /// A match guard must not move anything, since the next arm may need it.
    pub in_guard: bool,
}

impl Frame {
    pub fn shadows(&self, name: &str) -> bool {
        self.has_value(name)
            || self.hidden.iter().chain(self.type_names.iter().map(|(_, name)| name)).any(|each| each == name)
    }

    fn has_value(&self, name: &str) -> bool {
        self.variables.has(name) || self.local_functions.values().any(|each| each == name)
    }

    pub fn declare_types(&mut self, vars: &[TypeVar]) {
        for var in vars {
            let name = first_free(&camel_case(&var.name), |name| {
                self.type_names.iter().any(|(_, each)| each == name)
            });
            self.type_names.push((var.clone(), name));
        }
    }

    /// The runtime's macros name a type where its parameters are in scope, so none may hide it.
    pub fn declare_parameters(&mut self, vars: &[TypeVar], owner: &str) {
        let position = self.type_names.len();
        self.type_names.push((TypeVar { id: u32::MAX, name: owner.into() }, owner.to_string()));
        self.declare_types(vars);
        self.type_names.remove(position);
    }

    pub fn type_name(&self, var: &TypeVar) -> Option<Ident> {
        self.type_names.iter().rfind(|(each, _)| each == var).map(|(_, name)| ident(name))
    }

    pub fn name(&self, var: VarId) -> Ident {
        ident(self.variables.name(var).expect("a variable is declared before its uses"))
    }

    pub fn is_borrowed(&self, var: VarId) -> bool {
        self.ownership.borrowed.contains_key(&var)
    }

    /// The variable that must stay where it is while fields are borrowed from this expression.
    pub fn owner(&self, expr: &Expr) -> Option<VarId> {
        match expr {
            Expr::Var(var) => self.ownership.borrowed.get(var).copied().unwrap_or(Some(*var)),
            Expr::Unwrap(inner) => self.owner(inner),
            _ => None,
        }
    }

    /// Records a use. Tells whether the use may move the variable.
    pub fn touch(&mut self, var: VarId) -> bool {
        let ownership = &mut self.ownership;
        let is_last = ownership.live.insert(var);
        match ownership.borrowed.get(&var) {
            Some(owner) => {
                ownership.live.extend(*owner);
                false
            }
            None => is_last && !ownership.in_guard,
        }
    }

    /// The pattern that binds a variable, once all that follows it is written.
    pub fn binder(&mut self, var: VarId) -> Option<Ident> {
        self.ownership.live.remove(&var).then(|| self.name(var))
    }

    pub fn pattern(&mut self, var: VarId) -> TokenStream {
        self.binder(var).map_or(quote!(_), |name| quote!(#name))
    }
}

/// How a pattern holds the variables that it binds.
#[derive(Clone, Copy)]
pub enum Holding {
    Owned,
    /// From this variable, or from a temporary.
    Borrowed(Option<VarId>),
}

impl Emitter<'_> {
    /// Brings variables into scope. None shadows another, so a closure can name all that it captures.
    pub(super) fn declare(&mut self, vars: &[VarId], holding: Holding) {
        for var in vars.iter().copied() {
            if self.frame.read.contains(&var) {
                let variable = self.code.variable(var);
                let name = if variable.name.is_empty() {
                    self.name_for_type(&variable.ty)
                } else {
                    snake_case(&variable.name)
                };
                let Frame { variables, local_functions, .. } = &mut self.frame;
                variables.declare(var, name, |name| local_functions.values().any(|each| each == name));
            }
            match holding {
                Holding::Owned => self.frame.ownership.borrowed.remove(&var),
                Holding::Borrowed(owner) => self.frame.ownership.borrowed.insert(var, owner),
            };
        }
    }

    /// For a variable that the source does not name.
    pub(super) fn name_for_type(&self, ty: &Type) -> String {
        let is_char = |ty: &Type| self.types.primitive_name_of(ty) == Some("Char");
        match ty {
            Type::Con(TypeId::Function, _) => "f".to_string(),
            Type::Con(TypeId::Tuple(2), _) => "pair".to_string(),
            Type::Con(TypeId::Tuple(3..), _) => "tuple".to_string(),
            Type::Con(TypeId::List, items) if items.iter().any(is_char) => "text".to_string(),
            Type::Con(TypeId::List, _) => "items".to_string(),
            _ if is_char(ty) => "c".to_string(),
            Type::Con(id, _) if self.types.primitive_name(*id) == Some("Int") => "n".to_string(),
            Type::Con(id, _) => snake_case(&self.names.types[id].name),
            Type::Var(var, _) => snake_case(&var.name),
            Type::Forall(_) | Type::Unknown => "value".to_string(),
        }
    }
}
