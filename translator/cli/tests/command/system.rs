//! Files, terminals, signals and limits. `tests/system/expected` is what the program prints when GHC compiles it.

use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, folder};

fn scenes() -> Folder {
    folder(&[
        ("Main.hs", include_str!("../system/Main.hs")),
        ("scenes.sh", include_str!("../system/scenes.sh")),
    ])
}

fn assert_plays_as_expected(folder: &Folder, program: &Path) {
    let printed =
        folder.shell(&format!("bash scenes.sh '{}' </dev/null", program.display())).expect(0, &[]).stdout;
    let expected = include_str!("../system/expected");
    let differing = printed.lines().zip(expected.lines()).filter(|(printed, expected)| printed != expected);
    assert_eq!(differing.collect::<Vec<_>>(), []);
    assert_eq!(printed.lines().count(), expected.lines().count());
}

#[test]
fn a_program_meets_the_system_as_under_ghc() {
    let (folder, target) = (scenes(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("moved"));
    folder.put("hs-to-rust.toml", "name = \"scenes\"\nfiles = [\"Main.hs\"]\n");
    let build = format!("'{}' build --quiet --target-dir '{}'", env!("CARGO"), target.display());
    folder.shell(&format!("hs-to-rust translate -o out && cd out && {build}")).expect(0, &[]);
    assert_plays_as_expected(&folder, &target.join("debug/scenes"));
}

#[test]
fn the_expected_scenes_are_ghcs() {
    if Command::new("ghc").arg("--version").output().is_err() {
        return assert!(std::env::var_os("CI").is_none(), "CI needs GHC");
    }
    let folder = scenes();
    folder.shell("ghc -v0 -w Main.hs -o scenes").expect(0, &[]);
    assert_plays_as_expected(&folder, &folder.path("scenes"));
}

#[test]
fn cargos_settings_do_not_change_what_run_runs() {
    let program =
        "import Control.Exception\nmain = print (1 `div` 0) `catch` \\DivideByZero -> putStrLn \"old\"\n";
    let folder = folder(&[("Main.hs", program)]);
    assert_eq!(folder.run("run Main.hs").expect(0, &[]).stdout, "old\n");
    folder.put("Main.hs", program.replace("old", "new"));
    let settings =
        "CARGO_BUILD_TARGET=wasm32-unknown-unknown CARGO_PROFILE_RELEASE_PANIC=abort RUSTFLAGS=-Cpanic=abort";
    assert_eq!(folder.shell(&format!("{settings} hs-to-rust run Main.hs")).expect(0, &[]).stdout, "new\n");
}

#[test]
fn the_command_works_in_a_limited_address_space() {
    let folder = folder(&[("Main.hs", "main = print ()\n")]);
    folder
        .shell("ulimit -v 1000000; RAYON_NUM_THREADS=16 hs-to-rust translate Main.hs -o out")
        .expect(0, &[]);
}
