//! The name that each module has in one run, for edits, messages and Rust paths.
//!
//! It is the module's own, unless another has that. The project's own modules have the first claim, then the
//! packages in their order. Any other has its package before it: `Util` of `fast-log` is `FastLog.Util`.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_cabal::Kind;
use hs_to_rust_front::Target;
use hs_to_rust_syntax::{Diagnostic, Span};

use crate::Report;
use crate::package::{Home, OWN, Packages};

pub struct ModuleNames<'a> {
    pub packages: Packages<'a>,
    homes: BTreeMap<String, (usize, String)>,
    names: BTreeMap<(usize, String), String>,
    /// Packages that do not fit together. Whatever else goes wrong then is their echo.
    pub failures: Vec<Diagnostic>,
}

impl<'a> ModuleNames<'a> {
    pub fn new(packages: Packages<'a>) -> Self {
        ModuleNames { packages, homes: BTreeMap::new(), names: BTreeMap::new(), failures: Vec::new() }
    }

    pub fn add_root(&mut self, unit: usize, module: &str) {
        self.claim(module.to_string(), (unit, module.to_string()));
    }

    fn claim(&mut self, name: String, home: (usize, String)) {
        self.names.insert(home.clone(), name.clone());
        self.homes.insert(name, home);
    }

    pub fn fail(&mut self, report: Report) {
        for error in report.diagnostics {
            if self.failures.iter().all(|known| known.message != error.message) {
                self.failures.push(error);
            }
        }
    }

    /// What an import in a unit means.
    pub fn target(&mut self, unit: usize, module: &str, package: Option<&str>, span: Span) -> Target {
        match self.find(unit, module, package, span) {
            Some(Home::Base(module)) => Target::Base(module),
            Some(Home::Unit(unit, module)) => Target::Module(self.name(unit, module)),
            None => Target::Missing(self.packages.advice(unit, module)),
        }
    }

    fn find(&mut self, unit: usize, module: &str, package: Option<&str>, span: Span) -> Option<Home> {
        // A root's file need not be named after it.
        if package.is_none() && self.names.contains_key(&(unit, module.to_string())) {
            return Some(Home::Unit(unit, module.to_string()));
        }
        if !self.failures.is_empty() {
            return None;
        }
        let home =
            self.packages.find(unit, module, package, span).map_err(|report| self.fail(report)).ok()??;
        Some(self.packages.stand_in(home))
    }

    fn name(&mut self, unit: usize, module: String) -> String {
        if let Some(name) = self.names.get(&(unit, module.clone())) {
            return name.clone();
        }
        let units = &self.packages.units;
        let own_file =
            units[OWN].file_of(&module).filter(|file| self.packages.owner_of(&module, file) == OWN);
        let exposing = || units.iter().position(|it| it.exposed.contains(&module));
        let first =
            own_file.map(|_| OWN).or_else(exposing).or_else(|| units.iter().position(|it| it.lists(&module)));
        let mut name = if first.is_none_or(|first| first == unit) {
            module.clone()
        } else {
            self.prefixed(unit, &module)
        };
        while self.homes.contains_key(&name) {
            name = self.prefixed(unit, &name);
        }
        self.claim(name.clone(), (unit, module));
        name
    }

    fn prefixed(&self, unit: usize, module: &str) -> String {
        let words = self.packages.units[unit].name.split(|each: char| !each.is_alphanumeric());
        let capitalized = words
            .flat_map(|word| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)));
        format!("{}.{module}", String::from_iter(capitalized))
    }

    /// What a root or an edit means by a name.
    pub fn home(&mut self, name: &str) -> Option<Home> {
        if !self.homes.contains_key(name) {
            let unprefixed = |unit: usize| {
                let module = name.strip_prefix(&self.prefixed(unit, ""))?;
                let is_listed =
                    |other: &crate::package::Unit| other.lists(module) || other.file_of(module).is_some();
                let clashes = self.packages.units.iter().filter(|it| is_listed(it)).count() > 1;
                (clashes && self.packages.units[unit].lists(module))
                    .then(|| Home::Unit(unit, module.to_string()))
            };
            let prefixed = (0..self.packages.units.len()).find_map(unprefixed);
            match self.find(OWN, name, None, Span::NONE).or(prefixed)? {
                Home::Unit(unit, module) if !self.names.contains_key(&(unit, module.clone())) => {
                    self.claim(name.to_string(), (unit, module))
                }
                // It is known by another name already.
                Home::Unit(..) => return None,
                base => return Some(base),
            }
        }
        self.homes.get(name).map(|(unit, module)| Home::Unit(*unit, module.clone()))
    }

    /// The name that a module has in this run, given the one that the project imports it by.
    pub fn of_root(&mut self, module: &str) -> String {
        match self.find(OWN, module, None, Span::NONE).filter(|_| !self.homes.contains_key(module)) {
            Some(Home::Unit(unit, found)) if found != module => self.name(unit, found),
            Some(Home::Base(found)) => found,
            _ => module.to_string(),
        }
    }

    /// The same for a module that a library exposes.
    pub fn of_exposed(&mut self, unit: usize, module: &str) -> String {
        match self.packages.units[unit].lists(module).then(|| self.target(unit, module, None, Span::NONE)) {
            Some(Target::Module(name) | Target::Base(name)) => name,
            _ => self.of_root(module),
        }
    }

    pub fn unit_of(&self, name: &str) -> Option<usize> {
        self.homes.get(name).map(|home| home.0)
    }

    /// Whether a module is a library's.
    pub fn is_packaged(&self, name: &str) -> bool {
        let part = self.unit_of(name).and_then(|unit| self.packages.units[unit].part.as_ref());
        part.is_some_and(|(_, kind)| !matches!(kind, Kind::Executable(_)))
    }

    pub fn packaged(&self) -> BTreeSet<String> {
        self.homes.keys().filter(|name| self.is_packaged(name)).cloned().collect()
    }
}
