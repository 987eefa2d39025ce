//! What every rule of the grammar needs: tokens, names, spans and errors.

use std::cell::Cell;
use std::collections::BTreeMap;

use hs_to_rust_syntax::ast::{ModuleName, Name};
use hs_to_rust_syntax::{Diagnostic, FileId, SourceMap, Span, Symbol};
use nom::Offset;

use crate::token::{Kind, Token, token};

const MAX_DEPTH: u32 = 200;

/// The words and operators that end a term.
const RESERVED: &[&str] = &[
    "as", "cofix", "else", "end", "fix", "for", "forall", "fun", "if", "in", "let", "match", "then", "with",
    ":", ":=", "=>", "|", "@",
];

pub(crate) type Parse<'a, T> = Result<(&'a str, T), Box<Diagnostic>>;

/// Every input of a rule is a part of `text`.
pub(crate) struct Reader<'a> {
    pub sources: &'a SourceMap,
    pub file: FileId,
    pub text: &'a str,
    pub aliases: BTreeMap<Symbol, Symbol>,
    /// An operator that ends a term for now: the `.` after a definition, or the `=` of a rewrite.
    pub terminator: Cell<&'static str>,
    pub depth: Cell<u32>,
}

/// What follows the next token, if it is spelled like this.
pub(crate) fn skip<'a>(input: &'a str, text: &str) -> Option<&'a str> {
    let (rest, next) = token(input);
    (next.text == text).then_some(rest)
}

/// What follows these words, if they come next.
pub(crate) fn skip_all<'a>(input: &'a str, words: &str) -> Option<&'a str> {
    words.split(' ').try_fold(input, skip)
}

pub(crate) fn is_end(input: &str) -> bool {
    token(input).1.kind == Kind::End
}

/// Reads `rule` for as long as `starts` says that another follows.
pub(crate) fn repeated<'a, T>(
    mut input: &'a str,
    starts: impl Fn(&'a str) -> bool,
    rule: impl Fn(&'a str) -> Parse<'a, T>,
) -> Parse<'a, Vec<T>> {
    let mut items = Vec::new();
    while starts(input) {
        let (rest, item) = rule(input)?;
        items.push(item);
        input = rest;
    }
    Ok((input, items))
}

/// Reads one or more of `rule`, with separators between them.
pub(crate) fn separated<'a, T>(
    input: &'a str,
    separator: &str,
    rule: impl Fn(&'a str) -> Parse<'a, T>,
) -> Parse<'a, Vec<T>> {
    let (rest, first) = rule(input)?;
    let (rest, mut items) =
        repeated(rest, |next| skip(next, separator).is_some(), |next| rule(token(next).0))?;
    items.insert(0, first);
    Ok((rest, items))
}

impl<'a> Reader<'a> {
    pub fn span(&self, part: &str) -> Span {
        let start = self.text.offset(part);
        Span::new(self.file, start..start + part.len())
    }

    /// The span of the tokens from `start` to `rest`.
    pub fn between(&self, start: &str, rest: &str) -> Span {
        let first = self.text.offset(token(start).1.text);
        Span::new(self.file, first..self.text.offset(rest).max(first))
    }

    pub fn expected<T>(&self, input: &str, what: &str) -> Result<T, Box<Diagnostic>> {
        let next = token(input).1;
        Err(Box::new(if next.kind == Kind::End {
            Diagnostic::error(self.span(&input[..0]), format!("expected {what}, found the end of the edit"))
                .with_hint(format!("add {what}; an edit continues on lines that are indented further"))
        } else {
            Diagnostic::error(self.span(next.text), format!("expected {what}, found `{}`", next.text))
        }))
    }

    /// What follows the next token, which must be spelled like this.
    pub fn expect(&self, input: &'a str, text: &str) -> Result<&'a str, Box<Diagnostic>> {
        skip(input, text).map_or_else(|| self.expected(input, &format!("`{text}`")), Ok)
    }

    /// Runs a rule with another terminator.
    pub fn until<T>(&self, terminator: &'static str, rule: impl FnOnce() -> T) -> T {
        let outer = self.terminator.replace(terminator);
        let result = rule();
        self.terminator.set(outer);
        result
    }

    /// Runs a rule one level deeper. Every recursion of the grammar passes through here.
    pub fn nested<T>(&self, input: &'a str, rule: impl FnOnce() -> Parse<'a, T>) -> Parse<'a, T> {
        let depth = self.depth.get();
        if depth == MAX_DEPTH {
            let message = format!("this is nested more than {MAX_DEPTH} levels deep");
            let error = Diagnostic::error(self.span(token(input).1.text), message);
            return Err(Box::new(error.with_hint("give the inner parts names of their own with `add`")));
        }
        self.depth.set(depth + 1);
        let result = rule();
        self.depth.set(depth);
        result
    }

    pub fn is_reserved(&self, token: Token<'_>) -> bool {
        RESERVED.contains(&token.text) || token.text == self.terminator.get()
    }

    pub fn unalias(&self, module: Symbol) -> Symbol {
        self.aliases.get(&module).copied().unwrap_or(module)
    }

    pub fn name_of(&self, token: Token<'_>) -> Name {
        let (qualifier, text) = token.text.split_at(token.local_start);
        let qualifier = qualifier.strip_suffix('.').map(|module| self.unalias(module.into()));
        Name { qualifier, text: text.into(), span: self.span(token.text) }
    }

    /// A name of any kind. An operator may stand in parentheses.
    pub fn name(&self, input: &'a str) -> Parse<'a, Name> {
        match token(input) {
            (rest, next @ Token { kind: Kind::Word | Kind::Operator | Kind::BuiltIn, .. }) => {
                Ok((rest, self.name_of(next)))
            }
            (inside, Token { text: "(", .. })
                if let (rest, next @ Token { kind: Kind::Operator, .. }) = token(inside) =>
            {
                Ok((self.expect(rest, ")")?, self.name_of(next)))
            }
            _ => self.expected(input, "a name"),
        }
    }

    pub fn module(&self, input: &'a str) -> Parse<'a, ModuleName> {
        match token(input) {
            (rest, Token { kind: Kind::Word, text, .. }) => {
                Ok((rest, ModuleName { text: self.unalias(text.into()), span: self.span(text) }))
            }
            _ => self.expected(input, "the name of a module"),
        }
    }
}
