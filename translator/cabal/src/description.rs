//! A `.cabal` file.

use std::collections::BTreeMap;

use crate::condition::select;
use crate::layout::{self, Entry, words};
use crate::{Component, Dependency, Error, MAX_DEPTH, Result, Version, is_package_name};

/// By name, in lower case.
pub type Flags = BTreeMap<String, bool>;

/// No real package has more flags that bear on its dependencies; the search doubles with each.
const MAX_FREE_FLAGS: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Library,
    Sublibrary(String),
    Executable(String),
}

#[derive(Debug)]
pub struct Description {
    pub name: String,
    pub version: Version,
    pub data_dir: String,
    pub default_flags: Flags,
    /// The flags that Cabal may turn, in the order of the file.
    automatic_flags: Vec<String>,
    /// Before version 3.4 of the format, the name of a sublibrary hides a package of that name.
    has_bare_sublibraries: bool,
    common: BTreeMap<String, Vec<Entry>>,
    components: Vec<(Kind, Vec<Entry>)>,
}

impl Description {
    pub fn parse(text: &str) -> Result<Description> {
        let entries = layout::parse(text)?;
        let field = |name| entries.iter().find(|entry| entry.is_field(name));
        let name = field("name").ok_or_else(|| Error::new("this package has no `name`", &(0..0)))?;
        if !is_package_name(&name.text) {
            return Err(Error::new("this cannot be the name of a package", &name.place));
        }
        // Old versions may end in tags, such as `-beta`.
        let version = field("version").map(|entry| {
            let number = entry.text.split(['-', ' ']).next().and_then(Version::parse);
            number.ok_or_else(|| Error::new("cannot read this version", &entry.place))
        });
        let mut description = Description {
            name: name.text.clone(),
            version: version.transpose()?.unwrap_or(Version(vec![0])),
            data_dir: field("data-dir").and_then(|entry| words(&entry.text, false).pop()).unwrap_or_default(),
            default_flags: Flags::new(),
            automatic_flags: Vec::new(),
            has_bare_sublibraries: field("cabal-version").and_then(|it| Version::parse(&it.text))
                < Some(Version(vec![3, 4])),
            common: BTreeMap::new(),
            components: Vec::new(),
        };
        entries.iter().for_each(|entry| description.add_section(entry));
        if entries.iter().all(|entry| entry.children.is_none()) {
            description.components = flat_components(&entries);
        }
        Ok(description)
    }

    fn add_section(&mut self, section: &Entry) {
        let Some(children) = section.children.clone() else { return };
        let name = section.text.trim_matches('"').to_string();
        let says = |field, value: &str| {
            children.iter().any(|it| it.is_field(field) && it.text.to_lowercase().starts_with(value))
        };
        match section.name.as_str() {
            "flag" => {
                self.default_flags.insert(name.to_lowercase(), !says("default", "false"));
                self.automatic_flags.extend((!says("manual", "true")).then(|| name.to_lowercase()));
            }
            "common" => drop(self.common.insert(name, children)),
            "library" if name.is_empty() => self.components.push((Kind::Library, children)),
            "library" => self.components.push((Kind::Sublibrary(name), children)),
            "executable" => self.components.push((Kind::Executable(name), children)),
            _ => {}
        }
    }

    pub fn kinds(&self) -> impl Iterator<Item = &Kind> {
        self.components.iter().map(|(kind, _)| kind)
    }

    /// `flags` has a value for each flag. A sublibrary among the dependencies has this package's name.
    pub fn component(&self, kind: &Kind, flags: &Flags) -> Result<Option<Component>> {
        let Some((_, entries)) = self.components.iter().find(|(each, _)| each == kind) else {
            return Ok(None);
        };
        let mut component = Component::new(self.fields(entries, flags, &mut Vec::new())?.concat())?;
        let dependencies = component.dependencies.iter_mut().map(|it| (&mut it.package, &mut it.library));
        for (package, library) in
            dependencies.chain(component.mixins.iter_mut().map(|it| (&mut it.package, &mut it.library)))
        {
            let is_sublibrary = self.kinds().any(|kind| *kind == Kind::Sublibrary(package.clone()));
            if library.is_none() && is_sublibrary && self.has_bare_sublibraries {
                *library = Some(std::mem::replace(package, self.name.clone()));
            }
        }
        Ok(Some(component))
    }

