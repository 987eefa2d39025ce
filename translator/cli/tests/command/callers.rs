//! A generated crate, as its callers meet it.

use std::path::Path;

use crate::folder::folder;

const CALLER: &str = r#"[package]
name = "caller"
edition = "2024"
[dependencies]
serde_json = "1"
shop = { path = "../shop", features = ["serde"] }
[profile.dev]
debug = false
incremental = false
[workspace]
"#;

#[test]
fn a_caller_needs_only_standard_traits_and_cargo_is_quiet() {
    let folder = folder(&[
        ("Shop.hs", include_str!("callers/Shop.hs")),
        ("caller/Cargo.toml", CALLER),
        ("caller/src/main.rs", include_str!("callers/caller.rs")),
    ]);
    folder
        .run("translate Shop.hs --package containers --package text --package bytestring --readable -o shop")
        .expect(0, &[]);
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("callers");
    let cargo = |arguments: &str| {
        let outcome =
            folder.shell(&format!("CARGO_TARGET_DIR='{}' '{}' {arguments}", target.display(), env!("CARGO")));
        let outcome = outcome.expect(0, &[]);
        assert_eq!(outcome.stderr, "", "cargo {arguments}");
        outcome.stdout
    };
    assert_eq!(
        cargo("run --quiet --manifest-path caller/Cargo.toml"),
        "Hello, Ann\nHello, Ann\nuser error (nobody)\n"
    );
    cargo("doc --quiet --no-deps --manifest-path shop/Cargo.toml");
    // Only CI must have these two.
    for (tool, arguments) in [("fmt", "--all --check"), ("clippy", "--quiet --features serde")] {
        if std::env::var_os("CI").is_some()
            || !folder.shell(&format!("cargo {tool} --version")).stdout.is_empty()
        {
            cargo(&format!("{tool} {arguments} --manifest-path shop/Cargo.toml"));
        }
    }
}

#[test]
fn an_instance_that_cannot_be_translated_is_left_out() {
    let broken = "{-# LANGUAGE TemplateHaskell #-}\nmodule Kinds where\ndata Kind = Kind deriving Eq\ninstance Show Kind where show _ = $(undefined)\n";
    let folder = folder(&[
        ("M.hs", "module M where\nimport Kinds\nkind :: Maybe Kind\nkind = Just Kind\n"),
        ("Kinds.hs", broken),
    ]);
    folder.run("translate M.hs -o out").expect(0, &[]);
    let impls = folder.read("out/src/_standard.rs");
    assert!(impls.contains("PartialEq for Kind") && impls.contains("Display for Maybe"), "{impls}");
    assert!(!impls.contains("Display for Kind"), "{impls}");
}

#[test]
fn the_users_own_settings_for_rustfmt_stay() {
    let folder = folder(&[("M.hs", "module M where\nf x = x\n")]);
    folder.run("translate M.hs -o out").expect(0, &[]);
    // As in a folder that an earlier release wrote.
    folder
        .put("out/.hs-to-rust-files", folder.read("out/.hs-to-rust-files").replace("\"rustfmt.toml\",", ""));
    folder.put("out/rustfmt.toml", "max_width = 80\n");
    folder.put("M.hs", "module M where\ng x = x\n");
    folder.run("translate M.hs -o out").expect(0, &[]);
    assert_eq!(folder.read("out/rustfmt.toml"), "max_width = 80\n");
}
