//! Statements, which are also the qualifiers of comprehensions and the guards of equations.

use nom::Parser;

use super::Parse;
use super::binding::local_declarations;
use super::combinators::{after, in_a_row, nested, opt_after, separated};
use super::error::failure;
use super::expr::expression;
use super::input::Input;
use super::layout::{block, do_block};
use super::pattern::{starts_atomic_pattern, typed_pattern};
use crate::Extension;
use crate::ast::{Expr, ExprKind, Stmt, StmtKind, Transform};
use crate::lexer::Kind;

pub(super) fn do_statements(input: Input<'_>) -> Parse<'_, Vec<Stmt>> {
    let (rest, statements) = do_block(input, statement)?;
    match statements.last() {
        Some(Stmt { kind: StmtKind::Expr(_), .. }) => Ok((rest, statements)),
        // What stopped the block is the better thing to report, and the caller will.
        Some(_) if matches!(rest.kind(), Kind::Equals | Kind::LeftArrow | Kind::Invalid) => {
            Ok((rest, statements))
        }
        Some(last) => Err(failure(
            last.span,
            "the last statement of a `do` block must be an expression",
            "add one, such as `return ()`, or check the indentation of the next line",
        )),
        None => {
            Err(failure(input.previous().span, "this `do` block is empty", "indent its statements further"))
        }
    }
}

pub(super) fn qualifiers(input: Input<'_>) -> Parse<'_, Vec<Stmt>> {
    let (rest, statements) = separated(Kind::Comma, statement)(input)?;
    in_a_row(input, rest, statements.len(), "qualifiers").map(|()| (rest, statements))
}

fn statement(input: Input<'_>) -> Parse<'_, Stmt> {
    let (rest, kind) = match input.kind() {
        Kind::Let => match local_declarations(input.next())? {
            (rest, locals) if rest.kind() == Kind::In => {
                let (rest, body) = nested(rest.next(), expression)?;
                (
                    rest,
                    StmtKind::Expr(Expr {
                        span: rest.since(input),
                        kind: ExprKind::Let(locals, Box::new(body)),
                    }),
                )
            }
            (rest, locals) => (rest, StmtKind::Let(locals)),
        },
        Kind::Rec => block(input.next(), statement).map(|(rest, inner)| (rest, StmtKind::Rec(inner)))?,
        Kind::Then if input.has(Extension::TransformListComp) => {
            transform.map(|it| StmtKind::Transform(Box::new(it))).parse(input.next())?
        }
        _ if starts_binding(input) => (typed_pattern, after(Kind::LeftArrow, expression))
            .map(|(pattern, source)| StmtKind::Bind(pattern, source))
            .parse(input)?,
        _ => expression.map(StmtKind::Expr).parse(input)?,
    };
    Ok((rest, Stmt { span: rest.since(input), kind }))
}

/// What follows `then` in a comprehension.
fn transform(input: Input<'_>) -> Parse<'_, Transform> {
    let key = |input| opt_after(Kind::By, expression)(input);
    if input.at("group") && matches!(input.next().kind(), Kind::By | Kind::Using) {
        let (rest, (key, function)) = (key, after(Kind::Using, expression)).parse(input.next())?;
        return Ok((rest, Transform { function, key, is_group: true }));
    }
    (expression, key).map(|(function, key)| Transform { function, key, is_group: false }).parse(input)
}

/// Whether `<-` comes before any token that no pattern could hold.
fn starts_binding(input: Input<'_>) -> bool {
    let mut in_type = false;
    for next in input.ahead() {
        match next.kind() {
            Kind::LeftArrow => return true,
            Kind::DoubleColon => in_type = true,
            Kind::ConSym | Kind::Backquote | Kind::At | Kind::OpenBrace => {}
            Kind::VarSym
                if in_type || next.at("-") || next.at("+") && next.has(Extension::NPlusKPatterns) => {}
            Kind::RightArrow | Kind::DoubleArrow | Kind::Tick if in_type => {}
            _ if starts_atomic_pattern(next) => {}
            _ => return false,
        }
    }
    false
}
