//! Expressions.

use nom::Parser;
use nom::combinator::cut;

use super::binding::{guarded_bodies, local_declarations, rhs};
use super::combinators::{after, bracketed, deeper, in_a_row, nested, repeated, separated};
use super::error::{expected, failure};
use super::input::Input;
use super::layout::{block, skip_semicolon_before};
use super::name::{opt_built_in_constructor, opt_constructor, opt_operator, opt_variable};
use super::pattern::{atomic_patterns, pattern, record_fields, starts_atomic_pattern};
use super::statement::{do_statements, qualifiers};
use super::types::{atomic_type, full_type};
use super::{Parse, opt_template, unsupported};
use crate::Extension;
use crate::ast::{Alt, Expr, ExprKind, InfixItem, Name};
use crate::lexer::Kind;

fn finish<'a>(start: Input<'a>, rest: Input<'a>, kind: ExprKind) -> Parse<'a, Expr> {
    Ok((rest, Expr { span: rest.since(start), kind }))
}

fn boxed(input: Input<'_>) -> Parse<'_, Box<Expr>> {
    nested(input, expression).map(|(rest, inner)| (rest, Box::new(inner)))
}

pub(super) fn expression(input: Input<'_>) -> Parse<'_, Expr> {
    let (rest, inner) = operator_expression(input)?;
    if let Kind::ArrowTail | Kind::ReversedArrowTail = rest.kind() {
        let is_higher_order = matches!(rest.token().text.as_str(), "-<<" | ">>-" | "⤛" | "⤜");
        let ((end, right), left) = (boxed(rest.next())?, Box::new(inner));
        let (arrow, fed) = if rest.kind() == Kind::ArrowTail { (left, right) } else { (right, left) };
        return finish(input, end, ExprKind::Feed { arrow, input: fed, is_higher_order });
    }
    if rest.kind() != Kind::DoubleColon {
        return Ok((rest, inner));
    }
    let (rest, ty) = full_type(rest.next())?;
    finish(input, rest, ExprKind::Typed(Box::new(inner), Box::new(ty)))
}

/// A chain of operators. It stops before the operator of a left section.
fn operator_expression(input: Input<'_>) -> Parse<'_, Expr> {
    let mut items = Vec::new();
    let mut rest = input;
    loop {
        if rest.at("-") {
            items.push(InfixItem::Negate(rest.token().span));
            rest = rest.next();
        }
        let (after, operand) = application(rest)?;
        let operator = opt_operator(after).filter(|(next, _)| next.kind() != Kind::CloseParen);
        if operator.is_none() && items.is_empty() {
            return Ok((after, operand));
        }
        items.push(InfixItem::Operand(operand));
        let Some((next, operator)) = operator else { return finish(input, after, ExprKind::Infix(items)) };
        items.push(InfixItem::Operator(operator));
        rest = next;
    }
}

fn application(input: Input<'_>) -> Parse<'_, Expr> {
    let (mut rest, mut head) = argument(input)?;
    // Without `BlockArguments`, what follows a block is never its argument.
    if starts_block(input.kind()) && !input.has(Extension::BlockArguments) {
        return Ok((rest, head));
    }
    loop {
        if starts_argument(rest) {
            let (after, arguments) = repeated(starts_argument, argument)(rest)?;
            in_a_row(rest, after, arguments.len(), "arguments")?;
            (rest, head) = finish(input, after, ExprKind::App(Box::new(head), arguments))?;
        }
        if rest.kind() != Kind::PrefixAt {
            rest.depth = input.depth;
            return Ok((rest, head));
        }
        let (after, ty) = atomic_type(deeper(rest.next())?)?;
        (rest, head) = finish(input, after, ExprKind::TypeApp(Box::new(head), Box::new(ty)))?;
    }
}

fn starts_block(kind: Kind) -> bool {
    matches!(kind, Kind::Backslash | Kind::Let | Kind::If | Kind::Case | Kind::Do | Kind::Mdo | Kind::Proc)
}

fn starts_argument(input: Input<'_>) -> bool {
    use Kind::*;
    match input.kind() {
        VarId | ConId | Literal | Underscore | OpenParen | OpenUnboxed | OpenBracket => true,
        ImplicitParameter | Label | Splice | Quotation | PrefixMinus => true,
        Tick => input.has(Extension::TemplateHaskellQuotes),
        kind => starts_block(kind) && input.has(Extension::BlockArguments),
    }
}

/// An atom, with the record braces that follow it.
fn argument(input: Input<'_>) -> Parse<'_, Expr> {
    // Half of all atoms are these.
    if input.kind() == Kind::VarId && input.next().kind() != Kind::OpenBrace {
        let name = input.token().name();
        return Ok((input.next(), Expr { span: name.span, kind: ExprKind::Var(name) }));
    }
    let (rest, kind) = atom(input)?;
    let (mut rest, mut result) = finish(input, rest, kind)?;
    while rest.kind() == Kind::OpenBrace {
        let pun = |name: Name| Expr { span: name.span, kind: ExprKind::Var(name) };
        let (after, (fields, wildcard)) = record_fields(deeper(rest)?, expression, pun)?;
        let kind = match result.kind {
            ExprKind::Con(name) => ExprKind::Record { constructor: Box::new(name), fields, wildcard },
            _ if wildcard.is_some() || fields.is_empty() => {
                let hint = "name each field to change, as in `r { f = 1 }`";
                return Err(failure(after.since(rest), "a record update must name its fields", hint));
            }
            _ => ExprKind::Update(Box::new(result), fields),
        };
        (rest, result) = finish(input, after, kind)?;
    }
    rest.depth = input.depth;
    Ok((rest, result))
}

fn atom(input: Input<'_>) -> Parse<'_, ExprKind> {
    let next = input.next();
    Ok(match input.kind() {
        Kind::VarId | Kind::Underscore => (next, ExprKind::Var(input.token().name())),
        Kind::Backslash => lambda(next)?,
        Kind::PrefixMinus => {
            let (rest, operand) = nested(next, argument)?;
            let kind =
                ExprKind::Infix(vec![InfixItem::Negate(input.token().span), InfixItem::Operand(operand)]);
            (rest, ExprKind::Paren(Box::new(Expr { span: rest.since(input), kind })))
        }
        Kind::Let => {
            let (rest, (locals, body)) = (local_declarations, after(Kind::In, boxed)).parse(next)?;
            (rest, ExprKind::Let(locals, body))
        }
        Kind::If => conditional(next)?,
        Kind::Case => {
            let (rest, (subject, alternatives)) = (boxed, after(Kind::Of, alternatives)).parse(next)?;
            (rest, ExprKind::Case(subject, alternatives))
        }
        Kind::Do if let Some(module) = input.token().name().qualifier => {
            do_statements.map(|it| ExprKind::QualifiedDo(module, it)).parse(next)?
        }
        Kind::Do => do_statements.map(ExprKind::Do).parse(next)?,
        Kind::OpenUnboxed => unboxed_expression.map(|it| ExprKind::Paren(Box::new(it))).parse(input)?,
        Kind::Mdo => do_statements.map(ExprKind::RecursiveDo).parse(next)?,
        Kind::Proc => {
            let (rest, (pattern, command)) = (pattern, after(Kind::RightArrow, boxed)).parse(next)?;
            (rest, ExprKind::Proc(Box::new(pattern), command))
        }
        Kind::OpenParen if next.kind() == Kind::Bar && input.has(Extension::Arrows) => {
            bracketed(input, form)?
        }
        Kind::ImplicitParameter => (next, ExprKind::ImplicitParameter(input.token().name())),
        Kind::Label => (next, ExprKind::Label(input.token().text.trim_start_matches('#').into())),
        Kind::Tick if starts_argument(input) => {
            (next.skip(Kind::Tick).0.next_group(), ExprKind::Unsupported(unsupported("a quoted name")))
        }
        _ if let Some(literal) = input.literal() => (next, ExprKind::Literal(literal.clone())),
        _ if let Some((rest, name)) = opt_variable(input) => (rest, ExprKind::Var(name)),
        _ if let Some((rest, name)) = opt_constructor(input).or_else(|| opt_built_in_constructor(input)) => {
            (rest, ExprKind::Con(name))
        }
        _ if let Some((rest, what)) = opt_template(input) => (rest, ExprKind::Unsupported(what)),
        Kind::OpenParen => bracketed(input, in_parentheses)?,
        Kind::OpenBracket => bracketed(input, in_brackets)?,
        _ => return expected(input, "an expression"),
    })
}

fn lambda(input: Input<'_>) -> Parse<'_, ExprKind> {
    if input.kind() == Kind::Case {
        return alternatives.map(ExprKind::LambdaCase).parse(input.next());
    }
    if !starts_atomic_pattern(input) {
        return expected(input, "a pattern");
    }
    let (rest, (patterns, body)) = (atomic_patterns, after(Kind::RightArrow, boxed)).parse(input)?;
    Ok((rest, ExprKind::Lambda(patterns, body)))
}

/// What is between the parentheses of `(| operator commands |)`.
fn form(input: Input<'_>) -> Parse<'_, ExprKind> {
    let (rest, (operator, commands)) = (argument, repeated(starts_argument, argument)).parse(input.next())?;
    if rest.kind() != Kind::Bar {
        return expected(rest, "`|)`");
    }
    Ok((rest.next(), ExprKind::Form(Box::new(operator), commands)))
}

fn conditional(input: Input<'_>) -> Parse<'_, ExprKind> {
    let guards = |input| guarded_bodies(input, Kind::RightArrow);
    match input.kind() {
        Kind::OpenBrace => bracketed(input, guards).map(|(rest, bodies)| (rest, ExprKind::MultiIf(bodies))),
        Kind::Bar => {
            // The guards form a block whose items need no separators, so a line may start in its column.
            let mut inner = input;
            inner.indentation = input.token().column - 1;
            let (mut rest, bodies) = nested(inner, guards)?;
            rest.indentation = input.indentation;
            Ok((rest, ExprKind::MultiIf(bodies)))
        }
        _ => {
            let branch = |keyword| move |input| after(keyword, boxed)(skip_semicolon_before(input, keyword));
            let (rest, (test, yes, no)) = (boxed, branch(Kind::Then), branch(Kind::Else)).parse(input)?;
            Ok((rest, ExprKind::If(test, yes, no)))
        }
    }
}

fn alternatives(input: Input<'_>) -> Parse<'_, Vec<Alt>> {
    block(input, |start| {
        let (rest, pattern) = pattern(start)?;
        let (rest, rhs) = rhs(rest, Kind::RightArrow)?;
        Ok((rest, Alt { span: rest.since(start), pattern, rhs }))
    })
}

fn unboxed_expression(input: Input<'_>) -> Parse<'_, Expr> {
    let ends_part = |at: Input| at.kind() == Kind::Comma || at.kind().is_closer();
    let has_gap = input.next().kind() == Kind::Comma
        || input.next().ahead().any(|at| at.kind() == Kind::Comma && ends_part(at.next()));
    if !has_gap {
        return super::unboxed::unboxed_value(input, expression);
    }
    let (rest, parts) = bracketed(input, separated(Kind::Comma, opt_component))?;
    let missing = parts.iter().filter(|part| part.is_none()).count();
    let boxed = Expr { span: rest.since(input), kind: ExprKind::TupleSection(parts) };
    Ok((rest, super::unboxed::section(boxed, missing)))
}

fn in_parentheses(input: Input<'_>) -> Parse<'_, ExprKind> {
    if let Some((rest, operator)) =
        opt_operator(input).filter(|_| !input.at("-") || input.has(Extension::LexicalNegation))
    {
        let (rest, operand) = operator_expression(rest)?;
        return Ok((rest, ExprKind::RightSection(operator, Box::new(operand))));
    }
    let (rest, first) = cut(opt_component).parse(input)?;
    if rest.kind() != Kind::Comma {
        let Some(only) = first else { return expected(input, "an expression") };
        return Ok(match opt_operator(rest) {
            Some((rest, operator)) => (rest, ExprKind::LeftSection(Box::new(only), operator)),
            None => (rest, ExprKind::Paren(Box::new(only))),
        });
    }
    let (rest, mut parts) = separated(Kind::Comma, opt_component)(rest.next())?;
    parts.insert(0, first);
    if parts.iter().any(Option::is_none) {
        return Ok((rest, ExprKind::TupleSection(parts)));
    }
    Ok((rest, ExprKind::Tuple(parts.into_iter().flatten().collect())))
}

fn opt_component(input: Input<'_>) -> Parse<'_, Option<Expr>> {
    if input.kind() == Kind::Comma || input.kind().is_closer() {
        return Ok((input, None));
    }
    expression.map(Some).parse(input)
}

fn in_brackets(input: Input<'_>) -> Parse<'_, ExprKind> {
    let (rest, mut elements) = separated(Kind::Comma, expression)(input)?;
    match (rest.kind(), elements.len()) {
        (Kind::DotDot, 1 | 2) => {
            let (rest, to) = opt_component(rest.next())?;
            let from = Box::new(elements.remove(0));
            Ok((rest, ExprKind::Range { from, then: elements.pop().map(Box::new), to: to.map(Box::new) }))
        }
        (Kind::Bar, 1) => {
            let (rest, branches) = separated(Kind::Bar, qualifiers)(rest.next())?;
            Ok((rest, ExprKind::Comprehension(Box::new(elements.remove(0)), branches)))
        }
        _ => Ok((rest, ExprKind::List(elements))),
    }
}
