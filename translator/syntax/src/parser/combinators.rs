//! The few shapes that the whole grammar is made of.

use nom::Parser;
use nom::combinator::{cut, opt};
use nom::multi::separated_list1;
use nom::sequence::preceded;

use super::error::{Error, expected, failure};
use super::input::Input;
use super::{Parse, Rule};
use crate::lexer::{Kind, Token};

const MAX_DEPTH: u32 = 1000;
const MAX_IN_A_ROW: usize = 5000;

pub(super) fn token<'a>(kind: Kind) -> impl Rule<'a, &'a Token> {
    move |input: Input<'a>| {
        if input.kind() == kind {
            Ok((input.next(), input.token()))
        } else {
            expected(input, kind.description())
        }
    }
}

/// A token of this kind, and then `rule`.
pub(super) fn after<'a, T>(kind: Kind, rule: impl Rule<'a, T>) -> impl Rule<'a, T> {
    move |input| preceded(token(kind), cut(rule)).parse(input)
}

/// `rule` if a token of this kind introduces it.
pub(super) fn opt_after<'a, T>(kind: Kind, rule: impl Rule<'a, T>) -> impl Rule<'a, Option<T>> {
    move |input| opt(after(kind, rule)).parse(input)
}

/// One or more of `rule`, with separators between them.
pub(super) fn separated<'a, T>(separator: Kind, rule: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    move |input| separated_list1(token(separator), cut(rule)).parse(input)
}

/// `rule` for as long as `starts` says that another follows.
pub(super) fn repeated<'a, T>(
    starts: impl Fn(Input<'a>) -> bool + Copy,
    rule: impl Rule<'a, T>,
) -> impl Rule<'a, Vec<T>> {
    move |mut input| {
        let mut items = Vec::new();
        while starts(input) {
            let (rest, item) = rule(input)?;
            push_sparingly(&mut items, item);
            input = rest;
        }
        Ok((input, items))
    }
}

/// Most lists in a tree have one or two items, and a `Vec` would at once make room for four.
pub(super) fn push_sparingly<T>(items: &mut Vec<T>, item: T) {
    if items.is_empty() {
        items.reserve_exact(2);
    }
    items.push(item);
}

/// `rule` between the opening bracket that comes next and its partner. Braces switch the layout rule off.
pub(super) fn bracketed<'a, T>(
    input: Input<'a>,
    rule: impl FnOnce(Input<'a>) -> Parse<'a, T>,
) -> Parse<'a, T> {
    let open = input.token();
    let mut inner = input.next();
    if open.kind == Kind::OpenBrace {
        inner.indentation = 0;
    }
    let (mut rest, value) = nested(inner, rule)?;
    if Some(rest.kind()) != open.kind.closer() {
        return Err(nom::Err::Failure(Error::Unclosed(rest, open)));
    }
    rest.indentation = input.indentation;
    Ok((rest.next(), value))
}

/// Any number of `rule`, with commas between them, in the brackets that come next.
pub(super) fn listed<'a, T>(input: Input<'a>, rule: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    bracketed(input, |inner| {
        if inner.kind().is_closer() { Ok((inner, Vec::new())) } else { separated(Kind::Comma, rule)(inner) }
    })
}

/// Refuses too many of the parts that later stages nest one inside another. They lie from `start` to `rest`.
pub(super) fn in_a_row<'a>(
    start: Input<'a>,
    rest: Input<'a>,
    count: usize,
    parts: &str,
) -> Result<(), nom::Err<Error<'a>>> {
    if count <= MAX_IN_A_ROW {
        return Ok(());
    }
    let message = format!("this exceeds the limit of {MAX_IN_A_ROW} {parts} in a row");
    Err(failure(rest.since(start), message, "split it into several definitions"))
}

/// Runs a rule one level deeper. Every recursion of the grammar passes through here.
pub(super) fn nested<'a, T>(input: Input<'a>, rule: impl FnOnce(Input<'a>) -> Parse<'a, T>) -> Parse<'a, T> {
    let inner = deeper(input)?;
    let (mut rest, value) = stacker::maybe_grow(128 << 10, 2 << 20, || rule(inner))?;
    rest.depth = input.depth;
    Ok((rest, value))
}

/// Counts one more level of the tree, so that no later stage meets one of unbounded depth.
pub(super) fn deeper(mut input: Input<'_>) -> Result<Input<'_>, nom::Err<Error<'_>>> {
    input.depth += 1;
    if input.depth > MAX_DEPTH {
        let message = format!("this is nested more than {MAX_DEPTH} levels deep");
        return Err(failure(input.token().span, message, "give the inner parts names of their own"));
    }
    Ok(input)
}
