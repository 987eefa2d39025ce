//! `hs-to-rust audit`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, path};

use clap::ValueEnum;
use hs_to_rust::{Audit, Project, Report};
use hs_to_rust_syntax::decode;

use crate::arguments::{AuditOptions, Format};
use crate::console::{Console, print};

pub fn run(mut project: Project, options: &AuditOptions, console: &Console) -> Result<ExitCode, Report> {
    project.readable |= matches!(format(options), Format::Html);
    let audit = match &options.theorem {
        Some(theorem) => {
            let gallina = hs_to_rust::coq::translate(&project)?;
            console.show(gallina.warnings());
            gallina.prove(&options.proofs, None)?.audit(&[theorem])?.remove(0)
        }
        None => {
            let translation = hs_to_rust::translate(&project)?;
            console.show(translation.warnings());
            translation.audit(&options.of)?
        }
    };
    let failures = deliver(&audit, options)?;
    failures.iter().for_each(|failure| _ = console.show(failure));
    Ok(ExitCode::from(u8::from(!failures.is_empty())))
}

/// Writes the audit, and gives the reasons for which it fails.
fn deliver(audit: &Audit, options: &AuditOptions) -> Result<Vec<Report>, Report> {
    let mut failures = Vec::new();
    if let Some(path) = &options.baseline {
        let gains = fs::read(path)
            .map_err(|error| error.to_string())
            .and_then(|old| audit.gains_since(&decode(&old).text));
        let gains = gains.map_err(|cause| {
            let hint = "`hs-to-rust audit --format json -o FILE` writes one";
            Report::error(format!("cannot use {} as a baseline: {cause}", path.display()), hint)
        })?;
        failures.extend(gains.into_iter().map(Report::failure));
    }
    // A baseline that took in its own failure would pass the next time.
    let real = |path: &Option<PathBuf>| fs::canonicalize(path.as_ref()?).ok();
    let is_baseline = real(&options.baseline).is_some_and(|baseline| real(&options.output) == Some(baseline));
    if failures.is_empty() || !is_baseline {
        write(audit, options)?;
    }
    let mut findings = audit.open_findings().filter(|_| options.deny).peekable();
    while let Some(finding) = findings.next() {
        let place = finding.edit.map(|edit| format!("{}: ", audit.edits[edit].location)).unwrap_or_default();
        let message = format!("{place}{} `{}`: {}", finding.kind.word(), finding.subject, finding.message);
        let hint = "an [[audit.allow]] table in the manifest accepts a finding, with a reason";
        failures.push(if findings.peek().is_some() {
            Report::failure(message)
        } else {
            Report::error(message, hint)
        });
    }
    Ok(failures)
}

fn format(options: &AuditOptions) -> Format {
    let by_ending = || Format::from_str(options.output.as_ref()?.extension()?.to_str()?, true).ok();
    options.format.or_else(by_ending).unwrap_or(Format::Text)
}

fn write(audit: &Audit, options: &AuditOptions) -> Result<(), Report> {
    let text = match format(options) {
        Format::Text => audit.text(),
        Format::Json => audit.json(),
        Format::Html => audit.html(),
    };
    let Some(path) = &options.output else { return print(text) };
    if path.is_file() && fs::read(path).is_ok_and(|old| !old.is_empty() && !is_audit(&decode(&old).text)) {
        let message = format!("{} is in the way, and is not an audit", path.display());
        return Err(Report::error(message, "choose another name, or delete it"));
    }
    replace(path, &text).map_err(|error| Report::failure(format!("cannot write {}: {error}", path.display())))
}

/// The page holds the JSON.
fn is_audit(text: &str) -> bool {
    text.contains("\"root_values\"") || text.lines().any(|line| line.starts_with("Findings: "))
}

/// A file is replaced all at once. A device or a pipe is written to.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        return fs::write(path, text);
    }
    let path = path.canonicalize().or_else(|_| path::absolute(path))?;
    let mut new =
        tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), |it| fs::File::create_new(it))?;
    if let Ok(old) = path.metadata() {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.write_all(text.as_bytes())?;
    new.persist(&path)?;
    Ok(())
}
