//! Which functions of the crate are `unsafe`. [`Safety`] has the reasons.

use hs_to_rust_ir::{ConstructorId, MethodId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Body, Callee, Code, FunctionId, Role};
use crate::types::{Safety, Types};

/// Lists what is not plainly safe. Local functions, helpers and primitives are not the crate's to offer.
pub struct Access {
    functions: FxHashMap<FunctionId, Safety>,
    methods: FxHashSet<MethodId>,
    constructors: FxHashMap<ConstructorId, Safety>,
}

impl Access {
    pub fn new(code: &Code, types: &Types) -> Access {
        let program = types.program;
        // A trait has one entry for each method, so there an equality is never stated.
        let methods = code.methods.iter().filter(|(id, method)| {
            let scheme = &program.methods[id].scheme;
            types.safety(&method.signature, &scheme.generics.equalities, [&scheme.ty]) != Safety::Safe
        });
        let methods: FxHashSet<MethodId> = methods.map(|(id, _)| *id).collect();
        let functions = code.functions.iter().filter_map(|(id, function)| {
            let safety = match function.role {
                _ if let Body::Primitive(primitive) = &function.body => {
                    if primitive.is_unsafe {
                        Safety::Unsafe
                    } else {
                        Safety::Safe
                    }
                }
                Role::Global(global) | Role::Passing(global) => {
                    let scheme = &program.globals[&global].scheme;
                    types.safety(&function.signature, &scheme.generics.equalities, [&scheme.ty])
                }
                Role::Dictionary(_) => Safety::Unsafe,
                Role::Default(method) | Role::Implementation(_, method) if methods.contains(&method) => {
                    Safety::Unsafe
                }
                Role::Default(_) | Role::Implementation(..) | Role::Local { .. } | Role::Helper { .. } => {
                    Safety::Safe
                }
            };
            (safety != Safety::Safe).then_some((*id, safety))
        });

        let constructors = types.all_constructors().map(|id| (id, types.constructor_safety(id)));
        Access {
            functions: functions.collect(),
            constructors: constructors.filter(|(_, safety)| *safety != Safety::Safe).collect(),
            methods,
        }
    }

    pub fn of(&self, callee: Callee) -> &Safety {
        match callee {
            Callee::Function(id) => self.functions.get(&id),
            Callee::Method(id, _) => self.methods.contains(&id).then_some(&Safety::Unsafe),
            Callee::Constructor(id) => self.constructors.get(&id),
        }
        .unwrap_or(&Safety::Safe)
    }
}
