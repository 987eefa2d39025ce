//! Safe programs that try to corrupt memory. CI also runs these under valgrind.

#![forbid(unsafe_code)]

use std::cell::RefCell;

use hs_to_rust_runtime::*;

#[test]
fn an_exception_of_another_type_is_caught_as_an_error() {
    let outcome = prim::exception::catch::<Int, List<Int>>(
        fun(|_| prim::exception::throw::<Int, _>(int(1 << 40), string("four"))),
        fun(|items: List<Int>| Outcome::outcome(int(items.iter().map(|item| item.get()).sum()))),
        fun2(|failure, message: List<Char>| list([failure, int(message.iter().count() as i64)])),
        fun(|_| List::nil()),
    );
    assert_eq!(outcome.perform().get(), Failure::ErrorCall as i64 + 4);
}

#[test]
fn a_clone_may_drop_the_other_handle() {
    thread_local! {
        static OTHER: RefCell<Option<Fun<Unit, Int>>> = const { RefCell::new(None) };
    }
    struct Capture(Box<i64>);
    impl Clone for Capture {
        fn clone(&self) -> Self {
            drop(OTHER.take());
            let _reuses_what_was_freed = Box::new(-1_i64);
            Capture(self.0.clone())
        }
    }
    let capture = Capture(Box::new(7));
    let function = fun(move |_: Unit| int(*{ capture }.0));
    OTHER.set(Some(function.clone()));
    assert_eq!(function.call(unit()).get(), 7);
}

#[derive(Clone, Debug, PartialEq)]
#[repr(usize)]
pub enum ThingKind {
    Boxed(Box<i64>),
    Empty,
}
data! { pub struct Thing of ThingKind; }

#[derive(Clone, Debug, PartialEq)]
pub enum SmallKind {
    First(u8),
    Second,
}
data! { pub struct Small of SmallKind; }

#[test]
fn a_variant_is_not_taken_to_be_empty_on_trust() {
    let boxed = Thing::from_nullary_kind(ThingKind::Boxed(Box::new(1)));
    assert_eq!(boxed.into_kind(), ThingKind::Boxed(Box::new(1)));
    assert_eq!(*Thing::from_nullary_kind(ThingKind::Empty).kind(), ThingKind::Empty);
    assert_eq!(*Small::from_nullary_kind(nullary!(SmallKind::Second)).kind(), SmallKind::Second);
    let [one, other] = [(); 2].map(|()| Thing::from_nullary_kind(nullary!(ThingKind::Empty)));
    assert_eq!(*one.kind(), ThingKind::Empty);
    assert!(prim::object::same_pointer(one, other).get());
}

#[test]
fn any_value_can_be_asked_for_its_tag() {
    use prim::object::data_to_tag;
    let captured = int(1);
    assert_eq!(data_to_tag(list([unit()])).get(), 1);
    assert_eq!(data_to_tag(Thing::from_kind(ThingKind::Empty)).get(), 1);
    assert_eq!(data_to_tag(Small::from_kind(SmallKind::First(9))).get(), 0);
    assert_eq!(data_to_tag(int(i64::MAX)).get(), 0);
    assert_eq!(data_to_tag(Native::new(())).get(), 0);
    assert_eq!(data_to_tag(fun(move |_: Unit| captured)).get(), 0);
    assert_eq!(data_to_tag(int(1 << 40)).get(), 1 << 40);
}

#[test]
fn a_leaked_value_outlives_its_thread() {
    let lend = || -> &'static i64 { Box::leak(Box::new(Native::new(7_i64))).get() };
    let lent = std::thread::spawn(lend).join().unwrap();
    std::thread::spawn(|| drop((0..10_000).map(Native::new).collect::<List<Native<i64>>>())).join().unwrap();
    assert_eq!(*lent, 7);
}
