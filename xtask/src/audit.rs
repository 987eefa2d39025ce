//! `cargo xtask audit`: the command's audit, on a model of GHC.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

use crate::model::Model;
use crate::workspace::path;

pub fn run(model: Model, ghc_source: Option<&Path>, arguments: &[OsString]) -> Result<ExitCode> {
    // It stays in the caller's folder, to which the paths among the arguments are relative.
    let mut command = Command::new(env!("CARGO"));
    // For the whole workspace, cargo would choose other features than for `xtask`, and build all again.
    command.args(["run", "--package", "hs-to-rust", "--manifest-path"]).arg(path("Cargo.toml"));
    command.args(["--", "audit", "--manifest"]).arg(model.manifest()).args(arguments);
    if let Some(source) = ghc_source {
        command.arg("--ghc-source").arg(source);
    }
    let status = command.status().context("cannot run `hs-to-rust audit`")?;
    Ok(ExitCode::from(status.code().map_or(1, |code| code as u8)))
}
