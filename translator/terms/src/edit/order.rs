//! Finds the places where hs-to-coq would rewrite to something else. We try the rules in the order written.
//! It tries those under `in` first, and of each kind the last one first.

use super::matcher::same_term;
use super::rewrite::{COPIES, Rewriter};
use super::rules::head;
use crate::term::Term;
use hs_to_rust_edits::Rivalry;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::Scope;
use std::cmp::Reverse;

impl<'a> Rewriter<'_, 'a> {
    /// The rules in `fired` have turned `term` into `result`.
    pub(super) fn compare_orders(&self, mut term: Term<'a>, fired: &[EditId], result: &Term<'a>) {
        let (edits, place) = (self.editor.edits, term.span);
        let rank = |edit| (!edits.is_limited_to_one(edit), Reverse(edit));
        let (mut theirs, mut copied) = (Vec::new(), 0);
        while copied < COPIES {
            let last = theirs.last().copied().map(rank);
            let later = self.candidates(head(&term)).flatten().filter(|rule| Some(rank(rule.0)) > last);
            let matching =
                later.filter_map(|(edit, left)| Some((*edit, left, self.matches_here(*edit, left, &term)?)));
            let Some((edit, left, found)) = matching.min_by_key(|it| rank(it.0)) else { break };
            // Without an owner, reading the rule leaves no trace in the audit.
            let scope = Scope { owner: None, ..self.editor.scope(edit, self.def) };
            let Some(outcome) = self.result(scope, (edit, left), found) else { break };
            theirs.push(edit);
            (term, copied) = (outcome.term, copied + outcome.copied);
            if outcome.is_part {
                break;
            }
        }
        let rival = theirs.iter().chain(fired).find(|&&edit| edit != fired[0]);
        if let Some(&second) = rival.filter(|_| theirs != fired && !same_term(&term, result)) {
            edits.sites().note_rivalry(Rivalry { first: fired[0], second, def: self.def, place });
        }
    }
}
