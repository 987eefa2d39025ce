//! The header and imports of a module, and the loop over its top level, which recovers from errors.

use nom::Parser;

use super::binding::{documented, push_joined};
use super::combinators::{bracketed, token};
use super::error::{Error, diagnose, expected};
use super::input::Input;
use super::layout::next_item;
use super::name::{any_name, module_name, opt_constructor, opt_string};
use super::top_level::top_declaration;
use super::{Parse, Rule};
use crate::ast::{Decl, Entity, Export, Import, ImportList, Module, ModuleName};
use crate::lexer::Kind;
use crate::{Diagnostic, Span};

pub(super) fn module(input: Input<'_>, diagnostics: &mut Vec<Diagnostic>) -> Module {
    let first = input.token().span;
    let mut module = Module {
        name: ModuleName { text: "Main".into(), span: Span { end: first.start, ..first } },
        has_header: input.kind() == Kind::Module,
        doc: None,
        extensions: input.file.extensions,
        exports: None,
        imports: Vec::new(),
        decls: Vec::new(),
    };
    let mut body = input;
    if module.has_header {
        module.doc = input.doc_ahead();
        body = header(input.next(), &mut module).map(|(rest, ())| rest).unwrap_or_else(|error| {
            diagnostics.extend(diagnose(error));
            after_faulty_header(input.next())
        });
    }
    let (mut body, has_braces) = body.skip(Kind::OpenBrace);
    body.indentation = if has_braces { 0 } else { body.token().column };
    (module.imports, module.decls) = top_level(body, has_braces, diagnostics);
    module
}

fn header<'a>(input: Input<'a>, module: &mut Module) -> Parse<'a, ()> {
    let mut rest;
    (rest, module.name) = module_name(input)?;
    if rest.kind() == Kind::OpenParen {
        (rest, module.exports) = entity_list(rest, export).map(|(rest, exports)| (rest, Some(exports)))?;
    }
    token(Kind::Where).map(drop).parse(rest)
}

fn after_faulty_header(mut input: Input<'_>) -> Input<'_> {
    loop {
        match input.kind() {
            Kind::Where => return input.next(),
            Kind::End | Kind::Import => return input,
            Kind::VarId | Kind::Data | Kind::Type | Kind::Class if input.token().column == 1 => return input,
            _ => input = input.next(),
        }
    }
}

/// Reads items to the end of the input. After an error, it goes on at the next line that starts in their column.
pub(super) fn top_level(
    mut input: Input<'_>,
    has_braces: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Import>, Vec<Decl>) {
    let (mut imports, mut decls) = (Vec::new(), Vec::new());
    let mut is_separated = true;
    loop {
        let (mut start, has_item) = next_item(input, is_separated);
        let result = match start.token().kind {
            Kind::End if !has_braces => break,
            Kind::CloseBrace if has_braces && start.next().kind() == Kind::End => break,
            Kind::End => {
                diagnostics.extend(diagnose(nom::Err::Error(Error::Expected(start, "`}`"))));
                break;
            }
            _ if !has_item && start.kind() == Kind::End => {
                start.item_start = start.position;
                expected(start, "a declaration in the column of the others")
            }
            _ if !has_item => expected(start, "the end of the declaration"),
            Kind::Import if decls.is_empty() => import.map(|import| imports.push(import)).parse(start),
            _ => documented(start, top_declaration).map(|(rest, decl)| {
                diagnostics.extend(push_joined(&mut decls, decl).err().map(|error| *error));
                (rest, ())
            }),
        };
        is_separated = false;
        input = result.map(|(rest, ())| rest).unwrap_or_else(|error| {
            diagnostics.extend(diagnose(error));
            recover(start, has_braces)
        });
    }
    (imports, decls)
}

fn recover(start: Input<'_>, has_braces: bool) -> Input<'_> {
    if has_braces {
        return start.next_group().past_item();
    }
    let mut rest = start.next();
    while rest.token().kind != Kind::End && (rest.kind() != Kind::End || !next_item(rest, false).1) {
        rest = rest.next();
    }
    rest
}

fn import(input: Input<'_>) -> Parse<'_, Import> {
    let (rest, source) = input.next().skip(Kind::SourcePragma);
    let (rest, qualified_before) = rest.skip_word("safe").0.skip_word("qualified");
    let (rest, package) = opt_string(rest);
    let (rest, module) = module_name(rest)?;
    let (rest, qualified_after) = rest.skip_word("qualified");
    let (rest, alias) = if rest.at("as") { module_name.map(Some).parse(rest.next())? } else { (rest, None) };
    let (rest, list) = match (rest.skip_word("hiding"), rest.kind()) {
        ((rest, true), _) => {
            entity_list(rest, entity).map(|(rest, list)| (rest, ImportList::Hiding(list)))?
        }
        (_, Kind::OpenParen) => {
            entity_list(rest, entity).map(|(rest, list)| (rest, ImportList::Only(list)))?
        }
        _ => (rest, ImportList::All),
    };
    let qualified = qualified_before || qualified_after;
    Ok((rest, Import { span: rest.since(input), module, qualified, source, package, alias, list }))
}

/// A list in parentheses, which may have commas to spare.
fn entity_list<'a, T>(input: Input<'a>, item: impl Rule<'a, T>) -> Parse<'a, Vec<T>> {
    token(Kind::OpenParen)(input)?;
    bracketed(input, |mut rest| {
        let mut items = Vec::new();
        let mut is_separated = true;
        loop {
            match rest.kind() {
                Kind::Comma => (rest, is_separated) = (rest.next(), true),
                kind if kind == Kind::CloseParen || !is_separated => return Ok((rest, items)),
                _ => {
                    let (after, parsed) = item(rest)?;
                    items.push(parsed);
                    (rest, is_separated) = (after, false);
                }
            }
        }
    })
}

fn export(input: Input<'_>) -> Parse<'_, Export> {
    match input.skip(Kind::Module) {
        (rest, true) => module_name.map(Export::Module).parse(rest),
        (rest, false) => entity.map(Export::Entity).parse(rest),
    }
}

fn entity(input: Input<'_>) -> Parse<'_, Entity> {
    if input.at("pattern")
        && let Some((rest, name)) = opt_constructor(input.next())
    {
        return Ok((rest, Entity::Pattern(name)));
    }
    let (rest, is_type) = input.skip(Kind::Type);
    let (rest, name) = any_name(rest)?;
    if rest.kind() == Kind::OpenParen {
        let (rest, members) = entity_list(rest, |input: Input<'_>| match input.skip(Kind::DotDot) {
            (rest, true) => Ok((rest, None)),
            (rest, false) => any_name.map(Some).parse(rest.skip(Kind::Type).0),
        })?;
        let all_members = members.contains(&None);
        return Ok((
            rest,
            Entity::Type { name, all_members, members: members.into_iter().flatten().collect() },
        ));
    }
    if is_type || name.is_constructor() {
        return Ok((rest, Entity::Type { name, all_members: false, members: Vec::new() }));
    }
    Ok((rest, Entity::Value(name)))
}
