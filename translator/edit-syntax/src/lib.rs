//! Reads edit files: the format of hs-to-coq, with a few additions.

mod ast;

pub use ast::*;
use hs_to_rust_syntax::{Diagnostic, FileId, SourceMap, Span};

/// The edits of a file and its problems. An edit with an error is left out.
#[derive(Clone, Debug)]
pub struct ParsedEdits {
    pub file: FileId,
    pub edits: Vec<Edit>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads one edit file, and adds it to `sources`.
pub fn parse_edits(sources: &SourceMap, name: &str, bytes: &[u8]) -> ParsedEdits {
    let file = sources.add(name, String::from_utf8_lossy(bytes));
    let error = Diagnostic::error(Span::new(file, 0..0), "this build has no parser");
    ParsedEdits { file, edits: Vec::new(), diagnostics: vec![error] }
}
