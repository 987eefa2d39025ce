//! Haskell's types as Rust sees them.
//!
//! *Erasing* a type replaces all that Rust cannot say by [`ANY`]: variables that no enclosing Rust function
//! binds, and type families. A constraint below the top of a type becomes a dictionary parameter.

mod bounds;
mod builtin;
mod dictionary;
mod endless;
mod instance;
mod leeway;
mod safety;
mod text;
mod unboxed;

use std::borrow::Cow;
use std::collections::BTreeSet;

pub use bounds::is_supertrait;
pub use builtin::*;
pub use dictionary::Dictionaries;
use hs_to_rust_ir::{
    Constraint, Constructor, ConstructorId, Program, Type, TypeBody, TypeDef, TypeId, TypeVar,
};
pub use instance::match_head;
pub use leeway::Leeway;
use rustc_hash::{FxHashMap, FxHashSet};
pub use safety::{Equation, Safety};
pub use text::*;

/// The runtime's `Any`.
pub const ANY: Type = Type::Unknown;

#[derive(Clone, Debug)]
pub struct Signature {
    pub vars: Vec<TypeVar>,
    pub params: Vec<Type>,
    pub result: Type,
}

pub struct Types<'a> {
    /// With the definitions that the back end adds.
    pub program: &'a Program,
    pub builtins: Builtins,
    pub dictionaries: Dictionaries,
    /// The runtime's `Hidden`.
    pub hidden: TypeId,
    /// The synonyms that Rust can state as aliases. Erasing expands the others.
    aliases: BTreeSet<TypeId>,
    /// The newtypes whose field is erased.
    endless: FxHashSet<TypeId>,
    /// The parameters, by position, on which nothing in their type depends.
    phantoms: FxHashSet<(TypeId, usize)>,
    /// The right side of an alias is erased, so that it mentions no other synonyms than aliases.
    synonyms: FxHashMap<TypeId, (&'a [TypeVar], Cow<'a, Type>)>,
}

impl<'a> Types<'a> {
    pub fn new(program: &'a mut Program) -> Self {
        let mut builtins = Builtins::declare(program);
        let (hidden, dictionaries) = (builtins.declare_hidden(program), Dictionaries::declare(program));
        let program = &*program;
        let synonyms = program.types.iter().filter_map(|(id, def)| match &def.body {
            TypeBody::Synonym(body) => Some((*id, (&def.params[..], Cow::Borrowed(body)))),
            _ => None,
        });
        let mut types = Types {
            program,
            builtins,
            dictionaries,
            hidden,
            aliases: BTreeSet::new(),
            endless: FxHashSet::default(),
            phantoms: FxHashSet::default(),
            synonyms: synonyms.collect(),
        };
        types.aliases = program.types.keys().copied().filter(|id| types.fits_an_alias(*id)).collect();
        for id in &types.aliases {
            let (params, body) = &types.synonyms[id];
            let erased = (*params, Cow::Owned(types.erase_under(body, params)));
            types.synonyms.insert(*id, erased);
        }
        types.endless = endless::find(&types);
        types.find_phantoms();
        types
    }

    fn fits_an_alias(&self, id: TypeId) -> bool {
        let Some((params, body)) = self.synonym(id) else { return false };
        let erased = self.erase_under(body, params);
        let mut used = BTreeSet::new();
        collect_vars(&erased, &mut used);
        !mentions_any(&erased) && used.len() == params.len()
    }

    pub fn is_alias(&self, id: TypeId) -> bool {
        self.aliases.contains(&id)
    }

    fn synonym(&self, id: TypeId) -> Option<(&'a [TypeVar], &Type)> {
        self.synonyms.get(&id).map(|(params, body)| (*params, &**body))
    }

    fn type_id(&self, ty: &Type) -> Option<TypeId> {
        match *self.borrowed_head(ty) {
            Type::Con(id, _) => Some(id),
            _ => None,
        }
    }

    pub fn builtin(&self, ty: &Type) -> Option<BuiltinType> {
        self.builtins.ty(self.type_id(ty)?)
    }

    pub fn is_runtime_type(&self, ty: &Type) -> bool {
        self.type_id(ty).is_some_and(|id| self.builtins.is_runtime_type(id))
    }

