//! Drops unused bindings, moves each into the one branch that uses it, and inlines the nameless ones.

use hs_to_rust_ir::TypeId;

use super::order::order;
use crate::code::{Code, Expr, Function, Stmt, Test, VarId, Variable, Vars, drop_unused};

pub fn tidy_all(code: &mut Code) {
    for body in code.functions.values_mut().filter_map(Function::expr_mut) {
        tidy(body, &mut code.variables);
    }
    drop_unused(code);
}

pub fn tidy(body: &mut Expr, variables: &mut Vec<Variable>) {
    body.walk_mut(&mut |expr| match expr {
        Expr::Block(..) => expr.update(|block| match block {
            Expr::Block(stmts, body) => tidy_block(stmts, *body, variables),
            other => other,
        }),
        Expr::If(tests, then, _) => tidy_tests(tests, then, variables),
        Expr::Switch(switch) => {
            switch.cases.iter_mut().for_each(|case| tidy_tests(&mut case.guards, &mut case.body, variables));
        }
        _ => {}
    });
}

fn tidy_block(mut stmts: Vec<Stmt>, mut rest: Expr, variables: &mut Vec<Variable>) -> Expr {
    let mut needed = rest.uses();
    while let Some(stmt) = stmts.pop() {
        match stmt {
            Stmt::Group(group) => stmts.extend(order(group, &needed, variables)),
            _ if is_binding(&stmt) && !stmt.binders().iter().any(|var| needed.contains(var)) => {}
            _ => {
                needed.extend(stmt.uses());
                rest = place(stmt, rest, variables);
            }
        }
    }
    rest
}

/// A binding that no later test needs moves into the body.
fn tidy_tests(tests: &mut Vec<Test>, body: &mut Expr, variables: &mut Vec<Variable>) {
    let mut kept: Vec<Test> = Vec::new();
    let mut needed = Vars::new();
    while let Some(test) = tests.pop() {
        match test {
            Test::Do(Stmt::Group(group)) => {
                tests.extend(order(group, &(&needed | &body.uses()), variables).into_iter().map(Test::Do));
            }
            Test::Do(stmt) if is_binding(&stmt) && !stmt.binders().iter().any(|var| needed.contains(var)) => {
                body.update(|body| tidy_block(vec![stmt], body, variables));
            }
            _ => {
                needed.extend(test.uses());
                kept.push(test);
            }
        }
    }
    tests.extend(kept.into_iter().rev());
}

fn is_binding(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Let(..) | Stmt::Split(..))
}

/// Puts a statement before `rest`, or as far inside it as it can go.
fn place(stmt: Stmt, mut rest: Expr, variables: &[Variable]) -> Expr {
    match stmt {
        Stmt::Let(var, value) if rest.as_var() == Some(var) => value,
        Stmt::Let(var, value) if variables[var.0].name.is_empty() && occurrences(&rest, var) == 1 => {
            let mut value = Some(value);
            rest.walk_mut(&mut |expr| {
                if let Some(value) = value.take_if(|_| expr.as_var() == Some(var)) {
                    *expr = value;
                }
            });
            rest
        }
        _ if !is_binding(&stmt) => Expr::block(vec![stmt], rest),
        _ => match only_user(&stmt.binders(), &mut rest) {
            Some(branch) => {
                branch.update(|branch| place(stmt, branch, variables));
                rest
            }
            None => Expr::block(vec![stmt], rest),
        },
    }
}

/// A use counts twice where a value cannot take the variable's place: under a lambda, which would repeat
/// its work, and where a test borrows fields from it.
fn occurrences(expr: &Expr, var: VarId) -> usize {
    let borrows = |stmt: &Stmt| matches!(stmt, Stmt::Unpack(id, _, value) if !matches!(id.ty, TypeId::Tuple(_)) && value.as_var() == Some(var));
    let in_tests = |tests: &[Test]| tests.iter().any(|test| matches!(test, Test::Do(stmt) if borrows(stmt)));
    let mut count = match expr {
        Expr::Var(used) => usize::from(*used == var),
        Expr::Lambda(_, body) => return 2 * usize::from(body.mentions(var)),
        Expr::If(tests, ..) => usize::from(in_tests(tests)),
        Expr::Switch(switch) => usize::from(switch.cases.iter().any(|case| in_tests(&case.guards))),
        _ => 0,
    };
    expr.children(&mut |child| count += occurrences(child, var));
    count
}

/// The branch of `expr` that holds all its uses of these variables, if there is one.
fn only_user<'a>(vars: &[VarId], expr: &'a mut Expr) -> Option<&'a mut Expr> {
    let uses = |expr: &Expr| vars.iter().any(|var| expr.mentions(*var));
    if let Expr::Block(stmts, body) = expr {
        let is_used_here = stmts.iter().any(|stmt| vars.iter().any(|var| stmt.uses().contains(var)));
        return if is_used_here { None } else { only_user(vars, body) };
    }
    let mut users = 0;
    expr.children(&mut |child| users += usize::from(uses(child)));
    if users != 1 {
        return None;
    }
    match expr {
        Expr::If(_, first, second) | Expr::Attempt(first, second) => {
            [&mut **first, &mut **second].into_iter().find(|branch| uses(branch))
        }
        Expr::Switch(switch) => switch
            .cases
            .iter_mut()
            .map(|case| &mut case.body)
            .chain(&mut switch.default)
            .find(|branch| uses(branch)),
        _ => None,
    }
}
