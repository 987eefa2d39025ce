//! `--watch`. It polls, which works alike on every file system and with editors that save by renaming.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use hs_to_rust::{Project, Report};

use crate::arguments::Inputs;
use crate::console::Console;

const PERIOD: Duration = Duration::from_millis(50);
/// A file's time may lag behind the clock by so much.
const LAG: Duration = Duration::from_millis(20);
/// A new file with such an ending may be a module that was missing.
const ENDINGS: [&str; 7] = ["hs", "lhs", "hsc", "x", "y", "h", "cabal"];

/// Gives the answer, and with `watches` again after each change to what it was made from. An answer shows its own
/// warnings, and hands them back.
pub fn answer(
    watches: bool,
    inputs: Inputs,
    console: &Console,
    answer: impl Fn(Project) -> Result<Report, Report>,
) -> Result<ExitCode, Report> {
    if !watches {
        return answer(inputs.project(console)?).map(|_| ExitCode::SUCCESS);
    }
    let mut files = BTreeSet::from([inputs.manifest_path()]);
    loop {
        let started = SystemTime::now() - LAG;
        let outcome = inputs.clone().project(console).and_then(|project| {
            files.extend(project.named_inputs());
            answer(project)
        });
        let report = outcome.unwrap_or_else(|report| {
            console.show(&report);
            report
        });
        // A run that fails early has read less than the last one.
        files.extend(report.files());
        let mut seen = stamps(&files);
        let during = started..=SystemTime::now();
        let verdict = if report.error_count() == 0 { "no errors; " } else { "" };
        console.status(format_args!("{verdict}watching for changes"));
        let mut has_changed = seen.values().flatten().any(|(time, _)| during.contains(time));
        loop {
            thread::sleep(PERIOD);
            let is_settled = std::mem::replace(&mut seen, stamps(&files)) == seen;
            if has_changed && is_settled {
                break;
            }
            has_changed |= !is_settled;
        }
    }
}

/// The time and size of each file, and the names of the sources beside them or in the folders among them.
fn stamps(paths: &BTreeSet<PathBuf>) -> BTreeMap<PathBuf, Option<(SystemTime, u64)>> {
    let (mut stamps, mut folders) = (BTreeMap::new(), BTreeSet::new());
    for path in paths {
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => folders.extend([path.as_path()]),
            Ok(metadata) => {
                stamps.insert(path.clone(), metadata.modified().ok().map(|time| (time, metadata.len())));
                folders.extend(path.parent());
            }
            Err(_) => {}
        }
    }
    let entries =
        folders.into_iter().flat_map(|folder| fs::read_dir(Path::new(".").join(folder))).flatten().flatten();
    let sources = entries.map(|entry| entry.path());
    for path in
        sources.filter(|path| path.extension().is_some_and(|ending| ENDINGS.iter().any(|it| ending == *it)))
    {
        stamps.entry(path).or_default();
    }
    stamps
}
