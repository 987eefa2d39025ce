//! Which type arguments rustc can infer, so that only the others are written.

use std::borrow::Cow;

use hs_to_rust_ir::{MethodId, Type, TypeVar};

use crate::code::{Call, Callee, Code, Expr};
use crate::types::{Signature, Types, is_applied};

/// How far below a call to look for an argument that shows its type. Any choice is safe: an argument that
/// is asked to show its type writes its own type arguments.
const LOOK_AHEAD: usize = 4;

pub struct Plan {
    /// For each type argument, whether it is written.
    pub written: Vec<bool>,
    /// For each type argument, whether it is a marker whose own arguments rustc can infer.
    pub partly: Vec<bool>,
    /// For each argument, whether it is what tells rustc a type argument.
    pub informs: Vec<bool>,
}

/// What is known about a call from outside it.
#[derive(Clone, Copy)]
pub enum Context {
    Nothing,
    Result,
    /// The callee is passed as a value, and its whole type is known.
    Type,
}

#[derive(Clone, Copy)]
pub struct Inference<'a> {
    pub code: &'a Code,
    pub types: &'a Types<'a>,
}

impl<'a> Inference<'a> {
    fn signature(&self, callee: Callee) -> Cow<'a, Signature> {
        self.code.signature(callee, self.types)
    }

    /// Whether the expression shows its type without help.
    pub fn is_evident(&self, expr: &Expr) -> bool {
        self.is_evident_within(expr, LOOK_AHEAD)
    }

    fn is_evident_within(&self, expr: &Expr, depth: usize) -> bool {
        let mut evident = true;
        expr.outcomes(&mut |outcome| {
            evident &= match outcome {
                _ if depth == 0 => true,
                Expr::Call(call) => {
                    let plan = self.plan_within(call, Context::Nothing, &call.arguments, depth - 1);
                    // A type constructor is written whatever the context.
                    let signature = self.signature(call.callee);
                    let is_constructor = |var| signature.params.iter().any(|ty| is_applied(var, ty));
                    let mut vars = signature.vars.iter().zip(plan.written).skip(self.always_written(call));
                    vars.all(|(var, written)| !written || is_constructor(var))
                }
                Expr::Lambda(_, inner)
                | Expr::Lazy(inner)
                | Expr::Speculate(_, inner)
                | Expr::Constant(inner) => self.is_evident_within(inner, depth - 1),
                Expr::List(items) => self.is_evident_within(&items[0], depth - 1),
                Expr::Fail(..) => false,
                _ => true,
            }
        });
        evident
    }

    /// The class's types, where the call goes through a bound or the class has several.
    fn always_written(&self, call: &Call) -> usize {
        let Callee::Method(method, runs) = call.callee else { return 0 };
        let count = self.class_parameter_count(method);
        if runs.is_none() || count > 1 { count } else { 0 }
    }

    pub fn class_parameter_count(&self, method: MethodId) -> usize {
        let program = self.types.program;
        program.classes[&program.methods[&method].class].params.len()
    }

    pub fn plan(&self, call: &Call, context: Context, arguments: &[Expr]) -> Plan {
        self.plan_within(call, context, arguments, LOOK_AHEAD)
    }

    fn plan_within(&self, call: &Call, context: Context, arguments: &[Expr], depth: usize) -> Plan {
        let signature = self.signature(call.callee);
        let count = signature.vars.len();
        let mut plan =
            Plan { written: vec![false; count], partly: Vec::new(), informs: vec![false; arguments.len()] };
        plan.written[..self.always_written(call)].fill(true);
        let mut evident: Vec<Option<bool>> = vec![None; arguments.len()];
        // rustc cannot work back from `M::Of<A>` to `M`. Once `M` is written, `A` may follow.
        for only_constructors in [true, false] {
            let mut settled = plan.written.clone();
            let reveal = |ty: &Type, settled: &mut Vec<bool>| {
                self.reveal(ty, &signature.vars, call, &plan.written, settled)
            };
            match context {
                Context::Nothing => {}
                Context::Result => reveal(&signature.result, &mut settled),
                Context::Type => {
                    signature.params.iter().chain([&signature.result]).for_each(|ty| reveal(ty, &mut settled))
                }
            }
            // Variables are tried first, as they show their types for free.
            let mut order: Vec<usize> = (0..arguments.len()).collect();
            order.sort_by_key(|index| arguments[*index].as_var().is_none());
            for index in order {
                let mut with_argument = settled.clone();
                reveal(&signature.params[index], &mut with_argument);
                plan.informs[index] = with_argument != settled
                    && *evident[index]
                        .get_or_insert_with(|| self.is_evident_within(&arguments[index], depth));
                if plan.informs[index] {
                    settled = with_argument;
                }
            }
            for (index, var) in signature.vars.iter().enumerate().filter(|(index, _)| !settled[*index]) {
                let mut types = signature.params.iter().chain([&signature.result]);
                plan.written[index] = !only_constructors || types.any(|ty| is_applied(var, ty));
            }
        }
        let shows_type = |index: &usize| plan.informs[*index] || arguments[*index].as_var().is_some();
        let mut shown: Vec<&Type> =
            (0..arguments.len()).filter(shows_type).map(|index| &signature.params[index]).collect();
        shown.extend((!matches!(context, Context::Nothing)).then_some(&signature.result));
        let is_shown = |var: &TypeVar| shown.iter().any(|ty| self.shows_constructor(ty, var));
        plan.partly = signature.vars.iter().map(is_shown).collect();
        plan
    }

    /// Whether `var` is applied in the type, and not only below another variable.
    fn shows_constructor(&self, ty: &Type, var: &TypeVar) -> bool {
        match &*self.types.borrowed_head(ty) {
            Type::Con(_, arguments) => arguments.iter().any(|argument| self.shows_constructor(argument, var)),
            Type::Var(head, arguments) => head == var && !arguments.is_empty(),
            Type::Forall(_) | Type::Unknown => false,
        }
    }

    /// Marks the variables that rustc can read off a value of this type.
    fn reveal(&self, ty: &Type, vars: &[TypeVar], call: &Call, written: &[bool], settled: &mut Vec<bool>) {
        let head = self.types.borrowed_head(ty);
        let arguments = match &*head {
            Type::Con(_, arguments) => arguments,
            Type::Var(var, arguments) => match vars.iter().position(|each| each == var) {
                Some(index) if arguments.is_empty() => return settled[index] = true,
                Some(index) if written[index] && matches!(call.types[index], Type::Con(..)) => arguments,
                _ => return,
            },
            Type::Forall(_) | Type::Unknown => return,
        };
        arguments.iter().for_each(|argument| self.reveal(argument, vars, call, written, settled));
    }
}
