//! What the inliner knows of each function before it starts.

use std::collections::BTreeSet;

use hs_to_rust_ir::Item;
use rustc_hash::FxHashMap;

use super::Facts;
use super::instance::is_on_variable;
use crate::code::{
    Body, Call, Callee, Code, Expr, Function, FunctionId, Stmt, VarId, callees_first, is_recursive,
};
use crate::types::{Types, var_types};

/// The size of the largest function that is inlined.
const SMALL: usize = 48;
/// Glue of this size, with all that it calls, is about as long as a call of it.
const TINY: usize = 16;
/// How much larger glue may add to the program, over all of its calls.
const MAX_GROWTH: usize = 1000;
/// Of any glue or accessor. Small functions that call each other would otherwise add up without end.
const MAX_EXPANDED: usize = 160;

#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// Small, without recursion or local functions, and not edited.
    pub inlinable: bool,
    /// Inlinable, and so is all that it calls. It is tiny, or has few callers.
    pub glue: bool,
    /// The size of glue or an accessor, with that of those which it calls.
    pub expanded_size: usize,
    /// Inlinable, from a library, and reads or writes a byte array. Calling it would count references to that.
    pub accessor: bool,
    /// Calls one of its parameters.
    pub higher_order: bool,
    /// For a small library function that takes the body of a monadic loop: the position of that.
    pub loop_body: Option<usize>,
    /// Makes no call: a field's selector, say.
    pub trivial: bool,
    /// Defined outside the root modules, so the reader will not look for it.
    pub from_library: bool,
    /// Calling it again repeats next to no work.
    pub quick: bool,
    /// A copy shares no less than it does.
    pub copyable: bool,
}

pub fn size(expr: &Expr) -> usize {
    let mut size = 0;
    expr.walk(&mut |expr| size += usize::from(!matches!(expr, Expr::Var(_) | Expr::Block(..))));
    size
}

/// Of the functions that may be inlined or given variants.
#[derive(Default)]
pub struct Summaries(FxHashMap<FunctionId, Summary>);

impl Summaries {
    pub fn new(code: &Code, types: &Types) -> Summaries {
        let program = types.program;
        let roots = program.roots.iter().copied().chain(program.main.map(Item::Global));
        let root_modules: BTreeSet<&str> = roots
            .filter_map(|root| match root {
                Item::Global(id) => Some(program.globals[&id].origin.module.as_str()),
                _ => None,
            })
            .collect();
        let (mut all, calls) = (Summaries::default(), count_calls(code));
        for group in callees_first(code, Function::callees) {
            let recursive = is_recursive(code, &group);
            for id in &group {
                let guess = Facts::new(code, types, &all).first_guess(*id, recursive, &root_modules);
                let growth = guess.expanded_size.saturating_sub(TINY) * calls.get(id).copied().unwrap_or(0);
                let is_costly = growth > MAX_GROWTH || guess.expanded_size > MAX_EXPANDED;
                all.set(
                    *id,
                    if is_costly {
                        Summary { glue: false, accessor: false, expanded_size: 0, ..guess }
                    } else {
                        guess
                    },
                );
            }
            if let ([id], facts) = (&group[..], Facts::new(code, types, &all))
                && facts.may_be_loop(*id)
            {
                all.set(*id, Summary { loop_body: facts.loop_body_parameter(*id), ..all.of(*id) });
            }
            while let Some(slow) = group
                .iter()
                .find(|id| all.of(**id).quick && !Facts::new(code, types, &all).has_quick_body(**id))
            {
                all.set(*slow, Summary { quick: false, ..all.of(*slow) });
            }
            for id in group {
                if Facts::new(code, types, &all).must_stay_shared(id) {
                    all.set(id, Summary { quick: true, ..Summary::default() });
                }
            }
        }
        all
    }

    pub fn of(&self, id: FunctionId) -> Summary {
        self.0.get(&id).copied().unwrap_or_default()
    }

    pub fn set(&mut self, id: FunctionId, summary: Summary) {
        self.0.insert(id, summary);
    }
}

fn count_calls(code: &Code) -> FxHashMap<FunctionId, usize> {
    let mut calls = FxHashMap::default();
    for body in code.functions.values().filter_map(Function::expr) {
        body.walk(&mut |expr| {
            // The methods of a monad are worth their size however often they are called.
            if let Expr::Call(Call { callee: Callee::Function(id), .. }) = expr {
                *calls.entry(*id).or_default() += 1;
            }
        });
    }
    calls
}

