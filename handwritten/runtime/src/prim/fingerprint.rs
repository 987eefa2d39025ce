//! The 128 bits by which types are compared.

// Its successor may change between releases of Rust, and the order of types would change with it.
#![allow(deprecated)]

use std::hash::{Hasher, SipHasher};

use crate::{List, Tuple2, Word, tuple2};

pub fn of_words(words: List<Word>) -> Tuple2<Word, Word> {
    let mut halves = [SipHasher::new_with_keys(0, 0), SipHasher::new_with_keys(0, 1)];
    for word in words {
        halves.iter_mut().for_each(|half| half.write(&word.get().to_le_bytes()));
    }
    tuple2(halves[0].finish().into(), halves[1].finish().into())
}
