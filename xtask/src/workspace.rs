//! Where things are, and running cargo on them.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

/// The second workspace, which needs the generated model.
const MODEL_WORKSPACE: &str = "handwritten/checks";

/// A path below the project's root.
pub fn path(inside: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(inside)
}

pub fn cargo(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(path("xtask").with_file_name(""));
    command
}

/// Cargo in the second workspace, where any warning in the model is an error.
pub fn cargo_on_model(arguments: &[&str]) -> Command {
    let mut command = cargo(arguments);
    command.current_dir(path(MODEL_WORKSPACE)).env("RUSTFLAGS", "-D warnings");
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    let arguments: Vec<_> =
        command.get_args().map(|argument| argument.to_string_lossy().into_owned()).collect();
    let shown = format!(
        "{} {}",
        Path::new(command.get_program()).file_name().unwrap_or_default().display(),
        arguments.join(" ")
    );
    let status = command.status().with_context(|| format!("cannot run `{shown}`"))?;
    ensure!(status.success(), "`{shown}` failed");
    Ok(())
}

/// What a command prints. Its messages go to standard error.
pub fn output(command: &mut Command) -> Result<String> {
    let shown = format!("{command:?}");
    let output = command.stderr(Stdio::inherit()).output().with_context(|| format!("cannot run {shown}"))?;
    ensure!(output.status.success(), "{shown} failed");
    Ok(String::from_utf8(output.stdout)?)
}

/// The target triple of this machine.
pub fn host() -> Result<String> {
    let version = output(&mut cargo(&["--version", "--verbose"]))?;
    Ok(version.lines().find_map(|line| line.strip_prefix("host: ")).context("cargo names no host")?.into())
}

/// Announces the steps of a task on standard error.
pub struct Progress {
    done: usize,
    total: usize,
}

impl Progress {
    pub fn new(total: usize) -> Progress {
        Progress { done: 0, total }
    }

    pub fn step<T>(&mut self, title: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.done += 1;
        eprintln!("[{}/{}] {title}", self.done, self.total);
        let start = Instant::now();
        let result = work()?;
        eprintln!("      done in {:.1} s", start.elapsed().as_secs_f64());
        Ok(result)
    }
}

/// The files below a folder that have this ending, in order.
pub fn files(folder: &Path, ending: &str) -> Result<Vec<PathBuf>> {
    let paths = WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| Ok(entry?.into_path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|each| each == ending));
    Ok(paths)
}
