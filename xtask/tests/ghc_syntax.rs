use std::path::Path;

use hs_to_rust::{Project, check_syntax, ghc_source};

#[test]
fn all_of_ghcs_compiler_parses() {
    let mut project = Project::from_manifest("../edits/ghc/hs-to-rust.toml").unwrap();
    project.files.push("$GHC/compiler".into());
    // Of the includes that GHC's build generates, only the platform's headers have any text here.
    project.headers.iter_mut().filter(|(name, _)| !name.ends_with(".h")).for_each(|(_, text)| text.clear());
    let check = check_syntax(&project).unwrap();
    let count = |ending: &str| {
        check.parsed.iter().chain(&check.failed).filter(|path| path.extension().unwrap() == ending).count()
    };
    assert_eq!((count("hs"), count("hs-boot")), (487, 55));

    // Its list of primitive operations is such an include.
    let compiler = ghc_source::find(None).unwrap().join("compiler");
    let failed: Vec<&Path> = check.failed.iter().map(|path| path.strip_prefix(&compiler).unwrap()).collect();
    assert_eq!(failed, ["GHC/Builtin/PrimOps.hs"].map(Path::new), "{}", check.report);
}
