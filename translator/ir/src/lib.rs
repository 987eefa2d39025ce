//! The typed program: what the front end hands to the back end.
//!
//! It holds only what the roots reach, with edits applied and syntactic sugar gone. Every use of a
//! polymorphic name carries its type arguments, and every class constraint its [`Evidence`]. Type
//! equalities (GADTs, families, `coerce`) have no evidence: the back end casts wherever Rust's view of
//! two types differs.

mod expr;
mod foreign;
mod item;
mod types;
mod visit;

pub use expr::*;
pub use foreign::*;
pub use item::*;
pub use types::*;
pub use visit::*;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The module of our `base` whose types are the runtime's types of the same name.
pub const PRIMITIVE_MODULE: &str = "GHC.Prim";

/// So are those of this module, which has the ones that GHC lacks.
pub const RUNTIME_MODULE: &str = "Base.Runtime";

/// A closed program: every id that it mentions has an entry here. Ids need not be dense.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Has no entry for the function arrow, lists and tuples.
    pub types: BTreeMap<TypeId, TypeDef>,
    pub classes: BTreeMap<ClassId, Class>,
    /// Only the methods that something uses.
    pub methods: BTreeMap<MethodId, Method>,
    pub instances: BTreeMap<InstanceId, Instance>,
    /// Shared, so that a copy of the program is cheap.
    pub globals: BTreeMap<GlobalId, Arc<Global>>,
    /// The Haddock header of each module that has one, by module name.
    pub module_docs: BTreeMap<String, String>,
    /// What the user asked for.
    pub roots: Vec<Item>,
    /// What each root module exports and does not define, by module name.
    pub reexports: BTreeMap<String, Vec<Item>>,
    /// The roots that are roots for no other reason.
    pub only_reexported: BTreeSet<Item>,
    /// The types that a caller of the roots can meet.
    pub offered: BTreeSet<TypeId>,
    /// A value of type `()` whose evaluation runs the program's `main`.
    pub main: Option<GlobalId>,
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);
    )*};
}

ids! {
    ClassId,
    MethodId,
    InstanceId,
    GlobalId,
    /// A local variable. No two binders in one [`Global`] share an id.
    LocalId,
    /// A class constraint that is in scope. Unique in the program, except that the members of one
    /// inferred recursive group may share theirs.
    GivenId,
    /// The position of an edit among all edits of the run.
    EditId,
}
