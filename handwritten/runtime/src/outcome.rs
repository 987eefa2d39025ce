//! The result of an effect, which takes no memory.
//!
//! An outcome is evaluated once its effect has run, but its result may still be a thunk. So it has the word of its
//! result, and if that is a thunk, a mark that makes the word pass for a value.

use std::marker::PhantomData;

use crate::heap::{self, Code, Info};
use crate::value::{built_in, erase, impl_value};
use crate::{Any, Value, cast, handle, lazy};

built_in!(
    /// The result of an effect. Evaluating the outcome runs the effect; its field stays lazy.
    Outcome [A]
);
impl_value!(Outcome[A]);
handle!(@debug Outcome [A] |this, formatter| this.clone().into_kind().fmt(formatter));

#[derive(Clone, Debug)]
#[repr(usize)]
pub enum OutcomeKind<A: Value> {
    Outcome(A),
}

/// As an arity, it tells the object that `kind` lends from a thunk.
const LENT: usize = usize::MAX;

impl<A: Value> Outcome<A> {
    #[allow(clippy::self_named_constructors)] // As the translator names every constructor.
    #[inline(always)]
    pub fn outcome(value: A) -> Self {
        let value = erase(value);
        Outcome(if value.is_marked() { nested(value) } else { value }.mark_if_thunk(), PhantomData)
    }

    /// Runs the effect, and gives its result.
    #[inline(always)]
    pub fn perform(self) -> A {
        let word = self.0.forced();
        // SAFETY: the word is that of an `A`, but for its mark.
        unsafe { cast(if word.is_marked() { unmarked(word) } else { word }) }
    }

    /// Evaluates the value, and shows its constructor and fields.
    pub fn kind(&self) -> &OutcomeKind<A> {
        self.0.force();
        if !is_lent(&self.0) {
            let info = const { &Info { arity: LENT, ..Info::new::<OutcomeKind<Any>>(Code { tag: |_| 0 }) } };
            let kind = OutcomeKind::Outcome(erase(self.clone().perform()));
            // SAFETY: nothing borrows from an outcome before it has such an object.
            drop(unsafe { self.0.replace(Any::from_thunk(heap::allocate(info, kind)).mark_if_thunk()) });
        }
        // SAFETY: the word keeps the object from now on, and all handles have one layout.
        unsafe { &*heap::payload(self.0.object()) }
    }

    /// Like `kind`, but lets go of the value, so that it does not keep its fields alive.
    #[inline(always)]
    pub fn into_kind(self) -> OutcomeKind<A> {
        OutcomeKind::Outcome(self.perform())
    }
}

/// A word has room for one mark.
#[cold]
fn nested(outcome: Any) -> Any {
    lazy(move || outcome)
}

#[inline(always)]
fn is_lent(word: &Any) -> bool {
    // SAFETY: a marked word keeps its object alive.
    word.is_marked() && unsafe { (*word.object()).info.arity } == LENT
}

#[inline]
fn unmarked(word: Any) -> Any {
    if !is_lent(&word) {
        return Any::from_thunk(word.into_object());
    }
    // SAFETY: `kind` made the object.
    let OutcomeKind::Outcome(result) = unsafe { &*heap::payload::<OutcomeKind<Any>>(word.object()) };
    result.clone()
}
