//! `data` and `newtype` declarations.

use nom::Parser;

use super::Parse;
use super::combinators::{after, listed, opt_after, repeated, separated};
use super::error::{expected, failure};
use super::input::Input;
use super::layout::block;
use super::name::{binder, constructor, opt_constructor, opt_constructor_operator, variable_binder};
use super::types::{
    applied_type, atomic_type, full_type, head, kinded_type, operator_type, opt_context, opt_forall,
    skip_multiplicity, split_application, starts_atomic_type,
};
use crate::ast::{
    Constructor, ConstructorStyle, Data, DeclKind, Deriving, Doc, Field, Head, Name, Strategy, Strictness,
    Type,
};
use crate::lexer::Kind;

/// What follows `data` or `newtype`.
pub(super) fn data_declaration(input: Input<'_>, is_newtype: bool) -> Parse<'_, DeclKind> {
    let (rest, (context, head)) = (opt_context, head).parse(input)?;
    let (rest, data) = data_body(rest, is_newtype, context, head)?;
    Ok((rest, DeclKind::Data(data)))
}

/// What follows `data instance` or `newtype instance`.
pub(super) fn data_instance(input: Input<'_>, is_newtype: bool) -> Parse<'_, DeclKind> {
    let (rest, (_, context, applied)) = (opt_forall, opt_context, operator_type).parse(input)?;
    let (name, arguments) = split_application(applied)?;
    let (rest, data) = data_body(rest, is_newtype, context, Head { name, parameters: Vec::new() })?;
    Ok((rest, DeclKind::DataInstance(arguments, data)))
}

fn data_body(input: Input<'_>, is_newtype: bool, context: Vec<Type>, head: Head) -> Parse<'_, Box<Data>> {
    let (rest, kind) = opt_after(Kind::DoubleColon, full_type)(input)?;
    let (rest, constructors) = match rest.kind() {
        Kind::Equals => separated(Kind::Bar, plain_constructor)(rest.next())?,
        Kind::Where => gadt_block(rest.next())?,
        _ => (rest, Vec::new()),
    };
    if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
        let message = format!("the newtype `{}` must have one constructor with one field", head.name);
        return Err(failure(head.name.span, message, "declare it with `data` instead"));
    }
    let (rest, clauses) = repeated(|input| input.kind() == Kind::Deriving, deriving_clause)(rest)?;
    let deriving = clauses.into_iter().flatten().collect();
    Ok((rest, Box::new(Data { is_newtype, context, head, kind, constructors, deriving })))
}

/// The comment on an item of a list, which may stand on either side of the separators around it.
fn item_doc(start: Input<'_>, end: Input<'_>) -> Doc {
    let after_comma = || end.next().doc_behind(u32::MAX).filter(|_| end.kind() == Kind::Comma);
    let before_separator = || start.moved_to(start.position - 1).doc_ahead();
    start.doc_ahead().or_else(before_separator).or_else(|| end.doc_behind(u32::MAX)).or_else(after_comma)
}

fn plain_constructor(input: Input<'_>) -> Parse<'_, Constructor> {
    let (start, (binders, context)) = (opt_forall, opt_context).parse(input)?;
    let mut own = start.ahead().take_while(|next| !matches!(next.kind(), Kind::Bar | Kind::Deriving));
    let (rest, (name, style, fields)) = if own.any(|next| opt_constructor_operator(next).is_some()) {
        let (rest, left) = field(start, applied_type)?;
        let Some((rest, name)) = opt_constructor_operator(rest) else {
            return expected(rest, "a constructor");
        };
        let (rest, right) = field(rest, applied_type)?;
        (rest, (name, ConstructorStyle::Infix, vec![left, right]))
    } else {
        let (rest, name) = constructor(start)?;
        if rest.kind() == Kind::OpenBrace {
            record.map(|fields| (name, ConstructorStyle::Record, fields)).parse(rest)?
        } else {
            let starts_field = |input| starts_atomic_type(strictness(input).0);
            let (rest, fields) = repeated(starts_field, |input| field(input, atomic_type))(rest)?;
            (rest, (name, ConstructorStyle::Prefix, fields))
        }
    };
    binder((rest, name))?;
    let after_name = opt_constructor(start).and_then(|(after, _)| after.doc_behind(u32::MAX));
    let doc = input.doc_ahead().or(after_name).or_else(|| item_doc(input, rest));
    Ok((
        rest,
        Constructor { span: rest.since(input), doc, name, binders, context, style, fields, result: None },
    ))
}

fn strictness(input: Input<'_>) -> (Input<'_>, Strictness) {
    match input.kind() {
        Kind::PrefixBang => (input.next(), Strictness::Strict),
        Kind::PrefixTilde => (input.next(), Strictness::Lazy),
        _ if input.at("!") => (input.next(), Strictness::Strict),
        _ => (input, Strictness::Unmarked),
    }
}

fn field<'a>(input: Input<'a>, rule: fn(Input<'a>) -> Parse<'a, Type>) -> Parse<'a, Field> {
    let (rest, strictness) = strictness(input);
    let (rest, ty) = rule(rest)?;
    // A comment after the last field is about the whole constructor.
    let is_last = matches!(rest.kind(), Kind::Bar | Kind::Deriving | Kind::End);
    let doc = if is_last { None } else { rest.doc_behind(u32::MAX) };
    Ok((rest, Field { doc, name: None, strictness, ty }))
}

fn record(input: Input<'_>) -> Parse<'_, Vec<Field>> {
    let (rest, groups) = listed(input, |start| {
        let typed = after(Kind::DoubleColon, |input| field(input, full_type));
        let (rest, (names, field)) = (separated(Kind::Comma, variable_binder), typed).parse(start)?;
        let doc = item_doc(start, rest);
        let named = |name| Field { name: Some(name), doc: doc.clone(), ..field.clone() };
        Ok((rest, names.into_iter().map(named).collect::<Vec<_>>()))
    })?;
    Ok((rest, groups.concat()))
}

fn gadt_block(input: Input<'_>) -> Parse<'_, Vec<Constructor>> {
    // `deriving` may stand in the column of the constructors. It ends their block by failing to be one.
    let end = input.ahead().find(|next| next.kind() == Kind::Deriving);
    let (rest, groups) = block(input, |start: Input<'_>| match start.kind() {
        Kind::Deriving => Ok((start.past_item(), Vec::new())),
        _ => gadt_constructors(start),
    })?;
    Ok((end.filter(|end| end.position < rest.position).unwrap_or(rest), groups.concat()))
}

fn gadt_constructors(input: Input<'_>) -> Parse<'_, Vec<Constructor>> {
    let (rest, names): (_, Vec<Name>) = separated(Kind::Comma, |input| binder(constructor(input)?))(input)?;
    let (mut rest, (binders, context)) = (after(Kind::DoubleColon, opt_forall), opt_context).parse(rest)?;
    let (mut style, mut fields) = (ConstructorStyle::Prefix, Vec::new());
    let result;
    if rest.kind() == Kind::OpenBrace {
        style = ConstructorStyle::Record;
        (rest, (fields, result)) = (record, after(Kind::RightArrow, operator_type)).parse(rest)?;
    } else {
        result = loop {
            let (after, part) = field(rest, operator_type)?;
            let has_more;
            (rest, has_more) = skip_multiplicity(after).skip(Kind::RightArrow);
            if !has_more {
                break part.ty;
            }
            fields.push(part);
        };
    }
    let (span, doc) = (rest.since(input), input.doc_ahead().or_else(|| rest.doc_behind(u32::MAX)));
    let first =
        Constructor { span, doc, name: names[0], binders, context, style, fields, result: Some(result) };
    Ok((rest, names.into_iter().map(|name| Constructor { name, ..first.clone() }).collect()))
}

fn deriving_clause(input: Input<'_>) -> Parse<'_, Vec<Deriving>> {
    let (rest, before) = opt_strategy(input.next())?;
    let (rest, classes) = match rest.kind() {
        Kind::OpenParen => listed(rest, kinded_type)?,
        Kind::ConId => atomic_type.map(|class| vec![class]).parse(rest)?,
        _ => return expected(rest, "a class"),
    };
    let (rest, strategy) = if rest.at("via") { opt_strategy(rest)? } else { (rest, before) };
    Ok((rest, classes.into_iter().map(|class| Deriving { strategy: strategy.clone(), class }).collect()))
}

pub(super) fn opt_strategy(input: Input<'_>) -> Parse<'_, Option<Strategy>> {
    Ok(match input.kind() {
        Kind::Newtype => (input.next(), Some(Strategy::Newtype)),
        _ if input.at("stock") => (input.next(), Some(Strategy::Stock)),
        _ if input.at("anyclass") => (input.next(), Some(Strategy::Anyclass)),
        _ if input.at("via") => {
            kinded_type.map(|ty| Some(Strategy::Via(Box::new(ty)))).parse(input.next())?
        }
        _ => (input, None),
    })
}
