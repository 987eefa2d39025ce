//! When a match can fail, and what GHC says when one does.

use super::Builder;
use crate::term::*;
use hs_to_rust_ir::{Failure, FailureKind};
use hs_to_rust_names::DefKind;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{self, PatKind};

impl<'a> Builder<'_, 'a> {
    /// A place as GHC prints it.
    pub fn place(&self, span: Span) -> String {
        let sources = self.names.sources();
        let place = match self.scope.edit {
            Some(_) => sources.locate(span),
            None => sources.locate_as_marked(span, &self.names.module(self.scope.module).path),
        };
        let Some(place) = place else { return "<no location info>".to_owned() };
        let file = match self.scope.edit {
            Some(_) => place.file.rsplit(['/', '\\']).next().unwrap_or_default(),
            None => &place.file,
        };
        let (line, column, last) = (place.line, place.column, place.end_column.saturating_sub(1));
        match (line == place.end_line, last > column) {
            (true, true) => format!("{file}:{line}:{column}-{last}"),
            (true, false) => format!("{file}:{line}:{column}"),
            (false, _) => format!("{file}:({line},{column})-({},{last})", place.end_line),
        }
    }

    pub fn failure(&self, kind: FailureKind, span: Span, problem: &str) -> Failure {
        Failure { kind, message: format!("{}: {problem}\n", self.place(span)) }
    }

    pub fn no_match(&self, span: Span, construct: &str) -> Failure {
        self.failure(FailureKind::PatternMatch, span, &format!("Non-exhaustive patterns in {construct}"))
    }

    /// For the right side of a pattern binding.
    pub fn no_guard(&self, span: Span) -> Failure {
        self.failure(FailureKind::PatternMatch, span, "Non-exhaustive guards in ")
    }

    pub fn irrefutable_failure(&self, span: Span, pattern: &ast::Pat) -> Failure {
        match &pattern.kind {
            PatKind::Bang(inner) | PatKind::Lazy(inner) | PatKind::Paren(inner) => {
                self.irrefutable_failure(span, inner)
            }
            // GHC lays the pattern out behind its place and a bar, and puts the words between them later.
            _ => {
                self.no_match(span, &self.pattern_text(pattern).render(self.place(span).chars().count() + 1))
            }
        }
    }

    /// Whether a statement that binds this pattern needs `fail`.
    pub fn can_fail(&self, pattern: &Pattern<'a>) -> bool {
        let is_refutable = match pattern.kind {
            PatternKind::Lazy(..) | PatternKind::Error(..) => return false,
            PatternKind::Literal(..) | PatternKind::Equals(..) => true,
            PatternKind::Constructor(def, _) => match self.names.kind(def) {
                DefKind::Constructor { ty, .. } => self.names.members(ty).len() != 1,
                _ => true,
            },
            _ => false,
        };
        is_refutable || pattern.parts().iter().any(|part| self.can_fail(part))
    }
}
