//! From text to tokens. Each token knows its column; the parser applies the layout rule.

mod characters;
mod comment;
mod literal;
mod spellings;
mod token;

pub(crate) use characters::is_symbol;
use characters::{after_identifier, continues_identifier, ends_term, starts_identifier, starts_term};
pub(crate) use comment::{block_comment, doc_text, line_comment};
use comment::{doc_lines, doc_start};
pub(crate) use literal::negated;
use literal::{NumberForms, StringError};
use spellings::Spellings;
use token::DocComment;
pub(crate) use token::{Kind, Token, Tokens};

use crate::ast::{Literal, Overlap};
use crate::source::{Mark, next_column};
use crate::text::{Cursor, Text};
use crate::{Diagnostic, Extension, Extensions};

/// The tokens of a text whose first character is in `column`.
pub(crate) fn lex(
    text: &Text,
    column: u32,
    extensions: Extensions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokens {
    let mut lexer = Lexer {
        text,
        is_ascii: text.as_str().is_ascii(),
        extensions,
        diagnostics,
        spellings: Spellings::for_text(text.as_str()),
        rest: text.as_str(),
        cursor: Cursor::default(),
        column,
        starts_line: true,
        pragma: None,
        open_brackets: Vec::new(),
        output: Tokens::default(),
    };
    lexer.output.tokens.reserve(text.as_str().len() / 8);
    while let Some(first) = lexer.skip_spaces() {
        lexer.step(first);
    }
    (lexer.column, lexer.starts_line, lexer.pragma) = (0, true, None);
    lexer.push(Kind::End, "");
    lexer.output
}

struct Lexer<'a> {
    text: &'a Text,
    is_ascii: bool,
    extensions: Extensions,
    diagnostics: &'a mut Vec<Diagnostic>,
    spellings: Spellings<'a>,
    rest: &'a str,
    cursor: Cursor,
    column: u32,
    starts_line: bool,
    pragma: Option<DroppedPragma>,
    open_brackets: Vec<usize>,
    output: Tokens,
}

/// A pragma is a token to the layout rule, so one that is dropped leaves its column to the next token on its line.
#[derive(Clone, Copy)]
struct DroppedPragma {
    column: u32,
    /// It starts a line and an expression, so the next token gets its column even on a later line.
    crosses_lines: bool,
}

impl<'a> Lexer<'a> {
    /// Gives the character after them.
    fn skip_spaces(&mut self) -> Option<char> {
        let count = self.rest.bytes().take_while(|&byte| byte == b' ').count();
        self.column += count as u32;
        self.rest = &self.rest[count..];
        self.rest.chars().next()
    }

