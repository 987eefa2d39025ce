//! `Enum`, `Bounded` and `Ix`.

use super::Deriver;
use crate::term::*;
use hs_to_rust_ir::Literal;
use hs_to_rust_names::{DefId, Result};
use hs_to_rust_problems::Requirement;
use hs_to_rust_types::Stock;

impl<'a> Deriver<'_, 'a> {
    pub(super) fn enumeration(&self, data: DefId, method: &str) -> Result<Term<'a>> {
        if !self.edits.is_enumeration(data) {
            return Err(self.cannot_derive(Stock::Enum, data, Requirement::Enumeration));
        }
        let (constructors, name) = (self.edits.constructors(data), self.names.name(data));
        let (a, b, last) = (self.build.fresh("a"), self.build.fresh("b"), constructors.len() - 1);
        Ok(match method {
            "fromEnum" => {
                let tag = self.tag(a);
                self.build.lambda(&[a], tag)
            }
            "toEnum" => {
                let (before, after) = (
                    format!("toEnum{{{name}}}: tag ("),
                    format!(") is outside of enumeration's range (0,{last})"),
                );
                let rest = self
                    .build
                    .call("showsPrec", [self.build.int(0), self.build.local(a), self.build.string(&after)]);
                let message = self.build.call("++", [self.build.string(&before), rest]);
                let otherwise =
                    Clause::plain(vec![self.build.bind(a)], self.build.call("enumError", [message]));
                self.by_tag(&constructors, Some(otherwise))
            }
            "succ" | "pred" => {
                let order: Vec<_> =
                    if method == "succ" { constructors } else { constructors.into_iter().rev().collect() };
                let end = if method == "succ" { "last" } else { "first" };
                let message =
                    format!("{method}{{{name}}}: tried to take `{method}' of {end} tag in enumeration");
                let mut results: Vec<_> = order[1..].iter().map(|&next| self.build.global(next)).collect();
                results.push(self.build.call("enumError", [self.build.string(&message)]));
                let clause =
                    |(&from, to)| Clause::plain(vec![self.build.constructor_pattern(from, Vec::new())], to);
                self.build.function(1, order.iter().zip(results).map(clause).collect())
            }
            "enumFrom" => {
                let body = self
                    .build
                    .call("enumFromTo", [self.build.local(a), self.build.global(constructors[last])]);
                self.build.lambda(&[a], body)
            }
            _ => {
                let tags = [self.tag(a), self.tag(b)];
                let is_falling = self.build.call(">", tags);
                let end = self.build.if_else(
                    is_falling,
                    self.build.global(constructors[0]),
                    self.build.global(constructors[last]),
                );
                let body = self.build.call("enumFromThenTo", [self.build.local(a), self.build.local(b), end]);
                self.build.lambda(&[a, b], body)
            }
        })
    }

    /// The function from a position to the constructor there.
    fn by_tag(&self, constructors: &[DefId], otherwise: Option<Clause<'a>>) -> Term<'a> {
        let clause = |(index, &constructor): (usize, _)| {
            let tag = Pattern::new(
                self.build.span,
                PatternKind::Literal(Literal::Integer(index.into()), LiteralType::Int),
            );
            Clause::plain(vec![tag], self.build.global(constructor))
        };
        self.build.function(1, constructors.iter().enumerate().map(clause).chain(otherwise).collect())
    }

    pub(super) fn bound(&self, data: DefId, method: &'static str) -> Result<Term<'a>> {
        match self.edits.constructors(data)[..] {
            [only] => {
                let fields =
                    self.names.field_names(only).iter().map(|_| self.build.standard(method)).collect();
                Ok(self.build.global(only).apply(fields))
            }
            [first, .., last] if self.edits.is_enumeration(data) => {
                Ok(self.build.global(if method == "minBound" { first } else { last }))
            }
            _ => Err(self.cannot_derive(Stock::Bounded, data, Requirement::EnumerationOrProduct)),
        }
    }

    pub(super) fn indexing(&self, data: DefId, method: &'static str) -> Result<Term<'a>> {
        let constructors = self.edits.constructors(data);
        let is_enumeration = self.edits.is_enumeration(data);
        if !is_enumeration && constructors.len() != 1 {
            return Err(self.cannot_derive(Stock::Ix, data, Requirement::EnumerationOrProduct));
        }
        // An enumeration is indexed as its tag is, and a product as its fields are.
        let [(low, lows), (high, highs), (value, values)] = ["low", "high", "i"].map(|stem| {
            if is_enumeration {
                let var = self.build.fresh(stem);
                return (self.build.bind(var), vec![self.tag(var)]);
            }
            let (pattern, vars) = self.open_constructor(constructors[0], stem);
            (pattern, self.build.use_all(&vars))
        });
        let bounds: Vec<_> =
            lows.into_iter().zip(highs).map(|(low, high)| self.build.tuple(vec![low, high])).collect();
        let mut patterns = vec![self.build.tuple_pattern(vec![low, high])];
        patterns.extend((method != "range").then_some(value));
        let body = match method {
            "range" => {
                let vars = self.build.numbered("i", bounds.len());
                let steps = vars.iter().zip(bounds).map(|(&var, bounds)| {
                    Statement::Bind(self.build.bind(var), self.build.call("range", [bounds]))
                });
                let steps = steps.collect();
                let build = if is_enumeration {
                    self.by_tag(&constructors, None)
                } else {
                    self.build.global(constructors[0])
                };
                self.build.list_of(build.apply(self.build.use_all(&vars)), steps)
            }
            "inRange" => {
                let tests = bounds
                    .into_iter()
                    .zip(values)
                    .map(|(bounds, value)| self.build.call("inRange", [bounds, value]))
                    .collect();
                self.chain("&&", tests).unwrap_or_else(|| self.build.standard("True"))
            }
            _ => {
                let offset = bounds.into_iter().zip(values).fold(None, |earlier, (bounds, value)| {
                    let own = self.build.call(method, [bounds.clone(), value]);
                    let Some(earlier) = earlier else { return Some(own) };
                    let size = self.build.call("rangeSize", [bounds]);
                    let scaled = self.build.call("*", [size, earlier]);
                    Some(self.build.call("+", [own, scaled]))
                });
                offset.unwrap_or_else(|| self.build.int(0))
            }
        };
        Ok(self.build.function(patterns.len(), vec![Clause::plain(patterns, body)]))
    }
}
