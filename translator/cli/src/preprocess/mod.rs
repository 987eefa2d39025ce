//! The Haskell that a tool makes of a `.y`, `.x` or `.hsc` file, and the headers that tools write. It is kept in the cache.

mod constants;
mod generator;
mod hsc;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub use generator::Generator;

use crate::package::{Unit, pinned};
use crate::{Project, Report, build_program, cache, digest};

/// `None` for a file that is Haskell already. `name` is the file's path below its source folder.
pub fn run(
    project: &Project,
    unit: &Unit,
    path: &Path,
    name: &str,
    bytes: &[u8],
) -> Option<Result<Vec<u8>, Report>> {
    // The options are those that Cabal passes.
    Some(match path.extension()?.to_str()? {
        "y" | "ly" => generate(project, "happy", "-agc", name, bytes),
        "x" => generate(project, "alex", "-g", name, bytes),
        "hsc" => hsc::translate(project, unit, path, bytes),
        _ => return None,
    })
}

/// Runs the real tool, translated from its source.
fn generate(
    project: &Project,
    tool: &str,
    options: &str,
    name: &str,
    bytes: &[u8],
) -> Result<Vec<u8>, Report> {
    let version = pinned::get(tool).map(|it| it.version.to_string()).unwrap_or_default();
    let cache = cache::folder("preprocessed")?;
    let identity =
        format!("{} {tool} {version} {options} {name} {}", env!("CARGO_PKG_VERSION"), digest(bytes));
    let kept = cache.join(digest(identity.as_bytes())).with_extension("hs");
    if let Ok(text) = fs::read(&kept) {
        return Ok(text);
    }
    project.tell(format_args!("running {tool} on {name}; it is translated and built when first needed"));
    let executable = build_tool(project, format!("{tool}-{version}").into(), Some(tool))?;
    // The tool writes the input's path into its output, so that path must be the same on every machine.
    let run = || {
        let scratch = tempfile::tempdir_in(&cache)?;
        let input = scratch.path().join(name);
        fs::create_dir_all(input.with_file_name(""))?;
        fs::File::create(&input)?.write_all(bytes)?;
        let mut command = Command::new(&executable);
        command.args([options, "-o", "output.hs", "--", name]).env_remove(format!("{tool}_datadir"));
        let output = command.current_dir(&scratch).stdin(Stdio::null()).output()?;
        if output.status.success() {
            fs::rename(scratch.path().join("output.hs"), &kept)?;
        }
        Ok(output)
    };
    let output = run().map_err(Report::io("run", &executable))?;
    if !output.status.success() {
        return Err(Report::failure(format!(
            "{tool} refuses {name}:\n{}",
            String::from_utf8_lossy(&output.stderr).trim()
        )));
    }
    fs::read(&kept).map_err(Report::io("read", &kept))
}

/// The executable of a package, translated and built in the cache.
fn build_tool(project: &Project, package: PathBuf, executable: Option<&str>) -> Result<PathBuf, Report> {
    let shown = package.display().to_string();
    let built = build_program(&Project {
        packages: vec![package],
        executable: executable.map(String::from),
        root: cache::folder("preprocessed")?,
        package_dirs: project.package_dirs.clone(),
        ghc_source: project.ghc_source.clone(),
        offline: project.offline,
        shows_progress: project.shows_progress,
        ..Project::default()
    });
    Ok(built.map_err(|report| Report::failure(format!("cannot build {shown}:\n{report}")))?.executable)
}
