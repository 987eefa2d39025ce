//! `tests/released` is a user's project, written against version 0.1.0. It must keep working as it is.
//! Its baseline is what that version wrote, less the quotations from packages.

use std::path::Path;

use crate::folder::folder;

#[test]
fn a_project_of_the_first_release_passes_its_baseline_builds_and_runs() {
    let (folder, project) = (folder(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released"));
    folder.shell(&format!("cp -r '{}/.' .", project.display())).expect(0, &[]);
    // The scratch cache of these tests does not have the source of containers.
    let source = hs_to_rust::ghc_source::find(None).unwrap();
    let source = format!("--ghc-source '{}'", source.display());
    folder.run(&format!("audit --baseline baseline.json {source}")).expect(0, &[]);
    folder.run(&format!("translate -o out {source}")).expect(0, &[]);
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("moved");
    let cargo = format!("'{}' run --quiet --target-dir '{}'", env!("CARGO"), target.display());
    let outcome = folder.shell(&format!("{cargo} --manifest-path caller/Cargo.toml")).expect(0, &[]);
    assert_eq!(outcome.stdout, folder.read("expected"));
}
