//! Outcomes and byte arrays, which pack their values by hand.

use std::cell::Cell;
use std::rc::Rc;

use hs_to_rust_runtime::prim::bytes::{self, Bytes};
use hs_to_rust_runtime::{Failure, Int, Outcome, OutcomeKind, catch, int, lazy, unit};

fn counted(runs: &Rc<Cell<u32>>) -> Int {
    let runs = runs.clone();
    lazy(move || int(runs.replace(runs.get() + 1).into()))
}

#[test]
fn the_result_of_an_effect_stays_lazy_and_shared() {
    let runs = Rc::new(Cell::new(0));
    let outcome = Outcome::outcome(Outcome::outcome(counted(&runs)));
    let OutcomeKind::Outcome(inner) = outcome.kind();
    let OutcomeKind::Outcome(lent) = inner.kind();
    let moved = outcome.clone().perform().perform();
    assert_eq!(runs.get(), 0);
    assert_eq!((lent.get(), moved.get(), runs.get()), (0, 0, 1));
    drop((moved, outcome));
    assert_eq!(Rc::strong_count(&runs), 1);
}

#[test]
fn an_effect_runs_once_and_its_result_not_at_all() {
    let runs = Rc::new(Cell::new(0));
    let (effect, result) = (counted(&runs), counted(&runs));
    let outcome: Outcome<Int> = lazy(move || {
        effect.get();
        Outcome::outcome(result)
    });
    drop((outcome.clone().perform(), outcome.perform()));
    assert_eq!((runs.get(), Rc::strong_count(&runs)), (1, 1));
}

#[test]
fn no_access_leaves_a_byte_array() {
    let array = Bytes::from(&b"abcdefgh"[..]);
    let copy = |from: i64, to: i64, count: i64| {
        let copied =
            catch(|| bytes::copy(array.clone(), int(from), array.clone(), int(to), int(count), unit()));
        copied.map(drop).map_err(|exception| exception.failure())
    };
    for (from, to, count) in [(-1, 0, 1), (0, 5, 4), (8, 0, 1), (0, 0, i64::MAX), (i64::MAX, 0, 2)] {
        assert_eq!(copy(from, to, count), Err(Some(Failure::ErrorCall)));
    }
    assert_eq!((copy(0, 2, 6), array.to_vec()), (Ok(()), b"ababcdef".to_vec()));
    assert!(catch(|| bytes::new(int(-1), unit())).is_err());
}
