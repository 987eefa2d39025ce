//! Expressions.

use hs_to_rust_ir::{
    Body, ClassId, ConstructorId, Equality, Evidence, Expr, Generics, GlobalId, Instantiation, Item, Literal,
    MethodId, Type, TypeId,
};

use super::binding::wrap;
use super::{Reader, Source};
use crate::model::{Special, Substitution, bind_vars};
use crate::problem::{Problem, Result};
use crate::term::{Arm, Key, Site, Term, variables};

const DEEPEST_COPY: usize = 6;

pub fn literal(literal: &Literal) -> Result<Term> {
    match literal {
        Literal::Integer(value) => Ok(Term::Number(value.clone())),
        Literal::Char(code) => Ok(Term::Number((*code).into())),
        Literal::String(codes) => Ok(Term::Text(codes.clone())),
        Literal::Float(_) => Err(Problem::FloatingPoint),
    }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn expr(&mut self, expr: &'p Expr) -> Result<Term> {
        self.applied(expr, &[])
    }

    fn exprs(&mut self, exprs: &[&'p Expr]) -> Result<Vec<Term>> {
        exprs.iter().map(|each| self.expr(each)).collect()
    }

    fn applied(&mut self, expr: &'p Expr, arguments: &[&'p Expr]) -> Result<Term> {
        let here = |with| self.source.substitution.instantiation(with, self.model);
        let function = match expr {
            Expr::Apply(function, own) => {
                return self.applied(function, &Vec::from_iter(own.iter().chain(arguments.iter().copied())));
            }
            Expr::Global(id, with) => return self.global(*id, &here(with), arguments),
            Expr::Method(id, with) => {
                let with = here(with);
                if let ([Expr::Literal(Literal::Integer(value), _)], [ty]) = (arguments, &with.types[..])
                    && let Some(value) = self.model.convert_literal(*id, ty, value)
                {
                    return Ok(Term::Number(value));
                }
                self.method(*id, &with)?
            }
            Expr::Constructor(id, with) => {
                let (types, fields) = (here(with).types, self.exprs(arguments)?);
                return self.construct(*id, &types, fields);
            }
            Expr::Local(id, with) => match (self.source.locals.get(id).cloned(), here(with)) {
                (Some((var, Some(generics))), with) => {
                    var.term().apply(self.arguments(&generics.vars, self.holder(*id), &with)?)
                }
                (Some((var, None)), _) => var.term(),
                (None, _) => return Err(Problem::PolymorphicPattern),
            },
            Expr::Literal(value, _) => literal(value)?,
            Expr::List(ty, items) => {
                let (types, constructor) =
                    ([self.here(ty)], |index| ConstructorId { ty: TypeId::List, index });
                let mut list = self.construct(constructor(0), &types, Vec::new())?;
                for item in items.iter().rev() {
                    let item = self.expr(item)?;
                    list = self.construct(constructor(1), &types, vec![item, list])?;
                }
                list
            }
            Expr::Lambda(params, body) => {
                let params = params.iter().map(|param| self.local(param)).collect::<Result<_>>()?;
                Term::fun(params, self.expr(body)?)
            }
            Expr::Let(bindings, body) => {
                let mut steps = Vec::new();
                self.bindings(bindings, &mut steps)?;
                wrap(steps, self.expr(body)?, None)
            }
            Expr::Match(matching) => self.matching(matching)?,
            Expr::Generalize(..) | Expr::Instantiate(..) => return Err(Problem::RankN),
            Expr::Coerce(inner, ty) => {
                let Expr::Method(id, with) = &**inner else { return Err(Problem::PolymorphicPattern) };
                let method = &self.model.program.methods[id];
                let vars =
                    [&self.model.program.classes[&method.class].params[..], &method.scheme.generics.vars]
                        .concat();
                let own = bind_vars(&vars, &here(with).types).ty(&method.scheme.ty);
                if !self.model.are_convertible(&own, &self.here(ty)) {
                    return Err(Problem::Coercion);
                }
                self.expr(inner)?
            }
            Expr::Fail(_, ty) => self.failure(&self.here(ty))?,
        };
        Ok(function.apply(self.exprs(arguments)?))
    }

    /// There may be fewer fields than the constructor has, or for a newtype of a function, more.
    pub(super) fn construct(&self, id: ConstructorId, types: &[Type], mut fields: Vec<Term>) -> Result<Term> {
        self.check_constructor(id)?;
        let is_identity = self.model.constructor_count(id.ty).is_none();
        if !is_identity && !matches!(id.ty, TypeId::Tuple(_)) {
            let constructor = Term::Global(Key::Constructor(id));
            return Ok(constructor
                .apply(self.type_arguments(self.model.params(id.ty), types)?)
                .apply(fields));
        }
        let field_types = self.model.fields(id, types);
        let missing = self.binders(field_types.get(fields.len()..).unwrap_or_default())?;
        fields.extend(variables(&missing));
        let value = match is_identity && !fields.is_empty() {
            true => fields.remove(0).apply(fields),
            false => Term::tuple(fields.into_iter().zip(self.type_arguments(&[], types)?).collect()).0,
        };
        Ok(Term::fun(missing, value))
    }

    pub(super) fn check_constructor(&self, id: ConstructorId) -> Result<()> {
        match self.model.constructors(id.ty).get(id.index) {
            Some(found) if found.existential != Generics::default() => {
                Err(Problem::Existential(found.name.clone()))
            }
            _ => Ok(()),
        }
    }

    /// The method of a known instance is named directly, so that only true recursion makes a cycle.
    pub(super) fn method(&mut self, id: MethodId, with: &Instantiation) -> Result<Term> {
        let method = &self.model.program.methods[&id];
        let params = &self.model.program.classes[&method.class].params;
        let (Some((types, own_types)), Some((evidence, own_evidence))) =
            (with.types.split_at_checked(params.len()), with.evidence.split_first())
        else {
            return Err(Problem::QuantifiedConstraint);
        };
        if let Evidence::Instance(instance, outer) = evidence {
            let (types, evidence) =
                ([&outer.types, own_types].concat(), [&outer.evidence, own_evidence].concat());
            return self.instantiate(Key::Member(*instance, id), &Instantiation { types, evidence });
        }
        let field = Term::Global(Key::Method(id)).apply(self.type_arguments(params, types)?);
        let field = field.apply(vec![self.dictionary(evidence)?.0]);
        let own = Instantiation { types: own_types.to_vec(), evidence: own_evidence.to_vec() };
        Ok(field.apply(self.arguments(&method.scheme.generics.vars, (Key::Method(id), None), &own)?))
    }

    pub(super) fn global(
        &mut self,
        id: GlobalId,
        with: &Instantiation,
        arguments: &[&'p Expr],
    ) -> Result<Term> {
        let global = &self.model.program.globals[&id];
        let ty = || bind_vars(&global.scheme.generics.vars, &with.types).ty(&global.scheme.ty);
        let function = match (self.model.special(id), arguments) {
            (Some(Special::Library(name)), _) => Term::library(&name),
            (Some(Special::Apply), [function, rest @ ..]) => return self.applied(function, rest),
            (Some(Special::Seq), [_, second, rest @ ..]) => return self.applied(second, rest),
            (Some(Special::Seq), _) => {
                let params = self.binders(&self.model.arrows(&ty(), 2).0)?;
                Term::fun(params.clone(), params[1].var.term())
            }
            (Some(Special::Coerce), _) => {
                let (params, result) = self.model.arrows(&ty(), 1);
                if !self.model.are_convertible(&params[0], &result) {
                    return Err(Problem::Coercion);
                }
                if let [value, rest @ ..] = arguments {
                    return self.applied(value, rest);
                }
                let params = self.binders(&params)?;
                Term::fun(params.clone(), params[0].var.term())
            }
            (Some(Special::DataToTag), _) => self.tag(&self.model.arrows(&ty(), 1).0[0])?,
            (Some(Special::Fail(arity)), _) => {
                let rest = self.model.arrows(&ty(), arguments.len().max(arity));
                let missing = self.binders(rest.0.get(arguments.len()..).unwrap_or_default())?;
                return Ok(Term::fun(missing, self.failure(&rest.1)?));
            }
            _ => match &global.body {
                _ if let Some((.., var)) =
                    self.copied.iter().find(|copy| copy.0 == id && copy.1 == *with) =>
                {
                    var.term()
                }
                Body::Expr(body) if self.is_worth_copying(id, with) => self.copy(id, body, with, &ty())?,
                _ => self.instantiate(Key::Global(id), with)?,
            },
        };
        Ok(function.apply(self.exprs(arguments)?))
    }

    /// `ty` is the global's type at this instantiation.
    fn copy(&mut self, id: GlobalId, body: &'p Expr, with: &Instantiation, ty: &Type) -> Result<Term> {
        let global = &self.model.program.globals[&id];
        let var = self.supply.var(&global.origin.name);
        self.copied.push((id, with.clone(), var.clone()));
        let body = self.body(id, body, Substitution::of(&global.scheme.generics, with));
        self.copied.pop();
        match body? {
            body if body.count(&var) == 0 => Ok(body),
            body => {
                let function = self.function(Site::Copy(id), var.clone(), &[], ty, body)?;
                Ok(Term::Recursive(vec![function], Box::new(var.term())))
            }
        }
    }

    pub(super) fn body(&mut self, id: GlobalId, body: &'p Expr, substitution: Substitution) -> Result<Term> {
        if self.model.kinds.conflicts.contains(&Item::Global(id)) {
            return Err(Problem::TwoKinds);
        }
        let source = Source { global: Some(id), substitution, locals: Default::default() };
        let outer = std::mem::replace(&mut self.source, source);
        let term = self.expr(body);
        self.source = outer;
        term
    }

    /// In `instance Applicative M where (<*>) = ap`, the call of `ap` needs a dictionary that holds `<*>`.
    /// A copy of `ap` needs only the methods that it calls. And a function with a `Coercible` constraint has a
    /// type in Coq only where its types are known.
    fn is_worth_copying(&self, id: GlobalId, with: &Instantiation) -> bool {
        let (program, global) = (self.model.program, &self.model.program.globals[&id]);
        if self.copied.iter().any(|copy| copy.0 == id) || self.copied.len() >= DEEPEST_COPY {
            return false;
        }
        if !global.scheme.generics.equalities.is_empty() {
            return global.scheme.generics.equalities.iter().all(|each| *each == Equality::Coercible);
        }
        let Key::Member(own, _) = self.key else { return false };
        let own = &program.instances[&own].head;
        let head = |types: &[Type]| match types.last().map(|ty| self.model.unalias(ty)) {
            Some(Type::Con(id, _)) => Some(id),
            _ => None,
        };
        let holds_own = |evidence: &Evidence| {
            let Evidence::Instance(other, _) = evidence else { return false };
            let other = &program.instances[other].head;
            head(&other.types) == head(&own.types) && self.implies(other.class, own.class, 0)
        };
        with.evidence.iter().any(holds_own)
    }

    fn implies(&self, class: ClassId, wanted: ClassId, depth: usize) -> bool {
        let classes = &self.model.program.classes;
        let mut superclasses = classes[&class].superclasses.iter();
        class == wanted
            || depth < DEEPEST_COPY && superclasses.any(|each| self.implies(each.class, wanted, depth + 1))
    }

    /// The function from a value to the position of its constructor.
    fn tag(&self, ty: &Type) -> Result<Term> {
        let unknown = || Problem::Primitive("dataToTag".to_string());
        let Type::Con(id, types) = self.model.expand(ty) else { return Err(unknown()) };
        let arm = |index: usize| {
            let constructor = ConstructorId { ty: id, index };
            let fields = self.binders(&self.model.fields(constructor, &types))?;
            Ok(Arm { constructor: Some(constructor), fields, body: Term::Number(index.into()) })
        };
        let arms =
            (0..self.model.constructor_count(id).ok_or_else(unknown)?).map(arm).collect::<Result<_>>()?;
        let param = self.binder("", ty)?;
        Ok(Term::fun(vec![param.clone()], Term::Match(Box::new(param.var.term()), arms)))
    }
}
