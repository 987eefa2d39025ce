//! Weak references, with their finalizers, and stable names.
//!
//! The tables here hold their keys like any other reference. A *collection* counts the references that the tables
//! have to each key: if the key has no others, it is dead. One runs when the tables have doubled, when the program
//! asks, and before a deadlock is declared.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::mem::transmute;
use std::rc::Rc;
use std::{fmt, ptr};

use rustc_hash::FxHashMap;

use super::done;
use crate::exception::attempt;
use crate::interrupt::Masking;
use crate::thunk::skip_if_done;
use crate::value::{Invariant, as_any, erase};
use crate::{
    Any, Fun, Int, List, Native, Outcome, Tuple2, Unit, Value, Word, cast, int, newtype, threads, tuple2,
    unit,
};

/// Smaller tables are not worth a collection.
const FEWEST: usize = 64;

type Finalizer = Fun<Unit, Outcome<Unit>>;

/// A reference to a value that lasts as long as a key does.
#[repr(transparent)]
pub struct RawWeak<V: Value>(Native<Typed<V>>);
newtype!(RawWeak<V>);

struct Typed<V>(Rc<Slot>, Invariant<V>);

impl<V> fmt::Debug for Typed<V> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("<weak>")
    }
}

/// Empty once it is dead.
type Slot = RefCell<Option<Entry>>;

struct Entry {
    key: Any,
    value: Any,
    /// What is referred to is the pair of key and value. A stored pair would keep the key alive.
    is_pair: bool,
    finalizer: Option<Finalizer>,
    foreign_finalizers: Vec<Box<dyn FnOnce()>>,
}

impl Entry {
    /// Runs the foreign finalizers, the latest first, and gives the other.
    fn bury(self) -> Option<Finalizer> {
        self.foreign_finalizers.into_iter().rev().for_each(|finalizer| finalizer());
        self.finalizer
    }
}

/// Two are the same if they were made for one object.
#[repr(transparent)]
pub struct RawName(Native<i64>);
newtype!(RawName);

#[derive(Default)]
struct Tables {
    /// The oldest comes first.
    slots: RefCell<Vec<Rc<Slot>>>,
    /// By the word of the key.
    names: RefCell<FxHashMap<usize, (Any, RawName)>>,
    next_name: Cell<i64>,
    survivors: Cell<usize>,
}

thread_local! {
    static TABLES: Tables = Tables::default();
}

impl Drop for Tables {
    fn drop(&mut self) {
        self.finalize_foreign();
    }
}

impl Tables {
    fn size(&self) -> usize {
        self.slots.borrow().len() + self.names.borrow().len()
    }

    fn collect_if_due(&self) {
        if self.size() >= FEWEST.max(2 * self.survivors.get()) {
            start(self.collect().unwrap_or_default());
        }
    }

    /// Gives the finalizers to run, or `None` if nothing has died.
    fn collect(&self) -> Option<Vec<Finalizer>> {
        let (before, slots) = (self.size(), self.slots.take());
        // A key that has been evaluated since stands for its value.
        let mut names = Vec::from_iter(self.names.take().into_values());
        names.retain(|(_, name)| as_any(name).references() > 1);
        let mut held: FxHashMap<usize, usize> = FxHashMap::default();
        let mut hold = |key: &Any| *held.entry(key.bits()).or_default() += 1;
        for (key, _) in &names {
            skip_if_done(key);
            hold(key);
        }
        for slot in &slots {
            if let Some(Entry { key, value, .. }) = &*slot.borrow() {
                skip_if_done(key);
                skip_if_done(value);
                hold(key);
                (value.bits() == key.bits()).then(|| hold(value));
            }
        }
        let is_alive = |key: &Any| held.get(&key.bits()).is_none_or(|&held| key.references() > held);
        let (live_names, dead_names): (Vec<_>, Vec<_>) =
            names.into_iter().partition(|(key, _)| is_alive(key));
        let (live, dead): (Vec<_>, Vec<_>) = slots
            .into_iter()
            .partition(|slot| slot.borrow().as_ref().is_some_and(|entry| is_alive(&entry.key)));
        self.slots.borrow_mut().splice(..0, live);
        self.names.borrow_mut().extend(live_names.into_iter().map(|(key, name)| (key.bits(), (key, name))));
        self.survivors.set(self.size());
        let has_shrunk = self.size() < before;
        drop(dead_names);
        let dead = Vec::from_iter(dead.iter().filter_map(|slot| slot.take()));
        has_shrunk.then(|| dead.into_iter().filter_map(Entry::bury).collect())
    }

    fn finalize_foreign(&self) {
        self.slots.take().iter().rev().filter_map(|slot| slot.take()).for_each(|entry| drop(entry.bury()));
    }
}

