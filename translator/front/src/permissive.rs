//! `--permissive`: makes the edits that a strict run would need.

use crate::Assembler;
use crate::reach::Search;
use hs_to_rust_names::spelling::identifier;
use hs_to_rust_names::{DefId, DefKind};
use hs_to_rust_problems::{Remedy, Warning};
use hs_to_rust_syntax::Diagnostic;

impl Assembler<'_> {
    /// Axiomatizes or skips each definition that failed, and tells whether there was one. Those that relied
    /// on it may fail in the next search, and go the same way.
    pub(crate) fn concede(
        &self,
        reach: &Search,
        warnings: &mut Vec<Diagnostic>,
        edits: &mut Vec<String>,
    ) -> bool {
        let before = edits.len();
        for (def, error) in &reach.failures {
            let Some(remedy) = self.give_up(*def) else { continue };
            edits.push(remedy.to_string());
            let (name, cause) = (self.names.qualified_name(*def), error.problem().clone());
            warnings.push(Warning::Conceded { name, cause, remedy }.diagnostic(error.span()));
        }
        edits.len() > before
    }

    fn give_up(&self, def: DefId) -> Option<Remedy> {
        if let DefKind::WithCallStack(original) = self.names.kind(def) {
            // The twin follows its original, which may have failed just before.
            return self.edits.axiom_cause(original).is_none().then(|| self.give_up(original)).flatten();
        }
        if let Some(remedy) = self.axiomatizing_edit(def) {
            self.edits.concede_axiom(def);
            return Some(remedy);
        }
        let name = self.names.qualified_name(def);
        let remedy = match self.names.kind(def) {
            DefKind::Entry(_) => return None,
            _ if self.edits.is_skipped(def) => return None,
            DefKind::Class(_) => Remedy::SkipClass(name),
            DefKind::Method { class } => Remedy::SkipMethod {
                class: self.names.qualified_name(class),
                method: identifier(&self.names.name(def)),
            },
            DefKind::Unsupported(_) | DefKind::PatternBinding(..) => Remedy::Nameless(name),
            _ => Remedy::Skip(name),
        };
        self.edits.concede_skip(def);
        Some(remedy)
    }
}