    /// The fields outside conditionals, and those of the branches that are taken. In each group, the fields
    /// of an imported stanza stand where it is imported.
    fn fields(&self, entries: &[Entry], flags: &Flags, open: &mut Vec<String>) -> Result<[Vec<Entry>; 2]> {
        let ((plain, branches), mut groups) = (select(entries, flags)?, [Vec::new(), Vec::new()]);
        for entry in plain {
            let error = |cause| Error::new(cause, &entry.place);
            if entry.children.is_some() {
                return Err(error("expected a field, `if` or `else`"));
            }
            groups[0].push(entry.clone());
            for name in words(&entry.text, true).into_iter().filter(|_| entry.name == "import") {
                let common =
                    self.common.get(&name).ok_or_else(|| error("there is no such `common` stanza"))?;
                let size = groups[0].len() + groups[1].len();
                if open.contains(&name) || open.len() > MAX_DEPTH || size > MAX_DEPTH * MAX_DEPTH {
                    return Err(error("these stanzas import each other"));
                }
                open.push(name);
                let imported = self.fields(common, flags, open)?;
                groups.iter_mut().zip(imported).for_each(|(group, more)| group.extend(more));
                open.pop();
            }
        }
        for branch in branches {
            groups[1].extend(self.fields(branch, flags, open)?.concat());
        }
        Ok(groups)
    }

    /// The defaults and what is `set`, with automatic flags turned where the libraries and executables then
    /// `lack` less. As in Cabal, later flags are turned first.
    pub fn choose_flags(&self, set: &Flags, lack: &dyn Fn(&Dependency) -> usize) -> Result<Flags> {
        let mut start = self.default_flags.clone();
        start.extend(set.clone());
        let cost = |flags: &Flags| -> Result<[usize; 2]> {
            // The libraries matter most, since the executables of a dependency are never built.
            let mut cost = [0, 0];
            for kind in self.kinds() {
                let component = self.component(kind, flags)?.unwrap_or_default();
                let wanted = component.dependencies.iter().filter(|it| it.package != self.name);
                cost[usize::from(matches!(kind, Kind::Executable(_)))] += match component.is_buildable() {
                    true => wanted.map(lack).sum(),
                    false => usize::from(*kind == Kind::Library) << 16,
                };
            }
            Ok(cost)
        };
        let mut best = (cost(&start)?, start.clone());
        let free = self.automatic_flags.iter().rev().filter(|name| !set.contains_key(*name));
        let free = Vec::from_iter(free.take(MAX_FREE_FLAGS));
        for turned in 1..1_u32 << free.len() {
            if best.0 == [0, 0] {
                break;
            }
            let mut flags = start.clone();
            for (index, name) in free.iter().enumerate() {
                flags.entry(name.to_string()).and_modify(|value| *value ^= turned >> index & 1 == 1);
            }
            if let Ok(cost) = cost(&flags)
                && cost < best.0
            {
                best = (cost, flags);
            }
        }
        Ok(best.1)
    }
}

/// Before there were sections, the library's fields came first, and the field `executable` began a program.
fn flat_components(entries: &[Entry]) -> Vec<(Kind, Vec<Entry>)> {
    let mut components = vec![(Kind::Library, Vec::new())];
    for entry in entries {
        if entry.name == "executable" {
            let shared =
                components[0].1.iter().filter(|it: &&Entry| it.name == "build-depends").cloned().collect();
            components.push((Kind::Executable(entry.text.clone()), shared));
        } else if let Some((_, fields)) = components.last_mut() {
            fields.push(entry.clone());
        }
    }
    components.retain(|(kind, fields)| {
        *kind != Kind::Library || fields.iter().any(|it| it.name == "exposed-modules")
    });
    components
}
