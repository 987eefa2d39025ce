use checks::invariant::{self, RunRw};
use checks::search::{Search, for_each_case};
use checks::term::{File, Variable};
use checks::variable::Model;
use checks::{answer, convert, laws, oracle, text};
use ghc_model::axioms::is_valid_var_set;
use ghc_model::ghc::types::unique::fm::unit_ufm;
use ghc_model::ghc::types::unique::set::unsafe_ufm_to_uniq_set;
use ghc_model::runtime::catch;

fn file(items: &str) -> File {
    text::parse(&format!("(core 1) {items}")).unwrap()
}

#[test]
fn exitify_floats_the_exit_out_of_the_loop() {
    let after = answer::exitify(&text::parse(include_str!("../examples/loop.core")).unwrap());
    let after = text::binding(&after.program[0]).to_string();
    let exit = "exit.X0:type=Inferred:join=1";
    assert!(
        after.contains(&format!("(let {exit} (lambda (x.s3) (t.s1 (@times.r3 x.s3 x.s3))) (letrec")),
        "{after}"
    );
    assert!(after.contains(&format!("(0 () ({exit} x.s3))")), "{after}");
}

#[test]
fn substitution_renames_with_the_chosen_uniq_away() {
    let before = text::parse(include_str!("../examples/capture.core")).unwrap();
    let after = || text::term(&answer::substitute(&before).terms[0]).to_string();
    assert_eq!(after(), "(lambda (y.X0) (@plus.r1 y.s2 y.X0))");
    let _choice = laws::LAWFUL[0].choose();
    assert_eq!(after(), "(lambda (y.s3) (@plus.r1 y.s2 y.s3))");
}

#[test]
fn a_panic_of_ghcs_is_an_error() {
    let too_few_lambdas = file("(def f.s0 (letrec ((j.s1:join=2 1)) 2))");
    assert_eq!(
        catch(|| answer::exitify(&too_few_lambdas)).unwrap_err().to_string(),
        "panic: collectNBinders"
    );
}

#[test]
fn each_rule_names_its_variable_and_place() {
    let cases = [
        (
            "(lambda (x.s1) y.s2)",
            "WellScoped: y.s2 is not in scope\n  in the lambda that binds x.s1\n  in the definition of f.s0",
        ),
        ("(lambda (x.s1) x.s1:mult=One)", "x.s1:mult=One differs in its multiplicity from x.s1"),
        ("(let x.s1 x.s1 0)", "x.s1 is not in scope\n  in the definition of x.s1"),
        ("(lambda (@x.s1) 0)", "GoodLocalVar: @x.s1 is a global binder"),
        ("(letrec ((x.s1 0) (y.s1 0)) 0)", "WellScopedBind: y.s1 has the unique of another binder"),
        ("(let j.s1:join=0 0 (f.s0 j.s1:join=0))", "j.s1:join=0 is not a tail call"),
        ("(let j.s1:join=1 (lambda (x.s2) 0) j.s1:join=1)", "has fewer arguments than its join arity"),
        ("(let j.s1:join=1 0 0)", "has fewer lambdas than its join arity"),
        ("(letrec ((j.s1:join=0 0) (x.s2 0)) 0)", "x.s2 is in a group that mixes"),
        ("(case 0 j.s1:join=0 T0)", "is a join point that no let binds"),
        ("(let j.s1:join=0 0 (@runRW#.r1 (lambda (s.s2) j.s1:join=0)))", "is not a tail call"),
    ];
    for (term, expected) in cases {
        let program = convert::program(&file(&format!("(def f.s0 {term})")));
        let verdict = invariant::well_scoped_program(&program)
            .and(invariant::join_points_valid_program(&program, RunRw::Ordinary));
        let message = verdict.unwrap_err().to_string();
        assert!(message.contains(expected), "{term}: {message}");
    }
}

