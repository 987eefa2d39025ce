//! Functions as values. Their types are curried, but a closure takes all of its arguments in one call.

use std::marker::PhantomData;
use std::mem::{self, transmute};
use std::ptr;

use crate::heap::closures::{WithCaptures, from_word, is_empty, object_with, payload_of, to_any};
use crate::heap::{self, Code, Header, Info};
use crate::value::{built_in, erase, impl_value};
use crate::{Any, Captures, Value, cast, handle, lazy};

built_in!(
    /// The Haskell type `A -> R`.
    Fun [A R]
);
impl_value!(Fun [A R]);
handle!(@debug Fun [A R] |_, formatter| formatter.write_str("<function>"));

macro_rules! curried {
    ($result:ty;) => { $result };
    ($result:ty; $first:ident $($rest:ident)*) => { Fun<$first, curried!($result; $($rest)*)> };
}

macro_rules! erased {
    ($name:ident) => {
        Any
    };
}

/// Evaluates to the result of a function for these arguments, whatever its arity.
macro_rules! apply {
    ($function:ident $($name:ident)+) => {{
        // SAFETY: it is a function, and its code takes as many handles as its arity.
        unsafe {
            let info = $function.info();
            if info.arity == [$(stringify!($name)),+].len() {
                transmute::<*const (), unsafe fn(Any, $(erased!($name)),+) -> Any>(info.code.function)($function, $($name),+)
            } else {
                apply_other_arity($function, &mut [$($name),+])
            }
        }
    }};
}

/// # Safety
/// `function` is one.
#[inline(never)]
unsafe fn apply_other_arity(mut function: Any, arguments: &mut [Any]) -> Any {
    let mut left = arguments.len();
    let mut arguments = arguments.iter_mut().map(|argument| mem::replace(argument, Any::immediate(0)));
    let mut next = || arguments.next().expect("so many are left");
    while left > 0 {
        // SAFETY: the types of the first function promise another as long as arguments are left.
        let arity = unsafe { function.info().arity };
        function = match arity <= left {
            true => saturate(function, arity, &mut next),
            false => partial(function, arity, next()),
        };
        left -= if arity <= left { arity } else { 1 };
    }
    function
}

macro_rules! by_arity {
    ($($arity:literal $fun:ident: $first:ident $($rest:ident)*;)+) => {
        #[inline]
        fn saturate(function: Any, arity: usize, next: &mut impl FnMut() -> Any) -> Any {
            match arity {
                1 => {
                    let a = next();
                    apply!(function a)
                }
                $($arity => {
                    let ($first, $($rest),*) = (next(), $({ let $rest = next(); $rest }),*);
                    apply!(function $first $($rest)*)
                })+
                _ => unreachable!("no function takes more arguments"),
            }
        }

        /// The function with its first argument.
        #[inline]
        fn partial(function: Any, arity: usize, first: Any) -> Any {
            match arity {
                $($arity => {
                    let $first = first;
                    erase($fun(move |$($rest: Any),*| -> Any { apply!(function $first $($rest)*) }))
                })+
                _ => unreachable!("it lacks an argument, and no function takes more"),
            }
        }
    };
}

by_arity! {
    2 fun: a b;
    3 fun2: a b c;
    4 fun3: a b c d;
    5 fun4: a b c d e;
    6 fun5: a b c d e f;
    7 fun6: a b c d e f g;
    8 fun7: a b c d e f g h;
}

/// Gives up a reference to a function for its payload: that is moved out if this was the last, and cloned otherwise.
macro_rules! contents {
    ($function:ident as $ty:ty, |$kept:ident| $clone:expr) => {
        if (*$function).count == 1 {
            let contents = ptr::read(payload_of!($function as $ty));
            heap::free_words($function, const { heap::words_for::<$ty>() });
            contents
        } else {
            // Cloning may run any code, which may drop the other references. So this one goes last.
            let $kept = &*payload_of!($function as $ty);
            let contents = $clone;
            heap::release($function);
            contents
        }
    };
}

