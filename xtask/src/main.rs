//! The project's chores.

mod audit;
mod bench;
mod conformance;
mod differential;
mod dist;
mod fuzz;
mod libraries;
mod lock;
mod model;
mod oracle;
mod packages;
mod pin;
mod prove;
mod regen;
mod test;
mod verify;
mod whole;
mod workspace;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use model::Model;
use whole::Build;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
struct Arguments {
    #[command(subcommand)]
    task: Task,
    /// GHC 9.0.2's source archive or folder [default: download it once]
    #[arg(long, global = true, value_name = "PATH")]
    ghc_source: Option<PathBuf>,
    /// Let rustc optimize the whole model, which then takes longer to build and runs faster
    #[arg(long, global = true)]
    optimize: bool,
}

#[derive(Subcommand)]
enum Task {
    /// Translate a model of GHC into generated/, compile it, and run it
    Regen {
        #[arg(long, value_enum, default_value_t)]
        model: Model,
        /// Write nothing, and fail if anything differs from the lock file
        #[arg(long)]
        check: bool,
        /// Write the model, its lock file, its gap report and generated/tree, and compile nothing
        #[arg(long, conflicts_with = "check")]
        no_build: bool,
    },
    /// Run all tests, the model's among them
    Test,
    /// Run every test program optimized by rustc, and without the optional passes
    Programs,
    /// Check the paper's theorems on the model, and the model against the real GHC
    Verify {
        /// For the whole model, check its Core passes on programs with heavy shadowing
        #[arg(long, value_enum, default_value_t)]
        model: Model,
        #[command(flatten)]
        bounds: verify::Bounds,
    },
    /// Compile Haskell with the whole model; takes GHC's own flags, and needs the libraries of GHC 9.0.2
    #[command(disable_help_flag = true)]
    Ghc {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
    /// Compare the optimized Core and the messages of the whole model with those of the real GHC
    Compare(whole::compare::Options),
    /// Prove the paper's theorems in Coq, and compare the Gallina with the Rust; needs Coq 8.16
    Prove(prove::Options),
    /// Compare the names, types and instances of our base with GHC's, in generated/base-conformance.md
    Conformance {
        /// Write nothing, and fail if the scoreboard differs
        #[arg(long)]
        check: bool,
    },
    /// Compare generated programs with GHC, with the optional passes and without
    Differential(differential::Options),
    /// Run the tests that GHC has for base, array, stm, binary, bytestring and text
    Libraries(libraries::Options),
    /// Translate and build well-known packages, and run programs that use them
    Packages(packages::Options),
    /// Write the table of pinned packages, from a folder with Debian 12's `*.orig.tar.gz` of Haskell packages
    Pin { archives: PathBuf },
    /// Measure the translator and its output beside GHC
    Bench(bench::Options),
    /// Build the archive of a release, in target/dist
    Dist {
        /// Pack this hs-to-rust, and build none
        #[arg(long, value_name = "FILE")]
        binary: Option<PathBuf>,
    },
    /// Fuzz a parser with libFuzzer; needs a C++ compiler
    Fuzz {
        parser: fuzz::Parser,
        #[arg(long, default_value_t = 600)]
        seconds: u32,
    },
    /// What `bench` runs each of its commands through
    #[command(hide = true)]
    Measure { program: std::ffi::OsString, arguments: Vec<std::ffi::OsString> },
    /// Audit the model; takes the options of `hs-to-rust audit`, such as `--of substExpr` or `-o audit.html`
    #[command(disable_help_flag = true)]
    Audit {
        #[arg(long, value_enum, default_value_t)]
        model: Model,
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
    /// Run the model on a Core file: check, exitify, subst, free-vars or size, and then the file
    #[command(disable_help_flag = true)]
    Model {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
}

fn main() -> ExitCode {
    let Arguments { task, ghc_source, optimize } = Arguments::parse();
    let ghc_source = ghc_source.as_deref();
    let build = if optimize { Build::Optimized } else { Build::Unoptimized };
    let outcome = match task {
        Task::Regen { check: true, model, .. } => regen::check(model, ghc_source),
        Task::Regen { no_build: true, model, .. } => regen::write_only(model, ghc_source),
        Task::Regen { model, .. } => regen::regenerate(model, ghc_source, build),
        Task::Test => test::run_all(ghc_source),
        Task::Programs => test::all_builds_of_programs(ghc_source),
        Task::Verify { model: Model::Paper, bounds } => verify::verify(ghc_source, &bounds),
        Task::Verify { model: Model::Whole, bounds } => verify::verify_whole(ghc_source, &bounds, build),
        Task::Ghc { arguments } => match whole::ghc(ghc_source, build, &arguments) {
            Ok(status) => return status,
            Err(error) => Err(error),
        },
        Task::Compare(options) => whole::compare::run(ghc_source, &options),
        Task::Prove(options) => prove::prove(ghc_source, &options),
        Task::Conformance { check } => conformance::run(check),
        Task::Differential(options) => differential::run(ghc_source, &options),
        Task::Libraries(options) => libraries::run(ghc_source, &options),
        Task::Packages(options) => packages::run(ghc_source, &options),
        Task::Pin { archives } => pin::run(ghc_source, &archives),
        Task::Bench(options) => bench::bench(ghc_source, &options),
        Task::Dist { binary } => dist::dist(binary),
        Task::Fuzz { parser, seconds } => fuzz::fuzz(parser, seconds),
        Task::Measure { program, arguments } => bench::start_and_measure(&program, &arguments),
        Task::Audit { model, arguments } => match audit::run(model, ghc_source, &arguments) {
            Ok(status) => return status,
            Err(error) => Err(error),
        },
        Task::Model { arguments } => match verify::model(ghc_source, &arguments) {
            Ok(status) => return status,
            Err(error) => Err(error),
        },
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    match error.downcast_ref::<hs_to_rust::Report>() {
        Some(report) => eprint!("{}", report.render(std::io::IsTerminal::is_terminal(&std::io::stderr()))),
        None => eprintln!("error: {error:#}"),
    }
    ExitCode::FAILURE
}
