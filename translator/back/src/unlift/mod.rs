//! Takes GHC's unlifted types out of the typed program. Each has the handle of a lifted type, kept evaluated.
//!
//! ```text
//! IO (\s -> case writeIntArray# a (i +# 1#) (f x) s of t -> (# t, I# i #))
//! ```
//!
//! 1. `evaluate` says where GHC evaluates an unlifted value, which is as soon as it is named or passed:
//!    `IO (\s -> case f x of !v -> case writeIntArray# a (i +# 1#) v s of !t -> (# t, I# i #))`.
//!    A primitive evaluates its arguments itself.
//! 2. `represent` makes `Int#` a synonym of `Int`, the state `()`, and a tuple that begins with the state an
//!    `Outcome`: `IO (\_ -> case f x of !v -> case writeIntArray# a (i +# 1#) v () of !_ -> Outcome i)`.

mod evaluate;
mod represent;
mod sorts;
mod typing;

use std::sync::Arc;

use hs_to_rust_ir::{Body, Program};

use crate::types::Types;
use represent::Representer;
use sorts::Sorts;

pub fn unlift(original: &Program) -> Program {
    let (mut typed, mut program) = (original.clone(), original.clone());
    let types = Types::new(&mut typed);
    let sorts = Sorts::find(&types);
    let mut representer = Representer::new(&sorts, &mut program);
    for global in program.globals.values_mut().filter(|global| sorts.concern(global)) {
        let global = Arc::make_mut(global);
        representer.scheme(&mut global.scheme);
        if let Body::Expr(body) = &mut global.body {
            evaluate::make_strict(&sorts, body);
            representer.body(body);
        }
    }
    representer.declarations(&mut program);
    program
}
