//! Makes the copies for one call. Each takes what the stepper captures first, and has the caller's type variables.

use std::collections::BTreeMap;

use hs_to_rust_ir::{Constraint, Type, TypeVar};

use super::open::apply;
use super::plan::{Parameter, Plan};
use crate::code::{
    Body, Call, Callee, Code, Expr, Function, FunctionId, Outer, Role, Stmt, VarId, Vars, keep_outer,
    mentioned_types,
};
use crate::passes::inline::simplify::copy_code;
use crate::types::{ANY, Signature, Types, var_types, vars_of};

struct Copies<'a> {
    code: &'a mut Code,
    types: &'a Types<'a>,
    plan: &'a Plan,
    stepper: Expr,
    captures: Vec<VarId>,
    vars: Vec<TypeVar>,
    bounds: Vec<Constraint>,
    /// Each with the type arguments that it is for.
    made: BTreeMap<Parameter, (FunctionId, Vec<Type>)>,
}

/// Makes the call go to a copy, and gives all the copies.
pub fn redirect(
    call: &mut Call,
    plan: &Plan,
    caller: FunctionId,
    code: &mut Code,
    types: &Types,
) -> Vec<FunctionId> {
    let position = plan.entry.position;
    let Expr::Call(Call { arguments: mut fields, .. }) = call.arguments.remove(position) else {
        unreachable!("the plan found a constructor")
    };
    let stepper = fields.remove(plan.field);
    let mut captures = stepper.uses();
    stepper.walk(&mut |expr| expr.binders().iter().for_each(|var| _ = captures.remove(var)));
    let Outer { vars, bounds } = generics(caller, &call.types, &stepper, &captures, code);
    let captures = Vec::from_iter(captures);
    let mut copies = Copies { code, types, plan, stepper, captures, vars, bounds, made: BTreeMap::new() };
    let entry = copies.entry(&call.types);
    call.arguments.splice(position..position, fields);
    copies.call(entry, &copies.captures, call);
    copies.made.values().map(|(id, _)| *id).chain([entry]).collect()
}

/// Those of the caller's type variables and bounds that the copies need.
fn generics(caller: FunctionId, arguments: &[Type], stepper: &Expr, captures: &Vars, code: &Code) -> Outer {
    let caller = &code.functions[&caller];
    let around =
        Outer { vars: caller.all_type_vars(), bounds: [&caller.outer.bounds[..], &caller.bounds].concat() };
    let signature = Signature { vars: Vec::new(), params: Vec::new(), result: ANY };
    let declared = Function::declared(caller.role.clone(), signature, Vec::new(), Outer::default());
    let mut vars =
        mentioned_types(code, &Function { body: Body::Expr(stepper.clone()), ..declared }, captures);
    vars.extend(vars_of(arguments));
    keep_outer(&around, &mut vars);
    let bounds =
        around.bounds.into_iter().filter(|bound| !vars_of(&bound.types).is_disjoint(&vars)).collect();
    Outer { vars: vars.into_iter().collect(), bounds }
}

