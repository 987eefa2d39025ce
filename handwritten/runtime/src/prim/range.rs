//! Arithmetic sequences of `Int`s.

use crate::{Int, List, int, lazy};

/// Cells are built in batches, which spares most of them a thunk. Batches start small, as many consumers stop
/// early.
const FIRST_BATCH: u64 = 4;
const LARGEST_BATCH: u64 = 32;

/// `[first .. last]`
pub fn from_to(first: Int, last: Int) -> List<Int> {
    sequence(first.get(), 1, last.get())
}

/// `[first, second .. last]`
pub fn from_then_to(first: Int, second: Int, last: Int) -> List<Int> {
    sequence(first.get(), i128::from(second.get()) - i128::from(first.get()), last.get())
}

#[inline]
fn sequence(first: i64, step: i128, last: i64) -> List<Int> {
    if if step < 0 { first < last } else { first > last } {
        return List::nil();
    }
    // No step is larger than the distance between two `Int`s. A step of zero never ends.
    let further = first.abs_diff(last).checked_div(step.unsigned_abs() as u64);
    batch(first, step as i64, further, FIRST_BATCH)
}

/// The sequence from `first`, which has so many `further` elements.
fn batch(first: i64, step: i64, further: Option<u64>, size: u64) -> List<Int> {
    let element = move |index: u64| first.wrapping_add(step.wrapping_mul(index as i64));
    let (count, rest) = match further {
        Some(further) if further < size => (further + 1, List::nil()),
        _ => {
            let further = further.map(|further| further - size);
            (size, lazy(move || batch(element(size), step, further, LARGEST_BATCH.min(2 * size))))
        }
    };
    (0..count).rfold(rest, |rest, index| List::cons(int(element(index)), rest))
}
