//! Mutable variables.

use std::cell::RefCell;

use super::done;
use crate::{Bool, Fun, Native, Outcome, Unit, Value, newtype};

/// What `IORef` and `STRef` are made of.
#[repr(transparent)]
pub struct MutVar<A: Value>(Native<RefCell<A>>);
newtype!(MutVar<A>);

#[inline]
pub fn new<A: Value>(value: A) -> Outcome<MutVar<A>> {
    Outcome::outcome(MutVar(Native::new(RefCell::new(value))))
}

#[inline]
pub fn read<A: Value>(variable: MutVar<A>) -> Outcome<A> {
    Outcome::outcome(variable.0.get().borrow().clone())
}

#[inline]
pub fn write<A: Value>(variable: MutVar<A>, value: A) -> Outcome<Unit> {
    variable.0.get().replace(value);
    done()
}

/// Stores a part of what the function gives for the old value, and gives all of that. It evaluates neither, so no other
/// thread can come between.
#[doc(hidden)]
#[inline]
pub fn modify<A: Value, R: Value>(variable: MutVar<A>, change: Fun<A, R>, part: Fun<R, A>) -> Outcome<R> {
    let cell = variable.0.get();
    let result = change.defer(cell.borrow().clone());
    cell.replace(part.defer(result.clone()));
    Outcome::outcome(result)
}

#[doc(hidden)]
#[inline]
pub fn swap<A: Value>(variable: MutVar<A>, value: A) -> Outcome<A> {
    Outcome::outcome(variable.0.get().replace(value))
}

#[inline]
pub fn same<A: Value>(left: MutVar<A>, right: MutVar<A>) -> Bool {
    Bool::from(std::ptr::eq(left.0.get(), right.0.get()))
}
