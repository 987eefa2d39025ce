//! Questions for the Gallina, and the model's answers to them, a line each. Run.v in `handwritten/proofs`
//! reads the questions, and has to write the same answers.
//!
//! A question has a generated file and a damaged copy. The five entry points run on the file, and the
//! invariants on the file, on the results and on the copy.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use checks::invariant::{self, RunRw, Scope};
use checks::term::{Binding, DEFAULT_MULTIPLICITY, File, Head, Term, Variable};
use checks::{answer, convert, oracle};
use ghc_model::ghc::core::fvs::{expr_free_vars, free_vars};
use ghc_model::ghc::types::unique::set::non_det_elts_uniq_set;

const USAGE: &str = "usage: gallina questions|answers CASES";
const INVARIANTS: [&str; 4] =
    ["WellScopedProgram", "isJoinPointsValidProgram", "WellScoped", "WellScoped_Subst"];

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let outcome = match &arguments[..] {
        [mode, cases] if let Ok(cases) = cases.parse() => {
            write(mode == "answers", cases).map_err(|error| error.to_string())
        }
        _ => Err(USAGE.to_string()),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// How many cases put something to the test.
#[derive(Default)]
struct Tally {
    floated: usize,
    renamed: usize,
    violated: [usize; 4],
}

fn write(wants_answers: bool, cases: usize) -> io::Result<()> {
    let (mut output, mut dice) = (BufWriter::new(io::stdout().lock()), fastrand::Rng::with_seed(0));
    let (mut tally, mut outcome) = (Tally::default(), Ok(()));
    oracle::for_each_question(cases, 0, |sound| {
        let damaged = damage(&sound, &mut dice);
        let line = match wants_answers {
            true => answer(&sound, &damaged, &mut tally),
            false => node([node(sound.scope_of_terms().map(variable)), file(&sound), file(&damaged)]),
        };
        outcome = writeln!(output, "{line}");
        outcome.is_ok()
    });
    outcome.and(output.flush())?;
    if wants_answers {
        let violations = INVARIANTS.map(|name| format!("violate {name}")).into_iter().zip(tally.violated);
        let counts = [("float an exit".into(), tally.floated), ("rename a binder".into(), tally.renamed)];
        for (activity, count) in counts.into_iter().chain(violations) {
            eprintln!("      {count:>6} of {cases} cases {activity}");
            if count * 100 < cases {
                return Err(io::Error::other("too few cases put that to the test"));
            }
        }
    }
    Ok(())
}

fn answer(sound: &File, damaged: &File, tally: &mut Tally) -> String {
    let (exitified, substituted) = (answer::exitify(sound), answer::substitute(sound));
    let each = |answer: &dyn Fn(&Term) -> String| node(sound.all_terms().map(answer));
    let free = |term: &Term| {
        let set = expr_free_vars(convert::expr(term));
        node(non_det_elts_uniq_set(set).into_iter().map(|var| variable(&convert::read_var(&var))))
    };
    let results = File { program: exitified.program.clone(), ..substituted.clone() };
    let of_damaged = verdicts(damaged, sound);
    let binders = |file: &File| {
        let mut binders = Vec::new();
        file.definitions().for_each(|(_, term)| term.collect_binders(&mut binders));
        binders
    };
    let old = binders(sound);
    tally.floated += usize::from(exitified.program != sound.program);
    tally.renamed += usize::from(binders(&substituted).iter().any(|binder| !old.contains(binder)));
    tally.violated.iter_mut().zip(of_damaged).for_each(|(count, holds)| *count += usize::from(!holds));
    let show = |verdicts: [bool; 4]| node(verdicts.map(u8::from));
    let of_sound = node([
        node(exitified.program.iter().map(binding)),
        node(substituted.all_terms().map(term)),
        each(&free),
        each(&|term| {
            answer::annotations(&free_vars(convert::expr(term)), &|key| key.to_string()).to_string()
        }),
        each(&|term| answer::size(term).to_string()),
        show(verdicts(sound, sound)),
        show(verdicts(&results, &results)),
    ]);
    node([of_sound, show(of_damaged)])
}

/// For each of [`INVARIANTS`]. `scoped` gives the scope of the loose terms.
fn verdicts(file: &File, scoped: &File) -> [bool; 4] {
    let (program, mut scope) =
        (convert::program(file), Scope::from_iter(scoped.scope_of_terms().map(convert::var)));
    [
        invariant::well_scoped_program(&program).is_ok(),
        invariant::join_points_valid_program(&program, RunRw::Ordinary).is_ok(),
        file.terms.iter().all(|term| invariant::well_scoped(&convert::expr(term), &mut scope).is_ok()),
        invariant::well_scoped_subst(&convert::subst(file), &scope).is_ok(),
    ]
}

/// Changes a few variables and nodes at random.
fn damage(sound: &File, dice: &mut fastrand::Rng) -> File {
    let mut file = sound.clone();
    file.program.iter_mut().for_each(|each| damage_binding(each, dice));
    file.terms.iter_mut().for_each(|each| damage_term(each, dice));
    file.in_scope.iter_mut().for_each(|each| damage_variable(each, dice));
    file.replacements.iter_mut().for_each(|(_, each)| damage_term(each, dice));
    file
}

fn damage_variable(var: &mut Variable, dice: &mut fastrand::Rng) {
    match dice.u8(..120) {
        0 => var.unique ^= 1,
        1 => var.name = "z".into(),
        2 => var.ty = "T2".into(),
        3 if !var.global => var.multiplicity = "Few".into(),
        4 => (var.global, var.multiplicity) = (!var.global, DEFAULT_MULTIPLICITY.into()),
        5 => var.join_arity = None,
        6 => var.join_arity = Some(dice.usize(..3)),
        _ => {}
    }
}

fn damage_binding(binding: &mut Binding, dice: &mut fastrand::Rng) {
    for (binder, value) in &mut binding.pairs {
        damage_variable(binder, dice);
        damage_term(value, dice);
    }
    match dice.u8(..100) {
        0 if binding.recursive => binding.pairs.clear(),
        1 if binding.pairs.len() == 1 => binding.recursive = !binding.recursive,
        2 if binding.recursive => binding.pairs.extend_from_within(..1),
        _ => {}
    }
}

fn damage_term(term: &mut Term, dice: &mut fastrand::Rng) {
    match term {
        Term::Var(var) => damage_variable(var, dice),
        Term::App(function, argument) => {
            damage_term(function, dice);
            damage_term(argument, dice);
            if dice.u8(..50) == 0 {
                std::mem::swap(function, argument);
            }
        }
        Term::Lambda(binder, body) => {
            damage_variable(binder, dice);
            damage_term(body, dice);
        }
        Term::Let(binding, body) => {
            damage_binding(binding, dice);
            damage_term(body, dice);
        }
        Term::Case(scrutinee, binder, _, alternatives) => {
            damage_term(scrutinee, dice);
            damage_variable(binder, dice);
            for alternative in alternatives {
                alternative.fields.iter_mut().for_each(|field| damage_variable(field, dice));
                damage_term(&mut alternative.body, dice);
            }
        }
        Term::Cast(inner, _) => damage_term(inner, dice),
        Term::Literal(_) | Term::Type(_) | Term::Coercion(_) => {}
    }
}

fn node(parts: impl IntoIterator<Item = impl ToString>) -> String {
    format!("({})", Vec::from_iter(parts.into_iter().map(|part| part.to_string())).join(" "))
}

fn variable(Variable { name, unique, global, ty, multiplicity, join_arity, arity }: &Variable) -> String {
    format!("({name} {unique} {ty} {multiplicity} {} {} {arity})", u8::from(*global), node(join_arity))
}

fn pair((binder, value): &(Variable, Term)) -> String {
    node([variable(binder), term(value)])
}

fn binding(binding: &Binding) -> String {
    if binding.recursive { node([node(binding.pairs.iter().map(pair))]) } else { pair(&binding.pairs[0]) }
}

fn term(whole: &Term) -> String {
    match whole {
        Term::Literal(number) => number.to_string(),
        Term::Var(var) => format!("(0 {})", variable(var)),
        Term::App(function, argument) => format!("(1 {} {})", term(function), term(argument)),
        Term::Lambda(binder, body) => format!("(2 {} {})", variable(binder), term(body)),
        Term::Let(bound, body) => format!("(3 {} {})", binding(bound), term(body)),
        Term::Case(scrutinee, binder, ty, alternatives) => {
            let alternatives = alternatives.iter().map(|each| {
                let head = match &each.head {
                    Head::Default => "()".to_string(),
                    Head::Literal(number) => number.to_string(),
                    Head::Constructor(name) => name.to_string(),
                };
                node([head, node(each.fields.iter().map(variable)), term(&each.body)])
            });
            format!("(4 {} {} {ty} {})", term(scrutinee), variable(binder), node(alternatives))
        }
        Term::Cast(inner, coercion) => format!("(5 {} {coercion})", term(inner)),
        Term::Type(ty) => format!("(6 {ty})"),
        Term::Coercion(coercion) => format!("(7 {coercion})"),
    }
}

fn file(file: &File) -> String {
    node([
        node(file.program.iter().map(binding)),
        node(file.terms.iter().map(term)),
        node(file.in_scope.iter().map(variable)),
        node(file.replacements.iter().map(pair)),
    ])
}
