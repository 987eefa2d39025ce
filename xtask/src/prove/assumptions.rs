//! The axioms of each theorem are pinned, so that none is gained unnoticed. What is admitted counts as one.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Context, Result, ensure};
use hs_to_rust::Audit;

use crate::workspace::path;

const PINNED: &str = "handwritten/proofs/assumptions.txt";

pub fn agree_with_pinned(audits: &[Audit]) -> Result<()> {
    let mut found = String::new();
    for theorem in audits.iter().filter_map(|audit| audit.theorem.as_ref()) {
        found += &format!("{}\n", theorem.name);
        found.extend(theorem.axioms.iter().map(|axiom| format!("  {} : {}\n", axiom.name, axiom.statement)));
    }
    let pinned = fs::read_to_string(path(PINNED)).with_context(|| format!("cannot read {PINNED}"))?;
    let differences = differences(&pinned, &found);
    ensure!(differences.is_empty(), "the assumptions differ from {PINNED}:\n{}", differences.join("\n"));
    Ok(())
}

/// Each theorem with each of its axioms, and with none.
fn entries(text: &str) -> BTreeSet<(&str, &str)> {
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let entry = lines.scan("", |theorem, line| {
        if !line.starts_with(' ') {
            *theorem = line;
            return Some((line, "is proved"));
        }
        Some((*theorem, line.trim()))
    });
    entry.collect()
}

fn differences(pinned: &str, found: &str) -> Vec<String> {
    let (pinned, found) = (entries(pinned), entries(found));
    let new = found.difference(&pinned).map(|(theorem, axiom)| format!("+ {theorem}  {axiom}"));
    new.chain(pinned.difference(&found).map(|(theorem, axiom)| format!("- {theorem}  {axiom}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::files;

    #[test]
    fn a_new_axiom_a_changed_one_and_a_lost_theorem_are_differences() {
        let pinned = "# A comment.\nM.one\n  A.x : nat\n\nM.two\n";
        assert!(differences(pinned, "M.one\n  A.x : nat\nM.two\n").is_empty());
        assert_eq!(differences(pinned, "M.one\n  A.x : nat\nM.two\n  A.x : nat\n"), ["+ M.two  A.x : nat"]);
        assert_eq!(
            differences(pinned, "M.one\n  A.x : False\n"),
            ["+ M.one  A.x : False", "- M.one  A.x : nat", "- M.two  is proved"]
        );
    }

    /// This needs no Coq. `cargo xtask prove` shows that the pinned list is the true one.
    #[test]
    fn the_theorems_assume_only_what_the_paper_does() {
        let pinned = fs::read_to_string(path(PINNED)).unwrap();
        let names = entries(&pinned).into_iter().filter_map(|(_, axiom)| Some(axiom.split_once(" : ")?.0));
        assert_eq!(
            Vec::from_iter(BTreeSet::from_iter(names)),
            [
                "Assumptions.idScope_uniqAway",
                "Assumptions.id_details_uniqAway",
                "Assumptions.nameUnique_varName_uniqAway",
                "Assumptions.uniqAway_eq_same",
                "Assumptions.uniqAway_lookupVarSet_fresh",
                "Axioms.uniq_away",
                "Hs.deferredFix",
                "Hs.deferredFix_eq_on",
            ]
        );
    }

    #[test]
    fn no_proof_is_admitted() {
        let proofs = files(&path(super::super::PROOFS), "v").unwrap();
        assert!(!proofs.is_empty());
        for file in proofs {
            let text = fs::read_to_string(&file).unwrap();
            let mut words = text.split(|each: char| !each.is_alphanumeric());
            assert!(!words.any(|word| ["Admitted", "admit", "Abort"].contains(&word)), "{}", file.display());
        }
    }
}
