//! Checks the paper's simplifications: on erased programs, this model must give what the whole model gives, erased.
//!
//! The file has three lines for each program, as `handwritten/passes` writes them.

use std::process::ExitCode;

use checks::term::{Alternative, Binding, File, Term, Variable};
use checks::{answer, text};
use ghc_model::runtime::catch;

fn main() -> ExitCode {
    let path = std::env::args().nth(1).unwrap_or_default();
    let lines = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"));
    match lines
        .and_then(|lines| catch(|| compare(&lines)).map_err(|error| format!("the model raised {error}"))?)
    {
        Ok(summary) => println!("{summary}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn compare(lines: &str) -> Result<String, String> {
    let files = lines.lines().map(|line| text::parse(line).map_err(|error| error.render("a program", line)));
    let files = files.collect::<Result<Vec<File>, _>>()?;
    let (mut with_exits, mut renamed) = (0, 0);
    for [question, exitified, substituted] in files.as_chunks().0 {
        for (name, ours, theirs) in [
            ("exitifyProgram", answer::exitify(question), exitified),
            ("substExpr", answer::substitute(question), substituted),
        ] {
            if canonical(&ours) != canonical(theirs) {
                return Err(format!(
                    "{name} differs on\n{question}\nThe paper's model gives\n{ours}\nand the whole one\n{theirs}"
                ));
            }
        }
        with_exits += usize::from(canonical(question) != canonical(exitified));
        // `uniqAway` gives uniques with this tag.
        renamed += usize::from(substituted.to_string().contains(".X"));
    }
    let count = files.len() / 3;
    if with_exits.min(renamed) * 100 <= count {
        return Err(format!("too few of {count} programs put the passes to the test"));
    }
    Ok(format!(
        "exitifyProgram and substExpr agree on {count} programs; {with_exits} get an exit, and {renamed} have a binder renamed"
    ))
}

/// Numbers each binder by its depth, and forgets names and types. Renamed type variables use up uniques, so the two
/// models choose different ones.
fn canonical(file: &File) -> Vec<Term> {
    file.definitions().map(|(_, term)| numbered(term, &[])).collect()
}

/// `scope` has the uniques of the binders around it, the outermost first.
fn numbered(term: &Term, scope: &[i64]) -> Term {
    let under = |scope: &[i64], binders: &[&Variable]| {
        [scope, &Vec::from_iter(binders.iter().map(|it| it.unique))].concat()
    };
    let variable =
        |var: &Variable, scope: &[i64]| match scope.iter().rposition(|unique| *unique == var.unique) {
            Some(depth) => Variable { join_arity: var.join_arity, ..Variable::local("", 'b', depth as i64) },
            None => Variable { unique: var.unique, ..Variable::local("free", 'b', 0) },
        };
    match term {
        Term::Var(var) => Term::Var(variable(var, scope)),
        Term::App(function, argument) => {
            Term::App(numbered(function, scope).into(), numbered(argument, scope).into())
        }
        Term::Lambda(binder, body) => {
            let inner = under(scope, &[binder]);
            Term::Lambda(variable(binder, &inner), numbered(body, &inner).into())
        }
        Term::Let(Binding { recursive, pairs }, body) => {
            let inner = under(scope, &Vec::from_iter(pairs.iter().map(|(binder, _)| binder)));
            let of_values = if *recursive { &inner } else { scope };
            let pairs =
                pairs.iter().map(|(binder, value)| (variable(binder, &inner), numbered(value, of_values)));
            Term::Let(
                Binding { recursive: *recursive, pairs: pairs.collect() },
                numbered(body, &inner).into(),
            )
        }
        Term::Case(scrutinee, binder, ty, alternatives) => {
            let inner = under(scope, &[binder]);
            let alternatives = alternatives.iter().map(|Alternative { head, fields, body }| {
                let innermost = under(&inner, &Vec::from_iter(fields));
                let fields = fields.iter().map(|field| variable(field, &innermost)).collect();
                Alternative { head: head.clone(), fields, body: numbered(body, &innermost) }
            });
            Term::Case(
                numbered(scrutinee, scope).into(),
                variable(binder, &inner),
                ty.clone(),
                alternatives.collect(),
            )
        }
        Term::Cast(inner, coercion) => Term::Cast(numbered(inner, scope).into(), coercion.clone()),
        Term::Literal(_) | Term::Type(_) | Term::Coercion(_) => term.clone(),
    }
}
