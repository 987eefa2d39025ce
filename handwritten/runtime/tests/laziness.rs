use std::cell::Cell;
use std::rc::Rc;

use hs_to_rust_runtime::*;

fn count_down(n: Int) -> Int {
    if n.get() == 0 { int(7) } else { lazy(move || count_down(int(n.get() - 1))) }
}

#[test]
fn a_thunk_runs_once_and_only_when_needed() {
    let runs = Rc::new(Cell::new(0));
    let counter = runs.clone();
    let value = lazy(move || int(counter.replace(counter.get() + 1)));
    let through_another = lazy_with(&value, |value| value);
    assert_eq!(runs.get(), 0);
    assert_eq!((through_another.get(), value.get(), runs.get()), (0, 0, 1));
}

#[test]
fn tail_calls_deep_thunks_and_long_drops_fit_the_stack() {
    assert_eq!(count_down(int(3_000_000)).get(), 7);
    let sum = (0..1_000_000).fold(int(0), |sum, _| lazy(move || int(sum.get() + 1)));
    assert_eq!(sum.get(), 1_000_000);
    drop((0..1_000_000).map(int).collect::<List<_>>());
}

#[test]
fn what_a_value_holds_is_dropped_with_it() {
    let witness = Rc::new(());
    let items: List<_> = (0..1000).map(|_| Native::new(witness.clone())).collect();
    let (first, second) = lazy(move || tuple2(items, unit())).split();
    assert_eq!(first.iter().count(), 1000);
    drop((first, second));
    assert_eq!(Rc::strong_count(&witness), 1);
}

#[test]
fn a_failed_thunk_raises_again() {
    let bad: Int = lazy(|| fail(Failure::PatternMatch, "no clause"));
    for _ in 0..2 {
        let error = catch(|| bad.get()).unwrap_err();
        assert_eq!((error.failure(), error.to_string().as_str()), (Some(Failure::PatternMatch), "no clause"));
    }
}

#[test]
#[should_panic(expected = "no clause")]
fn an_exception_without_a_handler_shows_its_message() {
    fail(Failure::PatternMatch, "no clause")
}

#[test]
fn knots_make_cycles_and_detect_loops() {
    let ones: List<Int> = knot();
    tie(&ones, List::cons(int(1), ones.clone()));
    assert_eq!(ones.iter().take(3).map(|one| one.get()).sum::<i64>(), 3);
    let itself: Int = knot();
    tie(&itself, lazy_with(&itself, |itself| int(itself.get() + 1)));
    assert_eq!(catch(|| itself.get()).unwrap_err().failure(), Some(Failure::NonTermination));
}

#[test]
fn functions_take_too_few_and_too_many_arguments() {
    let digits = fun3(|a: Int, b: Int, c: Int| int(a.get() * 100 + b.get() * 10 + c.get()));
    assert_eq!(digits.clone().call(int(1)).call(int(2)).call(int(3)).get(), 123);
    assert_eq!(digits.call2(int(4), int(5)).defer(int(6)).get(), 456);
    let subtract = fun(|a: Int| fun(move |b: Int| int(a.get() - b.get())));
    assert_eq!(subtract.call2(int(5), int(3)).get(), 2);
}

#[test]
fn numbers_keep_all_their_bits() {
    for value in [0, -1, i64::MAX, i64::MIN, 1 << 62, (1 << 62) - 1, -(1 << 62)] {
        assert_eq!(int(value).get(), value);
        assert_eq!(Double::from(f64::from_bits(value as u64)).get().to_bits(), value as u64);
        assert_eq!(Double::from(value as f64).get(), value as f64);
        assert_eq!(Word::from(value as u64).get(), value as u64);
        assert_eq!(Integer::from(value).get().to_string(), value.to_string());
    }
}

#[test]
fn a_function_takes_its_arguments_in_any_groups() {
    let digits = |numbers: [Int; 4]| int(numbers.iter().fold(0, |all, digit| 10 * all + digit.get()));
    let at_once = fun4(move |a, b, c, d| digits([a, b, c, d]));
    let in_two = fun2(move |a: Int, b: Int| fun2(move |c, d| digits([a, b, c, d])));
    for function in [at_once, in_two] {
        assert_eq!(function.clone().call4(int(1), int(2), int(3), int(4)).get(), 1234);
        assert_eq!(function.clone().call3(int(1), int(2), int(3)).call(int(5)).get(), 1235);
        let shared = function.call(int(9));
        assert_eq!(shared.clone().call3(int(8), int(7), int(6)).get(), 9876);
        assert_eq!(shared.call(int(1)).defer2(int(1), int(1)).get(), 9111);
    }
}

#[test]
fn speculation_runs_at_once_only_on_values() {
    let runs = Rc::new(Cell::new(0));
    let next = |number: Int| {
        let runs = runs.clone();
        speculate(number, move |number| {
            runs.set(runs.get() + 1);
            int(number.get() + 1)
        })
    };
    let early = next(int(1));
    assert_eq!(runs.get(), 1);
    let late = next(lazy(|| int(5)));
    assert_eq!(runs.get(), 1);
    assert_eq!((early.get(), late.get(), runs.get()), (2, 6, 2));
}
