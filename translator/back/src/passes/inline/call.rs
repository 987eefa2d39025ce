//! Calls: which are inlined, which go to a twin, and which stay.

use std::rc::Rc;

use hs_to_rust_ir::{Type, TypeVar};

use super::action::enclose;
use super::instance::{Target, is_on_variable};
use super::simplify::{Frame, Stack};
use super::{Inliner, Site};
use crate::code::{Call, Callee, Expr, FunctionId};

/// Far more than a deep stack of monad transformers needs.
const MAX_NESTING: usize = 64;

pub struct Ancestry {
    target: Target,
    outer: Option<Rc<Ancestry>>,
}

impl Inliner<'_> {
    /// Whether simplifying the function may change it.
    pub(super) fn has_plumbing(&self, id: FunctionId) -> bool {
        let function = &self.code.functions[&id];
        let mut found = false;
        if let Some(body) = function.expr()
            && function.bounds.iter().chain(&function.outer.bounds).all(is_on_variable)
        {
            body.walk(&mut |expr| {
                found = found
                    || match expr {
                        Expr::Call(call) => {
                            self.is_plumbing(call, false)
                                || self.is_formula(call)
                                || self.wants_specializing(call)
                        }
                        Expr::Apply { function, .. } => runs_a_call(function),
                        _ => false,
                    }
            });
        }
        found
    }

    pub(super) fn call(&mut self, mut call: Call, mut stack: Stack) -> Expr {
        let is_newtype = matches!(call.callee, Callee::Constructor(id) if self.types.is_newtype(id.ty));
        if is_newtype && stack.pop_if(|frame| *frame == Frame::Unwrap).is_some() {
            return self.simplify(call.arguments.remove(0), stack);
        }
        let is_run = stack.iter().any(|frame| *frame != Frame::Unwrap);
        if (self.is_plumbing(&call, is_run) || self.is_formula(&call) || is_run && self.leads_to_loop(&call))
            && let Some(target) = self.target(&call).filter(|target| !self.is_inside(target))
        {
            return self.inline(target, call.arguments, stack);
        }
        call.arguments.iter_mut().for_each(|argument| self.simplify_in_place(argument));
        if is_newtype {
            return self.wrap(call);
        }
        if let Some(literal) = self.literal_of(&call) {
            return Expr::Literal(literal);
        }
        let mut shells = Vec::new();
        if is_run && !self.drop_stack_at_failure(&mut call, &mut stack) {
            self.open_loop(&mut call);
            shells = self.run_at_once(&mut call, &mut stack).unwrap_or_default();
        }
        while !shells.is_empty() && stack.pop_if(|frame| *frame == Frame::Unwrap).is_some() {
            shells.remove(0);
        }
        self.rebuild(enclose(&shells, Expr::Call(call), Vec::new()), stack)
    }

    /// Whether the call only passes values between its arguments.
    fn is_plumbing(&self, call: &Call, is_run: bool) -> bool {
        let Some(id) = call.callee.function().filter(|id| self.summary(*id).inlinable) else { return false };
        let (summary, signature) = (self.summary(id), self.code.signature(call.callee, self.types));
        let is_method = matches!(call.callee, Callee::Method(..));
        let is_glue = summary.glue && (summary.from_library || summary.trivial || is_method);
        let takes_lambda =
            || call.arguments.iter().any(|argument| matches!(self.peek(argument), Expr::Lambda(..)));
        if is_run && summary.from_library && summary.higher_order && takes_lambda() {
            return true;
        }
        if !is_glue && !is_method {
            return false;
        }
        let is_monadic = is_method && self.is_in_unknown_monad(&signature.result);
        if is_run {
            return is_glue || is_monadic;
        }
        let shows_code = |argument: &Expr| {
            let value = self.peek(argument);
            matches!(value, Expr::Lambda(..))
                || value.as_var().is_none() && self.is_action(&self.type_of(value))
        };
        let result = self.types.substitute(&signature.result, &signature.vars, &call.types);
        if self.can_run(&result) {
            // As a value, an action is worth opening only to join its steps.
            let has_steps = self.is_known_action(&result) && call.arguments.iter().any(shows_code);
            return has_steps && (is_glue || is_monadic);
        }
        let is_inlined_code =
            self.site.ancestry.is_some() && (summary.trivial || is_higher_kinded(&signature.result));
        is_glue && (is_monadic || is_inlined_code || call.arguments.iter().any(shows_code))
    }

    /// Whether the callee only hands a lambda on to a loop.
    fn leads_to_loop(&self, call: &Call) -> bool {
        let Some(id) = call.callee.function() else { return false };
        self.summary(id)
            .loop_body
            .is_some_and(|position| matches!(self.peek(&call.arguments[position]), Expr::Lambda(..)))
            && !self.code.functions[&id].callees().contains(&id)
    }

    fn is_inside(&self, target: &Target) -> bool {
        let outer = std::iter::successors(self.site.ancestry.as_deref(), |each| each.outer.as_deref());
        outer.enumerate().any(|(depth, each)| each.target == *target || depth == MAX_NESTING)
    }

    fn inline(&mut self, target: Target, arguments: Vec<Expr>, stack: Stack) -> Expr {
        let vars = self.all_type_vars(target.id);
        let ancestry = Rc::new(Ancestry { target: target.clone(), outer: self.site.ancestry.clone() });
        let inside = Site { depth: self.site.depth, ancestry: Some(ancestry) };
        let (params, body) =
            self.at(inside.clone(), |this| this.copy_function(target.id, &vars, &target.types));
        let scopes =
            params.into_iter().zip(arguments).map(|(param, argument)| self.bind(param, argument)).collect();
        let body = self.at(inside, |this| this.simplify(body.unshared(), stack));
        self.close(scopes, body)
    }

    /// Those of its trait or impl, and then its own.
    pub(super) fn all_type_vars(&self, id: FunctionId) -> Vec<TypeVar> {
        let function = &self.code.functions[&id];
        [&function.outer.vars[..], &function.signature.vars].concat()
    }

    /// A call such as `error "..."` fails at any type, so it need not be run.
    fn drop_stack_at_failure(&self, call: &mut Call, stack: &mut Stack) -> bool {
        let Callee::Function(id) = call.callee else { return false };
        if self.code.primitive_behind(id) == Some("exception::error")
            && let [ty] = &mut call.types[..]
            && let Some(result) = self.below(ty, stack.len())
        {
            *ty = result;
            stack.clear();
        }
        stack.is_empty()
    }
}

fn is_higher_kinded(ty: &Type) -> bool {
    matches!(ty, Type::Var(_, arguments) if !arguments.is_empty())
}

fn runs_a_call(function: &Expr) -> bool {
    match function {
        Expr::Unwrap(inner) | Expr::Cast(inner, _) => runs_a_call(inner),
        _ => matches!(function, Expr::Call(_)),
    }
}
