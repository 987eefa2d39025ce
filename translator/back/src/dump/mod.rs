//! The program after a stage, as text for a person. Nothing reads it back.

mod lowered;
mod page;
mod typed;

pub use lowered::code_text;
pub use page::Selection;
pub use typed::program_text;
