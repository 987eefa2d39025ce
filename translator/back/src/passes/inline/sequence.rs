//! Writes an effect that branches, and whose result is not used, as a statement: `when` becomes `if`.

use crate::code::{Call, Callee, Expr, Stmt};
use crate::types::Types;

pub fn branch_as_statements(body: &mut Expr, types: &Types) {
    let used = body.uses();
    let is_candidate = |stmt: &Stmt| {
        matches!(stmt, Stmt::Unpack(id, result, effect @ (Expr::If(..) | Expr::Switch(_)))
            if types.builtins.is_outcome(*id) && !used.contains(&result[0]) && !effect.holds_attempt())
    };
    body.walk_mut(&mut |expr| {
        while let Expr::Block(stmts, rest) = expr
            && let Some(index) = stmts.iter().rposition(is_candidate)
        {
            let later = stmts.split_off(index + 1);
            let Some(Stmt::Unpack(id, result, mut effect)) = stmts.pop() else {
                unreachable!("it was found")
            };
            effect.outcomes_mut(&mut |outcome| {
                outcome.update(|outcome| match outcome {
                    Expr::Call(Call { callee: Callee::Constructor(_), .. }) => Expr::FallThrough,
                    step => Expr::block(vec![Stmt::Unpack(id, result.clone(), step)], Expr::FallThrough),
                })
            });
            rest.update(|rest| Expr::Attempt(Box::new(effect), Box::new(Expr::block(later, rest))));
            if stmts.is_empty() {
                *expr = rest.take();
            }
        }
    });
}
