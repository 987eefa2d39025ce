//! Short ways to write Core in Rust.

use ghc_model::axiomatized::{FastString, Type_, many};
use ghc_model::ghc::core::{AltCon, Bind, CoreAlt, CoreExpr, Expr};
use ghc_model::ghc::types::id::as_join_id;
use ghc_model::ghc::types::id::info::{IdDetails, vanilla_id_info};
use ghc_model::ghc::types::literal::{LitNumType, Literal};
use ghc_model::ghc::types::name::{Name, mk_system_var_name};
use ghc_model::ghc::types::unique::mk_unique;
use ghc_model::ghc::types::var::{Var, mk_global_var, mk_local_var};
use ghc_model::runtime::{Char, Integer, List, int, tuple2, tuple3};

fn name(text: &str, tag: char, index: i64) -> Name {
    mk_system_var_name(mk_unique(Char::from(tag), int(index)), FastString::new(text))
}

fn some_type() -> Type_ {
    Type_::new("T")
}

/// A local variable with the unique `s<index>`.
pub fn local(text: &str, index: i64) -> Var {
    mk_local_var(IdDetails::vanilla_id(), name(text, 's', index), many(), some_type(), vanilla_id_info())
}

/// A global variable with the unique `r<index>`.
pub fn global(text: &str, index: i64) -> Var {
    mk_global_var(IdDetails::vanilla_id(), name(text, 'r', index), some_type(), vanilla_id_info())
}

pub fn join_point(text: &str, index: i64, arity: i64) -> Var {
    as_join_id(local(text, index), int(arity))
}

pub fn var(variable: &Var) -> CoreExpr {
    Expr::var(variable.clone())
}

pub fn literal(value: i64) -> Literal {
    Literal::lit_number(LitNumType::lit_num_int(), Integer::from(value))
}

pub fn number(value: i64) -> CoreExpr {
    Expr::lit(literal(value))
}

pub fn apply<const N: usize>(function: &Var, arguments: [CoreExpr; N]) -> CoreExpr {
    arguments.into_iter().fold(var(function), Expr::app)
}

pub fn lambda(binders: &[&Var], body: CoreExpr) -> CoreExpr {
    binders.iter().rfold(body, |body, binder| Expr::lam((*binder).clone(), body))
}

pub fn let_in(binder: &Var, value: CoreExpr, body: CoreExpr) -> CoreExpr {
    Expr::let_(Bind::non_rec(binder.clone(), value), body)
}

pub fn let_rec(binder: &Var, value: CoreExpr, body: CoreExpr) -> CoreExpr {
    Expr::let_(Bind::rec(List::from(vec![tuple2(binder.clone(), value)])), body)
}

/// Each alternative binds nothing.
pub fn case<const N: usize>(scrutinee: CoreExpr, binder: &Var, alternatives: [(AltCon, CoreExpr); N]) -> CoreExpr {
    let alternative = |(head, body)| -> CoreAlt { tuple3(head, List::nil(), body) };
    Expr::case(scrutinee, binder.clone(), some_type(), alternatives.into_iter().map(alternative).collect())
}
