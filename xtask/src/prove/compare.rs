//! Ties the Gallina to the Rust: both answer the same questions, as does the Rust with the edits of the proofs.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use super::{OUTPUT, PROOF_EDITS, PROOFS};
use crate::model::Model;
use crate::verify;
use crate::workspace::{Progress, cargo_on_model, path, run};

const VARIANT: &str = "generated/ghc-proof-edits";

/// `extracted` is the folder in which Coq has written the Gallina as OCaml.
pub fn with_rust(source: &Path, extracted: &Path, cases: usize, progress: &mut Progress) -> Result<()> {
    let folder = path(OUTPUT).join("comparison");
    fs::create_dir_all(&folder)?;
    let [questions, expected, found] = ["questions", "expected", "found"].map(|name| folder.join(name));
    let ask = |options: &[&str], mode: &str, file: &Path| {
        let mut command = cargo_on_model(&["run", "--quiet"]);
        run(command.args(options).args(["--", mode, &cases.to_string()]).stdout(File::create(file)?))
    };
    progress.step("Building the Rust model, and asking it", || {
        Model::Paper.translate(source.to_path_buf())?.write(path(&Model::Paper.folder()))?;
        ask(&["--bin", "gallina"], "questions", &questions)?;
        ask(&["--bin", "gallina"], "answers", &expected)
    })?;
    progress.step("Asking the Gallina", || {
        for file in [
            extracted.join("gallina.mli"),
            extracted.join("gallina.ml"),
            path(PROOFS).join("evidence/driver.ml"),
        ] {
            fs::copy(&file, folder.join(file.file_name().unwrap_or_default()))
                .with_context(|| format!("cannot copy {}", file.display()))?;
        }
        let mut compiler = Command::new("ocamlfind");
        compiler.args(["ocamlopt", "-w", "-a", "gallina.mli", "gallina.ml", "driver.ml", "-o", "answer"]);
        run(compiler.current_dir(&folder).stdin(Stdio::null()))
            .context("this needs the OCaml that comes with Coq")?;
        run(Command::new(folder.join("answer"))
            .stdin(File::open(&questions)?)
            .stdout(File::create(&found)?))?;
        agree("the Gallina", &expected, &found, cases)
    })?;
    progress.step("Asking the Rust model with the edits of the proofs", || {
        verify::write_variant(source.to_path_buf(), PROOF_EDITS, VARIANT)?;
        ask(&["--manifest-path", "proof-edits/Cargo.toml", "--target-dir", "target"], "answers", &found)?;
        agree(&format!("the model with {PROOF_EDITS}"), &expected, &found, cases)
    })?;
    progress.step("Checking the laws of a finite map", || {
        run(&mut cargo_on_model(&["run", "--quiet", "--bin", "map-laws"]))
    })?;
    Ok(fs::remove_dir_all(&folder)?)
}

fn agree(who: &str, expected: &Path, found: &Path, cases: usize) -> Result<()> {
    compare(BufReader::new(File::open(expected)?), BufReader::new(File::open(found)?), cases).with_context(
        || format!("{who} differs from the model; the questions are beside {}", found.display()),
    )?;
    println!("{who} and the model agree on {cases} cases");
    Ok(())
}

fn compare(expected: impl BufRead, found: impl BufRead, cases: usize) -> Result<()> {
    let mut count = 0;
    for (expected, found) in expected.lines().zip(found.lines()) {
        let (expected, found) = (expected?, found?);
        count += 1;
        if expected != found {
            let common = expected.chars().zip(found.chars()).take_while(|(one, other)| one == other).count();
            let excerpt =
                |line: &str| String::from_iter(line.chars().skip(common.saturating_sub(80)).take(200));
            bail!("on line {count}\nexpected ...{}\nfound    ...{}", excerpt(&expected), excerpt(&found));
        }
    }
    ensure!(count == cases, "only {count} of {cases} questions are answered");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_different_answer_and_a_missing_one_fail() {
        let outcome =
            |found: &str| compare(&b"(1)\n(2)\n"[..], found.as_bytes(), 2).map_err(|error| error.to_string());
        assert_eq!(outcome("(1)\n(2)\n"), Ok(()));
        assert_eq!(outcome("(1)\n(3)\n"), Err("on line 2\nexpected ...(2)\nfound    ...(3)".to_string()));
        assert_eq!(outcome("(1)\n"), Err("only 1 of 2 questions are answered".to_string()));
    }
}
