//! Type variables and metas. Each carries its own state, so inferring a definition touches no shared table.

use crate::{Head, Ty};
use hs_to_rust_ir::{self as ir, GivenId};
use hs_to_rust_syntax::Symbol;
use rustc_hash::FxHashSet;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// A level is a depth of nested scopes. A meta may only stand for a type whose variables are no deeper than
/// it.
pub type Level = u32;

/// A variable that a `forall` binds, or that is rigid in the code being checked.
#[derive(Clone, Debug)]
pub struct TyVar(Rc<Rigid>);

#[derive(Debug)]
struct Rigid {
    id: u32,
    name: Symbol,
    level: Level,
    only_use: OnceCell<Ty>,
}

/// A type that inference has yet to find.
#[derive(Clone, Debug)]
pub struct Meta(Rc<Unknown>);

#[derive(Debug)]
struct Unknown {
    id: u32,
    level: Cell<Level>,
    solution: OnceCell<Ty>,
}

impl TyVar {
    /// A later variable has a greater one.
    pub fn id(&self) -> u32 {
        self.0.id
    }

    pub fn name(&self) -> Symbol {
        self.0.name
    }

    pub fn level(&self) -> Level {
        self.0.level
    }

    /// Its binding turned out to be used at this one type, for which it stands from now on.
    pub fn specialize(&self, ty: Ty) {
        self.0.only_use.get_or_init(|| ty);
    }

    pub fn export(&self) -> ir::TypeVar {
        ir::TypeVar { id: self.0.id, name: self.0.name.as_str().into() }
    }
}

impl Meta {
    /// A later meta has a greater one.
    pub fn id(&self) -> u32 {
        self.0.id
    }

    pub fn level(&self) -> Level {
        self.0.level.get()
    }

    /// Brings it out to `level`, if it is deeper.
    pub fn raise(&self, level: Level) {
        self.0.level.set(self.level().min(level));
    }

    /// The meta must be unsolved, as any is that [`Ty::resolve`] leaves at a head.
    pub fn solve(&self, ty: Ty) {
        self.0.solution.get_or_init(|| ty);
    }
}

impl PartialEq for TyVar {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl PartialEq for Meta {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Head {
    /// What a variable or a meta has come to stand for.
    pub(crate) fn solution(&self) -> Option<&Ty> {
        match self {
            Head::Meta(meta) => meta.0.solution.get(),
            Head::Var(var) => var.0.only_use.get(),
            Head::Con(_) | Head::Forall(_) | Head::Promoted(_) => None,
        }
    }
}

/// Numbers variables, metas and givens, so that each is unique in the program.
#[derive(Default)]
pub struct Supply {
    vars: Cell<u32>,
    metas: Cell<u32>,
    givens: Cell<u32>,
}

fn next(counter: &Cell<u32>) -> u32 {
    counter.replace(counter.get() + 1)
}

impl Supply {
    pub fn new_var(&self, name: Symbol, level: Level) -> TyVar {
        TyVar(Rc::new(Rigid { id: next(&self.vars), name, level, only_use: OnceCell::new() }))
    }

    /// Variables with the same names.
    pub fn copies(&self, vars: &[TyVar], level: Level) -> Vec<TyVar> {
        vars.iter().map(|var| self.new_var(var.name(), level)).collect()
    }

    pub fn new_meta(&self, level: Level) -> Ty {
        let unknown = Unknown { id: next(&self.metas), level: Cell::new(level), solution: OnceCell::new() };
        Ty::new(Head::Meta(Meta(Rc::new(unknown))), Vec::new())
    }

    pub fn new_given(&self) -> GivenId {
        GivenId(next(&self.givens))
    }
}

/// The unsolved metas and the rigid variables of some types, in order of appearance.
#[derive(Default)]
pub struct Free {
    pub metas: Vec<Meta>,
    pub vars: Vec<TyVar>,
}

impl Free {
    pub fn of<'t>(types: impl IntoIterator<Item = &'t Ty>) -> Free {
        let (mut free, mut seen) = (Free::default(), FxHashSet::default());
        types.into_iter().for_each(|ty| free.collect(ty, &mut Vec::new(), &mut seen));
        free
    }

    /// Whether a variable is bound deeper than `level`.
    pub fn has_var_below(&self, level: Level) -> bool {
        self.vars.iter().any(|var| var.level() > level)
    }

    fn collect<'t>(&mut self, ty: &'t Ty, bound: &mut Vec<&'t TyVar>, seen: &mut FxHashSet<u32>) {
        let outer = bound.len();
        match (&ty.head, ty.head.solution()) {
            (Head::Meta(meta), _) if !seen.insert(meta.id()) => {}
            (_, Some(solution)) => self.collect(solution, bound, seen),
            (Head::Meta(meta), None) => self.metas.push(meta.clone()),
            (Head::Var(var), None) if !bound.contains(&var) && !self.vars.contains(var) => {
                self.vars.push(var.clone())
            }
            (Head::Forall(poly), None) => bound.extend(&poly.vars),
            _ => {}
        }
        ty.parts().for_each(|part| self.collect(part, bound, seen));
        bound.truncate(outer);
    }
}

pub fn var_types(vars: &[TyVar]) -> Vec<Ty> {
    vars.iter().map(Ty::var).collect()
}

pub fn named_vars(vars: &[TyVar]) -> Vec<(Symbol, Ty)> {
    vars.iter().map(|var| (var.name(), Ty::var(var))).collect()
}

/// A name for the variable at some position: `a`, `b` and so on.
pub fn letter(index: usize) -> Symbol {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) }.into()
}
