//! `Show` and `Read`.

use crate::names::{DefId, DefKind};
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_syntax::ast::{ConstructorStyle, Name};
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

impl<'a> Resolver<'_, 'a> {
    pub(super) fn is_infix(&self, constructor: DefId) -> bool {
        let (name, fields) =
            (self.checker.defs[constructor].name, self.checker.defs.field_names(constructor));
        match self.checker.defs[constructor].kind {
            DefKind::Constructor { declaration: Some(it), .. }
                if it.result.is_some() && it.style == ConstructorStyle::Prefix =>
            {
                is_operator(name)
                    && fields.len() == 2
                    && self.checker.module_of(constructor).fixities.contains_key(&name)
            }
            DefKind::Constructor { declaration: Some(it), .. } => it.style == ConstructorStyle::Infix,
            _ => constructor == DefId::CONS,
        }
    }

    fn layout(&self, constructor: DefId) -> Layout {
        let (name, fields) =
            (self.checker.defs[constructor].name, self.checker.defs.field_names(constructor));
        if self.is_infix(constructor) {
            let precedence = usize::from(self.checker.fixity(constructor).precedence);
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

    fn exceeds(&mut self, precedence: Var, limit: usize) -> Term<'a> {
        self.call(">", [self.local(precedence), self.int(limit)])
    }

    pub(super) fn shows_prec(&mut self, data: DefId) -> Term<'a> {
        let mut clauses = Vec::new();
        for constructor in self.checker.constructors(data) {
            let (Layout { pieces, limits }, precedence) =
                (self.layout(constructor), self.fresh("precedence"));
            let (pattern, vars) = self.open_constructor(constructor, "a");
            let (mut parts, mut text, mut fields) =
                (Vec::new(), String::new(), self.use_all(&vars).into_iter());
            for piece in pieces {
                match piece {
                    Piece::Lexeme(lexeme) => text.push_str(&lexeme),
                    Piece::Space => text.push(' '),
                    Piece::Field(level) => {
                        parts.extend(self.show_text(&mut text));
                        parts.extend(
                            fields.next().map(|field| self.call("showsPrec", [self.int(level), field])),
                        );
                    }
                }
            }
            parts.extend(self.show_text(&mut text));
            let Some(shown) = self.chain(".", parts) else { continue };
            clauses.push(match limits {
                None => Clause::plain(vec![self.wildcard(), pattern], shown),
                Some((limit, _)) => {
                    let is_enclosed = self.exceeds(precedence, limit);
                    Clause::plain(
                        vec![self.bind(precedence), pattern],
                        self.call("showParen", [is_enclosed, shown]),
                    )
                }
            });
        }
        if clauses.is_empty() { self.absurd(2) } else { self.function(2, clauses) }
    }

    fn show_text(&mut self, text: &mut String) -> Option<Term<'a>> {
        (!text.is_empty()).then(|| self.call("showString", [self.string(&std::mem::take(text))]))
    }

    pub(super) fn reads_prec(&mut self, data: DefId) -> Term<'a> {
        let (precedence, input) = (self.fresh("precedence"), self.fresh("input"));
        let mut alternatives = Vec::new();
        for constructor in self.checker.constructors(data) {
            let Layout { pieces, limits } = self.layout(constructor);
            let start = self.fresh("text");
            let (mut rest, mut fields, mut steps) = (start, Vec::new(), Vec::new());
            for piece in pieces {
                let (before, after) = (self.local(rest), self.fresh("text"));
                steps.push(match piece {
                    Piece::Space => continue,
                    Piece::Lexeme(lexeme) => Statement::Bind(
                        self.bind(after),
                        self.call("expectLexeme", [self.string(&lexeme), before]),
                    ),
                    Piece::Field(level) => {
                        let field = self.fresh("field");
                        fields.push(field);
                        Statement::Bind(
                            self.tuple_pattern(self.bind_all(&[field, after])),
                            self.call("readsPrec", [self.int(level), before]),
                        )
                    }
                });
                rest = after;
            }
            let result =
                self.tuple(vec![self.global(constructor).apply(self.use_all(&fields)), self.local(rest)]);
            let parses = self.list_of(result, steps);
            let is_enclosed = match limits {
                Some((_, limit)) => self.exceeds(precedence, limit),
                None => self.standard("False"),
            };
            alternatives.push(
                self.call("readParen", [is_enclosed, self.lambda(&[start], parses), self.local(input)]),
            );
        }
        let body = self.chain("++", alternatives).unwrap_or_else(|| self.global(DefId::NIL));
        self.lambda(&[precedence, input], body)
    }
}
