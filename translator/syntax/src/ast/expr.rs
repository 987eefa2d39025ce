use super::{Decl, InfixItem, Literal, Name, Type, Unsupported};
use crate::{Span, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// Also an operator in parentheses, and a hole such as `_`.
    Var(Name),
    /// Also `()`, `[]` and `(,)`.
    Con(Name),
    /// Not negative, unless it is unboxed or `NegativeLiterals` is on.
    Literal(Literal),
    /// A head and at least one argument.
    App(Box<Expr>, Vec<Expr>),
    /// `f @t`.
    TypeApp(Box<Expr>, Box<Type>),
    /// Also a plain negation: `[Negate, Operand]`.
    Infix(Vec<InfixItem<Expr>>),
    /// `(e +)`.
    LeftSection(Box<Expr>, Name),
    /// `(+ e)`.
    RightSection(Name, Box<Expr>),
    Paren(Box<Expr>),
    /// At least two components, boxed or not. `(# a #)` is read as `(a)`, and `(# #)` as `()`.
    Tuple(Vec<Expr>),
    /// `(a, , c)`: a tuple with at least one component missing and one present.
    TupleSection(Vec<Option<Expr>>),
    /// At least one element.
    List(Vec<Expr>),
    /// `[from, then .. to]`.
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    /// `[e | branch | branch]`. There are several branches only in a parallel comprehension.
    Comprehension(Box<Expr>, Vec<Vec<Stmt>>),
    Lambda(Vec<Pat>, Box<Expr>),
    LambdaCase(Vec<Alt>),
    Let(Vec<Decl>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    Case(Box<Expr>, Vec<Alt>),
    /// The last statement is an expression.
    Do(Vec<Stmt>),
    /// `mdo`.
    RecursiveDo(Vec<Stmt>),
    /// `C { f = e, g, .. }`; `wildcard` is the span of the dots. The box keeps every `Expr` small.
    Record {
        constructor: Box<Name>,
        fields: Vec<FieldBinding<Expr>>,
        wildcard: Option<Span>,
    },
    Update(Box<Expr>, Vec<FieldBinding<Expr>>),
    /// `M.do`.
    QualifiedDo(Symbol, Vec<Stmt>),
    /// `?name`, without the `?`.
    ImplicitParameter(Name),
    /// `#name`, without the `#`.
    Label(Symbol),
    /// `proc pattern -> command`. A command is read as an expression.
    Proc(Box<Pat>, Box<Expr>),
    /// The command `arrow -< input`, or with `is_higher_order` `arrow -<< input`. Also `input >- arrow`.
    Feed {
        arrow: Box<Expr>,
        input: Box<Expr>,
        is_higher_order: bool,
    },
    /// The command `(| operator commands |)`.
    Form(Box<Expr>, Vec<Expr>),
    /// `e :: t`.
    Typed(Box<Expr>, Box<Type>),
    Unsupported(Unsupported),
}

/// `field = value`. A pun `M.f` is given as `M.f = f`.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldBinding<T> {
    pub field: Name,
    pub value: T,
}

/// A statement of `do`, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Bind(Pat, Expr),
    Let(Vec<Decl>),
    Expr(Expr),
    Rec(Vec<Stmt>),
    Transform(Box<Transform>),
}

/// `then function by key`, or with `is_group` `then group by key using function`.
#[derive(Clone, Debug, PartialEq)]
pub struct Transform {
    pub function: Expr,
    pub key: Option<Expr>,
    pub is_group: bool,
}

/// An alternative of `case`.
#[derive(Clone, Debug, PartialEq)]
pub struct Alt {
    pub span: Span,
    pub pattern: Pat,
    pub rhs: Rhs,
}

/// What follows the patterns of an equation or an alternative.
#[derive(Clone, Debug, PartialEq)]
pub struct Rhs {
    /// A body without guards is one entry with no guards.
    pub bodies: Vec<Guarded>,
    /// The declarations after `where`.
    pub locals: Vec<Decl>,
}

impl Rhs {
    pub fn plain(body: Expr) -> Self {
        Self { bodies: vec![Guarded { span: body.span, guards: Vec::new(), body }], locals: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Guarded {
    pub span: Span,
    pub guards: Vec<Stmt>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pat {
    pub span: Span,
    pub kind: PatKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatKind {
    Wildcard,
    Var(Name),
    /// A number may be negative here.
    Literal(Literal),
    /// A prefix constructor or pattern synonym, also `()` and `[]`, with its arguments.
    Con(Name, Vec<Pat>),
    Infix(Vec<InfixItem<Pat>>),
    /// `C { f = p, g, .. }`; `wildcard` is the span of the dots.
    Record {
        constructor: Box<Name>,
        fields: Vec<FieldBinding<Pat>>,
        wildcard: Option<Span>,
    },
    Paren(Box<Pat>),
    /// At least two components, boxed or not.
    Tuple(Vec<Pat>),
    /// At least one element.
    List(Vec<Pat>),
    /// `n + 1`.
    Successor(Name, Box<Literal>),
    As(Name, Box<Pat>),
    Lazy(Box<Pat>),
    Bang(Box<Pat>),
    View(Box<Expr>, Box<Pat>),
    Typed(Box<Pat>, Box<Type>),
    Unsupported(Unsupported),
}
