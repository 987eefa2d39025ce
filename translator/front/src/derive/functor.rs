//! `Functor`, `Foldable` and `Traversable`.

use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, DefKind};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir::TypeId;

/// Where the last parameter of a data type stands in the type of a field.
pub enum Shape {
    Absent,
    Element,
    Tuple(Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
    /// In the last argument of this container.
    Inside(Ty, Box<Shape>),
    Misplaced,
}

impl Shape {
    pub fn containers(&self) -> Vec<Ty> {
        match self {
            Shape::Absent | Shape::Element | Shape::Misplaced => Vec::new(),
            Shape::Tuple(parts) => parts.iter().flat_map(Shape::containers).collect(),
            Shape::Function(parameter, result) => [parameter.containers(), result.containers()].concat(),
            Shape::Inside(container, inner) => [vec![container.clone()], inner.containers()].concat(),
        }
    }

    fn is_derivable(&self, allows_functions: bool, is_covariant: bool) -> bool {
        match self {
            Shape::Absent => true,
            Shape::Element => is_covariant,
            Shape::Misplaced => false,
            Shape::Tuple(parts) => parts.iter().all(|part| part.is_derivable(allows_functions, is_covariant)),
            Shape::Function(parameter, result) => {
                allows_functions
                    && parameter.is_derivable(true, !is_covariant)
                    && result.is_derivable(true, is_covariant)
            }
            Shape::Inside(_, inner) => inner.is_derivable(allows_functions, is_covariant),
        }
    }

    fn is_present(&self) -> bool {
        !matches!(self, Shape::Absent)
    }

    fn is_never_empty(&self) -> bool {
        matches!(self, Shape::Element)
            || matches!(self, Shape::Tuple(parts) if parts.iter().any(Shape::is_never_empty))
    }
}

impl Checker<'_> {
    pub(super) fn shapes(&mut self, constructor: DefId) -> Result<Vec<Shape>> {
        let constructor = self.constructor(constructor)?;
        let Some(&last) = constructor.data.params.last() else { return Ok(Vec::new()) };
        Ok(constructor.fields.iter().map(|field| self.shape(field, last)).collect())
    }

    fn shape(&self, ty: &Ty, element: VarId) -> Shape {
        let ty = self.expand(ty);
        let mentions = |types: &[Ty]| self.variables.free(types).vars.contains(&element);
        let shape = |ty| Box::new(self.shape(ty, element));
        match (&ty.head, &ty.args[..]) {
            _ if !mentions(std::slice::from_ref(&ty)) => Shape::Absent,
            (Head::Var(_), []) => Shape::Element,
            (Head::Forall(poly), _) => *shape(&poly.body),
            (&Head::Con(DefId::FUNCTION), [parameter, result]) => {
                Shape::Function(shape(parameter), shape(result))
            }
            (&Head::Con(def), parts)
                if matches!(self.defs[def].kind, DefKind::BuiltinType(TypeId::Tuple(_))) =>
            {
                Shape::Tuple(parts.iter().map(|part| *shape(part)).collect())
            }
            (_, [others @ .., last]) if !mentions(others) => {
                Shape::Inside(ty.prefix(others.len()), shape(last))
            }
            _ => Shape::Misplaced,
        }
    }
}

/// The method being made, and its function parameter.
#[derive(Clone, Copy)]
struct Method {
    name: &'static str,
    function: Var,
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn functorial(&mut self, class: &str, data: DefId, name: &'static str) -> Result<Term<'a>> {
        let mut clauses = Vec::new();
        for constructor in self.checker.constructors(data) {
            let shapes = self.checker.shapes(constructor)?;
            if !shapes.iter().all(|shape| shape.is_derivable(name == "fmap", true)) {
                let requirement = "its last parameter may stand only in a last argument or a result";
                return Err(self.cannot_derive(class, data, requirement));
            }
            clauses.push(self.functorial_clause(name, Some(constructor), &shapes));
        }
        if clauses.is_empty() && class == "Foldable" {
            clauses.push(self.functorial_clause(name, None, &[]));
        }
        Ok(if clauses.is_empty() { self.absurd(2) } else { self.function(parameters(name) + 1, clauses) })
    }

    fn functorial_clause(
        &mut self,
        name: &'static str,
        constructor: Option<DefId>,
        shapes: &[Shape],
    ) -> Clause<'a> {
        let (method, start) = (Method { name, function: self.fresh("f") }, self.fresh("z"));
        let (pattern, body) =
            self.over_fields(method, constructor.unwrap_or(DefId::tuple(0)), shapes, self.local(start));
        let mut patterns = self.bind_all(&[method.function, start][..parameters(name)]);
        patterns.push(if constructor.is_some() { pattern } else { self.wildcard() });
        Clause::plain(patterns, body)
    }

