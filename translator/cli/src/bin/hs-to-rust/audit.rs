//! `hs-to-rust audit`.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::ValueEnum;
use hs_to_rust::{Audit, Project, Report};

use crate::arguments::{AuditOptions, Format};

pub fn run(project: &Project, options: &AuditOptions) -> Result<ExitCode, Report> {
    let translation = hs_to_rust::translate(project)?;
    crate::show(translation.warnings());
    let errors = deliver(&translation.audit(&options.of)?, options).unwrap_or_else(|error| vec![error]);
    errors.iter().for_each(|error| eprintln!("error: {error}"));
    Ok(ExitCode::from(u8::from(!errors.is_empty())))
}

/// Writes the audit, and gives the reasons for which it fails.
fn deliver(audit: &Audit, options: &AuditOptions) -> Result<Vec<String>, String> {
    let mut failures = Vec::new();
    if let Some(path) = &options.baseline {
        let gains = fs::read_to_string(path)
            .map_err(|error| error.to_string())
            .and_then(|old| audit.gains_since(&old));
        failures = gains.map_err(|cause| {
            let hint = "`hs-to-rust audit --format json -o FILE` writes one";
            format!("cannot use {} as a baseline: {cause}\n  hint: {hint}", path.display())
        })?;
    }
    // A baseline that took in its own failure would pass the next time.
    let real = |path: &Option<std::path::PathBuf>| fs::canonicalize(path.as_ref()?).ok();
    let is_baseline = real(&options.baseline).is_some_and(|baseline| real(&options.output) == Some(baseline));
    if failures.is_empty() || !is_baseline {
        write(audit, options)?;
    }
    for finding in audit.open_findings().filter(|_| options.deny) {
        let place = finding.edit.map(|edit| format!("{}: ", audit.edits[edit].location)).unwrap_or_default();
        failures.push(format!("{place}{} `{}`: {}", finding.kind.word(), finding.subject, finding.message));
    }
    if let Some(last) = failures.last_mut().filter(|_| options.deny && audit.open_findings().next().is_some())
    {
        last.push_str("\n  hint: an [[audit.allow]] table in the manifest accepts a finding, with a reason");
    }
    Ok(failures)
}

fn write(audit: &Audit, options: &AuditOptions) -> Result<(), String> {
    let by_ending = || Format::from_str(options.output.as_ref()?.extension()?.to_str()?, true).ok();
    let text = match options.format.or_else(by_ending).unwrap_or(Format::Text) {
        Format::Text => audit.text(),
        Format::Json => audit.json(),
        Format::Html => audit.html(),
    };
    match &options.output {
        Some(path) => {
            fs::write(path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))
        }
        None => match io::stdout().write_all(text.as_bytes()) {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot write the audit: {error}"))
            }
            _ => Ok(()),
        },
    }
}
