//! Top-level definitions.

use std::collections::BTreeSet;

use hs_to_rust_ir::{
    Body, ClassId, ConstructorId, Evidence, Generics, GlobalId, InstanceId, Instantiation, MethodId, Type,
    TypeBody, TypeId,
};

use super::types::kind_term;
use super::{Needs, Reader};
use crate::model::{Model, Substitution, bind_vars, var_types};
use crate::problem::{Problem, Result};
use crate::term::{Binder, Function, Inductive, Key, Sentence, Site, Sort, Supply, Term, variables};

const MOST_DECISIONS: usize = 50_000;

pub enum Reading {
    Value(Box<Function>),
    Sentence(Sentence),
}

impl Reading {
    /// What it refers to.
    pub fn keys(&self) -> BTreeSet<Key> {
        let mut keys = BTreeSet::new();
        match self {
            Reading::Sentence(sentence) => sentence.add_keys(&mut keys),
            Reading::Value(function) => {
                let types = function.binders().map(|binder| &binder.ty);
                let terms = [&function.result, &function.body, &function.unwritten.1].into_iter();
                terms.chain(&function.fallback).chain(types).for_each(|term| term.add_keys(&mut keys));
            }
        }
        keys
    }
}

/// `key` is its own [`Model::owner`].
pub fn read(
    model: &Model,
    supply: &Supply,
    needs: &mut Needs,
    deferred: &BTreeSet<Site>,
    key: Key,
) -> Result<Reading> {
    if model.item(key).is_some_and(|item| model.kinds.conflicts.contains(&item)) {
        return Err(Problem::TwoKinds);
    }
    let (type_vars, givens, scopes, source, copied) = Default::default();
    let allowance = MOST_DECISIONS;
    let mut reader =
        Reader { model, supply, needs, deferred, key, type_vars, givens, scopes, source, copied, allowance };
    match key {
        Key::Type(id) => reader.type_def(id).map(Reading::Sentence),
        Key::Sealed(id) => {
            let params = reader.type_params(model.params(id));
            let (ty, body) = (Term::library("Hs.Inhabited"), Term::library("Hs.some_type"));
            let (ty, body) = (Term::forall(params.clone(), ty), Term::fun(params, body));
            Ok(Reading::Sentence(Sentence::Opaque { key, ty, body }))
        }
        Key::Class(id) => reader.class(id).map(Reading::Sentence),
        _ => {
            if let Key::Member(instance, _) = key {
                // The constraints of a default method may mention the class's parameters.
                let head = &model.program.instances[&instance].head;
                reader.source.substitution =
                    bind_vars(&model.program.classes[&head.class].params, &head.types);
            }
            Ok(reader.under(&model.generics(key), (key, None), Reader::value)?.1)
        }
    }
}

/// Its own parameters as arguments.
fn identity(generics: &Generics) -> Instantiation {
    let evidence = generics.givens.iter().map(|given| Evidence::Given(given.id)).collect();
    Instantiation { types: var_types(&generics.vars), evidence }
}

