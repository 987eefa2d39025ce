//! Top-level constants, which are computed once.

use std::any::TypeId;
use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::value::erase;
use crate::{Any, Value, cast, lazy};

thread_local! {
    static CONSTANTS: RefCell<FxHashMap<TypeId, Any>> = RefCell::default();
}

/// The one lazy value that this closure computes on this thread. It lives as long as the thread does.
#[inline]
pub fn constant<T: Value, F: FnOnce() -> T + 'static>(body: F) -> T {
    const { assert!(size_of::<F>() == 0, "a constant captures nothing") };
    let key = TypeId::of::<F>();
    let value = find(key).unwrap_or_else(|| keep(key, erase(lazy(body))));
    // SAFETY: the type of the closure is the key, and it fixes `T`.
    unsafe { cast(value) }
}

fn find(key: TypeId) -> Option<Any> {
    CONSTANTS.with_borrow(|constants| constants.get(&key).cloned())
}

fn keep(key: TypeId, value: Any) -> Any {
    CONSTANTS.with_borrow_mut(|constants| constants.insert(key, value.clone()));
    value
}
