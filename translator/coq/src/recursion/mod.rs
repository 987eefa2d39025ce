//! Puts definitions in order, and their recursion in a form that Coq accepts.
//!
//! Of functions that call each other, one becomes a `fix` and holds copies of the others. Those are then
//! defined again after it. Unlike Coq's `fix .. with`, this also covers recursion through lists and pairs:
//!
//! ```text
//! size (Node ts) = 1 + sizes ts       Definition size := fix size t :=
//! sizes [] = 0                          let sizes := fix sizes ts := .. size t + sizes rest .. in ..
//! sizes (t : ts) = size t + sizes ts  Definition sizes := fix sizes ts := .. size t + sizes rest ..
//! ```
//!
//! The copies multiply, so a large group becomes a `fix .. with` if it can.
//!
//! Local functions move to the top level where they can, so that a proof can name them.

mod guard;
mod invariant;
mod solve;

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Model;
use crate::order::groups;
use crate::problem::Problem;
use crate::read::Reading;
use crate::term::{Binder, Function, Key, Sentence, Site, Sort, Supply, Term, Var, variables};

/// Why a definition has no sentence.
pub enum Obstacle {
    /// None of these functions has a structural recursion that the others fit into.
    NotStructural(Vec<(Site, String)>),
    Problem(Problem),
}

#[derive(Default)]
pub struct Ordered {
    pub sentences: Vec<Sentence>,
    /// For each [`Key::Lifted`], the definition that it was local to, and its name there.
    pub lifted: Vec<(Key, String)>,
    pub obstacles: Vec<(Key, Obstacle)>,
}

struct Orderer<'a> {
    model: &'a Model<'a>,
    supply: &'a Supply,
    done: Ordered,
    /// The definitions that Coq can unfold.
    bodies: BTreeMap<Key, Term>,
    /// The definition at hand.
    key: Key,
    binders: BTreeMap<Var, Binder>,
    /// The functions that are being defined, and the local ones that call them.
    open: BTreeSet<Var>,
    /// How many more nodes may be copied or checked for the group at hand.
    allowance: usize,
}

const MOST_WORK: usize = 1_000_000;

pub fn order(model: &Model, supply: &Supply, mut readings: BTreeMap<Key, Reading>) -> Ordered {
    let uses = |key| Vec::from_iter(readings[&key].keys().into_iter().filter_map(|used| model.owner(used)));
    let groups = groups(readings.keys().copied(), uses);
    let (done, bodies, binders, open) = Default::default();
    let mut orderer =
        Orderer { model, supply, done, bodies, key: Key::Lifted(0), binders, open, allowance: 0 };
    for group in groups {
        (orderer.key, orderer.allowance) = (group.members[0], MOST_WORK);
        orderer.binders.clear();
        let members = group.members.iter().filter_map(|key| readings.remove_entry(key)).collect();
        if let Err(obstacle) = orderer.group(members, group.is_cyclic) {
            orderer.done.obstacles.push((orderer.key, obstacle));
        }
    }
    orderer.done
}

