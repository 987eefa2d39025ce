//! `--target coq`, and the audit of a theorem. What needs Coq is left out where there is none, except in CI.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, folder};

const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gallina");
const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/tree");

fn is_installed(program: &str) -> bool {
    let is_there = Command::new(program).arg("--version").output().is_ok();
    assert!(is_there || std::env::var_os("CI").is_none(), "CI needs {program}");
    is_there
}

fn module(text: &str) -> Folder {
    folder(&[(
        "M.hs",
        &format!("{{-# LANGUAGE GADTs, RankNTypes, TypeFamilies #-}}\nmodule M where\n{text}\n"),
    )])
}

const EXTRACTION: &str = r#"
From Coq Require Import BinInt Extraction ExtrOcamlBasic.
Require Hs Model.
Extract Constant Hs.deferredFix => "fun _ step -> let rec again x = step again x in again".
Definition codes := List.map Z.to_nat Model.result.
Extraction "result.ml" codes.
"#;
const PRINTING: &str = "let rec int = function O -> 0 | S n -> 1 + int n\nlet () = Stdlib.List.iter (fun n -> print_char (Char.chr (int n))) codes\n";

/// Each module of `tests/gallina` has a `result :: String`, and GHC's value for it in a file beside it.
#[test]
fn the_gallina_computes_what_ghc_does() {
    let (has_coq, has_ghc) = (is_installed("coqc"), is_installed("ghc"));
    let sources = fs::read_dir(PROGRAMS).unwrap().map(|entry| entry.unwrap().path());
    let sources =
        Vec::from_iter(sources.filter(|path| path.extension().is_some_and(|ending| ending == "hs")));
    assert!(!sources.is_empty());
    for source in sources {
        let (text, expected) = (
            fs::read_to_string(&source).unwrap(),
            fs::read_to_string(source.with_extension("stdout")).unwrap(),
        );
        let packages = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("-- package: ")));
        let edits = fs::read_to_string(source.with_extension("edits")).unwrap_or_default();
        let manifest =
            format!("name = 'model'\nfiles = [{source:?}]\nedits = ['edits']\npackages = {packages:?}");
        let folder = folder(&[
            ("hs-to-rust.toml", &manifest),
            ("edits", &edits),
            ("Run.v", EXTRACTION),
            ("print.ml", PRINTING),
        ]);
        assert_eq!(folder.run("translate --target coq -o out --quiet").expect(0, &[]).stderr, "");
        if has_coq {
            let script = "cd out && for name in Hs Model ../Run; do coqc -R . Translated $name.v >&2 || exit; done \
                          && rm result.mli && cat ../print.ml >> result.ml && ocaml -w -a result.ml";
            assert_eq!(folder.shell(script).expect(0, &[]).stdout, expected, "{}", source.display());
        }
        if has_ghc {
            assert_eq!(
                folder.shell(&format!("ghc -e 'putStr result' {source:?}")).expect(0, &[]).stdout,
                expected
            );
        }
    }
}

