//! Finds a place for each local function, now that code has moved: inside the one function that calls it,
//! or else beside the definition that it comes from.

use std::collections::{BTreeMap, BTreeSet};

use crate::code::{Code, FunctionId, Role, Variant, drop_unused};

pub fn settle_helpers(code: &mut Code) {
    let sources: BTreeMap<FunctionId, FunctionId> =
        code.functions.keys().map(|id| (*id, code.outermost(*id))).collect();
    drop_unused(code);
    let is_local = |id: &FunctionId| code.functions[id].is_local();
    let mut callers: BTreeMap<FunctionId, Vec<FunctionId>> = BTreeMap::new();
    // The functions whose nesting no longer is that of the source.
    let mut flattened = BTreeSet::new();
    for outer in code.functions.keys().copied().filter(|id| !is_local(id)) {
        let (mut waiting, mut reached) = (vec![outer], BTreeSet::new());
        while let Some(id) = waiting.pop() {
            waiting.extend(
                code.functions[&id].callees().into_iter().filter(|id| is_local(id) && reached.insert(*id)),
            );
        }
        for id in reached {
            callers.entry(id).or_default().push(outer);
            if sources[&id] != outer || code.functions[&id].variant != Variant::default() {
                flattened.extend([outer, sources[&id]]);
            }
        }
    }
    let lost_a_parent = callers.keys().filter(|id| {
        matches!(code.functions[id].role, Role::Local { parent, .. } if !code.functions.contains_key(&parent))
    });
    flattened.extend(lost_a_parent.map(|id| sources[id]));
    for (id, callers) in callers {
        let role = &mut code.functions.get_mut(&id).expect("it is called").role;
        let Role::Local { parent, name, .. } = role else { continue };
        match callers[..] {
            [only] if flattened.contains(&only) => *parent = only,
            [_] => {}
            _ => *role = Role::Helper { of: sources[&id], local: Some(name.clone()) },
        }
    }
}
