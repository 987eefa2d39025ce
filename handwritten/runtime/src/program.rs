//! Effects, and running a program's `main`.

use std::process::ExitCode;

use crate::{Unit, Value, catch, data, force, prim};

data! {
    /// The result of an effect. Evaluating the outcome runs the effect; its field stays lazy.
    pub struct Outcome<A> of OutcomeKind<A>;
}

#[derive(Clone, Debug)]
#[repr(usize)]
pub enum OutcomeKind<A: Value> {
    Outcome(A),
}

impl<A: Value> Outcome<A> {
    #[allow(clippy::self_named_constructors)] // As the translator names every constructor.
    #[inline]
    pub fn outcome(value: A) -> Self {
        Self::from_kind(OutcomeKind::Outcome(value))
    }

    /// Runs the effect, and gives its result.
    #[inline(always)]
    pub fn perform(self) -> A {
        let OutcomeKind::Outcome(value) = self.into_kind();
        value
    }
}

/// Runs a translated program, and flushes what it wrote.
pub fn run_main(main: fn() -> Unit) -> ExitCode {
    let result = catch(|| force(&main()));
    prim::stdio::flush_stdout();
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let path = std::env::args_os().next().map(std::path::PathBuf::from).unwrap_or_default();
            eprintln!("{}: {error}", path.file_name().unwrap_or_default().display());
            ExitCode::FAILURE
        }
    }
}
