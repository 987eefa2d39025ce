//! Simplifies the body of one function, in rounds.

mod binding;
mod branch;
mod call;
mod copy;
mod environment;
mod fusion;
mod loops;
mod policy;
mod variant;
mod walk;

use super::facts::{Actions, Facts, Impls, Summaries, size};
use super::variants::Variants;
use crate::code::{Code, Expr, FunctionId, VarId};
use crate::types::Types;
use environment::{Bindings, Site};
use policy::Policy;

pub use copy::copy_code;

/// Each round takes apart one more level of the values that a step hands to the next.
const MAX_ROUNDS: usize = 16;

/// A function may grow by so much for each of its nodes. Plumbing that calls other plumbing twice would
/// otherwise double it with each level.
const FUEL_PER_NODE: usize = 200;

pub struct Simplifier<'a, 'b> {
    code: &'b mut Code,
    types: &'a Types<'a>,
    actions: Actions<'a>,
    summaries: &'b mut Summaries,
    variants: &'b mut Variants<'a>,
    /// The function being simplified.
    current: FunctionId,
    in_library_formula: bool,
    bindings: Bindings,
    site: Site,
    /// How much more may be inlined into it.
    fuel: usize,
    /// Whether another round may find more to do.
    progress: bool,
}

impl<'a, 'b> Simplifier<'a, 'b> {
    pub fn new(
        code: &'b mut Code,
        types: &'a Types<'a>,
        summaries: &'b mut Summaries,
        variants: &'b mut Variants<'a>,
        current: FunctionId,
    ) -> Self {
        Simplifier {
            in_library_formula: Facts::new(code, types, summaries).is_library_formula(current),
            code,
            types,
            actions: Actions { types },
            summaries,
            variants,
            current,
            bindings: Bindings::default(),
            site: Site::default(),
            fuel: 0,
            progress: false,
        }
    }

    /// The new parameters and body of a function that has plumbing, or that is a copy for a stepper.
    pub fn own_body(mut self, has_stepper: bool) -> Option<(Vec<VarId>, Expr)> {
        (has_stepper || self.policy().has_plumbing(self.current)).then(|| {
            let (params, body) = self.copy_function(self.current, &[], &[]);
            (params, self.simplify_body(body))
        })
    }

    fn simplify_body(&mut self, mut body: Expr) -> Expr {
        self.fuel = FUEL_PER_NODE * size(&body);
        for _ in 0..MAX_ROUNDS {
            self.progress = false;
            body = self.simplify(body, Vec::new());
            if !self.progress {
                break;
            }
            self.bindings.clear();
            self.bindings.count_uses(&body);
        }
        self.specialize_actions(&mut body);
        body
    }

    fn facts(&self) -> Facts<'_> {
        Facts::new(self.code, self.types, self.summaries)
    }

    fn impls(&self) -> Impls<'_> {
        Impls { code: self.code, types: self.types }
    }

    fn policy(&self) -> Policy<'_> {
        Policy {
            facts: self.facts(),
            bindings: &self.bindings,
            in_inlined_code: self.site.ancestry.is_some(),
            in_library: self.summaries.of(self.code.outermost(self.current)).from_library,
            in_library_formula: self.in_library_formula,
        }
    }
}
