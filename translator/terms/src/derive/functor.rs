//! `Functor`, `Foldable` and `Traversable`.

use super::Deriver;
use crate::term::*;
use hs_to_rust_names::{DefId, Result};
use hs_to_rust_problems::Requirement;
use hs_to_rust_types::{Shape, Stock};

/// The method being made, and its function parameter.
#[derive(Clone, Copy)]
struct Method {
    name: &'static str,
    function: Var,
}

impl<'a> Deriver<'_, 'a> {
    pub(super) fn functorial(&self, class: Stock, data: DefId, name: &'static str) -> Result<Term<'a>> {
        if class != Stock::Functor && self.types.ends_in_phantom(data) {
            return Ok(self.over_phantom(class));
        }
        let mut clauses = Vec::new();
        for constructor in self.edits.constructors(data) {
            let shapes = self.types.shapes(constructor)?;
            if !shapes.iter().all(|shape| shape.is_derivable(name == "fmap", true)) {
                return Err(self.cannot_derive(class, data, Requirement::LastParameterLast));
            }
            clauses.push(self.functorial_clause(name, Some(constructor), &shapes));
        }
        if clauses.is_empty() && class == Stock::Foldable {
            clauses.push(self.functorial_clause(name, None, &[]));
        }
        Ok(if clauses.is_empty() {
            self.absurd(2)
        } else {
            self.build.function(parameters(name) + 1, clauses)
        })
    }

    /// `foldMap` or `traverse`, which do not look at a value that can hold no element.
    fn over_phantom(&self, class: Stock) -> Term<'a> {
        let (build, value) = (self.build, self.build.fresh("value"));
        let (pattern, body) = match class {
            Stock::Foldable => (build.wildcard(), build.standard("mempty")),
            _ => {
                let never = self.absurd(1);
                (build.bind(value), build.call("pure", [build.call("fmap", [never, build.local(value)])]))
            }
        };
        build.function(2, vec![Clause::plain(vec![build.wildcard(), pattern], body)])
    }

    fn functorial_clause(
        &self,
        name: &'static str,
        constructor: Option<DefId>,
        shapes: &[Shape],
    ) -> Clause<'a> {
        let (method, start) = (Method { name, function: self.build.fresh("f") }, self.build.fresh("z"));
        let (pattern, body) =
            self.over_fields(method, constructor.unwrap_or(DefId::tuple(0)), shapes, self.build.local(start));
        let mut patterns = self.build.bind_all(&[method.function, start][..parameters(name)]);
        patterns.push(if constructor.is_some() { pattern } else { self.build.wildcard() });
        Clause::plain(patterns, body)
    }

    /// The method on one constructor. `start` is where `foldr` begins.
    fn over_fields(
        &self,
        method: Method,
        constructor: DefId,
        shapes: &[Shape],
        start: Term<'a>,
    ) -> (Pattern<'a>, Term<'a>) {
        let (pattern, vars) = self.open_constructor(constructor, "a");
        let fields: Vec<_> = shapes.iter().zip(self.build.use_all(&vars)).collect();
        let present = fields.iter().filter(|field| field.0.is_present()).cloned();
        let body = match method.name {
            "fmap" => {
                let mapped = fields
                    .into_iter()
                    .map(|(shape, field)| self.over(method, shape, field, start.clone()))
                    .collect();
                self.build.global(constructor).apply(mapped)
            }
            "foldr" => present.rfold(start, |rest, (shape, field)| self.over(method, shape, field, rest)),
            "null" if shapes.iter().any(Shape::is_never_empty) => self.build.standard("False"),
            _ => {
                let parts =
                    present.map(|(shape, field)| self.over(method, shape, field, start.clone())).collect();
                match method.name {
                    "foldMap" => {
                        self.chain("mappend", parts).unwrap_or_else(|| self.build.standard("mempty"))
                    }
                    "null" => self.chain("&&", parts).unwrap_or_else(|| self.build.standard("True")),
                    _ => self.rebuild(constructor, fields, parts),
                }
            }
        };
        (pattern, body)
    }

    /// Runs the effects in order, and puts their results in the places of the fields that they came from.
    fn rebuild(
        &self,
        constructor: DefId,
        fields: Vec<(&Shape, Term<'a>)>,
        effects: Vec<Term<'a>>,
    ) -> Term<'a> {
        let results = self.build.numbered("b", effects.len());
        let mut next = self.build.use_all(&results).into_iter();
        let arguments = fields
            .into_iter()
            .filter_map(|(shape, field)| if shape.is_present() { next.next() } else { Some(field) });
        let build = self.build.lambda(&results, self.build.global(constructor).apply(arguments.collect()));
        let mut effects = effects.into_iter();
        let first = match (effects.next(), effects.next()) {
            (Some(first), Some(second)) => self.build.call("liftA2", [build, first, second]),
            (Some(only), None) => self.build.call("fmap", [build, only]),
            _ => self.build.call("pure", [build]),
        };
        effects.fold(first, |earlier, effect| self.build.call("<*>", [earlier, effect]))
    }

    /// The method on one value of some shape.
    fn over(&self, method: Method, shape: &Shape, value: Term<'a>, start: Term<'a>) -> Term<'a> {
        let is_fold = method.name == "foldr";
        match shape {
            Shape::Absent | Shape::Misplaced => value,
            Shape::Element => self
                .build
                .local(method.function)
                .apply(std::iter::once(value).chain(is_fold.then_some(start)).collect()),
            Shape::Tuple(constructor, parts) => {
                let alternative = self.over_fields(method, *constructor, parts, start);
                self.build.case(value, vec![alternative])
            }
            Shape::Function(parameter, result) => {
                let var = self.build.fresh("x");
                let argument = self.over(method, parameter, self.build.local(var), start.clone());
                let body = self.over(method, result, value.apply(vec![argument]), start);
                self.build.lambda(&[var], body)
            }
            Shape::Inside(_, inner) if method.name == "null" && inner.is_never_empty() => {
                self.build.call("null", [value])
            }
            Shape::Inside(_, inner) => {
                let vars = [self.build.fresh("x"), self.build.fresh("z")];
                let step = match **inner {
                    Shape::Element => self.build.local(method.function),
                    _ => {
                        let body =
                            self.over(method, inner, self.build.local(vars[0]), self.build.local(vars[1]));
                        self.build.lambda(&vars[..1 + usize::from(is_fold)], body)
                    }
                };
                let arguments: Vec<_> =
                    std::iter::once(step).chain(is_fold.then_some(start)).chain([value]).collect();
                self.build.call(if method.name == "null" { "all" } else { method.name }, arguments)
            }
        }
    }
}

/// How many parameters come before the container.
fn parameters(method: &str) -> usize {
    match method {
        "null" => 0,
        "foldr" => 2,
        _ => 1,
    }
}
