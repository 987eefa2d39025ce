//! Compares an audit with an earlier one.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use crate::{Assumption, Audit, EntryPoint, VERSION, view};

/// Edits are known by their text and definitions by their names, so lines may move.
fn identity(audit: &Audit, kind: Assumption, subject: usize) -> Option<(Assumption, &str)> {
    let name = match kind {
        Assumption::Edit => &audit.edits.get(subject)?.text,
        _ => &audit.definitions.get(subject)?.name,
    };
    Some((kind, name))
}

fn subjects(entry: &EntryPoint) -> impl Iterator<Item = (Assumption, usize)> {
    Assumption::ALL.iter().flat_map(|kind| entry.assumptions(*kind).iter().map(|subject| (*kind, *subject)))
}

impl Audit {
    /// A line for each assumption that an entry point has gained since an audit in JSON. For an entry point
    /// that is new, those count which no entry point had. The error says why the JSON cannot be used.
    pub fn gains_since(&self, baseline: &str) -> Result<Vec<String>, String> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let not_an_audit = |error: serde_json::Error| format!("it is not an audit in JSON: {error}");
        let Header { version } = serde_json::from_str(baseline).map_err(not_an_audit)?;
        if version != VERSION {
            return Err(format!("it has version {version}, and this hs-to-rust reads version {VERSION}"));
        }
        let old: Audit = serde_json::from_str(baseline).map_err(not_an_audit)?;
        let damaged = || "it refers to an edit or a definition that it does not list".to_string();
        let mut known = BTreeMap::<&str, BTreeSet<_>>::new();
        for entry in &old.entry_points {
            let had: Option<Vec<_>> =
                subjects(entry).map(|(kind, subject)| identity(&old, kind, subject)).collect();
            let name = &old.definitions.get(entry.definition).ok_or_else(damaged)?.name;
            known.entry(name).or_default().extend(had.ok_or_else(damaged)?);
        }
        let of_any: BTreeSet<_> = known.values().flatten().copied().collect();
        let mut gains = Vec::new();
        for entry in &self.entry_points {
            let name = self.definitions[entry.definition].name.as_str();
            let had = known.get(name).unwrap_or(&of_any);
            for (kind, subject) in subjects(entry) {
                if identity(self, kind, subject).is_some_and(|identity| !had.contains(&identity)) {
                    gains.push(format!(
                        "{name} gained the {} {}",
                        kind.word(),
                        view::assumption(self, kind, subject)
                    ));
                }
            }
        }
        Ok(gains)
    }
}
