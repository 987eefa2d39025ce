//! Finds the mistakes in the text of an edit that show before it meets any definition.

use super::Editor;
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::Error;
use hs_to_rust_syntax::ast;

impl<'t, 'a> Editor<'t, 'a> {
    pub fn check_all(&self) -> Vec<Error> {
        let check = |&(edit, target): &(EditId, Option<_>)| match self.edits.kind(edit) {
            EditKind::Rewrite { from, to, .. } => {
                self.check_terms(self.checker(edit).quiet(), [from, to])?;
                self.check_terms(self.checker(edit), [from, to])
            }
            EditKind::SkipCasePattern(pattern) => self.check_patterns(edit, std::slice::from_ref(pattern)),
            EditKind::SkipEquation { patterns, .. } if target.is_some() => {
                self.check_patterns(edit, patterns)
            }
            _ => None,
        };
        self.edits.inner_edits().iter().filter_map(check).collect()
    }

    fn checker(&self, edit: EditId) -> Resolver<'t, 'a> {
        Resolver::new(self.context, self.edits.scope_for_checking(edit))
    }

    fn check_terms(&self, mut resolver: Resolver<'_, 'a>, sides: [&'a ast::Expr; 2]) -> Option<Error> {
        let mut errors = Vec::new();
        for side in sides {
            resolver.expr(side).for_each(|term| {
                if let TermKind::Error(error) = &term.kind {
                    errors.push(error.clone());
                }
            });
        }
        errors.into_iter().find(|error| self.is_about_qualified_name(error))
    }

    fn check_patterns(&self, edit: EditId, patterns: &'a [ast::Pat]) -> Option<Error> {
        let mut resolver = self.checker(edit);
        patterns.iter().find_map(|pattern| self.first_error(&resolver.pattern(pattern)))
    }

    fn first_error(&self, pattern: &Pattern<'a>) -> Option<Error> {
        match &pattern.kind {
            PatternKind::Error(error, _) if self.is_about_qualified_name(error) => Some(error.clone()),
            _ => pattern.parts().iter().find_map(|part| self.first_error(part)),
        }
    }

    /// An unqualified name may mean something in the definitions that an edit meets; a qualified one means
    /// one thing.
    fn is_about_qualified_name(&self, error: &Error) -> bool {
        let text = self.names.sources().text(error.span()).unwrap_or_default();
        let text = text.trim_start_matches(['(', '`']);
        text.starts_with(char::is_uppercase)
            && text.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_').starts_with('.')
    }
}
