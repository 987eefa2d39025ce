//! What deserves a second look, and which of it the manifest allows.

use hs_to_rust_ir::{EditId, Item};

use crate::settings::fits;
use crate::{Audit, Change, Finding, FindingKind, Input, Status, inhabit, view};

/// An axiom with no implementation that a root reaches.
pub struct Axiom {
    pub id: usize,
    pub item: Item,
    pub chain: Vec<usize>,
}

pub fn find(audit: &Audit, input: &Input, axioms: &[Axiom]) -> Vec<Finding> {
    let mut findings = of_edits(audit, input);
    for Axiom { id, item, chain } in axioms {
        let definition = &audit.definitions[*id];
        let made_it = |edit: &usize| {
            let mut sites = audit.edits[*edit].sites.iter().filter(|site| site.definition == *id);
            sites.any(|site| matches!(site.change, Change::Axiomatized | Change::Added))
        };
        let finding = |kind, message| Finding {
            kind,
            subject: definition.name.clone(),
            edit: definition.edits.iter().copied().find(made_it),
            definition: Some(*id),
            message,
            allowed: None,
        };
        let route = if chain.len() > 1 {
            format!("is reached by {}", view::chain(audit, chain))
        } else {
            "is a root".to_string()
        };
        findings.push(finding(FindingKind::ReachableAxiom, format!("it has no implementation, and {route}")));
        if matches!(item, Item::Global(id) if inhabit::is_uninhabited(input.program, &input.program.globals[id]))
        {
            let signature = definition.signature.as_deref().unwrap_or_default();
            findings.push(finding(
                FindingKind::UninhabitedAxiom,
                format!("no total value has its type, {signature}"),
            ));
        }
    }
    allow(&mut findings, input);
    if audit.focused {
        findings.retain(|finding| {
            audit.entry_points.iter().any(|entry| match (finding.definition, finding.edit) {
                (Some(axiom), _) => entry.axioms.contains(&axiom),
                (None, edit) => edit.is_some_and(|edit| entry.edits.contains(&edit)),
            })
        });
    }
    findings.sort_by_key(|finding| finding.kind);
    findings
}

fn of_edits(audit: &Audit, input: &Input) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (id, edit) in audit.edits.iter().enumerate().filter(|(_, edit)| edit.has_effect) {
        let mut add = |kind, message: &str| {
            let (subject, message) = (edit.text.clone(), message.to_string());
            findings.push(Finding {
                kind,
                subject,
                edit: Some(id),
                definition: None,
                message,
                allowed: None,
            });
        };
        if edit.sites.iter().all(|site| audit.definitions[site.definition].status == Status::Unreached) {
            let is_moot = input.inventory.moot_edits.contains(&EditId(id as u32));
            let message = if is_moot {
                "it matches only code that other edits remove"
            } else {
                "it matches nothing that the roots reach"
            };
            add(FindingKind::UnmatchedEdit, message);
        }
        if edit.reason.is_none() {
            add(FindingKind::MissingReason, "no comment above it gives a reason");
        }
    }
    findings
}

/// An allowance that nothing needs is a finding too, so that the list cannot outlive its causes.
fn allow(findings: &mut Vec<Finding>, input: &Input) {
    let mut unused = Vec::new();
    for allowance in &input.settings.allow {
        for pattern in &allowance.subjects {
            let is_meant =
                |finding: &&mut Finding| finding.kind == allowance.finding && fits(pattern, &finding.subject);
            let allowed = findings
                .iter_mut()
                .filter(is_meant)
                .map(|it| it.allowed.get_or_insert(allowance.reason.clone()));
            if allowed.count() == 0 {
                unused.push(Finding {
                    kind: FindingKind::UnusedAllowance,
                    subject: pattern.clone(),
                    edit: None,
                    definition: None,
                    message: format!(
                        "the manifest allows {} for it, and there is no such finding",
                        allowance.finding.word()
                    ),
                    allowed: None,
                });
            }
        }
    }
    findings.append(&mut unused);
}
