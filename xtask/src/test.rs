//! `cargo xtask test` and `cargo xtask programs`.

use std::path::Path;

use anyhow::Result;
use hs_to_rust::ghc_source;

use crate::model::Model;
use crate::workspace::{Progress, cargo, cargo_on_model, path, run};
use crate::{regen, verify};

pub fn run_all(given: Option<&Path>) -> Result<()> {
    let mut progress = Progress::new(5);
    let source =
        progress.step("Getting the source of GHC", || Ok(std::path::absolute(ghc_source::find(given)?)?))?;
    progress.step("Testing the translator", || {
        run(cargo(&["test", "--workspace", "--no-fail-fast"]).env("HS_TO_RUST_GHC_SOURCE", &source))
    })?;
    progress.step("Translating the model, and comparing it with the lock file", || {
        let model = Model::Paper.translate(source.clone())?;
        model.write(path(&Model::Paper.folder()))?;
        regen::agrees_with_lock(Model::Paper, &model)
    })?;
    progress.step("Testing the model", || run(&mut cargo_on_model(&["test"])))?;
    progress.step("Verifying the model, with small bounds", || verify::verify(Some(&source), &verify::QUICK))
}

pub fn all_builds_of_programs(given: Option<&Path>) -> Result<()> {
    let source = std::path::absolute(ghc_source::find(given)?)?;
    // With `--workspace`, cargo reuses what `cargo xtask test` has built.
    run(cargo(&["test", "--workspace", "--test", "programs", "--", "--ignored", "--test-threads=1"])
        .env("HS_TO_RUST_GHC_SOURCE", source))
}
