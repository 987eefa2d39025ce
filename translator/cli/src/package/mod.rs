//! Packages as Cabal sees them: where their sources are, how those are read, and who may import what.

mod archive;
mod catalog;
mod import;
mod lock;
mod paths_module;
pub mod pinned;
mod settings;
mod shipped;
mod target;
mod unit;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_cabal::{Dependency, Kind, Version, VersionRange, is_package_name};
use hs_to_rust_syntax::{Diagnostic, FileId, Severity, SourceMap, Span};

use crate::{Project, Report};
use catalog::Catalog;
pub use import::Home;
pub use settings::FREEZE_FILE;
use settings::Settings;
pub use unit::Unit;

/// The position of the unit with the project's own modules.
pub const OWN: usize = 0;

/// These names mean the package even beside a folder of that name, as they did in version 0.1.0.
const RESERVED: &[&str] = &["containers", "deepseq", "mtl", "parsec", "pretty", "transformers"];

/// The units that are needed so far.
pub struct Packages<'a> {
    catalog: Catalog<'a>,
    pub units: Vec<Unit>,
    pub warnings: Vec<Diagnostic>,
    /// Cabal would plan this build, and so refuse a dependency that nothing imports.
    is_planned: bool,
    /// Why each package that was wanted could not be had.
    unfetched: BTreeMap<String, Vec<Diagnostic>>,
    /// The `reexported-modules` that are being followed, by unit and name.
    open_reexports: Vec<(usize, String)>,
}

impl<'a> Packages<'a> {
    /// The spans of its errors point into `sources`.
    pub fn new(project: &'a Project, sources: &'a SourceMap) -> Result<Self, Report> {
        let is_planned = project.executable.is_some() || project.is_empty() || project.needs_executable();
        let mut warnings = Vec::new();
        let settings = match (is_planned || !project.packages.is_empty())
            .then(|| Settings::of_project_around(&project.root, sources))
        {
            // Version 0.1.0 did not read the cabal project, so it cannot stop what worked there.
            Some(Err(report)) if !is_planned => {
                let warn = |error: Diagnostic| Diagnostic {
                    severity: Severity::Warning,
                    ..error.with_note("the cabal project is not obeyed")
                };
                warnings.extend(report.diagnostics.into_iter().map(warn));
                Settings::default()
            }
            settings => settings.transpose()?.unwrap_or_default(),
        };
        let mut catalog = Catalog::new(project, sources, settings.with(project)?)?;
        let mut names = Vec::new();
        for given in &project.packages {
            names.push(match as_name(given, given) {
                Some((name, version)) => {
                    let range = version.and_then(|version| VersionRange::parse(&format!("=={version}")));
                    catalog.settings.constraints.splice(..0, range.map(|range| (name.to_string(), range)));
                    name.to_string()
                }
                None => catalog.add_folder(given).map(|index| catalog.packages[index].name().to_string())?,
            });
        }
        let here = project.root.join(".");
        let is_beside = |it: &&PathBuf| {
            it.is_file() && it.with_file_name(".").canonicalize().ok() == here.canonicalize().ok()
        };
        let listed = catalog.settings.local.iter().find(is_beside).cloned();
        let here =
            (is_planned && names.is_empty() && cabal_file(&here).is_some()).then(|| listed.unwrap_or(here));
        for folder in here.iter().chain(&catalog.settings.local.clone()) {
            let index = catalog.add_folder(folder)?;
            if is_planned && project.packages.is_empty() && here.as_ref().is_none_or(|here| here == folder) {
                names.push(catalog.packages[index].name().to_string());
            }
        }
        check_requests(&catalog, is_planned)?;
        let own = Unit::of_project(&catalog, &names)?;
        let mut packages = Packages {
            catalog,
            units: vec![own],
            warnings,
            is_planned,
            open_reexports: Vec::new(),
            unfetched: BTreeMap::new(),
        };
        for name in &names {
            // What must be downloaded waits until a module of it is needed.
            if packages.catalog.version(name).is_none() || packages.is_at_hand(name) {
                let index = packages.catalog.obtain(name)?;
                packages.unit(index, &Kind::Library)?;
            }
        }
        Ok(packages)
    }

    fn is_at_hand(&self, name: &str) -> bool {
        self.catalog.position(name).is_some()
            || self.catalog.is_pinned(name) && pinned::get(name).is_some_and(|it| it.comes_with_ghc())
    }

    /// `None` if the package has no such part.
    fn unit(&mut self, package: usize, kind: &Kind) -> Result<Option<usize>, Report> {
        if let Some(known) = self
            .units
            .iter()
            .position(|it| it.part.as_ref().is_some_and(|it| (it.0, &it.1) == (package, kind)))
        {
            return Ok(Some(known));
        }
        let Some(unit) = Unit::configure(&self.catalog, package, kind)? else { return Ok(None) };
        let package = &self.catalog.packages[package];
        for dependency in
            unit.component.dependencies.iter().filter(|_| package.is_local && !package.is_pinned())
        {
            match self.catalog.objection(package, dependency) {
                Some(error) if self.is_planned => return Err(Report::of(error)),
                // The others are errors once a module of theirs is imported.
                Some(error)
                    if dependency.package == package.name()
                        || self.catalog.is_built_in(&dependency.package)
                        || self.catalog.version(&dependency.package).is_none() =>
                {
                    self.warnings.push(Diagnostic { severity: Severity::Warning, ..error });
                }
                _ => {}
            }
        }
        self.units.push(unit);
        Ok(Some(self.units.len() - 1))
    }

