//! The audit for a terminal.

use std::collections::BTreeSet;

use super::*;
use crate::{Change, Edit, EntryPoint, Site, Theorem};

const WIDTH: usize = 110;

impl Audit {
    /// All of it, or if it is focused, only what its entry points assume.
    pub fn text(&self) -> String {
        let mut sections = Vec::new();
        if let Some(theorem) = &self.theorem {
            sections.push(self.theorem_text(theorem));
        } else if self.focused {
            sections.extend(self.explained().map(|(name, entry)| self.entry_text(name, entry)));
        } else {
            let edits: Vec<_> = self.edits.iter().map(|edit| self.edit_text(edit)).collect();
            let lists = module_lists(self).map(|(group, modules)| wrap(&format!("{group}: {modules}"), 2));
            let headers = format!("The manifest supplies the text of {}", self.supplied_headers.join(", "));
            // What matters most comes last, where a terminal leaves it in view.
            sections.extend((!edits.is_empty()).then(|| format!("Edits\n\n{}", edits.join("\n"))));
            sections.extend((!self.supplied_headers.is_empty()).then(|| wrap(&headers, 0)));
            let differences = self.caveats.iter().filter(|caveat| caveat.kind == CaveatKind::Difference);
            let differences: String = differences.map(|caveat| wrap(&caveat_line(caveat), 2)).collect();
            sections.extend(
                (!differences.is_empty())
                    .then(|| format!("{}\n{differences}", caveat_heading(CaveatKind::Difference))),
            );
            sections.push(format!("Definitions by module\n{}", table(&module_table(self))));
            sections.push(format!("Modules, with (ax) for the axiomatized\n{}", lists.collect::<String>()));
            sections.push(self.summary());
            sections.push(format!(
                "Assumptions by entry point; `--of NAME` lists them\n{}",
                table(&entry_table(self))
            ));
        }
        sections.push(self.findings_text());
        // Source text must not steer the terminal.
        sections.join("\n").replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
    }

    /// The table of sizes, and how much of the root modules is translated.
    pub fn summary(&self) -> String {
        format!(
            "Size of {}, without blank lines and line comments\n{}{}",
            self.name,
            table(&size_table(self)),
            coverage(self).map(|line| wrap(&line, 0)).unwrap_or_default()
        )
    }

    fn entry_text(&self, name: &str, entry: &EntryPoint) -> String {
        let Some(explanation) = &entry.explanation else { return String::new() };
        let mut text = format!("{name} rests on {}\n", count(explanation.reaches.len(), "definition"));
        for kind in Assumption::ALL {
            text += &format!("\n{} ({})\n", heading(*kind), entry.assumptions(*kind).len());
            for each in explanation.chains.iter().filter(|each| each.kind == *kind) {
                text += &format!("  {}\n", assumption(self, *kind, each.subject));
                if *kind == Assumption::Edit {
                    text += &reason(&self.edits[each.subject]);
                }
                text += &wrap(&format!("via {}", chain(self, &each.path)), 6);
            }
        }
        for kind in CaveatKind::ALL {
            let caveats = Vec::from_iter(self.caveats_of(entry).filter(|(caveat, _)| caveat.kind == *kind));
            text += &format!("\n{} ({})\n", caveat_heading(*kind), caveats.len());
            for (caveat, path) in caveats {
                text += &(wrap(&caveat_line(caveat), 2) + &wrap(&format!("via {}", chain(self, path)), 6));
            }
        }
        text
    }

    fn theorem_text(&self, theorem: &Theorem) -> String {
        let section =
            |heading: &str, lines: Vec<String>| format!("\n{heading} ({})\n{}", lines.len(), lines.concat());
        let axioms =
            theorem.axioms.iter().map(|axiom| format!("  {}\n{}", axiom.name, wrap(&axiom.statement, 6)));
        let edit = |id: &usize| {
            format!("  {}\n{}", assumption(self, Assumption::Edit, *id), reason(&self.edits[*id]))
        };
        let definitions = |kind| {
            let all = BTreeSet::from_iter(self.entry_points.iter().flat_map(|entry| entry.assumptions(kind)));
            all.into_iter().map(|id| format!("  {}\n", assumption(self, kind, *id))).collect()
        };
        let mut text = [
            format!("{}\n{}", theorem.name, wrap(&theorem.statement, 2)),
            section("Axioms of Coq", axioms.collect()),
            section("The reading of Haskell", theorem.readings.iter().map(|line| wrap(line, 2)).collect()),
            section("Edits", theorem.edits.iter().map(edit).collect()),
            section("Opaque definitions", definitions(Assumption::Axiom)),
            section("Handwritten Gallina", definitions(Assumption::Handwritten)),
        ]
        .concat();
        for kind in [CaveatKind::Header, CaveatKind::Difference] {
            let caveats =
                self.caveats.iter().filter(|caveat| caveat.kind == kind && !caveat.dependents.is_empty());
            text +=
                &section(caveat_heading(kind), caveats.map(|caveat| wrap(&caveat_line(caveat), 2)).collect());
        }
        text
    }

    fn edit_text(&self, edit: &Edit) -> String {
        let sites: String = edit.sites.iter().map(|site| self.site_text(site)).collect();
        let remark = if edit.has_effect { "" } else { "  (no effect on Rust)" };
        format!("  {}  {}{remark}\n{}{sites}", edit.location, edit.text, reason(edit))
    }

    fn site_text(&self, site: &Site) -> String {
        let line = |sign: &str, text: &str| match one_line(text) {
            text if text.is_empty() => text,
            text if text.chars().count() > WIDTH - 10 => {
                format!("        {sign} {} ...\n", text.chars().take(WIDTH - 14).collect::<String>())
            }
            text => format!("        {sign} {text}\n"),
        };
        let (old, new) = if site.change == Change::Affected { (" ", "~") } else { ("-", "+") };
        let name = &self.definitions[site.definition].name;
        format!(
            "      {} in {name}: {}\n{}{}",
            site.location,
            site.change.word(),
            line(old, &site.before),
            line(new, &site.after)
        )
    }

    fn findings_text(&self) -> String {
        let open = self.open_findings().count();
        let mut text = format!("Findings: {open} open, {} allowed\n", self.findings.len() - open);
        for (kind, reason, subjects) in allowances(self) {
            text += &format!(
                "  allowed {}, {}\n{}",
                kind.word(),
                count(subjects.len(), "subject"),
                wrap(reason, 6)
            );
        }
        for finding in self.open_findings() {
            let place =
                finding.edit.map(|edit| format!("{}  ", self.edits[edit].location)).unwrap_or_default();
            text += &format!(
                "  {}: {place}{}\n{}",
                finding.kind.word(),
                finding.subject,
                wrap(&finding.message, 6)
            );
        }
        text
    }
}

fn reason(edit: &Edit) -> String {
    wrap(&format!("[{}] {}", edit.class.word(), edit.reason.as_deref().unwrap_or("(no reason)")), 6)
}

/// Lines after the first are indented further.
fn wrap(text: &str, indent: usize) -> String {
    let mut lines = vec![" ".repeat(indent)];
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.trim().is_empty() => line.push_str(word),
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => line.extend([" ", word]),
            _ => lines.push(" ".repeat(indent + 2) + word),
        }
    }
    lines.join("\n") + "\n"
}

fn table(rows: &Table) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let cell = |(column, (text, width)): (usize, (&String, &usize))| match column {
        0 => format!("  {text:<width$}"),
        _ => format!("  {text:>width$}"),
    };
    rows.iter().map(|row| row.iter().zip(&widths).enumerate().map(cell).collect::<String>() + "\n").collect()
}
