//! Top-level constants, which are computed once.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::value::erase;
use crate::{Any, Value, cast, lazy};

const RECENT_SLOTS: usize = 256;

thread_local! {
    static CONSTANTS: RefCell<FxHashMap<TypeId, &'static Any>> = RefCell::default();
    /// In front of the map. A constant's slot is known when it is compiled.
    static RECENT: [Cell<Option<(TypeId, &'static Any)>>; RECENT_SLOTS] = const { [const { Cell::new(None) }; RECENT_SLOTS] };
}

/// The one lazy value that this closure computes on this thread. It is never freed.
#[inline]
pub fn constant<T: Value, F: FnOnce() -> T + 'static>(body: F) -> T {
    const { assert!(size_of::<F>() == 0, "a constant captures nothing") };
    let key = TypeId::of::<F>();
    let value = recent(key).or_else(|| find(key)).unwrap_or_else(|| keep(key, erase(lazy(body))));
    // SAFETY: the type of the closure is the key, and it fixes `T`.
    unsafe { cast(value) }
}

#[inline]
fn slot(key: TypeId) -> usize {
    FxBuildHasher.hash_one(key) as usize % RECENT_SLOTS
}

#[inline]
fn recent(key: TypeId) -> Option<Any> {
    let (owner, value) = RECENT.with(|recent| recent[slot(key)].get())?;
    (owner == key).then(|| value.clone())
}

/// Only an evaluated constant gets a slot, so that its users need not go through its thunk.
fn find(key: TypeId) -> Option<Any> {
    let value = CONSTANTS.with_borrow(|constants| constants.get(&key).copied())?;
    if crate::thunk::skip_if_done(value) {
        RECENT.with(|recent| recent[slot(key)].set(Some((key, value))));
    }
    Some(value.clone())
}

fn keep(key: TypeId, value: Any) -> Any {
    CONSTANTS.with_borrow_mut(|constants| constants.insert(key, Box::leak(Box::new(value.clone()))));
    value
}
