//! The lint of the typed program. That keeps no proofs of equalities, so two types agree as long as
//! [`Leeway`] can account for their difference.

use hs_to_rust_ir::{
    Binding, Body, Branch, ClassId, ConstructorId, Evidence, Expr, Generics, GivenId, Global, Guard,
    Instance, Instantiation, Local, LocalId, Match, Method, Owner, Pattern, Scheme, Type, TypeId, TypeVar,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::stage::{Fault, Problem, Stage};
use crate::types::{ANY, BuiltinType, Leeway, Types, function_type};

type Checked<T = ()> = Result<T, Problem>;

pub fn lint_program(types: &Types) -> Result<(), Box<Fault>> {
    let program = types.program;
    let fault = |origin, problem| Fault::new(Stage::Inference, origin, problem);
    for instance in program.instances.values() {
        Lint::new(types).instance(instance).map_err(|problem| fault(&instance.origin, problem))?;
    }
    for global in program.globals.values() {
        Lint::new(types).global(global).map_err(|problem| fault(&global.origin, problem))?;
    }
    Ok(())
}

struct Lint<'a> {
    types: &'a Types<'a>,
    /// The binders so far, each with what it abstracts over.
    locals: FxHashMap<LocalId, (&'a Local, &'a Generics)>,
    scope: Vec<LocalId>,
    ended: FxHashSet<LocalId>,
    givens: Vec<(GivenId, ClassId)>,
}

const MONOMORPHIC: &Generics = &Generics { vars: Vec::new(), givens: Vec::new(), equalities: Vec::new() };

impl<'a> Lint<'a> {
    fn new(types: &'a Types<'a>) -> Self {
        Lint {
            types,
            locals: FxHashMap::default(),
            scope: Vec::new(),
            ended: FxHashSet::default(),
            givens: Vec::new(),
        }
    }

    fn instance(&mut self, instance: &Instance) -> Checked {
        self.assume(&instance.generics);
        let superclasses = &self.types.program.classes[&instance.head.class].superclasses;
        self.proofs(&instance.superclasses, superclasses.iter().map(|each| each.class).collect())
    }

    fn global(&mut self, global: &'a Global) -> Checked {
        let program = self.types.program;
        match global.owner {
            Owner::Module => {}
            Owner::Default(method) => {
                let class = program.methods[&method].class;
                self.givens.push((program.classes[&class].own_given, class));
            }
            Owner::Instance(instance, _) => self.assume(&program.instances[&instance].generics),
        }
        self.assume(&global.scheme.generics);
        let Body::Expr(body) = &global.body else { return Ok(()) };
        self.expr_at(body, &self.erase(&global.scheme.ty))
    }

    fn erase(&self, ty: &Type) -> Type {
        self.types.erase(ty, &|_| true)
    }

    fn agree(&self, actual: &Type, expected: &Type) -> Checked {
        match Leeway::Nominal.allows(self.types, actual, expected) {
            true => Ok(()),
            false => Err(Problem::mismatch(self.types, actual, expected)),
        }
    }

    fn assume(&mut self, generics: &Generics) {
        self.givens.extend(generics.givens.iter().map(|given| (given.id, given.constraint.class)));
    }

    fn bind(&mut self, local: &'a Local, generics: &'a Generics) -> Checked {
        self.scope.push(local.id);
        match self.locals.insert(local.id, (local, generics)) {
            Some(_) => Err(Problem::BoundTwice(local.name.to_string())),
            None => Ok(()),
        }
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let (locals, givens) = (self.scope.len(), self.givens.len());
        let result = check(self);
        self.ended.extend(self.scope.drain(locals..));
        self.givens.truncate(givens);
        result
    }

    /// The class that the evidence is for.
    fn evidence(&mut self, evidence: &Evidence) -> Checked<ClassId> {
        let program = self.types.program;
        match evidence {
            Evidence::Given(id) => {
                let given = self.givens.iter().rfind(|(each, _)| each == id);
                given
                    .map(|(_, class)| *class)
                    .ok_or_else(|| Problem::OutOfScope("constraint", id.0.to_string()))
            }
            Evidence::Instance(id, with) => {
                let instance = &program.instances[id];
                self.instantiation(with, instance.generics.vars.len(), classes(&instance.generics))?;
                Ok(instance.head.class)
            }
            Evidence::Superclass(inner, index) => {
                let superclass = program.classes[&self.evidence(inner)?].superclasses.get(*index);
                superclass
                    .map(|each| each.class)
                    .ok_or_else(|| Problem::OutOfScope("superclass", index.to_string()))
            }
            Evidence::Cast(inner, class) => self.evidence(inner).map(|_| *class),
            Evidence::Abstract(premises, conclusion, class) => {
                let outer = self.givens.len();
                self.givens.extend(premises.iter().map(|given| (given.id, given.constraint.class)));
                self.proofs(std::slice::from_ref(conclusion), vec![*class])?;
                self.givens.truncate(outer);
                Ok(*class)
            }
            Evidence::Apply(function, premises) => {
                premises.iter().try_for_each(|each| self.evidence(each).map(drop))?;
                self.evidence(function)
            }
        }
    }

