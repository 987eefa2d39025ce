//! What the model's five entry points make of a Core file.

use ghc_model::ghc::core::fvs::{CoreExprWithFVs, expr_free_vars, free_vars};
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::ghc::core::stats::expr_size;
use ghc_model::ghc::core::subst::subst_expr;
use ghc_model::ghc::core::{AnnBindKind, AnnExprPrimeKind};
use ghc_model::ghc::types::unique::set::non_det_elts_uniq_set;
use ghc_model::ghc::types::var::set::d_var_set_elems;

use crate::convert::{self, read_bind, read_expr, read_var};
use crate::term::{Binding, File, Term};
use crate::text::{self, Tree};
use crate::variable::unique;

/// The file with its program exitified.
pub fn exitify(file: &File) -> File {
    let program = exitify_program(convert::program(file)).into_iter().map(|bind| read_bind(&bind)).collect();
    File { program, ..file.clone() }
}

/// The file after its substitution, which applies to each right-hand side and each loose term.
pub fn substitute(file: &File) -> File {
    let subst = convert::subst(file);
    let apply = |term: &Term| read_expr(&subst_expr(subst.clone(), convert::expr(term)));
    let binding = |binding: &Binding| Binding {
        recursive: binding.recursive,
        pairs: binding.pairs.iter().map(|(binder, value)| (binder.clone(), apply(value))).collect(),
    };
    File {
        program: file.program.iter().map(binding).collect(),
        terms: file.terms.iter().map(apply).collect(),
        in_scope: file.in_scope.clone(),
        replacements: Vec::new(),
    }
}

pub fn free_variables(term: &Term) -> Tree {
    Tree::list(
        non_det_elts_uniq_set(expr_free_vars(convert::expr(term)))
            .into_iter()
            .map(|var| text::variable(&read_var(&var))),
    )
}

pub fn size(term: &Term) -> i64 {
    expr_size(convert::expr(term)).get()
}

/// The uniques that `freeVars` notes at each node, in their order, parents before children.
pub fn annotations(annotated: &CoreExprWithFVs, show: &dyn Fn(i64) -> String) -> Tree {
    let (free, node) = annotated.kind();
    let own = Tree::list(d_var_set_elems(free.clone()).into_iter().map(|var| Tree::word(show(unique(&var)))));
    let children = match node.kind() {
        AnnExprPrimeKind::AnnApp(function, argument) => vec![function.clone(), argument.clone()],
        AnnExprPrimeKind::AnnLam(_, inner) | AnnExprPrimeKind::AnnCast(inner, _) => vec![inner.clone()],
        AnnExprPrimeKind::AnnLet(bind, body) => match bind.kind() {
            AnnBindKind::AnnNonRec(_, value) => vec![value.clone(), body.clone()],
            AnnBindKind::AnnRec(pairs) => {
                pairs.iter().map(|pair| pair.into_kind().1).chain([body.clone()]).collect()
            }
        },
        AnnExprPrimeKind::AnnCase(scrutinee, _, _, alternatives) => [scrutinee.clone()]
            .into_iter()
            .chain(alternatives.iter().map(|each| each.into_kind().2))
            .collect(),
        _ => Vec::new(),
    };
    Tree::list([own].into_iter().chain(children.iter().map(|child| annotations(child, show))))
}

/// All five, on one line, as the oracle writes them.
pub fn all(file: &File) -> String {
    let each = |keyword, answer: &dyn Fn(&Term) -> Tree| Tree::form(keyword, file.all_terms().map(answer));
    let answers = [
        Tree::form("exitifyProgram", exitify(file).program.iter().map(text::binding)),
        Tree::form("substExpr", substitute(file).all_terms().map(text::term)),
        each("exprFreeVars", &free_variables),
        each("freeVars", &|term| annotations(&free_vars(convert::expr(term)), &text::unique)),
        each("exprSize", &|term| Tree::word(size(term))),
    ];
    Tree::list(answers).to_string()
}
