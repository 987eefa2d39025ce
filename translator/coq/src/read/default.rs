//! Default values, which stand for failures.

use hs_to_rust_ir::{Instantiation, Type, TypeBody, TypeId};

use super::Reader;
use crate::model::vars_of;
use crate::problem::{Problem, Result};
use crate::term::{Key, Term};

/// Polymorphic recursion can ask for ever more.
const MOST_DEFAULTS: usize = 16;

impl Reader<'_, '_> {
    /// Nothing can be proved of it but its type.
    pub(super) fn failure(&mut self, ty: &Type) -> Result<Term> {
        Ok(Term::library("Hs.error").apply(vec![self.default(ty)?]))
    }

    pub(super) fn default(&mut self, ty: &Type) -> Result<Term> {
        let (id, types) = match self.model.expand(ty) {
            Type::Con(id, types) => (id, types),
            ty @ Type::Var(..) => return self.default_from_caller(self.model.expand_all(&ty, &|_| true)),
            Type::Unknown => return Ok(Term::library("tt")),
            Type::Forall(_) => return Err(Problem::RankN),
        };
        match (id, &types[..]) {
            (TypeId::Function, [from, to]) => Ok(Term::fun(vec![self.binder("", from)?], self.default(to)?)),
            (TypeId::List | TypeId::Tuple(_), _) => {
                self.default_by(hs_to_rust_ir::ConstructorId { ty: id, index: 0 }, &types)
            }
            _ => match (self.model.scalar(id), self.model.coq_data(id).and(self.model.inhabitant(id))) {
                (Some("Z"), _) => Ok(Term::Number(0.into())),
                (Some(name), _) => Ok(Term::library(&format!("{name}_default"))),
                (None, Some(constructor)) => self.default_by(constructor, &types),
                (None, None) => {
                    self.ty(ty)?;
                    let def = &self.model.program.types[&id];
                    if !matches!(def.body, TypeBody::Opaque { .. }) && self.model.inhabitant(id).is_none() {
                        return Err(Problem::Uninhabited(def.origin.name.clone()));
                    }
                    self.instantiate(Key::Default(id), &Instantiation { types, evidence: Vec::new() })
                }
            },
        }
    }

    pub(super) fn default_by(&mut self, id: hs_to_rust_ir::ConstructorId, types: &[Type]) -> Result<Term> {
        let fields =
            self.model.fields(id, types).iter().map(|field| self.default(field)).collect::<Result<_>>()?;
        self.construct(id, types, fields)
    }

    /// It becomes a parameter of the innermost function that binds one of the type's variables.
    fn default_from_caller(&mut self, ty: Type) -> Result<Term> {
        let vars = vars_of(&ty);
        let scope = self.scopes.iter().rfind(|scope| !scope.vars.is_disjoint(&vars));
        let scope = scope.ok_or(Problem::PolymorphicPattern)?;
        if let Some((_, var)) = scope.defaults.iter().find(|(own, _)| *own == ty) {
            return Ok(var.term());
        }
        // The type of a method is the same in every instance.
        let is_of_instance = matches!(scope.holder.0, Key::Method(_)) && !vars.is_subset(&scope.vars);
        let needs = self.needs.types.entry(scope.holder).or_default();
        if is_of_instance || needs.len() >= MOST_DEFAULTS {
            return Err(Problem::NoDefault);
        }
        if !needs.contains(&ty) {
            needs.push(ty);
            self.needs.have_grown = true;
        }
        // This reading is thrown away, since the needs have grown.
        Ok(Term::library("_"))
    }
}
