//! `cargo xtask verify`: runs every check, and prints one table.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use checks::invariant::{self, RunRw};
use checks::laws::{self, Renamer};
use checks::oracle::{self, Oracle};
use checks::property::Property;
use checks::search::{Search, search};
use checks::{convert, text};
use clap::Parser;
use ghc_model::axioms::UniqAwayLaw;
use ghc_model::ghc::core::opt::exitify::exitify_program;
use ghc_model::runtime::catch;
use rayon::prelude::*;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/recorded-answers.txt");
/// A search fails if less than this share of its cases put the property to the test.
const LEAST_ACTIVE: f64 = 0.01;

#[derive(Parser)]
struct Arguments {
    #[arg(long, allow_negative_numbers = true)]
    extra_size: isize,
    #[arg(long)]
    random: usize,
    #[arg(long)]
    seed: u64,
    #[arg(long)]
    oracle: Option<PathBuf>,
    /// Core files that GHC made
    #[arg(long)]
    corpus: Vec<PathBuf>,
    #[arg(long, requires = "oracle")]
    record: bool,
}

struct Row {
    /// What is checked, with which `uniqAway`, and on what.
    title: [String; 3],
    /// Zero if they are not counted.
    cases: usize,
    /// A remark, or what went wrong.
    outcome: Result<String, String>,
}

type Job<'a> = Box<dyn Fn() -> Row + Sync + 'a>;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(program) = arguments.oracle.as_ref().filter(|_| arguments.record) {
        let recorded = Oracle::start(program)
            .and_then(|mut oracle| oracle.record())
            .and_then(|text| fs::write(RECORD, text));
        if let Err(error) = recorded {
            eprintln!("error: cannot record GHC's answers: {error}");
            return ExitCode::FAILURE;
        }
    }
    let jobs: Vec<Job> =
        [theorems(&arguments), axioms(&arguments), comparisons(&arguments)].into_iter().flatten().collect();
    let rows: Vec<Row> = jobs.par_iter().with_max_len(1).map(|job| job()).collect();
    println!("{:<31}{:<13}{:<18}{:>9}  Result", "Check (not a proof)", "uniqAway", "On", "Cases");
    for Row { title: [check, renamer, on], cases, outcome } in &rows {
        let result = outcome.as_ref().map_or("FAILED".to_string(), |remark| format!("ok{remark}"));
        let cases = if *cases == 0 { "-".to_string() } else { cases.to_string() };
        println!("{check:<31}{renamer:<13}{on:<18}{cases:>9}  {result}");
    }
    if arguments.oracle.is_none() {
        println!("\nGHC 9.0.2 is not installed, so the live comparison with it was left out.");
    }
    let failures: Vec<_> =
        rows.iter().filter_map(|row| Some((row.title.join(", "), row.outcome.as_ref().err()?))).collect();
    failures.iter().for_each(|(title, failure)| println!("\n{title}:\n{failure}"));
    ExitCode::from(u8::from(!failures.is_empty()))
}

fn row(
    check: &str,
    renamer: Option<Renamer>,
    on: impl ToString,
    cases: usize,
    outcome: Result<String, String>,
) -> Row {
    Row {
        title: [
            check.to_string(),
            renamer.map_or("GHC's", |renamer| renamer.name).to_string(),
            on.to_string(),
        ],
        cases,
        outcome,
    }
}

fn lawful() -> impl Iterator<Item = Option<Renamer>> {
    [None].into_iter().chain(laws::LAWFUL.map(Some))
}

fn theorems(arguments: &Arguments) -> Vec<Job<'_>> {
    let mut jobs: Vec<Job> = Vec::new();
    let random = Search::Random { cases: arguments.random, seed: arguments.seed };
    for property in Property::ALL {
        let exhaustive =
            Search::Exhaustive { size: property.full_size().saturating_add_signed(arguments.extra_size) };
        for renamer in lawful().filter(|renamer| renamer.is_none() || property.uses_uniq_away()) {
            jobs.extend(
                [exhaustive, random].map(|how| -> Job { Box::new(move || theorem(property, renamer, how)) }),
            );
        }
    }
    jobs.extend([Property::SubstExpr, Property::Exitify].map(|property| -> Job {
        Box::new(move || {
            let outcome = search(property, Some(laws::NEVER_FRESH), random);
            row(
                property.name(),
                Some(laws::NEVER_FRESH),
                random,
                outcome.cases,
                expect_a_fault(outcome.counterexample),
            )
        })
    }));
    jobs
}

