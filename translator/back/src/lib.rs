//! The back end: from a typed program to the source files of a Rust crate.
//!
//! `lower` settles types, calls and matches, the `passes` settle evaluation, and `emit` settles names and
//! ownership. It accepts every program that the front end accepts.

mod code;
mod dictionary;
mod emit;
mod lower;
mod passes;
mod query;
mod types;
mod walk;

use std::collections::BTreeMap;

use hs_to_rust_ir::{Item, Program};

/// The name of the runtime crate, as generated code spells it.
pub const RUNTIME_CRATE: &str = "hs_to_rust_runtime";

#[derive(Default)]
pub struct Options {
    /// `FILE:LINE` for each `EditId`. A definition's doc comment names the edits that changed it.
    pub edit_locations: Vec<String>,
}

pub struct Output {
    /// By path below the crate's `src`.
    pub files: BTreeMap<String, String>,
    /// For each Haskell module with definitions, the path of its file.
    pub module_files: BTreeMap<String, String>,
    /// If the program has a `main`: the path below the crate of the function to give to `run_main`.
    pub main: Option<String>,
    /// What each definition became. One that is inlined or built in has no entry.
    pub items: BTreeMap<Item, RustItem>,
}

#[derive(Default)]
pub struct RustItem {
    /// All its versions. The text of a trait or impl holds that of its methods.
    pub text: String,
    /// How many erasing casts it holds.
    pub casts: usize,
}

/// It recurses as deep as the program nests, so call it in a rayon pool whose threads have large stacks.
pub fn generate(program: &Program, options: &Options) -> Output {
    let mut program = program.clone();
    dictionary::declare(&mut program);
    let types = types::Types::new(&program);
    let mut code = lower::lower(&types);
    passes::run(&mut code, &types);
    emit::emit(&code, &types, options)
}