    /// Whether it is the result of an effect.
    pub fn is_outcome(&self, ty: &Type) -> bool {
        self.builtin(ty) == Some(BuiltinType::Outcome)
    }

    pub fn erase(&self, ty: &Type, in_scope: &dyn Fn(&TypeVar) -> bool) -> Type {
        let each = |types: &[Type]| types.iter().map(|ty| self.erase(ty, in_scope)).collect();
        match ty {
            Type::Var(var, arguments) if in_scope(var) => Type::Var(var.clone(), each(arguments)),
            Type::Var(..) | Type::Unknown => ANY,
            Type::Forall(scheme) => {
                let inner = |var: &TypeVar| in_scope(var) && !scheme.generics.vars.contains(var);
                let dictionaries = scheme
                    .generics
                    .givens
                    .iter()
                    .map(|given| self.dictionaries.record_type(given.constraint.class));
                function_type(dictionaries.collect(), self.erase(&scheme.ty, &inner))
            }
            Type::Con(id, arguments) => {
                match self.program.types.get(id).map(|def| (&def.body, &def.params)) {
                    Some((TypeBody::Family, _)) => ANY,
                    Some((TypeBody::Synonym(_), params)) if arguments.len() < params.len() => ANY,
                    Some((TypeBody::Synonym(_), params))
                        if arguments.len() > params.len() || !self.is_alias(*id) =>
                    {
                        self.erase(&self.expand(*id, arguments), in_scope)
                    }
                    _ => Type::Con(*id, each(arguments)),
                }
            }
        }
    }

    pub fn erase_under(&self, ty: &Type, vars: &[TypeVar]) -> Type {
        self.erase(ty, &|var| vars.contains(var))
    }

    pub fn erase_constraint(
        &self,
        constraint: &Constraint,
        in_scope: &dyn Fn(&TypeVar) -> bool,
    ) -> Constraint {
        let types = constraint.types.iter().map(|ty| self.erase(ty, in_scope)).collect();
        Constraint { class: constraint.class, types }
    }

    fn expand(&self, synonym: TypeId, arguments: &[Type]) -> Type {
        match self.synonym(synonym) {
            Some((params, body)) if params.len() <= arguments.len() => {
                self.apply(self.substitute(body, params, arguments), arguments[params.len()..].to_vec())
            }
            _ => ANY,
        }
    }

    /// Expands the aliases at the top of an erased type.
    pub fn head(&self, ty: &Type) -> Type {
        self.borrowed_head(ty).into_owned()
    }

