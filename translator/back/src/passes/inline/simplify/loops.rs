//! Loops of libraries, such as `forM_`. Given a lambda, one becomes a local function with the lambda's body
//! inside it, so that no round builds an action.

use hs_to_rust_ir::Type;

use super::Simplifier;
use crate::code::{
    Body, Call, Callee, Expr, Function, FunctionId, Outer, Role, VarId, Vars, keep_outer, mentioned_types,
};
use crate::passes::inline::facts::{Summary, Target};
use crate::types::{Signature, var_types, vars_of};

impl Simplifier<'_, '_> {
    /// Makes a call of a recursive loop, with simplified arguments, go to a copy that holds its lambda.
    pub(super) fn open_loop(&mut self, call: &mut Call) {
        let Some(Target { id, types }) = self.impls().target(call) else { return };
        let position =
            self.summaries.of(id).loop_body.filter(|_| self.code.functions[&id].callees().contains(&id));
        let Some(position) =
            position.filter(|position| matches!(call.arguments[*position], Expr::Lambda(..)))
        else {
            return;
        };
        let result = self.facts().result_of(call);
        let lambda = call.arguments.remove(position);
        let mut captures = lambda.uses();
        lambda.walk(&mut |expr| expr.binders().iter().for_each(|var| _ = captures.remove(var)));
        let (copy, vars) = (self.code.new_function_id(), self.code.functions[&id].all_type_vars());
        let (mut params, mut body) = self.copy_function(id, &vars, &types);
        let (param, mut lambda) = (params.remove(position), Some(lambda));
        let redirect = |call: &mut Call, types| {
            (call.callee, call.types) = (Callee::Function(copy), types);
            call.arguments.splice(0..0, captures.iter().copied().map(Expr::Var));
        };
        visit_calls(&mut body, id, &mut |call| {
            call.arguments.remove(position);
            redirect(call, Vec::new());
        });
        body.walk_mut(&mut |expr| {
            if let Some(lambda) = lambda.take_if(|_| expr.as_var() == Some(param)) {
                *expr = lambda;
            }
        });
        let mut function =
            self.local_function(captures.iter().copied().chain(params).collect(), body, result);
        let own_types = var_types(&function.signature.vars);
        function
            .expr_mut()
            .into_iter()
            .for_each(|body| visit_calls(body, copy, &mut |call| call.types = own_types.clone()));
        redirect(call, own_types);
        self.code.functions.insert(copy, function);
        self.summaries.set(copy, Summary { copyable: true, ..Summary::default() });
    }

    /// It takes the type variables that it needs from the function being simplified.
    fn local_function(&self, params: Vec<VarId>, body: Expr, result: Type) -> Function {
        let (parent, types) = (
            &self.code.functions[&self.current],
            params.iter().map(|var| self.code.variable(*var).ty.clone()),
        );
        let around = Outer {
            vars: self.code.functions[&self.current].all_type_vars(),
            bounds: [&parent.outer.bounds[..], &parent.bounds].concat(),
        };
        let role = Role::Local { parent: self.current, name: "each".into(), doc: None };
        let signature = Signature { vars: Vec::new(), params: types.collect(), result };
        let mut function = Function::declared(role, signature, Vec::new(), Outer::default());
        (function.params, function.body) = (params, Body::Expr(body));
        let mut vars = mentioned_types(self.code, &function, &Vars::new());
        keep_outer(&around, &mut vars);
        function.bounds =
            around.bounds.into_iter().filter(|bound| !vars_of(&bound.types).is_disjoint(&vars)).collect();
        function.signature.vars = vars.into_iter().collect();
        function
    }
}

fn visit_calls(body: &mut Expr, callee: FunctionId, visit: &mut dyn FnMut(&mut Call)) {
    body.walk_mut(&mut |expr| {
        if let Expr::Call(call) = expr
            && call.callee.function() == Some(callee)
        {
            visit(call);
        }
    });
}
