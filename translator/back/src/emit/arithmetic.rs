//! Arithmetic and comparisons on the runtime's numbers, as Rust's own operators.
//!
//! `x * x + y > 4` reads as that, and makes no handle for the numbers in between.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::Emitter;
use super::expr::bare_literal;
use super::spelling::ident;
use crate::code::{Body, Call, Expr, FunctionId, Literal};

/// How tightly an operator binds in Rust.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Method,
}

#[derive(Clone, Copy)]
pub struct Operation {
    /// The runtime's type of the operands.
    handle: &'static str,
    /// An operator, or the name of a method.
    text: &'static str,
    binding: Binding,
}

impl Operation {
    pub fn is_comparison(self) -> bool {
        self.binding == Binding::Comparison
    }
}

impl<'a> Emitter<'a> {
    /// The primitive that a function is, or only stands for.
    pub(super) fn primitive_behind(&self, id: FunctionId) -> Option<&'a str> {
        let function = &self.code.functions[&id];
        match &function.body {
            Body::Primitive(primitive) => Some(&primitive.path),
            Body::Expr(Expr::Call(call))
                if call.arguments.iter().map(Expr::as_var).eq(function.params.iter().copied().map(Some)) =>
            {
                match &self.code.functions[&call.callee.function()?].body {
                    Body::Primitive(primitive) => Some(&primitive.path),
                    Body::Expr(_) | Body::Rust { .. } => None,
                }
            }
            Body::Expr(_) | Body::Rust { .. } => None,
        }
    }

    pub(super) fn operation(&self, call: &Call) -> Option<Operation> {
        let (module, name) = self.primitive_behind(call.callee.function()?)?.split_once("::")?;
        let [left, right] = &call.arguments[..] else { return None };
        let handle = ["Int", "Word", "Double", "Float"]
            .into_iter()
            .find(|handle| handle.eq_ignore_ascii_case(module))?;
        let is_whole = matches!(handle, "Int" | "Word");
        // rustc warns of a comparison with the end of a type's range.
        let is_limit = |operand: &Expr| {
            matches!(operand, Expr::Literal(Literal::Int(i64::MIN | i64::MAX) | Literal::Word(0 | u64::MAX)))
        };
        let is_ordered = !is_limit(left) && !is_limit(right);
        // Only then can a division not fail.
        let by_positive = matches!(right, Expr::Literal(Literal::Int(1..) | Literal::Word(1..)));
        let (text, binding) = match name {
            "equal" => ("==", Binding::Comparison),
            "unequal" => ("!=", Binding::Comparison),
            "less" if is_ordered => ("<", Binding::Comparison),
            "less_or_equal" if is_ordered => ("<=", Binding::Comparison),
            "greater" if is_ordered => (">", Binding::Comparison),
            "greater_or_equal" if is_ordered => (">=", Binding::Comparison),
            "add" if is_whole => ("wrapping_add", Binding::Method),
            "subtract" if is_whole => ("wrapping_sub", Binding::Method),
            "multiply" if is_whole => ("wrapping_mul", Binding::Method),
            "add" => ("+", Binding::Sum),
            "subtract" => ("-", Binding::Sum),
            "multiply" => ("*", Binding::Product),
            "divide" if !is_whole => ("/", Binding::Product),
            "quot" if by_positive => ("/", Binding::Product),
            "rem" if by_positive => ("%", Binding::Product),
            "div" if by_positive => ("div_euclid", Binding::Method),
            "modulo" if by_positive => ("rem_euclid", Binding::Method),
            "and" => ("&", Binding::BitAnd),
            "or" => ("|", Binding::BitOr),
            "xor" => ("^", Binding::BitXor),
            _ => return None,
        };
        Some(Operation { handle, text, binding })
    }

    /// The result as a handle.
    pub(super) fn arithmetic(&mut self, call: &Call, operation: Operation) -> TokenStream {
        let bare = self.bare_arithmetic(call, operation);
        let name = if operation.is_comparison() { "Bool" } else { operation.handle };
        let (constructor, from) = if name == "Int" {
            (self.runtime("int"), None)
        } else {
            (self.runtime(name), Some(quote!(::from)))
        };
        quote!(#constructor #from(#bare))
    }

    /// The result as a Rust number or `bool`.
    pub(super) fn bare_arithmetic(&mut self, call: &Call, operation: Operation) -> TokenStream {
        let Operation { text, binding, .. } = operation;
        let (left, right) = (&call.arguments[0], &call.arguments[1]);
        // rustc must know the type of a receiver, and of one operand at least.
        let needs_suffix =
            binding == Binding::Method || matches!(right, Expr::Literal(_)) || self.is_arithmetic(right);
        if binding == Binding::Method {
            let right = self.operand(right, false, |_| false);
            let (left, method) = (self.operand(left, true, |inner| inner < Binding::Method), ident(text));
            return quote!(#left.#method(#right));
        }
        let right = self.operand(right, false, |inner| inner <= binding);
        let left = self.operand(left, needs_suffix, |inner| inner < binding);
        let operator: TokenStream = text.parse().expect("the table holds operators");
        quote!(#left #operator #right)
    }

    fn is_arithmetic(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Call(call) if self.operation(call).is_some())
    }

    fn operand(
        &mut self,
        expr: &Expr,
        with_suffix: bool,
        needs_parentheses: impl Fn(Binding) -> bool,
    ) -> TokenStream {
        let (tokens, binding) = match expr {
            Expr::Literal(literal) => {
                let tokens = suffixed(literal)
                    .filter(|_| with_suffix)
                    .map_or_else(|| bare_literal(literal), |token| quote!(#token));
                let is_negative = with_suffix && tokens.to_string().starts_with('-');
                (tokens, if is_negative { Binding::Product } else { Binding::Method })
            }
            Expr::Call(call) if let Some(operation) = self.operation(call) => {
                (self.bare_arithmetic(call, operation), operation.binding)
            }
            _ => {
                let (handle, _) = self.place(expr);
                (quote!(#handle.get()), Binding::Method)
            }
        };
        if needs_parentheses(binding) { quote!((#tokens)) } else { tokens }
    }
}

fn suffixed(literal: &Literal) -> Option<Token> {
    match literal {
        Literal::Int(value) => Some(Token::i64_suffixed(*value)),
        Literal::Word(value) => Some(Token::u64_suffixed(*value)),
        Literal::Double(value) if value.is_finite() => Some(Token::f64_suffixed(*value)),
        Literal::Float(value) if value.is_finite() => Some(Token::f32_suffixed(*value)),
        _ => None,
    }
}
