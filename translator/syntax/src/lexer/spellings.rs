//! The symbols of one file.

use rustc_hash::FxHashMap;

use crate::Symbol;

/// A file repeats few words. Finding them here is much faster than in the table that all threads share.
pub(super) struct Spellings<'a> {
    characters: [Option<Symbol>; 256],
    words: FxHashMap<&'a str, Symbol>,
}

impl<'a> Spellings<'a> {
    pub fn for_text(text: &str) -> Self {
        let words = FxHashMap::with_capacity_and_hasher(text.len() / 64, Default::default());
        Self { characters: [None; 256], words }
    }

    pub fn symbol(&mut self, text: &'a str) -> Symbol {
        match *text.as_bytes() {
            [only] => *self.characters[usize::from(only)].get_or_insert_with(|| Symbol::new(text)),
            _ => *self.words.entry(text).or_insert_with(|| Symbol::new(text)),
        }
    }
}
