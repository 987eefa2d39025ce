//! Removes what matches a skipped constructor, and the bindings that edits leave without a use.

use crate::checker::Checker;
use crate::names::DefId;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Checker<'a> {
    pub(super) fn prune(&mut self, def: DefId, term: &mut Term<'a>) {
        let is_skip =
            |edit| matches!(self.edits.kind(edit), EditKind::SkipConstructor(_)) && self.applies(edit, def);
        let limited = self
            .edits
            .inner
            .iter()
            .filter(|it| is_skip(it.0))
            .filter_map(|&(edit, target)| Some((target?, edit)))
            .collect();
        Pruner { checker: self, def, limited }.term(term);
    }
}

struct Pruner<'c, 'a> {
    checker: &'c mut Checker<'a>,
    def: DefId,
    /// The constructors that are skipped in this definition alone.
    limited: FxHashMap<DefId, EditId>,
}

impl<'a> Pruner<'_, 'a> {
    /// The edit that keeps a pattern from ever matching. A lazy pattern always matches.
    fn impossible(&self, pattern: &Pattern<'a>) -> Option<EditId> {
        let own = match pattern.kind {
            PatternKind::Lazy(..) => return None,
            PatternKind::Constructor(def, _) => {
                self.checker.edits.skipped.get(&def).or(self.limited.get(&def)).copied()
            }
            _ => None,
        };
        own.or_else(|| pattern.parts().iter().find_map(|part| self.impossible(part)))
    }

    fn keeps(&mut self, pattern: &Pattern<'a>) -> bool {
        self.impossible(pattern)
            .inspect(|&edit| self.checker.note_edit(edit, self.def, pattern.span))
            .is_none()
    }
}

impl<'a> Visitor<'a> for Pruner<'_, 'a> {
    fn matches(&mut self, matches: &mut Matches<'a>) {
        matches.clauses.retain_mut(|clause| {
            if !clause.patterns.iter().all(|pattern| self.keeps(pattern)) {
                return false;
            }
            clause.branches.retain(|branch| {
                branch.guards.iter().all(|guard| {
                    if let Statement::Bind(pattern, _) = guard { self.keeps(pattern) } else { true }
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
pub fn drop_orphaned_bindings(term: &mut Term<'_>, needed_before: &FxHashSet<u32>) {
    let needed = needed_locals(term);
    if !needed_before.is_subset(&needed) {
        Sweeper(needed).term(term);
    }
}

struct Sweeper(FxHashSet<u32>);

impl Sweeper {
    fn sweep(&self, bindings: &mut Vec<Binding<'_>>) {
        bindings.retain(|binding| {
            is_strict(binding) || binding.variables().iter().any(|var| self.0.contains(&var.id))
        });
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
