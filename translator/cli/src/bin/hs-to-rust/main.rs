//! The `hs-to-rust` command.

mod arguments;
mod audit;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::{self, ExitCode};

use arguments::{Arguments, Command};
use clap::Parser;
use hs_to_rust::{Project, Report};

/// The stages make many small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    execute(Arguments::parse().command).unwrap_or_else(|report| show(&report))
}

fn execute(command: Command) -> Result<ExitCode, Report> {
    match command {
        Command::Translate { inputs, output } => translate(&inputs.project()?, &output),
        Command::Run { inputs, arguments } => {
            let (executable, warnings) = hs_to_rust::build_program(&inputs.project()?)?;
            show(&warnings);
            Ok(run(&executable, &arguments))
        }
        Command::Check { inputs, syntax: false } => {
            let (warnings, edits) = hs_to_rust::check(&inputs.project()?)?;
            edits.iter().for_each(|edit| println!("{edit}"));
            Ok(show(&warnings))
        }
        Command::Check { inputs, syntax: true } => {
            let check = hs_to_rust::check_syntax(&inputs.project()?)?;
            let status = show(&check.report);
            eprintln!("{} of {} files parse", check.parsed.len(), check.parsed.len() + check.failed.len());
            Ok(status)
        }
        Command::Audit { inputs, options } => audit::run(&inputs.project()?, &options),
        Command::Edits { files } => {
            let (edits, report) = hs_to_rust::list_edits(&files);
            // A reader such as `head` may stop early.
            let _ = edits.iter().try_for_each(|(edit, has_effect)| {
                let remark = if *has_effect { "" } else { "  (no effect on Rust)" };
                writeln!(io::stdout(), "{}: {}{remark}", edit.location, edit.text)
            });
            Ok(show(&report))
        }
    }
}

fn translate(project: &Project, output: &Path) -> Result<ExitCode, Report> {
    let translation = hs_to_rust::translate(project)?;
    show(translation.warnings());
    let changed = translation.write(output)?;
    translation.suggested_edits().iter().for_each(|edit| println!("{edit}"));
    let (name, total) = (translation.crate_name(), translation.files().len());
    eprintln!("wrote the crate {name} to {} ({total} files, {changed} changed)", output.display());
    Ok(ExitCode::SUCCESS)
}

fn run(executable: &Path, arguments: &[OsString]) -> ExitCode {
    let mut command = process::Command::new(executable);
    command.args(arguments);
    // The program takes this process over, so that signals and its exit status are its own.
    #[cfg(unix)]
    let outcome: io::Result<process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let outcome = command.status();
    match outcome {
        Ok(status) => ExitCode::from(status.code().map_or(1, |code| code as u8)),
        Err(error) => {
            eprintln!("error: cannot run {}: {error}", executable.display());
            ExitCode::FAILURE
        }
    }
}

/// Prints a report, and gives the exit status that goes with it.
fn show(report: &Report) -> ExitCode {
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let _ = write!(io::stderr(), "{}", report.render(colour));
    if report.error_count() > 1 {
        let _ = writeln!(io::stderr(), "{} errors", report.error_count());
    }
    ExitCode::from(u8::from(report.error_count() > 0))
}