    pub fn borrowed_head<'t>(&self, ty: &'t Type) -> Cow<'t, Type> {
        let mut head = Cow::Borrowed(ty);
        while let Type::Con(id, arguments) = &*head
            && self.synonyms.contains_key(id)
        {
            head = Cow::Owned(self.expand(*id, arguments));
        }
        head
    }

    pub fn without_aliases(&self, ty: &Type) -> Type {
        let each = |types: Vec<Type>| types.iter().map(|ty| self.without_aliases(ty)).collect();
        match self.head(ty) {
            Type::Con(id, arguments) => Type::Con(id, each(arguments)),
            Type::Var(var, arguments) => Type::Var(var, each(arguments)),
            other => other,
        }
    }

    fn apply(&self, function: Type, more: Vec<Type>) -> Type {
        if more.is_empty() {
            return function;
        }
        match self.head(&function) {
            Type::Con(id, arguments) => Type::Con(id, [arguments, more].concat()),
            Type::Var(var, arguments) => Type::Var(var, [arguments, more].concat()),
            Type::Forall(_) | Type::Unknown => ANY,
        }
    }

    pub fn substitute(&self, ty: &Type, vars: &[TypeVar], values: &[Type]) -> Type {
        let each = |types: &[Type]| types.iter().map(|ty| self.substitute(ty, vars, values)).collect();
        match ty {
            Type::Con(id, arguments) => Type::Con(*id, each(arguments)),
            Type::Var(var, arguments) => match vars.iter().position(|bound| bound == var) {
                Some(index) => self.apply(values.get(index).cloned().unwrap_or(ANY), each(arguments)),
                None => Type::Var(var.clone(), each(arguments)),
            },
            Type::Forall(scheme) => {
                let mut scheme = (**scheme).clone();
                scheme.ty = self.substitute(&scheme.ty, vars, values);
                Type::Forall(scheme.into())
            }
            Type::Unknown => ANY,
        }
    }

    pub fn substitute_constraint(
        &self,
        constraint: &Constraint,
        vars: &[TypeVar],
        values: &[Type],
    ) -> Constraint {
        let types = constraint.types.iter().map(|ty| self.substitute(ty, vars, values)).collect();
        Constraint { class: constraint.class, types }
    }

    /// Whether rustc takes two erased types for the same.
    pub fn same(&self, left: &Type, right: &Type) -> bool {
        left == right
            || match (&*self.borrowed_head(left), &*self.borrowed_head(right)) {
                (Type::Con(left, lefts), Type::Con(right, rights)) => {
                    left == right && self.all_same(lefts, rights)
                }
                (Type::Var(left, lefts), Type::Var(right, rights)) => {
                    left == right && self.all_same(lefts, rights)
                }
                (left, right) => left == right,
            }
    }

    pub fn all_same(&self, lefts: &[Type], rights: &[Type]) -> bool {
        lefts.len() == rights.len() && lefts.iter().zip(rights).all(|(left, right)| self.same(left, right))
    }

    /// How many arguments a value of this type can take.
    pub fn arrows(&self, ty: &Type) -> usize {
        match &*self.borrowed_head(ty) {
            Type::Con(TypeId::Function, parts) if let [_, result] = &parts[..] => 1 + self.arrows(result),
            _ => 0,
        }
    }

    /// Splits up to `limit` parameters off a function type.
    pub fn peel(&self, ty: &Type, limit: usize) -> (Vec<Type>, Type) {
        let (mut params, mut result) = (Vec::new(), ty.clone());
        while params.len() < limit
            && let Type::Con(TypeId::Function, parts) = self.head(&result)
            && let Ok([param, rest]) = <[Type; 2]>::try_from(parts)
        {
            params.push(param);
            result = rest;
        }
        (params, result)
    }

    /// How many arguments a type constructor takes.
    pub fn parameter_count(&self, id: TypeId) -> usize {
        match id {
            TypeId::Function => 2,
            TypeId::List => 1,
            TypeId::Tuple(size) => size.into(),
            TypeId::Defined(_) => self.program.types[&id].params.len(),
        }
    }

    /// Empty for lists and tuples, which have no definition.
    pub fn constructors(&self, id: TypeId) -> &'a [Constructor] {
        match self.program.types.get(&id).map(|def| &def.body) {
            Some(TypeBody::Data(constructors)) => constructors,
            Some(TypeBody::Newtype(constructor)) => std::slice::from_ref(constructor),
            _ => &[],
        }
    }

    /// Of all defined types.
    pub fn all_constructors(&self) -> impl Iterator<Item = ConstructorId> {
        let of = |ty: &TypeId| std::iter::repeat(*ty).zip(0..self.constructor_count(*ty));
        self.program.types.keys().flat_map(of).map(|(ty, index)| ConstructorId { ty, index })
    }

    pub fn constructor_count(&self, id: TypeId) -> usize {
        match id {
            TypeId::List => 2,
            TypeId::Tuple(_) => 1,
            TypeId::Function | TypeId::Defined(_) => self.constructors(id).len(),
        }
    }

    pub fn is_newtype(&self, id: TypeId) -> bool {
        self.program.types.get(&id).is_some_and(|def| matches!(def.body, TypeBody::Newtype(_)))
    }

    /// The types of a constructor's Rust fields, at these arguments of its type.
    pub fn field_types(&self, id: ConstructorId, arguments: &[Type]) -> Vec<Type> {
        let signature = self.constructor_signature(id);
        signature.params.iter().map(|field| self.substitute(field, &signature.vars, arguments)).collect()
    }

    /// For each Rust field, whether building the value evaluates it.
    pub fn strict_fields(&self, id: ConstructorId) -> Vec<bool> {
        match self.constructors(id.ty).get(id.index) {
            Some(constructor) => (constructor.existential.givens.iter().map(|_| false))
                .chain(constructor.fields.iter().map(|field| field.strict && !self.is_newtype(id.ty)))
                .collect(),
            None => vec![false; self.constructor_signature(id).params.len()],
        }
    }

    /// Stored dictionaries come before the fields.
    pub fn constructor_signature(&self, id: ConstructorId) -> Signature {
        let vars = match self.program.types.get(&id.ty) {
            Some(def) => def.params.clone(),
            None => builtin_params(self.parameter_count(id.ty)),
        };
        let result = Type::Con(id.ty, var_types(&vars));
        let params = match (id.ty, self.constructors(id.ty).get(id.index)) {
            (TypeId::List, _) if id.index == 0 => Vec::new(),
            (TypeId::List, _) => [var_types(&vars), vec![result.clone()]].concat(),
            (_, None) => var_types(&vars),
            (_, Some(_)) if self.endless.contains(&id.ty) => vec![ANY],
            (_, Some(constructor)) => (constructor.existential.givens.iter())
                .map(|given| self.dictionaries.record_type(given.constraint.class))
                .chain(constructor.fields.iter().map(|field| self.erase_under(&field.ty, &vars)))
                .collect(),
        };
        Signature { vars, params, result }
    }

    /// The superclasses of an erased constraint, at its types.
    pub fn superclasses(&self, constraint: &Constraint) -> Vec<Constraint> {
        let class = &self.program.classes[&constraint.class];
        (class.superclasses.iter())
            .map(|superclass| self.erase_constraint(superclass, &|var| class.params.contains(var)))
            .map(|superclass| self.substitute_constraint(&superclass, &class.params, &constraint.types))
            .collect()
    }
}

