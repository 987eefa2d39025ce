//! The promises of the typed program that hold whatever its types are: it is closed, and its scopes and
//! arities agree.

use hs_to_rust_ir::*;
use std::collections::{BTreeMap, BTreeSet};

pub fn assert_wellformed(program: &Program) {
    for (id, instance) in &program.instances {
        let mut walk = Walk::new(program, &instance.origin.name);
        walk.generics(&instance.generics);
        assert_eq!(instance.superclasses.len(), program.classes[&instance.head.class].superclasses.len());
        instance.superclasses.iter().for_each(|evidence| walk.evidence(evidence));
        for (method_id, method) in program.methods.iter().filter(|entry| entry.1.class == instance.head.class)
        {
            let global =
                &program.globals[instance.methods.get(method_id).or(method.default.as_ref()).unwrap()];
            assert!([Owner::Instance(*id, *method_id), Owner::Default(*method_id)].contains(&global.owner));
            assert_eq!(arity(&global.scheme.generics), arity(&method.scheme.generics));
        }
    }
    for global in program.globals.values() {
        let mut walk = Walk::new(program, &global.origin.name);
        match global.owner {
            Owner::Module => {}
            Owner::Default(method) => {
                walk.givens.push(program.classes[&program.methods[&method].class].own_given)
            }
            Owner::Instance(instance, _) => walk.generics(&program.instances[&instance].generics),
        }
        walk.generics(&global.scheme.generics);
        walk.ty(&global.scheme.ty);
        if let Body::Expr(body) = &global.body {
            walk.expr(body);
        }
    }
}

fn arity(generics: &Generics) -> (usize, usize) {
    (generics.vars.len(), generics.givens.len())
}

struct Walk<'a> {
    program: &'a Program,
    name: &'a str,
    /// In scope, each with the arity of its generics.
    locals: BTreeMap<LocalId, (usize, usize)>,
    bound: BTreeSet<LocalId>,
    givens: Vec<GivenId>,
}

impl<'a> Walk<'a> {
    fn new(program: &'a Program, name: &'a str) -> Self {
        Self { program, name, locals: BTreeMap::new(), bound: BTreeSet::new(), givens: Vec::new() }
    }

    fn nested(&mut self, body: impl FnOnce(&mut Self)) {
        let (locals, givens) = (self.locals.clone(), self.givens.len());
        body(self);
        self.locals = locals;
        self.givens.truncate(givens);
    }

    fn generics(&mut self, generics: &Generics) {
        for given in &generics.givens {
            assert_eq!(
                self.program.classes[&given.constraint.class].params.len(),
                given.constraint.types.len()
            );
            self.givens.push(given.id);
        }
    }

    fn ty(&self, ty: &Type) {
        match ty {
            Type::Con(id, arguments) => {
                if let TypeId::Defined(_) = id
                    && let TypeDef { body: TypeBody::Synonym(_), params, .. } = &self.program.types[id]
                {
                    assert!(arguments.len() >= params.len(), "a synonym lacks arguments in {}", self.name);
                }
                arguments.iter().for_each(|argument| self.ty(argument));
            }
            Type::Var(_, arguments) => arguments.iter().for_each(|argument| self.ty(argument)),
            Type::Forall(scheme) => self.ty(&scheme.ty),
            Type::Unknown => {}
        }
    }

    fn evidence(&mut self, evidence: &Evidence) {
        match evidence {
            Evidence::Given(id) => {
                assert!(self.givens.contains(id), "a given is out of scope in {}", self.name)
            }
            Evidence::Instance(id, with) => {
                self.instantiation(with, arity(&self.program.instances[id].generics))
            }
            Evidence::Superclass(inner, _) | Evidence::Cast(inner, _) => self.evidence(inner),
            Evidence::Abstract(premises, conclusion, _) => {
                self.givens.extend(premises.iter().map(|given| given.id));
                self.evidence(conclusion);
            }
            Evidence::Apply(function, premises) => {
                premises.iter().chain([&**function]).for_each(|each| self.evidence(each))
            }
        }
    }

    fn instantiation(&mut self, with: &Instantiation, expected: (usize, usize)) {
        assert_eq!((with.types.len(), with.evidence.len()), expected, "in {}", self.name);
        with.types.iter().for_each(|ty| self.ty(ty));
        with.evidence.iter().for_each(|evidence| self.evidence(evidence));
    }

    /// The number of its type's parameters, the arity of what it hides, and the number of its fields.
    fn constructor(&self, id: ConstructorId) -> (usize, (usize, usize), usize) {
        let TypeId::Defined(_) = id.ty else {
            return if let TypeId::Tuple(size) = id.ty {
                (size.into(), (0, 0), size.into())
            } else {
                (1, (0, 0), 2 * id.index)
            };
        };
        let definition = &self.program.types[&id.ty];
        let constructor = match &definition.body {
            TypeBody::Data(constructors) => &constructors[id.index],
            TypeBody::Newtype(constructor) => constructor,
            _ => panic!("{} has no constructors", definition.origin.name),
        };
        (definition.params.len(), arity(&constructor.existential), constructor.fields.len())
    }

