//! `cargo xtask dist`.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Deserialize;
use walkdir::WalkDir;

use crate::workspace::{cargo, host, output, path, run};

#[rustfmt::skip]
const COPIED: &[&str] = &[
    "README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs", "edits/ghc", "examples/README.md",
    "examples/tree/Tree.hs", "examples/tree/tree.edits", "examples/tree/hs-to-rust.toml",
];
const COMPLETIONS: &[(&str, &str)] =
    &[("bash", "hs-to-rust"), ("fish", "hs-to-rust.fish"), ("zsh", "_hs-to-rust")];

/// Prints the archive's path. The same binary gives the same archive.
pub fn dist(binary: Option<PathBuf>) -> Result<()> {
    let (host, executable) = (host()?, format!("hs-to-rust{EXE_SUFFIX}"));
    let metadata =
        output(&mut cargo(&["metadata", "--locked", "--format-version=1", "--filter-platform", &host]))?;
    let Metadata { packages, target_directory } = serde_json::from_str(&metadata)?;
    if binary.is_none() {
        run(&mut cargo(&["build", "--locked", "--release", "--package", "hs-to-rust"]))?;
    }
    let binary = std::path::absolute(binary.unwrap_or(target_directory.join("release").join(&executable)))?;
    let read = |file: &Path| fs::read(file).with_context(|| format!("cannot read {}", file.display()));

    let mut files = BTreeMap::from([(PathBuf::from(&executable), read(&binary)?)]);
    files.insert("THIRD-PARTY-LICENSES".into(), third_party_licences(&packages)?.into());
    for (shell, name) in COMPLETIONS {
        let script = output(Command::new(&binary).args(["completions", shell]))?;
        files.insert(Path::new("completions").join(name), script.into());
    }
    for entry in COPIED.iter().flat_map(|name| WalkDir::new(path(name))) {
        let file = entry?.into_path();
        if file.is_file() {
            files.insert(file.strip_prefix(path(""))?.into(), read(&file)?);
        }
    }

    let name = format!("hs-to-rust-{}-{host}", env!("CARGO_PKG_VERSION"));
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    for (file, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(if file == Path::new(&executable) { 0o755 } else { 0o644 });
        header.set_uid(0);
        header.set_gid(0);
        // Some tools take a time of zero for a fault.
        header.set_mtime(1_000_000_000);
        archive.append_data(&mut header, Path::new(&name).join(file), &bytes[..])?;
    }
    let (bytes, name) = (archive.into_inner()?.finish()?, name + ".tar.gz");
    let folder = target_directory.join("dist");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(&name), &bytes)?;
    fs::write(folder.join(format!("{name}.sha256")), format!("{}  {name}\n", hs_to_rust::digest(&bytes)))?;
    println!("{}", folder.join(name).display());
    Ok(())
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    target_directory: PathBuf,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    manifest_path: PathBuf,
}

/// The licences of the crates in the binary ask that their texts go with it.
fn third_party_licences(packages: &[Package]) -> Result<String> {
    let tree =
        output(&mut cargo(&["tree", "--locked", "--package=hs-to-rust", "--edges=normal", "--prefix=none"]))?;
    // The lines of our own crates end in their folders, so they match no name below.
    let linked: BTreeSet<&str> = tree.lines().map(|line| line.trim_end_matches(" (proc-macro)")).collect();
    let mut text = String::new();
    for Package { name, version, license, manifest_path } in packages {
        let title = format!("{name} v{version}");
        if !linked.contains(title.as_str()) {
            continue;
        }
        text += &format!("==== {title}: {}\n\n", license.as_deref().unwrap_or("as follows"));
        for entry in WalkDir::new(manifest_path.with_file_name("")).sort_by_file_name() {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().to_uppercase();
            if entry.path().is_file() && ["LICEN", "COPYING", "NOTICE"].iter().any(|it| name.starts_with(it))
            {
                text.extend([&String::from_utf8_lossy(&fs::read(entry.path())?), "\n"]);
            }
        }
    }
    Ok(text)
}
