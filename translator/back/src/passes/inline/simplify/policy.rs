//! What is inlined: only plumbing, which passes values between its arguments and means little to the reader.

use super::environment::Bindings;
use crate::code::{Call, Callee, Expr, FunctionId};
use crate::passes::inline::facts::{Facts, is_on_variable};

/// Decides at one point of a function.
pub struct Policy<'a> {
    pub facts: Facts<'a>,
    pub bindings: &'a Bindings,
    /// The point is in code that was itself inlined.
    pub in_inlined_code: bool,
    pub in_library: bool,
    pub in_library_formula: bool,
}

impl Policy<'_> {
    /// Whether simplifying the function may change it.
    pub fn has_plumbing(&self, id: FunctionId) -> bool {
        let function = &self.facts.code.functions[&id];
        let is_plumbing = |expr: &Expr| match expr {
            Expr::Call(call) => self.should_inline(call, false) || self.facts.wants_specializing(call),
            Expr::Apply { function, .. } => runs_a_call(function),
            _ => false,
        };
        let mut found = false;
        if function.bounds.iter().chain(&function.outer.bounds).all(is_on_variable) {
            function
                .expr()
                .into_iter()
                .for_each(|body| body.walk(&mut |expr| found = found || is_plumbing(expr)));
        }
        found
    }

    /// `is_run` if the call's result is run on the spot.
    pub fn should_inline(&self, call: &Call, is_run: bool) -> bool {
        let Some(id) = call.callee.function() else { return false };
        if is_run && self.leads_to_loop(id, call) {
            return true;
        }
        let (summary, is_method) = (self.facts.summary(id), matches!(call.callee, Callee::Method(..)));
        if !summary.inlinable {
            return false;
        }
        let signature = self.facts.code.signature(call.callee, self.facts.types);
        if summary.accessor && (is_run || !self.facts.actions.may_run(&signature.result)) && self.in_library {
            return true;
        }
        let is_glue = summary.glue && (summary.from_library || summary.trivial || is_method);
        let is_monadic = self.facts.actions.is_in_unknown_monad(&signature.result);
        let is_step = is_method && is_monadic;
        if is_run {
            let takes_lambda = call.arguments.iter().any(|argument| self.is_lambda(argument));
            return is_glue || is_step || summary.from_library && summary.higher_order && takes_lambda;
        }
        if !is_glue && !is_step {
            return false;
        }
        let result = self.facts.types.substitute(&signature.result, &signature.vars, &call.types);
        if self.facts.actions.can_run(&result) {
            // As a value, an action is worth opening only to join its steps.
            return self.facts.actions.is_known_action(&result) && self.takes_code(call);
        }
        let is_part_of_plumbing = self.in_inlined_code && (summary.trivial || is_monadic);
        is_glue
            && (is_step
                || is_part_of_plumbing
                || self.takes_code(call)
                || self.facts.is_formula(call, self.in_library_formula))
    }

    fn is_lambda(&self, argument: &Expr) -> bool {
        matches!(self.bindings.peek(argument), Expr::Lambda(..))
    }

    /// Whether an argument is a lambda, or an action that is written out.
    fn takes_code(&self, call: &Call) -> bool {
        let is_action = |value: &Expr| {
            value.as_var().is_none() && self.facts.actions.is_action(&self.facts.type_of(value))
        };
        call.arguments
            .iter()
            .any(|argument| self.is_lambda(argument) || is_action(self.bindings.peek(argument)))
    }

    /// Whether the callee only hands a lambda on to a loop.
    fn leads_to_loop(&self, id: FunctionId, call: &Call) -> bool {
        self.facts.summary(id).loop_body.is_some_and(|position| self.is_lambda(&call.arguments[position]))
            && !self.facts.code.functions[&id].callees().contains(&id)
    }
}

fn runs_a_call(function: &Expr) -> bool {
    match function {
        Expr::Unwrap(inner) | Expr::Cast(inner, _) => runs_a_call(inner),
        _ => matches!(function, Expr::Call(_)),
    }
}
