//! `cargo xtask regen`.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use hs_to_rust::{Audit, Project, Translation, ghc_source};

use crate::model::Model;
use crate::whole::{self, Build};
use crate::workspace::{Progress, cargo_on_model, path, run};

const EXAMPLE_MANIFEST: &str = "examples/tree/hs-to-rust.toml";
const EXAMPLE: &str = "generated/tree";
const EXAMPLE_MODULE: &str = "src/tree.rs";

pub fn regenerate(model: Model, given: Option<&Path>, build: Build) -> Result<()> {
    let mut progress = Progress::new(5);
    let audit = write(model, given, &mut progress)?;
    let mut demo = progress.step("Compiling the model", || match model {
        Model::Paper => {
            run(&mut cargo_on_model(&["build", "--bin", "demo"]))?;
            Ok(cargo_on_model(&["run", "--quiet", "--bin", "demo"]))
        }
        Model::Whole => {
            let mut command = std::process::Command::new(whole::compiler(given, build)?);
            command.arg("--version");
            Ok(command)
        }
    })?;
    println!("\n{}", audit.summary());
    progress.step("Running the model", || run(&mut demo))
}

pub fn write_only(model: Model, given: Option<&Path>) -> Result<()> {
    write(model, given, &mut Progress::new(3)).map(drop)
}

/// Writes a model's files below `generated`, in three steps. The example goes with the paper's.
fn write(model: Model, given: Option<&Path>, progress: &mut Progress) -> Result<Audit> {
    let source = progress.step("Getting the source of GHC", || Ok(ghc_source::find(given)?))?;
    let translation = progress.step("Translating", || model.translate(source))?;
    progress.step(&format!("Writing {}", model.folder()), || {
        let audit = translation.audit(&[])?;
        let mut changed = model.write(&translation, &audit)?;
        if model == Model::Paper {
            changed += translate_example()?.write(path(EXAMPLE))?;
        }
        eprintln!("      files changed: {changed}");
        Ok(audit)
    })
}

pub fn check(model: Model, given: Option<&Path>) -> Result<()> {
    agrees_with_lock(model, &model.translate(ghc_source::find(given)?)?)?;
    eprintln!("the edits, the inputs and the generated files agree with {}", model.lock_file());
    Ok(())
}

pub fn agrees_with_lock(model: Model, translation: &Translation) -> Result<()> {
    let mut differences = model.differences(translation)?;
    if model == Model::Paper {
        let example = translate_example()?;
        let sources = example.files().iter().filter(|(name, _)| *name == EXAMPLE_MODULE);
        let stale =
            sources.filter(|(name, bytes)| fs::read(path(EXAMPLE).join(name)).ok().as_ref() != Some(bytes));
        differences
            .extend(stale.map(|(name, _)| format!("{EXAMPLE}/{name} is not what the example translates to")));
    }
    ensure!(
        differences.is_empty(),
        "these no longer agree with {}:\n  {}\nIf that is meant, run `cargo xtask regen{}`.",
        model.lock_file(),
        differences.join("\n  "),
        if model == Model::Whole { " --model whole --no-build" } else { "" }
    );
    Ok(())
}

fn translate_example() -> Result<Translation> {
    Ok(hs_to_rust::translate(&Project::from_manifest(path(EXAMPLE_MANIFEST))?)?)
}
