//! The first layer of the front end: modules, the definitions in them, and what names mean.
//!
//! [`Names`] loads a module when a question first needs it, and enters its declarations in one table without
//! looking inside them.

mod amend;
mod cache;
mod definition;
mod error;
mod exports;
mod fixity;
mod index;
mod load;
mod lookup;
mod member;
mod module;
mod reexport;
pub mod spelling;
mod table;
mod written;

pub use cache::Cache;
pub use definition::{Def, DefId, DefKind, LARGEST_RUNTIME_TUPLE, LARGEST_TUPLE};
pub use error::{Error, Result};
pub use fixity::{DEFAULT_FIXITY, Tree, arrange};
pub use hs_to_rust_edit_syntax::Namespace;
pub use index::FamilyEquation;
pub use load::{Loaded, Loader, Storage, Target};
pub use lookup::special_name;
pub use module::{Import, Module, ModuleId, Scope};
pub use written::{has_parameters, head_name, pattern_variables};

use hs_to_rust_syntax::SourceMap;
use std::cell::RefCell;

pub struct Names<'a> {
    sources: &'a SourceMap,
    modules: load::Modules<'a>,
    table: RefCell<table::Table<'a>>,
    open: RefCell<index::OpenDeclarations<'a>>,
    lookups: lookup::Lookups,
    /// By instance and method.
    implementations: Cache<(DefId, DefId), DefId>,
}

impl<'a> Names<'a> {
    pub fn new(loader: &'a mut dyn Loader, sources: &'a SourceMap, storage: &'a Storage<'a>) -> Self {
        Self {
            sources,
            modules: load::Modules::new(loader, storage),
            table: RefCell::new(table::Table::new()),
            open: RefCell::default(),
            lookups: lookup::Lookups::default(),
            implementations: Cache::default(),
        }
    }

    pub fn sources(&self) -> &'a SourceMap {
        self.sources
    }
}
