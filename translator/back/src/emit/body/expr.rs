//! Expressions as values, as places and as conditions.
//!
//! `known` tells whether rustc knows from the context which type to expect. Where it does not, the
//! expression must show its type by itself.

use num_traits::ToPrimitive;
use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use super::operator::operation_of;
use crate::code::{Cause, Expr, Failure, Literal, Test, VarId};
use crate::emit::text::ident;
use crate::types::BuiltinType;

/// The most arguments that one `call` of the runtime takes.
pub const MAX_ARITY: usize = 8;

/// Rust code, and where it can stand without brackets.
pub enum Rust {
    /// A method call can follow it.
    Atom(TokenStream),
    /// An `if`, `match`, block or operator.
    Compound(TokenStream),
    /// A `return`, `break` or assignment.
    Effect(TokenStream),
    /// The inside of a block.
    Statements(TokenStream),
}

impl Rust {
    pub fn expression(self) -> TokenStream {
        match self {
            Rust::Atom(tokens) | Rust::Compound(tokens) | Rust::Effect(tokens) => tokens,
            Rust::Statements(tokens) => quote!({ #tokens }),
        }
    }

    pub fn statements(self) -> TokenStream {
        match self {
            Rust::Atom(tokens) | Rust::Compound(tokens) | Rust::Statements(tokens) => tokens,
            Rust::Effect(tokens) => quote!(#tokens;),
        }
    }

    pub fn receiver(self) -> TokenStream {
        match self {
            Rust::Atom(tokens) => tokens,
            other => {
                let tokens = other.expression();
                quote!((#tokens))
            }
        }
    }
}

/// The operators of a condition, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Or,
    And,
    Comparison,
    Not,
}

impl BodyWriter<'_, '_> {
    pub(super) fn value(&mut self, expr: &Expr, known: bool) -> TokenStream {
        self.tail(expr, Exit::Value, known).expression()
    }

    /// An expression that does not branch.
    pub(super) fn simple(&mut self, expr: &Expr, known: bool) -> Rust {
        Rust::Atom(match expr {
            Expr::Var(_) | Expr::Unwrap(_) => match self.place(expr) {
                (place, true) => place,
                (place, false) => quote!(#place.clone()),
            },
            Expr::Literal(literal) => self.literal(literal),
            Expr::List(items) => self.list(items, known),
            Expr::Call(call) if let Some(operation) = operation_of(self.code, call) => {
                self.arithmetic(call, operation)
            }
            Expr::Call(call) if self.is_unchecked(call) => {
                return self.in_unsafe(|this| this.call(call, known));
            }
            Expr::Call(call) if let Some(step) = self.step_of(call) => self.do_block(&step, known),
            Expr::Call(call) => self.call(call, known),
            Expr::Apply { function, arguments, deferred } => self.apply(function, arguments, *deferred),
            Expr::Lambda(params, body) => self.lambda(params, body, known),
            Expr::Lazy(body) => self.lazy(body, known),
            Expr::Speculate(needs, body) => self.speculate(needs, body, known),
            Expr::Perform(effect) => {
                let effect = self.tail(effect, Exit::Value, false).receiver();
                quote!(#effect.perform())
            }
            Expr::Update(update) => {
                let value = self.value(&update.value, true);
                let record = self.tail(&update.record, Exit::Value, false).receiver();
                let setter = ident(&self.names.constructors[&update.constructor].setter(update.field));
                quote!(#record.#setter(#value))
            }
            Expr::Constant(body) => self.constant(body, known),
            Expr::Cast(inner, ty) => {
                return self.in_unsafe(|this| {
                    let (inner, cast, ty) =
                        (this.value(inner, false), this.speller.runtime("cast"), this.speller.ty(ty));
                    quote!(#cast::<#ty>(#inner))
                });
            }
            Expr::Reveal(field) if let Some(number) = self.stored_number(field) => {
                let bare = self.field_number(field);
                self.handle_of(number, bare)
            }
            Expr::Reveal(field) => {
                return self.in_unsafe(|this| {
                    let field = this.value(field, false);
                    quote!(#field.reveal())
                });
            }
            Expr::Fail(Failure { cause, message }, ty) => {
                let kind = match cause {
                    Cause::Source(kind) => ident(&format!("{kind:?}")),
                    Cause::Axiom | Cause::RuledOut => ident("Axiom"),
                };
                let (fail, failure) = (self.speller.runtime("fail"), self.speller.runtime("Failure"));
                let ty = (!known).then(|| self.speller.ty(ty)).into_iter();
                quote!(#fail #(::<#ty>)*(#failure::#kind, #message))
            }
            Expr::Is(..) | Expr::If(..) => {
                let (condition, boolean) = (
                    self.condition(expr, Precedence::Or),
                    self.speller.runtime(BuiltinType::Bool.spelling()),
                );
                quote!(#boolean::from(#condition))
            }
            Expr::Block(..) | Expr::Switch(_) | Expr::Attempt(..) | Expr::FallThrough | Expr::Jump(_) => {
                unreachable!("`tail` writes control flow")
            }
            Expr::Taken => unreachable!("the passes put back what they take"),
        })
    }

    /// Opens an `unsafe` block, unless one is open.
    fn in_unsafe(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> Rust {
        let was_open = std::mem::replace(&mut self.frame.in_unsafe, true);
        let tokens = write(self);
        self.frame.in_unsafe = was_open;
        if was_open { Rust::Atom(tokens) } else { Rust::Compound(quote!(unsafe { #tokens })) }
    }

    pub(super) fn variable(&mut self, var: VarId) -> TokenStream {
        self.value(&Expr::Var(var), true)
    }

    /// Rust evaluates them from left to right, so they are written from right to left.
    pub(super) fn arguments(
        &mut self,
        arguments: &[Expr],
        known: impl Fn(usize) -> bool,
    ) -> Vec<TokenStream> {
        let mut written: Vec<_> =
            arguments.iter().enumerate().rev().map(|(index, each)| self.value(each, known(index))).collect();
        written.reverse();
        written
    }

    fn apply(&mut self, function: &Expr, arguments: &[Expr], deferred: bool) -> TokenStream {
        let arguments = self.arguments(arguments, |_| true);
        let mut applied = self.tail(function, Exit::Value, false).receiver();
        for some in arguments.chunks(MAX_ARITY) {
            let method = ident(&with_arity(if deferred { "defer" } else { "call" }, some.len()));
            applied = quote!(#applied.#method(#(#some),*));
        }
        applied
    }

    /// The expression as the receiver of a method that borrows it, and whether it could be moved.
    pub(super) fn place(&mut self, expr: &Expr) -> (TokenStream, bool) {
        match expr {
            Expr::Var(var) if self.frame.numbers.contains(var) => (self.boxed_number(*var), true),
            Expr::Var(var) => {
                let name = self.speller.variable(*var);
                (quote!(#name), self.frame.touch(*var))
            }
            Expr::Unwrap(inner) => {
                let (inner, movable) = self.place(inner);
                (quote!(#inner.0), movable)
            }
            _ => (self.tail(expr, Exit::Value, false).receiver(), true),
        }
    }

    pub(super) fn reference(&mut self, expr: &Expr) -> TokenStream {
        let (place, _) = self.place(expr);
        if expr.as_var().is_some_and(|var| self.frame.is_borrowed(var)) { place } else { quote!(&#place) }
    }

    /// A Haskell `Bool` as a Rust `bool`, as the operand of an operator with this precedence.
    pub(super) fn condition(&mut self, expr: &Expr, context: Precedence) -> TokenStream {
        let (tokens, precedence) = match (expr, connective(expr)) {
            (_, Some((Precedence::Not, operand, _))) => {
                let operand = self.condition(operand, Precedence::Not);
                (quote!(!#operand), Precedence::Not)
            }
            (_, Some((operator, left, right))) => {
                let (right, left) = (self.condition(right, operator), self.condition(left, operator));
                (
                    if operator == Precedence::And {
                        quote!(#left && #right)
                    } else {
                        quote!(#left || #right)
                    },
                    operator,
                )
            }
            (Expr::Literal(Literal::Bool(value)), _) => return quote!(#value),
            (Expr::Call(call), _) if let Some(operation) = operation_of(self.code, call) => {
                (self.bare_arithmetic(call, operation), Precedence::Comparison)
            }
            (Expr::Is(value, literal), _) => {
                let (value, literal) = (self.place(value).0, bare_literal(literal));
                return quote!(#value.is(#literal));
            }
            _ => {
                let value = self.place(expr).0;
                return quote!(#value.get());
            }
        };
        if precedence < context { quote!((#tokens)) } else { tokens }
    }

    fn literal(&mut self, literal: &Literal) -> TokenStream {
        let bare = bare_literal(literal);
        let (name, function) = match literal {
            Literal::Int(_) => ("int", None),
            Literal::String(_) => ("string", None),
            Literal::Address(_) => ("address", None),
            Literal::Word(_) => (BuiltinType::Word.spelling(), Some("from")),
            Literal::Integer(value) => (
                BuiltinType::Integer.spelling(),
                Some(if value.to_i64().is_some() { "from" } else { "literal" }),
            ),
            Literal::Double(_) => (BuiltinType::Double.spelling(), Some("from")),
            Literal::Float(_) => (BuiltinType::Float.spelling(), Some("from")),
            Literal::Char(code) => (
                BuiltinType::Char.spelling(),
                Some(if as_char(*code).is_some() { "from" } else { "from_code" }),
            ),
            Literal::Bool(_) => (BuiltinType::Bool.spelling(), Some("from")),
        };
        let (name, function) = (self.speller.runtime(name), function.into_iter().map(ident));
        quote!(#name #(::#function)*(#bare))
    }
}

/// `call`, `call2`, ...
pub fn with_arity(name: &str, arity: usize) -> String {
    if arity == 1 { name.to_string() } else { format!("{name}{arity}") }
}

/// Recognizes `not`, `&&` and `||`, with their operands.
pub fn connective(expr: &Expr) -> Option<(Precedence, &Expr, &Expr)> {
    let Expr::If(tests, then, otherwise) = expr else { return None };
    let [Test::Bool(left)] = &tests[..] else { return None };
    match (&**then, &**otherwise) {
        (Expr::Literal(Literal::Bool(false)), Expr::Literal(Literal::Bool(true))) => {
            Some((Precedence::Not, left, left))
        }
        (right, Expr::Literal(Literal::Bool(false))) => Some((Precedence::And, left, right)),
        (Expr::Literal(Literal::Bool(true)), right) => Some((Precedence::Or, left, right)),
        _ => None,
    }
}

/// `None` for a surrogate, and for the character that `Char::get` puts in its place.
pub fn as_char(code: u32) -> Option<char> {
    char::from_u32(code).filter(|character| *character != char::REPLACEMENT_CHARACTER)
}

/// The Rust literal inside a Haskell one.
pub fn bare_literal(literal: &Literal) -> TokenStream {
    let token = match literal {
        Literal::Int(value) => Token::i64_unsuffixed(*value),
        Literal::Word(value) if *value > i32::MAX as u64 => Token::u64_suffixed(*value),
        Literal::Word(value) => Token::u64_unsuffixed(*value),
        Literal::Integer(value) => match value.to_i64() {
            Some(small) if i32::try_from(small).is_ok() => Token::i64_unsuffixed(small),
            Some(small) => Token::i64_suffixed(small),
            None => Token::string(&value.to_string()),
        },
        Literal::Double(value) if value.is_finite() => Token::f64_unsuffixed(*value),
        Literal::Float(value) if value.is_finite() => Token::f32_unsuffixed(*value),
        Literal::Double(value) => {
            return if *value > 0.0 { quote!(f64::INFINITY) } else { quote!(f64::NEG_INFINITY) };
        }
        Literal::Float(value) => {
            return if *value > 0.0 { quote!(f32::INFINITY) } else { quote!(f32::NEG_INFINITY) };
        }
        Literal::Char(code) => as_char(*code).map_or_else(|| Token::u32_unsuffixed(*code), Token::character),
        Literal::String(text) => Token::string(text),
        Literal::Address(bytes) => Token::byte_string(&[bytes, &[0][..]].concat()),
        Literal::Bool(value) => return quote!(#value),
    };
    quote!(#token)
}