    fn step(&mut self, first: char) {
        let after = &self.rest[first.len_utf8()..];
        match first {
            '\n' => {
                self.pragma = self.pragma.filter(|pragma| pragma.crosses_lines);
                (self.rest, self.column, self.starts_line) = (after, 1, true);
            }
            '-' if after.starts_with('-')
                && let Ok((rest, comment)) = line_comment(self.rest) =>
            {
                match doc_start(&comment[2..]) {
                    Some((looks_back, first_line)) => {
                        let (rest, text) = doc_lines(first_line, rest);
                        self.push_doc(looks_back, text);
                        self.rest = rest;
                    }
                    None => self.rest = rest,
                }
            }
            '{' if after.starts_with('-') => self.block_comment(),
            '#' if self.column == 1 && is_line_marker(after) => {
                let rest = after.trim_start_matches(|c| c != '\n');
                self.push_mark(Mark::line(self.up_to(rest)[1..].trim_start_matches("line")), rest);
                self.rest = rest;
            }
            '(' if self.opens_unboxed(after) => self.bracket(Kind::OpenUnboxed, &after[1..]),
            '#' if after.starts_with(')') && self.innermost_bracket() == Some(Kind::OpenUnboxed) => {
                self.bracket(Kind::CloseUnboxed, &after[1..]);
            }
            '[' if let Some(rest) = self.quotation(after) => self.push(Kind::Quotation, rest),
            '(' => self.bracket(Kind::OpenParen, after),
            ')' => self.bracket(Kind::CloseParen, after),
            '[' => self.bracket(Kind::OpenBracket, after),
            ']' => self.bracket(Kind::CloseBracket, after),
            '{' => self.bracket(Kind::OpenBrace, after),
            '}' => self.bracket(Kind::CloseBrace, after),
            ',' => self.push(Kind::Comma, after),
            ';' => self.push(Kind::Semicolon, after),
            '`' => self.push(Kind::Backquote, after),
            '"' => self.string(),
            '\'' => match literal::character(self.rest) {
                Ok((rest, literal)) => self.push_literal(literal, rest),
                Err(_) if after.starts_with('\\') => {
                    let rest = after.trim_start_matches(|c: char| !c.is_whitespace());
                    self.invalid(
                        rest,
                        "cannot read this character literal",
                        "write one character or one escape",
                    );
                }
                Err(_) => self.push(Kind::Tick, after),
            },
            '0'..='9' => match literal::number(self.rest, self.number_forms()) {
                Ok((rest, literal)) => self.push_literal(literal, rest),
                Err(_) => {
                    self.invalid(after, "the exponent of this number is too large", "use a smaller one")
                }
            },
            _ if starts_identifier(first) => self.identifier(),
            _ if is_symbol(first) => self.operator(),
            _ if first.is_whitespace() => self.advance(after),
            _ => {
                let hint = match first {
                    '“' | '”' | '‘' | '’' => "Haskell's quotes are the plain `\"` and `'`",
                    _ => "it may occur only in a comment or a string",
                };
                let rest = after.trim_start_matches(|c: char| c.is_control() && !c.is_whitespace());
                self.invalid(rest, &format!("the character {first:?} is not part of Haskell"), hint);
            }
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.contains(extension)
    }

    fn offset(&self, rest: &str) -> usize {
        self.text.as_str().len() - rest.len()
    }

    fn up_to(&self, rest: &str) -> &'a str {
        &self.rest[..self.rest.len() - rest.len()]
    }

    fn advance(&mut self, rest: &'a str) {
        let passed = self.up_to(rest);
        let (column, last_line) =
            passed.rsplit_once('\n').map_or((self.column, passed), |(_, line)| (1, line));
        self.column = last_line.chars().fold(column, next_column);
        self.rest = rest;
    }

    fn push(&mut self, kind: Kind, rest: &'a str) {
        self.push_named(kind, None, self.up_to(rest), rest);
    }

    fn push_named(&mut self, kind: Kind, qualifier: Option<&'a str>, text: &'a str, rest: &'a str) {
        let range = self.offset(self.rest)..self.offset(rest);
        self.output.tokens.push(Token {
            kind,
            starts_line: std::mem::take(&mut self.starts_line),
            column: self.pragma.take().map_or(self.column, |pragma| pragma.column.min(self.column)),
            span: self.text.span_at(&mut self.cursor, range),
            qualifier: qualifier.map(|qualifier| self.spellings.symbol(qualifier)),
            text: self.spellings.symbol(text),
            link: if kind == Kind::Literal { self.output.literals.len() as u32 } else { 0 },
        });
        // Only these can hold a tab or a line end.
        let may_hold_space = matches!(
            kind,
            Kind::Literal | Kind::Quotation | Kind::SourcePragma | Kind::OverlapPragma(_) | Kind::Invalid
        );
        if may_hold_space || !self.is_ascii && !self.up_to(rest).is_ascii() {
            self.advance(rest);
        } else {
            self.column += self.up_to(rest).len() as u32;
            self.rest = rest;
        }
    }

    fn push_literal(&mut self, mut literal: Literal, mut rest: &'a str) {
        let most = if matches!(literal, Literal::Char(_) | Literal::String(_)) { 1 } else { 2 };
        let hashes = rest.bytes().take(most).take_while(|&byte| byte == b'#').count();
        if hashes > 0 && self.has(Extension::MagicHash) {
            literal = Literal::Unboxed { value: Box::new(literal), hashes: hashes as u8 };
            rest = &rest[hashes..];
        }
        self.push_named(Kind::Literal, None, "", rest);
        self.output.literals.push(literal);
    }

