//! The model of the whole compiler: building it, and `cargo xtask ghc`.

pub mod compare;
mod installation;
pub mod passes;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use anyhow::{Context, Result};

use crate::model::Model;
use crate::workspace::{cargo, path, run};
use installation::Installation;

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Unoptimized,
    Optimized,
}

/// Hands the arguments to the model's compiler, and ends as that does.
pub fn ghc(given: Option<&Path>, build: Build, arguments: &[OsString]) -> Result<ExitCode> {
    let installation = Installation::find()?;
    let mut command = installation.compiler(&compiler(given, build)?);
    let status = command.args(arguments).status().context("cannot run the model")?;
    Ok(ExitCode::from(status.code().map_or(1, |code| code as u8)))
}

/// The model's executable. The model is translated only if it is not there.
pub fn compiler(given: Option<&Path>, build: Build) -> Result<PathBuf> {
    let folder = path(&Model::Whole.folder());
    if !folder.exists() {
        // In a process of its own, which gives its memory back before rustc needs it.
        let mut regen = Command::new(env::current_exe()?);
        regen.args(["regen", "--model", "whole", "--no-build"]);
        run(regen.args(given.into_iter().flat_map(|source| [Path::new("--ghc-source"), source])))?;
    }
    // GHC's messages begin with its name.
    let built = executable(&folder, build)?;
    let named = built.with_file_name("ghc");
    if fs::metadata(&named).and_then(|it| it.modified()).ok() != Some(fs::metadata(&built)?.modified()?) {
        let _ = fs::remove_file(&named);
        fs::hard_link(&built, &named)?;
    }
    Ok(named)
}

/// Builds a generated program, whose crate is named after its folder. docs/performance.md gives the reasons for these settings.
fn executable(folder: &Path, build: Build) -> Result<PathBuf> {
    let (level, name) = if build == Build::Optimized { (1, "optimized") } else { (0, "unoptimized") };
    let target = path("target/whole").join(name);
    let mut command = cargo(&["rustc", "--quiet", "--lib", "--crate-type", "bin", "--manifest-path"]);
    command.arg(folder.join("Cargo.toml")).arg("--target-dir").arg(&target);
    let settings = [
        &format!("opt-level={level}"),
        "debug=false",
        "debug-assertions=false",
        "overflow-checks=false",
        "incremental=false",
        "codegen-units=256",
        "lto='off'",
        "package.'*'.opt-level=3",
        "package.hs-to-rust-runtime.opt-level=3",
    ];
    command.args(settings.map(|setting| format!("--config=profile.dev.{setting}")));
    // As a program, the crate has items that nothing uses.
    command.args(["--", "--cap-lints", "allow"]);
    let built =
        target.join("debug").join(folder.file_name().unwrap_or_default().to_string_lossy().replace('-', "_"));
    if !built.exists() {
        eprintln!(
            "      building {} {name}, which takes minutes",
            folder.file_name().unwrap_or_default().display()
        );
    }
    run(&mut command)?;
    Ok(built)
}
