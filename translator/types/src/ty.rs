//! Types, and substitution.

use crate::{Meta, TyVar, Visible};
use hs_to_rust_names::DefId;
use hs_to_rust_syntax::Symbol;
use std::ops::Deref;
use std::rc::Rc;

/// The most parts that one type may have when written out.
pub const TYPE_SIZE: usize = 100_000;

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
    Var(TyVar),
    Meta(Meta),
    Forall(Rc<Poly>),
    /// A promoted constructor or a literal, by its text.
    Promoted(Symbol),
}

/// `forall vars. context => body`
#[derive(Clone, Debug, PartialEq)]
pub struct Poly {
    pub vars: Vec<TyVar>,
    /// How many of the variables can be named in the body of the definition.
    pub scoped: usize,
    pub visible: Visible,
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

pub type Substitution = Vec<(TyVar, Ty)>;

pub fn substitution(vars: &[TyVar], types: &[Ty]) -> Substitution {
    vars.iter().cloned().zip(types.iter().cloned()).collect()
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

    pub fn var(var: &TyVar) -> Ty {
        Ty::new(Head::Var(var.clone()), Vec::new())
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

    pub fn as_var(&self) -> Option<&TyVar> {
        if let (Head::Var(var), []) = (&self.head, &self.args[..]) { Some(var) } else { None }
    }

    pub fn as_meta(&self) -> Option<&Meta> {
        if let (Head::Meta(meta), []) = (&self.head, &self.args[..]) { Some(meta) } else { None }
    }

    /// Replaces the head by its solution, for as long as it has one.
    pub fn resolve(&self) -> Ty {
        let mut ty = self.clone();
        while let Some(solution) = ty.head.solution() {
            ty = solution.apply(&ty.args);
        }
        ty
    }

    /// Resolves throughout.
    pub fn zonk(&self) -> Ty {
        let ty = self.resolve();
        let head = match &ty.head {
            Head::Forall(poly) => {
                let context = poly.context.iter().map(Pred::zonk).collect();
                Head::Forall(Rc::new(Poly { context, body: poly.body.zonk(), ..Poly::clone(poly) }))
            }
            _ if ty.args.is_empty() => return ty,
            head => head.clone(),
        };
        Ty::new(head, ty.args.iter().map(Ty::zonk).collect())
    }

    /// Whether it has at most [`TYPE_SIZE`] parts, when each is written as `view` shows it.
    pub fn is_small(&self, view: &impl Fn(&Ty) -> Ty) -> bool {
        self.fits(view, &mut { TYPE_SIZE })
    }

    fn fits(&self, view: &impl Fn(&Ty) -> Ty, budget: &mut usize) -> bool {
        let Some(rest) = budget.checked_sub(1) else { return false };
        *budget = rest;
        view(self).parts().all(|part| part.fits(view, budget))
    }

    /// It does not look into solved metas: generalization takes care that no bound variable hides there.
    pub fn substitute(&self, substitution: &[(TyVar, Ty)]) -> Ty {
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
        Poly::new(Vec::new(), Vec::new(), body)
    }

    pub fn new(vars: Vec<TyVar>, context: Vec<Pred>, body: Ty) -> Poly {
        Poly { vars, scoped: 0, visible: Visible::default(), context, body }
    }

    pub fn is_mono(&self) -> bool {
        self.vars.is_empty() && self.context.is_empty()
    }

    pub fn into_type(self) -> Ty {
        if self.is_mono() { self.body } else { Ty::new(Head::Forall(Rc::new(self)), Vec::new()) }
    }

    pub fn substitute(&self, substitution: &[(TyVar, Ty)]) -> Poly {
        let free: Substitution =
            substitution.iter().filter(|entry| !self.vars.contains(&entry.0)).cloned().collect();
        let context = self.context.iter().map(|pred| pred.substitute(&free)).collect();
        let (vars, visible) = (self.vars.clone(), self.visible.clone());
        Poly { vars, scoped: self.scoped, visible, context, body: self.body.substitute(&free) }
    }
}

impl Pred {
    pub fn class(class: DefId, args: Vec<Ty>) -> Pred {
        Pred { relation: Relation::Class(class), args }
    }

    pub fn equal(left: Ty, right: Ty) -> Pred {
        Pred { relation: Relation::Equal, args: vec![left, right] }
    }

    pub fn zonk(&self) -> Pred {
        Pred { relation: self.relation, args: self.args.iter().map(Ty::zonk).collect() }
    }

    pub fn as_class(&self) -> Option<DefId> {
        if let Relation::Class(class) = self.relation { Some(class) } else { None }
    }

    pub fn substitute(&self, substitution: &[(TyVar, Ty)]) -> Pred {
        Pred {
            relation: self.relation,
            args: self.args.iter().map(|arg| arg.substitute(substitution)).collect(),
        }
    }
}
