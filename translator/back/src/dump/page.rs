//! What both kinds of dump share: the choice of definitions, names, and the breaking of lines.

use std::hash::Hash;

use hs_to_rust_ir::Origin;
use rustc_hash::FxHashMap;

/// A piece longer than this gets lines of its own. Indentation does not count.
const WIDTH: usize = 80;

/// Modules and qualified definitions. None stands for all.
#[derive(Clone, Copy)]
pub struct Selection<'a>(pub &'a [String]);

impl Selection<'_> {
    pub fn has(self, origin: &Origin) -> bool {
        let qualified = format!("{}.{}", origin.module, origin.name);
        self.0.is_empty() || self.0.iter().any(|name| *name == origin.module || *name == qualified)
    }
}

/// Each under a line that says where it comes from, in the order of the source.
pub fn definitions(mut all: Vec<(&Origin, String)>) -> String {
    all.sort_by_key(|(origin, _)| (&origin.module, &origin.location));
    let titled = all.into_iter().map(|(Origin { module, name, location, .. }, text)| {
        format!("-- {module}.{name} ({}:{})\n{text}\n", location.file, location.line)
    });
    Vec::from_iter(titled).join("\n")
}

/// Tells apart the variables of one definition that the source gave the same name, or none.
pub struct Distinct<Id> {
    names: FxHashMap<Id, String>,
    counts: FxHashMap<String, usize>,
}

impl<Id: Hash + Eq> Distinct<Id> {
    pub fn new() -> Self {
        Distinct { names: FxHashMap::default(), counts: FxHashMap::default() }
    }

    /// `x`, then `x#2`. The nameless are `#1`, `#2`, ...
    pub fn name(&mut self, id: Id, wanted: &str) -> String {
        let number =
            || match self.counts.entry(wanted.to_string()).and_modify(|count| *count += 1).or_insert(1) {
                1 if !wanted.is_empty() => prefix(wanted),
                count => format!("{}#{count}", prefix(wanted)),
            };
        self.names.entry(id).or_insert_with(number).clone()
    }
}

/// An operator in parentheses.
pub fn prefix(name: &str) -> String {
    let is_operator = name.starts_with(|first: char| !first.is_alphanumeric() && !"_([".contains(first));
    if is_operator { format!("({name})") } else { name.to_string() }
}

fn fits(text: &str) -> bool {
    text.len() <= WIDTH && !text.contains('\n')
}

pub fn indent(text: &str) -> String {
    format!("  {}", text.replace('\n', "\n  "))
}

/// The body after the head, or else below it.
pub fn hang(head: &str, body: &str) -> String {
    Some(format!("{head} {body}")).filter(|line| fits(line)).unwrap_or_else(|| below(head, body))
}

pub fn below(head: &str, body: &str) -> String {
    format!("{head}\n{}", indent(body))
}

/// With commas between them, on one line or each on its own.
pub fn listed(open: &str, items: &[String], close: &str) -> String {
    let line = format!("{open}{}{close}", items.join(", "));
    if fits(&line) || items.is_empty() { line } else { below(open, &items.join(",\n")) + close }
}

/// With spaces between them, on one line or each on its own.
pub fn spaced(head: &str, items: &[String]) -> String {
    let line = items.iter().fold(head.to_string(), |line, item| line + " " + item);
    if fits(&line) || items.is_empty() { line } else { below(head, &items.join("\n")) }
}

pub fn character_text(code: u32) -> String {
    char::from_u32(code).map_or_else(|| format!("'\\{code}'"), |character| format!("{character:?}"))
}
