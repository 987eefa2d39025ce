//! Files as people save them.

use crate::folder::{Folder, folder};

/// Each file matters to the result, and has an accent in its path or a comment.
const PROJECT: [(&str, &str); 6] = [
    (
        "mes données/M.hs",
        "#!/usr/bin/env runghc\nmodule M where\n-- café\nimport P\nf = case p of\n\t() -> missing\n",
    ),
    ("une bibliothèque/le code/P.hs", "module P where\n#include \"l'unité.h\"\np = (\\case x -> x) UNIT\n"),
    ("une bibliothèque/le code/l'unité.h", "/* café */\n#define UNIT ()\n"),
    ("à faire.edits", "# café\nredefine haskell M.f = case p of\n\t() -> ()\n"),
    (
        "hs-to-rust.toml",
        "# café\nroots\t= [\"M\"]\nimport-dirs = [\"mes données\"]\nedits = [\"à faire.edits\"]\n\
         packages = [\"une bibliothèque\"]\n",
    ),
    (
        "une bibliothèque/p.cabal",
        "-- café\nname:\tp\nlibrary\n\ths-source-dirs: \"le code\"\n\tdefault-extensions: CPP, LambdaCase\n",
    ),
];

fn translated(folder: &Folder, inputs: &str) -> impl PartialEq + use<> {
    folder.run(&format!("translate {inputs} -o 'la sortie é'")).expect(0, &[]);
    folder.contents("la sortie é")
}

#[test]
fn every_way_of_saving_gives_one_crate() {
    let styles: [fn(&str) -> Vec<u8>; 7] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| text.split("café").map(str::as_bytes).collect::<Vec<_>>().join(&b"caf\xE9"[..]),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = folder(&PROJECT);
    let clean = translated(&folder, "");
    for (index, style) in styles.iter().enumerate() {
        PROJECT.iter().for_each(|(name, text)| folder.put(name, style(text)));
        assert!(translated(&folder, "") == clean, "style {index}");
    }
}

#[test]
fn literate_styles_and_unicode_syntax_give_one_crate() {
    let plain = "\nmodule M where\ngröße :: forall α. α -> α\ngröße λ = λ\n";
    let literate =
        |text: String| translated(&folder(&[("M.lhs", &text)]), "M.lhs -X UnicodeSyntax -X RankNTypes");
    let latex = |code: &str| format!("\\begin{{code}}{code}\\end{{code}}\nProse.\n");
    let first = literate(latex(plain));
    assert!(literate(plain.trim_end().replace('\n', "\n> ") + "\n\nProse.\n") == first);
    assert!(literate(latex(&plain.replace("::", "∷").replace("->", "→").replace("forall", "∀"))) == first);
}

#[test]
fn a_legacy_encoding_outside_a_comment_is_named() {
    let folder = folder(&[("M.hs", "module M where\nf = \"\"\n")]);
    let files: [(&str, &[u8], &str); 3] = [
        ("N.hs", b"module N where\nf = \"caf\xE9\"\n", "N.hs"),
        ("edits", b"redefine haskell M.f = \"caf\xE9\"\n", "M.hs -e edits"),
        ("manifest", b"files = [\"M.hs\"]\ndefines = [\"A=caf\xE9\"]\n", "--manifest manifest"),
    ];
    for (name, bytes, inputs) in files {
        folder.put(name, bytes);
        folder.run(&format!("check {inputs}")).expect(1, &["not valid UTF-8", &format!("--> {name}:")]);
    }
}

#[test]
fn a_character_that_a_word_processor_put_into_a_manifest_is_named() {
    for (manifest, character) in [("version\u{a0}= 1\n", "U+00A0"), ("name = “tree”\n", "U+201C")] {
        folder(&[("hs-to-rust.toml", manifest)]).run("check").expect(1, &["hs-to-rust.toml:1:", character]);
    }
}

#[test]
fn an_include_that_is_a_pipe_is_not_waited_for() {
    let script = "mkfifo pipe.h; timeout 60 hs-to-rust check M.hs -X CPP";
    folder(&[("M.hs", "#include \"pipe.h\"\n")]).shell(script).expect(1, &["cannot find the include"]);
}

#[test]
fn a_baseline_may_be_saved_in_utf_16() {
    let folder = folder(&[("Units.hs", crate::UNITS)]);
    let json = folder.run("audit Units.hs --format json").stdout;
    folder
        .put("old.json", Vec::from_iter(format!("\u{feff}{json}").encode_utf16().flat_map(u16::to_le_bytes)));
    folder.run("audit Units.hs --baseline old.json").expect(0, &[]);
}