    /// The method on one constructor. `start` is where `foldr` begins.
    fn over_fields(
        &mut self,
        method: Method,
        constructor: DefId,
        shapes: &[Shape],
        start: Term<'a>,
    ) -> (Pattern<'a>, Term<'a>) {
        let (pattern, vars) = self.open_constructor(constructor, "a");
        let fields: Vec<_> = shapes.iter().zip(self.use_all(&vars)).collect();
        let present = fields.iter().filter(|field| field.0.is_present()).cloned();
        let body = match method.name {
            "fmap" => {
                let mapped = fields
                    .into_iter()
                    .map(|(shape, field)| self.over(method, shape, field, start.clone()))
                    .collect();
                self.global(constructor).apply(mapped)
            }
            "foldr" => present.rfold(start, |rest, (shape, field)| self.over(method, shape, field, rest)),
            "null" if shapes.iter().any(Shape::is_never_empty) => self.standard("False"),
            _ => {
                let parts =
                    present.map(|(shape, field)| self.over(method, shape, field, start.clone())).collect();
                match method.name {
                    "foldMap" => self.chain("mappend", parts).unwrap_or_else(|| self.standard("mempty")),
                    "null" => self.chain("&&", parts).unwrap_or_else(|| self.standard("True")),
                    _ => self.rebuild(constructor, fields, parts),
                }
            }
        };
        (pattern, body)
    }

    /// Runs the effects in order, and puts their results in the places of the fields that they came from.
    fn rebuild(
        &mut self,
        constructor: DefId,
        fields: Vec<(&Shape, Term<'a>)>,
        effects: Vec<Term<'a>>,
    ) -> Term<'a> {
        let results = self.numbered("b", effects.len());
        let mut next = self.use_all(&results).into_iter();
        let arguments = fields
            .into_iter()
            .filter_map(|(shape, field)| if shape.is_present() { next.next() } else { Some(field) });
        let build = self.lambda(&results, self.global(constructor).apply(arguments.collect()));
        let mut effects = effects.into_iter();
        let first = match (effects.next(), effects.next()) {
            (Some(first), Some(second)) => self.call("liftA2", [build, first, second]),
            (Some(only), None) => self.call("fmap", [build, only]),
            _ => self.call("pure", [build]),
        };
        effects.fold(first, |earlier, effect| self.call("<*>", [earlier, effect]))
    }

    /// The method on one value of some shape.
    fn over(&mut self, method: Method, shape: &Shape, value: Term<'a>, start: Term<'a>) -> Term<'a> {
        let is_fold = method.name == "foldr";
        match shape {
            Shape::Absent | Shape::Misplaced => value,
            Shape::Element => self
                .local(method.function)
                .apply(std::iter::once(value).chain(is_fold.then_some(start)).collect()),
            Shape::Tuple(parts) => {
                let alternative = self.over_fields(method, DefId::tuple(parts.len()), parts, start);
                self.case(value, vec![alternative])
            }
            Shape::Function(parameter, result) => {
                let var = self.fresh("x");
                let argument = self.over(method, parameter, self.local(var), start.clone());
                let body = self.over(method, result, value.apply(vec![argument]), start);
                self.lambda(&[var], body)
            }
            Shape::Inside(_, inner) if method.name == "null" && inner.is_never_empty() => {
                self.call("null", [value])
            }
            Shape::Inside(_, inner) => {
                let vars = [self.fresh("x"), self.fresh("z")];
                let step = match **inner {
                    Shape::Element => self.local(method.function),
                    _ => {
                        let body = self.over(method, inner, self.local(vars[0]), self.local(vars[1]));
                        self.lambda(&vars[..1 + usize::from(is_fold)], body)
                    }
                };
                let arguments: Vec<_> =
                    std::iter::once(step).chain(is_fold.then_some(start)).chain([value]).collect();
                self.call(if method.name == "null" { "all" } else { method.name }, arguments)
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
