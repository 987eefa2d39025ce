//! `inline mutual`.

use super::Editor;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind};
use hs_to_rust_types::Poly;
use rustc_hash::FxHashSet;

impl<'a> Editor<'_, 'a> {
    /// Makes each helper a local function of the definitions that it is mutually recursive with.
    pub(super) fn inline_helpers(&self, def: DefId, term: &mut Term<'a>) {
        let is_inline = |edit| matches!(self.edits.kind(edit), EditKind::InlineMutual(_));
        let mut helpers: Vec<_> = self
            .edits
            .inside(def)
            .iter()
            .filter(|it| is_inline(it.0))
            .filter_map(|&(edit, it)| Some((edit, it?)))
            .collect();
        if helpers.iter().any(|helper| helper.1 == def) {
            return;
        }
        helpers.retain(|&(_, helper)| {
            self.names.def(helper).module == self.names.def(def).module
                && self.edits.axiom_cause(helper).is_none()
                && !self.edits.is_skipped(helper)
        });
        if helpers.is_empty()
            || term.globals(self.names).iter().all(|global| helpers.iter().all(|helper| helper.1 != *global))
        {
            return;
        }
        helpers.retain(|&(_, helper)| self.calls(helper, def));
        let TermKind::Function(_, matches) = &mut term.kind else {
            let bindings = self.localize(def, &helpers, vec![term]);
            *term = Term::new(term.span, TermKind::Let(bindings, Box::new(term.take())));
            return;
        };
        for clause in &mut matches.clauses {
            let bodies = clause.branches.iter_mut().flat_map(|branch| {
                let guards = branch.guards.iter_mut().filter_map(|guard| match guard {
                    Statement::Term(term) | Statement::Bind(_, term) => Some(term),
                    Statement::Let(_) => None,
                });
                guards.chain([&mut branch.body])
            });
            let terms = clause.bindings.iter_mut().map(|binding| &mut binding.body).chain(bodies).collect();
            let bindings = self.localize(def, &helpers, terms);
            clause.bindings.extend(bindings);
        }
    }

    /// Local copies of the helpers that some terms need. The terms are changed to use them.
    fn localize(
        &self,
        def: DefId,
        helpers: &[(EditId, DefId)],
        terms: Vec<&mut Term<'a>>,
    ) -> Vec<Binding<'a>> {
        let (mut copies, mut bindings): (Vec<(DefId, Var)>, Vec<Binding<'a>>) = (Vec::new(), Vec::new());
        terms.into_iter().for_each(|term| self.redirect(def, helpers, term, &mut copies));
        while let Some(&(helper, var)) = copies.get(bindings.len()) {
            let mut body = self.term_before_inlining(helper);
            self.redirect(def, helpers, &mut body, &mut copies);
            for (edit, span) in self.edits.sites().within(helper) {
                self.edits.sites().note(edit, def, span);
            }
            let signature = self
                .context
                .types
                .signature(helper)
                .ok()
                .flatten()
                .map(|it| (var, Annotation::Known(Poly::clone(&it).into_type())));
            let binding = Binding::new(Target::Var(var), body, Generality::Full);
            bindings.push(Binding {
                signatures: signature.into_iter().collect(),
                doc: self.names.def(helper).doc,
                ..binding
            });
        }
        bindings
    }

    fn redirect(
        &self,
        def: DefId,
        helpers: &[(EditId, DefId)],
        term: &mut Term<'a>,
        copies: &mut Vec<(DefId, Var)>,
    ) {
        term.for_each(|term| {
            let TermKind::Global(global) = term.kind else { return };
            let Some(&(edit, _)) = helpers.iter().find(|helper| helper.1 == global) else { return };
            let var = copies.iter().find(|copy| copy.0 == global).map(|copy| copy.1).unwrap_or_else(|| {
                let var = self.context.fresh(self.names.name(global));
                copies.push((global, var));
                var
            });
            self.edits.sites().note(edit, def, term.span);
            term.kind = TermKind::Local(var);
        });
    }

    /// Whether one function leads to another within their module.
    fn calls(&self, from: DefId, to: DefId) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![from]);
        while let Some(def) = pending.pop().filter(|_| !seen.contains(&to)) {
            let mut term = self.term_before_inlining(def);
            let is_near = |it: &DefId| {
                self.names.def(*it).module == self.names.def(to).module
                    && matches!(self.names.kind(*it), DefKind::Function(_))
            };
            pending
                .extend(term.globals(self.names).into_iter().filter(is_near).filter(|&it| seen.insert(it)));
        }
        seen.contains(&to)
    }
}
