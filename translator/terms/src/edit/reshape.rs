//! `skip equation`, `skip case pattern`, `set type` on a local, and `collapse let`.

use super::Editor;
use super::matcher::same_term;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_names::DefId;
use hs_to_rust_names::spelling::spellings;
use hs_to_rust_syntax::{Span, ast};

struct EachBinding<F>(F);

impl<'a, F: FnMut(&mut Binding<'a>)> Visitor<'a> for EachBinding<F> {
    fn binding(&mut self, binding: &mut Binding<'a>) {
        self.0(binding);
        self.walk_binding(binding);
    }
}

fn for_locals_called<'a>(
    name: ast::Name,
    term: &mut Term<'a>,
    mut action: impl FnMut(Var, &mut Binding<'a>),
) {
    let spelled = spellings(name.text);
    let each = |binding: &mut Binding<'a>| {
        binding
            .variables()
            .into_iter()
            .filter(|var| spelled.contains(&var.name))
            .for_each(|var| action(var, binding));
    };
    EachBinding(each).term(term);
}

/// Whether two patterns are written alike, but for bangs and annotations.
fn same_pattern<'a>(left: &Pattern<'a>, right: &Pattern<'a>) -> bool {
    use PatternKind::*;
    let same_parts = || left.parts().iter().zip(right.parts()).all(|(left, right)| same_pattern(left, right));
    match (&left.kind, &right.kind) {
        (Strict(inner) | Typed(inner, _) | InOrder(_, inner), _) => same_pattern(inner, right),
        (_, Strict(inner) | Typed(inner, _) | InOrder(_, inner)) => same_pattern(left, inner),
        (Wildcard, Wildcard) | (Lazy(..), Lazy(..)) => same_parts(),
        (Bind(written, _), Bind(actual, _)) => spellings(written.name).contains(&actual.name) && same_parts(),
        (Constructor(first, _), Constructor(second, _)) => first == second && same_parts(),
        (Literal(first, _), Literal(second, _)) => first == second,
        (Equals(first, _), Equals(second, _)) => same_term(first, second),
        _ => false,
    }
}

fn drop_clauses<'a>(matches: &mut Matches<'a>, patterns: &[Pattern<'a>], sites: &mut Vec<Span>) {
    let is_meant = |clause: &mut Clause<'a>| {
        clause.patterns.len() == patterns.len()
            && patterns.iter().zip(&clause.patterns).all(|(left, right)| same_pattern(left, right))
    };
    sites.extend(matches.clauses.extract_if(.., is_meant).map(|clause| clause.span));
}

fn replace_local(term: &mut Term<'_>, var: Var, def: DefId) {
    term.for_each(|term| {
        if matches!(term.kind, TermKind::Local(it) if it == var) {
            term.kind = TermKind::Global(def);
        }
    });
}

impl<'a> Editor<'_, 'a> {
    fn edit_patterns(&self, edit: EditId, def: DefId, patterns: &'a [ast::Pat]) -> Vec<Pattern<'a>> {
        let mut resolver = self.resolver(edit, def).quiet();
        patterns.iter().map(|pattern| resolver.pattern(pattern)).collect()
    }

    pub(super) fn reshape(&self, edit: EditId, target: Option<DefId>, def: DefId, term: &mut Term<'a>) {
        let is_target = target.is_some_and(|target| self.edits.enclosing(def).contains(&target));
        let mut sites = Vec::new();
        match self.edits.kind(edit) {
            EditKind::SkipEquation { function, patterns } if is_target || target.is_none() => {
                let patterns = self.edit_patterns(edit, def, patterns);
                let mut drop_from = |term: &mut Term<'a>| {
                    if let TermKind::Function(_, matches) = &mut term.kind {
                        drop_clauses(matches, &patterns, &mut sites);
                    }
                };
                if is_target || self.names.name(def) == function.text {
                    drop_from(term);
                } else {
                    for_locals_called(*function, term, |_, binding| drop_from(&mut binding.body));
                }
            }
            EditKind::SkipCasePattern(pattern) if self.edits.reaches_text_of(edit, def) => {
                let patterns = self.edit_patterns(edit, def, std::slice::from_ref(pattern));
                term.for_each(|term| match &mut term.kind {
                    TermKind::Function(_, matches) | TermKind::Case(_, matches) if matches.is_case => {
                        drop_clauses(matches, &patterns, &mut sites);
                    }
                    _ => {}
                });
            }
            EditKind::SetType { name, ty } => {
                let scope = self.scope(edit, def);
                for_locals_called(*name, term, |var, binding| {
                    binding.signatures.retain(|signature| signature.0 != var);
                    binding.signatures.extend(ty.as_ref().map(|ty| (var, Annotation::Written(ty, scope))));
                    sites.push(binding.span);
                });
            }
            EditKind::CollapseLet(_) if is_target => {
                if let TermKind::Let(bindings, body) = &mut term.kind
                    && let [Binding { target: Target::Var(var), body: inner, span, .. }] = &mut bindings[..]
                    && matches!(body.kind, TermKind::Local(it) if it == *var)
                {
                    replace_local(inner, *var, def);
                    sites.push(*span);
                    *term = inner.take();
                }
            }
            _ => {}
        }
        sites.into_iter().for_each(|span| self.edits.sites().note(edit, def, span));
    }
}
