//! Coq's check that a `fix` ends, so that what it would reject is refused at its Haskell. This one accepts less.
//!
//! Each recursive call must get a proper part of one parameter. Where the argument is a variable of a lambda,
//! the check unfolds the function that takes the lambda, and looks again:
//!
//! ```text
//! match t with Node ts => map (fun c => size c) ts end      `c` is pending
//! (fix map xs := match xs with x :: r => size x :: ..) ts   `xs` is a part of `t`, and so is `x`
//! ```

use std::cell::{Cell, OnceCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use hs_to_rust_ir::{Type, TypeId};

use crate::model::Model;
use crate::term::{Arm, Binder, Fix, Key, Sort, Term, Var};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Fine,
    /// It depends on the arguments of a lambda.
    Pending,
    Invalid,
}

#[derive(Clone)]
enum Size {
    Unknown,
    Pending,
    /// Of the decreasing parameter. The arguments of that parameter's own type are unknown in `ty`.
    Part {
        ty: Type,
        is_proper: bool,
    },
}

#[derive(Clone)]
enum Value<'t> {
    Sized(Size),
    Closure(Rc<Closure<'t>>),
}

struct Closure<'t> {
    term: &'t Term,
    scope: Scope<'t>,
    verdict: OnceCell<Verdict>,
}

#[derive(Clone, Default)]
struct Scope<'t>(Option<Rc<(&'t Var, Value<'t>, Scope<'t>)>>);

type Arguments<'t> = Vec<Rc<Closure<'t>>>;

impl<'t> Scope<'t> {
    fn with(self, var: &'t Var, value: Value<'t>) -> Self {
        Scope(Some(Rc::new((var, value, self))))
    }

    fn get(&self, var: &Var) -> Option<&Value<'t>> {
        let mut entries = std::iter::successors(self.0.as_deref(), |entry| entry.2.0.as_deref());
        entries.find(|entry| entry.0 == var).map(|entry| &entry.1)
    }

    fn close(&self, term: &'t Term) -> Rc<Closure<'t>> {
        Rc::new(Closure { term, scope: self.clone(), verdict: OnceCell::new() })
    }

    fn push(&self, terms: &'t [Term], later: Arguments<'t>) -> Arguments<'t> {
        terms.iter().map(|term| self.close(term)).chain(later).collect()
    }
}

struct Guard<'t> {
    model: &'t Model<'t>,
    bodies: &'t BTreeMap<Key, Term>,
    group: &'t [Fix],
    root: TypeId,
    allowance: Cell<usize>,
}

/// Each step of the check uses up one of the allowance.
pub fn decreases(model: &Model, bodies: &BTreeMap<Key, Term>, group: &[Fix], allowance: &mut usize) -> bool {
    group.iter().all(|fix| {
        let param = &fix.params[fix.decreasing];
        let Sort::Data(root) = param.sort else { return false };
        let arity = if root == TypeId::List { 1 } else { model.params(root).len() };
        let whole = Size::Part { ty: Type::Con(root, vec![Type::Unknown; arity]), is_proper: false };
        let guard = Guard { model, bodies, group, root, allowance: Cell::new(*allowance) };
        let verdict =
            guard.check(&fix.body, Scope::default().with(&param.var, Value::Sized(whole)), Vec::new());
        *allowance = guard.allowance.get();
        verdict == Verdict::Fine
    })
}

impl<'t> Guard<'t> {
    fn is_exhausted(&self) -> bool {
        self.allowance.replace(self.allowance.get().saturating_sub(1)) == 0
    }

    fn verdict(&self, closure: &Closure<'t>) -> Verdict {
        *closure.verdict.get_or_init(|| self.check(closure.term, closure.scope.clone(), Vec::new()))
    }

