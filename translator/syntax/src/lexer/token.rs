use crate::ast::{Literal, Name, Overlap};
use crate::source::Mark;
use crate::{Span, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    VarId,
    ConId,
    VarSym,
    ConSym,
    Literal,
    /// `?x`.
    ImplicitParameter,
    /// `#x`.
    Label,
    /// A whole quotation or quasi-quotation of Template Haskell.
    Quotation,
    /// The `$` or `$$` of a splice.
    Splice,
    SourcePragma,
    OverlapPragma(Overlap),

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Mdo,
    Module,
    Newtype,
    Of,
    Proc,
    By,
    Using,
    Rec,
    Then,
    Type,
    Where,
    Underscore,

    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    DoubleArrow,
    /// `-<` or `-<<`.
    ArrowTail,
    /// `>-` or `>>-`.
    ReversedArrowTail,
    /// The `@` of an as-pattern.
    At,
    /// `@`, `!`, `~` and `%` with space before them and none after.
    PrefixAt,
    PrefixBang,
    PrefixTilde,
    PrefixPercent,
    /// Such a `-`, under `LexicalNegation`, or before a zero under `NegativeLiterals`.
    PrefixMinus,

    OpenParen,
    CloseParen,
    OpenUnboxed,
    CloseUnboxed,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backquote,
    Tick,

    /// Text that is no token. The lexer has reported it.
    Invalid,
    /// The end of the file. The parser also sees it where layout ends an item.
    End,
}

impl Kind {
    /// The kind that closes this one, if it is an opening bracket.
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenParen => Some(Kind::CloseParen),
            Kind::OpenUnboxed => Some(Kind::CloseUnboxed),
            Kind::OpenBracket => Some(Kind::CloseBracket),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseUnboxed | Kind::CloseBracket | Kind::CloseBrace)
    }

    /// How an error message asks for a token of this kind.
    pub fn description(self) -> &'static str {
        match self {
            Kind::VarId => "a variable",
            Kind::ConId => "a name that starts with a capital",
            Kind::Literal => "a literal",
            Kind::Else => "`else`",
            Kind::In => "`in`",
            Kind::Instance => "`instance`",
            Kind::Of => "`of`",
            Kind::Then => "`then`",
            Kind::Using => "`using`",
            Kind::Where => "`where`",
            Kind::DoubleColon => "`::`",
            Kind::Equals => "`=`",
            Kind::Bar => "`|`",
            Kind::LeftArrow => "`<-`",
            Kind::RightArrow => "`->`",
            Kind::DoubleArrow => "`=>`",
            Kind::OpenParen => "`(`",
            Kind::CloseParen => "`)`",
            Kind::CloseUnboxed => "`#)`",
            Kind::CloseBracket => "`]`",
            Kind::OpenBrace => "`{`",
            Kind::CloseBrace => "`}`",
            Kind::Comma => "`,`",
            Kind::Backquote => "a closing backquote",
            _ => "something else",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    pub column: u32,
    pub span: Span,
    pub qualifier: Option<Symbol>,
    /// The spelling, except of a literal.
    pub text: Symbol,
    /// For a literal, its index among the literals. For an opening bracket, the index of its partner, or 0.
    pub link: u32,
}

impl Token {
    pub fn name(&self) -> Name {
        Name { qualifier: self.qualifier, text: self.text, span: self.span }
    }

    /// Whether it is this unqualified variable or operator.
    pub fn is(&self, word: &str) -> bool {
        matches!(self.kind, Kind::VarId | Kind::VarSym) && self.qualifier.is_none() && self.text == word
    }
}

/// A Haddock comment.
#[derive(Debug)]
pub(crate) struct DocComment {
    /// The index of the token that follows it.
    pub position: usize,
    /// Written with `^`, so it is about what precedes it.
    pub looks_back: bool,
    pub column: u32,
    pub text: String,
}

/// The tokens of a file. The last is `End`.
#[derive(Debug, Default)]
pub(crate) struct Tokens {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub docs: Vec<DocComment>,
    pub marks: Vec<(Span, Mark)>,
}
