//! What callers give and get.

use hs_to_rust_edit_syntax::Edit;
use hs_to_rust_ir::{EditId, Item, Program};
use hs_to_rust_syntax::{Diagnostic, Span};
pub use hs_to_rust_terms::Remarks;

#[derive(Clone, Debug, Default)]
pub struct Request<'a> {
    pub roots: Vec<Root>,
    /// The module whose `main` the program runs. It need not be a root as well.
    pub main: Option<String>,
    /// An [`EditId`] is a position in this list.
    pub edits: &'a [Edit],
    /// Turn each definition that has a type but cannot be translated into an axiom, with a warning.
    pub permissive: bool,
    /// Let `assert` check its condition in the modules that are in no package.
    pub assertions: bool,
    pub remarks: Remarks<'a>,
    /// Also translate the instances that a caller of the roots will need.
    pub serves_callers: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Root {
    /// All of a module's values, types, classes and instances, and what it re-exports, less those that edits skip.
    Module(String),
    /// The value, type or class of this name that the module defines or exports.
    Definition { module: String, name: String },
}

#[derive(Clone, Debug, Default)]
pub struct Checked {
    /// Present unless a diagnostic is an error.
    pub program: Option<Program>,
    /// In the order of their places in the source.
    pub diagnostics: Vec<Diagnostic>,
    /// Empty unless there is a program.
    pub inventory: Inventory,
    /// One for each `bind` edit.
    pub bindings: Vec<RustBinding>,
    /// After a permissive run, the lines of an edit file that would make a strict run pass.
    pub suggested_edits: Vec<String>,
}

/// The modules that were read, and what became of each of their definitions.
#[derive(Clone, Debug, Default)]
pub struct Inventory {
    pub modules: Vec<ModuleEntry>,
    pub definitions: Vec<Definition>,
    /// The edits that matched in code which another edit then removed.
    pub moot_edits: std::collections::BTreeSet<EditId>,
}

#[derive(Clone, Debug)]
pub struct ModuleEntry {
    pub name: String,
    pub path: String,
    pub is_base: bool,
    /// All of it is a root.
    pub is_root: bool,
    /// Each with whether it is a `SOURCE` import.
    pub imports: Vec<(String, bool)>,
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// Qualified, as an edit would name it.
    pub name: String,
    /// A position in [`Inventory::modules`].
    pub module: usize,
    pub kind: DefinitionKind,
    pub span: Span,
    /// Present if the roots reach it.
    pub item: Option<Item>,
    /// It is `main`, or a root by its own name.
    pub is_named_root: bool,
    pub is_skipped: bool,
    pub sites: Vec<EditSite>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefinitionKind {
    Value,
    /// The selector of a record.
    Field,
    Pattern,
    Type,
    Class,
    Method,
    Instance,
    /// A method of an instance.
    Implementation,
    Default,
    /// Something that the front end makes up. It may share the name of what it serves.
    Helper,
}

#[derive(Clone, Debug)]
pub struct EditSite {
    pub edit: EditId,
    pub span: Span,
    pub effect: SiteEffect,
}

#[derive(Clone, Debug)]
pub enum SiteEffect {
    /// The edit's own text says it all.
    AsWritten,
    /// This text stands there now.
    Text(String),
    /// The edit changes or removes this other definition, on which the meaning of the text depends.
    Through(String),
    /// The definition goes with something that the edit removes.
    Removed,
}

/// What a `bind` edit requires of the Rust side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RustBinding {
    pub edit: EditId,
    /// Such as `some_crate::module::item`.
    pub path: String,
    /// The path in the edit file.
    pub span: Span,
    pub is_type: bool,
    /// The parameters of the type, or the arrows in the value's type. The original is not counted.
    pub arity: usize,
    pub with_original: bool,
}
