//! `Show` and `Read`.

use super::Deriver;
use crate::term::*;
use hs_to_rust_names::DefId;
use hs_to_rust_syntax::ast::Name;
use hs_to_rust_syntax::{Span, Symbol};

const APPLICATION: usize = 10;

enum Piece {
    Lexeme(String),
    Space,
    /// The next field, at a precedence.
    Field(usize),
}

/// How a constructor is written.
struct Layout {
    pieces: Vec<Piece>,
    /// Above these precedences it is shown in parentheses, and has to be in parentheses to be read.
    limits: Option<(usize, usize)>,
}

fn lexemes<const N: usize>(texts: [&str; N]) -> Vec<Piece> {
    texts
        .into_iter()
        .map(|text| if text == " " { Piece::Space } else { Piece::Lexeme(text.to_owned()) })
        .collect()
}

/// `lex` knows no `MagicHash`, so it reads `Box#` as two lexemes.
fn as_lexed(piece: Piece) -> Vec<Piece> {
    match &piece {
        Piece::Lexeme(text)
            if let Some(word) = text.strip_suffix('#')
                && !is_operator(text.as_str().into()) =>
        {
            lexemes([word, "#"])
        }
        _ => vec![piece],
    }
}

fn is_operator(name: Symbol) -> bool {
    Name::new(name, Span::NONE).is_operator()
}

fn prefix(name: Symbol) -> Vec<Piece> {
    match name.as_str() {
        "()" => lexemes(["(", ")"]),
        _ if is_operator(name) => lexemes(["(", &name, ")"]),
        _ => lexemes([&name]),
    }
}

