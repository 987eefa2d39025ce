//! From Gallina's terms to Haskell's expressions, patterns and types.

use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{
    self, Alt, Decl, DeclKind, Equation, Expr, ExprKind, InfixItem, Literal, Name, Pat, PatKind, Rhs, Type,
    TypeBinder, TypeKind, Unsupported,
};

use crate::term::{Binder, Function, Term, TermKind};

/// The types of Coq's library that are spelled like variables.
const LIBRARY_TYPES: &[&str] = &["nat", "bool", "list", "option", "unit", "comparison", "prod", "sum"];

fn unsupported(what: &str) -> Unsupported {
    Unsupported { what: what.to_owned() }
}

fn is_named(term: &Term, names: &[&str]) -> bool {
    matches!(term.kind, TermKind::Name(name) if name.qualifier.is_none() && names.contains(&&*name.text))
}

/// Whether a type is that of types or of type constructors.
pub(crate) fn is_kind(term: &Term) -> bool {
    match &term.kind {
        TermKind::Arrow(_, inner) | TermKind::Forall(_, inner) | TermKind::Paren(inner) => is_kind(inner),
        _ => is_named(term, &["Type", "Set", "Prop"]),
    }
}

fn chain<T>(items: &[InfixItem<Term>], lower: impl Fn(&Term) -> T) -> Vec<InfixItem<T>> {
    let item = |item: &InfixItem<Term>| match item {
        InfixItem::Operand(term) => InfixItem::Operand(lower(term)),
        InfixItem::Operator(name) => InfixItem::Operator(*name),
        InfixItem::Negate(span) => InfixItem::Negate(*span),
    };
    items.iter().map(item).collect()
}

/// What `_` means as an argument.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holes {
    /// An implicit argument that Coq would infer, and that Haskell does not pass.
    Drop,
    /// Any expression, on the left of a rewrite.
    Keep,
}

pub(crate) fn expression(term: &Term, holes: Holes) -> Expr {
    let lower = |term: &Term| expression(term, holes);
    let boxed = |term: &Term| Box::new(lower(term));
    let kind = match &term.kind {
        TermKind::Name(name) if name.is_constructor() => ExprKind::Con(*name),
        TermKind::Name(name) => ExprKind::Var(*name),
        TermKind::Literal(literal) => ExprKind::Literal(literal.clone()),
        TermKind::Apply(head, arguments) => {
            let passed =
                arguments.iter().filter(|argument| holes == Holes::Keep || !is_named(argument, &["_"]));
            match passed.map(lower).collect::<Vec<_>>() {
                none if none.is_empty() => return lower(head),
                passed => ExprKind::App(boxed(head), passed),
            }
        }
        TermKind::Infix(items)
            if items.iter().any(|item| matches!(item, InfixItem::Operator(name) if name.text == "=")) =>
        {
            ExprKind::Unsupported(unsupported("a proposition of Coq"))
        }
        TermKind::Infix(items) => ExprKind::Infix(chain(items, lower)),
        TermKind::LeftSection(operand, operator) => ExprKind::LeftSection(boxed(operand), *operator),
        TermKind::RightSection(operator, operand) => ExprKind::RightSection(*operator, boxed(operand)),
        TermKind::Paren(inner) => ExprKind::Paren(boxed(inner)),
        TermKind::Tuple(parts) => ExprKind::Tuple(parts.iter().map(lower).collect()),
        TermKind::List(elements) => ExprKind::List(elements.iter().map(lower).collect()),
        // In Haskell, a variable in an annotation would stand for every type.
        TermKind::Typed(inner, annotation) if mentions(annotation, &is_type_variable) => return lower(inner),
        TermKind::Typed(inner, annotation) => ExprKind::Typed(boxed(inner), Box::new(signature(annotation))),
        TermKind::Fun(binders, body) => lambda(binders, lower(body)),
        TermKind::If(parts) => ExprKind::If(boxed(&parts[0]), boxed(&parts[1]), boxed(&parts[2])),
        TermKind::Fix(functions, body) => {
            ExprKind::Let(functions.iter().map(function).collect(), boxed(body))
        }
        TermKind::Let(local, body) => local_definition(local, lower(body)),
        TermKind::Match(subjects, equations) => {
            let alternative = |(patterns, body): &(Vec<Term>, Term)| Alt {
                span: patterns[0].span.to(body.span),
                pattern: pattern(&tuple(patterns)),
                rhs: Rhs::plain(lower(body)),
            };
            ExprKind::Case(boxed(&tuple(subjects)), equations.iter().map(alternative).collect())
        }
        TermKind::Arrow(..) | TermKind::Forall(..) => {
            ExprKind::Unsupported(unsupported("a type used as a value"))
        }
        TermKind::As(..) => ExprKind::Unsupported(unsupported("`as` outside a pattern")),
    };
    Expr { span: term.span, kind }
}

