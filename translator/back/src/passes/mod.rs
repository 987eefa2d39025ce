//! The passes that turn lowered code, which is lazy throughout, into code that Rust can evaluate.

mod cheapness;
mod demand;
mod hide;
mod inline;
mod lift;
mod order;
mod polish;
mod suspend;
mod tail;
mod tidy;
mod update;

use crate::code::{Code, Function};
use crate::stage::{Optimization, Stage};
use crate::types::Types;
use cheapness::Cheapness;
use demand::{Demands, find_strict_parameters};
use hide::reveal_hidden_fields;
use inline::{inline, settle_helpers};
use lift::lift_local_functions;
use polish::polish;
use suspend::suspend;
use tail::mark_tail_calls;
use tidy::{tidy, tidy_all};
use update::shorten_updates;

#[derive(Clone, Copy)]
pub struct Pass {
    pub stage: Stage,
    /// What switches it off, if it is optional.
    pub switch: Option<Optimization>,
    /// It gets the optimizations that are switched off.
    pub run: fn(&mut Code, &Types, &[Optimization]),
}

/// In their order.
pub const PASSES: [Pass; 8] = [
    Pass { stage: Stage::Lift, switch: None, run: |code, _, _| lift_local_functions(code) },
    Pass { stage: Stage::Tidy, switch: None, run: |code, _, _| tidy_all(code) },
    Pass { stage: Stage::Inline, switch: Some(Optimization::Inline), run: inline_and_tidy },
    Pass {
        stage: Stage::Strictness,
        switch: Some(Optimization::Strictness),
        run: |code, types, _| find_strict_parameters(code, types),
    },
    Pass { stage: Stage::Suspend, switch: None, run: suspend_the_rest },
    Pass { stage: Stage::Tail, switch: None, run: |code, types, _| mark_tail_calls(code, types) },
    Pass {
        stage: Stage::Polish,
        switch: Some(Optimization::Polish),
        run: |code, types, _| {
            polish(code, types);
            shorten_updates(code, types);
        },
    },
    Pass { stage: Stage::Hide, switch: None, run: |code, types, _| reveal_hidden_fields(code, types) },
];

fn inline_and_tidy(code: &mut Code, types: &Types, _: &[Optimization]) {
    for id in inline(code, types) {
        if let Some(body) = code.functions.get_mut(&id).and_then(Function::expr_mut) {
            tidy(body, &mut code.variables);
        }
    }
    settle_helpers(code);
}

fn suspend_the_rest(code: &mut Code, types: &Types, disabled: &[Optimization]) {
    let demands = Demands::new(code, types, !disabled.contains(&Optimization::Strictness));
    suspend(code, demands, Cheapness::new(types, !disabled.contains(&Optimization::Speculation)), types);
}
