//! `cargo xtask verify` and `cargo xtask model`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;

use crate::model::Model;
use crate::oracle;
use crate::whole::{self, Build};
use crate::workspace::{Progress, cargo_on_model, path, run};

pub const OLD_BUG_EDITS: &str = "edits/ghc/old-exitify-bug.edits";
const OLD_BUG_MODEL: &str = "generated/ghc-old-bug";

#[derive(clap::Args)]
pub struct Bounds {
    /// Check every term that is up to this many nodes larger than usual
    #[arg(long, default_value_t = 0, allow_negative_numbers = true, value_name = "NODES")]
    extra_size: isize,
    /// The number of random cases for each check [default: 100000, or 5000 for the whole model]
    #[arg(long, value_name = "CASES")]
    random: Option<usize>,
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
pub const QUICK: Bounds =
    Bounds { extra_size: -1, random: Some(5000), seed: 0, small_corpus: true, record: false };

pub fn verify_whole(given: Option<&Path>, bounds: &Bounds, build: Build) -> Result<()> {
    ensure!(
        bounds.extra_size == 0 && !bounds.small_corpus && !bounds.record,
        "`--extra-size`, `--small-corpus` and `--record` are for the paper's model"
    );
    whole::passes::verify(given, bounds.random.unwrap_or(whole::passes::PROGRAMS), bounds.seed, build)
}

pub fn verify(given: Option<&Path>, bounds: &Bounds) -> Result<()> {
    let mut progress = Progress::new(4);
    let source = std::path::absolute(ghc_source::find(given)?)?;
    progress.step("Translating the model, and its variant with the old bug", || {
        Model::Paper.translate(source.clone())?.write(path(&Model::Paper.folder()))?;
        write_variant(source.clone(), OLD_BUG_EDITS, OLD_BUG_MODEL)
    })?;
    let mut checks = cargo_on_model(&["run", "--release", "--quiet", "--bin", "verify", "--"]);
    checks.args([
        format!("--extra-size={}", bounds.extra_size),
        format!("--random={}", bounds.random.unwrap_or(100_000)),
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
    progress.step("Building and running the checks", || match bounds.small_corpus {
        true => run(&mut checks),
        false => Model::Paper.while_optimized(&source, || run(&mut checks)),
    })?;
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
    let mut project = Model::Paper.project(source)?;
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
    let folder = path(&Model::Paper.folder());
    if !folder.exists() {
        Model::Paper.translate(ghc_source::find(given)?)?.write(folder)?;
    }
    let mut command = cargo_on_model(&["run", "--quiet", "--bin", "model", "--manifest-path"]);
    command.arg(path("handwritten/checks/Cargo.toml")).arg("--").args(arguments).current_dir(".");
    Ok(ExitCode::from(command.status()?.code().map_or(1, |code| code as u8)))
}
