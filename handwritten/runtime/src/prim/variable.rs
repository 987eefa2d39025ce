//! Mutable variables.

use std::cell::RefCell;

use super::done;
use crate::{Bool, Native, Outcome, Unit, Value, newtype};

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

#[inline]
pub fn same<A: Value>(left: MutVar<A>, right: MutVar<A>) -> Bool {
    Bool::from(std::ptr::eq(left.0.get(), right.0.get()))
}
