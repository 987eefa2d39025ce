//! Functions as values. Their types are curried, but a closure takes all of its arguments in one call.

use std::array;
use std::marker::PhantomData;

use crate::heap::{self, Code, Header, Info};
use crate::value::erase;
use crate::{Any, Captures, Value, cast, handle, lazy};

const MAX_ARITY: usize = 8;

handle!(@struct
    /// The Haskell type `A -> R`.
    Fun [A R]
);
handle!(@value Fun [A R] <Applied> Any);
handle!(@debug Fun [A R] |_, formatter| formatter.write_str("<function>"));

/// Applies a function to any number of arguments, whatever its arity.
#[inline]
fn apply(function: Any, arguments: &mut [Any]) -> Any {
    function.force();
    // SAFETY: an evaluated `Fun` is a function object, and it gets as many arguments as its arity.
    unsafe {
        if usize::from((*function.object()).arity) == arguments.len() {
            let object = function.into_object();
            return ((*object).info.code.function)(object, arguments);
        }
    }
    apply_other_arity(function, arguments)
}

#[inline(never)]
fn apply_other_arity(mut function: Any, arguments: &mut [Any]) -> Any {
    // SAFETY: `apply` has evaluated the function.
    let mut arity = unsafe { (*function.object()).arity };
    if usize::from(arity) < arguments.len() {
        let (now, later) = arguments.split_at_mut(usize::from(arity));
        return apply(apply(function, now), later);
    }
    for argument in arguments {
        arity -= 1;
        let info = const { &Info::new::<(Any, Any)>(Code { function: enter_partial }) };
        function = Any::from_value(heap::allocate(info, arity, (function, argument.take())));
    }
    function
}

unsafe fn enter_partial(object: *mut Header, rest: &mut [Any]) -> Any {
    // SAFETY: this code belongs to objects that hold a function and its first argument.
    let (function, first) = unsafe { Any::from_value(object).into_payload::<(Any, Any)>() };
    let mut arguments: [Any; MAX_ARITY] = array::from_fn(|_| Any::immediate(0));
    arguments[0] = first;
    arguments[1..=rest.len()].swap_with_slice(rest);
    apply(function, &mut arguments[..=rest.len()])
}

macro_rules! curried {
    ($result:ty;) => { $result };
    ($result:ty; $first:ident $($rest:ident)*) => { Fun<$first, curried!($result; $($rest)*)> };
}

macro_rules! arity {
    ($arity:literal $fun:ident $fun_with:ident $call:ident $defer:ident $($ty:ident $name:ident $index:literal)+) => {
        #[doc = concat!("A function of arity ", $arity, ". Each call runs a clone of `body`, and the last call `body` itself.")]
        #[inline]
        pub fn $fun<$($ty: Value,)+ R: Value>(
            body: impl FnOnce($($ty),+) -> R + Clone + 'static,
        ) -> curried!(R; $($ty)+) {
            $fun_with((), move |(), $($name),+| body($($name),+))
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
            unsafe fn enter<Kept: Clone, $($ty: Value,)+ R: Value, Body: FnOnce(Kept, $($ty),+) -> R + Clone>(
                object: *mut Header,
                arguments: &mut [Any],
            ) -> Any {
                // SAFETY: the object was made below, and `call` takes arguments of these types.
                unsafe {
                    let (captures, body) = Any::from_value(object).into_payload::<(Kept, Body)>();
                    erase(body(captures, $(cast(arguments[$index].take())),+))
                }
            }
            let info = const {
                &Info::new::<(Kept::Owned, Body)>(Code { function: enter::<Kept::Owned, $($ty,)+ R, Body> })
            };
            Fun(Any::from_value(heap::allocate(info, $arity, (captures.into_owned(), body))), PhantomData)
        }

        #[allow(clippy::too_many_arguments)]
        impl<$($ty: Value,)+ R: Value> curried!(R; $($ty)+) {
            /// Runs the function now. It is taken by value, so that it does not pin what it captured.
            #[inline]
            pub fn $call(self, $($name: $ty),+) -> R {
                // SAFETY: the function's type promises an `R`.
                unsafe { cast(apply(self.0, &mut [$(erase($name)),+])) }
            }

            /// Runs the function when the result is needed.
            #[inline]
            pub fn $defer(self, $($name: $ty),+) -> R {
                fn defer(function: Any, $($name: Any),+) -> Any {
                    lazy(move || apply(function, &mut [$($name),+]))
                }
                // SAFETY: the function's type promises an `R`.
                unsafe { cast(defer(self.0, $(erase($name)),+)) }
            }
        }
    };
}

arity!(1 fun fun_with call defer A a 0);
arity!(2 fun2 fun2_with call2 defer2 A a 0 B b 1);
arity!(3 fun3 fun3_with call3 defer3 A a 0 B b 1 C c 2);
arity!(4 fun4 fun4_with call4 defer4 A a 0 B b 1 C c 2 D d 3);
arity!(5 fun5 fun5_with call5 defer5 A a 0 B b 1 C c 2 D d 3 E e 4);
arity!(6 fun6 fun6_with call6 defer6 A a 0 B b 1 C c 2 D d 3 E e 4 F f 5);
arity!(7 fun7 fun7_with call7 defer7 A a 0 B b 1 C c 2 D d 3 E e 4 F f 5 G g 6);
arity!(8 fun8 fun8_with call8 defer8 A a 0 B b 1 C c 2 D d 3 E e 4 F f 5 G g 6 H h 7);
