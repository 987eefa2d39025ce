//! Compares an audit with an earlier one.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use crate::{Assumption, Audit, Caveat, CaveatKind, EntryPoint, VERSION, view};

/// Edits are known by their text and definitions by their names, so lines may move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Identity<'a> {
    Assumption(Assumption, &'a str),
    Caveat { name: &'a str, text: &'a str },
}

/// The headers, and the foreign calls outside `base`.
fn own_caveats<'a>(audit: &'a Audit, entry: &EntryPoint) -> impl Iterator<Item = &'a Caveat> {
    let is_outside_base = |id: &usize| {
        audit.definitions.get(*id).and_then(|it| audit.modules.get(it.module)).is_some_and(|it| !it.is_base)
    };
    audit.caveats_of(entry).map(|(caveat, _)| caveat).filter(move |caveat| match caveat.kind {
        CaveatKind::Header => true,
        CaveatKind::Foreign => caveat.definitions.iter().any(is_outside_base),
        CaveatKind::Difference | CaveatKind::Unchecked => false,
    })
}

fn caveat_identity(caveat: &Caveat) -> Identity<'_> {
    Identity::Caveat { name: &caveat.name, text: &caveat.text }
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
                had.ok_or_else(damaged)?.into_iter().chain(own_caveats(&old, entry).map(caveat_identity)),
            );
        }
        let of_any: BTreeSet<_> = known.values().flatten().copied().collect();
        let mut gains = Vec::new();
        for entry in &self.entry_points {
            let name = self.definitions[entry.definition].name.as_str();
            if old.input_digest.is_none()
                && !known.contains_key(name)
                && self.reexported.contains(&entry.definition)
            {
                continue;
            }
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
            let is_new = |caveat: &&Caveat| match old.input_digest {
                Some(_) => old.input_digest != self.input_digest && !had.contains(&caveat_identity(caveat)),
                None => !old.supplied_headers.contains(&caveat.name),
            };
            gains.extend(own_caveats(self, entry).filter(is_new).map(|caveat| {
                let kind = if caveat.kind == CaveatKind::Header { "header" } else { "foreign call" };
                format!("{name} gained the {kind} {}", caveat.name)
            }));
        }
        if let Some(theorem) = &self.theorem {
            let had = old.theorem.iter().flat_map(|old| &old.axioms);
            let had = BTreeSet::from_iter(had.map(|axiom| (&axiom.name, &axiom.statement)));
            let new = theorem.axioms.iter().filter(|axiom| !had.contains(&(&axiom.name, &axiom.statement)));
            gains.extend(new.map(|axiom| format!("{} gained the axiom {}", theorem.name, axiom.name)));
        }
        Ok(gains)
    }

    /// A new release of hs-to-rust may bring other primitives and casts. Those are its own.
    fn is_the_users(&self, kind: Assumption, subject: usize, old: &Audit) -> bool {
        let is_in_base = || self.modules[self.definitions[subject].module].is_base;
        let inputs_differ = old.input_digest != self.input_digest;
        match kind {
            Assumption::Primitive => !is_in_base(),
            Assumption::Cast => !is_in_base() && inputs_differ,
            Assumption::Edit | Assumption::Axiom | Assumption::Handwritten => true,
        }
    }
}
