//! One group of functions, as definitions that each use only earlier ones.

use hs_to_rust_ir::{ConstructorId, TypeId};

use super::{Obstacle, Orderer, guard, invariant};
use crate::order::groups;
use crate::problem::Problem;
use crate::term::{Arm, Binder, Fix, Function, Sort, Term, variables};

const DEFERRED_FIX: &str = "Hs.deferredFix";

/// A larger group is nested only if it has to be.
const MOST_NESTED: usize = 4;

type Solved = Vec<(Binder, Term)>;

pub fn is_deferred(term: &Term) -> bool {
    matches!(term, Term::App(function, _) if matches!(&**function, Term::Library(name) if &**name == DEFERRED_FIX))
}

/// A function with the rest of its group inside, and its parameters in two parts.
struct Nest {
    head: Function,
    /// Those that stay the same in every call.
    fixed: Vec<Binder>,
    moving: Vec<Binder>,
}

impl Orderer<'_> {
    pub(super) fn solve(&mut self, functions: Vec<Function>) -> Result<Solved, Obstacle> {
        let uses = |index: usize| {
            let free = functions[index].body.free_variables();
            Vec::from_iter((0..functions.len()).filter(|other| free.contains(&functions[*other].binder.var)))
        };
        let groups = groups(0..functions.len(), uses);
        let (mut functions, mut solved) = (Vec::from_iter(functions.into_iter().map(Some)), Vec::new());
        for group in groups {
            let mut members =
                Vec::from_iter(group.members.iter().filter_map(|index| functions[*index].take()));
            if members.len() > MOST_NESTED
                && let Some(together) = self.mutual(&members)
            {
                solved.extend(together);
            } else if group.is_cyclic {
                let (head, term) = self.break_cycle(&members)?;
                solved.push((members.remove(head).binder, term));
                solved.extend(self.solve(members)?);
            } else {
                solved.extend(members.into_iter().map(|only| (only.binder.clone(), only.term())));
            }
        }
        Ok(solved)
    }

    /// Picks the member that holds the others, and gives its definition.
    fn break_cycle(&mut self, members: &[Function]) -> Result<(usize, Term), Obstacle> {
        if let Some((head, fallback)) =
            members.iter().enumerate().find_map(|(at, it)| Some((at, it.fallback.clone()?)))
        {
            let nest = self.nest(members, head, members[head].clone())?;
            return Ok((head, self.defer(nest, fallback)?));
        }
        let is_function = |each: &Function| {
            let mut params = each.params.iter().chain(&each.unwritten.0);
            params.any(|param| !matches!(param.sort, Sort::Type | Sort::Dictionary))
                && each.binder.sort != Sort::Dictionary
        };
        for (head, member) in members.iter().enumerate().filter(|(_, member)| is_function(member)) {
            let expanded = (!member.unwritten.0.is_empty()).then(|| member.clone().expanded());
            for form in [member.clone()].into_iter().chain(expanded) {
                match self.nest(members, head, form) {
                    Ok(nest) => {
                        if let Some(term) = self.structural(nest) {
                            return Ok((head, term));
                        }
                    }
                    Err(Obstacle::NotStructural(_)) => {}
                    // Too many ways to nest them have been tried.
                    Err(_) if self.allowance == 0 => break,
                    Err(other) => return Err(other),
                }
            }
        }
        let mut functions = Vec::from_iter(members.iter().filter(|member| is_function(member)));
        // To defer one that calls itself is needed in any case.
        functions.sort_by_key(|each| each.body.count(&each.binder.var) == 0);
        Err(match functions[..] {
            [] => Obstacle::Problem(Problem::Knot(members[0].binder.var.name())),
            _ => Obstacle::NotStructural(
                functions.iter().map(|each| (each.site, each.binder.var.name())).collect(),
            ),
        })
    }

    fn nest(&mut self, members: &[Function], position: usize, head: Function) -> Result<Nest, Obstacle> {
        self.allowance = self.allowance.saturating_sub(members.iter().map(|each| each.body.size()).sum());
        if self.allowance == 0 {
            return Err(Obstacle::Problem(Problem::TooLarge));
        }
        let others = members.iter().enumerate().filter(|(index, _)| *index != position);
        let mut group = Vec::from_iter([head].into_iter().chain(others.map(|(_, other)| other.clone())));
        let is_fixed = invariant::drop_fixed_arguments(&mut group);
        let mut head = group.remove(0);
        let body = std::mem::replace(&mut head.body, Term::library("_"));
        head.body = self
            .solve(group)?
            .into_iter()
            .rfold(body, |body, (binder, value)| Term::bind(binder, value, body));
        self.allowance = self.allowance.saturating_sub(head.body.size());
        let part = |wanted| {
            head.params.iter().zip(&is_fixed).filter(move |it| *it.1 == wanted).map(|it| it.0.clone())
        };
        Ok(Nest { fixed: part(true).collect(), moving: part(false).collect(), head })
    }

    fn structural(&mut self, Nest { head, fixed, moving }: Nest) -> Option<Term> {
        let (count, arguments) = (moving.len(), variables(&moving));
        let mut only = [Fix {
            var: head.binder.var,
            params: moving,
            decreasing: 0,
            result: head.result,
            body: head.body,
        }];
        (0..count).find(|index| {
            only[0].decreasing = *index;
            guard::decreases(self.model, &self.bodies, &only, &mut self.allowance)
        })?;
        let is_prefix = fixed.iter().zip(&head.params).all(|(one, other)| one.var == other.var);
        let fix = Term::Fix(only.into(), 0);
        Some(if is_prefix { Term::fun(fixed, fix) } else { Term::fun(head.params, fix.apply(arguments)) })
    }

    /// As one `fix .. with`, in which each takes apart a value of one family of types: its first such, or its second.
    fn mutual(&mut self, members: &[Function]) -> Option<Solved> {
        let fix = |member: &Function| {
            let Function { binder, params, result, body, .. } = member.clone().expanded();
            Fix { var: binder.var, params, decreasing: 0, result, body }
        };
        let (model, mut group) = (self.model, Vec::from_iter(members.iter().map(fix)));
        let roots = group[0]
            .params
            .iter()
            .filter_map(|param| if let Sort::Data(id) = param.sort { Some(id) } else { None });
        let choices = Vec::from_iter(roots.flat_map(|root| [(root, 0), (root, 1)]));
        choices.into_iter().find(|&(root, skipped)| {
            let is_related = |param: &Binder| matches!(param.sort, Sort::Data(id) if id == root || model.family(root).contains(&id));
            let has_parameters = group.iter_mut().all(|fix| {
                let related = (0..fix.params.len()).filter(|index| is_related(&fix.params[*index]));
                related.take(skipped + 1).last().map(|index| fix.decreasing = index).is_some()
            });
            has_parameters && guard::decreases(model, &self.bodies, &group, &mut self.allowance)
        })?;
        Some(
            members
                .iter()
                .enumerate()
                .map(|(at, member)| (member.binder.clone(), Term::Fix(group.clone(), at)))
                .collect(),
        )
    }

    /// `fun x y => let step := fun f x y => body in deferredFix d (fun again '(x, y) => step (curried again) x y) (x, y)`
    fn defer(&mut self, Nest { head, moving, .. }: Nest, fallback: Term) -> Result<Term, Obstacle> {
        let name = head.binder.var.name();
        let size = u8::try_from(moving.len()).map_err(|_| Obstacle::Problem(Problem::TooLarge))?;
        if moving.iter().any(|param| param.sort == Sort::Type) {
            return Err(Obstacle::Problem(Problem::PolymorphicRecursion(name)));
        }
        let ty = moving.iter().rfold(head.result.clone(), |ty, param| Term::arrow(param.ty.clone(), ty));
        let step_name = if matches!(head.site, crate::term::Site::Top(_)) {
            "step".into()
        } else {
            format!("{name}_step")
        };
        let step = self.supply.binder(&step_name, Term::arrow(ty.clone(), ty.clone()), Sort::Function);
        // Fresh variables keep the step closed over nothing but what is fixed.
        let fresh = || {
            Vec::from_iter(moving.iter().map(|it| self.supply.binder(&it.var.name(), it.ty.clone(), it.sort)))
        };
        let tuple = |binders: &[Binder]| {
            Term::tuple(binders.iter().map(|it| (it.var.term(), it.ty.clone())).collect())
        };
        let (outer, matched, curried) = (fresh(), fresh(), fresh());
        let (arguments, arguments_type) = tuple(&outer);
        let again =
            self.supply.binder("again", Term::arrow(arguments_type.clone(), head.result), Sort::Function);
        let recursion = Term::fun(curried.clone(), again.var.term().apply(vec![tuple(&curried).0]));
        let call = step.var.term().apply(vec![recursion]).apply(variables(&matched));
        let functional = match size {
            1 => Term::fun([vec![again], matched].concat(), call),
            _ => {
                let all = self.supply.binder("arguments", arguments_type, Sort::Other);
                let constructor = Some(ConstructorId { ty: TypeId::Tuple(size), index: 0 });
                let body = Term::Match(
                    Box::new(all.var.term()),
                    vec![Arm { constructor, fields: matched, body: call }],
                );
                Term::fun(vec![again, all], body)
            }
        };
        let fixpoint = Term::library(DEFERRED_FIX).apply(vec![fallback, functional, arguments]);
        let renamed = |param: Binder| {
            moving.iter().position(|it| it.var == param.var).map_or(param, |at| outer[at].clone())
        };
        let params = head.params.into_iter().map(renamed).collect();
        let body = Term::fun([vec![Binder { ty, ..head.binder }], moving].concat(), head.body);
        Ok(Term::Fun(params, Box::new(Term::Let(Box::new(step), Box::new(body), Box::new(fixpoint)))))
    }
}
