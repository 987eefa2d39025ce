//! What the user says about packages: in `cabal.project` and its kin, the manifest and the flags.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_cabal::{Flags, ProjectFile, VersionRange, flag_setting};
use hs_to_rust_syntax::{Diagnostic, SourceMap, Span, decode};

use super::{cabal_error, cabal_file, is_cabal_file};
use crate::{Project, Report};

const PROJECT_FILE: &str = "cabal.project";
pub const FREEZE_FILE: &str = "cabal.project.freeze";
const MAX_FILES: usize = 100;

#[derive(Default)]
pub struct Settings {
    /// The folders or cabal files of the cabal project's own packages.
    pub local: Vec<PathBuf>,
    pub constraints: Vec<(String, VersionRange)>,
    /// The keys are those of [`ProjectFile::flags`].
    flags: BTreeMap<String, Flags>,
    ghc_options: BTreeMap<String, Vec<String>>,
    allow_newer: Vec<(String, String)>,
    repositories: Vec<(Vec<String>, Span)>,
    files_read: usize,
}

impl Settings {
    /// With what the manifest and the flags add.
    pub fn with(self, project: &Project) -> Result<Settings, Report> {
        let mut settings = self;
        for setting in &project.flags {
            let malformed = || {
                Report::error(
                    format!("`{setting}` sets no flag"),
                    "write PACKAGE:FLAG, or PACKAGE:-FLAG to switch it off",
                )
            };
            let (package, flag) = setting.split_once(':').ok_or_else(malformed)?;
            settings.flags.entry(package.to_string()).or_default().extend([flag_setting(flag)]);
        }
        settings.allow_newer.extend(project.allow_newer.then(|| ("*".to_string(), "*".to_string())));
        Ok(settings)
    }

    /// A project in a folder above counts if it lists the package in this one.
    pub fn of_project_around(root: &Path, sources: &SourceMap) -> Result<Settings, Report> {
        let here = root.join(".").canonicalize().unwrap_or_default();
        let above = here.ancestors().find(|folder| folder.join(PROJECT_FILE).is_file());
        if let Some(folder) = above.filter(|folder| *folder != here && cabal_file(&here).is_some()) {
            let settings = Settings::of_project_in(folder, sources)?;
            if settings.local.iter().any(|local| {
                local.canonicalize().is_ok_and(|it| it == here || it.is_file() && it.parent() == Some(&here))
            }) {
                return Ok(settings);
            }
        }
        Settings::of_project_in(root, sources)
    }

    fn of_project_in(folder: &Path, sources: &SourceMap) -> Result<Settings, Report> {
        let mut settings = Settings::default();
        let paths = [PROJECT_FILE, FREEZE_FILE, "cabal.project.local"].map(|name| folder.join(name));
        for path in paths.iter().filter(|path| path.is_file()) {
            settings.add_file(path, folder, sources)?;
        }
        Ok(settings)
    }

    fn add_file(&mut self, path: &Path, root: &Path, sources: &SourceMap) -> Result<(), Report> {
        let text = decode(&fs::read(path).map_err(Report::io("read", path))?).text;
        let id = sources.add(path.to_string_lossy(), text.as_str());
        let file = ProjectFile::parse(&text).map_err(cabal_error(id))?;
        let error = |place, message: String, hint| {
            Report::of(Diagnostic::error(Span::new(id, place), message).with_hint(hint))
        };
        self.files_read += 1;
        for (name, place) in file.imports {
            let imported = path.with_file_name(&name);
            if !imported.is_file() || self.files_read > MAX_FILES {
                return Err(error(
                    place,
                    format!("cannot import `{name}`"),
                    "import only files of this machine, and none in a circle",
                ));
            }
            self.add_file(&imported, root, sources)?;
        }
        for (pattern, is_required, place) in file.packages {
            let folders = package_folders(root, &pattern);
            if folders.is_empty() && is_required {
                return Err(error(
                    place,
                    format!("there is no package at `{pattern}`"),
                    "list folders that have a .cabal file; unpack an archive first",
                ));
            }
            self.local.extend(folders);
        }
        self.constraints.extend(file.constraints);
        self.allow_newer.extend(file.allow_newer);
        self.repositories
            .extend(file.repositories.into_iter().map(|(values, place)| (values, Span::new(id, place))));
        file.flags
            .into_iter()
            .for_each(|(package, flags)| self.flags.entry(package).or_default().extend(flags));
        file.ghc_options
            .into_iter()
            .for_each(|(package, options)| self.ghc_options.entry(package).or_default().extend(options));
        Ok(())
    }

    pub fn flags(&self, package: &str, is_local: bool) -> Flags {
        keys(package, is_local).filter_map(|key| self.flags.get(key)).flat_map(Flags::clone).collect()
    }

    pub fn ghc_options(&self, package: &str, is_local: bool) -> Vec<String> {
        keys(package, is_local).filter_map(|key| self.ghc_options.get(key)).flatten().cloned().collect()
    }

    pub fn allows_newer(&self, dependent: &str, dependency: &str) -> bool {
        let means = |pattern: &str, name| pattern == "*" || pattern == name;
        self.allow_newer.iter().any(|(who, what)| means(who, dependent) && means(what, dependency))
    }

    /// The `source-repository-package` whose location or folder is named after a package.
    pub fn repository_of(&self, package: &str) -> Option<Span> {
        let names =
            |value: &String| value.split(['/', ' ', '.', ':']).any(|part| part.eq_ignore_ascii_case(package));
        self.repositories.iter().find(|(values, _)| values.iter().any(names)).map(|(_, span)| *span)
    }
}

/// The last wins.
fn keys(package: &str, is_local: bool) -> impl Iterator<Item = &str> {
    ["*"].into_iter().chain(is_local.then_some("")).chain([package])
}

fn package_folders(root: &Path, pattern: &str) -> Vec<PathBuf> {
    let pattern = Path::new(&glob::Pattern::escape(&root.join(".").to_string_lossy())).join(pattern);
    let paths = glob::glob(&pattern.to_string_lossy()).into_iter().flatten().flatten();
    paths.filter(|path| is_cabal_file(path) || cabal_file(path).is_some()).collect()
}
