//! The comments in a stretch of source.

use std::ops::Range;

use crate::lexer::{block_comment, doc_text, is_symbol, line_comment};

/// One block comment, or line comments that stand below each other.
#[derive(Debug, PartialEq)]
pub struct Comment {
    pub start: usize,
    /// Without its dashes or brackets.
    pub text: String,
    /// Where the code before it ends, if there is any.
    pub after: Option<usize>,
    /// It speaks of that code: it shares its line, or is indented further than the code that follows.
    pub looks_back: bool,
}

/// The range must begin outside any token or comment. Pragmas are no comments.
pub fn comments_in(source: &str, range: Range<usize>) -> Vec<Comment> {
    let column = |at: usize| at - source[..at].rfind('\n').map_or(0, |end| end + 1);
    let (mut comments, mut at, mut after) = (Vec::new(), range.start, None);
    while at < range.end
        && let Some(first) = source[at..].chars().next()
    {
        let (start, rest) = (at, &source[at..]);
        let mut lines = Vec::new();
        if let Ok((_, block)) = block_comment(rest) {
            at += block.len();
            lines.extend(block[2..block.len() - 2].lines().filter(|_| !block.starts_with("{-#")));
        } else if line_comment(rest).is_ok() {
            let mut next = at;
            while let Ok((rest, line)) = line_comment(&source[next..])
                && column(next) == column(start)
                && source[at..next].matches('\n').count() <= 1
            {
                lines.push(line.trim_start_matches('-'));
                (at, next) = (next + line.len(), source.len() - rest.trim_start().len());
            }
        } else {
            at += token_length(rest, first);
            after = if first.is_whitespace() { after } else { Some(at) };
        }
        let text = doc_text(&lines);
        if !text.is_empty() {
            let following = source.len() - source[at..].trim_start().len();
            let looks_back = after
                .is_some_and(|end| !source[end..start].contains('\n') || column(start) > column(following));
            comments.push(Comment { start, text, after, looks_back });
        }
    }
    comments
}

/// Of what could hold the beginning of a comment, and otherwise of one character.
fn token_length(rest: &str, first: char) -> usize {
    match first {
        '"' => {
            let mut is_escaped = true;
            let end = rest.find(|each| {
                let ends = !is_escaped && matches!(each, '"' | '\n');
                is_escaped = !is_escaped && each == '\\';
                ends
            });
            end.map_or(rest.len(), |end| end + 1)
        }
        '\'' => {
            ["'\"'", "'\\\"'"].iter().find(|quote| rest.starts_with(**quote)).map_or(1, |quote| quote.len())
        }
        _ if is_symbol(first) => rest.find(|each| !is_symbol(each)).unwrap_or(rest.len()),
        _ => first.len_utf8(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_comments_are_found() {
        let source = "f '\"' = \"-- no \\\" {- no\" --> x -- one\n{-# INLINE f #-}\n-- two\n--   lines\n\n{- three -}\ng = 1\n  -- four\nh";
        let found = super::comments_in(source, 0..source.len());
        let found = Vec::from_iter(found.iter().map(|it| (it.text.as_str(), it.looks_back)));
        assert_eq!(found, [("one", true), ("two\nlines", false), ("three", false), ("four", true)]);
    }
}
