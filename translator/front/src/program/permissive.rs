//! `--permissive`: makes the edits that a strict run would need.

use super::Reach;
use crate::checker::Checker;
use crate::edits::{PERMISSIVE, identifier};
use crate::names::DefKind;
use hs_to_rust_syntax::{Diagnostic, Severity, Span};

impl Checker<'_> {
    /// Axiomatizes or skips each definition that failed, and tells whether there was one. Those that relied
    /// on it may fail in the next search, and go the same way.
    pub(super) fn concede(
        &mut self,
        reach: &Reach,
        warnings: &mut Vec<Diagnostic>,
        edits: &mut Vec<String>,
    ) -> bool {
        let before = edits.len();
        for (def, error) in &reach.failures {
            let (def, name) = (*def, self.qualified_name(*def));
            let (edit, outcome) = match (self.axiomatizing_edit(def), self.defs[def].kind) {
                (Some(edit), _) => {
                    let table = if self.defs[def].is_type() {
                        &mut self.edits.opaque
                    } else {
                        &mut self.edits.axioms
                    };
                    table.insert(def, PERMISSIVE);
                    (edit, "becomes an axiom")
                }
                (None, DefKind::Entry(_)) => continue,
                _ if self.is_skipped(def) => continue,
                (None, kind) => {
                    self.edits.skipped.insert(def, PERMISSIVE);
                    let edit = match kind {
                        DefKind::Class(_) => format!("skip class {name}"),
                        DefKind::Method { class } => format!(
                            "skip method {} {}",
                            self.qualified_name(class),
                            identifier(&self.defs[def].name)
                        ),
                        DefKind::Unsupported(_) | DefKind::PatternBinding(..) => {
                            format!("# {name} is left out: it has no name for an edit to use")
                        }
                        _ => format!("skip {name}"),
                    };
                    (edit, "is left out")
                }
            };
            let cause = &error.0.diagnostic;
            let message = format!("`{name}` {outcome}: {}", cause.message);
            let mut warning = Diagnostic { severity: Severity::Warning, message, ..cause.clone() };
            warning.secondary.retain(|label| label.span != Span::NONE);
            warnings.push(warning.with_hint(format!("for a strict run, add the edit `{edit}`")));
            edits.push(edit);
        }
        edits.len() > before
    }
}
