//! Gives libFuzzer's input to the parser that `PARSER` names, and renders the errors.

#![no_main]

// The reader of Core files, without the model that the rest of its crate needs.
#[expect(dead_code)]
#[path = "../../handwritten/checks/src/term.rs"]
mod term;
#[expect(unused_imports)]
#[path = "../../handwritten/checks/src/text/mod.rs"]
mod text;

use std::sync::LazyLock;

use hs_to_rust_edit_syntax::parse_edits;
use hs_to_rust_syntax::{Diagnostic, IncludeRequest, Included, Options, SourceMap, parse_module};

static PARSER: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("PARSER").as_deref() {
    Ok("cpp") => cpp,
    Ok("haskell") => haskell,
    Ok("edits") => edits,
    Ok("core") => core,
    _ => panic!("set PARSER to cpp, haskell, edits or core"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PARSER(bytes));

/// Every `#include` finds the text after the input's last form feed.
fn cpp(bytes: &[u8]) {
    let header = bytes.rsplit(|byte| *byte == b'\x0c').next().unwrap_or_default();
    let include =
        |request: IncludeRequest| Some(Included { name: request.path.into(), bytes: header.into() });
    let mut options = Options { include: &include, ..Options::default() };
    assert!(options.extensions.apply("CPP"));
    let sources = SourceMap::new();
    render(&parse_module(&sources, "M.hs", bytes, &options).diagnostics, &sources);
}

fn haskell(bytes: &[u8]) {
    let name = if bytes.starts_with(b">") { "M.lhs" } else { "M.hs" };
    let sources = SourceMap::new();
    render(&parse_module(&sources, name, bytes, &Options::default()).diagnostics, &sources);
}

fn edits(bytes: &[u8]) {
    let sources = SourceMap::new();
    render(&parse_edits(&sources, "edits", bytes).diagnostics, &sources);
}

/// What is read must also be written, and then read back as the same.
fn core(bytes: &[u8]) {
    let source = text::decode(bytes);
    match text::parse(&source) {
        Ok(file) => assert_eq!(text::parse(&file.to_string()).ok(), Some(file)),
        Err(error) => drop(error.render("file", &source)),
    }
}

fn render(diagnostics: &[Diagnostic], sources: &SourceMap) {
    for diagnostic in diagnostics.iter().take(3) {
        sources.locate(diagnostic.primary.span);
        diagnostic.render(sources, false);
    }
}
