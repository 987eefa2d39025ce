//! Patterns.

use super::combinators::{after, bracketed, in_a_row, listed, nested, opt_after, repeated, separated};
use super::error::{expected, failure};
use super::expr::expression;
use super::input::Input;
use super::name::{
    binder, opt_built_in_constructor, opt_constructor, opt_constructor_operator, opt_variable, variable,
};
use super::types::full_type;
use super::{Parse, Rule, opt_template};
use crate::ast::{FieldBinding, InfixItem, Literal, Name, Pat, PatKind};
use crate::lexer::{Kind, negated};
use crate::{Extension, Span};

fn finish<'a>(start: Input<'a>, rest: Input<'a>, kind: PatKind) -> Parse<'a, Pat> {
    Ok((rest, Pat { span: rest.since(start), kind }))
}

/// A pattern that may have a type after it.
pub(super) fn typed_pattern(input: Input<'_>) -> Parse<'_, Pat> {
    let (rest, inner) = pattern(input)?;
    match opt_after(Kind::DoubleColon, full_type)(rest)? {
        (rest, Some(ty)) => finish(input, rest, PatKind::Typed(Box::new(inner), Box::new(ty))),
        (rest, None) => Ok((rest, inner)),
    }
}

/// A pattern between brackets or commas, which may be a view pattern.
fn enclosed_pattern(input: Input<'_>) -> Parse<'_, Pat> {
    if input.first_of(&[Kind::RightArrow, Kind::Comma, Kind::DoubleColon]) == Some(Kind::RightArrow) {
        let (rest, view) = expression(input)?;
        let (rest, inner) = nested(rest, after(Kind::RightArrow, enclosed_pattern))?;
        return finish(input, rest, PatKind::View(Box::new(view), Box::new(inner)));
    }
    typed_pattern(input)
}

pub(super) fn pattern(input: Input<'_>) -> Parse<'_, Pat> {
    if input.has(Extension::NPlusKPatterns)
        && let Some((plus, name)) = opt_variable(input).filter(|(plus, _)| plus.at("+"))
        && let Some(literal @ Literal::Integer(_)) = plus.next().literal()
    {
        return finish(input, plus.next().next(), PatKind::Successor(name, Box::new(literal.clone())));
    }
    operand_pattern(input)
}

/// A pattern that is no bare `n + k`, which on the left side of an equation defines `+`.
pub(super) fn operand_pattern(input: Input<'_>) -> Parse<'_, Pat> {
    let (mut rest, first) = applied_pattern(input)?;
    if opt_constructor_operator(rest).is_none() {
        return Ok((rest, first));
    }
    let mut items = vec![InfixItem::Operand(first)];
    while let Some((after, operator)) = opt_constructor_operator(rest) {
        let (after, operand) = applied_pattern(after)?;
        items.extend([InfixItem::Operator(operator), InfixItem::Operand(operand)]);
        rest = after;
    }
    in_a_row(input, rest, items.len() / 2, "operators")?;
    finish(input, rest, PatKind::Infix(items))
}

fn applied_pattern(input: Input<'_>) -> Parse<'_, Pat> {
    if input.at("-") {
        return negated_number(input);
    }
    let (rest, head) = atomic_pattern(input)?;
    match head.kind {
        PatKind::Con(name, _) if starts_atomic_pattern(rest) => {
            let (rest, arguments) = atomic_patterns(rest)?;
            finish(input, rest, PatKind::Con(name, arguments))
        }
        PatKind::Var(name) if starts_atomic_pattern(rest) => {
            let message = format!("the variable `{name}` has arguments in a pattern");
            Err(failure(
                head.span,
                message,
                "only a constructor, which starts with a capital, can be matched",
            ))
        }
        _ => Ok((rest, head)),
    }
}

/// `input` is at the minus.
fn negated_number(input: Input<'_>) -> Parse<'_, Pat> {
    match input.next().literal().cloned().and_then(negated) {
        Some(literal) => finish(input, input.next().next(), PatKind::Literal(literal)),
        None => expected(input.next(), "a number"),
    }
}

pub(super) fn starts_atomic_pattern(input: Input<'_>) -> bool {
    use Kind::*;
    matches!(
        input.kind(),
        VarId | ConId | Literal | Underscore | PrefixBang | PrefixTilde | PrefixMinus | Splice | Quotation
    ) || matches!(input.kind(), OpenParen | OpenUnboxed | OpenBracket)
}

pub(super) fn atomic_patterns(input: Input<'_>) -> Parse<'_, Vec<Pat>> {
    let (rest, patterns) = repeated(starts_atomic_pattern, atomic_pattern)(input)?;
    in_a_row(input, rest, patterns.len(), "patterns").map(|()| (rest, patterns))
}

pub(super) fn atomic_pattern(input: Input<'_>) -> Parse<'_, Pat> {
    let inner = |input| nested(input, atomic_pattern).map(|(rest, inner)| (rest, Box::new(inner)));
    let (rest, kind) = match input.kind() {
        Kind::Underscore => (input.next(), PatKind::Wildcard),
        Kind::PrefixMinus => return negated_number(input),
        Kind::OpenUnboxed => {
            let (rest, inner) = super::unboxed::unboxed_value(input, enclosed_pattern)?;
            (rest, PatKind::Paren(Box::new(inner)))
        }
        Kind::PrefixBang => inner(input.next()).map(|(rest, inner)| (rest, PatKind::Bang(inner)))?,
        Kind::PrefixTilde => inner(input.next()).map(|(rest, inner)| (rest, PatKind::Lazy(inner)))?,
        _ if let Some(found) = opt_variable(input) => match binder(found)? {
            (rest, name) if rest.kind() == Kind::At => {
                inner(rest.next()).map(|(rest, inner)| (rest, PatKind::As(name, inner)))?
            }
            (rest, name) => (rest, PatKind::Var(name)),
        },
        _ if let Some((rest, name)) = opt_constructor(input).or_else(|| opt_built_in_constructor(input)) => {
            if rest.kind() == Kind::OpenBrace {
                let pun = |name: Name| Pat { span: name.span, kind: PatKind::Var(name) };
                let (rest, (fields, wildcard)) = record_fields(rest, enclosed_pattern, pun)?;
                (rest, PatKind::Record { constructor: Box::new(name), fields, wildcard })
            } else {
                (rest, PatKind::Con(name, Vec::new()))
            }
        }
        _ if let Some(literal) = input.literal() => (input.next(), PatKind::Literal(literal.clone())),
        _ if let Some((rest, what)) = opt_template(input) => (rest, PatKind::Unsupported(what)),
        Kind::OpenParen => {
            let (rest, parts) = listed(input, enclosed_pattern)?;
            (
                rest,
                <[Pat; 1]>::try_from(parts)
                    .map_or_else(PatKind::Tuple, |[only]| PatKind::Paren(Box::new(only))),
            )
        }
        Kind::OpenBracket => {
            let (rest, parts) = listed(input, enclosed_pattern)?;
            in_a_row(input, rest, parts.len(), "patterns")?;
            (rest, PatKind::List(parts))
        }
        _ => return expected(input, "a pattern"),
    };
    finish(input, rest, kind)
}

/// `{ f = value, g, .. }`, in a pattern or an expression: the fields, and the span of the dots.
pub(super) fn record_fields<'a, T>(
    input: Input<'a>,
    value: impl Rule<'a, T>,
    pun: fn(Name) -> T,
) -> Parse<'a, (Vec<FieldBinding<T>>, Option<Span>)> {
    let field = move |input: Input<'a>| {
        if input.kind() == Kind::DotDot && input.next().kind() == Kind::CloseBrace {
            return Ok((input.next(), None));
        }
        let (rest, field) = variable(input).or_else(|_| expected(input, "the name of a field"))?;
        let (rest, given) = opt_after(Kind::Equals, value)(rest)?;
        let value = given.unwrap_or_else(|| pun(Name { qualifier: None, ..field }));
        Ok((rest, Some(FieldBinding { field, value })))
    };
    bracketed(input, |inner| {
        if inner.kind() == Kind::CloseBrace {
            return Ok((inner, (Vec::new(), None)));
        }
        let (rest, fields) = separated(Kind::Comma, field)(inner)?;
        let wildcard = matches!(fields.last(), Some(None)).then_some(rest.previous().span);
        Ok((rest, (fields.into_iter().flatten().collect(), wildcard)))
    })
}
