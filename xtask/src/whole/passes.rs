//! `cargo xtask verify --model whole`: GHC's Core passes on programs with heavy shadowing.
//!
//! The program in handwritten/passes is built three times: translated with the model, on the real `ghc` library, and
//! translated with the fixes.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hs_to_rust::ghc_source;

use super::{Build, Installation, executable};
use crate::model::Model;
use crate::oracle;
use crate::workspace::{Progress, cargo_on_model, output, path, run};

const PAGE: &str = "docs/core-passes.md";
const FIXES: &str = "edits/ghc-whole/pass-fixes.edits";
/// The table on the page is for so many programs, from the seed 0.
pub const PROGRAMS: usize = 5000;
const INVARIANTS: [&str; 4] = ["scoping", "join points", "Core Lint", "panics"];

/// What the search has found for one pass.
#[derive(PartialEq)]
struct Finding {
    pass: String,
    changed: usize,
    failed_without_shadowing: usize,
    /// By invariant.
    failed: Vec<usize>,
    /// The shrunk counterexample, without its explanation, which has uniques that the pass made.
    example: String,
}

pub fn verify(given: Option<&Path>, programs: usize, seed: u64, build: Build) -> Result<()> {
    let (installation, mut progress) = (Installation::find()?, Progress::new(4));
    let source = std::path::absolute(ghc_source::find(given)?)?;
    let ask = |program: &Path, task: &str| {
        let mut command = installation.command(program);
        output(
            command
                .arg(&installation.libraries)
                .args([seed.to_string(), programs.to_string()])
                .args(task.split(' ')),
        )
    };
    let (model, report) = progress.step("Checking the passes of the model", || {
        let model = translated(&source, "ghc-passes", None, build)?;
        let report = ask(&model, "search")?;
        Ok((model, report))
    })?;
    let found = findings(&report)?;
    progress.step("Confirming that on the real GHC", || {
        let real = ask(&oracle::build_on_ghc("passes")?, "search")?;
        ensure!(findings(&real)? == found, "the model finds\n{report}\nbut the real GHC\n{real}");
        Ok(())
    })?;
    progress.step("Checking those that fail with the fixes", || {
        let failing = found.iter().filter(|each| each.failures() > 0);
        let task = failing.fold("search".to_string(), |task, each| task + " " + &each.pass);
        let fixed = ask(&translated(&source, "ghc-passes-fixed", Some(FIXES), build)?, &task)?;
        let is_sound = |each: &Finding| each.failures() == 0 && each.changed * 10 >= programs;
        ensure!(
            findings(&fixed)?.iter().all(is_sound),
            "with the fixes, a pass fails or does too little:\n{fixed}"
        );
        Ok(())
    })?;
    progress.step("Comparing the paper's model with this one", || {
        Model::Paper.translate(source.clone())?.write(path(&Model::Paper.folder()))?;
        let answers = path("target/whole/erased.txt");
        fs::write(&answers, ask(&model, "erase")?)?;
        run(cargo_on_model(&["run", "--quiet", "--bin", "erased"]).arg(answers))
    })?;
    print_examples(&report);
    println!(
        "| Pass | Programs changed | Failures | Also without shadowing | What breaks first |\n|---|---|---|---|---|"
    );
    found.iter().for_each(|each| println!("{}", each.row()));
    ensure!(
        found.iter().any(|each| each.failures() > 0),
        "FloatIn is known to fail, so the search is broken"
    );
    let page = fs::read_to_string(path(PAGE))?;
    let is_recorded =
        (programs, seed) != (PROGRAMS, 0) || found.iter().all(|each| page.contains(&each.row()));
    ensure!(is_recorded, "{PAGE} has another table");
    Ok(())
}

/// The model with the checks in place of GHC's command line.
fn translated(source: &Path, name: &str, more_edits: Option<&str>, build: Build) -> Result<PathBuf> {
    let (mut project, folder) = (Model::Whole.project(source.into())?, path("generated").join(name));
    project.name = Some(name.to_string());
    project.files.retain(|file| !file.ends_with("Main.hs"));
    project.files.push(path("handwritten/passes/Main.hs"));
    project.import_dirs.push(path("handwritten/oracle"));
    project.edits.retain(|file| !file.ends_with("command.edits"));
    project.edits.extend(more_edits.map(path));
    hs_to_rust::translate(&project)?.write(&folder)?;
    executable(&folder, build)
}

fn findings(report: &str) -> Result<Vec<Finding>> {
    let mut findings = Vec::<Finding>::new();
    for line in report.lines().filter(|line| !line.starts_with("  --")) {
        match line.strip_prefix("pass ").and_then(|rest| rest.split_once(' ')) {
            Some((pass, counts)) => {
                let counts = counts.split(' ').map(str::parse).collect::<Result<Vec<usize>, _>>()?;
                let (&[changed, failed_without_shadowing], failed) =
                    counts.split_first_chunk().context("too few counts")?;
                let (pass, failed) = (pass.to_string(), failed.to_vec());
                findings.push(Finding {
                    pass,
                    changed,
                    failed_without_shadowing,
                    failed,
                    example: String::new(),
                });
            }
            None => findings.last_mut().context("the report names no pass")?.example += line,
        }
    }
    Ok(findings)
}

fn print_examples(report: &str) {
    for part in report.split("pass ").filter(|part| part.lines().count() > 1) {
        let (name, example) =
            (part.split(' ').next().unwrap_or_default(), part.split_once('\n').unwrap_or_default().1);
        println!("{name} fails on\n{example}");
    }
}

impl Finding {
    fn failures(&self) -> usize {
        self.failed.iter().sum()
    }

    fn row(&self) -> String {
        let broken = INVARIANTS.iter().zip(&self.failed).filter(|(_, count)| **count > 0);
        let broken = Vec::from_iter(broken.map(|(invariant, count)| format!("{invariant} {count}")));
        let broken = if broken.is_empty() { "nothing".to_string() } else { broken.join(", ") };
        format!(
            "| {} | {} | {} | {} | {broken} |",
            self.pass,
            self.changed,
            self.failures(),
            self.failed_without_shadowing
        )
    }
}
