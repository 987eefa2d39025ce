//! `isJoinPointsValid`.

use ghc_model::ghc::core::{BindKind, CoreBind, CoreExpr, CoreProgram, ExprKind};
use ghc_model::ghc::types::var::Var;

use super::{Verdict, Violation, inside, require};
use crate::convert::pairs;
use crate::variable::{is_local, join_arity, name, unique};

const RULE: &str = "isJoinPointsValid";

/// Whether the body of `runRW# (\s -> body)` is a tail position.
#[derive(Clone, Copy, PartialEq)]
pub enum RunRw {
    /// As in the paper, and in the theorem.
    Ordinary,
    /// As in the Core that GHC 9.0.2 makes.
    Transparent,
}

pub fn join_points_valid(expr: &CoreExpr, run_rw: RunRw) -> Verdict {
    Position { run_rw, jumps: Vec::new() }.check(expr, 0)
}

pub fn join_points_valid_program(program: &CoreProgram, run_rw: RunRw) -> Verdict {
    program.iter().flat_map(|bind| pairs(&bind)).try_for_each(|(binder, value)| {
        require(join_arity(&binder).is_none(), RULE, &binder, "is a join point at the top level")?;
        inside(join_points_valid(&value, run_rw), "the definition of", Some(&binder))
    })
}

#[derive(Clone)]
struct Position {
    run_rw: RunRw,
    /// The uniques of the join points that can be called from here.
    jumps: Vec<i64>,
}

impl Position {
    /// `arguments` is the number that the expression is applied to.
    fn check(&self, expr: &CoreExpr, arguments: i64) -> Verdict {
        let not_in_tail = |expr| join_points_valid(expr, self.run_rw);
        match expr.kind() {
            ExprKind::Var(var) => join_arity(var).map_or(Ok(()), |arity| {
                require(is_local(var), RULE, var, "is a global join point")?;
                require(arity <= arguments, RULE, var, "has fewer arguments than its join arity")?;
                require(
                    self.jumps.contains(&unique(var)),
                    RULE,
                    var,
                    "is not a tail call of a join point in scope",
                )
            }),
            ExprKind::Lit(_) | ExprKind::Type(_) | ExprKind::Coercion(_) => Ok(()),
            ExprKind::App(function, argument) => match (function.kind(), argument.kind()) {
                (ExprKind::Var(var), ExprKind::Lam(..))
                    if self.run_rw == RunRw::Transparent && name(var).0 == "runRW#" =>
                {
                    self.after_lambdas(var, argument, 1)
                }
                _ => self
                    .check(function, arguments + 1)
                    .and_then(|()| inside(not_in_tail(argument), "an argument", None)),
            },
            ExprKind::Lam(binder, body) => {
                self.without(binder)?;
                inside(not_in_tail(body), "the lambda that binds", Some(binder))
            }
            ExprKind::Let(bind, body) => self.binding(bind, body),
            ExprKind::Case(scrutinee, binder, _, alternatives) => {
                inside(not_in_tail(scrutinee), "the scrutinee of the case that binds", Some(binder))?;
                let position = self.without(binder)?;
                alternatives.iter().try_for_each(|alternative| {
                    let (_, fields, body) = alternative.kind();
                    let position = fields
                        .iter()
                        .try_fold(position.clone(), |position, field| position.without(&field))?;
                    inside(position.check(body, 0), "an alternative of the case that binds", Some(binder))
                })
            }
            ExprKind::Cast(inner, _) => self.check(inner, 0),
        }
    }

    /// Under a binder of a lambda, a case or a pattern.
    fn without(&self, binder: &Var) -> Result<Position, Violation> {
        require(join_arity(binder).is_none(), RULE, binder, "is a join point that no let binds")?;
        Ok(self.under(binder))
    }

    fn under(&self, binder: &Var) -> Position {
        let others = self.jumps.iter().copied().filter(|jump| *jump != unique(binder));
        Position {
            run_rw: self.run_rw,
            jumps: others.chain(join_arity(binder).map(|_| unique(binder))).collect(),
        }
    }

    fn binding(&self, bind: &CoreBind, body: &CoreExpr) -> Verdict {
        let pairs = pairs(bind);
        let Some((first, _)) = pairs.first() else {
            return Err(Violation {
                rule: RULE,
                message: "a recursive group is empty".to_string(),
                path: Vec::new(),
            });
        };
        let extended = pairs.iter().fold(self.clone(), |position, (binder, _)| position.under(binder));
        let of_values = if matches!(bind.kind(), BindKind::Rec(_)) { &extended } else { self };
        for (binder, value) in &pairs {
            let is_alike = join_arity(binder).is_some() == join_arity(first).is_some();
            require(is_alike, RULE, binder, "is in a group that mixes join points and other binders")?;
            let verdict = match join_arity(binder) {
                Some(arity) => of_values.after_lambdas(binder, value, arity),
                None => join_points_valid(value, self.run_rw),
            };
            inside(verdict, "the definition of", Some(binder))?;
        }
        inside(extended.check(body, 0), "the body of the let that binds", Some(first))
    }

    /// The first `arity` lambdas of a join point keep their body in tail position.
    fn after_lambdas(&self, owner: &Var, value: &CoreExpr, arity: i64) -> Verdict {
        match value.kind() {
            _ if arity == 0 => self.check(value, 0),
            _ if arity < 0 => require(false, RULE, owner, "has a negative join arity"),
            ExprKind::Lam(binder, body) => self.without(binder)?.after_lambdas(owner, body, arity - 1),
            _ => require(false, RULE, owner, "has fewer lambdas than its join arity"),
        }
    }
}
