//! Modules, the definitions in them, and what names mean.

mod definition;
mod exports;
mod index;
mod lookup;
mod module;

pub use definition::*;
pub use hs_to_rust_edit_syntax::Namespace;
pub use index::{head_name, pattern_variables};
pub use lookup::special_name;
pub use module::*;
