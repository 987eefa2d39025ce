//! Handwritten Rust crates. The translated crate gets a copy of each, so that it builds wherever it is moved.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use hs_to_rust_syntax::decode;
use toml::{Table, Value};
use walkdir::WalkDir;

use crate::Report;

/// Stands, at the start of a path, for the folder of the crates that come with the translator.
pub const PLACEHOLDER: &str = "$SHIPPED";
/// The name and the files of each.
const SHIPPED: &[(&str, &[(&str, &str)])] = include!(concat!(env!("OUT_DIR"), "/handwritten.rs"));
const MANIFEST: &str = "Cargo.toml";

/// By path inside a crate.
type Files = BTreeMap<String, Vec<u8>>;

pub struct Crate {
    /// As in its `Cargo.toml`.
    pub name: String,
    pub manifest: Table,
    /// Its `src` folder.
    pub files: Files,
}

impl Crate {
    pub fn read(folder: &Path) -> Result<Crate, Report> {
        let mut files = folder.strip_prefix(PLACEHOLDER).map_or_else(|_| read_folder(folder), shipped)?;
        let path = folder.join(MANIFEST);
        let error = |cause: &str, hint: &str| Report::error(format!("{}: {cause}", path.display()), hint);
        let manifest: Table = (decode(&files.remove(MANIFEST).unwrap_or_default()).text.parse())
            .map_err(|fault: toml::de::Error| error(fault.message(), "`cargo check` shows where"))?;
        let name = manifest.get("package").and_then(|package| package.get("name")?.as_str());
        let name = name
            .filter(|name| crate::cargo::is_crate_name(name))
            .ok_or_else(|| error("there is no package name", "name a library crate's folder"))?;
        let settings = ["package", "dependencies"]
            .into_iter()
            .filter_map(|key| manifest.get(key)?.as_table())
            .flat_map(Table::values);
        if settings.filter_map(|setting| setting.get("workspace")).any(Value::is_bool) {
            return Err(error(
                "it inherits from a workspace",
                "the crate is copied into the output, so write its settings out",
            ));
        }
        Ok(Crate { name: name.to_string(), manifest, files })
    }

    /// As in Rust paths.
    pub fn identifier(&self) -> String {
        self.name.replace('-', "_")
    }
}

fn shipped(name: &Path) -> Result<Files, Report> {
    let (_, files) = SHIPPED.iter().find(|(each, _)| Path::new(each) == name).ok_or_else(|| {
        let names: Vec<_> = SHIPPED.iter().map(|(name, _)| *name).collect();
        let message = format!("no crate `{}` comes with hs-to-rust", name.display());
        Report::error(message, format!("these do: {}", names.join(", ")))
    })?;
    Ok(files.iter().map(|(path, text)| (path.to_string(), text.as_bytes().to_vec())).collect())
}

fn read_folder(folder: &Path) -> Result<Files, Report> {
    let read = |path: &Path| fs::read(path).map_err(Report::io("read", path));
    let mut files = Files::from([(MANIFEST.to_string(), read(&folder.join(MANIFEST))?)]);
    for entry in WalkDir::new(folder.join("src")).follow_links(true) {
        let path = entry.map_err(|fault| Report::io("read", folder)(fault.into()))?.into_path();
        if let (true, Ok(inside)) = (path.is_file(), path.strip_prefix(folder)) {
            files.insert(inside.to_string_lossy().replace('\\', "/"), read(&path)?);
        }
    }
    Ok(files)
}
