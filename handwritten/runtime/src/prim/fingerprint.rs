//! The 128 bits by which types are compared, and the digests of GHC.Fingerprint.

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

/// Of the lowest byte of each word.
pub fn md5(bytes: List<Word>) -> Tuple2<Word, Word> {
    let mut context = md5::Context::new();
    for byte in bytes {
        context.consume([byte.get() as u8]);
    }
    let digest = u128::from_be_bytes(context.finalize().0);
    tuple2(((digest >> 64) as u64).into(), (digest as u64).into())
}
