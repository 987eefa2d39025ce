//! `rewrite`. One pass goes from the leaves to the root and tries each rule once at each place, so it always
//! ends.

use super::Editor;
use super::matcher::match_rule;
use super::rules::{LeftSide, Rule, Rules, head, parts};
use super::text::instantiate;
use crate::build::Builder;
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_edits::{Effect, contains};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind, Error, Scope};
use hs_to_rust_problems::Limit;
use hs_to_rust_syntax::{Span, Symbol, ast};
use std::ops::ControlFlow;
use std::rc::Rc;

/// The most subterms that rewriting may copy in one definition.
pub(super) const COPIES: usize = 1_000_000;

/// The most text that one rewritten term adds to the description of another.
const SHOWN_TEXT: usize = 2_000;

struct Binders(Vec<Symbol>);

impl<'a> Visitor<'a> for Binders {
    fn pattern(&mut self, pattern: &mut Pattern<'a>) {
        if let PatternKind::Bind(var, _) = pattern.kind {
            self.0.push(var.name);
        }
        self.walk_pattern(pattern);
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        self.0.extend(binding.variables().iter().map(|var| var.name));
        self.walk_binding(binding);
    }
}

impl<'a> Editor<'_, 'a> {
    fn rule(&self, edit: EditId) -> Option<(&'a [ast::Name], &'a ast::Expr, &'a ast::Expr)> {
        match self.edits.kind(edit) {
            EditKind::Rewrite { variables, from, to } => Some((variables, from, to)),
            _ => None,
        }
    }

    pub(super) fn rewrite_all(&self, def: DefId, term: &mut Term<'a>) {
        let is_written = match self.names.kind(def) {
            _ if self.names.def(def).edit.is_some() => false,
            DefKind::InstanceMethod { instance, .. } => !self.names.def(instance).is_derived(),
            DefKind::Selector { .. } | DefKind::Entry(_) => false,
            _ => true,
        };
        let reaches_text = is_written && !self.names.module_of(def).is_base;
        let general = if reaches_text { self.general_rules(def) } else { Rc::default() };
        let mut own = self.edits.inside(def);
        own.retain(|&(edit, _)| self.rule(edit).is_some());
        let mut binders = Binders(Vec::new());
        if !own.is_empty() {
            binders.term(term);
        }
        let own: Rules =
            own.into_iter().filter_map(|(edit, _)| self.left_side(edit, def, &binders.0)).collect();
        if !general.is_empty() || !own.is_empty() {
            let rules = [&*general, &own];
            Rewriter { editor: self, def, rules, locals: Vec::new(), budget: COPIES, results: Vec::new() }
                .term(term);
        }
    }

    /// The rules that are not limited to one definition, as they read in the module of this one.
    fn general_rules(&self, def: DefId) -> Rc<Rules<'a>> {
        self.rules.get_or_insert_with(self.names.def(def).module, || {
            Rc::new(
                self.edits
                    .general_rewrites()
                    .iter()
                    .filter_map(|&edit| self.left_side(edit, def, &[]))
                    .collect(),
            )
        })
    }

    fn left_side(&self, edit: EditId, def: DefId, binders: &[Symbol]) -> Option<Rule<'a>> {
        let (names, from, _) = self.rule(edit)?;

        let locals: Vec<_> = binders.iter().map(|&name| self.context.fresh(name)).collect();
        let variables: Vec<_> = names.iter().map(|name| self.context.fresh(name.text)).collect();
        let mut resolver = self.resolver(edit, def).quiet().with_locals([&locals[..], &variables].concat());
        Some((edit, LeftSide { term: resolver.expr(from), variables, locals }))
    }
}

pub(super) struct Rewriter<'c, 'a> {
    pub editor: &'c Editor<'c, 'a>,
    pub def: DefId,
    rules: [&'c Rules<'a>; 2],
    /// The variables in scope, innermost last.
    locals: Vec<Var>,
    budget: usize,
    results: Vec<Rewritten>,
}

/// What the variables of a rule stand for, and the arguments beyond its left side.
pub(super) struct Found<'a> {
    values: Vec<(Var, Term<'a>)>,
    rest: Vec<Term<'a>>,
}

pub(super) struct Outcome<'a> {
    pub term: Term<'a>,
    /// It is one of the parts that the rule found.
    pub is_part: bool,
    pub copied: usize,
}

/// A term that a rule made. Its span may lie in the rule.
struct Rewritten {
    span: Span,
    place: Span,
    text: String,
}

impl<'a> Visitor<'a> for Rewriter<'_, 'a> {
    fn term(&mut self, term: &mut Term<'a>) {
        let outer = self.locals.len();
        if let TermKind::Let(bindings, _) = &term.kind {
            self.locals.extend(bindings.iter().flat_map(Binding::variables));
        }
        match &mut term.kind {
            TermKind::LeftSection(applied) => self.walk_term(applied),
            _ => self.walk_term(term),
        }
        self.locals.truncate(outer);
        if !self.rewrite_section(term) {
            self.rewrite(term);
        }
    }

