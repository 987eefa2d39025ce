//! Types, dictionaries, and the parameters and arguments that stand for them.

use hs_to_rust_ir::{Constraint, Evidence, Generics, Instantiation, Local, Type, TypeBody, TypeId, TypeVar};

use super::{Holder, Reader, Scope};
use crate::model::{Kind, bind_vars};
use crate::problem::{Problem, Result};
use crate::term::{Binder, Key, Sort, Term, variables};

pub fn kind_term(kind: &Kind) -> Term {
    kind.0.iter().rfold(Term::library("Type"), |result, param| Term::arrow(kind_term(param), result))
}

impl Reader<'_, '_> {
    /// A type of the body, in terms of the variables that are in scope.
    pub(super) fn here(&self, ty: &Type) -> Type {
        self.source.substitution.ty(ty)
    }

    pub(super) fn ty(&self, ty: &Type) -> Result<Term> {
        self.type_of_kind(ty, &Kind::default())
    }

    pub(super) fn type_of_kind(&self, ty: &Type, kind: &Kind) -> Result<Term> {
        let kinds = &self.model.kinds;
        let missing =
            || Vec::from_iter(kind.0.iter().map(|each| self.supply.binder("t", kind_term(each), Sort::Type)));
        let (head, params, arguments) = match ty {
            Type::Forall(_) => return Err(Problem::RankN),
            Type::Unknown => return Ok(Term::fun(missing(), Term::library("unit"))),
            Type::Var(var, arguments) => {
                let head = self.type_vars.get(&var.id).ok_or(Problem::PolymorphicPattern)?;
                (head.term(), kinds.of(var).0, arguments)
            }
            Type::Con(id @ (TypeId::Function | TypeId::Tuple(_)), arguments) => {
                let missing = missing();
                let given: Vec<Term> = arguments.iter().map(|each| self.ty(each)).collect::<Result<_>>()?;
                let join = |left, right| match id {
                    TypeId::Function => Term::arrow(left, right),
                    _ => Term::library("prod").apply(vec![left, right]),
                };
                let whole = given.into_iter().chain(variables(&missing)).reduce(join);
                return Ok(Term::fun(missing, whole.unwrap_or_else(|| Term::library("unit"))));
            }
            Type::Con(id, arguments) => {
                let params = self.model.params(*id).iter().map(|var| kinds.of(var));
                (self.type_constructor(*id)?, params.chain(kinds.of_result(*id).0).collect(), arguments)
            }
        };
        let params = params.into_iter().chain(std::iter::repeat(Kind::default()));
        let arguments = arguments.iter().zip(params).map(|(each, kind)| self.type_of_kind(each, &kind));
        Ok(head.apply(arguments.collect::<Result<_>>()?))
    }

    fn type_constructor(&self, id: TypeId) -> Result<Term> {
        if let Some(name) = self.model.scalar(id).or(self.model.coq_data(id).map(|data| data.0)) {
            return Ok(Term::library(name));
        }
        let def = &self.model.program.types[&id];
        match def.body {
            TypeBody::Family => Err(Problem::Family(def.origin.name.clone())),
            _ if self.model.is_of_runtime(id) => Err(Problem::Primitive(def.origin.name.clone())),
            _ => Ok(Term::Global(Key::Type(id))),
        }
    }

    pub(super) fn type_arguments(&self, vars: &[TypeVar], types: &[Type]) -> Result<Vec<Term>> {
        let kind = |index: usize| vars.get(index).map(|var| self.model.kinds.of(var)).unwrap_or_default();
        types.iter().enumerate().map(|(index, ty)| self.type_of_kind(ty, &kind(index))).collect()
    }

    pub(super) fn binder(&self, name: &str, ty: &Type) -> Result<Binder> {
        let sort = match self.model.expand(ty) {
            Type::Con(TypeId::Function, _) => Sort::Function,
            Type::Con(id, _) if self.model.constructor_count(id).is_some() => Sort::Data(id),
            _ => Sort::Other,
        };
        Ok(self.supply.binder(name, self.ty(ty)?, sort))
    }

    pub(super) fn binders(&self, types: &[Type]) -> Result<Vec<Binder>> {
        types.iter().map(|ty| self.binder("", ty)).collect()
    }

    /// Brings it into scope.
    pub(super) fn local(&mut self, local: &Local) -> Result<Binder> {
        let binder = self.binder(&local.name, &self.here(&local.ty))?;
        self.source.locals.insert(local.id, (binder.var.clone(), None));
        Ok(binder)
    }

