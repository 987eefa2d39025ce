//! `cargo xtask bench`: the translator and its output, each beside GHC 9.0.2 in the same run.

mod generated;
mod measure;
mod scaling;
mod translator;
mod waits;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use hs_to_rust::ghc_source;

pub use measure::start_and_measure;

use crate::oracle;
use crate::workspace::{cargo, path, run};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Parsing and translating
    Translator,
    /// The model's passes on real Core
    Model,
    /// Whole programs
    Programs,
    /// What a user waits for
    Waits,
    /// Inputs of ten times the size
    Scaling,
}

#[derive(clap::Args)]
pub struct Options {
    /// What to measure [default: everything]
    parts: Vec<Part>,
    /// How many times each pair is run
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Only the rows whose name has this text
    #[arg(long, default_value = "", value_name = "TEXT")]
    only: String,
}

struct Bench {
    rounds: usize,
    only: String,
    source: PathBuf,
    oracle: PathBuf,
    /// For all that the benchmarks write.
    scratch: PathBuf,
}

pub fn bench(given: Option<&Path>, options: &Options) -> Result<()> {
    let bench = Bench {
        rounds: options.rounds.into(),
        only: options.only.clone(),
        source: std::path::absolute(ghc_source::find(given)?)?,
        oracle: oracle::build()?
            .with_context(|| format!("the benchmarks need GHC {}", ghc_source::VERSION))?,
        scratch: path("target/bench"),
    };
    std::fs::create_dir_all(&bench.scratch)?;
    let wants = |part| options.parts.is_empty() || options.parts.contains(&part);
    if [Part::Translator, Part::Waits, Part::Scaling].into_iter().any(wants) {
        run(&mut cargo(&[
            "build",
            "--release",
            "--quiet",
            "--package",
            "hs-to-rust",
            "--target-dir",
            "target",
        ]))?;
    }
    type Rows = fn(&Bench) -> Result<()>;
    let parts: [(Part, Rows); 5] = [
        (Part::Translator, translator::compare),
        (Part::Model, generated::model),
        (Part::Programs, generated::programs),
        (Part::Waits, waits::measure_all),
        (Part::Scaling, scaling::measure_all),
    ];
    parts.into_iter().filter(|(part, _)| wants(*part)).try_for_each(|(_, rows)| rows(&bench))
}

impl Bench {
    fn wants(&self, row: &str) -> bool {
        row.contains(&self.only)
    }

    /// The optimized `hs-to-rust` command.
    fn translator(&self, action: &str) -> Command {
        let mut command = Command::new(path("target/release/hs-to-rust"));
        command.arg(action).arg("--ghc-source").arg(&self.source).current_dir(&self.scratch);
        command
    }
}
