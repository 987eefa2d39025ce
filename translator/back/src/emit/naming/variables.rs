//! The variables in scope, with their Rust names. A `do` block can have thousands, so each question takes
//! constant time.

use rustc_hash::FxHashMap;

use crate::code::VarId;
use crate::emit::text::numbered;

/// The most variables that share a name.
const NAMESAKES: usize = 64;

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
    names: FxHashMap<String, Vec<VarId>>,
    /// For each wanted name, the highest number that it has got.
    numbers: FxHashMap<String, usize>,
}

impl Variables {
    /// Takes `wanted` if it can, and else the last or the next of `wanted_2`, `wanted_3`, ...
    pub fn declare(
        &mut self,
        var: VarId,
        wanted: String,
        is_taken: impl Fn(&str) -> bool,
        may_hide: impl Fn(VarId) -> bool,
    ) {
        let is_free = |(_, name): &(usize, String)| {
            let namesakes = self.names.get(name).map_or(&[][..], Vec::as_slice);
            namesakes.len() < NAMESAKES && namesakes.iter().rev().all(|old| may_hide(*old)) && !is_taken(name)
        };
        let last = self.numbers.get(&wanted).copied().unwrap_or(1);
        let mut candidates =
            [1].into_iter().chain(last.max(2)..).map(|number| (number, numbered(&wanted, number)));
        let (number, name) = candidates.find(is_free).expect("the numbers do not end");
        self.names.entry(name.clone()).or_default().push(var);
        let earlier_position = self.positions.insert(var, self.entries.len());
        let earlier_number = self.numbers.insert(wanted.clone(), number.max(last));
        self.entries.push(Entry { var, name, wanted, earlier_position, earlier_number });
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn truncate(&mut self, len: usize) {
        for entry in self.entries.drain(len..).rev() {
            self.names.get_mut(&entry.name).and_then(Vec::pop);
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
        self.names.get(name).is_some_and(|namesakes| !namesakes.is_empty())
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
