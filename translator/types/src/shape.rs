//! How a data type uses its last parameter, for deriving `Functor`, `Foldable` and `Traversable`.

use crate::{Free, Head, Ty, TyVar, Types};
use hs_to_rust_ir::TypeId;
use hs_to_rust_names::{DefId, DefKind, Namespace, Result};

/// Where the last parameter of a data type stands in the type of a field.
pub enum Shape {
    Absent,
    Element,
    /// With its constructor.
    Tuple(DefId, Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
    /// In the last argument of this container.
    Inside(Ty, Box<Shape>),
    Misplaced,
}

impl Shape {
    pub fn containers(&self) -> Vec<Ty> {
        match self {
            Shape::Absent | Shape::Element | Shape::Misplaced => Vec::new(),
            Shape::Tuple(_, parts) => parts.iter().flat_map(Shape::containers).collect(),
            Shape::Function(parameter, result) => [parameter.containers(), result.containers()].concat(),
            Shape::Inside(container, inner) => [vec![container.clone()], inner.containers()].concat(),
        }
    }

    pub fn is_derivable(&self, allows_functions: bool, is_covariant: bool) -> bool {
        match self {
            Shape::Absent => true,
            Shape::Element => is_covariant,
            Shape::Misplaced => false,
            Shape::Tuple(_, parts) => {
                parts.iter().all(|part| part.is_derivable(allows_functions, is_covariant))
            }
            Shape::Function(parameter, result) => {
                allows_functions
                    && parameter.is_derivable(true, !is_covariant)
                    && result.is_derivable(true, is_covariant)
            }
            Shape::Inside(_, inner) => inner.is_derivable(allows_functions, is_covariant),
        }
    }

    pub fn is_present(&self) -> bool {
        !matches!(self, Shape::Absent)
    }

    pub fn is_never_empty(&self) -> bool {
        matches!(self, Shape::Element)
            || matches!(self, Shape::Tuple(_, parts) if parts.iter().any(Shape::is_never_empty))
    }
}

impl Types<'_> {
    /// One for each field.
    pub fn shapes(&self, constructor: DefId) -> Result<Vec<Shape>> {
        let constructor = self.constructor(constructor)?;
        let Some(last) = constructor.data.params.last() else { return Ok(Vec::new()) };
        Ok(constructor.fields.iter().map(|field| self.shape(field, last)).collect())
    }

    /// The constructor, if this is one of the types in which the parser wraps an unboxed tuple.
    fn unboxed_wrapper(&self, ty: DefId) -> Option<DefId> {
        let name = ["Tuple#", "Solo#"].into_iter().find(|name| self.names.is_builtin(ty, name))?;
        self.names.builtin(Namespace::Value, name).ok()
    }

    fn shape(&self, ty: &Ty, element: &TyVar) -> Shape {
        let ty = self.expand(ty);
        let mentions = |types: &[Ty]| Free::of(types).vars.contains(element);
        let shape = |ty| Box::new(self.shape(ty, element));
        match (&ty.head, &ty.args[..]) {
            _ if !mentions(std::slice::from_ref(&ty)) => Shape::Absent,
            (Head::Var(_), []) => Shape::Element,
            (Head::Forall(poly), _) => *shape(&poly.body),
            (&Head::Con(DefId::FUNCTION), [parameter, result]) => {
                Shape::Function(shape(parameter), shape(result))
            }
            (&Head::Con(def), parts)
                if matches!(self.names.kind(def), DefKind::BuiltinType(TypeId::Tuple(_))) =>
            {
                Shape::Tuple(DefId::tuple(parts.len()), parts.iter().map(|part| *shape(part)).collect())
            }
            (&Head::Con(def), [inner]) if let Some(wrapper) = self.unboxed_wrapper(def) => {
                Shape::Tuple(wrapper, vec![*shape(inner)])
            }
            (_, [others @ .., last]) if !mentions(others) => {
                Shape::Inside(ty.prefix(others.len()), shape(last))
            }
            _ => Shape::Misplaced,
        }
    }
}
