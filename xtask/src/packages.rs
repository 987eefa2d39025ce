//! `cargo xtask packages`: well-known packages by their names, and programs that use them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use hs_to_rust::{Project, Report};
use serde_json::Value;

use crate::workspace::{cargo, files, path};

const SCOREBOARD: &str = "generated/packages.md";
const NAMES: &str = "xtask/packages/names.txt";
/// Each begins with `-- packages:` and their names, and has GHC's output beside it.
const PROGRAMS: &str = "xtask/packages/programs";
const FOLDER: &str = "target/packages";
const PASSES: &str = "passes";

#[derive(clap::Args)]
pub struct Options {
    /// Only these packages, and their programs
    only: Vec<String>,
    /// Write the result to generated/packages.md
    #[arg(long, conflicts_with_all = ["only", "no_build"])]
    record: bool,
    /// Stop after translating
    #[arg(long)]
    no_build: bool,
}

#[derive(Default)]
struct Case {
    package: String,
    /// The output of GHC, if it is a program that uses the package.
    expected: Option<PathBuf>,
    lines: usize,
    edits: usize,
    failure: Option<String>,
}

impl Case {
    fn crate_name(&self) -> String {
        format!("{}-{}", if self.expected.is_some() { "uses" } else { "whole" }, self.package.to_lowercase())
    }

    fn row(&self) -> String {
        let result = self.failure.as_deref().unwrap_or(PASSES).replace('|', "\\|");
        format!("| {} | {result} | {} | {} |", self.package, self.edits, self.lines)
    }
}

pub fn run(ghc_source: Option<&Path>, options: &Options) -> Result<()> {
    let mut cases = Vec::new();
    for (mut case, mut project) in projects(&options.only)? {
        (project.name, project.runtime) = (Some(case.crate_name()), Some(path("handwritten/runtime")));
        (project.ghc_source, project.shows_progress) = (ghc_source.map(Path::to_path_buf), true);
        translate(&project, &mut case)?;
        eprintln!("{}: {}", case.crate_name(), case.failure.as_deref().unwrap_or("translated"));
        cases.push(case);
    }
    if !options.no_build {
        build(&mut cases)?;
        cases.iter_mut().filter(|case| case.failure.is_none()).try_for_each(compare)?;
    }
    let (board, recorded) = (scoreboard(&cases), fs::read_to_string(path(SCOREBOARD)).unwrap_or_default());
    print!("{board}");
    if options.record {
        return Ok(fs::write(path(SCOREBOARD), board)?);
    }
    let is_new = |case: &&Case| case.failure.is_some() && !recorded.contains(&case.row());
    let new = Vec::from_iter(cases.iter().filter(is_new).map(Case::crate_name));
    ensure!(new.is_empty(), "{SCOREBOARD} does not have these failures: {}", new.join(", "));
    Ok(())
}

fn projects(only: &[String]) -> Result<Vec<(Case, Project)>> {
    let all = Vec::from_iter(fs::read_to_string(path(NAMES))?.lines().map(String::from));
    let (names, mut projects) = (if only.is_empty() { &all } else { only }, Vec::new());
    for name in names {
        let mut project = Project::default();
        project.packages.push(name.into());
        projects.push((Case { package: name.clone(), ..Case::default() }, project));
    }
    for file in files(&path(PROGRAMS), "hs")? {
        let (text, mut project) = (fs::read_to_string(&file)?, Project::default());
        let listed =
            text.lines().next().and_then(|line| line.strip_prefix("-- packages:")).unwrap_or_default();
        (project.packages, project.files) =
            (listed.split_whitespace().map(PathBuf::from).collect(), vec![file.clone()]);
        let package = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if names.contains(&package) {
            projects.push((
                Case { package, expected: Some(file.with_extension("stdout")), ..Case::default() },
                project,
            ));
        }
    }
    Ok(projects)
}

/// A warning is a failure too, since it may mean that something was left out.
fn translate(project: &Project, case: &mut Case) -> Result<()> {
    let folder = path(FOLDER).join(case.crate_name());
    fs::create_dir_all(path(FOLDER))?;
    let translation = match hs_to_rust::translate(project) {
        Ok(translation) if translation.warnings().is_empty() => translation,
        outcome => {
            let report = outcome.map_or_else(|report| report, |it| it.warnings().clone());
            fs::write(folder.with_added_extension("log"), report.to_string())?;
            case.failure = Some(format!("does not translate: {}", first_message(&report)));
            return Ok(());
        }
    };
    let rust = translation.files().iter().filter(|(name, _)| name.starts_with("src/"));
    case.lines = rust.map(|(_, text)| text.iter().filter(|byte| **byte == b'\n').count()).sum();
    case.edits = translation.edit_count();
    translation.write(&folder)?;
    let manifest = folder.join("Cargo.toml");
    Ok(fs::write(&manifest, fs::read_to_string(&manifest)?.replace("[workspace]", ""))?)
}