impl<'p> Reader<'_, 'p> {
    fn type_def(&mut self, id: TypeId) -> Result<Sentence> {
        let (model, def) = (self.model, &self.model.program.types[&id]);
        let (params, kind) = (self.type_params(&def.params), model.kinds.of_result(id));
        let body = match (model.meaning(id), &def.body) {
            (Some(meaning), _) => self.type_of_kind(meaning, &kind)?,
            (_, TypeBody::Opaque { rust: Some(path) }) => model.bound(path)?.apply(variables(&params)),
            (_, TypeBody::Opaque { rust: None }) => sealed("Hs.carrier", id, variables(&params)),
            _ => return self.inductive(id, params).map(|only| Sentence::Inductive(vec![only])),
        };
        let ty = Term::forall(params.clone(), kind_term(&kind));
        Ok(Sentence::Definition { key: self.key, ty, body: Term::fun(params, body) })
    }

    fn inductive(&self, id: TypeId, params: Vec<Binder>) -> Result<Inductive> {
        let (model, family) = (self.model, self.model.family(id));
        let name = |id| model.program.types[&id].origin.name.clone();
        let kinds = |id| Vec::from_iter(model.params(id).iter().map(|var| model.kinds.of(var)));
        if let Some(other) =
            family.iter().find(|other| !model.is_transparent(**other) && kinds(**other) != kinds(id))
        {
            return Err(Problem::UnlikeParameters(name(id), name(*other)));
        }
        let field = |ty: &Type| {
            // A synonym that mentions the type can only be defined after it.
            let term = self.ty(&model.expand_all(ty, &|each| family.contains(&each)))?;
            match model.is_strictly_positive(id, ty, &mut Vec::new()) {
                true => Ok(term),
                false => Err(Problem::NotPositive(name(id))),
            }
        };
        let constructors = model.constructors(id).iter().enumerate().map(|(index, constructor)| {
            self.check_constructor(ConstructorId { ty: id, index })?;
            constructor.fields.iter().map(|each| field(&each.ty)).collect()
        });
        Ok(Inductive { id, constructors: constructors.collect::<Result<_>>()?, params })
    }

    fn class(&mut self, class: ClassId) -> Result<Sentence> {
        let (program, mut fields) = (self.model.program, Vec::new());
        let def = &program.classes[&class];
        if def.has_equalities {
            return Err(Problem::QuantifiedConstraint);
        }
        let params = self.type_params(&def.params);
        for key in self.model.fields_of_class(class) {
            if let Key::Superclass(_, index) = key {
                fields.push((key, self.constraint(&def.superclasses[index])?));
            } else if let Key::Method(id) = key {
                let scheme = &program.methods[&id].scheme;
                let (own, ty) = self.under(&scheme.generics, (key, None), |this, _| this.ty(&scheme.ty))?;
                fields.push((key, Term::forall(own, ty)));
            }
        }
        Ok(Sentence::Record { class, params, fields })
    }

    fn value(&mut self, params: &[Binder]) -> Result<Reading> {
        let (program, site) = (self.model.program, Site::Top(self.key));
        let (id, substitution) = match self.key {
            Key::Instance(id) => return self.instance(id, params),
            Key::Default(id) => {
                let types = var_types(self.model.params(id));
                let body = match (&program.types[&id].body, self.model.inhabitant(id)) {
                    (TypeBody::Opaque { rust: Some(path) }, _) => {
                        self.model.bound(&format!("{path}_default"))?
                    }
                    (_, Some(constructor)) => self.default_by(constructor, &types)?,
                    _ => sealed("Hs.inhabitant", id, variables(params)),
                };
                let function =
                    self.function(site, self.supply.var(""), params, &Type::Con(id, types), body)?;
                return Ok(Reading::Value(Box::new(function)));
            }
            Key::Member(instance, method) => self.member(instance, method)?,
            Key::Global(id) => (id, Substitution::default()),
            _ => return Err(Problem::QuantifiedConstraint),
        };
        let global = &program.globals[&id];
        let ty = substitution.ty(&global.scheme.ty);
        let own = || identity(&global.scheme.generics);
        let body = match &global.body {
            Body::Expr(body) => self.body(id, body, substitution)?,
            Body::Axiom { .. } => {
                let (body, ty) = (Term::fun(params.to_vec(), self.default(&ty)?), self.ty(&ty)?);
                let ty = Term::forall(params.to_vec(), ty);
                return Ok(Reading::Sentence(Sentence::Opaque { key: self.key, ty, body }));
            }
            Body::Rust { path, original } => {
                let original = original.map(|original| self.instantiate(Key::Global(original), &own()));
                self.model.bound(path)?.apply(Vec::from_iter(original.transpose()?))
            }
            Body::Primitive(_) if self.model.special(id).is_some() => self.global(id, &own(), &[])?,
            Body::Primitive(entity) if entity.starts_with("double::") || entity.starts_with("float::") => {
                return Err(Problem::FloatingPoint);
            }
            Body::Primitive(_) => return Err(Problem::Primitive(global.origin.name.clone())),
            Body::Foreign(_) => return Err(Problem::Foreign),
        };
        let function = self.function(site, self.supply.var(&global.origin.name), params, &ty, body)?;
        Ok(Reading::Value(Box::new(function)))
    }

    /// A default method is read anew for each instance.
    fn member(&mut self, id: InstanceId, method: MethodId) -> Result<(GlobalId, Substitution)> {
        let instance = &self.model.program.instances[&id];
        let class = &self.model.program.classes[&instance.head.class];
        let mut substitution = bind_vars(&class.params, &instance.head.types);
        substitution.givens.insert(class.own_given, Evidence::Instance(id, identity(&instance.generics)));
        Ok((self.model.implementation(id, method).ok_or(Problem::QuantifiedConstraint)?, substitution))
    }

    fn instance(&mut self, id: InstanceId, params: &[Binder]) -> Result<Reading> {
        let program = self.model.program;
        let (instance, class) = (&program.instances[&id], program.instances[&id].head.class);
        let class_params = &program.classes[&class].params;
        let mut fields = self.type_arguments(class_params, &instance.head.types)?;
        self.source.substitution = bind_vars(class_params, &instance.head.types);
        for key in self.model.fields_of_class(class) {
            if let Key::Superclass(_, index) = key {
                let evidence = Substitution::default().evidence(&instance.superclasses[index], self.model);
                fields.push(self.dictionary(&evidence)?.0);
            } else if let Key::Method(method) = key {
                let generics = &program.methods[&method].scheme.generics;
                let (mut with, own) = (identity(&instance.generics), identity(generics));
                with.types.extend(own.types);
                with.evidence.extend(own.evidence);
                let member = |this: &mut Self, _: &[Binder]| this.instantiate(Key::Member(id, method), &with);
                let (own, body) = self.under(generics, (key, None), member)?;
                fields.push(Term::fun(own, body));
            }
        }
        let result = self.constraint(&instance.head)?;
        Ok(Reading::Value(Box::new(Function {
            site: Site::Top(self.key),
            binder: self.supply.binder(
                "dictionary",
                Term::forall(params.to_vec(), result.clone()),
                Sort::Dictionary,
            ),
            params: params.to_vec(),
            body: Term::Global(Key::Dictionary(class)).apply(fields),
            unwritten: (Vec::new(), result.clone()),
            fallback: None,
            result,
        })))
    }
}

fn sealed(field: &str, id: TypeId, arguments: Vec<Term>) -> Term {
    Term::library(field).apply(vec![Term::Global(Key::Sealed(id)).apply(arguments)])
}