impl Copies<'_> {
    fn call(&self, copy: FunctionId, captures: &[VarId], call: &mut Call) {
        (call.callee, call.types) = (Callee::Function(copy), var_types(&self.vars));
        call.arguments.splice(0..0, captures.iter().copied().map(Expr::Var));
    }

    /// The fields become parameters. The strict ones are evaluated where the constructor would have been.
    fn entry(&mut self, types: &[Type]) -> FunctionId {
        let Parameter { function, position } = self.plan.entry;
        let (mut params, mut body) = self.instantiate(function, types);
        let (whole, mut fields) = (Some(params.remove(position)), Vec::new());
        body.walk_mut(&mut |expr| {
            let Expr::Block(stmts, _) = expr else { return };
            for stmt in std::mem::take(stmts) {
                match stmt {
                    Stmt::Unpack(id, vars, value) if value.as_var() == whole => {
                        let strict = vars.iter().zip(self.types.strict_fields(id)).filter(|(_, it)| *it);
                        stmts.extend(strict.map(|(var, _)| Stmt::Force(Expr::Var(*var))));
                        fields = vars;
                    }
                    other => stmts.push(other),
                }
            }
        });
        let stepper = fields.remove(self.plan.field);
        params.splice(position..position, fields);
        let copy = self.code.new_function_id();
        self.define(copy, function, types, params, body, stepper);
        copy
    }

    /// There is one copy of each, so a call at other types than the first keeps the original.
    fn consumer(&mut self, param: Parameter, types: &[Type]) -> Option<FunctionId> {
        if !self.plan.consumers.contains(&param) {
            return None;
        }
        if let Some((copy, own_types)) = self.made.get(&param) {
            return self.types.all_same(types, own_types).then_some(*copy);
        }
        let copy = self.code.new_function_id();
        self.made.insert(param, (copy, types.to_vec()));
        let (mut params, body) = self.instantiate(param.function, types);
        let stepper = params.remove(param.position);
        self.define(copy, param.function, types, params, body, stepper);
        Some(copy)
    }

    fn instantiate(&mut self, id: FunctionId, types: &[Type]) -> (Vec<VarId>, Expr) {
        let function = &self.code.functions[&id];
        let (params, vars) = (function.params.clone(), function.all_type_vars());
        let body = function.expr().expect("the plan found that it may be copied").clone();
        copy_code(self.code, self.types, &params, &body, &vars, types)
    }

    fn define(
        &mut self,
        copy: FunctionId,
        of: FunctionId,
        types: &[Type],
        params: Vec<VarId>,
        mut body: Expr,
        stepper: VarId,
    ) {
        let params = [self.replace(stepper, &mut body), params].concat();
        let original = &self.code.functions[&of];
        let role = match &original.role {
            local @ Role::Local { .. } => local.clone(),
            _ => Role::Helper { of: self.code.outermost(of), local: None },
        };
        let signature = Signature {
            vars: self.vars.clone(),
            params: params.iter().map(|param| self.code.variable(*param).ty.clone()).collect(),
            result: self.types.substitute(&original.signature.result, &original.all_type_vars(), types),
        };
        let declared = Function::declared(role, signature, self.bounds.clone(), Outer::default());
        self.code.functions.insert(copy, Function { params, body: Body::Expr(body), ..declared });
    }

    /// Puts the stepper in the place of a variable. Gives the variables that it captures there.
    fn replace(&mut self, var: VarId, body: &mut Expr) -> Vec<VarId> {
        let (captures, stepper) = copy_code(self.code, self.types, &self.captures, &self.stepper, &[], &[]);
        let is_stepper = |expr: &Expr| expr.as_var() == Some(var);
        body.walk_mut(&mut |expr| match expr {
            Expr::Call(call) => {
                if let Callee::Function(function) = call.callee
                    && let Some(position) = call.arguments.iter().position(is_stepper)
                    && let Some(copy) = self.consumer(Parameter { function, position }, &call.types)
                {
                    call.arguments.remove(position);
                    self.call(copy, &captures, call);
                }
            }
            Expr::Switch(switch) => {
                if let Expr::Apply { function, arguments, .. } = &switch.scrutinee
                    && is_stepper(function)
                    && let result = self.types.peel(&self.code.variable(var).ty, arguments.len()).1
                    && let Some(step) = apply(&stepper, arguments, &result, self.code, self.types)
                {
                    switch.scrutinee = step;
                }
            }
            Expr::Block(stmts, rest) => {
                stmts.retain(|stmt| !matches!(stmt, Stmt::Force(value) if is_stepper(value)));
                *expr = Expr::block(std::mem::take(stmts), rest.take());
            }
            _ => {}
        });
        body.walk_mut(&mut |expr| {
            if is_stepper(expr) {
                *expr = copy_code(self.code, self.types, &[], &stepper, &[], &[]).1;
            }
        });
        captures
    }
}
