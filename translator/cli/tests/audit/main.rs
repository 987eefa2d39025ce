//! The audit, on small models.

mod caveats;
mod command;
mod dependence;
mod findings;

use std::fs;

use hs_to_rust::{Audit, Project, Report, Translation};

/// Translates the module `M`, or only one of its definitions. The first line of `edits` is line 1.
fn translate(haskell: &str, edits: &str, root: &str) -> Result<Translation, Report> {
    translate_with(haskell, edits, root, false)
}

fn translate_with(haskell: &str, edits: &str, root: &str, only_roots: bool) -> Result<Translation, Report> {
    let folder = tempfile::tempdir().unwrap();
    let extensions =
        "{-# LANGUAGE ConstraintKinds, FlexibleInstances, GADTs, PatternSynonyms, RankNTypes #-}";
    fs::write(folder.path().join("M.hs"), format!("{extensions}\nmodule M where\n{haskell}\n")).unwrap();
    fs::write(folder.path().join("m.edits"), edits).unwrap();
    let mut project = Project::default();
    project.debugging.only_roots = only_roots;
    project.roots.push(root.to_string());
    project.import_dirs.push(folder.path().into());
    project.edits.push(folder.path().join("m.edits"));
    hs_to_rust::translate(&project)
}

fn audit(haskell: &str, edits: &str, of: &[&str]) -> Audit {
    let of: Vec<String> = of.iter().map(|name| name.to_string()).collect();
    translate(haskell, edits, "M").unwrap().audit(&of).unwrap()
}
