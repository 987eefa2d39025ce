//! Gallina. Types and dictionaries are terms too, and every application has them all.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use hs_to_rust_ir::{ClassId, ConstructorId, GlobalId, InstanceId, LocalId, MethodId, TypeId};
use num_bigint::BigInt;

/// A top-level name of the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    Type(TypeId),
    Constructor(ConstructorId),
    /// The opaque pair of an axiomatized type and a value of it.
    Sealed(TypeId),
    /// Some value of a type.
    Default(TypeId),
    Class(ClassId),
    /// The constructor of a class's record.
    Dictionary(ClassId),
    Superclass(ClassId, usize),
    Method(MethodId),
    Instance(InstanceId),
    /// A method of an instance, be it written there or the class's default.
    Member(InstanceId, MethodId),
    Global(GlobalId),
    /// A local function that is now at the top level.
    Lifted(usize),
}

/// A function that may be recursive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
    Top(Key),
    Local(GlobalId, LocalId),
    /// A top-level function, where it is copied into another.
    Copy(GlobalId),
}

/// A variable is younger than those that its type mentions. It may get its name later, from a pattern.
#[derive(Clone, Debug)]
pub struct Var(Rc<(usize, RefCell<String>)>);

impl Var {
    pub fn name(&self) -> String {
        self.0.1.borrow().clone()
    }

    pub fn suggest(&self, name: &str) {
        if self.0.1.borrow().is_empty() {
            self.0.1.replace(name.to_string());
        }
    }

    pub fn term(&self) -> Term {
        Term::Var(self.clone())
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.0.0 == other.0.0
    }
}

impl Eq for Var {}

impl PartialOrd for Var {
    fn partial_cmp(&self, other: &Var) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Var {
    fn cmp(&self, other: &Var) -> std::cmp::Ordering {
        self.0.0.cmp(&other.0.0)
    }
}

#[derive(Default)]
pub struct Supply(Cell<usize>);

impl Supply {
    pub fn var(&self, name: &str) -> Var {
        Var(Rc::new((self.0.replace(self.0.get() + 1), RefCell::new(name.to_string()))))
    }

    pub fn binder(&self, name: &str, ty: Term, sort: Sort) -> Binder {
        Binder { var: self.var(name), ty, sort }
    }
}

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Type,
    Data(TypeId),
    Function,
    Dictionary,
    Other,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub var: Var,
    pub ty: Term,
    pub sort: Sort,
}

#[derive(Clone, Debug)]
pub enum Term {
    Var(Var),
    Global(Key),
    /// A name of Coq's, of `Hs.v` or of handwritten Gallina. Coq infers its type arguments.
    Library(Rc<str>),
    Number(BigInt),
    Text(Vec<u32>),
    App(Box<Term>, Vec<Term>),
    Fun(Vec<Binder>, Box<Term>),
    Arrow(Box<Term>, Box<Term>),
    Forall(Vec<Binder>, Box<Term>),
    Let(Box<Binder>, Box<Term>, Box<Term>),
    If(Box<[Term; 3]>),
    Match(Box<Term>, Vec<Arm>),
    /// The one at this position, of functions that may call each other.
    Fix(Vec<Fix>, usize),
    /// Functions that call each other. `recursion` replaces it.
    Recursive(Vec<Function>, Box<Term>),
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// `None` stands for all others.
    pub constructor: Option<ConstructorId>,
    pub fields: Vec<Binder>,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub struct Fix {
    pub var: Var,
    pub params: Vec<Binder>,
    pub decreasing: usize,
    pub result: Term,
    pub body: Term,
}

/// A binding whose recursion, if it has any, is yet to be put in a form that Coq accepts.
#[derive(Clone, Debug)]
pub struct Function {
    pub site: Site,
    pub binder: Binder,
    pub params: Vec<Binder>,
    pub result: Term,
    pub body: Term,
    /// The further parameters that its type has, and the type that is left then.
    pub unwritten: (Vec<Binder>, Term),
    /// Some value of the result's type, if the recursion is deferred.
    pub fallback: Option<Term>,
}

#[derive(Clone, Debug)]
pub struct Inductive {
    pub id: TypeId,
    pub params: Vec<Binder>,
    /// The types of each one's fields.
    pub constructors: Vec<Vec<Term>>,
}

#[derive(Clone, Debug)]
pub enum Sentence {
    Definition {
        key: Key,
        ty: Term,
        body: Term,
    },
    /// Coq checks the body, and never unfolds it.
    Opaque {
        key: Key,
        ty: Term,
        body: Term,
    },
    Inductive(Vec<Inductive>),
    Record {
        class: ClassId,
        params: Vec<Binder>,
        fields: Vec<(Key, Term)>,
    },
}

pub fn variables(binders: &[Binder]) -> Vec<Term> {
    binders.iter().map(|binder| binder.var.term()).collect()
}

/// Defines the visit of a term's children, for shared and for mutable references.
macro_rules! children {
    ($name:ident $($mut:tt)?) => {
        /// The types of its binders among them.
        pub fn $name(&$($mut)? self, visit: &mut dyn FnMut(&$($mut)? Term)) {
            macro_rules! types {
                ($binders:expr) => {
                    for binder in $binders {
                        visit(&$($mut)? binder.ty);
                    }
                };
            }
            match self {
                Term::Var(_) | Term::Global(_) | Term::Library(_) | Term::Number(_) | Term::Text(_) => {}
                Term::App(function, arguments) => {
                    visit(function);
                    for argument in arguments {
                        visit(argument);
                    }
                }
                Term::Fun(binders, body) | Term::Forall(binders, body) => {
                    types!(binders);
                    visit(body);
                }
                Term::Arrow(from, to) => {
                    visit(from);
                    visit(to);
                }
                Term::Let(binder, value, body) => {
                    types!([binder]);
                    visit(value);
                    visit(body);
                }
                Term::If(parts) => {
                    for part in &$($mut)? **parts {
                        visit(part);
                    }
                }
                Term::Match(scrutinee, arms) => {
                    visit(scrutinee);
                    for arm in arms {
                        types!(&$($mut)? arm.fields);
                        visit(&$($mut)? arm.body);
                    }
                }
                Term::Fix(group, _) => {
                    for Fix { params, result, body, .. } in group {
                        types!(params);
                        visit(result);
                        visit(body);
                    }
                }
                Term::Recursive(functions, body) => {
                    for Function { binder, params, result, body, unwritten, fallback, .. } in functions {
                        types!([binder].into_iter().chain(params).chain(&$($mut)? unwritten.0));
                        for term in [result, body, &$($mut)? unwritten.1].into_iter().chain(fallback) {
                            visit(term);
                        }
                    }
                    visit(body);
                }
            }
        }
    };
}

impl Term {
    children!(for_children);
    children!(for_children_mut mut);

