//! Core as text. A variable shows its name and its unique: `x_s3`.

use ghc_model::ghc::core::{AltConKind, BindKind, CoreBind, CoreExpr, CoreProgram, ExprKind};
use ghc_model::ghc::types::id::info::IdDetailsKind;
use ghc_model::ghc::types::literal::{Literal, LiteralKind};
use ghc_model::ghc::types::name::NameKind;
use ghc_model::ghc::types::name::occurrence::OccNameKind;
use ghc_model::ghc::types::unique::unpk_unique;
use ghc_model::ghc::types::var::{Var, VarKind};

pub fn program(program: &CoreProgram) -> String {
    let pairs = program.iter().flat_map(|bind| pairs(&bind));
    pairs.map(|(binder, value)| equation(&binder, &value)).collect::<Vec<_>>().join("\n")
}

pub fn variable(var: &Var) -> String {
    let VarKind::Id { var_name, .. } = var.kind();
    let NameKind::Name { n_occ, n_uniq, .. } = var_name.kind();
    let OccNameKind::OccName { occ_name_fs, .. } = n_occ.kind();
    let (tag, index) = unpk_unique(n_uniq.clone()).into_kind();
    format!("{occ_name_fs}_{}{}", tag.get(), index.get())
}

pub fn expr(term: &CoreExpr) -> String {
    match term.kind() {
        ExprKind::Var(var) => variable(var),
        ExprKind::Lit(value) => literal(value),
        ExprKind::App(function, argument) => match function.kind() {
            ExprKind::App(..) => format!("{} {}", expr(function), atom(argument)),
            _ => format!("{} {}", atom(function), atom(argument)),
        },
        ExprKind::Lam(..) => {
            let (mut binders, mut body) = (Vec::new(), term);
            while let ExprKind::Lam(binder, inner) = body.kind() {
                binders.push(variable(binder));
                body = inner;
            }
            format!("\\{} ->{}", binders.join(" "), hanging(body))
        }
        ExprKind::Let(bind, body) => {
            let pairs = pairs(bind);
            let keyword = if pairs.iter().any(|(binder, _)| is_join_point(binder)) { "join" } else { "let" };
            let recursive = if matches!(bind.kind(), BindKind::Rec(_)) { "rec" } else { "" };
            let equations: Vec<_> = pairs.iter().map(|(binder, value)| equation(binder, value)).collect();
            format!("{keyword}{recursive} {}\nin {}", equations.join("\nand "), expr(body))
        }
        ExprKind::Case(scrutinee, binder, _, alternatives) => {
            let alternatives = alternatives.iter().map(|alternative| {
                let (head, binders, body) = alternative.kind();
                let head = match head.kind() {
                    AltConKind::DataAlt(constructor) => constructor.to_string(),
                    AltConKind::LitAlt(value) => literal(value),
                    AltConKind::DEFAULT => "_".to_string(),
                };
                let binders: String = binders.iter().map(|binder| format!(" {}", variable(&binder))).collect();
                indent(&format!("\n{head}{binders} ->{}", hanging(body)))
            });
            format!("case {} of {}{}", expr(scrutinee), variable(binder), alternatives.collect::<String>())
        }
        ExprKind::Cast(inner, coercion) => format!("{} |> {coercion}", atom(inner)),
        ExprKind::Type(ty) => format!("@{ty}"),
        ExprKind::Coercion(coercion) => format!("@~{coercion}"),
    }
}

fn pairs(bind: &CoreBind) -> Vec<(Var, CoreExpr)> {
    match bind.kind() {
        BindKind::NonRec(binder, value) => vec![(binder.clone(), value.clone())],
        BindKind::Rec(pairs) => pairs.iter().map(|pair| pair.into_kind()).collect(),
    }
}

fn is_join_point(var: &Var) -> bool {
    let VarKind::Id { id_details, .. } = var.kind();
    matches!(id_details.kind(), IdDetailsKind::JoinId(_))
}

fn equation(binder: &Var, value: &CoreExpr) -> String {
    format!("{} ={}", variable(binder), hanging(value))
}

/// After `=` or `->`: on the same line, or else indented on the next.
fn hanging(term: &CoreExpr) -> String {
    match expr(term) {
        text if text.contains('\n') && !matches!(term.kind(), ExprKind::Lam(..)) => indent(&format!("\n{text}")),
        text => format!(" {text}"),
    }
}

fn indent(text: &str) -> String {
    text.replace('\n', "\n  ")
}

fn atom(term: &CoreExpr) -> String {
    match term.kind() {
        ExprKind::Var(_) | ExprKind::Lit(_) | ExprKind::Type(_) | ExprKind::Coercion(_) => expr(term),
        _ => format!("({})", expr(term)),
    }
}

fn literal(value: &Literal) -> String {
    match value.kind() {
        LiteralKind::LitNumber(_, number) => number.get().to_string(),
        other => format!("{other:?}"),
    }
}
