//! The layout rule (Haskell 2010 Report, section 10.3).
//!
//! No braces or semicolons are inserted. [`Input::kind`] hides a token that is not indented past its block, so the
//! parser of an item stops there. An item also stops at any token that cannot continue it, and the block then
//! closes, which is the Report's `parse-error` case: in `let a = 1 in a`, the `in` ends the block.

use super::combinators::{bracketed, nested, push_sparingly};
use super::input::Input;
use super::{Parse, Rule};
use crate::Extension;
use crate::lexer::Kind;

/// The items after `where`, `let` or `of`.
pub(super) fn block<'a, T>(input: Input<'a>, item: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    block_from(input, input.indentation + 1, item)
}

/// The statements after `do`.
pub(super) fn do_block<'a, T>(input: Input<'a>, item: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    let step = u32::from(!input.has(Extension::NondecreasingIndentation));
    block_from(input, (input.indentation + step).max(1), item)
}

fn block_from<'a, T>(input: Input<'a>, least_column: u32, item: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    let first = input.token();
    if first.kind == Kind::OpenBrace {
        return bracketed(input, |inner| items(inner, item));
    }
    if first.column < least_column {
        return Ok((input, Vec::new()));
    }
    let mut inner = input;
    inner.indentation = first.column;
    let (mut rest, items) = nested(inner, |inner| items(inner, item))?;
    (rest.indentation, rest.item_start) = (input.indentation, input.item_start);
    Ok((rest, items))
}

fn items<'a, T>(mut input: Input<'a>, item: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    let mut items = Vec::new();
    let mut is_first = true;
    loop {
        let (rest, has_item) = next_item(input, is_first);
        if !has_item {
            return Ok((rest, items));
        }
        let (rest, parsed) = item(rest)?;
        push_sparingly(&mut items, parsed);
        (input, is_first) = (rest, false);
    }
}

/// Passes over separators, and tells whether another item of the block follows.
pub(super) fn next_item(mut input: Input<'_>, mut is_separated: bool) -> (Input<'_>, bool) {
    loop {
        let token = input.token();
        if token.starts_line && token.column < input.indentation {
            return (input, false);
        }
        if token.kind != Kind::Semicolon {
            is_separated |= token.starts_line && token.column == input.indentation;
            let has_item = is_separated && can_start_item(input);
            if has_item {
                input.item_start = input.position;
            }
            return (input, has_item);
        }
        (input, is_separated) = (input.next(), true);
    }
}

fn can_start_item(input: Input<'_>) -> bool {
    match input.token().kind {
        Kind::VarSym => input.token().is("-"),
        Kind::Where | Kind::In | Kind::Then | Kind::Else | Kind::Of | Kind::End => false,
        Kind::ConSym | Kind::Backquote | Kind::Comma | Kind::Bar | Kind::Equals | Kind::DoubleColon => false,
        kind => !kind.is_closer(),
    }
}

/// Passes over the semicolon that may stand before `then` or `else`.
pub(super) fn skip_semicolon_before(mut input: Input<'_>, keyword: Kind) -> Input<'_> {
    if input.token().kind == Kind::Semicolon && input.next().token().kind == keyword {
        input = input.next();
    }
    if input.token().kind == keyword && input.token().column == input.indentation {
        input.item_start = input.position;
    }
    input
}
