//! `cargo xtask differential`: generated programs, under GHC and as translated Rust.

mod batch;
mod generate;
mod program;
mod text;

use std::fs;
use std::mem::discriminant;
use std::path::Path;

use anyhow::{Result, ensure};
use hs_to_rust::ghc_source;

use crate::workspace::path;
use batch::{Batch, Outcome, Passes};
use program::Program;

const SCOREBOARD: &str = "generated/differential.md";
const FINDINGS: &str = "target/differential/findings";

/// How many programs make one crate.
const BATCH: usize = 250;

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

pub fn run(given: Option<&Path>, options: &Options) -> Result<()> {
    let source = std::path::absolute(ghc_source::find(given)?)?;
    let (seeds, mut tally): (Vec<_>, _) =
        ((options.seed..).take(options.count as usize).collect(), Tally::default());
    for chunk in seeds.chunks(BATCH) {
        let programs: Vec<_> =
            chunk.iter().map(|&seed| (format!("P{seed}"), generate::program(seed))).collect();
        let batch = Batch { ghc_source: &source, programs: &programs };
        for difference in compare(&batch, &[Passes::On, Passes::Off], &mut tally)? {
            report(&shrink(difference, &source, options.shrink)?)?;
        }
        eprintln!("{} agree, {} differ, {} left out", tally.agreed, tally.differing.len(), tally.left_out);
    }
    if options.record {
        fs::write(path(SCOREBOARD), scoreboard(options, &tally))?;
    }
    ensure!(tally.differing.is_empty(), "these differ from GHC: {}", tally.differing.join(", "));
    ensure!(tally.agreed > 0, "no program was compared");
    Ok(())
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
    let outcomes = std::thread::scope(|scope| {
        let jobs: Vec<_> =
            settings.iter().map(|&passes| scope.spawn(move || batch.translated(passes))).collect();
        jobs.into_iter()
            .map(|job| job.join().expect("a panic of the translator is caught"))
            .collect::<Result<Vec<_>>>()
    })?;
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

fn shrink(mut difference: Difference, ghc_source: &Path, builds: usize) -> Result<Difference> {
    difference.program.clone().shrink(builds, |candidates| {
        eprintln!("shrinking {}: {} bytes", difference.name, difference.program.module("").len());
        let named = candidates.into_iter().enumerate();
        let programs: Vec<_> = named.map(|(index, program)| (format!("Smaller{index}"), program)).collect();
        let found =
            compare(&Batch { ghc_source, programs: &programs }, &[difference.passes], &mut Tally::default())?;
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
