//! Macro expansion. Arguments are put in as they are, and the result is scanned again.

use std::ops::Range;

use nom::bytes::complete::take_while1;
use nom::character::complete::{char, space0};
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::{Headers, Preprocessor};
use crate::Span;
use crate::text::Text;

const MAX_EXPANSION_DEPTH: usize = 100;

pub(super) const BUILT_IN: &[&str] = &["__LINE__", "__FILE__", "__COUNTER__"];

/// Stands for a comment in a definition: it ends a name and leaves no space.
pub(super) const JOINT: char = '\0';

pub(super) struct Macro {
    /// The number of parameters, if it has a list of them.
    arity: Option<usize>,
    body: Vec<Piece>,
    /// Those that influence its definition.
    pub headers: Headers,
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

/// An argument as it is put into a string. As in gcc, a quote that begins the argument does not count as opening one.
fn escaped(argument: &str) -> String {
    let (mut text, mut is_quoted, mut previous) = (String::new(), false, '\\');
    for character in argument.chars() {
        is_quoted ^= character == '"' && previous != '\\';
        if character == '"' || character == '\\' && is_quoted {
            text.push('\\');
        }
        text.push(character);
        previous = character;
    }
    text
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
        Some((name, Macro { arity: has_list.then_some(names.len()), body, headers: Headers::default() }))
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
                        && let Some(call) = self.replacement(&source[name.clone()], text, name.clone(), mode)
                    {
                        let start = name.start;
                        output.push_part(text, copied..start);
                        position = self.rescan(text, name, call, mode, depth, output);
                        copied = position;
                        if depth == 0 && mode == Mode::Code {
                            self.influences.add(
                                text.span(start..position),
                                std::mem::take(&mut self.consulted),
                                false,
                            );
                        }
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

    /// Expands what the call at `name` stands for, and returns where the call ends. If the result ends in the name
    /// of a macro with parameters, that takes the arguments which follow.
    fn rescan(
        &mut self,
        text: &Text,
        name: Range<usize>,
        (mut replacement, mut end): (Text, usize),
        mode: Mode,
        depth: usize,
        output: &mut Text,
    ) -> usize {
        loop {
            let (span, start) = (text.span(name.start..end), output.as_str().len());
            if depth == MAX_EXPANSION_DEPTH {
                let message = format!(
                    "the expansion of the macro `{}` exceeds the depth limit of {MAX_EXPANSION_DEPTH}",
                    &text.as_str()[name.clone()]
                );
                self.stop(span, message, "a macro may not use itself, directly or through others");
            } else if self.grow(replacement.as_str().len(), span) {
                self.expand(&replacement, 0, mode, depth + 1, output);
            }
            let result = output.as_str()[start..].trim_end();
            let before = result.trim_end_matches(|c| u8::try_from(c).is_ok_and(is_identifier_byte));
            let (last, offset) = (result[before.len()..].to_owned(), start + before.len());
            let is_callable = self.macros.get(&last).is_some_and(|called| called.arity.is_some()) && {
                let mut quotes = Quotes::default();
                before.bytes().for_each(|byte| quotes.see(byte));
                !quotes.is_open()
            };
            let Some(call) =
                is_callable.then(|| self.replacement(&last, text, name.start..end, mode)).flatten()
            else {
                return end;
            };
            output.truncate(offset);
            (replacement, end) = call;
        }
    }

    fn comment_end(&mut self, text: &Text, start: usize) -> usize {
        text.as_str()[start + 2..].find("*/").map(|length| start + length + 4).unwrap_or_else(|| {
            let hint = "with CPP on, `/*` opens a C comment, even inside a Haskell comment";
            self.error(text.span(start..start + 2), "this C comment never ends", hint);
            text.as_str().len()
        })
    }

    /// If `word`, which stands at `name`, calls a macro: what the call stands for, and where it ends.
    fn replacement(
        &mut self,
        word: &str,
        text: &Text,
        name: Range<usize>,
        mode: Mode,
    ) -> Option<(Text, usize)> {
        let source = text.as_str();
        let mut result = Text::default();
        if let Some((value, end)) = self.built_in(word, text, name.clone(), mode) {
            result.push_generated(&value, text.span(name.start..end));
            return Some((result, end));
        }
        if mode == Mode::Condition && !self.is_defined(word) {
            return None;
        }
        let called = self.macros.get(word).filter(|_| !self.stopped)?.clone();
        let after = source[name.end..].trim_start();
        let (arguments, end) = match called.arity {
            None => (Vec::new(), name.end),
            Some(_) if !after.starts_with('(') => return None,
            Some(arity) => self.arguments(word, text, name.clone(), source.len() - after.len() + 1, arity)?,
        };
        let span = text.span(name.start..end);
        self.consulted |= called.headers;
        let mut is_in_string = false;
        for piece in &called.body {
            match piece {
                Piece::Text(part) => {
                    is_in_string ^= part.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
                    result.push_generated(part, span);
                }
                Piece::Parameter(index) => {
                    let argument = &arguments[*index];
                    if !self.grow(argument.as_str().len(), span) {
                        break;
                    }
                    match is_in_string {
                        true => result.push_generated(&escaped(argument.as_str()), span),
                        false => result.push_part(argument, 0..argument.as_str().len()),
                    }
                }
            }
        }
        Some((result, end))
    }

    fn built_in(
        &mut self,
        word: &str,
        text: &Text,
        name: Range<usize>,
        mode: Mode,
    ) -> Option<(String, usize)> {
        let source = text.as_str();
        let location = || {
            let span = text.span(name.clone());
            self.sources.locate_as_marked(
                span,
                self.options.short_name.unwrap_or(&self.sources.file(span.file)?.name),
            )
        };
        match word {
            "__LINE__" => Some((location()?.line.to_string(), name.end)),
            "__FILE__" => Some((format!("{:?}", location()?.file), name.end)),
            "__COUNTER__" => {
                self.counter += 1;
                Some(((self.counter - 1).to_string(), name.end))
            }
            "defined" if mode == Mode::Condition => {
                let after = source[name.end..].trim_start();
                let inner = after.strip_prefix('(').map(str::trim_start);
                let tested = identifier(inner.unwrap_or(after));
                let mut rest = &inner.unwrap_or(after)[tested.len()..];
                if inner.is_some() {
                    rest = rest.trim_start().strip_prefix(')')?;
                }
                Some((format!(" {} ", u8::from(self.is_defined(tested))), source.len() - rest.len()))
            }
            _ => None,
        }
    }

    /// The arguments that start at `start`, each on one line, and the end of the call.
    fn arguments(
        &mut self,
        word: &str,
        text: &Text,
        name: Range<usize>,
        start: usize,
        arity: usize,
    ) -> Option<(Vec<Text>, usize)> {
        let bytes = text.as_str().as_bytes();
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
