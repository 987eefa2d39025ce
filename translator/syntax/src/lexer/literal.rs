//! Numbers, characters and strings.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{fail, map_opt, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

use crate::ast::Literal;

const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

/// The largest exponent of a hexadecimal fraction, which is multiplied out.
const MAX_BINARY_EXPONENT: u64 = 20_000;

/// Which of the optional forms of number are on.
#[derive(Clone, Copy)]
pub(super) struct NumberForms {
    pub hex_floats: bool,
    pub decimal_integers: bool,
}

fn digits<'a>(radix: u32) -> impl Parser<&'a str, Output = &'a str, Error = nom::error::Error<&'a str>> {
    let group = move || take_while1(move |c: char| c.is_digit(radix));
    recognize((group(), many0_count((take_while1(|c| c == '_'), group()))))
}

fn value(digits: &str, radix: u32) -> BigInt {
    let small = u64::from_str_radix(digits, radix).ok().map(BigInt::from);
    small.or_else(|| BigInt::parse_bytes(digits.as_bytes(), radix)).unwrap_or_default()
}

fn exponent<'a>(
    marks: &'static str,
) -> impl Parser<&'a str, Output = i64, Error = nom::error::Error<&'a str>> {
    (take_while(|c| c == '_'), one_of(marks), opt(one_of("+-")), digits(10)).map(|(_, _, sign, digits)| {
        let size = i64::from(i32::try_from(value(digits, 10)).unwrap_or(i32::MAX));
        if sign == Some('-') { -size } else { size }
    })
}

pub(super) fn number(input: &str, forms: NumberForms) -> IResult<&str, Literal> {
    let prefixed = |letters, radix| {
        preceded((char('0'), one_of(letters), take_while(|c| c == '_')), digits(radix))
            .map(move |digits| (digits, radix))
    };
    let decimal = digits(10).map(|digits| (digits, 10));
    let (rest, (whole, radix)) =
        alt((prefixed("xX", 16), prefixed("oO", 8), prefixed("bB", 2), decimal)).parse(input)?;
    let marks = match radix {
        10 => "eE",
        16 if forms.hex_floats => "pP",
        _ => return Ok((rest, Literal::Integer(value(whole, radix)))),
    };
    let (rest, (fraction, power)) =
        (opt(preceded(char('.'), digits(radix))), opt(exponent(marks))).parse(rest)?;
    if fraction.is_none() && power.is_none() {
        return Ok((rest, Literal::Integer(value(whole, radix))));
    }
    let fraction = fraction.unwrap_or("").replace('_', "");
    let mantissa = value(&format!("{whole}{fraction}"), radix);
    let exponent = power.unwrap_or(0) - fraction.len() as i64 * if radix == 16 { 4 } else { 1 };
    let literal = match (radix, exponent) {
        (10, 0..=100) if forms.decimal_integers => {
            Literal::Integer(mantissa * BigInt::from(10).pow(exponent as u32))
        }
        (10, _) => Literal::Fractional { mantissa, exponent },
        _ if exponent.unsigned_abs() > MAX_BINARY_EXPONENT => return fail().parse(input),
        (_, 0..) => Literal::Fractional { mantissa: mantissa << exponent, exponent: 0 },
        // 2^-n is 5^n * 10^-n.
        _ => Literal::Fractional { mantissa: mantissa * BigInt::from(5).pow(-exponent as u32), exponent },
    };
    Ok((rest, literal))
}

pub(super) fn is_zero(literal: &Literal) -> bool {
    matches!(literal, Literal::Integer(value) | Literal::Fractional { mantissa: value, .. } if *value == BigInt::ZERO)
}

pub(crate) fn negated(literal: Literal) -> Option<Literal> {
    match literal {
        Literal::Integer(value) => Some(Literal::Integer(-value)),
        Literal::Fractional { mantissa, exponent } => {
            Some(Literal::Fractional { mantissa: -mantissa, exponent })
        }
        Literal::Char(_) | Literal::String(_) | Literal::Unboxed { .. } => None,
    }
}

/// What follows the backslash of an escape.
fn escape(input: &str) -> IResult<&str, u32> {
    let numeric = |radix| {
        map_opt(take_while1(move |c: char| c.is_digit(radix)), move |digits| {
            u32::from_str_radix(digits, radix).ok().filter(|&code| code <= u32::from(char::MAX))
        })
    };
    let Some(first) = input.chars().next() else { return fail().parse(input) };
    let after = &input[first.len_utf8()..];
    match first {
        '0'..='9' => numeric(10).parse(input),
        '\\' | '"' | '\'' => Ok((after, first.into())),
        '^' => satisfy(|c| ('@'..='_').contains(&c)).map(|c| u32::from(c) - 64).parse(after),
        'x' | 'X' => numeric(16).parse(after),
        'o' | 'O' => numeric(8).parse(after),
        _ if let Some(index) = "abtnvfr".find(first) => Ok((after, index as u32 + 7)),
        // `SOH` comes before `SO` in the table, so the longer one wins.
        _ if let Some(code) = CONTROL_NAMES.iter().position(|name| input.starts_with(name)) => {
            Ok((&input[CONTROL_NAMES[code].len()..], code as u32))
        }
        _ => tag("DEL").map(|_| 127).parse(input),
    }
}

pub(super) fn character(input: &str) -> IResult<&str, Literal> {
    let plain = satisfy(|c| !matches!(c, '\'' | '\\') && !c.is_control()).map(u32::from);
    delimited(char('\''), alt((preceded(char('\\'), escape), plain)), char('\''))
        .map(Literal::Char)
        .parse(input)
}

pub(super) enum StringError<'a> {
    Unterminated,
    /// The text from the backslash on.
    Escape(&'a str),
}

/// Reads a string from its opening quote. Even a faulty one has an end, so that lexing can go on.
pub(super) fn string(input: &str) -> (&str, Result<Literal, StringError<'_>>) {
    let mut codes = Vec::new();
    let mut error = None;
    let mut characters = input[1..].chars();
    loop {
        let here = characters.as_str();
        match characters.next() {
            None | Some('\n') => return (here, Err(error.unwrap_or(StringError::Unterminated))),
            Some('"') => return (characters.as_str(), error.map_or(Ok(Literal::String(codes)), Err)),
            Some('\\') => {
                let gap = (take_while1(char::is_whitespace), char('\\')).map(|_| None);
                match alt((escape.map(Some), char('&').map(|_| None), gap)).parse(characters.as_str()) {
                    Ok((rest, code)) => {
                        codes.extend(code);
                        characters = rest.chars();
                    }
                    Err(_) => error = error.or(Some(StringError::Escape(here))),
                }
            }
            Some(character) => codes.push(u32::from(character)),
        }
    }
}
