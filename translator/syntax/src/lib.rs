//! Reads Haskell source into a syntax tree.
//!
//! It also holds what all later stages share: spans, the source map, diagnostics and interned names.

pub mod ast;
mod comments;
mod cpp;
mod decode;
mod diagnostic;
mod extension;
mod flags;
mod header;
mod lexer;
mod literate;
mod parser;
mod source;
mod symbol;
mod text;

pub use comments::{Comment, comments_in};
pub use cpp::PREDEFINED as PREDEFINED_MACROS;
pub use decode::{Decoded, decode};
pub use diagnostic::{Diagnostic, Label, Severity};
pub use extension::{Extension, Extensions};
pub use flags::{Flag, read_flags};
pub use source::{FileId, Location, SourceFile, SourceMap, Span};
pub use symbol::Symbol;
use text::Text;

/// How many problems are reported for one module.
const MAX_DIAGNOSTICS: usize = 50;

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
    /// CPP macros as after `-D`: `NAME`, `NAME=text` or `NAME(a,b)=text`. `-UNAME` takes one away.
    /// GHC's own, such as `__GLASGOW_HASKELL__` and `MIN_VERSION_base`, are already defined.
    pub defines: &'a [String],
    pub include: IncludeResolver<'a>,
    /// What `__FILE__` stands for, if not the file's name. A name may hold folders of one machine.
    pub short_name: Option<&'a str>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { extensions: Extensions::default(), defines: &[], include: &|_| None, short_name: None }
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
    let Decoded { text, stray_bytes } = decode(bytes);
    let file = sources.add(name, text.as_str());
    let (whole, mut influences) = (Span::new(file, 0..text.len()), cpp::Influences::default());
    let mut diagnostics = Vec::new();
    let is_literate = name.ends_with(".lhs") || name.ends_with(".lhs-boot");
    let code = if is_literate { literate::blank_prose(file, &text, &mut diagnostics) } else { text };
    let mut code = Text::of_file(file, 0, code);
    let mut header = header::read(&code, options.extensions);
    if header.extensions.contains(Extension::CPP) {
        (code, influences) = cpp::preprocess(sources, name, code, &header, options, &mut diagnostics);
        header = header::read(&code, options.extensions);
    }
    // After a fault in preprocessing, syntax errors would be its echoes.
    let is_intact = !diagnostics.iter().any(Diagnostic::is_error);
    let mut syntax_errors = header.diagnostics;
    let mut tokens = lexer::lex(&code, 1, header.extensions, &mut syntax_errors);
    tokens.marks.drain(..).for_each(|(span, mark)| sources.mark(span, mark));
    syntax_errors.extend(stray_byte_error(file, &stray_bytes, &tokens));
    let module = parser::parse_module(tokens, header.extensions, &mut syntax_errors);
    influences.record(&module, whole, sources);
    if is_intact {
        syntax_errors.sort_by_key(|error| error.primary.span);
        diagnostics.append(&mut syntax_errors);
    }
    if let Some(first_dropped) = diagnostics.get(MAX_DIAGNOSTICS) {
        let message =
            format!("{} more problems in this file are not shown", diagnostics.len() - MAX_DIAGNOSTICS);
        let summary = Diagnostic::error(first_dropped.primary.span, message);
        diagnostics.truncate(MAX_DIAGNOSTICS);
        diagnostics.push(summary.with_hint("check that the file is Haskell source"));
    }
    Parsed { file, module, diagnostics }
}

/// Runs only the C preprocessor, on a file that need not be Haskell.
pub fn preprocess(
    sources: &SourceMap,
    name: &str,
    bytes: &[u8],
    options: &Options<'_>,
) -> (String, Vec<Diagnostic>) {
    let text = decode(bytes).text;
    let (file, mut diagnostics) = (sources.add(name, text.as_str()), Vec::new());
    let header = header::read(&Text::default(), options.extensions);
    let (text, _) =
        cpp::preprocess(sources, name, Text::of_file(file, 0, text), &header, options, &mut diagnostics);
    (text.as_str().to_string(), diagnostics)
}

/// Reads the declarations that `span` covers in a file of another language. They may bind qualified names.
pub fn parse_declarations(
    sources: &SourceMap,
    span: Span,
    extensions: Extensions,
    expand_qualifier: &dyn Fn(Symbol) -> Symbol,
) -> (Vec<ast::Decl>, Vec<Diagnostic>) {
    let code = Text::of_file(span.file, span.start as usize, sources.text(span).unwrap_or_default());
    let column = sources.locate(span).map_or(1, |location| location.column);
    let mut diagnostics = Vec::new();
    let mut tokens = lexer::lex(&code, column, extensions, &mut diagnostics);
    for token in &mut tokens.tokens {
        token.qualifier = token.qualifier.map(expand_qualifier);
    }
    let (decls, mut errors) = parser::parse_embedded(tokens, extensions);
    diagnostics.append(&mut errors);
    (decls, diagnostics)
}

/// Reports the first byte that is not UTF-8 and is outside a comment.
fn stray_byte_error(file: FileId, offsets: &[usize], tokens: &lexer::Tokens) -> Option<Diagnostic> {
    if offsets.is_empty() {
        return None;
    }
    let holds_stray_byte = |span: &Span| {
        let next = offsets.get(offsets.partition_point(|&offset| offset < span.start as usize));
        span.file == file && next.is_some_and(|offset| span.range().contains(offset))
    };
    let span = tokens.tokens.iter().map(|token| token.span).find(holds_stray_byte)?;
    Some(decode::not_utf8(span))
}
