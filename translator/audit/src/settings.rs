//! The `[audit]` table of a manifest.

use serde::Deserialize;

use crate::FindingKind;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub allow: Vec<Allowance>,
    pub group: Vec<Group>,
}

/// Accepts the findings of one kind about some subjects.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Allowance {
    pub finding: FindingKind,
    /// Names of definitions, or the texts of edits. A final `*` stands for any ending.
    pub subjects: Vec<String>,
    #[serde(deserialize_with = "not_blank")]
    pub reason: String,
}

/// A row of the table of sizes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub name: String,
    /// A final `*` stands for any ending. The longest pattern that fits a module decides.
    pub modules: Vec<String>,
}

fn not_blank<'de, D: serde::Deserializer<'de>>(source: D) -> Result<String, D::Error> {
    let reason = String::deserialize(source)?.split_whitespace().collect::<Vec<_>>().join(" ");
    if reason.is_empty() { Err(serde::de::Error::custom("an allowance needs a reason")) } else { Ok(reason) }
}

pub(crate) fn fits(pattern: &str, name: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == name, |start| name.starts_with(start))
}

impl Settings {
    pub(crate) fn group_of(&self, module: &str) -> Option<&str> {
        let patterns =
            self.group.iter().flat_map(|group| group.modules.iter().map(move |each| (each, group)));
        let fitting = patterns.filter(|(pattern, _)| fits(pattern, module));
        fitting.max_by_key(|(pattern, _)| pattern.len()).map(|(_, group)| group.name.as_str())
    }
}
