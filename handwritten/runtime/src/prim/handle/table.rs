//! A thread's streams by number, their locks, and closing those that the program has let go of.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use super::device::Device;
use super::fault::Fault;
use super::stream::{Mode, Stream};
use crate::threads;

/// GHC closes a handle that is garbage when it next collects, and until then the file stays locked. To be like
/// that, so many wait to be closed together.
const MOST_ABANDONED: usize = 64;

/// A device and an inode.
pub(super) type FileIdentity = (u64, u64);

/// Keeps a stream open. A stream that never had one stays until its thread ends.
pub(super) struct Owner(i64);

impl Drop for Owner {
    fn drop(&mut self) {
        // If the thread is ending, the table goes as a whole.
        let _ = ABANDONED.try_with(|abandoned| abandoned.borrow_mut().push(self.0));
    }
}

enum Lock {
    Readers(usize),
    Writer,
}

struct Slot {
    /// A thread may wait for its device while it has the stream, but not while it has the table.
    stream: Rc<threads::Lock<Stream>>,
    name: Vec<u32>,
    locked: Option<FileIdentity>,
    owner: Weak<Owner>,
}

pub(super) struct Table {
    slots: FxHashMap<i64, Slot>,
    locks: FxHashMap<FileIdentity, Lock>,
    next_number: i64,
}

thread_local! {
    pub(super) static TABLE: RefCell<Table> = RefCell::new(Table::new());
    static ABANDONED: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

impl Table {
    fn new() -> Table {
        let mut table = Table { slots: FxHashMap::default(), locks: FxHashMap::default(), next_number: 0 };
        let standard = [("<stdin>", Mode::Read), ("<stdout>", Mode::Write), ("<stderr>", Mode::Write)];
        for (index, (name, mode)) in (0..).zip(standard) {
            table
                .add(Stream::new(name.chars().map(u32::from).collect(), Device::Standard(index), mode), None);
        }
        table
    }

    pub fn add(&mut self, stream: Stream, locked: Option<FileIdentity>) -> i64 {
        let (name, stream) = (stream.name.clone(), Rc::new(threads::Lock::new(stream)));
        self.slots.insert(self.next_number, Slot { stream, name, locked, owner: Weak::new() });
        self.next_number += 1;
        self.next_number - 1
    }

    pub fn stream(&self, number: i64) -> Option<Rc<threads::Lock<Stream>>> {
        self.slots.get(&number).map(|slot| slot.stream.clone())
    }

    pub fn name(&self, number: i64) -> Vec<u32> {
        self.slots.get(&number).map(|slot| slot.name.clone()).unwrap_or_default()
    }

    pub fn rename(&mut self, number: i64, name: Vec<u32>) {
        self.slots.entry(number).and_modify(|slot| slot.name = name);
    }

    /// The standard streams need none.
    pub fn owner(&mut self, number: i64) -> Option<Rc<Owner>> {
        let slot = self.slots.get_mut(&number).filter(|_| number > 2)?;
        let owner = slot.owner.upgrade().unwrap_or_else(|| Rc::new(Owner(number)));
        slot.owner = Rc::downgrade(&owner);
        Some(owner)
    }

    /// One writer or many readers, so that writing cannot take a file from under a lazy `readFile`.
    pub fn lock(&mut self, file: FileIdentity, writes: bool) -> Result<(), Fault> {
        match self.locks.entry(file).or_insert(Lock::Readers(0)) {
            lock @ Lock::Readers(0) if writes => *lock = Lock::Writer,
            Lock::Readers(count) if !writes => *count += 1,
            _ => return Err(Fault::Plain("resource busy", "file is locked".to_owned())),
        }
        Ok(())
    }

    pub fn close(&mut self, number: i64) -> Result<(), Fault> {
        self.unlock(number);
        self.slots.get(&number).and_then(|slot| slot.stream.if_free(Stream::close)).unwrap_or(Ok(()))
    }

    pub fn unlock(&mut self, number: i64) {
        let Some(slot) = self.slots.get_mut(&number) else { return };
        if let Some(Entry::Occupied(mut lock)) = slot.locked.take().map(|file| self.locks.entry(file)) {
            match lock.get_mut() {
                Lock::Readers(count @ 2..) => *count -= 1,
                _ => drop(lock.remove()),
            }
        }
    }

    pub fn close_abandoned_if_many(&mut self) {
        if ABANDONED.with_borrow(Vec::len) >= MOST_ABANDONED {
            self.close_abandoned();
        }
    }

    pub fn close_abandoned(&mut self) {
        for number in ABANDONED.take() {
            if self.slots.get(&number).is_some_and(|slot| slot.owner.strong_count() == 0) {
                // There is no one to tell of a fault.
                let _ = self.close(number);
                self.slots.remove(&number);
            }
        }
    }

    /// Standard output comes first. As in GHC, a fault at the end of a program is not reported.
    pub fn flush_all(&mut self) {
        let mut slots: Vec<_> = self.slots.iter_mut().collect();
        slots.sort_by_key(|(number, _)| **number);
        slots.into_iter().for_each(|(_, slot)| drop(slot.stream.if_free(Stream::flush)));
    }
}
