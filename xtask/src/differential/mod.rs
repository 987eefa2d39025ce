//! `cargo xtask differential`: generated programs, under GHC and as translated Rust.

mod batch;
mod generate;
mod program;
mod text;

use std::collections::VecDeque;
use std::mem::discriminant;
use std::path::Path;
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;

use crate::workspace::path;
use batch::{Batch, Outcome, Passes};
use program::Program;

const SCOREBOARD: &str = "generated/differential.md";
const FOLDER: &str = "target/differential";
const FINDINGS: &str = "target/differential/findings";

/// The most programs that make one crate.
const MAX_BATCH: usize = 250;
/// Each runs a rustc that takes gigabytes.
const MAX_WORKERS: usize = 4;

#[derive(clap::Args)]
pub struct Options {
    /// The seed of the first program; the next has the next number
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value_t = 40)]
    count: u64,
    /// The most builds to spend on shrinking one difference
    #[arg(long, default_value_t = 20, value_name = "BUILDS")]
    shrink: usize,
    /// Write the result to generated/differential.md
    #[arg(long)]
    record: bool,
}

struct Difference {
    name: String,
    program: Program,
    passes: Passes,
    expected: String,
    outcome: Outcome,
}

#[derive(Default)]
struct Tally {
    agreed: usize,
    left_out: usize,
    differing: Vec<String>,
    values: usize,
    undefined: usize,
}

impl Tally {
    fn add(&mut self, other: Tally) {
        self.agreed += other.agreed;
        self.left_out += other.left_out;
        self.values += other.values;
        self.undefined += other.undefined;
        self.differing.extend(other.differing);
        // By seed, whichever batch ends first.
        self.differing.sort_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
    }
}

pub fn run(given: Option<&Path>, options: &Options) -> Result<()> {
    let source = std::path::absolute(ghc_source::find(given)?)?;
    let seeds: Vec<_> = (options.seed..).take(options.count as usize).collect();
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
    let batches = Mutex::new(VecDeque::from_iter(seeds.chunks(batch_size(seeds.len(), workers))));
    let (next, tally) = (|| batches.lock().unwrap().pop_front(), Mutex::new(Tally::default()));
    let work = |worker: usize| -> Result<()> {
        let folder = path(FOLDER).join(format!("worker-{worker}"));
        while let Some(seeds) = next() {
            let found = check(seeds, &source, &folder, options.shrink);
            let found = found.inspect_err(|_| batches.lock().unwrap().clear())?;
            let mut tally = tally.lock().unwrap();
            tally.add(found);
            eprintln!(
                "{} agree, {} differ, {} left out",
                tally.agreed,
                tally.differing.len(),
                tally.left_out
            );
        }
        Ok(())
    };
    thread::scope(|scope| {
        let jobs = Vec::from_iter((0..workers).map(|worker| scope.spawn(move || work(worker))));
        jobs.into_iter().try_for_each(|job| job.join().expect("a panic of the translator is caught"))
    })?;
    let tally = tally.into_inner()?;
    if options.record {
        fs::write(path(SCOREBOARD), scoreboard(options, &tally))?;
    }
    ensure!(tally.differing.is_empty(), "these differ from GHC: {}", tally.differing.join(", "));
    ensure!(tally.agreed > 0, "no program was compared");
    Ok(())
}

/// Each worker gets as many batches, of much the same size, so that all end together.
fn batch_size(programs: usize, workers: usize) -> usize {
    let programs = programs.max(1);
    programs.div_ceil(programs.div_ceil(MAX_BATCH).next_multiple_of(workers))
}

/// Reports the programs that differ.
fn check(seeds: &[u64], ghc_source: &Path, folder: &Path, builds: usize) -> Result<Tally> {
    let programs: Vec<_> = seeds.iter().map(|&seed| (format!("P{seed}"), generate::program(seed))).collect();
    let (batch, mut tally) = (Batch { ghc_source, folder, programs: &programs }, Tally::default());
    for difference in compare(&batch, &[Passes::On, Passes::Off], &mut tally)? {
        report(&shrink(difference, &batch, builds)?)?;
    }
    Ok(tally)
}

