//! Haskell's threads through their primitives, so that valgrind can watch them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use hs_to_rust_runtime::prim::thread::{self, RawThread};
use hs_to_rust_runtime::prim::{exception, mvar, stm, weak};
use hs_to_rust_runtime::{
    Failure, Fun, Int, List, Outcome, Unit, catch, fun, int, lazy, lazy_with, list, poll, string, tuple2,
    unit,
};

fn action(body: impl FnOnce() + Clone + 'static) -> Fun<Unit, Outcome<Unit>> {
    fun(move |_| {
        body();
        Outcome::outcome(unit())
    })
}

fn fork(body: impl FnOnce() + Clone + 'static) -> RawThread {
    thread::fork(action(body)).perform()
}

fn give_way() {
    thread::give_way(unit()).perform();
}

fn kill(victim: RawThread) {
    thread::throw_to(victim, unit(), string("killed")).perform();
}

/// A value whose evaluation lets the other threads run, and how often it was computed.
fn slow(value: i64) -> (Int, Rc<Cell<u32>>) {
    let runs = Rc::new(Cell::new(0));
    let counter = runs.clone();
    let thunk = lazy(move || {
        counter.update(|runs| runs + 1);
        give_way();
        // Too large to be an immediate.
        int(i64::MAX - value)
    });
    (thunk, runs)
}

#[test]
fn takers_are_served_in_order() {
    let (variable, seen) = (mvar::new::<Int>(unit()).perform(), Rc::new(RefCell::new(Vec::new())));
    for taker in 0..3 {
        let (variable, seen) = (variable.clone(), seen.clone());
        fork(move || {
            let value = mvar::take(variable).perform().get();
            seen.borrow_mut().push((taker, value));
        });
    }
    give_way();
    (10..13).for_each(|value| drop(mvar::put(variable.clone(), int(value)).perform()));
    give_way();
    assert_eq!(*seen.borrow(), [(0, 10), (1, 11), (2, 12)]);
    let stuck = catch(|| mvar::take(variable).perform()).unwrap_err();
    assert_eq!(stuck.failure(), Some(Failure::BlockedOnMVar));
}

#[test]
fn two_threads_force_one_handle() {
    let (value, runs) = slow(1);
    let pair = tuple2(value, unit());
    let shared = pair.clone();
    let other = fork(move || assert_eq!(shared.kind().0.get(), i64::MAX - 1));
    assert_eq!(pair.kind().0.get(), i64::MAX - 1);
    give_way();
    assert_eq!((runs.get(), thread::status(other).perform().get()), (1, 16));
}

#[test]
fn a_killed_thread_leaves_its_thunks_to_be_resumed() {
    let ((inner, runs), went_on) = (slow(2), Rc::new(Cell::new(false)));
    let flag = went_on.clone();
    let outer: Int = lazy_with(&inner, move |inner| {
        let value = inner.get();
        poll();
        flag.set(true);
        int(value - 1)
    });
    let shared = outer.clone();
    let victim = fork(move || panic!("{} came too late", shared.get()));
    give_way();
    kill(victim.clone());
    give_way();
    assert_eq!(thread::status(victim).perform().get(), 17);
    assert_eq!((inner.get(), went_on.get()), (i64::MAX - 2, false));
    assert_eq!((outer.get(), went_on.get(), runs.get()), (i64::MAX - 3, true, 1));
}

#[test]
fn a_mask_holds_the_thrower_back() {
    let steps = Rc::new(Cell::new(0));
    let counter = steps.clone();
    let masked = action(move || {
        for _ in 0..3 {
            give_way();
            counter.update(|steps| steps + 1);
        }
    });
    let victim = fork(move || {
        exception::masked_as(int(1), masked).perform();
        unreachable!("the exception comes when the mask is lifted");
    });
    give_way();
    kill(victim);
    assert_eq!(steps.get(), 3);
}

#[test]
fn a_loop_is_preempted() {
    let is_over = Rc::new(Cell::new(false));
    let flag = is_over.clone();
    let other = fork(move || flag.set(true));
    while !is_over.get() {
        poll();
    }
    assert_eq!(thread::status(other).perform().get(), 16);
}

#[test]
fn a_thread_recurses_deeply() {
    fn depth(n: i64) -> Int {
        lazy(move || if n == 0 { int(0) } else { int(depth(n - 1).get() + 1) })
    }
    let result = mvar::new::<Int>(unit()).perform();
    let place = result.clone();
    fork(move || drop(mvar::put(place, int(depth(50_000).get())).perform()));
    assert_eq!(mvar::take(result).perform().get(), 50_000);
}

#[test]
fn a_transaction_that_was_overtaken_runs_again() {
    let total = stm::new(int(0)).perform();
    for _ in 0..3 {
        let total = total.clone();
        let increment = action(move || {
            let seen = stm::read(total.clone()).perform().get();
            give_way();
            stm::write(total, int(seen + 1)).perform();
        });
        fork(move || drop(stm::atomically(increment).perform()));
    }
    let watched = total.clone();
    let wait = action(move || {
        if stm::read(watched).perform().get() < 3 {
            stm::retry::<Unit>(unit()).perform();
        }
    });
    catch(|| stm::atomically(wait).perform()).unwrap();
    assert_eq!(stm::read_committed(total).perform().get(), 3);
}

#[test]
fn a_weak_reference_dies_with_its_key() {
    let (key, log) = (list([int(1)]), Rc::new(RefCell::new(Vec::new())));
    let (first, second) = (log.clone(), log.clone());
    let finalizer = list([action(move || second.borrow_mut().push("Haskell"))]);
    let reference = weak::new(key.clone(), key.clone(), finalizer).perform();
    assert!(reference.add_foreign_finalizer(move || first.borrow_mut().push("foreign")));
    let name = |value: &List<Int>| weak::stable_name(value.clone()).perform();
    let known = name(&key);
    let is_alive = || {
        weak::collect(unit()).perform();
        give_way();
        weak::read(reference.clone()).perform().iter().count() == 1
    };
    assert!(is_alive() && log.borrow().is_empty());
    assert_eq!(weak::name_number(name(&key)).get(), weak::name_number(known.clone()).get());
    drop(key);
    assert!(!is_alive());
    assert_eq!(*log.borrow(), ["foreign", "Haskell"]);
}

#[test]
#[should_panic(expected = "in a thread")]
fn a_panic_reaches_the_main_thread() {
    fork(|| panic!("in a thread"));
    give_way();
}
