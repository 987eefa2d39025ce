//! The variables in scope, with their Rust names. A `do` block can have thousands, so each question takes
//! constant time.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::VarId;
use crate::emit::text::numbered;

struct Entry {
    var: VarId,
    name: String,
    wanted: String,
    /// What this entry replaced in the maps.
    earlier_position: Option<usize>,
    earlier_number: Option<usize>,
}

#[derive(Default)]
pub struct Variables {
    entries: Vec<Entry>,
    positions: FxHashMap<VarId, usize>,
    names: FxHashSet<String>,
    /// For each wanted name, the number that it last got.
    numbers: FxHashMap<String, usize>,
}

impl Variables {
    /// Takes the first free one of `wanted`, `wanted_2`, ...
    pub fn declare(&mut self, var: VarId, wanted: String, is_taken: impl Fn(&str) -> bool) {
        let mut number = self.numbers.get(&wanted).map_or(1, |last| last + 1);
        while self.has(&numbered(&wanted, number)) || is_taken(&numbered(&wanted, number)) {
            number += 1;
        }
        let name = numbered(&wanted, number);
        self.names.insert(name.clone());
        let earlier_position = self.positions.insert(var, self.entries.len());
        let earlier_number = self.numbers.insert(wanted.clone(), number);
        self.entries.push(Entry { var, name, wanted, earlier_position, earlier_number });
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn truncate(&mut self, len: usize) {
        for entry in self.entries.drain(len..).rev() {
            self.names.remove(&entry.name);
            match entry.earlier_position {
                Some(position) => self.positions.insert(entry.var, position),
                None => self.positions.remove(&entry.var),
            };
            match entry.earlier_number {
                Some(number) => self.numbers.insert(entry.wanted, number),
                None => self.numbers.remove(&entry.wanted),
            };
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn position(&self, var: VarId) -> Option<usize> {
        self.positions.get(&var).copied()
    }

    pub fn name(&self, var: VarId) -> Option<&str> {
        Some(&self.entries[self.position(var)?].name)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&VarId, &String)> {
        self.entries.iter().map(|entry| (&entry.var, &entry.name))
    }
}
