//! The edits that look inside a definition.

mod check;
mod inline;
mod matcher;
mod order;
mod prune;
mod reshape;
mod rewrite;
mod rules;
mod text;

pub use rules::GeneralRules;

use crate::context::Context;
use crate::resolve::Resolver;
use crate::term::Term;
use hs_to_rust_edits::Edits;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, Names, Scope};

pub struct Editor<'t, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    context: &'t Context<'a>,
    rules: &'t GeneralRules<'a>,
}

impl<'t, 'a> Editor<'t, 'a> {
    pub fn new(context: &'t Context<'a>, rules: &'t GeneralRules<'a>) -> Self {
        Self { names: context.names, edits: context.edits, context, rules }
    }

    pub fn edited_term(&self, def: DefId) -> Term<'a> {
        let mut term = self.term_before_inlining(def);
        self.inline_helpers(def, &mut term);
        term
    }

    fn term_before_inlining(&self, def: DefId) -> Term<'a> {
        let mut term = Resolver::source_term(self.context, def);
        if self.edits.is_empty() {
            return term;
        }
        let needed = prune::needed_locals(&mut term);
        self.prune(def, &mut term);
        for (edit, target) in self.edits.inside(def) {
            self.reshape(edit, target, def, &mut term);
        }
        self.rewrite_all(def, &mut term);
        if !self.edits.sites().within(def).is_empty() {
            prune::drop_orphaned_bindings(&mut term, &needed)
                .into_iter()
                .for_each(|it| self.edits.sites().discard(def, it));
        }
        term
    }

    /// For the text of an edit, as it reads within a definition.
    fn scope(&self, edit: EditId, def: DefId) -> Scope {
        Scope { edit: Some(edit), ..self.names.scope(def) }
    }

    fn resolver(&self, edit: EditId, def: DefId) -> Resolver<'t, 'a> {
        Resolver::new(self.context, self.scope(edit, def))
    }
}
