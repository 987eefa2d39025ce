//! The examples of `docs/edits.md` as one program.

use std::fs;
use std::path::{Path, PathBuf};

use crate::put;

/// Writes the modules, their edits and their output below `folder`, and gives the main module.
pub fn edits_program(folder: &Path) -> PathBuf {
    let page = fs::read_to_string("../../docs/edits.md").unwrap();
    let blocks: Vec<_> =
        page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')).collect();
    let written_in = |language| blocks.iter().filter(move |block| block.0 == language).map(|block| block.1);
    let (mut modules, mut imports, mut calls) = (String::new(), String::new(), String::new());
    for text in written_in("haskell") {
        let name = text.split_whitespace().skip_while(|word| *word != "module").nth(1).unwrap();
        put(&folder.join(name).with_extension("hs"), text.as_bytes());
        modules += &format!(" {name}");
        if text.contains("\nmain =") {
            imports += &format!("import qualified {name}\n");
            calls += &format!("  {name}.main\n");
        }
    }
    assert_eq!(calls.lines().count(), written_in("edits").count(), "each example has a `main`");
    let runtime = Path::new("../../handwritten/runtime").canonicalize().unwrap();
    let package = "[package]\nname = \"native\"\nversion = \"0.1.0\"\nedition = \"2024\"";
    for (name, text) in [
        ("edits.hs", format!("-- roots:{modules}\n-- handwritten: native\n{imports}main = do\n{calls}")),
        ("edits.edits", written_in("edits").collect()),
        ("edits.stdout", written_in("text").collect()),
        ("native/src/lib.rs", written_in("rust").collect()),
        (
            "native/Cargo.toml",
            format!("{package}\n[dependencies]\nhs-to-rust-runtime = {{ path = {runtime:?} }}\n"),
        ),
    ] {
        put(&folder.join(name), text.as_bytes());
    }
    folder.join("edits.hs")
}
