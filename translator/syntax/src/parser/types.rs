//! Types, kinds and contexts.

use super::Parse;
use super::combinators::{after, bracketed, deeper, in_a_row, listed, nested, opt_after, repeated, token};
use super::error::{Error, expected, failure};
use super::input::Input;
use super::name::{binder, opt_built_in_constructor, opt_constructor, opt_operator};
use super::opt_template;
use crate::Extension;
use crate::ast::{Head, InfixItem, Name, Type, TypeBinder, TypeKind};
use crate::lexer::Kind;

fn finish<'a>(start: Input<'a>, rest: Input<'a>, kind: TypeKind) -> Parse<'a, Type> {
    Ok((rest, Type { span: rest.since(start), kind }))
}

/// A type that may have a kind after it.
pub(super) fn kinded_type(input: Input<'_>) -> Parse<'_, Type> {
    let (rest, ty) = full_type(input)?;
    match opt_after(Kind::DoubleColon, full_type)(rest)? {
        (rest, Some(kind)) => finish(input, rest, TypeKind::Kinded(Box::new(ty), Box::new(kind))),
        (rest, None) => Ok((rest, ty)),
    }
}

pub(super) fn full_type(input: Input<'_>) -> Parse<'_, Type> {
    if let (rest, Some(binders)) = opt_forall(input)? {
        let (rest, body) = nested(rest, full_type)?;
        return finish(input, rest, TypeKind::Forall(binders, Box::new(body)));
    }
    if input.kind() == Kind::ImplicitParameter {
        let (rest, ty) = nested(input.next(), after(Kind::DoubleColon, full_type))?;
        return finish(input, rest, TypeKind::ImplicitParameter(input.token().name(), Box::new(ty)));
    }
    let (rest, left) = operator_type(input)?;
    let rest = skip_multiplicity(rest);
    match rest.kind() {
        Kind::RightArrow => {
            let (rest, right) = nested(rest.next(), full_type)?;
            finish(input, rest, TypeKind::Function(Box::new(left), Box::new(right)))
        }
        Kind::DoubleArrow => {
            let (rest, body) = nested(rest.next(), full_type)?;
            finish(input, rest, TypeKind::Qualified(constraints(left), Box::new(body)))
        }
        _ => Ok((rest, left)),
    }
}

pub(super) fn skip_multiplicity(input: Input<'_>) -> Input<'_> {
    if input.kind() == Kind::PrefixPercent { input.next().next_group() } else { input }
}

/// `forall a b.`
pub(super) fn opt_forall(input: Input<'_>) -> Parse<'_, Option<Vec<TypeBinder>>> {
    if !input.at("forall") {
        return Ok((input, None));
    }
    let starts_binder =
        |input: Input<'_>| matches!(input.kind(), Kind::VarId | Kind::OpenParen | Kind::OpenBrace);
    let (rest, binders) = repeated(starts_binder, type_binder)(input.next())?;
    if rest.at(".") || rest.kind() == Kind::RightArrow {
        Ok((rest.next(), Some(binders)))
    } else {
        expected(rest, "`.`")
    }
}

fn type_binder(input: Input<'_>) -> Parse<'_, TypeBinder> {
    if input.kind() == Kind::VarId {
        return Ok((input.next(), TypeBinder { name: input.token().name(), kind: None, inferred: false }));
    }
    bracketed(input, |inner| {
        let (rest, name) = token(Kind::VarId)(inner)?;
        let (rest, kind) = opt_after(Kind::DoubleColon, full_type)(rest)?;
        Ok((rest, TypeBinder { name: name.name(), kind, inferred: input.kind() == Kind::OpenBrace }))
    })
}

/// The constraints before `=>`, if that comes before the end of a declaration's head or of a constructor.
pub(super) fn opt_context(input: Input<'_>) -> Parse<'_, Vec<Type>> {
    use Kind::{Bar, Deriving, DoubleArrow, DoubleColon, Equals, RightArrow, Where};
    if input.first_of(&[DoubleArrow, Equals, Bar, Where, Deriving, DoubleColon, RightArrow])
        != Some(DoubleArrow)
    {
        return Ok((input, Vec::new()));
    }
    let (rest, context) = operator_type(input)?;
    Ok((token(DoubleArrow)(rest)?.0, constraints(context)))
}

fn constraints(context: Type) -> Vec<Type> {
    match context.kind {
        TypeKind::Tuple(parts) => parts,
        TypeKind::Paren(inner) => constraints(*inner),
        TypeKind::Con(name) if name.text == "()" => Vec::new(),
        _ => vec![context],
    }
}

/// A type with no arrow outside brackets.
pub(super) fn operator_type(input: Input<'_>) -> Parse<'_, Type> {
    let (mut rest, first) = applied_type(input)?;
    if opt_type_operator(rest).is_none() {
        return Ok((rest, first));
    }
    let mut items = vec![InfixItem::Operand(first)];
    while let Some((after, operator)) = opt_type_operator(rest) {
        let (after, operand) = applied_type(after)?;
        items.extend([InfixItem::Operator(operator), InfixItem::Operand(operand)]);
        rest = after;
    }
    in_a_row(input, rest, items.len() / 2, "operators")?;
    finish(input, rest, TypeKind::Infix(items))
}

fn opt_type_operator(input: Input<'_>) -> Option<(Input<'_>, Name)> {
    opt_operator(input.skip(Kind::Tick).0)
}

pub(super) fn applied_type(input: Input<'_>) -> Parse<'_, Type> {
    let (mut rest, mut head) = atomic_type(input)?;
    loop {
        let (after, arguments) = repeated(starts_atomic_type, atomic_type)(rest)?;
        if !arguments.is_empty() {
            (rest, head) = finish(input, after, TypeKind::App(Box::new(head), arguments))?;
        }
        if rest.kind() != Kind::PrefixAt {
            rest.depth = input.depth;
            return Ok((rest, head));
        }
        let (after, kind) = atomic_type(deeper(rest.next())?)?;
        (rest, head) = finish(input, after, TypeKind::KindApp(Box::new(head), Box::new(kind)))?;
    }
}

pub(super) fn starts_atomic_type(input: Input<'_>) -> bool {
    match input.kind() {
        Kind::VarId => !input.at("forall"),
        Kind::VarSym => input.at("*") && input.has(Extension::StarIsType),
        Kind::Tick => opt_type_operator(input).is_none(),
        Kind::ConId | Kind::Literal | Kind::Underscore | Kind::Splice | Kind::Quotation => true,
        kind => matches!(kind, Kind::OpenParen | Kind::OpenUnboxed | Kind::OpenBracket),
    }
}

pub(super) fn atomic_type(input: Input<'_>) -> Parse<'_, Type> {
    let name = input.token().name();
    let (rest, kind) = match input.kind() {
        Kind::VarId => (input.next(), TypeKind::Var(name)),
        Kind::ConId => (input.next(), TypeKind::Con(name)),
        Kind::Underscore => (input.next(), TypeKind::Wildcard),
        Kind::VarSym if starts_atomic_type(input) => (input.next(), TypeKind::Star),
        Kind::Tick => promoted(input.next())?,
        Kind::OpenUnboxed => return super::unboxed::unboxed_type(input, kinded_type),
        _ if let Some(literal) = input.literal() => (input.next(), TypeKind::Literal(literal.clone())),
        _ if let Some((rest, name)) = opt_built_in_constructor(input) => (rest, TypeKind::Con(name)),
        _ if let Some((rest, what)) = opt_template(input) => (rest, TypeKind::Unsupported(what)),
        Kind::OpenParen if let Some(name) = opt_operator_in_parentheses(input) => {
            (input.next_group(), TypeKind::Con(name))
        }
        Kind::OpenParen => {
            let (rest, parts) = listed(input, kinded_type)?;
            (
                rest,
                <[Type; 1]>::try_from(parts)
                    .map_or_else(TypeKind::Tuple, |[only]| TypeKind::Paren(Box::new(only))),
            )
        }
        Kind::OpenBracket => {
            let (rest, parts) = listed(input, kinded_type)?;
            let list = |[only]: [Type; 1]| TypeKind::List(Box::new(only));
            (rest, parts.try_into().map_or_else(TypeKind::PromotedList, list))
        }
        _ => return expected(input, "a type"),
    };
    finish(input, rest, kind)
}

fn opt_operator_in_parentheses(input: Input<'_>) -> Option<Name> {
    let inner = input.next();
    let name = match inner.kind() {
        Kind::RightArrow => Name::new("->", inner.token().span),
        Kind::VarSym | Kind::ConSym if !starts_atomic_type(inner) => inner.token().name(),
        _ => return None,
    };
    (inner.next().kind() == Kind::CloseParen).then_some(name)
}

fn promoted(input: Input<'_>) -> Parse<'_, TypeKind> {
    match input.kind() {
        Kind::OpenBracket => {
            listed(input, kinded_type).map(|(rest, parts)| (rest, TypeKind::PromotedList(parts)))
        }
        _ if let Some((rest, name)) = opt_constructor(input).or(opt_built_in_constructor(input)) => {
            Ok((rest, TypeKind::Promoted(name)))
        }
        Kind::OpenParen => {
            listed(input, kinded_type).map(|(rest, parts)| (rest, TypeKind::PromotedTuple(parts)))
        }
        _ => expected(input, "a constructor"),
    }
}

/// Reads a type as a constructor and its arguments, whether it is written prefix or infix.
pub(super) fn split_application<'a>(ty: Type) -> Result<(Name, Vec<Type>), nom::Err<Error<'a>>> {
    use InfixItem::{Operand, Operator};
    match ty.kind {
        TypeKind::Con(name) => Ok((name, Vec::new())),
        TypeKind::Paren(inner) | TypeKind::KindApp(inner, _) => split_application(*inner),
        TypeKind::App(head, more) => {
            let (name, mut arguments) = split_application(*head)?;
            arguments.extend(more);
            Ok((name, arguments))
        }
        TypeKind::Infix(items) => match <[_; 3]>::try_from(items) {
            Ok([Operand(left), Operator(name), Operand(right)]) => Ok((name, vec![left, right])),
            _ => Err(failure(
                ty.span,
                "this head has more than one operator",
                "put its arguments in parentheses",
            )),
        },
        _ => {
            Err(failure(ty.span, "expected the name of a type or class", "such a name starts with a capital"))
        }
    }
}

/// The name and parameters of a type or class that is being declared.
pub(super) fn head(input: Input<'_>) -> Parse<'_, Head> {
    let (rest, ty) = operator_type(input)?;
    let (name, arguments) = split_application(ty)?;
    binder((rest, name))?;
    let parameters = arguments.into_iter().map(parameter).collect::<Result<_, _>>()?;
    Ok((rest, Head { name, parameters }))
}

fn parameter<'a>(ty: Type) -> Result<TypeBinder, nom::Err<Error<'a>>> {
    match ty.kind {
        TypeKind::Var(name) => Ok(TypeBinder { name, kind: None, inferred: false }),
        TypeKind::Paren(inner) => parameter(*inner),
        TypeKind::Kinded(inner, kind) => Ok(TypeBinder { kind: Some(*kind), ..parameter(*inner)? }),
        _ => Err(failure(
            ty.span,
            "a parameter must be a type variable",
            "its name starts with a small letter",
        )),
    }
}
