//! Functions as values. Their types are curried, but a closure takes all of its arguments in one call.

use std::marker::PhantomData;
use std::mem::{self, transmute};

use crate::heap::{self, Code, Info};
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

macro_rules! arity {
    ($arity:literal $fun:ident $fun_with:ident $call:ident $defer:ident $($ty:ident $name:ident)+) => {
        #[doc = concat!("A function of arity ", $arity, ". Each call runs a clone of `body`, and the last call `body` itself.")]
        #[inline]
        pub fn $fun<$($ty: Value,)+ R: Value>(
            body: impl FnOnce($($ty),+) -> R + Clone + 'static,
        ) -> curried!(R; $($ty)+) {
            #[allow(clippy::too_many_arguments)]
            unsafe fn enter<$($ty: Value,)+ R: Value, Body: FnOnce($($ty),+) -> R + Clone>(
                function: Any,
                $($name: Any),+
            ) -> Any {
                // SAFETY: `closure` made the function from a `Body`, and `call` takes arguments of these types.
                unsafe { cast(contents::<Body>(function)($(cast($name)),+)) }
            }

            #[inline]
            fn build<$($ty: Value,)+ R: Value, Body: FnOnce($($ty),+) -> R + Clone>(body: Body) -> Any {
                let info = const {
                    let code = Code { function: enter::<$($ty,)+ R, Body> as *const () };
                    &Info { arity: $arity, ..Info::new::<Body>(code) }
                };
                closure(info, body)
            }

            Fun(build(body), PhantomData)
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
            let captures = captures.into_owned();
            $fun(move |$($name),+| body(captures, $($name),+))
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

const fn is_empty<T>() -> bool {
    size_of::<T>() == 0 && !mem::needs_drop::<T>()
}

#[inline(always)]
fn closure<T>(info: &'static Info, contents: T) -> Any {
    if const { is_empty::<T>() } {
        Any::from_info(info)
    } else {
        Any::from_value(heap::allocate(info, contents))
    }
}

/// # Safety
/// [`closure`] made the function from a `T`.
#[inline(always)]
unsafe fn contents<T: Clone>(function: Any) -> T {
    // SAFETY: an empty `T` has no bits, and the one that was given up stands behind this one.
    unsafe {
        if const { is_empty::<T>() } {
            mem::forget(function);
            mem::zeroed::<T>().clone()
        } else {
            function.into_payload()
        }
    }
}

arity!(1 fun fun_with call defer A a);
arity!(2 fun2 fun2_with call2 defer2 A a B b);
arity!(3 fun3 fun3_with call3 defer3 A a B b C c);
arity!(4 fun4 fun4_with call4 defer4 A a B b C c D d);
arity!(5 fun5 fun5_with call5 defer5 A a B b C c D d E e);
arity!(6 fun6 fun6_with call6 defer6 A a B b C c D d E e F f);
arity!(7 fun7 fun7_with call7 defer7 A a B b C c D d E e F f G g);
arity!(8 fun8 fun8_with call8 defer8 A a B b C c D d E e F f G g H h);