    fn proofs(&mut self, evidence: &[Evidence], classes: Vec<ClassId>) -> Checked {
        Problem::unless_equal("proofs of constraints", evidence.len(), classes.len())?;
        let program = self.types.program;
        let name = |class| program.classes[&class].origin.name.clone();
        evidence.iter().zip(classes).try_for_each(|(evidence, expected)| match self.evidence(evidence)? {
            actual if actual == expected => Ok(()),
            actual => Err(Problem::Mismatch { actual: name(actual), expected: name(expected) }),
        })
    }

    fn instantiation(&mut self, with: &Instantiation, vars: usize, classes: Vec<ClassId>) -> Checked {
        Problem::unless_equal("type arguments", with.types.len(), vars)?;
        self.proofs(&with.evidence, classes)
    }

    fn instantiate(
        &mut self,
        ty: &Type,
        vars: &[TypeVar],
        classes: Vec<ClassId>,
        with: &Instantiation,
    ) -> Checked<Type> {
        self.instantiation(with, vars.len(), classes)?;
        Ok(self.types.substitute(
            &self.erase(ty),
            vars,
            &Vec::from_iter(with.types.iter().map(|ty| self.erase(ty))),
        ))
    }

    /// What the constructor hides, the types of its fields, and its own. Takes its type's arguments first.
    fn constructor(&self, id: ConstructorId, arguments: &[Type]) -> (&'a Generics, Vec<Type>, Type) {
        let hidden =
            self.types.constructors(id.ty).get(id.index).map_or(MONOMORPHIC, |each| &each.existential);
        let arguments = arguments.iter().take(self.types.parameter_count(id.ty));
        let arguments = Vec::from_iter(arguments.map(|ty| self.erase(ty)));
        (
            hidden,
            self.types.field_types(id, &arguments).split_off(hidden.givens.len()),
            Type::Con(id.ty, arguments),
        )
    }

    fn expr_at(&mut self, expr: &'a Expr, expected: &Type) -> Checked {
        self.expr(expr).and_then(|actual| self.agree(&actual, expected))
    }

    /// Its type, erased.
    fn expr(&mut self, expr: &'a Expr) -> Checked<Type> {
        let program = self.types.program;
        match expr {
            Expr::Local(id, with) => match self.locals.get(id) {
                Some((local, generics)) if !self.ended.contains(id) => {
                    self.instantiate(&local.ty, &generics.vars, classes(generics), with)
                }
                Some((local, _)) => Err(Problem::OutOfScope("variable", local.name.to_string())),
                None => Err(Problem::OutOfScope("variable", id.0.to_string())),
            },
            Expr::Global(id, with) => {
                let Scheme { generics, ty } = &program.globals[id].scheme;
                self.instantiate(ty, &generics.vars, classes(generics), with)
            }
            Expr::Method(id, with) => {
                let Method { class, scheme: Scheme { generics, ty }, .. } = &program.methods[id];
                let vars = [&program.classes[class].params[..], &generics.vars].concat();
                self.instantiate(ty, &vars, [vec![*class], classes(generics)].concat(), with)
            }
            Expr::Constructor(id, with) => {
                let (hidden, fields, result) = self.constructor(*id, &with.types);
                self.instantiation(
                    with,
                    self.types.parameter_count(id.ty) + hidden.vars.len(),
                    classes(hidden),
                )?;
                Ok(function_type(fields, result))
            }
            Expr::Literal(_, ty) | Expr::Fail(_, ty) => Ok(self.erase(ty)),
            Expr::List(element, items) => {
                let element = self.erase(element);
                items.iter().try_for_each(|item| self.expr_at(item, &element))?;
                Ok(Type::Con(TypeId::List, vec![element]))
            }
            Expr::Apply(function, arguments) => {
                arguments.iter().try_fold(self.expr(function)?, |function, argument| {
                    self.expr(argument).and_then(|argument| self.apply(&function, &argument))
                })
            }
            Expr::Lambda(params, body) => self.scoped(|this| {
                params.iter().try_for_each(|param| this.bind(param, MONOMORPHIC))?;
                let result = this.expr(body)?;
                Ok(function_type(params.iter().map(|param| this.erase(&param.ty)).collect(), result))
            }),
            Expr::Let(bindings, body) => {
                self.scoped(|this| this.bindings(bindings).and_then(|()| this.expr(body)))
            }
            Expr::Match(matching) => self.matching(matching),
            Expr::Generalize(generics, body) => self.scoped(|this| {
                this.assume(generics);
                let dictionaries =
                    classes(generics).into_iter().map(|class| this.types.dictionaries.record_type(class));
                Ok(function_type(dictionaries.collect(), this.expr(body)?))
            }),
            Expr::Instantiate(inner, with) => {
                with.evidence.iter().try_fold(self.expr(inner)?, |function, evidence| {
                    let class = self.evidence(evidence)?;
                    self.apply(&function, &self.types.dictionaries.record_type(class))
                })
            }
            Expr::Coerce(inner, ty) => self.expr(inner).map(|_| self.erase(ty)),
        }
    }

