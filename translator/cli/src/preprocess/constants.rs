//! Asks the C compiler for the values of constant expressions. It compiles to assembly, and runs nothing.
//!
//! The question `number(7, "sizeof(int)")` becomes `asm("\n@@ 7 %0" :: "n"(sizeof(int)))`, and its answer is the
//! line `@@ 7 $4` of the assembly. A question in a branch of `#if` that is not taken gets no answer.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use crate::package::Unit;
use crate::{Project, Report, installation};

const MARK: &str = "@@";

#[derive(Default)]
pub struct Questions {
    /// The directives alone, so that each header is first read outside a function.
    head: String,
    body: String,
}

/// By question, in order.
pub type Answers = BTreeMap<usize, Vec<String>>;

impl Questions {
    /// Tells the compiler where the next question or directive stands.
    pub fn locate(&mut self, line: usize, path: &Path) {
        let directive = format!("#line {line} {:?}\n", path.to_string_lossy());
        self.head += &directive;
        self.body += &directive;
    }

    pub fn declare(&mut self, directive: &str) {
        self.head += &format!("{directive}\n");
    }

    /// One of `#if` and its kin. Each branch records that it was taken, since macros may change after it.
    pub fn branch(&mut self, id: usize, key: &str, condition: &str) {
        self.head += &format!("#{key} {condition}\n#define HSC_BRANCH_{id}\n");
        self.body += &match key {
            "if" | "ifdef" | "ifndef" => format!("#ifdef HSC_BRANCH_{id}\n"),
            "elif" => format!("#elif defined(HSC_BRANCH_{id})\n"),
            _ => format!("#{key}\n"),
        };
    }

    pub fn number(&mut self, id: usize, expression: &str) {
        self.body +=
            &format!("__asm__ volatile(\"\\n{MARK} {id} %0\" :: \"n\"((long long)({expression})));\n");
    }

    /// The answer is a string with a line for each of its lines.
    pub fn string(&mut self, id: usize, expression: &str) {
        self.body += &format!("__asm__(\"\\n{MARK} {id} \" {expression} \"|\");\n");
    }

    pub fn ask(&self, project: &Project, unit: &Unit, path: &Path) -> Result<Answers, Report> {
        let compiler = env::var("CC").ok().filter(|it| !it.trim().is_empty()).unwrap_or("cc".to_string());
        let run = || -> io::Result<std::process::Output> {
            let scratch = tempfile::tempdir()?;
            let supplied = installation::c_headers().chain(project.headers.clone());
            for (name, text) in
                supplied.filter(|(name, _)| Path::new(name).file_name() == Some(name.as_ref()))
            {
                fs::write(scratch.path().join(name), text)?;
            }
            let defines = unit.defines.iter().filter(|it| !it.starts_with('-')).map(|it| format!("-D{it}"));
            // Not beside our headers, where `#include "Rts.h"` would look before the folders that are given.
            let (Questions { head, body }, source) = (self, scratch.path().join("source/questions.c"));
            fs::create_dir(source.with_file_name(""))?;
            fs::write(
                &source,
                format!(
                    "#include \"HsFFI.h\"\n#include \"ghcversion.h\"\n{head}#include <stddef.h>\nvoid hsc_questions(void) {{\n{body}}}\n"
                ),
            )?;
            let mut words = compiler.split_whitespace();
            let mut command = Command::new(words.next().unwrap_or_default());
            command
                .args(words)
                .args(["-S", "-O1", "-w", "-o", "-"])
                .args(installation::C_MACROS.iter().map(|it| format!("-D{it}")));
            let folders = [path.with_file_name(".")]
                .into_iter()
                .chain(unit.include_dirs.clone())
                .chain([scratch.path().into()]);
            folders.for_each(|folder| _ = command.arg("-I").arg(folder));
            command.args(defines).args(&unit.c.options).arg(source).output()
        };
        let output = run().map_err(|error| {
            Report::error(
                format!("cannot run `{compiler}` for {}: {error}", path.display()),
                "install a C compiler, or name one in CC",
            )
        })?;
        if !output.status.success() {
            return Err(Report::failure(format!(
                "the C compiler refuses {}:\n{}",
                path.display(),
                String::from_utf8_lossy(&output.stderr).trim()
            )));
        }
        let mut answers = Answers::new();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            if let Some((id, value)) =
                line.trim_start().strip_prefix(MARK).and_then(|rest| rest.trim_start().split_once(' '))
                && let Ok(id) = id.parse()
            {
                answers.entry(id).or_default().push(value.to_string());
            }
        }
        Ok(answers)
    }
}
