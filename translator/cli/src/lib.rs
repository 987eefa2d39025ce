//! Translates unmodified Haskell, steered by edit files, into typed and readable Rust that runs.
//!
//! A [`Project`] names the inputs. [`translate`] makes a [`Translation`] of it, which is a cargo crate in
//! memory and can give its [`Audit`]. Errors and warnings come as a [`Report`].
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! std::fs::write("Twice.hs", "module Twice where\ntwice f = f . f\n")?;
//! let mut project = hs_to_rust::Project::default();
//! project.files.push("Twice.hs".into());
//!
//! let translation = hs_to_rust::translate(&project)?;
//! assert!(translation.files().contains_key("src/twice.rs"));
//! assert!(translation.audit(&[])?.edits.is_empty());
//! translation.write("twice")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To translate from a `build.rs`, call [`build`].

#![warn(missing_docs)]

mod binding;
mod build_script;
mod c_code;
mod cache;
mod cargo;
#[doc(hidden)]
pub mod coq;
mod debugging;
mod download;
#[doc(hidden)]
pub mod ghc_source;
mod handwritten;
mod init;
mod installation;
mod loader;
mod manifest;
mod module_names;
mod output;
mod package;
mod pipeline;
mod preprocess;
mod project;
mod rejection;
mod report;
mod run;
#[doc(hidden)]
mod syntax_check;
mod threads;
mod translation;

pub use build_script::build;
pub use hs_to_rust_audit::Audit;
pub use pipeline::translate;
pub use project::Project;
pub use report::Report;
pub use translation::Translation;
// What is hidden serves the command and `xtask`, and may change in any release.
#[doc(hidden)]
pub use {
    debugging::{Debugging, dump},
    hs_to_rust_back::{Optimization, Stage},
    init::init,
    manifest::FILE_NAME as MANIFEST_NAME,
    pipeline::check,
    run::{Built, build_program},
    syntax_check::{EditRecord, SyntaxCheck, check_syntax, list_edits},
};

/// The SHA-256 digest of some bytes, in hexadecimal.
#[doc(hidden)]
pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", <sha2::Sha256 as sha2::Digest>::digest(bytes))
}
