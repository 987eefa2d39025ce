//! Clauses as a decision tree, after Maranget's "Compiling pattern matching to good decision trees".
//!
//! The first clause picks the value to look at, and each arm goes on with the clauses that can still match:
//!
//! ```text
//! f [] _ = a              match xs with
//! f _ [] = b              | nil => a
//! f (x:_) (y:_) = c       | x :: _ => match ys with nil => b | y :: _ => c end
//!                         end
//! ```
//!
//! So a failure appears only where no clause matches. What the tree reaches twice becomes a local function.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Branch, ConstructorId, Expr, Local, Match, Pattern, Type, TypeId};

use super::Reader;
use super::binding::wrap;
use crate::problem::{Problem, Result};
use crate::term::{Arm, Binder, Sort, Term, Var};

/// A term of up to this many nodes is repeated rather than named.
const SMALL: usize = 8;

/// What is left to match of one clause.
#[derive(Clone)]
struct Row<'p> {
    clause: usize,
    tests: Vec<(Var, &'p Pattern)>,
    bound: Vec<(&'p Local, Var)>,
}

/// A part of the result that may be reached from several places, as a function.
struct Shared {
    var: Var,
    params: Vec<Binder>,
    body: Term,
}

struct Tree<'p> {
    matching: &'p Match,
    result: Term,
    /// The clauses that cannot fall through, by position.
    clauses: BTreeMap<usize, Shared>,
}

fn call(function: &Var, arguments: Vec<Term>) -> Term {
    function.term().apply(if arguments.is_empty() { vec![Term::library("tt")] } else { arguments })
}

