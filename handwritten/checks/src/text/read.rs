//! From text to terms.

use super::VERSION;
use super::tree::{Shape, SyntaxError, Tree};
use crate::term::{Alternative, Binding, File, Head, INDEX_BITS, Label, Term, Variable};

type Result<T> = std::result::Result<T, SyntaxError>;

/// Arguments and binders nest a term without nesting its text.
const MAX_IN_A_ROW: usize = 1_000;

#[rustfmt::skip]
const FORMS: &[(&str, &str)] = &[
    ("lambda", "(lambda (VARIABLE...) TERM)"), ("let", "(let VARIABLE TERM TERM)"),
    ("letrec", "(letrec ((VARIABLE TERM)...) TERM)"), ("case", "(case TERM VARIABLE TYPE ALTERNATIVE...)"),
    ("cast", "(cast TERM COERCION)"), ("type", "(type TYPE)"), ("coercion", "(coercion COERCION)"),
];

pub fn parse(text: &str) -> Result<File> {
    let trees = Tree::parse_all(text)?;
    match trees.first().map(form) {
        Some(("core", [version])) if word(version) == VERSION => {}
        Some(("core", [version])) => {
            return version.error(format!("this reader knows version {VERSION} only"));
        }
        _ => {
            return trees
                .first()
                .unwrap_or(&Tree::word(""))
                .error(format!("a Core file begins with `(core {VERSION})`"));
        }
    }
    let mut file = File::default();
    for tree in &trees[1..] {
        match form(tree) {
            ("def", [binder, value]) => file.program.push(single(binder, value)?),
            ("defrec", pairs) => file.program.push(group(pairs)?),
            ("term", [value]) => file.terms.push(term(value)?),
            ("in-scope", vars) => file.in_scope.extend(variables(vars)?),
            ("replace", [var, value]) => file.replacements.push((variable(var)?, term(value)?)),
            _ => {
                return tree.error(
                    "expected (def VARIABLE TERM), (defrec (VARIABLE TERM)...), (term TERM), \
                     (in-scope VARIABLE...) or (replace VARIABLE TERM)",
                );
            }
        }
    }
    Ok(file)
}

/// Empty for a list.
fn word(tree: &Tree) -> &str {
    match &tree.shape {
        Shape::Word(word) => word,
        Shape::List(_) => "",
    }
}

fn list(tree: &Tree) -> Result<&[Tree]> {
    match &tree.shape {
        Shape::List(items) => Ok(items),
        Shape::Word(_) => tree.error("expected a list in parentheses"),
    }
}

/// A list's first word, and its other items.
fn form(tree: &Tree) -> (&str, &[Tree]) {
    list(tree).ok().and_then(<[Tree]>::split_first).map_or(("", &[]), |(first, rest)| (word(first), rest))
}

fn label(tree: &Tree) -> Result<Label> {
    match word(tree) {
        text if text.starts_with(char::is_uppercase) => Ok(text.into()),
        _ => tree.error("expected a name that begins with a capital letter, such as T0"),
    }
}

fn single(binder: &Tree, value: &Tree) -> Result<Binding> {
    Ok(Binding { recursive: false, pairs: vec![(variable(binder)?, term(value)?)] })
}

fn group(pairs: &[Tree]) -> Result<Binding> {
    let pair = |pair: &Tree| match list(pair)? {
        [binder, value] => Ok((variable(binder)?, term(value)?)),
        _ => pair.error("expected (VARIABLE TERM)"),
    };
    Ok(Binding { recursive: true, pairs: pairs.iter().map(pair).collect::<Result<_>>()? })
}

fn term(tree: &Tree) -> Result<Term> {
    let Shape::List(items) = &tree.shape else {
        return word(tree).parse().map(Term::Literal).or_else(|_| variable(tree).map(Term::Var));
    };
    let boxed = |tree| term(tree).map(Box::new);
    Ok(match form(tree) {
        ("lambda", [binders, body]) => (variables(in_a_row(list(binders)?)?)?.into_iter())
            .rfold(term(body)?, |body, binder| Term::Lambda(binder, Box::new(body))),
        ("let", [binder, value, body]) => Term::Let(single(binder, value)?, boxed(body)?),
        ("letrec", [pairs, body]) => Term::Let(group(list(pairs)?)?, boxed(body)?),
        ("case", [scrutinee, binder, ty, alternatives @ ..]) => {
            let alternatives = alternatives.iter().map(alternative);
            Term::Case(boxed(scrutinee)?, variable(binder)?, label(ty)?, alternatives.collect::<Result<_>>()?)
        }
        ("cast", [inner, coercion]) => Term::Cast(boxed(inner)?, label(coercion)?),
        ("type", [ty]) => Term::Type(label(ty)?),
        ("coercion", [coercion]) => Term::Coercion(label(coercion)?),
        (keyword, arguments) => match FORMS.iter().find(|(each, _)| *each == keyword) {
            Some((_, shape)) => return tree.error(format!("expected {shape}")),
            None if arguments.is_empty() => return tree.error("expected (FUNCTION ARGUMENT...)"),
            None => (in_a_row(arguments)?.iter()).try_fold(term(&items[0])?, |function, argument| {
                Ok(Term::App(Box::new(function), boxed(argument)?))
            })?,
        },
    })
}

fn in_a_row(items: &[Tree]) -> Result<&[Tree]> {
    items
        .get(MAX_IN_A_ROW)
        .map_or(Ok(items), |extra| extra.error("the limit is 1,000 arguments or binders in a row"))
}

fn alternative(tree: &Tree) -> Result<Alternative> {
    let [head, fields, body] = list(tree)? else { return tree.error("expected (HEAD (VARIABLE...) TERM)") };
    let head = match word(head) {
        "_" => Head::Default,
        text => text.parse().map(Head::Literal).or_else(|_| label(head).map(Head::Constructor))?,
    };
    Ok(Alternative { head, fields: variables(list(fields)?)?, body: term(body)? })
}

fn variables(trees: &[Tree]) -> Result<Vec<Variable>> {
    trees.iter().map(variable).collect()
}

fn variable(tree: &Tree) -> Result<Variable> {
    let mut parts = word(tree).split(':');
    let Some((name, Some(unique))) =
        parts.next().and_then(|first| first.rsplit_once('.')).map(|(name, text)| (name, unique(text)))
    else {
        return tree.error("expected a variable: its name, a dot and its unique, such as x.s1");
    };
    let global = name.starts_with('@');
    let mut var =
        Variable { name: name[usize::from(global)..].into(), unique, global, ..Variable::local("", 's', 0) };
    for attribute in parts {
        match attribute.split_once('=').map(|(key, value)| (key, value, value.parse::<u16>())) {
            Some(("type", value, _)) if value.starts_with(char::is_uppercase) => var.ty = value.into(),
            Some(("mult", value, _)) if value.starts_with(char::is_uppercase) && !global => {
                var.multiplicity = value.into()
            }
            Some(("join", _, Ok(arity))) => var.join_arity = Some(arity.into()),
            Some(("arity", _, Ok(arity))) => var.arity = arity.into(),
            _ => {
                return tree.error(format!(
                    "`{attribute}` is none of type=NAME, mult=NAME (for a local), join=N and arity=N"
                ));
            }
        }
    }
    Ok(var)
}

fn unique(text: &str) -> Option<i64> {
    let (tag, digits) = (text.chars().next()?, text.get(1..)?);
    let number: i64 = digits.parse().ok()?;
    match tag {
        '#' => Some(number),
        _ => (tag.is_ascii_alphanumeric() && number >> INDEX_BITS == 0)
            .then(|| Variable::local("", tag, number).unique),
    }
}
