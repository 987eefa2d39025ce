//! Whether a type has no total value, so that an axiom of that type would prove anything.
//!
//! The question is undecidable, so in doubt a type counts as inhabited. A function is inhabited if its result
//! is, given what can be had from its arguments: from `(a, Int -> b)` both `a` and `b`, and from `[a]` nothing,
//! since the list may be empty. Opaque types, effects and recursive occurrences count as inhabited.

use std::collections::BTreeSet;

use hs_to_rust_ir::{
    Global, Owner, PRIMITIVE_MODULE, Program, RUNTIME_MODULE, Scheme, Type, TypeBody, TypeId, TypeVar,
};

/// How many types one question may look at.
const STEPS: usize = 2_000;

pub fn is_uninhabited(program: &Program, axiom: &Global) -> bool {
    let mut search = Search { program, steps: STEPS, open: Vec::new(), given: Vec::new() };
    let mut have = Have::default();
    if let Owner::Instance(id, _) = axiom.owner {
        let givens = &program.instances[&id].generics.givens;
        givens.iter().flat_map(|given| &given.constraint.types).for_each(|ty| have.add_variables(ty));
    } else if let Owner::Default(method) = axiom.owner {
        have.variables
            .extend(program.classes[&program.methods[&method].class].params.iter().map(|var| var.id));
    }
    !search.scheme(&axiom.scheme, have) && search.steps > 0
}

/// The type variables of which a value may be at hand.
#[derive(Clone, Default, PartialEq)]
struct Have {
    variables: BTreeSet<u32>,
    /// An impossible value is at hand.
    everything: bool,
}

impl Have {
    fn add_variables(&mut self, ty: &Type) {
        match ty {
            Type::Con(_, arguments) => arguments.iter().for_each(|each| self.add_variables(each)),
            Type::Var(var, arguments) => {
                self.variables.insert(var.id);
                arguments.iter().for_each(|each| self.add_variables(each));
            }
            Type::Forall(_) | Type::Unknown => self.everything = true,
        }
    }

    fn add(&mut self, other: Have) {
        self.variables.extend(other.variables);
        self.everything |= other.everything;
    }
}

enum Shape {
    Function(Type, Type),
    /// The fields of each constructor.
    Sum(Vec<Vec<Type>>),
    Unknown,
}

struct Search<'a> {
    program: &'a Program,
    steps: usize,
    /// The types that are being unfolded.
    open: Vec<Type>,
    /// The arguments at hand.
    given: Vec<Type>,
}

