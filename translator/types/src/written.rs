//! What can be seen in a written type without resolving it. Kinds are passed over.

use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{InfixItem, Name, Type, TypeKind};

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
    let mut note = |name: Name| {
        let is_variable = name.qualifier.is_none() && !name.is_constructor() && !name.is_operator();
        if is_variable && !bound.contains(&name.text) && names.iter().all(|known| known.text != name.text) {
            names.push(name);
        }
    };
    match &ty.kind {
        TypeKind::Var(name) => note(*name),
        TypeKind::Infix(items) => items
            .iter()
            .filter_map(|item| if let InfixItem::Operator(it) = item { Some(*it) } else { None })
            .for_each(note),
        TypeKind::Forall(binders, _) => bound.extend(binders.iter().map(|binder| binder.name.text)),
        _ => {}
    }
    parts(ty).into_iter().for_each(|part| free_names(part, bound, names));
    bound.truncate(outer);
}
