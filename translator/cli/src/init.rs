//! `hs-to-rust init`: a first manifest and edit file.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use hs_to_rust_syntax::{Options, SourceMap, parse_module};
use toml::Value;
use walkdir::{DirEntry, WalkDir};

use crate::package::{Packages, pinned};
use crate::threads::on_large_stack;
use crate::{Project, Report, manifest, package};

const EDITS: &str = "hs-to-rust.edits";
/// Build tools make or own these.
const IGNORED: &[&str] = &["dist", "dist-newstyle", "target", "Setup.hs", "Setup.lhs"];

/// Writes both files into the current folder, and gives their names. Without `files`, the manifest names
/// the library and the executable of the folder's cabal project, or else all Haskell files below the folder.
pub fn init(files: &[PathBuf]) -> Result<[&'static str; 2], Report> {
    let names = [manifest::FILE_NAME, EDITS];
    if let Some(name) = names.iter().find(|name| Path::new(name).symlink_metadata().is_ok()) {
        return Err(Report::error(format!("{name} is here already"), "edit it, or move it away first"));
    }
    let inputs = match files {
        [] if package::is_cabal_project(Path::new(".")) => Inputs::of_cabal_project()?,
        [] => Inputs::of_files(&haskell_files())?,
        _ => Inputs::of_files(files)?,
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
    packages: BTreeSet<String>,
    executables: Vec<String>,
}

impl Inputs {
    fn of_cabal_project() -> Result<Inputs, Report> {
        let (project, report) = (Project::default(), Report::default());
        let read = || {
            let mut packages = Packages::new(&project, &report.sources)?;
            let executables = packages.executables(false)?.into_iter().map(|(_, name)| name).collect();
            let (roots, folders) = (
                packages.libraries()?.roots.into_iter().map(|(_, module)| module).collect(),
                packages.named_folders(),
            );
            let packages =
                folders.iter().map(|it| it.strip_prefix(".").unwrap_or(it).to_string_lossy().into_owned());
            let packages = packages.map(|it| format!("./{it}").trim_end_matches(['/', '.']).to_string());
            let packages = packages.map(|it| if it.is_empty() { ".".to_string() } else { it }).collect();
            Ok(Inputs { roots, packages, executables, ..Inputs::default() })
        };
        read().map_err(report.adopt())
    }

    fn of_files(paths: &[PathBuf]) -> Result<Inputs, Report> {
        let (mut inputs, mut imported, mut defined) = (Inputs::default(), BTreeSet::new(), BTreeSet::new());
        for path in paths {
            let bytes = fs::read(path).map_err(Report::io("read", path))?;
            let name = path.strip_prefix(".").unwrap_or(path).to_string_lossy().into_owned();
            on_large_stack(|| {
                let module = parse_module(&SourceMap::new(), &name, &bytes, &Options::default()).module;
                let imports = module.imports.iter().map(|import| import.module.text.as_str());
                imported.extend(imports.filter(|module| hs_to_rust_base::source(module).is_none()));
                defined.insert(module.name.text.as_str());
            });
            inputs.files.push(name);
        }
        let is_beside = |module: &str| {
            paths.iter().any(|path| path.with_file_name(module.replace('.', "/") + ".hs").is_file())
        };
        let foreign = imported.difference(&defined).filter(|module| !is_beside(module));
        inputs
            .packages
            .extend(foreign.filter_map(|module| Some(pinned::providers(module).first()?.to_string())));
        Ok(inputs)
    }

    fn manifest(self) -> String {
        let (heading, mark) = match self.executables.len() {
            0 => ("", ""),
            1 => ("\n# The program that the crate is.\n", ""),
            _ => ("\n# Choose the program that the crate is, here or with `--executable`.\n", "# "),
        };
        let executables: String = self
            .executables
            .into_iter()
            .map(|name| format!("{mark}executable = {}\n", Value::from(name)))
            .collect();
        format!(
            "version = {}\n\n\
             # Haskell files, each translated whole. A module `Main` makes the crate a program.\n\
             files = {}\n\n\
             # MODULE or MODULE.NAME. Only what the files and roots reach is translated.\n\
             roots = {}\n\n\
             # Where to look for other modules.\n\
             import-dirs = []\n\n\
             # Packages by name, such as \"containers\" or \"aeson\", or folders with a .cabal file.\n\
             packages = {}\n{heading}{executables}\n\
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
