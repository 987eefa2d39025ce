//! Errors and warnings, with the source text that they point into.

use std::path::Path;
use std::sync::Arc;
use std::{fmt, io};

use hs_to_rust_syntax::{Diagnostic, SourceMap, Span};

/// All the errors and warnings of a run. `Display` renders them for a terminal.
#[derive(Clone, Default)]
pub struct Report {
    pub(crate) sources: Arc<SourceMap>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// An error that has no place in a file.
    pub(crate) fn error(message: impl Into<String>, hint: impl Into<String>) -> Report {
        Report {
            diagnostics: vec![Diagnostic::error(Span::NONE, message).with_hint(hint)],
            ..Report::default()
        }
    }

    /// For `map_err`. `action` is a verb, such as "read".
    pub(crate) fn io(action: &str, path: &Path) -> impl Fn(io::Error) -> Report {
        move |error| Report { diagnostics: vec![io_error(action, path, &error)], ..Report::default() }
    }

    pub fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
    }

    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    pub fn render(&self, colour: bool) -> String {
        self.diagnostics.iter().map(|diagnostic| diagnostic.render(&self.sources, colour) + "\n\n").collect()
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
    let (distance, nearest) =
        names.into_iter().map(|each| (strsim::damerau_levenshtein(name, each), each)).min()?;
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
