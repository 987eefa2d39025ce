//! Software transactional memory.
//!
//! A transaction works on a log, with an entry for each variable that it has touched: the version that it saw, and
//! the value that it would leave. No other thread runs during a commit, so that only compares the versions and
//! writes. `orElse` and `catchSTM` undo the writes of their first part from a trail. Its reads stay in the log,
//! since they decided which way the transaction went.

use std::cell::{Cell, RefCell};
use std::{fmt, mem};

use rustc_hash::FxHashMap;

use super::{Queue, Reason, exposed, scheduler, shelter, throw};
use crate::exception::{Cause, Exception, attempt, raise};
use crate::value::as_any;
use crate::{Any, Failure, List, Native, fail, string};

pub(crate) struct Variable {
    value: RefCell<Any>,
    version: Cell<u64>,
    waiters: Queue<()>,
}

impl Variable {
    pub fn new(value: Any) -> Variable {
        Variable { value: RefCell::new(value), version: Cell::new(0), waiters: Queue::default() }
    }

    /// As the last commit left it.
    pub fn committed(&self) -> Any {
        self.value.borrow().clone()
    }

    /// Gives the value from before.
    fn publish(&self, value: Any) -> Any {
        self.version.update(|version| version + 1);
        self.waiters.wake_all();
        self.value.replace(value)
    }
}

impl fmt::Debug for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("<TVar>")
    }
}

struct Entry {
    variable: Native<Variable>,
    version: u64,
    value: Any,
    is_written: bool,
}

#[derive(Default)]
pub(super) struct Log {
    entries: Vec<Entry>,
    /// From the word of a variable to its entry, for those beyond the first [`SEARCHED`].
    index: FxHashMap<usize, usize>,
    /// For each write: the entry, and its `value` and `is_written` from before.
    trail: Vec<(usize, Any, bool)>,
    /// The exception in flight is another thread's, which `catchSTM` does not catch.
    is_interrupted: bool,
}

const SEARCHED: usize = 8;

thread_local! {
    /// An empty log that has its memory already.
    static SPARE: Cell<Option<Box<Log>>> = const { Cell::new(None) };
}

impl Log {
    /// The variable is evaluated.
    fn position(&mut self, variable: &Native<Variable>) -> usize {
        let word = as_any(variable).bits();
        let early =
            self.entries.iter().take(SEARCHED).position(|entry| as_any(&entry.variable).bits() == word);
        early.or_else(|| self.index.get(&word).copied()).unwrap_or_else(|| {
            let (position, seen) = (self.entries.len(), variable.get());
            if position >= SEARCHED {
                self.index.insert(word, position);
            }
            let (version, value) = (seen.version.get(), seen.committed());
            self.entries.push(Entry { variable: variable.clone(), version, value, is_written: false });
            position
        })
    }

    fn is_valid(&self) -> bool {
        self.entries.iter().all(|entry| entry.variable.get().version.get() == entry.version)
    }

    /// The old values stay in the log, so that no destructor runs halfway.
    fn commit(&mut self) {
        for entry in self.entries.iter_mut().filter(|entry| entry.is_written) {
            entry.value = entry.variable.get().publish(entry.value.clone());
        }
    }

    fn recycle(mut self: Box<Self>) {
        self.entries.clear();
        self.trail.clear();
        (self.index, self.is_interrupted) = Default::default();
        SPARE.set(Some(self));
    }
}

/// `None` outside a transaction.
#[inline]
fn with_log<T>(work: impl FnOnce(&mut Log) -> T) -> Option<T> {
    scheduler::current().transaction.borrow_mut().as_deref_mut().map(work)
}

pub(crate) fn read(variable: &Native<Variable>) -> Any {
    let outside = variable.get();
    let logged = with_log(|log| {
        let position = log.position(variable);
        log.entries[position].value.clone()
    });
    logged.unwrap_or_else(|| outside.committed())
}

pub(crate) fn write(variable: &Native<Variable>, value: Any) {
    let outside = variable.get();
    let logged = with_log(|log| {
        let position = log.position(variable);
        let entry = &mut log.entries[position];
        let before = mem::replace(&mut entry.value, value.clone());
        log.trail.push((position, before, mem::replace(&mut entry.is_written, true)));
    });
    if logged.is_none() {
        outside.publish(value);
    }
}

pub(crate) fn retry() -> ! {
    raise(Exception { cause: Cause::Retry, message: string("retry outside a transaction") })
}

pub(crate) fn atomically<T>(body: impl Fn() -> T) -> T {
    /// Ends the transaction if Rust code panics.
    struct Open<'a>(&'a RefCell<Option<Box<Log>>>);
    impl Drop for Open<'_> {
        fn drop(&mut self) {
            self.0.take();
        }
    }
    loop {
        shelter::pause_if_done();
        // A thawed shelter may have moved to another thread.
        let me = scheduler::current();
        if me.transaction.borrow().is_some() {
            return fail(Failure::NestedAtomically, "Control.Concurrent.STM.atomically was nested");
        }
        me.transaction.replace(Some(SPARE.take().unwrap_or_default()));
        let open = Open(&me.transaction);
        let result = exposed(|| attempt(&body));
        let mut log = me.transaction.take().unwrap_or_default();
        drop(open);
        match result {
            Err(Exception { cause: Cause::Restart, .. }) => {}
            Err(exception) if log.is_interrupted => throw::raise_asynchronously(exception),
            _ if !log.is_valid() => {}
            Ok(result) => {
                log.commit();
                log.recycle();
                return result;
            }
            Err(Exception { cause: Cause::Retry, .. }) => {
                scheduler::block(Reason::Retry, |waiter| {
                    log.entries
                        .iter()
                        .for_each(|entry| entry.variable.get().waiters.push_back(waiter.clone(), ()));
                });
            }
            Err(exception) => raise(exception),
        }
        log.recycle();
    }
}

/// Runs a part of a transaction. If it raises an exception that is `wanted`, its writes are undone.
pub(crate) fn nested<T>(
    wanted: impl FnOnce(&Cause) -> bool,
    part: impl FnOnce() -> T,
) -> Result<T, Exception> {
    let mark = with_log(|log| log.trail.len()).unwrap_or(0);
    attempt(part).map_err(|exception| {
        if !wanted(&exception.cause) || with_log(|log| log.is_interrupted) == Some(true) {
            raise(exception)
        }
        let undone = with_log(|log| {
            let mut writes = log.trail.split_off(mark.min(log.trail.len()));
            for (position, value, is_written) in writes.iter_mut().rev() {
                mem::swap(&mut log.entries[*position].value, value);
                log.entries[*position].is_written = *is_written;
            }
            writes
        });
        drop(undone);
        exception
    })
}

pub(super) fn mark_interrupted() {
    with_log(|log| log.is_interrupted = true);
}

/// What it has read may no longer fit together, and so it might never end.
pub(super) fn restart_if_stale() {
    if with_log(|log| !log.is_valid()) == Some(true) {
        throw::raise_asynchronously(Exception { cause: Cause::Restart, message: List::nil() });
    }
}
