//! `cargo xtask regen`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use hs_to_rust::{Audit, Project, Translation, ghc_source};

use crate::lock::Lock;
use crate::workspace::{Progress, cargo_on_model, path, run};

pub const MANIFEST: &str = "edits/ghc/hs-to-rust.toml";
pub const MODEL: &str = "generated/ghc";
const LOCK: &str = "generated/ghc.lock";
const GAP_REPORT: &str = "generated/ghc-gap.md";
const GAP_HEADER: &str = "<!-- Written by `cargo xtask regen`. docs/audit.md explains the terms. -->\n\n";
const EXAMPLE_MANIFEST: &str = "examples/tree/hs-to-rust.toml";
const EXAMPLE: &str = "generated/tree";

pub fn regenerate(given: Option<&Path>) -> Result<()> {
    let mut progress = Progress::new(5);
    let audit = write(given, &mut progress)?;
    progress.step("Compiling the model", || run(&mut cargo_on_model(&["build", "--bin", "demo"])))?;
    println!("\n{}", audit.summary());
    progress.step("Running the model", || run(&mut cargo_on_model(&["run", "--quiet", "--bin", "demo"])))
}

pub fn write_only(given: Option<&Path>) -> Result<()> {
    write(given, &mut Progress::new(3)).map(drop)
}

/// Writes all that is below `generated`, in three steps.
fn write(given: Option<&Path>, progress: &mut Progress) -> Result<Audit> {
    let source = progress.step("Getting the source of GHC", || Ok(ghc_source::find(given)?))?;
    let model = progress.step("Translating", || translate_model(source))?;
    let audit = model.audit(&[])?;
    progress.step(&format!("Writing {MODEL}"), || {
        let changed = model.write(path(MODEL))?
            + translate_example()?.write(path(EXAMPLE))?
            + usize::from(lock(&model, &audit)?.write(&path(LOCK))?)
            + usize::from(write_gap_report(&audit)?);
        eprintln!("      files changed: {changed}");
        Ok(())
    })?;
    Ok(audit)
}

pub fn check(given: Option<&Path>) -> Result<()> {
    agrees_with_lock(&translate_model(ghc_source::find(given)?)?)?;
    eprintln!("the edits, the inputs and the generated files agree with {LOCK}");
    Ok(())
}

/// The files in the model's folder must agree too, if regen has written them.
pub fn agrees_with_lock(model: &Translation) -> Result<()> {
    let committed = Lock::read(&path(LOCK))?;
    let audit = model.audit(&[])?;
    let mut differences = committed.differences(&lock(model, &audit)?);
    if !is_current(&audit) {
        differences.push(format!("{GAP_REPORT} is not what the audit reports"));
    }
    if path(MODEL).exists() {
        differences.extend(committed.differences_on_disk(&path(MODEL)).map(|line| format!("{MODEL}/{line}")));
    }
    let example = translate_example()?;
    let sources = example.files().iter().filter(|(name, _)| name.starts_with("src/"));
    let stale =
        sources.filter(|(name, bytes)| fs::read(path(EXAMPLE).join(name)).ok().as_ref() != Some(bytes));
    differences
        .extend(stale.map(|(name, _)| format!("{EXAMPLE}/{name} is not what the example translates to")));
    if !differences.is_empty() {
        bail!(
            "these no longer agree with {LOCK}:\n  {}\nIf that is meant, run `cargo xtask regen`.",
            differences.join("\n  ")
        );
    }
    Ok(())
}

pub fn project(source: PathBuf) -> Result<Project> {
    let mut project = Project::from_manifest(path(MANIFEST))?;
    project.ghc_source = Some(source);
    Ok(project)
}

pub fn translate_model(source: PathBuf) -> Result<Translation> {
    let model = hs_to_rust::translate(&project(source)?)?;
    if !model.warnings().is_empty() {
        bail!("the model must translate without warnings:\n\n{}", model.warnings());
    }
    Ok(model)
}

fn translate_example() -> Result<Translation> {
    Ok(hs_to_rust::translate(&Project::from_manifest(path(EXAMPLE_MANIFEST))?)?)
}

fn lock(model: &Translation, audit: &Audit) -> Result<Lock> {
    Ok(Lock::of(model, audit, &fs::read(path(MANIFEST))?))
}

fn gap_report(audit: &Audit) -> String {
    GAP_HEADER.to_string() + &audit.gap_report()
}

fn is_current(audit: &Audit) -> bool {
    fs::read_to_string(path(GAP_REPORT)).is_ok_and(|committed| committed == gap_report(audit))
}

/// Tells whether the file changed.
fn write_gap_report(audit: &Audit) -> Result<bool> {
    let is_stale = !is_current(audit);
    if is_stale {
        fs::write(path(GAP_REPORT), gap_report(audit))
            .with_context(|| format!("cannot write {GAP_REPORT}"))?;
    }
    Ok(is_stale)
}
