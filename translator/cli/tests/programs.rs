//! Translates every program below `tests/programs`, builds them all in one cargo run with warnings denied,
//! and compares what each prints with its `.stdout` file.
//!
//! `NAME.edits` beside `NAME.hs` steers it. Without edits, the `.stdout` file is GHC's output. A line
//! `-- packages: containers mtl` names the packages that a program needs, and `-- roots:` and
//! `-- handwritten:` do the like. `-- flags: --assertions` lets `assert` check.
//! `PROGRAMS=text` keeps only the programs whose path has that text.
//! `VALGRIND=1` runs them under valgrind, with the runtime's free lists switched off.
//!
//! A few programs are also optimized by rustc, and translated in the readable form and without our optional passes. The ignored
//! tests, which `cargo xtask programs` runs, do that with all.

mod documented;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

use hs_to_rust::{Optimization, Project};
use rayon::prelude::*;
use walkdir::WalkDir;

static DOCUMENTED: LazyLock<PathBuf> =
    LazyLock::new(|| documented::edits_program(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs")));

/// The programs that are built in every way on each run.
const SAMPLE: &str = "tests/programs/inlining";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Build {
    Plain,
    /// By rustc.
    Optimized,
    Readable,
    Without(&'static [Optimization]),
}

#[derive(Debug)]
struct Case {
    program: PathBuf,
    build: Build,
}

impl Case {
    fn crate_name(&self) -> String {
        match self.build {
            Build::Plain => name(&self.program),
            Build::Optimized => name(&self.program) + "-optimized",
            Build::Readable => name(&self.program) + "-readable",
            Build::Without(passes) => {
                passes.iter().fold(name(&self.program) + "-without", |name, pass| name + "-" + pass.name())
            }
        }
    }
}

fn programs() -> Vec<PathBuf> {
    let wanted = env::var("PROGRAMS").unwrap_or_default();
    let entries = WalkDir::new("tests/programs")
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let found: Vec<_> = entries
        .filter(|path| path.extension().is_some_and(|ending| ending == "stdout"))
        .map(|path| path.with_extension("hs"))
        .chain([DOCUMENTED.clone()])
        .filter(|path| path.to_string_lossy().contains(&wanted))
        .collect();
    assert!(!found.is_empty(), "no program's path has `{wanted}`");
    found
}

fn name(program: &Path) -> String {
    let inside = program
        .strip_prefix("tests/programs")
        .or(program.strip_prefix(env!("CARGO_TARGET_TMPDIR")))
        .unwrap()
        .with_extension("");
    inside.to_string_lossy().replace(['/', '_'], "-").to_lowercase()
}

/// The words on the lines of a program that begin with `label`.
fn listed(program: &Path, label: &str) -> Vec<String> {
    let text = String::from_utf8_lossy(&fs::read(program).unwrap()).into_owned();
    let listed = text.lines().filter_map(|line| line.strip_prefix(label));
    listed.flat_map(str::split_whitespace).map(String::from).collect()
}

/// Leaves the file alone if it is right already, so that cargo does not rebuild.
fn put(path: &Path, bytes: &[u8]) {
    if fs::read(path).ok().as_deref() != Some(bytes) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
}

fn translate(case: &Case, workspace: &Path) -> Result<(), String> {
    let (program, mut project) = (&case.program, Project::default());
    project.name = Some(case.crate_name());
    (project.debugging.lint, project.readable) = (true, case.build == Build::Readable);
    if let Build::Without(passes) = case.build {
        project.debugging.disabled = passes.to_vec();
    }
    project.files.push(program.to_path_buf());
    project.edits.extend(Some(program.with_extension("edits")).filter(|edits| edits.exists()));
    project.packages.extend(listed(program, "-- packages:").into_iter().map(PathBuf::from));
    project
        .handwritten
        .extend(listed(program, "-- handwritten:").iter().map(|it| program.with_file_name(it)));
    project.assertions = listed(program, "-- flags:").contains(&"--assertions".to_string());
    project.roots = listed(program, "-- roots:");
    project.runtime = Some(Path::new("../../handwritten/runtime").canonicalize().unwrap());
    let translation = std::panic::catch_unwind(|| hs_to_rust::translate(&project))
        .map_err(|_| "the translator panicked")?;
    let translation = translation.map_err(|report| report.to_string())?;
    assert!(translation.warnings().is_empty(), "{}", translation.warnings());
    for (path, bytes) in translation.files() {
        let as_member = bytes.strip_suffix(b"[workspace]\n").filter(|_| path == "Cargo.toml");
        put(&workspace.join(case.crate_name()).join(path), as_member.unwrap_or(bytes));
    }
    Ok(())
}

fn compare(program: &Path, command: &mut Command) -> Result<(), String> {
    let output =
        command.stdin(Stdio::null()).output().map_err(|error| format!("it did not build: {error}"))?;
    let (actual, expected) = (
        String::from_utf8_lossy(&output.stdout),
        fs::read_to_string(program.with_extension("stdout")).unwrap(),
    );
    if output.status.success() && actual == expected {
        return Ok(());
    }
    let line =
        actual.lines().zip(expected.lines()).take_while(|(actual, expected)| actual == expected).count();
    let (expected, actual) = (expected.lines().nth(line), actual.lines().nth(line));
    let stderr = String::from_utf8_lossy(&output.stderr);
    Err(format!(
        "line {}:\n  expected {expected:?}\n  printed  {actual:?}\n{} {stderr}",
        line + 1,
        output.status
    ))
}

fn assert_all_pass(programs: &[impl std::fmt::Debug], outcomes: Vec<Result<(), String>>) {
    let failed = programs
        .iter()
        .zip(outcomes)
        .filter_map(|(program, outcome)| Some(format!("{program:?}: {}\n", outcome.err()?)));
    let failed: Vec<String> = failed.collect();
    assert!(failed.is_empty(), "{}\n{} of {} programs fail", failed.join("\n"), failed.len(), programs.len());
}

/// Builds the cases as one workspace with this name, and runs them.
fn test(suite: &str, cases: &[Case]) {
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join(suite);
    let translated: Vec<_> = cases.par_iter().map(|case| translate(case, &workspace)).collect();
    let built = || cases.iter().zip(&translated).filter(|(_, outcome)| outcome.is_ok()).map(|(case, _)| case);
    let members: Vec<String> = built().map(Case::crate_name).collect();
    let mut profile =
        "[profile.dev]\ndebug = false\nincremental = false\n[profile.dev.package.\"*\"]\nopt-level = 2\n"
            .to_string();
    for case in built().filter(|case| case.build == Build::Optimized) {
        profile += &format!(
            "[profile.dev.package.{}]\nopt-level = 3\ndebug-assertions = false\n",
            case.crate_name()
        );
    }
    put(
        &workspace.join("Cargo.toml"),
        format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n{profile}").as_bytes(),
    );
    // The suites share the build of the runtime.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs/target");
    let executable = |name: &str| target.join("debug").join(name);
    members.iter().for_each(|member| drop(fs::remove_file(executable(member))));
    if !workspace.join("Cargo.lock").exists() {
        fs::copy("../../Cargo.lock", workspace.join("Cargo.lock")).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--quiet", "--keep-going", "--target-dir"])
        .arg(&target)
        .env("RUSTFLAGS", "-D warnings");
    let under_valgrind = env::var_os("VALGRIND").is_some();
    if under_valgrind {
        cargo.args(["--features", "hs-to-rust-runtime/system-allocator"]);
    }
    let all_built = cargo.current_dir(&workspace).status().unwrap().success();
    let run = |(case, outcome): (&Case, Result<(), String>)| {
        let executable = executable(&case.crate_name());
        let mut command = Command::new(if under_valgrind { Path::new("valgrind") } else { &executable });
        if under_valgrind {
            command.args(["--quiet", "--error-exitcode=99"]).arg(&executable);
        }
        outcome.and_then(|()| compare(&case.program, &mut command))
    };
    assert_all_pass(cases, cases.par_iter().zip(translated).map(run).collect());
    assert!(all_built);
}

#[test]
fn translated_programs_print_what_they_should() {
    let cases = programs().into_iter().flat_map(|program| {
        let builds = [Build::Plain, Build::Optimized, Build::Readable, Build::Without(&Optimization::ALL)];
        let count = if program.starts_with(SAMPLE) { builds.len() } else { 1 };
        builds.into_iter().take(count).map(move |build| Case { program: program.clone(), build })
    });
    test("programs", &Vec::from_iter(cases));
}

#[test]
#[ignore = "slow; `cargo xtask programs` runs it"]
fn optimized_programs_print_the_same() {
    test(
        "optimized",
        &Vec::from_iter(programs().into_iter().map(|program| Case { program, build: Build::Optimized })),
    );
}

#[test]
#[ignore = "slow; `cargo xtask programs` runs it"]
fn readable_programs_print_the_same() {
    test(
        "readable",
        &Vec::from_iter(programs().into_iter().map(|program| Case { program, build: Build::Readable })),
    );
}

#[test]
#[ignore = "slow; `cargo xtask programs` runs it"]
fn programs_print_the_same_without_any_optional_pass() {
    let cases =
        programs().into_iter().map(|program| Case { program, build: Build::Without(&Optimization::ALL) });
    test("without-passes", &Vec::from_iter(cases));
}

/// Which one depends on the program's name.
#[test]
#[ignore = "slow; `cargo xtask programs` runs it"]
fn programs_print_the_same_without_one_optional_pass() {
    let cases = programs().into_iter().map(|program| {
        let one = name(&program).bytes().map(usize::from).sum::<usize>() % Optimization::ALL.len();
        Case { program, build: Build::Without(&Optimization::ALL[one..=one]) }
    });
    test("without-one-pass", &Vec::from_iter(cases));
}

#[test]
fn the_expected_output_is_ghcs() {
    if Command::new("ghc").arg("--version").output().is_err() {
        assert!(env::var_os("CI").is_none(), "CI needs GHC");
        return eprintln!("GHC is not installed, so the recorded output is not compared with it");
    }
    let programs: Vec<_> =
        programs().into_iter().filter(|program| !program.with_extension("edits").exists()).collect();
    let run = |program: &PathBuf| {
        let mut ghc = Command::new("ghc");
        ghc.arg(format!("-i{}", program.parent().unwrap().display())).arg("-w").arg(program);
        // The interpreter has the threaded runtime, in which output lets other threads run.
        if !String::from_utf8_lossy(&fs::read(program).unwrap()).contains("forkIO") {
            return compare(
                program,
                ghc.args(["-ignore-dot-ghci", "-e", "Main.main"]).env("LC_ALL", "C.UTF-8"),
            );
        }
        let folder = tempfile::tempdir().unwrap();
        let executable = folder.path().join("program");
        ghc.args(["-v0", "-outputdir"]).arg(folder.path()).arg("-o").arg(&executable).status().unwrap();
        compare(program, Command::new(executable).env("LC_ALL", "C.UTF-8"))
    };
    assert_all_pass(&programs, programs.par_iter().map(run).collect());
}
