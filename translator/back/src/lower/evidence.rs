//! Evidence for constraints: left to rustc where traits prove it, and otherwise a dictionary.

use hs_to_rust_ir::{ClassId, Constraint, ConstructorId, Evidence, InstanceId, Instantiation, Type, TypeVar};

use super::call::Target;
use super::{Argument, Lowerer, Proof, Typed};
use crate::code::{Callee, Expr, Role, Stmt};
use crate::dictionary::{record_id, reifier, source_methods};

impl<'a> Lowerer<'a> {
    /// Looks the superclass of a known instance up, so that the method's definition is known too.
    pub(super) fn resolve(&self, evidence: &Evidence) -> Evidence {
        let Evidence::Superclass(inner, index) = evidence else { return evidence.clone() };
        match self.resolve(inner) {
            Evidence::Instance(id, with) => {
                let superclass = &self.program.instances[&id].superclasses[*index];
                self.resolve(&self.instantiate_evidence(superclass, id, &with))
            }
            inner => Evidence::Superclass(Box::new(inner), *index),
        }
    }

    fn instantiate_evidence(
        &self,
        evidence: &Evidence,
        instance: InstanceId,
        with: &Instantiation,
    ) -> Evidence {
        let generics = &self.program.instances[&instance].generics;
        match evidence {
            Evidence::Given(id) => match generics.givens.iter().position(|given| given.id == *id) {
                Some(index) => with.evidence[index].clone(),
                None => evidence.clone(),
            },
            Evidence::Superclass(inner, index) => {
                Evidence::Superclass(Box::new(self.instantiate_evidence(inner, instance, with)), *index)
            }
            Evidence::Cast(inner, class) => {
                Evidence::Cast(Box::new(self.instantiate_evidence(inner, instance, with)), *class)
            }
            Evidence::Instance(id, inner) => {
                let types =
                    inner.types.iter().map(|ty| self.types.substitute(ty, &generics.vars, &with.types));
                let evidence =
                    inner.evidence.iter().map(|each| self.instantiate_evidence(each, instance, with));
                Evidence::Instance(
                    *id,
                    Instantiation { types: types.collect(), evidence: evidence.collect() },
                )
            }
        }
    }

    /// The trait bound for which rustc finds this same evidence, if there is one.
    pub(super) fn proved_by_traits(&self, evidence: &Evidence) -> Option<Constraint> {
        match evidence {
            Evidence::Given(id) => match &self.scope.givens[id] {
                Proof::Bound(constraint) => Some(constraint.clone()),
                Proof::Dictionary(_) => None,
            },
            Evidence::Cast(..) => None,
            Evidence::Superclass(inner, index) => {
                Some(self.types.superclasses(&self.proved_by_traits(inner)?).swap_remove(*index))
            }
            Evidence::Instance(id, with) => {
                let instance = &self.program.instances[id];
                let vars = &instance.generics.vars;
                let types = self.type_arguments(&with.types, vars, &[]);
                let head = self.types.erase_constraint(&instance.head, &|_| true);
                (self.dispatch.impls.contains(id)
                    && self.meets_bounds(
                        &with.evidence,
                        &self.bounds(&instance.generics.givens),
                        vars,
                        &types,
                    ))
                .then(|| self.types.substitute_constraint(&head, vars, &types))
            }
        }
    }

    pub(super) fn meets_bounds(
        &self,
        evidence: &[Evidence],
        bounds: &[Constraint],
        vars: &[TypeVar],
        types: &[Type],
    ) -> bool {
        evidence.iter().zip(bounds).all(|(evidence, bound)| {
            let wanted = self.types.substitute_constraint(bound, vars, types);
            self.proved_by_traits(evidence)
                .is_some_and(|proved| self.types.all_same(&proved.types, &wanted.types))
        })
    }

    pub(super) fn with_dictionaries(
        &mut self,
        evidence: &[Evidence],
        arguments: Vec<Argument<'a>>,
    ) -> Vec<Argument<'a>> {
        evidence
            .iter()
            .map(|evidence| Argument::Lowered(self.dictionary(evidence)))
            .chain(arguments)
            .collect()
    }

    pub(super) fn dictionary(&mut self, evidence: &Evidence) -> Typed {
        match evidence {
            Evidence::Instance(id, with) => {
                self.call_with_dictionaries(Role::Dictionary(*id), &with.evidence, Vec::new())
            }
            Evidence::Cast(inner, class) => {
                let (dictionary, ty) = (self.dictionary(inner), crate::dictionary::record_type(*class));
                Typed { expr: self.argument_at(Argument::Lowered(dictionary), &ty), ty }
            }
            Evidence::Superclass(inner, index) => {
                let dictionary = self.dictionary(inner);
                self.select(self.class_of(inner), *index, dictionary)
            }
            Evidence::Given(id) => match self.scope.givens[id].clone() {
                Proof::Dictionary(var) => self.var(var),
                Proof::Bound(Constraint { class, types }) => {
                    let method = reifier(class);
                    self.declare_method(method);
                    let signature = self.method_signature(method);
                    self.call(Target::Callee(Callee::Method(method, None)), &signature, types, Vec::new())
                }
            },
        }
    }

    fn class_of(&self, evidence: &Evidence) -> ClassId {
        match evidence {
            Evidence::Instance(id, _) => self.program.instances[id].head.class,
            Evidence::Cast(_, class) => *class,
            Evidence::Superclass(inner, index) => {
                self.program.classes[&self.class_of(inner)].superclasses[*index].class
            }
            Evidence::Given(id) => match &self.scope.givens[id] {
                Proof::Bound(constraint) => constraint.class,
                Proof::Dictionary(var) => crate::dictionary::class_of(&self.code.variable(*var).ty),
            },
        }
    }

    /// A field of a dictionary.
    pub(super) fn select(&mut self, class: ClassId, index: usize, dictionary: Typed) -> Typed {
        let record = ConstructorId { ty: record_id(class), index: 0 };
        let types = self.types.constructor_signature(record).params;
        let fields: Vec<_> = types.into_iter().map(|ty| self.fresh(ty)).collect();
        if let Some(name) = &self.types.constructors(record.ty)[0].fields[index].name {
            self.code.variables[fields[index].0].name = name.as_str().into();
        }
        let field = self.var(fields[index]);
        let mut stmts = Vec::new();
        let dictionary = self.name(dictionary, &mut stmts);
        stmts.push(Stmt::Unpack(record, fields, Expr::Var(dictionary)));
        field.after(stmts)
    }

    /// The body of the function that builds an instance's dictionary from those of its context.
    pub(super) fn build_dictionary(&mut self, id: InstanceId) -> Typed {
        let program = self.program;
        let instance = &program.instances[&id];
        let own = self.own_evidence(id);
        let context: Vec<_> =
            instance.generics.givens.iter().map(|given| Evidence::Given(given.id)).collect();
        let mut fields = self.with_dictionaries(&instance.superclasses, Vec::new());
        for method in source_methods(program, instance.head.class) {
            let (global, evidence) = match (instance.methods.get(&method), program.methods[&method].default) {
                (Some(global), _) => (*global, &context[..]),
                (None, Some(default)) => (default, std::slice::from_ref(&own)),
                (None, None) => unreachable!("the front end gives each instance all of its methods"),
            };
            fields.push(Argument::Lowered(self.call_with_dictionaries(
                Role::Passing(global),
                evidence,
                Vec::new(),
            )));
        }
        let record = ConstructorId { ty: record_id(instance.head.class), index: 0 };
        self.call_constructor(record, &Instantiation::default(), fields)
    }
}
