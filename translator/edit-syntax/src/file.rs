//! Cuts a file into edits, and finds the reason for each.

use hs_to_rust_syntax::Diagnostic;
use nom::Offset;

use crate::edit::is_first_word;
use crate::reader::{Parse, Reader, is_end, separated, skip, skip_all};
use crate::token::{Kind, Token, token};
use crate::{Edit, EditKind, Scope};

impl<'a> Reader<'a> {
    pub fn edits(&mut self, diagnostics: &mut Vec<Diagnostic>) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut reason = None;
        let mut input = self.text;
        while !is_end(input) {
            let first = token(input).1.text;
            let (gap, start) = input.split_at(input.offset(first));
            update_reason(&mut reason, gap, input.len() == self.text.len());
            let (body, scopes) = match self.scopes(start) {
                Ok(found) => found,
                Err(error) => {
                    diagnostics.push(*error);
                    input = &start[self.extent(start, self.column(first)).len()..];
                    continue;
                }
            };
            let text = self.extent(body, self.column(first));
            input = &body[text.len()..];
            match self.edit(text) {
                Ok((rest, kind)) => {
                    if let EditKind::AliasModule { alias, module } = kind {
                        self.aliases.insert(alias.text, module.text);
                    }
                    let beside = input.lines().next().and_then(comment_text).map(str::to_owned);
                    let reason = reason.clone().or(beside).filter(|text| !text.is_empty());
                    edits.push(Edit { span: self.between(start, rest), reason, scopes, kind });
                }
                Err(error) => diagnostics.push(*error),
            }
        }
        edits
    }

    fn scopes(&self, mut input: &'a str) -> Parse<'a, Vec<Scope>> {
        let mut scopes = Vec::new();
        loop {
            let (rest, scope) = if let Some(name) = skip(input, "in") {
                self.name(name).map(|(rest, name)| (rest, Scope::In(name)))?
            } else if let Some(names) = skip_all(input, "except in") {
                separated(names, ",", |next| self.name(next))
                    .map(|(rest, names)| (rest, Scope::ExceptIn(names)))?
            } else {
                return Ok((input, scopes));
            };
            scopes.push(scope);
            input = rest;
        }
    }

    /// How many characters of its line come before a part of the text.
    fn column(&self, part: &str) -> usize {
        self.text[..self.text.offset(part)].chars().rev().take_while(|&c| c != '\n').count()
    }

    /// The text of the edit that `input` starts with, whose first line starts in `column`.
    fn extent(&self, input: &'a str, column: usize) -> &'a str {
        let (mut rest, first) = token(input);
        let is_definition = matches!(first.text, "add" | "redefine") && skip(rest, "scope").is_none();
        let keyword = std::iter::successors(Some(token(rest)), |(after, _)| Some(token(after)))
            .take(3)
            .find(|(_, next)| is_definition && next.text == "haskell");
        if let Some((code, _)) = keyword {
            return &input[..input.offset(code) + indented_lines(code, column).len()];
        }
        let mut open = Open { last: first, brackets: 0, lets: 0, is_proof: false };
        loop {
            let (after, next) = token(rest);
            let ends = next.starts_line && {
                let is_indented = self.column(next.text) > column;
                let is_edit =
                    is_first_word(next.text) && !open.is_proof && (next.text != "in" || open.lets == 0);
                if is_definition {
                    // A definition of Coq runs to its period, however it is indented.
                    (is_edit && !is_indented)
                        || (open.is_complete() && !open.is_proof && next.text != "Proof")
                } else {
                    !is_indented || (is_edit && !open.needs_more())
                }
            };
            if ends || next.kind == Kind::End {
                return &input[..input.offset(rest)];
            }
            open.see(next);
            rest = after;
        }
    }
}

/// What the tokens of an edit so far have left open.
struct Open<'a> {
    last: Token<'a>,
    brackets: usize,
    lets: usize,
    is_proof: bool,
}

impl<'a> Open<'a> {
    fn see(&mut self, next: Token<'a>) {
        match &next.text[next.local_start..] {
            "(" | "[" | "{" => self.brackets += 1,
            ")" | "]" | "}" => self.brackets = self.brackets.saturating_sub(1),
            "let" if self.last.text != "collapse" => self.lets += 1,
            "in" => self.lets = self.lets.saturating_sub(1),
            "Proof" => self.is_proof = true,
            "Qed" | "Defined" | "Admitted" => (self.is_proof, self.brackets) = (false, 0),
            _ => {}
        }
        self.last = next;
    }

    fn is_complete(&self) -> bool {
        self.last.text == "." && self.brackets == 0
    }

    fn needs_more(&self) -> bool {
        self.brackets > 0 || matches!(self.last.text, "," | "=" | "=>" | ":=" | ":" | "->")
    }
}

/// The rest of this line, and the following lines that start further right than `column`.
fn indented_lines(input: &str, column: usize) -> &str {
    let mut lines = input.split('\n');
    let first = lines.next().unwrap_or(input);
    let filled = lines.filter(|line| !line.trim().is_empty());
    let last =
        filled.take_while(|line| line.len() - line.trim_start().len() > column).last().unwrap_or(first);
    &input[..input.offset(last) + last.len()]
}

fn comment_text(line: &str) -> Option<&str> {
    Some(line.trim().strip_prefix('#')?.trim_start_matches('#').trim())
}

/// Reads the lines between two edits: an empty one ends a reason, and a block of comments starts one.
fn update_reason(reason: &mut Option<String>, gap: &str, is_first: bool) {
    let Some((whole_lines, _)) = gap.rsplit_once('\n') else { return };
    let mut block = Vec::new();
    for line in whole_lines.split('\n').skip(usize::from(!is_first)) {
        match comment_text(line) {
            Some(text) => block.push(text),
            None => block.clear(),
        }
        *reason = None;
    }
    if !block.is_empty() {
        *reason = Some(block.join("\n").trim().to_owned());
    }
}