    /// The unit of a dependency, whose package is fetched if need be. `None` if it cannot be had.
    fn library(&mut self, dependent: usize, wanted: &Dependency) -> Result<Option<usize>, Report> {
        if self.unfetched.contains_key(&wanted.package) {
            return Ok(None);
        }
        let package = match self.catalog.obtain(&wanted.package) {
            Ok(package) => package,
            Err(Report { mut diagnostics, .. }) => {
                if let (Some((index, _)), Some(error)) =
                    (&self.units[dependent].part, diagnostics.first_mut())
                {
                    error.notes.push(format!(
                        "`{}` needs `{}`",
                        self.catalog.packages[*index].name(),
                        wanted.package
                    ));
                }
                self.unfetched.insert(wanted.package.clone(), diagnostics);
                return Ok(None);
            }
        };
        self.unit(package, &wanted.library.clone().map_or(Kind::Library, Kind::Sublibrary))
    }

    /// Lets a unit find the headers that its dependencies install.
    pub fn offer_header(&mut self, unit: usize, header: &str) -> Result<(), Report> {
        for dependency in self.units[unit].component.dependencies.clone() {
            if self.may_offer(&dependency.package, header)
                && let Some(library) = self.library(unit, &dependency)?
                && let Some(folder) =
                    self.units[library].include_dirs.iter().find(|it| it.join(header).is_file()).cloned()
                && !self.units[unit].include_dirs.contains(&folder)
            {
                self.units[unit].include_dirs.push(folder);
            }
        }
        Ok(())
    }

    /// Whether it is worth looking into a package for a module or a header.
    fn may_offer(&self, package: &str, wanted: &str) -> bool {
        self.catalog.position(package).is_some()
            || pinned::get(package).is_some_and(|it| it.nearness(wanted).is_some())
    }

    /// The text of a module that Cabal would write for a unit.
    pub fn generated_module(&self, unit: usize, module: &str) -> Option<String> {
        let package = &self.catalog.packages[self.units[unit].part.as_ref()?.0];
        (module.strip_prefix("Paths_")? == package.name().replace('-', "_"))
            .then(|| paths_module::text(package))
    }

    /// All that there is to report, given what the translation `found`. If that failed, a package that could not
    /// be had is the likely cause. If not, only instances may be lacking, which version 0.1.0 did without.
    pub fn finish(self, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let unfetched = Vec::from_iter(self.unfetched.into_values().flatten());
        let warn = |error: Diagnostic| Diagnostic {
            severity: Severity::Warning,
            ..error.with_note("its instances are not seen")
        };
        let outcome =
            match !unfetched.is_empty() && (self.is_planned || found.iter().any(Diagnostic::is_error)) {
                true => unfetched,
                false => unfetched.into_iter().map(warn).chain(found).collect(),
            };
        self.warnings.into_iter().chain(self.catalog.save_lock()).chain(outcome).collect()
    }
}

/// Fails if a version or a flag that the user asks for would be passed over.
fn check_requests(catalog: &Catalog, is_planned: bool) -> Result<(), Report> {
    for given in &catalog.project.packages {
        if let Some((name, Some(wanted))) = as_name(given, given)
            && let Some(version) = catalog.version(name).filter(|version| *version != wanted)
        {
            return Err(Report::failure(format!(
                "{name}-{wanted} is asked for, but the version here is {version}"
            )));
        }
    }
    let flagged = catalog.project.flags.iter().filter_map(|setting| Some(setting.split_once(':')?.0));
    if let Some(name) = flagged.into_iter().find(|name| *name != "*" && catalog.version(name).is_none()) {
        return Err(Report::failure(format!("a flag is set for the package `{name}`, which is unknown")));
    }
    catalog
        .packages
        .iter()
        .filter(|_| is_planned)
        .try_for_each(|package| catalog.check_constraints(package.name()))
}

/// `aeson` or `aeson-2.0.3.0`, unless there is a package at `folder`.
pub fn as_name<'a>(written: &'a Path, folder: &Path) -> Option<(&'a str, Option<Version>)> {
    let text = written.to_str().filter(|text| RESERVED.contains(text) || cabal_file(folder).is_none())?;
    let versioned =
        text.rsplit_once('-').and_then(|(name, version)| Some((name, Some(Version::parse(version)?))));
    Some(versioned.unwrap_or((text, None))).filter(|(name, _)| is_package_name(name))
}

pub fn cabal_file(folder: &Path) -> Option<PathBuf> {
    let entries = fs::read_dir(folder).ok()?.filter_map(|entry| Some(entry.ok()?.path()));
    entries.filter(|path| is_cabal_file(path)).min()
}

/// Editors leave files whose names begin with a dot.
fn is_cabal_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with(".cabal") && !name.starts_with('.') && path.is_file()
}

/// Whether `cabal` would find something to build in a folder.
pub fn is_cabal_project(folder: &Path) -> bool {
    cabal_file(folder).is_some() || folder.join("cabal.project").is_file()
}

/// For `map_err`.
fn cabal_error(file: FileId) -> impl Fn(hs_to_rust_cabal::Error) -> Report {
    move |error| {
        Report::of(
            Diagnostic::error(Span::new(file, error.place), error.cause)
                .with_hint("`cabal check` finds faults in this file"),
        )
    }
}
