//! The files of the crate.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::Item;

use super::body::Shared;
use super::callers::SERDE_MODULE;
use super::items::Module;
use super::naming::{ModulePath, RUNTIME_CRATE};
use super::text::{comment, doc_lines, print_imports};

/// rustc counts each thunk along a chain of generic calls towards its recursion limit. Haskell may mean a
/// function not to end. Nobody can follow Clippy's advice here, and the doc comments are Haddock's markup.
const CRATE_ATTRIBUTES: &str =
    "#![recursion_limit = \"8192\"]\n#![allow(unconditional_recursion, clippy::all, rustdoc::all)]\n";
const UNICODE_ATTRIBUTES: &str =
    "#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints)]\n";

#[derive(Default)]
pub struct Files {
    pub texts: BTreeMap<String, String>,
    pub of_modules: BTreeMap<String, String>,
    pub sources: BTreeMap<String, Vec<(usize, Option<Item>)>>,
}

pub fn assemble(
    shared: &Shared,
    mut modules: BTreeMap<&ModulePath, Module>,
    for_callers: BTreeMap<&str, String>,
) -> Files {
    let root = vec!["crate".to_string()];
    let written = modules.keys().copied().chain([&root]);
    let tree: BTreeSet<ModulePath> =
        written.flat_map(|path| (1..=path.len()).map(|length| path[..length].to_vec())).collect();
    let mut files = Files::default();
    for (name, path) in shared.names.modules.iter().filter(|(_, path)| tree.contains(*path)) {
        let mut doc = doc_lines(Some(&format!("The Haskell module `{name}`.")));
        if let Some(header) = shared.types.program.module_docs.get(name) {
            doc.extend([String::new()].into_iter().chain(doc_lines(Some(header))));
        }
        let mut parts = vec![comment("//!", &doc), child_modules(path, &tree)];
        if let Some(mut module) = modules.remove(path) {
            module.items.sort_by(|left, right| left.location.cmp(&right.location));
            parts.extend(module.imports.groups().map(print_imports));
            let lines = |part: &String| if part.is_empty() { 0 } else { part.matches('\n').count() + 1 };
            let (mut line, sources) = (
                1 + parts.iter().map(lines).sum::<usize>(),
                files.sources.entry(file_name(path)).or_default(),
            );
            for item in module.items {
                sources.push((line, item.source));
                line += lines(&item.text);
                parts.push(item.text);
            }
            files.of_modules.insert(name.clone(), file_name(path));
        }
        files.texts.insert(file_name(path), paragraphs(parts));
    }
    let mut private = String::new();
    for (name, text) in for_callers {
        files.texts.insert(format!("{name}.rs"), text);
        private += &match name {
            SERDE_MODULE => format!("{RUNTIME_CRATE}::with_serde! {{ mod {name}; }}\n"),
            _ => format!("mod {name};\n"),
        };
    }
    let is_code = |line: &&str| !line.trim_start().starts_with("//");
    let is_ascii =
        files.texts.values().all(|text| text.is_ascii() || text.lines().filter(is_code).all(str::is_ascii));
    let attributes = CRATE_ATTRIBUTES.to_string() + if is_ascii { "" } else { UNICODE_ATTRIBUTES };
    let header =
        "//! Translated from Haskell by hs-to-rust. Change the source or the edits, not these files.\n";
    let export = format!("pub use {RUNTIME_CRATE} as runtime;\n");
    let export =
        if tree.contains(&vec![root[0].clone(), "runtime".to_string()]) { String::new() } else { export };
    files.texts.insert(
        "lib.rs".to_string(),
        paragraphs(vec![header.to_string(), attributes, export, child_modules(&root, &tree), private]),
    );
    files
}

fn paragraphs(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// Cargo gives `src/main.rs` and `src/lib.rs` a meaning of their own.
fn has_special_name(path: &ModulePath) -> bool {
    matches!(&path[..], [_, name] if name == "main" || name == "lib")
}

fn file_name(path: &ModulePath) -> String {
    path[1..].join("/") + if has_special_name(path) { "/mod.rs" } else { ".rs" }
}

fn child_modules(parent: &ModulePath, tree: &BTreeSet<ModulePath>) -> String {
    let children = tree.range(parent.clone()..).take_while(|path| path.starts_with(parent));
    let declare = |path: &ModulePath| {
        let file = if has_special_name(path) {
            format!("#[path = \"{}\"]\n", file_name(path))
        } else {
            String::new()
        };
        format!("{file}pub mod {};\n", path[parent.len()])
    };
    children.filter(|path| path.len() == parent.len() + 1).map(declare).collect()
}
