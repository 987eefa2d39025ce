//! What `run` says when rustc rejects the crate.

use crate::folder::folder;

const PROGRAM: &str = "main = print (twice 21)\n\ntwice :: Int -> Int\ntwice n = n * 2\n";

#[test]
fn a_fault_in_generated_code_is_ours_and_names_its_definition() {
    // It stands for a translator that writes a wrong type.
    let cargo = format!(
        "#!/bin/sh\nsed -i 's/fn twice(n: Int)/fn twice(n: Int, _: Missing)/' src/main/mod.rs\nexec '{}' \"$@\"\n",
        env!("CARGO")
    );
    folder(&[("Main.hs", PROGRAM), ("cargo", &cargo)])
        .shell("chmod +x cargo && CARGO=$PWD/cargo hs-to-rust run Main.hs")
        .expect(
            1,
            &[
                "cannot find type `Missing`",
                "rustc rejects the Rust that hs-to-rust wrote for `Main.twice` (Main.hs:3)",
                "a bug in hs-to-rust",
            ],
        );
}

#[test]
fn handwritten_rust_of_another_type_is_not() {
    let folder = folder(&[
        ("Main.hs", PROGRAM),
        ("edits", "bind value Main.twice = native::double"),
        ("native/Cargo.toml", "[package]\nname = \"native\"\nedition = \"2024\"\n"),
        ("native/src/lib.rs", "pub fn double(n: i64) -> i64 { n * 2 }\n"),
    ]);
    let run = || folder.run("run Main.hs -e edits --handwritten native");
    let outcome =
        run().expect(1, &["the handwritten `native::double` does not fit `Main.twice` (Main.hs:3)"]);
    assert!(!outcome.stderr.contains("bug"), "{}", outcome.stderr);
    folder.put("native/src/lib.rs", "pub fn double(n: i64) -> i64 { missing }\n");
    let outcome = run().expect(1, &["cannot find value `missing`", "cargo could not build"]);
    assert!(!outcome.stderr.contains("hs-to-rust wrote"), "{}", outcome.stderr);
}
