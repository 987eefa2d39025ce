//! The audit: what one must believe to trust a translated definition.
//!
//! [`audit`] joins what the stages recorded into an [`Audit`], which is plain data. Each format, the
//! comparison with a baseline and the gap report are views of that.

mod baseline;
mod caveats;
mod changed_rust;
mod collect;
mod data;
mod edits;
mod findings;
mod graph;
mod inhabit;
mod settings;
mod signature;
mod view;

use std::collections::{BTreeMap, BTreeSet};

pub use collect::{audit, audit_theorem};
pub use data::*;
pub use settings::{Allowance, Group, Settings};

/// What the stages recorded about one translation.
pub struct Input<'a> {
    pub name: &'a str,
    pub program: &'a hs_to_rust_ir::Program,
    pub inventory: &'a hs_to_rust_front::Inventory,
    pub rust: &'a hs_to_rust_back::Output,
    pub sources: &'a hs_to_rust_syntax::SourceMap,
    /// By `EditId`.
    pub edits: &'a [hs_to_rust_edit_syntax::Edit],
    /// `FILE:LINE` for each edit.
    pub edit_locations: &'a [String],
    /// The modules that come from packages.
    pub packaged: &'a BTreeSet<String>,
    /// The files of the handwritten crates.
    pub handwritten: Vec<&'a [u8]>,
    /// The headers whose text the manifest supplies.
    pub headers: &'a BTreeMap<String, String>,
    /// Of all that the user gives.
    pub digest: String,
    pub settings: &'a Settings,
}
