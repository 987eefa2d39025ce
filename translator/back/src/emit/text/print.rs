//! From tokens to text.

use hs_to_rust_ir::Origin;
use proc_macro2::TokenStream;
use quote::quote;

use super::syntax;

/// Formats declarations.
pub fn print(items: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(items).expect("the emitter writes well-formed items"))
}

/// Formats an item that is or holds functions.
pub fn print_code(item: TokenStream) -> String {
    syntax::item(&syn::parse2(item).expect("the emitter writes well-formed items")).render()
}

pub fn print_imports(items: TokenStream) -> String {
    let file: syn::File = syn::parse2(items).expect("the emitter writes well-formed items");
    file.items.iter().map(|item| syntax::item(item).render()).collect()
}

/// Haddock text as lines that are safe in a comment.
pub fn doc_lines(doc: Option<&str>) -> Vec<String> {
    // rustc rejects a bare carriage return, and the characters that change the direction of text.
    let is_safe = |character: &char| {
        !character.is_control() && !matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let clean = |line: &str| {
        if line.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return line.trim_end().to_string();
        }
        line.replace('\t', "    ").chars().filter(is_safe).collect::<String>().trim_end().to_string()
    };
    doc.unwrap_or_default().trim_matches('\n').lines().map(clean).collect()
}

/// The Haddock text of a definition, where it stands, and the edits that changed it.
pub fn provenance(origin: &Origin, edit_locations: &[String]) -> Vec<String> {
    let mut text = origin.doc.as_ref().map(|doc| format!("{}\n\n", doc.trim_end())).unwrap_or_default();
    text += &format!("`{}` at {}:{}", origin.name, origin.location.file, origin.location.line);
    let edits: Vec<&str> = (origin.edits.iter())
        .filter_map(|edit| edit_locations.get(edit.0 as usize).map(String::as_str))
        .collect();
    for (index, some) in edits.chunks(3).enumerate() {
        text += if index == 0 { ",\nedited by " } else { ",\n" };
        text += &some.join(", ");
    }
    doc_lines(Some(&text))
}

/// For a part of an item. Before a whole item, [`comment`] gives the same text much faster.
pub fn doc_attributes(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// Each line behind `marker`, which ends in `///` or `//!`.
pub fn comment(marker: &str, lines: &[String]) -> String {
    lines.iter().flat_map(|line| [marker, if line.is_empty() { "" } else { " " }, line, "\n"]).collect()
}
