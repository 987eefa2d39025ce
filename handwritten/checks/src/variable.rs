//! Looking inside the model's variables.

use ghc_model::axioms::Variables;
use ghc_model::ghc::types::id::id_arity;
use ghc_model::ghc::types::id::info::IdDetailsKind;
use ghc_model::ghc::types::name::NameKind;
use ghc_model::ghc::types::name::occurrence::OccNameKind;
use ghc_model::ghc::types::unique::fm::non_det_ufm_to_list;
use ghc_model::ghc::types::unique::get_key;
use ghc_model::ghc::types::unique::set::get_uniq_set;
use ghc_model::ghc::types::var::set::VarSet;
use ghc_model::ghc::types::var::{ExportFlagKind, IdScopeKind, Var, VarKind};

pub fn unique(var: &Var) -> i64 {
    let VarKind::Id { real_unique, .. } = var.kind();
    real_unique.get()
}

/// The text of its name, and the unique that the name holds.
pub fn name(var: &Var) -> (&str, i64) {
    let VarKind::Id { var_name, .. } = var.kind();
    let NameKind::Name { n_occ, n_uniq, .. } = var_name.kind();
    let OccNameKind::OccName { occ_name_fs, .. } = n_occ.kind();
    (occ_name_fs.label(), get_key(n_uniq.clone()).get())
}

/// For a local variable, whether it is exported.
fn scope(var: &Var) -> Option<bool> {
    let VarKind::Id { id_scope, .. } = var.kind();
    match id_scope.kind() {
        IdScopeKind::GlobalId => None,
        IdScopeKind::LocalId(flag) => Some(matches!(flag.kind(), ExportFlagKind::Exported)),
    }
}

pub fn is_local(var: &Var) -> bool {
    scope(var).is_some()
}

pub fn join_arity(var: &Var) -> Option<i64> {
    let VarKind::Id { id_details, .. } = var.kind();
    match id_details.kind() {
        IdDetailsKind::JoinId(arity) => Some(arity.get()),
        _ => None,
    }
}

/// `almostEqual`: the first field other than `IdInfo` in which the two differ, if any.
pub fn difference(left: &Var, right: &Var) -> Option<&'static str> {
    let (
        VarKind::Id { var_type, var_mult, .. },
        VarKind::Id { var_type: other_type, var_mult: other_mult, .. },
    ) = (left.kind(), right.kind());
    let fields = [
        ("unique", unique(left) == unique(right)),
        ("name", name(left) == name(right)),
        ("type", var_type == other_type),
        ("multiplicity", var_mult == other_mult),
        ("scope", Model::have_same_scope(left, right)),
        ("details", Model::have_same_details(left, right)),
    ];
    fields.into_iter().find(|(_, same)| !same).map(|(field, _)| field)
}

/// The model, as the laws in `axioms` see it.
pub struct Model;

impl Variables for Model {
    type Var = Var;
    type VarSet = VarSet;

    fn entries(set: &VarSet) -> Vec<(i64, Var)> {
        let entries =
            non_det_ufm_to_list(get_uniq_set(set.clone())).into_iter().map(|entry| entry.into_kind());
        entries.map(|(key, var)| (get_key(key).get(), var)).collect()
    }

    fn unique(var: &Var) -> i64 {
        unique(var)
    }

    fn unique_of_name(var: &Var) -> i64 {
        name(var).1
    }

    fn is_local(var: &Var) -> bool {
        is_local(var)
    }

    fn have_same_scope(left: &Var, right: &Var) -> bool {
        scope(left) == scope(right)
    }

    fn have_same_details(left: &Var, right: &Var) -> bool {
        let (VarKind::Id { id_details, .. }, VarKind::Id { id_details: other, .. }) =
            (left.kind(), right.kind());
        std::mem::discriminant(id_details.kind()) == std::mem::discriminant(other.kind())
            && join_arity(left) == join_arity(right)
    }

    fn are_identical(left: &Var, right: &Var) -> bool {
        difference(left, right).is_none() && id_arity(left.clone()).get() == id_arity(right.clone()).get()
    }
}
