//! Stable pointers: numbers that stand for values, and keep them alive.

use std::cell::RefCell;

use super::done;
use crate::value::erase;
use crate::{Any, Failure, Int, Outcome, Unit, Value, cast, fail, int};

#[derive(Default)]
struct Table {
    /// The number of a value is one more than its index, so that none is null.
    values: Vec<Option<Any>>,
    free: Vec<usize>,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::default();
}

fn index(number: &Int) -> usize {
    (number.get() as usize).wrapping_sub(1)
}

pub fn new<A: Value>(value: A) -> Outcome<Int> {
    let index = TABLE.with_borrow_mut(|table| {
        let index = table.free.pop().unwrap_or(table.values.len());
        table.values.resize(table.values.len().max(index + 1), None);
        table.values[index] = Some(erase(value));
        index
    });
    Outcome::outcome(int(index as i64 + 1))
}

/// It raises an exception if the number is not in use.
///
/// # Safety
/// If it is, it stands for an `A`.
pub unsafe fn read<A: Value>(number: Int) -> Outcome<A> {
    let index = index(&number);
    match TABLE.with_borrow(|table| table.values.get(index).cloned().flatten()) {
        // SAFETY: the caller promises the type.
        Some(value) => Outcome::outcome(unsafe { cast(value) }),
        None => fail(Failure::ErrorCall, "deRefStablePtr: not a stable pointer"),
    }
}

pub fn free(number: Int) -> Outcome<Unit> {
    let index = index(&number);
    let value = TABLE
        .with_borrow_mut(|table| table.values.get_mut(index)?.take().inspect(|_| table.free.push(index)));
    drop(value);
    done()
}
