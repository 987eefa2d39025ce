//! `hs-to-rust init`: a first manifest and edit file.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use hs_to_rust_syntax::{Options, SourceMap, parse_module};
use toml::Value;
use walkdir::{DirEntry, WalkDir};

use crate::threads::on_large_stack;
use crate::{Report, manifest, package};

const EDITS: &str = "hs-to-rust.edits";
/// Build tools make or own these.
const IGNORED: &[&str] = &["dist", "dist-newstyle", "target", "Setup.hs", "Setup.lhs"];

/// Writes both files into the current folder, and gives their names. Without `files`, the manifest names
/// the library of the folder's cabal file, or else all Haskell files below the folder.
pub fn init(files: &[PathBuf]) -> Result<[&'static str; 2], Report> {
    let names = [manifest::FILE_NAME, EDITS];
    if let Some(name) = names.iter().find(|name| Path::new(name).symlink_metadata().is_ok()) {
        return Err(Report::error(format!("{name} is here already"), "edit it, or move it away first"));
    }
    let library = files.is_empty().then(|| package::read_cabal(Path::new(".")).ok()).flatten();
    let inputs = match library {
        Some(cabal) => Inputs {
            roots: cabal.words("exposed-modules").map(String::from).collect(),
            packages: BTreeSet::from(["."]),
            ..Inputs::default()
        },
        None if files.is_empty() => Inputs::of_files(&haskell_files())?,
        None => Inputs::of_files(files)?,
    };
    for (name, text) in names.into_iter().zip([&inputs.manifest(), include_str!("init.edits")]) {
        File::create_new(name)
            .and_then(|mut file| file.write_all(text.as_bytes()))
            .map_err(Report::io("write", Path::new(name)))?;
    }
    Ok(names)
}

#[derive(Default)]
struct Inputs {
    files: Vec<String>,
    roots: Vec<String>,
    packages: BTreeSet<&'static str>,
}

impl Inputs {
    fn of_files(paths: &[PathBuf]) -> Result<Inputs, Report> {
        let mut inputs = Inputs::default();
        for path in paths {
            let bytes = fs::read(path).map_err(Report::io("read", path))?;
            let name = path.strip_prefix(".").unwrap_or(path).to_string_lossy().into_owned();
            on_large_stack(|| {
                let module = parse_module(&SourceMap::new(), &name, &bytes, &Options::default()).module;
                let imports = module.imports.iter().map(|import| import.module.text.as_str());
                inputs.packages.extend(imports.filter_map(package::provider));
            });
            inputs.files.push(name);
        }
        Ok(inputs)
    }

    fn manifest(self) -> String {
        format!(
            "version = {}\n\n\
             # Haskell files, each translated whole. A module `Main` makes the crate a program.\n\
             files = {}\n\n\
             # MODULE or MODULE.NAME. Only what the files and roots reach is translated.\n\
             roots = {}\n\n\
             # Where to look for other modules.\n\
             import-dirs = []\n\n\
             # Packages that come with GHC, such as \"containers\", or folders with a .cabal file.\n\
             packages = {}\n\n\
             edits = [\"{EDITS}\"]\n",
            manifest::VERSION,
            list(self.files),
            list(self.roots),
            list(self.packages),
        )
    }
}

/// A TOML array, with a line for each item if there are many.
fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.into().to_string()).collect();
    match items.len() {
        ..4 => format!("[{}]", items.join(", ")),
        _ => format!("[\n    {},\n]", items.join(",\n    ")),
    }
}

fn haskell_files() -> Vec<PathBuf> {
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !name.starts_with('.') && !IGNORED.contains(&name.as_ref())
    };
    let entries = WalkDir::new(".").sort_by_file_name().into_iter().filter_entry(is_wanted).flatten();
    let is_haskell = |path: &PathBuf| path.extension().is_some_and(|it| it == "hs" || it == "lhs");
    entries.map(DirEntry::into_path).filter(|path| is_haskell(path) && path.is_file()).collect()
}
