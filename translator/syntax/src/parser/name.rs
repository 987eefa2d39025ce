//! Names, in their prefix and infix forms.

use super::Parse;
use super::combinators::token;
use super::error::{expected, failure};
use super::input::Input;
use crate::Symbol;
use crate::ast::{Literal, ModuleName, Name};
use crate::lexer::Kind;

/// `x` or `(+)`.
pub(super) fn opt_variable(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    opt_prefix(input, Kind::VarId, Kind::VarSym)
}

/// `C` or `(:+)`.
pub(super) fn opt_constructor(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    opt_prefix(input, Kind::ConId, Kind::ConSym)
}

fn opt_prefix(input: Input<'_>, word: Kind, symbol: Kind) -> Option<(Input<'_>, Name)> {
    match input.kind() {
        Kind::OpenParen
            if input.next().kind() == symbol && input.next().next().kind() == Kind::CloseParen =>
        {
            Some((input.next_group(), input.next().token().name()))
        }
        kind if kind == word => Some((input.next(), input.token().name())),
        _ => None,
    }
}

/// `()`, `[]`, `(,)`, `(#,#)` and so on.
pub(super) fn opt_built_in_constructor(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    let closer = input.kind().closer().filter(|&closer| closer != Kind::CloseBrace)?;
    let (mut rest, mut commas) = (input.next(), 0);
    while rest.kind() == Kind::Comma && closer != Kind::CloseBracket {
        (rest, commas) = (rest.next(), commas + 1);
    }
    if rest.kind() != closer {
        return None;
    }
    let text = match commas {
        0 => Symbol::new(if closer == Kind::CloseBracket { "[]" } else { "()" }),
        _ => format!("({})", ",".repeat(commas)).into(),
    };
    Some((rest.next(), Name::new(text, rest.next().since(input))))
}

/// `+`, `:+`, or a name in backquotes.
pub(super) fn opt_operator(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    match input.kind() {
        Kind::VarSym | Kind::ConSym => Some((input.next(), input.token().name())),
        Kind::Backquote => {
            let (name, close) = (input.next(), input.next().next());
            (matches!(name.kind(), Kind::VarId | Kind::ConId) && close.kind() == Kind::Backquote)
                .then(|| (close.next(), name.token().name()))
        }
        _ => None,
    }
}

pub(super) fn opt_constructor_operator(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    opt_operator(input).filter(|(_, name)| name.is_constructor())
}

pub(super) fn variable(input: Input<'_>) -> Parse<'_, Name> {
    opt_variable(input).map_or_else(|| expected(input, "a variable"), Ok)
}

pub(super) fn constructor(input: Input<'_>) -> Parse<'_, Name> {
    opt_constructor(input).map_or_else(|| expected(input, "a constructor"), Ok)
}

pub(super) fn operator(input: Input<'_>) -> Parse<'_, Name> {
    opt_operator(input).map_or_else(|| expected(input, "an operator"), Ok)
}

pub(super) fn any_name(input: Input<'_>) -> Parse<'_, Name> {
    opt_variable(input).or_else(|| opt_constructor(input)).map_or_else(|| expected(input, "a name"), Ok)
}

/// Checks that a name may be bound.
pub(super) fn binder((input, name): (Input<'_>, Name)) -> Parse<'_, Name> {
    if name.qualifier.is_some() && !input.file.qualified_binders {
        let message = format!("the qualified name `{name}` cannot be defined here");
        return Err(failure(name.span, message, &format!("write `{}`", name.text)));
    }
    Ok((input, name))
}

pub(super) fn variable_binder(input: Input<'_>) -> Parse<'_, Name> {
    binder(variable(input)?)
}

pub(super) fn module_name(input: Input<'_>) -> Parse<'_, ModuleName> {
    let (rest, token) = token(Kind::ConId)(input).or_else(|_| expected(input, "the name of a module"))?;
    Ok((rest, ModuleName { text: token.name().to_string().into(), span: token.span }))
}

pub(super) fn opt_string(input: Input<'_>) -> (Input<'_>, Option<String>) {
    match input.literal() {
        Some(Literal::String(codes)) => {
            (input.next(), codes.iter().map(|&code| char::from_u32(code)).collect())
        }
        _ => (input, None),
    }
}
