//! Which version of each package is meant, and its cabal file once that is needed.

use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_cabal::{Dependency, Description, Flags, Kind, Version, VersionRange};
use hs_to_rust_syntax::{Diagnostic, FileId, SourceMap, Span, decode};

use super::archive::Archive;
use super::lock::Lock;
use super::pinned::{self, Source};
use super::settings::Settings;
use super::{cabal_error, cabal_file, is_cabal_file};
use crate::report::did_you_mean;
use crate::{Project, Report, ghc_source};

/// These belong to the compiler, so no other version of them can be built.
const BOUND_TO_GHC: &[&str] = &["ghc-boot", "ghc-boot-th", "template-haskell"];

pub struct Package {
    pub description: Description,
    pub folder: PathBuf,
    pub file: FileId,
    /// The user gave its folder.
    pub is_local: bool,
}

impl Package {
    /// From a folder or a cabal file.
    pub fn read(place: &Path, is_local: bool, sources: &SourceMap) -> Result<Package, Report> {
        let named = Some(place).filter(|path| is_cabal_file(path));
        let folder = &named.map_or(place.to_path_buf(), |file| file.with_file_name("."));
        let Some(path) = named.map(Path::to_path_buf).or_else(|| cabal_file(folder)) else {
            let hint = did_you_mean(&folder.to_string_lossy(), pinned::names());
            let hint =
                hint.unwrap_or("give a folder with a .cabal file, or the name of a package".to_string());
            return Err(Report::error(format!("there is no package at `{}`", folder.display()), hint));
        };
        let text = decode(&fs::read(&path).map_err(Report::io("read", &path))?).text;
        let file = sources.add(path.to_string_lossy(), text.as_str());
        let description = Description::parse(&text).map_err(cabal_error(file))?;
        Ok(Package { description, folder: folder.to_path_buf(), file, is_local })
    }

    pub fn name(&self) -> &str {
        &self.description.name
    }

    pub fn is_pinned(&self) -> bool {
        pinned::get(self.name()).is_some_and(|it| it.version == self.description.version)
    }
}

pub struct Catalog<'a> {
    pub project: &'a Project,
    pub sources: &'a SourceMap,
    pub settings: Settings,
    /// Those whose cabal files have been read.
    pub packages: Vec<Package>,
    lock: Lock,
    lock_as_read: Lock,
}

impl<'a> Catalog<'a> {
    pub fn new(project: &'a Project, sources: &'a SourceMap, settings: Settings) -> Result<Self, Report> {
        let lock =
            project.lock_file().map(|path| Lock::read(&path, sources)).transpose()?.unwrap_or_default();
        Ok(Catalog { project, sources, settings, packages: Vec::new(), lock_as_read: lock.clone(), lock })
    }

    /// It stands for the package of its name, unless a folder that was added earlier does.
    pub fn add_folder(&mut self, folder: &Path) -> Result<usize, Report> {
        let package = Package::read(&self.project.expand(folder)?, true, self.sources)?;
        Ok(self.position(package.name()).unwrap_or_else(|| {
            self.packages.push(package);
            self.packages.len() - 1
        }))
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.packages.iter().position(|package| package.name() == name)
    }

    pub fn is_built_in(&self, name: &str) -> bool {
        self.position(name).is_none() && pinned::built_in(name).is_some()
    }

    fn ranges(&self, name: &str) -> impl Iterator<Item = &VersionRange> {
        let constraints = self.settings.constraints.iter();
        constraints.filter(move |it| it.0 == name && !BOUND_TO_GHC.contains(&name)).map(|it| &it.1)
    }

    /// It fetches nothing.
    pub fn version(&self, name: &str) -> Option<Version> {
        let read = self.position(name).map(|index| self.packages[index].description.version.clone());
        let locked = self.lock.packages.get(name).map(|it| it.0.clone());
        read.or_else(|| pinned::built_in(name))
            .or_else(|| self.ranges(name).find_map(VersionRange::only_version))
            .or(locked.filter(|version| self.ranges(name).all(|range| range.contains(version))))
            .or_else(|| pinned::get(name).map(|it| it.version.clone()))
    }

    pub fn is_pinned(&self, name: &str) -> bool {
        self.is_built_in(name)
            || pinned::get(name).is_some_and(|it| self.version(name).as_ref() == Some(&it.version))
    }

    /// Fails unless the version of a package meets what the user asks of it.
    pub fn check_constraints(&self, name: &str) -> Result<(), Report> {
        let Some(version) = self.version(name) else { return Ok(()) };
        let Some(range) = self.ranges(name).find(|range| !range.contains(&version)) else { return Ok(()) };
        let hint = format!(
            "ask for one version, as `--package {name}-VERSION` or as `{name} == VERSION` in cabal.project"
        );
        Err(Report::error(format!("`{name} {range}` is asked for, but the version here is {version}"), hint))
    }

