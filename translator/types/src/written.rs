//! What can be seen in a written type without resolving it.

use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{InfixItem, Name, Type, TypeBinder, TypeKind};

/// Kinds are passed over.
fn parts(ty: &Type) -> Vec<&Type> {
    use TypeKind::*;
    match &ty.kind {
        Var(_) | Con(_) | Promoted(_) | Star | Wildcard | Literal(_) | Unsupported(_) => Vec::new(),
        App(head, args) => std::iter::once(&**head).chain(args).collect(),
        KindApp(inner, _)
        | List(inner)
        | Paren(inner)
        | Kinded(inner, _)
        | ImplicitParameter(_, inner)
        | Forall(_, inner) => vec![inner],
        Function(parameter, result) => vec![parameter, result],
        Infix(items) => items
            .iter()
            .filter_map(|item| if let InfixItem::Operand(it) = item { Some(it) } else { None })
            .collect(),
        Tuple(parts) | PromotedList(parts) | PromotedTuple(parts) => parts.iter().collect(),
        Qualified(context, body) => context.iter().chain([&**body]).collect(),
    }
}

pub fn has_wildcard(ty: &Type) -> bool {
    ty.kind == TypeKind::Wildcard || parts(ty).into_iter().any(has_wildcard)
}

/// The type variables that are not bound within, from left to right.
pub fn free_names(ty: &Type, bound: &mut Vec<Symbol>, names: &mut Vec<Name>) {
    let outer = bound.len();
    for name in own_variables(ty) {
        if !bound.contains(&name.text) && names.iter().all(|known| known.text != name.text) {
            names.push(name);
        }
    }
    if let TypeKind::Forall(binders, _) = &ty.kind {
        bound.extend(binders.iter().map(|binder| binder.name.text));
    }
    parts(ty).into_iter().for_each(|part| free_names(part, bound, names));
    bound.truncate(outer);
}

/// The variables that take type arguments, in GHC's order: those that no binder binds, from left to right but
/// each after its kind, and then the binders that are not in braces.
pub fn specified<'t>(binders: &[TypeBinder], types: impl IntoIterator<Item = &'t Type>) -> Vec<Symbol> {
    let mut order = Order { bound: Vec::new(), names: Vec::new() };
    order.binders(binders);
    types.into_iter().for_each(|ty| order.ty(ty));
    order.names.extend(binders.iter().filter(|binder| !binder.inferred).map(|binder| binder.name.text));
    order.names
}

struct Order {
    bound: Vec<Symbol>,
    names: Vec<Symbol>,
}

impl Order {
    fn binders(&mut self, binders: &[TypeBinder]) {
        for binder in binders {
            binder.kind.iter().for_each(|kind| self.ty(kind));
            self.bound.push(binder.name.text);
        }
    }

    fn ty(&mut self, ty: &Type) {
        let outer = self.bound.len();
        if let TypeKind::Forall(binders, _) = &ty.kind {
            self.binders(binders);
        }
        for name in own_variables(ty).map(|name| name.text) {
            if !self.bound.contains(&name) && !self.names.contains(&name) {
                self.names.push(name);
            }
        }
        parts(ty).into_iter().for_each(|part| self.ty(part));
        if let TypeKind::KindApp(inner, kind) | TypeKind::Kinded(inner, kind) = &ty.kind {
            self.ty(kind);
            if let (TypeKind::Kinded(..), TypeKind::Var(var)) = (&ty.kind, &inner.kind) {
                self.put_before(var.text, &specified(&[], [&**kind]));
            }
        }
        self.bound.truncate(outer);
    }

    fn put_before(&mut self, var: Symbol, kinds: &[Symbol]) {
        if let Some(position) = self.names.iter().position(|&name| name == var) {
            self.names[position..].sort_by_key(|name| !kinds.contains(name));
        }
    }
}

/// The variables that a type names outside its parts.
fn own_variables(ty: &Type) -> impl Iterator<Item = Name> {
    let (name, items) = match &ty.kind {
        TypeKind::Var(name) => (Some(*name), &[][..]),
        TypeKind::Infix(items) => (None, &items[..]),
        _ => (None, &[][..]),
    };
    let operators =
        items.iter().filter_map(|item| if let InfixItem::Operator(it) = item { Some(*it) } else { None });
    name.into_iter()
        .chain(operators)
        .filter(|name| name.qualifier.is_none() && !name.is_constructor() && !name.is_operator())
}
