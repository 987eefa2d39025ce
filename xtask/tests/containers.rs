//! containers' own tests, from GHC's source, run as translated Rust. `frameworks` stands in for the test
//! libraries that they import.

use std::path::Path;
use std::process::Command;

use hs_to_rust::{Project, translate};

/// Gives the numbers of properties and of unit cases, all of which passed.
fn run(suite: &str) -> (usize, usize) {
    let mut project = Project::default();
    let source = hs_to_rust::ghc_source::find(None).unwrap().join("libraries/containers");
    project.files = vec![source.join(format!("containers-tests/tests/{suite}-properties.hs"))];
    project.import_dirs = vec!["tests/frameworks".into(), source.join("containers/src")];
    project.include_dirs = vec![source.join("containers/include")];
    project.defines = vec!["TESTING".to_string()];
    project.packages = vec!["deepseq".into(), "transformers".into()];
    project.runtime = Some("../handwritten/runtime".into());
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("containers");
    translate(&project).unwrap().write(scratch.join(suite)).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--target-dir", "../target", "--config", "profile.dev.debug=false"]);
    cargo.args(["--config", "profile.dev.package.hs-to-rust-runtime.opt-level=2"]);
    cargo.env("RUSTFLAGS", "-D warnings").env("CARGO_INCREMENTAL", "0");
    let output = cargo.current_dir(scratch.join(suite)).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let report = String::from_utf8(output.stdout).unwrap();
    let failed: Vec<_> = report.lines().filter(|line| !line.starts_with("ok ")).collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
    (report.matches("ok property ").count(), report.matches("ok case ").count())
}

#[test]
fn set() {
    assert_eq!(run("set"), (72, 8));
}

#[test]
fn map() {
    assert_eq!(run("map"), (98, 100));
}

#[test]
fn int_set() {
    assert_eq!(run("intset"), (53, 5));
}

#[test]
fn int_map() {
    assert_eq!(run("intmap"), (68, 95));
}
