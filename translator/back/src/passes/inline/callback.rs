//! Copies a function for the named function that it is given to call on each byte, so that its loop calls no closure.
//!
//! ```text
//! count test p n = if test (peek p) then count test (p + 1) (n + 1) else n
//! digits p = count isDigit p 0
//! ```
//!
//! The call in `digits` goes to a copy without the parameter. The copy's own call passes `isDigit` too, and so
//! goes to the same copy: `count_2 p n = if isDigit (peek p) then count_2 (p + 1) (n + 1) else n`.

use std::collections::BTreeMap;

use hs_to_rust_ir::Type;

use super::simplify::copy_code;
use crate::code::{Body, Call, Callee, Code, Expr, Function, FunctionId, Outer, Role, Stmt};
use crate::types::Types;

/// Of one definition and its local functions. A loop may wrap its callback anew in each round.
const MAX_COPIES: usize = 32;

/// A function, the position of its parameter, and the callback.
type Key = (FunctionId, usize, FunctionId);

pub fn specialize_callbacks(code: &mut Code, types: &Types) {
    let takes_callback = |each: &Function| each.signature.params.iter().any(|ty| is_callback(ty, types));
    if !code.functions.values().any(takes_callback) {
        return;
    }
    let mut waiting = Vec::from_iter(code.functions.keys().copied());
    let mut copies = BTreeMap::new();
    while let Some(id) = waiting.pop() {
        let Some(mut body) = code.functions[&id].expr().cloned() else { continue };
        body.walk_mut(&mut |expr| {
            while let Expr::Call(call) = expr
                && let Some(key) = key_of(call, code, types)
                && let Some(copy) = copies.get(&key).copied().or_else(|| {
                    let source = code.outermost(key.0);
                    let made = copies.keys().filter(|other: &&Key| code.outermost(other.0) == source).count();
                    let copy = (made < MAX_COPIES).then(|| specialize(key, code, types))??;
                    waiting.push(copy);
                    Some(*copies.entry(key).or_insert(copy))
                })
            {
                call.callee = Callee::Function(copy);
                call.arguments.remove(key.1);
            }
        });
        code.functions.entry(id).and_modify(|function| function.body = Body::Expr(body));
    }
}

fn is_callback(ty: &Type, types: &Types) -> bool {
    types.peel(ty, usize::MAX).0.iter().any(|param| types.is_low_level(param))
}

/// The function for which a lambda only stands.
fn named(expr: &Expr) -> Option<FunctionId> {
    let Expr::Lambda(params, body) = expr else { return None };
    let Expr::Call(Call { callee: Callee::Function(id), types, arguments }) = &**body else { return None };
    (types.is_empty() && arguments.iter().map(Expr::as_var).eq(params.iter().copied().map(Some)))
        .then_some(*id)
}

fn key_of(call: &Call, code: &Code, types: &Types) -> Option<Key> {
    let Callee::Function(id) = call.callee else { return None };
    let function = &code.functions[&id];
    let mut params = function.signature.params.iter().zip(&call.arguments).enumerate();
    let key = params.find_map(|(index, (ty, argument))| {
        Some((id, index, named(argument).filter(|_| is_callback(ty, types))?))
    })?;
    let mut is_copyable = function.all_type_vars().is_empty();
    function.expr()?.walk(&mut |expr| is_copyable &= !matches!(expr, Expr::Constant(_)));
    is_copyable.then_some(key)
}

fn specialize((id, position, callback): Key, code: &mut Code, types: &Types) -> Option<FunctionId> {
    let (params, body) = (code.functions[&id].params.clone(), code.functions[&id].expr()?.clone());
    let (mut params, mut body) = copy_code(code, types, &params, &body, &[], &[]);
    let (param, taken) = (params.remove(position), code.functions[&callback].signature.params.clone());
    let call =
        |arguments| Expr::Call(Call { callee: Callee::Function(callback), types: Vec::new(), arguments });
    body.walk_mut(&mut |expr| match expr {
        Expr::Var(var) if *var == param => {
            let vars = Vec::from_iter(taken.iter().map(|ty| code.new_variable("", ty.clone())));
            *expr = Expr::Lambda(vars.clone(), Box::new(call(vars.into_iter().map(Expr::Var).collect())));
        }
        Expr::Apply { function, arguments, .. }
            if named(function) == Some(callback) && arguments.len() == taken.len() =>
        {
            *expr = call(std::mem::take(arguments));
        }
        Expr::Block(stmts, rest) => {
            stmts.retain(|stmt| !matches!(stmt, Stmt::Force(Expr::Lambda(..))));
            *expr = Expr::block(std::mem::take(stmts), rest.take());
        }
        _ => {}
    });
    let original = &code.functions[&id];
    let role = match &original.role {
        local @ Role::Local { .. } => local.clone(),
        _ => Role::Helper { of: code.outermost(id), local: None },
    };
    let mut signature = original.signature.clone();
    signature.params.remove(position);
    let copy = code.add_function(Function::declared(role, signature, Vec::new(), Outer::default()));
    code.define(copy, params, Body::Expr(body));
    Some(copy)
}
