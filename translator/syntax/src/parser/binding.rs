//! The declarations that may be local: signatures, fixities, equations and pattern bindings.

use nom::Parser;

use super::combinators::{after, bracketed, opt_after, repeated, separated};
use super::error::{Error, expected, failure};
use super::expr::expression;
use super::input::Input;
use super::layout::block;
use super::name::{
    binder, operator, opt_built_in_constructor, opt_constructor, opt_operator, opt_variable, variable_binder,
};
use super::pattern::{atomic_patterns, operand_pattern, starts_atomic_pattern, typed_pattern};
use super::statement::qualifiers;
use super::types::full_type;
use super::{Parse, Rule};
use crate::Diagnostic;
use crate::ast::{
    Associativity, Decl, DeclKind, Equation, Fixity, Function, Guarded, Literal, Name, Pat, Rhs, Type,
};
use crate::lexer::Kind;

pub(super) fn local_declarations(input: Input<'_>) -> Parse<'_, Vec<Decl>> {
    declarations(input, value_declaration)
}

/// A block of declarations, with the equations of each function joined.
pub(super) fn declarations<'a>(input: Input<'a>, rule: impl Rule<'a, DeclKind>) -> Parse<'a, Vec<Decl>> {
    let (rest, single) = block(input, move |input| documented(input, rule))?;
    let mut joined = Vec::with_capacity(single.len());
    for decl in single {
        push_joined(&mut joined, decl).map_err(|error| nom::Err::Failure(Error::Other(error)))?;
    }
    Ok((rest, joined))
}

pub(super) fn documented<'a>(input: Input<'a>, rule: impl Rule<'a, DeclKind>) -> Parse<'a, Decl> {
    let (rest, kind) = rule(input)?;
    // Further right, a comment that looks back is about the last part of the declaration.
    let is_value = matches!(kind, DeclKind::Signature(_, ref ty) if !is_function_type(ty));
    let column = if is_value { u32::MAX } else { input.token().column };
    let doc = input.doc_ahead().or_else(|| rest.doc_behind(column));
    Ok((rest, Decl { span: rest.since(input), doc, kind }))
}

fn is_function_type(ty: &Type) -> bool {
    use crate::ast::TypeKind::{Forall, Function, Qualified};
    match &ty.kind {
        Forall(_, body) | Qualified(_, body) => is_function_type(body),
        kind => matches!(kind, Function(..)),
    }
}

/// Adds a declaration, as a further equation of the last one if it is that.
pub(super) fn push_joined(decls: &mut Vec<Decl>, decl: Decl) -> Result<(), Box<Diagnostic>> {
    if let Some(Decl { span, kind: DeclKind::Function(earlier), .. }) = decls.last_mut()
        && let DeclKind::Function(later) = &decl.kind
        && (earlier.name.qualifier, earlier.name.text) == (later.name.qualifier, later.name.text)
    {
        let (first, next) = (&earlier.equations[0], &later.equations[0]);
        if first.patterns.len() != next.patterns.len() {
            let message = format!("the equations of `{}` have different numbers of arguments", later.name);
            return Err(Box::new(
                Diagnostic::error(later.name.span, message)
                    .with_label(format!("this has {}", next.patterns.len()))
                    .with_secondary(earlier.name.span, format!("this has {}", first.patterns.len()))
                    .with_hint("give every equation the same number"),
            ));
        }
        // Two definitions of a variable stay apart, to be reported as duplicates.
        if !first.patterns.is_empty() {
            *span = span.to(decl.span);
            if let DeclKind::Function(later) = decl.kind {
                earlier.equations.extend(later.equations);
            }
            return Ok(());
        }
    }
    decls.push(decl);
    Ok(())
}

pub(super) fn value_declaration(input: Input<'_>) -> Parse<'_, DeclKind> {
    match input.kind() {
        Kind::Infix => return fixity(input.next(), Associativity::None),
        Kind::Infixl => return fixity(input.next(), Associativity::Left),
        Kind::Infixr => return fixity(input.next(), Associativity::Right),
        Kind::ImplicitParameter => {
            let (rest, rhs) = rhs(input.next(), Kind::Equals)?;
            let name = Name::new(format!("?{}", input.token().name().text), input.token().name().span);
            let equations = vec![Equation { span: rest.since(input), patterns: Vec::new(), rhs }];
            return Ok((rest, DeclKind::Function(Function { name, equations })));
        }
        _ if !starts_atomic_pattern(input) && !input.at("-") => return expected(input, "a declaration"),
        _ => {}
    }
    if opt_variable(input).is_some_and(|(rest, _)| matches!(rest.kind(), Kind::Comma | Kind::DoubleColon)) {
        let (rest, (names, ty)) = signature(input)?;
        // `x :: t = e` binds a pattern.
        if rest.kind() != Kind::Equals || names.len() > 1 {
            return Ok((rest, DeclKind::Signature(names, ty)));
        }
    } else if let (rest, Some((name, patterns))) = opt_function_head(input)? {
        let (rest, rhs) = rhs(rest, Kind::Equals)?;
        let equations = vec![Equation { span: rest.since(input), patterns, rhs }];
        return Ok((rest, DeclKind::Function(Function { name, equations })));
    }
    let (rest, pattern) = typed_pattern(input)?;
    let (rest, rhs) = rhs(rest, Kind::Equals)?;
    Ok((rest, DeclKind::Pattern(Box::new(pattern), rhs)))
}

pub(super) fn signature(input: Input<'_>) -> Parse<'_, (Vec<Name>, Type)> {
    (separated(Kind::Comma, variable_binder), after(Kind::DoubleColon, full_type)).parse(input)
}

/// The left side of an equation, unless it is a pattern.
fn opt_function_head(input: Input<'_>) -> Parse<'_, Option<(Name, Vec<Pat>)>> {
    let left_side =
        input.ahead().take_while(|next| !matches!(next.kind(), Kind::Equals | Kind::Bar | Kind::DoubleColon));
    let mut operators = left_side.skip(1).filter_map(|next| {
        let is_closing_quote = next.kind() == Kind::Backquote
            && next.position >= input.position + 3
            && next.moved_to(next.position - 2).token().kind == Kind::Backquote;
        opt_operator(next).filter(|_| !is_closing_quote)
    });
    let first_operator = operators.next();
    if first_operator.into_iter().chain(operators).any(|(_, name)| !name.is_constructor()) {
        let (rest, (left, name, right)) = (operand_pattern, operator, operand_pattern).parse(input)?;
        let (rest, name) = binder((rest, name))?;
        return Ok((rest, Some((name, vec![left, right]))));
    }
    if first_operator.is_some() && !opt_variable(input).is_some_and(|(rest, _)| starts_atomic_pattern(rest)) {
        return Ok((input, None));
    }
    if let Some(found) = opt_variable(input).filter(|(rest, _)| rest.kind() != Kind::At) {
        let (rest, name) = binder(found)?;
        let (rest, patterns) = atomic_patterns(rest)?;
        return Ok((rest, Some((name, patterns))));
    }
    // `(f . g) x = ...`
    if input.kind() == Kind::OpenParen
        && input.token().link != 0
        && starts_atomic_pattern(input.next_group())
        && opt_constructor(input).or(opt_built_in_constructor(input)).is_none()
    {
        let head = |inner| match opt_function_head(inner)? {
            (rest, Some(head)) => Ok((rest, head)),
            (rest, None) => expected(rest, "the name of a function"),
        };
        let (rest, (name, mut patterns)) = bracketed(input, head)?;
        let (rest, more) = atomic_patterns(rest)?;
        patterns.extend(more);
        return Ok((rest, Some((name, patterns))));
    }
    Ok((input, None))
}

fn fixity(input: Input<'_>, associativity: Associativity) -> Parse<'_, DeclKind> {
    let (rest, precedence) = match input.literal() {
        None => (input, 9),
        Some(Literal::Integer(value)) if let Ok(precedence @ 0..=9) = u8::try_from(value) => {
            (input.next(), precedence)
        }
        Some(_) => {
            return Err(failure(input.token().span, "this is not a precedence", "use a number from 0 to 9"));
        }
    };
    let (rest, names) = separated(Kind::Comma, operator)(rest)?;
    Ok((rest, DeclKind::Fixity(Fixity { associativity, precedence }, names)))
}

/// What follows the patterns; `sign` is `=` in an equation and `->` in an alternative.
pub(super) fn rhs(input: Input<'_>, sign: Kind) -> Parse<'_, Rhs> {
    let (rest, bodies) = if input.kind() == Kind::Bar {
        guarded_bodies(input, sign)?
    } else {
        after(sign, expression).map(|body| Rhs::plain(body).bodies).parse(input)?
    };
    let (rest, locals) = opt_after(Kind::Where, local_declarations)(rest)?;
    Ok((rest, Rhs { bodies, locals: locals.unwrap_or_default() }))
}

pub(super) fn guarded_bodies<'a>(input: Input<'a>, sign: Kind) -> Parse<'a, Vec<Guarded>> {
    if input.kind() != Kind::Bar {
        return expected(input, "`|`");
    }
    let guarded = move |start: Input<'a>| {
        let (rest, (guards, body)) = (qualifiers, after(sign, expression)).parse(start.next())?;
        Ok((rest, Guarded { span: rest.since(start), guards, body }))
    };
    repeated(|input| input.kind() == Kind::Bar, guarded)(input)
}
