//! Core as plain data: what a Core file holds, and what the generators make and shrink.

use std::rc::Rc;

/// The name of a type, a multiplicity, a coercion or a data constructor.
pub type Label = Rc<str>;

pub const DEFAULT_TYPE: &str = "T0";
pub const DEFAULT_MULTIPLICITY: &str = "Many";
/// A unique is a tag character above an index of this many bits.
pub const INDEX_BITS: u32 = 56;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: Label,
    pub unique: i64,
    pub global: bool,
    pub ty: Label,
    pub multiplicity: Label,
    pub join_arity: Option<usize>,
    /// Stands for all of `IdInfo`, in which an occurrence may differ from its binder.
    pub arity: i64,
}

impl Variable {
    pub fn local(name: &str, tag: char, index: i64) -> Variable {
        Variable {
            name: name.into(),
            unique: i64::from(u32::from(tag)) << INDEX_BITS | index,
            global: false,
            ty: DEFAULT_TYPE.into(),
            multiplicity: DEFAULT_MULTIPLICITY.into(),
            join_arity: None,
            arity: 0,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(Variable),
    Literal(i64),
    App(Box<Term>, Box<Term>),
    Lambda(Variable, Box<Term>),
    Let(Binding, Box<Term>),
    Case(Box<Term>, Variable, Label, Vec<Alternative>),
    Cast(Box<Term>, Label),
    Type(Label),
    Coercion(Label),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub recursive: bool,
    /// Exactly one, unless it is recursive.
    pub pairs: Vec<(Variable, Term)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub head: Head,
    pub fields: Vec<Variable>,
    pub body: Term,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    Default,
    Literal(i64),
    Constructor(Label),
}

/// A program, loose terms, and a substitution. Any of them may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct File {
    pub program: Vec<Binding>,
    pub terms: Vec<Term>,
    /// The variables that are in scope after the substitution.
    pub in_scope: Vec<Variable>,
    pub replacements: Vec<(Variable, Term)>,
}

impl File {
    pub fn definitions(&self) -> impl Iterator<Item = &(Variable, Term)> {
        self.program.iter().flat_map(|binding| &binding.pairs)
    }

    /// The right-hand sides of the program, and then the loose terms.
    pub fn all_terms(&self) -> impl Iterator<Item = &Term> {
        self.definitions().map(|(_, term)| term).chain(&self.terms)
    }

    /// The scope of the loose terms. A later variable hides an earlier one with its unique.
    pub fn scope_of_terms(&self) -> impl Iterator<Item = &Variable> {
        self.in_scope.iter().chain(self.replacements.iter().map(|(var, _)| var))
    }
}

impl Term {
    pub fn children(&self) -> Vec<&Term> {
        match self {
            Term::Var(_) | Term::Literal(_) | Term::Type(_) | Term::Coercion(_) => Vec::new(),
            Term::App(function, argument) => vec![function, argument],
            Term::Lambda(_, body) | Term::Cast(body, _) => vec![body],
            Term::Let(binding, body) => {
                binding.pairs.iter().map(|(_, value)| value).chain([&**body]).collect()
            }
            Term::Case(scrutinee, _, _, alternatives) => {
                [&**scrutinee].into_iter().chain(alternatives.iter().map(|each| &each.body)).collect()
            }
        }
    }

    /// The number of its nodes.
    pub fn size(&self) -> usize {
        1 + self.children().into_iter().map(Term::size).sum::<usize>()
    }

    /// Adds every variable that is bound anywhere in it.
    pub fn collect_binders(&self, binders: &mut Vec<Variable>) {
        match self {
            Term::Lambda(binder, _) => binders.push(binder.clone()),
            Term::Let(binding, _) => binders.extend(binding.pairs.iter().map(|(binder, _)| binder.clone())),
            Term::Case(_, binder, _, alternatives) => {
                binders.extend(alternatives.iter().flat_map(|each| &each.fields).chain([binder]).cloned());
            }
            _ => {}
        }
        self.children().into_iter().for_each(|child| child.collect_binders(binders));
    }
}