    fn push_doc(&mut self, looks_back: bool, text: String) {
        let position = self.output.tokens.len();
        self.output.docs.push(DocComment { position, looks_back, column: self.column, text });
    }

    fn push_mark(&mut self, mark: Option<Mark>, rest: &'a str) {
        let span = self.text.span(self.offset(self.rest)..self.offset(rest));
        self.output.marks.extend(mark.map(|mark| (span, mark)));
    }

    fn invalid(&mut self, rest: &'a str, message: &str, hint: &str) {
        let span = self.text.span(self.offset(self.rest)..self.offset(rest));
        self.diagnostics.push(Diagnostic::error(span, message).with_hint(hint));
        self.push_named(Kind::Invalid, None, "", rest);
    }

    fn block_comment(&mut self) {
        let Ok((rest, comment)) = block_comment(self.rest) else {
            let hint = "close it with `-}`; each `{-` inside it needs a `-}` of its own";
            self.invalid(&self.rest[2..], "this comment never ends", hint);
            self.rest = "";
            return;
        };
        let inside = comment.get(2..comment.len() - 2).unwrap_or("");
        if let Some(pragma) = inside.strip_prefix('#') {
            let pragma = pragma.trim_end_matches('#').trim();
            match pragma.to_ascii_uppercase().as_str() {
                "SOURCE" => return self.push(Kind::SourcePragma, rest),
                "OVERLAPPABLE" => return self.push(Kind::OverlapPragma(Overlap::Overlappable), rest),
                "OVERLAPPING" => return self.push(Kind::OverlapPragma(Overlap::Overlapping), rest),
                "OVERLAPS" => return self.push(Kind::OverlapPragma(Overlap::Overlaps), rest),
                "INCOHERENT" => return self.push(Kind::OverlapPragma(Overlap::Incoherent), rest),
                other if other.starts_with("LINE ") => {
                    self.push_mark(Mark::line(&pragma["LINE ".len()..]), rest)
                }
                other
                    if let Some(Ok(column @ 1..=0xFFFF)) =
                        other.strip_prefix("COLUMN ").map(|it| it.trim().parse()) =>
                {
                    self.push_mark(Some(Mark::Column(column)), rest);
                    return (self.rest, self.column) = (rest, column);
                }
                other => {
                    let crosses_lines = self.starts_line && other.starts_with("SCC");
                    self.pragma = self.pragma.or(Some(DroppedPragma { column: self.column, crosses_lines }));
                }
            }
        } else if let Some((looks_back, text)) = doc_start(inside) {
            self.push_doc(looks_back, doc_text(&text.lines().collect::<Vec<_>>()));
        }
        self.advance(rest);
    }

    fn innermost_bracket(&self) -> Option<Kind> {
        self.open_brackets.last().map(|&index| self.output.tokens[index].kind)
    }

    fn opens_unboxed(&self, after: &str) -> bool {
        (self.has(Extension::UnboxedTuples) || self.has(Extension::UnboxedSums))
            && after.strip_prefix('#').is_some_and(|rest| {
                rest.starts_with("#)") || !rest.starts_with(|c| c == ')' || (is_symbol(c) && c != '|'))
            })
    }

    fn bracket(&mut self, kind: Kind, rest: &'a str) {
        let index = self.output.tokens.len();
        if !kind.is_closer() {
            self.open_brackets.push(index);
        } else if let Some(open) =
            self.open_brackets.pop_if(|open| self.output.tokens[*open].kind.closer() == Some(kind))
        {
            self.output.tokens[open].link = index as u32;
        }
        self.push(kind, rest);
    }

