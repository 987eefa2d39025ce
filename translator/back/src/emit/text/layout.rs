//! Breaks code into lines.
//!
//! A piece of code stays on one line if it fits, as in Wadler's "A prettier printer". Lazy code nests a closure in the
//! last argument again and again, and would drift off the page if each argument got a line. So, as in rustfmt, the last
//! argument may begin on the line of its call:
//!
//! ```text
//! cons(head, lazy(move || match rest.kind() {
//!     Nil => nil(),
//!     _ => go(rest),
//! }))
//! ```

const WIDTH: usize = 120;
/// However deep a line is indented, it has so much room.
const LEAST_ROOM: usize = 50;
/// After arguments up to this width, a call is still easy to see.
const SHORT: usize = 48;
const INDENT: usize = 4;
/// The width of what never stands on one line.
const TOO_WIDE: usize = usize::MAX;

pub struct Doc {
    shape: Shape,
    /// On one line.
    width: usize,
    /// Up to the first place where it can break, if it has one.
    lead: Option<usize>,
    /// Up to the brace or the body of the closure that ends it, if one does.
    hug: Option<usize>,
}

enum Shape {
    Text(String),
    Row(Vec<Doc>),
    List(Vec<Doc>, Items),
    Lines(Vec<Doc>),
    Chain(Vec<Doc>),
    Body { inner: Box<Doc>, is_arm: bool, kind: BodyKind },
    Value(Box<Doc>),
    Brace,
    NewLine,
}

/// What a list holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Items {
    Arguments,
    Plain,
    /// Between braces. `rest` says that the last is `..`, which takes no comma.
    Fields {
        rest: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum BodyKind {
    Value,
    /// It gets braces unless it fits on the line.
    Braced,
    /// Inside braces it ends in a semicolon.
    Statement,
}

fn sum<'a>(docs: impl IntoIterator<Item = &'a Doc>, gap: usize) -> usize {
    docs.into_iter().fold(0, |sum, doc| sum.saturating_add(doc.width).saturating_add(gap))
}

impl<T: Into<String>> From<T> for Doc {
    fn from(text: T) -> Doc {
        let text = text.into();
        Doc { width: text.len(), lead: None, hug: None, shape: Shape::Text(text) }
    }
}

impl Doc {
    pub fn row(parts: Vec<Doc>) -> Doc {
        let up_to = |index: usize, more: Option<usize>| Some(sum(&parts[..index], 0).saturating_add(more?));
        let can_break = |part: &Doc| part.lead.is_some();
        let lead = parts.iter().position(can_break).and_then(|first| up_to(first, parts[first].lead));
        let hug = parts.iter().rposition(can_break).and_then(|last| up_to(last, parts[last].hug));
        Doc { width: sum(&parts, 0), lead, hug, shape: Shape::Row(parts) }
    }

    /// What stands between two brackets, with commas.
    pub fn list(items: Vec<Doc>, kind: Items) -> Doc {
        let Some((last, leading)) = items.split_last() else { return "".into() };
        let padding = if matches!(kind, Items::Fields { .. }) { 2 } else { 0 };
        let before = sum(leading, ", ".len());
        let hug = last.hug.filter(|_| kind == Items::Arguments).map(|hug| hug.saturating_add(before));
        let width = before.saturating_add(last.width).saturating_add(padding);
        Doc { width, lead: Some(0), hug, shape: Shape::List(items, kind) }
    }

    /// What stands between two braces, each part on a line of its own. Only a single one can join them on theirs.
    pub fn lines(lines: Vec<Doc>) -> Doc {
        let width = match &lines[..] {
            [] => return "".into(),
            [only] => only.width.saturating_add(2),
            _ => TOO_WIDE,
        };
        Doc { width, lead: Some(0), hug: Some(0), shape: Shape::Lines(lines) }
    }

    /// Like a list, with as many on a line as fit there.
    pub fn words(words: &[&str]) -> Doc {
        let mut lines: Vec<String> = Vec::new();
        for word in words {
            match lines.last_mut().filter(|line| line.len() + word.len() + ", ,".len() <= WIDTH - INDENT) {
                Some(line) => *line += &format!(", {word}"),
                None => lines.push(word.to_string()),
            }
        }
        Doc::list(lines.into_iter().map(Doc::from).collect(), Items::Plain)
    }

