//! The shape that all of Cabal's files share: fields and sections, nested by indentation or by braces.
//!
//! ```text
//! library                          library {
//!   exposed-modules: A               exposed-modules: A B
//!                    B               if flag(x) { cpp-options: -DX }
//!   if flag(x)                     }
//!     cpp-options: -DX
//! ```
//!
//! A field that begins a line takes the rest of it, braces too, and the lines that are indented further. One that
//! follows a brace ends at the next brace or line.

use crate::{Error, MAX_DEPTH, Place, Result};

#[derive(Clone, Debug)]
pub struct Entry {
    /// In lower case.
    pub name: String,
    /// The value of a field on one line, or the arguments of a section.
    pub text: String,
    /// The value of a field, or the head of a section.
    pub place: Place,
    /// Absent for a field.
    pub children: Option<Vec<Entry>>,
}

impl Entry {
    pub fn is_field(&self, name: &str) -> bool {
        self.children.is_none() && self.name == name
    }
}

pub fn parse(text: &str) -> Result<Vec<Entry>> {
    let mut reader = Reader { text, at: 0 };
    let entries = reader.entries(None, 0)?;
    match reader.rest() {
        "" => Ok(entries),
        _ => Err(reader.error("this brace closes nothing")),
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn error(&self, cause: &str) -> Error {
        Error::new(cause, &(self.at..self.at + self.rest().find('\n').unwrap_or(self.rest().len())))
    }

    fn take_until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        let taken = &self.rest()[..self.rest().find(stop).unwrap_or(self.rest().len())];
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, next: char) -> bool {
        let is_next = self.rest().starts_with(next);
        self.at += usize::from(is_next);
        is_next
    }

    fn skip_blanks_and_comments(&mut self) {
        self.take_until(|next| !next.is_whitespace());
        while self.rest().starts_with("--") {
            self.take_until(|next| next == '\n');
            self.take_until(|next| !next.is_whitespace());
        }
    }

    /// Absent unless only blanks come before on this line.
    fn indentation(&self) -> Option<usize> {
        let before = self.text[..self.at].chars().rev();
        before
            .take_while(|each| *each != '\n')
            .try_fold(0, |count, each| each.is_whitespace().then_some(count + 1))
    }

    fn entries(&mut self, parent: Option<usize>, depth: usize) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        loop {
            self.skip_blanks_and_comments();
            let indentation = self.indentation();
            if self.rest().is_empty()
                || self.rest().starts_with('}')
                || indentation.is_some() && indentation <= parent
            {
                return Ok(entries);
            }
            if depth > MAX_DEPTH {
                return Err(self.error("these sections nest too deeply"));
            }
            entries.push(self.entry(indentation, depth)?);
        }
    }

    fn entry(&mut self, indentation: Option<usize>, depth: usize) -> Result<Entry> {
        let start = self.at;
        let name = self.take_until(|next| !next.is_alphanumeric() && !"-_.".contains(next)).to_lowercase();
        if name.is_empty() {
            return Err(self.error("expected a field or a section"));
        }
        self.take_until(|next| next == '\n' || !next.is_whitespace());
        if self.eat(':') {
            let (text, place) = self.value(indentation)?;
            return Ok(Entry { name, text, place, children: None });
        }
        let line = self.rest().split(['\n', '{', '}']).next().unwrap_or_default();
        let arguments = &line[..comment_start(line)];
        self.at += arguments.len();
        let place = start..start + self.text[start..self.at].trim_end().len();
        self.skip_blanks_and_comments();
        let children = match self.eat('{') {
            true => self.entries(None, depth + 1).and_then(|children| self.close(children, &place))?,
            // As in `} else`, it is indented like the line that it stands on.
            false => {
                let line = self.text[..start].rsplit('\n').next().unwrap_or_default();
                self.entries(Some(line.chars().take_while(|each| each.is_whitespace()).count()), depth + 1)?
            }
        };
        Ok(Entry { name, text: arguments.trim().to_string(), place, children: Some(children) })
    }

    fn close<T>(&mut self, inside: T, opener: &Place) -> Result<T> {
        if self.eat('}') {
            Ok(inside)
        } else {
            Err(Error::new("the brace after this is never closed", opener))
        }
    }

    fn value(&mut self, indentation: Option<usize>) -> Result<(String, Place)> {
        let after_colon = self.at;
        self.take_until(|next| !next.is_whitespace());
        let is_braced = self.eat('{');
        if !is_braced {
            self.at = after_colon;
        }
        self.take_until(|next| next == '\n' || !next.is_whitespace());
        let stop = |next| next == '\n' || (is_braced || indentation.is_none()) && next == '}';
        let start = self.at;
        let mut lines = vec![self.take_until(stop).trim_end()];
        let mut place = start..start + lines[0].len();
        loop {
            self.skip_blanks_and_comments();
            let goes_on = match is_braced {
                true => !self.rest().starts_with('}'),
                false => indentation.is_some() && self.indentation() > indentation,
            };
            if self.rest().is_empty() || !goes_on {
                break;
            }
            let (start, line) = (self.at, self.take_until(stop).trim_end());
            place = if place.is_empty() { start } else { place.start }..start + line.len();
            lines.push(line);
        }
        let value = (lines.join(" ").trim().to_string(), place);
        if is_braced { self.close(value, &(after_colon - 1..after_colon)) } else { Ok(value) }
    }
}

/// Two hyphens inside a name begin none.
fn comment_start(line: &str) -> usize {
    let mut starts = line.match_indices("--").map(|(index, _)| index);
    starts
        .find(|index| !line[..*index].ends_with(|last: char| last.is_alphanumeric() || "-_".contains(last)))
        .unwrap_or(line.len())
}

/// The items of a list. White space parts them, and commas if `by_commas`, except inside quotes.
pub fn words(value: &str, by_commas: bool) -> Vec<String> {
    let (mut words, mut word, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut characters = value.chars();
    while let Some(next) = characters.next() {
        match next {
            // Only a quote at the start of a word begins a string.
            '"' if is_quoted || word.is_empty() => is_quoted = !is_quoted,
            '\\' if is_quoted => word.extend(characters.next()),
            _ if !is_quoted && (next.is_whitespace() || by_commas && next == ',') => {
                words.push(std::mem::take(&mut word))
            }
            _ => word.push(next),
        }
    }
    words.into_iter().chain([word]).filter(|word| !word.is_empty()).collect()
}

/// The parts between the separators that are outside all brackets.
pub fn split_outside<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (index, next) in text.char_indices() {
        depth += i32::from("({".contains(next)) - i32::from(")}".contains(next));
        if depth == 0 && index >= start && text[index..].starts_with(separator) {
            parts.push(text[start..index].trim());
            start = index + separator.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}
