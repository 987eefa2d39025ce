//! Boxes that are full or empty. A value goes straight to the thread that has waited longest.

use std::cell::RefCell;
use std::fmt;

use super::done;
use crate::exception::{Cause, attempt, raise};
use crate::threads::{self, Queue, Reason};
use crate::value::erase;
use crate::{
    Any, Bool, Failure, Fun, List, Native, Outcome, Unit, Value, cast, fail, lazy_with, newtype, unit,
};

#[repr(transparent)]
pub struct RawMVar<A: Value>(Native<Place<A>>);
newtype!(RawMVar<A>);

struct Place<A> {
    value: RefCell<Option<A>>,
    waiters: Queue<Wish<A>>,
}

enum Wish<A> {
    Read,
    Take,
    Put(A),
}

impl<A> fmt::Debug for Place<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("<MVar>")
    }
}

impl<A: Value> Place<A> {
    #[inline]
    fn take(&self) -> Option<A> {
        let value = self.value.take()?;
        if let Some((waiter, Wish::Put(next))) = self.waiters.pop() {
            self.value.replace(Some(next));
            waiter.wake();
        }
        Some(value)
    }

    /// Gives the value back if the box is full.
    #[inline]
    fn put(&self, value: A) -> Result<(), A> {
        if self.value.borrow().is_some() {
            return Err(value);
        }
        while let Some((waiter, wish)) = self.waiters.pop() {
            waiter.give(erase(value.clone()));
            if let Wish::Take = wish {
                return Ok(());
            }
        }
        self.value.replace(Some(value));
        Ok(())
    }
}

impl<A: Value> RawMVar<A> {
    /// `None` if the caller must try again. Readers go first, so that they see the very next value.
    #[cold]
    fn wait(&self, wish: Wish<A>) -> Option<Any> {
        threads::block(Reason::MVar, |waiter| {
            waiter.thread().awaited.set(Some(erase(self.clone())));
            match wish {
                Wish::Read => self.0.get().waiters.push_front(waiter, wish),
                Wish::Take | Wish::Put(_) => self.0.get().waiters.push_back(waiter, wish),
            }
        })
    }

    #[inline]
    fn obtain(&self, at_once: impl Fn(&Place<A>) -> Option<A>, wish: impl Fn() -> Wish<A>) -> A {
        loop {
            // SAFETY: only `put` ends the wait of a reader or a taker, and it gives an `A`.
            let later = || self.wait(wish()).map(|gift| unsafe { cast(gift) });
            if let Some(value) = at_once(self.0.get()).or_else(later) {
                return value;
            }
        }
    }
}

pub fn new<A: Value>(_: Unit) -> Outcome<RawMVar<A>> {
    Outcome::outcome(RawMVar(Native::new(Place { value: RefCell::new(None), waiters: Queue::default() })))
}

pub fn take<A: Value>(variable: RawMVar<A>) -> Outcome<A> {
    Outcome::outcome(variable.obtain(Place::take, || Wish::Take))
}

pub fn read<A: Value>(variable: RawMVar<A>) -> Outcome<A> {
    Outcome::outcome(variable.obtain(|place| place.value.borrow().clone(), || Wish::Read))
}

pub fn put<A: Value>(variable: RawMVar<A>, mut value: A) -> Outcome<Unit> {
    while let Err(refused) = variable.0.get().put(value) {
        if variable.wait(Wish::Put(refused.clone())).is_some() {
            break;
        }
        value = refused;
    }
    done()
}

/// A list of the value, if there is one.
pub fn try_take<A: Value>(variable: RawMVar<A>) -> Outcome<List<A>> {
    Outcome::outcome(variable.0.get().take().into_iter().collect())
}

pub fn try_read<A: Value>(variable: RawMVar<A>) -> Outcome<List<A>> {
    let value = variable.0.get().value.borrow().clone();
    Outcome::outcome(value.into_iter().collect())
}

pub fn try_put<A: Value>(variable: RawMVar<A>, value: A) -> Outcome<Bool> {
    Outcome::outcome(variable.0.get().put(value).is_ok().into())
}

/// Runs an action that is given its own result. Whoever needs that early waits for it, and a wait that cannot end
/// raises `FixIOException`, or else `NonTermination`.
pub fn fix<A: Value>(is_io: Bool, action: Fun<A, Outcome<A>>) -> Outcome<A> {
    let variable = new::<A>(unit()).perform();
    let promise = lazy_with(&variable, move |variable| {
        threads::exposed(|| attempt(|| read(variable).perform())).unwrap_or_else(|exception| match exception
            .cause
        {
            Cause::Failed(Failure::BlockedOnMVar) if is_io.get() => {
                fail(Failure::CyclicFix, "cyclic evaluation in fixIO")
            }
            Cause::Failed(Failure::BlockedOnMVar) => fail(Failure::NonTermination, "<<loop>>"),
            _ => raise(exception),
        })
    });
    let result = action.call(promise).perform();
    put(variable, result.clone()).perform();
    Outcome::outcome(result)
}

pub fn same<A: Value>(left: RawMVar<A>, right: RawMVar<A>) -> Bool {
    Bool::from(std::ptr::eq(left.0.get(), right.0.get()))
}
