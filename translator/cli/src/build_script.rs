//! Translating from a `build.rs`.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};

use crate::{Project, Report, Translation, output, translate};

/// Translates from a build script, into modules of the crate that is being built.
///
/// It writes below `OUT_DIR`, passes warnings on to cargo, and has cargo run it again when an input changes.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), hs_to_rust::Report> {
///     hs_to_rust::build(&hs_to_rust::Project::from_manifest("hs-to-rust.toml")?)?;
///     Ok(())
/// }
/// ```
///
/// The crate must depend on `hs-to-rust-runtime` and on each handwritten crate, and have this in its root file:
///
/// ```text
/// include!(concat!(env!("OUT_DIR"), "/hs-to-rust/lib.rs"));
/// ```
pub fn build(project: &Project) -> Result<Translation, Report> {
    let out = env::var_os("OUT_DIR").ok_or_else(|| {
        Report::error("OUT_DIR is not set", "outside a build script, call `translate` and then `write`")
    })?;
    let translation = translate(&Project { keeps_lock: true, ..project.clone() })?;
    let modules = translation.files().iter().filter(|(path, _)| *path != "src/main.rs");
    let mut modules: BTreeMap<String, Vec<u8>> = modules
        .filter_map(|(path, bytes)| Some((path.strip_prefix("src/")?.to_string(), bytes.clone())))
        .collect();
    if let Some(root) = modules.get_mut("lib.rs") {
        // The crate that includes it may have a `main` of its own.
        *root = includable(
            String::from_utf8_lossy(root).split(crate::cargo::MAIN_DOC).next().unwrap_or_default(),
        )
        .into_bytes();
    }
    output::write(&Path::new(&out).join("hs-to-rust"), &modules)?;
    for input in inputs(project, translation.warnings()) {
        println!("cargo::rerun-if-changed={}", input.display());
    }
    for line in translation.warnings().to_string().lines() {
        println!("cargo::warning={line}");
    }
    Ok(translation)
}

/// `include!` takes no inner attributes, so each module gets the crate's `allow`s.
fn includable(root: &str) -> String {
    let allows = root.lines().filter_map(|line| line.strip_prefix("#![allow"));
    let allows: String = allows.map(|lints| format!("#[allow{lints}\n")).collect();
    let items = root.lines().filter(|line| !line.starts_with("#![") && !line.starts_with("//!"));
    let with_allows = |line: &str| match line.find("pub mod ").or(line.find("mod ")) {
        Some(at) if !line.starts_with('#') => format!("{}{allows}{}\n", &line[..at], &line[at..]),
        _ => format!("{line}\n"),
    };
    items.map(with_allows).collect()
}

/// No folder of Haskell is among them, since it may hold cargo's own output.
fn inputs(project: &Project, report: &Report) -> BTreeSet<PathBuf> {
    let sources = report.files().into_iter();
    let handwritten = project.handwritten.iter().map(|folder| folder.join("src"));
    let all = sources.chain(project.manifest.clone()).chain(handwritten);
    // What is built in has no file, and a line break would end the instruction to cargo.
    all.filter(|path| path.exists() && !path.to_string_lossy().contains('\n')).collect()
}
