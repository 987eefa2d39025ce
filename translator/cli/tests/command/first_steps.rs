//! `init`, `--help` and `completions`.

use crate::folder::folder;
use crate::{LIBRARY, UNITS};

#[test]
fn init_finds_the_haskell_and_overwrites_nothing() {
    let folder = folder(&[
        ("src \"é\"/Shapes.hs", LIBRARY),
        ("src \"é\"/Units.hs", UNITS),
        ("Setup.hs", "("),
        ("dist-newstyle/Paths.hs", "("),
    ]);
    folder.run("init").expect(0, &["wrote hs-to-rust.toml and hs-to-rust.edits"]);
    assert_eq!(folder.run("check").expect(0, &[]).stderr, "");
    folder.run("translate -o out").expect(0, &[]);
    assert!(folder.read("out/src/shapes.rs").contains("pub fn area("));

    folder.put("hs-to-rust.edits", "# mine");
    folder.shell("rm hs-to-rust.toml; hs-to-rust init").expect(1, &["hs-to-rust.edits is here already"]);
    assert!(folder.read("hs-to-rust.edits") == "# mine" && !folder.path("hs-to-rust.toml").exists());
}

#[test]
fn init_names_the_packages_that_are_imported() {
    let folder = folder(&[("Main.hs", "import Data.Map\nimport Control.Monad.State\n"), ("Units.hs", UNITS)]);
    folder.run("init Absent.hs").expect(1, &["cannot read Absent.hs"]);
    folder.run("init Main.hs").expect(0, &[]);
    let manifest = folder.read("hs-to-rust.toml");
    assert!(manifest.contains("files = [\"Main.hs\"]") && manifest.contains("= [\"containers\", \"mtl\"]"));
}

#[test]
fn init_takes_the_library_of_a_cabal_file() {
    let cabal = "name: shapes\nlibrary\n  hs-source-dirs: lib\n  exposed-modules: Shapes\n";
    let folder = folder(&[
        ("shapes.cabal", cabal),
        ("lib/Shapes.hs", LIBRARY),
        ("lib/Units.hs", UNITS),
        ("Test.hs", "("),
    ]);
    folder.shell("hs-to-rust init && hs-to-rust translate -o out").expect(0, &["wrote the crate shapes"]);
}

#[test]
fn each_example_in_the_first_edit_file_works() {
    let haskell = "module M where\nimport Debug.Trace\ndata T = Plain | Note\nrender = ()\nload, limit :: Int\n\
                   load = 1\nlimit = 2\nnoisy x = trace \"\" x\n";
    let folder = folder(&[("M.hs", haskell)]);
    folder.run("init").expect(0, &[]);
    folder.put("hs-to-rust.edits", folder.read("hs-to-rust.edits").replace("#   ", ""));
    assert_eq!(folder.run("edits hs-to-rust.edits").stdout.lines().count(), 5);
    // An edit that matched nothing would be a warning.
    assert_eq!(folder.run("check").expect(0, &[]).stderr, "");
}

#[test]
fn each_command_has_examples_that_are_valid_calls() {
    let help = folder(&[]).run("--help").expect(0, &[]).stdout;
    let listed =
        help.split_once("Commands:\n").unwrap().1.lines().map_while(|line| line.split_whitespace().next());
    for command in listed.filter(|command| *command != "help").chain([""]) {
        let help = folder(&[]).run(&format!("{command} --help")).stdout;
        let examples = help.split_once("Examples:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
        for example in examples {
            // The files are missing, which is faulty input. A wrong call would have status 2.
            let call = example.split(" > ").next().unwrap();
            let outcome =
                folder(&[("hs-to-rust.toml", "")]).shell(&format!("export HS_TO_RUST_GHC_SOURCE=.; {call}"));
            assert!(outcome.status < 2, "{example}: {}", outcome.stderr);
        }
    }
}

#[test]
fn bash_completes_commands_and_flags() {
    let complete = |words: &str| {
        let script = format!(
            "eval \"$(hs-to-rust completions bash)\"; COMP_WORDS=(hs-to-rust {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))\n\
             read -ra spec < <(complete -p hs-to-rust)\n\
             ${{spec[-2]}} hs-to-rust ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[@]}}"
        );
        folder(&[]).shell(&script).expect(0, &[]).stdout
    };
    assert_eq!([complete("tra"), complete("audit --bas")], ["translate\n", "--baseline\n"]);
    for shell in ["zsh", "fish", "elvish", "powershell"] {
        assert!(folder(&[]).run(&format!("completions {shell}")).stdout.contains("permissive"), "{shell}");
    }
}
