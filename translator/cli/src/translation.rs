//! The result of a translation.

use std::collections::BTreeMap;
use std::path::Path;

use crate::pipeline::Analysed;
use crate::threads::on_large_stack;
use crate::{Audit, Project, Report, digest, installation, output};

/// A cargo crate in memory, and what it was made from.
pub struct Translation {
    pub(crate) name: String,
    pub(crate) files: BTreeMap<String, Vec<u8>>,
    pub(crate) is_program: bool,
    pub(crate) rust: hs_to_rust_back::Output,
    pub(crate) project: Project,
    pub(crate) analysed: Analysed,
}

impl Translation {
    /// As in its `Cargo.toml`.
    pub fn crate_name(&self) -> &str {
        &self.name
    }

    /// The contents of each file, by its path inside the crate.
    pub fn files(&self) -> &BTreeMap<String, Vec<u8>> {
        &self.files
    }

    /// Such as an edit that matches nothing.
    pub fn warnings(&self) -> &Report {
        &self.analysed.warnings
    }

    /// How many edits it was made with.
    #[doc(hidden)]
    pub fn edit_count(&self) -> usize {
        self.analysed.edits.parsed.len()
    }

    /// After a permissive run, the edits that would make a strict run pass.
    pub fn suggested_edits(&self) -> &[String] {
        &self.analysed.suggested_edits
    }

    /// Replaces the crate in `folder`, all at once, and tells how many files changed. It keeps files that
    /// it did not write, and refuses a folder that holds someone else's work.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<usize, Report> {
        output::write(folder.as_ref(), &self.files)
    }

    /// The SHA-256 of each Haskell, header and edit file that was read.
    pub fn input_digests(&self) -> &BTreeMap<String, String> {
        &self.analysed.digests
    }

    /// What the translation assumes. With names in `of`, only those definitions are its entry points.
    pub fn audit(&self, of: &[String]) -> Result<Audit, Report> {
        self.with_audit_input(|input| hs_to_rust_audit::audit(input, of))
            .map_err(|(message, hint)| Report::error(message, hint))
    }

    pub(crate) fn with_audit_input<T: Send>(
        &self,
        work: impl FnOnce(&hs_to_rust_audit::Input) -> T + Send,
    ) -> T {
        let Analysed { program, warnings, inventory, edits, handwritten, packaged, .. } = &self.analysed;
        let handwritten =
            handwritten.iter().flat_map(|each| &each.files).filter(|(name, _)| name.ends_with(".rs"));
        let input = hs_to_rust_audit::Input {
            name: &self.name,
            program,
            inventory,
            rust: &self.rust,
            sources: &warnings.sources,
            edits: &edits.parsed,
            edit_locations: &edits.locations,
            packaged,
            handwritten: handwritten.map(|(_, bytes)| &bytes[..]).collect(),
            headers: &self.project.headers,
            digest: self.input_digest(),
            settings: &self.project.audit,
        };
        on_large_stack(|| work(&input))
    }

    /// Of what the user gives, wherever the project lies. The headers that come with hs-to-rust are no part of it.
    fn input_digest(&self) -> String {
        let Project { roots, extensions, defines, headers, permissive, .. } = &self.project;
        let files = self.analysed.digests.iter().filter(|(name, _)| installation::header(name).is_none());
        let (executable, flags) = (&self.project.executable, &self.project.flags);
        let inputs = serde_json::json!([
            Vec::from_iter(files),
            roots,
            extensions,
            defines,
            headers,
            permissive,
            executable,
            flags
        ]);
        digest(inputs.to_string().as_bytes())
    }
}
