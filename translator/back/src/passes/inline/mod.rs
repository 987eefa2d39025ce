//! Turns monadic code into direct code. It is the simplifier of Peyton Jones and Marlow, "Secrets of the
//! Glasgow Haskell Compiler inliner", with a worker/wrapper split. It inlines much less than GHC, so that
//! each function of the source stays one in the Rust.
//!
//! # An example
//!
//! ```text
//! count :: Int -> State Int ()            -- State s a is StateT (s -> Identity (a, s))
//! count n = step n >>= \_ -> count (n - 1)
//! ```
//!
//! Taken literally, each round of `count` builds two closures and a thunk, and then calls them.
//!
//! 1. The instance of `>>=` is known and small, so it is inlined (`simplify/policy.rs`):
//!    `StateT (\s -> let (_, t) = unwrap (unwrap (step n) s) in unwrap (count (n - 1)) t)`.
//!    On the way each lambda meets its argument, and each constructor its pattern (`simplify/walk.rs`).
//! 2. The results of `step n` and `count (n - 1)` are now unwrapped and applied at once. Such a call goes to
//!    a worker that takes the state too, and returns the pair without its `Identity` (`variants/`):
//!    `StateT (\s -> let (_, t) = step_now n s in Identity (count_now (n - 1) t))`.
//! 3. A worker's body is the original's, applied to the new parameter and simplified in the same way:
//!    `count_now n s = let (_, t) = step_now n s in count_now (n - 1) t`. That is a loop.
//! 4. The original keeps its signature, and becomes a wrapper (`variants/delegate.rs`):
//!    `count n = StateT (\s -> Identity (count_now n s))`.
//!
//! # Words
//!
//! | Word | Meaning | Above |
//! |---|---|---|
//! | action | A function inside newtypes | `State Int ()` |
//! | layer | One newtype or one parameter of an action. To *run* it is to go through them all | `StateT`, `s` |
//! | shell | A newtype around the result of running, whose field is a type variable | `Identity` |
//! | token | The `()` that an `IO` or `ST` action takes | |
//! | twin | The worker: a function that runs the action which another builds | `count_now` |
//! | variant | A twin, a copy of a function for one monad, or both | |
//! | plumbing | A call that is inlined, because it only passes values between its arguments | `>>=` |
//! | glue | A function that is small and not recursive, as are all that it calls, and that adds little to the program | `>>=` |
//! | formula | Glue from numbers to a number or `Bool`, without a branch, such as `even` | |
//! | stepper | A lambda that builds the constructors on which a loop matches (`stepper/`) | |
//! | quick | So cheap that it may be evaluated many times in place of once | `step n` |

mod callback;
mod facts;
mod home;
mod sequence;
mod simplify;
mod stepper;
mod variants;

use std::collections::BTreeMap;

use crate::code::{Body, Code, Function, FunctionId};
use crate::types::Types;
use facts::Summaries;
pub use home::settle_helpers;
use sequence::branch_as_statements;
use simplify::Simplifier;
use variants::{Variants, delegate_to_twins};

/// Takes lifted and tidy code, and gives the functions that need tidying again.
pub fn inline(code: &mut Code, types: &Types) -> Vec<FunctionId> {
    callback::specialize_callbacks(code, types);
    let steppers = stepper::specialize_steppers(code, types);
    let (mut summaries, mut variants) = (Summaries::new(code, types), Variants::new(code, types));
    // The originals stay in place meanwhile: they are what is inlined.
    let mut rewritten = BTreeMap::new();
    for id in Vec::from_iter(code.functions.keys().copied()) {
        let simplified =
            Simplifier::new(code, types, &mut summaries, &mut variants, id).own_body(steppers.contains(&id));
        rewritten.extend(simplified.map(|body| (id, body)));
    }
    while let Some(request) = variants.next_request() {
        let simplifier = Simplifier::new(code, types, &mut summaries, &mut variants, request.id);
        rewritten.insert(request.id, simplifier.variant_body(&request));
    }
    let mut changed = Vec::from_iter(rewritten.keys().copied());
    for (id, (params, body)) in rewritten {
        code.define(id, params, Body::Expr(body));
    }
    changed.extend(delegate_to_twins(code, &variants, &summaries));
    for id in &changed {
        if let Some(body) = code.functions.get_mut(id).and_then(Function::expr_mut) {
            branch_as_statements(body, types);
        }
    }
    changed
}
