//! Names and tokens as text. Nothing here knows the program.

mod layout;
mod print;
mod spelling;

pub use print::*;
pub use spelling::*;
