//! A `do` block as the runtime's `steps!`, which reads from top to bottom.
//!
//! ```text
//! bind(get_line(), fun(move |name: String| {         steps!(IOOf, {
//!     then(put_str(name), lazy(move || again()))         let name: String = bind!(get_line());
//! }))                                                    then!(put_str(name));
//!                                                        again()
//!                                                    })
//! ```

use hs_to_rust_ir::{ClassId, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use super::frame::Holding;
use crate::code::{Call, Callee, Expr, VarId, Vars};
use crate::emit::naming::angled;
use crate::types::{BuiltinMethod, mentions_any};

/// A call of `>>=` with a lambda, or of `>>`.
pub struct Step<'e> {
    class: ClassId,
    monad: &'e Type,
    action: &'e Expr,
    result: Option<VarId>,
    rest: &'e Expr,
}

impl BodyWriter<'_, '_> {
    pub(super) fn step_of<'e>(&self, call: &'e Call) -> Option<Step<'e>> {
        let (Callee::Method(method, _), [action, next], true) =
            (call.callee, &call.arguments[..], self.shared.is_readable)
        else {
            return None;
        };
        let (name, result, rest) = match (self.types.builtins.method(method)?, next) {
            (BuiltinMethod::Bind, Expr::Lambda(params, rest)) if params.len() == 1 => {
                ("bind", Some(params[0]), &**rest)
            }
            (BuiltinMethod::Then, Expr::Lazy(rest) | Expr::Speculate(_, rest)) => ("then", None, &**rest),
            (BuiltinMethod::Then, rest) => ("then", None, rest),
            _ => return None,
        };
        let (class, monad) = (self.types.program.methods[&method].class, &call.types[0]);
        // The macro names the method without its trait, and leaves its type arguments to rustc.
        let fits = self.names.methods[&method] == name
            && !self.names.ambiguous_methods.contains(name)
            && !mentions_any(monad)
            && !self.is_unchecked(call)
            && !self.frame.ownership.in_guard
            && !self.frame.assumptions.mislead(self.code, self.types, call)
            && (matches!(monad, Type::Var(_, arguments) if arguments.is_empty())
                || self.speller.can_import_trait(class));
        fits.then_some(Step { class, monad, action, result, rest })
    }

    pub(super) fn do_block(&mut self, first: &Step, known: bool) -> TokenStream {
        if !matches!(first.monad, Type::Var(_, arguments) if arguments.is_empty()) {
            self.speller.import_trait(first.class);
        }
        let monad = match first.monad {
            // The type of the result tells rustc the marker's arguments.
            Type::Con(id, arguments) if known && !self.types.is_alias(*id) => {
                let (marker, holes) =
                    (self.speller.type_constructor(*id, arguments.len()), vec![quote!(_); arguments.len()]);
                [marker, angled(holes)].into_iter().collect()
            }
            other => self.speller.ty(other),
        };
        let (steps, name) = (self.steps(first, known), self.speller.runtime("steps"));
        quote!(#name!(#monad, { #steps }))
    }

    /// The rest moves into a closure, so it first gets clones of the variables that cannot move.
    pub(super) fn steps(&mut self, step: &Step, known: bool) -> TokenStream {
        let (mut kept, ownership) = (step.rest.uses(), &mut self.frame.ownership);
        kept.retain(|var| {
            (ownership.live.contains(var) || ownership.borrowed.contains_key(var))
                && !self.frame.numbers.contains(var)
                && self.speller.scope().variables().position(*var).is_some()
        });
        let lent = Vec::from_iter(kept.iter().filter_map(|var| ownership.borrowed.remove_entry(var)));
        ownership.live.retain(|var| !kept.contains(var));

        let (_, (binder, rest)) = self.enclose(&Vars::new(), |this| {
            this.declare(step.result.as_slice(), Holding::Owned);
            let rest = this.tail(step.rest, Exit::Steps, known).statements();
            (step.result.map(|var| (this.pattern(var), this.speller.ty(&this.code.variable(var).ty))), rest)
        });
        let action = self.value(step.action, binder.is_some());
        let step = match binder {
            Some((name, ty)) => quote!(let #name: #ty = bind!(#action);),
            None => quote!(then!(#action);),
        };

        self.frame.ownership.borrowed.extend(lent);
        kept.iter().for_each(|var| _ = self.frame.touch(*var));
        match &Vec::from_iter(kept.iter().map(|var| self.speller.variable(*var)))[..] {
            [] => quote!(#step #rest),
            [only] => quote!(let #only = #only.clone(); #step #rest),
            names => quote!(let (#(#names),*) = (#(#names.clone()),*); #step #rest),
        }
    }
}
