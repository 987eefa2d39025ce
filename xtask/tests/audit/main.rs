//! The audit of the GHC model.

mod browser;
mod page;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use hs_to_rust::{Audit, Project, translate};

fn project() -> Project {
    let mut project = Project::from_manifest("../edits/ghc/hs-to-rust.toml").unwrap();
    project.debugging.only_roots = true;
    project
}

static AUDIT: LazyLock<Audit> = LazyLock::new(|| translate(&project()).unwrap().audit(&[]).unwrap());

#[test]
fn the_manifest_allows_each_finding() {
    assert_eq!(AUDIT.open_findings().map(|finding| &finding.subject).collect::<Vec<_>>(), [""; 0]);
    assert!(AUDIT.findings.iter().all(|finding| finding.kind.word() == "reachable-axiom"));
}

#[test]
fn nearly_all_of_the_root_modules_is_translated_and_an_edit_explains_the_rest() {
    let counts = AUDIT.root_values;
    assert_eq!((AUDIT.modules.iter().filter(|module| module.is_root).count(), counts.total()), (37, 2832));
    assert!((counts.translated + counts.edited) * 100 >= counts.total() * 95, "{counts:?}");
    let values = AUDIT.definitions.iter().filter(|each| {
        AUDIT.modules[each.module].is_root && ["value", "field", "pattern"].contains(&each.kind.word())
    });
    for value in values.filter(|each| !["translated", "edited"].contains(&each.status.word())) {
        assert!(value.edits.iter().any(|edit| AUDIT.edits[*edit].reason.is_some()), "{}", value.name);
    }
}

/// The crate that one root gives when some edits are taken away, without comments, which name edits.
fn rust_without(root: &str, removed: &[usize]) -> Option<Vec<String>> {
    let (mut project, folder) = (project(), tempfile::tempdir().unwrap());
    project.roots = vec![root.to_string()];
    for path in &mut project.edits {
        let name = path.file_name().unwrap().to_str().unwrap();
        let (mut text, mut is_removed) = (String::new(), false);
        for (index, line) in fs::read_to_string(&path).unwrap().lines().enumerate() {
            let location = format!("{name}:{}", index + 1);
            is_removed = is_removed && line.starts_with(' ')
                || removed.iter().any(|it| AUDIT.edits[*it].location == location);
            text.extend([if is_removed { "" } else { line }, "\n"]);
        }
        *path = folder.path().join(Path::new(name));
        fs::write(path, text).unwrap();
    }
    let translation = translate(&project).ok()?;
    let sources = translation.files().iter().filter(|(name, _)| name.starts_with("src/"));
    let lines = sources.flat_map(|(_, bytes)| str::from_utf8(bytes).unwrap().lines());
    Some(lines.filter(|line| !line.trim_start().starts_with("//")).map(String::from).collect())
}

/// A run for each edit would take minutes, so they go together: all, and then each half. For the entry points
/// whose names hold the text of `EACH_EDIT`, it makes those runs too, and shows that the listed edits are needed.
#[test]
fn edits_that_are_not_listed_leave_an_entry_point_as_it_is() {
    assert_eq!(AUDIT.explained().count(), 6);
    for (name, entry) in AUDIT.explained() {
        let is_thorough = std::env::var("EACH_EDIT").is_ok_and(|part| name.contains(&part));
        let with_all = Some(rust_without(name, &[]).unwrap());
        let unlisted: Vec<usize> =
            (0..AUDIT.edits.len()).filter(|edit| !entry.edits.contains(edit)).collect();
        let half = |first| unlisted.iter().copied().skip(first).step_by(2).collect();
        let singly = unlisted.iter().filter(|_| is_thorough).map(|edit| vec![*edit]);
        for group in [unlisted.clone(), half(0), half(1)].into_iter().chain(singly) {
            let places: Vec<_> = group.iter().map(|edit| &AUDIT.edits[*edit].location).collect();
            assert!(rust_without(name, &group) == with_all, "{name} depends on one of {places:?}");
        }
        let listed = entry.edits.iter().take(if is_thorough { usize::MAX } else { 1 });
        let needless = listed.filter(|edit| rust_without(name, &[**edit]) == with_all);
        let mut needless: Vec<&str> = needless.map(|edit| AUDIT.edits[*edit].text.as_str()).collect();
        // The manifest's header already declares it without constructors, which gives the same Rust.
        needless.retain(|text| *text != "redefine Axiom GHC.Builtin.PrimOps.PrimOp : Type.");
        assert!(needless.is_empty(), "{name} does not need {needless:?}");
        println!("{name}: {} edits listed, {} not", entry.edits.len(), unlisted.len());
    }
}
