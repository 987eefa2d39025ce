//! The layers of an action's type, and the types of expressions.

use hs_to_rust_ir::{ConstructorId, Type, TypeId};

use super::Inliner;
use crate::code::{Call, Callee, Expr, Literal, VarId};
use crate::types::{ANY, function_type};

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
        (Layer::Newtype(ty, types), inner) => Expr::Call(Call {
            callee: Callee::Constructor(ConstructorId { ty: *ty, index: 0 }),
            types: types.clone(),
            arguments: vec![inner],
        }),
        (Layer::Parameter(_), Expr::Lambda(more, body)) => {
            Expr::Lambda(params.pop().into_iter().chain(more).collect(), body)
        }
        (Layer::Parameter(_), inner) => Expr::Lambda(Vec::from_iter(params.pop()), Box::new(inner)),
    })
}

impl Inliner<'_> {
    /// The outermost layer of a type, and what is below it.
    pub(super) fn peel_layer(&self, ty: &Type) -> Option<(Layer, Type)> {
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
    pub(super) fn layers(&self, ty: &Type) -> (Vec<Layer>, Type) {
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
    pub(super) fn shells(&self, ty: &Type) -> (Vec<Layer>, Type) {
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
    pub(super) fn below(&self, ty: &Type, layers: usize) -> Option<Type> {
        (0..layers).try_fold(ty.clone(), |ty, _| Some(self.peel_layer(&ty)?.1))
    }

    /// Whether it is a function or an action.
    pub(super) fn can_run(&self, ty: &Type) -> bool {
        !self.layers(ty).0.is_empty()
    }

    pub(super) fn is_action(&self, ty: &Type) -> bool {
        matches!(self.layers(ty).0.first(), Some(Layer::Newtype(..)))
    }

    /// Whether it is an action, and no type variable hides further layers.
    pub(super) fn is_known_action(&self, ty: &Type) -> bool {
        let (layers, result) = self.layers(ty);
        matches!(layers.first(), Some(Layer::Newtype(..))) && !self.hides_layers(&result)
    }

    fn hides_layers(&self, ty: &Type) -> bool {
        (0..MAX_LAYERS).map_while(|count| self.below(ty, count)).any(|ty| self.is_in_unknown_monad(&ty))
    }

    pub(super) fn is_in_unknown_monad(&self, ty: &Type) -> bool {
        matches!(self.types.head(ty), Type::Var(_, arguments) if !arguments.is_empty())
    }

    /// Whether running it is an effect, as in `IO` and `ST`.
    pub(super) fn has_effects(&self, ty: &Type) -> bool {
        self.types.is_outcome(&self.layers(ty).1)
    }

    pub(super) fn type_of(&self, expr: &Expr) -> Type {
        match expr {
            Expr::Var(var) => self.code.variable(*var).ty.clone(),
            Expr::Literal(literal) => self.type_of_literal(literal),
            Expr::List(items) => Type::Con(TypeId::List, vec![self.type_of(&items[0])]),
            Expr::Call(call) => {
                let signature = self.code.signature(call.callee, self.types);
                self.types.substitute(&signature.result, &signature.vars, &call.types)
            }
            Expr::Apply { function, arguments, .. } => {
                self.types.peel(&self.type_of(function), arguments.len()).1
            }
            Expr::Lambda(params, body) => {
                let params = params.iter().map(|param| self.code.variable(*param).ty.clone());
                function_type(params.collect(), self.type_of(body))
            }
            Expr::Unwrap(inner) => self.below(&self.type_of(inner), 1).unwrap_or(ANY),
            Expr::Cast(_, ty) | Expr::Fail(_, ty) => ty.clone(),
            Expr::Is(..) => self.types.primitive("Bool"),
            Expr::Lazy(inner) | Expr::Speculate(_, inner) | Expr::Constant(inner) => self.type_of(inner),
            Expr::Block(..) | Expr::If(..) | Expr::Switch(_) | Expr::Attempt(..) => {
                let mut first = None;
                expr.outcomes(&mut |outcome| {
                    first = first.or((!matches!(outcome, Expr::FallThrough)).then_some(outcome));
                });
                first.map_or(ANY, |outcome| self.type_of(outcome))
            }
            Expr::FallThrough | Expr::Jump(_) | Expr::Perform(_) => ANY,
        }
    }

    fn type_of_literal(&self, literal: &Literal) -> Type {
        self.types.primitive(match literal {
            Literal::Int(_) => "Int",
            Literal::Word(_) => "Word",
            Literal::Integer(_) => "Integer",
            Literal::Double(_) => "Double",
            Literal::Float(_) => "Float",
            Literal::Char(_) => "Char",
            Literal::Bool(_) => "Bool",
            Literal::String(_) => return Type::Con(TypeId::List, vec![self.types.primitive("Char")]),
        })
    }
}
