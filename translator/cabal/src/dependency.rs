//! What a component takes from others: `build-depends`, `mixins` and `reexported-modules`.

use crate::layout::{split_outside, words};
use crate::{Place, VersionRange};

pub fn is_package_name(text: &str) -> bool {
    text.split('-').all(|part| part.chars().all(char::is_alphanumeric) && part.contains(char::is_alphabetic))
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dependency {
    pub package: String,
    /// A sublibrary of it.
    pub library: Option<String>,
    pub range: VersionRange,
    pub place: Place,
}

impl Dependency {
    /// There is one for each library of `package:{a, b} >= 1`.
    pub(crate) fn parse(text: &str, place: &Place) -> Option<Vec<Dependency>> {
        let (package, rest) = leading_name(text)?;
        let (libraries, range) = match rest.strip_prefix(':') {
            Some(rest) if let Some(set) = rest.strip_prefix('{') => set.split_once('}')?,
            Some(rest) => leading_name(rest)?,
            None => (package, rest),
        };
        let range = VersionRange::parse(range)?;
        let dependency = |library: String| Dependency {
            package: package.to_string(),
            library: (library != package).then_some(library),
            range: range.clone(),
            place: place.clone(),
        };
        Some(words(libraries, true).into_iter().map(dependency).collect())
    }
}

pub(crate) fn leading_name(text: &str) -> Option<(&str, &str)> {
    let end = text.find(|next: char| !next.is_alphanumeric() && next != '-').unwrap_or(text.len());
    Some(text.split_at(end)).filter(|(name, _)| is_package_name(name))
}

/// Which modules of a dependency can be imported, and by what names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mixin {
    pub package: String,
    pub library: Option<String>,
    is_hiding: bool,
    /// Each with its new name.
    modules: Vec<(String, String)>,
}

impl Mixin {
    pub(crate) fn parse(text: &str) -> Option<Mixin> {
        let (package, rest) = leading_name(text)?;
        let (library, rest) = rest.strip_prefix(':').map_or(Some((package, rest)), leading_name)?;
        let hidden = rest.trim().strip_prefix("hiding");
        let list = match hidden.unwrap_or(rest).trim() {
            "" => "",
            list => list.strip_prefix('(')?.strip_suffix(')').filter(|inner| !inner.contains('('))?,
        };
        let items = split_outside(list, ",").into_iter().filter(|item| !item.is_empty());
        Some(Mixin {
            package: package.to_string(),
            library: (library != package).then(|| library.to_string()),
            is_hiding: hidden.is_some() || rest.trim().is_empty(),
            modules: items.map(renaming).collect::<Option<_>>()?,
        })
    }

    /// The dependency's module that an import of this name means.
    pub fn original<'a>(&'a self, imported: &'a str) -> Option<&'a str> {
        let listed = self.modules.iter().find(|(_, name)| name == imported);
        match self.is_hiding {
            true => listed.is_none().then_some(imported),
            false => listed.map(|(original, _)| original.as_str()),
        }
    }
}

/// `package:Original as Name`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reexport {
    pub package: Option<String>,
    pub original: String,
    pub name: String,
}

impl Reexport {
    pub(crate) fn parse(text: &str) -> Option<Reexport> {
        let (package, rest) =
            text.split_once(':').map_or((None, text), |(package, rest)| (Some(package), rest));
        let (original, name) = renaming(rest)?;
        Some(Reexport { package: package.map(|name| name.trim().to_string()), original, name })
    }
}

fn renaming(text: &str) -> Option<(String, String)> {
    match Vec::from_iter(text.split_whitespace())[..] {
        [name] => Some((name.to_string(), name.to_string())),
        [original, "as", name] => Some((original.to_string(), name.to_string())),
        _ => None,
    }
}