/// `case (a, b) of (p, q) -> ..` matches `a` and `b`, so that Coq sees their parts as parts.
fn components(matching: &Match) -> Option<Vec<(&Expr, &Type)>> {
    let [(Expr::Apply(function, parts), _)] = &matching.scrutinees[..] else { return None };
    let Expr::Constructor(ConstructorId { ty: TypeId::Tuple(_), .. }, with) = &**function else {
        return None;
    };
    let mut patterns = matching.clauses.iter().flat_map(|clause| &clause.patterns);
    let are_apart = patterns.all(|each| matches!(each, Pattern::Constructor { .. } | Pattern::Wildcard));
    are_apart.then(|| parts.iter().zip(&with.types).collect())
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn matching(&mut self, matching: &'p Match) -> Result<Term> {
        let (mut steps, parts) = (Vec::new(), components(matching));
        let whole = || matching.scrutinees.iter().map(|(value, ty)| (value, ty)).collect();
        let scrutinees = parts.clone().unwrap_or_else(whole);
        let values = scrutinees.iter().map(|(value, ty)| self.named(value, ty, &mut steps));
        let values: Vec<Var> = values.collect::<Result<_>>()?;
        if let ([], [(_, ty)]) = (&matching.clauses[..], &scrutinees[..])
            && let Type::Con(id, _) = self.model.expand(&self.here(ty))
            && self.model.constructor_count(id) == Some(0)
        {
            return Ok(wrap(steps, Term::Match(Box::new(values[0].term()), Vec::new()), None));
        }
        let row = |clause: usize| {
            let patterns = match (&matching.clauses[clause].patterns[..], &parts) {
                ([Pattern::Constructor { fields, .. }], Some(_)) => fields,
                (patterns, _) => patterns,
            };
            Row { clause, tests: values.iter().cloned().zip(patterns).collect(), bound: Vec::new() }
        };
        let mut tree =
            Tree { matching, result: self.ty(&self.here(&matching.ty))?, clauses: BTreeMap::new() };
        let mut term = self.decide(&mut tree, (0..matching.clauses.len()).map(row).collect())?;
        for shared in std::mem::take(&mut tree.clauses).into_values().rev() {
            term = self.share(&tree, shared, term);
        }
        Ok(wrap(steps, term, None))
    }

    /// Takes off the patterns that test nothing.
    fn simplify(&self, row: &mut Row<'p>) -> Result<()> {
        let mut index = 0;
        while let Some((value, pattern)) = row.tests.get(index).cloned() {
            match pattern {
                Pattern::Wildcard => drop(row.tests.remove(index)),
                Pattern::Strict(inner) => row.tests[index].1 = inner,
                Pattern::Bind(local, inner) => {
                    value.suggest(&local.name);
                    row.bound.push((local, value));
                    row.tests[index].1 = inner;
                }
                Pattern::Constructor { id, fields, .. } if self.model.constructor_count(id.ty).is_none() => {
                    self.check_constructor(*id)?;
                    row.tests.splice(index..=index, fields.iter().map(|only| (value.clone(), only)));
                }
                _ => index += 1,
            }
        }
        Ok(())
    }

    fn decide(&mut self, tree: &mut Tree<'p>, mut rows: Vec<Row<'p>>) -> Result<Term> {
        self.allowance = self.allowance.checked_sub(1).ok_or(Problem::TooLarge)?;
        rows.iter_mut().try_for_each(|row| self.simplify(row))?;
        let Some(first) = rows.first() else { return self.failure(&self.here(&tree.matching.ty)) };
        let switch = first.tests.iter().find_map(|(value, pattern)| match pattern {
            Pattern::Constructor { id, types, .. } => Some((value.clone(), id.ty, types)),
            _ => None,
        });
        let Some((value, ty, types)) = switch else {
            let first = rows.remove(0);
            return self.leaf(tree, first, rows);
        };
        let tested = |row: &Row<'p>| {
            row.tests.iter().enumerate().find_map(|(position, (own, pattern))| match *pattern {
                Pattern::Constructor { id, fields, .. } if *own == value => {
                    Some((position, id.index, fields))
                }
                _ => None,
            })
        };
        let (mut arms, mut has_others) = (Vec::new(), false);
        for index in 0..self.model.constructor_count(ty).unwrap_or_default() {
            if !rows.iter().filter_map(tested).any(|test| test.1 == index) {
                has_others = true;
                continue;
            }
            let constructor = ConstructorId { ty, index };
            self.check_constructor(constructor)?;
            let fields = self.fields(constructor, types)?;
            let narrow = |row: &Row<'p>| {
                let mut narrowed = row.clone();
                if let Some((position, own, patterns)) = tested(row) {
                    (own == index).then_some(())?;
                    narrowed
                        .tests
                        .splice(position..=position, fields.iter().map(|it| it.var.clone()).zip(patterns));
                }
                Some(narrowed)
            };
            let body = self.decide(tree, rows.iter().filter_map(narrow).collect())?;
            arms.push(Arm { constructor: Some(constructor), fields, body });
        }
        if has_others {
            rows.retain(|row| tested(row).is_none());
            arms.push(Arm { constructor: None, fields: Vec::new(), body: self.decide(tree, rows)? });
        }
        Ok(Term::Match(Box::new(value.term()), arms))
    }

    /// The row has no constructors left. Its literals, views and guards may still fail.
    fn leaf(&mut self, tree: &mut Tree<'p>, mut row: Row<'p>, rest: Vec<Row<'p>>) -> Result<Term> {
        row.bound.sort_by_key(|(local, _)| local.id);
        let arguments: Vec<Term> = row.bound.iter().map(|(_, value)| value.term()).collect();
        if let Some(shared) = tree.clauses.get(&row.clause) {
            return Ok(call(&shared.var, arguments));
        }
        let params: Vec<Binder> =
            row.bound.iter().map(|(local, _)| self.local(local)).collect::<Result<_>>()?;
        let (clause, next, mut steps) =
            (&tree.matching.clauses[row.clause], self.supply.var("otherwise"), Vec::new());
        for (value, pattern) in &row.tests {
            self.test(value, pattern, &mut steps)?;
        }
        self.bindings(&clause.bindings, &mut steps)?;
        let otherwise = call(&next, Vec::new());
        let mut body = wrap(steps, self.branches(tree, &clause.branches, &otherwise)?, Some(&otherwise));
        let can_fall_through = body.count(&next) > 0;
        if row.tests.is_empty() && !can_fall_through {
            let var = self.supply.var("clause");
            tree.clauses.insert(row.clause, Shared { var: var.clone(), params, body });
            return Ok(call(&var, arguments));
        }
        body.substitute(&Vec::from_iter(params.into_iter().map(|param| param.var).zip(arguments)));
        if !can_fall_through {
            return Ok(body);
        }
        let rest = self.decide(tree, rest)?;
        Ok(self.share(tree, Shared { var: next, params: Vec::new(), body: rest }, body))
    }

    fn branches(&mut self, tree: &Tree<'p>, branches: &'p [Branch], otherwise: &Term) -> Result<Term> {
        let Some((first, rest)) = branches.split_first() else { return Ok(otherwise.clone()) };
        let (next, mut steps) = (self.supply.var("otherwise"), Vec::new());
        first.guards.iter().try_for_each(|guard| self.guard(guard, &mut steps))?;
        let term = wrap(steps, self.expr(&first.body)?, Some(&call(&next, Vec::new())));
        if term.count(&next) == 0 {
            return Ok(term);
        }
        let body = self.branches(tree, rest, otherwise)?;
        Ok(self.share(tree, Shared { var: next, params: Vec::new(), body }, term))
    }

    fn share(&self, tree: &Tree<'p>, Shared { var, mut params, body }: Shared, mut term: Term) -> Term {
        if params.is_empty() {
            params.push(self.supply.binder("", Term::library("unit"), Sort::Other));
        }
        if term.count(&var) > 1 && body.size() > SMALL {
            let ty = params.iter().rfold(tree.result.clone(), |ty, param| Term::arrow(param.ty.clone(), ty));
            return Term::bind(
                Binder { var, ty, sort: Sort::Other },
                Term::Fun(params, Box::new(body)),
                term,
            );
        }
        let names = Vec::from_iter(params.into_iter().map(|param| param.var));
        term.replace(&mut |head, arguments| {
            head.is(&var).then(|| {
                let mut body = body.clone();
                body.substitute(&Vec::from_iter(names.iter().cloned().zip(arguments.drain(..names.len()))));
                body
            })
        });
        term
    }
}
