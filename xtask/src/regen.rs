//! `cargo xtask regen`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use hs_to_rust::{Project, Translation, ghc_source};

use crate::lock::Lock;
use crate::summary;
use crate::workspace::{Progress, cargo_on_model, path, run};

pub const MANIFEST: &str = "edits/ghc/hs-to-rust.toml";
pub const MODEL: &str = "generated/ghc";
const LOCK: &str = "generated/ghc.lock";
const EXAMPLE_MANIFEST: &str = "examples/tree/hs-to-rust.toml";
const EXAMPLE: &str = "generated/tree";

pub fn regenerate(given: Option<&Path>) -> Result<()> {
    let mut progress = Progress::new(5);
    let source = progress.step("Getting the source of GHC", || Ok(ghc_source::find(given)?))?;
    let model = progress.step("Translating", || translate_model(source))?;
    progress.step(&format!("Writing {MODEL}"), || {
        let changed = model.write(path(MODEL))?
            + translate_example()?.write(path(EXAMPLE))?
            + usize::from(lock(&model)?.write(&path(LOCK))?);
        eprintln!("      files changed: {changed}");
        Ok(())
    })?;
    progress.step("Compiling the model", || run(&mut cargo_on_model(&["build", "--bin", "demo"])))?;
    println!("\n{}", summary::table(&model));
    progress.step("Running the model", || run(&mut cargo_on_model(&["run", "--quiet", "--bin", "demo"])))
}

pub fn check(given: Option<&Path>) -> Result<()> {
    agrees_with_lock(&translate_model(ghc_source::find(given)?)?)?;
    eprintln!("the edits, the inputs and the generated files agree with {LOCK}");
    Ok(())
}

/// The files in the model's folder must agree too, if regen has written them.
pub fn agrees_with_lock(model: &Translation) -> Result<()> {
    let committed = Lock::read(&path(LOCK))?;
    let mut differences = committed.differences(&lock(model)?);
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

fn lock(model: &Translation) -> Result<Lock> {
    Ok(Lock::of(model, &fs::read(path(MANIFEST))?))
}
