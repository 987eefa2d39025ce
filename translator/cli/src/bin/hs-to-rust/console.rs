//! What the command prints. A reader such as `head` may stop early, so a closed stream is no error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::{Args, ValueEnum};
use hs_to_rust::Report;

#[derive(Args)]
#[command(next_help_heading = "Messages")]
pub struct Console {
    /// Print errors, but no warnings and no progress
    #[arg(short, long, global = true)]
    quiet: bool,
    /// With `json`, standard error has one JSON object a line, for editors
    #[arg(long, global = true, value_name = "FORMAT", default_value = "text")]
    message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MessageFormat {
    Text,
    Json,
}

impl Console {
    /// Prints a report, and gives the exit status that goes with it.
    pub fn show(&self, report: &Report) -> ExitCode {
        let report = if self.quiet { &report.errors() } else { report };
        let text = match self.message_format {
            MessageFormat::Text => report.render(AutoStream::choice(&io::stderr()) != ColorChoice::Never),
            MessageFormat::Json => report.json(),
        };
        let _ = io::stderr().write_all(text.as_bytes());
        if report.error_count() > 1 {
            self.status(format_args!("{} errors", report.error_count()));
        }
        ExitCode::from(u8::from(report.error_count() > 0))
    }

    pub fn shows_progress(&self) -> bool {
        !self.quiet && self.message_format == MessageFormat::Text
    }

    /// A line that tells a person what happened.
    pub fn status(&self, line: impl Display) {
        if self.shows_progress() {
            let _ = writeln!(io::stderr(), "{line}");
        }
    }
}

/// Prints the result of a command.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Report> {
    match io::stdout().write_all(text.as_ref()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Report::failure(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints to standard error, where standard output is a program's.
pub fn print_aside(text: String) -> Result<(), Report> {
    let _ = io::stderr().write_all(text.as_bytes());
    Ok(())
}

pub fn print_lines(lines: impl IntoIterator<Item = impl Display>) -> Result<(), Report> {
    print(lines.into_iter().map(|line| format!("{line}\n")).collect::<String>())
}
