//! Compares an audit with an earlier one.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use crate::{Assumption, Audit, Caveat, CaveatKind, EntryPoint, VERSION, view};

/// Edits are known by their text and definitions by their names, so lines may move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Identity<'a> {
    Assumption(Assumption, &'a str),
    Header { name: &'a str, text: &'a str },
}

fn headers<'a>(audit: &'a Audit, entry: &EntryPoint) -> impl Iterator<Item = &'a Caveat> {
    audit.caveats_of(entry).map(|(caveat, _)| caveat).filter(|caveat| caveat.kind == CaveatKind::Header)
}

fn header_identity(header: &Caveat) -> Identity<'_> {
    Identity::Header { name: &header.name, text: &header.text }
}

fn identity(audit: &Audit, kind: Assumption, subject: usize) -> Option<Identity<'_>> {
    let name = match kind {
        Assumption::Edit => &audit.edits.get(subject)?.text,
        _ => &audit.definitions.get(subject)?.name,
    };
    Some(Identity::Assumption(kind, name))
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
            known.entry(name).or_default().extend(
                had.ok_or_else(damaged)?.into_iter().chain(headers(&old, entry).map(header_identity)),
            );
        }
        let of_any: BTreeSet<_> = known.values().flatten().copied().collect();
        let mut gains = Vec::new();
        for entry in &self.entry_points {
            let name = self.definitions[entry.definition].name.as_str();
            let had = known.get(name).unwrap_or(&of_any);
            for (kind, subject) in
                subjects(entry).filter(|(kind, subject)| self.is_the_users(*kind, *subject, &old))
            {
                if identity(self, kind, subject).is_some_and(|identity| !had.contains(&identity)) {
                    gains.push(format!(
                        "{name} gained the {} {}",
                        kind.word(),
                        view::assumption(self, kind, subject)
                    ));
                }
            }
            // An audit without a digest names its headers, but not what depends on them.
            let is_new = |header: &&Caveat| match old.input_digest {
                Some(_) => old.input_digest != self.input_digest && !had.contains(&header_identity(header)),
                None => !old.supplied_headers.contains(&header.name),
            };
            gains.extend(
                headers(self, entry)
                    .filter(is_new)
                    .map(|header| format!("{name} gained the header {}", header.name)),
            );
            let is_new_call = |call: &&Caveat| {
                call.kind == CaveatKind::Foreign
                    && !self.modules[self.definitions[call.definitions[0]].module].is_base
                    && !old.caveats.iter().any(|known| {
                        (known.kind, &known.name, &known.text) == (call.kind, &call.name, &call.text)
                    })
            };
            let calls = self.caveats_of(entry).map(|(caveat, _)| caveat).filter(is_new_call);
            gains.extend(calls.map(|call| format!("{name} gained the foreign call {}", call.name)));
        }
        Ok(gains)
    }

    /// A new release of hs-to-rust may bring other primitives, casts and edits of packages. Those are its own.
    fn is_the_users(&self, kind: Assumption, subject: usize, old: &Audit) -> bool {
        let is_in_base = || self.modules[self.definitions[subject].module].is_base;
        let inputs_differ = old.input_digest != self.input_digest;
        match kind {
            Assumption::Primitive => !is_in_base(),
            Assumption::Cast => !is_in_base() && inputs_differ,
            Assumption::Edit => inputs_differ || !self.edits[subject].location.starts_with("packages/"),
            Assumption::Axiom | Assumption::Handwritten => true,
        }
    }
}
