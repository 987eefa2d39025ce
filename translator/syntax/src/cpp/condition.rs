//! The integer expressions of `#if`, after macro expansion.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{anychar, char, multispace0, one_of};
use nom::combinator::{cut, fail, map_opt};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::expand::identifier;
use crate::{Diagnostic, Span};

const MAX_DEPTH: usize = 100;

/// Binary operators and their precedence. Of two that start alike, the longer is first.
#[rustfmt::skip]
const OPERATORS: &[(&str, u8)] = &[
    ("||", 1), ("&&", 2), ("|", 3), ("^", 4), ("&", 5), ("==", 6), ("!=", 6), ("<<", 8), (">>", 8), ("<=", 7),
    (">=", 7), ("<", 7), (">", 7), ("+", 9), ("-", 9), ("*", 10), ("/", 10), ("%", 10),
];

/// A number, or nothing after a division by zero, which is an error only if the result depends on it.
type Value = Option<i64>;

pub(super) fn evaluate(text: &str, span: Span) -> Result<bool, Box<Diagnostic>> {
    let (message, hint) = match conditional(text, 0) {
        Ok((rest, Some(value))) if rest.trim().is_empty() => return Ok(value != 0),
        Ok((rest, None)) if rest.trim().is_empty() => (
            "this condition divides by zero".to_owned(),
            "a macro that is not defined counts as 0".to_owned(),
        ),
        Err(nom::Err::Failure(_)) => (
            format!("this condition exceeds the nesting limit of {MAX_DEPTH}"),
            "split it into several `#if`s".to_owned(),
        ),
        _ => match undefined_call(text) {
            Some(name) => (
                format!("the macro `{name}` is not defined"),
                format!("define it, as in `-D '{name}(a,b,c)=1'`"),
            ),
            None => (
                "cannot read this condition".to_owned(),
                format!("it must be an integer expression of C, but it expands to `{}`", text.trim()),
            ),
        },
    };
    Err(Box::new(Diagnostic::error(span, message).with_hint(hint)))
}

fn undefined_call(text: &str) -> Option<&str> {
    let last_word = |before| str::trim_end(before).rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
    let mut called = text.match_indices('(').filter_map(|(open, _)| last_word(&text[..open]));
    called.find(|word| !identifier(word).is_empty())
}

fn symbol<'a>(
    text: &'static str,
) -> impl Parser<&'a str, Output = &'a str, Error = nom::error::Error<&'a str>> {
    preceded(multispace0, tag(text))
}

fn conditional(input: &str, depth: usize) -> IResult<&str, Value> {
    let (input, test) = binary(input, 1, depth)?;
    let Ok((input, _)) = symbol("?").parse(input) else { return Ok((input, test)) };
    let branch = |input| conditional(input, depth + 1);
    let (input, (yes, _, no)) = (branch, symbol(":"), branch).parse(input)?;
    Ok((input, test.and_then(|test| if test != 0 { yes } else { no })))
}

fn binary(input: &str, lowest: u8, depth: usize) -> IResult<&str, Value> {
    let (mut input, mut left) = unary(input, depth)?;
    loop {
        let rest = input.trim_start();
        match OPERATORS.iter().find(|(operator, _)| rest.starts_with(operator)) {
            Some(&(operator, precedence)) if precedence >= lowest => {
                let (rest, right) = binary(&rest[operator.len()..], precedence + 1, depth + 1)?;
                (input, left) = (rest, apply(operator, left, right));
            }
            _ => return Ok((input, left)),
        }
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    let left = left?;
    Some(match operator {
        "||" => i64::from(left != 0 || right? != 0),
        "&&" => i64::from(left != 0 && right? != 0),
        "|" => left | right?,
        "^" => left ^ right?,
        "&" => left & right?,
        "==" => i64::from(left == right?),
        "!=" => i64::from(left != right?),
        "<=" => i64::from(left <= right?),
        ">=" => i64::from(left >= right?),
        "<" => i64::from(left < right?),
        ">" => i64::from(left > right?),
        "<<" => left.wrapping_shl(right? as u32),
        ">>" => left.wrapping_shr(right? as u32),
        "+" => left.wrapping_add(right?),
        "-" => left.wrapping_sub(right?),
        "*" => left.wrapping_mul(right?),
        "/" => left.checked_div(right?)?,
        _ => left.checked_rem(right?)?,
    })
}

fn unary(input: &str, depth: usize) -> IResult<&str, Value> {
    if depth > MAX_DEPTH {
        return cut(fail()).parse(input);
    }
    let prefixed = (one_of("!~+-"), |input| unary(input, depth + 1)).map(|(operator, value)| {
        value.map(|value| match operator {
            '!' => i64::from(value == 0),
            '~' => !value,
            '-' => value.wrapping_neg(),
            _ => value,
        })
    });
    alt((
        prefixed,
        delimited(char('('), |input| conditional(input, depth + 1), symbol(")")),
        delimited(char('\''), anychar, char('\'')).map(|character| Some(character as i64)),
        map_opt(take_while1(|c: char| c.is_ascii_alphanumeric() || c == '_'), word_value).map(Some),
    ))
    .parse(input.trim_start())
}

fn word_value(word: &str) -> Option<i64> {
    if !identifier(word).is_empty() {
        return Some(0);
    }
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    u64::from_str_radix(digits, radix).ok().map(|value| value as i64)
}
