//! Between plain terms and the model's types. Reading a term back evaluates all of it.

use std::cell::RefCell;

use ghc_model::axiomatized::{Coercion, DataCon, FastString, Type_};
use ghc_model::ghc::core::subst::{Subst, extend_id_subst, mk_empty_subst};
use ghc_model::ghc::core::{
    AltCon, AltConKind, Bind, BindKind, CoreBind, CoreExpr, CoreProgram, Expr, ExprKind,
};
use ghc_model::ghc::types::id::id_arity;
use ghc_model::ghc::types::id::info::{IdDetails, set_arity_info, vanilla_id_info};
use ghc_model::ghc::types::literal::{LitNumType, Literal, LiteralKind};
use ghc_model::ghc::types::name::mk_system_var_name;
use ghc_model::ghc::types::unique::mk_unique_grimily;
use ghc_model::ghc::types::var::env::mk_in_scope_set;
use ghc_model::ghc::types::var::set::{VarSet, mk_var_set};
use ghc_model::ghc::types::var::{Var, VarKind, mk_global_var, mk_local_var};
use ghc_model::runtime::{Integer, List, forced, int, tuple2, tuple3};
use rustc_hash::FxHashMap;

use crate::term::{Alternative, Binding, File, Head, Term, Variable};
use crate::variable;

thread_local! {
    /// Generated terms use few variables, many times over.
    static BUILT: RefCell<FxHashMap<Variable, Var>> = RefCell::default();
}

pub fn var(plain: &Variable) -> Var {
    BUILT.with_borrow(|built| built.get(plain).cloned()).unwrap_or_else(|| {
        let name = mk_system_var_name(mk_unique_grimily(int(plain.unique)), FastString::new(&plain.name));
        let details = plain
            .join_arity
            .map_or_else(IdDetails::vanilla_id, |arity| IdDetails::join_id(int(arity as i64)));
        let (ty, info) = (Type_::new(&plain.ty), set_arity_info(vanilla_id_info(), int(plain.arity)));
        let var = forced(match plain.global {
            true => mk_global_var(details, name, ty, info),
            false => mk_local_var(details, name, Type_::new(&plain.multiplicity), ty, info),
        });
        BUILT.with_borrow_mut(|built| built.insert(plain.clone(), var.clone()));
        var
    })
}

pub fn vars<'a>(plain: impl IntoIterator<Item = &'a Variable>) -> List<Var> {
    plain.into_iter().map(var).collect()
}

pub fn var_set<'a>(plain: impl IntoIterator<Item = &'a Variable>) -> VarSet {
    mk_var_set(vars(plain))
}

fn literal(number: i64) -> Literal {
    Literal::lit_number(LitNumType::lit_num_int(), Integer::from(number))
}

pub fn expr(term: &Term) -> CoreExpr {
    match term {
        Term::Var(plain) => Expr::var(var(plain)),
        Term::Literal(number) => Expr::lit(literal(*number)),
        Term::App(function, argument) => Expr::app(expr(function), expr(argument)),
        Term::Lambda(binder, body) => Expr::lam(var(binder), expr(body)),
        Term::Let(binding, body) => Expr::let_(bind(binding), expr(body)),
        Term::Case(scrutinee, binder, ty, alternatives) => {
            let alternatives = alternatives.iter().map(|Alternative { head, fields, body }| {
                let head = match head {
                    Head::Default => AltCon::default(),
                    Head::Literal(number) => AltCon::lit_alt(literal(*number)),
                    Head::Constructor(name) => AltCon::data_alt(DataCon::new(name)),
                };
                tuple3(head, vars(fields), expr(body))
            });
            Expr::case(expr(scrutinee), var(binder), Type_::new(ty), alternatives.collect())
        }
        Term::Cast(inner, coercion) => Expr::cast(expr(inner), Coercion::new(coercion)),
        Term::Type(ty) => Expr::type_(Type_::new(ty)),
        Term::Coercion(coercion) => Expr::coercion(Coercion::new(coercion)),
    }
}

fn bind(binding: &Binding) -> CoreBind {
    match &binding.pairs[..] {
        [(binder, value)] if !binding.recursive => Bind::non_rec(var(binder), expr(value)),
        pairs => Bind::rec(pairs.iter().map(|(binder, value)| tuple2(var(binder), expr(value))).collect()),
    }
}

pub fn program(file: &File) -> CoreProgram {
    file.program.iter().map(bind).collect()
}

pub fn subst(file: &File) -> Subst {
    let empty = mk_empty_subst(mk_in_scope_set(var_set(&file.in_scope)));
    file.replacements.iter().fold(empty, |subst, (from, to)| extend_id_subst(subst, var(from), expr(to)))
}

/// The binders and right-hand sides of a binding.
pub fn pairs(bind: &CoreBind) -> Vec<(Var, CoreExpr)> {
    match bind.kind() {
        BindKind::NonRec(binder, value) => vec![(binder.clone(), value.clone())],
        BindKind::Rec(pairs) => pairs.iter().map(|pair| pair.into_kind()).collect(),
    }
}

pub fn read_var(var: &Var) -> Variable {
    let VarKind::Id { var_type, var_mult, .. } = var.kind();
    Variable {
        name: variable::name(var).0.into(),
        unique: variable::unique(var),
        global: !variable::is_local(var),
        ty: var_type.label().into(),
        multiplicity: var_mult.label().into(),
        join_arity: variable::join_arity(var).map(|arity| arity as usize),
        arity: id_arity(var.clone()).get(),
    }
}

fn read_literal(literal: &Literal) -> i64 {
    match literal.kind() {
        LiteralKind::LitNumber(_, number) => {
            i64::try_from(&*number.get()).expect("a Core file's numbers have 64 bits")
        }
        other => unreachable!("no pass makes {other:?} of a number"),
    }
}

pub fn read_expr(expr: &CoreExpr) -> Term {
    let boxed = |expr| Box::new(read_expr(expr));
    match expr.kind() {
        ExprKind::Var(var) => Term::Var(read_var(var)),
        ExprKind::Lit(literal) => Term::Literal(read_literal(literal)),
        ExprKind::App(function, argument) => Term::App(boxed(function), boxed(argument)),
        ExprKind::Lam(binder, body) => Term::Lambda(read_var(binder), boxed(body)),
        ExprKind::Let(bind, body) => Term::Let(read_bind(bind), boxed(body)),
        ExprKind::Case(scrutinee, binder, ty, alternatives) => {
            let alternatives = alternatives.iter().map(|alternative| {
                let (head, fields, body) = alternative.kind();
                let head = match head.kind() {
                    AltConKind::DEFAULT => Head::Default,
                    AltConKind::LitAlt(literal) => Head::Literal(read_literal(literal)),
                    AltConKind::DataAlt(constructor) => Head::Constructor(constructor.label().into()),
                };
                Alternative {
                    head,
                    fields: fields.iter().map(|field| read_var(&field)).collect(),
                    body: read_expr(body),
                }
            });
            Term::Case(boxed(scrutinee), read_var(binder), ty.label().into(), alternatives.collect())
        }
        ExprKind::Cast(inner, coercion) => Term::Cast(boxed(inner), coercion.label().into()),
        ExprKind::Type(ty) => Term::Type(ty.label().into()),
        ExprKind::Coercion(coercion) => Term::Coercion(coercion.label().into()),
    }
}

pub fn read_bind(bind: &CoreBind) -> Binding {
    let pairs = pairs(bind).iter().map(|(binder, value)| (read_var(binder), read_expr(value))).collect();
    Binding { recursive: matches!(bind.kind(), BindKind::Rec(_)), pairs }
}
