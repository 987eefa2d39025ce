//! The `hs-to-rust` command.

mod arguments;
mod audit;
mod console;
mod watch;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{self, ExitCode};

use arguments::{Arguments, Command, Target};
use clap::{CommandFactory, Parser};
use console::{Console, print, print_aside, print_lines};
use hs_to_rust::{Built, Project, Report};

/// The stages make many small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let Arguments { command, console } = Arguments::parse();
    execute(command, &console).unwrap_or_else(|report| console.show(&report))
}

fn execute(command: Command, console: &Console) -> Result<ExitCode, Report> {
    match command {
        Command::Init { files } => {
            let [manifest, edits] = hs_to_rust::init(&files)?;
            console.status(format_args!("wrote {manifest} and {edits}; next, try `hs-to-rust check`"));
            Ok(ExitCode::SUCCESS)
        }
        Command::Translate { inputs, output, target, watch, back_end } => {
            watch::answer(watch, inputs, console, |project| {
                let project = back_end.apply(project, print)?;
                match target {
                    Target::Rust => translate(&project, &output, watch, console),
                    Target::Coq => translate_to_coq(&project, &output, console),
                }
            })
        }
        Command::Run { inputs, arguments, back_end } => {
            let built = hs_to_rust::build_program(
                &back_end.apply(inputs.with_target().project(console)?, print_aside)?,
            )?;
            console.show(&built.warnings);
            run(&built, &arguments)
        }
        Command::Check { inputs, syntax: false, watch, back_end } => {
            watch::answer(watch, inputs, console, |project| {
                let (warnings, edits) = hs_to_rust::check(&back_end.apply(project, print)?)?;
                print_lines(edits)?;
                console.show(&warnings);
                Ok(warnings)
            })
        }
        Command::Check { inputs, syntax: true, .. } => {
            let check = hs_to_rust::check_syntax(&inputs.project(console)?)?;
            let status = console.show(&check.report);
            let total = check.parsed.len() + check.failed.len();
            console.status(format_args!("{} of {total} files parse", check.parsed.len()));
            Ok(status)
        }
        Command::Audit { inputs, options } => audit::run(inputs.project(console)?, &options, console),
        Command::Edits { files } => {
            let (edits, report) = hs_to_rust::list_edits(&files);
            print_lines(edits.iter().map(|(edit, has_effect)| {
                let remark = if *has_effect { "" } else { "  (no effect on Rust)" };
                format!("{}: {}{remark}", edit.location, edit.text)
            }))?;
            Ok(console.show(&report))
        }
        Command::Completions { shell } => print(completions(shell)).map(|()| ExitCode::SUCCESS),
    }
}

fn translate(project: &Project, output: &Path, goes_on: bool, console: &Console) -> Result<Report, Report> {
    let translation = hs_to_rust::translate(project)?;
    console.show(translation.warnings());
    let changed = translation.write(output)?;
    print_lines(translation.suggested_edits())?;
    let (name, total, output) = (translation.crate_name(), translation.files().len(), output.display());
    console.status(format_args!("wrote the crate {name} to {output} ({total} files, {changed} changed)"));
    let warnings = translation.warnings().clone();
    if !goes_on {
        // The process is about to end, which frees this much faster.
        std::mem::forget(translation);
    }
    Ok(warnings)
}

fn translate_to_coq(project: &Project, output: &Path, console: &Console) -> Result<Report, Report> {
    let gallina = hs_to_rust::coq::translate(project)?;
    console.show(gallina.warnings());
    let changed = gallina.write(output)?;
    print_lines(gallina.suggested_edits())?;
    let (module, output) = (gallina.module(), output.display());
    console.status(format_args!("wrote the module {module} to {output} ({changed} files changed)"));
    Ok(gallina.warnings().clone())
}

fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), env!("CARGO_BIN_NAME"), &mut script);
    // For bash, clap_complete takes the hyphens of our name for subcommands, and then completes no flags.
    String::from_utf8_lossy(&script).replace("hs__subcmd__to__subcmd__rust", "hs__to__rust")
}

fn run(Built { executable, name, .. }: &Built, arguments: &[OsString]) -> Result<ExitCode, Report> {
    let mut command = process::Command::new(executable);
    command.args(arguments);
    #[cfg(unix)]
    if let Some(name) = name {
        std::os::unix::process::CommandExt::arg0(&mut command, name);
    }
    // The program takes this process over, so that signals and its exit status are its own.
    #[cfg(unix)]
    let outcome: io::Result<process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let outcome = command.status();
    let status =
        outcome.map_err(|error| Report::failure(format!("cannot run {}: {error}", executable.display())))?;
    Ok(ExitCode::from(status.code().map_or(1, |code| code as u8)))
}