    /// What follows the quotation whose `[` precedes `after`, if it is one.
    fn quotation(&self, after: &'a str) -> Option<&'a str> {
        let (quotes, quasi) = (self.has(Extension::TemplateHaskellQuotes), self.has(Extension::QuasiQuotes));
        if !quotes && !quasi {
            return None;
        }
        let body = after.trim_start_matches(|c| continues_identifier(c) || c == '.');
        let quoter = &after[..after.len() - body.len()];
        let is_built_in = quotes && matches!(quoter, "" | "e" | "d" | "t" | "p");
        let is_quasi = quasi && quoter.starts_with(starts_identifier);
        if !is_built_in && !is_quasi {
            return None;
        }
        Some(body.strip_prefix('|')?.split_once("|]")?.1)
    }

    fn string(&mut self) {
        match literal::string(self.rest) {
            (rest, Ok(literal)) => self.push_literal(literal, rest),
            (rest, Err(StringError::Unterminated)) => self.invalid(
                rest,
                "this string does not end on its line",
                "close it with `\"`; for a line break inside it, write `\\n`",
            ),
            (rest, Err(StringError::Escape(escape))) => {
                let length: usize = escape.chars().take(2).map(char::len_utf8).sum();
                let span = self.text.span(self.offset(escape)..self.offset(escape) + length);
                let hint = if self.has(Extension::CPP) {
                    "a backslash is written `\\\\`; CPP joins the lines of a string gap, so use `++` there"
                } else {
                    "a backslash is written `\\\\`"
                };
                self.diagnostics.push(Diagnostic::error(span, "cannot read this escape").with_hint(hint));
                self.push_named(Kind::Invalid, None, "", rest);
            }
        }
    }

    fn number_forms(&self) -> NumberForms {
        NumberForms {
            hex_floats: self.has(Extension::HexFloatLiterals),
            decimal_integers: self.has(Extension::NumDecimals),
        }
    }

    fn after_word(&self, text: &'a str) -> &'a str {
        let rest = after_identifier(text);
        if self.has(Extension::MagicHash) { rest.trim_start_matches('#') } else { rest }
    }

    fn identifier(&mut self) {
        let mut start = self.rest;
        let (kind, rest) = loop {
            if start.starts_with(is_symbol) {
                let kind = if start.starts_with(':') { Kind::ConSym } else { Kind::VarSym };
                break (kind, start.trim_start_matches(is_symbol));
            }
            let rest = self.after_word(start);
            if !start.starts_with(char::is_uppercase) {
                break (Kind::VarId, rest);
            }
            match rest.strip_prefix('.') {
                Some(next) if next.starts_with(|c| starts_identifier(c) || is_symbol(c)) => start = next,
                _ => break (Kind::ConId, rest),
            }
        };
        let word = &start[..start.len() - rest.len()];
        match self.up_to(start).strip_suffix('.') {
            None => self.push(self.keyword(word).unwrap_or(kind), rest),
            qualifier if word == "do" && self.has(Extension::QualifiedDo) => {
                self.push_named(Kind::Do, qualifier, word, rest)
            }
            qualifier => self.push_named(kind, qualifier, word, rest),
        }
    }

    fn keyword(&self, word: &str) -> Option<Kind> {
        Some(match word {
            "_" => Kind::Underscore,
            "case" => Kind::Case,
            "class" => Kind::Class,
            "data" => Kind::Data,
            "default" => Kind::Default,
            "deriving" => Kind::Deriving,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "foreign" if self.has(Extension::ForeignFunctionInterface) => Kind::Foreign,
            "if" => Kind::If,
            "import" => Kind::Import,
            "in" => Kind::In,
            "infix" => Kind::Infix,
            "infixl" => Kind::Infixl,
            "infixr" => Kind::Infixr,
            "instance" => Kind::Instance,
            "let" => Kind::Let,
            "mdo" if self.has(Extension::RecursiveDo) => Kind::Mdo,
            "module" => Kind::Module,
            "newtype" => Kind::Newtype,
            "of" => Kind::Of,
            "by" if self.has(Extension::TransformListComp) => Kind::By,
            "using" if self.has(Extension::TransformListComp) => Kind::Using,
            "proc" if self.has(Extension::Arrows) => Kind::Proc,
            "rec" if self.has(Extension::RecursiveDo) || self.has(Extension::Arrows) => Kind::Rec,
            "then" => Kind::Then,
            "type" => Kind::Type,
            "where" => Kind::Where,
            _ => return None,
        })
    }

    fn operator(&mut self) {
        let rest = self.rest.trim_start_matches(is_symbol);
        let follows_term = ends_term(&self.text.as_str()[..self.offset(self.rest)]);
        let is_prefix = !follows_term && starts_term(rest);
        let names_variable = is_prefix && rest.starts_with(|c: char| c.is_lowercase() || c == '_');
        let unicode = self.has(Extension::UnicodeSyntax);
        let kind = match self.up_to(rest) {
            ".." => Kind::DotDot,
            "::" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "\\" => Kind::Backslash,
            "|" => Kind::Bar,
            "<-" => Kind::LeftArrow,
            "->" => Kind::RightArrow,
            "=>" => Kind::DoubleArrow,
            text @ ("-<" | "-<<" | "⤙" | "⤛" | ">-" | ">>-" | "⤚" | "⤜")
                if self.has(Extension::Arrows) && (unicode || text.is_ascii()) =>
            {
                let kind = if text.starts_with(['-', '⤙', '⤛']) {
                    Kind::ArrowTail
                } else {
                    Kind::ReversedArrowTail
                };
                return self.push_named(kind, None, text, rest);
            }
            "∷" if unicode => Kind::DoubleColon,
            "←" if unicode => Kind::LeftArrow,
            "→" | "⊸" if unicode => Kind::RightArrow,
            "⇒" if unicode => Kind::DoubleArrow,
            "∀" if unicode => return self.push_named(Kind::VarId, None, "forall", rest),
            "★" if unicode => return self.push_named(Kind::VarSym, None, "*", rest),
            "@" if is_prefix => Kind::PrefixAt,
            "@" if follows_term => Kind::At,
            "!" if is_prefix => Kind::PrefixBang,
            "~" if is_prefix => Kind::PrefixTilde,
            "%" if is_prefix && self.has(Extension::LinearTypes) => Kind::PrefixPercent,
            "$" | "$$" if is_prefix && self.has(Extension::TemplateHaskellQuotes) => Kind::Splice,
            "?" if names_variable && self.has(Extension::ImplicitParams) => {
                let after = self.after_word(rest);
                return self.push_named(
                    Kind::ImplicitParameter,
                    None,
                    &rest[..rest.len() - after.len()],
                    after,
                );
            }
            "#" if names_variable && self.has(Extension::OverloadedLabels) => {
                return self.push(Kind::Label, self.after_word(rest));
            }
            "-" if !follows_term && let Some((rest, literal)) = self.negative_number(rest) => {
                return self.push_literal(literal, rest);
            }
            "-" if is_prefix && self.has(Extension::LexicalNegation)
                || self.is_before_zero(follows_term, rest) =>
            {
                Kind::PrefixMinus
            }
            operator if operator.starts_with(':') => Kind::ConSym,
            _ => Kind::VarSym,
        };
        self.push(kind, rest);
    }

    /// The number after a minus, if the two are one token.
    fn negative_number(&self, digits: &'a str) -> Option<(&'a str, Literal)> {
        let (rest, literal) = literal::number(digits, self.number_forms()).ok()?;
        let is_unboxed = self.has(Extension::MagicHash) && rest.starts_with('#');
        let is_one_token = is_unboxed || self.has_negative_literals() && !literal::is_zero(&literal);
        Some((rest, negated(literal).filter(|_| is_one_token)?))
    }

    /// A literal cannot be negative zero, so there the minus stays a negation.
    fn is_before_zero(&self, follows_term: bool, digits: &str) -> bool {
        !follows_term
            && self.has_negative_literals()
            && literal::number(digits, self.number_forms())
                .is_ok_and(|(_, literal)| literal::is_zero(&literal))
    }

    fn has_negative_literals(&self) -> bool {
        self.has(Extension::NegativeLiterals) || self.has(Extension::LexicalNegation)
    }
}

/// Whether a line that starts with `#` is `#!`, `#line 3 "file"`, `# 3 "file"` or `#pragma`, which GHC passes over.
pub(crate) fn is_line_marker(after_hash: &str) -> bool {
    let number = after_hash.strip_prefix("line").unwrap_or(after_hash).strip_prefix(' ');
    after_hash.starts_with('!')
        || after_hash.starts_with("pragma")
        || number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit()))
}
