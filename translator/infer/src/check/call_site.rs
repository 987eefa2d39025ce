//! Where `error` is called.

use super::Checker;
use hs_to_rust_terms::{Term, TermKind};

impl<'a> Checker<'_, 'a> {
    /// For `error` or `undefined` in a program's own text: the variant that takes a call site, and the site.
    pub(super) fn with_call_site(&self, head: &Term<'a>) -> Option<[Term<'a>; 2]> {
        let (TermKind::Global(def), true) = (&head.kind, self.environment.has_call_sites) else {
            return None;
        };
        let (_, variant) = [("error", "errorAt"), ("undefined", "undefinedAt")]
            .into_iter()
            .find(|it| self.names.is_builtin(*def, it.0))?;
        let module = self.names.module(self.module);
        let is_in_edit = self.edits.is_in_edit_file(head.span);
        if module.is_base || is_in_edit || self.edits.is_skipped(*def) || self.names.is_packaged(self.module)
        {
            return None;
        }
        let place = self.names.sources().locate(head.span)?;
        let site = format!("{}:{}:{} in main:{}", module.path, place.line, place.column, module.name);
        let builder = self.environment.terms.builder(self.names.scope(*def), head.span);
        Some([builder.standard(variant), builder.string(&site)])
    }
}