impl Search<'_> {
    fn shape(&mut self, id: TypeId, arguments: &[Type]) -> Shape {
        self.steps = self.steps.saturating_sub(1);
        let def = match (id, arguments) {
            _ if self.steps == 0 => return Shape::Unknown,
            (TypeId::Function, [from, _]) if self.is_state(from) => return Shape::Unknown,
            (TypeId::Function, [from, to]) => return Shape::Function(from.clone(), to.clone()),
            (TypeId::List, _) => return Shape::Sum(vec![Vec::new()]),
            (TypeId::Tuple(_), _) => return Shape::Sum(vec![arguments.to_vec()]),
            (TypeId::Function, _) => return Shape::Unknown,
            (TypeId::Defined(_), _) => &self.program.types[&id],
        };
        let constructors = match &def.body {
            _ if def.origin.module == PRIMITIVE_MODULE
                || def.origin.module == RUNTIME_MODULE
                || def.params.len() != arguments.len() =>
            {
                return Shape::Unknown;
            }
            TypeBody::Synonym(body) => {
                return Shape::Sum(vec![vec![substitute(body, &def.params, arguments)]]);
            }
            TypeBody::Data(constructors) => &constructors[..],
            TypeBody::Newtype(constructor) => std::slice::from_ref(constructor),
            TypeBody::Family | TypeBody::Opaque { .. } => return Shape::Unknown,
        };
        if constructors.iter().any(|each| each.existential != Default::default()) {
            return Shape::Unknown;
        }
        let fields = constructors
            .iter()
            .map(|each| each.fields.iter().map(|field| substitute(&field.ty, &def.params, arguments)));
        Shape::Sum(fields.map(Iterator::collect).collect())
    }

    /// A function of the state is an effect.
    fn is_state(&self, ty: &Type) -> bool {
        matches!(ty, Type::Con(id @ TypeId::Defined(_), _) if self.program.types[id].origin.name == "State#")
    }

    /// `None` if the type is already being unfolded.
    fn within<T>(&mut self, ty: &Type, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        (!self.open.contains(ty)).then(|| {
            self.open.push(ty.clone());
            let result = work(self);
            self.open.pop();
            result
        })
    }

    fn scheme(&mut self, scheme: &Scheme, mut have: Have) -> bool {
        // A class may have a method that makes any type which its constraint mentions.
        scheme
            .generics
            .givens
            .iter()
            .flat_map(|given| &given.constraint.types)
            .for_each(|ty| have.add_variables(ty));
        self.builds(&scheme.ty, &have)
    }

    fn builds(&mut self, ty: &Type, have: &Have) -> bool {
        let (id, arguments) = match ty {
            _ if have.everything || self.given.contains(ty) => return true,
            Type::Unknown => return true,
            Type::Var(var, _) => return have.variables.contains(&var.id),
            Type::Forall(scheme) => return self.scheme(scheme, have.clone()),
            Type::Con(id, arguments) => (*id, arguments),
        };
        let unfolded = self.within(ty, |this| match this.shape(id, arguments) {
            Shape::Unknown => true,
            Shape::Sum(constructors) => {
                constructors.iter().any(|fields| fields.iter().all(|each| this.builds(each, have)))
            }
            Shape::Function(from, to) => {
                this.given.push(from);
                let have = this.saturate(have.clone());
                let result = this.builds(&to, &have);
                this.given.pop();
                result
            }
        });
        unfolded.unwrap_or(true)
    }

    /// One argument may unlock another, as `a` does `a -> b`.
    fn saturate(&mut self, mut have: Have) -> Have {
        loop {
            let before = have.clone();
            self.given.clone().iter().for_each(|ty| have.add(self.yields(ty, &before)));
            if have == before {
                return have;
            }
        }
    }

    fn yields(&mut self, ty: &Type, have: &Have) -> Have {
        let mut mentioned = Have::default();
        mentioned.add_variables(ty);
        let Type::Con(id, arguments) = ty else { return mentioned };
        let unfolded = self.within(ty, |this| match this.shape(*id, arguments) {
            Shape::Unknown => mentioned.clone(),
            Shape::Function(from, to) if this.builds(&from, have) => this.yields(&to, have),
            Shape::Function(..) => Have::default(),
            Shape::Sum(constructors) if constructors.is_empty() => {
                Have { everything: true, ..Have::default() }
            }
            // Unfolding a large type without variables would use up the steps, and find nothing.
            Shape::Sum(constructors)
                if mentioned == Have::default() && constructors.iter().flatten().count() > 2 =>
            {
                Have::default()
            }
            Shape::Sum(constructors) => {
                let (mut all, mut is_possible) = (Have::default(), false);
                for fields in &constructors {
                    let mut own = Have::default();
                    fields.iter().for_each(|field| own.add(this.yields(field, have)));
                    if own == Have::default() {
                        return own;
                    }
                    is_possible |= !own.everything;
                    all.add(own);
                }
                Have { everything: !is_possible, ..all }
            }
        });
        unfolded.unwrap_or(mentioned)
    }
}

fn substitute(ty: &Type, params: &[TypeVar], values: &[Type]) -> Type {
    let all = |types: &[Type]| types.iter().map(|each| substitute(each, params, values)).collect::<Vec<_>>();
    match ty {
        Type::Con(id, arguments) => Type::Con(*id, all(arguments)),
        Type::Var(var, arguments) => match params.iter().position(|param| param == var).map(|at| &values[at])
        {
            None => Type::Var(var.clone(), all(arguments)),
            Some(Type::Con(id, first)) => Type::Con(*id, [first.clone(), all(arguments)].concat()),
            Some(Type::Var(var, first)) => Type::Var(var.clone(), [first.clone(), all(arguments)].concat()),
            Some(other) => other.clone(),
        },
        Type::Forall(scheme) => {
            let mut scheme = Scheme::clone(scheme);
            scheme.ty = substitute(&scheme.ty, params, values);
            scheme
                .generics
                .givens
                .iter_mut()
                .for_each(|given| given.constraint.types = all(&given.constraint.types));
            Type::Forall(scheme.into())
        }
        Type::Unknown => Type::Unknown,
    }
}
