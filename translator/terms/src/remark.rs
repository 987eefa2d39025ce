//! Gives each comment inside a definition to the part that it speaks of: a binding, a branch or a statement.
//!
//! ```text
//! go n
//!   -- Nothing is left.          the branch that follows
//!   | n == 0 = []
//!   | otherwise = half           -- the branch on this line
//!   where
//!     -- Rounds down.            the binding that follows
//!     half = go (n `div` 2)
//! ```
//!
//! The places at which edits have changed the definition become comments too.

use std::ops::Range;

use hs_to_rust_names::{DefId, DefKind, Names};
use hs_to_rust_syntax::{Comment, Span, comments_in};

use crate::context::Context;
use crate::term::*;

/// Which comments the terms keep.
#[derive(Clone, Copy, Debug, Default)]
pub enum Remarks<'a> {
    #[default]
    None,
    OfBindings,
    /// With `FILE:LINE` for each edit.
    All(&'a [String]),
}

pub(crate) fn add_remarks<'a>(context: &Context<'a>, wanted: Remarks, def: DefId, term: &mut Term<'a>) {
    let names = context.names;
    let Some(whole) = equations(names, def).filter(|_| !matches!(wanted, Remarks::None)) else { return };
    let Some(file) = names.sources().file(whole.file) else { return };
    let Some(rest) = file.text.get(whole.range()).and(file.text.get(whole.end as usize..)) else { return };
    let end = whole.end as usize + rest.find('\n').unwrap_or(rest.len());
    let comments = comments_in(&file.text, whole.start as usize..end);
    let mut sites = Vec::new();
    if let Remarks::All(locations) = wanted {
        let within = context.edits.sites().within(def).into_iter();
        let inside = within.filter(|(_, site)| site.overlaps(whole) && site.start > whole.start);
        sites.extend(inside.map(|(edit, site)| (site.start as usize, &locations[edit.0 as usize])));
    }
    if comments.is_empty() && sites.is_empty() {
        return;
    }

    let mut ranges = Vec::new();
    for_each_part(names, whole, term, |range, _| ranges.push(range));
    let mut texts = vec![Vec::new(); ranges.len()];
    for comment in comments {
        subject(&ranges, &comment).into_iter().for_each(|index| texts[index].push(comment.text.clone()));
    }
    for (at, location) in sites {
        let text = format!("edited by {location}");
        if let Some(index) = innermost(&ranges, at).filter(|index| !texts[*index].contains(&text)) {
            texts[index].push(text);
        }
    }
    let mut texts = texts.into_iter();
    for_each_part(names, whole, term, |_, part| {
        let mut texts = texts.next().unwrap_or_default();
        match part {
            Part::Binding(binding) => {
                texts.retain(|text| binding.doc.is_none() || !text.starts_with('|'));
                binding.remark = (!texts.is_empty()).then(|| paragraphs(&texts));
            }
            Part::Term(term) if !texts.is_empty() && matches!(wanted, Remarks::All(_)) => {
                term.kind = TermKind::Remarked(paragraphs(&texts), Box::new(term.take()));
            }
            Part::Term(_) => {}
        }
    });
}

/// What is derived or implied has none.
fn equations(names: &Names<'_>, def: DefId) -> Option<Span> {
    let function = match names.kind(def) {
        DefKind::InstanceMethod { instance, method } => names.written_method(instance, method)?.1,
        DefKind::Function(function)
        | DefKind::DefaultMethod { function, .. }
        | DefKind::GenericDefault { function, .. } => function,
        _ => return None,
    };
    function.equations.iter().map(|equation| equation.span).reduce(Span::to)
}

/// Without Haddock's markers. Comments of one line each need no blank line between them.
fn paragraphs(texts: &[String]) -> String {
    let gap = if texts.iter().any(|text| text.contains('\n')) { "\n\n" } else { "\n" };
    Vec::from_iter(
        texts.iter().map(|text| text.strip_prefix("^ ").or(text.strip_prefix("| ")).unwrap_or(text)),
    )
    .join(gap)
}

/// The comments between a definition's signature and its equations, unless one is its Haddock text.
pub fn preamble(names: &Names<'_>, def: DefId) -> Option<String> {
    let (signature, span) = (names.def(def).signature?.0.span, names.def(def).span);
    let file = names.sources().file(span.file).filter(|_| signature.file == span.file)?;
    let (start, end) = (signature.end as usize, equations(names, def)?.start as usize);
    let below = start + file.text.get(start..end)?.find('\n')?;
    file.text[below..end].trim_start().starts_with(['-', '{']).then_some(())?;
    let comments = comments_in(&file.text, below..end);
    let own = comments.into_iter().filter(|it| it.after.is_none() && !it.text.starts_with(['|', '^']));
    Some(Vec::from_iter(own.map(|it| it.text)).join("\n\n")).filter(|text| !text.is_empty())
}

