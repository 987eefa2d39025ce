//! `skip equation`, `skip case pattern`, `set type` on a local, `collapse let` and `inline mutual`.

use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, DefKind, Scope};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::Poly;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Span, ast};
use rustc_hash::FxHashSet;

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
    let spelled = super::spellings(name.text);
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
        (Strict(inner) | Typed(inner, _), _) => same_pattern(inner, right),
        (_, Strict(inner) | Typed(inner, _)) => same_pattern(left, inner),
        (Wildcard, Wildcard) | (Lazy(..), Lazy(..)) => same_parts(),
        (Bind(written, _), Bind(actual, _)) => {
            super::spellings(written.name).contains(&actual.name) && same_parts()
        }
        (Constructor(first, _), Constructor(second, _)) => first == second && same_parts(),
        (Literal(first, _), Literal(second, _)) => first == second,
        (Equals(first), Equals(second)) => super::rewrite::same_term(first, second),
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

impl<'a> Checker<'a> {
    fn edit_patterns(&mut self, edit: EditId, def: DefId, patterns: &'a [ast::Pat]) -> Vec<Pattern<'a>> {
        let scope = Scope { edit: Some(edit), ..self.defs.scope(def) };
        let mut resolver = Resolver::new(self, scope);
        resolver.is_quiet = true;
        patterns.iter().map(|pattern| resolver.pattern(pattern)).collect()
    }

    /// Makes sure that the qualified constructors of some patterns exist.
    pub(super) fn check_patterns(&mut self, edit: EditId, patterns: &'a [ast::Pat]) -> Result<()> {
        fn first_error(pattern: &Pattern<'_>, checker: &Checker<'_>) -> Result<()> {
            match &pattern.kind {
                PatternKind::Error(error, _) if checker.is_about_qualified_name(error) => Err(error.clone()),
                _ => pattern.parts().iter().try_for_each(|part| first_error(part, checker)),
            }
        }
        let scope = self.scope_for_checking(edit);
        let mut resolver = Resolver::new(self, scope);
        let patterns: Vec<_> = patterns.iter().map(|pattern| resolver.pattern(pattern)).collect();
        patterns.iter().try_for_each(|pattern| first_error(pattern, self))
    }

    pub(super) fn reshape(&mut self, edit: EditId, target: Option<DefId>, def: DefId, term: &mut Term<'a>) {
        let is_target = target.is_some_and(|target| self.enclosing(def).contains(&target));
        let mut sites = Vec::new();
        match self.edits.kind(edit) {
            EditKind::SkipEquation { function, patterns } if is_target || target.is_none() => {
                let patterns = self.edit_patterns(edit, def, patterns);
                let mut drop_from = |term: &mut Term<'a>| {
                    if let TermKind::Function(_, matches) = &mut term.kind {
                        drop_clauses(matches, &patterns, &mut sites);
                    }
                };
                if is_target || self.defs[def].name == function.text {
                    drop_from(term);
                } else {
                    for_locals_called(*function, term, |_, binding| drop_from(&mut binding.body));
                }
            }
            EditKind::SkipCasePattern(pattern) if self.reaches_text_of(edit, def) => {
                let patterns = self.edit_patterns(edit, def, std::slice::from_ref(pattern));
                term.for_each(|term| match &mut term.kind {
                    TermKind::Function(_, matches) | TermKind::Case(_, matches) if matches.is_case => {
                        drop_clauses(matches, &patterns, &mut sites);
                    }
                    _ => {}
                });
            }
            EditKind::SetType { name, ty } => {
                let scope = Scope { edit: Some(edit), ..self.defs.scope(def) };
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
        sites.into_iter().for_each(|span| self.note_edit(edit, def, span));
    }

    /// Makes each helper a local function of the definitions that it is mutually recursive with.
    pub(super) fn inline_helpers(&mut self, def: DefId, term: &mut Term<'a>) {
        let is_inline = |edit| matches!(self.edits.kind(edit), EditKind::InlineMutual(_));
        let mut helpers: Vec<_> = self
            .edits_inside(def)
            .iter()
            .filter(|it| is_inline(it.0))
            .filter_map(|&(edit, it)| Some((edit, it?)))
            .collect();
        if helpers.iter().any(|helper| helper.1 == def) {
            return;
        }
        helpers.retain(|&(_, helper)| {
            self.defs[helper].module == self.defs[def].module
                && self.axiom_edit(helper).is_none()
                && !self.is_skipped(helper)
        });
        if helpers.is_empty()
            || self.globals_of(term).iter().all(|global| helpers.iter().all(|helper| helper.1 != *global))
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
        &mut self,
        def: DefId,
        helpers: &[(EditId, DefId)],
        terms: Vec<&mut Term<'a>>,
    ) -> Vec<Binding<'a>> {
        let (mut copies, mut bindings): (Vec<(DefId, Var)>, Vec<Binding<'a>>) = (Vec::new(), Vec::new());
        terms.into_iter().for_each(|term| self.redirect(def, helpers, term, &mut copies));
        while let Some(&(helper, var)) = copies.get(bindings.len()) {
            let mut body = self.term_before_inlining(helper);
            self.redirect(def, helpers, &mut body, &mut copies);
            for (edit, span) in self.edits.sites_in(helper).collect::<Vec<_>>() {
                self.note_edit(edit, def, span);
            }
            let signature = self
                .signature(helper)
                .ok()
                .flatten()
                .map(|it| (var, Annotation::Known(Poly::clone(&it).into_type())));
            let binding = Binding::new(Target::Var(var), body, Generality::Full);
            bindings.push(Binding {
                signatures: signature.into_iter().collect(),
                doc: self.defs[helper].doc,
                ..binding
            });
        }
        bindings
    }

    fn redirect(
        &mut self,
        def: DefId,
        helpers: &[(EditId, DefId)],
        term: &mut Term<'a>,
        copies: &mut Vec<(DefId, Var)>,
    ) {
        term.for_each(|term| {
            let TermKind::Global(global) = term.kind else { return };
            let Some(&(edit, _)) = helpers.iter().find(|helper| helper.1 == global) else { return };
            let var = copies.iter().find(|copy| copy.0 == global).map(|copy| copy.1).unwrap_or_else(|| {
                let (name, scope) = (self.defs[global].name, self.defs.scope(def));
                let var = Resolver::new(self, scope).fresh(name);
                copies.push((global, var));
                var
            });
            self.note_edit(edit, def, term.span);
            term.kind = TermKind::Local(var);
        });
    }

    /// Whether one function leads to another within their module.
    fn calls(&mut self, from: DefId, to: DefId) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![from]);
        while let Some(def) = pending.pop().filter(|_| !seen.contains(&to)) {
            let mut term = self.term_before_inlining(def);
            let is_near = |it: &DefId| {
                self.defs[*it].module == self.defs[to].module
                    && matches!(self.defs[*it].kind, DefKind::Function(_))
            };
            pending
                .extend(self.globals_of(&mut term).into_iter().filter(is_near).filter(|&it| seen.insert(it)));
        }
        seen.contains(&to)
    }
}
