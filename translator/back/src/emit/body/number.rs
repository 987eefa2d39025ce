//! Variables that are plain Rust numbers: strict parameters, and named results of arithmetic.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use super::expr::{Rust, bare_literal};
use super::function::has_jump;
use super::operator::{is_arithmetic, operands_of, operation_of};
use crate::code::{Expr, Function, Literal, Stmt, VarId, Vars};
use crate::types::BuiltinType;

/// Outside a loop, a parameter is worth a line of its own if it is an operand so many times.
const OFTEN: usize = 2;

impl BodyWriter<'_, '_> {
    /// The variables that are evaluated from the start, and that the function computes with.
    pub(super) fn numbers(&self, function: &Function) -> Vars {
        let Some(body) = function.expr() else { return Vars::new() };
        let (mut evaluated, mut operands) = (Vars::new(), Vec::new());
        body.walk(&mut |expr| match expr {
            Expr::Call(call) => {
                operands.extend(operands_of(self.code, call).into_iter().filter_map(Expr::as_var))
            }
            Expr::Switch(switch) => operands.extend(switch.scrutinee.as_var()),
            Expr::Block(stmts, _) => evaluated.extend(stmts.iter().filter_map(|stmt| match stmt {
                Stmt::Let(var, value) if is_arithmetic(self.code, value) => Some(*var),
                Stmt::Let(var, Expr::Reveal(field)) => self.stored_number(field).map(|_| *var),
                _ => None,
            })),
            _ => {}
        });
        body.walk(&mut |expr| {
            let Expr::Block(stmts, _) = expr else { return };
            evaluated.extend(stmts.windows(2).filter_map(|pair| match pair {
                [Stmt::Let(var, value), Stmt::Force(Expr::Var(forced))]
                    if var == forced && !matches!(value, Expr::Lazy(_) | Expr::Speculate(..)) =>
                {
                    self.types.plain_number(&self.code.variable(*var).ty).map(|_| *var)
                }
                _ => None,
            }));
        });
        let mut uses: BTreeMap<VarId, usize> = BTreeMap::new();
        operands.into_iter().for_each(|var| *uses.entry(var).or_default() += 1);
        let least = if has_jump(body) { 1 } else { OFTEN };
        evaluated.extend(function.strict.iter().filter(|var| {
            uses.get(var).is_some_and(|count| *count >= least || self.code.variable(**var).is_unlifted)
        }));
        evaluated.retain(|var| uses.contains_key(var) && self.number_type(*var).is_some());
        evaluated
    }

    /// Takes the numbers out of their parameters.
    pub(super) fn unbox_parameters(&self, params: &[VarId], assigned: &Vars) -> TokenStream {
        let unbox = |param: &VarId| {
            let (name, mutable) =
                (self.speller.variable(*param), assigned.contains(param).then(|| quote!(mut)));
            quote!(let #mutable #name = #name.into_inner();)
        };
        params.iter().filter(|param| self.frame.numbers.contains(param)).map(unbox).collect()
    }

    fn number_type(&self, var: VarId) -> Option<BuiltinType> {
        self.types.builtin(&self.code.variable(var).ty).filter(|ty| ty.is_number())
    }

    pub(super) fn stored_number(&self, field: &Expr) -> Option<BuiltinType> {
        self.types.stored_number(&self.code.variable(field.as_var()?).ty)
    }

    /// Takes the variable that a pattern has bound to an unboxed field.
    pub(super) fn field_number(&mut self, field: &Expr) -> TokenStream {
        let (name, _) = self.place(field);
        if field.as_var().is_some_and(|var| self.frame.is_borrowed(var)) { quote!(*#name) } else { name }
    }

    /// A handle for a variable that is a number.
    pub(super) fn boxed_number(&mut self, var: VarId) -> TokenStream {
        let number = self.contents(&Expr::Var(var));
        self.handle_of(self.number_type(var).expect("the variable is a number"), number)
    }

    /// What a handle holds, in a form that a method call can follow.
    pub(super) fn contents(&mut self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Var(var) if self.frame.numbers.contains(var) => {
                self.frame.touch(*var);
                let name = self.speller.variable(*var);
                quote!(#name)
            }
            _ => {
                let (handle, _) = self.place(expr);
                quote!(#handle.get())
            }
        }
    }

    pub(super) fn number(&mut self, expr: &Expr) -> TokenStream {
        if expr.holds_attempt() {
            self.contents(expr)
        } else {
            self.tail(expr, Exit::Number, false).expression()
        }
    }

    /// A number that does not branch.
    pub(super) fn simple_number(&mut self, expr: &Expr) -> Rust {
        Rust::Compound(match expr {
            Expr::Literal(Literal::Address(_)) => self.contents(expr),
            Expr::Literal(literal) => bare_literal(literal),
            Expr::Reveal(field) if self.stored_number(field).is_some() => self.field_number(field),
            Expr::Call(call) if let Some(operation) = operation_of(self.code, call) => {
                self.bare_arithmetic(call, operation)
            }
            _ => self.contents(expr),
        })
    }
}
