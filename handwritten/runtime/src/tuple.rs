//! `()` and tuples.

use std::marker::PhantomData;

use crate::value::{built_in, impl_value};
use crate::{Any, Value, handle, lazy_with};

built_in!(
    /// The Haskell type `()`.
    Unit []
);
impl_value!(Unit []);
handle!(@debug Unit [] |this, formatter| {
    this.0.force();
    formatter.write_str("()")
});

/// The value `()`.
#[inline(always)]
pub fn unit() -> Unit {
    Unit(Any::immediate(0), PhantomData)
}

/// Laid out like the enum of a data type with one constructor, so that all have a tag.
#[derive(Clone)]
#[repr(C)]
struct Fields<const N: usize> {
    tag: usize,
    values: [Any; N],
}

macro_rules! tuple {
    ($name:ident $new:ident $size:literal $($ty:ident $field:ident)+) => {
        built_in!(#[doc = concat!("A tuple of ", $size, " lazy values.")] $name [$($ty)+]);
        impl_value!($name [$($ty)+]);
        handle!(@debug $name [$($ty)+] |this, formatter| {
            let ($($field),+) = this.kind();
            formatter.debug_tuple("")$(.field($field))+.finish()
        });

        #[doc = concat!("Builds a [`", stringify!($name), "`].")]
        #[allow(clippy::too_many_arguments)]
        #[inline]
        pub fn $new<$($ty: Value),+>($($field: $ty),+) -> $name<$($ty),+> {
            $name(Any::boxed(Fields { tag: 0, values: [$(crate::value::erase($field)),+] }), PhantomData)
        }

        impl<$($ty: Value),+> $name<$($ty),+> {
            /// Evaluates the tuple, and shows its fields.
            #[inline(always)]
            pub fn kind(&self) -> ($(&$ty),+) {
                self.0.force();
                // SAFETY: the tuple was built from handles of these types, each a wrapper of `Any`.
                unsafe {
                    let [$($field),+] = &self.0.payload::<Fields<$size>>().values;
                    ($(&*std::ptr::from_ref($field).cast::<$ty>()),+)
                }
            }

            /// Evaluates the tuple, and takes its fields.
            #[inline(always)]
            pub fn into_kind(self) -> ($($ty),+) {
                // SAFETY: the tuple was built from handles of these types.
                unsafe {
                    let [$($field),+] = self.0.forced().into_payload::<Fields<$size>>().values;
                    ($(crate::cast($field)),+)
                }
            }

            /// The fields, without evaluating the tuple until one of them is needed.
            pub fn split(self) -> ($($ty),+) {
                let [$($field),+] = selectors::<$size>(self.0);
                // SAFETY: each selector yields the field of its type.
                unsafe { ($(crate::cast($field)),+) }
            }
        }

        impl<$($ty: Value),+> From<($($ty),+)> for $name<$($ty),+> {
            fn from(($($field),+): ($($ty),+)) -> Self {
                $new($($field),+)
            }
        }
    };
}

fn selectors<const N: usize>(tuple: Any) -> [Any; N] {
    std::array::from_fn(|index| {
        lazy_with(&tuple, move |tuple| {
            tuple.force();
            // SAFETY: `split` passes a tuple of this size.
            unsafe { tuple.payload::<Fields<N>>().values[index].clone() }
        })
    })
}

tuple!(Tuple2 tuple2 2 A a B b);
tuple!(Tuple3 tuple3 3 A a B b C c);
tuple!(Tuple4 tuple4 4 A a B b C c D d);
tuple!(Tuple5 tuple5 5 A a B b C c D d E e);
tuple!(Tuple6 tuple6 6 A a B b C c D d E e F f);
tuple!(Tuple7 tuple7 7 A a B b C c D d E e F f G g);
tuple!(Tuple8 tuple8 8 A a B b C c D d E e F f G g H h);
tuple!(Tuple9 tuple9 9 A a B b C c D d E e F f G g H h I i);
tuple!(Tuple10 tuple10 10 A a B b C c D d E e F f G g H h I i J j);
tuple!(Tuple11 tuple11 11 A a B b C c D d E e F f G g H h I i J j K k);
tuple!(Tuple12 tuple12 12 A a B b C c D d E e F f G g H h I i J j K k L l);
tuple!(Tuple13 tuple13 13 A a B b C c D d E e F f G g H h I i J j K k L l M m);
tuple!(Tuple14 tuple14 14 A a B b C c D d E e F f G g H h I i J j K k L l M m N n);
tuple!(Tuple15 tuple15 15 A a B b C c D d E e F f G g H h I i J j K k L l M m N n O o);
