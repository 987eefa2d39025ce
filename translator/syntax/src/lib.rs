//! Reads Haskell source into a syntax tree.
//!
//! It also holds what all later stages share: spans, the source map, diagnostics and interned names.

pub mod ast;
mod diagnostic;
mod extension;
mod source;
mod symbol;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use extension::{Extension, Extensions};
pub use source::{FileId, Location, SourceFile, SourceMap, Span};
pub use symbol::Symbol;

/// An `#include` line.
#[derive(Clone, Copy, Debug)]
pub struct IncludeRequest<'a> {
    /// The text between the quotes or angle brackets.
    pub path: &'a str,
    /// The name of the file that holds the line.
    pub from: &'a str,
    /// Written with angle brackets, so the folder of `from` is not searched.
    pub system: bool,
}

/// The file that an `#include` line stands for.
#[derive(Clone, Debug)]
pub struct Included {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Finds the file for an `#include` line.
pub type IncludeResolver<'a> = &'a (dyn Fn(IncludeRequest<'_>) -> Option<Included> + Sync);

#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// The extensions before the module's own pragmas.
    pub extensions: Extensions,
    /// CPP macros as after `-D`: `NAME`, `NAME=text` or `NAME(a,b)=text`.
    pub defines: &'a [String],
    pub include: IncludeResolver<'a>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { extensions: Extensions::default(), defines: &[], include: &|_| None }
    }
}

/// A module and its problems. After an error, the module holds the declarations that could be read.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub file: FileId,
    pub module: ast::Module,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads one module, and adds it and what it includes to `sources`.
///
/// A `name` that ends in `.lhs` or `.lhs-boot` is literate.
pub fn parse_module(sources: &SourceMap, name: &str, bytes: &[u8], options: &Options<'_>) -> Parsed {
    let file = sources.add(name, String::from_utf8_lossy(bytes));
    let span = Span::new(file, 0..0);
    let module = ast::Module {
        name: ast::ModuleName { text: "Main".into(), span },
        has_header: false,
        doc: None,
        extensions: options.extensions,
        exports: None,
        imports: Vec::new(),
        decls: Vec::new(),
    };
    Parsed { file, module, diagnostics: vec![Diagnostic::error(span, "this build has no parser")] }
}
