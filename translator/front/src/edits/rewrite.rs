//! `rewrite`. One pass goes from the leaves to the root and tries each rule once at each place, so it always
//! ends.

use super::rules::{LeftSide, Rule, Rules, head, parts};
use super::site::{Effect, contains, instantiate};
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind, Scope};
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_edit_syntax::EditKind;
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Span, Symbol, ast};
use std::ops::ControlFlow;
use std::rc::Rc;

/// The most subterms that rewriting may copy in one definition.
const COPIES: usize = 1_000_000;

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

impl<'a> Checker<'a> {
    fn rule(&self, edit: EditId) -> Option<(&'a [ast::Name], &'a ast::Expr, &'a ast::Expr)> {
        match self.edits.kind(edit) {
            EditKind::Rewrite { variables, from, to } => Some((variables, from, to)),
            _ => None,
        }
    }

    pub(super) fn scope_for_checking(&self, edit: EditId) -> Scope {
        let only = self.edits.limits.get(&edit).and_then(|limits| limits.only);
        let module = only.map(|def| self.defs[def].module).or(self.edits.root_modules.first().copied());
        Scope { module: module.unwrap_or_default(), edit: Some(edit), owner: DefId::default() }
    }

    /// An unqualified name may mean something in the definitions that an edit meets; a qualified one means
    /// one thing.
    pub(super) fn is_about_qualified_name(&self, error: &Error) -> bool {
        let text = self.sources.text(error.0.diagnostic.primary.span).unwrap_or_default();
        let text = text.trim_start_matches(['(', '`']);
        text.starts_with(char::is_uppercase)
            && text.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_').starts_with('.')
    }

    pub(super) fn check_rewrite(&mut self, edit: EditId) -> Result<()> {
        let Some((_, from, to)) = self.rule(edit) else { return Ok(()) };
        let scope = self.scope_for_checking(edit);
        let mut first_error = |is_quiet| {
            let (mut resolver, mut errors) = (Resolver::new(self, scope), Vec::new());
            resolver.is_quiet = is_quiet;
            for side in [from, to] {
                resolver.expr(side).for_each(|term| {
                    errors.extend(if let TermKind::Error(it) = &term.kind { Some(it.clone()) } else { None })
                });
            }
            errors.into_iter().find(|error| self.is_about_qualified_name(error))
        };
        first_error(true).and_then(|_| first_error(false)).map_or(Ok(()), Err)
    }

    pub(super) fn rewrite_all(&mut self, def: DefId, term: &mut Term<'a>) {
        let is_written = match self.defs[def].kind {
            _ if self.defs[def].edit.is_some() => false,
            DefKind::InstanceMethod { instance, .. } => !self.is_derived(instance),
            DefKind::Selector { .. } | DefKind::Entry(_) => false,
            _ => true,
        };
        let reaches_text = is_written && !self.module_of(def).is_base;
        let general = if reaches_text { self.general_rules(def) } else { Rc::default() };
        let mut own = self.edits_inside(def);
        own.retain(|&(edit, _)| self.rule(edit).is_some());
        let mut binders = Binders(Vec::new());
        if !own.is_empty() {
            binders.term(term);
        }
        let own: Rules =
            own.into_iter().filter_map(|(edit, _)| self.left_side(edit, def, &binders.0)).collect();
        if !general.is_empty() || !own.is_empty() {
            let rules = [&*general, &own];
            Rewriter { checker: self, def, rules, locals: Vec::new(), budget: COPIES, results: Vec::new() }
                .term(term);
        }
    }

    /// The rules that are not limited to one definition, as they read in the module of this one.
    fn general_rules(&mut self, def: DefId) -> Rc<Rules<'a>> {
        let module = self.defs.scope(def).module;
        if !self.edits.rules.contains_key(&module) {
            let edits = self.edits.general_rewrites.clone();
            let rules = edits.into_iter().filter_map(|edit| self.left_side(edit, def, &[])).collect();
            self.edits.rules.insert(module, Rc::new(rules));
        }
        self.edits.rules[&module].clone()
    }

    fn left_side(&mut self, edit: EditId, def: DefId, binders: &[Symbol]) -> Option<Rule<'a>> {
        let (names, from, _) = self.rule(edit)?;
        let scope = Scope { edit: Some(edit), ..self.defs.scope(def) };
        let mut resolver = Resolver::new(self, scope);
        resolver.is_quiet = true;
        let locals: Vec<_> = binders.iter().map(|&name| resolver.fresh(name)).collect();
        let variables: Vec<_> = names.iter().map(|name| resolver.fresh(name.text)).collect();
        resolver.locals = [&locals[..], &variables].concat();
        Some((edit, LeftSide { term: resolver.expr(from), variables, locals }))
    }
}