impl<'a> Deriver<'_, 'a> {
    fn layout(&self, constructor: DefId) -> Layout {
        let (name, fields) = (self.names.name(constructor), self.names.field_names(constructor));
        if self.names.is_infix(constructor) {
            let precedence = usize::from(self.names.fixity(constructor).precedence);
            let mut pieces = vec![Piece::Field(precedence + 1)];
            pieces.extend(if is_operator(name) {
                lexemes([" ", &name, " "])
            } else {
                lexemes([" ", "`", &name, "`", " "])
            });
            pieces.push(Piece::Field(precedence + 1));
            return Layout { pieces, limits: Some((precedence, precedence)) };
        }
        let mut pieces = prefix(name);
        for (index, field) in fields.iter().enumerate() {
            match *field {
                None => pieces.extend([Piece::Space, Piece::Field(APPLICATION + 1)]),
                Some(field) => {
                    pieces.extend(if index == 0 { lexemes([" ", "{"]) } else { lexemes([",", " "]) });
                    pieces.extend(
                        prefix(field).into_iter().chain(lexemes([" ", "=", " "])).chain([Piece::Field(0)]),
                    );
                }
            }
        }
        let limits = fields.first().map(|first| (APPLICATION, APPLICATION + usize::from(first.is_some())));
        pieces.extend(fields.first().copied().flatten().map(|_| Piece::Lexeme("}".to_owned())));
        Layout { pieces, limits }
    }

    fn exceeds(&self, precedence: Var, limit: usize) -> Term<'a> {
        self.build.call(">", [self.build.local(precedence), self.build.int(limit)])
    }

    pub(super) fn shows_prec(&self, data: DefId) -> Term<'a> {
        let mut clauses = Vec::new();
        for constructor in self.edits.constructors(data) {
            let (Layout { pieces, limits }, precedence) =
                (self.layout(constructor), self.build.fresh("precedence"));
            let (pattern, vars) = self.open_constructor(constructor, "a");
            let (mut parts, mut text, mut fields) =
                (Vec::new(), String::new(), self.lifted(constructor, &vars).into_iter());
            let mut suffixes = self.boxes(constructor).into_iter().map(|it| Some(it?.1));
            for piece in pieces {
                match piece {
                    Piece::Lexeme(lexeme) => text.push_str(&lexeme),
                    Piece::Space => text.push(' '),
                    Piece::Field(level) => {
                        parts.extend(self.show_text(&mut text));
                        let suffix = suffixes.next().flatten();
                        let level = if suffix.is_some() { 0 } else { level };
                        text.extend(suffix);
                        parts.extend(
                            fields
                                .next()
                                .map(|field| self.build.call("showsPrec", [self.build.int(level), field])),
                        );
                    }
                }
            }
            parts.extend(self.show_text(&mut text));
            let Some(shown) = self.chain(".", parts) else { continue };
            clauses.push(match limits {
                None => Clause::plain(vec![self.build.wildcard(), pattern], shown),
                Some((limit, _)) => {
                    let is_enclosed = self.exceeds(precedence, limit);
                    Clause::plain(
                        vec![self.build.bind(precedence), pattern],
                        self.build.call("showParen", [is_enclosed, shown]),
                    )
                }
            });
        }
        if clauses.is_empty() { self.absurd(2) } else { self.build.function(2, clauses) }
    }

    fn show_text(&self, text: &mut String) -> Option<Term<'a>> {
        (!text.is_empty()).then(|| self.build.call("showString", [self.build.string(&std::mem::take(text))]))
    }

    pub(super) fn reads_prec(&self, data: DefId) -> Term<'a> {
        let (precedence, input) = (self.build.fresh("precedence"), self.build.fresh("input"));
        let name_of = |constructor: &DefId| match &Vec::from_iter(
            self.layout(*constructor).pieces.into_iter().flat_map(as_lexed),
        )[..]
        {
            [Piece::Lexeme(name)] => Some(name.clone()),
            _ => None,
        };
        let constructors = Vec::from_iter(self.edits.constructors(data).iter().map(|it| (*it, name_of(it))));
        let mut alternatives = Vec::new();
        for run in constructors.chunk_by(|first, second| first.1.is_some() && second.1.is_some()) {
            let entries = run.iter().filter_map(|(constructor, name)| {
                Some(
                    self.build
                        .tuple(vec![self.build.string(name.as_ref()?), self.build.global(*constructor)]),
                )
            });
            let parser = match run {
                [(constructor, None)] => self.constructor_parser(*constructor, precedence),
                _ => self.build.call("readsConstant", [self.build.term(TermKind::List(entries.collect()))]),
            };
            alternatives.push(parser.apply(vec![self.build.local(input)]));
        }
        let body = self.chain("++", alternatives).unwrap_or_else(|| self.build.global(DefId::NIL));
        self.build.lambda(&[precedence, input], body)
    }

    /// The parses so far hold the constructor with the fields so far, so the code grows by one call for each field.
    /// For `P {x :: Int}` it is `readsLexemes ["}"] (readsField ["P", "{", "x", "="] 0 [(P, text)])`.
    fn constructor_parser(&self, constructor: DefId, precedence: Var) -> Term<'a> {
        let (Layout { pieces, limits }, text) = (self.layout(constructor), self.build.fresh("text"));
        let list = |items| self.build.term(TermKind::List(items));
        let start = self.build.tuple(vec![self.build.global(constructor), self.build.local(text)]);
        let (mut parses, mut lexemes) = (list(vec![start]), Vec::new());
        for piece in pieces.into_iter().flat_map(as_lexed) {
            match piece {
                Piece::Space => {}
                Piece::Lexeme(lexeme) => lexemes.push(self.build.string(&lexeme)),
                Piece::Field(level) => {
                    let before = list(std::mem::take(&mut lexemes));
                    parses = self.build.call("readsField", [before, self.build.int(level), parses]);
                }
            }
        }
        if !lexemes.is_empty() {
            parses = self.build.call("readsLexemes", [list(lexemes), parses]);
        }
        let is_enclosed = match limits {
            Some((_, limit)) => self.exceeds(precedence, limit),
            None => self.build.standard("False"),
        };
        self.build.call("readParen", [is_enclosed, self.build.lambda(&[text], parses)])
    }
}
