//! Times a pass of the model on Core files, as `handwritten/oracle/Speed.hs` times GHC's. It prints the CPU
//! seconds, and then a checksum of the results.

use checks::{convert, text, variable};
use cpu_time::ProcessTime;
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::ghc::core::subst::{extend_id_subst, mk_empty_subst, subst_expr};
use ghc_model::ghc::core::{
    BindKind, CoreBind, CoreExpr, CoreProgram, Expr, ExprKind, binders_of_binds, flatten_binds,
};
use ghc_model::ghc::types::var::Var;
use ghc_model::ghc::types::var::env::mk_in_scope_set;
use ghc_model::ghc::types::var::set::mk_var_set;
use ghc_model::runtime::catch;

const ROUNDS: i64 = 10;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, pass, paths @ ..] = &arguments[..] else { return Err("usage: speed PASS FILE...".into()) };
    let mut programs = Vec::new();
    for path in paths {
        let source = std::fs::read_to_string(path)?;
        programs.push(convert::program(&text::parse(&source).map_err(|error| error.render(path, &source))?));
    }
    let start = ProcessTime::now();
    let results = (1..=ROUNDS)
        .flat_map(|round| programs.iter().map(move |program| run(pass, program).wrapping_add(round)));
    let checksum = catch(|| results.fold(0, i64::wrapping_add))?;
    println!("{} {checksum}", start.elapsed().as_secs_f64());
    Ok(())
}

fn run(pass: &str, program: &CoreProgram) -> i64 {
    if pass == "exitifyProgram" {
        return exitify_program(program.clone())
            .into_iter()
            .fold(0, |total, bind| visit_binding(total, &bind));
    }
    let binders = binders_of_binds(program.clone());
    let empty = mk_empty_subst(mk_in_scope_set(mk_var_set(binders.clone())));
    let subst = binders
        .into_iter()
        .fold(empty, |subst, binder| extend_id_subst(subst, binder.clone(), Expr::var(binder)));
    flatten_binds(program.clone())
        .into_iter()
        .fold(0, |total, pair| visit(total, &subst_expr(subst.clone(), pair.into_kind().1)))
}

/// Evaluates every node and variable, and adds up their uniques.
fn visit(total: i64, expr: &CoreExpr) -> i64 {
    match expr.kind() {
        ExprKind::Var(var) => visit_var(total, var),
        ExprKind::App(function, argument) => visit(visit(total, function), argument),
        ExprKind::Lam(binder, body) => visit(visit_var(total, binder), body),
        ExprKind::Let(bind, body) => visit(visit_binding(total, bind), body),
        ExprKind::Case(scrutinee, binder, _, alternatives) => {
            alternatives.iter().fold(visit_var(visit(total, scrutinee), binder), |total, alternative| {
                let (_, fields, body) = alternative.kind();
                visit(fields.iter().fold(total, |total, field| visit_var(total, &field)), body)
            })
        }
        ExprKind::Cast(inner, _) => visit(total, inner),
        ExprKind::Lit(_) | ExprKind::Type(_) | ExprKind::Coercion(_) => total.wrapping_add(1),
    }
}

fn visit_binding(total: i64, bind: &CoreBind) -> i64 {
    let visit_pair = |total, (binder, value): (&Var, &CoreExpr)| visit(visit_var(total, binder), value);
    match bind.kind() {
        BindKind::NonRec(binder, value) => visit_pair(total, (binder, value)),
        BindKind::Rec(pairs) => pairs.iter().fold(total, |total, pair| visit_pair(total, pair.kind())),
    }
}

fn visit_var(total: i64, var: &Var) -> i64 {
    total.wrapping_add(variable::unique(var))
}
