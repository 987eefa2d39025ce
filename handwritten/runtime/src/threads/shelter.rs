//! Evaluation that outlives an exception from another thread.
//!
//! ```haskell
//! let total = sum [1 .. 10 ^ 9]
//! timeout 1000 (print (total + 1))
//! print total
//! ```
//!
//! The thunks of `total + 1` and `total` have given their variables to the frames that compute them, so unwinding
//! those would lose the values for good. Therefore the outermost thunk under a handler runs on a stack of its own, a
//! *shelter*. The timeout *freezes* the shelter, and unwinds only what is outside. The last line finds `total` under
//! evaluation by a frozen shelter, and resumes that with `total` as its goal. Once the goal has its value, the shelter
//! is frozen again, since no one has asked for `total + 1`.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::ptr;

use corosensei::{Coroutine, CoroutineResult, Yielder};

use super::context::Context;
use super::{blackhole, scheduler, throw};
use crate::exception::{Exception, attempt, raise};
use crate::interrupt::{self, Masking};
use crate::stack::{self, Stack};
use crate::{Any, heap, thunk};

/// Counts cannot tell whether anything still needs a frozen shelter, so the oldest is unwound when there are more.
const MOST_FROZEN: usize = 1024;
/// They may be what fills the heap, so beyond this size only so many stay.
const LARGE_HEAP: (usize, usize) = (1 << 30, 4);

/// It is resumed with an exception to unwind with, and suspends with one to pass on.
type Shelter = Coroutine<Option<Exception>, Option<Exception>, (), Stack>;

/// A shelter that a thread is inside.
pub(super) struct Link {
    number: u64,
    yielder: *const Yielder<Option<Exception>, Option<Exception>>,
    /// The thunk for whose sake it was resumed.
    goal: Option<Any>,
    outer_masking: Masking,
}

struct Frozen {
    shelter: ManuallyDrop<Shelter>,
    cause: Exception,
}

thread_local! {
    static FROZEN: RefCell<BTreeMap<u64, Frozen>> = const { RefCell::new(BTreeMap::new()) };
    /// Above the numbers of threads.
    static LAST_NUMBER: Cell<u64> = const { Cell::new(1 << 62) };
}

/// Runs work that leaves its result, or its exception, in a thunk.
#[inline]
pub(crate) fn run(work: impl FnOnce() + 'static) {
    let (stack, number) = (Stack::take(), LAST_NUMBER.get() + 1);
    LAST_NUMBER.set(number);
    let enter = Context::starter(&stack, number, false, interrupt::masking());
    let shelter = Coroutine::with_stack(stack, move |yielder, _| {
        enter();
        with_innermost(|link| link.yielder = yielder);
        drop(attempt(work));
    });
    if let Some(exception) = resume(number, shelter, None, None, None) {
        pass_on(exception);
    }
}

/// Goes on with the shelter of this number until the goal is evaluated. False if there is no such frozen one.
pub(super) fn thaw(number: u64, goal: &Any) -> bool {
    let Some(Frozen { shelter, cause }) = FROZEN.with_borrow_mut(|frozen| frozen.remove(&number)) else {
        return false;
    };
    let shelter = ManuallyDrop::into_inner(shelter);
    if let Some(exception) = resume(number, shelter, Some(goal.clone()), Some(cause), None) {
        pass_on(exception);
    }
    true
}

#[cold]
fn pass_on(exception: Exception) {
    let most = if heap::size() > LARGE_HEAP.0 { LARGE_HEAP.1 } else { MOST_FROZEN };
    let oldest =
        || FROZEN.with_borrow_mut(|frozen| if frozen.len() > most { frozen.pop_first() } else { None });
    while let Some((number, Frozen { shelter, cause })) = oldest() {
        resume(number, ManuallyDrop::into_inner(shelter), None, Some(cause.clone()), Some(cause));
    }
    throw::raise_asynchronously(exception);
}

/// Gives the exception that froze it, if one did.
#[inline]
fn resume(
    number: u64,
    mut shelter: Shelter,
    goal: Option<Any>,
    earlier_cause: Option<Exception>,
    unwind_with: Option<Exception>,
) -> Option<Exception> {
    struct Leave<'a>(&'a RefCell<Vec<Link>>);
    impl Drop for Leave<'_> {
        #[inline]
        fn drop(&mut self) {
            let link = self.0.borrow_mut().pop();
            drop(link);
        }
    }
    let result = {
        let me = scheduler::current();
        let link = Link { number, yielder: ptr::null(), goal, outer_masking: interrupt::masking() };
        me.shelters.borrow_mut().push(link);
        let _outside = (Context::save(), Leave(&me.shelters));
        shelter.resume(unwind_with)
    };
    let CoroutineResult::Yield(exception) = result else { return None };
    let cause = exception.clone().or(earlier_cause).expect("only a thawed shelter has a goal");
    FROZEN.with_borrow_mut(|frozen| {
        frozen.insert(number, Frozen { shelter: ManuallyDrop::new(shelter), cause })
    });
    // One of them may have to take over.
    blackhole::wake_all();
    exception
}

#[inline]
fn with_innermost<T>(work: impl FnOnce(&mut Link) -> T) -> Option<T> {
    scheduler::current().shelters.borrow_mut().last_mut().map(work)
}

pub(super) fn is_inside(number: u64) -> bool {
    scheduler::current().shelters.borrow().iter().any(|link| link.number == number)
}

/// Passes the exception to what is outside the shelter, and returns when that is thawed. It gives the exception
/// back if a handler is nearer.
pub(super) fn freeze(exception: Exception) -> Result<(), Exception> {
    if stack::is_exposed() || with_innermost(|_| ()).is_none() {
        return Err(exception);
    }
    suspend(Some(exception));
    Ok(())
}

/// Freezes a thawed shelter that has reached its goal, and then tells so when it goes on. It must not wait for
/// anything first: what it needs next may well need the one who thawed it.
pub(super) fn pause_if_done() -> bool {
    let is_done =
        with_innermost(|link| link.goal.as_ref().is_some_and(|goal| !thunk::is_running(goal))) == Some(true);
    if is_done {
        // Whatever else the detour was for is left to the one who thawed it.
        stack::begin_detour();
        suspend(None);
    }
    is_done
}

fn suspend(exception: Option<Exception>) {
    let (yielder, outer_masking) =
        with_innermost(|link| (link.yielder, link.outer_masking)).expect("it runs in a shelter");
    let mut context = Context::save();
    // SAFETY: the yielder lives on the stack of the innermost shelter, which is running.
    let unwind_with = unsafe { &*yielder }.suspend(exception);
    // Unless it has set a mask itself, it has that of the thread which it now works for.
    if context.masking == outer_masking {
        context.masking = interrupt::masking();
    }
    drop(context);
    with_innermost(|link| link.yielder = yielder);
    if let Some(exception) = unwind_with {
        raise(exception)
    }
}
