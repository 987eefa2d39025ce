//! Tightens prettyplease's layout of functions.
//!
//! prettyplease gives each argument of a long call a line and a level of indentation. Lazy code nests a
//! closure in the last argument again and again, and so drifts off the page. Here, as in rustfmt, the last
//! argument may begin on the call's own line. Only white space, trailing commas and needless braces change.

use std::iter::Peekable;

const WIDTH: usize = 100;
const INDENT: usize = 4;
/// Type arguments and the variables of a pattern stay on one line up to this length.
const UNBROKEN: usize = 60;

/// A line, with the bracketed lines that it opens: `text group text group ... text`.
#[derive(Default)]
struct Node {
    /// How much further it is indented than its neighbours, as a continuation line is.
    offset: usize,
    /// Each text ends in the bracket that opens its group.
    groups: Vec<(String, Vec<Node>)>,
    end: String,
}

pub fn tighten(text: &str) -> String {
    let mut page = Page { text: String::with_capacity(text.len()) };
    page.lines(&parse(&mut text.lines().peekable()), 0);
    page.text.split_off(1) + "\n"
}

fn indent_of(line: &str) -> usize {
    line.len() - line.trim_ascii_start().len()
}

pub fn begins_function(line: &str) -> bool {
    ["fn ", "pub fn ", "pub(crate) fn ", "unsafe fn ", "pub unsafe fn "]
        .iter()
        .any(|start| line.starts_with(start))
}

fn is_comment(line: &str) -> bool {
    line.starts_with("//")
}

fn parse<'a>(lines: &mut Peekable<impl Iterator<Item = &'a str>>) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    let margin = lines.peek().map_or(0, |line| indent_of(line));
    // A continuation line may begin with the operator `>`, but it is indented further.
    let closes =
        |line: &&str| indent_of(line) < margin && line.trim_ascii_start().starts_with([')', ']', '}', '>']);
    while let Some(line) = lines.next_if(|line| !closes(line)) {
        let mut node = Node {
            offset: indent_of(line).saturating_sub(margin),
            end: line.trim_ascii().to_string(),
            groups: Vec::new(),
        };
        while node.end.ends_with(['(', '[', '{', '<']) && !is_comment(&node.end) {
            let children = parse(lines);
            let closing = lines.next().unwrap_or_default().trim_ascii().to_string();
            // A long line reads better than a type or a pattern in pieces.
            let is_tight = node.end.ends_with('<')
                || [") if ", ") =>", ")|", "), "].iter().any(|end| closing.starts_with(end))
                    && is_pattern(&children);
            match flat_group(&node.end, &children, UNBROKEN).filter(|_| is_tight) {
                Some(flat) => node.end += &(flat + &closing),
                None => node.groups.push((std::mem::replace(&mut node.end, closing), children)),
            }
        }
        match nodes.last_mut().and_then(|last| Some((last.separator_before(&node)?, last))) {
            Some((separator, last)) => last.append(separator, node),
            None => nodes.push(node),
        }
    }
    nodes
}

impl Node {
    fn start(&self) -> &str {
        self.groups.first().map_or(&self.end, |(text, _)| text)
    }

    /// What joins the two, if `next` only continues this one.
    fn separator_before(&self, next: &Node) -> Option<&'static str> {
        let start = next.start();
        let in_parameters = (self.start().starts_with('|') && !self.start().starts_with("| ")
            || self.start().starts_with("move |"))
            && self
                .groups
                .iter()
                .map(|(text, _)| text)
                .chain([&self.end])
                .map(|text| text.matches('|').count())
                .sum::<usize>()
                == 1;
        match () {
            _ if is_comment(&self.end) || is_comment(start) => None,
            _ if start.starts_with('.') && !start.starts_with("..")
                || self.end == "|"
                || self.end == "move |" =>
            {
                Some("")
            }
            _ if in_parameters
                || self.end.ends_with('|')
                || start == "{" && !self.end.ends_with([',', ';']) && self.end != "}" =>
            {
                Some(" ")
            }
            _ => None,
        }
    }

    fn append(&mut self, separator: &str, mut next: Node) {
        let start = next.groups.first_mut().map_or(&mut next.end, |(text, _)| text);
        *start = format!("{}{separator}{start}", self.end);
        self.groups.extend(next.groups);
        self.end = next.end;
    }

    /// On one line, if it can be and is no longer than `room`.
    fn flat(&self, room: usize) -> Option<String> {
        let mut line = String::new();
        for (text, children) in &self.groups {
            line += text;
            line += &flat_group(text, children, room.checked_sub(line.len())?)?;
        }
        Some(line + &self.end).filter(|line| line.len() <= room)
    }
}

fn is_list(children: &[Node]) -> bool {
    children.iter().all(|child| {
        child.offset == 0 && (child.end.ends_with(',') || child.end == "..") && !is_comment(child.start())
    })
}

fn is_pattern(children: &[Node]) -> bool {
    children.iter().all(|child| child.groups.is_empty() && !child.end.contains(['(', ' ']))
}

