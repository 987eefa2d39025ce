//! Handwritten Rust crates. The translated crate gets a copy of each, so that it builds wherever it is moved.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use toml::{Table, Value};
use walkdir::WalkDir;

use crate::Report;

pub struct Crate {
    /// As in its `Cargo.toml`.
    pub name: String,
    pub manifest: Table,
    /// Its `src` folder, by path inside the crate.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Crate {
    pub fn read(folder: &Path) -> Result<Crate, Report> {
        let path = folder.join("Cargo.toml");
        let error = |cause: &str, hint: &str| Report::error(format!("{}: {cause}", path.display()), hint);
        let text = fs::read_to_string(&path).map_err(Report::io("read", &path))?;
        let manifest: Table = text
            .parse()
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
        let mut files = BTreeMap::new();
        for entry in WalkDir::new(folder.join("src")).follow_links(true) {
            let path = entry.map_err(|fault| Report::io("read", folder)(fault.into()))?.into_path();
            if let (true, Ok(inside)) = (path.is_file(), path.strip_prefix(folder)) {
                files.insert(
                    inside.to_string_lossy().replace('\\', "/"),
                    fs::read(&path).map_err(Report::io("read", &path))?,
                );
            }
        }
        Ok(Crate { name: name.to_string(), manifest, files })
    }

    /// As in Rust paths.
    pub fn identifier(&self) -> String {
        self.name.replace('-', "_")
    }
}
