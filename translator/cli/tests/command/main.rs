//! The `hs-to-rust` command, as a user meets it.

mod cabal;
mod callers;
mod coq;
mod debugging;
mod downloads;
mod first_steps;
mod folder;
mod foreign;
mod generate;
mod manual;
mod messages;
mod output;
mod readable;
mod rejection;
mod released;
mod safety;
mod system;
mod untidy;
mod watch;

use std::fs;
use std::path::Path;
use std::process::Command;

use folder::folder;

const LIBRARY: &str =
    "module Shapes where\nimport Units\narea :: Int -> Int\narea side = scale (side * side)\n";
const UNITS: &str = "module Units where\nscale :: Int -> Int\nscale = (* 100)\n";

#[test]
fn run_passes_arguments_output_and_status_through() {
    let program = "import System.Environment\nimport System.Exit\nmain = getArgs >>= print >> exitWith (ExitFailure 3)\n";
    let outcome = folder(&[("Main.hs", program)]).run("run Main.hs -- a --b").expect(3, &[]);
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("[\"a\",\"--b\"]\n", ""));
}

#[test]
fn a_moved_crate_builds_and_calls_handwritten_rust() {
    let rust = "use hs_to_rust_runtime::{Int, int};\npub fn double(n: Int) -> Int { int(n.get() * 2) }\n";
    let folder = folder(&[
        ("Main.hs", "twice :: Int -> Int\ntwice = undefined\nmain = print (twice 21)\n"),
        ("edits", "bind value Main.twice = native::double"),
        (
            "native/Cargo.toml",
            "[package]\nname = \"native\"\nedition = \"2024\"\n[dependencies]\nhs-to-rust-runtime = \"0.1\"\n",
        ),
        ("native/src/lib.rs", rust),
    ]);
    folder.run("translate Main.hs -e edits --handwritten native -o out").expect(0, &[]);
    fs::remove_dir_all(folder.path("native")).unwrap();
    fs::rename(folder.path("out"), folder.path("moved")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--target-dir"]).arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("moved"));
    let output = cargo.current_dir(folder.path("moved")).output().unwrap();
    assert_eq!(
        (String::from_utf8_lossy(&output.stdout).as_ref(), String::from_utf8_lossy(&output.stderr).as_ref()),
        ("42\n", "")
    );
}

#[test]
fn faulty_bindings_are_reported_at_their_edits() {
    let folder = folder(&[
        ("M.hs", "module M where\ndata T a = T\nf, g, h :: T a -> Int\nf _ = 1\ng _ = 2\nh _ = 3\n"),
        (
            "m.edits",
            "bind value M.f = native::pair\nbind value M.g = native::singel\nbind value M.h = natives::single\nbind type M.T = native::Plain\n",
        ),
        ("native/Cargo.toml", "[package]\nname = \"native\"\n"),
        ("native/src/lib.rs", "mod inner;\npub use inner::*;\npub struct Plain;\n"),
        ("native/src/inner.rs", "pub fn pair(_: u8, _: u8) {}\npub fn single(_: u8) {}\n"),
    ]);
    folder.run("check M.hs -e m.edits --handwritten native").expect(
        1,
        &[
            "`native::pair` takes 2 arguments, but this binding needs 1\n --> m.edits:1:18",
            "`native::singel` is not a public function of that crate\n --> m.edits:2:18",
            "did you mean `single`?",
            "there is no handwritten crate `natives`\n --> m.edits:3:18",
            "`native::Plain` takes 0 type parameters, but this binding needs 1\n --> m.edits:4:17",
        ],
    );
}

#[test]
fn independent_errors_come_in_one_run_and_leave_the_output_whole() {
    let folder = folder(&[("Shapes.hs", LIBRARY), ("Units.hs", UNITS)]);
    folder.run("translate Shapes.hs -o out").expect(0, &[]);
    let before = folder.snapshot("out");
    folder.put("Shapes.hs", format!("{LIBRARY}one = scael 1\ntwo :: Int\ntwo = 'x'\n"));
    folder
        .run("translate Shapes.hs -o out")
        .expect(1, &["Shapes.hs:5:7", "one = scael 1", "scale", "Shapes.hs:7:7", "2 errors"]);
    assert!(folder.snapshot("out") == before);
}

#[test]
fn an_unsupported_construct_shows_its_chain_and_the_edit_that_cuts_it() {
    let units = "module Units where\nscale = [| 100 |]\nscale :: Int -> Int\n";
    let folder = folder(&[
        ("Shapes.hs", LIBRARY),
        ("Units.hs", units),
        ("edits", "axiomatize definition Units.scale"),
    ]);
    folder
        .run("check Shapes.hs -XTemplateHaskell")
        .expect(1, &["Units.hs:2:", "Shapes.area", "axiomatize definition Units.scale"]);
    folder.run("check Shapes.hs -XTemplateHaskell -e edits").expect(0, &[]);
}

#[test]
fn the_output_does_not_depend_on_where_the_project_is() {
    let manifest = "roots = [\"Shapes.area\"]\nimport-dirs = [\"src\"]\nedits = [\"edits\"]\n";
    let files = [
        ("hs-to-rust.toml", manifest),
        ("src/Shapes.hs", LIBRARY),
        ("src/Units.hs", UNITS),
        ("edits", "axiomatize module Units"),
    ];
    let (here, there) = (folder(&files), folder(&files));
    here.run("translate -o out").expect(0, &[]);
    here.run(&format!("translate --manifest {} -o elsewhere", there.path("hs-to-rust.toml").display()))
        .expect(0, &[]);
    assert!(here.contents("out") == here.contents("elsewhere"));
}

#[test]
fn faults_in_a_manifest_are_located() {
    let manifest = "version = 2\nimport-dir = []\nedits = [\"absent\"]\nextensions = [\"LambdaCas\"]\n";
    folder(&[("hs-to-rust.toml", manifest)]).run("check").expect(
        1,
        &[
            "hs-to-rust.toml:1:11",
            "did you mean `import-dirs`?",
            "absent does not exist\n --> hs-to-rust.toml:3:10",
            "did you mean `LambdaCase`?",
        ],
    );
    folder(&[("hs-to-rust.toml", "[[audit.group]]\nmodule = []\n")])
        .run("check")
        .expect(1, &["hs-to-rust.toml:2:1", "did you mean `modules`?"]);
    folder(&[("hs-to-rust.toml", "roots = 3\n")]).run("check").expect(1, &["hs-to-rust.toml:1:9"]);
}

#[test]
fn the_options_of_a_package_are_obeyed_or_refused() {
    let module = "module P where\n#if defined(GONE) || defined(VERSION_text) || !MIN_VERSION_stm(2,5,0)\n#error\n#endif\np = KEPT\n";
    let cabal = "name: p\nlibrary\n  build-depends: stm\n  cpp-options: -DGONE -UGONE\n  ghc-options: -cpp -optP-DKEPT\n";
    let folder = folder(&[("p/P.hs", module), ("p/p.cabal", cabal)]);
    folder.run("check --package p --root P").expect(0, &[]);
    folder.put("p/p.cabal", cabal.replace("-cpp ", "-cpp -pgmPcpphs "));
    folder
        .run("check --package p --root P")
        .expect(1, &["p/p.cabal:5:16", "the option `-pgmPcpphs` could change the result"]);
}

#[test]
fn a_missing_package_names_its_flag() {
    let program = "import qualified Data.Map as Map\nmain = print (Map.size Map.empty)\n";
    folder(&[("Main.hs", program)]).run("check Main.hs").expect(1, &["--package containers"]);
}

#[test]
fn an_archive_with_another_digest_is_refused() {
    let folder = folder(&[("Units.hs", UNITS), ("ghc.tar.xz", "not it")]);
    folder
        .run("check Units.hs --package mtl --ghc-source ghc.tar.xz")
        .expect(1, &["ghc.tar.xz: its SHA-256 is"]);
}

#[test]
fn syntax_checks_take_folders() {
    let folder = folder(&[
        ("src/Units.hs", UNITS),
        ("src/deep/Bad.hs", "module Bad where\nx = (\n"),
        ("src/notes.txt", "("),
    ]);
    folder.run("check --syntax src").expect(1, &["Bad.hs:", "1 of 2 files parse"]);
}

#[test]
fn a_wrong_call_has_status_two() {
    folder(&[]).run("check").expect(2, &["there is no hs-to-rust.toml here"]);
    folder(&[]).run("translate Main.hs").expect(2, &["--output"]);
}

#[test]
fn a_shipped_crate_is_copied_as_its_folder_would_be() {
    let folder = folder(&[("Units.hs", UNITS)]);
    let original = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../axioms");
    folder.run(&format!("translate Units.hs --handwritten '{}' -o read", original.display())).expect(0, &[]);
    folder.run("translate Units.hs --handwritten '$SHIPPED/axioms' -o shipped").expect(0, &[]);
    assert!(folder.contents("read") == folder.contents("shipped"));
    folder.run("check Units.hs --handwritten '$SHIPPED/axiom'").expect(1, &["these do: axiomatized, axioms"]);
}

#[test]
fn an_instance_can_be_a_root() {
    let folder = folder(&[("M.hs", "module M where\nless :: Ord a => a -> a -> Bool\nless = (<)\n")]);
    folder.run("translate M.hs --root GHC.Classes.Ord__Int -o out").expect(0, &[]);
    assert!(folder.shell("cat $(find out/src -type f)").stdout.contains("impl Ord for Int"));
}

#[test]
fn assertions_are_checked_only_on_request() {
    let module = "module Checked where\nimport Control.Exception\nf :: Int -> Int\nf n = assert (n > 0) n\n";
    let checks = |manifest: &str, flags: &str| {
        let folder = folder(&[("Checked.hs", module), ("hs-to-rust.toml", manifest)]);
        folder.run(&format!("translate Checked.hs -o out {flags}")).expect(0, &[]);
        fs::read_to_string(folder.path("out/src/checked.rs"))
            .unwrap()
            .contains("assert, called at Checked.hs:4:7")
    };
    assert!(!checks("version = 1", ""));
    assert!(checks("version = 1", "--assertions"));
    assert!(checks("version = 1\nassertions = true", ""));
}
