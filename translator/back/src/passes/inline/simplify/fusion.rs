//! Moves what is done with a branching value into its branches, where its constructors are known. So a
//! failure that one step only hands to the next is returned at once.

use rustc_hash::FxHashMap;

use super::Simplifier;
use super::branch::take_arm;
use crate::code::{Case, Cause, Expr, Failure, Head, Stmt, Switch, VarId};
use crate::passes::inline::facts::size;
use crate::types::ANY;

/// The size of the most code that is written twice, such as code that passes a failure on.
const REPEATABLE: usize = 4;

/// The values of variables, in one branch.
type Known<'e> = FxHashMap<VarId, &'e Expr>;

impl Simplifier<'_, '_> {
    /// Moves a match on a branching value into the branches, if that repeats no more than small arms.
    pub(super) fn push_into(&mut self, value: &mut Expr, switch: &mut Switch) -> bool {
        let is_plain = |case: &Case| case.guards.is_empty() && matches!(case.head, Head::Constructor(..));
        if !matches!(value, Expr::If(..) | Expr::Switch(_)) || !switch.cases.iter().all(is_plain) {
            return false;
        }
        let arms = || switch.cases.iter().map(|case| &case.body).chain(&switch.default);
        let (mut reached, mut any_known) = (vec![0; arms().count()], false);
        value.outcomes(&mut |outcome| match self.arm_for(switch, outcome) {
            Some(arm) => (reached[arm], any_known) = (reached[arm] + 1, true),
            None if matches!(outcome, Expr::Fail(..) | Expr::FallThrough) => {}
            None => reached.iter_mut().for_each(|count| *count += 1),
        });
        let repeats_little = arms().zip(&reached).all(|(arm, count)| *count < 2 || size(arm) <= REPEATABLE);
        // A fall-through must not land in an attempt of the value's own.
        if !any_known || !repeats_little || arms().any(Expr::falls_through) {
            return false;
        }
        let ty = arms().next().map_or(ANY, |arm| self.facts().type_of(arm));
        value.outcomes_mut(&mut |outcome| {
            outcome.update(|outcome| match (self.arm_for(switch, &outcome), outcome) {
                (Some(arm), built) => {
                    let (vars, body) = self.claim_arm(switch, arm, &mut reached);
                    self.enter_arm(&vars, body, built)
                }
                (None, Expr::Fail(failure, _)) => Expr::Fail(failure, ty.clone()),
                (None, Expr::FallThrough) => Expr::FallThrough,
                (None, scrutinee) => self.claim_all(scrutinee, switch, &mut reached),
            })
        });
        true
    }

    /// The last to reach an arm gets it, and the others a copy.
    fn claim_arm(&mut self, switch: &mut Switch, arm: usize, reached: &mut [usize]) -> (Vec<VarId>, Expr) {
        reached[arm] -= 1;
        match switch.cases.get(arm) {
            _ if reached[arm] == 0 => take_arm(switch, arm),
            Some(case) => self.copy(&case.head.binders(), &case.body),
            None => self.copy(&[], switch.default.as_ref().expect("the arm is the default")),
        }
    }

    fn claim_all(&mut self, scrutinee: Expr, switch: &mut Switch, reached: &mut [usize]) -> Expr {
        let (mut cases, mut default) = (Vec::new(), None);
        for arm in 0..reached.len() {
            let (vars, body) = self.claim_arm(switch, arm, reached);
            match switch.cases.get(arm).map(|case| &case.head) {
                Some(Head::Constructor(id, _)) => {
                    cases.push(Case { head: Head::Constructor(*id, vars), guards: Vec::new(), body });
                }
                _ => default = Some(body),
            }
        }
        Expr::Switch(Box::new(Switch { scrutinee, cases, default }))
    }

    /// Puts a statement before `rest`. If it unpacks a branching value, and all branches but one lead to
    /// little of `rest`, then both move into the branches.
    pub(super) fn prepend(&mut self, stmt: Stmt, rest: Expr) -> Expr {
        let Stmt::Unpack(id, vars, mut value @ (Expr::If(..) | Expr::Switch(_))) = stmt else {
            return Expr::block(vec![stmt], rest);
        };
        let mut shortcuts = Vec::new();
        value.outcomes(&mut |outcome| {
            let mut known = Known::default();
            self.learn(&vars, outcome, &mut known);
            shortcuts.push(self.shortcut(&rest, &rest, &mut known));
        });
        let long_ways = shortcuts.iter().filter(|shortcut| shortcut.is_none()).count();
        if long_ways > 1 || long_ways == shortcuts.len() || rest.falls_through() {
            return Expr::block(vec![Stmt::Unpack(id, vars, value)], rest);
        }
        let (mut shortcuts, mut rest) = (shortcuts.into_iter(), Some(rest));
        value.outcomes_mut(&mut |outcome| {
            let (vars, rest) = match shortcuts.next().flatten() {
                Some(shortcut) => self.copy(&vars, &shortcut),
                None => (vars.clone(), rest.take().expect("one branch goes the long way")),
            };
            outcome.update(|outcome| Expr::block(self.take_apart(Stmt::Unpack(id, vars, outcome)), rest));
        });
        value
    }

    fn learn<'e>(&self, fields: &[VarId], value: &'e Expr, known: &mut Known<'e>) {
        if let Expr::Call(call) = value
            && self.constructor_of(value).is_some()
        {
            known.extend(fields.iter().copied().zip(&call.arguments));
        }
    }

    /// `part` of `whole`, without the arms that the known values rule out of its first match, if little is left.
    /// The next round takes that match apart.
    fn shortcut<'e>(&self, whole: &Expr, part: &Expr, known: &mut Known<'e>) -> Option<Expr> {
        let value_of = |subject: &Expr, known: &Known<'e>| {
            let var = subject.as_var().filter(|var| !self.code.variable(*var).is_named())?;
            let (value, mut uses) = (*known.get(&var)?, 0);
            whole.walk(&mut |expr| uses += usize::from(expr.as_var() == Some(var)));
            (uses == 1).then_some(value)
        };
        match part {
            Expr::Block(stmts, body) => {
                for stmt in stmts {
                    let Stmt::Unpack(_, fields, subject) = stmt else { return None };
                    self.learn(fields, value_of(subject, known)?, known);
                }
                Some(Expr::block(stmts.clone(), self.shortcut(whole, body, known)?))
            }
            Expr::Switch(switch) if switch.cases.iter().all(|case| case.guards.is_empty()) => {
                let arm = self.arm_for(switch, value_of(&switch.scrutinee, known)?)?;
                let taken = switch.cases.get(arm).map(|case| &case.body).or(switch.default.as_ref())?;
                if size(taken) > REPEATABLE {
                    return None;
                }
                let ruled_out = Expr::Fail(
                    Failure { cause: Cause::RuledOut, message: "ruled out".into() },
                    self.facts().type_of(part),
                );
                let body = |index| if index == arm { taken.clone() } else { ruled_out.clone() };
                let case = |(index, case): (_, &Case)| Case {
                    head: case.head.clone(),
                    guards: Vec::new(),
                    body: body(index),
                };
                let cases = switch.cases.iter().enumerate().map(case).collect();
                let default = switch.default.as_ref().map(|_| body(switch.cases.len()));
                Some(Expr::Switch(Box::new(Switch { scrutinee: switch.scrutinee.clone(), cases, default })))
            }
            _ => None,
        }
    }
}
