//! Arithmetic and comparisons on the runtime's numbers, as Rust's own operators.
//!
//! `x * x + y > 4` reads as that, and makes no handle for the numbers in between.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::BodyWriter;
use super::expr::bare_literal;
use super::operator::{Binding, Operation, is_arithmetic, operands_of, operation_of};
use crate::code::{Call, Expr, Literal};
use crate::types::BuiltinType;

impl BodyWriter<'_, '_> {
    /// The result as a handle.
    pub(super) fn arithmetic(&mut self, call: &Call, operation: Operation) -> TokenStream {
        let bare = self.bare_arithmetic(call, operation);
        self.handle_of(if operation.is_comparison() { BuiltinType::Bool } else { operation.handle }, bare)
    }

    pub(super) fn handle_of(&mut self, ty: BuiltinType, bare: TokenStream) -> TokenStream {
        let (constructor, from) = if ty == BuiltinType::Int {
            (self.speller.runtime("int"), None)
        } else {
            (self.speller.runtime(ty.spelling()), Some(quote!(::from)))
        };
        quote!(#constructor #from(#bare))
    }

    /// The result as a Rust number or `bool`.
    pub(super) fn bare_arithmetic(&mut self, call: &Call, operation: Operation) -> TokenStream {
        let Operation { text, binding, .. } = operation;
        let operator: TokenStream = text.parse().expect("the table holds operators");
        let (left, right) = match operands_of(self.code, call)[..] {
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
        let needs_suffix = binding == Binding::Method
            || matches!(right, Expr::Literal(_))
            || is_arithmetic(self.code, right);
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

    fn operand(
        &mut self,
        expr: &Expr,
        with_suffix: bool,
        needs_parentheses: impl Fn(Binding) -> bool,
    ) -> TokenStream {
        let (tokens, binding) = match expr {
            Expr::Literal(literal) if !matches!(literal, Literal::Address(_)) => {
                let tokens = suffixed(literal)
                    .filter(|_| with_suffix)
                    .map_or_else(|| bare_literal(literal), |token| quote!(#token));
                let is_negative = with_suffix && tokens.to_string().starts_with('-');
                (tokens, if is_negative { Binding::Product } else { Binding::Method })
            }
            Expr::Call(call) if let Some(operation) = operation_of(self.code, call) => {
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
