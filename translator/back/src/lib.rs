//! The back end: from a typed program to the source files of a Rust crate.
//!
//! `unlift` takes unlifted types away, `lower` settles types, calls and matches, the `passes` settle evaluation, and `emit` settles names and
//! ownership. It accepts every program that the front end accepts. These three, `lint` and `dump` share
//! `types`, `code` and `stage`, and do not know each other.

mod code;
mod dump;
mod emit;
mod lint;
mod lower;
mod passes;
mod stage;
#[cfg(test)]
mod tests;
mod types;
mod unlift;

use hs_to_rust_ir::Program;

use code::Code;
use dump::Selection;
pub use emit::{Output, RUNTIME_CRATE, RustItem};
use passes::{PASSES, Pass};
pub use stage::{Fault, Optimization, Problem, Stage};
use types::Types;

#[derive(Default)]
pub struct Options {
    /// `FILE:LINE` for each `EditId`. A definition's doc comment names the edits that changed it.
    pub edit_locations: Vec<String>,
    /// Inlines nothing, and writes for people.
    pub readable: bool,
    pub disabled: Vec<Optimization>,
    /// Checks scopes and types after each stage.
    pub lint: bool,
}

/// It recurses as deep as the program nests, so call it in a rayon pool whose threads have large stacks.
pub fn generate(program: &Program, options: &Options) -> Result<Output, Box<Fault>> {
    let mut program = unlift::unlift(program);
    let types = Types::new(&mut program);
    Ok(emit::emit(&transform(&types, &PASSES, options)?, &types, &options.edit_locations, options.readable))
}

/// The program after a stage, as text. With names of modules or qualified definitions in `of`, only those.
pub fn dump(program: &Program, options: &Options, stage: Stage, of: &[String]) -> Result<String, Box<Fault>> {
    let mut program = if stage == Stage::Inference { program.clone() } else { unlift::unlift(program) };
    let types = Types::new(&mut program);
    if stage == Stage::Inference {
        return Ok(dump::program_text(&types, Selection(of)));
    }
    let passes = &PASSES[..PASSES.partition_point(|pass| pass.stage <= stage)];
    // What the lint would refuse is what one most wants to see.
    let options =
        Options { disabled: options.disabled.clone(), readable: options.readable, ..Options::default() };
    Ok(dump::code_text(&transform(&types, passes, &options)?, &types, Selection(of)))
}

fn transform(types: &Types, passes: &[Pass], options: &Options) -> Result<Code, Box<Fault>> {
    let lint = |code: &Code, stage| if options.lint { lint::lint_code(code, types, stage) } else { Ok(()) };
    if options.lint {
        lint::lint_program(types)?;
    }
    let mut code = lower::lower(types)?;
    lint(&code, Stage::Lowering)?;
    let is_on =
        |switch| !(options.disabled.contains(&switch) || options.readable && switch == Optimization::Inline);
    for pass in passes.iter().filter(|pass| pass.switch.is_none_or(is_on)) {
        (pass.run)(&mut code, types, &options.disabled);
        lint(&code, pass.stage)?;
    }
    Ok(code)
}