    /// Parts with spaces between them, or else each on a line that continues the first.
    pub fn chain(links: Vec<Doc>) -> Doc {
        let lead = links.first().map(|first| first.lead.unwrap_or(first.width));
        Doc { width: sum(&links, 1).saturating_sub(1), lead, hug: None, shape: Shape::Chain(links) }
    }

    /// That of a closure or an arm, after its space. It gets braces if it reads better so.
    pub fn body(inner: Doc, is_arm: bool, kind: BodyKind) -> Doc {
        let width = inner.width.saturating_add(1 + usize::from(is_arm));
        Doc {
            width,
            lead: Some(2),
            hug: Some(2),
            shape: Shape::Body { inner: Box::new(inner), is_arm, kind },
        }
    }

    /// What follows a `=`, after its space. It goes to the next line if it fits there, and not here.
    pub fn value(inner: Doc) -> Doc {
        let (width, lead) = (inner.width.saturating_add(1), Some(inner.lead.unwrap_or(0)));
        Doc { width, lead, hug: None, shape: Shape::Value(Box::new(inner)) }
    }

    /// A space and an opening brace. After a continued line it begins a new one.
    pub fn brace() -> Doc {
        Doc { width: 2, lead: None, hug: None, shape: Shape::Brace }
    }

    pub fn new_line() -> Doc {
        Doc { width: TOO_WIDE, lead: Some(0), hug: None, shape: Shape::NewLine }
    }

    /// It takes several lines if it is wider than that.
    pub fn within(self, limit: usize) -> Doc {
        Doc { width: if self.width > limit { TOO_WIDE } else { self.width }, ..self }
    }

    /// What stands before its brace counts as one piece.
    pub fn with_whole_head(self) -> Doc {
        Doc { lead: self.hug.or(self.lead), ..self }
    }

    fn is_closure(&self) -> bool {
        matches!(&self.shape, Shape::Row(parts) if matches!(parts.last(), Some(Doc { shape: Shape::Body { .. }, .. })))
    }

    pub fn render(&self) -> String {
        let mut page = Page::default();
        page.write(self, 0, 0);
        page.text + "\n"
    }
}

#[derive(Default)]
struct Page {
    text: String,
    /// Where the last line begins, and how far it is indented.
    start: usize,
    margin: usize,
}

fn limit(indent: usize) -> usize {
    WIDTH.max(indent + LEAST_ROOM)
}

fn fits_a_line(doc: &Doc, indent: usize) -> bool {
    doc.width < limit(indent) - indent
}

impl Page {
    fn fits(&self, width: usize) -> bool {
        width.saturating_add(self.text.len() - self.start) <= limit(self.margin)
    }

    fn new_line(&mut self, indent: usize) {
        if self.text.len() == self.start + self.margin {
            self.text.truncate(self.start);
        }
        self.text.push('\n');
        (self.start, self.margin) = (self.text.len(), indent);
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    /// `after` is the width of what must still fit on its last line.
    fn write(&mut self, doc: &Doc, indent: usize, after: usize) {
        match &doc.shape {
            Shape::Text(text) => self.text += text,
            Shape::NewLine => self.new_line(indent),
            Shape::Brace => self.brace(indent),
            Shape::Lines(lines) => self.indented(lines, |_| "", indent),
            Shape::Body { inner, is_arm, kind } => self.body(inner, *is_arm, *kind, indent, after),
            _ if self.fits(doc.width.saturating_add(after)) => self.flat(doc),
            Shape::Row(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let rest = &parts[index + 1..];
                    let next = rest.iter().enumerate().find_map(|(index, part)| Some((index, part.lead?)));
                    let (fixed, more) = next.unwrap_or((rest.len(), after));
                    self.write(part, indent, sum(&rest[..fixed], 0).saturating_add(more));
                }
            }
            Shape::Value(inner) if fits_a_line(inner, indent + INDENT) => {
                self.new_line(indent + INDENT);
                self.flat(inner);
            }
            Shape::Value(inner) => {
                self.text.push(' ');
                self.write(inner, indent, after);
            }
            Shape::List(items, kind) => self.list(items, *kind, indent, after),
            Shape::Chain(links) => {
                for (index, link) in links.iter().enumerate() {
                    if index > 0 {
                        self.new_line(indent + INDENT);
                    }
                    self.write(link, self.margin, if index + 1 == links.len() { after } else { 0 });
                }
            }
        }
    }

