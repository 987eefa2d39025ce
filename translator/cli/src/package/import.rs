//! Which module an import means.
//!
//! As in GHC, that is the unit's own, or else the one that a dependency exposes, or else that of `base`. After
//! those come the modules that GHC would hide, which version 0.1.0 let anyone import.

use std::path::Path;

use hs_to_rust_cabal::Dependency;
use hs_to_rust_syntax::{Diagnostic, Severity, Span};

use super::{OWN, Packages, pinned};
use crate::Report;

/// The modules of unix and process that call into GHC's runtime. Our `base` has its own.
const STAND_INS: &[&str] = &["System.Cmd", "System.Posix.Signals", "System.Process"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Home {
    Unit(usize, String),
    Base(String),
}

#[derive(Clone, Copy)]
struct Wanted<'a> {
    module: &'a str,
    package: Option<&'a str>,
    span: Span,
}

impl Packages<'_> {
    /// With [`Span::NONE`] the name is a root's or an edit's, which may be that of any module.
    pub fn find(
        &mut self,
        unit: usize,
        module: &str,
        package: Option<&str>,
        span: Span,
    ) -> Result<Option<Home>, Report> {
        let wanted = Wanted { module, package, span };
        if let Some(home) = self.find_visible(unit, wanted)? {
            return Ok(Some(home));
        }
        let dependencies = &self.units[unit].component.dependencies;
        if package.is_some_and(|name| dependencies.iter().any(|it| it.package == name)) {
            return Ok(None);
        }
        let home = self.find_hidden(module, package.map(|_| unit))?;
        let objection = match &home {
            Some(Home::Unit(other, _))
                if !self.units[*other].exposed.iter().any(|it| it == module) && *other != OWN =>
            {
                format!("is hidden in `{}`", self.units[*other].name)
            }
            Some(_) if let Some(package) = package => {
                format!("is not taken from `{package}`, which is not among the packages")
            }
            Some(_) if unit != OWN => {
                format!("is in none of the `build-depends` of `{}`", self.units[unit].name)
            }
            _ => return Ok(home),
        };
        let warning = Diagnostic::warning(span, format!("the module `{module}` {objection}"));
        self.warnings.extend((span != Span::NONE).then(|| warning.with_hint("GHC would refuse this import")));
        Ok(home)
    }

    fn find_visible(&mut self, unit: usize, wanted: Wanted) -> Result<Option<Home>, Report> {
        if wanted.package.is_none_or(|name| name == "this")
            && let Some(home) = self.find_own(unit, wanted.module)
        {
            return Ok(Some(home));
        }
        let (mut found, mut unseen) = (Vec::new(), Vec::new());
        for (dependency, module) in self.ways_to(unit, wanted) {
            if self.catalog.is_built_in(&dependency.package) {
                let is_meant = module != wanted.module || wanted.package.is_some();
                found.extend(in_base(&module).filter(|_| is_meant).map(|home| (home, dependency.package)));
            } else if self.may_offer(&dependency.package, &module) {
                let home = self.exposed_by(unit, &dependency, Wanted { module: &module, ..wanted })?;
                found.extend(home.map(|home| (home, dependency.package)));
            } else if self.is_uncharted(&dependency.package) {
                unseen.push((dependency, module));
            }
        }
        if let Some((first, package)) = found.first() {
            let Some((_, other)) = found.iter().find(|it| it.0 != *first) else {
                return Ok(Some(first.clone()));
            };
            let error = Diagnostic::error(
                wanted.span,
                format!("both `{package}` and `{other}` have a module `{}`", wanted.module),
            );
            if wanted.span == Span::NONE {
                let warning = Diagnostic { severity: Severity::Warning, ..error }
                    .with_note(format!("a root or an edit means that of `{package}`"));
                self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
                return Ok(Some(first.clone()));
            }
            return Err(Report::of(error.with_hint(format!(
                "choose with the extension PackageImports: `import \"{package}\" {}`",
                wanted.module
            ))));
        }
        if let Some(home) =
            in_base(wanted.module).filter(|_| wanted.package.is_none_or(|it| self.catalog.is_built_in(it)))
        {
            return Ok(Some(home));
        }
        // These must be fetched to tell, so the likeliest goes first.
        let letters = |text: &str| text.to_lowercase().replace(['.', '-'], "");
        unseen.sort_by_key(|(dependency, module)| !letters(module).contains(&letters(&dependency.package)));
        for (dependency, module) in unseen {
            if let Some(home) = self.exposed_by(unit, &dependency, Wanted { module: &module, ..wanted })? {
                return Ok(Some(home));
            }
            if self.unfetched.contains_key(&dependency.package) {
                break;
            }
        }
        Ok(None)
    }

    fn find_own(&self, unit: usize, module: &str) -> Option<Home> {
        let owner = match self.units[unit].file_of(module) {
            Some(path) if unit == OWN => self.owner_of(module, &path),
            Some(_) => unit,
            None => self.generated_module(unit, module).map(|_| unit)?,
        };
        Some(Home::Unit(owner, module.to_string()))
    }

    /// A file that a package lists is that package's, though it may lie beside the project's own.
    pub fn owner_of(&self, module: &str, path: &Path) -> usize {
        let is_same = |other: std::path::PathBuf| other.canonicalize().ok() == path.canonicalize().ok();
        self.units
            .iter()
            .position(|unit| unit.lists(module) && unit.file_of(module).is_some_and(is_same))
            .unwrap_or(OWN)
    }

    /// Each dependency that a name could come from, with the name that the module has there.
    fn ways_to(&self, unit: usize, wanted: Wanted) -> Vec<(Dependency, String)> {
        let (component, mut ways) = (&self.units[unit].component, Vec::new());
        for dependency in &component.dependencies {
            if wanted
                .package
                .is_none_or(|name| name == dependency.package || Some(name) == dependency.library.as_deref())
            {
                let mixins = component
                    .mixins
                    .iter()
                    .filter(|it| (&it.package, &it.library) == (&dependency.package, &dependency.library));
                let plain = mixins.clone().next().is_none().then_some(wanted.module);
                let names = mixins.filter_map(|mixin| mixin.original(wanted.module)).chain(plain);
                ways.extend(names.map(|name| (dependency.clone(), name.to_string())));
            }
        }
        ways
    }

    /// Whether a package may have modules that the pinned table does not show.
    fn is_uncharted(&self, package: &str) -> bool {
        self.catalog.version(package).is_some()
            && (!self.catalog.is_pinned(package) || !self.catalog.settings.flags(package, false).is_empty())
    }

    fn exposed_by(
        &mut self,
        dependent: usize,
        dependency: &Dependency,
        wanted: Wanted,
    ) -> Result<Option<Home>, Report> {
        let Some(index) = self.library(dependent, dependency)? else { return Ok(None) };
        let library = &self.units[index];
        let home = match library.component.reexports.iter().find(|it| it.name == wanted.module).cloned() {
            Some(it) if self.open_reexports.contains(&(index, it.name.clone())) => {
                let message =
                    format!("the `reexported-modules` of `{}` go in a circle at `{}`", library.name, it.name);
                return Err(Report::of(Diagnostic::error(wanted.span, message)));
            }
            Some(it) => {
                let package =
                    it.package.as_deref().map(|name| if name == dependency.package { "this" } else { name });
                self.open_reexports.push((index, it.name.clone()));
                let home = self.find_visible(index, Wanted { module: &it.original, package, ..wanted });
                self.open_reexports.pop();
                home?
            }
            _ if !library.exposed.iter().any(|it| it == wanted.module) => None,
            _ => self.find_own(index, wanted.module),
        };
        let package = self.units[dependent]
            .part
            .as_ref()
            .map(|it| &self.catalog.packages[it.0])
            .filter(|_| home.is_some());
        package
            .and_then(|it| self.catalog.objection(it, dependency))
            .map_or(Ok(home), |error| Err(Report::of(error)))
    }

    fn find_hidden(&mut self, module: &str, except: Option<usize>) -> Result<Option<Home>, Report> {
        let mut next = 0;
        let is_known = !pinned::providers(module).is_empty();
        while next < self.units.len() {
            for dependency in self.units[next].component.dependencies.clone() {
                let name = &dependency.package;
                if self.may_offer(name, module)
                    || is_known && (next == OWN && !self.catalog.is_built_in(name) || self.is_at_hand(name))
                {
                    self.library(next, &dependency)?;
                }
            }
            next += 1;
        }
        let mut others = Vec::from_iter((0..self.units.len()).filter(|unit| Some(*unit) != except));
        others.sort_by_key(|unit| *unit != OWN && !self.units[*unit].exposed.iter().any(|it| it == module));
        Ok(others.into_iter().find_map(|unit| self.find_own(unit, module)).or_else(|| in_base(module)))
    }

    /// The module of our `base` that takes the place of a package's.
    pub fn stand_in(&self, home: Home) -> Home {
        match home {
            Home::Unit(unit, module)
                if STAND_INS.contains(&module.as_str())
                    && ["unix", "process"].contains(&self.units[unit].name.as_str()) =>
            {
                Home::Base(module)
            }
            _ => home,
        }
    }

    /// What to do about a module that a unit does not find.
    pub fn advice(&self, unit: usize, module: &str) -> String {
        let dependent = self.units[unit].part.as_ref().map(|it| &self.catalog.packages[it.0]);
        let dependencies = || self.units[unit].component.dependencies.iter().map(|it| it.package.as_str());
        let unknown = Vec::from_iter(dependencies().filter(|name| self.catalog.version(name).is_none()));
        let providers = pinned::providers(module);
        let lister = self.units.iter().find(|it| it.lists(module) && it.file_of(module).is_none());
        let reexporter = self
            .units
            .iter()
            .find_map(|it| Some((it, it.component.reexports.iter().find(|it| it.name == module)?)));
        match (dependent, providers.first()) {
            _ if let Some((unit, it)) = reexporter => {
                format!("`{}` re-exports `{}`, which none of its `build-depends` has", unit.name, it.original)
            }
            _ if unit == OWN
                && let Some(name) = self.without_library() =>
            {
                format!("the package `{name}` has no library that is buildable here")
            }
            _ if let Some(lister) = lister => format!(
                "`{}` lists it, but has no file for it; no `Setup.hs` is ever run to write one",
                lister.name
            ),
            _ if let Some(package) = pinned::built_in_owner(module) => {
                format!("it is a module of GHC's `{package}` that hs-to-rust does not have")
            }
            (Some(package), _) if !unknown.is_empty() => {
                format!(
                    "`{}` needs `{}`, which is unknown; give its folder with `--package`, or its version in cabal.project.freeze",
                    package.name(),
                    unknown.join("` and `")
                )
            }
            (_, Some(name)) if dependencies().any(|it| it == *name) => {
                format!("the package {name} has no such module; check its spelling")
            }
            (Some(package), Some(name)) => format!(
                "it may be in the package {name}: add that to the `build-depends` of `{}`",
                package.name()
            ),
            (None, Some(name)) => format!(
                "it is in the package {name}: add `--package {name}`, or list that under `packages` in the manifest"
            ),
            (Some(package), None) => {
                format!("neither `{}` nor any of its `build-depends` has it", package.name())
            }
            (None, None) => {
                "add the folder that holds it with `-i`, or under `import-dirs` in the manifest".to_string()
            }
        }
    }
}

fn in_base(module: &str) -> Option<Home> {
    hs_to_rust_base::source(module).map(|_| Home::Base(module.to_string()))
}
