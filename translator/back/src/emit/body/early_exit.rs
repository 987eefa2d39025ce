//! A chain of matches whose other arms only give up, as a `do` block in `Maybe` or `Either` has, as a row
//! of `let`s with early returns. It would otherwise drift off the page.

use quote::quote;

use super::BodyWriter;
use super::control::Exit;
use super::expr::Rust;
use super::frame::Holding;
use crate::code::{Expr, Head, Switch};

impl BodyWriter<'_, '_> {
    /// The index of the case that goes on with more steps, if the switch has one other arm, which does not.
    pub(super) fn main_case(&self, switch: &Switch, exit: Exit) -> Option<usize> {
        let arms: Vec<&Expr> = switch.cases.iter().map(|case| &case.body).chain(&switch.default).collect();
        let main = switch.cases.iter().position(|case| goes_on(&case.body))?;
        let fits = matches!(exit, Exit::Tail | Exit::Return { .. })
            && (self.frame.runs_action || switch.scrutinee.as_var().is_none())
            && arms.len() == 2
            && matches!(arms[1 - main], Expr::Call(_) | Expr::Var(_) | Expr::Fail(..))
            && switch
                .cases
                .iter()
                .all(|case| case.guards.is_empty() && matches!(case.head, Head::Constructor(..)))
            && self.is_last_use(&switch.scrutinee, |var| arms.iter().any(|arm| arm.mentions(var)))
            && switch.cases[main].head.binders().len() == 1
            && !switch.cases[main].body.falls_through();
        fits.then_some(main)
    }

    pub(super) fn early_exit(&mut self, switch: &Switch, main: usize, exit: Exit, known: bool) -> Rust {
        let (case, other) = (&switch.cases[main], switch.cases.get(1 - main));
        let (after, scope) = (self.frame.ownership.live.clone(), self.speller.scope().variables().len());
        self.declare(&other.map(|other| other.head.binders()).unwrap_or_default(), Holding::Owned);
        let leaving = other.map(|other| &other.body).or(switch.default.as_ref()).expect("there are two arms");
        let leave = self.tail(leaving, Exit::Return { nested: true }, known).expression();
        let carries = other
            .filter(|other| other.head.binders().iter().any(|var| self.frame.ownership.live.contains(var)));
        let leaving_pattern = carries.map(|other| self.head(&other.head, false));
        self.speller.keep_variables(scope);
        let when_leaving = std::mem::replace(&mut self.frame.ownership.live, after);

        let field = case.head.binders()[0];
        self.declare(&[field], Holding::Owned);
        let rest = self.tail(&case.body, exit, known).statements();
        let name = self.frame.ownership.live.contains(&field).then(|| self.speller.variable(field));
        let pattern = self.head(&case.head, false);
        self.speller.keep_variables(scope);
        self.frame.ownership.live.extend(when_leaving);
        let subject = self.consume(&switch.scrutinee);
        Rust::Statements(match (leaving_pattern, name) {
            (None, _) => quote!(let #pattern = #subject else { #leave; }; #rest),
            (Some(other), None) => quote!(if let #other = #subject { #leave; } #rest),
            (Some(other), Some(name)) => {
                quote!(let #name = match #subject { #other => #leave, #pattern => #name, }; #rest)
            }
        })
    }
}

fn goes_on(body: &Expr) -> bool {
    matches!(body, Expr::Block(..) | Expr::Switch(_) | Expr::If(..) | Expr::Attempt(..))
}
