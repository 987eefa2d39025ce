//! The bodies of `add` and `redefine`.

use hs_to_rust_syntax::ast::{
    Constructor, ConstructorStyle, Data, Decl, DeclKind, Field, Head, Instance, Name, Strictness, Type,
    TypeBinder, TypeKind, Unsupported,
};
use hs_to_rust_syntax::{Diagnostic, Extension, Extensions, parse_declarations};

use crate::lower::{self, is_kind};
use crate::reader::{Parse, Reader, is_end, separated, skip};
use crate::term::{Binder, Function, Term, TermKind};
use crate::token::{Kind, token};
use crate::{Definition, DefinitionBody, TermDefinition};

const THEOREMS: &[&str] = &["Theorem", "Lemma", "Remark", "Fact", "Corollary", "Proposition", "Example"];

impl<'a> Reader<'a> {
    /// A definition of Coq, with its final period unless the edit ends there anyway.
    pub fn gallina_definition(&self, input: &'a str) -> Parse<'a, Definition> {
        let (after, keyword) = token(skip(input, "Local").unwrap_or(input));
        let (rest, body) = self.until(".", || match keyword.text {
            "Definition" | "Let" | "Fixpoint" | "CoFixpoint" => {
                let (rest, functions) = separated(after, "with", |next| self.function(next))?;
                Ok((rest, DefinitionBody::Terms(functions.iter().map(term_definition).collect())))
            }
            "Inductive" | "CoInductive" => {
                let (rest, types) = separated(after, "with", |next| self.inductive(next))?;
                Ok((rest, DefinitionBody::Inductive(types)))
            }
            "Instance" => {
                self.instance(after).map(|(rest, instance)| (rest, DefinitionBody::Instance(instance)))
            }
            "Axiom" => self
                .statement(after)
                .map(|(rest, (_, ty))| (rest, DefinitionBody::Axiom(lower::signature(&ty)))),
            theorem if THEOREMS.contains(&theorem) => {
                Ok((self.proof(self.statement(after)?.0)?, DefinitionBody::Theorem))
            }
            _ => self
                .expected(input, "`haskell`, `Definition`, `Fixpoint`, `Inductive`, `Instance` or `Axiom`"),
        })?;
        let rest = if is_end(rest) { rest } else { self.expect(rest, ".")? };
        Ok((rest, Definition { span: self.between(input, rest), name: self.name(after)?.1, body }))
    }

    /// `name binders : type`, with the binders moved into the type.
    fn statement(&self, input: &'a str) -> Parse<'a, (Name, Term)> {
        let (rest, name) = self.name(input)?;
        let (rest, binders) = self.binders(rest)?;
        let (rest, ty) = self.term(self.expect(rest, ":")?)?;
        Ok((rest, (name, for_all(&binders, &ty))))
    }

    /// Passes over `. Proof. ... Qed`.
    fn proof(&self, input: &'a str) -> Result<&'a str, Box<Diagnostic>> {
        let mut rest = self.expect(input, ".")?;
        loop {
            match token(rest) {
                (_, next) if next.kind == Kind::End => {
                    return self.expected(rest, "`Qed`, `Defined` or `Admitted`");
                }
                (after, next) if matches!(&next.text[next.local_start..], "Qed" | "Defined" | "Admitted") => {
                    return Ok(after);
                }
                (after, _) => rest = after,
            }
        }
    }

    fn inductive(&self, input: &'a str) -> Parse<'a, Decl> {
        let (rest, name) = self.name(input)?;
        let (rest, binders) = self.binders(rest)?;
        let (rest, kind) = self.opt_annotation(rest)?;
        let head = Head { name, parameters: type_parameters(&binders) };
        let kind = kind.as_ref().map(lower::ty).filter(|kind| kind.kind != TypeKind::Star);
        let rest = self.expect(rest, ":=")?;
        let (rest, constructors) = match token(rest) {
            (_, next) if matches!(next.text, "." | "with") => (rest, Vec::new()),
            _ => separated(skip(rest, "|").unwrap_or(rest), "|", |next| {
                self.constructor(next, &head, kind.is_some())
            })?,
        };
        let data =
            Data { is_newtype: false, context: Vec::new(), head, kind, constructors, deriving: Vec::new() };
        Ok((rest, Decl { span: self.between(input, rest), doc: None, kind: DeclKind::Data(Box::new(data)) }))
    }

    fn constructor(&self, input: &'a str, head: &Head, is_indexed: bool) -> Parse<'a, Constructor> {
        let (rest, name) = self.name(input)?;
        let (rest, binders) = self.binders(rest)?;
        let (rest, annotation) = self.opt_annotation(rest)?;
        let whole = lower::ty(&for_all(&binders, &annotation.unwrap_or_else(|| head.name.into())));
        let Shape { mut variables, context, arguments, result } = Shape::of(whole);
        variables
            .retain(|variable| head.parameters.iter().all(|other| other.name.text != variable.name.text));
        let field = |ty| Field { doc: None, name: None, strictness: Strictness::Unmarked, ty };
        let constructor = Constructor {
            span: self.between(input, rest),
            doc: None,
            name,
            binders: Some(variables).filter(|variables| !is_indexed && !variables.is_empty()),
            context,
            style: ConstructorStyle::Prefix,
            fields: arguments.into_iter().map(field).collect(),
            result: is_indexed.then_some(result),
        };
        Ok((rest, constructor))
    }

    fn instance(&self, input: &'a str) -> Parse<'a, Decl> {
        let (rest, (name, head)) = self.statement(input)?;
        let rest = self.expect(rest, ":=")?;
        let (rest, methods) = match skip(rest, "{") {
            None => (self.term(rest)?.0, None),
            Some(inside) if let Some(rest) = skip(inside, "}") => (rest, Some(Vec::new())),
            Some(inside) => {
                let (rest, methods) = separated(inside, ";", |next| self.function(next))?;
                (self.expect(rest, "}")?, Some(methods))
            }
        };
        let method = |method: Function| {
            lower::function(&Function { name: Name { qualifier: None, ..method.name }, ..method })
        };
        let Shape { mut context, arguments: premises, result, .. } = Shape::of(lower::ty(&head));
        context.extend(premises);
        let kind = match (methods, result.kind) {
            (Some(methods), TypeKind::App(class, arguments)) if let TypeKind::Con(class) = class.kind => {
                let members = methods.into_iter().map(method).collect();
                let name = Some(name);
                DeclKind::Instance(Box::new(Instance {
                    name,
                    overlap: None,
                    binders: None,
                    context,
                    class,
                    arguments,
                    members,
                }))
            }
            _ => DeclKind::Unsupported(Unsupported {
                what: "an instance that is given by a term of Coq".to_owned(),
            }),
        };
        Ok((rest, Decl { span: self.between(input, rest), doc: None, kind }))
    }

    /// Declarations in Haskell, which take all of the input.
    pub fn haskell_definition(&self, input: &'a str) -> Parse<'a, Definition> {
        let mut extensions = Extensions::default();
        [
            Extension::MagicHash,
            Extension::PatternSynonyms,
            Extension::UnboxedTuples,
            Extension::UnicodeSyntax,
        ]
        .into_iter()
        .for_each(|extension| extensions.insert(extension));
        let span = self.span(input.trim());
        let (decls, errors) =
            parse_declarations(self.sources, span, extensions, &|module| self.unalias(module));
        if let Some(first) = errors.into_iter().next() {
            return Err(Box::new(first));
        }
        // A signature may carry the qualifier that the equations leave out, or the other way round.
        let names: Vec<Name> = decls.iter().filter_map(declared_name).collect();
        let Some(first) = names.first() else {
            return self.expected(input, "a function, a type, a class or an instance");
        };
        let name =
            *names.iter().find(|name| name.text == first.text && name.qualifier.is_some()).unwrap_or(first);
        Ok((&input[input.len()..], Definition { span, name, body: DefinitionBody::Haskell(decls) }))
    }
}

fn declared_name(decl: &Decl) -> Option<Name> {
    match &decl.kind {
        DeclKind::Signature(names, _) | DeclKind::PatternSignature(names, _) => names.first().copied(),
        DeclKind::Function(function) => Some(function.name),
        DeclKind::Data(data) => Some(data.head.name),
        DeclKind::Synonym(head, _) => Some(head.name),
        DeclKind::Class(class) => Some(class.head.name),
        DeclKind::PatternSynonym(synonym) => Some(synonym.name),
        DeclKind::Instance(instance) | DeclKind::Deriving(_, instance) => Some(instance_name(instance)),
        _ => None,
    }
}

/// `Class__Type`, as hs-to-coq names an instance, in the module of the type.
fn instance_name(instance: &Instance) -> Name {
    fn head(ty: &Type) -> Option<Name> {
        match &ty.kind {
            TypeKind::Con(name) => Some(*name),
            TypeKind::App(inner, _) | TypeKind::Paren(inner) => head(inner),
            _ => None,
        }
    }
    match instance.arguments.first().and_then(head) {
        Some(ty) => Name { text: format!("{}__{}", instance.class.text, ty.text).into(), ..ty },
        None => instance.class,
    }
}

fn for_all(binders: &[Binder], body: &Term) -> Term {
    Term { span: body.span, kind: TermKind::Forall(binders.to_vec(), Box::new(body.clone())) }
}

fn type_parameters(binders: &[Binder]) -> Vec<TypeBinder> {
    let parameter = |binder: &Binder| match binder {
        Binder::Explicit(Term { kind: TermKind::Name(name), .. }, _) => Some(lower::type_binder(*name)),
        _ => None,
    };
    binders.iter().filter_map(parameter).collect()
}

fn term_definition(function: &Function) -> TermDefinition {
    let is_annotated = function.binders.iter().all(|binder| !matches!(binder, Binder::Explicit(_, None)));
    let result = function.result.as_ref();
    let value = lower::function(function);
    let (mut parameters, mut body) = (type_parameters(&function.binders), &function.body);
    while let TermKind::Fun(binders, inner) = &body.kind {
        parameters.extend(type_parameters(binders));
        body = inner;
    }
    let head = Box::new(Head { name: function.name, parameters });
    let synonym = Some(lower::ty(body)).filter(|ty| !matches!(ty.kind, TypeKind::Unsupported(_)));
    TermDefinition {
        name: function.name,
        signature: result
            .filter(|_| is_annotated)
            .map(|result| lower::signature(&for_all(&function.binders, result))),
        synonym: synonym.map(|ty| Decl { span: value.span, doc: None, kind: DeclKind::Synonym(head, ty) }),
        value,
        is_type: result.is_some_and(is_kind),
    }
}

/// A type taken apart: `forall variables. context => arguments -> result`.
struct Shape {
    variables: Vec<TypeBinder>,
    context: Vec<Type>,
    arguments: Vec<Type>,
    result: Type,
}

impl Shape {
    fn of(mut result: Type) -> Self {
        let (mut variables, mut context, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            result = match result.kind {
                TypeKind::Paren(inner) => *inner,
                TypeKind::Forall(more, inner) => {
                    variables.extend(more);
                    *inner
                }
                TypeKind::Qualified(more, inner) => {
                    context.extend(more);
                    *inner
                }
                TypeKind::Function(argument, inner) => {
                    arguments.push(*argument);
                    *inner
                }
                _ => return Shape { variables, context, arguments, result },
            };
        }
    }
}
