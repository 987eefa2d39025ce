//! Macro expansion. Arguments are put in as they are, and the result is scanned again.

use std::ops::Range;

use nom::bytes::complete::take_while1;
use nom::character::complete::{char, space0};
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::Preprocessor;
use crate::Span;
use crate::text::Text;

const MAX_EXPANSION_DEPTH: usize = 100;

/// Stands for a comment in a definition: it ends a name and leaves no space.
pub(super) const JOINT: char = '\0';

pub(super) struct Macro {
    /// The number of parameters, if it has a list of them.
    arity: Option<usize>,
    body: Vec<Piece>,
}

enum Piece {
    Text(String),
    Parameter(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Code,
    /// In `#if`, where `defined` is an operator.
    Condition,
    /// In a branch that is not taken, where only comments matter.
    Skipped,
}

/// Follows whether the scan is between quotes.
#[derive(Default)]
pub(super) struct Quotes {
    open: Option<u8>,
    escaped: bool,
}

impl Quotes {
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn see(&mut self, byte: u8) {
        if std::mem::take(&mut self.escaped) {
            return;
        }
        match byte {
            b'\\' => self.escaped = true,
            b'"' | b'\'' if self.open.is_none() => self.open = Some(byte),
            _ if self.open == Some(byte) => self.open = None,
            _ => {}
        }
    }
}

pub(super) fn is_identifier_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The C identifier at the start of `text`, which may be empty.
pub(super) fn identifier(text: &str) -> &str {
    let length = text.bytes().take_while(|&byte| is_identifier_byte(byte)).count();
    if text.starts_with(|first: char| first.is_ascii_digit()) { "" } else { &text[..length] }
}

fn parameters(input: &str) -> IResult<&str, Vec<&str>> {
    let name = delimited(space0, take_while1(|c: char| c.is_ascii_alphanumeric() || c == '_'), space0);
    delimited(char('('), separated_list0(char(','), name), (space0, char(')'))).parse(input)
}

impl Macro {
    pub fn parse(definition: &str) -> Option<(&str, Macro)> {
        let name = Some(identifier(definition)).filter(|name| !name.is_empty())?;
        let after = &definition[name.len()..];
        let has_list = after.starts_with('(');
        let (rest, names) = if has_list { parameters(after).ok()? } else { (after, Vec::new()) };
        let mut rest = rest.trim_matches(|c: char| c.is_whitespace() || c == JOINT);
        let mut body = Vec::new();
        while let Some(first) = rest.chars().next() {
            let length = match identifier(rest).len() {
                0 if first == JOINT => 1,
                0 => rest
                    .find(|c: char| c.is_ascii_alphabetic() || c == '_' || c == JOINT)
                    .unwrap_or(rest.len()),
                length => length,
            };
            let (word, after) = rest.split_at(length);
            match (names.iter().position(|name| *name == word), body.last_mut()) {
                (Some(index), _) => body.push(Piece::Parameter(index)),
                _ if first == JOINT => {}
                (None, Some(Piece::Text(text))) => text.push_str(word),
                (None, _) => body.push(Piece::Text(word.to_owned())),
            }
            rest = after;
        }
        Some((name, Macro { arity: has_list.then_some(names.len()), body }))
    }
}

impl Preprocessor<'_> {
    /// Expands from `start` to the next line that may be a directive, and returns where that is.
    pub(super) fn expand_lines(&mut self, text: &Text, start: usize, mode: Mode, output: &mut Text) -> usize {
        self.expand(text, start, mode, 0, output)
    }