    pub fn library(name: &str) -> Term {
        Term::Library(name.into())
    }

    pub fn arrow(from: Term, to: Term) -> Term {
        Term::Arrow(Box::new(from), Box::new(to))
    }

    pub fn fun(mut binders: Vec<Binder>, body: Term) -> Term {
        match body {
            _ if binders.is_empty() => body,
            Term::Fun(more, body) => {
                binders.extend(more);
                Term::Fun(binders, body)
            }
            _ => Term::Fun(binders, Box::new(body)),
        }
    }

    pub fn forall(binders: Vec<Binder>, body: Term) -> Term {
        if binders.is_empty() { body } else { Term::Forall(binders, Box::new(body)) }
    }

    pub fn apply(self, mut arguments: Vec<Term>) -> Term {
        match self {
            _ if arguments.is_empty() => self,
            Term::App(function, mut earlier) => {
                earlier.append(&mut arguments);
                Term::App(function, earlier)
            }
            Term::Let(binder, value, body) => Term::Let(binder, value, Box::new(body.apply(arguments))),
            _ => Term::App(Box::new(self), arguments),
        }
    }

    /// Leaves out a binding that nothing needs, and one that only names the value to match.
    pub fn bind(binder: Binder, value: Term, body: Term) -> Term {
        match (body.count(&binder.var), body) {
            (0, body) => body,
            (1, Term::Match(scrutinee, arms))
                if scrutinee.is(&binder.var) && binder.var.name().is_empty() && value.shows_its_type() =>
            {
                Term::Match(Box::new(value), arms)
            }
            (_, body) => Term::Let(Box::new(binder), Box::new(value), Box::new(body)),
        }
    }

    /// Of terms with their types. Pairs nest to the left, as in Coq's notation.
    pub fn tuple(parts: Vec<(Term, Term)>) -> (Term, Term) {
        let pair = |(left, left_type): (Term, Term), (right, right_type): (Term, Term)| {
            let constructor =
                Term::Global(Key::Constructor(ConstructorId { ty: TypeId::Tuple(2), index: 0 }));
            let ty = Term::library("prod").apply(vec![left_type.clone(), right_type.clone()]);
            (constructor.apply(vec![left_type, right_type, left, right]), ty)
        };
        parts.into_iter().reduce(pair).unwrap_or_else(|| (Term::library("tt"), Term::library("unit")))
    }

    pub fn is(&self, var: &Var) -> bool {
        matches!(self, Term::Var(own) if own == var)
    }

    /// Whether Coq is sure to find its type without being told.
    pub fn shows_its_type(&self) -> bool {
        match self {
            Term::Fun(_, body) | Term::Let(_, _, body) => body.shows_its_type(),
            Term::Match(..) | Term::If(_) => false,
            _ => true,
        }
    }

