//! Evidence for constraints: left to rustc where traits prove it, and otherwise a dictionary.

use hs_to_rust_ir::{ClassId, Constraint, Evidence, Given, InstanceId, Instantiation, Type};

use super::call::Target;
use super::scope::Proof;
use super::{Argument, Lowerer, Typed};
use crate::code::{Callee, Expr, Role, Stmt, VarId};
use crate::lower::plan::method_signature;

impl<'a> Lowerer<'a, '_> {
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
                let (dictionary, ty) = (self.dictionary(inner), self.types.dictionaries.record_type(*class));
                Typed { expr: self.coerce(dictionary, &ty), ty }
            }
            Evidence::Abstract(premises, conclusion, class) => {
                let ty = self.types.dictionaries.record_type(*class);
                let (premises, conclusion) =
                    (self.dictionary_parameters(premises), self.dictionary(conclusion));
                let function = self.abstraction(premises, conclusion);
                Typed { expr: self.coerce(function, &ty), ty }
            }
            Evidence::Apply(function, premises) => {
                let function = self.dictionary(function);
                let record = |each| self.types.dictionaries.record_type(self.scope.class_of(each));
                let ty = premises
                    .iter()
                    .rfold(function.ty.clone(), |result, each| Type::function(record(each), result));
                let (function, premises) = (
                    Typed { expr: self.coerce(function, &ty), ty },
                    self.with_dictionaries(premises, Vec::new()),
                );
                self.apply(function, premises)
            }
            Evidence::Superclass(inner, index) => {
                let dictionary = self.dictionary(inner);
                self.select(self.scope.class_of(inner), *index, dictionary)
            }
            Evidence::Given(id) => match self.scope.proof(*id).clone() {
                Proof::Dictionary(_, var) => self.var(var),
                Proof::Bound(Constraint { class, types }) => {
                    let method = self.types.dictionaries.reifier(class);
                    self.declarations.declare_method(self.code, method);
                    let signature = method_signature(self.types, method);
                    self.call(Target::Callee(Callee::Method(method, None)), &signature, types, Vec::new())
                }
            },
        }
    }

    /// A new variable for the dictionary of each constraint, which holds from now on.
    pub(super) fn dictionary_parameters(&mut self, givens: &[Given]) -> Vec<VarId> {
        let parameter = |given: &Given| {
            let dictionary = self.fresh(self.types.dictionaries.record_type(given.constraint.class));
            self.scope.assume(given.id, Proof::Dictionary(given.constraint.class, dictionary));
            dictionary
        };
        givens.iter().map(parameter).collect()
    }

    /// A field of a dictionary.
    pub(super) fn select(&mut self, class: ClassId, index: usize, dictionary: Typed) -> Typed {
        let record = self.types.dictionaries.record(class);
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
        let program = self.types.program;
        let instance = &program.instances[&id];
        let own = self.own_evidence(id);
        let context: Vec<_> =
            instance.generics.givens.iter().map(|given| Evidence::Given(given.id)).collect();
        let mut fields = self.with_dictionaries(&instance.superclasses, Vec::new());
        for &method in self.types.dictionaries.methods(instance.head.class) {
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
        let record = self.types.dictionaries.record(instance.head.class);
        self.call_constructor(record, &Instantiation::default(), fields)
    }
}