/// Whether a statement that begins so needs no semicolon to have the type `()`.
fn gives_unit(start: &str) -> bool {
    let is_target = |text: &str| text.chars().all(|each| each.is_alphanumeric() || "_(), ".contains(each));
    let is_assignment = start.split_once(" = ").is_some_and(|(target, _)| is_target(target));
    let first_word = start.split([' ', ';']).next().unwrap_or_default();
    ["return", "break", "continue"].contains(&first_word) || is_assignment && first_word != "let"
}

/// `Kind::Variant {`, as opposed to a block.
fn opens_fields(text: &str) -> bool {
    let path = text.strip_suffix(" {").and_then(|text| text.rsplit([' ', '(']).next());
    path.and_then(|path| path.rsplit_once("::")).is_some_and(|(_, last)| last.starts_with(char::is_uppercase))
}

fn flat_group(opening: &str, children: &[Node], room: usize) -> Option<String> {
    let padding = if opens_fields(opening) { " " } else { "" };
    if opening.ends_with('{') && padding.is_empty() || !is_list(children) {
        return None;
    }
    let mut items = String::new();
    for child in children {
        items += &child.flat(room.checked_sub(items.len())? + 1)?;
        items.push(' ');
    }
    Some(format!("{padding}{}{padding}", items.trim_end_matches([',', ' '])))
}

/// If the last argument can begin on the call's line: the text of the others, and that argument.
fn hug(arguments: &[Node], room: usize, indent: usize) -> Option<(String, &Node)> {
    let (last, leading) = arguments.split_last().filter(|_| is_list(arguments))?;
    let (opening, inner) =
        last.groups.first().filter(|_| last.flat(WIDTH.saturating_sub(indent + INDENT)).is_none())?;
    let room = room.checked_sub(opening.len() + ", ".len())?;
    let text = flat_group("(", leading, room)?;
    // After other arguments, a call that then has to list its own below would only be harder to see.
    let reads_well = leading.is_empty()
        || opening.contains(['|', '{'])
        || hug(inner, room - text.len().min(room), indent).is_some();
    reads_well.then(|| (if leading.is_empty() { text } else { text + ", " }, last))
}

struct Page {
    text: String,
}

impl Page {
    fn room(&self) -> usize {
        WIDTH.saturating_sub(self.text.len() - self.text.rfind('\n').map_or(0, |index| index + 1))
    }

    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    fn lines(&mut self, nodes: &[Node], indent: usize) {
        for node in nodes {
            self.new_line(indent + node.offset);
            self.node(node, indent + node.offset, 0);
        }
    }

    /// `after` is the length of what must still fit on the node's last line.
    fn node(&mut self, node: &Node, indent: usize, after: usize) {
        for (index, (text, children)) in node.groups.iter().enumerate() {
            let next = node.groups.get(index + 1).map(|(text, _)| text);
            if next.is_none() && node.end == "}" && self.arm_without_braces(text, children, indent) {
                return;
            }
            self.text += text;
            self.group(text, children, indent, next.map_or(node.end.len() + after, String::len));
        }
        self.text += &node.end;
    }

    fn group(&mut self, opening: &str, children: &[Node], indent: usize, after: usize) {
        if let Some(flat) = flat_group(opening, children, self.room().saturating_sub(after)) {
            return self.text += &flat;
        }
        let is_call = opening.ends_with('(') && !begins_function(opening);
        if let Some((leading, last)) = hug(children, self.room(), indent).filter(|_| is_call) {
            self.text += &leading;
            self.node(last, indent, after);
            self.text.pop();
            return;
        }
        self.lines(children, indent + INDENT);
        self.new_line(indent);
    }

    /// Writes `pattern => { expression }` as `pattern => expression,` if its first line fits.
    fn arm_without_braces(&mut self, text: &str, children: &[Node], indent: usize) -> bool {
        let (Some(pattern), [only]) = (text.strip_suffix("=> {"), children) else { return false };
        let room = self.room().saturating_sub(pattern.len() + "=> ,".len());
        let fits_below = only.flat(WIDTH.saturating_sub(indent + INDENT)).is_some();
        if only.start().starts_with("if ")
            || only.end.ends_with(';') && !gives_unit(only.start())
            || only.flat(room).is_none() && (fits_below || only.start().len() > room)
        {
            return false;
        }
        self.text += pattern;
        self.text += "=> ";
        self.node(only, indent, 1);
        if self.text.ends_with(';') {
            self.text.pop();
        }
        self.text.push(',');
        true
    }
}

#[cfg(test)]
mod tests {
    use super::tighten;

    #[test]
    fn the_last_argument_begins_on_the_line_of_its_call() {
        let source = "fn f() -> T { match xs.kind() { Kind::Cons(head, tail) => bind(first_of_two_long_arguments(head), \
                      closure((head, tail), |(head, tail), next: Int| { let sum = add(head, next); f(sum, tail, \"(\") })), \
                      _ => match n.get() { 0 => a, _ => b } } }";
        let expected = "\
fn f() -> T {
    match xs.kind() {
        Kind::Cons(head, tail) => bind(
            first_of_two_long_arguments(head),
            closure((head, tail), |(head, tail), next: Int| {
                let sum = add(head, next);
                f(sum, tail, \"(\")
            }),
        ),
        _ => match n.get() {
            0 => a,
            _ => b,
        },
    }
}
";
        assert_eq!(tighten(&prettyplease::unparse(&syn::parse_file(source).unwrap())), expected);
    }
}
