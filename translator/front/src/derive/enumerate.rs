//! `Enum`, `Bounded` and `Ix`.

use crate::error::Result;
use crate::names::DefId;
use crate::resolve::Resolver;
use crate::term::*;
use hs_to_rust_ir::Literal;

const ENUMERATION_OR_PRODUCT: &str =
    "the type must have one constructor, or only constructors without fields";

impl<'a> Resolver<'_, 'a> {
    pub(super) fn enumeration(&mut self, data: DefId, method: &str) -> Result<Term<'a>> {
        if !self.checker.is_enumeration(data) {
            return Err(self.cannot_derive(
                "Enum",
                data,
                "the type must have constructors, and none with fields",
            ));
        }
        let (constructors, name) = (self.checker.constructors(data), self.checker.defs[data].name);
        let (a, b, last) = (self.fresh("a"), self.fresh("b"), constructors.len() - 1);
        Ok(match method {
            "fromEnum" => {
                let tag = self.tag(a);
                self.lambda(&[a], tag)
            }
            "toEnum" => {
                let (before, after) = (
                    format!("toEnum{{{name}}}: tag ("),
                    format!(") is outside of enumeration's range (0,{last})"),
                );
                let rest = self.call("showsPrec", [self.int(0), self.local(a), self.string(&after)]);
                let message = self.call("++", [self.string(&before), rest]);
                let otherwise = Clause::plain(vec![self.bind(a)], self.call("enumError", [message]));
                self.by_tag(&constructors, Some(otherwise))
            }
            "succ" | "pred" => {
                let order: Vec<_> =
                    if method == "succ" { constructors } else { constructors.into_iter().rev().collect() };
                let end = if method == "succ" { "last" } else { "first" };
                let message =
                    format!("{method}{{{name}}}: tried to take `{method}' of {end} tag in enumeration");
                let mut results: Vec<_> = order[1..].iter().map(|&next| self.global(next)).collect();
                results.push(self.call("enumError", [self.string(&message)]));
                let clause =
                    |(&from, to)| Clause::plain(vec![self.constructor_pattern(from, Vec::new())], to);
                self.function(1, order.iter().zip(results).map(clause).collect())
            }
            "enumFrom" => {
                let body = self.call("enumFromTo", [self.local(a), self.global(constructors[last])]);
                self.lambda(&[a], body)
            }
            _ => {
                let tags = [self.tag(a), self.tag(b)];
                let is_falling = self.call(">", tags);
                let end =
                    self.if_else(is_falling, self.global(constructors[0]), self.global(constructors[last]));
                let body = self.call("enumFromThenTo", [self.local(a), self.local(b), end]);
                self.lambda(&[a, b], body)
            }
        })
    }

    /// The function from a position to the constructor there.
    fn by_tag(&mut self, constructors: &[DefId], otherwise: Option<Clause<'a>>) -> Term<'a> {
        let clause = |(index, &constructor): (usize, _)| {
            let tag = Pattern::new(self.span, PatternKind::Literal(Literal::Integer(index.into()), "Int"));
            Clause::plain(vec![tag], self.global(constructor))
        };
        self.function(1, constructors.iter().enumerate().map(clause).chain(otherwise).collect())
    }

    pub(super) fn bound(&mut self, data: DefId, method: &'static str) -> Result<Term<'a>> {
        match self.checker.constructors(data)[..] {
            [only] => {
                let fields =
                    self.checker.defs.field_names(only).iter().map(|_| self.standard(method)).collect();
                Ok(self.global(only).apply(fields))
            }
            [first, .., last] if self.checker.is_enumeration(data) => {
                Ok(self.global(if method == "minBound" { first } else { last }))
            }
            _ => Err(self.cannot_derive("Bounded", data, ENUMERATION_OR_PRODUCT)),
        }
    }

    pub(super) fn indexing(&mut self, data: DefId, method: &'static str) -> Result<Term<'a>> {
        let constructors = self.checker.constructors(data);
        let is_enumeration = self.checker.is_enumeration(data);
        if !is_enumeration && constructors.len() != 1 {
            return Err(self.cannot_derive("Ix", data, ENUMERATION_OR_PRODUCT));
        }
        // An enumeration is indexed as its tag is, and a product as its fields are.
        let [(low, lows), (high, highs), (value, values)] = ["low", "high", "i"].map(|stem| {
            if is_enumeration {
                let var = self.fresh(stem);
                return (self.bind(var), vec![self.tag(var)]);
            }
            let (pattern, vars) = self.open_constructor(constructors[0], stem);
            (pattern, self.use_all(&vars))
        });
        let bounds: Vec<_> =
            lows.into_iter().zip(highs).map(|(low, high)| self.tuple(vec![low, high])).collect();
        let mut patterns = vec![self.tuple_pattern(vec![low, high])];
        patterns.extend((method != "range").then_some(value));
        let body = match method {
            "range" => {
                let vars = self.numbered("i", bounds.len());
                let steps = vars
                    .iter()
                    .zip(bounds)
                    .map(|(&var, bounds)| Statement::Bind(self.bind(var), self.call("range", [bounds])));
                let steps = steps.collect();
                let build = if is_enumeration {
                    self.by_tag(&constructors, None)
                } else {
                    self.global(constructors[0])
                };
                self.list_of(build.apply(self.use_all(&vars)), steps)
            }
            "inRange" => {
                let tests = bounds
                    .into_iter()
                    .zip(values)
                    .map(|(bounds, value)| self.call("inRange", [bounds, value]))
                    .collect();
                self.chain("&&", tests).unwrap_or_else(|| self.standard("True"))
            }
            _ => {
                let offset = bounds.into_iter().zip(values).fold(None, |earlier, (bounds, value)| {
                    let own = self.call(method, [bounds.clone(), value]);
                    let Some(earlier) = earlier else { return Some(own) };
                    let size = self.call("rangeSize", [bounds]);
                    let scaled = self.call("*", [size, earlier]);
                    Some(self.call("+", [own, scaled]))
                });
                offset.unwrap_or_else(|| self.int(0))
            }
        };
        Ok(self.function(patterns.len(), vec![Clause::plain(patterns, body)]))
    }
}
