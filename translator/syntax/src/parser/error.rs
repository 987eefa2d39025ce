//! Syntax errors, and the words for them.

use nom::error::{ErrorKind, ParseError};

use super::Parse;
use super::input::Input;
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Extension, Span};

pub(super) enum Error<'a> {
    Expected(Input<'a>, &'static str),
    /// A closing bracket is missing; the token is the opening one.
    Unclosed(Input<'a>, &'a Token),
    Other(Box<Diagnostic>),
}

impl<'a> ParseError<Input<'a>> for Error<'a> {
    fn from_error_kind(input: Input<'a>, _: ErrorKind) -> Self {
        Error::Expected(input, "something else")
    }

    fn append(_: Input<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn expected<'a, T>(input: Input<'a>, what: &'static str) -> Parse<'a, T> {
    Err(nom::Err::Error(Error::Expected(input, what)))
}

pub(super) fn failure<'a>(span: Span, message: impl Into<String>, hint: &str) -> nom::Err<Error<'a>> {
    nom::Err::Failure(Error::Other(Box::new(Diagnostic::error(span, message).with_hint(hint))))
}

/// The diagnostic for an error, unless the lexer has already reported its cause.
pub(super) fn diagnose(error: nom::Err<Error<'_>>) -> Option<Diagnostic> {
    let (nom::Err::Error(error) | nom::Err::Failure(error)) = error else { return None };
    match error {
        Error::Other(diagnostic) => Some(*diagnostic),
        Error::Expected(input, what) => unexpected(input, what),
        Error::Unclosed(input, open) => {
            let closer = open.kind.closer()?.description();
            let mut diagnostic = unexpected(input, closer)?.with_secondary(open.span, "opened here");
            if open.link == 0 {
                diagnostic.hint = Some(format!("add the missing {closer}"));
            }
            Some(diagnostic)
        }
    }
}

fn unexpected(input: Input<'_>, what: &str) -> Option<Diagnostic> {
    let token = input.token();
    if input.kind() == Kind::Invalid {
        return None;
    }
    if input.kind() != Kind::End {
        let found = match token.kind {
            Kind::Literal => "a literal".to_owned(),
            Kind::Quotation => "a quotation".to_owned(),
            Kind::Backquote => "a backquote".to_owned(),
            _ => format!("`{}`", token.name()),
        };
        let error = Diagnostic::error(token.span, format!("syntax error: expected {what}, found {found}"));
        return Some(error.with_hint(hint(input, what)));
    }
    let last = input.previous().span;
    let end = Span { start: last.end, ..last };
    Some(if token.kind == Kind::End {
        Diagnostic::error(end, format!("syntax error: expected {what}, found the end of the input"))
            .with_hint(format!("add {what}"))
    } else {
        Diagnostic::error(end, format!("syntax error: expected {what}, found the end of the line"))
            .with_secondary(token.span, "this is not indented far enough to continue it")
            .with_hint(format!("add {what}, or indent the next line further"))
    })
}

/// A guess at the cause.
fn hint(input: Input<'_>, what: &str) -> String {
    let token = input.token();
    let line_start = (0..=input.position).rev().map(|position| input.moved_to(position).token());
    let first = line_start.into_iter().find(|token| token.starts_line).unwrap_or(token);
    let needs = |extension: Extension| format!("this syntax needs `{{-# LANGUAGE {} #-}}`", extension.name());
    match token.kind {
        _ if first.is("#") && first.column == 1 && !input.has(Extension::CPP) => needs(Extension::CPP),
        _ if first.is("pattern") && !input.has(Extension::PatternSynonyms) => {
            needs(Extension::PatternSynonyms)
        }
        Kind::LeftArrow if first.is("rec") => needs(Extension::RecursiveDo),
        Kind::Equals if what == "`->`" => "an alternative or a lambda has `->` before its body".to_owned(),
        Kind::Equals => {
            "check the indentation; in `do`, a definition needs `let`; to compare, use `==`".to_owned()
        }
        Kind::LeftArrow => {
            "`<-` belongs in a `do` block, a guard or a comprehension; check the indentation".to_owned()
        }
        Kind::Import => "imports come before all declarations".to_owned(),
        Kind::Tick => "a character literal holds one character; a string has double quotes".to_owned(),
        kind if kind.is_closer() && what.starts_with("the end") => {
            "no open bracket matches this one".to_owned()
        }
        _ if what == "`else`" => "every `if` needs an `else`".to_owned(),
        _ if token.starts_line => {
            "check the indentation of this line, and the end of the one before".to_owned()
        }
        _ if what.starts_with("the end") => {
            "remove it, or check the brackets and indentation before it".to_owned()
        }
        _ => format!("add {what} before it, or remove it"),
    }
}
