//! Types, their variables, and substitution.

use crate::names::DefId;
use hs_to_rust_ir::GivenId;
use hs_to_rust_syntax::Symbol;
use rustc_hash::FxHashSet;
use std::ops::Deref;
use std::rc::Rc;

/// A variable that a `forall` binds, or that is rigid in the code being checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarId(pub u32);

/// A type that inference has yet to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MetaId(u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Ty(Rc<Spine>);

#[derive(Debug, PartialEq)]
pub struct Spine {
    pub head: Head,
    pub args: Vec<Ty>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    /// A data type, a synonym, a family or a class.
    Con(DefId),
    Var(VarId),
    Meta(MetaId),
    Forall(Rc<Poly>),
    /// A promoted constructor or a literal, by its text.
    Promoted(Symbol),
}

/// `forall vars. context => body`
#[derive(Clone, Debug, PartialEq)]
pub struct Poly {
    pub vars: Vec<VarId>,
    /// How many of the variables can be named in the body of the definition.
    pub scoped: usize,
    pub context: Vec<Pred>,
    pub body: Ty,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pred {
    pub relation: Relation,
    pub args: Vec<Ty>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Class(DefId),
    Equal,
    Coercible,
}

pub type Substitution = Vec<(VarId, Ty)>;

pub fn substitution(vars: &[VarId], types: &[Ty]) -> Substitution {
    vars.iter().copied().zip(types.iter().cloned()).collect()
}

pub fn var_types(vars: &[VarId]) -> Vec<Ty> {
    vars.iter().map(|&var| Ty::var(var)).collect()
}

impl Deref for Ty {
    type Target = Spine;

    fn deref(&self) -> &Spine {
        &self.0
    }
}

impl Ty {
    pub fn new(head: Head, args: Vec<Ty>) -> Ty {
        Ty(Rc::new(Spine { head, args }))
    }

    pub fn con(def: DefId, args: Vec<Ty>) -> Ty {
        Ty::new(Head::Con(def), args)
    }

    pub fn var(var: VarId) -> Ty {
        Ty::new(Head::Var(var), Vec::new())
    }

    pub fn function(parameter: Ty, result: Ty) -> Ty {
        Ty::con(DefId::FUNCTION, vec![parameter, result])
    }

    pub fn functions(parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rfold(result, |result, parameter| Ty::function(parameter.clone(), result))
    }

    pub fn list(element: Ty) -> Ty {
        Ty::con(DefId::LIST, vec![element])
    }

    pub fn is(&self, other: &Ty) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn apply(&self, more: &[Ty]) -> Ty {
        if more.is_empty() {
            self.clone()
        } else {
            Ty::new(self.head.clone(), [&self.args[..], more].concat())
        }
    }

    /// With only its first `count` arguments.
    pub fn prefix(&self, count: usize) -> Ty {
        if count == self.args.len() {
            self.clone()
        } else {
            Ty::new(self.head.clone(), self.args[..count].to_vec())
        }
    }

    pub fn as_function(&self) -> Option<(&Ty, &Ty)> {
        match (&self.head, &self.args[..]) {
            (&Head::Con(DefId::FUNCTION), [parameter, result]) => Some((parameter, result)),
            _ => None,
        }
    }

    pub fn as_con(&self) -> Option<DefId> {
        if let Head::Con(def) = self.head { Some(def) } else { None }
    }

    pub fn as_var(&self) -> Option<VarId> {
        if let (&Head::Var(var), []) = (&self.head, &self.args[..]) { Some(var) } else { None }
    }

    pub fn as_meta(&self) -> Option<MetaId> {
        if let (&Head::Meta(meta), []) = (&self.head, &self.args[..]) { Some(meta) } else { None }
    }