    fn brace(&mut self, indent: usize) {
        if self.margin > indent {
            self.new_line(indent);
        } else {
            self.text.push(' ');
        }
        self.text.push('{');
    }

    fn indented(&mut self, lines: &[Doc], ending: impl Fn(usize) -> &'static str, indent: usize) {
        for (index, line) in lines.iter().enumerate() {
            self.new_line(indent + INDENT);
            self.write(line, indent + INDENT, ending(index).len());
            self.text += ending(index);
        }
        self.new_line(indent);
    }

    fn list(&mut self, items: &[Doc], kind: Items, indent: usize, after: usize) {
        let together = sum(items, ", ".len()) <= limit(indent + INDENT) - indent - INDENT;
        if let (Items::Arguments, [leading @ .., last]) = (kind, items)
            && let Some(first_line) = last.hug.filter(|_| !leading.is_empty()).or(last.lead)
            && (last.hug.is_some() || sum(leading, 0) <= SHORT)
            && self.fits(sum(leading, ", ".len()).saturating_add(first_line))
            && !matches!(last.shape, Shape::Chain(_))
            && (last.is_closure() || !fits_a_line(last, indent + INDENT))
        {
            for item in leading {
                self.flat(item);
                self.text += ", ";
            }
            return self.write(last, indent, after);
        }
        let has_comma = |index| index + 1 < items.len() || kind != Items::Fields { rest: true };
        if !together {
            return self.indented(items, |index| if has_comma(index) { "," } else { "" }, indent);
        }
        self.new_line(indent + INDENT);
        for (index, item) in items.iter().enumerate() {
            self.text += if index > 0 { " " } else { "" };
            self.flat(item);
            self.text += if has_comma(index) { "," } else { "" };
        }
        self.new_line(indent);
    }

    fn body(&mut self, inner: &Doc, is_arm: bool, kind: BodyKind, indent: usize, after: usize) {
        let after = if is_arm { 1 } else { after };
        let begins_here = kind != BodyKind::Braced
            && self.margin == indent
            && !fits_a_line(inner, indent + INDENT)
            && self.fits(inner.lead.unwrap_or(TOO_WIDE).saturating_add(1));
        if begins_here || self.fits(inner.width.saturating_add(1 + after)) {
            self.text.push(' ');
            self.write(inner, indent, after);
            self.text += if is_arm { "," } else { "" };
        } else {
            self.brace(indent);
            let ending = if kind == BodyKind::Statement { ";" } else { "" };
            self.indented(std::slice::from_ref(inner), |_| ending, indent);
            self.text.push('}');
        }
    }

    fn flat(&mut self, doc: &Doc) {
        let (parts, gap, before, after) = match &doc.shape {
            Shape::Text(text) => return self.text += text,
            Shape::Brace => return self.text += " {",
            Shape::NewLine => unreachable!("it fits on no line"),
            Shape::Row(parts) => (&parts[..], "", "", ""),
            Shape::List(parts, Items::Fields { .. }) | Shape::Lines(parts) => (&parts[..], ", ", " ", " "),
            Shape::List(parts, _) => (&parts[..], ", ", "", ""),
            Shape::Chain(parts) => (&parts[..], " ", "", ""),
            Shape::Value(inner) => (std::slice::from_ref(&**inner), "", " ", ""),
            Shape::Body { inner, is_arm, .. } => {
                (std::slice::from_ref(&**inner), "", " ", if *is_arm { "," } else { "" })
            }
        };
        self.text += before;
        for (index, part) in parts.iter().enumerate() {
            self.text += if index > 0 { gap } else { "" };
            self.flat(part);
        }
        self.text += after;
    }
}
