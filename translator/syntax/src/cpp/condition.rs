//! The integer expressions of `#if`, after macro expansion.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, multispace0, one_of, satisfy};
use nom::combinator::{cut, fail, map_opt};
use nom::multi::many1;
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
type Value = Option<Number>;

/// Its 64 bits, and whether it is unsigned.
type Number = (i64, bool);

pub(super) fn evaluate(text: &str, span: Span) -> Result<bool, Box<Diagnostic>> {
    let (message, hint) = match conditional(text, 0) {
        Ok((rest, Some((value, _)))) if rest.trim().is_empty() => return Ok(value != 0),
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
    let is_unsigned = [yes, no].iter().flatten().any(|number| number.1);
    Ok((
        input,
        test.and_then(|(test, _)| if test != 0 { yes } else { no }).map(|(value, _)| (value, is_unsigned)),
    ))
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
    let truth = |holds| Some((i64::from(holds), false));
    let (left, is_left_unsigned) = left?;
    match operator {
        "||" => return truth(left != 0 || right?.0 != 0),
        "&&" => return truth(left != 0 && right?.0 != 0),
        _ => {}
    }
    let (right, is_right_unsigned) = right?;
    let widened =
        |bits: i64, is_unsigned| if is_unsigned { i128::from(bits as u64) } else { i128::from(bits) };
    if let "<<" | ">>" = operator {
        // A negative distance goes the other way.
        let (left, right) = (widened(left, is_left_unsigned), widened(right, is_right_unsigned));
        let distance = right.unsigned_abs().min(64);
        let shifted = if (operator == "<<") == (right >= 0) { left << distance } else { left >> distance };
        return Some((shifted as i64, is_left_unsigned));
    }
    let is_unsigned = is_left_unsigned || is_right_unsigned;
    let (left, right) = (widened(left, is_unsigned), widened(right, is_unsigned));
    let value = match operator {
        "==" => return truth(left == right),
        "!=" => return truth(left != right),
        "<=" => return truth(left <= right),
        ">=" => return truth(left >= right),
        "<" => return truth(left < right),
        ">" => return truth(left > right),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "+" => left + right,
        "-" => left - right,
        "*" => left.wrapping_mul(right),
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    };
    Some((value as i64, is_unsigned))
}

fn unary(input: &str, depth: usize) -> IResult<&str, Value> {
    if depth > MAX_DEPTH {
        return cut(fail()).parse(input);
    }
    let prefixed = (one_of("!~+-"), |input| unary(input, depth + 1)).map(|(operator, value)| {
        value.map(|(value, is_unsigned)| match operator {
            '!' => (i64::from(value == 0), false),
            '~' => (!value, is_unsigned),
            '-' => (value.wrapping_neg(), is_unsigned),
            _ => (value, is_unsigned),
        })
    });
    alt((
        prefixed,
        delimited(char('('), |input| conditional(input, depth + 1), symbol(")")),
        delimited(char('\''), many1(character), char('\''))
            .map(|bytes| Some((characters_value(&bytes), false))),
        map_opt(take_while1(|c: char| c.is_ascii_alphanumeric() || c == '_'), word_value).map(Some),
    ))
    .parse(input.trim_start())
}

/// One byte of a character constant.
fn character(input: &str) -> IResult<&str, u8> {
    let digits = |radix, most| {
        map_opt(take_while_m_n(1, most, move |c: char| c.is_digit(radix)), move |digits| {
            u8::from_str_radix(digits, radix).ok()
        })
    };
    let named = anychar.map(|name| match "abtnvfr".find(name) {
        Some(index) => index as u8 + 7,
        None if name == 'e' => 27,
        None => name as u8,
    });
    let escape = preceded(char('\\'), alt((digits(8, 3), preceded(char('x'), digits(16, 16)), named)));
    alt((escape, satisfy(|c| c.is_ascii() && c != '\'').map(|c| c as u8))).parse(input)
}

/// One character is a signed byte, and several are the digits of an `int`.
fn characters_value(bytes: &[u8]) -> i64 {
    match *bytes {
        [only] => (only as i8).into(),
        _ => bytes.iter().fold(0_i32, |value, &byte| value << 8 | i32::from(byte)).into(),
    }
}

fn word_value(word: &str) -> Value {
    if !identifier(word).is_empty() {
        return Some((0, false));
    }
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match digits.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b" | "0B", digits)) => (digits, 2),
        _ => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    u64::from_str_radix(digits, radix).ok().map(|value| (value as i64, word.contains(['u', 'U'])))
}
