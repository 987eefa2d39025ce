//! Running a program's `main`.

use std::process::ExitCode;

use crate::{Error, Unit, catch, force, prim};

/// Runs a translated program, and flushes what it wrote.
pub fn run_main(main: fn() -> Unit) -> ExitCode {
    let result = catch(|| force(&main()));
    prim::stdio::flush_stdout();
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            report(&error);
            ExitCode::FAILURE
        }
    }
}

/// Tells of an exception that ends the program.
pub(crate) fn report(error: &Error) {
    prim::stdio::flush_stdout();
    let path = std::env::args_os().next().map(std::path::PathBuf::from).unwrap_or_default();
    eprintln!("{}: {error}", path.file_name().unwrap_or_default().display());
}
