//! The language of hsc2hs: Haskell with questions for the C compiler, such as `#{size struct stat}`.
//!
//! The result keeps the lines of the input, so that errors in it point at the right place.

use std::path::Path;

use hs_to_rust_syntax::decode;

use super::constants::Questions;
use crate::package::Unit;
use crate::{Project, Report};

enum Piece<'a> {
    Text(String),
    Construct { key: &'a str, argument: String },
}

pub fn translate(project: &Project, unit: &Unit, path: &Path, bytes: &[u8]) -> Result<Vec<u8>, Report> {
    let text = decode(bytes).text;
    let (pieces, mut questions, mut line) = (split(&text), Questions::default(), 1);
    for (id, (piece, lines)) in pieces.iter().enumerate() {
        questions.locate(line, path);
        ask(id, piece, &mut questions);
        line += lines;
    }
    let (answers, mut haskell) = (questions.ask(project, unit, path)?, String::new());
    for (id, (piece, lines)) in pieces.iter().enumerate() {
        let written = match (piece, answers.get(&id)) {
            (_, None) => String::new(),
            (Piece::Text(text), _) => text.clone(),
            (Piece::Construct { key, argument }, Some(answer)) => {
                write(key, argument, answer).ok_or_else(|| {
                    let place = format!("{}:{}", path.display(), haskell.matches('\n').count() + 1);
                    Report::error(
                        format!("{place}: this use of `#{key}` is not supported"),
                        "run hsc2hs yourself, and translate what it writes",
                    )
                })?
            }
        };
        haskell += &written;
        haskell += &"\n".repeat(lines.saturating_sub(written.matches('\n').count()));
    }
    Ok(haskell.into_bytes())
}

fn ask(id: usize, piece: &Piece, questions: &mut Questions) {
    let Piece::Construct { key, argument } = piece else { return questions.number(id, "0") };
    let mut integer = |expression: &str| {
        questions.number(id, &format!("({expression}) < 0"));
        questions.number(id, expression);
    };
    match *key {
        "const" => integer(argument),
        "size" => integer(&format!("sizeof({argument})")),
        "alignment" => integer(&format!("__alignof__({argument})")),
        "peek" | "poke" | "ptr" | "offset" => integer(&format!("offsetof({argument})")),
        "enum" => enumerated(argument).2.iter().for_each(|(_, expression)| integer(expression)),
        "type" => {
            let facts = [
                format!("({argument})(int)({argument})1.5 != ({argument})1.5"),
                format!("({argument})-1 < ({argument})0"),
                format!("sizeof({argument})"),
            ];
            facts.iter().for_each(|fact| integer(fact));
        }
        "const_str" => questions.string(id, argument),
        "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => questions.branch(id, key, argument),
        "include" | "define" | "undef" | "error" | "warning" => {
            questions.declare(&format!("#{key} {argument}"))
        }
        // A definition does no harm until it is used, and the usual one is of `alignment`.
        "let" => {}
        _ => questions.number(id, "0"),
    }
}

