//! Makes a counterexample smaller.

use crate::term::{Binding, File, Term};

/// Takes smaller files for as long as one `fails`.
pub fn shrink(mut file: File, fails: impl Fn(&File) -> bool) -> File {
    while let Some(smaller) = smaller_files(&file).into_iter().find(&fails) {
        file = smaller;
    }
    file
}

/// The lists that lack one item, and then those in which one item is smaller.
fn smaller_lists<T: Clone>(items: &[T], smaller: impl Fn(&T) -> Vec<T>) -> Vec<Vec<T>> {
    let with = |index: usize, middle: &[T]| [&items[..index], middle, &items[index + 1..]].concat();
    let shorter = (0..items.len()).map(|index| with(index, &[]));
    let changed = items
        .iter()
        .enumerate()
        .flat_map(|(index, item)| smaller(item).into_iter().map(move |item| with(index, &[item])));
    shorter.chain(changed).collect()
}

fn smaller_pair<T: Clone>((name, term): &(T, Term)) -> Vec<(T, Term)> {
    smaller_terms(term).into_iter().map(|term| (name.clone(), term)).collect()
}

fn smaller_files(file: &File) -> Vec<File> {
    let programs = smaller_lists(&file.program, smaller_bindings)
        .into_iter()
        .map(|program| File { program, ..file.clone() });
    let terms =
        smaller_lists(&file.terms, smaller_terms).into_iter().map(|terms| File { terms, ..file.clone() });
    let scopes = smaller_lists(&file.in_scope, |_| Vec::new())
        .into_iter()
        .map(|in_scope| File { in_scope, ..file.clone() });
    let substitutions = smaller_lists(&file.replacements, smaller_pair)
        .into_iter()
        .map(|replacements| File { replacements, ..file.clone() });
    programs.chain(terms).chain(substitutions).chain(scopes).collect()
}

fn smaller_bindings(binding: &Binding) -> Vec<Binding> {
    let lists = smaller_lists(&binding.pairs, smaller_pair).into_iter().filter(|pairs| !pairs.is_empty());
    lists.map(|pairs| Binding { recursive: binding.recursive, pairs }).collect()
}

fn smaller_terms(term: &Term) -> Vec<Term> {
    let mut found: Vec<Term> = term.children().into_iter().cloned().collect();
    found.extend((*term != Term::Literal(0)).then_some(Term::Literal(0)));
    let inner = |term: &Term| smaller_terms(term).into_iter().map(Box::new);
    match term {
        Term::Var(_) | Term::Literal(_) | Term::Type(_) | Term::Coercion(_) => {}
        Term::App(function, argument) => {
            found.extend(inner(function).map(|function| Term::App(function, argument.clone())));
            found.extend(inner(argument).map(|argument| Term::App(function.clone(), argument)));
        }
        Term::Lambda(binder, body) => {
            found.extend(inner(body).map(|body| Term::Lambda(binder.clone(), body)))
        }
        Term::Cast(body, coercion) => {
            found.extend(inner(body).map(|body| Term::Cast(body, coercion.clone())))
        }
        Term::Let(binding, body) => {
            found.extend(
                smaller_bindings(binding).into_iter().map(|binding| Term::Let(binding, body.clone())),
            );
            found.extend(inner(body).map(|body| Term::Let(binding.clone(), body)));
        }
        Term::Case(scrutinee, binder, ty, alternatives) => {
            let case =
                |scrutinee, alternatives| Term::Case(scrutinee, binder.clone(), ty.clone(), alternatives);
            found.extend(inner(scrutinee).map(|scrutinee| case(scrutinee, alternatives.clone())));
            let lists = smaller_lists(alternatives, |each| {
                let bodies = smaller_terms(&each.body).into_iter().map(|body| (each.fields.clone(), body));
                let fields = smaller_lists(&each.fields, |_| Vec::new())
                    .into_iter()
                    .map(|fields| (fields, each.body.clone()));
                bodies
                    .chain(fields)
                    .map(|(fields, body)| crate::term::Alternative { head: each.head.clone(), fields, body })
                    .collect()
            });
            found.extend(lists.into_iter().map(|alternatives| case(scrutinee.clone(), alternatives)));
        }
    }
    found
}
