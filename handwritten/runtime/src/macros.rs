//! The macros that declare handles. They hold the `unsafe` that each generated type would otherwise need.
//!
//! Anyone can call any of their rules with any declarations, and an attribute can even swap a struct for
//! another. So each rule that has `unsafe` also has the checks that make it sound.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use crate::value::{Invariant, as_any};
use crate::{Any, Value, cast};

/// The word of the handle `T`. The module that declares `T` can see this, and can do nothing with it.
#[repr(transparent)]
pub struct Sealed<T>(Any, Invariant<T>);

/// A variant that may have no fields.
pub struct Nullary<K> {
    pub(crate) kind: ManuallyDrop<K>,
    /// Any `K` that begins with this word is that variant. It is `usize::MAX` if there is no such word.
    pub(crate) tag: usize,
}

impl<K> Nullary<K> {
    /// # Safety
    /// The variant has no fields, and this is evaluated at compile time, where reading padding is an error.
    pub const unsafe fn new(kind: K) -> Self {
        let (kind, has_words) =
            (ManuallyDrop::new(kind), size_of::<K>() > 0 && align_of::<K>() == align_of::<usize>());
        // SAFETY: a `K` has a first word. Only its tag is defined, so that word, if it is defined, is all of it.
        let tag = if has_words { unsafe { (&raw const kind).cast::<usize>().read() } } else { usize::MAX };
        Nullary { kind, tag }
    }
}

impl<K> From<K> for Nullary<K> {
    #[inline(always)]
    fn from(kind: K) -> Self {
        Nullary { kind: ManuallyDrop::new(kind), tag: usize::MAX }
    }
}

pub const fn assert_one_word<T>() {
    assert!(
        size_of::<T>() == size_of::<Any>() && align_of::<T>() == align_of::<Any>(),
        "a handle is one word"
    );
}

/// The constructor of a struct with these fields.
#[diagnostic::on_unimplemented(
    message = "a newtype has a handle as its field, and at most a `PhantomData` after it"
)]
pub trait NewtypeConstructor<Fields> {}

impl<Field: Value, T, F: Fn(Field) -> T> NewtypeConstructor<(Field,)> for F {}
impl<Field: Value, P: ?Sized, T, F: Fn(Field, PhantomData<P>) -> T>
    NewtypeConstructor<(Field, PhantomData<P>)> for F
{
}

pub fn is_newtype<Fields>(_constructor: impl NewtypeConstructor<Fields>) {}

#[inline(always)]
pub fn duplicate<T: Value>(value: &T) -> T {
    // SAFETY: it is the word of a `T`.
    unsafe { cast(as_any(value).clone()) }
}