/// The edit that each message offers has to work.
#[test]
fn what_has_no_reading_is_refused_with_the_edit_that_helps() {
    let cases = [
        (
            "down :: Int -> Int\ndown n = if n == 0 then 0 else down (n - 1)",
            3,
            "recursion of `down` ends",
            "termination M.down deferred",
        ),
        (
            "f :: Int -> Int\nf = go where go n = go (n + 1)",
            3,
            "recursion of `go` ends",
            "in M.f termination go deferred",
        ),
        (
            "data T = T Int\ninstance Eq T where\n  T a == b = T (a - 1) == b",
            5,
            "of `==` ends",
            "termination M.Eq__T_op_zeze__ deferred",
        ),
        (
            "both :: (forall a. a -> a) -> (Int, Bool)\nboth f = (f 1, f True)",
            3,
            "it has a rank-N type",
            "skip M.both",
        ),
        ("data Box = forall a. Box a", 3, "`Box` has an existential type", "redefine Axiom M.Box : Type."),
        ("newtype Fix f = Fix (f (Fix f))", 3, "`Fix` occurs in its own fields", "skip M.Fix"),
        (
            "data Loop a = Loop (Loop a -> a)",
            3,
            "`Loop` occurs in its own fields",
            "redefine Axiom M.Loop : Type -> Type.",
        ),
        ("type family F a\nf :: F a -> a -> a\nf _ x = x", 4, "`F` is a type family", "skip M.f"),
        ("data S = S S\nf :: Int -> S\nf _ = undefined", 4, "`S` has no finite value", "skip M.f"),
        ("half :: Double -> Double\nhalf x = x * x", 3, "floating point", "axiomatize definition M.half"),
        (
            "hello :: IO ()\nhello = putStrLn \"hello\"",
            3,
            "reached by M.hello -> System.IO.putStrLn",
            "skip M.hello",
        ),
        ("class C a where\n  m :: C b => a -> b", 3, "occurs in its own methods", "skip class M.C"),
        (
            "class C a where m :: a -> Double\ninstance C (a, b) where m _ = 1",
            4,
            "floating point",
            "skip M.C__pair",
        ),
        ("data T = T Double deriving Eq", 3, "floating point", "skip M.Eq__T"),
    ];
    for (text, line, message, edit) in cases {
        let folder = module(text);
        folder
            .run("translate M.hs --target coq -o out")
            .expect(1, &[message, &format!("M.hs:{line}:"), &format!("`{edit}`")]);
        assert!(!folder.path("out").exists());
        folder.put("edits", edit);
        folder.run("translate M.hs -e edits --target coq -o out").expect(0, &[]);
    }
}

#[test]
fn a_dense_group_of_functions_is_translated_or_refused_quickly() {
    let group = |pattern: &str, argument: &str| {
        let calls = Vec::from_iter((0..20).map(|callee| format!("f{callee} {argument}"))).join(" + ");
        module(&String::from_iter(
            (0..20).map(|own| format!("f{own} :: [()] -> Int\nf{own} {pattern} = {calls}\n")),
        ))
    };
    let translate = "translate M.hs -e edits --target coq -o out";
    let (structural, other) = (group("(_ : rest)", "rest"), group("xs", "(tail xs)"));
    structural.put("edits", "");
    structural.run(translate).expect(0, &[]);
    other.put("edits", String::from_iter((0..20).map(|own| format!("termination M.f{own} deferred\n"))));
    other.run(translate).expect(1, &["its Gallina would be too large"]);
}

#[test]
fn a_knot_is_refused_until_a_rewrite_cuts_it() {
    let folder = module("ones :: Int -> [Int]\nones n = take n xs where xs = 1 : xs");
    let messages = ["the value `xs` is defined by itself", "M.hs:3:", "`in M.ones rewrite"];
    folder.run("translate M.hs --target coq -o out").expect(1, &messages);
    folder.put("edits", "in M.ones rewrite forall x, cons x xs = replicate n x");
    folder.run("translate M.hs -e edits --target coq -o out").expect(0, &[]);
}

#[test]
fn edits_that_do_nothing_in_coq_are_reported() {
    let folder = module(
        "data S = S Int S\nfrom :: Int -> S\nfrom n = S n (from (n + 1))\nsame :: [a] -> [a]\nsame = map id",
    );
    folder.put("edits", "termination M.from corecursive");
    folder.run("translate M.hs -e edits --target coq -o out").expect(1, &["`from` is corecursive"]);
    folder.put("edits", "skip M.from\ncoinductive M.S\ntermination M.same deferred");
    let messages = [
        "has no effect on the Gallina\n --> edits:2:1",
        "matches no recursion that needs it\n --> edits:3:1",
    ];
    folder.run("translate M.hs -e edits --target coq -o out").expect(0, &messages);
}

#[test]
fn a_program_needs_no_main_and_its_gallina_is_the_same_each_time() {
    let folder = folder(&[
        ("Main.hs", "main = print (twice 2)\ntwice :: Int -> Int\ntwice n = n + n\n"),
        ("edits", "skip Main.main"),
    ]);
    for output in ["one", "other"] {
        folder
            .run(&format!("translate Main.hs -e edits --target coq -o {output}"))
            .expect(0, &["wrote the module Main"]);
    }
    assert_eq!(folder.contents("one"), folder.contents("other"));
    assert_eq!(folder.read("one/_CoqProject"), "-R . Translated\nHs.v\nMain.v\n");
}

