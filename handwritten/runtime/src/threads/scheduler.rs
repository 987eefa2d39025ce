//! Which thread runs next.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use corosensei::{Coroutine, CoroutineResult};

use super::context::{Context, MAIN};
use super::thread::Body;
use super::ticker::Ticker;
use super::{Reason, Status, Thread, Waiter, deadlock, events, shelter, throw};
use crate::exception::attempt;
use crate::interrupt::{self, Masking};
use crate::stack::{self, Stack};
use crate::{Any, os};

struct Scheduler {
    main: Rc<Thread>,
    current: RefCell<Rc<Thread>>,
    runnable: RefCell<VecDeque<Rc<Thread>>>,
    /// Those that have not ended, by number.
    threads: RefCell<BTreeMap<u64, Rc<Thread>>>,
    last_number: Cell<u64>,
    /// The current thread ran at the last tick already.
    has_had_its_turn: Cell<bool>,
    ticker: OnceCell<Ticker>,
}

thread_local! {
    static SCHEDULER: Scheduler = Scheduler::new();
    static IS_ACTIVE: Cell<bool> = const { Cell::new(false) };
    static HAS_FORKED: Cell<bool> = const { Cell::new(false) };
}

impl Scheduler {
    fn new() -> Scheduler {
        IS_ACTIVE.set(true);
        let main = Thread::new(MAIN, Masking::Unmasked, None);
        Scheduler {
            current: RefCell::new(main.clone()),
            runnable: RefCell::default(),
            threads: RefCell::new(BTreeMap::from([(MAIN, main.clone())])),
            last_number: Cell::new(MAIN),
            has_had_its_turn: Cell::new(false),
            ticker: OnceCell::new(),
            main,
        }
    }
}

impl Drop for Scheduler {
    fn drop(&mut self) {
        IS_ACTIVE.set(false);
        HAS_FORKED.set(false);
        stack::set_exposed(false);
        for thread in self.threads.take().values() {
            thread.ticket.update(|ticket| ticket + 1);
            thread.identity.take();
        }
    }
}

/// Whether anything has needed the scheduler.
#[inline]
pub(crate) fn is_active() -> bool {
    IS_ACTIVE.get()
}

#[inline]
pub(crate) fn has_forked() -> bool {
    HAS_FORKED.get()
}

#[inline]
pub(crate) fn current() -> Rc<Thread> {
    SCHEDULER.with(|scheduler| scheduler.current.borrow().clone())
}

pub(super) fn main_thread() -> Rc<Thread> {
    SCHEDULER.with(|scheduler| scheduler.main.clone())
}

pub(super) fn all_threads() -> Vec<Rc<Thread>> {
    SCHEDULER.with(|scheduler| scheduler.threads.borrow().values().cloned().collect())
}

/// Starts a thread of the program's own. From now on, a thread may be thrown an exception at any time.
pub(crate) fn fork(masking: Masking, work: impl FnOnce() + 'static) -> Rc<Thread> {
    if !HAS_FORKED.replace(true) {
        stack::set_exposed(true);
    }
    spawn(masking, work)
}

pub(crate) fn spawn(masking: Masking, work: impl FnOnce() + 'static) -> Rc<Thread> {
    SCHEDULER.with(|scheduler| {
        scheduler.ticker.get_or_init(Ticker::start);
        scheduler.last_number.update(|number| number + 1);
        let thread = Thread::new(scheduler.last_number.get(), masking, Some(Body::Unstarted(Box::new(work))));
        scheduler.threads.borrow_mut().insert(thread.number, thread.clone());
        scheduler.runnable.borrow_mut().push_back(thread.clone());
        thread
    })
}

/// The program is over. As in GHC, the threads that can run have one more turn.
pub(crate) fn stop_others() {
    if is_active() {
        drop(attempt(|| interrupt::masked_as(Masking::Uninterruptible, give_way)));
        let me = current();
        for thread in all_threads().into_iter().filter(|thread| thread.number != me.number) {
            thread.ticket.update(|ticket| ticket + 1);
            thread.status.set(Status::Died);
        }
        me.incoming.take();
    }
}

/// Ends the wait of a thread that is blocked.
pub(super) fn make_runnable(thread: Rc<Thread>) {
    thread.ticket.update(|ticket| ticket + 1);
    thread.status.set(Status::Runnable);
    SCHEDULER.with(|scheduler| scheduler.runnable.borrow_mut().push_back(thread));
}

