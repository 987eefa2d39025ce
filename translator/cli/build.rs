//! Embeds the crates below `shipped`, which the translator copies into the crates that it writes.
//!
//! That folder holds links, which `cargo package` follows. It would leave out a folder with a `Cargo.toml`,
//! so those have another name.

use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=shipped");
    let shipped = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("shipped");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut others = String::new();
    for entry in WalkDir::new(&shipped).min_depth(1).max_depth(1).sort_by_file_name() {
        let folder = entry?.into_path();
        if !folder.join("src").is_dir() {
            return Err("this checkout has no symbolic links: clone it with `-c core.symlinks=true`".into());
        }
        let mut files = format!("(\"Cargo.toml\", include_str!({:?})),\n", folder.join("manifest.toml"));
        for entry in WalkDir::new(folder.join("src")).sort_by_file_name() {
            let path = entry?.into_path();
            if path.is_file() {
                let name = path.strip_prefix(&folder)?.to_string_lossy().replace('\\', "/");
                files += &format!("({name:?}, include_str!({path:?})),\n");
            }
        }
        match folder.strip_prefix(&shipped)?.to_string_lossy().as_ref() {
            "runtime" => fs::write(out.join("runtime.rs"), format!("&[{files}]"))?,
            name => others += &format!("({name:?}, &[{files}]),\n"),
        }
    }
    Ok(fs::write(out.join("handwritten.rs"), format!("&[{others}]"))?)
}