    fn expand(&mut self, text: &Text, start: usize, mode: Mode, depth: usize, output: &mut Text) -> usize {
        let source = text.as_str();
        let bytes = source.as_bytes();
        let (mut copied, mut position) = (start, start);
        let mut quotes = Quotes::default();
        while let Some(&byte) = bytes.get(position) {
            match byte {
                b'\n' => {
                    quotes = Quotes::default();
                    position += 1;
                    if bytes.get(position) == Some(&b'#') {
                        break;
                    }
                }
                b'/' if !quotes.is_open() && bytes.get(position + 1) == Some(&b'*') => {
                    output.push_part(text, copied..position);
                    position = self.comment_end(text, position);
                    copied = position;
                }
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    quotes.see(byte);
                    let name = position..position + identifier(&source[position..]).len();
                    position = name.end;
                    if !quotes.is_open()
                        && mode != Mode::Skipped
                        && let Some((replacement, end)) = self.replacement(text, name.clone(), mode)
                    {
                        output.push_part(text, copied..name.start);
                        let span = text.span(name.start..end);
                        if depth == MAX_EXPANSION_DEPTH {
                            let message = format!(
                                "the expansion of the macro `{}` exceeds the depth limit of {MAX_EXPANSION_DEPTH}",
                                &source[name]
                            );
                            self.stop(
                                span,
                                message,
                                "a macro may not use itself, directly or through others",
                            );
                        } else if self.grow(replacement.as_str().len(), span) {
                            self.expand(&replacement, 0, mode, depth + 1, output);
                        }
                        (copied, position) = (end, end);
                    }
                }
                _ => {
                    quotes.see(byte);
                    position += 1;
                }
            }
            if mode != Mode::Condition && !quotes.escaped {
                position += self.stops.distance(&bytes[position..]);
            }
        }
        output.push_part(text, copied..position);
        position
    }

    fn comment_end(&mut self, text: &Text, start: usize) -> usize {
        text.as_str()[start + 2..].find("*/").map(|length| start + length + 4).unwrap_or_else(|| {
            let hint = "with CPP on, `/*` opens a C comment, even inside a Haskell comment";
            self.error(text.span(start..start + 2), "this C comment never ends", hint);
            text.as_str().len()
        })
    }

    /// If a macro is called at `name`: what the call stands for, and where it ends.
    fn replacement(&mut self, text: &Text, name: Range<usize>, mode: Mode) -> Option<(Text, usize)> {
        let source = text.as_str();
        let word = &source[name.clone()];
        let mut result = Text::default();
        if let Some((value, end)) = self.built_in(text, name.clone(), mode) {
            result.push_generated(&value, text.span(name.start..end));
            return Some((result, end));
        }
        let mut called = self.macros.get(word).filter(|_| !self.stopped)?.clone();
        let after = source[name.end..].trim_start();
        // Another name for a macro with parameters takes the arguments that follow it.
        if let (None, [Piece::Text(alias)], true) = (called.arity, &called.body[..], after.starts_with('('))
            && let Some(target) = self.macros.get(alias).filter(|target| target.arity.is_some())
        {
            called = target.clone();
        }
        let (arguments, end) = match called.arity {
            None => (Vec::new(), name.end),
            Some(_) if !after.starts_with('(') => return None,
            Some(arity) => self.arguments(text, name.clone(), source.len() - after.len() + 1, arity)?,
        };
        let span = text.span(name.start..end);
        for piece in &called.body {
            match piece {
                Piece::Text(part) => result.push_generated(part, span),
                Piece::Parameter(index) => {
                    let argument = &arguments[*index];
                    if !self.grow(argument.as_str().len(), span) {
                        break;
                    }
                    result.push_part(argument, 0..argument.as_str().len());
                }
            }
        }
        Some((result, end))
    }

    fn built_in(&self, text: &Text, name: Range<usize>, mode: Mode) -> Option<(String, usize)> {
        let source = text.as_str();
        let location = || self.sources.locate(text.span(name.clone()));
        match &source[name.clone()] {
            "__LINE__" => Some((location()?.line.to_string(), name.end)),
            "__FILE__" => {
                Some((format!("{:?}", self.options.short_name.unwrap_or(&location()?.file)), name.end))
            }
            "defined" if mode == Mode::Condition => {
                let after = source[name.end..].trim_start();
                let inner = after.strip_prefix('(').map(str::trim_start);
                let tested = identifier(inner.unwrap_or(after));
                let mut rest = &inner.unwrap_or(after)[tested.len()..];
                if inner.is_some() {
                    rest = rest.trim_start().strip_prefix(')')?;
                }
                Some((format!(" {} ", u8::from(self.macros.contains_key(tested))), source.len() - rest.len()))
            }
            _ => None,
        }
    }

    /// The arguments that start at `start`, each on one line, and the end of the call.
    fn arguments(
        &mut self,
        text: &Text,
        name: Range<usize>,
        start: usize,
        arity: usize,
    ) -> Option<(Vec<Text>, usize)> {
        let bytes = text.as_str().as_bytes();
        let word = &text.as_str()[name.clone()];
        let (mut arguments, mut current) = (Vec::new(), Text::default());
        let (mut copied, mut position, mut nesting) = (start, start, 0_usize);
        let mut quotes = Quotes::default();
        while let Some(&byte) = bytes.get(position) {
            let here = position;
            position += 1;
            match byte {
                b'\n' => {
                    current.push_part(text, copied..here);
                    current.push_generated(" ", text.span(here..position));
                    copied = position;
                }
                _ if quotes.is_open() => {}
                b'/' if bytes.get(position) == Some(&b'*') => {
                    current.push_part(text, copied..here);
                    position = self.comment_end(text, here);
                    copied = position;
                }
                b'(' => nesting += 1,
                b')' if nesting > 0 => nesting -= 1,
                b',' | b')' if nesting == 0 => {
                    current.push_part(text, copied..here);
                    arguments.push(std::mem::take(&mut current));
                    copied = position;
                    if byte == b')' {
                        return self.check_count(
                            word,
                            text.span(name.start..position),
                            arity,
                            arguments,
                            position,
                        );
                    }
                }
                _ => {}
            }
            quotes.see(byte);
        }
        let hint = "close them with `)`; to CPP, the prime in a name such as `x'` opens a quote";
        self.stop(text.span(name), format!("the arguments of the macro `{word}` never end"), hint);
        None
    }

    fn check_count(
        &mut self,
        name: &str,
        span: Span,
        arity: usize,
        arguments: Vec<Text>,
        end: usize,
    ) -> Option<(Vec<Text>, usize)> {
        let is_empty = matches!(&arguments[..], [only] if only.as_str().trim().is_empty());
        if arguments.len() == arity || (arity == 0 && is_empty) {
            return Some((arguments, end));
        }
        let plural = if arity == 1 { "" } else { "s" };
        let message =
            format!("the macro `{name}` takes {arity} argument{plural}, but has {}", arguments.len());
        self.error(span, message, "to CPP, every comma outside parentheses separates arguments");
        None
    }
}
