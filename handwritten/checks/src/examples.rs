//! Two terms that show the model at work.

use ghc_model::ghc::core::subst::{Subst, extend_id_subst, mk_empty_subst};
use ghc_model::ghc::core::{AltCon, Bind, CoreExpr, CoreProgram};
use ghc_model::ghc::types::var::env::mk_in_scope_set;
use ghc_model::ghc::types::var::set::mk_var_set;
use ghc_model::runtime::list;

use crate::build::{apply, case, global, join_point, lambda, let_in, let_rec, literal, local, number, var};

/// The loop of section 4.2 of "Embracing a mechanized formalization gap". Only its exit uses `t`.
pub fn loop_with_an_exit() -> CoreProgram {
    let [foo, bar, times, plus, minus, top] =
        [("foo", 1), ("bar", 2), ("times", 3), ("plus", 4), ("minus", 5), ("top", 6)].map(|(name, index)| global(name, index));
    let [t, n, x, y, count] = [("t", 1), ("n", 2), ("x", 3), ("y", 4), ("count", 5)].map(|(name, index)| local(name, index));
    let go = join_point("j_go", 6, 3);
    let square = || apply(&times, [var(&x), var(&x)]);
    let again = apply(&go, [apply(&minus, [var(&n), number(1)]), square(), apply(&plus, [var(&x), var(&y)])]);
    let step = case(var(&n), &count, [(AltCon::default(), again), (AltCon::lit_alt(literal(0)), apply(&t, [square()]))]);
    let run = let_rec(&go, lambda(&[&n, &x, &y], step), apply(&go, [number(10), number(2), number(3)]));
    list([Bind::non_rec(top, let_in(&t, apply(&foo, [var(&bar)]), run))])
}

/// `x := y` in `\y -> plus x y`, where the lambda would capture the new `y`.
pub fn substitution_that_would_capture() -> (Subst, CoreExpr) {
    let (x, y) = (local("x", 1), local("y", 2));
    let term = lambda(&[&y], apply(&global("plus", 1), [var(&x), var(&y)]));
    let in_scope = mk_in_scope_set(mk_var_set(list([y.clone()])));
    (extend_id_subst(mk_empty_subst(in_scope), x, var(&y)), term)
}