pub(super) fn end(thread: &Thread, status: Status) {
    thread.status.set(status);
    thread.throwers.wake_all();
    let entry = SCHEDULER.with(|scheduler| scheduler.threads.borrow_mut().remove(&thread.number));
    drop((entry, thread.body.take(), thread.identity.take(), thread.incoming.take()));
}

/// Waits until the [`Waiter`] is given something, or raises the exception that ends the wait.
///
/// `None` tells the caller to try again: the shelter that this is in was frozen, and now goes on.
pub(crate) fn block(reason: Reason, enlist: impl FnOnce(Waiter)) -> Option<Any> {
    if shelter::pause_if_done() {
        return None;
    }
    let gift = wait(reason, enlist);
    throw::raise_incoming();
    gift
}

/// Like [`block`], but the exception is left for [`throw::raise_incoming`].
pub(super) fn wait(reason: Reason, enlist: impl FnOnce(Waiter)) -> Option<Any> {
    let me = current();
    if throw::accept(&me, throw::can_interrupt(interrupt::masking(), Status::Blocked(reason))) {
        return None;
    }
    enlist(Waiter::new(&me));
    me.status.set(Status::Blocked(reason));
    switch_away(&me);
    me.awaited.take();
    me.gift.take()
}

/// Goes to the back of the line.
pub(crate) fn give_way() {
    shelter::pause_if_done();
    let me = current();
    events::wake_due(true);
    make_runnable(me.clone());
    switch_away(&me);
    throw::raise_incoming();
}

/// A turn lasts from one to two ticks.
pub(super) fn preempt_if_due() {
    if stack::take_tick() && SCHEDULER.with(|scheduler| scheduler.has_had_its_turn.replace(true)) {
        give_way();
    }
}

fn switch_away(me: &Rc<Thread>) {
    let (_context, error_number) = (Context::save(), os::error_number());
    me.masking.set(interrupt::masking());
    // SAFETY: a thread's yielder lives on its stack, and the thread is running.
    match unsafe { me.yielder.get().as_ref() } {
        Some(yielder) => yielder.suspend(()),
        None => SCHEDULER.with(Scheduler::run_others),
    }
    os::set_error_number(error_number);
}

impl Scheduler {
    /// Returns when it is the main thread's turn.
    fn run_others(&self) {
        loop {
            throw::pass_on_signal();
            events::wake_due(stack::take_tick());
            let next = self.runnable.borrow_mut().pop_front();
            self.has_had_its_turn.set(false);
            match next {
                Some(thread) if thread.number == MAIN => return,
                Some(thread) if thread.has_ended() => {}
                Some(thread) => self.run(&thread),
                None if events::await_next() => {}
                None => deadlock::resolve(),
            }
        }
    }

    fn run(&self, thread: &Rc<Thread>) {
        let mut coroutine = match thread.body.take() {
            Some(Body::Unstarted(work)) => start(thread.clone(), work),
            Some(Body::Suspended(coroutine)) => ManuallyDrop::into_inner(coroutine),
            None => unreachable!("a thread that waits for its turn has a body"),
        };
        let context = Context::save();
        self.current.replace(thread.clone());
        let result = panic::catch_unwind(AssertUnwindSafe(|| coroutine.resume(())));
        self.current.replace(self.main.clone());
        drop(context);
        match result {
            Ok(CoroutineResult::Yield(())) => {
                thread.body.set(Some(Body::Suspended(ManuallyDrop::new(coroutine))))
            }
            Ok(CoroutineResult::Return(status)) => end(thread, status),
            // A panic of Rust code goes on in the main thread.
            Err(payload) => {
                end(thread, Status::Died);
                self.runnable.borrow_mut().retain(|thread| thread.number != MAIN);
                self.main.ticket.update(|ticket| ticket + 1);
                self.main.status.set(Status::Runnable);
                drop((self.main.gift.take(), self.main.awaited.take(), self.main.incoming.take()));
                panic::resume_unwind(payload)
            }
        }
    }
}

fn start(thread: Rc<Thread>, work: Box<dyn FnOnce()>) -> Coroutine<(), (), Status, Stack> {
    let stack = Stack::take();
    let enter = Context::starter(&stack, thread.number, has_forked(), thread.masking.get());
    Coroutine::with_stack(stack, move |yielder, ()| {
        enter();
        thread.yielder.set(yielder);
        if attempt(work).is_ok() { Status::Finished } else { Status::Died }
    })
}
