//! When a match lets go of the value that it looks at. Borrowing is cheapest, but the value then keeps its
//! fields alive: a lazy list or tree would stay in memory while it is consumed.

use hs_to_rust_ir::{Type, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use crate::code::{Case, Expr, Head, Switch, VarId};

impl BodyWriter<'_, '_> {
    /// Whether the match takes the value apart. A fresh result gives up its fields for free. Fields that are owned
    /// need no clones, which reads better.
    pub(super) fn consumes(&self, switch: &Switch) -> bool {
        let is_fresh = self.shared.is_readable || !matches!(switch.scrutinee, Expr::Var(_) | Expr::Unwrap(_));
        let gains = |case: &Case| {
            let fields = case.head.binders();
            is_fresh && fields.iter().any(|field| self.frame.read.contains(field))
                || self.holds_list(&fields)
                || self.descends(case)
        };
        // A guard sees an owned field only by reference, and so cannot lend its parts to the arm.
        let guards = || switch.cases.iter().flat_map(|case| &case.guards);
        switch.cases.iter().any(gains)
            && guards().all(|test| test.binders().is_empty())
            && self.is_last_use(&switch.scrutinee, |var| {
                let mut bodies = switch.cases.iter().map(|case| &case.body).chain(&switch.default);
                guards().any(|test| test.uses().contains(&var)) || bodies.any(|body| body.mentions(var))
            })
    }

    /// Whether one of these fields is used, and is a list or may hide one.
    pub(super) fn holds_list(&self, fields: &[VarId]) -> bool {
        let may_be_list =
            |field: VarId| self.has_type(field, TypeId::List) || self.has_type(field, self.types.hidden);
        fields.iter().any(|field| self.frame.read.contains(field) && may_be_list(*field))
    }

    fn has_type(&self, var: VarId, id: TypeId) -> bool {
        matches!(self.types.head(&self.code.variable(var).ty), Type::Con(head, _) if head == id)
    }

    /// Whether the arm hands a smaller value of the same type to a function, which then runs at once.
    pub(super) fn descends(&self, case: &Case) -> bool {
        fn passes(expr: &Expr, parts: &[VarId]) -> bool {
            let mut found = match expr {
                Expr::Lazy(_) | Expr::Speculate(..) | Expr::Lambda(..) => return false,
                Expr::Call(call) if !call.callee.is_constructor() => {
                    call.arguments.iter().filter_map(Expr::as_var).any(|var| parts.contains(&var))
                }
                _ => false,
            };
            expr.children(&mut |child| found = found || passes(child, parts));
            found
        }
        let Head::Constructor(id, fields) = &case.head else { return false };
        let parts: Vec<VarId> = fields.iter().copied().filter(|field| self.has_type(*field, id.ty)).collect();
        !parts.is_empty() && passes(&case.body, &parts)
    }

    /// The variable that other arms still need, and that this one should drop before it descends.
    pub(super) fn released(&self, switch: &Switch, case: &Case) -> Option<VarId> {
        let whole = switch.scrutinee.as_var()?;
        let is_free = case.guards.is_empty()
            && !case.body.falls_through()
            && !self.is_lent(whole, &case.head.binders())
            && self.is_last_use(&switch.scrutinee, |var| case.body.mentions(var));
        (is_free && self.descends(case)).then_some(whole)
    }

    /// Whether an outer match has borrowed fields from it.
    fn is_lent(&self, whole: VarId, own: &[VarId]) -> bool {
        let in_scope =
            self.speller.scope().variables().iter().map(|(var, _)| var).filter(|var| !own.contains(var));
        in_scope.filter_map(|var| self.frame.ownership.borrowed.get(var)).any(|owner| *owner == Some(whole))
    }

    pub(super) fn after_release(
        &mut self,
        whole: VarId,
        case: &Case,
        exit: Exit,
        known: bool,
    ) -> TokenStream {
        let fields = case.head.binders();
        let holdings: Vec<_> =
            fields.iter().map(|field| self.frame.ownership.borrowed.remove(field)).collect();
        let body = self.tail(&case.body, exit, known).statements();
        let used = fields.iter().filter(|field| self.frame.ownership.live.contains(field));
        let names: Vec<_> = used.map(|field| self.speller.variable(*field)).collect();
        let lent = fields.iter().zip(holdings).filter_map(|(field, owner)| Some((*field, owner?)));
        self.frame.ownership.borrowed.extend(lent);
        let (whole, release) = (self.variable(whole), self.speller.runtime("release"));
        match &names[..] {
            [only] => quote!({ let #only = #only.clone(); #release(#whole); #body }),
            _ => quote!({ let (#(#names),*) = (#(#names.clone()),*); #release(#whole); #body }),
        }
    }
}
