//! From terms to text.

use std::fmt;

use super::VERSION;
use super::tree::Tree;
use crate::term::{Binding, DEFAULT_MULTIPLICITY, DEFAULT_TYPE, File, Head, INDEX_BITS, Term, Variable};

pub fn file(file: &File) -> Vec<Tree> {
    let in_scope =
        (!file.in_scope.is_empty()).then(|| Tree::form("in-scope", file.in_scope.iter().map(variable)));
    ([Tree::form("core", [Tree::word(VERSION)])].into_iter().chain(in_scope))
        .chain(
            file.replacements.iter().map(|(var, value)| Tree::form("replace", [variable(var), term(value)])),
        )
        .chain(file.program.iter().map(binding))
        .chain(file.terms.iter().map(|each| Tree::form("term", [term(each)])))
        .collect()
}

impl fmt::Display for File {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        file(self).iter().try_for_each(|tree| writeln!(formatter, "{}", tree.pretty()))
    }
}

/// As at the top of a file.
pub fn binding(binding: &Binding) -> Tree {
    match binding.recursive {
        true => Tree::form("defrec", binding.pairs.iter().map(pair).map(Tree::list)),
        false => Tree::form("def", binding.pairs.iter().flat_map(pair)),
    }
}

fn pair((binder, value): &(Variable, Term)) -> [Tree; 2] {
    [variable(binder), term(value)]
}

pub fn term(whole: &Term) -> Tree {
    match whole {
        Term::Var(var) => variable(var),
        Term::Literal(number) => Tree::word(number),
        Term::App(..) => {
            let (mut head, mut items) = (whole, Vec::new());
            while let Term::App(function, argument) = head {
                items.push(term(argument));
                head = function;
            }
            Tree::list([term(head)].into_iter().chain(items.into_iter().rev()))
        }
        Term::Lambda(..) => {
            let (mut body, mut binders) = (whole, Vec::new());
            while let Term::Lambda(binder, inner) = body {
                binders.push(variable(binder));
                body = inner;
            }
            Tree::form("lambda", [Tree::list(binders), term(body)])
        }
        Term::Let(Binding { recursive: true, pairs }, body) => {
            Tree::form("letrec", [Tree::list(pairs.iter().map(pair).map(Tree::list)), term(body)])
        }
        Term::Let(Binding { pairs, .. }, body) => {
            Tree::form("let", pairs.iter().flat_map(pair).chain([term(body)]))
        }
        Term::Case(scrutinee, binder, ty, alternatives) => {
            let alternatives = alternatives.iter().map(|each| {
                let head = match &each.head {
                    Head::Default => Tree::word("_"),
                    Head::Literal(number) => Tree::word(number),
                    Head::Constructor(name) => Tree::word(name),
                };
                Tree::list([head, Tree::list(each.fields.iter().map(variable)), term(&each.body)])
            });
            Tree::form(
                "case",
                [term(scrutinee), variable(binder), Tree::word(ty)].into_iter().chain(alternatives),
            )
        }
        Term::Cast(inner, coercion) => Tree::form("cast", [term(inner), Tree::word(coercion)]),
        Term::Type(ty) => Tree::form("type", [Tree::word(ty)]),
        Term::Coercion(coercion) => Tree::form("coercion", [Tree::word(coercion)]),
    }
}

pub fn variable(var: &Variable) -> Tree {
    let attributes = [
        (&*var.ty != DEFAULT_TYPE).then(|| format!(":type={}", var.ty)),
        (&*var.multiplicity != DEFAULT_MULTIPLICITY).then(|| format!(":mult={}", var.multiplicity)),
        var.join_arity.map(|arity| format!(":join={arity}")),
        (var.arity != 0).then(|| format!(":arity={}", var.arity)),
    ];
    let (sigil, attributes) =
        (if var.global { "@" } else { "" }, String::from_iter(attributes.into_iter().flatten()));
    Tree::word(format!("{sigil}{}.{}{attributes}", var.name, unique(var.unique)))
}

pub fn unique(key: i64) -> String {
    match char::from((key >> INDEX_BITS) as u8) {
        tag if tag.is_ascii_alphanumeric() => format!("{tag}{}", key & ((1 << INDEX_BITS) - 1)),
        _ => format!("#{key}"),
    }
}