    fn clause(&mut self, clause: &mut Clause<'a>) {
        let outer = self.locals.len();
        self.locals.extend(clause.patterns.iter().flat_map(Pattern::variables));
        clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
        self.locals.extend(clause.bindings.iter().flat_map(Binding::variables));
        clause.bindings.iter_mut().for_each(|binding| self.binding(binding));
        for branch in &mut clause.branches {
            let before = self.locals.len();
            for guard in &mut branch.guards {
                self.statement(guard);
                self.locals.extend(guard.variables());
            }
            self.term(&mut branch.body);
            self.locals.truncate(before);
        }
        self.locals.truncate(outer);
    }
}

impl<'c, 'a> Rewriter<'c, 'a> {
    pub(super) fn candidates(&self, head: Option<DefId>) -> impl Iterator<Item = &'c [Rule<'a>]> {
        self.rules.into_iter().flat_map(move |rules| rules.for_head(head))
    }

    /// The first rule after `last` that may match.
    fn next_rule(&self, term: &Term<'a>, last: Option<EditId>) -> Option<&'c Rule<'a>> {
        let first = |list: &'c [Rule<'a>]| list.get(list.partition_point(|rule| Some(rule.0) <= last));
        self.candidates(head(term)).filter_map(first).min_by_key(|rule| rule.0)
    }

    /// Gives each rule its turn at one place.
    fn rewrite(&mut self, term: &mut Term<'a>) {
        flatten(term);
        let (mut last, mut original, mut fired) = (None, None, Vec::new());
        while let Some((edit, left)) = self.next_rule(term, last) {
            last = Some(*edit);
            let Some(found) = self.matches_here(*edit, left, term) else { continue };
            original.get_or_insert_with(|| term.clone());
            fired.push(*edit);
            if self.apply(*edit, left, found, term).is_break() {
                break;
            }
        }
        if let Some(original) = original {
            self.compare_orders(original, &fired, term);
        }
    }

    /// A rule for `a + b` applies to `(a +)` too, which then becomes a lambda. Tells whether it is a section.
    fn rewrite_section(&mut self, term: &mut Term<'a>) -> bool {
        let TermKind::LeftSection(applied) = &mut term.kind else { return false };
        flatten(applied);
        let arity = parts(applied).1.len() + 1;
        let longer: Vec<_> = self
            .candidates(head(applied))
            .flatten()
            .filter(|rule| parts(&rule.1.term).1.len() == arity)
            .collect();
        if !longer.is_empty() {
            let build = Builder::new(self.editor.context, self.editor.names.scope(self.def)).at(term.span);
            let right = build.fresh("y");
            let mut whole = applied
                .clone()
                .apply(vec![build.local(right).at(Span { start: term.span.end, ..term.span })])
                .at(term.span);
            if longer.iter().any(|(edit, left)| self.matches_here(*edit, left, &whole).is_some()) {
                self.rewrite(&mut whole);
                *term = build.lambda(&[right], whole);
                return true;
            }
        }
        self.rewrite(applied);
        true
    }

    pub(super) fn matches_here(
        &self,
        edit: EditId,
        left: &LeftSide<'a>,
        term: &Term<'a>,
    ) -> Option<Found<'a>> {
        let ((head, arguments), (wanted_head, wanted)) = (parts(term), parts(&left.term));
        // A rule without arguments has had its turn at the head. One with fewer than the term applies to a
        // prefix.
        let is_open = matches!(wanted_head.kind, TermKind::Local(var) if left.variables.contains(&var));
        let count =
            if wanted.is_empty() || is_open { arguments.len() } else { wanted.len().min(arguments.len()) };
        let values = self
            .editor
            .edits
            .applies(edit, self.def)
            .then(|| match_rule(left, head, &arguments[..count]))??;
        Some(Found { values, rest: arguments[count..].to_vec() })
    }

    /// The right side of a rule, read in `scope`, with what was found in it.
    pub(super) fn result(
        &self,
        scope: Scope,
        (edit, left): (EditId, &LeftSide<'a>),
        found: Found<'a>,
    ) -> Option<Outcome<'a>> {
        let (_, _, to) = self.editor.rule(edit)?;
        let is_limited = self.editor.edits.is_limited_to_one(edit);
        let locals = [if is_limited { &self.locals[..] } else { &[] }, &left.variables].concat();
        let mut result = Resolver::new(self.editor.context, scope).with_locals(locals).expr(to);
        let is_part = found.rest.is_empty()
            && matches!(result.kind, TermKind::Local(var) if left.variables.contains(&var));
        let mut substitution = Substitution { found: found.values, copied: 0 };
        substitution.term(&mut result);
        Some(Outcome { term: result.apply(found.rest), is_part, copied: substitution.copied })
    }

    /// Breaks if the result is a part of the term, at which every rule has had its turn.
    fn apply(
        &mut self,
        edit: EditId,
        left: &LeftSide<'a>,
        found: Found<'a>,
        term: &mut Term<'a>,
    ) -> ControlFlow<()> {
        let (place, text) = (term.span, self.note(edit, left, term.span, &found.values, &found.rest));
        let Some(mut outcome) = self.result(self.editor.scope(edit, self.def), (edit, left), found) else {
            return ControlFlow::Continue(());
        };
        self.budget = self.budget.saturating_sub(outcome.copied);
        if self.budget == 0 {
            outcome.term.kind = TermKind::Error(Error::new(place, Limit::RewrittenTerms(COPIES)));
        }
        *term = outcome.term;
        self.results.push(Rewritten { span: term.span, place, text });
        if outcome.is_part { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Whether an earlier rule had a turn at this place, and may have looked into what this one drops.
    fn has_rival(&self, edit: EditId, left: &LeftSide<'a>, place: Span) -> bool {
        let earlier = self.candidates(head(&left.term)).flatten().filter(|rule| rule.0 < edit);
        let mut earlier =
            earlier.filter(|rule| self.editor.edits.applies(rule.0, self.def)).map(|rule| &rule.1);
        let is_rival = |other: &LeftSide<'a>| match parts(&other.term).0.kind {
            TermKind::Local(_) => true,
            _ => head(&other.term) == head(&left.term),
        };
        earlier.any(is_rival) || self.results.iter().any(|result| result.place == place)
    }

    /// Records a match with the text that results, and forgets the edits in the parts that the rule drops.
    fn note(
        &mut self,
        edit: EditId,
        left: &LeftSide<'a>,
        place: Span,
        found: &[(Var, Term<'a>)],
        rest: &[Term<'a>],
    ) -> String {
        let Some((_, from, to)) = self.editor.rule(edit) else { return String::new() };
        let source = |span| self.editor.names.sources().text(span).unwrap_or_default();
        let written = |term: &Term<'a>| {
            let mut made = self.results.iter().filter(|it| it.span == term.span && contains(place, it.place));
            match (made.next(), made.next()) {
                (Some(only), None) => (only.place, only.text.chars().take(SHOWN_TEXT).collect()),
                _ if let (TermKind::Local(var), true) = (&term.kind, term.span.range().is_empty()) => {
                    (term.span, var.name.to_string())
                }
                _ => (term.span, source(term.span)),
            }
        };
        let values: Vec<_> = found.iter().map(|(var, value)| (var.name.as_str(), written(value).1)).collect();
        let (from, to) = (source(from.span), source(to.span));
        let result = instantiate(&to, &values, &rest.iter().map(|it| written(it).1).collect::<Vec<_>>());
        let uses = |side: &str, var: Var| {
            side.split(|it: char| !it.is_alphanumeric() && !"_'".contains(it))
                .filter(|it| var.name == *it)
                .count()
        };
        let is_dropped = |var: Var| uses(&from, var) == 1 && uses(&to, var) == 0;
        let parts = found
            .iter()
            .map(|(var, value)| (left.variables.contains(var) && is_dropped(*var), written(value).0));
        let parts: Vec<_> = parts.chain(rest.iter().map(|it| (false, written(it).0))).collect();
        let is_alone = !self.has_rival(edit, left, place);
        for &(_, part) in parts.iter().filter(|it| is_alone && it.0 && it.1 != place && contains(place, it.1))
        {
            if parts.iter().all(|&(is_dropped, other)| is_dropped || !contains(part, other)) {
                self.editor.edits.sites().discard(self.def, part);
            }
        }
        self.editor.edits.sites().note_effect(edit, self.def, place, Effect::Text(result.clone()));
        result
    }
}

/// Restores the rule that the function of an application is not one itself.
fn flatten(term: &mut Term<'_>) {
    if let TermKind::Apply(head, arguments) = &mut term.kind
        && matches!(head.kind, TermKind::Apply(..) | TermKind::LeftSection(_))
    {
        *term = head.take().apply(std::mem::take(arguments)).at(term.span);
    }
}

struct Substitution<'a> {
    found: Vec<(Var, Term<'a>)>,
    copied: usize,
}

impl<'a> Visitor<'a> for Substitution<'a> {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Local(var) = term.kind
            && let Some((_, value)) = self.found.iter().find(|entry| entry.0 == var)
        {
            *term = value.clone();
            return term.for_each(|_| self.copied += 1);
        }
        self.walk_term(term);
        flatten(term);
    }
}
