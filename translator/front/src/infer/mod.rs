//! Type inference, after "OutsideIn(X)" (Vytiniotis, Peyton Jones, Schrijvers and Sulzmann, 2011) and
//! "Practical type inference for arbitrary-rank types" (Peyton Jones, Vytiniotis, Weirich and Shields, 2007).
//!
//! A term is checked against a type, which may be a meta. Equalities are solved at once where they can be.
//! Other constraints wait as [`Wanted`], each with the [`Givens`] of its place, until a binding is
//! generalized or the definition ends. In `f x = show [x]`, `Show [t0]` waits, becomes `Show t0` by the
//! instance for lists, and is then made part of `f`'s type.
//!
//! The result is built as a typed expression straight away, with holes for the types and the evidence that
//! are not yet known. `finish` fills them in.

mod binding;
mod default;
mod expr;
mod finish;
mod generalize;
mod given;
mod global;
mod implicit;
mod knot;
mod opaque;
mod pattern;
mod restriction;
mod solve;
mod unify;

pub use finish::Finisher;
pub use global::{Elaborated, Values};

use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, ModuleId};
use crate::types::*;
use generalize::Generalized;
use hs_to_rust_ir as ir;
use hs_to_rust_syntax::{Span, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most parts that one type may have when written out.
const TYPE_SIZE: usize = 100_000;
/// The most comparisons of types in one definition.
const STEPS: usize = 20_000_000;

#[derive(Default)]
pub struct Inference {
    pub owner: DefId,
    pub module: ModuleId,
    /// The place that a constraint arising now is blamed on.
    pub span: Span,
    pub level: Level,
    pub givens: Rc<Givens>,
    pub wanted: Vec<Wanted>,
    type_vars: Vec<(Symbol, Ty)>,
    locals: FxHashMap<u32, LocalInfo>,
    /// The top-level definitions being inferred together, with their types.
    group: FxHashMap<DefId, Ty>,
    generalized: Vec<Generalized>,
    types: Vec<Ty>,
    proofs: Vec<Option<Proof>>,
    next_local: u32,
    /// Grows whenever a meta is solved.
    progress: usize,
    steps: usize,
    /// Nothing more will be learned, so the solver commits to choices that it would otherwise put off.
    pub is_forced: bool,
}

/// What is known to hold at a place.
#[derive(Clone, Default)]
pub struct Givens {
    /// Closed under superclasses.
    classes: Vec<(Pred, Proof)>,
    /// Each rewrites a variable or the application of a family.
    pub equalities: Vec<(Ty, Ty)>,
    /// Equalities that were about a meta when they came into scope, and cannot be used until it is solved.
    pending: Vec<(Ty, Ty)>,
    coercions: Vec<Pred>,
    /// The arguments of `Holds` that are not yet known to be anything, with their proofs.
    opaque: Vec<(Ty, ir::GivenId, Vec<PathStep>)>,
    /// Metas from outside this level are untouchable: an equality in scope could make a choice for them
    /// wrong.
    equality_level: Level,
}

/// The place of a proof that the solver is to find.
#[derive(Clone, Copy, PartialEq)]
pub struct Hole(u32);

#[derive(Clone)]
enum Proof {
    Given(ir::GivenId, Vec<PathStep>),
    Instance(DefId, Vec<Ty>, Vec<Hole>),
    Cast(Hole, DefId),
}

/// From one constraint that holds to another.
#[derive(Clone, Copy)]
enum PathStep {
    Superclass(usize),
    Cast(DefId),
}

#[derive(Clone)]
pub struct Wanted {
    pub pred: Pred,
    hole: Hole,
    span: Span,
    givens: Rc<Givens>,
    level: Level,
    /// The constraint for whose instance this one is needed.
    parent: Option<Rc<Wanted>>,
    depth: usize,
}

#[derive(Clone)]
struct LocalInfo {
    id: ir::LocalId,
    scheme: Rc<Poly>,
    /// Its place in [`Inference::generalized`].
    generalized: Option<usize>,
    /// Bound by a pattern, so that it takes no type arguments even if it is polymorphic.
    is_erased: bool,
    /// Its type has no part in common with its surroundings.
    is_closed: bool,
}

/// What to go back to at the end of a scope.
struct Outer {
    level: Level,
    givens: Rc<Givens>,
    type_vars: usize,
}

impl Inference {
    fn outer(&self) -> Outer {
        Outer { level: self.level, givens: self.givens.clone(), type_vars: self.type_vars.len() }
    }

    fn restore(&mut self, outer: Outer) {
        (self.level, self.givens) = (outer.level, outer.givens);
        self.type_vars.truncate(outer.type_vars);
    }

    /// Stands for a type until [`Finisher`] puts it in.
    fn hole(&mut self, ty: &Ty) -> ir::Type {
        self.types.push(ty.clone());
        ir::Type::Con(ir::TypeId::Defined(self.types.len() as u32 - 1), Vec::new())
    }

    fn instantiation(&mut self, types: &[Ty], holes: &[Hole]) -> ir::Instantiation {
        let evidence = holes.iter().map(|hole| ir::Evidence::Given(ir::GivenId(hole.0))).collect();
        ir::Instantiation { types: types.iter().map(|ty| self.hole(ty)).collect(), evidence }
    }

    fn new_hole(&mut self, proof: Option<Proof>) -> Hole {
        self.proofs.push(proof);
        Hole(self.proofs.len() as u32 - 1)
    }

    fn new_local(&mut self, name: &str, ty: &Ty) -> ir::Local {
        self.next_local += 1;
        ir::Local { id: ir::LocalId(self.next_local - 1), name: name.into(), ty: self.hole(ty) }
    }
}

impl Checker<'_> {
    /// Runs `body` with a fresh state, for the sake of a definition.
    pub fn separately<T>(&mut self, def: DefId, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let fresh = Inference {
            owner: def,
            module: self.defs[def].module,
            span: self.defs[def].span,
            ..Inference::default()
        };
        let outer = std::mem::replace(&mut self.inference, fresh);
        let result = body(self);
        self.inference = outer;
        result.map_err(|error| error.within(def))
    }

    fn new_meta(&mut self) -> Ty {
        self.variables.new_meta(self.inference.level)
    }

    pub fn take_step(&mut self) -> Result<()> {
        self.inference.steps += 1;
        if self.inference.steps > STEPS {
            let message = format!("checking this definition exceeds the limit of {STEPS} steps");
            return Err(Error::new(self.inference.span, message, "split it up, or make its types smaller"));
        }
        Ok(())
    }

    fn too_large(&self) -> Error {
        let message = format!("a type here exceeds the limit of {TYPE_SIZE} parts");
        Error::new(
            self.inference.span,
            message,
            "wrap the repeated part in a `newtype`, or give it a signature",
        )
    }

    fn limit_size(&self, ty: &Ty) -> Result<()> {
        if self.variables.fits(ty, &mut { TYPE_SIZE }) { Ok(()) } else { Err(self.too_large()) }
    }

    fn type_scope(&self, scope: crate::names::Scope) -> TypeScope {
        TypeScope::with_vars(scope, self.inference.type_vars.clone()).allowing_wildcards(self.inference.level)
    }

    /// `Holds` has an argument only here: the typed program does not tell what it stands for.
    fn class_arguments<'p>(&mut self, pred: &'p Pred) -> &'p [Ty] {
        if pred.as_class().is_some_and(|class| self.is_builtin(class, "Holds")) { &[] } else { &pred.args }
    }

    /// With holes for the types.
    fn generics(&mut self, vars: &[VarId], context: &[(Pred, ir::GivenId)]) -> ir::Generics {
        let vars = vars.iter().map(|&var| self.ir_var(var)).collect();
        let givens = context.iter().filter_map(|(pred, id)| {
            let types = self.class_arguments(pred).iter().map(|arg| self.inference.hole(arg)).collect();
            Some(ir::Given {
                id: *id,
                constraint: ir::Constraint { class: ir::ClassId(pred.as_class()?.0), types },
            })
        });
        ir::Generics { vars, givens: givens.collect() }
    }
}