    /// It does not look into solved metas: generalization takes care that no bound variable hides there.
    pub fn substitute(&self, substitution: &[(VarId, Ty)]) -> Ty {
        if substitution.is_empty() {
            return self.clone();
        }
        let args: Vec<_> = self.args.iter().map(|arg| arg.substitute(substitution)).collect();
        match &self.head {
            Head::Var(var) if let Some((_, ty)) = substitution.iter().find(|entry| entry.0 == *var) => {
                ty.apply(&args)
            }
            Head::Forall(poly) => Ty::new(Head::Forall(Rc::new(poly.substitute(substitution))), args),
            _ if args.iter().zip(&self.args).all(|(new, old)| new.is(old)) => self.clone(),
            head => Ty::new(head.clone(), args),
        }
    }

    /// The arguments, and what a quantifier at the head holds.
    pub fn parts(&self) -> impl Iterator<Item = &Ty> {
        let poly = if let Head::Forall(poly) = &self.head { Some(poly) } else { None };
        let inner = poly
            .into_iter()
            .flat_map(|poly| poly.context.iter().flat_map(|pred| &pred.args).chain([&poly.body]));
        inner.chain(&self.args)
    }
}

impl Poly {
    pub fn mono(body: Ty) -> Poly {
        Poly { vars: Vec::new(), scoped: 0, context: Vec::new(), body }
    }

    pub fn is_mono(&self) -> bool {
        self.vars.is_empty() && self.context.is_empty()
    }

    pub fn into_type(self) -> Ty {
        if self.is_mono() { self.body } else { Ty::new(Head::Forall(Rc::new(self)), Vec::new()) }
    }

    pub fn substitute(&self, substitution: &[(VarId, Ty)]) -> Poly {
        let free: Substitution =
            substitution.iter().filter(|entry| !self.vars.contains(&entry.0)).cloned().collect();
        let context = self.context.iter().map(|pred| pred.substitute(&free)).collect();
        Poly { vars: self.vars.clone(), scoped: self.scoped, context, body: self.body.substitute(&free) }
    }
}

impl Pred {
    pub fn class(class: DefId, args: Vec<Ty>) -> Pred {
        Pred { relation: Relation::Class(class), args }
    }

    pub fn equal(left: Ty, right: Ty) -> Pred {
        Pred { relation: Relation::Equal, args: vec![left, right] }
    }

    pub fn as_class(&self) -> Option<DefId> {
        if let Relation::Class(class) = self.relation { Some(class) } else { None }
    }

    pub fn substitute(&self, substitution: &[(VarId, Ty)]) -> Pred {
        Pred {
            relation: self.relation,
            args: self.args.iter().map(|arg| arg.substitute(substitution)).collect(),
        }
    }
}

/// A level is a depth of nested scopes. A meta may only stand for a type whose variables are no deeper than
/// it.
pub type Level = u32;

pub struct VarInfo {
    pub name: Symbol,
    pub level: Level,
    /// The one type at which its binding turned out to be used.
    pub only_use: Option<Ty>,
}

pub struct MetaInfo {
    pub level: Level,
    pub solution: Option<Ty>,
}

/// The unsolved metas and the rigid variables of some types, in order of appearance.
#[derive(Default)]
pub struct Free {
    pub metas: Vec<MetaId>,
    pub vars: Vec<VarId>,
}

#[derive(Default)]
pub struct Variables {
    vars: Vec<VarInfo>,
    metas: Vec<MetaInfo>,
    given_levels: Vec<Level>,
}

impl Variables {
    pub fn new_var(&mut self, name: Symbol, level: Level) -> VarId {
        self.vars.push(VarInfo { name, level, only_use: None });
        VarId(self.vars.len() as u32 - 1)
    }

    /// Variables with the same names.
    pub fn copies(&mut self, vars: &[VarId], level: Level) -> Vec<VarId> {
        vars.iter().map(|&var| self.new_var(self.var(var).name, level)).collect()
    }

