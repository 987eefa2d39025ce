//! The constraints of one definition.

mod coerce;
mod context;
mod default;
mod generalize;
mod given;
mod implicit;
mod instance;
mod knot;
mod opaque;
mod proof;
mod quantified;
mod simplify;
mod unify;

pub use context::Contexts;
pub use generalize::Quantified;
pub use given::{Instantiated, Skolemized};
pub use proof::{Hole, Replacements};

use hs_to_rust_edits::Edits;
use hs_to_rust_ir::GivenId;
use hs_to_rust_names::{Def, DefId, ModuleId, Names};
use hs_to_rust_syntax::Span;
use hs_to_rust_types::*;
use proof::{PathStep, Proof, Proofs};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Solver<'s, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    types: &'a Types<'a>,
    contexts: &'s Contexts<'a>,
    owner: DefId,
    module: ModuleId,
    /// The place that a constraint arising now is blamed on.
    span: Span,
    level: Level,
    givens: Rc<Givens>,
    /// Those of an instance or a class are not here: they hold throughout.
    given_levels: FxHashMap<GivenId, Level>,
    wanted: Vec<Wanted>,
    proofs: Proofs,
    /// Grows whenever a meta is solved.
    progress: usize,
    steps: Steps,
    /// Nothing more will be learned, so the solver commits to choices that it would otherwise put off.
    is_forced: bool,
}

/// What is known to hold at a place.
#[derive(Clone, Default)]
struct Givens {
    /// Closed under superclasses.
    classes: Vec<(Pred, Proof)>,
    /// Each rewrites a variable or the application of a family.
    equalities: Vec<(Ty, Ty)>,
    /// Equalities that were about a meta when they came into scope, and cannot be used until it is solved.
    pending: Vec<(Ty, Ty)>,
    coercions: Vec<Pred>,
    /// The arguments of `Holds` that are not yet known to be anything, with their proofs.
    opaque: Vec<(Ty, GivenId, Vec<PathStep>)>,
    /// Metas from outside this level are untouchable: an equality in scope could make a choice for them
    /// wrong.
    equality_level: Level,
}

#[derive(Clone)]
struct Wanted {
    pred: Pred,
    hole: Hole,
    span: Span,
    givens: Rc<Givens>,
    level: Level,
    /// The constraint for whose instance this one is needed.
    parent: Option<Rc<Wanted>>,
    depth: usize,
}

/// What to go back to at the end of a scope.
pub struct Outer {
    level: Level,
    givens: Rc<Givens>,
}

impl<'s, 'a> Solver<'s, 'a> {
    pub fn new(contexts: &'s Contexts<'a>, owner: DefId) -> Self {
        let Def { module, span, .. } = contexts.names.def(owner);
        Self {
            names: contexts.names,
            edits: contexts.edits,
            types: contexts.types,
            contexts,
            owner,
            module,
            span,
            level: 0,
            givens: Rc::default(),
            given_levels: FxHashMap::default(),
            wanted: Vec::new(),
            proofs: Proofs::default(),
            progress: 0,
            steps: Steps::default(),
            is_forced: false,
        }
    }

    /// Sets the place of the constraints that arise from now on.
    pub fn move_to(&mut self, span: Span) {
        self.span = span;
    }

    pub fn level(&self) -> Level {
        self.level
    }

    pub fn outer(&self) -> Outer {
        Outer { level: self.level, givens: self.givens.clone() }
    }

    pub fn restore(&mut self, outer: Outer) {
        (self.level, self.givens) = (outer.level, outer.givens);
    }

    pub fn new_meta(&self) -> Ty {
        self.types.supply().new_meta(self.level)
    }

    /// Under the equalities that hold here.
    pub fn reducer(&self) -> Reducer<'_, 'a> {
        Reducer::new(self.types, &self.givens.equalities, self.steps.clone(), self.span)
    }

    fn given_level(&self, given: GivenId) -> Level {
        self.given_levels.get(&given).copied().unwrap_or(0)
    }
}
