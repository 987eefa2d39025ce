//! The result of a translation.

use std::collections::BTreeMap;
use std::path::Path;

use crate::pipeline::Analysed;
use crate::{EditRecord, ModuleSummary, Report, output, provenance};

/// A cargo crate in memory, and what it was made from.
pub struct Translation {
    pub(crate) name: String,
    pub(crate) files: BTreeMap<String, Vec<u8>>,
    pub(crate) is_program: bool,
    /// For each Haskell module, its file below `src`.
    pub(crate) module_files: BTreeMap<String, String>,
    pub(crate) analysed: Analysed,
}

impl Translation {
    pub fn crate_name(&self) -> &str {
        &self.name
    }

    /// By path inside the crate.
    pub fn files(&self) -> &BTreeMap<String, Vec<u8>> {
        &self.files
    }

    pub fn warnings(&self) -> &Report {
        &self.analysed.warnings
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

    /// The Haskell modules that the crate has code from.
    pub fn modules(&self) -> Vec<ModuleSummary> {
        provenance::modules(self)
    }

    /// For each root, by qualified name, the edits that changed something that it reaches.
    pub fn assumptions(&self) -> BTreeMap<String, Vec<&EditRecord>> {
        provenance::assumptions(&self.analysed)
    }
}
