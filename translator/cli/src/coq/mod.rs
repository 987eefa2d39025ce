//! `--target coq`: the Gallina of a project, and proofs about it.

mod edits;
mod proofs;

pub use proofs::{Proofs, require_coq};

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_coq::{LIBRARY, Options, Output, Refusal, module_name};
use hs_to_rust_syntax::{Diagnostic, Span, decode};

use crate::pipeline::{Analysed, Target, analyse_for};
use crate::threads::on_large_stack;
use crate::{Project, Report, cargo, output};

const LIBRARY_MODULE: &str = "Hs";
const PROJECT_FILE: &str = "_CoqProject";

/// A Coq project in memory, and what it was made from.
pub struct Gallina {
    module: String,
    /// Without the project file.
    files: BTreeMap<String, Vec<u8>>,
    output: Output,
    /// For each termination that the back end was given, its position among all edits.
    terminations: Vec<usize>,
    project: Project,
    analysed: Analysed,
}

pub(crate) fn is_gallina(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "v")
}

pub fn translate(project: &Project) -> Result<Gallina, Report> {
    on_large_stack(|| {
        let handwritten = handwritten(&project.handwritten)?;
        let mut analysed = analyse_for(project, Target::Coq)?;
        let (terminations, given): (Vec<_>, Vec<_>) = edits::terminations(&analysed.edits.parsed).unzip();
        let options = Options { terminations: &given, handwritten: &handwritten };
        let output = hs_to_rust_coq::generate(&analysed.program, &options)
            .map_err(|refusals| refusal_report(&analysed, refusals))?;
        let used = Vec::from_iter(output.deferred.iter().map(|(position, _)| terminations[*position]));
        analysed.warnings.diagnostics.extend(edits::warnings(&analysed.edits.parsed, &used));

        let mut files = BTreeMap::from([(format!("{LIBRARY_MODULE}.v"), LIBRARY.as_bytes().to_vec())]);
        files.extend(handwritten.into_iter().map(|(name, text)| (format!("{name}.v"), text.into_bytes())));
        let mut module = module_name(&cargo::crate_name(project, analysed.default_name.clone(), &[]));
        while files.contains_key(&format!("{module}.v")) {
            module += "Model";
        }
        files.insert(format!("{module}.v"), output.text.clone().into_bytes());
        Ok(Gallina { module, files, output, terminations, project: project.clone(), analysed })
    })
}

/// The name and the text of each file of Gallina.
fn handwritten(paths: &[PathBuf]) -> Result<Vec<(String, String)>, Report> {
    let mut modules: Vec<(String, String)> = Vec::new();
    for path in paths.iter().filter(|path| is_gallina(path)) {
        let name = name_of_module(path)?;
        if name == LIBRARY_MODULE || modules.iter().any(|(other, _)| *other == name) {
            let message = format!("{}: there is a module `{name}` already", path.display());
            return Err(Report::error(message, "give the file another name"));
        }
        modules.push((name, decode(&fs::read(path).map_err(Report::io("read", path))?).text));
    }
    Ok(modules)
}

fn name_of_module(path: &Path) -> Result<String, Report> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_word = name.chars().all(|each| each.is_ascii_alphanumeric() || each == '_');
    if !is_word || !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        let message = format!("{}: `{name}` cannot be the name of a Coq module", path.display());
        return Err(Report::error(message, "use ASCII letters, digits and `_`, and begin with a letter"));
    }
    Ok(name.into_owned())
}

fn refusal_report(analysed: &Analysed, refusals: Vec<Refusal>) -> Report {
    let sources = analysed.warnings.sources.clone();
    let spans =
        BTreeMap::from_iter(analysed.inventory.definitions.iter().filter_map(|it| Some((it.item?, it.span))));
    // A definition may fill pages.
    let first_line = |span: &Span| {
        let length = sources.text(*span)?.lines().next()?.len();
        Some(Span::new(span.file, span.range().start..span.range().start + length))
    };
    let diagnostic = |Refusal { item, message, note, hint }| {
        let error = Diagnostic::error(spans.get(&item).and_then(first_line).unwrap_or(Span::NONE), message);
        Diagnostic { notes: Vec::from_iter(note), ..error.with_hint(hint) }
    };
    let mut diagnostics = Vec::from_iter(refusals.into_iter().map(diagnostic));
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
    Report { sources, diagnostics }
}

fn with_project_file(mut files: BTreeMap<String, Vec<u8>>) -> BTreeMap<String, Vec<u8>> {
    let lines = ["-R . Translated"].into_iter().chain(files.keys().map(String::as_str));
    let text: String = lines.map(|line| format!("{line}\n")).collect();
    files.insert(PROJECT_FILE.to_string(), text.into_bytes());
    files
}

impl Gallina {
    /// The one that holds the translation.
    pub fn module(&self) -> &str {
        &self.module
    }

    pub fn text(&self) -> &str {
        &self.output.text
    }

    pub fn warnings(&self) -> &Report {
        &self.analysed.warnings
    }

    pub fn suggested_edits(&self) -> &[String] {
        &self.analysed.suggested_edits
    }

    /// As [`crate::Translation::write`] does.
    pub fn write(&self, folder: &Path) -> Result<usize, Report> {
        output::write(folder, &with_project_file(self.files.clone()))
    }
}