#[test]
fn each_condition_of_subst_extends_can_fail() {
    let cases = [
        ("1", "(in-scope y.s2 x.s1)", ""),
        ("3", "(in-scope y.s2 x.s1)", "@x.s1"),
        ("4", "(in-scope y.s2)", "y.s2"),
        ("5", "(in-scope y.s2 x.s1 z.s3)", "x.s1"),
        ("6", "(in-scope y.s2 x.s3)", "x.s3"),
        ("7", "(in-scope y.s2 x.s1) (replace z.s4 0)", "x.s1"),
    ];
    let vars = |names: &str| Vec::from_iter(&convert::vars(&file(&format!("(in-scope {names})")).in_scope));
    let extends = |old: &str, new: &str, binders: &str| {
        invariant::subst_extends(
            &convert::subst(&file("(in-scope y.s2)")),
            &vars(old),
            &convert::subst(&file(new)),
            &vars(binders),
        )
    };
    for (condition, new, binders) in cases {
        assert_eq!(extends("x.s1", new, binders).unwrap_err().rule, format!("SubstExtends {condition}"));
    }
    assert_eq!(extends("x.s1 x.s1", "(in-scope y.s2 x.s1)", "x.s1 x.s1").unwrap_err().rule, "SubstExtends 2");
    assert!(extends("x.s1", "(in-scope y.s2 x.s1)", "x.s1").is_ok());
}

#[test]
fn a_set_made_from_a_map_can_be_invalid() {
    let [x, y] = [1, 2].map(|index| convert::var(&Variable::local("x", 's', index)));
    assert!(!is_valid_var_set::<Model>(&unsafe_ufm_to_uniq_set(unit_ufm(x, y))));
}

#[test]
fn the_exhaustive_search_repeats_no_term() {
    let mut seen = std::collections::BTreeSet::new();
    for_each_case(
        Search::Exhaustive { size: 4 },
        |generator, size| generator.program(size),
        |file| {
            assert!(file.all_terms().all(|term| term.size() <= 4) && seen.insert(file.to_string()), "{file}");
            true
        },
    );
    assert!(
        seen.contains(
            &file("(defrec (f.s3 (letrec ((j.s2:join=1 (lambda (y.X0) y.X0))) f.s3)))").to_string()
        )
    );
}

#[test]
fn files_read_back_and_their_mutants_never_panic() {
    let mut dice = fastrand::Rng::with_seed(1);
    oracle::for_each_question(500, 1, |file| {
        let written = file.to_string();
        assert_eq!(text::parse(&written).unwrap(), file);
        let mut bytes = written.into_bytes();
        let place = dice.usize(..bytes.len());
        bytes[place] = dice.choice(*b"().:@=#; \xff\x009").unwrap();
        let mutant = text::decode(&bytes);
        if let Err(error) = text::parse(&mutant) {
            assert!(error.render("mutant", &mutant).starts_with("mutant:"));
        }
        true
    });
}

#[test]
fn faults_in_a_file_are_located() {
    let message = |source: &str| text::parse(source).unwrap_err().render("f", source);
    assert_eq!(
        message("(core 1)\n(term (let x.s1 0))"),
        "f:2:7: expected (let VARIABLE TERM TERM)\n  (term (let x.s1 0))\n        ^"
    );
    assert!(message("(core 2)").starts_with("f:1:7: this reader knows version 1 only"));
    assert!(message(&"(".repeat(200_000)).contains("the limit of 10,000"));
    assert!(message(&text::decode(b"(core 1) (term caf\xE9.s1)")).contains("not valid UTF-8"));
}

#[test]
fn every_way_of_saving_gives_one_file() {
    let marked = "\u{feff}(core 1) ; é\r\n(term\té.s1)";
    let saved: [Vec<u8>; 4] = [
        marked.into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        b"(core 1) ; \xE9\r(term \xC3\xA9.s1)".into(),
    ];
    for bytes in saved {
        assert_eq!(text::parse(&text::decode(&bytes)).unwrap(), file("(term é.s1)"));
    }
}
