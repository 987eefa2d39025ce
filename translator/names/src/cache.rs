//! The table in which a layer keeps its answers.

use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::hash::Hash;

/// It hands out copies and never lends an entry, so computing one answer may ask for another.
pub struct Cache<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: Copy + Eq + Hash, V> Cache<K, V> {
    pub fn contains(&self, key: K) -> bool {
        self.0.borrow().contains_key(&key)
    }

    pub fn insert(&self, key: K, value: V) {
        self.0.borrow_mut().insert(key, value);
    }

    pub fn remove(&self, key: K) -> Option<V> {
        self.0.borrow_mut().remove(&key)
    }

    pub fn clear(&self) {
        self.0.borrow_mut().clear();
    }
}

impl<K: Copy + Eq + Hash, V: Clone> Cache<K, V> {
    pub fn get(&self, key: K) -> Option<V> {
        self.0.borrow().get(&key).cloned()
    }

    pub fn get_or_insert_with(&self, key: K, compute: impl FnOnce() -> V) -> V {
        self.get(key).unwrap_or_else(|| {
            let value = compute();
            self.insert(key, value.clone());
            value
        })
    }
}
