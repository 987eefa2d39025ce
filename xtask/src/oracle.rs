//! Builds the oracle on the real GHC, and captures real Core with it. Both are kept outside git.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use hs_to_rust::ghc_source;

use crate::workspace::{files, path, run};

const FOLDER: &str = "target/oracle";

/// A package of GHC's release, as a source of Core.
pub struct Package {
    name: &'static str,
    /// Below the release's `libraries`.
    folder: &'static str,
    /// What to compile. Empty for all modules.
    modules: &'static [&'static str],
    flags: &'static [&'static str],
}

/// The first is the quickest to compile.
#[rustfmt::skip]
pub const CORPUS: &[Package] = &[
    Package { name: "parsec", folder: "parsec", modules: &[], flags: &[] },
    Package { name: "containers", folder: "containers/containers", modules: &[], flags: &[] },
    Package { name: "text", folder: "text", modules: &["Data.Text", "Data.Text.Lazy"], flags: &["-DINTEGER_GMP"] },
];

pub fn ask_ghc(flag: &str) -> Option<String> {
    let output = Command::new("ghc").arg(flag).output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_string())
}

/// The oracle's executable, or `None` if the pinned version of GHC is not installed.
pub fn build() -> Result<Option<PathBuf>> {
    if ask_ghc("--numeric-version").as_deref() != Some(ghc_source::VERSION) {
        return Ok(None);
    }
    build_on_ghc("oracle").map(Some)
}

/// Builds the program in a folder of `handwritten` on the real `ghc` library.
pub fn build_on_ghc(name: &str) -> Result<PathBuf> {
    let (folder, executable) = (path(FOLDER), path(FOLDER).join(name));
    fs::create_dir_all(&folder)?;
    let mut ghc = Command::new("ghc");
    // GHC.Plugins exports thousands of plain words, so shadowing one is no fault.
    ghc.args(["-Wall", "-Wno-name-shadowing", "-Werror"]);
    ghc.args(["-v0", "-O1", "-package", "ghc", "-i../oracle", "Main.hs", "-outputdir"])
        .arg(folder.join(format!("{name}-objects")));
    run(ghc.arg("-o").arg(&executable).current_dir(path("handwritten").join(name)))?;
    Ok(executable)
}

/// The package's Core files. They are captured again only when the oracle has changed.
pub fn capture(oracle: &Path, source: &Path, package: &Package) -> Result<Vec<PathBuf>> {
    let sources = ["Capture.hs", "Erasure.hs", "Writing.hs"]
        .map(|name| fs::read(path("handwritten/oracle").join(name)));
    let version = hs_to_rust::digest(&sources.into_iter().collect::<Result<Vec<_>, _>>()?.concat());
    let folder = path(FOLDER).join(format!("{}-{}", package.name, &version[..12]));
    if !folder.exists() {
        eprintln!("      capturing the Core of {}", package.name);
        let scratch = tempfile::tempdir_in(path(FOLDER))?;
        let (root, captured) = (source.join("libraries").join(package.folder), scratch.path().join("core"));
        fs::create_dir(&captured)?;
        let mut command = Command::new(oracle);
        command.arg("capture").arg(library_folder()).arg(&captured);
        command
            .args(["-isrc", "-Iinclude", "-outputdir"])
            .arg(scratch.path())
            .args(package.flags)
            .args(package.modules);
        if package.modules.is_empty() {
            command.args(files(&root.join("src"), "hs")?);
        }
        run(command.current_dir(root))?;
        fs::rename(captured, &folder)?;
    }
    files(&folder, "core")
}

pub fn library_folder() -> String {
    ask_ghc("--print-libdir").unwrap_or_default()
}
