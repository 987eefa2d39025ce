//! What is known of one thread.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::{fmt, ptr};

use corosensei::{Coroutine, Yielder};

use super::Queue;
use super::shelter::Link;
use super::transaction::Log;
use crate::exception::Exception;
use crate::interrupt::Masking;
use crate::stack::Stack;
use crate::{Any, Native};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Status {
    Runnable,
    Blocked(Reason),
    Finished,
    /// An exception ended it.
    Died,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    MVar,
    /// A file that another thread is using.
    Lock,
    /// A thunk that another thread is evaluating.
    Blackhole,
    /// The target of its exception is masked.
    Throw,
    Retry,
    Delay,
    Read,
    Write,
}

pub(super) enum Body {
    /// It has no stack yet.
    Unstarted(Box<dyn FnOnce()>),
    /// Its frames are never unwound from outside: what is left at the end of a program just stops.
    Suspended(ManuallyDrop<Coroutine<(), (), Status, Stack>>),
}

pub(crate) struct Thread {
    pub number: u64,
    pub status: Cell<Status>,
    /// `forkOn` made it. That changes nothing but what `threadCapability` says.
    pub is_pinned: Cell<bool>,
    /// Counts its waits, so that a queue can tell that one is over.
    pub(super) ticket: Cell<u64>,
    /// As it was when the thread last gave way.
    pub(super) masking: Cell<Masking>,
    /// The main thread has none, and neither has the one that runs.
    pub(super) body: Cell<Option<Body>>,
    /// Null in the main thread.
    pub(super) yielder: Cell<*const Yielder<(), ()>>,
    /// From the thread that ended its wait.
    pub(super) gift: Cell<Option<Any>>,
    /// What it raises as soon as it runs.
    pub(super) incoming: RefCell<Option<Exception>>,
    /// Those whose exceptions wait for its mask to be lifted.
    pub(super) throwers: Queue<Exception>,
    /// The shelters that it is inside, outermost first.
    pub(super) shelters: RefCell<Vec<Link>>,
    pub(super) transaction: RefCell<Option<Box<Log>>>,
    /// The `MVar` that it waits for.
    pub awaited: Cell<Option<Any>>,
    /// One object, so that it can be the key of a weak reference. The cycle ends with the thread.
    pub(super) identity: RefCell<Option<Native<Identity>>>,
}

/// What a `ThreadId` holds.
pub(crate) struct Identity(pub Rc<Thread>);

impl fmt::Debug for Identity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "ThreadId {}", self.0.number)
    }
}

impl Thread {
    pub(super) fn new(number: u64, masking: Masking, body: Option<Body>) -> Rc<Thread> {
        Rc::new(Thread {
            number,
            status: Cell::new(Status::Runnable),
            is_pinned: Cell::new(false),
            ticket: Cell::new(0),
            masking: Cell::new(masking),
            body: Cell::new(body),
            yielder: Cell::new(ptr::null()),
            gift: Cell::new(None),
            incoming: RefCell::new(None),
            throwers: Queue::default(),
            shelters: RefCell::default(),
            transaction: RefCell::new(None),
            awaited: Cell::new(None),
            identity: RefCell::new(None),
        })
    }

    pub fn identity(self: &Rc<Self>) -> Native<Identity> {
        self.identity.borrow_mut().get_or_insert_with(|| Native::new(Identity(self.clone()))).clone()
    }

    pub(super) fn has_ended(&self) -> bool {
        matches!(self.status.get(), Status::Finished | Status::Died)
    }
}
