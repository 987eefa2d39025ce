//! Puts the body of a stepper in the place of a call.
//!
//! A stream hides the type of its state, so the stepper is cast, say from `Int -> Step Int a` to `Any -> Step Any a`.
//! That cast moves to the argument, and to the fields of each step.

use hs_to_rust_ir::Type;

use super::plan::may_copy;
use crate::code::{Call, Callee, Code, Expr, FunctionId, Stmt};
use crate::passes::inline::facts::{Facts, Summaries};
use crate::passes::inline::simplify::copy_code;
use crate::types::{Safety, Types};

pub fn without_casts(expr: &Expr) -> &Expr {
    match expr {
        Expr::Cast(inner, _) => without_casts(inner),
        _ => expr,
    }
}

/// The call that is all of a lambda's body, with its function and the body of that.
pub fn forwarded_call<'a>(
    body: &'a Expr,
    code: &'a Code,
    types: &Types,
) -> Option<(&'a Call, FunctionId, &'a Expr)> {
    let Expr::Call(call @ Call { callee: Callee::Function(id), .. }) = body else { return None };
    Some((call, *id, code.functions[id].expr().filter(|_| may_copy(*id, code, types))?))
}

/// What the stepper gives for the arguments, at the type `result`, if they are as many as it takes.
pub fn apply(
    stepper: &Expr,
    arguments: &[Expr],
    result: &Type,
    code: &mut Code,
    types: &Types,
) -> Option<Expr> {
    let Expr::Lambda(params, body) = without_casts(stepper) else { return None };
    if params.len() != arguments.len() {
        return None;
    }
    let (params, mut body) = copy_code(code, types, params, body, &[], &[]);
    let mut bound = Vec::from_iter(params.into_iter().zip(arguments.iter().cloned()));
    if let Some((call, id, inner)) = forwarded_call(&body, code, types) {
        let (call, inner) = (call.clone(), inner.clone());
        let (params, vars) = (code.functions[&id].params.clone(), code.functions[&id].all_type_vars());
        let (params, inner) = copy_code(code, types, &params, &inner, &vars, &call.types);
        bound.extend(params.into_iter().zip(call.arguments));
        body = inner;
    }
    let summaries = Summaries::default();
    let facts = Facts::new(code, types, &summaries);
    body.outcomes_mut(&mut |outcome| outcome.update(|outcome| cast_outcome(outcome, result, facts)));
    let lets =
        bound.into_iter().map(|(var, value)| Stmt::Let(var, cast(value, &code.variable(var).ty, facts)));
    Some(Expr::block(lets.collect(), body))
}

fn cast_outcome(outcome: Expr, to: &Type, facts: Facts) -> Expr {
    let types = facts.types;
    match (outcome, types.head(to)) {
        (Expr::FallThrough, _) => Expr::FallThrough,
        (Expr::Fail(failure, _), _) => Expr::Fail(failure, to.clone()),
        (Expr::Call(Call { callee: Callee::Constructor(id), arguments, .. }), Type::Con(ty, parameters))
            if id.ty == ty && !types.is_newtype(ty) && types.constructor_safety(id) == Safety::Safe =>
        {
            let fields = arguments.into_iter().zip(types.field_types(id, &parameters));
            Expr::construct(id, parameters, fields.map(|(field, ty)| cast(field, &ty, facts)).collect())
        }
        (other, _) => cast(other, to, facts),
    }
}

fn cast(value: Expr, to: &Type, facts: Facts) -> Expr {
    if facts.types.same(&facts.type_of(&value), to) { value } else { Expr::Cast(Box::new(value), to.clone()) }
}
