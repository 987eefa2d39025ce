//! Embeds the runtime's source, which goes into every crate that the translator writes.

use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let runtime = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../handwritten/runtime");
    let mut entries = String::new();
    for part in ["Cargo.toml", "src"] {
        println!("cargo::rerun-if-changed={}", runtime.join(part).display());
        for entry in WalkDir::new(runtime.join(part)).sort_by_file_name() {
            let path = entry?.into_path();
            if path.is_file() {
                let name = path.strip_prefix(&runtime)?.to_string_lossy().replace('\\', "/");
                entries += &format!("({name:?}, include_str!({path:?})),\n");
            }
        }
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("runtime.rs"), format!("&[{entries}]"))?)
}
