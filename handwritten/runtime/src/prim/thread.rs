//! Starting threads, and what one can do to another.

use std::time::Duration;

use super::done;
use super::exception::{io_failure, thrown};
use crate::exception::{Cause, Exception};
use crate::interrupt::{self, Masking};
use crate::os::{self, Interest};
use crate::threads::{self, Identity, Reason, Status, events, throw};
use crate::{Bool, Char, Failure, Fun, Int, List, Native, Outcome, Unit, Value, int, newtype, unit};

/// Keeps what is known of a thread.
#[repr(transparent)]
pub struct RawThread(Native<Identity>);
newtype!(RawThread);

/// The thread has the mask of its parent. An exception ends it in silence.
pub fn fork<A: Value>(action: Fun<Unit, Outcome<A>>) -> Outcome<RawThread> {
    fork_as(interrupt::masking(), action)
}

/// Until it has started, killing it costs next to nothing.
pub fn fork_unmasked<A: Value>(action: Fun<Unit, Outcome<A>>) -> Outcome<RawThread> {
    fork_as(Masking::Unmasked, action)
}

fn fork_as<A: Value>(masking: Masking, action: Fun<Unit, Outcome<A>>) -> Outcome<RawThread> {
    Outcome::outcome(RawThread(
        threads::fork(masking, move || drop(action.call(unit()).perform())).identity(),
    ))
}

pub fn current(_: Unit) -> Outcome<RawThread> {
    Outcome::outcome(RawThread(threads::current().identity()))
}

pub fn number(thread: RawThread) -> Int {
    int(thread.0.get().0.number as i64)
}

/// As GHC's `threadStatus#` numbers them.
pub fn status(thread: RawThread) -> Outcome<Int> {
    Outcome::outcome(int(match thread.0.get().0.status.get() {
        Status::Runnable => 0,
        Status::Blocked(Reason::MVar | Reason::Lock) => 1,
        Status::Blocked(Reason::Blackhole) => 2,
        Status::Blocked(Reason::Read) => 3,
        Status::Blocked(Reason::Write) => 4,
        Status::Blocked(Reason::Delay) => 5,
        Status::Blocked(Reason::Retry) => 6,
        Status::Blocked(Reason::Throw) => 12,
        Status::Finished => 16,
        Status::Died => 17,
    }))
}

pub fn pin(thread: RawThread) -> Outcome<Unit> {
    thread.0.get().0.is_pinned.set(true);
    done()
}

pub fn is_pinned(thread: RawThread) -> Outcome<Bool> {
    Outcome::outcome(thread.0.get().0.is_pinned.get().into())
}

pub fn give_way(_: Unit) -> Outcome<Unit> {
    threads::give_way();
    done()
}

/// The message shows the exception.
pub fn throw_to<E: Value>(target: RawThread, exception: E, message: List<Char>) -> Outcome<Unit> {
    throw::throw_to(&target.0.get().0, thrown(exception, message));
    done()
}

/// Raises the `ExitCode` with this text in a thread.
pub fn throw_exit_to(target: RawThread, message: List<Char>) -> Outcome<Unit> {
    throw::throw_to(&target.0.get().0, Exception { cause: Cause::Failed(Failure::Exit), message });
    done()
}

pub fn delay(microseconds: Int) -> Outcome<Unit> {
    events::sleep(Duration::from_micros(microseconds.get().max(0).unsigned_abs()));
    done()
}

pub fn await_readable(descriptor: Int) -> Outcome<Unit> {
    await_file(Interest { descriptor: descriptor.get(), writes: false })
}

pub fn await_writable(descriptor: Int) -> Outcome<Unit> {
    await_file(Interest { descriptor: descriptor.get(), writes: true })
}

fn await_file(interest: Interest) -> Outcome<Unit> {
    events::await_file(interest);
    if !os::is_open(interest.descriptor) {
        io_failure(["invalid argument", "awaitEvent", "Bad file descriptor", "", "9", ""].map(List::from));
    }
    done()
}
