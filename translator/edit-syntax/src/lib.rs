//! Reads edit files: the format of hs-to-coq, with a few additions.

mod ast;
mod definition;
mod edit;
mod file;
mod lower;
mod reader;
mod term;
mod token;

use std::cell::Cell;
use std::collections::BTreeMap;

pub use ast::*;
use hs_to_rust_syntax::{Diagnostic, FileId, SourceMap, decode};
use reader::Reader;

/// The edits of a file and its problems. An edit with an error is left out.
#[derive(Clone, Debug)]
pub struct ParsedEdits {
    pub file: FileId,
    pub edits: Vec<Edit>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads one edit file, and adds it to `sources`.
pub fn parse_edits(sources: &SourceMap, name: &str, bytes: &[u8]) -> ParsedEdits {
    let decoded = decode(bytes);
    let text = &decoded.text;
    let file = sources.add(name, text);
    let mut reader = Reader {
        sources,
        file,
        text,
        aliases: BTreeMap::new(),
        terminator: Cell::new(""),
        depth: Cell::new(0),
    };
    let mut diagnostics = Vec::from_iter(decoded.encoding_error(file, &["#", "--"]));
    let edits = reader.edits(&mut diagnostics);
    ParsedEdits { file, edits, diagnostics }
}
