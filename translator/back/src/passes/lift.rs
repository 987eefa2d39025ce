//! Gives each local function, as parameters, the variables and types that it takes from around it.
//!
//! It then is a plain Rust `fn`: recursion needs no closure that holds itself, and so no cycle of counts.

use crate::code::{Callee, Captures, Code, Expr, drop_unused};
use crate::types::{var_types, vars_of};

pub fn lift_local_functions(code: &mut Code) {
    drop_unused(code);
    let Captures { variables: captures, type_vars } = Captures::find(code);
    for function in code.functions.values_mut() {
        let Some(body) = function.expr_mut() else { continue };
        body.walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr
                && let Callee::Function(callee) = call.callee
                && let Some(captured) = captures.get(&callee)
            {
                call.arguments.splice(0..0, captured.iter().copied().map(Expr::Var));
                call.types.splice(0..0, var_types(&Vec::from_iter(type_vars[&callee].iter().cloned())));
            }
        });
    }
    for (id, function) in code.functions.iter_mut().filter(|(_, function)| function.is_local()) {
        let bounds = std::mem::take(&mut function.outer).bounds.into_iter();
        function
            .bounds
            .splice(0..0, bounds.filter(|bound| !vars_of(&bound.types).is_disjoint(&type_vars[id])));
        function.signature.vars.splice(0..0, type_vars[id].iter().cloned());
        function
            .signature
            .params
            .splice(0..0, captures[id].iter().map(|var| code.variables[var.0].ty.clone()));
        function.params.splice(0..0, captures[id].iter().copied());
    }
}
