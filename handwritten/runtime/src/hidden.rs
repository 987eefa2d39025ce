//! What generated crates need to keep erased types away from safe code.

use std::fmt;
use std::marker::PhantomData;

use crate::value::{built_in, erase, impl_value};
use crate::{Value, cast};

built_in! {
    /// A field whose type has an erased part, such as an existential. Safe code cannot take it out, since it
    /// could then mix it up with a value of another Haskell type.
    Hidden[A]
}
impl_value!(Hidden[A]);

impl<A: Value> Hidden<A> {
    /// It does not evaluate.
    #[inline(always)]
    pub fn new(value: A) -> Self {
        Hidden(erase(value), PhantomData)
    }

    /// It does not evaluate.
    ///
    /// # Safety
    /// Each erased part of the value is used only at its Haskell type.
    #[inline(always)]
    pub unsafe fn reveal(self) -> A {
        // SAFETY: `new` makes every value of this type.
        unsafe { cast(self) }
    }
}

impl<A: Value> fmt::Debug for Hidden<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // SAFETY: printing does not look into what is erased.
        unsafe { self.clone().reveal() }.fmt(formatter)
    }
}

/// Haskell's `a ~ b`, as the bound `A: Same<B>`. It holds if the two are one type.
#[diagnostic::on_unimplemented(message = "the Haskell requires `{Self}` to be `{B}`")]
pub trait Same<B>: sealed::Same<B> {}

impl<A> Same<A> for A {}

mod sealed {
    #[diagnostic::on_unimplemented(message = "the Haskell requires `{Self}` to be `{B}`")]
    pub trait Same<B> {}

    impl<A> Same<A> for A {}
}
