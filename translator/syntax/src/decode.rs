//! From the bytes of a file to its text.

use crate::{Diagnostic, FileId, Span};

/// The text of a file, with `\n` for every line end and no byte order mark.
#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    /// Where in `text` a byte that was not UTF-8 was read as Latin-1. GHC allows those in comments.
    pub stray_bytes: Vec<usize>,
}

impl Decoded {
    /// For a format whose comments run from one of `markers` to the end of the line: an error at the first
    /// stray byte outside them. Only its author knows which code page that is in.
    pub fn encoding_error(&self, file: FileId, markers: &[&str]) -> Option<Diagnostic> {
        let mut checked = 0;
        let offset = *self.stray_bytes.iter().find(|&&offset| {
            if offset < checked {
                return false;
            }
            checked = self.text[offset..].find('\n').map_or(self.text.len(), |end| offset + end);
            let before = self.text[..offset].rsplit('\n').next().unwrap_or_default();
            !before.split('"').step_by(2).any(|unquoted| markers.iter().any(|it| unquoted.contains(it)))
        })?;
        Some(not_utf8(Span::new(file, offset..offset + 1)))
    }
}

pub(crate) fn not_utf8(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this text is not valid UTF-8").with_hint("save the file as UTF-8")
}

/// Reads UTF-8, or UTF-16 if there is a byte order mark or the text starts with ASCII in that encoding.
pub fn decode(bytes: &[u8]) -> Decoded {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..0x80, 0, 1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..0x80, 0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Decoded {
    if let (Ok(text), None) = (str::from_utf8(bytes), memchr::memchr(b'\r', bytes)) {
        return Decoded { text: text.to_owned(), stray_bytes: Vec::new() };
    }
    let mut decoded = Decoded { text: String::with_capacity(bytes.len()), stray_bytes: Vec::new() };
    // A carriage return alone ends a line only in a file that has no other kind of line end.
    let line_end = if bytes.contains(&b'\n') { "\r\n" } else { "\r" };
    for chunk in bytes.utf8_chunks() {
        if chunk.valid().contains('\r') {
            decoded.text.push_str(&chunk.valid().replace(line_end, "\n"));
        } else {
            decoded.text.push_str(chunk.valid());
        }
        for &byte in chunk.invalid() {
            decoded.stray_bytes.push(decoded.text.len());
            decoded.text.push(char::from(byte));
        }
    }
    decoded
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    utf8(String::from_utf16_lossy(&units).as_bytes())
}
