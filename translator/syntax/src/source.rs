//! Source files, and positions in them.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use crate::Symbol;

/// A file of a [`SourceMap`]. The default is no file at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// A range of bytes in the decoded text of a file, as it was before any preprocessing.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The span of something that has no source.
    pub const NONE: Span = Span { file: FileId(0), start: 0, end: 0 };

    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest span that holds both, or this one if they lie in different files.
    #[must_use]
    pub fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn overlaps(self, other: Span) -> bool {
        self.file == other.file && self.start < other.end && other.start < self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}..{}", self.file.0, self.start, self.end)
    }
}

/// The name and text of one file.
#[derive(Debug)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
    line_starts: OnceLock<Vec<u32>>,
}

impl SourceFile {
    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let later = memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|offset| offset as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }

    /// The line of a byte offset, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts().partition_point(|&start| start <= offset) as u32
    }

    /// The line and column of a byte offset, counted from 1, with tab stops every 8 columns as in GHC.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let line = self.line(offset);
        let start = self.line_starts()[line as usize - 1] as usize;
        let before = &self.text[start..self.text.floor_char_boundary(offset as usize)];
        (line, before.chars().fold(1, next_column))
    }

    /// The text of a line, counted from 1, without its line end.
    pub fn line_text(&self, line: u32) -> &str {
        let start = line.checked_sub(1).and_then(|index| self.line_starts().get(index as usize));
        start.and_then(|&start| self.text[start as usize..].lines().next()).unwrap_or("")
    }
}

/// The column that follows `character`.
pub(crate) fn next_column(column: u32, character: char) -> u32 {
    if character == '\t' { (column - 1) / 8 * 8 + 9 } else { column + 1 }
}

/// A span in the terms that people use. Lines and columns count from 1, and the end is exclusive.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// What a `LINE` or `COLUMN` pragma, or a `#line`, says of the text after it.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// The number of the next line, and perhaps the name of its file.
    Line(u32, Option<String>),
    Column(u32),
}

impl Mark {
    /// Reads `12 "Name.y"`.
    pub fn line(text: &str) -> Option<Mark> {
        let (number, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
        let name = rest.trim().strip_prefix('"').and_then(|rest| rest.rsplit_once('"'));
        Some(Mark::Line(number.parse().ok()?, name.map(|(name, _)| name.replace("\\\\", "\\"))))
    }
}

/// Every file of a run. Threads may add files at once, so sort by [`Location`], not by [`FileId`].
#[derive(Debug, Default)]
pub struct SourceMap {
    files: RwLock<Vec<Arc<SourceFile>>>,
    /// By where they end.
    marks: RwLock<BTreeMap<(FileId, u32), Mark>>,
    influences: RwLock<Vec<(Symbol, Span)>>,
}

impl SourceMap {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        let file = SourceFile { name: name.into(), text: text.into(), line_starts: OnceLock::new() };
        let mut files = self.files.write().unwrap_or_else(PoisonError::into_inner);
        files.push(Arc::new(file));
        FileId(files.len() as u32)
    }

    /// The file with this id; there is none for [`Span::NONE`].
    pub fn file(&self, id: FileId) -> Option<Arc<SourceFile>> {
        let files = self.files.read().unwrap_or_else(PoisonError::into_inner);
        files.get((id.0 as usize).checked_sub(1)?).cloned()
    }

    pub fn names(&self) -> Vec<String> {
        self.files
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .map(|file| file.name.clone())
            .collect()
    }

    pub fn locate(&self, span: Span) -> Option<Location> {
        let file = self.file(span.file)?;
        let (line, column) = file.line_and_column(span.start);
        let (end_line, end_column) = file.line_and_column(span.end);
        Some(Location { file: file.name.clone(), line, column, end_line, end_column })
    }

    pub(crate) fn add_influences(&self, influences: Vec<(Symbol, Span)>) {
        self.influences.write().unwrap_or_else(PoisonError::into_inner).extend(influences);
    }

    /// The text that could differ if this header did, in no order. The name is as `#include` spells it.
    pub fn influenced_by(&self, header: &str) -> Vec<Span> {
        let (influences, header) =
            (self.influences.read().unwrap_or_else(PoisonError::into_inner), Symbol::new(header));
        influences.iter().filter(|(name, _)| *name == header).map(|(_, span)| *span).collect()
    }

    pub(crate) fn mark(&self, span: Span, mark: Mark) {
        self.marks.write().unwrap_or_else(PoisonError::into_inner).insert((span.file, span.end), mark);
    }

    /// The place that a running program reports, which `LINE` and `COLUMN` pragmas can change. Its file is `name`,
    /// unless one of those gives another.
    pub fn locate_as_marked(&self, span: Span, name: &str) -> Option<Location> {
        let (file, marks) =
            (self.file(span.file)?, self.marks.read().unwrap_or_else(PoisonError::into_inner));
        let place = |offset| {
            let (line, column) = file.line_and_column(offset);
            let before = || {
                marks.range((span.file, 0)..=(span.file, offset)).rev().map(|(&(_, end), mark)| (end, mark))
            };
            let marked_line = before().find_map(|(end, mark)| match mark {
                Mark::Line(next, _) if file.line(end) < line => {
                    Some(next.saturating_add(line - file.line(end) - 1))
                }
                _ => None,
            });
            let marked_column =
                before().next().and_then(|(end, mark)| match (mark, file.line_and_column(end)) {
                    (Mark::Column(next), (same, start)) if same == line => {
                        Some(next.saturating_add(column - start))
                    }
                    _ => None,
                });
            let marked_name = before()
                .find_map(|(_, mark)| if let Mark::Line(_, name) = mark { name.clone() } else { None });
            (marked_line.unwrap_or(line), marked_column.unwrap_or(column), marked_name)
        };
        let ((line, column, marked_name), (end_line, end_column, _)) = (place(span.start), place(span.end));
        Some(Location {
            file: marked_name.unwrap_or_else(|| name.to_owned()),
            line,
            column,
            end_line,
            end_column,
        })
    }

    /// The source text that a span covers.
    pub fn text(&self, span: Span) -> Option<String> {
        self.file(span.file)?.text.get(span.range()).map(str::to_owned)
    }
}