fn tuple(parts: &[Term]) -> Term {
    match parts {
        [only] => only.clone(),
        _ => Term {
            span: parts[0].span.to(parts[parts.len() - 1].span),
            kind: TermKind::Tuple(parts.to_vec()),
        },
    }
}

fn lambda(binders: &[Binder], body: Expr) -> ExprKind {
    let patterns = parameters(binders);
    if patterns.is_empty() { body.kind } else { ExprKind::Lambda(patterns, Box::new(body)) }
}

/// Gallina's `let` is not recursive. If the value mentions an outer variable of the same name, `case` binds it.
fn local_definition(local: &Function, body: Expr) -> ExprKind {
    if local.name.text != "_" && !mentions(&local.body, &|name| name.text == local.name.text) {
        return ExprKind::Let(vec![function(local)], Box::new(body));
    }
    let value =
        Expr { span: local.body.span, kind: lambda(&local.binders, expression(&local.body, Holes::Drop)) };
    let alternative = Alt { span: body.span, pattern: pattern(&local.name.into()), rhs: Rhs::plain(body) };
    ExprKind::Case(Box::new(value), vec![alternative])
}

fn is_type_variable(name: Name) -> bool {
    !name.is_constructor() && !LIBRARY_TYPES.contains(&&*name.text)
}

/// Whether an unqualified name that passes the test occurs anywhere, bound or not.
fn mentions(term: &Term, test: &dyn Fn(Name) -> bool) -> bool {
    let within = |term: &Term| mentions(term, test);
    let is_it = |name: &Name| name.qualifier.is_none() && test(*name);
    match &term.kind {
        TermKind::Name(name) => is_it(name),
        TermKind::Literal(_) => false,
        TermKind::Apply(head, arguments) => within(head) || arguments.iter().any(within),
        TermKind::Infix(items) => items.iter().any(|item| match item {
            InfixItem::Operand(operand) => within(operand),
            InfixItem::Operator(name) => !name.is_operator() && is_it(name),
            InfixItem::Negate(_) => false,
        }),
        TermKind::LeftSection(inner, name) | TermKind::RightSection(name, inner) => {
            within(inner) || is_it(name)
        }
        TermKind::Arrow(left, right) | TermKind::Typed(left, right) => within(left) || within(right),
        TermKind::Paren(inner)
        | TermKind::As(inner, _)
        | TermKind::Fun(_, inner)
        | TermKind::Forall(_, inner) => within(inner),
        TermKind::Tuple(parts) | TermKind::List(parts) => parts.iter().any(within),
        TermKind::If(parts) => parts.iter().any(within),
        TermKind::Let(local, body) => within(&local.body) || within(body),
        TermKind::Fix(functions, body) => functions.iter().any(|local| within(&local.body)) || within(body),
        TermKind::Match(subjects, equations) => {
            subjects.iter().any(within) || equations.iter().any(|(_, body)| within(body))
        }
    }
}

/// The binders that are values, as patterns.
fn parameters(binders: &[Binder]) -> Vec<Pat> {
    let parameter = |binder: &Binder| match binder {
        Binder::Explicit(term, annotation) if !annotation.as_ref().is_some_and(is_kind) => {
            Some(pattern(term))
        }
        _ => None,
    };
    binders.iter().filter_map(parameter).collect()
}

pub(crate) fn function(function: &Function) -> Decl {
    let span = function.name.span.to(function.body.span);
    let rhs = Rhs::plain(expression(&function.body, Holes::Drop));
    let equations = vec![Equation { span, patterns: parameters(&function.binders), rhs }];
    Decl { span, doc: None, kind: DeclKind::Function(ast::Function { name: function.name, equations }) }
}