struct Rewriter<'c, 'a> {
    checker: &'c mut Checker<'a>,
    def: DefId,
    rules: [&'c Rules<'a>; 2],
    /// The variables in scope, innermost last.
    locals: Vec<Var>,
    budget: usize,
    results: Vec<Rewritten>,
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
        self.walk_term(term);
        self.locals.truncate(outer);
        flatten(term);
        let mut last = None;
        while let Some((edit, left)) = self.next_rule(term, last) {
            if self.checker.applies(*edit, self.def) && self.try_rule(*edit, left, term).is_break() {
                break;
            }
            last = Some(*edit);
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
    fn candidates(&self, head: Option<DefId>) -> impl Iterator<Item = &'c [Rule<'a>]> {
        self.rules.into_iter().flat_map(move |rules| rules.for_head(head))
    }

    /// The first rule after `last` that may match.
    fn next_rule(&self, term: &Term<'a>, last: Option<EditId>) -> Option<&'c Rule<'a>> {
        let first = |list: &'c [Rule<'a>]| list.get(list.partition_point(|rule| Some(rule.0) <= last));
        self.candidates(head(term)).filter_map(first).min_by_key(|rule| rule.0)
    }

    /// Breaks if the result is a part of the term, at which every rule has had its turn.
    fn try_rule(&mut self, edit: EditId, left: &LeftSide<'a>, term: &mut Term<'a>) -> ControlFlow<()> {
        let ((head, arguments), (wanted_head, wanted)) = (parts(term), parts(&left.term));
        // A rule without arguments has had its turn at the head. One with fewer than the term applies to a
        // prefix.
        let is_open = matches!(wanted_head.kind, TermKind::Local(var) if left.variables.contains(&var));
        let count =
            if wanted.is_empty() || is_open { arguments.len() } else { wanted.len().min(arguments.len()) };
        let mut matcher = Matcher { left, found: Vec::new(), bound: Vec::new() };
        let (true, Some((_, _, to))) =
            (matcher.application(&left.term, head, &arguments[..count]), self.checker.rule(edit))
        else {
            return ControlFlow::Continue(());
        };
        let (place, text) =
            (term.span, self.note(edit, left, term.span, &matcher.found, &arguments[count..]));
        let is_limited = self.checker.edits.is_limited_to_one(edit);
        let scope = Scope { edit: Some(edit), ..self.checker.defs.scope(self.def) };
        let mut resolver = Resolver::new(self.checker, scope);
        resolver.locals = [if is_limited { &self.locals[..] } else { &[] }, &left.variables].concat();
        let mut result = resolver.expr(to);
        let is_part = count == arguments.len()
            && matches!(result.kind, TermKind::Local(var) if left.variables.contains(&var));
        let mut substitution = Substitution { found: matcher.found, copied: 0 };
        substitution.term(&mut result);
        self.budget = self.budget.saturating_sub(substitution.copied);
        if self.budget == 0 {
            let message = format!("rewriting here exceeds the limit of {COPIES} copied terms");
            result.kind =
                TermKind::Error(Error::new(term.span, message, "bind what the rule repeats with `let`"));
        }
        *term = result.apply(arguments[count..].to_vec());
        self.results.push(Rewritten { span: term.span, place, text });
        if is_part { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Whether an earlier rule had a turn at this place, and may have looked into what this one drops.
    fn has_rival(&self, edit: EditId, left: &LeftSide<'a>, place: Span) -> bool {
        let earlier = self.candidates(head(&left.term)).flatten().filter(|rule| rule.0 < edit);
        let mut earlier = earlier.filter(|rule| self.checker.applies(rule.0, self.def)).map(|rule| &rule.1);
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
        let Some((_, from, to)) = self.checker.rule(edit) else { return String::new() };
        let source = |span| self.checker.sources.text(span).unwrap_or_default();
        let written = |term: &Term<'a>| {
            let mut made = self.results.iter().filter(|it| it.span == term.span && contains(place, it.place));
            match (made.next(), made.next()) {
                (Some(only), None) => (only.place, only.text.chars().take(SHOWN_TEXT).collect()),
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
                self.checker.discard(self.def, part);
            }
        }
        self.checker.note_effect(edit, self.def, place, Effect::Text(result.clone()));
        result
    }
}

/// Restores the rule that the function of an application is not one itself.
fn flatten(term: &mut Term<'_>) {
    if let TermKind::Apply(head, arguments) = &mut term.kind
        && matches!(head.kind, TermKind::Apply(..))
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

pub fn same_term<'a>(left: &Term<'a>, right: &Term<'a>) -> bool {
    let nothing = LeftSide {
        term: Term::new(left.span, TermKind::List(Vec::new())),
        variables: Vec::new(),
        locals: Vec::new(),
    };
    Matcher { left: &nothing, found: Vec::new(), bound: Vec::new() }.term(left, right)
}

