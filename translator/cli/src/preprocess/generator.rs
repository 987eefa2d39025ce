//! The headers that a project's own tools write, as `[[generate]]` in a manifest names them.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use walkdir::WalkDir;

use super::build_tool;
use crate::{Project, Report, cache, digest};

/// The argument that stands for the file to write. Without it, the header is what the tool prints.
const OUTPUT: &str = "$OUT";

#[derive(Clone, Debug)]
pub struct Generator {
    /// A package with one executable.
    pub tool: PathBuf,
    /// What it reads from standard input.
    pub input: Option<PathBuf>,
    /// The input first goes through CPP.
    pub cpp: bool,
    /// The tool's arguments, by the name of the header.
    pub headers: BTreeMap<String, Vec<String>>,
}

impl Generator {
    /// The text of each header. The tool is built only if one is not in the cache.
    pub fn run(&self, project: &Project, input: &[u8]) -> Result<Vec<(String, Vec<u8>)>, Report> {
        let (tool, cache) = (project.expand(&self.tool)?, cache::folder("preprocessed")?);
        let source = source_digest(&tool).map_err(Report::io("read", &tool))?;
        let (mut executable, mut headers) = (None, Vec::new());
        for (name, arguments) in &self.headers {
            let identity = format!("{} {source} {arguments:?} {}", env!("CARGO_PKG_VERSION"), digest(input));
            let kept = cache.join(digest(identity.as_bytes())).with_extension("h");
            if !kept.is_file() {
                let executable = match &executable {
                    Some(built) => built,
                    None => {
                        project.tell(format_args!("translating and building {}", self.tool.display()));
                        executable.insert(build_tool(project, tool.clone(), None)?)
                    }
                };
                let output =
                    write(executable, arguments, input, &kept).map_err(Report::io("run", executable))?;
                if !output.status.success() {
                    let (tool, cause) = (self.tool.display(), String::from_utf8_lossy(&output.stderr));
                    return Err(Report::error(
                        format!("{tool} fails to write {name}:\n{}", cause.trim()),
                        "check its arguments and its input under `[[generate]]` in the manifest",
                    ));
                }
            }
            headers.push((name.clone(), fs::read(&kept).map_err(Report::io("read", &kept))?));
        }
        Ok(headers)
    }
}

/// Of the files in a folder. The name of a package stands for itself.
fn source_digest(tool: &Path) -> io::Result<String> {
    if !tool.is_dir() {
        return Ok(tool.to_string_lossy().into_owned());
    }
    let mut listing = String::new();
    for entry in WalkDir::new(tool).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() {
            listing += &format!("{:?} {}\n", path.strip_prefix(tool), digest(&fs::read(&path)?));
        }
    }
    Ok(digest(listing.as_bytes()))
}

/// The file appears only if the tool succeeds.
fn write(executable: &Path, arguments: &[String], input: &[u8], destination: &Path) -> io::Result<Output> {
    let scratch = tempfile::tempdir_in(destination.with_file_name(""))?;
    let (given, written) = (scratch.path().join("input"), scratch.path().join("output"));
    fs::write(&given, input)?;
    let output = Command::new(executable)
        .args(arguments.iter().map(|argument| if argument == OUTPUT { "output" } else { argument }))
        .current_dir(&scratch)
        .stdin(File::open(given)?)
        .output()?;
    if output.status.success() {
        if !arguments.iter().any(|argument| argument == OUTPUT) {
            fs::write(&written, &output.stdout)?;
        }
        fs::rename(written, destination)?;
    }
    Ok(output)
}