/// At most one difference for each program.
fn compare(batch: &Batch<'_>, settings: &[Passes], tally: &mut Tally) -> Result<Vec<Difference>> {
    let mut known = Vec::new();
    for (entry, expected) in batch.programs.iter().zip(batch.under_ghc()?) {
        tally.left_out += usize::from(expected.is_none());
        known.extend(expected.map(|expected| (entry.clone(), expected)));
    }
    let (programs, expected): (Vec<_>, Vec<_>) = known.into_iter().unzip();
    let batch = &Batch { programs: &programs, ..*batch };
    let outcomes = settings.iter().map(|&passes| batch.translated(passes)).collect::<Result<Vec<_>>>()?;
    let mut differences = Vec::new();
    for (index, ((name, program), expected)) in programs.iter().cloned().zip(expected).enumerate() {
        let mut each = settings.iter().zip(&outcomes).map(|(&passes, all)| (passes, all[index].clone()));
        tally.values += program.outputs.len();
        tally.undefined += expected.matches("<bottom>").count();
        match each.find(|it| it.1 != Outcome::Printed(expected.clone())) {
            Some((passes, outcome)) => {
                tally.differing.push(name.clone());
                differences.push(Difference { name, program, passes, expected, outcome });
            }
            None => tally.agreed += 1,
        }
    }
    Ok(differences)
}

fn shrink(mut difference: Difference, batch: &Batch<'_>, builds: usize) -> Result<Difference> {
    difference.program.clone().shrink(builds, |candidates| {
        eprintln!("shrinking {}: {} bytes", difference.name, difference.program.module("").len());
        let named = candidates.into_iter().enumerate();
        let programs: Vec<_> = named.map(|(index, program)| (format!("Smaller{index}"), program)).collect();
        let found =
            compare(&Batch { programs: &programs, ..*batch }, &[difference.passes], &mut Tally::default())?;
        let alike =
            found.into_iter().find(|it| discriminant(&it.outcome) == discriminant(&difference.outcome));
        Ok(alike.map(|smaller| {
            difference = Difference { name: difference.name.clone(), ..smaller };
            difference.program.clone()
        }))
    })?;
    Ok(difference)
}

fn report(Difference { name, program, passes, expected, outcome }: &Difference) -> Result<()> {
    fs::create_dir_all(path(FINDINGS))?;
    fs::write(path(FINDINGS).join(format!("{name}.hs")), program.module("Main"))?;
    let (what, text) = match outcome {
        Outcome::Printed(text) => ("the Rust prints", text),
        Outcome::Refused(text) => ("the translator says", text),
        Outcome::NotCompiled(text) => ("rustc says", text),
        Outcome::Crashed(text) => ("the Rust crashes", text),
    };
    let passes = if *passes == Passes::On { "with" } else { "without" };
    println!(
        "{FINDINGS}/{name}.hs differs {passes} the optional passes. GHC prints\n{expected}but {what}\n{text}"
    );
    Ok(())
}

fn scoreboard(Options { seed, count, .. }: &Options, tally: &Tally) -> String {
    let Tally { agreed, left_out, differing, values, undefined } = tally;
    format!(
        "<!-- Written by `cargo xtask differential --seed {seed} --count {count} --record`. -->\n\n\
         # Generated programs, beside GHC\n\n\
         | | Count |\n|---|---|\n\
         | Programs that print what GHC prints, with the optional passes and without | {agreed} |\n\
         | Programs that differ | {} |\n\
         | Programs left out, as GHC refuses them or works too long | {left_out} |\n\
         | Values printed | {values} |\n\
         | Of those, cut short by an exception | {undefined} |\n{}",
        differing.len(),
        differing.iter().map(|name| format!("\n{name} differs.\n")).collect::<String>(),
    )
}
