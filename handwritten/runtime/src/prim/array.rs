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
        if position < length { position } else { fail(Failure::ErrorCall, "Error in array index") }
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