    fn bind(&mut self, local: &Local, arity: (usize, usize)) {
        assert!(self.bound.insert(local.id), "two binders share an id in {}", self.name);
        self.locals.insert(local.id, arity);
        self.ty(&local.ty);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Local(id, with) => {
                self.instantiation(
                    with,
                    *self.locals.get(id).unwrap_or_else(|| panic!("unbound local in {}", self.name)),
                );
            }
            Expr::Global(id, with) => {
                assert_eq!(self.program.globals[id].owner, Owner::Module);
                self.instantiation(with, arity(&self.program.globals[id].scheme.generics));
            }
            Expr::Method(id, with) => {
                let method = &self.program.methods[id];
                let (vars, givens) = arity(&method.scheme.generics);
                self.instantiation(
                    with,
                    (self.program.classes[&method.class].params.len() + vars, 1 + givens),
                );
            }
            Expr::Constructor(id, with) => {
                let (params, (vars, givens), _) = self.constructor(*id);
                self.instantiation(with, (params + vars, givens));
            }
            Expr::Literal(_, ty) | Expr::Fail(_, ty) => self.ty(ty),
            Expr::List(_, items) => items.iter().for_each(|item| self.expr(item)),
            Expr::Apply(function, arguments) => {
                [&**function].into_iter().chain(arguments).for_each(|it| self.expr(it))
            }
            Expr::Lambda(parameters, body) => self.nested(|this| {
                parameters.iter().for_each(|parameter| this.bind(parameter, (0, 0)));
                this.expr(body);
            }),
            Expr::Let(bindings, body) => self.nested(|this| {
                this.bindings(bindings);
                this.expr(body);
            }),
            Expr::Match(matching) => {
                matching.scrutinees.iter().for_each(|(scrutinee, _)| self.expr(scrutinee));
                for clause in &matching.clauses {
                    assert_eq!(clause.patterns.len(), matching.scrutinees.len());
                    self.nested(|this| this.clause(clause));
                }
            }
            Expr::Generalize(generics, body) => self.nested(|this| {
                this.generics(generics);
                this.expr(body);
            }),
            Expr::Instantiate(inner, with) => {
                self.instantiation(with, (with.types.len(), with.evidence.len()));
                self.expr(inner);
            }
            Expr::Coerce(inner, _) => self.expr(inner),
        }
    }

    fn clause(&mut self, clause: &Clause) {
        clause.patterns.iter().for_each(|pattern| self.pattern(pattern));
        self.bindings(&clause.bindings);
        for branch in &clause.branches {
            self.nested(|this| {
                for guard in &branch.guards {
                    match guard {
                        Guard::Bool(condition) => this.expr(condition),
                        Guard::Let(bindings) => this.bindings(bindings),
                        Guard::Pattern(pattern, expr, _) => {
                            this.expr(expr);
                            this.pattern(pattern);
                        }
                    }
                }
                this.expr(&branch.body);
            });
        }
    }

    fn bindings(&mut self, bindings: &[Binding]) {
        for binding in bindings {
            if let Binding::Value { local, generics, .. } = binding {
                self.bind(local, arity(generics));
            }
        }
        for binding in bindings {
            if let Binding::Pattern { pattern, .. } = binding {
                self.pattern(pattern);
            }
        }
        for binding in bindings {
            self.nested(|this| match binding {
                Binding::Value { generics, body, .. } => {
                    this.generics(generics);
                    this.expr(body);
                }
                Binding::Pattern { body, .. } => this.expr(body),
            });
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Wildcard | Pattern::Literal(_) => {}
            Pattern::Bind(local, inner) => {
                self.bind(local, (0, 0));
                self.pattern(inner);
            }
            Pattern::Constructor { id, types, givens, fields } => {
                let (params, (_, stored), arity) = self.constructor(*id);
                assert_eq!(
                    (types.len(), givens.len(), fields.len()),
                    (params, stored, arity),
                    "in {}",
                    self.name
                );
                self.givens.extend(givens);
                fields.iter().for_each(|field| self.pattern(field));
            }
            Pattern::Equals { equals, value } => [equals, value].into_iter().for_each(|expr| self.expr(expr)),
            Pattern::View(function, _, inner) => {
                self.expr(function);
                self.pattern(inner);
            }
            Pattern::Lazy(inner, _) | Pattern::Strict(inner) => self.pattern(inner),
        }
    }
}
