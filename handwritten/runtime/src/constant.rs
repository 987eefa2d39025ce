//! Top-level constants, which are computed once.

use std::any::TypeId;
use std::cell::RefCell;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::value::erase;
use crate::{Any, Value, cast, lazy};

const RECENT_SLOTS: usize = 2048;

thread_local! {
    static CONSTANTS: RefCell<FxHashMap<TypeId, Any>> = RefCell::default();
    /// In front of the map. A constant's slot is known when it is compiled.
    static RECENT: RefCell<[Option<(TypeId, Any)>; RECENT_SLOTS]> = const { RefCell::new([const { None }; RECENT_SLOTS]) };
}

/// The one lazy value that this closure computes on this thread. It lives as long as the thread does.
#[inline]
pub fn constant<T: Value, F: FnOnce() -> T + 'static>(body: F) -> T {
    const { assert!(size_of::<F>() == 0, "a constant captures nothing") };
    let key = TypeId::of::<F>();
    let value = match known(key) {
        Some(value) => value,
        None => keep(key, erase(lazy(body))),
    };
    // SAFETY: the type of the closure is the key, and it fixes `T`.
    unsafe { cast(value) }
}

#[inline(always)]
fn known(key: TypeId) -> Option<Any> {
    recent(key).or_else(|| find(key))
}

#[inline]
fn slot(key: TypeId) -> usize {
    FxBuildHasher.hash_one(key) as usize % RECENT_SLOTS
}

#[inline]
fn recent(key: TypeId) -> Option<Any> {
    RECENT.with_borrow(|recent| {
        recent[slot(key)].as_ref().filter(|(owner, _)| *owner == key).map(|(_, value)| value.clone())
    })
}

/// Only an evaluated constant gets a slot, so that its users need not go through its thunk.
fn find(key: TypeId) -> Option<Any> {
    let value = CONSTANTS.with_borrow(|constants| constants.get(&key).cloned())?;
    if crate::thunk::skip_if_done(&value) {
        RECENT.with_borrow_mut(|recent| recent[slot(key)] = Some((key, value.clone())));
    }
    Some(value)
}

fn keep(key: TypeId, value: Any) -> Any {
    CONSTANTS.with_borrow_mut(|constants| constants.insert(key, value.clone()));
    value
}
