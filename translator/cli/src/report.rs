//! Errors and warnings, with the source text that they point into.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use hs_to_rust_syntax::{Diagnostic, Label, SourceMap, Span};
use serde_json::{Value, json};

const JSON_VERSION: u32 = 1;

/// All the errors and warnings of a run. `Display` renders them for a terminal.
#[derive(Clone, Default)]
pub struct Report {
    pub(crate) sources: Arc<SourceMap>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// An error that has no place in a file.
    #[doc(hidden)]
    pub fn error(message: impl Into<String>, hint: impl Into<String>) -> Report {
        Report {
            diagnostics: vec![Diagnostic::error(Span::NONE, message).with_hint(hint)],
            ..Report::default()
        }
    }

    /// The same, when the message says all.
    #[doc(hidden)]
    pub fn failure(message: impl Into<String>) -> Report {
        Report { diagnostics: vec![Diagnostic::error(Span::NONE, message)], ..Report::default() }
    }

    /// Whoever shows it must give it the sources that the error points into.
    pub(crate) fn of(error: Diagnostic) -> Report {
        Report { diagnostics: vec![error], ..Report::default() }
    }

    /// For `map_err`: gives such errors this report's sources.
    pub(crate) fn adopt(&self) -> impl Fn(Report) -> Report + use<> {
        let sources = self.sources.clone();
        move |report| Report { sources: sources.clone(), ..report }
    }

    /// For `map_err`. `action` is a verb, such as "read".
    pub(crate) fn io(action: &str, path: &Path) -> impl Fn(io::Error) -> Report {
        move |error| Report { diagnostics: vec![io_error(action, path, &error)], ..Report::default() }
    }

    /// The report without its warnings.
    pub fn errors(&self) -> Report {
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        Report { sources: self.sources.clone(), diagnostics: errors.cloned().collect() }
    }

    /// It does not count warnings.
    pub fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
    }

    /// Whether it has neither an error nor a warning.
    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    /// For people, with the source lines. Colour is written as ANSI escapes.
    pub fn render(&self, colour: bool) -> String {
        self.diagnostics.iter().map(|diagnostic| diagnostic.render(&self.sources, colour) + "\n\n").collect()
    }

    /// For editors: a line of JSON for each error and warning. Each has the `version` of its format.
    pub fn json(&self) -> String {
        let line = |diagnostic: &Diagnostic| {
            let related: Vec<_> = diagnostic.secondary.iter().filter_map(|label| self.place(label)).collect();
            let object = json!({
                "version": JSON_VERSION,
                "severity": if diagnostic.is_error() { "error" } else { "warning" },
                "message": diagnostic.message,
                "place": self.place(&diagnostic.primary),
                "related": related,
                "notes": diagnostic.notes,
                "hint": diagnostic.hint,
                "rendered": diagnostic.render(&self.sources, false),
            });
            format!("{object}\n")
        };
        self.diagnostics.iter().map(line).collect()
    }

    /// The files that the run has read.
    #[doc(hidden)]
    pub fn files(&self) -> Vec<PathBuf> {
        self.sources.names().into_iter().map(PathBuf::from).filter(|path| path.exists()).collect()
    }

    /// Editors count characters, where GHC counts tab stops.
    fn place(&self, label: &Label) -> Option<Value> {
        let file = self.sources.file(label.span.file)?;
        let position = |offset: u32| {
            let before = &file.text[..file.text.floor_char_boundary(offset as usize)];
            let column = before.chars().rev().take_while(|each| *each != '\n').count() + 1;
            json!({ "line": file.line(offset), "column": column })
        };
        let (start, end) = (position(label.span.start), position(label.span.end));
        Some(json!({ "file": file.name, "start": start, "end": end, "label": label.message }))
    }

    /// `Err` if it holds an error.
    pub(crate) fn checked(self) -> Result<Report, Report> {
        if self.error_count() == 0 { Ok(self) } else { Err(self) }
    }
}

pub(crate) fn io_error(action: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(Span::NONE, format!("cannot {action} {}: {error}", path.display()))
}

/// A hint that offers the likeliest of the names, if one is near enough.
pub(crate) fn did_you_mean<'a>(name: &str, names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let (distance, nearest) = names
        .into_iter()
        .filter(|each| name.len() <= 2 * each.len() + 2)
        .map(|each| (strsim::damerau_levenshtein(name, each), each))
        .min()?;
    (distance <= 1 + name.len() / 3).then(|| format!("did you mean `{nearest}`?"))
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

/// As `Display`, so that `unwrap` and `?` in `main` show a readable error.
impl fmt::Debug for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Report {}