impl Orderer<'_> {
    fn group(&mut self, members: Vec<(Key, Reading)>, is_cyclic: bool) -> Result<(), Obstacle> {
        let (mut types, mut functions) = (Vec::new(), Vec::new());
        for (key, reading) in members {
            match reading {
                Reading::Value(function) => functions.push((key, *function)),
                Reading::Sentence(Sentence::Inductive(mut more)) => types.append(&mut more),
                Reading::Sentence(_) if is_cyclic => return Err(Obstacle::Problem(Problem::CyclicClass)),
                Reading::Sentence(sentence) => self.done.sentences.push(sentence),
            }
        }
        // Coq wants the same parameters on all.
        if let Some((first, others)) = types.split_first_mut() {
            for other in others {
                let own = std::mem::replace(&mut other.params, first.params.clone());
                let pairs =
                    Vec::from_iter(own.into_iter().map(|param| param.var).zip(variables(&first.params)));
                other.constructors.iter_mut().flatten().for_each(|field| field.substitute(&pairs));
            }
            self.done.sentences.push(Sentence::Inductive(types));
        }
        self.values(functions)
    }

    fn values(&mut self, mut functions: Vec<(Key, Function)>) -> Result<(), Obstacle> {
        let vars: BTreeMap<Key, Var> =
            functions.iter().map(|(key, each)| (*key, each.binder.var.clone())).collect();
        self.open = vars.values().cloned().collect();
        for (key, function) in &mut functions {
            self.key = *key;
            function.body.replace(&mut |head, _| match head {
                Term::Global(key) => vars.get(key).map(Var::term),
                _ => None,
            });
            self.settle_function(function)?;
        }
        let globals = Vec::from_iter(vars.iter().map(|(key, var)| (var.clone(), Term::Global(*key))));
        let solved = self.solve(functions.into_iter().map(|(_, function)| function).collect())?;
        for (binder, mut body) in solved {
            let Some((&key, _)) = vars.iter().find(|(_, var)| **var == binder.var) else { continue };
            // The copies inside keep their variables.
            let free = body.free_variables();
            body.substitute(&Vec::from_iter(globals.iter().filter(|(var, _)| free.contains(var)).cloned()));
            self.key = key;
            self.open.clear();
            self.lift_step(&mut body);
            self.define(key, binder.ty, body);
        }
        Ok(())
    }

    fn define(&mut self, key: Key, ty: Term, body: Term) {
        self.bodies.insert(key, body.clone());
        self.done.sentences.push(Sentence::Definition { key, ty, body });
    }

    fn settle_function(&mut self, function: &mut Function) -> Result<(), Obstacle> {
        self.binders.extend(function.binders().map(|binder| (binder.var.clone(), binder.clone())));
        self.settle(&mut function.body)
    }

    /// Solves each local recursion, and lifts local functions.
    fn settle(&mut self, term: &mut Term) -> Result<(), Obstacle> {
        self.binders.extend(term.binders().into_iter().map(|binder| (binder.var.clone(), binder.clone())));
        let (bindings, mut body) = match std::mem::replace(term, Term::library("_")) {
            Term::Let(binder, mut value, body) => {
                self.settle(&mut value)?;
                (vec![(*binder, *value)], *body)
            }
            Term::Recursive(mut functions, body) => {
                let vars = Vec::from_iter(functions.iter().map(|each| each.binder.var.clone()));
                self.open.extend(vars.iter().cloned());
                functions.iter_mut().try_for_each(|function| self.settle_function(function))?;
                self.open.retain(|var| !vars.contains(var));
                (self.solve(functions)?, *body)
            }
            mut other => {
                let mut outcome = Ok(());
                other.for_children_mut(&mut |child| {
                    if outcome.is_ok() {
                        outcome = self.settle(child);
                    }
                });
                *term = other;
                return outcome;
            }
        };
        let (mut lifted, mut kept) = (Vec::new(), Vec::new());
        for (binder, mut value) in bindings {
            let free = value.free_variables();
            value.substitute(&Vec::from_iter(lifted.iter().filter(|(var, _)| free.contains(var)).cloned()));
            self.lift_step(&mut value);
            match self.lift(&binder, &value) {
                Some(call) => lifted.push((binder.var, call)),
                None => kept.push((binder, value)),
            }
        }
        body.substitute(&lifted);
        self.settle(&mut body)?;
        *term = kept.into_iter().rfold(body, |body, (binder, value)| Term::bind(binder, value, body));
        Ok(())
    }

    /// Gives what stands for the function now: the new definition, applied to the variables that it captures.
    fn lift(&mut self, binder: &Binder, value: &Term) -> Option<Term> {
        if binder.sort != Sort::Function
            || binder.var.name().is_empty()
            || !matches!(value, Term::Fun(..) | Term::Fix(..))
        {
            return None;
        }
        let mut pending = Vec::from_iter(&value.free_variables() | &binder.ty.free_variables());
        let mut captured = BTreeMap::new();
        while let Some(var) = pending.pop() {
            let Some(found) = self.binders.get(&var).filter(|_| !self.open.contains(&var)) else {
                self.open.insert(binder.var.clone());
                return None;
            };
            if captured.insert(var, found.clone()).is_none() {
                pending.extend(found.ty.free_variables());
            }
        }
        let mut params = Vec::from_iter(captured.into_values());
        params.sort_by_key(|param| param.sort != Sort::Type);
        let (key, arguments) = (Key::Lifted(self.done.lifted.len()), variables(&params));
        self.done.lifted.push((self.key, binder.var.name()));
        self.define(key, Term::forall(params.clone(), binder.ty.clone()), Term::fun(params, value.clone()));
        Some(Term::Global(key).apply(arguments))
    }

    /// Lifts the step of a deferred function, if the term is one.
    fn lift_step(&mut self, term: &mut Term) {
        if let Term::Fun(params, body) = term {
            self.binders.extend(params.iter().map(|param| (param.var.clone(), param.clone())));
            if let Term::Let(binder, step, rest) = &mut **body
                && solve::is_deferred(rest)
                && let Some(call) = self.lift(binder, step)
            {
                rest.substitute(&[(binder.var.clone(), call)]);
                **body = std::mem::replace(rest, Term::library("_"));
            }
        }
    }
}
