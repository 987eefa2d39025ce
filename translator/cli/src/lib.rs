//! Translates unmodified Haskell, steered by edit files, into typed and readable Rust that runs.
//!
//! ```no_run
//! let project = hs_to_rust::Project::from_manifest("hs-to-rust.toml")?;
//! hs_to_rust::translate(&project)?.write("model")?;
//! # Ok::<(), hs_to_rust::Report>(())
//! ```
//!
//! This crate owns files and processes. The stages that it calls are pure.

mod binding;
mod cabal;
mod cache;
mod cargo;
pub mod ghc_source;
mod handwritten;
mod loader;
mod manifest;
mod output;
mod package;
mod pipeline;
mod project;
mod report;
mod run;
mod syntax_check;
mod translation;

pub use hs_to_rust_audit::Audit;
pub use pipeline::{check, translate};
pub use project::Project;
pub use report::Report;
pub use run::build_program;
pub use syntax_check::{EditRecord, SyntaxCheck, check_syntax, list_edits};
pub use translation::Translation;

/// The SHA-256 digest of some bytes, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", <sha2::Sha256 as sha2::Digest>::digest(bytes))
}
