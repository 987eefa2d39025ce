//! Ordinary Rust values inside Haskell data.

use std::fmt;
use std::marker::PhantomData;

use crate::value::built_in;
use crate::{Any, Captures, Value};

built_in!(
    /// A handle to any Rust value: what a handwritten type is made of.
    Native [T]
);

impl<T: 'static> Native<T> {
    pub fn new(value: T) -> Self {
        Native(Any::boxed(value), PhantomData)
    }

    /// Evaluates the handle.
    pub fn get(&self) -> &T {
        self.0.force();
        // SAFETY: `new` makes every value of this type.
        unsafe { self.0.payload() }
    }
}

// SAFETY: `built_in!` made it a transparent wrapper of `Any`.
unsafe impl<T: fmt::Debug + 'static> Value for Native<T> {
    type Of<A: Value> = Any;
}

impl<T: 'static> Captures for Native<T> {
    type Owned = Self;
    fn into_owned(self) -> Self {
        self
    }
    fn are_evaluated(&self) -> bool {
        !self.0.is_thunk()
    }
}

impl<T: fmt::Debug + 'static> fmt::Debug for Native<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.get().fmt(formatter)
    }
}
