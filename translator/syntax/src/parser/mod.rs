//! From tokens to the syntax tree, by recursive descent.
//!
//! Each choice is made by looking ahead, never by trying one reading and then another, so the time is linear.
//! A rule is named after what it reads; `opt_` marks one that may read nothing. The parser accepts the syntax of
//! most extensions whether or not they are on; it consults those that change what valid code means.

mod binding;
mod class;
mod combinators;
mod data;
mod error;
mod expr;
mod input;
mod layout;
mod module;
mod name;
mod pattern;
mod statement;
mod top_level;
mod types;
mod unboxed;

use error::Error;
use input::{File, Input};

use crate::ast::{Decl, Module, Unsupported};
use crate::lexer::{Kind, Tokens};
use crate::{Diagnostic, Extensions};

type Parse<'a, T> = nom::IResult<Input<'a>, T, Error<'a>>;

trait Rule<'a, T>: Fn(Input<'a>) -> Parse<'a, T> + Copy {}

impl<'a, T, F: Fn(Input<'a>) -> Parse<'a, T> + Copy> Rule<'a, T> for F {}

pub(crate) fn parse_module(
    tokens: Tokens,
    extensions: Extensions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Module {
    let file = File { tokens, extensions, qualified_binders: false };
    module::module(Input::new(&file), diagnostics)
}

/// Reads declarations that start in the middle of a line of another file.
///
/// The lines after the first either hold further declarations, in a column of their own, or continue the first.
pub(crate) fn parse_embedded(tokens: Tokens, extensions: Extensions) -> (Vec<Decl>, Vec<Diagnostic>) {
    let columns = tokens.tokens.iter().filter(|token| token.starts_line && token.kind != Kind::End);
    let column = columns.map(|token| token.column).min().unwrap_or(1);
    let file = File { tokens, extensions, qualified_binders: true };
    let attempt = |indentation| {
        let mut input = Input::new(&file);
        input.indentation = indentation;
        let mut diagnostics = Vec::new();
        let (imports, decls) = module::top_level(input, false, &mut diagnostics);
        diagnostics.extend(imports.iter().map(|import| {
            Diagnostic::error(import.span, "an import is not allowed here")
                .with_hint("use qualified names instead")
        }));
        (decls, diagnostics)
    };
    let progress =
        |diagnostics: &[Diagnostic]| diagnostics.first().map_or(u32::MAX, |first| first.primary.span.start);
    let (several, single) = (attempt(column), attempt(1));
    if progress(&several.1) >= progress(&single.1) { several } else { single }
}

fn unsupported(what: &str) -> Unsupported {
    Unsupported { what: what.to_owned() }
}

fn opt_template(input: Input<'_>) -> Option<(Input<'_>, Unsupported)> {
    match input.kind() {
        Kind::Splice => Some((input.next().next_group(), unsupported("a Template Haskell splice"))),
        Kind::Quotation => Some((input.next(), unsupported("a Template Haskell quotation"))),
        _ => None,
    }
}
