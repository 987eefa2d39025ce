//! Which functions rustc must inline. Handles make even a small one look large to LLVM, which then will not.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::code::{Body, Callee, Code, Expr, Function, FunctionId, callees_first, is_recursive};
use crate::types::Types;

/// The most calls that a function on the runtime's types may make.
const SMALL: usize = 2;

/// The most primitives and other calls in a low-level function, with all that is inlined into it.
const SMALL_AT_LOW_LEVEL: usize = 32;

pub fn find(code: &Code, types: &Types) -> BTreeSet<FunctionId> {
    let mut weights = FxHashMap::default();
    for group in callees_first(code, Function::callees).into_iter().filter(|group| !is_recursive(code, group))
    {
        let weight = low_level_weight(&code.functions[&group[0]], types, &weights);
        weights
            .extend(weight.filter(|weight| *weight <= SMALL_AT_LOW_LEVEL).map(|weight| (group[0], weight)));
    }
    let small =
        code.functions.iter().filter(|(id, function)| is_small(**id, function, types)).map(|(id, _)| *id);
    small.chain(weights.into_keys()).collect()
}

fn is_small(id: FunctionId, function: &Function, types: &Types) -> bool {
    let Some(body) = function.expr() else { return false };
    let mut weight = 0;
    body.walk(&mut |expr| {
        weight += match expr {
            Expr::Var(_) | Expr::Literal(_) | Expr::Block(..) | Expr::Unwrap(_) => 0,
            Expr::Call(call) if call.callee.function() != Some(id) => 1,
            _ => SMALL + 1,
        }
    });
    let (signature, is_numeric) = (&function.signature, |ty| types.is_runtime_type(ty));
    weight <= SMALL && is_numeric(&signature.result) && signature.params.iter().any(is_numeric)
}

/// `None` unless it builds no function, and works on unboxed or sized numbers or calls a function that does.
fn low_level_weight(
    function: &Function,
    types: &Types,
    weights: &FxHashMap<FunctionId, usize>,
) -> Option<usize> {
    let signature = &function.signature;
    let mut is_low = signature.params.iter().chain([&signature.result]).any(|ty| types.is_low_level(ty));
    let body = match &function.body {
        Body::Expr(body) => body,
        Body::Primitive(_) => return is_low.then_some(1),
        Body::Undefined | Body::Foreign(_) | Body::Rust { .. } => return None,
    };
    let (mut weight, mut is_plain) = (0, true);
    body.walk(&mut |expr| match expr {
        Expr::Call(call) if matches!(call.callee, Callee::Constructor(id) if types.is_newtype(id.ty)) => {}
        Expr::Call(call) => {
            let inner = call.callee.function().and_then(|id| weights.get(&id));
            (weight, is_low) = (weight + inner.unwrap_or(&1), is_low || inner.is_some());
        }
        Expr::Lambda(..) | Expr::Constant(_) | Expr::Jump(_) => is_plain = false,
        Expr::Apply { .. } | Expr::List(_) | Expr::Fail(..) | Expr::Lazy(_) | Expr::Speculate(..) => {
            weight += SMALL
        }
        _ => {}
    });
    (is_low && is_plain).then_some(weight)
}
