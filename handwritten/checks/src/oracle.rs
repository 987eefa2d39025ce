//! Compares the model with the real GHC: live, through the program in `handwritten/oracle`, or as recorded.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use ghc_model::runtime::catch;

use crate::search::{Search, for_each_case};
use crate::term::{File, Term, Variable};
use crate::{answer, text};

/// The version of the format of recorded answers, and what its lines are.
const RECORD_HEADER: &str = "1: FNV-1a digests of a generated question and of the answer of GHC 9.0.2";
const RECORDED_CASES: usize = 1000;

pub struct Oracle {
    process: Child,
    questions: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Oracle {
    pub fn start(program: &Path) -> io::Result<Oracle> {
        let mut process =
            Command::new(program).arg("answer").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let pipes =
            process.stdin.take().zip(process.stdout.take()).ok_or_else(|| io::Error::other("no pipes"))?;
        Ok(Oracle { process, questions: pipes.0, answers: BufReader::new(pipes.1) })
    }

    fn ask(&mut self, file: &File) -> io::Result<String> {
        self.questions.write_all((question(file) + "\n").as_bytes())?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        answer.strip_suffix('\n').map(String::from).ok_or_else(|| io::Error::other("the oracle stopped"))
    }

    /// Where GHC's answer and the model's part, if they do.
    pub fn compare(&mut self, file: &File) -> Result<(), String> {
        let (real, model) = (self.ask(file).map_err(|error| error.to_string())?, model_answer(file));
        if real == model {
            return Ok(());
        }
        let common = real.chars().zip(model.chars()).take_while(|(real, model)| real == model).count();
        let excerpt =
            |answer: &str| String::from_iter(answer.chars().skip(common.saturating_sub(80)).take(240));
        Err(format!("GHC:   ...{}\nmodel: ...{}", excerpt(&real), excerpt(&model)))
    }

    /// The text of a file of recorded answers.
    pub fn record(&mut self) -> io::Result<String> {
        let mut lines = vec![Ok(format!("{RECORD_HEADER}\n"))];
        for_each_question(RECORDED_CASES, 0, |file| {
            lines.push(self.ask(&file).map(|answer| record_line(&file, &answer) + "\n"));
            true
        });
        lines.into_iter().collect()
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn question(file: &File) -> String {
    text::file(file).iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn model_answer(file: &File) -> String {
    catch(|| answer::all(file)).unwrap_or_else(|error| format!("the model raised: {error}"))
}

/// Each has a random program, and a random term with a substitution.
pub fn for_each_question(cases: usize, seed: u64, visit: impl FnMut(File) -> bool) {
    let make = |generator: &mut crate::generate::Generator, size| {
        Some(File { program: generator.program(size)?.program, ..generator.open_term(size, true)? })
    };
    for_each_case(Search::Random { cases, seed }, make, visit);
}

/// Real Core has no shadowing. So that substitution renames, this puts all of its binders in scope, and
/// replaces every other top-level one.
pub fn with_substitution(mut file: File) -> File {
    let mut in_scope: Vec<Variable> = file.definitions().map(|(binder, _)| binder.clone()).collect();
    let replacement = Term::Var(Variable { global: true, ..Variable::local("replaced", 'r', 0) });
    file.replacements =
        in_scope.iter().step_by(2).map(|binder| (binder.clone(), replacement.clone())).collect();
    file.all_terms().for_each(|term| term.collect_binders(&mut in_scope));
    File { in_scope, ..file }
}

fn record_line(file: &File, answer: &str) -> String {
    let digest = |text: &str| {
        text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    };
    format!("{:016x} {:016x}", digest(&question(file)), digest(answer))
}

/// Gives the number of answers that agree, or the first question on which they do not.
pub fn compare_with_record(record: &str) -> Result<usize, String> {
    let mut lines = record.lines().skip_while(|line| *line == RECORD_HEADER);
    let mut outcome = Ok(RECORDED_CASES);
    for_each_question(RECORDED_CASES, 0, |file| {
        let (expected, found) = (lines.next().unwrap_or_default(), record_line(&file, &model_answer(&file)));
        if expected.split(' ').next() != found.split(' ').next() {
            outcome = Err("the generator has changed: run `cargo xtask verify --record`".to_string());
        } else if expected != found {
            outcome = Err(format!("the model differs from the recorded answer on\n{file}"));
        }
        outcome.is_ok()
    });
    outcome
}
