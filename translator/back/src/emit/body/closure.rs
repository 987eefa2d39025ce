//! Thunks and function values. Each owns what it captures: it moves the variables that nothing else needs,
//! and lists the others, to be cloned.

use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use super::expr::{MAX_ARITY, with_arity};
use super::frame::Holding;
use super::operator::operation_of;
use crate::code::{Expr, VarId, Vars};
use crate::types::vars_of;

/// The largest tuple of captures that the runtime takes. More are nested.
const MAX_CAPTURES: usize = 12;

pub(super) struct Captures {
    moves: bool,
    /// The variables to clone: as the argument before the closure, and as its own first parameter.
    listed: Option<(TokenStream, TokenStream)>,
    names: Vec<TokenStream>,
}

impl BodyWriter<'_, '_> {
    pub(super) fn lazy(&mut self, body: &Expr, known: bool) -> TokenStream {
        let (captures, inside) =
            self.enclose(&Vars::new(), |this| this.tail(body, Exit::Tail, known).expression());
        match self.only_passes_on(body, &captures, &inside) {
            Some(arguments) => {
                let lazy = self.speller.runtime("lazy_with");
                quote!(#lazy(#arguments))
            }
            None if self.shared.is_readable => {
                let (lazy, cloned) = (self.speller.runtime("lazy"), &captures.names);
                let cloned = (!cloned.is_empty()).then(|| quote!([#(#cloned),*],));
                quote!(#lazy!(#cloned #inside))
            }
            None => self.wrap("lazy", captures, Vec::new(), inside),
        }
    }

    pub(super) fn speculate(&mut self, needs: &Vars, body: &Expr, known: bool) -> TokenStream {
        let (captures, inside) = self.enclose(needs, |this| this.tail(body, Exit::Tail, known).expression());
        let (speculate, moves) = (self.speller.runtime("speculate"), captures.moves.then(|| quote!(move)));
        if let Some(arguments) = self.only_passes_on(body, &captures, &inside) {
            return quote!(#speculate(#arguments));
        }
        let (values, pattern) = captures.listed.unwrap_or((quote!(()), quote!(())));
        quote!(#speculate(#values, #moves |#pattern| #inside))
    }

    /// `&x, f` in place of `&x, |x| f(x)`. `written` is the body as Rust.
    fn only_passes_on(&self, body: &Expr, captures: &Captures, written: &TokenStream) -> Option<TokenStream> {
        let (Expr::Call(call), Some((value, _))) = (body, &captures.listed) else { return None };
        let is_plain = !self.is_unchecked(call)
            && !self.code.borrows(call.callee)
            && operation_of(self.code, call).is_none();
        (is_plain && matches!(call.arguments[..], [Expr::Var(_)])).then(|| {
            let mut callee = Vec::from_iter(written.clone());
            callee.pop();
            quote!(#value, #(#callee)*)
        })
    }

    /// `constructor(move |params| body)`, or `constructor_with(&x, move |x, params| body)`.
    fn wrap(
        &mut self,
        constructor: &str,
        captures: Captures,
        params: Vec<TokenStream>,
        body: TokenStream,
    ) -> TokenStream {
        let moves = captures.moves.then(|| quote!(move));
        let Some((values, pattern)) = captures.listed else {
            let constructor = self.speller.runtime(constructor);
            return quote!(#constructor(#moves |#(#params),*| #body));
        };
        let constructor = self.speller.runtime(&format!("{constructor}_with"));
        quote!(#constructor(#values, #moves |#pattern #(, #params)*| #body))
    }

    pub(super) fn constant(&mut self, body: &Expr, known: bool) -> TokenStream {
        let (_, body) = self.enclose(&Vars::new(), |this| this.tail(body, Exit::Tail, known).expression());
        let constant = self.speller.runtime("constant");
        quote!(#constant(|| #body))
    }

    pub(super) fn lambda(&mut self, params: &[VarId], body: &Expr, known: bool) -> TokenStream {
        let (params, later) = params.split_at(params.len().min(MAX_ARITY));
        if let Expr::Call(call) = body
            && later.is_empty()
            && !self.is_unchecked(call)
            && !self.code.borrows(call.callee)
            && call.arguments.iter().map(Expr::as_var).eq(params.iter().copied().map(Some))
        {
            let (function, fun) =
                (self.function_item(call, known), self.speller.runtime(&with_arity("fun", params.len())));
            return quote!(#fun(#function));
        }
        let source = body;
        let (captures, (typed, body)) = self.enclose(&Vars::new(), |this| {
            this.declare(params, Holding::Owned);
            let body = match later {
                [] => this.tail(body, Exit::Tail, known).expression(),
                _ => this.lambda(later, body, known),
            };
            let typed = params.iter().map(|param| match this.binder(*param) {
                None if known => quote!(_),
                Some(name) if this.shared.is_readable && this.needs_no_type(*param, source, known) => {
                    quote!(#name)
                }
                name => {
                    let (name, ty) = (
                        name.map_or(quote!(_), |name| quote!(#name)),
                        this.speller.ty(&this.code.variable(*param).ty),
                    );
                    quote!(#name: #ty)
                }
            });
            (typed.collect::<Vec<_>>(), body)
        });
        self.wrap(&with_arity("fun", params.len()), captures, typed, body)
    }

    /// Whether a lambda only passes its parameter on, to a function that tells its type or where that is known.
    fn needs_no_type(&self, param: VarId, body: &Expr, known: bool) -> bool {
        let Expr::Call(call) = body else { return false };
        let mut users = call.arguments.iter().enumerate().filter(|(_, argument)| argument.mentions(param));
        let (Some((position, Expr::Var(_))), None) = (users.next(), users.next()) else { return false };
        operation_of(self.code, call).is_none()
            && !self.code.borrows(call.callee)
            && self.step_of(call).is_none()
            && (known || vars_of([&self.code.signature(call.callee, self.types).params[position]]).is_empty())
    }

    /// Writes the inside of a closure. What is then still live, it captures. It lists the `shown`
    /// variables in any case.
    pub(super) fn enclose<T>(&mut self, shown: &Vars, write: impl FnOnce(&mut Self) -> T) -> (Captures, T) {
        let (outer, scope) =
            (std::mem::take(&mut self.frame.ownership), self.speller.scope().variables().len());
        let written = write(self);
        self.speller.keep_variables(scope);
        let mut captured = Vec::from_iter(std::mem::replace(&mut self.frame.ownership, outer).live);
        captured.sort_by_key(|var| self.speller.scope().variables().position(*var));
        // The references come first: they keep their owners from moving into the closure.
        for var in &captured {
            if self.frame.is_borrowed(*var) {
                self.frame.touch(*var);
            }
        }
        let (mut moves, mut values, mut names) = (false, Vec::new(), Vec::new());
        for var in captured {
            let (name, is_last) = (self.speller.variable(var), self.frame.touch(var));
            if self.frame.numbers.contains(&var) || is_last && !shown.contains(&var) {
                moves = true;
            } else {
                values.push(if is_last || self.frame.is_borrowed(var) {
                    quote!(#name)
                } else {
                    quote!(&#name)
                });
                names.push(quote!(#name));
            }
        }
        (
            Captures {
                moves,
                listed: (!names.is_empty()).then(|| (tuple(values), tuple(names.clone()))),
                names,
            },
            written,
        )
    }
}

fn tuple(items: Vec<TokenStream>) -> TokenStream {
    match items.len() {
        1 => quote!(#(#items)*),
        0..=MAX_CAPTURES => quote!((#(#items),*)),
        _ => tuple(items.chunks(MAX_CAPTURES).map(|some| tuple(some.to_vec())).collect()),
    }
}
