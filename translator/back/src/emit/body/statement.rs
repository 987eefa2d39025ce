//! Statements, `let` chains and patterns.

use hs_to_rust_ir::{ConstructorId, TypeId};
use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::BodyWriter;
use super::control::{Exit, needs_code};
use super::expr::{Precedence, Rust, bare_literal};
use super::frame::Holding;
use crate::code::{Call, Callee, Expr, Head, Literal, Stmt, Test, VarId, Vars};
use crate::emit::text::{comment_statements, ident};

/// Where a statement stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// In a block, where a value that is not used again can be taken apart.
    Block { consumes: bool },
    /// In a `let` chain, which has no type annotations.
    Chain,
}

impl BodyWriter<'_, '_> {
    pub(super) fn block(&mut self, stmts: &[Stmt], body: &Expr, exit: Exit, known: bool) -> Rust {
        let is_idle =
            |stmt: &Stmt| matches!(stmt, Stmt::Force(Expr::Var(var)) if self.frame.numbers.contains(var));
        let stmts: Vec<&Stmt> = stmts.iter().filter(|stmt| !is_idle(stmt)).collect();
        if stmts.is_empty() {
            return self.tail(body, exit, known);
        }
        let mut positions = Vec::new();
        for (index, stmt) in stmts.iter().enumerate() {
            let is_used_later = |var| {
                body.mentions(var) || stmts[index + 1..].iter().any(|later| later.uses().contains(&var))
            };
            let consumes = match stmt {
                Stmt::Unpack(id, fields, value) => {
                    let gains = self.shared.is_readable
                        || matches!(id.ty, TypeId::Tuple(_))
                        || value.as_var().is_none()
                        || self.holds_list(fields);
                    gains && self.is_last_use(value, is_used_later)
                }
                _ => false,
            };
            positions.push(Position::Block { consumes });
            self.declare_statement(stmt, consumes);
        }
        let mut written = vec![self.tail(body, exit, known).statements()];
        for (stmt, position) in stmts.into_iter().zip(positions).rev() {
            if let Stmt::Comment(text) = stmt {
                written.push(comment_statements(text));
                continue;
            }
            written.push(match self.statement(stmt, position) {
                (Some(pattern), value)
                    if matches!(stmt, Stmt::Let(_, Expr::Var(_)))
                        && pattern.to_string() == value.to_string() =>
                {
                    quote!()
                }
                (Some(pattern), value) => quote!(let #pattern = #value;),
                (None, effect) => quote!(#effect;),
            });
            let variables = stmt.binders().into_iter().map(|var| self.code.variable(var));
            let comments = variables.filter(|it| it.is_named()).filter_map(|it| it.comment.as_deref());
            written.extend(comments.map(comment_statements));
        }
        Rust::Statements(written.into_iter().rev().collect())
    }

    /// Whether nothing needs the value after this. `used_inside` speaks for the code not yet written.
    pub(super) fn is_last_use(&self, value: &Expr, used_inside: impl Fn(VarId) -> bool) -> bool {
        value.as_var().is_none_or(|var| {
            let ownership = &self.frame.ownership;
            let is_kept =
                ownership.in_guard || ownership.live.contains(&var) || ownership.after_fall.contains(&var);
            !is_kept && !self.frame.is_borrowed(var) && !used_inside(var)
        })
    }

    fn declare_statement(&mut self, stmt: &Stmt, consumes: bool) {
        let holding = match stmt {
            Stmt::Unpack(id, ..) if self.types.builtins.is_outcome(*id) => Holding::Owned,
            Stmt::Unpack(_, _, value) if !consumes => Holding::Borrowed(self.frame.owner(value)),
            _ => Holding::Owned,
        };
        self.declare(&stmt.binders(), holding);
    }

    pub(super) fn declare_tests(&mut self, tests: &[Test]) {
        for test in tests {
            match test {
                Test::Bool(_) => {}
                Test::Match(head, value) => {
                    self.declare(&head.binders(), Holding::Borrowed(self.frame.owner(value)))
                }
                Test::Do(stmt) => self.declare_statement(stmt, false),
            }
        }
    }

    /// The pattern of a `let`, if the statement is one, and its expression.
    fn statement(&mut self, stmt: &Stmt, position: Position) -> (Option<TokenStream>, TokenStream) {
        match stmt {
            Stmt::Let(var, value) if self.frame.numbers.contains(var) => {
                (Some(self.pattern(*var)), self.number(value))
            }
            Stmt::Unpack(id, result, effect) if self.types.builtins.is_outcome(*id) => {
                let name = self.binder(result[0]).map(|name| quote!(#name));
                let effect = self.tail(effect, Exit::Value, false).receiver();
                (name.or((position == Position::Chain).then(|| quote!(_))), quote!(#effect.perform()))
            }
            Stmt::Let(var, value) => {
                let name = self.pattern(*var);
                if position == Position::Chain || self.inference().is_evident(value) {
                    return (Some(name), self.value(value, false));
                }
                let ty = self.speller.ty(&self.code.variable(*var).ty);
                (Some(quote!(#name: #ty)), self.value(value, true))
            }
            Stmt::Split(fields, tuple) => {
                let fields: Vec<_> = fields.iter().map(|field| self.pattern(*field)).collect();
                let tuple = self.tail(tuple, Exit::Value, false).receiver();
                (Some(quote!((#(#fields),*))), quote!(#tuple.split()))
            }
            Stmt::Unpack(id, fields, value)
                if position == (Position::Block { consumes: true }) && self.is_built_in_place(*id, value) =>
            {
                let binders = Vec::from_iter(
                    fields.iter().map(|field| self.binder(*field).map_or(quote!(_), |name| quote!(#name))),
                );
                (Some(quote!((#(#binders),*))), self.tail(value, Exit::Fields, false).expression())
            }
            Stmt::Unpack(id, fields, value)
                if fields.iter().any(|field| self.frame.ownership.live.contains(field)) =>
            {
                let head = Head::Constructor(*id, fields.clone());
                let pattern = self.head(&head, false);
                let consumes = position == Position::Block { consumes: true };
                (
                    Some(pattern),
                    if consumes { self.consume(value) } else { self.inspect(value, &head, false) },
                )
            }
            Stmt::Unpack(_, _, value) | Stmt::Force(value) => {
                let (value, force) = (self.reference(value), self.speller.runtime("force"));
                (None, quote!(#force(#value)))
            }
            Stmt::Knot(var) => {
                let (knot, ty) =
                    (self.speller.runtime("knot"), self.speller.ty(&self.code.variable(*var).ty));
                (Some(self.pattern(*var)), quote!(#knot::<#ty>()))
            }
            Stmt::Tie(knot, value) => {
                let (knot, value, tie) =
                    (self.reference(knot), self.value(value, true), self.speller.runtime("tie"));
                (None, quote!(#tie(#knot, #value)))
            }
            Stmt::Comment(_) => unreachable!("only a block has comments"),
            Stmt::Group(_) => unreachable!("the passes put groups in order"),
        }
    }

    /// Whether each branch ends by building the value that is then taken apart, which so needs no memory.
    fn is_built_in_place(&self, id: ConstructorId, value: &Expr) -> bool {
        let wrapped = self.types.wrapped_fields(id);
        let mut is_built = !value.holds_attempt() && wrapped.len() > 1 && !wrapped.contains(&true);
        value.outcomes(&mut |outcome| {
            is_built &= matches!(outcome, Expr::Call(call) if call.callee.is_constructor())
        });
        is_built
    }

    pub(super) fn fields(&mut self, built: &Call) -> Rust {
        let Callee::Constructor(id) = built.callee else { unreachable!("it is built in place") };
        let fields =
            self.arguments(&built.arguments, |_| false).into_iter().zip(self.types.strict_fields(id));
        let fields = Vec::from_iter(fields.map(|(field, is_strict)| {
            match is_strict.then(|| self.speller.runtime("forced")) {
                Some(forced) => quote!(#forced(#field)),
                None => field,
            }
        }));
        Rust::Atom(quote!((#(#fields),*)))
    }

    /// Tests joined by `&&`. `on_failure` is what the code for a failed test uses.
    pub(super) fn chain(&mut self, tests: &[Test], on_failure: &Vars) -> TokenStream {
        let context = if tests.len() == 1 { Precedence::Or } else { Precedence::And };
        self.frame.ownership.live.extend(on_failure);
        let links = tests.iter().rev().map(|test| match test {
            Test::Bool(condition) => self.condition(condition, context),
            Test::Match(Head::Literal(Literal::Bool(true)), value) => self.condition(value, context),
            Test::Match(Head::Literal(Literal::Bool(false)), value) => {
                let condition = self.condition(value, Precedence::Not);
                quote!(!#condition)
            }
            Test::Match(head, value) => {
                let (pattern, subject) =
                    (self.head(head, needs_code(head)), self.inspect(value, head, needs_code(head)));
                if matches!(head, Head::Literal(_)) {
                    quote!(#subject == #pattern)
                } else {
                    quote!(let #pattern = #subject)
                }
            }
            Test::Do(stmt) => {
                let (pattern, value) = self.statement(stmt, Position::Chain);
                let pattern = pattern.unwrap_or(quote!(()));
                quote!(let #pattern = #value)
            }
        });
        let mut links: Vec<_> = links.collect();
        links.reverse();
        // A pattern that is written twice binds the same variables in both places.
        self.frame.ownership.live.extend(on_failure);
        quote!(#(#links)&&*)
    }

    pub(super) fn consume(&mut self, value: &Expr) -> TokenStream {
        let value = self.tail(value, Exit::Value, false).receiver();
        quote!(#value.into_kind())
    }

    /// What a pattern with this head is matched against.
    pub(super) fn inspect(&mut self, value: &Expr, head: &Head, by_code: bool) -> TokenStream {
        if matches!(head, Head::Literal(Literal::Bool(_))) {
            return self.condition(value, Precedence::Or);
        }
        if matches!(head, Head::Literal(_)) && !by_code {
            return self.contents(value);
        }
        let (value, _) = self.place(value);
        if by_code { quote!(#value.code()) } else { quote!(#value.kind()) }
    }

    pub(super) fn head(&mut self, head: &Head, by_code: bool) -> TokenStream {
        let (id, fields) = match head {
            Head::Constructor(id, fields) => (id, fields),
            Head::Literal(Literal::Char(code)) if by_code => {
                let code = Token::u32_unsuffixed(*code);
                return quote!(#code);
            }
            Head::Literal(literal) => return bare_literal(literal),
        };
        let binders: Vec<_> = fields.iter().map(|field| self.binder(*field)).collect();
        let positional = binders.iter().map(|binder| binder.as_ref().map_or(quote!(_), |name| quote!(#name)));
        let Some(names) = self.names.constructors.get(id) else { return quote!((#(#positional),*)) };

        let (kind, variant) = (self.speller.kind(id.ty), ident(&names.variant));
        match &names.fields {
            _ if fields.is_empty() => quote!(#kind::#variant),
            Some(labels) => {
                let named = labels.iter().zip(&binders).filter_map(|(label, binder)| {
                    match (ident(label), binder.as_ref()?) {
                        (label, name) if label == *name => Some(quote!(#name)),
                        (label, name) => Some(quote!(#label: #name)),
                    }
                });
                let parts = named.chain(binders.contains(&None).then(|| quote!(..)));
                quote!(#kind::#variant { #(#parts),* })
            }
            None if fields.len() > 1 && binders.iter().all(Option::is_none) => quote!(#kind::#variant(..)),
            None => quote!(#kind::#variant(#(#positional),*)),
        }
    }
}
