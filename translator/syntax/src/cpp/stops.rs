//! Finds the places in a text at which the preprocessor may have something to do.

use super::expand::{BUILT_IN, is_identifier_byte};

/// For each pair of bytes, whether such a place may start with it.
pub(super) struct Stops(Box<[[bool; 256]; 256]>);

impl Stops {
    /// Line ends, quotes, escapes, comments, and the macros that are built in.
    pub fn new() -> Self {
        let mut stops = Stops(Box::new([[false; 256]; 256]));
        ["\n", "\"", "'", "\\", "/*"].iter().chain(BUILT_IN).for_each(|text| stops.add(text));
        stops
    }

    pub fn add(&mut self, text: &str) {
        match *text.as_bytes() {
            [] => {}
            [only] => self.0[usize::from(only)].fill(true),
            [first, second, ..] => self.0[usize::from(first)][usize::from(second)] = true,
        }
    }

    /// How many bytes can be passed over. It never stops inside a name.
    pub fn distance(&self, bytes: &[u8]) -> usize {
        let found = bytes
            .array_windows()
            .position(|&[first, second]| self.0[usize::from(first)][usize::from(second)]);
        let stop = found.unwrap_or(bytes.len().saturating_sub(1));
        if !bytes.get(stop).is_some_and(|&byte| is_identifier_byte(byte)) {
            return stop;
        }
        let word =
            bytes[..stop].iter().rposition(|&byte| !is_identifier_byte(byte)).map_or(0, |before| before + 1);
        word + bytes[word..stop].iter().take_while(|byte| byte.is_ascii_digit()).count()
    }
}
