//! `if`, `match`, loops and falling through to the next clause.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Lifetime;

use super::BodyWriter;
use super::expr::{Rust, as_char, with_arity};
use super::frame::Holding;
use super::function::assignments;
use crate::code::{Expr, Head, Literal, Switch, Test, Vars};

/// How an expression hands over its result.
#[derive(Clone, Copy)]
pub enum Exit {
    Value,
    /// As a Rust number.
    Number,
    /// As a Rust tuple of the fields of the constructor that it builds.
    Fields,
    /// As the value of a function's or closure's body, so it may also `return`.
    Tail,
    /// Like `Tail`, inside `steps!`, where more steps may follow.
    Steps,
    /// By `return`. Code follows a `nested` one, so a jump there needs a `continue`.
    Return {
        nested: bool,
    },
    /// By leaving the block with this label.
    Break(usize),
}

impl BodyWriter<'_, '_> {
    pub(super) fn tail(&mut self, expr: &Expr, exit: Exit, known: bool) -> Rust {
        let scope = self.speller.scope().variables().len();
        let in_steps = matches!(exit, Exit::Steps);
        let exit = if in_steps && !matches!(expr, Expr::Block(..)) { Exit::Tail } else { exit };
        let rust = match expr {
            Expr::Block(stmts, body) => self.block(stmts, body, exit, known),
            Expr::Call(call) if in_steps && let Some(step) = self.step_of(call) => {
                Rust::Statements(self.steps(&step, known))
            }
            Expr::If(tests, then, otherwise) if !self.shared.predicates.is_evaluated(self.code, expr) => {
                self.conditional(tests, then, otherwise, exit, known)
            }
            Expr::Switch(switch) if let Some(main) = self.main_case(switch, exit) => {
                self.early_exit(switch, main, exit, known)
            }
            Expr::Switch(switch) => self.switch(switch, exit, known),
            Expr::Attempt(first, second) => self.attempt(first, second, exit, known),
            Expr::FallThrough => {
                self.frame.ownership.live = self.frame.ownership.after_fall.clone();
                Rust::Statements(quote!())
            }
            Expr::Jump(arguments) => self.jump(arguments, exit),
            _ if matches!(exit, Exit::Number) => self.simple_number(expr),
            Expr::Call(call) if matches!(exit, Exit::Fields) => self.fields(call),
            _ => match (exit, self.simple(expr, known)) {
                (Exit::Value | Exit::Number | Exit::Fields | Exit::Tail | Exit::Steps, value) => value,
                (Exit::Return { .. }, value) => {
                    let value = value.expression();
                    Rust::Effect(quote!(return #value))
                }
                (Exit::Break(number), value) => {
                    let (label, value) = (label(number), value.expression());
                    Rust::Effect(quote!(break #label #value))
                }
            },
        };
        self.speller.keep_variables(scope);
        rust
    }

    fn conditional(
        &mut self,
        tests: &[Test],
        then: &Expr,
        otherwise: &Expr,
        exit: Exit,
        known: bool,
    ) -> Rust {
        let after = self.frame.ownership.live.clone();
        let alternative = match (otherwise, self.tail(otherwise, exit, known)) {
            (Expr::FallThrough, _) => quote!(),
            (Expr::If(..), Rust::Compound(chain)) => quote!(else #chain),
            (_, other) => {
                let statements = other.statements();
                quote!(else { #statements })
            }
        };
        let in_alternative = std::mem::replace(&mut self.frame.ownership.live, after);
        self.declare_tests(tests);
        let then = self.tail(then, exit, known).statements();
        let condition = self.chain(tests, &in_alternative);
        Rust::Compound(quote!(if #condition { #then } #alternative))
    }

    fn switch(&mut self, switch: &Switch, exit: Exit, known: bool) -> Rust {
        let after = self.frame.ownership.live.clone();
        let consumes = self.consumes(switch);
        let holding =
            if consumes { Holding::Owned } else { Holding::Borrowed(self.frame.owner(&switch.scrutinee)) };
        let heads: Vec<&Head> = switch.cases.iter().map(|case| &case.head).collect();
        let by_code = heads.iter().any(|head| needs_code(head));
        let (mut arms, mut before, mut last_answer) = (Vec::new(), Vars::new(), None);
        for case in &switch.cases {
            let scope = self.speller.scope().variables().len();
            let is_released = !consumes && self.descends(case);
            self.declare_beside(
                switch.scrutinee.as_var().filter(|_| is_released),
                &case.head.binders(),
                holding,
            );
            self.declare_tests(&case.guards);
            let body = match self.released(switch, case).filter(|_| !consumes) {
                Some(whole) => self.after_release(whole, case, exit, known),
                None => self.tail(&case.body, exit, known).expression(),
            };
            let guard = (!case.guards.is_empty()).then(|| {
                let outer = std::mem::replace(&mut self.frame.ownership.in_guard, true);
                let chain = self.chain(&case.guards, &Vars::new());
                self.frame.ownership.in_guard = outer;
                quote!(if #chain)
            });
            let pattern = self.head(&case.head, by_code);
            // Neighbours that bind nothing, and give the same short answer, share an arm.
            let is_plain = self.shared.is_readable
                && case.guards.is_empty()
                && !case.head.binders().iter().any(|var| self.frame.read.contains(var))
                && matches!(case.body, Expr::Var(_) | Expr::Literal(_));
            let answer = is_plain.then(|| body.to_string());
            match arms.pop_if(|_| answer.is_some() && answer == last_answer) {
                Some((earlier, _)) => arms.push((quote!(#earlier | #pattern), body)),
                None => arms.push((quote!(#pattern #guard), body)),
            }
            last_answer = answer;
            self.speller.keep_variables(scope);
            before.extend(std::mem::replace(&mut self.frame.ownership.live, after.clone()));
        }
        if let Some(default) = &switch.default {
            let body = self.tail(default, exit, known).expression();
            arms.push((quote!(_), body));
        }
        self.frame.ownership.live.extend(before);
        let subject = match consumes {
            true => self.consume(&switch.scrutinee),
            false => self.inspect(&switch.scrutinee, heads[0], by_code),
        };
        let arms = arms.into_iter().map(|(pattern, body)| quote!(#pattern => #body));
        Rust::Compound(quote!(match #subject { #(#arms,)* }))
    }

    /// `first` hands over its result by leaving, so that falling through arrives at `second`.
    fn attempt(&mut self, first: &Expr, second: &Expr, exit: Exit, known: bool) -> Rust {
        self.frame.labels += 1;
        let number = self.frame.labels;
        let leave = match exit {
            Exit::Value | Exit::Number | Exit::Fields => Exit::Break(number),
            Exit::Tail | Exit::Steps | Exit::Return { .. } => Exit::Return { nested: true },
            Exit::Break(_) => exit,
        };
        let (after, mut breaks) = (self.frame.ownership.live.clone(), false);
        first.outcomes(&mut |outcome| breaks |= !matches!(outcome, Expr::FallThrough));
        let second = self.tail(second, exit, known).statements();
        let at_second = std::mem::replace(&mut self.frame.ownership.live, after);
        let outer = std::mem::replace(&mut self.frame.ownership.after_fall, at_second);
        let first = match self.tail(first, leave, known) {
            Rust::Statements(statements) => quote!({ #statements }),
            other => other.statements(),
        };
        self.frame.ownership.after_fall = outer;
        self.frame.labels -= 1;
        match (exit, label(number)) {
            (Exit::Value, label) if breaks => Rust::Compound(quote!(#label: { #first #second })),
            _ => Rust::Statements(quote!(#first #second)),
        }
    }

    fn jump(&mut self, arguments: &[Expr], exit: Exit) -> Rust {
        let assigned = assignments(&self.frame.params, arguments);
        let kept = self.frame.params.iter().filter(|param| !assigned.iter().any(|(each, _)| each == *param));
        self.frame.ownership.live = kept.copied().filter(|param| self.frame.read.contains(param)).collect();
        let (mut targets, mut values) = (Vec::new(), Vec::new());
        for (param, value) in assigned.into_iter().rev() {
            let name = self.frame.read.contains(&param).then(|| self.speller.variable(param));
            let is_number = self.frame.numbers.contains(&param);
            values.insert(0, if is_number { self.number(value) } else { self.value(value, name.is_some()) });
            targets.insert(0, name.map_or(quote!(_), |name| quote!(#name)));
        }
        let assignment = match targets.len() {
            0 => return Rust::Effect(quote!(continue)),
            1 => quote!(#(#targets)* = #(#values)*),
            _ => quote!((#(#targets),*) = (#(#values),*)),
        };
        match exit {
            Exit::Return { nested: true } => Rust::Statements(quote!(#assignment; continue;)),
            _ => Rust::Effect(assignment),
        }
    }
}

/// Whether a character pattern must compare code points.
pub fn needs_code(head: &Head) -> bool {
    matches!(head, Head::Literal(Literal::Char(code)) if as_char(*code).is_none())
}

fn label(number: usize) -> TokenStream {
    let label = Lifetime::new(&format!("'{}", with_arity("matched", number)), proc_macro2::Span::call_site());
    quote!(#label)
}
