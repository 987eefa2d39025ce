//! Words and parenthesized lists.

use std::fmt;

/// Far above real Core. The checks recurse as deep as a term nests.
const MAX_DEPTH: usize = 10_000;
const WIDTH: usize = 100;

#[derive(Clone, Debug)]
pub struct Tree {
    /// The byte at which it begins, if it was read from text.
    pub offset: usize,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Word(String),
    List(Vec<Tree>),
}

#[derive(Debug)]
pub struct SyntaxError {
    pub offset: usize,
    pub message: String,
}

impl SyntaxError {
    /// With the file's name, the place, and the line.
    pub fn render(&self, name: &str, text: &str) -> String {
        let start = text[..self.offset].rfind('\n').map_or(0, |index| index + 1);
        let (line, column) =
            (text[..start].matches('\n').count() + 1, text[start..self.offset].chars().count());
        let skipped = column.saturating_sub(WIDTH / 2);
        let source: String =
            text[start..].lines().next().unwrap_or_default().chars().skip(skipped).take(WIDTH).collect();
        format!(
            "{name}:{line}:{}: {}\n  {source}\n  {}^",
            column + 1,
            self.message,
            " ".repeat(column - skipped)
        )
    }
}

impl Tree {
    pub fn word(text: impl ToString) -> Tree {
        Tree { offset: 0, shape: Shape::Word(text.to_string()) }
    }

    pub fn list(items: impl IntoIterator<Item = Tree>) -> Tree {
        Tree { offset: 0, shape: Shape::List(items.into_iter().collect()) }
    }

    /// A list that begins with a keyword.
    pub fn form(keyword: &str, items: impl IntoIterator<Item = Tree>) -> Tree {
        Tree::list([Tree::word(keyword)].into_iter().chain(items))
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Result<T, SyntaxError> {
        Err(SyntaxError { offset: self.offset, message: message.into() })
    }

    pub fn parse_all(text: &str) -> Result<Vec<Tree>, SyntaxError> {
        let error = |offset, message: &str| Err(SyntaxError { offset, message: message.to_string() });
        let (mut items, mut open, mut offset) = (Vec::new(), Vec::new(), 0);
        while let Some(next) = text[offset..].chars().next() {
            let until = |is_end: fn(char) -> bool| text[offset..].find(is_end).unwrap_or(text.len() - offset);
            let mut length = next.len_utf8();
            match next {
                ';' => length = until(|each| each == '\n'),
                '(' if open.len() == MAX_DEPTH => {
                    return error(offset, "lists nest deeper than the limit of 10,000");
                }
                '(' => open.push((offset, std::mem::take(&mut items))),
                ')' => {
                    let Some((start, outer)) = open.pop() else {
                        return error(offset, "this `)` closes nothing");
                    };
                    let list = Shape::List(std::mem::replace(&mut items, outer));
                    items.push(Tree { offset: start, shape: list });
                }
                _ if next.is_whitespace() => {}
                _ => {
                    length = until(|each| each.is_whitespace() || "();".contains(each));
                    // Decoding leaves this for a stray byte, and two such names would become one.
                    if text[offset..offset + length].contains(char::REPLACEMENT_CHARACTER) {
                        return error(offset, "this text is not valid UTF-8; save the file as UTF-8");
                    }
                    items
                        .push(Tree { offset, shape: Shape::Word(text[offset..offset + length].to_string()) });
                }
            }
            offset += length;
        }
        open.pop().map_or(Ok(items), |(start, _)| error(start, "this `(` is never closed"))
    }

    /// What is left of `room` after it, if it fits on a line.
    fn room_after(&self, room: usize) -> Option<usize> {
        match &self.shape {
            Shape::Word(word) => room.checked_sub(word.len()),
            Shape::List(items) => items
                .iter()
                .try_fold(room.checked_sub(1)?, |room, item| item.room_after(room)?.checked_sub(1)),
        }
    }

    /// On as many lines as it needs.
    pub fn pretty(&self) -> String {
        let mut text = String::new();
        self.lay_out(0, &mut text);
        text
    }

    fn lay_out(&self, indent: usize, text: &mut String) {
        let Shape::List(items) = &self.shape else { return *text += &self.to_string() };
        let room = WIDTH.saturating_sub(indent).max(WIDTH / 3);
        if self.room_after(room).is_some() {
            return *text += &self.to_string();
        }
        // Short leading items share the first line, as a keyword and its binders do.
        let mut left = Some(room / 2);
        let fits = |item: &&Tree| {
            left = left.and_then(|left| item.room_after(left));
            left.is_some()
        };
        let leading = items[..items.len() - 1].iter().take_while(fits).count();
        text.push('(');
        for (index, item) in items.iter().enumerate() {
            match index {
                0 => {}
                _ if index < leading => text.push(' '),
                _ => *text += &format!("\n{}", " ".repeat(indent + 2)),
            }
            item.lay_out(indent + if index == 0 { 1 } else { 2 }, text);
        }
        text.push(')');
    }
}

/// On one line.
impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.shape {
            Shape::Word(word) => formatter.write_str(word),
            Shape::List(items) => {
                formatter.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    formatter.write_str(if index == 0 { "" } else { " " })?;
                    item.fmt(formatter)?;
                }
                formatter.write_str(")")
            }
        }
    }
}
