//! The `LANGUAGE` and `OPTIONS_GHC` pragmas at the top of a file.

use nom::Offset;

use crate::lexer::block_comment;
use crate::text::Text;
use crate::{Diagnostic, Extension, Extensions};

/// The extensions of `-fglasgow-exts` that change how a program is read.
const GLASGOW_EXTENSIONS: &str = "DeriveDataTypeable DeriveGeneric DeriveTraversable ExistentialQuantification \
    FlexibleContexts FlexibleInstances FunctionalDependencies GeneralizedNewtypeDeriving ImplicitParams \
    KindSignatures LiberalTypeSynonyms MagicHash ParallelListComp PostfixOperators RankNTypes RecursiveDo \
    ScopedTypeVariables StandaloneDeriving TypeOperators UnboxedTuples UnicodeSyntax UnliftedFFITypes";

pub(crate) struct Header {
    pub extensions: Extensions,
    /// The macros of `-D` options.
    pub defines: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Applies the pragmas before the first token. Lines for the preprocessor are passed over.
pub(crate) fn read(text: &Text, extensions: Extensions) -> Header {
    let mut header = Header { extensions, defines: Vec::new(), diagnostics: Vec::new() };
    let mut words = Vec::new();
    let mut rest = text.as_str().trim_start();
    loop {
        if rest.starts_with("--") || rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Ok((after, comment)) = block_comment(rest) {
            if let Some(pragma) = comment.strip_prefix("{-#").and_then(|inner| inner.strip_suffix("#-}")) {
                read_pragma(pragma, &mut words, &mut header.defines);
            }
            rest = after;
        } else {
            break;
        }
        rest = rest.trim_start();
    }
    // An edition is the base on which the other words act, wherever it is named.
    words.sort_by_key(|word| !matches!(*word, "Haskell98" | "Haskell2010" | "GHC2021"));
    for word in words {
        if !header.extensions.apply(word) {
            let start = text.as_str().offset(word);
            let error = Diagnostic::error(
                text.span(start..start + word.len()),
                format!("unknown extension `{word}`"),
            );
            header.diagnostics.push(error.with_hint(match nearest_extension(word) {
                Some(name) => format!("did you mean `{name}`?"),
                None => "the known extensions are those of GHC 9.0".to_owned(),
            }));
        }
    }
    header
}

fn read_pragma<'a>(pragma: &'a str, words: &mut Vec<&'a str>, defines: &mut Vec<String>) {
    let Some((keyword, body)) = pragma.trim_start().split_once(char::is_whitespace) else { return };
    if keyword.eq_ignore_ascii_case("LANGUAGE") {
        let lines = body.lines().filter(|line| !line.starts_with('#'));
        let code = lines.map(|line| line.split_once("--").map_or(line, |(code, _)| code));
        let parts = code.flat_map(|line| line.split(|c: char| c == ',' || c.is_whitespace()));
        words.extend(parts.filter(|word| !word.is_empty()));
    } else if keyword.eq_ignore_ascii_case("OPTIONS_GHC") || keyword.eq_ignore_ascii_case("OPTIONS") {
        for option in body.split_whitespace() {
            match option {
                "-cpp" => words.push("CPP"),
                "-fglasgow-exts" => words.extend(GLASGOW_EXTENSIONS.split_whitespace()),
                _ => {
                    words.extend(option.strip_prefix("-X"));
                    defines.extend(option.strip_prefix("-D").map(str::to_owned));
                }
            }
        }
    }
}

fn nearest_extension(word: &str) -> Option<&'static str> {
    let distance = |name: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &word.to_lowercase());
    let alike = Extension::all().map(Extension::name).filter(|name| name.len().abs_diff(word.len()) <= 3);
    alike.min_by_key(|name| distance(name)).filter(|name| distance(name) <= 3)
}
