//! `cargo xtask model`: runs the model on a Core file.

use std::path::PathBuf;
use std::process::ExitCode;

use checks::invariant::{self, RunRw, Verdict};
use checks::property::Property;
use checks::term::{File, Term};
use checks::{answer, convert, text};
use clap::{Parser, ValueEnum};
use ghc_model::runtime::catch;

#[derive(Parser)]
#[command(bin_name = "cargo xtask model")]
struct Arguments {
    action: Action,
    /// A Core file, as docs/core-files.md describes
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Action {
    /// Check scoping, join points and the substitution
    Check,
    /// Print the file with its program exitified
    Exitify,
    /// Print the file after its substitution
    Subst,
    /// Print the free variables of each definition and term
    FreeVars,
    /// Print the size of each definition and term
    Size,
}

fn main() -> ExitCode {
    let Arguments { action, file } = Arguments::parse();
    let name = file.display().to_string();
    let run = || {
        let source =
            text::decode(&std::fs::read(&file).map_err(|error| format!("cannot read {name}: {error}"))?);
        let file = text::parse(&source).map_err(|error| error.render(&name, &source))?;
        perform(action, &file).map_err(|violation| format!("{name}: {violation}"))
    };
    let raised =
        |error| Err(format!("{name}: the model raised `{error}`; `cargo xtask model check` may tell why"));
    match catch(run).unwrap_or_else(raised) {
        Ok(output) => print!("{output}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn perform(action: Action, file: &File) -> Result<String, invariant::Violation> {
    let for_each = |answer: &dyn Fn(&Term) -> String| {
        let names = file.definitions().map(|(binder, _)| text::variable(binder).to_string());
        let names = names.chain((1..).map(|number| format!("term {number}")));
        names.zip(file.all_terms()).map(|(name, term)| format!("{name}: {}\n", answer(term))).collect()
    };
    Ok(match action {
        Action::Check => check(file).map(|()| "well scoped, with valid join points\n".to_string())?,
        Action::Exitify => answer::exitify(file).to_string(),
        Action::Subst => answer::substitute(file).to_string(),
        Action::FreeVars => for_each(&|term| answer::free_variables(term).to_string()),
        Action::Size => for_each(&|term| answer::size(term).to_string()),
    })
}

fn check(file: &File) -> Verdict {
    let program = convert::program(file);
    invariant::well_scoped_program(&program)?;
    invariant::join_points_valid_program(&program, RunRw::Transparent)?;
    Property::SubstExpr.applies(file)?;
    file.terms
        .iter()
        .try_for_each(|term| invariant::join_points_valid(&convert::expr(term), RunRw::Transparent))
}
