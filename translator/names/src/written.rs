//! What can be seen in the syntax without resolving it.

use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{self, PatKind};
use std::sync::LazyLock;

/// The constructor at the head of a type as it is written, if that is plain to see.
pub fn head_name(ty: &ast::Type) -> Option<ast::Name> {
    use ast::TypeKind::*;
    // Each search for an instance asks this of every instance of the class.
    static COMMON: LazyLock<[Symbol; 3]> = LazyLock::new(|| ["[]", "->", "(,)"].map(Symbol::new));
    let [list, function, pair] = *COMMON;
    match &ty.kind {
        Con(name) => Some(*name),
        App(head, _) | Paren(head) | Kinded(head, _) | KindApp(head, _) => head_name(head),
        List(_) => Some(ast::Name::new(list, ty.span)),
        Function(..) => Some(ast::Name::new(function, ty.span)),
        Tuple(parts) if parts.len() == 2 => Some(ast::Name::new(pair, ty.span)),
        Tuple(parts) => Some(ast::Name::new(format!("({})", ",".repeat(parts.len() - 1)), ty.span)),
        _ => None,
    }
}

/// The variables that a pattern binds by name, from left to right.
pub fn pattern_variables(pattern: &ast::Pat) -> Vec<ast::Name> {
    match &pattern.kind {
        PatKind::Wildcard | PatKind::Literal(_) | PatKind::Unsupported(_) => Vec::new(),
        PatKind::Var(name) | PatKind::Successor(name, _) => vec![*name],
        PatKind::As(name, inner) => [vec![*name], pattern_variables(inner)].concat(),
        PatKind::Con(_, parts) | PatKind::Tuple(parts) | PatKind::List(parts) => {
            parts.iter().flat_map(pattern_variables).collect()
        }
        PatKind::Infix(items) => items
            .iter()
            .flat_map(|item| match item {
                ast::InfixItem::Operand(operand) => pattern_variables(operand),
                _ => Vec::new(),
            })
            .collect(),
        PatKind::Record { fields, .. } => {
            fields.iter().flat_map(|field| pattern_variables(&field.value)).collect()
        }
        PatKind::Paren(inner)
        | PatKind::Lazy(inner)
        | PatKind::Bang(inner)
        | PatKind::View(_, inner)
        | PatKind::Typed(inner, _) => pattern_variables(inner),
    }
}

pub fn has_parameters(function: &ast::Function) -> bool {
    function.equations.first().is_some_and(|equation| !equation.patterns.is_empty())
}
