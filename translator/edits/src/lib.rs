//! The second layer of the front end: what edits make of whole definitions.
//!
//! [`Edits::enter`] finds the target of each edit, before any type or term is read. After that the tables
//! only answer: is this definition skipped, an axiom, renamed? The layers above look names up through
//! [`Edits`], as the text of an edit has spellings of its own. The edits that look inside a definition are
//! only indexed here; the layer of terms applies them.

mod coq;
mod define;
mod enter;
mod inner;
mod name;
mod rename;
mod site;
mod status;

pub use inner::InnerEdit;
pub use site::{Effect, Rivalry, Sites, contains};
pub use status::{Binding, Cause};

use hs_to_rust_edit_syntax::{Edit, EditKind};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{Cache, DefId, Error, ModuleId, Names};
use hs_to_rust_syntax::Span;
use rustc_hash::FxHashMap;

pub struct Edits<'a> {
    names: &'a Names<'a>,
    all: &'a [Edit],
    /// Where unqualified targets are looked up.
    root_modules: Vec<ModuleId>,
    status: status::Status<'a>,
    renames: rename::Renames,
    inner: inner::Inner,
    /// The edit that settles one aspect of a definition, to find another that contradicts it.
    claims: FxHashMap<(DefId, enter::Aspect), EditId>,
    classes: Cache<DefId, Option<DefId>>,
    sites: Sites<'a>,
}

impl<'a> Edits<'a> {
    /// An [`EditId`] is a position in `all`.
    pub fn enter(names: &'a Names<'a>, all: &'a [Edit], root_modules: Vec<ModuleId>) -> (Self, Vec<Error>) {
        let mut edits = Self {
            names,
            all,
            root_modules,
            status: status::Status::default(),
            renames: rename::Renames::default(),
            inner: inner::Inner::default(),
            claims: FxHashMap::default(),
            classes: Cache::default(),
            sites: Sites::new(names),
        };
        let errors = edits.enter_all();
        (edits, errors)
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn kind(&self, edit: EditId) -> &'a EditKind {
        &self.all[edit.0 as usize].kind
    }

    pub fn span(&self, edit: EditId) -> Span {
        self.all[edit.0 as usize].span
    }

    pub fn is_in_edit_file(&self, span: Span) -> bool {
        self.all.iter().any(|edit| edit.span.file == span.file)
    }

    pub fn sites(&self) -> &Sites<'a> {
        &self.sites
    }
}