fn bound() -> Folder {
    let folder = module(
        "data Name\nsize :: Name -> Int\nsize = undefined\nsecret :: Int\nsecret = 1\nfirst :: [Name] -> Int\nfirst = size . head",
    );
    let edits = "# Names are texts.\nbind type M.Name = my_names::Name\nbind value M.size = my_names::size\n\
                 # Any number will do.\naxiomatize definition M.secret\n";
    folder.put("edits", edits);
    let gallina = "Require Import BinInt.\nDefinition Name := list Z.\nDefinition Name_default : Name := nil.\n\
                   Definition size (name : Name) := Z.of_nat (length name).\n";
    folder.put("MyNames.v", gallina);
    folder
}

#[test]
fn bind_names_handwritten_gallina() {
    let (folder, translate) = (bound(), "translate M.hs -e edits --target coq -o out");
    folder.run(translate).expect(1, &["it is bound to `my_names::size`", "add `--handwritten MyNames.v`"]);
    folder.run(&format!("{translate} --handwritten MyNames.v")).expect(0, &[]);
    assert_eq!(folder.read("out/MyNames.v"), folder.read("MyNames.v"));
    folder.put("MyNames.v", "Definition Name := nat.");
    folder
        .run(&format!("{translate} --handwritten MyNames.v"))
        .expect(1, &["MyNames.v does not declare `size`"]);
    folder.run(&format!("{translate} --handwritten Missing.v")).expect(1, &["cannot read Missing.v"]);
    folder
        .run(&format!("{translate} --handwritten my-names.v"))
        .expect(1, &["cannot be the name of a Coq module"]);
}

#[test]
fn the_audit_of_a_theorem_has_coqs_axioms_and_the_edits() {
    let (folder, inputs) = (bound(), "audit M.hs -e edits --handwritten MyNames.v --proofs Facts.v");
    let audit = |options: &str| folder.run(&format!("{inputs} {options}"));
    let prove = |proofs: &str| folder.put("Facts.v", format!("Require Import M BinInt.\n{proofs}"));
    prove("Theorem empty : first (cons nil nil) = 0%Z. Proof. reflexivity. Qed.");
    let without_coq =
        format!("program=$(command -v hs-to-rust); PATH= $program {inputs} --theorem Facts.empty");
    folder.shell(&without_coq).expect(1, &["cannot run coqc", "apt-get install coq"]);
    if !is_installed("coqc") {
        return;
    }
    let text = audit("--theorem Facts.empty").expect(0, &[]).stdout;
    for part in ["Axioms of Coq (0)", "Edits (2)", "Names are texts.", "M.size = my_names::size"] {
        assert!(text.contains(part) && !text.contains("secret"), "no `{part}` in\n{text}");
    }
    audit("--theorem Facts.empty -o base.json").expect(0, &[]);
    audit("--theorem Facts.full").expect(1, &["Facts.full"]);
    audit("--theorem empty").expect(1, &["write `FILE.NAME`"]);

    prove(
        "Lemma unproved : False. Admitted.\nTheorem empty : first nil = 0%Z. Proof. destruct unproved. Qed.",
    );
    audit("--theorem Facts.empty --baseline base.json")
        .expect(1, &["Facts.empty gained the axiom Facts.unproved"]);

    // Neither a failure nor an axiom has a value that a proof could use.
    for claim in ["first nil = 0%Z", "secret = 0%Z"] {
        prove(&format!("Theorem empty : {claim}. Proof. vm_compute. reflexivity. Qed."));
        audit("--theorem Facts.empty").expect(1, &["Coq does not accept this", "Facts.v\", line 2"]);
    }
}

#[test]
fn the_walk_through_proves_its_fact() {
    if is_installed("coqc") {
        let command = format!(
            "audit --manifest '{EXAMPLE}' --proofs '{EXAMPLE}/Facts.v' --theorem Facts.inserted_is_element"
        );
        let text = folder(&[]).run(&command).expect(0, &[]).stdout;
        let page = fs::read_to_string(Path::new(EXAMPLE).with_file_name("README.md")).unwrap();
        let shown = page.split("```text\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
        assert!(text.contains(shown), "{text}");
    }
}
