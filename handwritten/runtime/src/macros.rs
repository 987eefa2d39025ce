//! The macros that declare handles. They hold the `unsafe` that each generated type would otherwise need.

#[doc(hidden)]
#[macro_export]
macro_rules! handle {
    (@struct $(#[$doc:meta])* $name:ident [$($param:ident)*]) => {
        $(#[$doc])*
        #[repr(transparent)]
        pub struct $name<$($param),*>($crate::Any, ::std::marker::PhantomData<fn() -> ($($param,)*)>);

        impl<$($param),*> ::std::clone::Clone for $name<$($param),*> {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self(self.0.clone(), ::std::marker::PhantomData)
            }
        }
    };
    (@value $name:ident [$($param:ident)*] <$argument:ident> $applied:ty) => {
        // SAFETY: each macro that comes here has made or checked a transparent wrapper of a handle.
        unsafe impl<$($param: $crate::Value),*> $crate::Value for $name<$($param),*> {
            type Of<$argument: $crate::Value> = $applied;
        }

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
            fn fmt(&self, $formatter: &mut ::std::fmt::Formatter) -> ::std::fmt::Result {
                let $this = self;
                $body
            }
        }
    };
    (@data $(#[$doc:meta])* $name:ident [$($param:ident)*] $kind:ty) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($param)*]);
        $crate::handle!(@value $name [$($param)*] <Applied> $crate::Any);

        #[allow(dead_code)]
        impl<$($param: $crate::Value),*> $name<$($param),*> {
            /// Evaluates the value, and shows its constructor and fields.
            #[inline(always)]
            pub fn kind(&self) -> &$kind {
                // SAFETY: the two functions below make every value of this type.
                unsafe { self.0.kind() }
            }

            /// Like `kind`, but lets go of the value, so that it does not keep its fields alive.
            #[inline(always)]
            pub fn into_kind(self) -> $kind {
                // SAFETY: as above.
                unsafe { self.0.into_kind() }
            }

            #[inline(always)]
            fn from_kind(kind: $kind) -> Self {
                Self($crate::Any::from_kind(kind), ::std::marker::PhantomData)
            }

            #[inline(always)]
            fn from_nullary_kind(kind: $kind) -> Self {
                // SAFETY: this is private to the constructors, which `data!` asks to call it rightly.
                Self(unsafe { $crate::Any::from_nullary_kind(kind) }, ::std::marker::PhantomData)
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

/// Makes a handle of a `repr(transparent)` tuple struct whose first field is a handle, and whose other
/// field, if any, is `PhantomData`.
#[macro_export]
macro_rules! newtype {
    ($name:ident $(<$($param:ident),+>)?) => {
        impl<$($($param: $crate::Value),+)?> ::std::clone::Clone for $name<$($($param),+)?> {
            #[inline(always)]
            fn clone(&self) -> Self {
                const { assert!(::std::mem::size_of::<Self>() == ::std::mem::size_of::<$crate::Any>()) };
                let inner = $crate::Captures::into_owned(&self.0);
                // SAFETY: the struct is one word, and that word is a handle of this field's type.
                unsafe { $crate::cast(inner) }
            }
        }
        $crate::handle!(@value $name [$($($param)+)?] <Applied> $crate::Any);
        $crate::handle!(@debug $name [$($($param)+)?] |this, formatter| {
            formatter.debug_tuple(stringify!($name)).field(&this.0).finish()
        });
    };
}

/// Declares the handle of a type without constructors, such as an axiomatized one.
#[macro_export]
macro_rules! opaque {
    ($(#[$doc:meta])* pub struct $name:ident $(<$($param:ident),+>)?;) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($($param)+)?]);
        $crate::handle!(@value $name [$($($param)+)?] <Applied> $crate::Any);
        $crate::handle!(@debug $name [$($($param)+)?] |_, formatter| {
            formatter.write_str(concat!("<", stringify!($name), ">"))
        });
    };
}

/// Declares the marker of a type constructor that still lacks an argument.
#[macro_export]
macro_rules! type_constructor {
    ($(#[$doc:meta])* pub struct $name:ident $(<$($param:ident),+>)? where Of<$argument:ident> = $applied:ty;) => {
        $crate::handle!(@struct $(#[$doc])* $name [$($($param)+)?]);
        $crate::handle!(@value $name [$($($param)+)?] <$argument> $applied);
        $crate::handle!(@debug $name [$($($param)+)?] |_, formatter| formatter.write_str(stringify!($name)));
    };
}