fn theorem(property: Property, renamer: Option<Renamer>, how: Search) -> Row {
    let outcome = search(property, renamer, how);
    let share = outcome.active as f64 / outcome.cases.max(1) as f64;
    let remark = format!("{:.0}% {}", 100.0 * share, property.activity());
    let verdict = match outcome.counterexample {
        Some(example) => Err(example),
        None if share < LEAST_ACTIVE => Err(format!("only {remark}")),
        None => Ok(format!("; {remark}")),
    };
    row(property.name(), renamer, how, outcome.cases, verdict)
}

fn expect_a_fault(fault: Option<String>) -> Result<String, String> {
    fault
        .map(|_| ": broken, as it must be".to_string())
        .ok_or("the check missed a fault that is there".to_string())
}

fn expect_no_fault(fault: Option<String>) -> Result<String, String> {
    fault.map_or(Ok(String::new()), Err)
}

fn axioms(arguments: &Arguments) -> Vec<Job<'_>> {
    let (cases, seed) = (arguments.random, arguments.seed);
    let on = Search::Random { cases, seed };
    let kept = lawful().map(|renamer| -> Job {
        Box::new(move || {
            row(
                "the six laws of uniqAway",
                renamer,
                on,
                cases,
                expect_no_fault(laws::find_broken_law(&UniqAwayLaw::ALL, renamer, cases, seed)),
            )
        })
    });
    let broken = UniqAwayLaw::ALL.map(|law| -> Job {
        let renamer = Some(laws::breaker(law));
        Box::new(move || {
            row(
                law.name(),
                renamer,
                on,
                0,
                expect_a_fault(laws::find_broken_law(&[law], renamer, cases, seed)),
            )
        })
    });
    let sets: Job = Box::new(move || {
        row("ValidVarSet", None, on, cases, expect_no_fault(laws::find_invalid_set(cases, seed)))
    });
    kept.chain(broken).chain([sets]).collect()
}

fn comparisons(arguments: &Arguments) -> Vec<Job<'_>> {
    const CHECK: &str = "five entry points equal GHC's";
    let counted = |on: String, work: &dyn Fn() -> Result<(usize, String), String>| match catch(work)
        .unwrap_or_else(|error| Err(error.to_string()))
    {
        Ok((cases, remark)) => row(CHECK, None, on, cases, Ok(remark)),
        Err(failure) => row(CHECK, None, on, 0, Err(failure)),
    };
    let recorded = || {
        Ok((
            oracle::compare_with_record(&fs::read_to_string(RECORD).map_err(|error| error.to_string())?)?,
            String::new(),
        ))
    };
    let mut jobs: Vec<Job> = vec![Box::new(move || counted("recorded answers".to_string(), &recorded))];
    if let Some(program) = &arguments.oracle {
        let (cases, seed) = (arguments.random, arguments.seed);
        jobs.push(Box::new(move || {
            counted(Search::Random { cases, seed }.to_string(), &|| on_generated(program, cases, seed))
        }));
        jobs.push(Box::new(move || {
            counted("real Core".to_string(), &|| on_corpus(program, &arguments.corpus))
        }));
    }
    jobs
}

fn start(program: &Path) -> Result<Oracle, String> {
    Oracle::start(program).map_err(|error| format!("cannot start {}: {error}", program.display()))
}

fn on_generated(program: &Path, cases: usize, seed: u64) -> Result<(usize, String), String> {
    let (mut oracle, mut outcome) = (start(program)?, Ok((cases, String::new())));
    oracle::for_each_question(cases, seed, |file| {
        oracle.compare(&file).map_err(|difference| outcome = Err(format!("{file}{difference}"))).is_ok()
    });
    outcome
}

/// Also checks the invariants on the real Core, before and after exitification.
fn on_corpus(program: &Path, paths: &[PathBuf]) -> Result<(usize, String), String> {
    let (mut oracle, mut bindings, mut changed) = (start(program)?, 0, 0);
    for path in paths {
        let name = path.display().to_string();
        let source = fs::read_to_string(path).map_err(|error| format!("{name}: {error}"))?;
        let file = text::parse(&source).map_err(|error| error.render(&name, &source))?;
        let before = convert::program(&file);
        for program in [before.clone(), exitify_program(before)] {
            let verdict = invariant::well_scoped_program(&program)
                .and(invariant::join_points_valid_program(&program, RunRw::Transparent));
            verdict.map_err(|violation| format!("{name}: {violation}"))?;
        }
        bindings += file.definitions().count();
        changed += file
            .definitions()
            .zip(checks::answer::exitify(&file).definitions())
            .filter(|(old, new)| old != new)
            .count();
        oracle
            .compare(&oracle::with_substitution(file))
            .map_err(|difference| format!("{name}:\n{difference}"))?;
    }
    match changed {
        0 => Err("no binding of the corpus floats an exit".to_string()),
        _ => Ok((bindings, format!("; {} modules, {changed} bindings float an exit", paths.len()))),
    }
}
