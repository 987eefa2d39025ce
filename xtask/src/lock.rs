//! The lock file: what the model was made from, what came out, and what each entry point assumes.
//!
//! It holds names and digests, and none of GHC's code.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hs_to_rust::{Audit, Translation, digest, ghc_source};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
const HEADER: &str = "# Written by `cargo xtask regen`. Digests are SHA-256.\n";

type Digests = BTreeMap<String, String>;

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Lock {
    version: u32,
    ghc_version: String,
    ghc_archive: String,
    /// For each entry point, the edits that it depends on, as `FILE:LINE`.
    assumptions: BTreeMap<String, Vec<String>>,
    inputs: Digests,
    outputs: Digests,
}

impl Lock {
    pub fn of(model: &Translation, audit: &Audit, manifest: &[u8]) -> Lock {
        let mut inputs = model.input_digests().clone();
        inputs.insert("hs-to-rust.toml".to_string(), digest(manifest));
        let locations =
            |edits: &[usize]| edits.iter().map(|edit| audit.edits[*edit].location.clone()).collect();
        Lock {
            version: VERSION,
            ghc_version: ghc_source::VERSION.to_string(),
            ghc_archive: ghc_source::SHA256.to_string(),
            assumptions: audit
                .explained()
                .map(|(name, entry)| (name.to_string(), locations(&entry.edits)))
                .collect(),
            inputs,
            outputs: model.files().iter().map(|(name, bytes)| (name.clone(), digest(bytes))).collect(),
        }
    }

    pub fn read(path: &Path) -> Result<Lock> {
        let cannot_read = || format!("cannot read {}", path.display());
        let lock: Lock =
            toml::from_str(&fs::read_to_string(path).with_context(cannot_read)?).with_context(cannot_read)?;
        ensure!(
            lock.version == VERSION,
            "{} has version {}, and this checkout reads {VERSION}",
            path.display(),
            lock.version
        );
        Ok(lock)
    }

    /// Tells whether the file changed.
    pub fn write(&self, path: &Path) -> Result<bool> {
        let text = HEADER.to_string() + &toml::to_string_pretty(self)?;
        if fs::read_to_string(path).is_ok_and(|old| old == text) {
            return Ok(false);
        }
        let staged = path.with_extension("lock.new");
        fs::write(&staged, text)
            .and_then(|()| fs::rename(&staged, path))
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(true)
    }

    /// One line for each way in which `current` differs.
    pub fn differences(&self, current: &Lock) -> Vec<String> {
        let mut lines = Vec::new();
        if self.ghc_archive != current.ghc_archive {
            lines.push("the pinned archive of GHC has changed".to_string());
        }
        lines.extend(compare("input", &self.inputs, &current.inputs));
        lines.extend(compare("the translation's", &self.outputs, &current.outputs));
        lines.extend(compare("the list of edits for", &self.assumptions, &current.assumptions));
        lines
    }

    pub fn differences_on_disk(&self, folder: &Path) -> impl Iterator<Item = String> {
        self.outputs.iter().filter_map(move |(name, locked)| match fs::read(folder.join(name)) {
            Ok(bytes) => (digest(&bytes) != *locked).then(|| format!("{name} has changed on disk")),
            Err(_) => Some(format!("{name} is missing on disk")),
        })
    }
}

fn compare<T: PartialEq>(
    noun: &str,
    locked: &BTreeMap<String, T>,
    current: &BTreeMap<String, T>,
) -> Vec<String> {
    let names: BTreeSet<&String> = locked.keys().chain(current.keys()).collect();
    let describe = |name: &String| match (locked.get(name), current.get(name)) {
        (None, _) => Some(format!("{noun} {name} is new")),
        (_, None) => Some(format!("{noun} {name} is gone")),
        (old, new) => (old != new).then(|| format!("{noun} {name} has changed")),
    };
    names.into_iter().filter_map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digests(entries: &[(&str, &str)]) -> Digests {
        entries.iter().map(|(name, text)| (name.to_string(), digest(text.as_bytes()))).collect()
    }

    #[test]
    fn each_difference_is_named() {
        let locked = Lock {
            inputs: digests(&[("a.edits", "1"), ("B.hs", "2")]),
            outputs: digests(&[("b.rs", "3")]),
            ..Lock::default()
        };
        assert!(locked.differences(&locked.clone()).is_empty());
        let current = Lock {
            inputs: digests(&[("a.edits", "0"), ("C.hs", "2")]),
            outputs: digests(&[("b.rs", "4")]),
            ..Lock::default()
        };
        assert_eq!(
            locked.differences(&current),
            [
                "input B.hs is gone",
                "input C.hs is new",
                "input a.edits has changed",
                "the translation's b.rs has changed"
            ]
        );
    }

    #[test]
    fn files_on_disk_are_compared() {
        let lock =
            Lock { outputs: digests(&[("Cargo.toml", "other"), ("absent.rs", "")]), ..Lock::default() };
        let found: Vec<_> = lock.differences_on_disk(Path::new(env!("CARGO_MANIFEST_DIR"))).collect();
        assert_eq!(found, ["Cargo.toml has changed on disk", "absent.rs is missing on disk"]);
    }
}
