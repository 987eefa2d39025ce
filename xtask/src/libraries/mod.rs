//! `cargo xtask libraries`: the tests that GHC's source has for its libraries, as translated Rust.

mod programs;
mod properties;
mod workspace;

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;

use crate::workspace::path;

const SCOREBOARD: &str = "generated/library-tests.md";

/// Our stand-ins for the test libraries that the tests import.
const FRAMEWORKS: &str = "xtask/tests/frameworks";

#[derive(clap::Args)]
pub struct Options {
    /// Only the tests whose name contains one of these, such as `stm/` or `base/IO/hSeek001`
    only: Vec<String>,
    /// Write the result to generated/library-tests.md
    #[arg(long, conflicts_with = "only")]
    record: bool,
}

impl Options {
    fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Passes,
    /// It gives another result than under GHC.
    Fails,
    /// It does not translate, or does not build.
    DoesNotRun,
    /// Under GHC it needs flags, other files or a harness.
    LeftOut,
}

struct Tested {
    suite: String,
    name: String,
    verdict: Verdict,
    cause: String,
}

pub fn run(given: Option<&Path>, options: &Options) -> Result<()> {
    let source = std::path::absolute(ghc_source::find(given)?)?;
    let mut results = programs::run(&source, options)?;
    results.extend(properties::run(&source, options)?);
    ensure!(!results.is_empty(), "no test has such a name");
    let (board, recorded) = (scoreboard(&results), fs::read_to_string(path(SCOREBOARD)).unwrap_or_default());
    print!("{board}");
    if options.record {
        return Ok(fs::write(path(SCOREBOARD), board)?);
    }
    let is_new = |it: &&Tested| !recorded.contains(&format!("| {} | `{}` |", it.suite, it.name));
    let new = Vec::from_iter(exceptions(&results).filter(is_new).map(|it| it.name.as_str()));
    ensure!(new.is_empty(), "{SCOREBOARD} does not have these among its exceptions: {}", new.join(", "));
    Ok(())
}

fn exceptions(results: &[Tested]) -> impl Iterator<Item = &Tested> {
    results.iter().filter(|it| matches!(it.verdict, Verdict::Fails | Verdict::DoesNotRun))
}

fn scoreboard(results: &[Tested]) -> String {
    let mut text =
        "<!-- Written by `cargo xtask libraries --record`. -->\n\n# The tests of GHC's libraries\n\n\
        docs/low-level.md has the method.\n\n| Suite | Tests | Pass | Fail | Do not run |\n|---|---|---|---|---|\n"
            .to_string();
    let mut left_out = String::new();
    for suite in results.chunk_by(|left, right| left.suite == right.suite) {
        let with = |verdict| suite.iter().filter(move |it| it.verdict == verdict);
        let [passes, fails, others] =
            [Verdict::Passes, Verdict::Fails, Verdict::DoesNotRun].map(|it| with(it).count());
        let _ = writeln!(
            text,
            "| {} | {} | {passes} | {fails} | {others} |",
            suite[0].suite,
            passes + fails + others
        );
        let names = Vec::from_iter(with(Verdict::LeftOut).map(|it| it.name.as_str()));
        if !names.is_empty() {
            let _ = writeln!(left_out, "- {}: {}", suite[0].suite, names.join(", "));
        }
    }
    text += "\n## Exceptions\n\n| Suite | Test | Cause |\n|---|---|---|\n";
    for Tested { suite, name, cause, .. } in exceptions(results) {
        let _ = writeln!(text, "| {suite} | `{name}` | {} |", cause.replace('|', "\\|"));
    }
    text + "\n## Left out\n\nThese do not pass alone under GHC.\n\n" + &left_out
}