    pub fn new_meta(&mut self, level: Level) -> Ty {
        self.metas.push(MetaInfo { level, solution: None });
        Ty::new(Head::Meta(MetaId(self.metas.len() as u32 - 1)), Vec::new())
    }

    pub fn new_given(&mut self, level: Level) -> GivenId {
        self.given_levels.push(level);
        GivenId(self.given_levels.len() as u32 - 1)
    }

    pub fn given_level(&self, given: GivenId) -> Level {
        self.given_levels[given.0 as usize]
    }

    pub fn var(&self, var: VarId) -> &VarInfo {
        &self.vars[var.0 as usize]
    }

    pub fn var_mut(&mut self, var: VarId) -> &mut VarInfo {
        &mut self.vars[var.0 as usize]
    }

    pub fn meta(&self, meta: MetaId) -> &MetaInfo {
        &self.metas[meta.0 as usize]
    }

    pub fn meta_mut(&mut self, meta: MetaId) -> &mut MetaInfo {
        &mut self.metas[meta.0 as usize]
    }

    pub fn raise(&mut self, meta: MetaId, level: Level) {
        let info = self.meta_mut(meta);
        info.level = info.level.min(level);
    }

    /// Replaces the head by its solution, for as long as it has one.
    pub fn resolve(&self, ty: &Ty) -> Ty {
        let mut ty = ty.clone();
        loop {
            let solution = match ty.head {
                Head::Meta(meta) => &self.meta(meta).solution,
                Head::Var(var) => &self.var(var).only_use,
                _ => return ty,
            };
            match solution {
                Some(solution) => ty = solution.apply(&ty.args),
                None => return ty,
            }
        }
    }

    /// Resolves throughout.
    pub fn zonk(&self, ty: &Ty) -> Ty {
        let ty = self.resolve(ty);
        let head = match &ty.head {
            Head::Forall(poly) => {
                let context = poly.context.iter().map(|pred| self.zonk_pred(pred)).collect();
                Head::Forall(Rc::new(Poly { context, body: self.zonk(&poly.body), ..Poly::clone(poly) }))
            }
            _ if ty.args.is_empty() => return ty,
            head => head.clone(),
        };
        Ty::new(head, ty.args.iter().map(|arg| self.zonk(arg)).collect())
    }

    pub fn zonk_pred(&self, pred: &Pred) -> Pred {
        Pred { relation: pred.relation, args: pred.args.iter().map(|arg| self.zonk(arg)).collect() }
    }

    /// Whether a type, written out, has at most `budget` parts. It deducts those that it has.
    pub fn fits(&self, ty: &Ty, budget: &mut usize) -> bool {
        let Some(rest) = budget.checked_sub(1) else { return false };
        *budget = rest;
        self.resolve(ty).parts().all(|part| self.fits(part, budget))
    }

    pub fn free<'t>(&self, types: impl IntoIterator<Item = &'t Ty>) -> Free {
        let (mut free, mut seen) = (Free::default(), FxHashSet::default());
        types.into_iter().for_each(|ty| self.collect_free(ty, &mut Vec::new(), &mut seen, &mut free));
        free
    }

    fn collect_free(&self, ty: &Ty, bound: &mut Vec<VarId>, seen: &mut FxHashSet<MetaId>, free: &mut Free) {
        let outer = bound.len();
        match &ty.head {
            &Head::Meta(meta) if seen.insert(meta) => match &self.meta(meta).solution {
                Some(solution) => self.collect_free(solution, bound, seen, free),
                None => free.metas.push(meta),
            },
            &Head::Var(var) => match &self.var(var).only_use {
                Some(only_use) => self.collect_free(only_use, bound, seen, free),
                None if !bound.contains(&var) && !free.vars.contains(&var) => free.vars.push(var),
                None => {}
            },
            Head::Forall(poly) => bound.extend(&poly.vars),
            _ => {}
        }
        ty.parts().for_each(|part| self.collect_free(part, bound, seen, free));
        bound.truncate(outer);
    }
}
