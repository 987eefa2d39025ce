//! Arithmetic and comparisons on the runtime's numbers, as Rust's own operators.
//!
//! `x * x + y > 4` reads as that, and makes no handle for the numbers in between.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::Emitter;
use super::expr::bare_literal;
use crate::code::{Call, Expr, Literal};
use crate::types::NUMBERS;

/// How tightly an operator binds in Rust.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Method,
}

#[derive(Clone, Copy)]
pub struct Operation {
    /// The runtime's type of the result, or of what is compared.
    pub handle: &'static str,
    /// An operator, or the name of a method.
    text: &'static str,
    binding: Binding,
}

impl Operation {
    pub fn is_comparison(self) -> bool {
        self.binding == Binding::Comparison
    }
}

impl Emitter<'_> {
    pub(super) fn operation(&self, call: &Call) -> Option<Operation> {
        let (module, name) = self.code.primitive_behind(call.callee.function()?)?.split_once("::")?;
        let handle = NUMBERS.into_iter().find(|handle| handle.eq_ignore_ascii_case(module))?;
        let is_whole = matches!(handle, "Int" | "Word");
        let [left, right] = &call.arguments[..] else { return self.unary_operation(call, handle, name) };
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

    fn unary_operation(&self, call: &Call, handle: &'static str, name: &str) -> Option<Operation> {
        let (text, binding) = match (name, handle) {
            ("negate", "Int" | "Word") => ("wrapping_neg", Binding::Method),
            ("negate", _) => ("-", Binding::Prefix),
            ("complement", _) => ("!", Binding::Prefix),
            ("abs", "Double" | "Float") => ("abs", Binding::Method),
            ("sqrt", _) => ("sqrt", Binding::Method),
            ("from_integer", _) => match (self.converted(call)?.0, handle) {
                ("int::to_integer" | "word::to_integer", "Int") => ("i64", Binding::Cast),
                ("int::to_integer" | "word::to_integer", "Word") => ("u64", Binding::Cast),
                ("int::to_integer", "Double") => ("f64", Binding::Cast),
                _ => return None,
            },
            _ => return None,
        };
        Some(Operation { handle, text, binding })
    }

    /// For `fromInteger (toInteger x)`: the inner primitive, and `x`.
    fn converted<'e>(&self, call: &'e Call) -> Option<(&str, &'e Expr)> {
        let [Expr::Call(inner)] = &call.arguments[..] else { return None };
        Some((self.code.primitive_behind(inner.callee.function()?)?, inner.arguments.first()?))
    }

    /// The operands of an operation.
    pub(super) fn operands<'e>(&self, call: &'e Call) -> Vec<&'e Expr> {
        match self.operation(call) {
            Some(Operation { binding: Binding::Cast, .. }) => {
                Vec::from_iter(self.converted(call).map(|(_, inner)| inner))
            }
            Some(_) => call.arguments.iter().collect(),
            None => Vec::new(),
        }
    }

    /// The result as a handle.
    pub(super) fn arithmetic(&mut self, call: &Call, operation: Operation) -> TokenStream {
        let bare = self.bare_arithmetic(call, operation);
        self.handle_of(if operation.is_comparison() { "Bool" } else { operation.handle }, bare)
    }

    pub(super) fn handle_of(&mut self, name: &str, bare: TokenStream) -> TokenStream {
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
        let operator: TokenStream = text.parse().expect("the table holds operators");
        let (left, right) = match self.operands(call)[..] {
            [left, right] => (left, right),
            ref only => {
                let operand = self.operand(only[0], true, |inner| {
                    inner < binding || inner == Binding::Prefix && binding == inner
                });
                return match binding {
                    Binding::Cast => quote!(#operand as #operator),
                    Binding::Prefix => quote!(#operator #operand),
                    _ => quote!(#operand.#operator()),
                };
            }
        };
        // rustc must know the type of a receiver, and of one operand at least.
        let needs_suffix =
            binding == Binding::Method || matches!(right, Expr::Literal(_)) || self.is_arithmetic(right);
        if binding == Binding::Method {
            let right = self.operand(right, false, |_| false);
            let left = self.operand(left, true, |inner| inner < Binding::Method);
            return quote!(#left.#operator(#right));
        }
        // After a cast, `<` would open type arguments.
        let right = self.operand(right, false, |inner| inner <= binding || inner == Binding::Cast);
        let left = self.operand(left, needs_suffix, |inner| inner < binding || inner == Binding::Cast);
        quote!(#left #operator #right)
    }

    pub(super) fn is_arithmetic(&self, expr: &Expr) -> bool {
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
            _ => (self.contents(expr), Binding::Method),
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
