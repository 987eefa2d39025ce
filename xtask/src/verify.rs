//! `cargo xtask verify` and `cargo xtask model`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;

use crate::workspace::{Progress, cargo_on_model, path, run};
use crate::{oracle, regen};

pub const OLD_BUG_EDITS: &str = "edits/ghc/old-exitify-bug.edits";
const OLD_BUG_MODEL: &str = "generated/ghc-old-bug";

#[derive(clap::Args)]
pub struct Bounds {
    /// Check every term that is up to this many nodes larger than usual
    #[arg(long, default_value_t = 0, allow_negative_numbers = true, value_name = "NODES")]
    extra_size: isize,
    /// The number of random cases for each check
    #[arg(long, default_value_t = 100_000, value_name = "CASES")]
    random: usize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Take real Core from parsec alone
    #[arg(long)]
    small_corpus: bool,
    /// First record GHC's answers anew, for machines without GHC
    #[arg(long)]
    record: bool,
}

/// What `cargo xtask test` runs.
pub const QUICK: Bounds = Bounds { extra_size: -1, random: 5000, seed: 0, small_corpus: true, record: false };

pub fn verify(given: Option<&Path>, bounds: &Bounds) -> Result<()> {
    let mut progress = Progress::new(4);
    let source = std::path::absolute(ghc_source::find(given)?)?;
    progress.step("Translating the model, and its variant with the old bug", || {
        regen::translate_model(source.clone())?.write(path(regen::MODEL))?;
        write_variant(source.clone(), OLD_BUG_EDITS, OLD_BUG_MODEL)
    })?;
    let mut checks = cargo_on_model(&["run", "--release", "--quiet", "--bin", "verify", "--"]);
    checks.args([
        format!("--extra-size={}", bounds.extra_size),
        format!("--random={}", bounds.random),
        format!("--seed={}", bounds.seed),
    ]);
    checks.args(bounds.record.then_some("--record"));
    progress.step("Building the oracle", || {
        let Some(oracle) = oracle::build()? else {
            ensure!(
                std::env::var_os("CI").is_none() && !bounds.record,
                "this needs GHC {}",
                ghc_source::VERSION
            );
            return Ok(());
        };
        for package in &oracle::CORPUS[..if bounds.small_corpus { 1 } else { oracle::CORPUS.len() }] {
            checks.args(
                oracle::capture(&oracle, &source, package)?
                    .into_iter()
                    .flat_map(|file| ["--corpus".into(), file]),
            );
        }
        checks.arg("--oracle").arg(oracle);
        Ok(())
    })?;
    progress.step("Building and running the checks", || run(&mut checks))?;
    progress.step("Looking for the old bug in the variant", || {
        run(&mut cargo_on_model(&[
            "run",
            "--release",
            "--quiet",
            "--manifest-path",
            "old-bug/Cargo.toml",
            "--target-dir",
            "target",
        ]))
    })
}

/// The model with one more edit file.
pub fn write_variant(source: PathBuf, edits: &str, folder: &str) -> Result<()> {
    let mut project = regen::project(source)?;
    project.edits.push(path(edits));
    // The checks need only these, and less compiles sooner.
    let needed = ["GHC.Core.", "GHC.Types.Id", "GHC.Types.Unique", "GHC.Types.Var"];
    project
        .roots
        .retain(|root| needed.iter().any(|prefix| root.starts_with(prefix)) && root != "GHC.Core.Utils");
    hs_to_rust::translate(&project)?.write(path(folder))?;
    Ok(())
}

/// Hands the arguments to the model's own command, and ends as that does.
pub fn model(given: Option<&Path>, arguments: &[OsString]) -> Result<ExitCode> {
    if !path(regen::MODEL).exists() {
        regen::translate_model(ghc_source::find(given)?)?.write(path(regen::MODEL))?;
    }
    let mut command = cargo_on_model(&["run", "--quiet", "--bin", "model", "--manifest-path"]);
    command.arg(path("handwritten/checks/Cargo.toml")).arg("--").args(arguments).current_dir(".");
    Ok(ExitCode::from(command.status()?.code().map_or(1, |code| code as u8)))
}
