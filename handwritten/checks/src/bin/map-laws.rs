//! Checks on the translated `Data.IntMap` the laws that the proofs assume of a finite map.
//! `handwritten/proofs/bound/MapLaws.v` states them.

use std::process::ExitCode;

use ghc_model::data::int_map::internal::{self as int_map, IntMap};
use ghc_model::ghc::maybe::MaybeKind;
use ghc_model::runtime::{Int, fun, fun2, int};

const MAPS: usize = 10_000;

type Map = IntMap<Int>;

fn lookup(key: i64, map: &Map) -> Option<i64> {
    match int_map::lookup(int(key)).call(map.clone()).kind() {
        MaybeKind::Just(value) => Some(value.get()),
        MaybeKind::Nothing => None,
    }
}

fn member(key: i64, map: &Map) -> bool {
    int_map::member(int(key)).call(map.clone()).get()
}

/// Few keys, so that they meet. They differ in low bits, in the tag of a unique, and in sign.
fn keys(dice: &mut fastrand::Rng) -> Vec<i64> {
    let key = |_| match dice.u8(..4) {
        0 => dice.i64(-4..4),
        1 => dice.i64(..),
        2 => [i64::MIN, i64::MAX][dice.usize(..2)],
        _ => dice.i64(65..123) << 56 | dice.i64(..4),
    };
    (0..12).map(key).collect()
}

/// With each operation that makes a map.
fn generate(keys: &[i64], dice: &mut fastrand::Rng, depth: usize) -> Map {
    (0..dice.usize(..12)).fold(int_map::empty(), |map, _| {
        let (key, value) = (int(keys[dice.usize(..keys.len())]), int(dice.i64(..100)));
        match dice.u8(..12) {
            0 => int_map::singleton(key, value),
            1 => int_map::delete(key, map),
            2 => int_map::map(fun(|value: Int| int(value.get() / 2)), map),
            3 => int_map::insert_with(fun2(|_, old| old), key, value, map),
            4 if depth > 0 => int_map::difference(map, generate(keys, dice, depth - 1)),
            _ => int_map::insert(key, value, map),
        }
    })
}

/// Each law by its name, with whether it holds of these.
fn laws(k: i64, j: i64, x: i64, m: &Map, n: &Map) -> [(&'static str, bool); 9] {
    let (combine, change) = (|new: i64, old: i64| new.wrapping_sub(old), |value: i64| value ^ 1);
    let combined = int_map::insert_with(
        fun2(move |new: Int, old: Int| int(combine(new.get(), old.get()))),
        int(j),
        int(x),
        m.clone(),
    );
    let changed = int_map::map(fun(move |value: Int| int(change(value.get()))), m.clone());
    let at_j = |value| if k == j { value } else { lookup(k, m) };
    let mut entries = int_map::to_list(m.clone()).into_iter().map(|entry| entry.into_kind());
    [
        ("lookup_empty", lookup(k, &int_map::empty()).is_none()),
        ("lookup_singleton", lookup(k, &int_map::singleton(int(j), int(x))) == (k == j).then_some(x)),
        ("lookup_insert", lookup(k, &int_map::insert(int(j), int(x), m.clone())) == at_j(Some(x))),
        (
            "lookup_insertWith",
            lookup(k, &combined) == at_j(Some(lookup(j, m).map_or(x, |old| combine(x, old)))),
        ),
        ("lookup_delete", lookup(k, &int_map::delete(int(j), m.clone())) == at_j(None)),
        ("lookup_map", lookup(k, &changed) == lookup(k, m).map(change)),
        ("member_lookup", member(k, m) == lookup(k, m).is_some()),
        (
            "toList_complete",
            lookup(k, m).is_none_or(|x| entries.any(|(key, value)| (key.get(), value.get()) == (k, x))),
        ),
        ("disjoint_sound", !(int_map::disjoint(m.clone(), n.clone()).get() && member(k, m) && member(k, n))),
    ]
}

fn main() -> ExitCode {
    let mut dice = fastrand::Rng::with_seed(0);
    for case in 0..MAPS {
        let keys = keys(&mut dice);
        let (m, n) = (generate(&keys, &mut dice, 1), generate(&keys, &mut dice, 1));
        for &k in &keys {
            let j = keys[dice.usize(..keys.len())];
            if let Some((law, _)) = laws(k, j, dice.i64(..), &m, &n).iter().find(|(_, holds)| !holds) {
                eprintln!("error: IntMap breaks {law} in case {case}, with k = {k} and j = {j}");
                return ExitCode::FAILURE;
            }
        }
    }
    println!("the laws of a finite map hold of the translated IntMap, on {MAPS} pairs of maps");
    ExitCode::SUCCESS
}