/// Finalizers have a thread of their own, and their exceptions are dropped. It tells whether there are any.
fn start(finalizers: Vec<Finalizer>) -> bool {
    let run = |finalizer: Finalizer| drop(attempt(|| finalizer.call(unit()).perform()));
    let has_any = !finalizers.is_empty();
    if has_any {
        threads::spawn(Masking::Unmasked, move || finalizers.into_iter().for_each(run));
    }
    has_any
}

/// Collects until nothing more dies, and tells whether that has started a thread.
pub(crate) fn collect_all() -> bool {
    start(std::iter::from_fn(|| TABLES.with(Tables::collect)).flatten().collect())
}

/// The program is over. As in GHC, only the foreign finalizers run.
pub(super) fn finalize_foreign() {
    TABLES.with(Tables::finalize_foreign);
}

pub fn collect(_: Unit) -> Outcome<Unit> {
    threads::wake_forgotten();
    collect_all();
    done()
}

/// The list has the finalizer, if there is one.
pub fn new<K: Value, V: Value>(key: K, value: V, finalizer: List<Finalizer>) -> Outcome<RawWeak<V>> {
    add(erase(key), erase(value), false, finalizer)
}

pub fn new_pair<K: Value, V: Value>(
    key: K,
    value: V,
    finalizer: List<Finalizer>,
) -> Outcome<RawWeak<Tuple2<K, V>>> {
    add(erase(key), erase(value), true, finalizer)
}

fn add<V: Value>(key: Any, value: Any, is_pair: bool, finalizer: List<Finalizer>) -> Outcome<RawWeak<V>> {
    let finalizer = finalizer.into_iter().next();
    let entry = Entry { key, value, is_pair, finalizer, foreign_finalizers: Vec::new() };
    let slot = Rc::new(RefCell::new(Some(entry)));
    TABLES.with(|tables| {
        tables.collect_if_due();
        tables.slots.borrow_mut().push(slot.clone());
    });
    Outcome::outcome(RawWeak(Native::new(Typed(slot, PhantomData))))
}

/// A list of the value, unless it is dead.
pub fn read<V: Value>(weak: RawWeak<V>) -> Outcome<List<V>> {
    let value = weak.0.get().0.borrow().as_ref().map(|Entry { key, value, is_pair, .. }| {
        // SAFETY: `new` and `new_pair` give the reference this type.
        unsafe { if *is_pair { cast(tuple2(key.clone(), value.clone())) } else { cast(value.clone()) } }
    });
    Outcome::outcome(value.into_iter().collect())
}

/// Ends it now. The list has the finalizer that is left to run, if there is one.
pub fn finalize<V: Value>(weak: RawWeak<V>) -> Outcome<List<Finalizer>> {
    Outcome::outcome(weak.0.get().0.take().and_then(Entry::bury).into_iter().collect())
}

impl<V: Value> RawWeak<V> {
    /// It runs when the key dies, or else at the end of the program. False if the key is dead already.
    pub fn add_foreign_finalizer(&self, finalizer: impl FnOnce() + 'static) -> bool {
        let mut slot = self.0.get().0.borrow_mut();
        slot.as_mut().map(|entry| entry.foreign_finalizers.push(Box::new(finalizer))).is_some()
    }
}

/// Adds a C function of the pointer, which takes the environment first if there is one. The result is 0 if the key is
/// dead already.
///
/// # Safety
/// The function is such a one, and may be called with these once the key is dead.
pub unsafe fn add_c_finalizer<V: Value>(
    function: Word,
    pointer: Word,
    has_environment: Int,
    environment: Word,
    weak: RawWeak<V>,
) -> Outcome<Int> {
    type Address = *mut std::ffi::c_void;
    let [function, pointer, environment]: [Address; 3] = [function, pointer, environment]
        .map(|address| ptr::with_exposed_provenance_mut(address.get() as usize));
    let has_environment = has_environment.get() != 0;
    // SAFETY: the caller promises the type of the function.
    let call = move || unsafe {
        if has_environment {
            transmute::<Address, unsafe extern "C" fn(Address, Address)>(function)(environment, pointer);
        } else {
            transmute::<Address, unsafe extern "C" fn(Address)>(function)(pointer);
        }
    };
    Outcome::outcome(int(weak.add_foreign_finalizer(call).into()))
}

/// It does not evaluate.
pub fn stable_name<A: Value>(value: A) -> Outcome<RawName> {
    let key = erase(value);
    let earlier = key.bits();
    skip_if_done(&key);
    Outcome::outcome(TABLES.with(|tables| {
        let known = {
            let names = tables.names.borrow();
            names.get(&key.bits()).or_else(|| names.get(&earlier)).map(|(_, name)| name.clone())
        };
        known.unwrap_or_else(|| {
            tables.collect_if_due();
            let fresh = || RawName(Native::new(tables.next_name.replace(tables.next_name.get() + 1)));
            tables.names.borrow_mut().entry(key.bits()).or_insert_with(|| (key, fresh())).1.clone()
        })
    }))
}

pub fn name_number(name: RawName) -> Int {
    int(*name.0.get())
}
