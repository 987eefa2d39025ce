//! The parser's view of the tokens.

use std::iter::Enumerate;
use std::slice::Iter;

use nom::Needed;

use crate::ast::{Doc, Literal};
use crate::lexer::{Kind, Token, Tokens};
use crate::{Extension, Extensions, Span};

/// What stays the same while a file is parsed.
pub(super) struct File {
    pub tokens: Tokens,
    pub extensions: Extensions,
    /// Declarations may bind qualified names, as they do in edit files.
    pub qualified_binders: bool,
}

/// A position in the tokens, and the innermost layout block. The blocks around that one are on the call stack.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub file: &'a File,
    pub position: u32,
    end: u32,
    /// The column of the innermost block, or 0 between braces.
    pub indentation: u32,
    /// The position of the token that may stand in the block's column without ending the current item.
    pub item_start: u32,
    /// How many constructs are open.
    pub depth: u32,
}

impl<'a> Input<'a> {
    pub fn new(file: &'a File) -> Self {
        let end = file.tokens.tokens.len() as u32 - 1;
        Self { file, position: 0, end, indentation: 0, item_start: 0, depth: 0 }
    }

    /// The next token, whatever the layout says.
    pub fn token(self) -> &'a Token {
        &self.file.tokens.tokens[self.position as usize]
    }

    pub fn previous(self) -> &'a Token {
        &self.file.tokens.tokens[self.position.saturating_sub(1) as usize]
    }

    /// The kind of the next token, or `End` if the layout rule puts a semicolon or a closing brace before it.
    pub fn kind(self) -> Kind {
        let token = self.token();
        let ends_item =
            token.starts_line && token.column <= self.indentation && self.position != self.item_start;
        if ends_item { Kind::End } else { token.kind }
    }

    /// Whether the next token is this unqualified variable or operator.
    pub fn at(self, word: &str) -> bool {
        self.kind() != Kind::End && self.token().is(word)
    }

    pub fn has(self, extension: Extension) -> bool {
        self.file.extensions.contains(extension)
    }

    pub fn next(self) -> Self {
        self.moved_to(self.position + 1)
    }

    pub fn moved_to(self, position: u32) -> Self {
        Self { position: position.min(self.end), ..self }
    }

    /// Passes over the next token if it is of this kind, and tells whether it was.
    pub fn skip(self, kind: Kind) -> (Self, bool) {
        if self.kind() == kind { (self.next(), true) } else { (self, false) }
    }

    pub fn skip_word(self, word: &str) -> (Self, bool) {
        if self.at(word) { (self.next(), true) } else { (self, false) }
    }

    /// Passes over one token, or over a pair of brackets and all between them.
    pub fn next_group(self) -> Self {
        let token = self.token();
        if token.kind.closer().is_some() && token.link != 0 {
            self.moved_to(token.link + 1)
        } else {
            self.next()
        }
    }

    /// Looks ahead, outside brackets, to the end of the current item or of the enclosing brackets.
    pub fn ahead(self) -> impl Iterator<Item = Input<'a>> {
        std::iter::successors(Some(self), |input| Some(input.next_group())).take_while(|input| {
            !matches!(input.kind(), Kind::End | Kind::Semicolon) && !input.kind().is_closer()
        })
    }

    /// The first of these kinds that `ahead` meets.
    pub fn first_of(self, kinds: &[Kind]) -> Option<Kind> {
        self.ahead().map(Input::kind).find(|kind| kinds.contains(kind))
    }

    /// The position at which `ahead` ends.
    pub fn past_item(self) -> Self {
        self.ahead().last().map_or(self, Input::next_group)
    }

    pub fn literal(self) -> Option<&'a Literal> {
        (self.kind() == Kind::Literal).then(|| &self.file.tokens.literals[self.token().link as usize])
    }

    /// The span of the tokens from `start` to here.
    pub fn since(self, start: Input<'_>) -> Span {
        start.token().span.to(self.previous().span)
    }

    /// The `-- |` comment before the next token.
    pub fn doc_ahead(self) -> Doc {
        self.doc(false, u32::MAX)
    }

    /// The `-- ^` comment after the previous token, if it starts no further right than `column`.
    pub fn doc_behind(self, column: u32) -> Doc {
        self.doc(true, column)
    }

    fn doc(self, looks_back: bool, column: u32) -> Doc {
        let docs = &self.file.tokens.docs;
        let position = self.position as usize;
        let here = docs[docs.partition_point(|doc| doc.position < position)..]
            .iter()
            .take_while(|doc| doc.position == position);
        let last = here.filter(|doc| doc.looks_back == looks_back && doc.column <= column).last();
        last.map(|doc| doc.text.clone()).filter(|text| !text.is_empty())
    }

    fn remaining(self) -> &'a [Token] {
        &self.file.tokens.tokens[self.position as usize..self.end as usize]
    }
}

impl<'a> nom::Input for Input<'a> {
    type Item = &'a Token;
    type Iter = Iter<'a, Token>;
    type IterIndices = Enumerate<Iter<'a, Token>>;

    fn input_len(&self) -> usize {
        (self.end - self.position) as usize
    }

    fn take(&self, count: usize) -> Self {
        Self { end: self.position + count as u32, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        self.moved_to(self.position + count as u32)
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(&'a Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.remaining().iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.remaining().iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.remaining().iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::new(count - self.input_len())) }
    }
}
