//! Ways to look into the back end, and to find the pass that is at fault.

use hs_to_rust_back::{Fault, Optimization, Options, Stage};

use crate::pipeline::{Analysed, analyse};
use crate::threads::on_large_stack;
use crate::{Project, Report};

pub(crate) const OUR_FAULT: &str = "this is a bug in hs-to-rust, and none in your program: please report it";

/// The repository's `.cargo/config.toml` sets the variable, so that every test runs the lint.
fn always_lints() -> bool {
    cfg!(debug_assertions) && option_env!("HS_TO_RUST_ALWAYS_LINT") == Some("1")
}

/// None of it changes what the Rust computes.
#[derive(Clone, Debug, Default)]
pub struct Debugging {
    /// Checks scopes and types after each stage.
    pub lint: bool,
    /// The optional passes to do without.
    pub disabled: Vec<Optimization>,
    /// Adds nothing for callers, so that the crate holds just what the audit follows from the roots.
    pub only_roots: bool,
}

pub(crate) fn back_end_options(project: &Project, analysed: &Analysed) -> Options {
    Options {
        edit_locations: analysed.edits.locations.clone(),
        readable: project.readable,
        disabled: project.debugging.disabled.clone(),
        lint: project.debugging.lint || always_lints(),
    }
}

/// The program after each of the stages, as text. With names of modules or definitions in `of`, only those.
pub fn dump(project: &Project, stages: &[Stage], of: &[String]) -> Result<String, Report> {
    on_large_stack(|| {
        let analysed = analyse(project)?;
        let options = back_end_options(project, &analysed);
        let texts = Stage::ALL.into_iter().filter(|stage| stages.contains(stage)).map(|stage| {
            let text = hs_to_rust_back::dump(&analysed.program, &options, stage, of);
            let text = text.map_err(|fault| fault_report(&fault))?;
            if text.is_empty() && !of.is_empty() {
                let message =
                    format!("after `{}` the program has nothing of {}", stage.name(), of.join(" or "));
                return Err(Report::error(message, "name a module, or MODULE.NAME, that the roots reach"));
            }
            Ok(format!("==== after {} ====\n\n{text}\n", stage.name()))
        });
        texts.collect()
    })
}

pub(crate) fn fault_report(fault: &Fault) -> Report {
    Report::error(fault.to_string(), OUR_FAULT)
}
