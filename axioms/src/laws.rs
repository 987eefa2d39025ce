//! The laws that the model assumes, each as a check that can be run on one case.

/// What the laws need to see of the model's variables and sets.
pub trait Variables {
    type Var;
    type VarSet;

    /// Each element of the set, with the unique under which it is kept.
    fn entries(set: &Self::VarSet) -> Vec<(i64, Self::Var)>;
    fn unique(var: &Self::Var) -> i64;
    fn unique_of_name(var: &Self::Var) -> i64;
    fn is_local(var: &Self::Var) -> bool;
    fn have_same_scope(left: &Self::Var, right: &Self::Var) -> bool;
    fn have_same_details(left: &Self::Var, right: &Self::Var) -> bool;
    /// In every field.
    fn are_identical(left: &Self::Var, right: &Self::Var) -> bool;
}

/// A law of [`crate::UniqAway`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UniqAwayLaw {
    /// The result is not in scope. GHC's own needs room: no index near 2^56 - 1 may be in scope.
    Fresh,
    /// If a variable and its name have one unique, so have the result and its name.
    NameFollows,
    /// A local variable stays local.
    StaysLocal,
    KeepsDetails,
    KeepsScope,
    /// A result with the variable's unique is that variable.
    SameUniqueSameVariable,
}

impl UniqAwayLaw {
    pub const ALL: [UniqAwayLaw; 6] = [
        Self::Fresh,
        Self::NameFollows,
        Self::StaysLocal,
        Self::KeepsDetails,
        Self::KeepsScope,
        Self::SameUniqueSameVariable,
    ];

    /// The name of the axiom in "Embracing a mechanized formalization gap", section 6.6.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fresh => "uniqAway_lookupVarSet_fresh",
            Self::NameFollows => "nameUnique_varName_uniqAway",
            Self::StaysLocal => "isLocalId_uniqAway",
            Self::KeepsDetails => "id_details_uniqAway",
            Self::KeepsScope => "idScope_uniqAway",
            Self::SameUniqueSameVariable => "uniqAway_eq_same",
        }
    }

    /// Whether the law holds where renaming `var` away from `in_scope` gave `result`.
    pub fn holds<M: Variables>(self, in_scope: &M::VarSet, var: &M::Var, result: &M::Var) -> bool {
        let name_follows = |var| M::unique(var) == M::unique_of_name(var);
        match self {
            Self::Fresh => M::entries(in_scope).iter().all(|(unique, _)| *unique != M::unique(result)),
            Self::NameFollows => !name_follows(var) || name_follows(result),
            Self::StaysLocal => !M::is_local(var) || M::is_local(result),
            Self::KeepsDetails => M::have_same_details(var, result),
            Self::KeepsScope => M::have_same_scope(var, result),
            Self::SameUniqueSameVariable => {
                M::unique(var) != M::unique(result) || M::are_identical(var, result)
            }
        }
    }
}

/// `ValidVarSet`: a set keeps each variable under that variable's own unique.
pub fn is_valid_var_set<M: Variables>(set: &M::VarSet) -> bool {
    M::entries(set).iter().all(|(unique, var)| *unique == M::unique(var))
}