pub(crate) fn pattern(term: &Term) -> Pat {
    let kind = match &term.kind {
        TermKind::Name(_) if is_named(term, &["_"]) => PatKind::Wildcard,
        TermKind::Name(name) if name.is_constructor() => PatKind::Con(*name, Vec::new()),
        TermKind::Name(name) => PatKind::Var(*name),
        TermKind::Literal(literal) => PatKind::Literal(literal.clone()),
        TermKind::Apply(head, arguments) if let TermKind::Name(name) = head.kind => {
            PatKind::Con(name, arguments.iter().map(pattern).collect())
        }
        TermKind::Infix(items) => match &items[..] {
            [
                InfixItem::Negate(_),
                InfixItem::Operand(Term { kind: TermKind::Literal(Literal::Integer(size)), .. }),
            ] => PatKind::Literal(Literal::Integer(-size)),
            _ if items.iter().any(|item| matches!(item, InfixItem::Negate(_))) => {
                PatKind::Unsupported(unsupported("a negative number that is not in parentheses"))
            }
            _ => PatKind::Infix(chain(items, pattern)),
        },
        TermKind::Paren(inner) | TermKind::Typed(inner, _) => PatKind::Paren(Box::new(pattern(inner))),
        TermKind::Tuple(parts) => PatKind::Tuple(parts.iter().map(pattern).collect()),
        TermKind::List(elements) => PatKind::List(elements.iter().map(pattern).collect()),
        TermKind::As(inner, name) => PatKind::As(*name, Box::new(pattern(inner))),
        _ => PatKind::Unsupported(unsupported("a term used as a pattern")),
    };
    Pat { span: term.span, kind }
}

/// The type of a value, whose outer variables are left for Haskell to quantify, or the kind of a type.
pub(crate) fn signature(term: &Term) -> Type {
    match ty(term) {
        Type { kind: TypeKind::Forall(_, body), .. } if !is_kind(term) => *body,
        other => other,
    }
}

pub(crate) fn ty(term: &Term) -> Type {
    let kind = match &term.kind {
        TermKind::Name(_) if is_kind(term) => TypeKind::Star,
        TermKind::Name(_) if is_named(term, &["_"]) => TypeKind::Wildcard,
        TermKind::Name(name) if name.is_constructor() || name.qualifier.is_some() => TypeKind::Con(*name),
        TermKind::Name(name) => TypeKind::Var(*name),
        TermKind::Apply(head, arguments) => {
            TypeKind::App(Box::new(ty(head)), arguments.iter().map(ty).collect())
        }
        TermKind::Arrow(from, to) => TypeKind::Function(Box::new(ty(from)), Box::new(ty(to))),
        TermKind::Paren(inner) | TermKind::Typed(inner, _) => TypeKind::Paren(Box::new(ty(inner))),
        TermKind::Tuple(parts) => TypeKind::Tuple(parts.iter().map(ty).collect()),
        TermKind::List(elements) if let [only] = &elements[..] => TypeKind::List(Box::new(ty(only))),
        TermKind::Infix(items) if let Some(parts) = product(items) => TypeKind::Tuple(parts),
        TermKind::Forall(binders, body) => return quantified(term.span, binders, body),
        _ => TypeKind::Unsupported(unsupported("a term of Coq used as a type")),
    };
    Type { span: term.span, kind }
}

/// The components of `a * b * c`.
fn product(items: &[InfixItem<Term>]) -> Option<Vec<Type>> {
    let mut parts = Vec::new();
    for item in items {
        match item {
            InfixItem::Operand(part) => parts.push(ty(part)),
            InfixItem::Operator(name) if name.text == "*" => {}
            InfixItem::Operator(_) | InfixItem::Negate(_) => return None,
        }
    }
    Some(parts)
}

/// `forall binders, body`. A binder is a type variable, a constraint, or an argument.
fn quantified(span: Span, binders: &[Binder], body: &Term) -> Type {
    let (mut variables, mut context, mut result) = (Vec::new(), Vec::new(), ty(body));
    for binder in binders.iter().rev() {
        match binder {
            Binder::Explicit(_, Some(argument)) if !is_kind(argument) => {
                result = Type { span, kind: TypeKind::Function(Box::new(ty(argument)), Box::new(result)) };
            }
            Binder::Explicit(Term { kind: TermKind::Name(name), .. }, _) => {
                variables.insert(0, type_binder(*name))
            }
            Binder::Implicit(name) if !is_kind(body) => variables.insert(0, type_binder(*name)),
            Binder::Constraint(class) => context.insert(0, ty(class)),
            Binder::Explicit(..) | Binder::Implicit(_) => {}
        }
    }
    if let TypeKind::Forall(inner, body) = result.kind {
        variables.extend(inner);
        result = *body;
    }
    if !context.is_empty() {
        result = Type { span, kind: TypeKind::Qualified(context, Box::new(result)) };
    }
    if variables.is_empty() {
        result
    } else {
        Type { span, kind: TypeKind::Forall(variables, Box::new(result)) }
    }
}

pub(crate) fn type_binder(name: Name) -> TypeBinder {
    TypeBinder { name, kind: None, inferred: false }
}
