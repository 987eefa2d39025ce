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

    /// Where a part of the text came from.
    pub fn span(&self, range: Range<usize>) -> Span {
        if self.segments.is_empty() {
            return Span::NONE;
        }
        let within = |offset: usize, length: usize| {
            let segment = self.segments[self.segment_at(offset)];
            if !segment.is_copy {
                return segment.origin;
            }
            let start = segment.origin.start as usize + offset - segment.offset;
            Span::new(segment.origin.file, start..start + length)
        };
        if range.is_empty() {
            within(range.start, 0)
        } else {
            within(range.start, 1).to(within(range.end - 1, 1))
        }
    }

    fn segment_at(&self, offset: usize) -> usize {
        self.segments.partition_point(|segment| segment.offset <= offset) - 1
    }
}
