//! The tokens of edit files. They are read on demand, because Haskell bodies and proofs are not made of them.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, none_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Word,
    Operator,
    /// `()`, `[]` or `(,)`.
    BuiltIn,
    Number,
    String,
    Character,
    /// Any other single character.
    Punctuation,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    /// With its qualifier and quotes.
    pub text: &'a str,
    /// Where the part after the qualifier starts in `text`.
    pub local_start: usize,
    pub starts_line: bool,
}

/// The next token, and what follows it.
pub(crate) fn token(input: &str) -> (&str, Token<'_>) {
    let start = skip_blank(input);
    let starts_line = input[..input.len() - start.len()].contains('\n');
    let mut local = start;
    while let Ok((after, _)) = qualifier(local) {
        if name(after).is_err() {
            break;
        }
        local = after;
    }
    let (rest, kind) =
        alt((name, literal, anychar.map(|_| Kind::Punctuation))).parse(local).unwrap_or((local, Kind::End));
    (
        rest,
        Token {
            kind,
            text: &start[..start.len() - rest.len()],
            local_start: start.len() - local.len(),
            starts_line,
        },
    )
}

/// Passes over white space and comments. `#1` is a number, except at the very start of a line.
fn skip_blank(mut input: &str) -> &str {
    loop {
        let rest = input.trim_start();
        let is_first = input[..input.len() - rest.len()].ends_with('\n');
        match rest.strip_prefix('#') {
            Some(comment) if is_first || !comment.starts_with(|c: char| c.is_ascii_digit()) => {
                input = comment.trim_start_matches(|c| c != '\n');
            }
            _ => return rest,
        }
    }
}

fn continues_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'' | '#')
}

fn is_symbol(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(character)
        || !(character.is_ascii() || character.is_alphanumeric() || character.is_whitespace())
}

fn qualifier(input: &str) -> IResult<&str, &str> {
    recognize((satisfy(char::is_uppercase), take_while(continues_word), char('.'))).parse(input)
}

fn name(input: &str) -> IResult<&str, Kind> {
    if input.strip_prefix('#').is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        return nom::combinator::fail().parse(input);
    }
    alt((
        (satisfy(|c| c.is_alphabetic() || c == '_'), take_while(continues_word)).map(|_| Kind::Word),
        take_while1(is_symbol).map(|_| Kind::Operator),
        alt((tag("[]"), delimited(char('('), take_while(|c| c == ','), char(')')))).map(|_| Kind::BuiltIn),
    ))
    .parse(input)
}

fn literal(input: &str) -> IResult<&str, Kind> {
    alt((
        preceded(opt(char('#')), digit1).map(|_| Kind::Number),
        delimited(char('"'), take_till(|c| c == '"' || c == '\n'), char('"')).map(|_| Kind::String),
        delimited(char('\''), none_of("'\\\n"), char('\'')).map(|_| Kind::Character),
    ))
    .parse(input)
}