    /// Parents come first.
    pub fn walk(&self, visit: &mut dyn FnMut(&Term)) {
        visit(self);
        self.for_children(&mut |child| child.walk(visit));
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    pub fn count(&self, var: &Var) -> usize {
        let mut count = 0;
        self.walk(&mut |term| count += usize::from(term.is(var)));
        count
    }

    pub fn add_keys(&self, keys: &mut BTreeSet<Key>) {
        self.walk(&mut |term| match term {
            Term::Global(key) => keys.extend([*key]),
            Term::Match(_, arms) => {
                keys.extend(arms.iter().filter_map(|arm| arm.constructor).map(Key::Constructor))
            }
            _ => {}
        });
    }

    /// Those of this node alone.
    pub fn binders(&self) -> Vec<&Binder> {
        match self {
            Term::Fun(binders, _) | Term::Forall(binders, _) => binders.iter().collect(),
            Term::Let(binder, ..) => vec![binder],
            Term::Match(_, arms) => arms.iter().flat_map(|arm| &arm.fields).collect(),
            Term::Fix(group, _) => group.iter().flat_map(|fix| &fix.params).collect(),
            Term::Recursive(functions, _) => functions.iter().flat_map(Function::binders).collect(),
            _ => Vec::new(),
        }
    }

    /// No variable is both bound and free in one term.
    pub fn free_variables(&self) -> BTreeSet<Var> {
        let (mut used, mut bound) = (BTreeSet::new(), BTreeSet::new());
        self.walk(&mut |term| {
            match term {
                Term::Var(var) => used.extend([var.clone()]),
                Term::Fix(group, _) => bound.extend(group.iter().map(|fix| fix.var.clone())),
                _ => {}
            }
            bound.extend(term.binders().into_iter().map(|binder| binder.var.clone()));
        });
        &used - &bound
    }

    /// Replaces each variable or global for which `change` has a term. It gets the arguments too, and may
    /// take some away.
    pub fn replace(&mut self, change: &mut dyn FnMut(&Term, &mut Vec<Term>) -> Option<Term>) {
        match self {
            Term::Var(_) | Term::Global(_) => {
                if let Some(new) = change(self, &mut Vec::new()) {
                    *self = new;
                }
            }
            Term::App(function, arguments) if matches!(**function, Term::Var(_) | Term::Global(_)) => {
                arguments.iter_mut().for_each(|argument| argument.replace(change));
                if let Some(new) = change(function, arguments) {
                    *self = new.apply(std::mem::take(arguments));
                }
            }
            _ => self.for_children_mut(&mut |child| child.replace(change)),
        }
    }

    pub fn substitute(&mut self, pairs: &[(Var, Term)]) {
        self.replace(&mut |head, _| pairs.iter().find(|(var, _)| head.is(var)).map(|(_, new)| new.clone()));
    }
}

impl Function {
    pub fn binders(&self) -> impl Iterator<Item = &Binder> {
        [&self.binder].into_iter().chain(&self.params).chain(&self.unwritten.0)
    }

    pub fn term(self) -> Term {
        Term::fun(self.params, self.body)
    }

    /// With a parameter for each arrow of its type.
    pub fn expanded(mut self) -> Function {
        let more = std::mem::take(&mut self.unwritten.0);
        self.body = self.body.apply(variables(&more));
        self.result = self.unwritten.1.clone();
        self.params.extend(more);
        self
    }
}

impl Sentence {
    /// What it refers to.
    pub fn add_keys(&self, keys: &mut BTreeSet<Key>) {
        let terms: Vec<&Term> = match self {
            Sentence::Definition { ty, body, .. } | Sentence::Opaque { ty, body, .. } => vec![ty, body],
            Sentence::Inductive(types) => {
                types.iter().flat_map(|each| &each.constructors).flatten().collect()
            }
            Sentence::Record { fields, .. } => fields.iter().map(|(_, ty)| ty).collect(),
        };
        terms.into_iter().for_each(|term| term.add_keys(keys));
    }

    pub fn defined(&self) -> Vec<Key> {
        match self {
            Sentence::Definition { key, .. } | Sentence::Opaque { key, .. } => vec![*key],
            Sentence::Inductive(types) => {
                let keys = |each: &Inductive| {
                    let ty = each.id;
                    let constructor = move |index| Key::Constructor(ConstructorId { ty, index });
                    [Key::Type(ty)].into_iter().chain((0..each.constructors.len()).map(constructor))
                };
                types.iter().flat_map(keys).collect()
            }
            Sentence::Record { class, fields, .. } => {
                let fields = fields.iter().map(|(key, _)| *key);
                [Key::Class(*class), Key::Dictionary(*class)].into_iter().chain(fields).collect()
            }
        }
    }
}
