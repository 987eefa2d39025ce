//! What to translate of the packages: an executable, or their libraries.

use std::path::PathBuf;

use hs_to_rust_cabal::Kind;

use super::{OWN, Packages};
use crate::Report;
use crate::report::did_you_mean;

#[derive(Default)]
pub struct Targets {
    /// For the crate.
    pub name: Option<String>,
    /// Modules, each with the unit that exposes it.
    pub roots: Vec<(usize, String)>,
    /// Its unit, and the file that `main-is` names.
    pub executable: Option<(usize, PathBuf)>,
}

impl Packages<'_> {
    /// A project that names no file and no root means the libraries of its packages, or else their one executable.
    pub fn targets(&mut self) -> Result<Targets, Report> {
        let project = self.catalog.project;
        if project.executable.is_some() || project.needs_executable() {
            return self.executable(project.executable.as_deref());
        }
        match project.is_empty() {
            true => self
                .libraries()
                .and_then(|it| if it.roots.is_empty() { self.executable(None) } else { Ok(it) }),
            false => Ok(Targets::default()),
        }
    }

    pub fn libraries(&mut self) -> Result<Targets, Report> {
        let mut targets = Targets::default();
        for package in self.named()? {
            if let Some(unit) = self.unit(package, &Kind::Library)? {
                let library = &self.units[unit];
                targets.name.get_or_insert_with(|| library.name.clone());
                targets.roots.extend(
                    library
                        .exposed
                        .iter()
                        .chain(library.component.reexports.iter().map(|it| &it.name))
                        .map(|module| (unit, module.clone())),
                );
            }
        }
        Ok(targets)
    }

    /// Those of the packages that the project names, as far as they are at hand.
    pub fn named_folders(&self) -> Vec<PathBuf> {
        let named =
            self.units[OWN].component.dependencies.iter().filter_map(|it| self.catalog.position(&it.package));
        named.map(|index| self.catalog.packages[index].folder.clone()).collect()
    }

    /// The first of those that has no library.
    pub(super) fn without_library(&self) -> Option<&str> {
        let mut names = self.units[OWN].component.dependencies.iter().map(|it| it.package.as_str());
        let has_library = |index| self.units.iter().any(|it| it.part == Some((index, Kind::Library)));
        names.find(|name| self.catalog.position(name).is_some_and(|index| !has_library(index)))
    }

    fn named(&mut self) -> Result<Vec<usize>, Report> {
        let mut names =
            Vec::from_iter(self.units[OWN].component.dependencies.iter().map(|it| it.package.clone()));
        names.retain(|name| !self.catalog.is_built_in(name));
        names.iter().map(|name| self.catalog.obtain(name)).collect()
    }

    /// Those that can be built, with their packages. With `is_wide`, those of the whole cabal project.
    pub fn executables(&mut self, is_wide: bool) -> Result<Vec<(usize, String)>, Report> {
        let (named, mut found) = (self.named()?, Vec::new());
        for (index, package) in self.catalog.packages.iter().enumerate() {
            for kind in
                package.description.kinds().filter(|_| named.contains(&index) || is_wide && package.is_local)
            {
                if let Kind::Executable(name) = kind
                    && let Ok(Some(component)) =
                        package.description.component(kind, &self.catalog.flags(package)?)
                    && component.is_buildable()
                {
                    found.push((index, name.clone()));
                }
            }
        }
        Ok(found)
    }

    fn executable(&mut self, wanted: Option<&str>) -> Result<Targets, Report> {
        let all = self.executables(wanted.is_some())?;
        let parts =
            Vec::from_iter(wanted.into_iter().flat_map(|it| it.split(':')).filter(|part| *part != "exe"));
        let called = |(package, name): &&(usize, String)| match parts[..] {
            [] => true,
            [only] if all.iter().any(|it| it.1 == only) => name == only,
            [only] => self.catalog.packages[*package].name() == only,
            [first, .., last] => self.catalog.packages[*package].name() == first && name == last,
        };
        let names = || all.iter().map(|it| it.1.as_str());
        let choice = format!("choose among {} with `--executable`", Vec::from_iter(names()).join(", "));
        let (package, name) = match (&Vec::from_iter(all.iter().filter(called))[..], wanted) {
            ([only], _) => (*only).clone(),
            ([], Some(name)) if !all.is_empty() => {
                return Err(Report::error(
                    format!("there is no executable `{name}`"),
                    did_you_mean(name, names()).unwrap_or(choice),
                ));
            }
            ([], _) if wanted.is_some() || self.catalog.project.wants_program => {
                return Err(crate::run::no_program());
            }
            ([], _) if let Some(name) = self.without_library() => {
                let message =
                    format!("the package `{name}` has no library and no executable that is buildable here");
                return Err(Report::error(message, "check its sections, and their fields `buildable`"));
            }
            ([], _) => {
                return Err(Report::error(
                    "there is nothing to translate",
                    "name a Haskell file, a root or a package",
                ));
            }
            _ => return Err(Report::error("there are several executables", choice)),
        };
        let unit = self.unit(package, &Kind::Executable(name.clone()))?.ok_or_else(crate::run::no_program)?;
        let file = self.units[unit].component.list("main-is").pop().unwrap_or_default();
        let stem = PathBuf::from(&file).with_extension("").to_string_lossy().into_owned();
        let written =
            self.units[unit].source_dirs.iter().map(|folder| folder.join(&file)).find(|path| path.is_file());
        let path = written.or_else(|| self.units[unit].file_of(&stem)).ok_or_else(|| {
            Report::error(
                format!("the executable `{name}` has no file `{file}`"),
                "check its `main-is` and `hs-source-dirs`",
            )
        })?;
        Ok(Targets { name: Some(name), roots: Vec::new(), executable: Some((unit, path)) })
    }
}
