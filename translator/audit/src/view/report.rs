//! The gap report: names and counts in Markdown. It quotes no Haskell source, not even a type, so it can be
//! committed where the source cannot.

use super::*;
use crate::{Class, Kind};

/// More definitions with casts than this are counted by module.
const MOST_NAMED: usize = 1000;

impl Audit {
    pub fn gap_report(&self) -> String {
        let lists = module_lists(self).map(|(group, modules)| format!("- **{group}:** {modules}\n"));
        let mut parts = vec![
            format!("# The formalization gap of {}\n", self.name),
            "## Size\n\nLOC counts the lines of what the roots reach, without blank lines and line comments.\n".to_string(),
            table(&size_table(self)),
            coverage(self).map(|line| line + "\n").unwrap_or_default(),
            self.losses(),
            "## Modules\n\nAxiomatized modules are marked (ax).\n".to_string(),
            lists.collect(),
            table(&module_table(self)),
            "## Assumptions of the entry points\n".to_string(),
            table(&entry_table(self)),
        ];
        for (name, entry) in self.explained() {
            let list = |kind: &Assumption| {
                let name = |id: &usize| match kind {
                    Assumption::Edit => self.edits[*id].location.clone(),
                    _ => code(&self.definitions[*id].name),
                };
                let names = match entry.assumptions(*kind) {
                    many if *kind == Assumption::Cast && many.len() > MOST_NAMED => {
                        self.counts_by_module(many)
                    }
                    few => few.iter().map(name).collect(),
                };
                format!(
                    "- **{}:** {}\n",
                    heading(*kind),
                    if names.is_empty() { "none".to_string() } else { names.join(", ") }
                )
            };
            let caveats = |kind: &CaveatKind| {
                let names = self.caveats_of(entry).filter(|(caveat, _)| caveat.kind == *kind);
                let names = Vec::from_iter(names.map(|(caveat, _)| code(&caveat.name)));
                format!(
                    "- **{}:** {}\n",
                    caveat_heading(*kind),
                    if names.is_empty() { "none".to_string() } else { names.join(", ") }
                )
            };
            let lists = Assumption::ALL.iter().map(list).chain(CaveatKind::ALL.iter().map(caveats));
            parts.extend([format!("### {}\n", code(name)), lists.collect()]);
        }
        parts.extend([
            "## Edits\n".to_string(),
            self.edit_tables(),
            "## Findings\n".to_string(),
            self.finding_list(),
        ]);
        if !self.supplied_headers.is_empty() {
            let names: Vec<_> = self.supplied_headers.iter().map(|name| code(name)).collect();
            parts.push(format!("## Headers\n\nThe manifest supplies the text of {}.\n", names.join(", ")));
        }
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    fn counts_by_module(&self, definitions: &[usize]) -> Vec<String> {
        let mut counts = std::collections::BTreeMap::<&str, usize>::new();
        for id in definitions {
            *counts.entry(&self.modules[self.definitions[*id].module].name).or_default() += 1;
        }
        counts.into_iter().map(|(module, count)| format!("{count} in {module}")).collect()
    }

    /// The values of root modules that are not translated.
    fn losses(&self) -> String {
        let values = self
            .definitions
            .iter()
            .filter(|each| each.kind == Kind::Value && self.modules[each.module].is_root);
        let rows = values.filter(|each| each.status > Status::Edited).map(|each| {
            let edits: Vec<_> = each.edits.iter().map(|edit| self.edits[*edit].location.as_str()).collect();
            row(&code(&each.name), [each.status.word(), &edits.join(", ")])
        });
        let rows: Table = [row("not translated", ["status", "edits"])].into_iter().chain(rows).collect();
        if rows.len() > 1 { table(&rows) } else { String::new() }
    }

    fn edit_tables(&self) -> String {
        let of_class = |class: &Class| {
            let edits = self.edits.iter().filter(|edit| edit.class == *class);
            row(class.word(), [edits.clone().count(), edits.map(|edit| edit.sites.len()).sum()])
        };
        let classes = [row("class", ["edits", "sites"])].into_iter().chain(Class::ALL.iter().map(of_class));
        let edits = self.edits.iter().map(|edit| {
            let reason = one_line(edit.reason.as_deref().unwrap_or(""));
            row(
                &edit.location,
                [code(&edit.text), edit.class.word().to_string(), edit.sites.len().to_string(), reason],
            )
        });
        let edits = [row("place", ["edit", "class", "sites", "reason"])].into_iter().chain(edits);
        table(&classes.collect()) + "\n" + &table(&edits.collect())
    }

    fn finding_list(&self) -> String {
        let open = self
            .open_findings()
            .map(|each| format!("- **Open, {}:** {}\n", each.kind.word(), code(&each.subject)));
        let allowed = allowances(self).into_iter().map(|(kind, reason, subjects)| {
            let subjects: Vec<_> = subjects.into_iter().map(code).collect();
            format!(
                "- **Allowed, {} ({}):** {reason}\n  {}\n",
                kind.word(),
                subjects.len(),
                subjects.join(", ")
            )
        });
        Some(open.chain(allowed).collect::<String>())
            .filter(|list| !list.is_empty())
            .unwrap_or("None.\n".to_string())
    }
}

fn code(text: &str) -> String {
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

fn table(rows: &Table) -> String {
    let line = |row: &Vec<String>| {
        row.iter().map(|cell| format!("| {} ", cell.replace('|', "\\|"))).collect::<String>() + "|\n"
    };
    line(&rows[0]) + &"|---".repeat(rows[0].len()) + "|\n" + &rows[1..].iter().map(line).collect::<String>()
}
