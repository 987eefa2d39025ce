//! Loops of libraries, such as `forM_`. Given a lambda, one becomes a local function with the lambda's body
//! inside it, so that no round builds an action.

use super::Inliner;
use super::instance::Target;
use super::summary::Summary;
use crate::code::{
    Body, Call, Callee, Expr, Function, FunctionId, Outer, Role, Signature, VarId, Variant, Vars,
};
use crate::passes::lift::{keep_outer, mentioned_types, vars_of};
use crate::types::var_types;

impl Inliner<'_> {
    /// The position of a parameter that the function uses in one place, and otherwise only hands to itself.
    /// That place calls it, or gives it to another loop.
    pub(super) fn loop_body_parameter(&self, id: FunctionId) -> Option<usize> {
        let function = &self.code.functions[&id];
        let own_types = var_types(&self.all_type_vars(id));
        let is_body = |(index, param): &(usize, &VarId)| {
            let (mut uses, mut handed_on, mut calls, mut is_regular) = (0, 0, 0, true);
            let is_param = |expr: Option<&Expr>| expr.and_then(Expr::as_var) == Some(**param);
            function.expr().into_iter().for_each(|body| {
                body.walk(&mut |expr| match expr {
                    Expr::Var(var) => uses += usize::from(var == *param),
                    Expr::Apply { function, .. } => calls += usize::from(is_param(Some(function))),
                    Expr::Call(call) if call.callee.function() == Some(id) => {
                        handed_on += 1;
                        is_regular &= is_param(call.arguments.get(*index))
                            && matches!(call.callee, Callee::Function(_))
                            && self.types.all_same(&call.types, &own_types);
                    }
                    Expr::Call(call) => {
                        let position =
                            call.callee.function().and_then(|callee| self.summary(callee).loop_body);
                        calls += usize::from(
                            position.is_some_and(|position| is_param(call.arguments.get(position))),
                        );
                    }
                    _ => {}
                })
            });
            is_regular && calls == 1 && uses == handed_on + 1
        };
        function.params.iter().enumerate().find(is_body).map(|(index, _)| index)
    }

    /// Makes a call of a recursive loop, with simplified arguments, go to a copy that holds its lambda.
    pub(super) fn open_loop(&mut self, call: &mut Call) {
        let Some(Target { id, types }) = self.target(call) else { return };
        let position =
            self.summary(id).loop_body.filter(|_| self.code.functions[&id].callees().contains(&id));
        let Some(position) =
            position.filter(|position| matches!(call.arguments[*position], Expr::Lambda(..)))
        else {
            return;
        };
        let result = self.type_of(&Expr::Call(Call { arguments: Vec::new(), ..call.clone() }));
        let lambda = call.arguments.remove(position);
        let mut captures = lambda.uses();
        lambda.walk(&mut |expr| expr.binders().iter().for_each(|var| _ = captures.remove(var)));
        let (copy, vars) = (self.new_function_id(), self.all_type_vars(id));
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
        self.summaries.insert(copy, Summary { copyable: true, ..Summary::default() });
    }

    /// It takes the type variables that it needs from the function being simplified.
    fn local_function(&self, params: Vec<VarId>, body: Expr, result: hs_to_rust_ir::Type) -> Function {
        let (parent, types) = (
            &self.code.functions[&self.current],
            params.iter().map(|var| self.code.variable(*var).ty.clone()),
        );
        let around = Outer {
            vars: self.all_type_vars(self.current),
            bounds: [&parent.outer.bounds[..], &parent.bounds].concat(),
        };
        let mut function = Function {
            role: Role::Local { parent: self.current, name: "each".into(), doc: None },
            variant: Variant::default(),
            signature: Signature { vars: Vec::new(), params: types.collect(), result },
            bounds: Vec::new(),
            outer: Outer::default(),
            params,
            strict: Vars::new(),
            body: Body::Expr(body),
        };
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
