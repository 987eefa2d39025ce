//! Last touches, most on code that runs actions. They change how it reads, and not what it does.

use hs_to_rust_ir::{ConstructorId, TypeId};

use crate::code::{Call, Callee, Code, Expr, Literal, Stmt, Test};
use crate::types::Types;

pub fn polish(code: &mut Code, types: &Types) {
    for function in code.functions.values_mut() {
        let is_twin = function.variant.runs;
        let Some(body) = function.expr_mut() else { continue };
        body.walk_mut(&mut |expr| {
            join_conditions(expr);
            if let Expr::Block(stmts, rest) = expr {
                use_results_in_place(stmts, rest, types);
                skip_built_tuples(stmts);
                if stmts.is_empty() {
                    *expr = rest.take();
                }
            }
        });
        if is_twin {
            return_early(body);
        }
    }
}

/// `a && (b && c)` becomes `(a && b) && c`, which is one `if` where `c` must stay a tail call. Likewise for `||`.
fn join_conditions(expr: &mut Expr) {
    /// The operands, if it is a `||` or, with `decided` false, a `&&`.
    fn operands(expr: &mut Expr, decided: bool) -> Option<(&mut Expr, &mut Expr)> {
        let Expr::If(tests, then, otherwise) = expr else { return None };
        let (result, right) = if decided { (then, otherwise) } else { (otherwise, then) };
        let [Test::Bool(left)] = &mut tests[..] else { return None };
        matches!(**result, Expr::Literal(Literal::Bool(value)) if value == decided).then_some((left, right))
    }
    for decided in [false, true] {
        if let Some((first, rest)) = operands(expr, decided)
            && let Some((second, third)) = operands(rest, decided)
        {
            let last = std::mem::replace(third, std::mem::replace(second, first.take()));
            *first = std::mem::replace(rest, last);
        }
    }
}

/// A lazy pattern gathers its variables in a tuple. Once it is known to be needed, they can do without.
fn skip_built_tuples(stmts: &mut Vec<Stmt>) {
    for index in (0..stmts.len()).rev() {
        let Stmt::Unpack(ConstructorId { ty: TypeId::Tuple(_), .. }, vars, Expr::Block(inner, tuple)) =
            &mut stmts[index]
        else {
            continue;
        };
        let Expr::Call(Call { callee: Callee::Constructor(_), arguments, .. }) = &mut **tuple else {
            continue;
        };
        if arguments.iter().all(|field| field.as_var().is_some()) {
            let lets = vars.iter().zip(std::mem::take(arguments)).map(|(var, field)| Stmt::Let(*var, field));
            let flat = Vec::from_iter(std::mem::take(inner).into_iter().chain(lets));
            stmts.splice(index..=index, flat);
        }
    }
}

/// A result that is only taken apart at once needs no name.
fn use_results_in_place(stmts: &mut Vec<Stmt>, rest: &mut Expr, types: &Types) {
    for index in (0..stmts.len()).rev() {
        let Stmt::Unpack(id, result, _) = &stmts[index] else { continue };
        if !types.builtins.is_outcome(*id) {
            continue;
        }
        let (result, mut uses) = (result[0], 0);
        let is_next = match (stmts.get(index + 1), &*rest) {
            (Some(Stmt::Unpack(_, _, subject)), _) => subject.as_var() == Some(result),
            (None, Expr::Switch(switch)) => switch.scrutinee.as_var() == Some(result),
            _ => false,
        };
        if !is_next {
            continue;
        }
        let mut count =
            |expr: &Expr| expr.walk(&mut |part| uses += usize::from(part.as_var() == Some(result)));
        stmts[index + 1..].iter().for_each(|stmt| stmt.children(&mut count));
        count(rest);
        if uses == 1
            && let Stmt::Unpack(_, _, effect) = stmts.remove(index)
        {
            match (stmts.get_mut(index), &mut *rest) {
                (Some(Stmt::Unpack(_, _, subject)), _) => *subject = Expr::Perform(Box::new(effect)),
                (_, Expr::Switch(switch)) => switch.scrutinee = Expr::Perform(Box::new(effect)),
                _ => unreachable!("the result's one use comes next"),
            }
        }
    }
}

/// `if c { a } else { many steps }` becomes `if c { return a; } many steps`.
fn return_early(expr: &mut Expr) {
    match expr {
        Expr::Block(_, rest) | Expr::Attempt(_, rest) => return_early(rest),
        Expr::Switch(switch) => switch
            .cases
            .iter_mut()
            .map(|case| &mut case.body)
            .chain(&mut switch.default)
            .for_each(return_early),
        Expr::If(_, then, otherwise) => {
            return_early(then);
            return_early(otherwise);
            if matches!(**then, Expr::Call(_)) && begins_with_step(otherwise) {
                let rest = std::mem::replace(otherwise, Box::new(Expr::FallThrough));
                expr.update(|exit| Expr::Attempt(Box::new(exit), rest));
            }
        }
        _ => {}
    }
}

fn begins_with_step(expr: &Expr) -> bool {
    matches!(expr, Expr::Block(..))
        || matches!(expr, Expr::Switch(switch) if switch.scrutinee.as_var().is_none())
}
