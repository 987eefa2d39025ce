//! Lists the modules under `haskell/`, for the library to embed.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=haskell");
    let mut modules = Vec::new();
    collect(Path::new("haskell"), "", &mut modules)?;
    modules.sort();
    let mut table = String::from("&[\n");
    for name in modules {
        let path = format!("/haskell/{}.hs", name.replace('.', "/"));
        let _ =
            writeln!(table, r#"({name:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), {path:?}))),"#);
    }
    table.push(']');
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("modules.rs"), table)
}

fn collect(folder: &Path, prefix: &str, modules: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{name}."), modules)?;
        } else {
            modules.extend(name.strip_suffix(".hs").map(str::to_owned));
        }
    }
    Ok(())
}