#[doc(hidden)]
#[macro_export]
macro_rules! handle {
    (@struct $(#[$doc:meta])* $name:ident [$($param:ident)*] <$argument:ident> $applied:ty) => {
        $(#[$doc])*
        #[repr(transparent)]
        pub struct $name<$($param),*>($crate::expansion::Sealed<Self>);

        // SAFETY: its one field is a transparent wrapper of `Any`, and it is no larger.
        unsafe impl<$($param: $crate::Value),*> $crate::Value for $name<$($param),*> {
            type Of<$argument: $crate::Value> = $applied;

            #[inline]
            fn check_fields() {
                let _: fn($crate::expansion::Sealed<Self>) -> Self = Self;
            }
        }
        $crate::handle!(@one_word $name [$($param)*]);
        $crate::handle!(@captures $name [$($param)*]);

        impl<$($param),*> ::std::clone::Clone for $name<$($param),*> {
            #[inline(always)]
            fn clone(&self) -> Self {
                use $crate::expansion::transmute;
                // SAFETY: the struct is one `Any`.
                unsafe { transmute::<$crate::Any, Self>(transmute::<&Self, &$crate::Any>(self).duplicate()) }
            }
        }
    };
    (@one_word $name:ident [$($param:ident)*]) => {
        const _: () = {
            // All handles have one layout.
            $(type $param = $crate::Any;)*
            $crate::expansion::assert_one_word::<$name<$($param),*>>()
        };
    };
    (@captures $name:ident [$($param:ident)*]) => {
        impl<$($param: $crate::Value),*> $crate::Captures for $name<$($param),*> {
            type Owned = Self;
            #[inline(always)]
            fn into_owned(self) -> Self {
                self
            }
            #[inline(always)]
            fn are_evaluated(&self) -> bool {
                $crate::is_evaluated(self)
            }
        }
    };
    (@debug $name:ident [$($param:ident)*] |$this:pat_param, $formatter:ident| $body:expr) => {
        impl<$($param: $crate::Value),*> ::std::fmt::Debug for $name<$($param),*> {
            // So rustc compiles it only if it is used. For a nested data type, it would never finish.
            #[inline]
            fn fmt(&self, $formatter: &mut ::std::fmt::Formatter) -> ::std::fmt::Result {
                let $this = self;
                $body
            }
        }
    };
    (@data $(#[$doc:meta])* $name:ident [$($param:ident)*] $kind:ty) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($param)*] <Applied> $crate::Any);

        #[allow(dead_code)]
        impl<$($param: $crate::Value),*> $name<$($param),*> {
            /// Evaluates the value, and shows its constructor and fields.
            #[inline(always)]
            pub fn kind(&self) -> &$kind {
                // SAFETY: the struct is one `Any`, and the two functions below make every value of this type.
                unsafe { $crate::expansion::transmute::<&Self, &$crate::Any>(self).kind() }
            }

            /// Like `kind`, but lets go of the value, so that it does not keep its fields alive.
            #[inline(always)]
            pub fn into_kind(self) -> $kind {
                // SAFETY: as above.
                unsafe { $crate::expansion::transmute::<Self, $crate::Any>(self).into_kind() }
            }

            #[inline(always)]
            fn from_kind(kind: $kind) -> Self {
                // SAFETY: the struct is one `Any`, which is read as this enum only.
                unsafe { $crate::expansion::transmute::<$crate::Any, Self>($crate::Any::from_kind(kind)) }
            }

            #[inline(always)]
            fn from_nullary_kind(kind: impl ::std::convert::Into<$crate::expansion::Nullary<$kind>>) -> Self {
                let kind: $crate::expansion::Nullary<$kind> = kind.into();
                // SAFETY: as above.
                unsafe { $crate::expansion::transmute::<$crate::Any, Self>($crate::Any::from_nullary_kind(kind)) }
            }
        }
    };
}

/// Declares the handle of a data type. The enum must be `Clone` and `repr(usize)`, with handles as its fields.
/// Constructors call the private `from_kind`, or `from_nullary_kind` for a variant without fields.
#[macro_export]
macro_rules! data {
    ($(#[$doc:meta])* pub struct $name:ident $(<$($param:ident),+>)? of $kind:ty;) => {
        $crate::handle!(@data $(#[$doc])* $name [$($($param)+)?] $kind);
        $crate::handle!(@debug $name [$($($param)+)?] |this, formatter| {
            ::std::fmt::Debug::fmt(this.kind(), formatter)
        });
    };
}

/// Proves that a variant has no fields, so that `Self::from_nullary_kind(nullary!(TreeKind::Leaf))` allocates
/// nothing.
#[macro_export]
macro_rules! nullary {
    ($($segment:ident)::+) => {
        const {
            let kind = $($segment)::+ {};
            // SAFETY: only a variant without fields can be written so.
            unsafe { $crate::expansion::Nullary::new(kind) }
        }
    };
}

/// Makes a handle of a `repr(transparent)` tuple struct whose first field is a handle, and whose other
/// field, if any, is `PhantomData`.
#[macro_export]
macro_rules! newtype {
    ($name:ident $(<$($param:ident),+>)?) => {
        // SAFETY: its only field with a size is a handle, and it is no larger.
        unsafe impl<$($($param: $crate::Value),+)?> $crate::Value for $name<$($($param),+)?> {
            type Of<Applied: $crate::Value> = $crate::Any;

            #[inline]
            fn check_fields() {
                $crate::expansion::is_newtype(Self)
            }
        }
        $crate::handle!(@one_word $name [$($($param)+)?]);
        $crate::handle!(@captures $name [$($($param)+)?]);

        impl<$($($param: $crate::Value),+)?> ::std::clone::Clone for $name<$($($param),+)?> {
            #[inline(always)]
            fn clone(&self) -> Self {
                $crate::expansion::duplicate(self)
            }
        }
        $crate::handle!(@debug $name [$($($param)+)?] |this, formatter| {
            formatter.debug_tuple(stringify!($name)).field(&this.0).finish()
        });
    };
}

/// Declares the handle of a type without constructors, such as an axiomatized one.
#[macro_export]
macro_rules! opaque {
    ($(#[$doc:meta])* pub struct $name:ident $(<$($param:ident),+>)?;) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($($param)+)?] <Applied> $crate::Any);
        $crate::handle!(@debug $name [$($($param)+)?] |_, formatter| {
            formatter.write_str(concat!("<", stringify!($name), ">"))
        });
    };
}

/// Declares the marker of a type constructor that still lacks an argument.
#[macro_export]
macro_rules! type_constructor {
    ($(#[$doc:meta])* pub struct $name:ident $(<$($param:ident),+>)? where Of<$argument:ident> = $applied:ty;) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($($param)+)?] <$argument> $applied);
        $crate::handle!(@debug $name [$($($param)+)?] |_, formatter| formatter.write_str(stringify!($name)));
    };
}

/// Its items, if this crate has the feature `serde`.
#[doc(hidden)]
#[cfg(feature = "serde")]
#[macro_export]
macro_rules! with_serde {
    ($($item:tt)*) => { $($item)* };
}

#[doc(hidden)]
#[cfg(not(feature = "serde"))]
#[macro_export]
macro_rules! with_serde {
    ($($item:tt)*) => {};
}