    pub(super) fn type_params(&mut self, vars: &[TypeVar]) -> Vec<Binder> {
        let param = |var: &TypeVar| {
            let binder = self.supply.binder(&var.name, kind_term(&self.model.kinds.of(var)), Sort::Type);
            self.type_vars.insert(var.id, binder.var.clone());
            binder
        };
        vars.iter().map(param).collect()
    }

    pub(super) fn constraint(&self, constraint: &Constraint) -> Result<Term> {
        let arguments =
            self.type_arguments(&self.model.program.classes[&constraint.class].params, &constraint.types);
        Ok(Term::Global(Key::Class(constraint.class)).apply(arguments?))
    }

    /// Does `work` under the parameters for types, dictionaries and default values, and gives those too.
    pub(super) fn under<T>(
        &mut self,
        generics: &Generics,
        holder: Holder,
        work: impl FnOnce(&mut Self, &[Binder]) -> Result<T>,
    ) -> Result<(Vec<Binder>, T)> {
        if !generics.equalities.is_empty() {
            return Err(Problem::QuantifiedConstraint);
        }
        let mut params = self.type_params(&generics.vars);
        let suffix = |ty: Option<&Type>| match ty {
            Some(Type::Var(var, _)) => format!("_{}", var.name),
            _ => "_".to_string(),
        };
        for given in &generics.givens {
            let constraint = self.source.substitution.constraint(&given.constraint);
            let class = &self.model.program.classes[&constraint.class].origin.name;
            let name = format!("{class}{}", suffix(constraint.types.last()));
            let binder = self.supply.binder(&name, self.constraint(&constraint)?, Sort::Dictionary);
            self.givens.insert(given.id, (binder.var.clone(), constraint));
            params.push(binder);
        }
        let mut defaults = Vec::new();
        for ty in self.needs.of(holder) {
            let binder = self.binder(&format!("default{}", suffix(Some(&ty))), &ty)?;
            defaults.push((ty, binder.var.clone()));
            params.push(binder);
        }
        self.scopes.push(Scope { holder, vars: generics.vars.iter().map(|var| var.id).collect(), defaults });
        let result = work(self, &params);
        self.scopes.pop();
        Ok((params, result?))
    }

    /// The arguments for the parameters that [`Reader::under`] makes.
    pub(super) fn arguments(
        &mut self,
        vars: &[TypeVar],
        holder: Holder,
        with: &Instantiation,
    ) -> Result<Vec<Term>> {
        let mut arguments = self.type_arguments(vars, &with.types)?;
        for evidence in &with.evidence {
            arguments.push(self.dictionary(evidence)?.0);
        }
        for ty in bind_vars(vars, &with.types).all(&self.needs.of(holder)) {
            arguments.push(self.default(&ty)?);
        }
        Ok(arguments)
    }

    pub(super) fn instantiate(&mut self, key: Key, with: &Instantiation) -> Result<Term> {
        Ok(Term::Global(key).apply(self.arguments(&self.model.generics(key).vars, (key, None), with)?))
    }

    /// With the constraint that it proves.
    pub(super) fn dictionary(&mut self, evidence: &Evidence) -> Result<(Term, Constraint)> {
        let program = self.model.program;
        match evidence {
            Evidence::Given(id) => {
                let (var, constraint) = self.givens.get(id).ok_or(Problem::PolymorphicPattern)?;
                Ok((var.term(), constraint.clone()))
            }
            Evidence::Instance(id, with) => {
                let instance = &program.instances[id];
                let head = bind_vars(&instance.generics.vars, &with.types).constraint(&instance.head);
                Ok((self.instantiate(Key::Instance(*id), with)?, head))
            }
            Evidence::Superclass(inner, index) => {
                let (inner, Constraint { class, types }) = self.dictionary(inner)?;
                let def = &program.classes[&class];
                let projection = Term::Global(Key::Superclass(class, *index));
                let term = projection.apply(self.type_arguments(&def.params, &types)?).apply(vec![inner]);
                Ok((term, bind_vars(&def.params, &types).constraint(&def.superclasses[*index])))
            }
            Evidence::Cast(..) | Evidence::Abstract(..) | Evidence::Apply(..) => {
                Err(Problem::QuantifiedConstraint)
            }
        }
    }
}
