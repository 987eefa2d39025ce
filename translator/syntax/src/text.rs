//! Text that remembers where each of its parts came from.

use std::ops::Range;

use crate::{FileId, Span};

#[derive(Clone, Copy, Debug)]
struct Segment {
    /// Where it starts in the text. It ends where the next one starts.
    offset: usize,
    /// For a copy, only the start counts. Otherwise this is the macro call that made the text.
    origin: Span,
    is_copy: bool,
}

impl Segment {
    fn span(&self, offset: usize, length: usize) -> Span {
        if !self.is_copy {
            return self.origin;
        }
        let start = self.origin.start as usize + offset - self.offset;
        Span::new(self.origin.file, start..start + length)
    }
}

/// The segment that a reader has come to.
#[derive(Default)]
pub(crate) struct Cursor(usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    string: String,
    segments: Vec<Segment>,
}

impl Text {
    /// The text that starts at `start` in a file.
    pub fn of_file(file: FileId, start: usize, string: String) -> Self {
        Self {
            string,
            segments: vec![Segment { offset: 0, origin: Span::new(file, start..start), is_copy: true }],
        }
    }

    pub fn with_capacity(bytes: usize) -> Self {
        Self { string: String::with_capacity(bytes), segments: Vec::new() }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub fn push_generated(&mut self, text: &str, origin: Span) {
        if !text.is_empty() {
            self.segments.push(Segment { offset: self.string.len(), origin, is_copy: false });
            self.string.push_str(text);
        }
    }

    pub fn push_part(&mut self, other: &Text, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        for segment in &other.segments[other.segment_at(range.start)..=other.segment_at(range.end - 1)] {
            let start = segment.offset.max(range.start);
            let mut origin = segment.origin;
            if segment.is_copy {
                origin.start += (start - segment.offset) as u32;
            }
            self.segments.push(Segment {
                offset: self.string.len() + start - range.start,
                origin,
                ..*segment
            });
        }
        self.string.push_str(&other.string[range]);
    }

    pub fn truncate(&mut self, offset: usize) {
        self.string.truncate(offset);
        self.segments.truncate(self.segments.partition_point(|segment| segment.offset < offset));
    }

    /// Where a part of the text came from.
    pub fn span(&self, range: Range<usize>) -> Span {
        if self.segments.is_empty() {
            return Span::NONE;
        }
        let within = |offset: usize, length| self.segments[self.segment_at(offset)].span(offset, length);
        if range.is_empty() {
            within(range.start, 0)
        } else {
            within(range.start, 1).to(within(range.end - 1, 1))
        }
    }

    /// Like [`Self::span`], for a reader that only moves forward, and so need not search.
    pub fn span_at(&self, cursor: &mut Cursor, range: Range<usize>) -> Span {
        let end_of = |cursor: &Cursor| self.segments.get(cursor.0 + 1).map_or(usize::MAX, |next| next.offset);
        while end_of(cursor) <= range.start {
            cursor.0 += 1;
        }
        match self.segments.get(cursor.0) {
            Some(segment) if range.end <= end_of(cursor) => segment.span(range.start, range.len()),
            _ => self.span(range),
        }
    }

    fn segment_at(&self, offset: usize) -> usize {
        self.segments.partition_point(|segment| segment.offset <= offset) - 1
    }
}
