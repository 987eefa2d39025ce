//! The formats of an audit.

mod page;
mod report;
mod text;

use crate::{Assumption, Audit, Caveat, CaveatKind, Counts, Status};

impl Audit {
    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("an audit has only strings as keys") + "\n"
    }
}

pub fn chain(audit: &Audit, path: &[usize]) -> String {
    path.iter().map(|id| audit.definitions[*id].name.as_str()).collect::<Vec<_>>().join(" -> ")
}

pub fn assumption(audit: &Audit, kind: Assumption, subject: usize) -> String {
    if kind == Assumption::Edit {
        return format!("{}  {}", audit.edits[subject].location, audit.edits[subject].text);
    }
    let definition = &audit.definitions[subject];
    match (&definition.implementation, &definition.signature) {
        (Some(path), _) => format!("{} = {path}", definition.name),
        (None, Some(signature)) => format!("{} :: {signature}", definition.name),
        (None, None) => format!("{} ({})", definition.name, count(definition.casts, "cast")),
    }
}

fn heading(kind: Assumption) -> &'static str {
    match kind {
        Assumption::Edit => "Edits",
        Assumption::Axiom => "Axioms",
        Assumption::Handwritten => "Handwritten Rust",
        Assumption::Cast => "Erasing casts",
        Assumption::Primitive => "Runtime primitives",
    }
}

fn caveat_heading(kind: CaveatKind) -> &'static str {
    match kind {
        CaveatKind::Header => "Supplied headers",
        CaveatKind::Difference => "Differences of base",
        CaveatKind::Foreign => "Foreign calls",
        CaveatKind::Unchecked => "Unchecked operations",
    }
}

/// A header's text is in the manifest.
fn caveat_line(caveat: &Caveat) -> String {
    match caveat.kind {
        CaveatKind::Header | CaveatKind::Unchecked => caveat.name.clone(),
        CaveatKind::Foreign => format!("{} = {}", caveat.name, caveat.text),
        CaveatKind::Difference => format!("{}: {}", caveat.name, caveat.text),
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first row is the head.
type Table = Vec<Vec<String>>;

fn row(first: &str, rest: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    std::iter::once(first.to_string()).chain(rest.into_iter().map(|cell| cell.to_string())).collect()
}

fn statuses() -> impl Iterator<Item = &'static str> {
    Status::ALL.iter().map(|status| status.word())
}

/// The paper's Table 1.
fn size_table(audit: &Audit) -> Table {
    let head = row("", ["modules"].into_iter().chain(statuses().take(4)).chain(["LOC(hs)", "LOC(rs)"]));
    let rows = audit.sizes.iter().map(|size| {
        let counts = size.counts.all().into_iter().take(4);
        row(
            &size.group,
            [size.modules.len()].into_iter().chain(counts).chain([size.haskell_lines, size.rust_lines]),
        )
    });
    let lines = audit.handwritten_lines.to_string();
    let handwritten =
        (audit.handwritten_lines > 0).then(|| row("Handwritten Rust", ["-"; 6].into_iter().chain([&*lines])));
    [head].into_iter().chain(rows).chain(handwritten).collect()
}

/// The paper's Table 2: each group with its modules.
fn module_lists(audit: &Audit) -> impl Iterator<Item = (&str, String)> {
    let name = |id: &usize| {
        let module = &audit.modules[*id];
        module.name.clone() + if module.status == Status::Axiomatized { " (ax)" } else { "" }
    };
    let groups = audit.sizes.iter().filter(|size| !size.is_total);
    groups
        .map(move |size| (size.group.as_str(), size.modules.iter().map(name).collect::<Vec<_>>().join(", ")))
}

fn module_table(audit: &Audit) -> Table {
    let shown = audit.modules.iter().filter(|module| !module.is_base || module.status != Status::Translated);
    [row("", statuses())]
        .into_iter()
        .chain(shown.map(|module| row(&module.name, module.counts.all())))
        .collect()
}

fn entry_table(audit: &Audit) -> Table {
    let counts = audit.explained().map(|(name, entry)| {
        let caveats =
            |kind: &CaveatKind| audit.caveats_of(entry).filter(|(caveat, _)| caveat.kind == *kind).count();
        row(
            name,
            Assumption::ALL
                .iter()
                .map(|kind| entry.assumptions(*kind).len())
                .chain(CaveatKind::ALL.iter().map(caveats)),
        )
    });
    let head = row(
        "",
        [
            "edits",
            "axioms",
            "handwritten",
            "casts",
            "primitives",
            "headers",
            "differences",
            "foreign",
            "unchecked",
        ],
    );
    [head].into_iter().chain(counts).collect()
}

fn coverage(audit: &Audit) -> Option<String> {
    let Counts { translated, edited, handwritten, axiomatized, skipped, unreached } = audit.root_values;
    let (total, modules) =
        (audit.root_values.total(), audit.modules.iter().filter(|module| module.is_root).count());
    let unreached = if unreached > 0 { format!(", {unreached} unreached") } else { String::new() };
    (total > 0).then(|| {
        format!(
            "Of {} in {}, {translated} ({:.1}%) are translated as written and {edited} with edits; \
             {handwritten} handwritten, {axiomatized} axiomatized, {skipped} skipped{unreached}.",
            count(total, "top-level value"),
            count(modules, "root module"),
            100.0 * translated as f64 / total as f64,
        )
    })
}

/// Each reason with the findings of one kind that it allows.
fn allowances(audit: &Audit) -> Vec<(crate::FindingKind, &str, Vec<&str>)> {
    let mut groups: Vec<(_, &str, Vec<&str>)> = Vec::new();
    for finding in &audit.findings {
        let Some(reason) = finding.allowed.as_deref() else { continue };
        match groups.iter_mut().find(|group| (group.0, group.1) == (finding.kind, reason)) {
            Some(group) => group.2.push(&finding.subject),
            None => groups.push((finding.kind, reason, vec![&finding.subject])),
        }
    }
    groups
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
