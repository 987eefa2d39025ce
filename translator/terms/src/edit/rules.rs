//! The `rewrite` edits that a definition meets, indexed so that a term is compared only with those that
//! start as it does.

use crate::term::{Term, TermKind, Var};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{Cache, DefId, ModuleId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The rewrites that are for any definition, resolved in each module.
pub type GeneralRules<'a> = Cache<ModuleId, Rc<Rules<'a>>>;

pub struct LeftSide<'a> {
    pub term: Term<'a>,
    pub variables: Vec<Var>,
    /// These stand for any local of the same name.
    pub locals: Vec<Var>,
}

pub type Rule<'a> = (EditId, LeftSide<'a>);

/// By the definition at the head of the left side, if there is one. Each list is in the order of the edits.
#[derive(Default)]
pub struct Rules<'a>(FxHashMap<Option<DefId>, Vec<Rule<'a>>>);

impl<'a> FromIterator<Rule<'a>> for Rules<'a> {
    fn from_iter<I: IntoIterator<Item = Rule<'a>>>(rules: I) -> Self {
        let mut index = Rules::default();
        // A name that means nothing in this module matches nothing in it.
        for rule in rules.into_iter().filter(|rule| !matches!(parts(&rule.1.term).0.kind, TermKind::Error(_)))
        {
            index.0.entry(head(&rule.1.term)).or_default().push(rule);
        }
        index
    }
}

impl<'a> Rules<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The lists of the rules that may match a term with this head.
    pub fn for_head(&self, head: Option<DefId>) -> impl Iterator<Item = &[Rule<'a>]> {
        head.map(Some).into_iter().chain([None]).filter_map(|key| self.0.get(&key)).map(Vec::as_slice)
    }
}

pub fn head(term: &Term<'_>) -> Option<DefId> {
    if let TermKind::Global(def) = parts(term).0.kind { Some(def) } else { None }
}

/// The function and the arguments of an application, or of a left section.
pub fn parts<'t, 'a>(term: &'t Term<'a>) -> (&'t Term<'a>, &'t [Term<'a>]) {
    match &term.kind {
        TermKind::Apply(head, arguments) => (head, arguments),
        TermKind::LeftSection(applied) => parts(applied),
        _ => (term, &[]),
    }
}
