//! Transactions and their variables.

use std::fmt;
use std::marker::PhantomData;

use super::done;
use super::exception::caught;
use crate::exception::Cause;
use crate::threads::transaction::{self, Variable};
use crate::value::{built_in, erase, impl_value};
use crate::{Bool, Char, Fun, Int, List, Native, Outcome, Unit, Value, cast, unit};

built_in!(
    /// A variable that transactions read and write.
    RawTVar [A]
);
impl_value!(RawTVar[A]);

impl<A> fmt::Debug for RawTVar<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("<TVar>")
    }
}

impl<A: Value> RawTVar<A> {
    #[inline]
    fn untyped(self) -> Native<Variable> {
        // SAFETY: `new` makes every value of this type.
        unsafe { cast(self) }
    }
}

type Action<A> = Fun<Unit, Outcome<A>>;

pub fn new<A: Value>(value: A) -> Outcome<RawTVar<A>> {
    Outcome::outcome(RawTVar(erase(Native::new(Variable::new(erase(value)))), PhantomData))
}

pub fn read<A: Value>(variable: RawTVar<A>) -> Outcome<A> {
    // SAFETY: only an `A` is ever written.
    Outcome::outcome(unsafe { cast(transaction::read(&variable.untyped())) })
}

pub fn read_committed<A: Value>(variable: RawTVar<A>) -> Outcome<A> {
    // SAFETY: only an `A` is ever written.
    Outcome::outcome(unsafe { cast(variable.untyped().get().committed()) })
}

pub fn write<A: Value>(variable: RawTVar<A>, value: A) -> Outcome<Unit> {
    transaction::write(&variable.untyped(), erase(value));
    done()
}

pub fn same<A: Value>(left: RawTVar<A>, right: RawTVar<A>) -> Bool {
    Bool::from(std::ptr::eq(left.untyped().get(), right.untyped().get()))
}

pub fn atomically<A: Value>(action: Action<A>) -> Outcome<A> {
    Outcome::outcome(transaction::atomically(|| action.clone().call(unit()).perform()))
}

pub fn retry<A: Value>(_: Unit) -> Outcome<A> {
    transaction::retry()
}

pub fn or_else<A: Value>(first: Action<A>, second: Action<A>) -> Outcome<A> {
    transaction::nested(|cause| matches!(cause, Cause::Retry), || first.call(unit()).perform())
        .map_or_else(|_| second.defer(unit()), Outcome::outcome)
}

/// Like [`super::exception::catch`], and undoes the writes of the action.
pub fn catch<A: Value, E: Value>(
    action: Action<A>,
    handler: Fun<E, Outcome<A>>,
    from_failure: Fun<Int, Fun<List<Char>, E>>,
    from_details: Fun<List<List<Char>>, E>,
) -> Outcome<A> {
    transaction::nested(Cause::can_be_caught, || action.call(unit()).perform()).map_or_else(
        |exception| handler.defer(caught(exception, from_failure, from_details)),
        Outcome::outcome,
    )
}
