//! Whether an impl applies, as rustc sees it.

use hs_to_rust_ir::{Type, TypeVar};

use super::Types;

/// The types for an instance's variables with which its erased head becomes `targets`.
pub fn match_head(types: &Types, head: &[Type], vars: &[TypeVar], targets: &[Type]) -> Option<Vec<Type>> {
    let mut found = vec![None; vars.len()];
    matches_all(types, head, targets, vars, &mut found).then(|| found.into_iter().collect())?
}

fn matches_all(
    types: &Types,
    heads: &[Type],
    targets: &[Type],
    vars: &[TypeVar],
    found: &mut [Option<Type>],
) -> bool {
    heads.len() == targets.len()
        && heads.iter().zip(targets).all(|(head, ty)| matches(types, head, ty, vars, found))
}

fn matches(types: &Types, head: &Type, ty: &Type, vars: &[TypeVar], found: &mut [Option<Type>]) -> bool {
    match (head, ty) {
        (Type::Con(id, _), _) if types.is_alias(*id) => matches(types, &types.head(head), ty, vars, found),
        (Type::Var(var, _), _) => (vars.iter().position(|each| each == var))
            .is_some_and(|index| types.same(found[index].get_or_insert_with(|| ty.clone()), ty)),
        (_, Type::Con(id, _)) if types.is_alias(*id) => matches(types, head, &types.head(ty), vars, found),
        (Type::Con(left, heads), Type::Con(right, targets)) => {
            left == right && matches_all(types, heads, targets, vars, found)
        }
        _ => false,
    }
}
