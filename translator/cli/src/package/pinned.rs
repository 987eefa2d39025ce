//! The version of each package that is taken when nothing asks for another. `cargo xtask pin` writes the table.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use hs_to_rust_cabal::Version;

use crate::installation;

pub struct Pinned {
    pub name: &'static str,
    pub version: Version,
    pub source: Source,
    /// Its modules are among these and those below them. The headers that it installs are here too.
    offers: &'static str,
}

#[derive(Clone, Copy)]
pub enum Source {
    /// Below the `libraries` of GHC's source.
    Ghc {
        folder: &'static str,
    },
    Archive {
        sha256: &'static str,
        debian_name: &'static str,
    },
}

static TABLE: LazyLock<BTreeMap<&str, Pinned>> = LazyLock::new(|| {
    let lines = include_str!("pinned.txt").lines().filter(|line| !line.starts_with('#'));
    lines.filter_map(Pinned::parse).map(|pinned| (pinned.name, pinned)).collect()
});

impl Pinned {
    fn parse(line: &'static str) -> Option<Pinned> {
        let mut parts = line.splitn(5, ' ');
        let (name, version) = (parts.next()?, Version::parse(parts.next()?)?);
        let source = match (parts.next()?, parts.next()?) {
            ("ghc", folder) => Source::Ghc { folder },
            (sha256, debian_name) => Source::Archive { sha256, debian_name },
        };
        Some(Pinned { name, version, source, offers: parts.next().unwrap_or_default() })
    }

    /// The length of the longest of its names that a module or header has, or lies below.
    pub fn nearness(&self, wanted: &str) -> Option<usize> {
        let covers = |name: &&str| {
            wanted.strip_prefix(*name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.offers.split(' ').filter(covers).map(str::len).max()
    }

    pub fn comes_with_ghc(&self) -> bool {
        matches!(self.source, Source::Ghc { .. })
    }
}

pub fn get(name: &str) -> Option<&'static Pinned> {
    TABLE.get(name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    TABLE.keys().copied()
}

/// The version of a package for which our `base` stands.
pub fn built_in(name: &str) -> Option<Version> {
    let installed = installation::PACKAGES.iter().chain(&[installation::BASE]).find(|it| it.0 == name);
    installed.filter(|_| get(name).is_none()).map(|(_, version)| Version(version.to_vec()))
}

/// The packages that are likeliest to have a module, those of GHC first.
pub fn providers(module: &str) -> Vec<&'static str> {
    let mut found = Vec::from_iter(TABLE.values().filter_map(|it| Some((it.nearness(module)?, it))));
    let nearest = found.iter().map(|it| it.0).max();
    found.retain(|it| Some(it.0) == nearest);
    found.sort_by_key(|(_, it)| (!it.comes_with_ghc(), it.name.len()));
    found.into_iter().map(|(_, it)| it.name).collect()
}

/// Which of the packages that our `base` stands for has a module.
pub fn built_in_owner(module: &str) -> Option<&'static str> {
    let mut lines = include_str!("pinned.txt").lines().filter_map(|line| line.strip_prefix("#built-in "));
    lines
        .find_map(|line| {
            line.split_once(' ').filter(|(_, modules)| modules.split(' ').any(|it| it == module))
        })
        .map(|it| it.0)
}
