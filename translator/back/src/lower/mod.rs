//! From the typed program to [`crate::code`].
//!
//! Lowering works out the Rust type of each expression from the bottom up, and casts where that is not the
//! type that the context wants. This one rule serves rank-N types, existentials, GADTs, type families,
//! polymorphic recursion and `coerce`. A difference that none of these accounts for is a [`Fault`].

mod body;
mod plan;

use hs_to_rust_ir::{Item, Owner};

use crate::code::{Code, drop_unused};
use crate::stage::Fault;
use crate::types::Types;
use body::define_function;
use plan::{Decisions, Declarations, Dispatch, Effects, Growth};

pub fn lower(types: &Types) -> Result<Code, Box<Fault>> {
    let program = types.program;
    let (dispatch, growth, effects) = (Dispatch::new(types), Growth::new(program), Effects::new(types));
    let (mut code, mut declarations) = (dispatch.empty_code(types), Declarations::new(types, &dispatch));
    for (id, method) in &program.methods {
        if dispatch.is_trait(method.class) && !types.dictionaries.is_reifier(*id) {
            declarations.declare_method(&mut code, *id);
        }
    }
    for root in &program.roots {
        if let Item::Global(id) = *root
            && program.globals[&id].owner == Owner::Module
            && types.builtins.function(id).is_none()
        {
            declarations.declare_best_version(&mut code, id);
        }
    }
    code.main = program.main.map(|main| declarations.declare_best_version(&mut code, main));
    while let Some(id) = declarations.next_undefined() {
        define_function(
            Decisions { types, dispatch: &dispatch, growth: &growth, effects: &effects },
            &mut declarations,
            &mut code,
            id,
        )?;
    }
    // An attempt at a function that was given up leaves its local functions behind.
    drop_unused(&mut code);
    Ok(code)
}
