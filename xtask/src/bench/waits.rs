//! What a user waits for. Most of it is rustc.

use std::fs;

use anyhow::Result;

use super::Bench;
use super::measure::{Sample, measure, median};
use crate::model::Model;
use crate::workspace::{cargo, path};

const MODEL: &str = "`cargo build` of the model and its dependencies";
const RUN: &str = "`hs-to-rust run` on a new program of 55 lines";

pub fn measure_all(bench: &Bench) -> Result<()> {
    println!("\n| Wait | Wall time | CPU time |\n|---|---|---|");
    if bench.wants(MODEL) {
        print_row(MODEL, &[build_model(bench)?]);
    }
    if bench.wants(RUN) {
        // The first run warms the cache: it builds the runtime.
        let samples = (0..=bench.rounds).map(|_| run_program(bench)).collect::<Result<Vec<_>>>()?;
        print_row(RUN, &samples[1..]);
    }
    Ok(())
}

fn print_row(title: &str, samples: &[Sample]) {
    let of = |figure: fn(&Sample) -> f64| median(samples.iter().map(figure));
    println!(
        "| {title} | {:.1} s | {:.1} s |",
        of(|sample| sample.wall_seconds),
        of(|sample| sample.seconds)
    );
}

fn build_model(bench: &Bench) -> Result<Sample> {
    let folder = tempfile::tempdir_in(&bench.scratch)?;
    let model = folder.path().join("model");
    Model::Paper.translate(bench.source.clone())?.write(&model)?;
    // Downloads are no part of the build.
    measure(cargo(&["fetch", "--quiet"]).current_dir(&model))?;
    measure(cargo(&["build", "--quiet", "--target-dir", "target"]).current_dir(&model))
}

/// In a new folder, so that nothing of an earlier build of the program can serve.
fn run_program(bench: &Bench) -> Result<Sample> {
    let folder = tempfile::tempdir_in(&bench.scratch)?;
    fs::copy(path("translator/cli/tests/programs/core/json_combinators.hs"), folder.path().join("Main.hs"))?;
    let mut run = bench.translator("run");
    measure(
        run.arg("Main.hs").current_dir(folder.path()).env("HS_TO_RUST_CACHE", bench.scratch.join("cache")),
    )
}
