//! Copies a loop for the step function that it is given inside a constructor, so that no round builds a step.
//!
//! ```text
//! total (Stream next s) = go next 0 s
//! go next sum s = case next s of Done -> sum; Yield x t -> go next (sum + x) t
//! triangle n = total (Stream (\i -> if i > n then Done else Yield i (i + 1)) 1)
//! ```
//!
//! The lambda is a *stepper*: it builds constructors, and a loop matches on each at once. The call in `triangle`
//! goes to copies that take the other fields, and what the lambda captures. Its body stands in the match:
//!
//! ```text
//! triangle n = total_2 n 1
//! total_2 n s = go_2 n 0 s
//! go_2 n sum s = case (if s > n then Done else Yield s (s + 1)) of Done -> sum; Yield x t -> go_2 n (sum + x) t
//! ```
//!
//! The simplifier then moves the match into the branches, where it meets its constructors.

mod copies;
mod open;
mod plan;

use std::collections::{BTreeMap, BTreeSet};

use crate::code::{Body, Code, Expr, FunctionId};
use crate::types::Types;
use copies::redirect;
use plan::{Plan, holds_lambda};

/// How many calls get their own copy of one function.
const MAX_COPIES: usize = 16;

/// Gives the copies, which need simplifying.
pub fn specialize_steppers(code: &mut Code, types: &Types) -> BTreeSet<FunctionId> {
    let has_candidate = |body: &Expr| {
        let mut found = false;
        body.walk(&mut |expr| {
            found |= matches!(expr, Expr::Call(call) if call.arguments.iter().any(holds_lambda));
        });
        found
    };
    let callers = code.functions.iter().filter(|(_, function)| function.expr().is_some_and(has_candidate));
    let (mut copies, mut counts) = (BTreeSet::new(), BTreeMap::new());
    for caller in Vec::from_iter(callers.map(|(id, _)| *id)) {
        let Some(mut body) = code.functions[&caller].expr().cloned() else { continue };
        body.walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && let Some(plan) = Plan::for_call(call, caller, code, types)
                && let count @ ..MAX_COPIES = counts.entry(plan.entry.function).or_insert(0)
            {
                *count += 1;
                copies.extend(redirect(call, &plan, caller, code, types));
            }
        });
        code.functions.entry(caller).and_modify(|function| function.body = Body::Expr(body));
    }
    copies
}