impl Facts<'_> {
    /// Takes the function for quick if it may be.
    fn first_guess(&self, id: FunctionId, recursive: bool, root_modules: &BTreeSet<&str>) -> Summary {
        let function = &self.code.functions[&id];
        let body = match &function.body {
            Body::Expr(body) => body,
            Body::Primitive(primitive) => {
                return Summary {
                    accessor: primitive.borrows,
                    glue: primitive.total,
                    quick: primitive.total,
                    ..Summary::default()
                };
            }
            Body::Undefined | Body::Rust { .. } | Body::Foreign(_) => return Summary::default(),
        };
        let origin = self.code.source(id, self.types).and_then(|item| match item {
            Item::Global(global) => Some(&self.types.program.globals[&global].origin),
            _ => None,
        });
        let (mut calls_glue, mut trivial, mut holds_constant) = (true, true, false);
        let (mut calls_parameter, mut has_parts, mut accessor) = (false, false, false);
        let mut expanded_size = size(body);
        body.walk(&mut |expr| match expr {
            Expr::Call(call) => {
                expanded_size +=
                    call.callee.function().map_or(0, |callee| self.summary(callee).expanded_size);
                calls_glue &= call.callee.function().is_none_or(|callee| self.summary(callee).glue);
                trivial &= call.callee.is_constructor();
                accessor |= call.callee.function().is_some_and(|callee| self.summary(callee).accessor);
                has_parts |=
                    call.callee.function().is_some_and(|callee| self.code.functions[&callee].is_local());
            }
            Expr::Apply { function: callee, .. } => {
                calls_parameter |= callee.as_var().is_some_and(|var| function.params.contains(&var));
            }
            Expr::Block(stmts, _) => has_parts |= stmts.iter().any(|stmt| matches!(stmt, Stmt::Knot(_))),
            Expr::Constant(_) => holds_constant |= !std::ptr::eq(expr, body),
            Expr::If(..) | Expr::Switch(_) | Expr::Fail(..) => trivial = false,
            _ => {}
        });
        let is_small = !recursive && size(body) <= SMALL;
        let copyable =
            !holds_constant && function.bounds.iter().chain(&function.outer.bounds).all(is_on_variable);
        let inlinable = is_small
            && copyable
            && !has_parts
            && !function.is_local()
            && origin.is_some_and(|origin| origin.edits.is_empty());
        let from_library = origin.is_some_and(|origin| !root_modules.contains(origin.module.as_str()));
        let accessor = accessor && inlinable && from_library && !calls_parameter;
        Summary {
            accessor,
            inlinable,
            glue: inlinable && calls_glue,
            expanded_size: if accessor || inlinable && calls_glue { expanded_size } else { 0 },
            higher_order: calls_parameter,
            loop_body: None,
            trivial,
            from_library,
            quick: is_small || self.actions.may_run(&function.signature.result),
            copyable,
        }
    }

    fn may_be_loop(&self, id: FunctionId) -> bool {
        let (function, summary) = (&self.code.functions[&id], self.summary(id));
        summary.from_library
            && summary.copyable
            && self.actions.is_in_unknown_monad(&function.signature.result)
            && function.expr().is_some_and(|body| size(body) <= SMALL)
            && self.code.origin(id, self.types).edits.is_empty()
    }

    /// The position of a parameter that the function uses in one place, and otherwise only hands to itself.
    /// That place calls it, or gives it to another loop.
    fn loop_body_parameter(&self, id: FunctionId) -> Option<usize> {
        let function = &self.code.functions[&id];
        let own_types = var_types(&self.code.functions[&id].all_type_vars());
        let is_body = |(index, param): &(usize, &VarId)| {
            let (mut uses, mut handed_on, mut calls, mut is_regular) = (0, 0, 0, true);
            let is_param = |expr: Option<&Expr>| expr.and_then(Expr::as_var) == Some(**param);
            function.expr().into_iter().for_each(|body| {
                body.walk(&mut |expr| match expr {
                    Expr::Var(var) => uses += usize::from(var == *param),
                    Expr::Apply { function, .. } => calls += usize::from(is_param(Some(function))),
                    Expr::Call(call) if call.callee.function() == Some(id) => {
                        handed_on += 1;
                        is_regular &= is_param(call.arguments.get(*index))
                            && matches!(call.callee, Callee::Function(_))
                            && self.types.all_same(&call.types, &own_types);
                    }
                    Expr::Call(call) => {
                        let position =
                            call.callee.function().and_then(|callee| self.summary(callee).loop_body);
                        calls += usize::from(
                            position.is_some_and(|position| is_param(call.arguments.get(position))),
                        );
                    }
                    _ => {}
                })
            });
            is_regular && calls == 1 && uses == handed_on + 1
        };
        function.params.iter().enumerate().find(is_body).map(|(index, _)| index)
    }

    /// A constant is quick to get. It may be copied only if it is an action that is also quick to build.
    fn must_stay_shared(&self, id: FunctionId) -> bool {
        let function = &self.code.functions[&id];
        matches!(function.expr(), Some(Expr::Constant(value))
            if !(self.actions.can_run(&function.signature.result) && self.is_quick(value)))
    }

    fn has_quick_body(&self, id: FunctionId) -> bool {
        self.code.functions[&id].expr().is_none_or(|body| self.is_quick(body))
    }
}
