//! Checks the scopes and types of what a stage hands on, so that a fault shows in the stage that made it.

mod lowered;
mod typed;

pub use lowered::lint_code;
pub use typed::lint_program;