struct Matcher<'l, 'a> {
    left: &'l LeftSide<'a>,
    found: Vec<(Var, Term<'a>)>,
    /// The variables that the rule binds, each with its partner in the term.
    bound: Vec<(Var, Var)>,
}

impl<'a> Matcher<'_, 'a> {
    fn term(&mut self, pattern: &Term<'a>, term: &Term<'a>) -> bool {
        if let TermKind::Local(var) = pattern.kind
            && self.left.variables.contains(&var)
        {
            return self.capture(var, term.clone());
        }
        let (head, arguments) = parts(term);
        self.application(pattern, head, arguments)
    }

    fn all(&mut self, patterns: &[Term<'a>], terms: &[Term<'a>]) -> bool {
        pairwise(patterns, terms, |pattern, term| self.term(pattern, term))
    }

    fn application(&mut self, pattern: &Term<'a>, head: &Term<'a>, arguments: &[Term<'a>]) -> bool {
        use TermKind::*;
        match (&pattern.kind, &head.kind) {
            (&Local(var), _) if self.left.variables.contains(&var) => {
                self.capture(var, head.clone().apply(arguments.to_vec()))
            }
            (Apply(function, patterns), _) => {
                arguments.len().checked_sub(patterns.len()).is_some_and(|split| {
                    self.application(function, head, &arguments[..split])
                        && self.all(patterns, &arguments[split..])
                })
            }
            _ if !arguments.is_empty() => false,
            (Local(wanted), Local(actual)) => {
                wanted == actual
                    || self.bound.contains(&(*wanted, *actual))
                    || self.left.locals.contains(wanted) && wanted.name == actual.name
            }
            (Global(wanted), Global(actual)) => wanted == actual,
            (Literal(wanted, _), Literal(actual, _)) => wanted == actual,
            (List(patterns), List(terms)) => self.all(patterns, terms),
            (Function(_, wanted), Function(_, actual)) => self.matches(wanted, actual),
            (Case(patterns, wanted), Case(terms, actual)) => {
                self.all(patterns, terms) && self.matches(wanted, actual)
            }
            _ => false,
        }
    }

    fn capture(&mut self, var: Var, mut value: Term<'a>) -> bool {
        if let Some((_, earlier)) = self.found.iter().find(|entry| entry.0 == var) {
            return same_term(earlier, &value);
        }
        let mut escapes = false;
        if !self.bound.is_empty() {
            value.for_each(|term| {
                escapes |=
                    matches!(term.kind, TermKind::Local(it) if self.bound.iter().any(|pair| pair.1 == it))
            });
        }
        self.found.push((var, value));
        !escapes
    }

    fn matches(&mut self, wanted: &Matches<'a>, actual: &Matches<'a>) -> bool {
        pairwise(&wanted.clauses, &actual.clauses, |wanted, actual| {
            wanted.bindings.is_empty()
                && actual.bindings.is_empty()
                && pairwise(&wanted.patterns, &actual.patterns, |wanted, actual| self.pattern(wanted, actual))
                && pairwise(&wanted.branches, &actual.branches, |wanted, actual| self.branch(wanted, actual))
        })
    }

    fn branch(&mut self, wanted: &Branch<'a>, actual: &Branch<'a>) -> bool {
        let same_guards = pairwise(&wanted.guards, &actual.guards, |wanted, actual| match (wanted, actual) {
            (Statement::Term(wanted), Statement::Term(actual)) => self.term(wanted, actual),
            _ => false,
        });
        same_guards && self.term(&wanted.body, &actual.body)
    }

    fn pattern(&mut self, wanted: &Pattern<'a>, actual: &Pattern<'a>) -> bool {
        let is_alike = match (&wanted.kind, &actual.kind) {
            (PatternKind::Wildcard, PatternKind::Wildcard) => true,
            (&PatternKind::Bind(wanted, _), &PatternKind::Bind(actual, _)) => {
                self.bound.push((wanted, actual));
                true
            }
            (PatternKind::Constructor(wanted, _), PatternKind::Constructor(actual, _)) => wanted == actual,
            _ => false,
        };
        is_alike && pairwise(wanted.parts(), actual.parts(), |wanted, actual| self.pattern(wanted, actual))
    }
}

fn pairwise<T>(left: &[T], right: &[T], mut agree: impl FnMut(&T, &T) -> bool) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| agree(left, right))
}
