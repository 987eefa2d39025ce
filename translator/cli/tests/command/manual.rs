//! The README and the walk through show what the command really does.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::folder::folder;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn read(name: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(name)).unwrap()
}

#[test]
fn the_code_on_the_first_pages_is_the_examples() {
    let (folder, inputs) = (folder(&[]), format!("--manifest '{ROOT}/examples/tree'"));
    folder.run(&format!("translate {inputs} -o out")).expect(0, &[]);
    folder.run(&format!("translate {inputs} --target coq -o gallina")).expect(0, &[]);
    let files = [
        "Tree.hs",
        "tree.edits",
        "hs-to-rust.toml",
        "Cargo.toml",
        "build.rs",
        "src/lib.rs",
        "tests/sorting.rs",
        "Facts.v",
    ];
    let real = files.map(|name| read(&format!("examples/tree/{name}"))).concat()
        + &["hs-to-rust.toml", "src/main.rs"].map(|name| read(&format!("examples/spelling/{name}"))).concat()
        + &folder.read("out/src/tree.rs")
        + &folder.read("gallina/Tree.v")
        + &folder.run(&format!("audit {inputs} --of Tree.insert")).stdout;
    for page in ["README.md", "examples/README.md", "docs/calling.md"] {
        for block in read(page).split("```").skip(1).step_by(2) {
            let (language, code) = block.split_once('\n').unwrap();
            // The block of text needs Coq, and has a test of its own.
            let is_exempt = language == "sh" || (page, language) == ("examples/README.md", "text");
            assert!(is_exempt || real.contains(code), "{page} shows\n{code}\nwhich is not in\n{real}");
        }
    }
}

#[test]
fn each_link_leads_to_a_file_and_the_readme_lists_each_page() {
    let pages = WalkDir::new(Path::new(ROOT).join("docs"))
        .into_iter()
        .map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned());
    let pages: Vec<_> =
        pages.filter(|name| name.ends_with(".md")).map(|name| format!("docs/{name}")).collect();
    pages.iter().for_each(|page| assert!(read("README.md").contains(&format!("]({page})")), "{page}"));
    for page in pages.iter().map(String::as_str).chain(["README.md", "examples/README.md"]) {
        let prose: String = read(page).split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter(|link| !link.starts_with("https:")) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(Path::new(ROOT).join(page).parent().unwrap().join(target).exists(), "{page}: {target}");
        }
    }
}