    fn check(&self, term: &'t Term, mut scope: Scope<'t>, mut arguments: Arguments<'t>) -> Verdict {
        let worst = arguments.iter().map(|each| self.verdict(each)).max().unwrap_or(Verdict::Fine);
        if worst == Verdict::Invalid || self.is_exhausted() {
            return Verdict::Invalid;
        }
        match term {
            Term::Var(var) if let Some(callee) = self.group.iter().find(|fix| fix.var == *var) => {
                worst.max(match self.size_at(&arguments, callee.decreasing) {
                    Size::Part { is_proper: true, .. } => Verdict::Fine,
                    Size::Pending => Verdict::Pending,
                    _ => Verdict::Invalid,
                })
            }
            Term::Var(var) => match scope.get(var) {
                Some(Value::Closure(bound)) if worst.max(self.verdict(bound)) != Verdict::Fine => {
                    self.check(bound.term, bound.scope.clone(), arguments)
                }
                _ => worst,
            },
            Term::Global(key) if worst == Verdict::Pending => match self.unfold(*key, &arguments) {
                Some((term, scope, arguments)) => self.check(term, scope, arguments),
                None => worst,
            },
            Term::App(function, own) => self.check(function, scope.clone(), scope.push(own, arguments)),
            Term::Fun(params, body) => {
                let rest = arguments.split_off(params.len().min(arguments.len()));
                let values = arguments
                    .into_iter()
                    .map(Value::Closure)
                    .chain(std::iter::repeat(Value::Sized(Size::Pending)));
                scope = params
                    .iter()
                    .zip(values)
                    .fold(scope, |scope, (param, value)| scope.with(&param.var, value));
                self.check(body, scope, rest)
            }
            Term::Let(binder, value, body) => match scope.close(value) {
                value if self.verdict(&value) == Verdict::Invalid => Verdict::Invalid,
                value => self.check(body, scope.with(&binder.var, Value::Closure(value)), arguments),
            },
            Term::If(parts) => {
                let branches =
                    parts[1..].iter().map(|each| self.check(each, scope.clone(), arguments.clone()));
                branches.fold(self.check(&parts[0], scope.clone(), Vec::new()), Verdict::max)
            }
            Term::Match(scrutinee, arms)
                if let [only] = &arms[..]
                    && let Some(parts) = self.components(scope.close(scrutinee), only) =>
            {
                let whole = self.check(scrutinee, scope.clone(), Vec::new());
                let bind = |scope: Scope<'t>, (field, part): (&'t Binder, _)| {
                    scope.with(&field.var, Value::Closure(part))
                };
                whole.max(self.check(&only.body, only.fields.iter().zip(parts).fold(scope, bind), arguments))
            }
            Term::Match(scrutinee, arms) => {
                let size = self.size(scrutinee, scope.clone(), Vec::new());
                let arms = arms
                    .iter()
                    .map(|arm| self.check(&arm.body, self.enter(arm, &size, &scope), arguments.clone()));
                arms.fold(self.check(scrutinee, scope.clone(), Vec::new()), Verdict::max)
            }
            Term::Fix(group, chosen) => {
                let member = |(position, inner): (usize, &'t Fix)| {
                    let size = if position == *chosen {
                        self.size_at(&arguments, inner.decreasing)
                    } else {
                        Size::Unknown
                    };
                    let scope = scope.clone().with(&inner.params[inner.decreasing].var, Value::Sized(size));
                    self.check(&inner.body, scope, Vec::new())
                };
                group.iter().enumerate().map(member).fold(worst, Verdict::max)
            }
            Term::Recursive(..) => Verdict::Invalid,
            Term::Global(_)
            | Term::Library(_)
            | Term::Number(_)
            | Term::Text(_)
            | Term::Arrow(..)
            | Term::Forall(..) => worst,
        }
    }

    /// Of a tuple that is built only to be matched by this arm.
    fn components(&self, mut tuple: Rc<Closure<'t>>, arm: &Arm) -> Option<Arguments<'t>> {
        let TypeId::Tuple(size @ 2..) = arm.constructor?.ty else { return None };
        let mut parts = Vec::new();
        for _ in 1..size {
            let (head, _, arguments) = self.reduce(tuple.term, tuple.scope.clone(), Vec::new());
            let (Term::Global(Key::Constructor(_)), [_, _, left, right]) = (head, &arguments[..]) else {
                return None;
            };
            parts.insert(0, right.clone());
            tuple = left.clone();
        }
        parts.insert(0, tuple);
        Some(parts)
    }

    fn size_at(&self, arguments: &Arguments<'t>, position: usize) -> Size {
        arguments.get(position).map_or(Size::Pending, |it| self.size(it.term, it.scope.clone(), Vec::new()))
    }

    /// The scope of an arm, where the value that is matched has this size.
    fn enter(&self, arm: &'t Arm, size: &Size, scope: &Scope<'t>) -> Scope<'t> {
        let types = match (size, arm.constructor) {
            (Size::Part { ty, .. }, Some(constructor)) => match self.model.expand(ty) {
                Type::Con(id, arguments) if id == constructor.ty => {
                    self.model.fields(constructor, &arguments)
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        arm.fields.iter().enumerate().fold(scope.clone(), |scope, (index, field)| {
            let size = match (size, types.get(index)) {
                (Size::Pending, _) => Size::Pending,
                (_, Some(ty)) if self.is_recursive(ty) => Size::Part { ty: ty.clone(), is_proper: true },
                _ => Size::Unknown,
            };
            scope.with(&field.var, Value::Sized(size))
        })
    }

    fn is_recursive(&self, field: &Type) -> bool {
        (self.root == TypeId::List || !self.model.family(self.root).is_empty())
            && self.model.recurs_in(self.root, field)
    }

    fn size(&self, term: &'t Term, scope: Scope<'t>, arguments: Arguments<'t>) -> Size {
        let (term, scope, arguments) = self.reduce(term, scope, arguments);
        let sizes: Vec<Size> = match term {
            Term::Var(var) if arguments.is_empty() => match scope.get(var) {
                Some(Value::Sized(size)) => return size.clone(),
                _ => return Size::Unknown,
            },
            Term::Match(scrutinee, arms) if arguments.is_empty() => {
                let size = self.size(scrutinee, scope.clone(), Vec::new());
                if matches!(size, Size::Unknown) {
                    return size;
                }
                arms.iter()
                    .map(|arm| self.size(&arm.body, self.enter(arm, &size, &scope), Vec::new()))
                    .collect()
            }
            _ => return Size::Unknown,
        };
        let meet = |one, other| match (one, other) {
            (Size::Unknown, _) | (_, Size::Unknown) => Size::Unknown,
            (Size::Pending, _) | (_, Size::Pending) => Size::Pending,
            (Size::Part { ty, is_proper }, Size::Part { is_proper: other, .. }) => {
                Size::Part { ty, is_proper: is_proper && other }
            }
        };
        sizes.into_iter().reduce(meet).unwrap_or(Size::Unknown)
    }

    /// To weak head normal form, without entering a `match`.
    fn reduce(
        &self,
        mut term: &'t Term,
        mut scope: Scope<'t>,
        mut arguments: Arguments<'t>,
    ) -> (&'t Term, Scope<'t>, Arguments<'t>) {
        while !self.is_exhausted() {
            (term, scope, arguments) = match term {
                Term::Var(var) if let Some(Value::Closure(bound)) = scope.get(var) => {
                    (bound.term, bound.scope.clone(), arguments)
                }
                Term::Global(key) if let Some(unfolded) = self.unfold(*key, &arguments) => unfolded,
                Term::App(function, own) => (&**function, scope.clone(), scope.push(own, arguments)),
                Term::Let(binder, value, body) => {
                    (&**body, scope.clone().with(&binder.var, Value::Closure(scope.close(value))), arguments)
                }
                Term::Fun(params, body) if params.len() <= arguments.len() => {
                    let rest = arguments.split_off(params.len());
                    let bind = |scope: Scope<'t>, (param, value): (&'t Binder, _)| {
                        scope.with(&param.var, Value::Closure(value))
                    };
                    (&**body, params.iter().zip(arguments).fold(scope, bind), rest)
                }
                _ => break,
            };
        }
        (term, scope, arguments)
    }

    /// A definition's body, or the field of a dictionary that is known.
    fn unfold(&self, key: Key, arguments: &Arguments<'t>) -> Option<(&'t Term, Scope<'t>, Arguments<'t>)> {
        let Some(Key::Class(class)) = self.model.owner(key) else {
            return Some((self.bodies.get(&key)?, Scope::default(), arguments.clone()));
        };
        let position = self.model.fields_of_class(class).iter().position(|field| *field == key)?;
        let types = self.model.program.classes[&class].params.len();
        let dictionary = arguments.get(types)?;
        let (head, _, fields) = self.reduce(dictionary.term, dictionary.scope.clone(), Vec::new());
        let field =
            fields.get(types + position).filter(|_| matches!(head, Term::Global(Key::Dictionary(_))))?;
        Some((field.term, field.scope.clone(), arguments[types + 1..].to_vec()))
    }
}
