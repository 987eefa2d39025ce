//! Comments, and the Haddock text in them.

use nom::bytes::complete::{tag, take_while};
use nom::character::complete::satisfy;
use nom::combinator::{fail, not};
use nom::{IResult, Parser};

use super::characters::is_symbol;

pub(crate) fn line_comment(input: &str) -> IResult<&str, &str> {
    (tag("--"), take_while(|c| c == '-'), not(satisfy(is_symbol))).parse(input)?;
    let (comment, rest) = input.split_at(memchr::memchr(b'\n', input.as_bytes()).unwrap_or(input.len()));
    Ok((rest, comment))
}

/// `{- ... -}`, which may hold others of its kind.
pub(crate) fn block_comment(input: &str) -> IResult<&str, &str> {
    tag("{-")(input)?;
    let (mut position, mut depth) = (2, 1);
    while depth > 0 {
        let Some(skipped) = memchr::memchr2(b'{', b'-', &input.as_bytes()[position..]) else {
            return fail().parse(input);
        };
        position += skipped;
        match input.as_bytes()[position..] {
            [b'{', b'-', ..] => (position, depth) = (position + 2, depth + 1),
            [b'-', b'}', ..] => (position, depth) = (position + 2, depth - 1),
            _ => position += 1,
        }
    }
    Ok((&input[position..], &input[..position]))
}

/// If the inside of a comment is Haddock: whether it looks back, and its text.
pub(super) fn doc_start(inside: &str) -> Option<(bool, &str)> {
    let marked = inside.strip_prefix(' ').unwrap_or(inside);
    Some((marked.starts_with('^'), marked.strip_prefix(['|', '^'])?))
}

/// Reads the line comments that directly follow the first line of a Haddock comment.
pub(super) fn doc_lines<'a>(first: &'a str, mut rest: &'a str) -> (&'a str, String) {
    let mut lines = vec![first];
    while let Some(next) = rest.strip_prefix('\n')
        && let Ok((after, comment)) = line_comment(next.trim_start_matches([' ', '\t']))
        && !comment.starts_with("---")
        && doc_start(&comment[2..]).is_none()
    {
        lines.push(&comment[2..]);
        rest = after;
    }
    (rest, doc_text(&lines))
}

/// Joins lines, without the indentation that all but the first share.
pub(crate) fn doc_text(lines: &[&str]) -> String {
    let Some((first, others)) = lines.split_first() else { return String::new() };
    let indentation = |line: &&str| line.len() - line.trim_start_matches(' ').len();
    let shared = others.iter().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    let mut text = String::with_capacity(lines.iter().map(|line| line.len() + 1).sum());
    text.push_str(first.trim());
    for line in others {
        text.push('\n');
        text.push_str(line.get(shared..).unwrap_or("").trim_end());
    }
    text.trim().to_owned()
}
