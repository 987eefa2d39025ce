//! Calls that go to a variant, and the bodies of variants.

use hs_to_rust_ir::{ConstructorId, TypeId};

use super::Simplifier;
use super::walk::{Frame, Stack};
use crate::code::{Call, Callee, Expr, VarId};
use crate::passes::inline::facts::Layer;
use crate::passes::inline::variants::Request;

impl Simplifier<'_, '_> {
    /// Makes a call whose action is run go to the twin that runs it. Takes simplified arguments.
    /// Gives the newtypes that the twin leaves off its result.
    pub(super) fn run_at_once(&mut self, call: &mut Call, stack: &mut Stack) -> Option<Vec<Layer>> {
        let target = self.impls().target(call).filter(|target| self.summaries.of(target.id).copyable)?;
        let (layers, result) = self.actions.layers(&self.facts().result_of(call));
        if layers.len() > stack.len() {
            return None;
        }
        let (id, types) = self.variants.find(self.code, &target, layers.len())?;
        (call.callee, call.types) = (Callee::Function(id), types);
        for index in 0..layers.len() {
            if let Some(Frame::Apply(var)) = stack.pop()
                && !self.actions.is_token(&layers, index, &result)
            {
                call.arguments.push(self.variable(var, Vec::new()));
            }
        }
        let mut shells = self.actions.shells(&result).0;
        shells.truncate(self.variants.shell_count(id));
        Some(shells)
    }

    pub(super) fn specialize_actions(&mut self, body: &mut Expr) {
        body.walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && self.facts().wants_specializing(call)
                && let Some((id, types)) =
                    self.impls().target(call).and_then(|target| self.variants.find(self.code, &target, 0))
            {
                (call.callee, call.types) = (Callee::Function(id), types);
            }
        });
    }

    pub fn variant_body(mut self, request: &Request) -> (Vec<VarId>, Expr) {
        let vars = self.code.functions[&request.of].all_type_vars();
        let (mut params, body) = self.copy_function(request.of, &vars, &request.types);
        let mut body = body.unshared();
        for (index, layer) in request.layers.iter().enumerate() {
            let argument = match layer {
                Layer::Newtype(..) => {
                    body = Expr::Unwrap(Box::new(body));
                    continue;
                }
                _ if request.has_token && index + 1 == request.layers.len() => {
                    Expr::construct(ConstructorId { ty: TypeId::Tuple(0), index: 0 }, Vec::new(), Vec::new())
                }
                Layer::Parameter(ty) => {
                    params.push(self.code.new_variable("", ty.clone()));
                    Expr::Var(params[params.len() - 1])
                }
            };
            body = Expr::Apply { function: Box::new(body), arguments: vec![argument], deferred: false };
        }
        (params, self.simplify_body(body))
    }
}