    /// The position of a package, which is fetched if need be.
    pub fn obtain(&mut self, name: &str) -> Result<usize, Report> {
        if let Some(index) = self.position(name) {
            return Ok(index);
        }
        if let Some(span) = self.settings.repository_of(name) {
            let error = Diagnostic::error(
                span,
                format!("`{name}` comes from a repository, and those are not cloned"),
            );
            return Err(Report::of(error.with_hint("check it out, and give its folder with `--package`")));
        }
        let version = self
            .version(name)
            .ok_or_else(|| Report::error(format!("the package `{name}` is unknown"), unknown_hint(name)))?;
        self.check_constraints(name)?;
        let folder = self.folder(name, &version)?;
        let package = Package::read(&folder, false, self.sources)?;
        if package.name() != name || package.description.version != version {
            return Err(Report::failure(format!("{} does not hold {name}-{version}", folder.display())));
        }
        self.packages.push(package);
        Ok(self.packages.len() - 1)
    }

    fn folder(&mut self, name: &str, version: &Version) -> Result<PathBuf, Report> {
        let (sha256, debian_name) =
            match pinned::get(name).filter(|it| it.version == *version).map(|it| it.source) {
                Some(Source::Ghc { folder }) => {
                    return Ok(ghc_source::find_for(self.project)?.join("libraries").join(folder));
                }
                Some(Source::Archive { sha256, debian_name }) => (Some(sha256), Some(debian_name)),
                None => (None, None),
            };
        let locked = self.lock.packages.get(name).filter(|it| it.0 == *version).map(|it| it.1.as_str());
        let (folder, found) =
            Archive { name, version, sha256: locked.or(sha256), debian_name }.find(self.project)?;
        self.lock.packages.extend(found.map(|sha256| (name.to_string(), (version.clone(), sha256))));
        Ok(folder)
    }

    pub fn flags(&self, package: &Package) -> Result<Flags, Report> {
        let known = &package.description.default_flags;
        let own =
            self.project.flags.iter().filter_map(|it| it.split_once(':')).filter(|it| it.0 == package.name());
        if let Some((flag, _)) =
            own.map(|it| hs_to_rust_cabal::flag_setting(it.1)).find(|it| !known.contains_key(&it.0))
        {
            let hint = did_you_mean(&flag, known.keys().map(String::as_str))
                .unwrap_or("its cabal file lists its flags".to_string());
            return Err(Report::error(
                format!("the package `{}` has no flag `{flag}`", package.name()),
                hint,
            ));
        }
        let mut set = self.settings.flags(package.name(), package.is_local);
        set.retain(|name, _| known.contains_key(name));
        // A dependency that is unknown here may be one that Cabal would fetch, so the user must decide.
        let is_the_users = package.is_local && !package.is_pinned();
        let lack = |wanted: &Dependency| match self.version(&wanted.package) {
            Some(version) if wanted.range.contains(&version) => 0,
            // An upper bound is often just out of date, so it counts least.
            Some(version) if wanted.range.allows_newer(&version) => {
                usize::from(!self.settings.allows_newer(package.name(), &wanted.package))
            }
            None if is_the_users => 0,
            _ => 100,
        };
        package.description.choose_flags(&set, &lack).map_err(cabal_error(package.file))
    }

    /// Why a package cannot have a dependency. The pinned versions are known to work together, though the
    /// bounds in their archives may have been relaxed since.
    pub fn objection(&self, dependent: &Package, wanted: &Dependency) -> Option<Diagnostic> {
        let (who, Dependency { package, range, .. }) = (dependent.name(), wanted);
        let error = |message| Diagnostic::error(Span::new(dependent.file, wanted.place.clone()), message);
        let Some(version) = self.version(package) else {
            return Some(
                error(format!("`{who}` needs the package `{package}`, which is unknown"))
                    .with_hint(unknown_hint(package)),
            );
        };
        if let Some(library) = wanted.library.clone().filter(|_| package == who)
            && !dependent.description.kinds().any(|kind| *kind == Kind::Sublibrary(library.clone()))
        {
            return Some(error(format!("`{who}` has no library `{library}`")));
        }
        let is_only_newer = range.allows_newer(&version);
        let is_allowed = range.contains(&version)
            || dependent.is_pinned() && self.is_pinned(package)
            || is_only_newer && self.settings.allows_newer(who, package);
        let hint = match (is_only_newer, self.is_built_in(package)) {
            (true, _) => "relax the bound, or pass `--allow-newer`".to_string(),
            (false, true) => format!("it comes with GHC 9.0.2; choose an older `{who}`"),
            (false, false) => {
                format!("choose its version in cabal.project.freeze, or with `--package {package}-VERSION`")
            }
        };
        (!is_allowed).then(|| {
            error(format!("`{who}` needs `{package} {range}`, but the version here is {version}"))
                .with_hint(hint)
        })
    }

    /// Records the archives that were used. A failure is a warning.
    pub fn save_lock(&self) -> Option<Diagnostic> {
        let path = self
            .project
            .lock_file()
            .filter(|_| self.lock != self.lock_as_read && !self.project.keeps_lock)?;
        let error = self.lock.write(&path).err()?;
        Some(Diagnostic::warning(Span::NONE, format!("cannot write {}: {error}", path.display())))
    }
}

fn unknown_hint(name: &str) -> String {
    let advice = format!(
        "give its folder with `--package`, or its version in cabal.project.freeze or as `--package {name}-VERSION`"
    );
    did_you_mean(name, pinned::names())
        .map_or(advice.clone(), |question| format!("{question} If not, {advice}"))
}
