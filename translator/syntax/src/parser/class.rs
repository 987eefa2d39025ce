//! Classes, instances and families.

use nom::Parser;

use super::Parse;
use super::binding::{declarations, signature, value_declaration};
use super::combinators::{after, opt_after, repeated, separated, token};
use super::data::data_instance;
use super::input::Input;
use super::layout::block;
use super::name::variable;
use super::types::{full_type, head, kinded_type, operator_type, opt_context, opt_forall, split_application};
use crate::ast::{Class, Decl, DeclKind, Family, FunctionalDependency, Instance, TypeEquation, TypeKind};
use crate::lexer::Kind;

/// What follows `class`.
pub(super) fn class(input: Input<'_>) -> Parse<'_, DeclKind> {
    let dependencies = opt_after(Kind::Bar, separated(Kind::Comma, dependency));
    let (rest, (context, head, dependencies)) = (opt_context, head, dependencies).parse(input)?;
    let (rest, members) = members(rest, class_member)?;
    let dependencies = dependencies.unwrap_or_default();
    Ok((rest, DeclKind::Class(Box::new(Class { context, head, dependencies, members }))))
}

fn dependency(input: Input<'_>) -> Parse<'_, FunctionalDependency> {
    let variables = repeated(|input| input.kind() == Kind::VarId, variable);
    (variables, after(Kind::RightArrow, variables))
        .map(|(from, to)| FunctionalDependency { from, to })
        .parse(input)
}

fn members<'a>(input: Input<'a>, member: fn(Input<'a>) -> Parse<'a, DeclKind>) -> Parse<'a, Vec<Decl>> {
    if input.kind() == Kind::Where { declarations(input.next(), member) } else { Ok((input, Vec::new())) }
}

fn class_member(input: Input<'_>) -> Parse<'_, DeclKind> {
    let next = input.next();
    match input.kind() {
        Kind::Default => signature.map(|(names, ty)| DeclKind::DefaultSignature(names, ty)).parse(next),
        Kind::Data => family(next.skip_word("family").0, true),
        Kind::Type if next.kind() == Kind::Instance => type_instance(next.next()),
        // `type F a = t` is a default, but `type F a = r | r -> a` declares a family.
        Kind::Type if next.first_of(&[Kind::Equals]).is_some() && next.first_of(&[Kind::Bar]).is_none() => {
            type_instance(next)
        }
        Kind::Type => family(next.skip_word("family").0, false),
        _ => value_declaration(input),
    }
}

/// What follows `instance`, up to its members.
pub(super) fn instance_head(input: Input<'_>) -> Parse<'_, Box<Instance>> {
    let (rest, overlap) = match input.kind() {
        Kind::OverlapPragma(overlap) => (input.next(), Some(overlap)),
        _ => (input, None),
    };
    let (rest, (binders, context, applied)) = (opt_forall, opt_context, operator_type).parse(rest)?;
    let (class, arguments) = split_application(applied)?;
    Ok((
        rest,
        Box::new(Instance { name: None, overlap, binders, context, class, arguments, members: Vec::new() }),
    ))
}

/// What follows `instance`.
pub(super) fn instance(input: Input<'_>) -> Parse<'_, DeclKind> {
    let (mut rest, mut instance) = instance_head(input)?;
    (rest, instance.members) = members(rest, instance_member)?;
    Ok((rest, DeclKind::Instance(instance)))
}

fn instance_member(input: Input<'_>) -> Parse<'_, DeclKind> {
    let after_keywords = input.next().skip(Kind::Instance).0;
    match input.kind() {
        Kind::Type => type_instance(after_keywords),
        Kind::Data => data_instance(after_keywords, false),
        Kind::Newtype => data_instance(after_keywords, true),
        _ => value_declaration(input),
    }
}

/// What follows `type family` or `data family`.
pub(super) fn family(input: Input<'_>, is_data: bool) -> Parse<'_, DeclKind> {
    let (rest, (head, mut kind)) = (head, opt_after(Kind::DoubleColon, full_type)).parse(input)?;
    let mut injectivity = (opt_after(Kind::Equals, kinded_type), opt_after(Kind::Bar, dependency));
    let (rest, (result, _)) = injectivity.parse(rest)?;
    if let Some(TypeKind::Paren(result)) = result.map(|result| result.kind)
        && let TypeKind::Kinded(_, result_kind) = result.kind
    {
        kind = Some(*result_kind);
    }
    // A boot file writes `where ..` for equations that it hides.
    let equation = |input| token(Kind::DotDot).map(|_| None).or(type_equation.map(Some)).parse(input);
    let (rest, equations) = opt_after(Kind::Where, |input| block(input, equation))(rest)?;
    let equations = equations.map(|equations| equations.into_iter().flatten().collect());
    Ok((rest, DeclKind::Family(Box::new(Family { is_data, head, kind, equations }))))
}

pub(super) fn type_instance(input: Input<'_>) -> Parse<'_, DeclKind> {
    type_equation.map(|equation| DeclKind::TypeInstance(Box::new(equation))).parse(input)
}

fn type_equation(input: Input<'_>) -> Parse<'_, TypeEquation> {
    let (rest, (_, applied, result)) =
        (opt_forall, operator_type, after(Kind::Equals, kinded_type)).parse(input)?;
    let (family, arguments) = split_application(applied)?;
    Ok((rest, TypeEquation { span: rest.since(input), family, arguments, result }))
}
