//! The provenance of a definition.

use crate::Assembler;
use hs_to_rust_edits::Cause;
use hs_to_rust_ir as ir;
use hs_to_rust_names::{Def, DefId};
use hs_to_rust_syntax::Span;
use std::collections::BTreeSet;

impl Assembler<'_> {
    pub(crate) fn origin(&self, def: DefId, references: &BTreeSet<DefId>) -> ir::Origin {
        let Def { module, span, doc, edit, .. } = self.names.def(def);
        if let Some(edit) = self.edits.module_rename(module) {
            self.edits.sites().note(edit, def, span);
        }
        self.edits.sites().inherit(def, references);
        let place = self.names.sources().locate(span);
        let is_in_edit = edit.is_some_and(|edit| self.edits.span(edit).file == span.file);
        let file = if is_in_edit { self.file_name(span) } else { self.names.module(module).path.clone() };
        let mut edits: Vec<_> = self.edits.sites().within(def).into_iter().map(|site| site.0).collect();
        edits.dedup();
        ir::Origin {
            module: self.edits.output_module_name(module).to_string(),
            name: self.edits.output_name(def).to_string(),
            last_line: place.as_ref().map_or(0, |place| place.end_line),
            location: ir::Location {
                file,
                line: place.as_ref().map_or(0, |it| it.line),
                column: place.map_or(0, |it| it.column),
            },
            doc: match (doc, hs_to_rust_terms::preamble(self.names, def)) {
                (Some(doc), Some(preamble)) => Some(format!("{doc}\n\n{preamble}")),
                (doc, preamble) => doc.map(str::to_owned).or(preamble),
            },
            edits,
            references: references.iter().filter_map(|&reference| self.item(reference)).collect(),
        }
    }

    /// Edit files have no source folder, so only their own names count.
    fn file_name(&self, span: Span) -> String {
        let file = self.names.sources().file(span.file);
        file.and_then(|file| file.name.rsplit(['/', '\\']).next().map(str::to_owned)).unwrap_or_default()
    }

    /// What an axiom names as its reason.
    pub(crate) fn place_of(&self, cause: Cause) -> String {
        let Some(span) = cause.edit().map(|edit| self.edits.span(edit)) else {
            return "--permissive".to_owned();
        };
        let line = self.names.sources().locate(span).map_or(0, |place| place.line);
        format!("{}:{line}", self.file_name(span))
    }
}