fn write(key: &str, argument: &str, answer: &[String]) -> Option<String> {
    if key == "const_str" {
        let text = answer[0]
            .strip_suffix('|')
            .filter(|text| text.chars().all(|each| each == ' ' || each.is_ascii_graphic()))?;
        return Some(format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")));
    }
    let word = |text: &String| text.trim().trim_start_matches(['$', '#']).parse::<i64>().ok();
    let words: Vec<i64> = answer.iter().map(word).collect::<Option<_>>()?;
    let value =
        |pair: &[i64]| if pair[0] == 0 { i128::from(pair[1].cast_unsigned()) } else { i128::from(pair[1]) };
    let numbers = Vec::from_iter(words.chunks_exact(2).map(value));
    Some(match (key, &numbers[..]) {
        ("const" | "alignment", [number]) => number.to_string(),
        ("size" | "offset", [number]) => format!("({number})"),
        ("peek", [offset]) => format!("(\\hsc_ptr -> peekByteOff hsc_ptr {offset})"),
        ("poke", [offset]) => format!("(\\hsc_ptr -> pokeByteOff hsc_ptr {offset})"),
        ("ptr", [offset]) => format!("(\\hsc_ptr -> hsc_ptr `plusPtr` {offset})"),
        ("type", [1, _, size]) => {
            ["Float", "Double", "LDouble"].get(usize::try_from(*size / 8).ok()?)?.to_string()
        }
        ("type", [0, is_signed, size]) => {
            format!("{}{}", if *is_signed == 1 { "Int" } else { "Word" }, size * 8)
        }
        ("enum", _) => {
            let (ty, constructor, items) = enumerated(argument);
            let define = |((name, _), number): (&(String, &str), _)| {
                format!("{name} :: {ty}; {name} = {constructor} ({number})")
            };
            Vec::from_iter(items.iter().zip(&numbers).map(define)).join("; ")
        }
        _ => return None,
    })
}

/// The type, the constructor, and each value's name and expression.
fn enumerated(argument: &str) -> (&str, &str, Vec<(String, &str)>) {
    let mut parts = argument.split(',').map(str::trim);
    let (ty, constructor) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let items = parts.filter(|part| !part.is_empty()).map(|part| match part.split_once('=') {
        Some((name, expression)) => (name.trim().to_string(), expression),
        None => (camel_case(part), part),
    });
    (ty, constructor, items.collect())
}

fn camel_case(name: &str) -> String {
    let (mut result, mut is_upper) = (String::new(), false);
    for next in name.chars() {
        result.extend(
            (next != '_')
                .then(|| if is_upper { next.to_ascii_uppercase() } else { next.to_ascii_lowercase() }),
        );
        is_upper = next == '_';
    }
    result
}

/// Each piece with the number of line breaks in it.
fn split(mut rest: &str) -> Vec<(Piece<'_>, usize)> {
    let (mut pieces, mut text) = (Vec::new(), String::new());
    let breaks = |text: &str| text.matches('\n').count();
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        if token == "#" {
            let (construct, length) = construct(after);
            pieces
                .extend([(Piece::Text(text.clone()), breaks(&text)), (construct, breaks(&after[..length]))]);
            (text, rest) = (String::new(), &after[length..]);
        } else {
            text += &if token.chars().all(is_symbol) { token.replace("##", "#") } else { token.to_string() };
            rest = after;
        }
    }
    let lines = breaks(&text);
    pieces.push((Piece::Text(text), lines));
    pieces
}

fn is_symbol(next: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(next)
}

/// Of a comment, a literal, a word or an operator, inside which `#` begins nothing.
fn token_length(text: &str) -> usize {
    let span = |belongs: fn(char) -> bool| text.find(|next| !belongs(next)).unwrap_or(text.len());
    let first = text.chars().next().unwrap_or_default();
    match first {
        '{' if text.starts_with("{-") => {
            let mut depth = 0;
            let closes = |(index, pair): (usize, &[u8])| {
                depth += i32::from(pair == b"{-") - i32::from(pair == b"-}");
                (depth == 0).then_some(index + 2)
            };
            text.as_bytes().windows(2).enumerate().find_map(closes).unwrap_or(text.len())
        }
        '"' => quoted_length(text),
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => quoted_length(text),
        '-' if span(is_symbol) > 1 && span(is_symbol) == span(|next| next == '-') => {
            span(|next| next != '\n')
        }
        _ if is_symbol(first) => span(is_symbol),
        _ if first.is_alphanumeric() => span(|next| next.is_alphanumeric() || "_'".contains(next)),
        _ => first.len_utf8(),
    }
}

fn quoted_length(text: &str) -> usize {
    let (quote, mut is_escaped) = (text.as_bytes()[0], false);
    let end = text.bytes().skip(1).position(|next| {
        let ends = !is_escaped && (next == quote || next == b'\n');
        is_escaped = !is_escaped && next == b'\\';
        ends
    });
    end.map_or(text.len(), |end| end + 2)
}

/// What follows a `#`, and its length. Without braces, it ends with its line or at a bracket that it did not open.
fn construct(text: &str) -> (Piece<'_>, usize) {
    let start = text.trim_start_matches([' ', '\t']);
    let inside = start.strip_prefix('{').map(str::trim_start);
    let named = inside.unwrap_or(start);
    let (key, mut rest) = named.split_at(
        named.find(|next: char| !next.is_ascii_alphanumeric() && next != '_').unwrap_or(named.len()),
    );
    let (mut argument, mut depth) = (String::new(), usize::from(inside.is_some()));
    while let Some(next) = rest.chars().next() {
        let (length, is_blank) = match next {
            ')' | ']' | '}' if depth == usize::from(inside.is_some()) => {
                rest = &rest[depth..];
                break;
            }
            '\n' if depth == 0 => break,
            '\n' => (1, true),
            '\\' if rest.starts_with("\\\n") => (2, true),
            '/' if rest.starts_with("/*") => (rest.find("*/").map_or(rest.len(), |end| end + 2), true),
            '"' | '\'' => (quoted_length(rest), false),
            _ => (next.len_utf8(), false),
        };
        depth = depth + usize::from("([{".contains(next)) - usize::from(")]}".contains(next));
        argument += if is_blank { " " } else { &rest[..length] };
        rest = &rest[length..];
    }
    (Piece::Construct { key, argument: argument.trim().to_string() }, text.len() - rest.len())
}
