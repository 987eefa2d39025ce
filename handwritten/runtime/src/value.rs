//! What all handles have in common.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use crate::Any;

/// A Haskell type of any kind: a handle, or a marker for a type constructor such as `Maybe`.
///
/// # Safety
/// The type is a transparent wrapper of one [`Any`]. Implement it through this crate's macros.
pub unsafe trait Value: Clone + Debug + Captures<Owned = Self> + 'static {
    /// This type constructor, applied to `A`. It is [`Any`] for a type that takes no argument.
    type Of<A: Value>: Value;

    /// Never called. Its body compiles only if the type has the fields that its macro expects.
    #[doc(hidden)]
    #[inline]
    fn check_fields() {}
}

/// Declares a handle whose word only this crate can reach.
macro_rules! built_in {
    ($(#[$doc:meta])* $name:ident [$($param:ident)*]) => {
        $(#[$doc])*
        #[repr(transparent)]
        pub struct $name<$($param),*>($crate::Any, $crate::value::Invariant<($($param,)*)>);

        impl<$($param),*> Clone for $name<$($param),*> {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self(self.0.clone(), std::marker::PhantomData)
            }
        }
    };
}

macro_rules! impl_value {
    ($name:ident [$($param:ident)*]) => {
        // SAFETY: it is `Any`, or `built_in!` has made it a transparent wrapper of one.
        unsafe impl<$($param: $crate::Value),*> $crate::Value for $name<$($param),*> {
            type Of<Applied: $crate::Value> = $crate::Any;
        }
        $crate::handle!(@captures $name [$($param)*]);
    };
}

pub(crate) use {built_in, impl_value};

/// A handle may take values of its parameters as well as give them, so it has no subtypes.
pub(crate) type Invariant<T> = PhantomData<fn(T) -> T>;

/// `F::Of<A>`, for an `F` that is not a plain type parameter.
pub type Apply<F, A> = <F as Value>::Of<A>;

/// The variables that a thunk or a closure keeps: a handle, a reference to one, or a tuple of those.
pub trait Captures {
    type Owned: Clone + 'static;
    fn into_owned(self) -> Self::Owned;
    /// Whether none of them is a thunk.
    fn are_evaluated(&self) -> bool;
}

impl<T: Value> Captures for &T {
    type Owned = T;
    #[inline(always)]
    fn into_owned(self) -> T {
        self.clone()
    }
    #[inline(always)]
    fn are_evaluated(&self) -> bool {
        is_evaluated(*self)
    }
}

impl Captures for () {
    type Owned = ();
    #[inline(always)]
    fn into_owned(self) {}
    #[inline(always)]
    fn are_evaluated(&self) -> bool {
        true
    }
}

macro_rules! tuple_captures {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        #[allow(non_snake_case)]
        impl<$first: Captures, $($rest: Captures),+> Captures for ($first, $($rest),+) {
            type Owned = ($first::Owned, $($rest::Owned),+);
            #[inline(always)]
            fn into_owned(self) -> Self::Owned {
                let ($first, $($rest),+) = self;
                ($first.into_owned(), $($rest.into_owned()),+)
            }
            #[inline(always)]
            fn are_evaluated(&self) -> bool {
                let ($first, $($rest),+) = self;
                $first.are_evaluated() $(&& $rest.are_evaluated())+
            }
        }
        tuple_captures!($($rest)+);
    };
}
tuple_captures!(A B C D E F G H I J K L);

/// Evaluates to weak head normal form, as `seq` does.
#[inline(always)]
pub fn force<T: Value>(value: &T) {
    as_any(value).force();
}

/// Rust's `drop`, under a name that Haskell's `drop` does not hide.
#[inline(always)]
pub fn release<T: Value>(value: T) {
    drop(value);
}

#[doc(hidden)]
#[inline(always)]
pub fn is_evaluated<T: Value>(value: &T) -> bool {
    !as_any(value).is_thunk()
}

/// Like [`force`], and hands the value back.
#[inline(always)]
pub fn forced<T: Value>(value: T) -> T {
    force(&value);
    value
}

/// The same handle at another type, in constant time and without evaluating it.
///
/// # Safety
/// Both types stand for one Haskell type, up to newtypes and [`Any`].
#[inline(always)]
pub unsafe fn cast<To: Value>(value: impl Value) -> To {
    // `transmute_copy` would be one more function to compile for each pair of types.
    #[repr(C)]
    union Word<From, To> {
        from: ManuallyDrop<From>,
        to: ManuallyDrop<To>,
    }
    // SAFETY: every `Value` is one `Any`.
    ManuallyDrop::into_inner(unsafe { Word { from: ManuallyDrop::new(value) }.to })
}

#[inline(always)]
pub(crate) fn erase(value: impl Value) -> Any {
    // SAFETY: `Any` promises nothing about what it holds.
    unsafe { cast(value) }
}

#[inline(always)]
pub(crate) fn as_any<T: Value>(value: &T) -> &Any {
    // SAFETY: every `Value` is a transparent wrapper of `Any`.
    unsafe { &*std::ptr::from_ref(value).cast() }
}
