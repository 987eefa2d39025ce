//! The speed of generated Rust.

use std::process::Command;

use anyhow::{Result, ensure};
use hs_to_rust::Project;

use super::Bench;
use super::measure::{Ratios, Sample, heading, measure, row};
use crate::model::Model;
use crate::oracle;
use crate::workspace::{cargo_on_model, files, path, run};

fn agreeing(pair: [Sample; 2]) -> Result<[Sample; 2]> {
    ensure!(
        pair[0].stdout == pair[1].stdout,
        "the Rust printed {:?}, and GHC {:?}",
        pair[0].stdout,
        pair[1].stdout
    );
    Ok(pair)
}

pub fn model(bench: &Bench) -> Result<()> {
    let mut build =
        cargo_on_model(&["build", "--release", "--quiet", "--bin", "speed", "--target-dir", "target"]);
    Model::Paper.while_optimized(&bench.source, || run(&mut build))?;
    let mut corpus = Vec::new();
    for package in oracle::CORPUS {
        corpus.extend(oracle::capture(&bench.oracle, &bench.source, package)?);
    }
    heading("On real Core", ["Rust", "GHC"]);
    for pass in ["substExpr", "exitifyProgram"] {
        let (mut ours, mut real) =
            (Command::new(path("handwritten/checks/target/release/speed")), Command::new(&bench.oracle));
        ours.arg(pass).args(&corpus);
        real.args(["speed", pass]).args(&corpus);
        row(pass, bench.rounds, || {
            agreeing([measure(&mut ours)?.self_timed()?, measure(&mut real)?.self_timed()?])
        })?;
    }
    Ok(())
}

pub fn programs(bench: &Bench) -> Result<()> {
    program_table(bench, "Program", "xtask/bench/programs", None)?;
    program_table(bench, "Program whose allocation GHC removes", "xtask/bench/allocation_free", None)?;
    let input = bench.scratch.join("words.txt");
    std::fs::write(&input, words(100_000_000))?;
    program_table(bench, "Counting the words of 100 MB", "xtask/bench/text_input", Some(&input))
}

/// So many bytes of words with 1 to 9 letters, 12 to a line.
fn words(size: usize) -> Vec<u8> {
    let (mut random, mut text) = (fastrand::Rng::with_seed(0), Vec::with_capacity(size));
    for count in 1.. {
        text.extend((0..random.usize(1..10)).map(|_| random.u8(b'a'..=b'z')));
        text.push(if count % 12 == 0 { b'\n' } else { b' ' });
        if text.len() >= size {
            break;
        }
    }
    text
}

/// Each program gets the path of the `input` as its argument.
fn program_table(bench: &Bench, title: &str, folder: &str, input: Option<&std::path::Path>) -> Result<()> {
    heading(title, ["Rust", "`ghc -O1`"]);
    let mut all = Vec::new();
    for program in files(&path(folder), "hs")? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        if !name.contains(&bench.only) {
            continue;
        }
        let mut project = Project::default();
        (project.files, project.packages) =
            (vec![program.clone()], vec!["containers".into(), "mtl".into(), "text".into()]);
        project.ghc_source = Some(bench.source.clone());
        let (ours, real) = (hs_to_rust::build_program(&project)?.executable, bench.scratch.join(&*name));
        run(Command::new("ghc")
            .args(["-v0", "-O1", "-outputdir"])
            .arg(real.with_extension("objects"))
            .arg("-o")
            .args([&real, &program]))?;
        all.push(row(&name, bench.rounds, || {
            agreeing([measure(Command::new(&ours).args(input))?, measure(Command::new(&real).args(input))?])
        })?);
    }
    if all.is_empty() {
        return Ok(());
    }
    let mean = |figure: fn(&Ratios) -> f64| {
        (all.iter().map(|ratios| figure(ratios).ln()).sum::<f64>() / all.len() as f64).exp()
    };
    println!(
        "| Geometric mean | | | {:.1} | ratio {:.1} |",
        mean(|ratios| ratios.time),
        mean(|ratios| ratios.memory)
    );
    Ok(())
}