fn first_message(report: &Report) -> String {
    let shown = if report.error_count() > 0 { report.errors() } else { report.clone() };
    let first: Value =
        serde_json::from_str(shown.json().lines().next().unwrap_or_default()).unwrap_or_default();
    // What follows a colon at the end of a line is a tool's own output, with paths of this machine.
    let message = first["message"].as_str().and_then(|text| text.lines().next()).unwrap_or_default();
    let words = message
        .split(' ')
        .map(|word| word.rsplit('/').next().filter(|_| word.starts_with('/')).unwrap_or(word));
    Vec::from_iter(words).join(" ")
}

fn build(cases: &mut [Case]) -> Result<()> {
    let root = path(FOLDER);
    let members = Vec::from_iter(cases.iter().filter(|case| case.failure.is_none()).map(Case::crate_name));
    if members.is_empty() {
        return Ok(());
    }
    let profile =
        "[profile.dev]\ndebug = false\nincremental = false\n\n[profile.dev.package.\"*\"]\nopt-level = 2\n";
    fs::write(
        root.join("Cargo.toml"),
        format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n\n{profile}"),
    )?;
    fs::copy(path("Cargo.lock"), root.join("Cargo.lock"))?;
    let mut cargo = cargo(&["build", "--keep-going", "--target-dir", "target", "--message-format", "json"]);
    let output =
        cargo.current_dir(&root).env("RUSTFLAGS", "-D warnings").stderr(Stdio::inherit()).output()?;
    let (mut built, mut errors) = (Vec::new(), BTreeMap::<PathBuf, String>::new());
    for message in
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map_while(Result::ok)
    {
        let folder = Path::new(message["manifest_path"].as_str().unwrap_or_default()).with_file_name("");
        if message["reason"] == "compiler-artifact" {
            built.push((folder, message["target"]["kind"][0].as_str().unwrap_or_default().to_string()));
        } else if let Some(text) = message["message"]["rendered"].as_str() {
            *errors.entry(folder).or_default() += text;
        }
    }
    for case in cases.iter_mut().filter(|case| case.failure.is_none()) {
        let folder = root.join(case.crate_name());
        let kind = if folder.join("src/main.rs").exists() { "bin" } else { "lib" };
        if !built.contains(&(folder.clone(), kind.to_string())) {
            let text = errors.remove(&folder).unwrap_or_default();
            case.failure =
                Some(format!("does not build: {}", text.lines().next().unwrap_or("see cargo's output")));
            fs::write(folder.with_added_extension("log"), text)?;
        }
    }
    Ok(())
}

fn compare(case: &mut Case) -> Result<()> {
    if let Some(expected) = &case.expected {
        let mut program = Command::new(path(FOLDER).join("target/debug").join(case.crate_name()));
        let output = program.env("LC_ALL", "C.UTF-8").stderr(Stdio::inherit()).output()?;
        fs::write(path(FOLDER).join(case.crate_name()).with_added_extension("stdout"), &output.stdout)?;
        let agrees = output.status.success() && output.stdout == fs::read(expected)?;
        case.failure = (!agrees).then(|| "prints something else than under GHC".to_string());
    }
    Ok(())
}

fn scoreboard(cases: &[Case]) -> String {
    let mut text = "<!-- Written by `cargo xtask packages --record`. -->\n\n# Real packages\n\n\
        docs/packages.md has the method.\n"
        .to_string();
    for (title, is_program) in [("Whole packages", false), ("Programs that use them", true)] {
        let group = Vec::from_iter(cases.iter().filter(|case| case.expected.is_some() == is_program));
        let passing = group.iter().filter(|case| case.failure.is_none()).count();
        let _ = writeln!(text, "\n## {title}\n\n{passing} of {} pass.\n", group.len());
        text += "| Package | Result | Edits | Lines of Rust |\n|---|---|---|---|\n";
        text.extend(group.iter().map(|case| case.row() + "\n"));
    }
    text
}