fn innermost(ranges: &[Range<usize>], at: usize) -> Option<usize> {
    (0..ranges.len()).filter(|index| ranges[*index].contains(&at)).min_by_key(|index| ranges[*index].len())
}

fn subject(ranges: &[Range<usize>], comment: &Comment) -> Option<usize> {
    let before = comment.after.and_then(|end| innermost(ranges, end - 1));
    let around = innermost(ranges, comment.start);
    let is_next = |index: &usize| {
        ranges[*index].start > comment.start
            && around.is_none_or(|outer| ranges[outer].contains(&ranges[*index].start))
    };
    // The parts come from the inside out.
    let next = (0..ranges.len()).rev().filter(is_next).min_by_key(|index| ranges[*index].start);
    before.filter(|_| comment.looks_back).or(next).or(around).or(before)
}

enum Part<'t, 'a> {
    Term(&'t mut Term<'a>),
    Binding(&'t mut Binding<'a>),
}

/// Each comes with its range of the source, after the parts inside it.
fn for_each_part<'a>(
    names: &Names<'a>,
    whole: Span,
    term: &mut Term<'a>,
    action: impl FnMut(Range<usize>, Part<'_, 'a>),
) {
    let mut parts = Parts { names, whole, action };
    parts.term(term);
    if !matches!(term.kind, TermKind::Function(..)) {
        parts.offer(whole, Part::Term(term));
    }
}

struct Parts<'n, 'a, F> {
    names: &'n Names<'a>,
    whole: Span,
    action: F,
}

impl<'a, F: FnMut(Range<usize>, Part<'_, 'a>)> Parts<'_, 'a, F> {
    fn offer(&mut self, span: Span, part: Part<'_, 'a>) {
        if span.overlaps(self.whole) {
            (self.action)(span.range(), part);
        }
    }

    fn is_method(&self, term: &Term<'a>, name: &'static str) -> bool {
        matches!(term.kind, TermKind::Global(def) if self.names.is_builtin(def, name))
    }

    /// What follows a statement, or stands after `in`. Of a `do` block, only the first statement counts.
    fn offer_rest(&mut self, rest: &mut Term<'a>) {
        let span = match &rest.kind {
            TermKind::Apply(operator, parts)
                if self.is_method(operator, ">>") || self.is_method(operator, ">>=") =>
            {
                operator.span.to(parts[0].span)
            }
            TermKind::Let(..) => return,
            _ => rest.span,
        };
        self.offer(span, Part::Term(rest));
    }
}

impl<'a, F: FnMut(Range<usize>, Part<'_, 'a>)> Visitor<'a> for Parts<'_, 'a, F> {
    fn term(&mut self, term: &mut Term<'a>) {
        self.walk_term(term);
        match &mut term.kind {
            TermKind::Let(_, rest) => self.offer_rest(rest),
            TermKind::Apply(operator, parts) if parts.len() == 2 && self.is_method(operator, ">>") => {
                self.offer_rest(&mut parts[1])
            }
            _ => {}
        }
    }

    fn matches(&mut self, matches: &mut Matches<'a>) {
        let is_only = matches.clauses.len() == 1;
        for clause in &mut matches.clauses {
            self.walk_clause(clause);
            let span = clause.span;
            if let [only] = &mut clause.branches[..]
                && is_only
                && only.guards.is_empty()
            {
                self.offer_rest(&mut only.body);
                continue;
            }
            for (index, Branch { guards, body }) in clause.branches.iter_mut().enumerate() {
                let start = match guards.first() {
                    _ if index == 0 => Span { end: span.start, ..span },
                    Some(Statement::Term(condition)) => condition.span,
                    Some(Statement::Bind(pattern, _)) => pattern.span,
                    Some(Statement::Let(_)) | None => body.span,
                };
                self.offer(start.to(body.span), Part::Term(body));
            }
        }
    }

    fn binding(&mut self, binding: &mut Binding<'a>) {
        self.walk_binding(binding);
        let signature = binding.signatures.first().and_then(|(_, annotation)| match annotation {
            Annotation::Written(ty, _) if ty.span.end < binding.span.start => Some(ty.span),
            _ => None,
        });
        self.offer(binding.span.to(signature.unwrap_or(binding.span)), Part::Binding(binding));
    }
}