macro_rules! arity {
    ($arity:literal $fun:ident $fun_with:ident $call:ident $defer:ident $($ty:ident $name:ident)+) => {
        #[doc = concat!("A function of arity ", $arity, ". Each call runs a clone of `body`, and the last call `body` itself.")]
        #[inline]
        pub fn $fun<$($ty: Value,)+ R: Value>(
            body: impl FnOnce($($ty),+) -> R + Clone + 'static,
        ) -> curried!(R; $($ty)+) {
            #[allow(clippy::too_many_arguments)]
            #[inline]
            unsafe fn enter<$($ty: Value,)+ R: Value, Body: FnOnce($($ty),+) -> R + Clone>(
                function: *mut Header,
                $($name: *mut Header),+
            ) -> Any {
                // SAFETY: `build` made the function from a `Body`, and `call` takes arguments of these types.
                unsafe {
                    let body = if const { is_empty::<Body>() } {
                        // An empty value has no bits, and the one that was given up stands behind this one.
                        (*(const { ptr::dangling::<Body>() })).clone()
                    } else {
                        contents!(function as Body, |kept| kept.clone())
                    };
                    to_any!(body($(from_word!($name as $ty)),+) => R)
                }
            }

            #[inline(always)]
            fn build<$($ty: Value,)+ R: Value, Body: FnOnce($($ty),+) -> R + Clone>(body: Body) -> curried!(R; $($ty)+) {
                const fn info<$($ty: Value,)+ R: Value, Body: FnOnce($($ty),+) -> R + Clone>() -> Info {
                    Info { arity: $arity, ..Info::new::<Body>(Code { function: enter::<$($ty,)+ R, Body> as *const () }) }
                }
                let function = if const { is_empty::<Body>() } {
                    Any::from_info(const { &info::<$($ty,)+ R, Body>() })
                } else {
                    // SAFETY: the object has the payload that its code expects.
                    Any::from_value(unsafe { object_with!(body => Body, info::<$($ty,)+ R, Body>()) })
                };
                Fun(function, PhantomData)
            }

            build(body)
        }

        #[doc = concat!("A function of arity ", $arity, " that needs its own clones of some variables.")]
        #[inline]
        pub fn $fun_with<Kept: Captures, $($ty: Value,)+ R: Value, Body>(
            captures: Kept,
            body: Body,
        ) -> curried!(R; $($ty)+)
        where
            Body: FnOnce(Kept::Owned, $($ty),+) -> R + Clone + 'static,
        {
            #[allow(clippy::too_many_arguments)]
            #[inline]
            unsafe fn enter<Kept: Clone, $($ty: Value,)+ R: Value, Body: FnOnce(Kept, $($ty),+) -> R + Clone>(
                function: *mut Header,
                $($name: *mut Header),+
            ) -> Any {
                // SAFETY: the function was made with this payload, and `call` takes arguments of these types.
                unsafe {
                    let WithCaptures { captures, body } = contents!(function as WithCaptures<Kept, Body>, |kept| {
                        WithCaptures { captures: kept.captures.clone(), body: kept.body.clone() }
                    });
                    to_any!(body(captures, $(from_word!($name as $ty)),+) => R)
                }
            }

            let captures = captures.into_owned();
            // SAFETY: the object has the payload that its code expects.
            let object = unsafe {
                object_with!(WithCaptures { captures, body } => WithCaptures<Kept::Owned, Body>, {
                    let code = Code { function: enter::<Kept::Owned, $($ty,)+ R, Body> as *const () };
                    Info { arity: $arity, ..WithCaptures::<Kept::Owned, Body>::info(code) }
                })
            };
            Fun(Any::from_value(object), PhantomData)
        }

        #[allow(clippy::too_many_arguments)]
        impl<$($ty: Value,)+ R: Value> curried!(R; $($ty)+) {
            /// Runs the function now. It is taken by value, so that it does not pin what it captured.
            #[inline]
            pub fn $call(self, $($name: $ty),+) -> R {
                // SAFETY: the function's type promises an `R`.
                unsafe { cast($call(self.0, $(erase($name)),+)) }
            }

            /// Runs the function when the result is needed.
            #[inline]
            pub fn $defer(self, $($name: $ty),+) -> R {
                fn defer(function: Any, $($name: Any),+) -> Any {
                    lazy(move || $call(function, $($name),+))
                }
                // SAFETY: the function's type promises an `R`.
                unsafe { cast(defer(self.0, $(erase($name)),+)) }
            }
        }

        #[allow(clippy::too_many_arguments)]
        #[inline]
        fn $call(function: Any, $($name: Any),+) -> Any {
            apply!(function $($name)+)
        }
    };
}

arity!(1 fun fun_with call defer A a);
arity!(2 fun2 fun2_with call2 defer2 A a B b);
arity!(3 fun3 fun3_with call3 defer3 A a B b C c);
arity!(4 fun4 fun4_with call4 defer4 A a B b C c D d);
arity!(5 fun5 fun5_with call5 defer5 A a B b C c D d E e);
arity!(6 fun6 fun6_with call6 defer6 A a B b C c D d E e F f);
arity!(7 fun7 fun7_with call7 defer7 A a B b C c D d E e F f G g);
arity!(8 fun8 fun8_with call8 defer8 A a B b C c D d E e F f G g H h);
