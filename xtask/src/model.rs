//! The two models of GHC, and where their files are.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use hs_to_rust::{Audit, Project, Translation};

use crate::lock::Lock;
use crate::workspace::path;

const GAP_HEADER: &str = "<!-- Written by `cargo xtask regen`. docs/audit.md explains the terms. -->\n\n";

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Model {
    /// The paper's: Core and a few passes, simplified
    #[default]
    Paper,
    /// The whole compiler, with nothing simplified
    Whole,
}

impl Model {
    fn name(self) -> &'static str {
        match self {
            Model::Paper => "ghc",
            Model::Whole => "ghc-whole",
        }
    }

    pub fn manifest(self) -> PathBuf {
        path(&format!("edits/{}/hs-to-rust.toml", self.name()))
    }

    /// That of its crate, below the project's root.
    pub fn folder(self) -> String {
        format!("generated/{}", self.name())
    }

    pub fn lock_file(self) -> String {
        self.folder() + ".lock"
    }

    fn gap_file(self) -> String {
        self.folder() + "-gap.md"
    }

    pub fn project(self, source: PathBuf) -> Result<Project> {
        let mut project = Project::from_manifest(self.manifest())?;
        (project.ghc_source, project.shows_progress) = (Some(source), true);
        Ok(project)
    }

    pub fn translate(self, source: PathBuf) -> Result<Translation> {
        let model = hs_to_rust::translate(&self.project(source)?)?;
        if !model.warnings().is_empty() {
            bail!("the model must translate without warnings:\n\n{}", model.warnings());
        }
        Ok(model)
    }

    /// Does the work with the optimized form in the model's folder, and then puts back the form of its manifest.
    pub fn while_optimized<T>(self, source: &Path, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut project = self.project(source.into())?;
        project.readable = false;
        hs_to_rust::translate(&project)?.write(path(&self.folder()))?;
        let outcome = work();
        self.translate(source.into())?.write(path(&self.folder()))?;
        outcome
    }

    /// Writes the crate, the lock file and the gap report, and tells how many files changed.
    pub fn write(self, model: &Translation, audit: &Audit) -> Result<usize> {
        let changed = model.write(path(&self.folder()))?
            + usize::from(self.lock(model, audit)?.write(&path(&self.lock_file()))?);
        let is_stale = !self.has_gap_report(audit);
        if is_stale {
            fs::write(path(&self.gap_file()), gap_report(audit))
                .with_context(|| format!("cannot write {}", self.gap_file()))?;
        }
        Ok(changed + usize::from(is_stale))
    }

    /// From what is committed. The files in the model's folder must agree too, if regen has written them.
    pub fn differences(self, model: &Translation) -> Result<Vec<String>> {
        let (committed, audit, folder) =
            (Lock::read(&path(&self.lock_file()))?, model.audit(&[])?, self.folder());
        let mut differences = committed.differences(&self.lock(model, &audit)?);
        if !self.has_gap_report(&audit) {
            differences.push(format!("{} is not what the audit reports", self.gap_file()));
        }
        if path(&folder).exists() {
            differences
                .extend(committed.differences_on_disk(&path(&folder)).map(|line| format!("{folder}/{line}")));
        }
        Ok(differences)
    }

    fn lock(self, model: &Translation, audit: &Audit) -> Result<Lock> {
        Ok(Lock::of(model, audit, &fs::read(self.manifest())?))
    }

    fn has_gap_report(self, audit: &Audit) -> bool {
        fs::read_to_string(path(&self.gap_file())).is_ok_and(|committed| committed == gap_report(audit))
    }
}

fn gap_report(audit: &Audit) -> String {
    GAP_HEADER.to_string() + &audit.gap_report()
}
