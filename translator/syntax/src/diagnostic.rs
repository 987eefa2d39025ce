//! Errors and warnings as data, and their rendering.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{SourceMap, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

/// A place in the source, with words to show under it (which may be empty).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// Its span is [`Span::NONE`] when the problem has no place in a file.
    pub primary: Label,
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            primary: Label { span, message: String::new() },
            secondary: Vec::new(),
            notes: Vec::new(),
            hint: None,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Sets the words under the primary span.
    #[must_use]
    pub fn with_label(mut self, message: impl Into<String>) -> Self {
        self.primary.message = message.into();
        self
    }

    #[must_use]
    pub fn with_secondary(mut self, span: Span, message: impl Into<String>) -> Self {
        self.secondary.push(Label { span, message: message.into() });
        self
    }

    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The text for a terminal, with no final newline.
    pub fn render(&self, sources: &SourceMap, colour: bool) -> String {
        let labels = || {
            let secondary = self.secondary.iter().map(|label| (AnnotationKind::Context, label));
            std::iter::once((AnnotationKind::Primary, &self.primary)).chain(secondary)
        };
        let mut files = Vec::new();
        for (_, label) in labels() {
            if files.iter().all(|(id, _)| *id != label.span.file) {
                files.extend(sources.file(label.span.file).map(|file| (label.span.file, file)));
            }
        }
        let snippets = files.iter().map(|(id, file)| {
            let annotations = labels().filter(|(_, label)| label.span.file == *id).map(|(kind, label)| {
                let start = file.text.floor_char_boundary(label.span.start as usize);
                let end = file.text.ceil_char_boundary(label.span.end as usize).max(start);
                kind.span(start..end).label(Some(label.message.as_str()).filter(|text| !text.is_empty()))
            });
            Snippet::source(file.text.as_str()).path(file.name.as_str()).annotations(annotations)
        });
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let group = Group::with_title(level.primary_title(self.message.as_str()))
            .elements(snippets)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note.as_str())))
            .elements(self.hint.iter().map(|hint| Level::HELP.message(hint.as_str())));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}
