//! Calls. Each is inlined, goes to a twin, or stays.

use std::rc::Rc;

use super::Simplifier;
use super::environment::{Ancestry, Site};
use super::walk::{Frame, Stack};
use crate::code::{Call, Callee, Expr};
use crate::passes::inline::facts::{Target, enclose, size};
use crate::types::BuiltinPrimitive;

/// Far more than a deep stack of monad transformers needs.
const MAX_NESTING: usize = 64;

impl Simplifier<'_, '_> {
    pub(super) fn call(&mut self, mut call: Call, mut stack: Stack) -> Expr {
        let is_newtype = matches!(call.callee, Callee::Constructor(id) if self.types.is_newtype(id.ty));
        if is_newtype && stack.pop_if(|frame| *frame == Frame::Unwrap).is_some() {
            return self.simplify(call.arguments.remove(0), stack);
        }
        let is_run = stack.iter().any(|frame| *frame != Frame::Unwrap);
        if self.fuel > 0
            && self.policy().should_inline(&call, is_run)
            && let Some(target) = self.impls().target(&call).filter(|target| !self.is_inside(target))
        {
            return self.inline(target, call.arguments, stack);
        }
        call.arguments.iter_mut().for_each(|argument| self.simplify_in_place(argument));
        if is_newtype {
            return self.wrap(call);
        }
        if let Some(literal) = self.facts().literal_of(&call) {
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

    fn is_inside(&self, target: &Target) -> bool {
        let outer = std::iter::successors(self.site.ancestry.as_deref(), |each| each.outer.as_deref());
        outer.enumerate().any(|(depth, each)| each.target == *target || depth == MAX_NESTING)
    }

    fn inline(&mut self, target: Target, arguments: Vec<Expr>, stack: Stack) -> Expr {
        let vars = self.code.functions[&target.id].all_type_vars();
        let ancestry = Rc::new(Ancestry { target: target.clone(), outer: self.site.ancestry.clone() });
        let inside = Site { depth: self.site.depth, ancestry: Some(ancestry) };
        let (params, body) =
            self.at(inside.clone(), |this| this.copy_function(target.id, &vars, &target.types));
        self.fuel = self.fuel.saturating_sub(size(&body) + 1);
        let scopes =
            params.into_iter().zip(arguments).map(|(param, argument)| self.bind(param, argument)).collect();
        let body = self.at(inside, |this| this.simplify(body.unshared(), stack));
        self.close(scopes, body)
    }

    /// A call such as `error "..."` fails at any type, so it need not be run.
    fn drop_stack_at_failure(&self, call: &mut Call, stack: &mut Stack) -> bool {
        let Callee::Function(id) = call.callee else { return false };
        if self.code.primitive_behind(id) == Some(BuiltinPrimitive::Error)
            && let [ty] = &mut call.types[..]
            && let Some(result) = self.actions.below(ty, stack.len())
        {
            *ty = result;
            stack.clear();
        }
        stack.is_empty()
    }
}
