//! Names and tokens as text. Nothing here knows the program.

mod layout;
mod print;
mod spelling;
mod syntax;

pub use print::*;
pub use spelling::*;
pub use syntax::{comment_statements, flat as one_line};
