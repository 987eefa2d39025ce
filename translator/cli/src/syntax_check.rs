//! Parsing without translating.

use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_edit_syntax::{Edit, EditKind, parse_edits};
use hs_to_rust_syntax::Diagnostic;
use hs_to_rust_syntax::SourceMap;
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::loader::Files;
use crate::package::{OWN, Packages};
use crate::report::io_error;
use crate::threads::on_large_stack;
use crate::{Project, Report};

#[non_exhaustive]
pub struct SyntaxCheck {
    pub parsed: Vec<PathBuf>,
    pub failed: Vec<PathBuf>,
    pub report: Report,
}

/// Preprocesses and parses the project's files. A folder among them stands for all Haskell files below it.
pub fn check_syntax(project: &Project) -> Result<SyntaxCheck, Report> {
    let mut paths = Vec::new();
    for given in &project.files {
        for entry in WalkDir::new(project.expand(given)?).sort_by_file_name() {
            let entry = entry.map_err(|error| Report::io("read", given)(error.into()))?;
            if !entry.path().is_dir() && (entry.depth() == 0 || is_haskell(entry.path())) {
                paths.push(entry.into_path());
            }
        }
    }
    if paths.is_empty() {
        return Err(Report::error(
            "there is no Haskell file to parse",
            "name files, or folders that hold some",
        ));
    }
    let mut check = SyntaxCheck { parsed: Vec::new(), failed: Vec::new(), report: Report::default() };
    let sources = check.report.sources.clone();
    let mut files =
        Files::new(project, Packages::new(project, &sources).map_err(check.report.adopt())?, &sources);
    files.generate_headers().map_err(check.report.adopt())?;
    let diagnose = |path: &PathBuf| match fs::read(path) {
        Ok(bytes) => files.parse(OWN, path, None, &bytes).diagnostics,
        Err(error) => vec![io_error("read", path, &error)],
    };
    let diagnosed: Vec<_> = on_large_stack(|| paths.par_iter().map(diagnose).collect());
    for (diagnostics, path) in diagnosed.into_iter().zip(paths) {
        if diagnostics.iter().any(Diagnostic::is_error) { &mut check.failed } else { &mut check.parsed }
            .push(path);
        check.report.diagnostics.extend(diagnostics);
    }
    Ok(check)
}

fn is_haskell(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ["hs", "lhs", "hs-boot", "lhs-boot"].iter().any(|each| ending == *each))
}

/// An edit as it is written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EditRecord {
    /// `FILE:LINE`
    pub location: String,
    /// On one line.
    pub text: String,
}

impl EditRecord {
    pub(crate) fn new(edit: &Edit, file: &str, sources: &SourceMap) -> EditRecord {
        let line = sources.locate(edit.span).map_or(0, |location| location.line);
        let text =
            sources.text(edit.span).unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
        EditRecord { location: format!("{file}:{line}"), text }
    }
}

/// The edits that parse, each with whether it has an effect on Rust, and the problems with the others.
pub fn list_edits(paths: &[PathBuf]) -> (Vec<(EditRecord, bool)>, Report) {
    let (mut edits, mut report) = (Vec::new(), Report::default());
    for path in paths {
        match fs::read(path) {
            Ok(bytes) => {
                let name = path.to_string_lossy();
                let file = on_large_stack(|| parse_edits(&report.sources, &name, &bytes));
                edits.extend(file.edits.iter().map(|edit| {
                    (
                        EditRecord::new(edit, &name, &report.sources),
                        !matches!(edit.kind, EditKind::CoqOnly { .. }),
                    )
                }));
                report.diagnostics.extend(file.diagnostics);
            }
            Err(error) => report.diagnostics.push(io_error("read", path, &error)),
        }
    }
    (edits, report)
}
