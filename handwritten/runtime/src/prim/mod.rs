//! The primitives behind our `base`: `foreign import prim "int::add"` calls `int::add` here.

pub mod exception;
pub mod object;
pub mod stdio;
