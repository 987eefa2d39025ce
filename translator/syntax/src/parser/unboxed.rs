//! Unboxed tuples and sums, read as applications of types and constructors of `base`.
//!
//! | Written | Read as |
//! |---|---|
//! | `(# a, b #)` | `Tuple# (a, b)` |
//! | `(# a #)` | `Tuple# (Solo# a)` |
//! | `(# a \| b #)` | `Tuple# (Sum# a (Sum# b ()))` |
//! | `(# \| x #)` | `Tuple# (Later# (Here# x))` |

use super::Parse;
use super::combinators::{bracketed, separated};
use super::input::Input;
use crate::Span;
use crate::ast::{Expr, ExprKind, Name, Pat, PatKind, Type, TypeKind};
use crate::lexer::Kind;

pub(super) trait Node: Sized {
    fn applied(name: Name, arguments: Vec<Self>) -> Self;
    fn tuple(span: Span, parts: Vec<Self>) -> Self;
}

impl Node for Type {
    fn applied(name: Name, arguments: Vec<Type>) -> Type {
        let head = Type { span: name.span, kind: TypeKind::Con(name) };
        Type { span: name.span, kind: TypeKind::App(Box::new(head), arguments) }
    }

    fn tuple(span: Span, parts: Vec<Type>) -> Type {
        let kind =
            if parts.is_empty() { TypeKind::Con(Name::new("()", span)) } else { TypeKind::Tuple(parts) };
        Type { span, kind }
    }
}

impl Node for Pat {
    fn applied(name: Name, arguments: Vec<Pat>) -> Pat {
        Pat { span: name.span, kind: PatKind::Con(name, arguments) }
    }

    fn tuple(span: Span, parts: Vec<Pat>) -> Pat {
        Pat { span, kind: PatKind::Tuple(parts) }
    }
}

impl Node for Expr {
    fn applied(name: Name, arguments: Vec<Expr>) -> Expr {
        let head = Expr { span: name.span, kind: ExprKind::Con(name) };
        Expr { span: name.span, kind: ExprKind::App(Box::new(head), arguments) }
    }

    fn tuple(span: Span, parts: Vec<Expr>) -> Expr {
        Expr { span, kind: ExprKind::Tuple(parts) }
    }
}

fn standard<T: Node>(name: &str, span: Span, arguments: Vec<T>) -> T {
    T::applied(Name::standard(name, span), arguments)
}

fn tuple<T: Node>(span: Span, parts: Vec<T>) -> T {
    let inner = if parts.len() == 1 { standard("Solo#", span, parts) } else { T::tuple(span, parts) };
    standard("Tuple#", span, vec![inner])
}

/// The lexer takes `||` for an operator.
fn bars(mut input: Input<'_>) -> (Input<'_>, usize) {
    let mut count = 0;
    while matches!(input.kind(), Kind::Bar | Kind::VarSym) && input.token().text.chars().all(|it| it == '|') {
        (input, count) = (input.next(), count + input.token().text.len());
    }
    (input, count)
}

pub(super) fn unboxed_type<'a>(input: Input<'a>, part: impl super::Rule<'a, Type>) -> Parse<'a, Type> {
    let is_sum = input.next().first_of(&[Kind::Bar]).is_some();
    let (rest, parts) = bracketed(input, |inner| match inner.kind().is_closer() {
        true => Ok((inner, Vec::new())),
        false => separated(if is_sum { Kind::Bar } else { Kind::Comma }, part)(inner),
    })?;
    let span = rest.since(input);
    if !is_sum {
        return Ok((rest, tuple(span, parts)));
    }
    let sum = |later, here| standard("Sum#", span, vec![here, later]);
    Ok((rest, standard("Tuple#", span, vec![parts.into_iter().rfold(Type::tuple(span, Vec::new()), sum)])))
}

/// A tuple, or one alternative of a sum.
pub(super) fn unboxed_value<'a, T: Node>(input: Input<'a>, part: impl super::Rule<'a, T>) -> Parse<'a, T> {
    let (rest, (before, parts, after)) = bracketed(input, |inner| {
        let (inner, before) = bars(inner);
        let (inner, parts) = match inner.kind().is_closer() {
            true => (inner, Vec::new()),
            false => separated(Kind::Comma, part)(inner)?,
        };
        let (inner, after) = bars(inner);
        Ok((inner, (before, parts, after)))
    })?;
    let span = rest.since(input);
    if before + after == 0 {
        return Ok((rest, tuple(span, parts)));
    }
    super::combinators::in_a_row(input, rest, before, "alternatives")?;
    let chosen = (0..before).fold(standard("Here#", span, parts), |it, _| standard("Later#", span, vec![it]));
    Ok((rest, standard("Tuple#", span, vec![chosen])))
}

/// `(# , x #)` or `(#,#)`, given the boxed form.
pub(super) fn section(boxed: Expr, missing: usize) -> Expr {
    let span = boxed.span;
    let names: Vec<_> = (0..missing).map(|index| Name::new(format!("part {index}"), span)).collect();
    let arguments = names.iter().map(|name| Expr { span, kind: ExprKind::Var(*name) }).collect();
    let body = standard("Tuple#", span, vec![Expr { span, kind: ExprKind::App(Box::new(boxed), arguments) }]);
    let patterns = names.into_iter().map(|name| Pat { span, kind: PatKind::Var(name) }).collect();
    Expr { span, kind: ExprKind::Lambda(patterns, Box::new(body)) }
}
