//! One definition of the typed program as Gallina, with its recursion left as it is.
//!
//! A function that can fail at a type variable takes a default value of that type, as a further parameter:
//!
//! ```text
//! head :: [a] -> a        Definition head {a : Type} (default_a : a) : list a -> a
//! ```
//!
//! Reading a body finds such [`Needs`], and they change its callers, so the program is read until none is new.

mod binding;
mod default;
mod expr;
mod item;
mod matching;
mod types;

pub use item::{Reading, read};

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{Constraint, Generics, GivenId, GlobalId, Instantiation, LocalId, Type};

use crate::model::{Model, Substitution};
use crate::term::{Key, Site, Supply, Var};

/// The types of which each polymorphic function takes a default value.
#[derive(Default)]
pub struct Needs {
    types: BTreeMap<Holder, Vec<Type>>,
    pub have_grown: bool,
}

/// A function, and the top-level definition in whose Gallina it stands.
type Holder = (Key, Option<(GlobalId, LocalId)>);

impl Needs {
    fn of(&self, holder: Holder) -> Vec<Type> {
        self.types.get(&holder).cloned().unwrap_or_default()
    }

    pub fn count(&self, key: Key) -> usize {
        self.types.get(&(key, None)).map_or(0, Vec::len)
    }
}

struct Reader<'r, 'p> {
    model: &'r Model<'p>,
    supply: &'r Supply,
    needs: &'r mut Needs,
    deferred: &'r BTreeSet<Site>,
    key: Key,
    type_vars: BTreeMap<u32, Var>,
    givens: BTreeMap<GivenId, (Var, Constraint)>,
    /// The polymorphic functions around this place, outermost first.
    scopes: Vec<Scope>,
    source: Source<'p>,
    /// The globals whose bodies are being copied into this definition, and what stands for each inside itself.
    copied: Vec<(GlobalId, Instantiation, Var)>,
    /// How many more clauses may be read. A decision tree can repeat them exponentially often.
    allowance: usize,
}

struct Scope {
    holder: Holder,
    vars: BTreeSet<u32>,
    defaults: Vec<(Type, Var)>,
}

/// The body that is being read.
#[derive(Default)]
struct Source<'p> {
    global: Option<GlobalId>,
    /// It applies once to each type and each piece of evidence, as that is taken from the body.
    substitution: Substitution,
    /// Each with what it abstracts over, if it is bound by `let`.
    locals: BTreeMap<LocalId, (Var, Option<&'p Generics>)>,
}