    fn apply(&self, function: &Type, argument: &Type) -> Checked<Type> {
        self.agree(function, &Type::function(argument.clone(), ANY))?;
        let (params, result) = self.types.peel(function, 1);
        Ok(if params.is_empty() { ANY } else { result })
    }

    fn matching(&mut self, matching: &'a Match) -> Checked<Type> {
        let (result, mut scrutinees) = (self.erase(&matching.ty), Vec::new());
        for (scrutinee, ty) in &matching.scrutinees {
            let ty = self.erase(ty);
            self.expr_at(scrutinee, &ty)?;
            scrutinees.push(ty);
        }
        for clause in &matching.clauses {
            self.scoped(|this| {
                this.patterns(&clause.patterns, &scrutinees)?;
                this.bindings(&clause.bindings)?;
                clause.branches.iter().try_for_each(|branch| this.scoped(|this| this.branch(branch, &result)))
            })?;
        }
        Ok(result)
    }

    fn branch(&mut self, branch: &'a Branch, result: &Type) -> Checked {
        for guard in &branch.guards {
            match guard {
                Guard::Bool(condition) => {
                    self.expr_at(condition, &self.types.builtins.literal_type(BuiltinType::Bool))?
                }
                Guard::Let(bindings) => self.bindings(bindings)?,
                Guard::Pattern(pattern, value, ty) => {
                    let ty = self.erase(ty);
                    self.expr_at(value, &ty)?;
                    self.pattern(pattern, &ty)?;
                }
            }
        }
        self.expr_at(&branch.body, result)
    }

    fn bindings(&mut self, bindings: &'a [Binding]) -> Checked {
        for binding in bindings {
            if let Binding::Value { local, generics, .. } = binding {
                self.bind(local, generics)?;
            }
        }
        for binding in bindings {
            if let Binding::Pattern { pattern, ty, .. } = binding {
                self.pattern(pattern, &self.erase(ty))?;
            }
        }
        bindings.iter().try_for_each(|binding| {
            self.scoped(|this| match binding {
                Binding::Value { local, generics, body, .. } => {
                    this.assume(generics);
                    this.expr_at(body, &this.erase(&local.ty))
                }
                Binding::Pattern { ty, body, .. } => this.expr_at(body, &this.erase(ty)),
            })
        })
    }

    fn patterns(&mut self, patterns: &'a [Pattern], types: &[Type]) -> Checked {
        Problem::unless_equal("patterns", patterns.len(), types.len())?;
        patterns.iter().zip(types).try_for_each(|(pattern, ty)| self.pattern(pattern, ty))
    }

    fn pattern(&mut self, pattern: &'a Pattern, ty: &Type) -> Checked {
        match pattern {
            Pattern::Wildcard | Pattern::Literal(_) => Ok(()),
            Pattern::Bind(local, inner) => {
                self.agree(ty, &self.erase(&local.ty))?;
                self.bind(local, MONOMORPHIC)?;
                self.pattern(inner, ty)
            }
            Pattern::Constructor { id, types, givens, fields } => {
                Problem::unless_equal("type arguments", types.len(), self.types.parameter_count(id.ty))?;
                let (hidden, field_types, built) = self.constructor(*id, types);
                self.agree(ty, &built)?;
                Problem::unless_equal("stored constraints", givens.len(), hidden.givens.len())?;
                self.givens.extend(givens.iter().copied().zip(classes(hidden)));
                self.patterns(fields, &field_types)
            }
            Pattern::Equals { equals, value } => {
                let (boolean, value) =
                    (self.types.builtins.literal_type(BuiltinType::Bool), self.expr(value)?);
                self.expr_at(equals, &function_type(vec![ty.clone(), value], boolean))
            }
            Pattern::View(function, result, inner) => {
                let result = self.erase(result);
                self.expr_at(function, &Type::function(ty.clone(), result.clone()))?;
                self.pattern(inner, &result)
            }
            Pattern::Lazy(inner, _) | Pattern::Strict(inner) => self.pattern(inner, ty),
        }
    }
}

fn classes(generics: &Generics) -> Vec<ClassId> {
    generics.givens.iter().map(|given| given.constraint.class).collect()
}
