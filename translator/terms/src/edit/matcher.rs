//! Compares the left side of a rule with a term.

use super::rules::{LeftSide, parts};
use crate::term::*;

/// What the variables of a rule stand for, if its left side is this application.
pub fn match_rule<'a>(
    left: &LeftSide<'a>,
    head: &Term<'a>,
    arguments: &[Term<'a>],
) -> Option<Vec<(Var, Term<'a>)>> {
    let mut matcher = Matcher { left, found: Vec::new(), bound: Vec::new() };
    matcher.application(&left.term, head, arguments).then_some(matcher.found)
}

pub fn same_term<'a>(left: &Term<'a>, right: &Term<'a>) -> bool {
    let nothing = LeftSide {
        term: Term::new(left.span, TermKind::List(Vec::new())),
        variables: Vec::new(),
        locals: Vec::new(),
    };
    Matcher { left: &nothing, found: Vec::new(), bound: Vec::new() }.term(left, right)
}

struct Matcher<'l, 'a> {
    left: &'l LeftSide<'a>,
    found: Vec<(Var, Term<'a>)>,
    /// The variables that the rule binds, each with its partner in the term.
    bound: Vec<(Var, Var)>,
}

impl<'a> Matcher<'_, 'a> {
    fn term(&mut self, pattern: &Term<'a>, term: &Term<'a>) -> bool {
        if let TermKind::Local(var) = pattern.kind
            && self.left.variables.contains(&var)
        {
            return self.capture(var, term.clone());
        }
        let (head, arguments) = parts(term);
        self.application(pattern, head, arguments)
    }

    fn all(&mut self, patterns: &[Term<'a>], terms: &[Term<'a>]) -> bool {
        pairwise(patterns, terms, |pattern, term| self.term(pattern, term))
    }

    fn application(&mut self, pattern: &Term<'a>, head: &Term<'a>, arguments: &[Term<'a>]) -> bool {
        use TermKind::*;
        match (&pattern.kind, &head.kind) {
            (&Local(var), _) if self.left.variables.contains(&var) => {
                self.capture(var, head.clone().apply(arguments.to_vec()))
            }
            (LeftSection(applied), _) => self.application(applied, head, arguments),
            (Apply(function, patterns), _) => {
                arguments.len().checked_sub(patterns.len()).is_some_and(|split| {
                    self.application(function, head, &arguments[..split])
                        && self.all(patterns, &arguments[split..])
                })
            }
            _ if !arguments.is_empty() => false,
            (Local(wanted), Local(actual)) => {
                wanted == actual
                    || self.bound.contains(&(*wanted, *actual))
                    || self.left.locals.contains(wanted) && wanted.name == actual.name
            }
            (Global(wanted), Global(actual)) => wanted == actual,
            (Literal(wanted, _), Literal(actual, _)) => wanted == actual,
            (List(patterns), List(terms)) => self.all(patterns, terms),
            (Function(_, wanted), Function(_, actual)) => self.matches(wanted, actual),
            (Case(patterns, wanted), Case(terms, actual)) => {
                self.all(patterns, terms) && self.matches(wanted, actual)
            }
            _ => false,
        }
    }

    fn capture(&mut self, var: Var, mut value: Term<'a>) -> bool {
        if let Some((_, earlier)) = self.found.iter().find(|entry| entry.0 == var) {
            return same_term(earlier, &value);
        }
        let mut escapes = false;
        if !self.bound.is_empty() {
            value.for_each(|term| {
                escapes |=
                    matches!(term.kind, TermKind::Local(it) if self.bound.iter().any(|pair| pair.1 == it))
            });
        }
        self.found.push((var, value));
        !escapes
    }

    fn matches(&mut self, wanted: &Matches<'a>, actual: &Matches<'a>) -> bool {
        pairwise(&wanted.clauses, &actual.clauses, |wanted, actual| {
            wanted.bindings.is_empty()
                && actual.bindings.is_empty()
                && pairwise(&wanted.patterns, &actual.patterns, |wanted, actual| self.pattern(wanted, actual))
                && pairwise(&wanted.branches, &actual.branches, |wanted, actual| self.branch(wanted, actual))
        })
    }

    fn branch(&mut self, wanted: &Branch<'a>, actual: &Branch<'a>) -> bool {
        let same_guards = pairwise(&wanted.guards, &actual.guards, |wanted, actual| match (wanted, actual) {
            (Statement::Term(wanted), Statement::Term(actual)) => self.term(wanted, actual),
            _ => false,
        });
        same_guards && self.term(&wanted.body, &actual.body)
    }

    fn pattern(&mut self, wanted: &Pattern<'a>, actual: &Pattern<'a>) -> bool {
        if let PatternKind::InOrder(_, inner) = &actual.kind {
            return self.pattern(wanted, inner);
        }
        let is_alike = match (&wanted.kind, &actual.kind) {
            (PatternKind::Wildcard, PatternKind::Wildcard) => true,
            (&PatternKind::Bind(wanted, _), &PatternKind::Bind(actual, _)) => {
                self.bound.push((wanted, actual));
                true
            }
            (PatternKind::Constructor(wanted, _), PatternKind::Constructor(actual, _)) => wanted == actual,
            _ => false,
        };
        is_alike && pairwise(wanted.parts(), actual.parts(), |wanted, actual| self.pattern(wanted, actual))
    }
}

fn pairwise<T>(left: &[T], right: &[T], mut agree: impl FnMut(&T, &T) -> bool) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| agree(left, right))
}
