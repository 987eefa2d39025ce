//! A library or an executable, with its conditionals and `common` stanzas resolved.

use crate::layout::{Entry, split_outside, words};
use crate::{Dependency, Error, Mixin, Place, Reexport, Result};

#[derive(Clone, Debug, Default)]
pub struct Component {
    pub dependencies: Vec<Dependency>,
    pub mixins: Vec<Mixin>,
    pub reexports: Vec<Reexport>,
    fields: Vec<Entry>,
}

impl Component {
    pub(crate) fn new(fields: Vec<Entry>) -> Result<Component> {
        let dependencies = items(&fields, "build-depends", "dependency", Dependency::parse)?.concat();
        let mixins = items(&fields, "mixins", "mixin; Backpack's `requires` is not supported", |text, _| {
            Mixin::parse(text)
        })?;
        let reexports = items(&fields, "reexported-modules", "re-export", |text, _| Reexport::parse(text))?;
        Ok(Component { dependencies, mixins, reexports, fields })
    }

    /// The items of a field whose value is a list of names or paths.
    pub fn list(&self, field: &str) -> Vec<String> {
        self.values(field).flat_map(|entry| words(&entry.text, true)).collect()
    }

    /// The same for a list of options, in which commas mean nothing.
    pub fn options(&self, field: &str) -> Vec<String> {
        self.values(field).flat_map(|entry| words(&entry.text, false)).collect()
    }

    /// Where a field first has this text.
    pub fn place(&self, field: &str, text: &str) -> Option<Place> {
        self.values(field).find(|entry| entry.text.contains(text)).map(|entry| entry.place.clone())
    }

    pub fn is_buildable(&self) -> bool {
        !self.list("buildable").iter().any(|value| value.eq_ignore_ascii_case("false"))
    }

    fn values(&self, field: &str) -> impl Iterator<Item = &Entry> {
        self.fields.iter().filter(move |entry| entry.name == field)
    }
}

fn items<T>(
    fields: &[Entry],
    name: &str,
    what: &str,
    parse: impl Fn(&str, &Place) -> Option<T>,
) -> Result<Vec<T>> {
    let mut found = Vec::new();
    for entry in fields.iter().filter(|entry| entry.name == name) {
        for text in split_outside(&entry.text, ",").into_iter().filter(|text| !text.is_empty()) {
            let unreadable = || Error::new(format!("cannot read `{text}` as a {what}"), &entry.place);
            found.push(parse(text, &entry.place).ok_or_else(unreadable)?);
        }
    }
    Ok(found)
}
