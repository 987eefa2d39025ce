//! Makes a cargo crate of the generated modules, the runtime and the handwritten crates.

use std::collections::BTreeMap;
use std::path::Path;

use hs_to_rust_back::{Output, RUNTIME_CRATE};
use toml::{Table, Value};

use crate::Project;
use crate::handwritten::Crate;

pub const RUNTIME_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime.rs"));
/// It and `main` end the `lib.rs` of a program.
pub const MAIN_DOC: &str = "\n/// Runs the program.\n";
/// Tells rustfmt to leave the crate alone. One that the user has put there takes its place.
pub const FORMAT_SETTINGS: &str = "rustfmt.toml";
const RUNTIME_PACKAGE: &str = "hs-to-rust-runtime";

pub fn is_crate_name(name: &str) -> bool {
    // Cargo keeps some names for its own folders, and Rust for its own crates.
    const RESERVED: &[&str] = &[
        "alloc",
        "build",
        "core",
        "deps",
        "examples",
        "incremental",
        "proc_macro",
        "std",
        "test",
        RUNTIME_CRATE,
    ];
    let identifier = name.replace('-', "_");
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.is_ascii()
        && syn::parse_str::<syn::Ident>(&identifier).is_ok_and(|parsed| parsed == identifier)
        && !RESERVED.contains(&identifier.as_str())
}

pub fn crate_name(project: &Project, of_package: Option<String>, handwritten: &[Crate]) -> String {
    let file = project
        .files
        .iter()
        .find(|file| !crate::c_code::is_c_source(file))
        .and_then(|file| file.file_stem())
        .map(|stem| stem.to_string_lossy().into_owned());
    let wanted =
        project.name.clone().or(of_package).or(file).or(project.roots.first().cloned()).unwrap_or_default();
    let is_free = |name: &str| {
        is_crate_name(name) && handwritten.iter().all(|each| each.identifier() != name.replace('-', "_"))
    };
    if project.name.is_some() && is_free(&wanted) {
        return wanted;
    }
    let words = wanted.split(|each: char| !each.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-").to_lowercase();
    if is_free(&name) { name } else { format!("hs-{name}").trim_end_matches('-').to_string() }
}

/// With `runtime`, the crate depends on that folder and holds no copy.
pub fn assemble(
    name: &str,
    rust: &Output,
    handwritten: &[Crate],
    c_files: &BTreeMap<String, Vec<u8>>,
    runtime: Option<&Path>,
) -> BTreeMap<String, Vec<u8>> {
    let mut files: BTreeMap<String, String> =
        rust.files.iter().map(|(path, text)| (format!("src/{path}"), text.clone())).collect();
    let external = runtime.map(|folder| {
        std::path::absolute(folder).unwrap_or(folder.to_path_buf()).to_string_lossy().into_owned()
    });
    if external.is_none() {
        files.extend(RUNTIME_FILES.iter().map(|(path, text)| (format!("runtime/{path}"), text.to_string())));
    }
    let mut dependencies = format!(
        "{RUNTIME_PACKAGE} = {{ path = {} }}\n",
        Value::from(external.as_deref().unwrap_or("runtime"))
    );
    for each in handwritten {
        dependencies += &format!("{0} = {{ path = \"handwritten/{0}\" }}\n", each.name);
        let manifest = relocated(each, handwritten, external.as_deref().unwrap_or("../../runtime"));
        files.insert(format!("handwritten/{}/Cargo.toml", each.name), manifest.to_string());
        let is_a_module = |ending: &str| rust.files.contains_key(&(each.identifier() + ending));
        if !is_a_module(".rs") && !is_a_module("/mod.rs") {
            files
                .entry("src/lib.rs".to_string())
                .or_default()
                .push_str(&format!("\npub use {};\n", each.identifier()));
        }
    }
    if !c_files.is_empty() {
        dependencies += "\n[build-dependencies]\ncc = \"1\"\n";
    }
    if let Some(main) = &rust.main {
        let calling =
            |function: String| format!("fn main() -> std::process::ExitCode {{\n    {function}\n}}\n");
        // With it, `cargo rustc --lib --crate-type bin` builds the program, and nothing that the program does not use.
        let own = calling(format!("{RUNTIME_CRATE}::run_main(self::{main})"));
        files.entry("src/lib.rs".to_string()).or_default().push_str(&format!("{MAIN_DOC}pub {own}"));
        files.insert("src/main.rs".to_string(), calling(format!("{}::main()", name.replace('-', "_"))));
    }
    let binary = rust
        .main
        .as_ref()
        .map(|_| format!("[[bin]]\nname = \"{name}\"\npath = \"src/main.rs\"\ndoc = false\n\n"));
    // Doc comments are Haddock text, whose examples are no Rust.
    let manifest = format!(
        "[package]\nname = \"{name}\"\nversion = \"0.0.0\"\nedition = \"2024\"\nrust-version = \"{}\"\n\
         publish = false\nautobins = false\n\n[lib]\ndoctest = false\n\n{}\
         [features]\nserde = [\"{RUNTIME_PACKAGE}/serde\"]\n\n[dependencies]\n{dependencies}\n[workspace]\n",
        env!("CARGO_PKG_RUST_VERSION"),
        binary.unwrap_or_default(),
    );
    files.insert("Cargo.toml".to_string(), manifest);
    files.insert(FORMAT_SETTINGS.to_string(), "disable_all_formatting = true\n".to_string());
    let copies = handwritten.iter().flat_map(|each| {
        each.files.iter().map(|(path, bytes)| (format!("handwritten/{}/{path}", each.name), bytes.clone()))
    });
    files
        .into_iter()
        .map(|(path, text)| (path, text.into_bytes()))
        .chain(copies)
        .chain(c_files.clone())
        .collect()
}

/// The manifest of a handwritten crate's copy, which must share the runtime with the generated code.
fn relocated(original: &Crate, handwritten: &[Crate], runtime: &str) -> Table {
    let mut manifest = original.manifest.clone();
    manifest.retain(|key, _| ["package", "lib", "features", "dependencies"].contains(&key));
    for (name, dependency) in
        manifest.get_mut("dependencies").and_then(Value::as_table_mut).into_iter().flatten()
    {
        let path = match name.as_str() {
            RUNTIME_PACKAGE => runtime.to_string(),
            _ if handwritten.iter().any(|each| each.name == *name) => format!("../{name}"),
            _ => continue,
        };
        *dependency = Value::Table(Table::from_iter([("path".to_string(), Value::from(path))]));
    }
    manifest
}
