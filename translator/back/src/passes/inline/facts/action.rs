//! The layers of an action's type.

use hs_to_rust_ir::{ConstructorId, Type, TypeId};

use crate::code::{Expr, VarId};
use crate::types::Types;

/// A recursive newtype has layers without end.
const MAX_LAYERS: usize = 16;

/// A step in running an action.
#[derive(Clone)]
pub enum Layer {
    /// With the newtype's arguments.
    Newtype(TypeId, Vec<Type>),
    Parameter(Type),
}

/// Puts constructors and lambdas around an expression, with a variable for each parameter.
pub fn enclose(layers: &[Layer], inside: Expr, mut params: Vec<VarId>) -> Expr {
    layers.iter().rfold(inside, |inner, layer| match (layer, inner) {
        (Layer::Newtype(ty, types), inner) => {
            Expr::construct(ConstructorId { ty: *ty, index: 0 }, types.clone(), vec![inner])
        }
        (Layer::Parameter(_), Expr::Lambda(more, body)) => {
            Expr::Lambda(params.pop().into_iter().chain(more).collect(), body)
        }
        (Layer::Parameter(_), inner) => Expr::Lambda(Vec::from_iter(params.pop()), Box::new(inner)),
    })
}

#[derive(Clone, Copy)]
pub struct Actions<'a> {
    pub types: &'a Types<'a>,
}

impl Actions<'_> {
    /// The outermost layer of a type, and what is below it.
    pub fn peel_layer(&self, ty: &Type) -> Option<(Layer, Type)> {
        let Type::Con(id, _) = ty else { return None };
        if *id != TypeId::Function && !self.types.is_newtype(*id) && !self.types.is_alias(*id) {
            return None;
        }
        match self.types.head(ty) {
            Type::Con(TypeId::Function, parts) => {
                let [param, result] = <[Type; 2]>::try_from(parts).ok()?;
                Some((Layer::Parameter(param), result))
            }
            Type::Con(id, arguments) if self.types.is_newtype(id) => {
                let signature = self.types.constructor_signature(ConstructorId { ty: id, index: 0 });
                let field = self.types.substitute(&signature.params[0], &signature.vars, &arguments);
                (arguments.len() == signature.vars.len()).then_some((Layer::Newtype(id, arguments), field))
            }
            _ => None,
        }
    }

    /// The layers down to the last parameter, and the result of running them all.
    pub fn layers(&self, ty: &Type) -> (Vec<Layer>, Type) {
        let (mut layers, mut below) = (Vec::new(), None);
        let (mut count, mut result) = (0, None);
        while layers.len() < MAX_LAYERS
            && let Some((layer, inner)) = self.peel_layer(below.as_ref().unwrap_or(ty))
        {
            if matches!(layer, Layer::Parameter(_)) {
                (count, result) = (layers.len() + 1, Some(inner.clone()));
            }
            layers.push(layer);
            below = Some(inner);
        }
        layers.truncate(count);
        (layers, result.unwrap_or_else(|| ty.clone()))
    }

    /// The newtypes around a result that only pass on another monad's, as `Identity` does, and what is inside.
    pub fn shells(&self, ty: &Type) -> (Vec<Layer>, Type) {
        let (mut shells, mut inside) = (Vec::new(), ty.clone());
        while shells.len() < MAX_LAYERS
            && let Some((shell @ Layer::Newtype(id, _), field)) = self.peel_layer(&inside)
            && matches!(self.types.constructors(id)[0].fields[0].ty, Type::Var(..))
        {
            shells.push(shell);
            inside = field;
        }
        (shells, inside)
    }

    /// The type after so many layers, if it has them.
    pub fn below(&self, ty: &Type, layers: usize) -> Option<Type> {
        (0..layers).try_fold(ty.clone(), |ty, _| Some(self.peel_layer(&ty)?.1))
    }

    /// Whether it is a function or an action.
    pub fn can_run(&self, ty: &Type) -> bool {
        !self.layers(ty).0.is_empty()
    }

    pub fn may_run(&self, ty: &Type) -> bool {
        self.can_run(ty) || self.is_in_unknown_monad(ty)
    }

    pub fn is_action(&self, ty: &Type) -> bool {
        matches!(self.layers(ty).0.first(), Some(Layer::Newtype(..)))
    }

    /// Whether it is an action, and no type variable hides further layers.
    pub fn is_known_action(&self, ty: &Type) -> bool {
        let (layers, result) = self.layers(ty);
        matches!(layers.first(), Some(Layer::Newtype(..))) && !self.hides_layers(&result)
    }

    fn hides_layers(&self, ty: &Type) -> bool {
        (0..MAX_LAYERS).map_while(|count| self.below(ty, count)).any(|ty| self.is_in_unknown_monad(&ty))
    }

    pub fn is_in_unknown_monad(&self, ty: &Type) -> bool {
        matches!(self.types.head(ty), Type::Var(_, arguments) if !arguments.is_empty())
    }

    /// The `()` that starts an effect says nothing once the effect is a call.
    pub fn is_token(&self, layers: &[Layer], index: usize, result: &Type) -> bool {
        let is_unit = matches!(&layers[index], Layer::Parameter(Type::Con(TypeId::Tuple(0), _)));
        is_unit && index + 1 == layers.len() && self.types.is_outcome(result)
    }

    /// Whether running it is an effect, as in `IO` and `ST`.
    pub fn has_effects(&self, ty: &Type) -> bool {
        self.types.is_outcome(&self.layers(ty).1)
    }
}
