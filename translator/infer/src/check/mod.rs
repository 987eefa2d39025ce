//! Checks the terms of one definition, or of one group that is inferred together.

mod binding;

mod definition;
mod draft;
mod expr;
mod finish;
mod pattern;
mod specialize;
mod update;

pub use binding::dependency_order;
pub use definition::Drafted;
pub use finish::Elaborated;

use crate::solve::{self, Contexts, Instantiated, Skolemized, Solver};
use hs_to_rust_edits::Edits;
use hs_to_rust_ir::LocalId;
use hs_to_rust_names::{DefId, ModuleId, Names, Result, Scope};
use hs_to_rust_syntax::{Span, Symbol};
use hs_to_rust_terms::{Builder, Terms};
use hs_to_rust_types::*;
use rustc_hash::FxHashMap;
use specialize::Generalized;
use std::rc::Rc;

/// The one question that a checker puts to the layer above it: the answer may take another checker.
pub trait Schemes {
    /// The type of a value, written or inferred.
    fn scheme(&self, def: DefId) -> Result<Rc<Poly>>;
}

/// What every checker works in.
pub struct Environment<'a> {
    pub names: &'a Names<'a>,
    pub edits: &'a Edits<'a>,
    pub types: &'a Types<'a>,
    pub terms: &'a Terms<'a>,
    pub contexts: Contexts<'a>,
}

pub struct Checker<'c, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    types: &'a Types<'a>,
    environment: &'c Environment<'a>,
    schemes: &'c dyn Schemes,
    solver: Solver<'c, 'a>,
    module: ModuleId,
    /// Innermost last.
    type_vars: Vec<(Symbol, Ty)>,
    locals: FxHashMap<u32, LocalInfo>,
    /// The top-level definitions being inferred together, with their types.
    group: FxHashMap<DefId, Ty>,
    generalized: Vec<Generalized>,
    next_local: u32,
}

#[derive(Clone)]
struct LocalInfo {
    id: LocalId,
    scheme: Rc<Poly>,
    /// Its place in [`Checker::generalized`].
    generalized: Option<usize>,
    /// Bound by a pattern, so that it takes no type arguments even if it is polymorphic.
    is_erased: bool,
    /// Its type has no part in common with its surroundings.
    is_closed: bool,
}

/// What to go back to at the end of a scope.
struct Outer {
    solver: solve::Outer,
    type_vars: usize,
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(environment: &'c Environment<'a>, schemes: &'c dyn Schemes, def: DefId) -> Self {
        let Environment { names, edits, types, .. } = *environment;
        Self {
            names,
            edits,
            types,
            environment,
            schemes,
            solver: Solver::new(&environment.contexts, def),
            module: names.def(def).module,
            type_vars: Vec::new(),
            locals: FxHashMap::default(),
            group: FxHashMap::default(),
            generalized: Vec::new(),
            next_local: 0,
        }
    }

    pub fn solver(&mut self) -> &mut Solver<'c, 'a> {
        &mut self.solver
    }

    fn outer(&self) -> Outer {
        Outer { solver: self.solver.outer(), type_vars: self.type_vars.len() }
    }

    fn restore(&mut self, outer: Outer) {
        self.solver.restore(outer.solver);
        self.type_vars.truncate(outer.type_vars);
    }

    /// Goes under a quantifier, whose scoped variables can be named from now on.
    fn skolemize(&mut self, poly: &Poly) -> Result<Skolemized> {
        let rigid = self.solver.skolemize(poly)?;
        self.type_vars.extend(named_vars(&rigid.quantified.vars[..poly.scoped]));
        Ok(rigid)
    }

    fn new_local(&mut self, name: Symbol, ty: &Ty) -> draft::Local {
        self.next_local += 1;
        draft::Local { id: LocalId(self.next_local - 1), name, ty: ty.clone() }
    }

    /// For the terms that stand in for what is written at a place.
    fn builder(&self, span: Span) -> Builder<'a, 'a> {
        self.environment.terms.builder(Scope::of_module(self.module), span)
    }

    /// For a type that is written here.
    fn converter(&self, scope: Scope) -> Converter<'_, 'a> {
        let converter = self.solver.reducer().converter(scope).with_vars(self.type_vars.clone());
        converter.with_wildcard(Wildcard::Meta(self.solver.level()))
    }
}

impl From<&Instantiated> for draft::Arguments {
    fn from(instance: &Instantiated) -> Self {
        Self { types: instance.types.clone(), holes: instance.holes.clone() }
    }
}
