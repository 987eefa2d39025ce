//! `cargo xtask fuzz`.

use std::fs;

use anyhow::Result;
use clap::ValueEnum;

use crate::workspace::{cargo, files, host, path, run};

/// The instrumentation that libFuzzer reads. Stable Rust has it, though it has no sanitizers.
const COVERAGE: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
                        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
                        -Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Parser {
    Cpp,
    Haskell,
    Edits,
    Core,
}

/// It stops at the first finding, and names the file that holds it. The corpus stays for the next run.
pub fn fuzz(parser: Parser, seconds: u32) -> Result<()> {
    let name = format!("{parser:?}").to_lowercase();
    let corpus = path("fuzz/target/corpus").join(&name);
    fs::create_dir_all(&corpus)?;
    let (folder, ending, needed) = match parser {
        Parser::Cpp => ("translator", "hs", "#define"),
        Parser::Haskell => ("translator/cli/tests/programs", "hs", ""),
        Parser::Edits => ("edits", "edits", ""),
        Parser::Core => ("handwritten/checks/examples", "core", ""),
    };
    for file in files(&path(folder), ending)? {
        let text = String::from_utf8_lossy(&fs::read(file)?).into_owned();
        for paragraph in text.split("\n\n").filter(|paragraph| paragraph.contains(needed)) {
            fs::write(corpus.join(hs_to_rust::digest(paragraph.as_bytes())), paragraph)?;
        }
    }
    fs::copy(path("Cargo.lock"), path("fuzz/Cargo.lock"))?;
    // With a target, build scripts go without the instrumentation.
    let mut command = cargo(&["run", "--target", &host()?, "--", "-max_len=2048", "-timeout=60"]);
    command.arg(format!("-max_total_time={seconds}")).arg("-artifact_prefix=target/").arg(corpus);
    run(command.current_dir(path("fuzz")).env("RUSTFLAGS", COVERAGE).env("PARSER", name))
}
