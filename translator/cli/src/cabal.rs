//! The library of a `.cabal` file, as Cabal would configure it for GHC 9.0.2 on x86-64 Linux.

use std::collections::BTreeMap;
use std::ops::Range;

/// The fields of the library, with conditionals and `common` stanzas resolved.
#[derive(Debug, Default)]
pub struct Cabal {
    pub name: String,
    pub version: Vec<u32>,
    fields: BTreeMap<String, Vec<String>>,
}

/// A cause, and where in the file it lies.
pub type Error = (String, Range<usize>);

/// A line and the lines that are indented under it.
struct Entry<'a> {
    head: &'a str,
    offset: usize,
    children: Vec<Entry<'a>>,
}

/// Far above real files; it keeps recursion shallow.
const MAX_DEPTH: usize = 100;
const COMPILER_VERSION: [u32; 3] = [9, 0, 2];

impl Cabal {
    pub fn parse(text: &str) -> Result<Cabal, Error> {
        let lines =
            text.lines().filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with("--"));
        let entries = entries(text, &mut lines.peekable(), None, 0);
        let top = |name: &str| {
            entries.iter().filter_map(Entry::field).find(|(key, _)| key == name).map(|(_, value)| value)
        };
        let missing = |what: &str| (format!("this package has no {what}"), 0..0);
        let mut cabal = Cabal {
            name: top("name").ok_or_else(|| missing("`name`"))?,
            version: version(&top("version").unwrap_or_default()),
            fields: BTreeMap::new(),
        };
        let library = entries.iter().find(|entry| entry.head.eq_ignore_ascii_case("library"));
        cabal.add(&library.ok_or_else(|| missing("`library`"))?.children, &entries, 0)?;
        Ok(cabal)
    }

    /// The items of a field whose value is a list.
    pub fn words(&self, field: &str) -> impl Iterator<Item = &str> {
        let values = self.fields.get(field).into_iter().flatten();
        values.flat_map(|value| items(value)).filter(|word| !word.is_empty())
    }

    pub fn dependencies(&self) -> impl Iterator<Item = &str> {
        let constraints =
            self.fields.get("build-depends").into_iter().flatten().flat_map(|value| value.split(','));
        constraints
            .filter_map(|each| each.trim().split(|next: char| !next.is_alphanumeric() && next != '-').next())
    }

    fn add(&mut self, entries: &[Entry], file: &[Entry], depth: usize) -> Result<(), Error> {
        let mut taken = false;
        for entry in entries {
            let error = |cause: &str| (cause.to_string(), entry.offset..entry.offset + entry.head.len());
            if depth > MAX_DEPTH {
                return Err(error("these stanzas import each other"));
            }
            match entry.field() {
                Some((key, names)) if key == "import" => {
                    for name in names.split(',') {
                        let common = section(file, "common", name.trim())
                            .ok_or_else(|| error("there is no such `common` stanza"))?;
                        self.add(&common.children, file, depth + 1)?;
                    }
                }
                Some((key, value)) => self.fields.entry(key).or_default().push(value),
                None => {
                    let head = entry.head.to_lowercase();
                    let (continues, condition) = match (head.strip_prefix("elif"), head.strip_prefix("if")) {
                        _ if head == "else" => (true, "true"),
                        (Some(condition), _) => (true, condition),
                        (_, Some(condition)) => (false, condition),
                        _ => return Err(error("expected a field, `if` or `else`")),
                    };
                    taken &= continues;
                    let holds = holds(&condition.replace(char::is_whitespace, ""), &|call| test(call, file));
                    if holds.ok_or_else(|| error("cannot read this condition"))?
                        && !std::mem::replace(&mut taken, true)
                    {
                        self.add(&entry.children, file, depth + 1)?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl Entry<'_> {
    /// Its key in lower case, and its value on one line.
    fn field(&self) -> Option<(String, String)> {
        fn flatten(entries: &[Entry], value: &mut String) {
            for entry in entries {
                *value += &format!(" {}", entry.head);
                flatten(&entry.children, value);
            }
        }
        let (key, value) = self.head.split_once(':').filter(|(key, _)| !key.trim().contains(' '))?;
        let mut value = value.to_string();
        flatten(&self.children, &mut value);
        Some((key.trim().to_lowercase(), value.trim().to_string()))
    }
}

/// Commas and white space part them, except inside quotes.
fn items(value: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let parts = value.split(move |next| {
        is_quoted ^= next == '"';
        !is_quoted && matches!(next, ',' | ' ' | '\t')
    });
    parts.map(|part| part.strip_prefix('"').and_then(|part| part.strip_suffix('"')).unwrap_or(part))
}

fn entries<'a>(
    text: &str,
    lines: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>,
    parent: Option<usize>,
    depth: usize,
) -> Vec<Entry<'a>> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut found = Vec::new();
    while let Some(line) = lines.next_if(|line| depth < MAX_DEPTH && Some(indent(line)) > parent) {
        // A comment may follow the head of a section, but in a field it is part of the value.
        let commented = line.split_once(" --").filter(|(head, _)| !head.contains(':') && is_section(head));
        let head = commented.map_or(line, |(head, _)| head).trim();
        let children = entries(text, lines, Some(indent(line)), depth + 1);
        found.push(Entry { head, offset: head.as_ptr().addr() - text.as_ptr().addr(), children });
    }
    found
}

fn is_section(head: &str) -> bool {
    let keyword = head.trim().split(|next: char| !next.is_alphabetic()).next().unwrap_or_default();
    ["library", "common", "flag", "if", "elif", "else"].contains(&keyword.to_lowercase().as_str())
}

fn section<'a, 'b>(file: &'a [Entry<'b>], kind: &str, name: &str) -> Option<&'a Entry<'b>> {
    file.iter().find(|entry| entry.head.to_lowercase().split_whitespace().eq([kind, &name.to_lowercase()]))
}

fn version(text: &str) -> Vec<u32> {
    text.split('.').map_while(|part| part.parse().ok()).collect()
}

/// Evaluates `||`, `&&`, `!` and parentheses over `atom`. The text has no white space.
fn holds(text: &str, atom: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
    if text.len() > MAX_DEPTH * 10 {
        return None;
    }
    for operator in ["||", "&&"] {
        let is_outside =
            |index: &usize| text[..*index].matches('(').count() == text[..*index].matches(')').count();
        if let Some(index) = text.match_indices(operator).map(|(index, _)| index).find(is_outside) {
            let (left, right) = (holds(&text[..index], atom)?, holds(&text[index + 2..], atom)?);
            return Some(if operator == "||" { left || right } else { left && right });
        }
    }
    match (text.strip_prefix('!'), text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'))) {
        (Some(negated), _) => holds(negated, atom).map(|value| !value),
        (_, Some(inner)) => holds(inner, atom),
        _ => atom(text),
    }
}

fn test(call: &str, file: &[Entry]) -> Option<bool> {
    let Some((function, argument)) = call.strip_suffix(')').and_then(|call| call.split_once('(')) else {
        return call.parse().ok();
    };
    match function {
        "os" => Some(argument == "linux"),
        "arch" => Some(argument == "x86_64"),
        "flag" => {
            let default = section(file, "flag", argument)?
                .children
                .iter()
                .filter_map(Entry::field)
                .find(|(key, _)| key == "default");
            Some(default.is_none_or(|(_, value)| value.eq_ignore_ascii_case("true")))
        }
        "impl" => {
            match argument.strip_prefix("ghc").filter(|range| !range.starts_with(char::is_alphabetic)) {
                Some("") => Some(true),
                Some(range) => holds(range, &compiler_is),
                None => Some(false),
            }
        }
        _ => None,
    }
}

fn compiler_is(comparison: &str) -> Option<bool> {
    let (operator, written) = comparison.split_at(comparison.find(|next: char| next.is_ascii_digit())?);
    let bound = version(written);
    let order = COMPILER_VERSION[..].cmp(&bound);
    Some(match operator {
        "==" if written.ends_with('*') => COMPILER_VERSION.starts_with(&bound),
        "==" => order.is_eq(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        "^>=" => order.is_ge() && COMPILER_VERSION.starts_with(&bound[..bound.len().min(2)]),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conditionals_and_common_stanzas_are_resolved() {
        let text = "Name: demo\nversion: 1.20\nflag fast\n  default: False\ncommon shared\n  hs-source-dirs: a\n\
                    Library -- a: b\n  import: shared\n  build-depends: base >= 4,\n    mtl-extra<2\n\
                    \x20 if flag(fast) || impl(ghc >= 9.2)\n    hs-source-dirs: b\n\
                    \x20 elif !os(windows) && impl(ghc >= 8.0 && < 9.1)\n    hs-source-dirs: c, \"d, e\"\n\
                    \x20 else\n    hs-source-dirs: e\n";
        let cabal = Cabal::parse(text).unwrap();
        assert_eq!((cabal.name.as_str(), &cabal.version[..]), ("demo", &[1, 20][..]));
        assert_eq!(cabal.words("hs-source-dirs").collect::<Vec<_>>(), ["a", "c", "d, e"]);
        assert_eq!(cabal.dependencies().collect::<Vec<_>>(), ["base", "mtl-extra"]);
    }

    #[test]
    fn a_faulty_condition_is_located() {
        let text = "name: demo\nlibrary\n  if flag(missing)\n    hs-source-dirs: a\n";
        let (cause, place) = Cabal::parse(text).unwrap_err();
        assert_eq!((cause.as_str(), &text[place]), ("cannot read this condition", "if flag(missing)"));
    }
}
