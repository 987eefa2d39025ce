//! Arrays of lazy values, indexed from 0. An immutable array is one that nothing writes to any more.

use std::cell::RefCell;

use super::done;
use crate::{Bool, Failure, Int, Native, Outcome, Unit, Value, fail, newtype};

/// What every Haskell array is made of.
#[repr(transparent)]
pub struct MutArray<A: Value>(Native<RefCell<Box<[A]>>>);
newtype!(MutArray<A>);

impl<A: Value> MutArray<A> {
    fn made_of(items: Box<[A]>) -> Outcome<Self> {
        Outcome::outcome(Self(Native::new(RefCell::new(items))))
    }

    /// Evaluating the index may use the array, so this comes before any borrow of it.
    #[inline]
    fn position(&self, index: &Int) -> usize {
        let position = index.get() as usize;
        let length = self.0.get().borrow().len();
        if position < length { position } else { out_of_bounds() }
    }

    fn part(&self, offset: i64, count: i64) -> Box<[A]> {
        let part = self
            .0
            .get()
            .borrow()
            .get(offset as usize..)
            .and_then(|it| it.get(..count as usize))
            .map(Box::from);
        part.unwrap_or_else(out_of_bounds)
    }
}

pub fn new<A: Value>(length: Int, initial: A) -> Outcome<MutArray<A>> {
    MutArray::made_of(vec![initial; usize::try_from(length.get()).unwrap_or(0)].into())
}

pub fn copy<A: Value>(array: MutArray<A>) -> Outcome<MutArray<A>> {
    MutArray::made_of(array.0.get().borrow().clone())
}

/// The element stays unevaluated.
#[inline]
pub fn read<A: Value>(array: MutArray<A>, index: Int) -> Outcome<A> {
    Outcome::outcome(get(array, index))
}

/// Reads an immutable array.
#[inline]
pub fn get<A: Value>(array: MutArray<A>, index: Int) -> A {
    let position = array.position(&index);
    array.0.get().borrow()[position].clone()
}

#[inline]
pub fn write<A: Value>(array: MutArray<A>, index: Int, value: A) -> Outcome<Unit> {
    let position = array.position(&index);
    array.0.get().borrow_mut()[position] = value;
    done()
}

pub fn same<A: Value>(left: MutArray<A>, right: MutArray<A>) -> Bool {
    Bool::from(std::ptr::eq(left.0.get(), right.0.get()))
}

#[doc(hidden)]
#[inline]
pub fn length<A: Value>(array: MutArray<A>) -> Int {
    Int::from(array.0.get().borrow().len() as i64)
}

/// A copy of so many elements from an offset on.
#[doc(hidden)]
pub fn slice<A: Value>(array: MutArray<A>, offset: Int, count: Int) -> Outcome<MutArray<A>> {
    MutArray::made_of(array.part(offset.get(), count.get()))
}

/// The two may be one.
#[doc(hidden)]
pub fn copy_into<A: Value>(
    from: MutArray<A>,
    start: Int,
    to: MutArray<A>,
    offset: Int,
    count: Int,
    _: Unit,
) -> Unit {
    let (mut items, offset) = (from.part(start.get(), count.get()), offset.get() as usize);
    let mut cells = to.0.get().borrow_mut();
    let is_done = cells
        .get_mut(offset..)
        .and_then(|it| it.get_mut(..items.len()))
        .map(|it| it.swap_with_slice(&mut items));
    drop(cells);
    is_done.map_or_else(out_of_bounds, |()| crate::unit())
}

#[doc(hidden)]
pub fn shrink<A: Value>(array: MutArray<A>, count: Int, _: Unit) -> Unit {
    array.0.get().replace(array.part(0, count.get()));
    crate::unit()
}

#[cold]
fn out_of_bounds<T>() -> T {
    fail(Failure::ErrorCall, "Error in array index")
}
