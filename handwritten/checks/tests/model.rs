use checks::build::{apply, global, lambda, let_rec, local, number, var};
use checks::{examples, print};
use ghc_model::axioms::choose_uniq_away;
use ghc_model::ghc::core::fvs::{expr_free_vars, free_vars};
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::ghc::core::stats::expr_size;
use ghc_model::ghc::core::subst::subst_expr;
use ghc_model::ghc::core::Bind;
use ghc_model::ghc::types::unique::set::non_det_elts_uniq_set;
use ghc_model::ghc::types::var::Var;
use ghc_model::ghc::types::var::env::InScopeSet;
use ghc_model::ghc::types::var::set::d_var_set_elems;
use ghc_model::runtime::{List, catch, list};

fn names(vars: List<Var>) -> Vec<String> {
    vars.iter().map(|var| print::variable(&var)).collect()
}

#[test]
fn exitify_floats_the_exit_out_of_the_loop() {
    let after = print::program(&exitify_program(examples::loop_with_an_exit()));
    assert!(after.contains("in join exit_X0 = \\x_s3 -> t_s1 (times_r3 x_s3 x_s3)\n  in joinrec j_go_s6"), "{after}");
    assert!(after.contains("0 -> exit_X0 x_s3"), "{after}");
}

#[test]
fn substitution_renames_with_the_chosen_uniq_away() {
    let substituted = || {
        let (subst, term) = examples::substitution_that_would_capture();
        print::expr(&subst_expr(subst, term))
    };
    assert_eq!(substituted(), "\\y_X0 -> plus_r1 y_s2 y_X0");
    let _choice = choose_uniq_away(|_: InScopeSet, _: Var| local("fresh", 99));
    assert_eq!(substituted(), "\\fresh_s99 -> plus_r1 y_s2 fresh_s99");
}

#[test]
fn free_variables_are_local_and_unbound() {
    let (x, y) = (local("x", 1), local("y", 2));
    let term = lambda(&[&x], apply(&global("f", 1), [var(&x), var(&y)]));
    assert_eq!(names(non_det_elts_uniq_set(expr_free_vars(term.clone()))), ["y_s2"]);
    assert_eq!(names(d_var_set_elems(free_vars(term.clone()).into_kind().0)), ["y_s2"]);
    assert_eq!(expr_size(term).get(), 4);
}

#[test]
fn a_panic_of_ghcs_is_an_error() {
    let too_few_lambdas = let_rec(&checks::build::join_point("j", 1, 2), number(1), number(2));
    let program = list([Bind::non_rec(global("top", 1), too_few_lambdas)]);
    let error = catch(|| print::program(&exitify_program(program))).unwrap_err();
    assert_eq!(error.to_string(), "panic: collectNBinders");
}
