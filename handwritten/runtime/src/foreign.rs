//! What the code for a `foreign import` needs.
//!
//! # Safety
//! In each function, a handle's Haskell type is one that C sees as the Rust type beside it.
#![allow(clippy::missing_safety_doc)]

use std::cell::RefCell;

use crate::prim::address;
use crate::value::{as_any, erase};
use crate::*;

/// A Rust type that stands for a C type.
pub trait Scalar {
    /// The type that the Haskell's newtypes go around.
    type Handle: Value;

    fn of(handle: &Self::Handle) -> Self;
    fn handle(self) -> Self::Handle;
}

/// Haskell's `Bool`. Of a result, only the low byte is defined.
#[repr(transparent)]
pub struct Truth(u64);

/// The bytes of an array.
#[repr(transparent)]
pub struct Contents(*mut u8);

macro_rules! scalars {
    ($($($rust:ty),+ => $handle:ty, |$from:ident| $of:expr, |$value:ident| $make:expr;)+) => {$($(
        impl Scalar for $rust {
            type Handle = $handle;
            #[inline(always)]
            fn of($from: &$handle) -> Self {
                $of
            }
            #[inline(always)]
            fn handle(self) -> $handle {
                let $value = self;
                $make
            }
        }
    )+)+};
}

// A `Char` has the word of its code.
scalars! {
    i8, i16, i32, i64 => Int, |it| it.get() as Self, |it| int(it as _);
    u8, u16, u32, u64 => Word, |it| it.get() as Self, |it| <Word as From<u64>>::from(it as _);
    f32 => Float, |it| it.get(), |it| it.into();
    f64 => Double, |it| it.get(), |it| it.into();
    *mut u8 => Word, |it| address::pointer(it), |it| address::of(it);
    Truth => Bool, |it| Truth(it.get().into()), |it| (it.0 as u8 != 0).into();
    Contents => Bytes, |it| Contents(it.at(0, 0)), |_it| unreachable!("C gives no byte array");
    () => Unit, |it| force(it), |_it| unit();
}

#[inline(always)]
pub unsafe fn to_c<C: Scalar>(value: &impl Value) -> C {
    // SAFETY: the value is a `C::Handle` inside newtypes.
    C::of(unsafe { &*std::ptr::from_ref(as_any(value)).cast() })
}

#[inline(always)]
pub unsafe fn from_c<V: Value>(value: impl Scalar) -> V {
    // SAFETY: as above.
    unsafe { cast(value.handle()) }
}

/// The `IO` action that makes a call.
#[inline(always)]
pub unsafe fn action<V: Value, C: Scalar>(call: impl FnOnce() -> C + Clone + 'static) -> V {
    // SAFETY: `IO` is a newtype of such a function.
    unsafe { cast(fun(move |_: Unit| Outcome::outcome(call().handle()))) }
}

/// How many Haskell functions C may know at once. Each takes an entry point that is compiled ahead.
const SLOTS: usize = 256;

thread_local! {
    /// With the address of its entry point.
    static CALLBACKS: RefCell<Vec<Option<(*mut u8, Any)>>> = const { RefCell::new(Vec::new()) };
}

/// The instances of a function for each slot.
#[doc(hidden)]
#[macro_export]
macro_rules! entry_points {
    ($enter:ident) => { $crate::entry_points!($enter [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($enter:ident $columns:tt $($row:literal)+) => { [$($crate::entry_points!(@row $enter $row $columns)),+] };
    (@row $enter:ident $row:literal [$($column:literal)+]) => { [$($enter::<{ 16 * $row + $column }> as *mut u8),+] };
}

/// The function pointer for a Haskell function.
pub fn wrap(function: impl Value, entry_points: &[[*mut u8; 16]; SLOTS / 16]) -> *mut u8 {
    let entry = CALLBACKS.with_borrow_mut(|callbacks| {
        callbacks.resize(SLOTS, None);
        let (slot, entry) =
            callbacks.iter_mut().zip(entry_points.as_flattened()).find(|it| it.0.is_none())?;
        *slot = Some((*entry, erase(function)));
        Some(*entry)
    });
    entry.unwrap_or_else(|| {
        fail(Failure::ErrorCall, "at most 256 function pointers from `wrapper` can be in use")
    })
}

pub(crate) fn free_callback(entry: *mut u8) {
    let is_it = |slot: &&mut Option<(*mut u8, Any)>| slot.as_ref().is_some_and(|it| it.0 == entry);
    drop(CALLBACKS.with_borrow_mut(|callbacks| callbacks.iter_mut().find(is_it).and_then(Option::take)));
}

/// As in GHC, an exception ends the program, since it cannot pass through C.
pub unsafe fn call_back<C: Scalar, const N: usize>(slot: usize, arguments: [Any; N], is_action: bool) -> C {
    let function = CALLBACKS.with_borrow(|callbacks| Some(callbacks.get(slot)?.as_ref()?.1.clone()));
    let function = function.expect("C called a Haskell function that was freed, or from another thread");
    // SAFETY: the function takes these arguments, and an action is a function of `()`.
    let result = catch(|| unsafe {
        let result =
            arguments.into_iter().fold(function, |it, argument| cast::<Fun<Any, Any>>(it).call(argument));
        to_c(&if is_action { cast::<Fun<Unit, Outcome<Any>>>(result).call(unit()).perform() } else { result })
    });
    result.unwrap_or_else(|error| {
        crate::program::report(&error);
        std::process::exit(1)
    })
}
