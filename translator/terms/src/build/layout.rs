//! Breaks a long text into lines where GHC's pretty printer does.
//!
//! A line holds at most 67 characters after its indentation, and 100 in all. An item goes on the current line
//! if it fits whole, together with what follows it up to the next place that could break.

const WIDTH: usize = 100;
const RIBBON: usize = 67;

pub enum Doc {
    Text(String),
    Row(Vec<Doc>),
    /// As many on each line as fit.
    Fill(Vec<Doc>),
    /// All on one line, or one on each.
    Stack(Vec<Doc>),
}

impl<T: Into<String>> From<T> for Doc {
    fn from(text: T) -> Doc {
        Doc::Text(text.into())
    }
}

impl Doc {
    /// The text of a document that begins in this column of a line.
    pub fn render(&self, column: usize) -> String {
        let mut page = Page { text: String::new(), column, indent: 0 };
        page.write(self, 0);
        page.text
    }

    fn flat(&self) -> String {
        match self {
            Doc::Text(text) => text.clone(),
            Doc::Row(parts) => parts.iter().map(Doc::flat).collect(),
            Doc::Fill(items) | Doc::Stack(items) => items.iter().map(Doc::flat).collect::<Vec<_>>().join(" "),
        }
    }

    /// The width up to the first place that could break. `after` is the same for what follows.
    fn unbroken(&self, after: usize) -> usize {
        match self {
            Doc::Text(text) => text.chars().count() + after,
            Doc::Row(parts) => parts.iter().rfold(after, |after, part| part.unbroken(after)),
            Doc::Fill(items) | Doc::Stack(items) => {
                items.first().map_or(after, |first| first.unbroken(if items.len() == 1 { after } else { 0 }))
            }
        }
    }
}

struct Page {
    text: String,
    column: usize,
    indent: usize,
}

impl Page {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }

    fn write(&mut self, doc: &Doc, after: usize) {
        match doc {
            Doc::Text(text) => self.put(text),
            Doc::Row(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    self.write(part, parts[index + 1..].iter().rfold(after, |after, it| it.unbroken(after)));
                }
            }
            Doc::Fill(items) => self.items(items, after, false),
            Doc::Stack(items) => self.items(items, after, true),
        }
    }

    fn items(&mut self, items: &[Doc], after: usize, is_stack: bool) {
        let (margin, mut index) = (self.column, 0);
        let after_item = |index: usize| if index + 1 == items.len() { after } else { 0 };
        while let Some(item) = items.get(index) {
            if index > 0 {
                self.text += &format!("\n{}", " ".repeat(margin));
                (self.column, self.indent) = (margin, margin);
            }
            let start = self.text.len();
            self.write(item, after_item(index));
            let may_join = !self.text[start..].contains('\n') && (!is_stack || index == 0);
            index += 1;
            while may_join && index < items.len() {
                let end = if is_stack { items.len() } else { index + 1 };
                let more: String = items[index..end].iter().map(|it| format!(" {}", it.flat())).collect();
                if self.column + more.chars().count() + after_item(end - 1) > WIDTH.min(self.indent + RIBBON)
                {
                    break;
                }
                self.put(&more);
                index = end;
            }
        }
    }
}