/// Parameters `a`, `b`, ... for lists, tuples and the arrow. Only their own signatures mention them.
pub fn builtin_params(count: usize) -> Vec<TypeVar> {
    (0..count as u32)
        .map(|index| TypeVar { id: index, name: char::from(b'a' + (index % 26) as u8).to_string().into() })
        .collect()
}

pub fn var_types(vars: &[TypeVar]) -> Vec<Type> {
    vars.iter().map(|var| Type::Var(var.clone(), Vec::new())).collect()
}

pub fn function_type(params: Vec<Type>, result: Type) -> Type {
    params.into_iter().rfold(result, |result, param| Type::function(param, result))
}

pub fn collect_vars(ty: &Type, vars: &mut BTreeSet<TypeVar>) {
    match ty {
        Type::Con(_, arguments) => arguments.iter().for_each(|argument| collect_vars(argument, vars)),
        Type::Var(var, arguments) => {
            vars.insert(var.clone());
            arguments.iter().for_each(|argument| collect_vars(argument, vars));
        }
        Type::Forall(scheme) => collect_vars(&scheme.ty, vars),
        Type::Unknown => {}
    }
}

/// Whether the variable stands for a type constructor in this type.
pub fn is_applied(var: &TypeVar, ty: &Type) -> bool {
    match ty {
        Type::Var(head, arguments) if head == var && !arguments.is_empty() => true,
        Type::Con(_, arguments) | Type::Var(_, arguments) => {
            arguments.iter().any(|argument| is_applied(var, argument))
        }
        Type::Forall(_) | Type::Unknown => false,
    }
}

pub fn mentions_any(ty: &Type) -> bool {
    match ty {
        Type::Con(_, arguments) | Type::Var(_, arguments) => arguments.iter().any(mentions_any),
        Type::Forall(_) | Type::Unknown => true,
    }
}

/// With an id after all others.
fn add_type(program: &mut Program, def: TypeDef) -> TypeId {
    let id = match program.types.keys().next_back() {
        Some(TypeId::Defined(last)) => TypeId::Defined(last + 1),
        _ => TypeId::Defined(0),
    };
    program.types.insert(id, def);
    id
}

pub fn vars_of<'a>(types: impl IntoIterator<Item = &'a Type>) -> BTreeSet<TypeVar> {
    let mut vars = BTreeSet::new();
    types.into_iter().for_each(|ty| collect_vars(ty, &mut vars));
    vars
}
