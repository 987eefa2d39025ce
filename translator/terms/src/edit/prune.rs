//! Removes what matches a skipped constructor, and the bindings that edits leave without a use.

use super::Editor;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_edits::{Cause, Edits, contains};
use hs_to_rust_names::DefId;
use hs_to_rust_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Editor<'_, 'a> {
    pub(super) fn prune(&self, def: DefId, term: &mut Term<'a>) {
        let is_skip = |edit| matches!(self.edits.kind(edit), EditKind::SkipConstructor(_));
        let limited = self
            .edits
            .inside(def)
            .iter()
            .filter(|it| is_skip(it.0))
            .filter_map(|&(edit, target)| Some((target?, Cause::Edit(edit))))
            .collect();
        Pruner { edits: self.edits, def, limited }.term(term);
    }
}

struct Pruner<'a> {
    edits: &'a Edits<'a>,
    def: DefId,
    /// The constructors that are skipped in this definition alone.
    limited: FxHashMap<DefId, Cause>,
}

impl<'a> Pruner<'a> {
    /// Why a pattern can never match. A lazy pattern always matches.
    fn impossible(&self, pattern: &Pattern<'a>) -> Option<Cause> {
        let own = match pattern.kind {
            PatternKind::Lazy(..) => return None,
            PatternKind::Constructor(def, _) => {
                self.edits.own_skip_cause(def).or(self.limited.get(&def).copied())
            }
            _ => None,
        };
        own.or_else(|| pattern.parts().iter().find_map(|part| self.impossible(part)))
    }

    /// `place` is what goes if the pattern cannot match.
    fn keeps(&mut self, pattern: &Pattern<'a>, place: Span) -> bool {
        let Some(cause) = self.impossible(pattern) else { return true };
        let is_written = contains(place, pattern.span) && pattern.span.end < place.end;
        if is_written {
            self.edits.sites().discard(self.def, Span { start: pattern.span.end, ..place });
        }
        if let Some(edit) = cause.edit() {
            self.edits.sites().note(edit, self.def, if is_written { place } else { pattern.span });
        }
        false
    }
}

impl<'a> Visitor<'a> for Pruner<'a> {
    fn matches(&mut self, matches: &mut Matches<'a>) {
        matches.clauses.retain_mut(|clause| {
            if !clause.patterns.iter().all(|pattern| self.keeps(pattern, clause.span)) {
                return false;
            }
            clause.branches.retain(|branch| {
                branch.guards.iter().all(|guard| {
                    if let Statement::Bind(pattern, _) = guard {
                        self.keeps(pattern, pattern.span)
                    } else {
                        true
                    }
                })
            });
            self.clause(clause);
            !clause.branches.is_empty()
        });
    }
}

/// The locals that the value of a term may depend on.
pub fn needed_locals(term: &mut Term<'_>) -> FxHashSet<u32> {
    let mut graph = Needs::default();
    graph.term(term);
    let (mut needed, mut pending) = (FxHashSet::default(), graph.current);
    while let Some(id) = pending.pop() {
        if needed.insert(id) {
            pending.extend(graph.edges.remove(&id).unwrap_or_default());
        }
    }
    needed
}

#[derive(Default)]
struct Needs {
    current: Vec<u32>,
    edges: FxHashMap<u32, Vec<u32>>,
}

fn is_strict(binding: &Binding<'_>) -> bool {
    matches!(&binding.target, Target::Pattern(Pattern { kind: PatternKind::Strict(_), .. }, _))
}

impl<'a> Visitor<'a> for Needs {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Local(var) = term.kind {
            self.current.push(var.id);
        }
        self.walk_term(term);
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        if is_strict(binding) {
            return self.walk_binding(binding);
        }
        let outer = std::mem::take(&mut self.current);
        self.walk_binding(binding);
        let uses = std::mem::replace(&mut self.current, outer);
        binding.variables().iter().for_each(|var| self.edges.entry(var.id).or_default().extend(&uses));
    }
}

/// Drops the lazy bindings that are no longer needed, as what they mention should no longer be reached.
/// Gives their places.
pub fn drop_orphaned_bindings(term: &mut Term<'_>, needed_before: &FxHashSet<u32>) -> Vec<Span> {
    let mut sweeper = Sweeper { needed: needed_locals(term), dropped: Vec::new() };
    if !needed_before.is_subset(&sweeper.needed) {
        sweeper.term(term);
    }
    // A binding that desugaring makes may have the place of code that stays.
    let mut dropped = sweeper.dropped;
    term.for_each(|term| dropped.retain(|&place| !contains(place, term.span)));
    dropped
}

struct Sweeper {
    needed: FxHashSet<u32>,
    dropped: Vec<Span>,
}

impl Sweeper {
    fn sweep(&mut self, bindings: &mut Vec<Binding<'_>>) {
        let is_orphan = |binding: &mut Binding<'_>| {
            !is_strict(binding) && !binding.variables().iter().any(|var| self.needed.contains(&var.id))
        };
        self.dropped.extend(bindings.extract_if(.., is_orphan).map(|binding| binding.span));
    }
}

impl<'a> Visitor<'a> for Sweeper {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Let(bindings, _) = &mut term.kind {
            self.sweep(bindings);
        }
        self.walk_term(term);
    }

    fn clause(&mut self, clause: &mut Clause<'a>) {
        self.sweep(&mut clause.bindings);
        for guard in clause.branches.iter_mut().flat_map(|branch| &mut branch.guards) {
            if let Statement::Let(bindings) = guard {
                self.sweep(bindings);
            }
        }
        self.walk_clause(clause);
    }
}
