//! The `LANGUAGE` and `OPTIONS_GHC` pragmas at the top of a file.

use nom::Offset;

use crate::flags::{Flag, read_flags, split_flags};
use crate::lexer::{block_comment, is_line_marker};
use crate::text::Text;
use crate::{Diagnostic, Extension, Extensions};

pub(crate) struct Header {
    pub extensions: Extensions,
    /// For CPP, which sees only the flags before its first directive.
    pub defines: Vec<String>,
    pub include_folders: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Applies the pragmas before the first token. Lines for the preprocessor are passed over.
pub(crate) fn read(text: &Text, extensions: Extensions) -> Header {
    let mut header =
        Header { extensions, defines: Vec::new(), include_folders: Vec::new(), diagnostics: Vec::new() };
    let (mut rest, mut follows_directive) = (text.as_str().trim_start(), false);
    loop {
        if rest.starts_with("--") || rest.starts_with('#') {
            follows_directive |= rest.strip_prefix('#').is_some_and(|line| !is_line_marker(line));
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Ok((after, comment)) = block_comment(rest) {
            let pragma = comment.strip_prefix("{-#").and_then(|inner| inner.strip_suffix("#-}"));
            for (word, flag) in pragma.map(read_pragma).unwrap_or_default() {
                let start = text.as_str().offset(word);
                let error =
                    |message: String| Diagnostic::error(text.span(start..start + word.len()), message);
                match flag {
                    Flag::Language(name) if header.extensions.apply(&name) => {}
                    Flag::Language(name) => {
                        header.diagnostics.push(error(format!("unknown extension `{name}`")).with_hint(
                            match nearest_extension(&name) {
                                Some(name) => format!("did you mean `{name}`?"),
                                None => "the known extensions are those of GHC 9.0".to_owned(),
                            },
                        ))
                    }
                    Flag::Macro(_) | Flag::IncludeFolder(_) if follows_directive => {}
                    Flag::Macro(definition) => header.defines.push(definition),
                    Flag::IncludeFolder(folder) => header.include_folders.push(folder),
                    Flag::Refused { message, hint } => {
                        header.diagnostics.push(error(message).with_hint(hint))
                    }
                }
            }
            rest = after;
        } else {
            return header;
        }
        rest = rest.trim_start();
    }
}

fn read_pragma(pragma: &str) -> Vec<(&str, Flag)> {
    let pragma = pragma.trim_start();
    let body = pragma.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    match pragma[..pragma.len() - body.len()].to_ascii_uppercase().as_str() {
        "LANGUAGE" => {
            language_words(body).into_iter().map(|word| (word, Flag::Language(word.to_owned()))).collect()
        }
        "OPTIONS_GHC" | "OPTIONS" => read_flags(split_flags(body)),
        _ => Vec::new(),
    }
}

/// Comments and lines for the preprocessor may stand between them.
fn language_words(mut rest: &str) -> Vec<&str> {
    let is_separator = |c: char| c == ',' || c.is_whitespace();
    let mut words = Vec::new();
    loop {
        rest = rest.trim_start_matches(is_separator);
        rest = match rest.chars().next() {
            None => return words,
            _ if rest.starts_with("--") || rest.starts_with('#') => rest.trim_start_matches(|c| c != '\n'),
            _ if let Ok((after, _)) = block_comment(rest) => after,
            Some(first) => {
                let after =
                    rest[first.len_utf8()..].trim_start_matches(|c| !is_separator(c) && c != '{' && c != '-');
                words.push(&rest[..rest.len() - after.len()]);
                after
            }
        };
    }
}

fn nearest_extension(word: &str) -> Option<&'static str> {
    let distance = |name: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &word.to_lowercase());
    let alike = Extension::all().map(Extension::name).filter(|name| name.len().abs_diff(word.len()) <= 3);
    alike.min_by_key(|name| distance(name)).filter(|name| distance(name) <= 3)
}
