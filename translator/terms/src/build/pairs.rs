//! In Coq `(a, b, c)` is `((a, b), c)`, so an edit may write either for the other.

use super::Builder;
use crate::term::*;
use std::cmp::Ordering;

impl<'a> Builder<'_, 'a> {
    /// The tuple of some parts as one of another size.
    pub fn regroup(&self, mut parts: Vec<Term<'a>>, size: usize) -> Term<'a> {
        if parts.len() >= size {
            let rest = parts.split_off(parts.len() - size + 1);
            return self.tuple([vec![self.tuple(parts)], rest].concat());
        }
        let vars = self.numbered("part", size - parts.len() + 1);
        let first = parts.remove(0);
        let opened = PatternKind::Lazy(
            Box::new(self.tuple_pattern(self.bind_all(&vars))),
            self.no_match(self.span, "case"),
        );
        self.case(
            first,
            vec![(Pattern::new(self.span, opened), self.tuple([self.use_all(&vars), parts].concat()))],
        )
    }

    /// The pattern for a tuple of some parts, as one for a tuple of another size.
    pub fn regroup_pattern(&self, mut parts: Vec<Pattern<'a>>, size: usize) -> Pattern<'a> {
        match parts.len().cmp(&size) {
            Ordering::Less => {
                let vars = self.numbered("part", size);
                let whole = self.tuple_pattern(self.bind_all(&vars));
                let view = self.function(
                    1,
                    vec![Clause::plain(vec![whole], self.regroup(self.use_all(&vars), parts.len()))],
                );
                Pattern::new(
                    self.span,
                    PatternKind::View(Box::new(view), Box::new(self.tuple_pattern(parts))),
                )
            }
            Ordering::Equal | Ordering::Greater => {
                let rest = parts.split_off(parts.len() - size + 1);
                self.tuple_pattern([vec![self.tuple_pattern(parts)], rest].concat())
            }
        }
    }
}
