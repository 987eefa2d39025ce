//! Numbers in byte arrays and in raw memory, with a module for each of their types.
//!
//! An index counts elements, and in the functions with `unaligned` it counts bytes.

macro_rules! elements {
    ($($module:ident: $rust:ty as $handle:ident, $get:ident, $make:expr;)+) => {$(
        #[allow(clippy::missing_safety_doc)] // As in `address`.
        pub mod $module {
            use crate::prim::address::pointer;
            use crate::*;

            const SIZE: usize = size_of::<$rust>();

            #[inline(always)]
            fn load(array: &Bytes, offset: i64) -> $handle {
                // SAFETY: `at` checks the range, and any bits are a number.
                $make(unsafe { array.at(offset, SIZE).cast::<$rust>().read_unaligned() } as _)
            }

            #[inline(always)]
            fn store(array: &Bytes, offset: i64, value: $handle) -> Unit {
                let value = value.$get() as $rust;
                // SAFETY: `at` checks the range.
                unsafe { array.at(offset, SIZE).cast::<$rust>().write_unaligned(value) };
                unit()
            }

            #[inline(always)]
            fn place(address: Word, index: Int) -> *mut $rust {
                pointer(&address).cast::<$rust>().wrapping_offset(index.get() as isize)
            }

            #[inline(always)]
            pub fn index(array: &Bytes, index: Int) -> $handle {
                load(array, index.get().wrapping_mul(SIZE as i64))
            }

            #[inline(always)]
            pub fn read(array: &Bytes, position: Int, _: Unit) -> Outcome<$handle> {
                Outcome::outcome(index(array, position))
            }

            #[inline(always)]
            pub fn write(array: &Bytes, index: Int, value: $handle, _: Unit) -> Unit {
                store(array, index.get().wrapping_mul(SIZE as i64), value)
            }

            #[inline(always)]
            pub fn index_unaligned(array: &Bytes, offset: Int) -> $handle {
                load(array, offset.get())
            }

            #[inline(always)]
            pub fn read_unaligned(array: &Bytes, offset: Int, _: Unit) -> Outcome<$handle> {
                Outcome::outcome(load(array, offset.get()))
            }

            #[inline(always)]
            pub fn write_unaligned(array: &Bytes, offset: Int, value: $handle, _: Unit) -> Unit {
                store(array, offset.get(), value)
            }

            #[inline(always)]
            pub unsafe fn look(address: Word, index: Int) -> $handle {
                // SAFETY: the caller vouches for the address.
                $make(unsafe { place(address, index).read_unaligned() } as _)
            }

            #[inline(always)]
            pub unsafe fn peek(address: Word, index: Int, _: Unit) -> Outcome<$handle> {
                // SAFETY: as above.
                Outcome::outcome(unsafe { look(address, index) })
            }

            #[inline(always)]
            pub unsafe fn poke(address: Word, index: Int, value: $handle, _: Unit) -> Unit {
                // SAFETY: as above.
                unsafe { place(address, index).write_unaligned(value.$get() as $rust) };
                unit()
            }
        }
    )+};
}

elements! {
    as_int8: i8 as Int, get, int;
    as_int16: i16 as Int, get, int;
    as_int32: i32 as Int, get, int;
    as_int64: i64 as Int, get, int;
    as_word8: u8 as Word, get, <Word as From<u64>>::from;
    as_word16: u16 as Word, get, <Word as From<u64>>::from;
    as_word32: u32 as Word, get, <Word as From<u64>>::from;
    as_word64: u64 as Word, get, <Word as From<u64>>::from;
    as_char8: u8 as Char, code, Char::from_code;
    as_char32: u32 as Char, code, Char::from_code;
    as_float: f32 as Float, get, <Float as From<f32>>::from;
    as_double: f64 as Double, get, <Double as From<f64>>::from;
}
