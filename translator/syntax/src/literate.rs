//! Literate Haskell, in the style of Bird tracks and of LaTeX.

use crate::{Diagnostic, FileId, Span};

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    Prose,
    Bird,
}

/// Overwrites all that is not code with spaces, so that every offset stays the same.
pub(crate) fn blank_prose(file: FileId, text: &str, diagnostics: &mut Vec<Diagnostic>) -> String {
    let mut code = String::with_capacity(text.len());
    let mut open_block = None;
    let mut previous = Line::Blank;
    for whole_line in text.split_inclusive('\n') {
        let line = whole_line.trim_end_matches('\n');
        let span = Span::new(file, code.len()..code.len() + line.len());
        let mut current = Line::Blank;
        let kept = if open_block.is_some() {
            open_block = open_block.filter(|_| !line.starts_with("\\end{code}"));
            if open_block.is_some() { line } else { "" }
        } else if let Some(rest) = line.strip_prefix('>') {
            current = Line::Bird;
            rest
        } else if line.starts_with('#') {
            line
        } else {
            match line.trim() {
                "\\begin{code}" => open_block = Some(span),
                "" => {}
                _ => current = Line::Prose,
            }
            ""
        };
        if matches!((previous, current), (Line::Prose, Line::Bird) | (Line::Bird, Line::Prose)) {
            diagnostics.push(
                Diagnostic::error(span, "a line of code is next to a line of prose")
                    .with_hint("put an empty line between them, or start both with `>`"),
            );
        }
        previous = current;
        code.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        code.push_str(kept);
        code.push_str(&whole_line[line.len()..]);
    }
    if let Some(span) = open_block {
        diagnostics.push(
            Diagnostic::error(span, "this block of code never ends").with_hint("close it with `\\end{code}`"),
        );
    }
    code
}
