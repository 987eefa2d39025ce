//! Finds the functions that a stepper would be copied into, and whether that pays.

use std::collections::{BTreeMap, BTreeSet};

use super::open::{forwarded_call, without_casts};
use crate::code::{Call, Callee, Code, Expr, FunctionId, Stmt, VarId};
use crate::passes::inline::facts::{is_on_variable, size};
use crate::types::Types;

/// The size of the most code that one call may add.
const MAX_GROWTH: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Parameter {
    pub function: FunctionId,
    pub position: usize,
}

pub struct Plan {
    /// It gets the constructor.
    pub entry: Parameter,
    /// Which field is the stepper.
    pub field: usize,
    /// These get the stepper itself, and lead to a match on its result.
    pub consumers: BTreeSet<Parameter>,
}

/// What one function does with the stepper.
#[derive(Default)]
struct Usage {
    handed_to: Vec<Parameter>,
    matches: usize,
    /// Calls it, or stores it.
    others: usize,
}

pub fn holds_lambda(argument: &Expr) -> bool {
    matches!(argument, Expr::Call(call) if call.callee.is_constructor()
        && call.arguments.iter().any(|field| matches!(without_casts(field), Expr::Lambda(..))))
}

impl Plan {
    pub fn for_call(call: &Call, caller: FunctionId, code: &Code, types: &Types) -> Option<Plan> {
        let Callee::Function(function) = call.callee else { return None };
        let mut arguments = call.arguments.iter().enumerate().filter(|(_, argument)| holds_lambda(argument));
        arguments.find_map(|(position, argument)| {
            let (Expr::Call(built), entry) = (argument, Parameter { function, position }) else {
                return None;
            };
            let fields = unpacked_fields(entry, code)?;
            if !may_copy(function, code, types) || !has_plain_bounds(caller, code) {
                return None;
            }
            fields.iter().zip(&built.arguments).enumerate().find_map(|(field, (var, value))| {
                let sizes = stepper_sizes(value, code, types)?;
                Some(Plan { entry, field, consumers: consumers(function, *var, sizes, code, types)? })
            })
        })
    }
}

/// The variables for the fields of a parameter, if taking it apart is its only use.
fn unpacked_fields(param: Parameter, code: &Code) -> Option<Vec<VarId>> {
    let function = &code.functions[&param.function];
    let (body, param) = (function.expr()?, Some(function.params[param.position]));
    let (mut fields, mut uses) = (None, 0);
    body.walk(&mut |expr| match expr {
        Expr::Block(stmts, _) => {
            for stmt in stmts {
                if let Stmt::Unpack(_, vars, value) = stmt
                    && value.as_var() == param
                {
                    fields = Some(vars.clone());
                }
            }
        }
        _ => uses += usize::from(expr.as_var() == param),
    });
    fields.filter(|_| uses == 1)
}

/// The size of the lambda, and of its body with the function that it only stands for.
fn stepper_sizes(field: &Expr, code: &Code, types: &Types) -> Option<(usize, usize)> {
    let Expr::Lambda(_, body) = without_casts(field) else { return None };
    let opened = forwarded_call(body, code, types).map_or(&**body, |(_, _, inner)| inner);
    let mut builds = false;
    opened.outcomes(&mut |outcome| {
        builds |= matches!(outcome, Expr::Call(call) if call.callee.is_constructor());
    });
    (builds && !holds_constant(body)).then(|| (size(field), size(field) + size(opened)))
}

fn consumers(
    entry: FunctionId,
    stepper: VarId,
    (closed_size, opened_size): (usize, usize),
    code: &Code,
    types: &Types,
) -> Option<BTreeSet<Parameter>> {
    let first = usage(entry, stepper, code);
    let (mut usages, mut waiting) = (BTreeMap::new(), first.handed_to.clone());
    while let Some(param) = waiting.pop() {
        if !usages.contains_key(&param) && may_copy(param.function, code, types) {
            let found = usage(param.function, code.functions[&param.function].params[param.position], code);
            waiting.extend(&found.handed_to);
            usages.insert(param, found);
        }
    }
    let leads_to_match = |param: &Parameter| {
        usages[param].matches > 0 || reached(*param, &usages).iter().any(|each| usages[each].matches > 0)
    };
    let consumers = BTreeSet::from_iter(usages.keys().copied().filter(leads_to_match));
    let growth = |function: FunctionId, usage: &Usage| {
        code.functions[&function].expr().map_or(0, size)
            + usage.matches * opened_size
            + (usage.others + usage.handed_to.len()) * closed_size
    };
    let total: usize = consumers.iter().map(|param| growth(param.function, &usages[param])).sum();
    let loops = consumers.iter().any(|param| reached(*param, &usages).contains(param));
    (loops && total + growth(entry, &first) <= MAX_GROWTH).then_some(consumers)
}

/// Where the stepper goes from there, in one call or more.
fn reached(from: Parameter, usages: &BTreeMap<Parameter, Usage>) -> BTreeSet<Parameter> {
    let (mut reached, mut waiting) = (BTreeSet::new(), vec![from]);
    while let Some(param) = waiting.pop() {
        let next = usages[&param].handed_to.iter().filter(|next| usages.contains_key(next));
        waiting.extend(next.filter(|next| reached.insert(**next)));
    }
    reached
}

fn usage(function: FunctionId, stepper: VarId, code: &Code) -> Usage {
    let (mut usage, is_stepper) = (Usage::default(), |expr: &Expr| expr.as_var() == Some(stepper));
    code.functions[&function].expr().into_iter().for_each(|body| {
        body.walk(&mut |expr| match expr {
            Expr::Call(Call { callee: Callee::Function(function), arguments, .. }) => {
                let position = arguments.iter().position(is_stepper);
                usage.handed_to.extend(position.map(|position| Parameter { function: *function, position }));
            }
            Expr::Switch(switch) => {
                let calls = matches!(&switch.scrutinee, Expr::Apply { function, .. } if is_stepper(function));
                usage.matches += usize::from(calls);
            }
            _ => usage.others += usize::from(is_stepper(expr)),
        })
    });
    usage.others -= usage.matches + usage.handed_to.len();
    usage
}

/// A copy would not share a constant, and would hide an edit from the reader.
pub fn may_copy(id: FunctionId, code: &Code, types: &Types) -> bool {
    code.functions[&id].expr().is_some_and(|body| !holds_constant(body))
        && has_plain_bounds(id, code)
        && code.origin(id, types).edits.is_empty()
}

fn has_plain_bounds(id: FunctionId, code: &Code) -> bool {
    let function = &code.functions[&id];
    function.bounds.iter().chain(&function.outer.bounds).all(is_on_variable)
}

fn holds_constant(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |expr| found |= matches!(expr, Expr::Constant(_)));
    found
}
