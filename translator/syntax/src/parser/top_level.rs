//! The declarations that only the top level has.

use nom::Parser;

use super::binding::{rhs, value_declaration};
use super::class::{class, family, instance, instance_head, type_instance};
use super::combinators::{after, listed, repeated, separated, token};
use super::data::{data_declaration, data_instance, opt_strategy};
use super::error::{expected, failure};
use super::input::Input;
use super::layout::block;
use super::name::{
    binder, constructor, opt_constructor, opt_constructor_operator, opt_string, variable_binder,
};
use super::pattern::{pattern, typed_pattern};
use super::types::{full_type, head, kinded_type};
use super::{Parse, unsupported};
use crate::Extension;
use crate::ast::{
    ConstructorStyle, DeclKind, Direction, Equation, ForeignImport, InfixItem, Name, PatKind, PatternSynonym,
};
use crate::lexer::Kind;

pub(super) fn top_declaration(input: Input<'_>) -> Parse<'_, DeclKind> {
    let next = input.next();
    match input.kind() {
        Kind::Data if next.at("family") => family(next.next(), true),
        kind @ (Kind::Data | Kind::Newtype) => match next.skip(Kind::Instance) {
            (rest, true) => data_instance(rest, kind == Kind::Newtype),
            (rest, false) => data_declaration(rest, kind == Kind::Newtype),
        },
        Kind::Type => type_declaration(next),
        Kind::Class => class(next),
        Kind::Instance => instance(next),
        Kind::Deriving => (opt_strategy, after(Kind::Instance, instance_head))
            .map(|(strategy, instance)| DeclKind::Deriving(strategy, instance))
            .parse(next),
        Kind::Default if next.kind() == Kind::OpenParen => {
            listed(next, full_type).map(|(rest, types)| (rest, DeclKind::Default(types)))
        }
        Kind::Foreign if next.kind() == Kind::Import => foreign_import(next.next()),
        Kind::Foreign if next.at("export") => {
            Ok((next.past_item(), DeclKind::Unsupported(unsupported("a foreign export"))))
        }
        _ if input.at("pattern") && input.has(Extension::PatternSynonyms) => pattern_declaration(next),
        _ if is_splice(input) => {
            Ok((input.past_item(), DeclKind::Unsupported(unsupported("a Template Haskell splice"))))
        }
        _ => value_declaration(input),
    }
}

fn is_splice(input: Input<'_>) -> bool {
    (input.has(Extension::TemplateHaskell) || input.kind() == Kind::Quotation)
        && matches!(input.kind(), Kind::VarId | Kind::Splice | Kind::Quotation | Kind::OpenParen)
        && input.first_of(&[Kind::Equals, Kind::DoubleColon]).is_none()
}

fn type_declaration(input: Input<'_>) -> Parse<'_, DeclKind> {
    if input.at("family") {
        return family(input.next(), false);
    }
    if input.at("role") && matches!(input.next().kind(), Kind::ConId | Kind::OpenParen) {
        return full_type.map(DeclKind::Roles).parse(input.next());
    }
    if input.kind() == Kind::Instance {
        return type_instance(input.next());
    }
    let (rest, head) = head(input)?;
    if rest.kind() == Kind::DoubleColon && head.parameters.is_empty() {
        return kinded_type.map(|kind| DeclKind::KindSignature(head.name, kind)).parse(rest.next());
    }
    let (rest, ty) = after(Kind::Equals, kinded_type)(rest)?;
    Ok((rest, DeclKind::Synonym(Box::new(head), ty)))
}

fn foreign_import(input: Input<'_>) -> Parse<'_, DeclKind> {
    let (mut rest, convention) =
        token(Kind::VarId)(input).or_else(|_| expected(input, "a calling convention"))?;
    let is_safety = ["safe", "unsafe", "interruptible"].iter().any(|word| rest.at(word));
    if is_safety && rest.next().kind() != Kind::DoubleColon {
        rest = rest.next();
    }
    let (rest, entity) = opt_string(rest);
    let (rest, (name, ty)) = (variable_binder, after(Kind::DoubleColon, full_type)).parse(rest)?;
    Ok((
        rest,
        DeclKind::ForeignImport(Box::new(ForeignImport { convention: convention.text, entity, name, ty })),
    ))
}

/// What follows `pattern`.
fn pattern_declaration(input: Input<'_>) -> Parse<'_, DeclKind> {
    if opt_constructor(input).is_some_and(|(rest, _)| matches!(rest.kind(), Kind::Comma | Kind::DoubleColon))
    {
        return (separated(Kind::Comma, constructor), after(Kind::DoubleColon, full_type))
            .map(|(names, ty)| DeclKind::PatternSignature(names, ty))
            .parse(input);
    }
    let (rest, (name, style, parameters)) = synonym_head(input)?;
    binder((rest, name))?;
    let sign = rest.kind();
    if !matches!(sign, Kind::Equals | Kind::LeftArrow) {
        return expected(rest, "`=` or `<-`");
    }
    let (rest, pattern) = typed_pattern(rest.next())?;
    let (rest, direction) = match (sign, rest.kind()) {
        (Kind::Equals, _) => (rest, Direction::Implicit),
        (_, Kind::Where) => {
            let (rest, equations) = block(rest.next(), |input| builder_equation(input, name))?;
            (rest, if equations.is_empty() { Direction::MatchOnly } else { Direction::Explicit(equations) })
        }
        _ => (rest, Direction::MatchOnly),
    };
    Ok((
        rest,
        DeclKind::PatternSynonym(Box::new(PatternSynonym { name, style, parameters, pattern, direction })),
    ))
}

fn synonym_head(input: Input<'_>) -> Parse<'_, (Name, ConstructorStyle, Vec<Name>)> {
    if let Some((rest, name)) = opt_constructor(input) {
        let (style, (rest, parameters)) = if rest.kind() == Kind::OpenBrace {
            (ConstructorStyle::Record, listed(rest, variable_binder)?)
        } else {
            (ConstructorStyle::Prefix, repeated(|input| input.kind() == Kind::VarId, variable_binder)(rest)?)
        };
        return Ok((rest, (name, style, parameters)));
    }
    let (rest, left) = variable_binder(input)?;
    let Some((rest, name)) = opt_constructor_operator(rest) else { return expected(input, "a constructor") };
    let (rest, right) = variable_binder(rest)?;
    Ok((rest, (name, ConstructorStyle::Infix, vec![left, right])))
}

fn builder_equation(input: Input<'_>, synonym: Name) -> Parse<'_, Equation> {
    use InfixItem::{Operand, Operator};
    let (rest, left) = pattern(input)?;
    let patterns = match left.kind {
        PatKind::Con(name, patterns) if name.text == synonym.text => patterns,
        PatKind::Infix(ref items)
            if let [Operand(first), Operator(name), Operand(second)] = &items[..]
                && name.text == synonym.text =>
        {
            vec![first.clone(), second.clone()]
        }
        _ => {
            let message = format!("expected an equation of `{synonym}`");
            return Err(failure(left.span, message, "this `where` says how the synonym builds a value"));
        }
    };
    let (rest, rhs) = rhs(rest, Kind::Equals)?;
    Ok((rest, Equation { span: rest.since(input), patterns, rhs }))
}
